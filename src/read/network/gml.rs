//! GML: keys with values, and lists of them in square brackets.

use super::attributes::Attribute;
use super::document::Document;
use super::model::Network;
use super::settings::Settings;
use crate::read::bounds::{MOST_NESTING, too_deep};
use crate::read::context::Context;
use crate::read::entities::with_entities;
use crate::read::error::{LineCounter, ParseError, Parsed, quoted};

/// Whether a `graph` list opens after at most a few keys with plain values.
pub fn is_gml(text: &str) -> bool {
    let mut tokens = Tokens::new(text);
    let mut next = || tokens.next().ok().flatten().map(|(token, _)| token);
    let mut pairs = std::iter::from_fn(|| next().zip(next())).take(20);
    pairs.find(|&(_, value)| value == "[").is_some_and(|(key, _)| key.eq_ignore_ascii_case("graph"))
}

pub fn parse<'a>(text: &'a str, context: &mut Context) -> Parsed<Document<'a>> {
    let (mut network, mut settings, mut tokens) =
        (Network::default(), Settings::default(), Tokens::new(text));
    network.prefers_labels = true;
    // The key and line of each open list.
    let mut open: Vec<(&str, usize)> = Vec::new();
    let mut attributes: Vec<Attribute> = Vec::new();
    let is_in = |open: &[(&str, usize)], path: &[&str]| {
        open.len() == path.len()
            && open.iter().zip(path).all(|(list, key)| list.0.eq_ignore_ascii_case(key))
    };
    while let Some((key, line)) = tokens.next()? {
        context.progress.reach(tokens.at);
        let [is_node, is_edge] = ["node", "edge"].map(|item| is_in(&open, &["graph", item]));
        if key == "]" {
            let (_, line) =
                open.pop().ok_or_else(|| ParseError::at(line, "this ] closes nothing"))?;
            if is_node {
                let ids = ["id", "label", "name"];
                network.add_node_from(line, std::mem::take(&mut attributes), &ids, None)?;
            } else if is_edge {
                network.add_edge_from(line, std::mem::take(&mut attributes), None)?;
            }
            continue;
        }
        match tokens.next()?.map(|(value, _)| value) {
            _ if !key.starts_with(|c: char| c.is_alphabetic() || c == '_') => {
                return Err(ParseError::at(line, format!("{} is not a GML key", quoted(key))));
            }
            None | Some("]") => {
                return Err(ParseError::at(line, format!("{} has no value", quoted(key))));
            }
            Some("[") if open.len() >= MOST_NESTING => return Err(too_deep(line)),
            Some("[")
                if open.is_empty()
                    && key.eq_ignore_ascii_case("graph")
                    && network.ids.len() > 0 =>
            {
                return Err(ParseError::at(line, "the file has more than one graph"));
            }
            Some("[") => open.push((key, line)),
            Some(value) => {
                let value = with_entities(value.trim_matches('"'));
                if is_node
                    || is_edge
                    || (is_in(&open, &["graph", "node", "graphics"]) && ["x", "y"].contains(&key))
                {
                    attributes.push((key.into(), value));
                } else if is_in(&open, &["graph"]) {
                    settings.0.push((key.into(), value));
                }
            }
        }
    }
    if let Some(&(key, line)) = open.last() {
        return Err(ParseError::at(line, format!("the list {} is never closed", quoted(key))));
    }
    network.settle_groups(context)?;
    Ok(Document { settings, ..Document::new("GML", network) })
}

struct Tokens<'a> {
    text: &'a str,
    at: usize,
    lines: LineCounter<'a>,
}

impl<'a> Tokens<'a> {
    fn new(text: &'a str) -> Self {
        Self { text, at: 0, lines: LineCounter::new(text.as_bytes()) }
    }

    /// A bracket, a word or a string with its quotes, and its line.
    fn next(&mut self) -> Parsed<Option<(&'a str, usize)>> {
        let mut rest = self.text[self.at..].trim_start();
        while rest.starts_with('#') {
            rest = rest.split_once('\n').map_or("", |(_, after)| after.trim_start());
        }
        let start = self.text.len() - rest.len();
        let line = self.lines.line_at(start);
        let len = match rest.as_bytes().first() {
            None => return Ok(None),
            Some(b'[' | b']') => 1,
            Some(b'"') => {
                2 + rest[1..]
                    .find('"')
                    .ok_or_else(|| ParseError::at(line, "a quotation mark is never closed"))?
            }
            Some(_) => {
                rest.find(|c: char| c.is_whitespace() || "[]\"".contains(c)).unwrap_or(rest.len())
            }
        };
        self.at = start + len;
        Ok(Some((&rest[..len], line)))
    }
}

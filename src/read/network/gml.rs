//! GML: keys with values, and lists of them in square brackets.

use std::borrow::Cow;

use super::{Attribute, Network, take, take_ends};
use crate::read::bounds::{MOST_NESTING, too_deep};
use crate::read::context::{Context, quoted};
use crate::read::error::{LineCounter, ParseError, Parsed};

pub fn parse<'a>(text: &'a str, context: &Context) -> Parsed<Network<'a>> {
    let mut network = Network { prefers_labels: true, ..Network::new("GML") };
    let mut tokens = Tokens { text, at: 0, lines: LineCounter::new(text.as_bytes()) };
    // The key and line of each open list.
    let mut open: Vec<(&str, usize)> = Vec::new();
    let mut attributes: Vec<Attribute> = Vec::new();
    let is = |list: Option<&(&str, usize)>, key: &str| {
        list.is_some_and(|list| list.0.eq_ignore_ascii_case(key))
    };
    while let Some((key, line)) = tokens.next()? {
        context.progress.reach(tokens.at);
        if key == "]" {
            let closed = open.pop().ok_or_else(|| ParseError::at(line, "this ] closes nothing"))?;
            if open.len() == 1 && is(Some(&closed), "node") {
                let id = take(&mut attributes, &["id"])
                    .or_else(|| take(&mut attributes, &["label", "name"]));
                let id = id.ok_or_else(|| ParseError::at(closed.1, "this node has no id"))?;
                network.add_new_node(&id, closed.1, attributes.drain(..))?;
            } else if open.len() == 1 && is(Some(&closed), "edge") {
                let [source, target] = take_ends(&mut attributes, closed.1)?;
                network.add_edge([&source, &target], closed.1, attributes.drain(..));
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
            Some("[") if open.is_empty() && network.ids.len() > 0 => {
                return Err(ParseError::at(line, "the file has more than one graph"));
            }
            Some("[") => open.push((key, line)),
            Some(value) => {
                let is_own =
                    open.len() == 2 && (is(open.get(1), "node") || is(open.get(1), "edge"));
                let is_position = is(open.get(1), "node")
                    && is(open.get(2), "graphics")
                    && ["x", "y"].contains(&key);
                if is_own || is_position {
                    attributes.push((key.into(), unquoted(value)));
                }
            }
        }
    }
    match open.last() {
        Some(&(key, line)) => {
            Err(ParseError::at(line, format!("the list {} is never closed", quoted(key))))
        }
        None => Ok(network),
    }
}

fn unquoted(value: &str) -> Cow<'_, str> {
    let inner = value.trim_matches('"');
    quick_xml::escape::unescape(inner).unwrap_or(inner.into())
}

struct Tokens<'a> {
    text: &'a str,
    at: usize,
    lines: LineCounter<'a>,
}

impl<'a> Tokens<'a> {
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

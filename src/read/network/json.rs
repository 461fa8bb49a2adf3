//! Node-link JSON, as NetworkX, D3, vis.js and Cytoscape write it.
//!
//! Values stay raw text until they are needed, which keeps their digits exact and their lines known.

use std::borrow::Cow;

use foldhash::HashMap;
use indexmap::IndexMap;
use serde_json::value::RawValue;

use super::{Attribute, Network, take, take_ends};
use crate::read::context::Context;
use crate::read::error::{LineCounter, ParseError, Parsed};

type Object<'a> = IndexMap<String, &'a RawValue, foldhash::fast::RandomState>;

struct Parser<'a, 'c> {
    text: &'a str,
    lines: LineCounter<'a>,
    network: Network<'a>,
    /// The place in the list of each node that has a name but no id.
    places: HashMap<String, String>,
    context: &'c Context<'c>,
}

pub fn parse<'a>(text: &'a str, context: &Context) -> Parsed<Network<'a>> {
    let lines = LineCounter::new(text.as_bytes());
    let network = Network::new("node-link JSON");
    let mut parser = Parser { text, lines, network, places: HashMap::default(), context };
    if text.trim_start().starts_with('[') {
        let edges: Vec<&RawValue> =
            serde_json::from_str(text).map_err(|error| syntax(text, &error))?;
        edges.into_iter().try_for_each(|edge| parser.edge(edge))?;
        return Ok(parser.network);
    }
    let mut top: Object = serde_json::from_str(text).map_err(|error| syntax(text, &error))?;
    let edges_in =
        |object: &Object<'a>| ["edges", "links"].iter().find_map(|key| object.get(*key).copied());
    if edges_in(&top).is_none() && !top.contains_key("nodes") {
        let inner = ["graph", "elements"].iter().find_map(|key| object(top.get(*key)?));
        top = inner.unwrap_or(top);
    }
    match (top.get("nodes").or(top.get("vertices")), edges_in(&top)) {
        (nodes, Some(edges)) => {
            if let Some(nodes) = nodes {
                parser.nodes(nodes)?;
            }
            let edges =
                array(edges).ok_or_else(|| parser.fault(edges, "the edges are not a list"))?;
            edges.into_iter().try_for_each(|edge| parser.edge(edge))?;
        }
        (None, None)
            if !top.is_empty() && top.values().all(|value| value.get().starts_with('{')) =>
        {
            parser.neighbour_maps(&top)
        }
        _ => return Err(ParseError::new("this JSON has no \"edges\" or \"links\"")),
    }
    Ok(parser.network)
}

fn syntax(text: &str, error: &serde_json::Error) -> ParseError {
    let message = error.to_string();
    let cause = message.split(" at line ").next().unwrap_or_default();
    let line = text.lines().nth(error.line().saturating_sub(1)).unwrap_or_default();
    let rest = line.get(error.column().saturating_sub(1)..).unwrap_or_default();
    let cause = match ["NaN", "Infinity"].into_iter().find(|word| rest.starts_with(word)) {
        Some(word) => format!("{word} is not a number that JSON allows"),
        None => format!("not valid JSON: {cause}"),
    };
    ParseError::at(error.line().max(1), cause)
}

fn object(value: &RawValue) -> Option<Object<'_>> {
    value.get().starts_with('{').then(|| serde_json::from_str(value.get()).ok())?
}

fn array(value: &RawValue) -> Option<Vec<&RawValue>> {
    value.get().starts_with('[').then(|| serde_json::from_str(value.get()).ok())?
}

/// A string's content, or any other value as it is written.
fn text_of(value: &RawValue) -> Cow<'_, str> {
    let raw = value.get();
    match raw.strip_prefix('"').and_then(|rest| rest.strip_suffix('"')) {
        Some(inner) if inner.contains('\\') => {
            serde_json::from_str::<String>(raw).map_or(inner.into(), Cow::Owned)
        }
        Some(inner) => inner.into(),
        None => raw.into(),
    }
}

/// An object's entries, with those of the objects in which libraries wrap their attributes.
fn attributes(entries: Object<'_>) -> Vec<Attribute<'_>> {
    const WRAPPERS: [&str; 5] = ["data", "attributes", "metadata", "properties", "position"];
    let mut attributes = Vec::with_capacity(entries.len());
    for (key, value) in entries {
        match WRAPPERS.contains(&key.as_str()).then(|| object(value)).flatten() {
            Some(inner) => attributes
                .extend(inner.into_iter().map(|(key, value)| (key.into(), text_of(value)))),
            None => attributes.push((key.into(), text_of(value))),
        }
    }
    attributes
}

impl<'a> Parser<'a, '_> {
    fn line(&mut self, value: &RawValue) -> usize {
        let offset = value.get().as_ptr().addr() - self.text.as_ptr().addr();
        self.context.progress.reach(offset);
        self.lines.line_at(offset)
    }

    fn fault(&mut self, value: &RawValue, cause: &str) -> ParseError {
        ParseError::at(self.line(value), cause)
    }

    fn nodes(&mut self, nodes: &'a RawValue) -> Parsed<()> {
        if let Some(by_id) = object(nodes) {
            return by_id.into_iter().try_for_each(|(id, node)| {
                let line = self.line(node);
                self.network.add_new_node(
                    &id,
                    line,
                    object(node).map(attributes).unwrap_or_default(),
                )
            });
        }
        // Some files give only the number of nodes here.
        for (index, node) in array(nodes).unwrap_or_default().into_iter().enumerate() {
            let line = self.line(node);
            let (id, attributes) = match object(node).map(attributes) {
                Some(mut attributes) => (take(&mut attributes, &["id", "key"]), attributes),
                None => (Some(text_of(node)), Vec::new()),
            };
            // Without ids, edges give a node's place in the list or its name.
            if id.is_none() {
                self.network.prefers_labels = true;
                let names = attributes.iter().filter(|(key, _)| key == "name" || key == "label");
                self.places.extend(names.map(|(_, name)| (name.to_string(), index.to_string())));
            }
            self.network.add_new_node(
                &id.unwrap_or_else(|| index.to_string().into()),
                line,
                attributes,
            )?;
        }
        Ok(())
    }

    fn edge(&mut self, edge: &'a RawValue) -> Parsed<()> {
        let line = self.line(edge);
        let mut attributes = match (object(edge), array(edge)) {
            (Some(entries), _) => attributes(entries),
            (_, Some(cells)) => {
                let keyed = ["source", "target", "weight"].into_iter().zip(cells);
                let entries = keyed.flat_map(|(key, cell)| {
                    object(cell).map_or(vec![(key.into(), text_of(cell))], attributes)
                });
                entries.collect()
            }
            _ => return Err(ParseError::at(line, "an edge must be an object or a list")),
        };
        let ends = take_ends(&mut attributes, line)?;
        let place =
            |end: &str| self.places.get(end).filter(|_| self.network.ids.find(end).is_none());
        let ends = ends.each_ref().map(|end| place(end).map_or(&**end, String::as_str));
        self.network.add_edge(ends, line, attributes);
        Ok(())
    }

    /// `{"A": {"B": 3}}` or `{"A": {"B": {"weight": 3}}}`.
    fn neighbour_maps(&mut self, top: &Object<'a>) {
        self.network.layout = "JSON neighbour maps";
        self.network.has_implicit_nodes = true;
        for (id, &neighbours) in top {
            let line = self.line(neighbours);
            self.network.add_node(id, line, []);
            for (other, edge) in object(neighbours).unwrap_or_default() {
                let attributes =
                    object(edge).map_or(vec![("weight".into(), text_of(edge))], attributes);
                let line = self.line(edge);
                self.network.add_edge([id, &other], line, attributes);
            }
        }
    }
}

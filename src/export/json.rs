//! The pieces that every JSON output is written with.
//!
//! It is written directly rather than through a tree of values, so that weights keep their exact
//! decimal digits.

use std::fmt::Display;

use crate::graph::{Edge, Graph, Vertex, Weight, is_unprintable};

/// Raised only when a key changes its meaning or goes away.
pub const FORMAT_VERSION: u32 = 1;

/// A JSON string. Whatever could act on a terminal is escaped too.
pub fn string(text: &str) -> String {
    let mut json = String::with_capacity(text.len() + 2);
    json.push('"');
    for c in text.chars() {
        match c {
            '"' | '\\' => json.extend(['\\', c]),
            _ if is_unprintable(c) => json += &format!("\\u{:04x}", u32::from(c)),
            _ => json.push(c),
        }
    }
    json + "\""
}

pub fn or_null(value: Option<impl Display>) -> String {
    value.map_or_else(|| "null".into(), |value| value.to_string())
}

pub fn weight(graph: &Graph, weight: Option<Weight>) -> String {
    or_null(weight.map(|weight| graph.scale().show(weight)))
}

/// `items` are already JSON.
pub fn array(items: impl IntoIterator<Item = impl Display>) -> String {
    format!("[{}]", Vec::from_iter(items.into_iter().map(|item| item.to_string())).join(", "))
}

/// The keys need no escapes, and the values are already JSON.
pub fn object<'a>(fields: impl IntoIterator<Item = (&'a str, String)>) -> String {
    let fields = fields.into_iter().map(|(key, value)| format!("\"{key}\": {value}"));
    format!("{{{}}}", Vec::from_iter(fields).join(", "))
}

pub fn id(graph: &Graph, vertex: Vertex) -> String {
    string(&graph.labels().get(vertex))
}

pub fn edge(graph: &Graph, edge: Edge) -> String {
    let [source, target] = edge.ends().map(|end| id(graph, end));
    let weight = graph.scale().show(edge.weight);
    format!("{{\"source\": {source}, \"target\": {target}, \"weight\": {weight}}}")
}

/// `["A", "B"]`
pub fn pair(graph: &Graph, ends: [Vertex; 2]) -> String {
    array(ends.map(|end| id(graph, end)))
}

pub fn pairs(graph: &Graph, pairs: &[[Vertex; 2]]) -> String {
    array(pairs.iter().map(|&ends| pair(graph, ends)))
}

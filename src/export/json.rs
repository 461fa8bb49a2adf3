//! The pieces that every JSON output is written with.
//!
//! It is written directly rather than through a tree of values, so that weights keep their exact
//! decimal digits.

use std::fmt::{self, Display};

pub use super::claims::FORMAT_VERSION;
use crate::graph::{Edge, Graph, Vertex, Weight, is_unprintable};

/// A JSON string. Whatever could act on a terminal is escaped too.
pub fn string(text: &str) -> impl Display {
    fmt::from_fn(move |out| {
        out.write_str("\"")?;
        let mut written = 0;
        for (at, c) in text.char_indices() {
            if matches!(c, '"' | '\\') || is_unprintable(c) {
                out.write_str(&text[written..at])?;
                written = at + c.len_utf8();
                match c {
                    '"' | '\\' => write!(out, "\\{c}")?,
                    _ => write!(out, "\\u{:04x}", u32::from(c))?,
                }
            }
        }
        out.write_str(&text[written..])?;
        out.write_str("\"")
    })
}

pub fn or_null(value: Option<impl Display>) -> impl Display {
    fmt::from_fn(move |out| match &value {
        Some(value) => value.fmt(out),
        None => out.write_str("null"),
    })
}

pub fn weight(graph: &Graph, weight: Option<Weight>) -> impl Display {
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

pub(super) fn edge(graph: &Graph, edge: Edge) -> impl Display {
    fmt::from_fn(move |out| {
        let [source, target] = edge.ends().map(|end| id(graph, end));
        let weight = graph.scale().show(edge.weight);
        write!(out, "{{\"source\": {source}, \"target\": {target}, \"weight\": {weight}}}")
    })
}

/// `[["A", "B"], ["A", "C"]]`
pub(super) fn pairs(graph: &Graph, pairs: impl Iterator<Item = [Vertex; 2]>) -> String {
    array(pairs.map(|ends| array(ends.map(|end| id(graph, end)))))
}

fn id(graph: &Graph, vertex: Vertex) -> impl Display {
    fmt::from_fn(move |out| string(&graph.labels().get(vertex)).fmt(out))
}

//! Node-link JSON, and the pieces that every JSON output is written with.
//!
//! It is written directly rather than through a tree of values, so that weights keep their exact
//! decimal digits and a million edges stream.

use std::fmt::{self, Display};
use std::io::{self, Write};

use super::Report;
pub use super::claims::FORMAT_VERSION;
use super::claims::{Claims, Fact};
use crate::graph::{Edge, Graph, Labels, Vertex, Weight, is_unprintable};

pub(super) fn write(report: &Report, claims: &Claims, out: &mut dyn Write) -> io::Result<()> {
    let Report { graph, limits, tree, .. } = *report;
    let facts = claims.facts(report).into_iter().map(|(key, fact)| match fact {
        Fact::Text(text) => (key, string(&text).to_string()),
        Fact::Count(count) => (key, count.to_string()),
        Fact::Weight(value) => (key, weight(graph, value).to_string()),
    });
    write!(out, "{{\"directed\": false, \"multigraph\": false,\n \"graph\": {},\n", object(facts))?;
    out.write_all(b" \"nodes\": [")?;
    for vertex in graph.vertices() {
        let comma = if vertex.index() == 0 { "" } else { "," };
        let (id, limit) = (id(graph, vertex), or_null(limits.of(vertex)));
        write!(out, "{comma}\n  {{\"id\": {id}, \"limit\": {limit}}}")?;
    }
    out.write_all(b"],\n \"edges\": [")?;
    for (index, &each) in tree.iter().enumerate() {
        write!(out, "{}\n  {}", if index == 0 { "" } else { "," }, edge(graph, each))?;
    }
    out.write_all(b"]}\n")
}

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

fn id(graph: &Graph, vertex: Vertex) -> impl Display {
    fmt::from_fn(move |out| match graph.labels() {
        Labels::Numbered { first, .. } => write!(out, "\"{}\"", *first as usize + vertex.index()),
        labels => string(&labels.get(vertex)).fmt(out),
    })
}

//! Graphviz DOT.

use std::io::{self, Write};

use super::Report;
use super::claims::Claims;
use crate::graph::printable;

pub fn write(report: &Report, claims: &Claims, out: &mut dyn Write) -> io::Result<()> {
    let Report { graph, limits, tree, .. } = *report;
    let caption = format!("{}\\n{}", drawn(&claims.subject), drawn(&claims.result));
    writeln!(out, "graph tree {{\n  graph [label=\"{caption}\", overlap=false];")?;
    for vertex in graph.vertices() {
        let label = graph.labels().get(vertex);
        let (name, drawn) = (name(&label), drawn(&label));
        // Graphviz takes a name that starts with '%' for an anonymous node's.
        let needs_label = drawn != name || name.starts_with('%');
        let label = needs_label.then(|| format!("label=\"{drawn}\""));
        let limit = limits.of(vertex).map(|limit| format!("limit={limit}"));
        match Vec::from_iter(label.into_iter().chain(limit)).join(", ").as_str() {
            "" => writeln!(out, "  \"{name}\";")?,
            attributes => writeln!(out, "  \"{name}\" [{attributes}];")?,
        }
    }
    // Not `weight`: to Graphviz that is a spring's strength, and must be a small whole number.
    for edge in tree {
        let [u, v] = edge.ends().map(|end| name(&graph.labels().get(end)));
        let weight = graph.scale().show(edge.weight);
        writeln!(out, "  \"{u}\" -- \"{v}\" [label=\"{weight}\", cost=\"{weight}\"];")?;
    }
    writeln!(out, "}}")
}

/// A node's name, to go between quotes. Different labels get different names.
fn name(label: &str) -> String {
    printable(&label.replace('\\', "\\\\")).replace('"', "\\\"")
}

/// Text that Graphviz draws as it is, although it reads escapes and entities in labels.
fn drawn(text: &str) -> String {
    name(&printable(text)).replace('&', "&amp;")
}

//! Graphviz DOT.

use std::io::{self, Write};

use super::axes::NamedAxes;
use super::claims::Claims;
use super::report::Report;
use crate::graph::printable;
use crate::present::geometry::{Point, bounds, longer_side};
use crate::present::map_positions;

/// The side of the square that each vertex gets, on average, when `neato` draws the map.
const INCHES_PER_VERTEX: f64 = 2.5;

pub fn write(report: &Report, claims: &Claims, out: &mut dyn Write) -> io::Result<()> {
    let Report { graph, limits, tree, .. } = *report;
    let caption = Vec::from_iter(claims.caption().map(drawn)).join("\\n");
    let (places, map) = (NamedAxes::of(graph), graph.positions().map(|_| map_positions(graph)));
    let layout = map.as_deref().and_then(units_per_inch);
    let layout = layout.map_or("overlap=false".into(), |units| format!("inputscale=\"{units}\""));
    writeln!(out, "graph tree {{\n  graph [label=\"{caption}\", {layout}];")?;
    for vertex in graph.vertices() {
        let label = graph.labels().get(vertex);
        let (name, drawn) = (name(&label), drawn(&label));
        // Graphviz takes a name that starts with '%' for an anonymous node's.
        let needs_label = drawn != name || name.starts_with('%');
        let label = needs_label.then(|| format!("label=\"{drawn}\""));
        let limit = limits.of(vertex).map(|limit| format!("limit={limit}"));
        let place = places.at(vertex).map(|(axis, value)| format!("{axis}=\"{value}\""));
        let pin = map.as_ref().map(|map| format!("pos=\"{},{}!\"", map[vertex][0], map[vertex][1]));
        match Vec::from_iter(label.into_iter().chain(limit).chain(place).chain(pin))
            .join(", ")
            .as_str()
        {
            "" => writeln!(out, "  \"{name}\";")?,
            attributes => writeln!(out, "  \"{name}\" [{attributes}];")?,
        }
    }
    // Not `weight`: to Graphviz that is a spring's strength, and must be a small whole number.
    for &edge in tree {
        let [u, v] = edge.ends().map(|end| name(&graph.labels().get(end)));
        let weight = graph.scale().show(edge.weight);
        let required = if graph.is_required(edge) { ", required=true, style=bold" } else { "" };
        writeln!(out, "  \"{u}\" -- \"{v}\" [label=\"{weight}\", cost=\"{weight}\"{required}];")?;
    }
    writeln!(out, "}}")
}

fn units_per_inch(map: &[Point]) -> Option<f64> {
    let side = longer_side(bounds(map));
    (side > 0.0).then(|| side / (INCHES_PER_VERTEX * (map.len() as f64).sqrt()))
}

/// A node's name, to go between quotes. Different labels get different names.
fn name(label: &str) -> String {
    printable(&label.replace('\\', "\\\\")).replace('"', "\\\"")
}

/// Text that Graphviz draws as it is, although it reads escapes and entities in labels.
fn drawn(text: &str) -> String {
    name(&printable(text)).replace('&', "&amp;")
}

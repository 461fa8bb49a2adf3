//! GraphML, with the same keys as the JSON.

use std::io::{self, Write};

use super::axes::NamedAxes;
use super::claims::{Claims, Fact};
use super::report::Report;
use super::xml::{DECLARATION, escaped};
use crate::graph::Scale;

pub fn write(report: &Report, claims: &Claims, out: &mut dyn Write) -> io::Result<()> {
    let Report { graph, limits, tree, .. } = *report;
    let weight_type = if graph.scale() == Scale::WHOLE { "long" } else { "double" };
    let typed = |(key, fact)| match fact {
        Fact::Text(text) => Some((key, "string", escaped(&text))),
        Fact::Count(count) => Some((key, "long", count.to_string())),
        Fact::Weight(weight) => Some((key, weight_type, graph.scale().show(weight?).to_string())),
        Fact::Flag(flag) => Some((key, "boolean", flag.to_string())),
        Fact::Pairs(_) => None,
    };
    let facts: Vec<_> = claims.facts(report).into_iter().filter_map(typed).collect();

    writeln!(out, "{DECLARATION}\n<graphml xmlns=\"http://graphml.graphdrawing.org/xmlns\">")?;
    let mut declare = |id: &str, owner, name, kind| {
        writeln!(out, r#"  <key id="{id}" for="{owner}" attr.name="{name}" attr.type="{kind}"/>"#)
    };
    for &(key, kind, _) in &facts {
        declare(&format!("graph_{key}"), "graph", key, kind)?;
    }
    declare("limit", "node", "limit", "long")?;
    let places = NamedAxes::of(graph);
    places.names.iter().try_for_each(|name| declare(name, "node", name, "double"))?;
    declare("weight", "edge", "weight", weight_type)?;
    if !graph.required().is_empty() {
        declare("required", "edge", "required", "boolean")?;
    }

    writeln!(out, r#"  <graph edgedefault="undirected">"#)?;
    for (key, _, value) in &facts {
        writeln!(out, r#"    <data key="graph_{key}">{value}</data>"#)?;
    }
    let id = |vertex| escaped(&graph.labels().get(vertex));
    for vertex in graph.vertices() {
        write!(out, r#"    <node id="{}">"#, id(vertex))?;
        if let Some(limit) = limits.of(vertex) {
            write!(out, r#"<data key="limit">{limit}</data>"#)?;
        }
        for (name, value) in places.at(vertex) {
            write!(out, r#"<data key="{name}">{value}</data>"#)?;
        }
        writeln!(out, "</node>")?;
    }
    for &edge in tree {
        let ([u, v], weight) = (edge.ends().map(id), graph.scale().show(edge.weight));
        let required = graph.is_required(edge).then_some(r#"<data key="required">true</data>"#);
        write!(out, r#"    <edge source="{u}" target="{v}">"#)?;
        writeln!(out, r#"<data key="weight">{weight}</data>{}</edge>"#, required.unwrap_or(""))?;
    }
    writeln!(out, "  </graph>\n</graphml>")
}

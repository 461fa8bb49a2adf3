//! Node-link JSON, as networkx reads it.

use std::io::{self, Write};

use super::axes::NamedAxes;
use super::claims::{Claims, Fact};
use super::datum::Datum;
use super::json;
use super::report::Report;
use super::rows::write_array;
use crate::graph::Vertex;

pub fn write(report: &Report, claims: &Claims, out: &mut dyn Write) -> io::Result<()> {
    let Report { graph, limits, tree, .. } = *report;
    let (facts, places) = (facts(report, claims), NamedAxes::of(graph));
    writeln!(out, "{{\"directed\": false, \"multigraph\": false,\n \"graph\": {facts},")?;
    out.write_all(b" \"nodes\": ")?;
    let count = graph.vertex_count();
    write_array(count, |row, index| row.node(graph, limits, places, Vertex::new(index)), out)?;
    out.write_all(b",\n \"edges\": ")?;
    write_array(tree.len(), |row, index| row.edge(graph, tree[index]), out)?;
    out.write_all(b"}\n")
}

/// The result, as an object.
pub fn facts(report: &Report, claims: &Claims) -> String {
    json::object(claims.facts(report).into_iter().map(|(key, fact)| match fact {
        Fact::Pairs(pairs) => (key, json::pairs(report.graph, pairs)),
        fact => (key, json::or_null(fact.datum(report.graph).map(Datum::into_json))),
    }))
}

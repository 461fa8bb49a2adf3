//! A whole problem as one file: the graph before any constraints, its limits, and the constraints.

use std::io::{self, Write};

use super::axes::NamedAxes;
use super::json;
use super::report::Report;
use super::rows::write_array;
use crate::graph::{Constraints, Limits, Metric, Rounding, Vertex};
use crate::present::unit;

/// Raised only when a key changes its meaning or goes away.
const SCENARIO_VERSION: u32 = 1;

pub fn write(report: &Report, out: &mut dyn Write) -> io::Result<()> {
    let (limits, constraints) = (report.limits, report.graph.constraints());
    let graph = &report.graph.constrained(&Constraints::default());
    write!(out, "{{\"dcmst_scenario\": {SCENARIO_VERSION}")?;
    let mut key =
        |name: &str, value: &dyn std::fmt::Display| write!(out, ",\n \"{name}\": {value}");
    match limits {
        Limits::Unlimited => key("limit", &"null")?,
        Limits::Uniform(limit) => key("limit", limit)?,
        Limits::PerVertex(_) => {}
    }

    key("required", &json::pairs(graph, &constraints.required))?;
    key("forbidden", &json::pairs(graph, &constraints.forbidden))?;
    key("max_weight", &json::weight(graph, constraints.max_weight))?;
    if let Some(points) = graph.points() {
        key("metric", &json::string(metric_name(points.metric())))?;
        key("rounding", &json::string(rounding_name(points.rounding())))?;
    } else if let Some(unit) = unit(graph) {
        key("unit", &json::string(unit))?;
    }
    if graph.provenance.is_rounded {
        key("rounded", &true)?;
    }

    key("nodes", &"")?;
    let given = graph.points().map(|points| NamedAxes::as_given(graph, points));
    let places = given.unwrap_or_else(|| NamedAxes::of(graph));
    let count = graph.vertex_count();
    write_array(count, |row, index| row.node(graph, limits, places, Vertex::new(index)), out)?;
    if let (None, Some(table)) = (graph.points(), graph.table()) {
        out.write_all(b",\n \"edges\": ")?;
        write_array(table.len(), |row, index| row.edge(graph, table[index]), out)?;
    }
    out.write_all(b"}\n")
}

fn metric_name(metric: Metric) -> &'static str {
    match metric {
        Metric::Euclidean => "euclidean",
        Metric::Manhattan => "manhattan",
        Metric::Maximum => "maximum",
        Metric::PseudoEuclidean => "pseudo-euclidean",
        Metric::GreatCircle => "great-circle",
        Metric::TsplibGeo => "tsplib-geo",
    }
}

fn rounding_name(rounding: Rounding) -> &'static str {
    match rounding {
        Rounding::None => "none",
        Rounding::Nearest => "nearest",
        Rounding::Down => "down",
        Rounding::Up => "up",
    }
}

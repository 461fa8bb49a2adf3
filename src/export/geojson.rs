//! GeoJSON (RFC 7946): a point for each vertex, then a line for each edge.

use std::io::{self, Write};

use super::claims::Claims;
use super::report::Report;
use super::rows::{JsonText, write_array};
use super::{json, node_link};
use crate::graph::{Graph, Vertex, degrees};
use crate::present::geometry::Point;

/// What to tell someone who expects to see the graph on a map of the world.
pub fn caveat(graph: &Graph) -> Option<&'static str> {
    match graph.positions() {
        None => Some("the graph has no coordinates, so the GeoJSON features have no geometry"),
        Some(_) if graph.provenance.is_geographic => None,
        Some(_) => Some(
            "the coordinates are the file's x and y, not longitude and latitude as GeoJSON \
             expects: assign their reference system in your GIS",
        ),
    }
}

pub fn write(report: &Report, claims: &Claims, out: &mut dyn Write) -> io::Result<()> {
    let Report { graph, limits, tree, .. } = *report;
    writeln!(out, "{{\"type\": \"FeatureCollection\",")?;
    if let Some(caveat) = caveat(graph) {
        writeln!(out, " \"note\": {},", json::string(caveat))?;
    }
    write!(out, " \"result\": {},\n \"features\": ", node_link::facts(report, claims))?;

    let is_geographic = graph.provenance.is_geographic;
    let place = |vertex: Vertex| {
        let [x, y] = graph.positions()?[vertex];
        let is_wrapped = is_geographic && x.abs() > 180.0;
        Some([if is_wrapped { (x + 180.0).rem_euclid(360.0) - 180.0 } else { x }, y])
    };
    let count = graph.vertex_count();
    let degrees = degrees(count, tree.iter().copied());
    let feature = |row: &mut JsonText, index: usize| {
        row.raw("{\"type\": \"Feature\", \"properties\": {");
        if let Some(&edge) = index.checked_sub(count).and_then(|index| tree.get(index)) {
            row.raw("\"source\": ").id(graph, edge.u).raw(", \"target\": ").id(graph, edge.v);
            row.raw(", \"length\": ").weight(graph, edge).raw(", \"required\": ");
            row.raw(if graph.is_required(edge) { "true" } else { "false" });
            row.raw("}, \"geometry\": ");
            match place(edge.u).zip(place(edge.v)) {
                Some((from, to)) => line(row, from, to, is_geographic),
                None => row.raw("null"),
            }
        } else {
            let vertex = Vertex::new(index);
            row.raw("\"name\": ").id(graph, vertex);
            row.raw(", \"limit\": ").whole(limits.of(vertex).map(u64::from));
            row.raw(", \"degree\": ").whole(Some(degrees[vertex].into()));
            row.raw("}, \"geometry\": ");
            match place(vertex) {
                Some(at) => position(geometry(row, "Point"), at).raw("}"),
                None => row.raw("null"),
            }
        }
        .raw("}");
    };
    write_array(count + tree.len(), feature, out)?;
    out.write_all(b"}\n")
}

fn geometry<'a>(row: &'a mut JsonText, kind: &str) -> &'a mut JsonText {
    row.raw("{\"type\": \"").raw(kind).raw("\", \"coordinates\": ")
}

fn position(row: &mut JsonText, [x, y]: Point) -> &mut JsonText {
    row.raw("[").float(x).raw(", ").float(y).raw("]")
}

fn segment(row: &mut JsonText, from: Point, to: Point) -> &mut JsonText {
    position(position(row.raw("["), from).raw(", "), to).raw("]")
}

/// A line across the date line is cut in two there, as the RFC's section 3.1.9 asks.
fn line(row: &mut JsonText, from: Point, to: Point, is_geographic: bool) -> &mut JsonText {
    if !is_geographic || (from[0] - to[0]).abs() <= 180.0 {
        return segment(geometry(row, "LineString"), from, to).raw("}");
    }
    let [before, after] = [from, to].map(|[longitude, _]| 180.0 - longitude.abs());
    let latitude = from[1] + (to[1] - from[1]) * before / (before + after).max(f64::MIN_POSITIVE);
    let [leaves, returns] = [from, to].map(|end| [180_f64.copysign(end[0]), latitude]);
    segment(geometry(row, "MultiLineString").raw("["), from, leaves).raw(", ");
    segment(row, returns, to).raw("]}")
}

//! SteinLib STP. The tree spans every vertex, so the terminals play no part.

use std::borrow::Cow;

use super::numbered::{Numbered, missing};
use crate::graph::Labels;
use crate::read::build::coordinates::{self, Axes};
use crate::read::build::{Instance, limits};
use crate::read::context::Context;
use crate::read::error::{ParseError, Parsed};
use crate::read::table::{Row, Table};

const SIZE_LINE: &str = "Nodes COUNT";

pub fn read(text: &str, context: &mut Context) -> Parsed<Instance> {
    // A comment may touch the word before it.
    let text = if text.contains('#') { text.replace('#', " # ").into() } else { Cow::from(text) };
    let table = Table::of_words(&text, 1, context)?;
    let mut points = Vec::new();
    let mut graph: Option<Numbered> = None;
    let mut section = String::new();
    let mut degrees = Vec::new();
    for row in table.rows().iter() {
        if row.is(0, "SECTION") || row.is(0, "END") {
            section = row.text(1).to_lowercase();
            if section == "terminals" {
                context.notice("the terminals are ignored: the tree spans every vertex");
            }
            continue;
        }
        match (section.as_str(), &mut graph) {
            ("graph", None) if row.is(0, "Nodes") => graph = Some(Numbered::declared_by(row, 1)?),
            ("graph", None) => return Err(missing(SIZE_LINE).on(row.line)),
            ("graph", Some(graph)) if row.is(0, "E") || row.is(0, "A") => {
                graph.add(row.skip(1), 2)?
            }
            ("graph", Some(graph)) if row.is(0, "Edges") || row.is(0, "Arcs") => {
                graph.declared_edges = Some(row.need_count(1)?);
            }
            ("graph", _) if !row.is(0, "EOF") && !row.is(0, "Obstacles") => {
                return Err(row.fault(format!("{} is not an edge", row.excerpt())));
            }
            ("coordinates", Some(graph)) => {
                graph.position(row.skip(1));
                points.push(row);
            }
            ("maximumdegrees", _) if row.is(0, "MD") => {
                degrees.push(limits::in_cell(row, row.len() - 1)?)
            }
            _ => {}
        }
    }
    let graph = graph.ok_or_else(|| missing(SIZE_LINE))?;
    if !degrees.is_empty() && degrees.len() != graph.size {
        let (found, size) = (degrees.len(), graph.size);
        return Err(ParseError::new(format!(
            "there are {found} maximum degrees for {size} vertices"
        )));
    }
    let limits = (!degrees.is_empty()).then(|| limits::gathered(degrees));
    // A geometric instance has no edges, and leaves the distances to its coordinates.
    if !graph.has_edges() && points.len() == graph.size && graph.size > 1 {
        points.sort_by_key(|row| row.id(1));
        let point = |row: &Row| {
            Ok([row.need_coordinate(2)?, row.need_coordinate(3)?, row.float(4).unwrap_or(0.0)])
        };
        let coordinates = points.iter().map(point).collect::<Parsed<_>>()?;
        let labels = Labels::one_to(graph.size);
        let instance = coordinates::measure(
            labels,
            coordinates,
            Axes::Unnamed,
            |index| points[index].line,
            context,
        )?;
        return Ok(instance.with_limits(limits));
    }
    Ok(graph.finish(None, "SteinLib", context)?.with_limits(limits))
}

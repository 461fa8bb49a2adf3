//! The edges and limits of a benchmark.

use crate::graph::Labels;
use crate::read::build::{EdgeSet, Instance, limits};
use crate::read::context::Context;
use crate::read::error::{ParseError, Parsed};
use crate::read::layout::Sections;
use crate::read::options::Format;
use crate::read::table::Row;

pub fn read(sections: Sections, context: &mut Context) -> Parsed<Instance> {
    let mut edges = EdgeSet::with_capacity(sections.edges.len() / 3);
    let cells = sections.edges;
    for at in (0..cells.len()).step_by(3) {
        let ends =
            [cells.need_vertex(at, sections.size)?, cells.need_vertex(at + 1, sections.size)?];
        edges.push(ends, cells.need_weight(at + 2)?, || cells.line_of(at + 2));
    }
    let graph = edges.into_graph(Labels::one_to(sections.size), context)?;
    if sections.limits.len() == 0 {
        return Ok(Instance::new(graph, "edge list"));
    }
    let mut stated = vec![None; sections.size];
    let has_vertices = sections.format != Format::Dcmst;
    for (index, entry) in sections.limits.chunks(1 + usize::from(has_vertices)).enumerate() {
        let vertex =
            if has_vertices { entry.need_vertex(0, sections.size)? as usize } else { index };
        if stated[vertex].replace(limits::in_cell(entry, entry.len() - 1)?).is_some() {
            let cause = format!("vertex {} has two limits", vertex + 1);
            return Err(ParseError::at(entry.line_of(0), cause));
        }
    }
    // The trailer's rows read "I1 = 1 X = 37 Y = 226".
    let position = |row: Row| Some([row.float(5)?, row.float(8)?]);
    Ok(Instance::new(graph, format!("{} benchmark", sections.format))
        .with_limits(Some(limits::with_gaps(stated, context)))
        .with_positions(sections.trailer.skip(1).iter().map(position)))
}

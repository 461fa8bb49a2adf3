//! A matrix or a triangle, with the labels and limits beside it.

use super::counts::{report_size_line, stream_labels};
use super::leftovers::notice_skipped;
use super::matrix_labels::labels;
use crate::read::bounds;
use crate::read::build::{Grid, Instance, Shape, limits};
use crate::read::context::{AS_LIMITS, Context};
use crate::read::error::Parsed;
use crate::read::layout::{Block, Filling, Stream};
use crate::read::options::Zero;
use crate::read::purpose::{Purpose, purpose_here};

pub fn read_stream(stream: Stream, grid: Grid, context: &mut Context) -> Parsed<Instance> {
    let labels = stream_labels(stream, grid.size(), context)?;
    grid.into_instance(labels, None, context)
}

pub fn read(block: &Block, grid: Grid, context: &mut Context) -> Parsed<Instance> {
    let (body, size, counts) =
        (block.body, bounds::vertex_count(grid.size() as u64)?, block.counts());
    let names = block.names_above(size).map_or(Vec::new(), |names| names.iter().collect());
    notice_skipped(block.remarks().filter(|row| !names.contains(row)), context);
    report_size_line(&counts, size, context);
    let is_bare = block.label_column.is_none() && block.header.is_none() && counts.is_empty();
    let first = block.weights(body.take(1).joined());
    let could_be_labels = first.skip(1).counts_up()
        || (first.is_empty_at(0) && (1..size).all(|at| first.id(at).is_some()));
    let has_numbers = block.label_column.is_some_and(|column| {
        !body.counts_up(column) && body.mostly(100, |row| row.is_number(column))
    });
    if block.corner.is_some_and(|corner| corner.is_number(0) || (corner.len() > 0 && has_numbers)) {
        context.assume("the first row and column are labels");
    } else if is_bare && grid.shape == Shape::Full && size > 3 && could_be_labels {
        context.assume("the first row and column are weights (else write a word in the corner)");
    }
    let is_limit = |&column: &usize| {
        body.len() == size && purpose_here(&block.heading(column), context) == Some(Purpose::Limit)
    };
    let limit = block.side_columns().find(is_limit);
    report_side_columns(block, limit, context);
    // PHYLIP has no missing edges: a 0 is between two sequences that do not differ.
    let has_decimal_zero = grid.shape.has_diagonal() && first.text(0).starts_with("0.000");
    let is_phylip = !counts.is_empty()
        && block.header.is_none()
        && block.label_column.is_some()
        && (has_decimal_zero || context.extension.starts_with("phy"));
    let labels = labels(block, &grid, context)?;
    let instance = grid.into_instance(labels, is_phylip.then_some(Zero::Weight), context)?;
    Ok(instance.with_limits(limits::in_column(body, limit)?))
}

fn report_side_columns(block: &Block, limit: Option<usize>, context: &mut Context) {
    let mut unused = Vec::new();
    for column in block.side_columns().filter(|&column| Some(column) != limit) {
        let (heading, filling) = (block.heading(column), Filling::of(block.body, column));
        if filling.is_numeric() && !heading.is_empty() && !block.is_total(column) {
            unused.push(heading);
        } else if filling != Filling::Blank && column >= block.columns.end {
            context.notice(format!("skipped column {}, after the weights", column + 1));
        }
    }
    context.report_unused(&unused, AS_LIMITS);
}

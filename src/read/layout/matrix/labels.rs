//! The names of a matrix's vertices: beside its rows, in its header, or listed above it.

use std::borrow::Cow;

use super::block::Block;
use crate::graph::Labels;
use crate::read::build::{Grid, Shape};
use crate::read::context::Context;
use crate::read::error::Parsed;
use crate::read::names::distinct_labels;
use crate::read::table::Rows;

pub fn labels(block: &Block, grid: &Grid, context: &mut Context) -> Parsed<Labels> {
    let size = grid.size();
    let mut names: Vec<_> = match (block.label_column, block.heads(), names_above(block, size)) {
        (Some(column), ..) => block.body.iter().map(|row| row.label(column)).collect(),
        (_, Some(heads), _) if heads.len() >= size => {
            heads.skip(heads.len() - size).labels().collect()
        }
        (.., Some(rows)) => rows.iter().map(|row| row.label(0)).collect(),
        _ => return Ok(Labels::one_to(size)),
    };
    if names.len() < size {
        let is_lower = matches!(grid.shape, Shape::Lower { .. });
        let name = label_without_row(block, is_lower, &names)?;
        names.insert(if is_lower { 0 } else { names.len() }, name);
    }
    Ok(distinct_labels(names.into_iter(), context))
}

/// One name a line above a matrix that has no other labels, perhaps before a line such as `DATA:`.
pub fn names_above<'t>(block: &Block<'t>, size: usize) -> Option<Rows<'t>> {
    let has_caption = block.above.last()?.text(0).ends_with(':');
    let above = block.above.take(block.above.len() - usize::from(has_caption));
    let names = above.skip(above.len().checked_sub(size)?);
    let is_bare = block.label_column.is_none() && block.header.is_none();
    (is_bare && size > 1 && names.iter().all(|row| row.len() == 1 && row.is_wordy()))
        .then_some(names)
}

/// In a triangle with no diagonal, the first or last vertex may be named only in the header.
fn label_without_row<'t>(
    block: &Block<'t>,
    is_lower: bool,
    names: &[Cow<'t, str>],
) -> Parsed<Cow<'t, str>> {
    let from_header = block.heads().and_then(|heads| {
        let before_first =
            heads.labels().position(|head| head == names[0]).and_then(|at| at.checked_sub(1));
        let first = before_first.or(heads.len().checked_sub(names.len()));
        if is_lower { first } else { heads.len().checked_sub(1) }.map(|column| heads.label(column))
    });
    let step = if is_lower { -1 } else { names.len() as i32 };
    let by_counting =
        || Some(names[0].parse::<u32>().ok()?.checked_add_signed(step)?.to_string().into());
    let end = if is_lower { "first" } else { "last" };
    let cause = || format!("the triangle's {end} vertex has no label: add a row for it");
    from_header.or_else(by_counting).ok_or_else(|| block.body.joined().fault(cause()))
}

//! The names of a matrix's vertices: beside its rows, in its header, or listed above it.

use std::borrow::Cow;

use crate::graph::Labels;
use crate::read::build::{Grid, Shape};
use crate::read::context::Context;
use crate::read::error::Parsed;
use crate::read::layout::Block;
use crate::read::names::distinct_labels;

pub fn labels(block: &Block, grid: &Grid, context: &mut Context) -> Parsed<Labels> {
    let size = grid.size();
    let mut names: Vec<_> = match (block.label_column, block.heads(), block.names_above(size)) {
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

//! One row for each vertex, with its neighbours.

use super::counts::declared_vertices;
use super::leftovers::notice_skipped;
use crate::read::build::{Instance, ListedEdges};
use crate::read::context::Context;
use crate::read::error::Parsed;
use crate::read::layout::{Lists, PLAIN};
use crate::read::notation::Value;
use crate::read::number::Number;
use crate::read::table::Row;
use crate::read::units::CommonUnit;

pub fn read(
    Lists { preamble, body, step, what }: Lists,
    context: &mut Context,
) -> Parsed<Instance> {
    notice_skipped(preamble.iter().filter(|row| row.as_counts().is_none()), context);
    let mut listed = ListedEdges::with_capacity(body.joined().len() / 2);
    let mut unit = CommonUnit::default();
    let has_names = context.options.format.is_none() && body.mostly(100, |row| row.is_word(0));
    for row in body.iter() {
        listed.declare(row, 0)?;
        for at in
            (1..row.len()).step_by(step).filter(|&at| row.slice(at..at + step).indent() < step)
        {
            if has_names && row.is_number(at) {
                return Err(row.unexpected(at, "vertex's name"));
            } else if step == PLAIN {
                listed.add(row, [0, at], Number::ONE)?;
            } else if row.value(at + 1) == Value::NoEdge && !row.is_empty_at(at + 1) {
                listed.mention(row, at)?;
            } else {
                unit.check(row.unit(at + 1), row.line)?;
                listed.add(row, [0, at], row.need_weight(at + 1)?)?;
            }
        }
    }
    if step == PLAIN && context.options.format.is_none() {
        context.assume("no weights, so each edge weighs 1 (else --format neighbours)");
    }
    let counts: Vec<_> = preamble.iter().filter_map(Row::as_counts).flatten().collect();
    let edges = listed.len();
    let declared = |met, context: &mut Context| declared_vertices(&counts, met, edges, context);
    Ok(Instance::new(listed.into_graph(declared, context)?, what))
}

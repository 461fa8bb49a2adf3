//! Limits for single vertices.

use crate::graph::Limits;
use crate::present::counted;
use crate::read::context::Context;
use crate::read::error::{ParseError, Parsed, quoted};
use crate::read::notation::{marks_no_edge, marks_unknown};
use crate::read::number::Number;
use crate::read::table::{Row, Rows};

/// One limit as text. Empty, `none`, `NA`, `-` and `inf` leave the vertex unlimited.
pub fn parse(text: &str) -> Parsed<Option<u32>> {
    let text = text.trim();
    if marks_no_edge(text) || marks_unknown(text) || text.eq_ignore_ascii_case("unlimited") {
        return Ok(None);
    }
    let count = Some(text)
        .filter(|text| text.len() < 100)
        .and_then(|text| Number::parse_typed(text, ',')?.count());
    let cause =
        || format!("{} is not a limit: that is a whole number from 0 up, or none", quoted(text));
    count.map(|count| u32::try_from(count).ok()).ok_or_else(|| ParseError::new(cause()))
}

pub fn in_cell(row: Row, column: usize) -> Parsed<Option<u32>> {
    match row.id(column) {
        Some(limit) => Ok(Some(limit)),
        None => parse(&row.text(column)).map_err(|error| error.on(row.line_of(column))),
    }
}

/// The limits in a column of a table that has one row for each vertex.
pub fn in_column(rows: Rows, column: Option<usize>) -> Parsed<Option<Limits>> {
    let read = |column| rows.iter().map(|row| in_cell(row, column)).collect::<Parsed<_>>();
    Ok(column.map(read).transpose()?.map(gathered))
}

/// One entry for each vertex, as the plainest [`Limits`] that says the same.
pub fn gathered(limits: Vec<Option<u32>>) -> Limits {
    match limits.first() {
        Some(first) if limits.iter().any(|limit| limit != first) => {
            Limits::PerVertex(limits.into())
        }
        Some(&Some(limit)) => Limits::Uniform(limit),
        _ => Limits::Unlimited,
    }
}

/// The limits that `what` lists for all `count` vertices, in their order.
pub fn in_order(what: &str, limits: Vec<Option<u32>>, count: usize) -> Parsed<Limits> {
    if limits.len() == count {
        return Ok(gathered(limits));
    }
    let (limits, vertices) = (counted(limits.len(), "limit"), counted(count, "vertex"));
    Err(ParseError::new(format!("{what} has {limits}, but the graph has {vertices}")))
}

/// One limit that a file states for every vertex, under this name.
pub fn for_all(name: &str, limit: Option<u32>, context: &mut Context) -> Limits {
    let Some(limit) = limit else { return Limits::Unlimited };
    context.assume(format!("limit {limit}, from {} (else -d)", quoted(name)));
    Limits::Uniform(limit)
}

/// Limits of which some, the outer `None`s, were never stated.
pub fn with_gaps(limits: Vec<Option<Option<u32>>>, context: &mut Context) -> Limits {
    let unstated = limits.iter().filter(|limit| limit.is_none()).count();
    if unstated > 0 {
        context.notice(format!(
            "no limit is given for {}: left unlimited",
            counted(unstated, "vertex")
        ));
    }
    gathered(limits.into_iter().map(Option::flatten).collect())
}

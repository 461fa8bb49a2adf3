//! One row for each vertex, with its neighbours.

use foldhash::HashSet;

use super::edge_list::declared_vertices;
use super::frame::{Frame, notice_skipped};
use super::listed::ListedEdges;
use crate::read::context::{Context, Reading};
use crate::read::error::Parsed;
use crate::read::number::Number;
use crate::read::roles::role;
use crate::read::table::{Cell, Row, Rows, Value};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Kind {
    /// Vertex, neighbour, weight, neighbour, weight and so on.
    Weighted,
    /// Vertex, neighbour, neighbour and so on.
    Plain,
}

/// The rows above the vertices' own, and the rest.
fn split(rows: Rows, kind: Kind) -> (Rows, Rows) {
    let is_mentioned = |row: Row| {
        let head = row.label(0);
        rows.iter().any(|other| (1..other.len()).any(|column| other.label(column) == head))
    };
    let is_count = |row: Row| {
        let counts = row
            .as_counts()
            .filter(|counts| counts.len() <= 2 && counts.first().is_some_and(|&count| count > 1));
        counts.is_some_and(|counts| {
            counts[0] + 2 >= rows.len() as u64 && counts[0] < rows.len() as u64
        }) || (kind == Kind::Weighted && row.len() == 2 && row.as_counts().is_some())
    };
    let is_title = |row: Row| match kind {
        Kind::Weighted => row.is_wordy() && (row.len() > 1 || !is_mentioned(row)),
        Kind::Plain => {
            row.is_wordy() && !is_mentioned(row) && (row.len() == 1 || role(&row.text(0)).is_some())
        }
    };
    let start = rows.take(4).iter().take_while(|&row| is_count(row) || is_title(row)).count();
    (rows.take(start), rows.skip(start))
}

pub fn recognise(rows: Rows, frame: &Frame) -> Option<Kind> {
    let widest = rows.sample().iter().map(Row::len).max().unwrap_or(0);
    let is_ragged = !frame.body.mostly(90, |row| row.len() == frame.width);
    let has_pairs = |row: Row| {
        row.len() % 2 == 1
            && (2..row.len()).step_by(2).all(|column| row.value(column) != Value::Word)
    };
    let (_, weighted) = split(rows, Kind::Weighted);
    if widest >= 5 && weighted.mostly(75, has_pairs) && lists_its_heads(weighted, 2) {
        return Some(Kind::Weighted);
    }
    let (_, plain) = split(rows, Kind::Plain);
    let is_wordy = plain.mostly(100, Row::is_wordy);
    let could_be = if is_wordy { widest > 2 } else { widest > 3 && is_ragged };
    (could_be && lists_its_heads(plain, 1)).then_some(Kind::Plain)
}

/// Whether the rows start with distinct vertices, which also turn up as neighbours.
fn lists_its_heads(rows: Rows, step: usize) -> bool {
    let sample = rows.sample();
    let heads: HashSet<_> = sample.iter().map(|row| row.label(0)).collect();
    if heads.len() < sample.len() {
        return false;
    }
    let is_numbered = sample.iter().all(|row| row.id(0).is_some());
    let neighbours = || {
        sample.iter().flat_map(|row| (1..row.len()).step_by(step).map(move |column| (row, column)))
    };
    let total = neighbours().count();
    if is_numbered {
        let is_near = |id: u32| id as usize <= 2 * rows.len() + 2;
        let is_vertex = |&(row, column): &(Row, usize)| row.id(column).is_some_and(is_near);
        return sample.iter().all(|row| row.id(0).is_some_and(is_near))
            && neighbours().filter(is_vertex).count() == total;
    }
    let heads: HashSet<_> = rows.iter().map(|row| row.label(0)).collect();
    let known = neighbours().filter(|&(row, column)| heads.contains(&row.label(column))).count();
    let words = neighbours().filter(|&(row, column)| !row.is_number(column)).count();
    2 * known >= total || (step == 2 && words == total)
}

pub fn read(rows: Rows, kind: Kind, context: &mut Context) -> Parsed<Reading> {
    let (preamble, body) = split(rows, kind);
    notice_skipped(preamble.iter().filter(|row| row.as_counts().is_none()), context);
    let mut listed = ListedEdges::with_capacity(body.joined().len() / 2);
    for row in body.iter() {
        listed.declare(row, 0)?;
        let step = if kind == Kind::Weighted { 2 } else { 1 };
        let is_gap =
            |column: usize| (column..column + step).all(|column| row.cell(column) == Cell::Empty);
        for column in (1..row.len()).step_by(step).filter(|&column| !is_gap(column)) {
            if kind == Kind::Weighted
                && row.cell(column + 1) != Cell::Empty
                && row.value(column + 1) == Value::NoEdge
            {
                listed.mention(row, column)?;
                continue;
            }
            let weight =
                if kind == Kind::Weighted { row.need_weight(column + 1)? } else { Number::ONE };
            listed.add(row, [0, column], weight)?;
        }
    }
    if kind == Kind::Plain {
        context.assume_layout("no weights, so each edge weighs 1 (else --format neighbours)");
    }
    let counts: Vec<_> = preamble.iter().filter_map(Row::as_counts).flatten().collect();
    let edges = listed.len();
    let graph = listed
        .into_graph(|met, context| declared_vertices(&counts, met, edges, context), context)?;
    Ok(Reading::new(
        graph,
        if kind == Kind::Weighted { "neighbour rows" } else { "adjacency lists" },
    ))
}

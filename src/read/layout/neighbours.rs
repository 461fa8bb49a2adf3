//! One row for each vertex, with its neighbours.

use foldhash::HashSet;

use super::body::notice_skipped;
use super::counts::declared_vertices;
use super::frame::Frame;
use super::reading::{Evidence, Reading};
use crate::read::build::{Instance, ListedEdges};
use crate::read::context::Context;
use crate::read::error::{ParseError, Parsed};
use crate::read::notation::Value;
use crate::read::number::Number;
use crate::read::options::Format;
use crate::read::purpose::purpose;
use crate::read::table::{Row, Rows};
use crate::read::units::CommonUnit;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Kind {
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
            row.is_wordy()
                && !is_mentioned(row)
                && (row.len() == 1 || purpose(&row.text(0)).is_some())
        }
    };
    let start = rows.take(4).iter().take_while(|&row| is_count(row) || is_title(row)).count();
    (rows.take(start), rows.skip(start))
}

pub fn readings<'t>(frame: &Frame<'t>, wanted: Option<Format>) -> Vec<Reading<'t>> {
    const CLUE: &str = "each row lists the neighbours of its first vertex";
    let rows = frame.rows;
    let widest = rows.sample().iter().map(Row::len).max().unwrap_or(0);
    if widest < 3 && wanted.is_none() {
        return Vec::new();
    }
    let is_ragged = !frame.body.mostly(90, |row| row.len() == frame.width);
    let has_pairs = |row: Row| {
        row.len() % 2 == 1 && (2..row.len().min(40)).step_by(2).all(|column| !row.is_word(column))
    };
    let is_weighted = widest >= 5 && {
        let (_, body) = split(rows, Kind::Weighted);
        body.mostly(75, has_pairs) && lists_its_heads(body, 2)
    };
    let is_plain = (is_ragged && widest > 3 || rows.mostly(60, Row::is_wordy)) && {
        let (_, body) = split(rows, Kind::Plain);
        let has_constant = !is_ragged
            && body.len() > 1
            && (1..widest).any(|column| body.labels_in(column).len() == 1);
        !has_constant
            && (widest > 3 && is_ragged || body.mostly(100, Row::is_wordy))
            && lists_its_heads(body, 1)
    };
    let reading = |format, what, kind, evidence| Reading {
        stands_alone: kind == Kind::Weighted,
        ..Reading::new(format, what, evidence, move |context| read(rows, kind, context))
    };
    let mut readings = vec![
        reading(
            Format::Neighbours,
            "neighbour rows",
            Kind::Weighted,
            Evidence::default().plus(14, CLUE, is_weighted),
        ),
        reading(
            Format::Adjacency,
            "adjacency lists",
            Kind::Plain,
            Evidence::default().plus(13, CLUE, is_plain && !is_weighted),
        ),
    ];
    readings.extend(metis(rows, is_ragged).filter(|_| wanted.is_none()));
    readings
}

/// `n m`, then just the neighbours of each vertex. It would pass for rows that start with their vertex.
fn metis<'t>(rows: Rows, is_ragged: bool) -> Option<Reading<'t>> {
    let counts = rows.first()?.as_counts().filter(|counts| counts.len() > 1)?;
    let (body, code) = (rows.skip(1), counts.get(2).copied().unwrap_or(0));
    let per_vertex =
        code / 100 % 10 + code / 10 % 10 * counts.get(3).map_or(1, |&count| count.min(100));
    let cells = counts[1]
        .checked_mul(2 + code % 10 * 2)?
        .checked_add(counts[0].checked_mul(per_vertex)?)?;
    let fits = is_ragged && body.len() as u64 == counts[0] && body.joined().len() as u64 == cells;
    let fault = ParseError::new(
        "that format is not read: save the graph as rows of vertex, vertex and weight",
    );
    fits.then(|| {
        Reading::broken(
            Format::Adjacency,
            "a METIS graph",
            Evidence::new(25, "the counts fit"),
            fault,
        )
    })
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
        sample
            .iter()
            .flat_map(|row| (1..row.len().min(40)).step_by(step).map(move |column| (row, column)))
    };
    if is_numbered {
        let is_near = |id: u32| id as usize <= 2 * rows.len() + 2;
        let is_vertex = |&(row, column): &(Row, usize)| row.id(column).is_some_and(is_near);
        return sample.iter().all(|row| row.id(0).is_some_and(is_near))
            && neighbours().all(|cell| is_vertex(&cell));
    }
    let heads: HashSet<_> = rows.iter().map(|row| row.label(0)).collect();
    let total = neighbours().count();
    let known = neighbours().filter(|&(row, column)| heads.contains(&row.label(column))).count();
    let words = neighbours().filter(|&(row, column)| !row.is_number(column)).count();
    2 * known >= total || (step == 2 && words == total)
}

fn read(rows: Rows, kind: Kind, context: &mut Context) -> Parsed<Instance> {
    let (preamble, body) = split(rows, kind);
    notice_skipped(preamble.iter().filter(|row| row.as_counts().is_none()), context);
    let mut listed = ListedEdges::with_capacity(body.joined().len() / 2);
    let mut unit = CommonUnit::default();
    for row in body.iter() {
        listed.declare(row, 0)?;
        let step = if kind == Kind::Weighted { 2 } else { 1 };
        let is_gap = |column: usize| (column..column + step).all(|column| row.is_empty_at(column));
        for column in (1..row.len()).step_by(step).filter(|&column| !is_gap(column)) {
            if kind == Kind::Weighted
                && !row.is_empty_at(column + 1)
                && row.value(column + 1) == Value::NoEdge
            {
                listed.mention(row, column)?;
                continue;
            }
            let weight =
                if kind == Kind::Weighted { row.need_weight(column + 1)? } else { Number::ONE };
            if let Some(own) = row.unit(column + 1).filter(|_| kind == Kind::Weighted) {
                unit.check(own, row.line)?;
            }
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
    Ok(Instance::new(
        graph,
        if kind == Kind::Weighted { "neighbour rows" } else { "adjacency lists" },
    ))
}

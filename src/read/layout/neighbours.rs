//! One row for each vertex, with its neighbours.

use foldhash::HashSet;

use super::frame::Frame;
use super::reading::{Evidence, Reading};
use crate::read::error::ParseError;
use crate::read::options::Format;
use crate::read::purpose::purpose;
use crate::read::table::{Row, Rows};

/// The cells for each neighbour: with its weight, or alone.
const WEIGHTED: usize = 2;
pub const PLAIN: usize = 1;

pub struct Lists<'t> {
    pub preamble: Rows<'t>,
    pub body: Rows<'t>,
    /// The cells for each neighbour.
    pub step: usize,
    pub what: &'static str,
}

/// The rows above the vertices' own, and the rest.
fn split(rows: Rows, step: usize) -> (Rows, Rows) {
    let is_mentioned =
        |head: &str| rows.sample().iter().any(|row| row.labels().skip(1).any(|own| own == head));
    let is_count = |row: Row| match row.as_counts().as_deref() {
        Some([_, _]) if step == WEIGHTED && row.len() == 2 => true,
        Some(&[size] | &[size, _]) => {
            size > 1 && (size + 1..=size + 2).contains(&(rows.len() as u64))
        }
        _ => false,
    };
    let is_title = |row: Row| {
        let is_heading = row.len() == 1 || purpose(&row.text(0)).is_some();
        row.is_wordy()
            && ((step == WEIGHTED && row.len() > 1) || (is_heading && !is_mentioned(&row.label(0))))
    };
    let (above, _) = rows.take(4).split_while(|row| is_count(row) || is_title(row));
    (above, rows.skip(above.len()))
}

pub fn readings<'t>(frame: &Frame<'t>, wanted: Option<Format>) -> Vec<Reading<Lists<'t>>> {
    let rows = frame.rows;
    let widest = rows.sample().iter().map(Row::len).max().unwrap_or(0);
    let is_ragged =
        !frame.body.mostly(90, |row| row.len() == frame.width) || frame.counts.len() > 4;
    let has_pairs = |row: Row| {
        row.len() % 2 == 1 && (2..row.len().min(40)).step_by(2).all(|column| !row.is_word(column))
    };
    let is_weighted = widest >= 5 && {
        let (_, body) = split(rows, WEIGHTED);
        body.mostly(75, has_pairs) && lists_its_heads(body, WEIGHTED)
    };
    let is_uneven = is_ragged && widest > 3;
    let is_plain = widest > 2 && !is_weighted && (is_uneven || rows.mostly(60, Row::is_wordy)) && {
        let (_, body) = split(rows, PLAIN);
        let is_constant = |column| body.labels_in(column).len() == 1;
        let has_constant = !is_ragged && body.len() > 1 && (1..widest).any(is_constant);
        !has_constant
            && (is_uneven || body.mostly(100, Row::is_wordy))
            && lists_its_heads(body, PLAIN)
    };
    let layouts = [
        (Format::Neighbours, "neighbour rows", WEIGHTED, is_weighted, 14),
        (Format::Adjacency, "adjacency lists", PLAIN, is_plain, 13),
    ];
    let readings = layouts.into_iter().map(|(format, what, step, fits, points)| {
        let mut evidence = Evidence::default();
        evidence.add(fits, points, "each row lists the neighbours of its first vertex");
        let (preamble, body) = split(rows, step);
        let reading = evidence.reading(format, what, Lists { preamble, body, step, what });
        Reading { stands_alone: step == WEIGHTED && body.len() > 2, ..reading }
    });
    readings.chain(metis(rows).filter(|_| is_ragged && widest > 2 && wanted.is_none())).collect()
}

/// `n m`, then just the neighbours of each vertex. It would pass for rows that start with their vertex.
fn metis<'t>(rows: Rows) -> Option<Reading<Lists<'t>>> {
    let counts = rows.first()?.as_counts().filter(|counts| counts.len() > 1)?;
    let (body, code) = (rows.skip(1), counts.get(2).copied().unwrap_or(0));
    let per_vertex =
        code / 100 % 10 + code / 10 % 10 * counts.get(3).map_or(1, |&count| count.min(100));
    let cells = counts[1]
        .checked_mul(2 + code % 10 * 2)?
        .checked_add(counts[0].checked_mul(per_vertex)?)?;
    let fits = body.len() as u64 == counts[0] && body.joined().len() as u64 == cells;
    let cause = "that format is not read: save the graph as rows of vertex, vertex and weight";
    let evidence = Evidence::new(25, "the counts fit");
    fits.then(|| evidence.broken(Format::Adjacency, "a METIS graph", ParseError::new(cause)))
}

/// Whether the rows start with distinct vertices, which also turn up as neighbours.
fn lists_its_heads<'t>(rows: Rows<'t>, step: usize) -> bool {
    if !rows.are_distinct(0) {
        return false;
    }
    let own = |row: Row<'t>| (1..row.len().min(40)).step_by(step).map(move |column| (row, column));
    let neighbours = || rows.sample().iter().flat_map(own);
    let is_numbered = rows.sample().iter().all(|row| row.id(0).is_some());
    let is_near =
        |(row, at): (Row, usize)| row.id(at).is_some_and(|id| id as usize <= 2 * rows.len() + 2);
    if is_numbered && neighbours().chain(rows.sample().iter().map(|row| (row, 0))).all(is_near) {
        return true;
    }
    let heads: HashSet<_> = rows.iter().map(|row| row.label(0)).collect();
    let is_head = |&(row, column): &(Row, usize)| heads.contains(&row.label(column));
    let (known, all) = (neighbours().filter(is_head).count(), neighbours().count());
    match is_numbered {
        true => known == all,
        false => {
            2 * known >= all
                || (step == WEIGHTED && neighbours().all(|(row, at)| !row.is_number(at)))
        }
    }
}

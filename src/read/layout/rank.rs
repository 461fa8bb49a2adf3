//! Gathers the readings of a table, and takes the best or says why there is none.

use std::cmp::Reverse;

use super::benchmark::{self, Sections};
use super::block::Block;
use super::cross::{self, CrossTable};
use super::frame::Frame;
use super::neighbours::{self, Lists};
use super::points::{self, Coordinates};
use super::reading::{Points, Reading};
use super::stream::{self, Stream};
use super::{broken, edges, matrix};
use crate::read::build::Grid;
use crate::read::context::Context;
use crate::read::error::{ParseError, Parsed};
use crate::read::options::Format;
use crate::read::table::Ends;

/// The user is told of a rival that is no further behind than this.
const NEAR: Points = 4;
/// A rejected reading with this much support is worth naming.
const WORTH_NAMING: Points = 6;

/// What each row and column of a table holds.
pub enum Layout<'t> {
    Benchmark(Sections<'t>),
    Matrix(Block<'t>, Grid<'t>),
    Cross(CrossTable<'t>),
    Edges(Frame<'t>, Ends),
    Points(Coordinates),
    Neighbours(Lists<'t>),
    /// Bare numbers, which make a matrix or else x y pairs.
    Stream(Stream<'t>, Option<Grid<'t>>),
}

/// The best reading, and the formats of those that came near it. With a `wanted` format, only its
/// readings compete, and the best is taken however weak it is.
pub fn choose<'t>(
    wanted: Option<Format>,
    frame: &Frame<'t>,
    context: &Context,
) -> Parsed<(Reading<Layout<'t>>, Vec<String>)> {
    let mut readings = Vec::new();
    offer(&mut readings, benchmark::readings(frame.rows, wanted), Layout::Benchmark);
    let matrix = |(block, grid)| Layout::Matrix(block, grid);
    offer(&mut readings, matrix::readings(frame.rows, context), matrix);
    offer(&mut readings, cross::reading(frame.rows, context), Layout::Cross);
    readings.extend(broken::readings(frame));
    let edges = |(frame, ends)| Layout::Edges(frame, ends);
    offer(&mut readings, edges::readings(frame, wanted, context), edges);
    offer(&mut readings, points::readings(frame, context), Layout::Points);
    offer(&mut readings, neighbours::readings(frame, wanted), Layout::Neighbours);
    let stream = |(stream, grid)| Layout::Stream(stream, grid);
    offer(&mut readings, stream::readings(frame, wanted, context), stream);
    readings.retain(|reading| wanted.is_none_or(|format| reading.format == format));
    readings.sort_by_key(|reading| (Reverse(reading.evidence.total()), reading.layout.is_err()));

    if !readings.first().is_some_and(|best| wanted.is_some() || best.evidence.total() > 0) {
        let miss = nearest_miss(&readings)
            .filter(|_| !frame.is_only_text())
            .map(|cause| frame.body.joined().fault(cause));
        return Err(miss.unwrap_or_else(|| stream::misfit(frame, wanted)));
    }
    let best = readings.remove(0);
    let total = best.evidence.total();
    readings.retain(|rival| {
        let is_near = rival.evidence.total() >= (total - NEAR).max(2);
        is_near && rival.format != best.format && rival.layout.is_ok()
    });
    if let Some(rival) = readings.first().filter(|rival| rival.evidence.total() == total) {
        let [a, b] =
            [&best, rival].map(|tied| format!("{} ({})", tied.what, tied.evidence.reason()));
        let flags = format!("--format {} or --format {}", best.format, rival.format);
        return Err(ParseError::new(format!("this could be {a} or {b}: say which with {flags}")));
    }
    let mut rivals: Vec<_> = readings.iter().map(|rival| rival.format.to_string()).collect();
    rivals.dedup();
    Ok((best, rivals))
}

fn offer<'t, T>(
    all: &mut Vec<Reading<Layout<'t>>>,
    own: impl IntoIterator<Item = Reading<T>>,
    wrap: impl Fn(T) -> Layout<'t>,
) {
    all.extend(own.into_iter().map(|reading| reading.map(&wrap)));
}

fn nearest_miss(rejected: &[Reading<Layout>]) -> Option<String> {
    let nearest = rejected.iter().find(|reading| reading.evidence.support() >= WORTH_NAMING)?;
    let (what, objection, format) = (&nearest.what, nearest.evidence.objection()?, nearest.format);
    Some(format!(
        "this is no graph in a known layout: it comes closest to {what}, but {objection}; \
         --format {format} tries that all the same"
    ))
}

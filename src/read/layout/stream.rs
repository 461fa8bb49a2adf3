//! Bare numbers that are wrapped anywhere: a matrix, a triangle or x y pairs.

use super::body::LONGEST_TITLE;
use super::frame::Frame;
use super::reading::{Evidence, Reading};
use crate::present::counted;
use crate::read::bounds;
use crate::read::build::{Grid, Shape};
use crate::read::context::Context;
use crate::read::error::ParseError;
use crate::read::notation::Value;
use crate::read::number::Number;
use crate::read::options::Format;
use crate::read::table::{Row, Rows};

/// The numbers, perhaps after some that give the size.
#[derive(Clone, Copy)]
pub struct Stream<'t> {
    pub titles: Rows<'t>,
    pub counts: Row<'t>,
    pub cells: Row<'t>,
}

type StreamReading<'t> = Reading<(Stream<'t>, Option<Grid<'t>>)>;

pub fn readings<'t>(
    frame: &Frame<'t>,
    wanted: Option<Format>,
    context: &Context,
) -> Vec<StreamReading<'t>> {
    // Even rows of two to four are edges or points, unless the numbers themselves show a matrix.
    let is_narrow = matches!(frame.width, 2 | 3) && frame.is_even();
    let could_be_records =
        frame.width == 4 && frame.body.len() > 2 && frame.is_even() && !context.expects_points();
    let mut has_guess = (is_narrow || could_be_records || frame.named > 0) && wanted.is_none();
    let mut readings = Vec::new();
    for stream in Stream::each_way(frame.rows) {
        if first_word(stream.cells.slice(0..100)).is_some() {
            continue;
        }
        let as_matrix = |shape| stream.as_matrix(shape, is_narrow, wanted.is_some());
        let mut own: Vec<_> = Shape::ALL.into_iter().filter_map(as_matrix).collect();
        own.extend(stream.as_points(frame, context.expects_points() && wanted.is_none()));
        own.retain(|reading| !has_guess || reading.evidence.total() > 15);
        has_guess |= wanted.is_none() && own.iter().any(|reading| reading.evidence.total() > 0);
        readings.append(&mut own);
    }
    readings
}

fn first_word(cells: Row) -> Option<usize> {
    cells.values().position(|value| matches!(value, Value::Word | Value::Failed))
}

impl<'t> Stream<'t> {
    /// Each way to split off a size, the likeliest first.
    fn each_way(rows: Rows<'t>) -> [Self; 2] {
        let top = rows.take(LONGEST_TITLE.min(rows.len().saturating_sub(1)));
        let (titles, _) = top.split_while(|row| row.is_word(0));
        let (body, all) = (rows.skip(titles.len()), rows.skip(titles.len()).joined());
        let after = |count| Self { titles, counts: all.slice(0..count), cells: all.skip(count) };
        match (body.first(), body.get(1)) {
            (Some(first), Some(second)) if first.len() <= 2 && first.len() < second.len() => {
                [after(first.len()), after(0)]
            }
            _ => [after(0), after(1)],
        }
    }

    fn grid(self, shape: Shape) -> Option<Grid<'t>> {
        let size = shape.size_for(self.cells.len()).filter(|&size| self.agrees_with(size))?;
        Some(Grid::of_stream(shape, size, self.cells))
    }

    fn agrees_with(self, size: usize) -> bool {
        self.counts.len() == 0 || self.counts.count(0) == Some(size as u64)
    }

    fn as_matrix(
        self,
        shape: Shape,
        is_narrow: bool,
        is_wanted: bool,
    ) -> Option<StreamReading<'t>> {
        let grid = self.grid(shape)?;
        let (size, is_blank, is_even) =
            (grid.size(), grid.has_blank_diagonal(), grid.has_even_diagonal());
        let is_evident = match (shape, size) {
            (Shape::Full, 3) => is_blank && grid.looks_symmetric(),
            (Shape::Full, 4..) => grid.looks_symmetric() || (size > 5 && is_even && !is_narrow),
            _ => size >= 5 && is_blank && !is_narrow,
        };
        // The lower triangle is the usual one, unless only the upper gives true distances.
        let is_upper = || {
            let lower = self.grid(Shape::Lower { diagonal: false });
            size >= 8 && detours(&grid) == 0.0 && lower.is_some_and(|lower| detours(&lower) > 0.1)
        };
        let by_rows = |points| Evidence::new(points, "bare numbers, by rows");
        let evidence = match shape {
            _ if is_evident => Evidence::new(16, "the numbers mirror each other"),
            _ if (size > 1 && is_blank) || (size > 2 && is_even) => {
                Evidence::new(6, "bare numbers, with a diagonal")
            }
            Shape::Full if size > 1 => by_rows(1),
            Shape::Lower { diagonal: false } if size > 2 => by_rows(4),
            Shape::Upper { diagonal: false } if size > 2 => by_rows(if is_upper() { 5 } else { 3 }),
            _ => is_wanted.then(Evidence::default)?,
        };
        Some(evidence.reading(shape.format(), &grid.described(), (self, Some(grid))))
    }

    fn as_points(self, frame: &Frame, has_flag: bool) -> Option<StreamReading<'t>> {
        let (cells, size) = (self.cells, self.cells.len() / 2);
        if size == 0 || cells.len() % 2 == 1 || !self.agrees_with(size) {
            return None;
        }
        // Pairs are not split across lines, unless all lines are cut to one length.
        let full_rows = frame.body.take(frame.body.len().saturating_sub(1));
        let is_tidy = full_rows.mostly(100, |row| row.len() == frame.width)
            || full_rows.is_empty()
            || frame.body.mostly(100, |row| row.len() % 2 == 0);
        let has_wrong_size = self.counts.len() == 0 && matches!(frame.counts.len(), 1 | 2);
        let mut evidence = Evidence::new(2, "bare numbers, as x y pairs");
        evidence.add(has_flag, 10, "--metric or --round is given");
        evidence.add(!is_tidy || has_wrong_size, -2, "the lines do not hold whole pairs");
        Some(evidence.reading(Format::Points, "x y pairs", (self, None)))
    }
}

/// Among some triples of vertices, the share in which two edges are lighter than the third.
fn detours(grid: &Grid) -> f64 {
    const PICKED: usize = 12;
    let count = grid.size().min(PICKED);
    let spread = |index: usize| index * grid.size() / count;
    let weight = |a, b| grid.value(spread(a), spread(b)).number().map_or(f64::NAN, Number::to_f64);
    let triples = (0..count).flat_map(|c| (0..c).flat_map(move |b| (0..b).map(move |a| (a, b, c))));
    let is_true = |&(a, b, c): &(usize, usize, usize)| {
        let sides = [weight(a, b), weight(b, c), weight(a, c)];
        let longest = sides.into_iter().fold(0.0, f64::max);
        // The margin allows for rounding.
        longest <= 1.05 * (sides.iter().sum::<f64>() - longest)
    };
    1.0 - triples.clone().filter(is_true).count() as f64 / triples.count() as f64
}

/// What is wrong with a table that no layout comes close to.
pub fn misfit(frame: &Frame, wanted: Option<Format>) -> ParseError {
    let ([Stream { cells, .. }, _], all) = (Stream::each_way(frame.rows), frame.rows.joined());
    if let Some(format) = wanted {
        let cells = counted(all.len(), "cell");
        return ParseError::new(format!("{cells} do not fit --format {format}"));
    }
    if let Some(last) = frame.rows.last().filter(|_| frame.is_only_text()) {
        return last.fault("no rows of data follow this text");
    }
    if let Some(column) = first_word(cells) {
        let rest = ", and the table is no matrix, edge list or list of points";
        return cells.unexpected(column, "number").reworded(|cause| cause + rest);
    }
    if let Some(Err(error)) = all.count(0).filter(|&count| count > 0).map(bounds::vertex_count) {
        return error.on(all.line);
    }
    let odd = frame.body.iter().find(|row| row.len() != frame.width).or(frame.body.last());
    let numbers = counted(cells.len(), "number");
    let cause = format!(
        "{numbers} in these rows make no matrix, triangle, edge list or x y pairs; --format names the layout"
    );
    ParseError::at(odd.map_or(1, |row| row.line), cause)
}

//! Bare numbers that are wrapped anywhere: a matrix, a triangle or x y pairs.

use super::frame::{Frame, LONGEST_TITLE, notice_skipped};
use super::matrix::report_size_line;
use crate::graph::Labels;
use crate::present::counted;
use crate::read::bounds;
use crate::read::context::{Context, Reading};
use crate::read::coordinates::{self, Axes};
use crate::read::error::{ParseError, Parsed};
use crate::read::grid::{Grid, Shape};
use crate::read::table::{Row, Rows, Value};

const WITH_DIAGONAL: [Shape; 3] =
    [Shape::Full, Shape::Lower { diagonal: true }, Shape::Upper { diagonal: true }];
const LOWER: Shape = Shape::Lower { diagonal: false };
const UPPER: Shape = Shape::Upper { diagonal: false };

pub struct Stream<'t> {
    numbers: Numbers<'t>,
    /// `None` for points.
    grid: Option<Grid<'t>>,
    assumption: Option<String>,
}

/// The numbers, perhaps after some that give the size.
#[derive(Clone, Copy)]
struct Numbers<'t> {
    titles: Rows<'t>,
    counts: Row<'t>,
    cells: Row<'t>,
}

impl<'t> Numbers<'t> {
    /// Each way to split off a size, the likeliest first.
    fn readings(rows: Rows<'t>) -> Vec<Self> {
        let start = rows
            .take(LONGEST_TITLE.min(rows.len().saturating_sub(1)))
            .iter()
            .take_while(|row| row.value(0) == Value::Word)
            .count();
        let (titles, body) = (rows.take(start), rows.skip(start));
        let after = |count| Self {
            titles,
            counts: body.joined().slice(0..count),
            cells: body.joined().skip(count),
        };
        match (body.first(), body.get(1)) {
            (Some(first), Some(second)) if first.len() <= 2 && first.len() < second.len() => {
                vec![after(first.len()), after(0)]
            }
            _ => vec![after(0), after(1)],
        }
    }

    fn agrees_with(self, size: usize) -> bool {
        self.counts.len() == 0 || self.counts.count(0) == Some(size as u64)
    }

    fn grid(self, shape: Shape) -> Option<Grid<'t>> {
        let size = shape.size_for(self.cells.len()).filter(|&size| self.agrees_with(size))?;
        Some(Grid::of_stream(shape, size, self.cells))
    }

    fn as_matrix(self, grid: Grid<'t>) -> Stream<'t> {
        Stream { numbers: self, grid: Some(grid), assumption: None }
    }

    fn as_points(self) -> Option<Stream<'t>> {
        let count = self.cells.len();
        let fits = count > 0 && count.is_multiple_of(2) && self.agrees_with(count / 2);
        fits.then_some(Stream { numbers: self, grid: None, assumption: None })
    }

    /// A triangle with no diagonal: the lower one, unless only the upper gives true distances.
    fn as_triangle(self) -> Option<Stream<'t>> {
        let (lower, upper) = (self.grid(LOWER).filter(|grid| grid.size() > 2)?, self.grid(UPPER)?);
        let is_upper = lower.size() >= 8 && detours(&lower) > 0.1 && detours(&upper) == 0.0;
        let (grid, other) = if is_upper { (upper, "lower") } else { (lower, "upper") };
        let points = if self.as_points().is_some() { " or points" } else { "" };
        let assumption = format!("bare numbers, by rows (else --format {other}{points})");
        Some(Stream { assumption: Some(assumption), ..self.as_matrix(grid) })
    }
}

/// Among some triples of vertices, the share in which two edges are lighter than the third.
fn detours(grid: &Grid) -> f64 {
    const PICKED: usize = 12;
    let count = grid.size().min(PICKED);
    let weight =
        |a: usize, b: usize| match grid.value(a * grid.size() / count, b * grid.size() / count) {
            Value::Number(weight) => weight.to_f64(),
            _ => f64::NAN,
        };
    let (mut triples, mut shortcuts) = (0.0, 0.0);
    for (a, b, c) in
        (0..count).flat_map(|c| (0..c).flat_map(move |b| (0..b).map(move |a| (a, b, c))))
    {
        let sides = [weight(a, b), weight(b, c), weight(a, c)];
        let longest = sides.into_iter().fold(0.0, f64::max);
        // The margin allows for rounding.
        let is_true = longest <= 1.05 * (sides.iter().sum::<f64>() - longest);
        triples += 1.0;
        shortcuts += f64::from(u8::from(!is_true));
    }
    shortcuts / triples
}

/// A stream that its own numbers show to be a matrix, by its diagonal or its symmetry.
pub fn evident(rows: Rows) -> Option<Stream> {
    // Rows of two or three are more likely edges or points.
    let is_narrow = || matches!(rows.usual_width(), 2 | 3);
    Numbers::readings(rows).into_iter().find_map(|numbers| {
        let is_evident = |grid: &Grid| match grid.shape {
            Shape::Full if grid.size() >= 4 => {
                (grid.size() > 5 && grid.has_even_diagonal() && !is_narrow()) || grid.is_symmetric()
            }
            Shape::Full => grid.size() == 3 && grid.has_blank_diagonal() && grid.is_symmetric(),
            _ => grid.size() >= 5 && grid.has_blank_diagonal() && !is_narrow(),
        };
        let grid =
            WITH_DIAGONAL.into_iter().filter_map(|shape| numbers.grid(shape)).find(is_evident)?;
        numbers
            .cells
            .slice(0..100)
            .values()
            .all(|value| value != Value::Word)
            .then(|| numbers.as_matrix(grid))
    })
}

/// The best reading of a table that is nothing else.
pub fn likeliest<'t>(rows: Rows<'t>, frame: &Frame, context: &Context) -> Parsed<Stream<'t>> {
    let readings = Numbers::readings(rows);
    let cells = readings[0].cells;
    if let Some(column) =
        cells.values().position(|value| matches!(value, Value::Word | Value::Failed))
    {
        let problem = cells.unexpected(column, "number");
        let cause =
            format!("{}, and the table is no matrix, edge list or list of points", problem.cause);
        return Err(ParseError { cause, ..problem });
    }
    // Pairs are not split across lines, unless all lines are cut to one length.
    let body = frame.body.take(frame.body.len().saturating_sub(1));
    let is_tidy = body.iter().all(|row| row.len() == frame.width)
        || frame.body.iter().all(|row| row.len() % 2 == 0);
    let read = |numbers: Numbers<'t>| {
        let has_diagonal = |grid: &Grid| {
            grid.has_blank_diagonal() || (grid.size() > 2 && grid.has_even_diagonal())
        };
        let matrix =
            || WITH_DIAGONAL.into_iter().filter_map(|shape| numbers.grid(shape)).find(has_diagonal);
        let points = || {
            let has_wrong_size = numbers.counts.len() == 0 && matches!(frame.counts.len(), 1 | 2);
            let assumption =
                Some("bare numbers, as x y pairs (else --format lower or edges)".to_owned());
            numbers
                .as_points()
                .filter(|_| is_tidy && !has_wrong_size)
                .map(|points| Stream { assumption, ..points })
        };
        (numbers.as_points().filter(|_| context.expects_points()))
            .or_else(|| matrix().map(|grid| numbers.as_matrix(grid)))
            .or_else(|| numbers.as_triangle())
            .or_else(points)
            .or_else(|| {
                numbers
                    .grid(Shape::Full)
                    .filter(|grid| grid.size() > 1)
                    .map(|grid| numbers.as_matrix(grid))
            })
    };
    readings.iter().copied().find_map(read).ok_or_else(|| {
        if let Some(Err(problem)) = rows.joined().count(0).filter(|&count| count > 0).map(bounds::vertex_count) { return problem.on(rows.joined().line);
        }
        let odd = frame.body.iter().find(|row| row.len() != frame.width).or(frame.body.last());
        let numbers = counted(cells.len(), "number");
        let cause = format!("{numbers} in these rows make no matrix, triangle, edge list or x y pairs; --format names the layout");
        ParseError::at(odd.map_or(1, |row| row.line), cause)
    })
}

pub fn as_matrix(rows: Rows, shape: Shape) -> Parsed<Stream> {
    let readings = Numbers::readings(rows);
    let found = readings.iter().find_map(|numbers| Some(numbers.as_matrix(numbers.grid(shape)?)));
    found.ok_or_else(|| misfit(rows, &format!("a {}", shape.name())))
}

pub fn as_points(rows: Rows) -> Parsed<Stream> {
    let found = Numbers::readings(rows).into_iter().find_map(Numbers::as_points);
    found.ok_or_else(|| misfit(rows, "x y pairs"))
}

fn misfit(rows: Rows, what: &str) -> ParseError {
    ParseError::new(format!("{} cannot make {what}", counted(rows.joined().len(), "cell")))
}

impl Stream<'_> {
    pub fn read(self, context: &mut Context) -> Parsed<Reading> {
        let Numbers { titles, counts, cells } = self.numbers;
        notice_skipped(titles.iter(), context);
        context.assumptions.extend(self.assumption);
        let size = self.grid.as_ref().map_or(cells.len() / 2, Grid::size);
        let labels = Labels::one_to(bounds::vertex_count(size as u64)?);
        let counts: Vec<_> = (0..counts.len()).filter_map(|column| counts.count(column)).collect();
        report_size_line(&counts, size, context);
        match self.grid {
            Some(grid) => {
                let grid = grid.narrowed(context);
                let layout = grid.shape.name();
                Ok(Reading::new(grid.into_graph(labels, None, context)?, layout))
            }
            None => {
                let point =
                    |pair: Row| Ok([pair.need_coordinate(0)?, pair.need_coordinate(1)?, 0.0]);
                let points = cells.chunks(2).map(point).collect::<Parsed<_>>()?;
                coordinates::measure(
                    labels,
                    points,
                    Axes::Unnamed,
                    |index| cells.line_of(2 * index),
                    context,
                )
            }
        }
    }
}

//! Matrices and triangles that are written one row a line, with or without labels.

mod broken;
mod surround;

use std::borrow::Cow;

pub use broken::refuse_broken;
use foldhash::HashSet;
use surround::{Surround, margins};

use super::frame::{LONGEST_PREAMBLE, notice_skipped};
use crate::graph::Labels;
use crate::read::context::{Context, Reading};
use crate::read::error::{ParseError, Parsed};
use crate::read::grid::{Grid, Shape};
use crate::read::number::Number;
use crate::read::table::{Cell, Row, Rows, Value};
use crate::read::{bounds, limits, names};

pub struct Matrix<'t> {
    surround: Surround<'t>,
    grid: Grid<'t>,
}

/// Finds a matrix that fills the table. If it is `doubted`, only a plain case counts.
pub fn find(rows: Rows, wanted: Option<Shape>, doubted: bool) -> Option<Matrix> {
    find_above(rows, rows.len(), wanted, doubted).or_else(|| {
        // A last row with one cell may be a start vertex or a footnote.
        let has_trailer =
            rows.len() > 3 && rows.last()?.len() == 1 && rows.get(rows.len() - 2)?.len() > 2;
        has_trailer.then(|| find_above(rows, rows.len() - 1, wanted, doubted))?
    })
}

fn find_above(rows: Rows, end: usize, wanted: Option<Shape>, doubted: bool) -> Option<Matrix> {
    let (rows, trailer) = (rows.take(end), rows.skip(end));
    let mut count_rows = 0;
    for start in 0..rows.len().min(LONGEST_PREAMBLE) {
        let (above, body) = (rows.take(start), rows.skip(start));
        let (first, last) = (body.first()?, body.last()?);
        let headers = [above.last().filter(|_| start > 0), None];
        if body.len() <= first.len().max(last.len()) + 1 {
            for header in headers.into_iter().skip(usize::from(start == 0)) {
                let preamble = above.take(start - usize::from(header.is_some()));
                let guesses = margins(body)
                    .map(|margin| Surround::new(preamble, header, body, margin, trailer));
                let mut found = guesses
                    .filter(|guess| guess.has_fitting_top())
                    .filter_map(|guess| guess.fit(wanted));
                if let Some(matrix) = found.find(|matrix| {
                    matrix.is_credible(doubted)
                        || wanted.is_some_and(|shape| matrix.could_be(shape))
                }) {
                    return Some(matrix);
                }
            }
        }
        count_rows += usize::from(!first.has_word());
        if count_rows > 3 {
            break;
        }
    }
    None
}

impl<'t> Matrix<'t> {
    /// A few rows of edges or points can have a matrix's shape by chance.
    fn is_credible(&self, doubted: bool) -> bool {
        let (surround, grid, size) = (&self.surround, &self.grid, self.grid.size());
        let counts = surround.counts();
        let is_announced = counts.first() == Some(&(size as u64));
        let starts_with_header =
            surround.body.first().is_some_and(|row| surround.weights(row).is_wordy());
        let has_few_words = !starts_with_header
            && surround.body.mostly(60, |row| !surround.weights(row).has_word());
        let has_weights =
            size == 1 || surround.body.iter().any(|row| surround.weights(row).len() > 0);
        let is_named = surround.header.is_none_or(Row::is_wordy);
        let is_untitled = surround.preamble.iter().all(|row| row.as_counts().is_some());
        let fits_counts = is_announced || counts.is_empty() || size >= 4;
        if !has_few_words || !has_weights || !fits_counts {
            return false;
        }
        if grid.shape != Shape::Full {
            // "1", then "n m", then an edge is one test case of a programming contest.
            let is_contest = surround.margin == 0
                && surround
                    .body
                    .first()
                    .is_some_and(|row| row.count(0) == Some(1) && row.len() == 1);
            return match size {
                _ if doubted => size >= 4 && surround.margin == 0 && surround.header.is_none(),
                ..=2 => is_untitled && is_named && (is_announced || grid.has_blank_diagonal()),
                3 => is_named && (is_announced || !is_contest),
                _ => true,
            };
        }
        let is_plain = grid.has_blank_diagonal() && grid.is_symmetric();
        let is_even = surround.body.iter().all(|row| surround.weights(row).len() == size);
        let is_labelled =
            surround.header_matches_rows() && is_even && (size > 3 || (size > 1 && is_named));
        match size {
            _ if self.starts_with_labels() => false,
            1 => {
                is_plain
                    && is_untitled
                    && is_named
                    && (surround.margin == 0 || surround.header_matches_rows())
            }
            _ if is_plain || (is_labelled && !doubted) => true,
            _ if doubted => false,
            2 => {
                grid.has_blank_diagonal()
                    && surround.header.is_none()
                    && (surround.margin == 0 || is_announced)
            }
            3 => grid.has_blank_diagonal() || (grid.has_even_diagonal() && grid.is_symmetric()),
            _ if grid.has_blank_diagonal() => true,
            4 => is_even && (grid.has_even_diagonal() || grid.is_symmetric() || counts == [4]),
            _ => is_even && (is_announced || counts.is_empty()),
        }
    }

    /// Whether this is a fair reading of a table that the user says has this shape.
    fn could_be(&self, shape: Shape) -> bool {
        let fits_counts =
            self.surround.counts().first().is_none_or(|&count| count == self.grid.size() as u64);
        fits_counts
            && !self.starts_with_labels()
            && (shape == Shape::Full) == (self.grid.shape == Shape::Full)
    }

    /// Whether the first row and column, taken here for weights, are numbers used as labels.
    fn starts_with_labels(&self) -> bool {
        let (grid, size) = (&self.grid, self.grid.size());
        let Some(first) = self.surround.body.first() else { return false };
        let is_bare = self.surround.margin == 0 && self.surround.header.is_none();
        if !is_bare || grid.shape != Shape::Full || size < 3 {
            return false;
        }
        let corner = first.cell(0);
        let is_mirrored =
            (1..size).all(|i| first.id(i).is_some() && grid.value(0, i) == grid.value(i, 0));
        let counts_up = self.surround.body.skip(1).counts_up(0) && first.id(1) <= Some(1);
        let stands_out =
            (1..size).all(|i| grid.value(i, i) != grid.value(0, 0) && grid.value(i, i).is_blank());
        // Points on a line give 0 1 2 3 as true distances, and so may a small exercise.
        let is_line =
            || (2..size).all(|i| grid.value(1, i) == Value::Number(Number::whole(i as i64 - 1)));
        is_mirrored
            && (stands_out
                || grid.value(0, 0) == Value::Word
                || (counts_up && (corner == Cell::Empty || (size > 7 && !is_line()))))
    }

    fn labels(&self, context: &mut Context) -> Parsed<Labels> {
        let (surround, size) = (&self.surround, self.grid.size());
        let heads = surround.heads();
        let mut names: Vec<Cow<str>> = match heads {
            _ if surround.margin > 0 => surround.body.iter().map(|row| row.label(0)).collect(),
            Some(heads) if heads.len() >= size => heads.skip(heads.len() - size).labels().collect(),
            _ => self
                .names_above()
                .map_or_else(Vec::new, |rows| rows.iter().map(|row| row.label(0)).collect()),
        };
        if names.is_empty() {
            return Ok(Labels::one_to(size));
        }
        if names.len() < size {
            let is_lower = matches!(self.grid.shape, Shape::Lower { .. });
            names.insert(
                if is_lower { 0 } else { names.len() },
                self.label_without_row(is_lower, &names)?,
            );
        } else if let Some(heads) = heads.filter(|heads| heads.len() >= size) {
            let across: Vec<_> = heads.skip(heads.len() - size).labels().collect();
            let is_same_set = || HashSet::from_iter(&across) == HashSet::from_iter(&names);
            if across != names && is_same_set() {
                return Err(ParseError::at(
                    heads.line,
                    "the columns are not in the same order as the rows",
                ));
            }
        }
        Ok(names::distinct_labels(names.into_iter(), context))
    }

    /// One name a line, above the matrix.
    fn names_above(&self) -> Option<Rows<'t>> {
        let preamble = self.surround.preamble;
        let names = preamble.skip(preamble.len().checked_sub(self.grid.size())?);
        (names.len() > 1 && names.iter().all(|row| row.len() == 1 && row.is_wordy()))
            .then_some(names)
    }

    /// In a triangle with no diagonal, the first or last vertex may be named only in the header.
    fn label_without_row(&self, is_lower: bool, names: &[Cow<'t, str>]) -> Parsed<Cow<'t, str>> {
        let body = self.surround.body;
        let from_header = self.surround.heads().and_then(|heads| {
            let before_first =
                heads.labels().position(|head| head == names[0]).and_then(|at| at.checked_sub(1));
            let column = if is_lower {
                before_first.or(heads.len().checked_sub(names.len()))
            } else {
                heads.len().checked_sub(1)
            };
            column.map(|column| heads.label(column))
        });
        let by_counting = || {
            let first = body.first()?.id(0)?;
            let number = if is_lower { first.checked_sub(1)? } else { first + names.len() as u32 };
            Some(number.to_string().into())
        };
        from_header.or_else(by_counting).ok_or_else(|| {
            let (end, line) = (if is_lower { "first" } else { "last" }, body.joined().line);
            ParseError::at(
                line,
                format!("the triangle's {end} vertex has no label: add a row for it"),
            )
        })
    }

    pub fn read(self, context: &mut Context) -> Parsed<Reading> {
        let surround = self.surround;
        let size = bounds::vertex_count(self.grid.size() as u64)?;
        let titles = surround
            .preamble
            .take(surround.preamble.len() - self.names_above().map_or(0, Rows::len));
        notice_skipped(
            titles.iter().filter(|row| row.as_counts().is_none()).chain(surround.trailer.iter()),
            context,
        );
        report_size_line(&surround.counts(), size, context);
        let is_short =
            surround.body.len() < size && surround.header.is_none() && surround.counts().is_empty();
        if is_short && surround.margin == 0 {
            let format =
                if matches!(self.grid.shape, Shape::Lower { .. }) { "lower" } else { "upper" };
            context.assume_layout(format!("no diagonal (else --format {format}-diag)"));
        }
        if surround.margin > 0
            && surround
                .header
                .is_some_and(|header| header.count(0).is_some() && header.len() > size)
        {
            context.assume("the first row and column are labels");
        }
        if let Some(column) =
            surround.last_column.filter(|&column| surround.limit_column != Some(column))
        {
            context.notice(format!("skipped column {}, after the weights", column + 1));
        }
        let labels = self.labels(context)?;
        let limits = limits::in_column(
            surround.body,
            surround.limit_column.filter(|_| surround.body.len() == size),
        )?;
        let grid = self.grid.narrowed(context);
        let layout = grid.shape.name();
        Ok(Reading::new(grid.into_graph(labels, None, context)?, layout).with_limits(limits))
    }
}

/// Checks the numbers above a matrix against its size.
pub fn report_size_line(counts: &[u64], size: usize, context: &mut Context) {
    if let Some(&declared) = counts.first() {
        context.compare_count("vertices", declared, size);
    }
    if let Some(other) = counts.iter().skip(1).find(|&&count| count != size as u64) {
        context.notice(format!(
            "the {other} after the size is not used; a degree limit is set with -d"
        ));
    }
}

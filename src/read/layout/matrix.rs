//! Matrices and triangles that are written one row a line, with or without labels.

use std::borrow::Cow;

use super::frame::{Frame, LONGEST_PREAMBLE, notice_skipped};
use crate::graph::Labels;
use crate::read::context::{Context, Reading, counted};
use crate::read::error::{Parsed, Problem};
use crate::read::grid::{Grid, Shape};
use crate::read::number::Number;
use crate::read::roles::{Role, role};
use crate::read::table::{Cell, Row, Rows, Value};
use crate::read::{bounds, limits, names};

pub struct Matrix<'t> {
    surround: Surround<'t>,
    grid: Grid<'t>,
}

/// One guess at where the weights start.
#[derive(Clone, Copy)]
struct Surround<'t> {
    /// Titles and counts, without the header.
    preamble: Rows<'t>,
    header: Option<Row<'t>>,
    body: Rows<'t>,
    /// The columns before the weights. The first holds labels.
    margin: usize,
    trailer: Rows<'t>,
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
                let guesses = margins(body).map(|margin| Surround {
                    preamble,
                    header,
                    body,
                    margin,
                    trailer,
                });
                let mut found = guesses
                    .filter(|guess| guess.has_fitting_top())
                    .filter_map(|guess| guess.fit(wanted));
                if let Some(matrix) =
                    found.find(|matrix| wanted.is_some() || matrix.is_credible(doubted))
                {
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

/// The numbers of label columns worth trying.
fn margins(body: Rows) -> std::ops::RangeInclusive<usize> {
    let has_words = |column| body.mostly(50, |row| row.value(column) == Value::Word);
    match (has_words(0), body.len() > 2 && has_words(1)) {
        (_, true) => 2..=2,
        (true, false) => 1..=2,
        (false, false) => 0..=1,
    }
}

fn is_blank(value: Value) -> bool {
    matches!(value, Value::NoEdge | Value::Number(Number::ZERO))
}

impl<'t> Surround<'t> {
    fn weights(&self, row: Row<'t>) -> Row<'t> {
        let end = self.limit_column().filter(|&column| column >= self.margin);
        row.slice(self.margin..end.unwrap_or(row.len()))
    }

    fn limit_column(&self) -> Option<usize> {
        let header = self.header?;
        let is_limit = |&column: &usize| {
            header.value(column) == Value::Word && role(&header.text(column)) == Some(Role::Limit)
        };
        let column = [1, header.len().saturating_sub(1)].into_iter().find(is_limit)?;
        // Without a corner cell, the header is one column short.
        let lacks_corner = header.len() + 1 == self.body.first()?.len() && !header.table.has_gaps;
        Some(column + usize::from(lacks_corner))
    }

    /// The header's labels, perhaps after a corner cell.
    fn heads(&self) -> Option<Row<'t>> {
        let header = self.header?;
        let ends_in_limit = self.limit_column().is_some_and(|column| column >= self.margin);
        Some(header.slice(header.indent()..header.len() - usize::from(ends_in_limit)))
    }

    fn counts(&self) -> Vec<u64> {
        self.preamble.iter().filter_map(Row::as_counts).flatten().collect()
    }

    /// Whether the header has the row labels, though in a triangle it may lack the first or the last.
    fn header_matches_rows(&self) -> bool {
        let Some(heads) = self.heads().filter(|_| self.margin > 0) else { return false };
        let known: foldhash::HashSet<_> = heads.labels().collect();
        let labels: foldhash::HashSet<_> = self.body.iter().map(|row| row.label(0)).collect();
        let (count, shared) = (self.body.len(), labels.intersection(&known).count());
        match heads.is_wordy() {
            true => shared == count || (shared + 1 == count && count > 1),
            false => count > 1 && (shared == count || (shared + 1 == count && count > 3)),
        }
    }

    /// Whether what is taken for titles, header and labels can be that.
    fn has_fitting_top(&self) -> bool {
        let width = self.body.first().map_or(0, Row::len);
        // A title may mention a number, but not in a row that is shaped like the data.
        let is_title = |row: Row| match row.as_counts() {
            Some(counts) => counts.len() <= 3,
            None if row.is_wordy() => true,
            None => {
                row.has_word()
                    && self.body.len() > 2
                    && (row.len() != width || self.margin == 0 || self.header.is_some())
            }
        };
        let has_named_rows = self.body.mostly(50, |row| row.value(0) == Value::Word);
        let has_labels = match self.margin {
            0 => true,
            1 if self.limit_column() == Some(1) => false,
            1 => has_named_rows || self.body.counts_up(0) || self.header_matches_rows(),
            _ => {
                self.limit_column() == Some(1)
                    || self.body.mostly(50, |row| row.value(1) == Value::Word)
            }
        };
        let counts_up = |heads: Row| {
            let is_run_from =
                |first| (first..).zip(0..heads.len()).all(|(id, at)| heads.id(at) == Some(id));
            heads.len() > 1 && (is_run_from(0) || is_run_from(1))
        };
        let is_header = |header: Row| {
            let is_numbered = |heads: Row| {
                counts_up(heads)
                    || (heads.value(0) == Value::Word
                        && self.body.len() > 2
                        && counts_up(heads.skip(1)))
            };
            header.len() >= self.body.len()
                && (header.is_wordy()
                    || self.header_matches_rows()
                    || self.heads().is_some_and(is_numbered))
        };
        has_labels && self.preamble.iter().all(is_title) && self.header.is_none_or(is_header)
    }

    fn fit(self, wanted: Option<Shape>) -> Option<Matrix<'t>> {
        let count = self.body.len();
        let lengths = || self.body.iter().map(|row| self.weights(row).len());
        let rows = || self.body.iter().map(|row| self.weights(row));
        let first = lengths().next()?;
        let is_square = || {
            let widest = lengths().max().unwrap_or(0);
            let may_be_short = self.body.table.has_gaps
                && (widest + 1 >= count || self.header.is_some() || first > 0 || count < 3);
            lengths().all(|len| len == count) || (may_be_short && widest <= count)
        };
        let is_lower = first <= 1 && lengths().eq(first..first + count);
        let is_upper = (first == count || first + 1 == count)
            && lengths().eq((first + 1 - count..=first).rev());
        let indent = first.checked_sub(count).filter(|&indent| indent <= 1 && count > 1);
        let is_indented = |&indent: &usize| {
            rows().enumerate().all(|(i, row)| row.len() == first && row.indent() == i + indent)
        };
        let is_single = count == 1
            && first == 1
            && self.counts().first().is_none_or(|&size| size == 1)
            && wanted.is_none_or(|shape| shape == Shape::Full);

        let grid = if is_single && self.heads().is_none_or(|heads| heads.len() == 1) {
            Grid::new(Shape::Full, rows().collect())
        } else if is_lower && first + count > 1 && !matches!(wanted, Some(Shape::Upper { .. })) {
            self.triangle(rows().collect(), true, first == 1, wanted)?
        } else if is_upper && first > 0 {
            self.triangle(rows().collect(), false, first == count, wanted)?
        } else if let Some(indent) = indent.filter(is_indented) {
            let rows: Vec<_> = rows().map(|row| row.skip(row.indent())).collect();
            let wanted = wanted.or((indent == 1).then_some(Shape::Upper { diagonal: false }));
            self.triangle(rows, false, true, wanted)?
        } else if is_square() {
            Grid::new(Shape::Full, rows().collect())
        } else {
            return None;
        };
        Some(Matrix { surround: self, grid })
    }

    /// `is_open` if every row has a weight, so that either the diagonal or one vertex's row is there.
    fn triangle(
        &self,
        mut rows: Vec<Row<'t>>,
        is_lower: bool,
        is_open: bool,
        wanted: Option<Shape>,
    ) -> Option<Grid<'t>> {
        let shape =
            |diagonal| if is_lower { Shape::Lower { diagonal } } else { Shape::Upper { diagonal } };
        if !is_open {
            return Some(Grid::new(shape(false), rows));
        }
        let with_diagonal = Grid::new(shape(true), rows.clone());
        let size =
            self.counts().first().copied().or_else(|| {
                self.heads().filter(|_| self.margin == 0).map(|heads| heads.len() as u64)
            });
        let has_diagonal = match (wanted, size) {
            (Some(wanted), _) if wanted == shape(true) || wanted == shape(false) => {
                wanted == shape(true)
            }
            (Some(Shape::Lower { .. } | Shape::Upper { .. }), _) => return None,
            (_, Some(size)) if size == rows.len() as u64 => true,
            (_, Some(size)) if size == rows.len() as u64 + 1 => false,
            _ => {
                with_diagonal.has_blank_diagonal()
                    || (self.margin > 0 && rows.len() > 2 && with_diagonal.has_even_diagonal())
            }
        };
        if has_diagonal {
            return Some(with_diagonal);
        }
        rows.insert(if is_lower { 0 } else { rows.len() }, rows[0].slice(0..0));
        Some(Grid::new(shape(false), rows))
    }
}

impl<'t> Matrix<'t> {
    /// A few rows of edges or points can have a matrix's shape by chance.
    fn is_credible(&self, doubted: bool) -> bool {
        let (surround, grid, size) = (&self.surround, &self.grid, self.grid.size());
        let counts = surround.counts();
        let is_announced = counts.first() == Some(&(size as u64));
        let has_few_words = surround.body.mostly(60, |row| !surround.weights(row).has_word());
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
            4 => is_even && (grid.has_even_diagonal() || grid.is_symmetric() || is_announced),
            _ => is_even && (is_announced || counts.is_empty()),
        }
    }

    /// Whether the first row and column, taken here for weights, are numbers used as labels.
    fn starts_with_labels(&self) -> bool {
        let (grid, size) = (&self.grid, self.grid.size());
        let Some(first) = self.surround.body.first() else { return false };
        if self.surround.margin > 0 || self.surround.header.is_some() || size < 3 {
            return false;
        }
        let corner = first.cell(0);
        let is_mirrored =
            (1..size).all(|i| first.id(i).is_some() && grid.value(0, i) == grid.value(i, 0));
        let counts_up = self.surround.body.skip(1).counts_up(0) && first.id(1) <= Some(1);
        let stands_out =
            (1..size).all(|i| grid.value(i, i) != grid.value(0, 0) && is_blank(grid.value(i, i)));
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
            let mut across: Vec<_> = heads.skip(heads.len() - size).labels().collect();
            let mut down = names.clone();
            if across != down && {
                across.sort();
                down.sort();
                across == down
            } {
                return Err(Problem::at(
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
            Problem::at(line, format!("the triangle's {end} vertex has no label: add a row for it"))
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
        let labels = self.labels(context)?;
        let limits = limits::in_column(
            surround.body,
            surround.limit_column().filter(|_| surround.body.len() == size),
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

/// Fails if the table is a matrix or a triangle but for a missing or an extra cell or row.
pub fn refuse_broken(rows: Rows, frame: &Frame) -> Parsed<()> {
    let (body, table) = (frame.body, frame.body.table);
    for (skipped, margin) in [(0, 0), (0, 1), (1, 1)] {
        let (body, size) = (body.skip(skipped), frame.width.saturating_sub(margin));
        let cell = |i: usize, j: usize| body.get(i).map(|row| row.value(j + margin));
        let checked = size.min(body.len());
        let blanks = (0..checked).filter(|&i| cell(i, i).is_some_and(is_blank)).count();
        let mirrored = (1..checked).filter(|&i| cell(0, i) == cell(i, 0)).count();
        if size < 4
            || checked < 3
            || 4 * blanks < 3 * checked
            || 2 * mirrored < checked - 1
            || cell(0, 0).is_none_or(|value| !is_blank(value))
        {
            continue;
        }
        let is_odd =
            |row: &Row| row.len() > frame.width || (row.len() < frame.width && !table.has_gaps);
        return Err(match body.iter().find(is_odd) {
            Some(row) => {
                let cells = counted(row.len(), "cell");
                Problem::at(
                    row.line,
                    format!(
                        "this row of the matrix has {cells}, but the others have {}",
                        frame.width
                    ),
                )
            }
            None => {
                let line = body.get(size).or(body.last()).map_or(1, |row| row.line);
                Problem::at(
                    line,
                    format!("the matrix has {size} columns, but {}", counted(body.len(), "row")),
                )
            }
        });
    }
    let body = rows.skip(frame.preamble.iter().take_while(|row| row.has_word()).count());
    let lengths: Vec<_> = body.sample().iter().map(Row::len).collect();
    for step in [1, -1] {
        let is_off = |two: &[usize]| two[0].checked_add_signed(step) != Some(two[1]);
        // The first row may be a size or a header.
        let odd: Vec<_> = (2..lengths.len()).filter(|&i| is_off(&lengths[i - 1..=i])).collect();
        if let Some(row) = odd
            .first()
            .and_then(|&i| body.get(i))
            .filter(|_| lengths.len() >= 4 + 2 * odd.len() && odd.len() <= 2)
        {
            let (cells, expected) =
                (counted(row.len(), "cell"), lengths[odd[0] - 1].saturating_add_signed(step));
            return Err(Problem::at(
                row.line,
                format!("this row of the triangle has {cells}, not {expected}"),
            ));
        }
    }
    Ok(())
}

//! Where a matrix's weights stand among titles and labels, and the shape that they then have.

use foldhash::HashSet;

use super::Matrix;
use crate::read::grid::{Grid, Shape};
use crate::read::layout::frame::is_total;
use crate::read::roles::{Role, role};
use crate::read::table::{Row, Rows, Value};

/// One guess at where the weights start.
#[derive(Clone, Copy)]
pub struct Surround<'t> {
    /// Titles and counts, without the header.
    pub preamble: Rows<'t>,
    pub header: Option<Row<'t>>,
    pub body: Rows<'t>,
    /// The columns before the weights. The first holds labels.
    pub margin: usize,
    pub trailer: Rows<'t>,
    pub limit_column: Option<usize>,
    /// A column after the weights, with limits, totals or remarks.
    pub last_column: Option<usize>,
}

/// The numbers of label columns worth trying.
pub fn margins(body: Rows) -> std::ops::RangeInclusive<usize> {
    let has_words = |column| body.mostly(50, |row| row.value(column) == Value::Word);
    match (has_words(0), body.len() > 2 && has_words(1)) {
        (_, true) => 2..=2,
        (true, false) => 1..=2,
        (false, false) => 0..=1,
    }
}

impl<'t> Surround<'t> {
    pub fn new(
        preamble: Rows<'t>,
        header: Option<Row<'t>>,
        body: Rows<'t>,
        margin: usize,
        trailer: Rows<'t>,
    ) -> Self {
        let mut surround =
            Self { preamble, header, body, margin, trailer, limit_column: None, last_column: None };
        let (Some(header), Some(first)) = (header, body.first()) else { return surround };
        // Without a corner cell, the header is one column short.
        let shift = usize::from(header.len() + 1 == first.len() && !header.table.has_gaps);
        let last = header.len().saturating_sub(1);
        let is_limit = |&column: &usize| role(&header.text(column)) == Some(Role::Limit);
        surround.limit_column = [1, last].into_iter().find(is_limit).map(|column| column + shift);
        let is_remark = margin > 0
            && last + shift == margin + body.len()
            && body.len() > 2
            && (is_total(header, last)
                || body.mostly(50, |row| row.value(last + shift) == Value::Word));
        surround.last_column = Some(last + shift)
            .filter(|&last| last >= margin && (is_remark || surround.limit_column == Some(last)));
        surround
    }

    pub fn weights(&self, row: Row<'t>) -> Row<'t> {
        row.slice(self.margin..self.last_column.unwrap_or(row.len()))
    }

    /// The header's labels, perhaps after a corner cell.
    pub fn heads(&self) -> Option<Row<'t>> {
        let header = self.header?;
        Some(header.slice(header.indent()..header.len() - usize::from(self.last_column.is_some())))
    }

    pub fn counts(&self) -> Vec<u64> {
        self.preamble.iter().filter_map(Row::as_counts).flatten().collect()
    }

    /// Whether the header has the row labels, though in a triangle it may lack the first or the last.
    pub fn header_matches_rows(&self) -> bool {
        let Some(heads) = self.heads().filter(|_| self.margin > 0) else { return false };
        let known: HashSet<_> = heads.labels().collect();
        let labels: HashSet<_> = self.body.iter().map(|row| row.label(0)).collect();
        let (count, shared) = (self.body.len(), labels.intersection(&known).count());
        match heads.is_wordy() {
            true => shared == count || (shared + 1 == count && count > 1),
            false => count > 1 && (shared == count || (shared + 1 == count && count > 3)),
        }
    }

    /// Whether what is taken for titles, header and labels can be that.
    pub fn has_fitting_top(&self) -> bool {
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
            1 if self.limit_column == Some(1) => false,
            1 => has_named_rows || self.body.counts_up(0) || self.header_matches_rows(),
            _ => {
                self.limit_column == Some(1)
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

    pub fn fit(self, wanted: Option<Shape>) -> Option<Matrix<'t>> {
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

//! Views of a table's rows.

use std::borrow::Cow;

use foldhash::HashSet;

use super::row::Row;
use super::store::Table;
use crate::graph::Labels;
use crate::read::context::Context;
use crate::read::names::distinct_labels;

impl Table {
    pub fn rows(&self) -> Rows<'_> {
        Rows { table: self, start: 0, end: self.rows.len() }
    }
}

/// Some consecutive rows of a table.
#[derive(Clone, Copy)]
pub struct Rows<'t> {
    pub table: &'t Table,
    start: usize,
    end: usize,
}

impl<'t> Rows<'t> {
    pub fn len(self) -> usize {
        self.end - self.start
    }

    pub fn is_empty(self) -> bool {
        self.len() == 0
    }

    #[inline]
    fn first_cell_of(self, row: usize) -> usize {
        row.checked_sub(1).map_or(0, |before| self.table.rows[before].end as usize)
    }

    #[inline]
    fn at(self, index: usize) -> Row<'t> {
        let (first, row) = (self.first_cell_of(index), self.table.rows[index]);
        let cells = &self.table.cells[first..row.end as usize];
        Row { table: self.table, cells, first, line: row.line as usize }
    }

    pub fn get(self, index: usize) -> Option<Row<'t>> {
        (index < self.len()).then(|| self.at(self.start + index))
    }

    pub fn first(self) -> Option<Row<'t>> {
        self.get(0)
    }

    pub fn last(self) -> Option<Row<'t>> {
        self.get(self.len().checked_sub(1)?)
    }

    pub fn iter(self) -> impl DoubleEndedIterator<Item = Row<'t>> + ExactSizeIterator + Clone {
        (self.start..self.end).map(move |index| self.at(index))
    }

    pub fn skip(self, count: usize) -> Self {
        Self { start: self.start + count.min(self.len()), ..self }
    }

    pub fn take(self, count: usize) -> Self {
        Self { end: self.start + count.min(self.len()), ..self }
    }

    /// The first rows that pass a test, and the rest.
    pub fn split_while(self, mut test: impl FnMut(Row<'t>) -> bool) -> (Self, Self) {
        let count = self.iter().take_while(|&row| test(row)).count();
        (self.take(count), self.skip(count))
    }

    /// Enough of the first rows to judge a layout by.
    pub fn sample(self) -> Self {
        self.take(300)
    }

    /// Whether at least `percent` in a hundred of the sample pass the test.
    pub fn mostly(self, percent: usize, test: impl Fn(Row<'t>) -> bool) -> bool {
        let sample = self.sample();
        100 * sample.iter().filter(|&row| test(row)).count() >= percent * sample.len().max(1)
    }

    /// The commonest number of cells in a row; of equally common ones, the largest.
    pub fn usual_width(self) -> usize {
        let spread =
            (self.start..self.end).step_by(self.len() / 300 + 1).map(|index| self.at(index));
        let mut widths: Vec<_> = spread.map(Row::len).collect();
        widths.sort_unstable();
        widths.chunk_by(|a, b| a == b).max_by_key(|run| run.len()).map_or(0, |run| run[0])
    }

    /// Whether the column numbers the rows one by one.
    pub fn counts_up(self, column: usize) -> bool {
        let first = self.first().and_then(|row| row.id(column));
        first.is_some_and(|first| {
            (first..).zip(self.iter()).all(|(n, row)| row.id(column) == Some(n))
        })
    }

    /// A vertex for each row, named by a column.
    pub fn as_labels(self, column: usize, context: &mut Context) -> Labels {
        match self.first().and_then(|row| row.id(column)).filter(|_| self.counts_up(column)) {
            Some(first) => Labels::Numbered { first, count: self.len() },
            None => distinct_labels(self.iter().map(|row| row.label(column)), context),
        }
    }

    /// Whether no two rows of the sample have the same label in the column.
    pub fn are_distinct(self, column: usize) -> bool {
        let mut seen = HashSet::default();
        self.sample().iter().all(|row| seen.insert(row.label(column)))
    }

    pub fn are_mostly_distinct(self, column: usize) -> bool {
        4 * self.labels_in(column).len() > 3 * self.sample().len()
    }

    /// Whether labels of one column come again in the other, as the ends of edges do.
    pub fn share_labels(self, [a, b]: [usize; 2]) -> bool {
        let known = self.labels_in(a);
        self.mostly(10, |row| row.label(a) != row.label(b) && known.contains(&row.label(b)))
    }

    /// The distinct labels in a column of the sample.
    pub fn labels_in(self, column: usize) -> HashSet<Cow<'t, str>> {
        self.sample().iter().map(|row| row.label(column)).collect()
    }

    /// All the cells as one long row.
    pub fn joined(self) -> Row<'t> {
        let cells = self.first_cell_of(self.start)..self.first_cell_of(self.end);
        let (first, line) = (cells.start, self.table.line_of(cells.start));
        Row { table: self.table, cells: &self.table.cells[cells], first, line }
    }
}

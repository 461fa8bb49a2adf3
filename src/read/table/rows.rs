//! Views of a table's rows.

use std::borrow::Cow;
use std::ops::Range;

use foldhash::HashSet;

use super::cell::TableCell;
use super::store::Table;
use crate::read::error::{ParseError, Parsed, quoted};
use crate::read::notation::Value;
use crate::read::number::Number;
use crate::read::units::split_unit;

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

    /// Whether no two rows of the sample have the same label in the column.
    pub fn are_distinct(self, column: usize) -> bool {
        self.labels_in(column).len() == self.sample().len()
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

/// Consecutive cells, usually one line's. Past its end a row has empty cells.
#[derive(Clone, Copy)]
pub struct Row<'t> {
    pub table: &'t Table,
    pub cells: &'t [TableCell],
    /// The index of the first cell among all the table's.
    first: usize,
    pub line: usize,
}

impl<'t> Row<'t> {
    #[inline]
    pub fn len(self) -> usize {
        self.cells.len()
    }

    /// The number of empty cells that the row starts with.
    pub fn indent(self) -> usize {
        self.cells.iter().take_while(|&&cell| cell == TableCell::Empty).count()
    }

    #[inline]
    pub fn slice(self, columns: Range<usize>) -> Self {
        let end = columns.end.min(self.len());
        let start = columns.start.min(end);
        Self { cells: &self.cells[start..end], first: self.first + start, ..self }
    }

    pub fn skip(self, count: usize) -> Self {
        self.slice(count..self.len())
    }

    /// The row cut into pieces of `size` cells.
    pub fn chunks(self, size: usize) -> impl ExactSizeIterator<Item = Self> + Clone {
        (0..self.len().div_ceil(size))
            .map(move |index| self.slice(index * size..(index + 1) * size))
    }

    #[inline]
    pub fn cell(self, column: usize) -> TableCell {
        self.cells.get(column).copied().unwrap_or(TableCell::Empty)
    }

    #[inline]
    pub fn value(self, column: usize) -> Value {
        self.table.value(self.cell(column))
    }

    #[inline(always)]
    pub fn weight(self, column: usize) -> Value {
        self.table.weight(self.cell(column))
    }

    /// The columns whose cells are more than a plain number. No other can hold a word or a unit.
    pub fn text_columns(self) -> impl Iterator<Item = usize> {
        let is_plain = |text: &str| {
            let count = |(digits, points), byte: u8| {
                (digits + usize::from(byte.is_ascii_digit()), points + usize::from(byte == b'.'))
            };
            let (digits, points) = text.bytes().fold((0, 0), count);
            digits > 0 && points < 2 && digits + points == text.len()
        };
        (0..self.len()).filter(move |&column| {
            matches!(self.cells[column], TableCell::Text { start, len } if !is_plain(self.table.stored(start, len)))
        })
    }

    /// The unit after the cell's number.
    #[inline]
    pub fn unit(self, column: usize) -> Option<&'static str> {
        let TableCell::Text { start, len } = self.cell(column) else { return None };
        split_unit(self.table.stored(start, len))
            .map(|(_, unit)| unit)
            .filter(|_| self.is_number(column))
    }

    pub fn values(self) -> impl Iterator<Item = Value> + Clone {
        self.cells.iter().map(move |&cell| self.table.value(cell))
    }

    pub fn text(self, column: usize) -> Cow<'t, str> {
        self.table.text(self.cell(column))
    }

    pub fn label(self, column: usize) -> Cow<'t, str> {
        self.table.label(self.cell(column))
    }

    pub fn labels(self) -> impl ExactSizeIterator<Item = Cow<'t, str>> + Clone {
        self.cells.iter().map(move |&cell| self.table.label(cell))
    }

    #[inline]
    pub fn id(self, column: usize) -> Option<u32> {
        self.table.id(self.cell(column))
    }

    #[inline]
    pub fn count(self, column: usize) -> Option<u64> {
        self.table.count(self.cell(column))
    }

    #[inline]
    pub fn float(self, column: usize) -> Option<f64> {
        self.table.float(self.cell(column))
    }

    pub fn is(self, column: usize, keyword: &str) -> bool {
        matches!(self.cell(column), TableCell::Text { .. })
            && self.text(column).eq_ignore_ascii_case(keyword)
    }

    pub fn is_number(self, column: usize) -> bool {
        matches!(self.value(column), Value::Number(_))
    }

    #[inline]
    pub fn is_empty_at(self, column: usize) -> bool {
        self.cell(column) == TableCell::Empty
    }

    pub fn is_word(self, column: usize) -> bool {
        self.value(column) == Value::Word
    }

    pub fn number_count(self) -> usize {
        self.values().filter(|value| matches!(value, Value::Number(_))).count()
    }

    /// Whether the cells are two or more consecutive whole numbers.
    pub fn counts_up(self) -> bool {
        let is_run = |first| (first..).zip(0..self.len()).all(|(id, at)| self.id(at) == Some(id));
        self.len() > 1 && self.id(0).is_some_and(is_run)
    }

    pub fn has_word(self) -> bool {
        self.values().any(|value| value == Value::Word)
    }

    /// Whether the row could be a title or a header: it has words, and no numbers.
    pub fn is_wordy(self) -> bool {
        self.values().all(|value| matches!(value, Value::Word | Value::NoEdge | Value::Unknown))
            && self.has_word()
    }

    /// The whole numbers of a row such as `9 14`, even where blanks are not the separator.
    pub fn as_counts(self) -> Option<Vec<u64>> {
        match self.len() {
            1 => self.text(0).split_whitespace().map(|word| Number::parse(word)?.count()).collect(),
            2..=4 => (0..self.len()).map(|column| self.count(column)).collect(),
            _ => None,
        }
    }

    /// The start of the row's text, for a message.
    pub fn excerpt(self) -> String {
        let cells: Vec<_> = (0..self.len().min(20)).map(|column| self.text(column)).collect();
        quoted(cells.join(" ").trim())
    }

    /// The line of one cell, which in a joined row need not be the first.
    pub fn line_of(self, column: usize) -> usize {
        match self.len() {
            0 => self.line,
            len => self.table.line_of(self.first + column.min(len - 1)),
        }
    }

    #[cold]
    pub fn unexpected(self, column: usize, what: &str) -> ParseError {
        self.table.unexpected(self.cell(column), what).on(self.line_of(column))
    }

    #[inline(always)]
    pub fn need_weight(self, column: usize) -> Parsed<Number> {
        self.table.number(self.cell(column)).ok_or_else(|| self.unexpected(column, "weight"))
    }

    pub fn need_count(self, column: usize) -> Parsed<u64> {
        self.count(column).ok_or_else(|| self.unexpected(column, "count"))
    }

    #[inline]
    pub fn need_coordinate(self, column: usize) -> Parsed<f64> {
        self.float(column).ok_or_else(|| self.unexpected(column, "coordinate"))
    }

    /// The index from 0 of a vertex that is written as a number from 1 to `count`.
    #[inline(always)]
    pub fn need_vertex(self, column: usize, count: usize) -> Parsed<u32> {
        let index = self.id(column).and_then(|id| id.checked_sub(1));
        index
            .filter(|&index| (index as usize) < count)
            .ok_or_else(|| self.unexpected(column, &format!("vertex from 1 to {count}")))
    }
}

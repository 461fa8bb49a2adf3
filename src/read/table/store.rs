//! Rows of cells, from text or from a sheet. Nothing is allocated for a single row or cell.

use super::cell::{TableCell, short_number};
use crate::read::bounds::MOST_CELLS;
use crate::read::context::Context;
use crate::read::error::{ParseError, Parsed};
use crate::read::notation::{MarkTally, Notation, Value, boolean};
use crate::read::number::Number;

#[derive(Clone, Copy)]
pub(super) struct RowEnd {
    /// The index after the row's last cell.
    pub end: u32,
    pub line: u32,
}

#[derive(Default)]
pub struct Table {
    pub(super) cells: Vec<TableCell>,
    pub(super) rows: Vec<RowEnd>,
    pub(super) text: String,
    pub(super) notation: Notation,
    /// Whether the cells are delimited, so that a short row may end in empty ones.
    pub has_gaps: bool,
    /// Whether the cells came one by one, so that no apostrophe guards a name.
    pub is_sheet: bool,
    /// The comment just above the first row, which may name the columns.
    pub top_comment: Option<String>,
    /// Whether the text starts with a quoted cell, as R writes its tables.
    pub starts_quoted: bool,
    /// How many empty columns were dropped on the left.
    pub margin: usize,
    /// The most cells in a row, counting empty ones at its end.
    pub widest: usize,
    overlong_line: Option<usize>,
}

impl Table {
    pub(super) fn with_gaps() -> Self {
        Self { has_gaps: true, ..Self::default() }
    }

    /// Makes room for the cells that so much text is likely to hold.
    pub(super) fn reserve_for(&mut self, text: &str) {
        self.cells.reserve((text.len() / 3).min(1 << 24));
        self.rows.reserve((text.len() / 8).min(1 << 23));
    }

    pub(super) fn push(&mut self, text: &str, line: usize) {
        let cell = match (short_number(text.as_bytes()), u16::try_from(text.len())) {
            (_, Ok(0)) => TableCell::Empty,
            (Some((cell, len)), _) if len == text.len() => cell,
            (_, Ok(len)) if self.text.len() + text.len() < u32::MAX as usize => {
                let start = self.text.len() as u32;
                self.text.push_str(text);
                TableCell::Text { start, len }
            }
            _ => {
                self.overlong_line.get_or_insert(line);
                TableCell::Empty
            }
        };
        self.cells.push(cell);
    }

    #[inline]
    pub(super) fn open_row(&self) -> &[TableCell] {
        &self.cells[self.rows.last().map_or(0, |row| row.end as usize)..]
    }

    #[inline]
    pub(super) fn end_row(&mut self, line: usize) {
        if !self.open_row().is_empty() {
            self.rows.push(RowEnd { end: self.cells.len() as u32, line: line as u32 });
        }
    }

    /// Drops the row's trailing empty cells. A row of bare separators stays until `finish`.
    #[inline]
    pub(super) fn end_delimited_row(&mut self, line: usize) {
        let row = self.open_row();
        let (width, trailing) =
            (row.len(), row.iter().rev().take_while(|&&c| c == TableCell::Empty));
        self.cells.truncate(self.cells.len() - trailing.count());
        self.widest = self.widest.max(width);
        if width > 1 || !self.open_row().is_empty() {
            self.rows.push(RowEnd { end: self.cells.len() as u32, line: line as u32 });
        }
    }

    pub(super) fn is_full(&self) -> bool {
        self.cells.len() > MOST_CELLS
    }

    pub(super) fn finish(mut self) -> Parsed<Self> {
        if let Some(line) = self.overlong_line {
            return Err(ParseError::at(line, format!("a cell is longer than {} bytes", u16::MAX)));
        }
        if self.is_full() {
            return Err(ParseError::new(format!("the table has more than {MOST_CELLS} cells")));
        }
        if self.has_gaps && !self.is_bare_square() {
            self.rows.dedup_by_key(|row| row.end);
            self.rows.retain(|row| row.end > 0);
            self.drop_empty_left_columns();
        }
        Ok(self)
    }

    /// In a matrix with no labels and an empty diagonal, an empty row is still a vertex.
    fn is_bare_square(&self) -> bool {
        self.rows.len() == self.widest
            && self
                .row_cells()
                .enumerate()
                .all(|(i, row)| row.get(i).is_none_or(|&cell| cell == TableCell::Empty))
            && self.cells.iter().all(|&cell| self.value(cell) != Value::Word)
    }

    fn drop_empty_left_columns(&mut self) {
        let indent = |row: &[TableCell]| row.iter().take_while(|&&c| c == TableCell::Empty).count();
        if self.row_cells().any(|row| indent(row) == 0) {
            return;
        }
        let margin = self.row_cells().map(indent).min().unwrap_or(0);
        (self.margin, self.widest) = (margin, self.widest.saturating_sub(margin));
        let (mut from, mut to) = (0, 0);
        for row in &mut self.rows {
            self.cells.copy_within(from + margin..row.end as usize, to);
            to += row.end as usize - from - margin;
            from = row.end as usize;
            row.end = to as u32;
        }
        self.cells.truncate(to);
    }

    fn row_cells(&self) -> impl Iterator<Item = &[TableCell]> {
        let mut start = 0;
        self.rows.iter().map(move |row| {
            &self.cells[std::mem::replace(&mut start, row.end as usize)..row.end as usize]
        })
    }

    /// Works out the decimal mark. `commas_are_likely` settles it where the numbers do not.
    pub(super) fn settle_notation(&mut self, commas_are_likely: bool, context: &mut Context) {
        let mut tally = MarkTally::default();
        let is_open = context.options.decimal.is_some() || self.text.contains(',');
        for &cell in self.cells.iter().take(if is_open { usize::MAX } else { 0 }) {
            match cell {
                _ if tally.is_enough() => break,
                TableCell::Short { digits, decimals } => tally.add_short(digits, decimals),
                TableCell::Text { start, len } => tally.add(self.stored(start, len)),
                TableCell::Empty => {}
            }
        }
        self.adopt(tally.settle(commas_are_likely, context));
    }

    /// In a table that is largely `true` and `false`, these are an adjacency matrix's 1 and 0.
    pub(super) fn adopt(&mut self, notation: Notation) {
        let sample = &self.cells[self.cells.len().saturating_sub(100)..];
        let is_boolean = |cell: &&TableCell| matches!(**cell, TableCell::Text { start, len } if boolean(self.stored(start, len).trim()).is_some());
        let booleans = sample.iter().filter(is_boolean).count();
        self.notation = notation;
        self.notation.counts_booleans = 2 * booleans > sample.len();
    }

    /// The line of the cell with this index among all cells.
    pub(super) fn line_of(&self, index: usize) -> usize {
        let row = self.rows.partition_point(|row| row.end as usize <= index);
        self.rows.get(row).or(self.rows.last()).map_or(1, |row| row.line as usize)
    }

    #[inline]
    pub(super) fn stored(&self, start: u32, len: u16) -> &str {
        &self.text[start as usize..][..usize::from(len)]
    }

    #[inline(always)]
    pub(super) fn value(&self, cell: TableCell) -> Value {
        match cell {
            TableCell::Short { digits, decimals: 0 } => Value::Number(Number::whole(digits.into())),
            TableCell::Short { digits, decimals } => {
                Value::Number(self.notation.short(digits, decimals))
            }
            TableCell::Empty => Value::NoEdge,
            TableCell::Text { start, len } => self.notation.value(self.stored(start, len)),
        }
    }
}

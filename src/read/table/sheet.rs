//! Cells that come one by one with their row and column: from a workbook, or from records.

use std::ops::RangeInclusive;

use super::store::Table;
use crate::read::bounds;
use crate::read::context::Context;
use crate::read::error::Parsed;
use crate::read::names::Names;
use crate::read::notation::{MarkTally, is_grouped};
use crate::read::number::Number;

/// So many empty rows or columns part a stray cell from the table.
const STRAY_GAP: u32 = 200;

#[derive(Clone, Copy)]
struct Filled {
    row: u32,
    column: u32,
    start: u32,
    len: u16,
    /// Whether the file holds it as a number, which no decimal mark can change.
    is_number: bool,
}

#[derive(Default)]
pub struct Sheet {
    cells: Vec<Filled>,
    text: String,
    /// The line of each row, where that is not its number.
    lines: Vec<usize>,
    /// The headings of records, which become row 0.
    headings: Names,
}

impl Sheet {
    /// Rows and columns count from 0.
    pub fn put(&mut self, [row, column]: [u32; 2], text: &str, is_number: bool) -> Parsed<()> {
        let text = if text.trim().is_empty() { "" } else { text };
        let text = &text[..text.floor_char_boundary(u16::MAX.into())];
        let (start, len) = (self.text.len() as u32, text.len() as u16);
        self.text.push_str(text);
        self.add(Filled { row, column, start, len, is_number })
    }

    /// A spreadsheet shows 15 digits, and hides the noise of its formulas below them.
    pub fn put_float(&mut self, at: [u32; 2], float: f64) -> Parsed<()> {
        let shown = if float.fract() == 0.0 && float.abs() < 1e15 {
            float
        } else {
            format!("{float:.14e}").parse().unwrap_or(float)
        };
        self.put(at, &shown.to_string(), true)
    }

    fn add(&mut self, cell: Filled) -> Parsed<()> {
        bounds::sheet_size(self.cells.len(), self.cells.len(), self.text.len())?;
        self.cells.extend(Some(cell).filter(|cell| cell.len > 0));
        Ok(())
    }

    /// Starts the next row, on this line of the file. Returns its number.
    pub fn start_row(&mut self, line: usize) -> u32 {
        self.lines.push(line);
        self.lines.len() as u32 - 1
    }

    /// Adds a row whose cells each say which column they belong to.
    pub fn add_record<'a>(
        &mut self,
        line: usize,
        cells: impl IntoIterator<Item = (&'a str, &'a str)>,
    ) -> Parsed<()> {
        if self.lines.is_empty() {
            self.start_row(line);
        }
        let row = self.start_row(line);
        cells.into_iter().try_for_each(|(heading, text)| {
            let known = self.headings.len() as u32;
            let column = self.headings.number(heading);
            if column == known {
                self.put([0, column], heading, false)?;
            }
            self.put([row, column], text, Number::parse(text).is_some())
        })
    }

    /// Gives each row of a merged cell its value. The other columns stay empty, as under a title.
    pub fn fill_merged(&mut self, merged: &[(RangeInclusive<u32>, u32)]) -> Parsed<()> {
        self.sort();
        let count = self.cells.len();
        for (rows, column) in merged {
            let found = self.cells[..count]
                .binary_search_by_key(&(*rows.start(), *column), |cell| (cell.row, cell.column));
            if let Ok(index) = found {
                let cell = self.cells[index];
                rows.clone().skip(1).try_for_each(|row| self.add(Filled { row, ..cell }))?;
            }
        }
        Ok(())
    }

    fn sort(&mut self) {
        if !self.cells.is_sorted_by_key(|cell| (cell.row, cell.column)) {
            self.cells.sort_by_key(|cell| (cell.row, cell.column));
        }
        self.cells.dedup_by_key(|cell| (cell.row, cell.column));
    }

    fn text(&self, cell: &Filled) -> &str {
        self.untrimmed(cell).trim()
    }

    fn untrimmed(&self, cell: &Filled) -> &str {
        &self.text[cell.start as usize..][..cell.len.into()]
    }

    pub fn is_empty(&self) -> bool {
        self.cells.is_empty()
    }

    pub fn starts_with(&self, texts: [&str; 2]) -> bool {
        self.cells.iter().take(2).map(|cell| self.text(cell)).eq(texts)
    }

    /// Whether enough of the first cells are numbers for this to be more than a page of notes.
    pub fn holds_data(&self) -> bool {
        let sample = &self.cells[..self.cells.len().min(1000)];
        let numbers =
            sample.iter().filter(|cell| Number::parse_either(self.text(cell)).is_some()).count();
        numbers > 1 && 8 * numbers >= sample.len()
    }

    /// Drops a last cell that lies far below and to the right of all others.
    fn drop_stray(&mut self, context: &mut Context) {
        if let [others @ .., above, last] = &self.cells[..]
            && last.row - above.row > STRAY_GAP
            && others.iter().chain([above]).all(|cell| cell.column + STRAY_GAP < last.column)
        {
            let (row, column) = (last.row + 1, last.column + 1);
            context.notice(format!("skipped a stray cell in row {row}, column {column}"));
            self.cells.pop();
        }
    }

    pub fn into_table(mut self, context: &mut Context) -> Parsed<Table> {
        self.sort();
        self.drop_stray(context);

        let rows = self.cells.chunk_by(|a, b| a.row == b.row);
        let cells: usize = rows.map(|row| row[row.len() - 1].column as usize + 1).sum();
        let text: usize = self.cells.iter().map(|cell| usize::from(cell.len)).sum();
        bounds::sheet_size(self.cells.len(), cells, text)?;
        self.cells.shrink_to_fit();
        self.text.shrink_to_fit();
        let mut tally = MarkTally::default();
        for cell in self.cells.iter().filter(|cell| !cell.is_number) {
            tally.add(self.text(cell));
        }
        let mut notation = tally.settle(false, context);
        let points_group_thousands = std::mem::take(&mut notation.points_group_thousands);
        let mut table = Table::with_gaps();
        table.is_sheet = true;
        table.cells.reserve_exact(cells);
        table.text.reserve_exact(text);
        let is_comment = |row: &[Filled]| {
            self.lines.is_empty() && row.len() == 1 && self.text(&row[0]).starts_with("# ")
        };
        for row in self.cells.chunk_by(|a, b| a.row == b.row).filter(|row| !is_comment(row)) {
            let line =
                self.lines.get(row[0].row as usize).copied().unwrap_or(row[0].row as usize + 1);
            for cell in row {
                (table.open_row().len()..cell.column as usize).for_each(|_| table.push("", line));
                match self.text(cell) {
                    text if points_group_thousands && !cell.is_number && is_grouped(text) => {
                        table.push(&text.replace('.', ""), line);
                    }
                    _ => table.push(self.untrimmed(cell), line),
                }
            }
            table.end_delimited_row(line);
        }
        table.adopt(notation);
        table.finish()
    }
}

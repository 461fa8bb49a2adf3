//! Rows of cells, from text or from a sheet. Nothing is allocated for a single row or cell.

mod decimal_mark;
mod dialect;
mod rows;
mod short;
mod split;

use std::borrow::Cow;

use dialect::Dialect;
pub use rows::{Row, Rows};
use short::short_number;

use super::bounds::MOST_CELLS;
use super::context::{Context, quoted};
use super::error::{ParseError, Parsed};
use super::names;
use super::number::{Number, is_failed_number, marks_no_edge};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Cell {
    Empty,
    /// A plain number of up to nine digits, from which its text can be written again.
    Short {
        digits: i32,
        decimals: u8,
    },
    /// A stretch of the table's text.
    Text {
        start: u32,
        len: u16,
    },
}

/// What a cell means where a weight is expected.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Value {
    Number(Number),
    NoEdge,
    /// NaN and its kin.
    Failed,
    Word,
}

impl Value {
    /// Whether a diagonal could hold it.
    pub fn is_blank(self) -> bool {
        matches!(self, Self::NoEdge | Self::Number(Number::ZERO))
    }
}

#[derive(Clone, Copy)]
struct RowEnd {
    /// The index after the row's last cell.
    end: u32,
    line: u32,
}

#[derive(Default)]
pub struct Table {
    cells: Vec<Cell>,
    rows: Vec<RowEnd>,
    text: String,
    notation: decimal_mark::Notation,
    /// Whether the cells are delimited, so that a short row may end in empty ones.
    pub has_gaps: bool,
    /// The comment just above the first row, which may name the columns.
    pub top_comment: Option<String>,
    /// The most cells in a row, counting empty ones at its end.
    widest: usize,
    overlong_line: Option<usize>,
}

impl Table {
    /// Splits text into cells, working out the separator and the decimal mark.
    pub fn parse(text: &str, context: &mut Context) -> Parsed<Self> {
        Self::in_dialect(text, dialect::sniff(text), context)
    }

    /// As [`Self::parse`] for rows that each name one vertex, so that `site-1` is not an edge.
    pub fn of_vertices(text: &str, context: &mut Context) -> Parsed<Self> {
        let dialect = Some(dialect::sniff(text)).filter(|&dialect| dialect != Dialect::Dashed);
        Self::in_dialect(text, dialect.unwrap_or(Dialect::Blanks), context)
    }

    fn in_dialect(text: &str, dialect: Dialect, context: &mut Context) -> Parsed<Self> {
        let mut table = split::split(text, dialect, context)?;
        table.settle_decimal_mark(dialect.suggests_decimal_commas(), context);
        Ok(table)
    }

    /// Splits text at blanks, for the formats that allow nothing else.
    pub fn of_words(text: &str, first_line: usize, context: &Context) -> Parsed<Self> {
        split::at_blanks(text, first_line, context).finish()
    }

    /// A table of a sheet's rows, each with its row number. Numbers come as plain text.
    pub fn of_sheet<'a>(
        rows: impl Iterator<Item = (usize, impl Iterator<Item = Cow<'a, str>>)>,
        context: &mut Context,
    ) -> Parsed<Self> {
        let mut table = Self { has_gaps: true, ..Self::default() };
        for (line, cells) in rows {
            let mut cells = cells.peekable();
            if !table.is_full() && !cells.peek().is_some_and(|first| first.starts_with("# ")) {
                cells.for_each(|cell| table.push(cell.trim(), line));
                table.end_delimited_row(line);
            }
        }
        let mut table = table.finish()?;
        table.settle_decimal_mark(false, context);
        table.notation.points_group_thousands = false;
        Ok(table)
    }

    fn push(&mut self, text: &str, line: usize) {
        let cell = match (short_number(text.as_bytes()), u16::try_from(text.len())) {
            (_, Ok(0)) => Cell::Empty,
            (Some((cell, len)), _) if len == text.len() => cell,
            (_, Ok(len)) if self.text.len() + text.len() < u32::MAX as usize => {
                let start = self.text.len() as u32;
                self.text.push_str(text);
                Cell::Text { start, len }
            }
            _ => {
                self.overlong_line.get_or_insert(line);
                Cell::Empty
            }
        };
        self.cells.push(cell);
    }

    #[inline]
    fn open_row(&self) -> &[Cell] {
        &self.cells[self.rows.last().map_or(0, |row| row.end as usize)..]
    }

    #[inline]
    fn end_row(&mut self, line: usize) {
        if !self.open_row().is_empty() {
            self.rows.push(RowEnd { end: self.cells.len() as u32, line: line as u32 });
        }
    }

    /// Drops the row's trailing empty cells. A row of bare separators stays until `finish`.
    fn end_delimited_row(&mut self, line: usize) {
        let row = self.open_row();
        let (width, trailing) = (row.len(), row.iter().rev().take_while(|&&c| c == Cell::Empty));
        self.cells.truncate(self.cells.len() - trailing.count());
        self.widest = self.widest.max(width);
        if width > 1 || !self.open_row().is_empty() {
            self.rows.push(RowEnd { end: self.cells.len() as u32, line: line as u32 });
        }
    }

    fn is_full(&self) -> bool {
        self.cells.len() > MOST_CELLS
    }

    fn finish(mut self) -> Parsed<Self> {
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
            && self.rows().iter().enumerate().all(|(index, row)| row.cell(index) == Cell::Empty)
            && self.cells.iter().all(|&cell| self.value(cell) != Value::Word)
    }

    fn drop_empty_left_columns(&mut self) {
        let mut margin = usize::MAX;
        for row in self.rows().iter() {
            margin = margin.min(row.indent());
            if margin == 0 {
                return;
            }
        }
        let (mut from, mut to) = (0, 0);
        for row in &mut self.rows {
            self.cells.copy_within(from + margin..row.end as usize, to);
            to += row.end as usize - from - margin;
            from = row.end as usize;
            row.end = to as u32;
        }
        self.cells.truncate(to);
    }

    pub fn rows(&self) -> Rows<'_> {
        Rows::all(self)
    }

    /// The line of the cell with this index among all cells.
    pub fn line_of(&self, index: usize) -> usize {
        let row = self.rows.partition_point(|row| row.end as usize <= index);
        self.rows.get(row).or(self.rows.last()).map_or(1, |row| row.line as usize)
    }

    fn stored(&self, start: u32, len: u16) -> &str {
        &self.text[start as usize..][..usize::from(len)]
    }

    pub fn text(&self, cell: Cell) -> Cow<'_, str> {
        match cell {
            Cell::Empty => "".into(),
            Cell::Text { start, len } => self.stored(start, len).into(),
            Cell::Short { digits, decimals: 0 } => digits.to_string().into(),
            Cell::Short { digits, decimals } => {
                let value = Number::new(digits.into(), decimals.into()).to_f64();
                format!("{value:.0$}", usize::from(decimals)).into()
            }
        }
    }

    /// The cell as a vertex's name.
    pub fn label(&self, cell: Cell) -> Cow<'_, str> {
        match (self.id(cell), cell) {
            (Some(id), _) => id.to_string().into(),
            (_, Cell::Text { start, len }) => names::cleaned(self.stored(start, len)),
            _ => self.text(cell),
        }
    }

    /// The cell as a vertex's number. `7.0` and `7.000e+00` are 7, but `007` is a name.
    #[inline]
    pub fn id(&self, cell: Cell) -> Option<u32> {
        match cell {
            Cell::Short { digits, decimals: 0 } => u32::try_from(digits).ok(),
            _ => self.spelled_out_id(cell),
        }
    }

    fn spelled_out_id(&self, cell: Cell) -> Option<u32> {
        if let Cell::Text { start, len } = cell {
            let text = self.stored(start, len);
            if !text.starts_with(|c: char| c.is_ascii_digit()) || !text.contains(['.', '+']) {
                return None;
            }
        }
        self.count(cell)?.try_into().ok().filter(|&id| id < 1_000_000_000)
    }

    #[inline(always)]
    pub fn value(&self, cell: Cell) -> Value {
        match cell {
            Cell::Short { digits, decimals: 0 } => Value::Number(Number::whole(digits.into())),
            Cell::Short { digits, decimals } => {
                Value::Number(self.notation.short(digits, decimals))
            }
            Cell::Empty => Value::NoEdge,
            Cell::Text { start, len } => self.value_of_text(self.stored(start, len)),
        }
    }

    fn value_of_text(&self, text: &str) -> Value {
        match Number::parse_typed(text, self.notation.mark()) {
            Some(number) => Value::Number(number),
            None if marks_no_edge(text) => Value::NoEdge,
            None if is_failed_number(text) => Value::Failed,
            None => Value::Word,
        }
    }

    #[inline(always)]
    pub fn number(&self, cell: Cell) -> Option<Number> {
        match self.value(cell) {
            Value::Number(number) => Some(number),
            _ => None,
        }
    }

    /// The cell as a whole number from 0 up.
    #[inline]
    pub fn count(&self, cell: Cell) -> Option<u64> {
        self.number(cell)?.count()
    }

    /// The cell as the nearest float, if that is finite.
    pub fn float(&self, cell: Cell) -> Option<f64> {
        let plain = match cell {
            Cell::Text { start, len } => self.stored(start, len).parse().ok(),
            _ => None,
        };
        plain.or_else(|| self.number(cell).map(Number::to_f64)).filter(|float| float.is_finite())
    }

    /// Says that `cell` does not hold the `what` that it should.
    #[cold]
    pub fn unexpected(&self, cell: Cell, what: &str) -> ParseError {
        ParseError::new(match cell {
            Cell::Empty => format!("a {what} is missing"),
            _ => format!("{} is not a {what}", quoted(&self.text(cell))),
        })
    }
}

//! A row's cells, as text, names, numbers and weights.

use std::borrow::Cow;
use std::ops::Range;

use super::cell::TableCell;
use super::store::Table;
use crate::read::error::{ParseError, Parsed, quoted};
use crate::read::names::{cleaned, unguarded};
use crate::read::notation::Value;
use crate::read::number::Number;
use crate::read::units::split_unit;

/// The cell of a formula that was saved without its result.
pub const UNCALCULATED: &str = "#UNCALCULATED!";

/// Consecutive cells, usually one line's. Past its end a row has empty cells.
#[derive(Clone, Copy)]
pub struct Row<'t> {
    pub table: &'t Table,
    pub(super) cells: &'t [TableCell],
    /// The index of the first cell among all the table's.
    pub(super) first: usize,
    pub line: usize,
}

impl PartialEq for Row<'_> {
    /// Whether they are the same cells of a table.
    fn eq(&self, other: &Self) -> bool {
        std::ptr::eq(self.cells, other.cells)
    }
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
    fn cell(self, column: usize) -> TableCell {
        self.cells.get(column).copied().unwrap_or(TableCell::Empty)
    }

    /// The cell's text as written, unless it is empty or a short plain number.
    #[inline]
    fn stored(self, column: usize) -> Option<&'t str> {
        let TableCell::Text { start, len } = self.cell(column) else { return None };
        Some(self.table.stored(start, len))
    }

    #[inline(always)]
    pub fn value(self, column: usize) -> Value {
        self.table.value(self.cell(column))
    }

    pub fn values(self) -> impl Iterator<Item = Value> + Clone {
        self.cells.iter().map(move |&cell| self.table.value(cell))
    }

    /// As [`Self::value`], where a number that `--no-edge` declares is no edge.
    #[inline(always)]
    pub fn weight(self, column: usize) -> Value {
        match self.value(column) {
            Value::Number(number) if self.table.notation.is_stand_in(number) => Value::NoEdge,
            value => value,
        }
    }

    /// The columns whose cells are more than a plain number. No other can hold a word or a unit.
    pub fn text_columns(self) -> impl Iterator<Item = usize> {
        let is_digits = |text: &str| !text.is_empty() && text.bytes().all(|c| c.is_ascii_digit());
        let is_plain = move |text: &str| text.splitn(2, '.').all(is_digits);
        let len = if self.table.text.is_empty() { 0 } else { self.len() };
        (0..len).filter(move |&at| self.stored(at).is_some_and(|text| !is_plain(text)))
    }

    /// Whether a cell is written as one of another row is.
    #[inline(always)]
    pub fn is_alike(self, column: usize, other: Self, own: usize) -> bool {
        self.cell(column) == other.cell(own)
            || self.stored(column).is_some_and(|text| other.stored(own) == Some(text))
    }

    /// The unit after the cell's number.
    #[inline]
    pub fn unit(self, column: usize) -> Option<&'static str> {
        let (_, unit) = split_unit(self.stored(column)?)?;
        self.is_number(column).then_some(unit)
    }

    pub fn text(self, column: usize) -> Cow<'t, str> {
        match self.cell(column) {
            TableCell::Short { digits, decimals: 0 } => digits.to_string().into(),
            TableCell::Short { digits, decimals } => {
                let value = Number::new(digits.into(), decimals.into()).to_f64();
                format!("{value:.0$}", usize::from(decimals)).into()
            }
            _ => self.stored(column).unwrap_or_default().trim().into(),
        }
    }

    /// With the spaces at its ends that a quoted cell or a sheet's may have.
    pub fn untrimmed(self, column: usize) -> Cow<'t, str> {
        self.stored(column).map_or_else(|| self.text(column), Cow::from)
    }

    /// The cell as a vertex's name.
    #[inline]
    pub fn label(self, column: usize) -> Cow<'t, str> {
        match self.stored(column) {
            // Most names need no cleaning, and a long list has millions of them.
            Some(text)
                if text.as_bytes()[0] >= b'A'
                    && text.is_ascii()
                    && !text.ends_with(char::is_whitespace) =>
            {
                text.into()
            }
            stored => match (self.id(column), stored) {
                (Some(id), _) => id.to_string().into(),
                (_, Some(text)) if self.table.is_sheet => cleaned(text),
                (_, Some(text)) => cleaned(unguarded(text.trim())),
                _ => self.text(column),
            },
        }
    }

    pub fn labels(self) -> impl ExactSizeIterator<Item = Cow<'t, str>> + Clone {
        (0..self.len()).map(move |column| self.label(column))
    }

    /// The cell as a vertex's number. `7.0` and `7.000e+00` are 7, but `007` is a name.
    #[inline(always)]
    pub fn id(self, column: usize) -> Option<u32> {
        match self.cell(column) {
            TableCell::Short { digits, decimals: 0 } => u32::try_from(digits).ok(),
            _ if self
                .stored(column)
                .is_some_and(|text| text.as_bytes()[0].is_ascii_alphabetic()) =>
            {
                None
            }
            _ => self.spelled_out_id(column),
        }
    }

    /// The ends and the weight, if all are short plain numbers and the weight is the last cell.
    #[inline(always)]
    pub fn plain_edge(self, [a, b]: [usize; 2], weight: usize) -> Option<([u32; 2], Number)> {
        let id = |column| match self.cell(column) {
            TableCell::Short { digits, decimals: 0 } => u32::try_from(digits).ok(),
            _ => None,
        };
        let is_plain =
            matches!(self.cell(weight), TableCell::Short { .. }) && weight + 1 == self.len();
        Some(([id(a)?, id(b)?], is_plain.then(|| self.number(weight))??))
    }

    fn spelled_out_id(self, column: usize) -> Option<u32> {
        let is_number = |stored: &str| {
            let text = stored.trim();
            let is_padded = text.len() < stored.len() && !text.starts_with('0');
            text.starts_with(|c: char| c.is_ascii_digit())
                && (is_padded || text.contains(['.', '+']))
        };
        let count = self.stored(column).is_none_or(is_number).then(|| self.count(column))??;
        count.try_into().ok().filter(|&id| id < 1_000_000_000)
    }

    #[inline(always)]
    pub fn number(self, column: usize) -> Option<Number> {
        self.value(column).number()
    }

    /// The cell as a whole number from 0 up.
    #[inline]
    pub fn count(self, column: usize) -> Option<u64> {
        self.number(column)?.count()
    }

    /// The cell as the nearest float, if that is finite.
    #[inline]
    pub fn float(self, column: usize) -> Option<f64> {
        let plain = self.stored(column).filter(|_| !self.table.notation.points_group_thousands);
        let float = plain.and_then(|text| text.parse().ok());
        float.or_else(|| self.number(column).map(Number::to_f64)).filter(|float| float.is_finite())
    }

    pub fn is(self, column: usize, keyword: &str) -> bool {
        self.stored(column).is_some_and(|text| text.trim().eq_ignore_ascii_case(keyword))
    }

    pub fn is_number(self, column: usize) -> bool {
        self.number(column).is_some()
    }

    #[inline]
    pub fn is_empty_at(self, column: usize) -> bool {
        self.cell(column) == TableCell::Empty
    }

    pub fn is_word(self, column: usize) -> bool {
        self.value(column) == Value::Word
    }

    /// Whether the cell is a word, even one such as `NA` or `x` that means more among weights.
    pub fn is_name(self, column: usize) -> bool {
        self.is_word(column) || self.text(column).starts_with(char::is_alphabetic)
    }

    /// Whether the cell is a word that starts as a number does, such as `12?`.
    pub fn is_mistyped(self, column: usize) -> bool {
        self.is_word(column)
            && self.text(column).trim_start_matches('-').starts_with(|c: char| c.is_ascii_digit())
    }

    pub fn number_count(self) -> usize {
        self.values().filter_map(Value::number).count()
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
            // A size may stand over the first column of weights.
            2 if self.is_empty_at(0) => Some(vec![self.count(1)?]),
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

    pub fn fault(self, cause: impl Into<String>) -> ParseError {
        ParseError::at(self.line, cause)
    }

    /// Says that a cell does not hold the `what` that it should.
    #[cold]
    pub fn unexpected(self, column: usize, what: &str) -> ParseError {
        const UNSAVED: &str =
            "this formula has no stored result: open the workbook in a spreadsheet and save it";
        let cause = match &*self.text(column) {
            UNCALCULATED => UNSAVED.to_owned(),
            "" => format!("a {what} is missing"),
            text => format!("{} is not a {what}", quoted(text)),
        };
        ParseError::at(self.line_of(column), cause)
    }

    #[inline(always)]
    pub fn need_weight(self, column: usize) -> Parsed<Number> {
        self.number(column).ok_or_else(|| self.unexpected(column, "weight"))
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

//! A table seen as records: its body, its columns, and the titles and counts around them.

use super::body::{body_end, body_start};
use super::filling::Filling;
use super::header::{self, MOST_COLUMNS};
use super::reading::Evidence;
use crate::read::context::Context;
use crate::read::purpose::{Purpose, exact_purpose, promises_limits, purpose_here};
use crate::read::table::{Row, Rows};

#[derive(Clone)]
pub struct Column {
    /// Empty if the table has no header.
    pub name: String,
    pub purpose: Option<Purpose>,
    pub filling: Filling,
}

/// Rows that are mostly of one width.
#[derive(Clone)]
pub struct Frame<'t> {
    /// The whole table.
    pub rows: Rows<'t>,
    pub preamble: Rows<'t>,
    pub body: Rows<'t>,
    pub trailer: Rows<'t>,
    pub width: usize,
    pub columns: Vec<Column>,
    /// The number of columns that have a name, even an empty one.
    pub named: usize,
    /// The row of the preamble that the names come from.
    pub header: Option<Row<'t>>,
    /// The numbers in the preamble's rows of counts.
    pub counts: Vec<u64>,
    /// The line of the last of them.
    pub counts_line: usize,
}

impl<'t> Frame<'t> {
    pub fn of(rows: Rows<'t>, context: &Context) -> Self {
        let start = body_start(rows);
        let (preamble, body) = (rows.take(start), rows.skip(start));
        let width = body.usual_width();
        let (header, names) = header::find(preamble, body, width);

        let is_count = |row: &Row| row.as_counts().is_some() && Some(*row) != header;
        let mut count_rows: Vec<_> = preamble.iter().filter(is_count).collect();
        // Any more are a section of their own.
        count_rows.truncate(if count_rows.len() > 3 { 1 } else { 3 });
        let counts: Vec<_> =
            count_rows.iter().filter_map(|row| row.as_counts()).flatten().collect();
        let counts_line = count_rows.last().map_or(1, |row| row.line);
        let end = body_end(body, width, &counts);
        let (body, trailer) = (body.take(end), body.skip(end));
        let column = |index| Column::of(index, names.get(index), body, context);
        let columns = (0..width.max(names.len()).min(MOST_COLUMNS)).map(column).collect();
        let named = names.len();
        Self { rows, preamble, body, trailer, width, columns, named, header, counts, counts_line }
    }

    /// The frame with the body's first row taken as `counts`.
    pub fn with_first_row_as(&self, counts: Vec<u64>) -> Self {
        let counts_line = self.body.first().map_or(1, |row| row.line);
        Self { body: self.body.skip(1), counts, counts_line, ..self.clone() }
    }

    /// The columns that pass a test.
    pub fn select(&self, test: impl Fn(&Column) -> bool) -> Vec<usize> {
        (0..self.columns.len()).filter(|&index| test(&self.columns[index])).collect()
    }

    /// The column for a purpose: the first whose whole name says so, or else the first.
    pub fn column(&self, wanted: Purpose) -> Option<usize> {
        let all = self.select(|column| column.purpose == Some(wanted));
        all.into_iter().min_by_key(|&index| exact_purpose(&self.columns[index].name).is_none())
    }

    pub fn has(&self, wanted: Purpose) -> bool {
        self.column(wanted).is_some()
    }

    /// The columns with such a filling that could hold vertices or coordinates.
    pub fn open_columns(&self, test: impl Fn(Filling) -> bool) -> Vec<usize> {
        let is_taken =
            |purpose| matches!(purpose, Purpose::Limit | Purpose::Required | Purpose::Forbidden);
        self.select(|column| test(column.filling) && !column.purpose.is_some_and(is_taken))
    }

    pub fn words(&self) -> Vec<usize> {
        self.open_columns(|filling| filling == Filling::Words)
    }

    pub fn numbers(&self) -> Vec<usize> {
        self.open_columns(Filling::is_numeric)
    }

    /// Whether the column has names. A single one that starts like a number is a mistyped number.
    pub fn has_words(&self, column: usize) -> bool {
        let mut words = self.body.sample().iter().filter(|row| row.is_word(column));
        let is_name = words.next().is_some_and(|row| !row.is_mistyped(column));
        is_name || words.next().is_some() || self.holds(column, Filling::Words)
    }

    pub fn all_hold(&self, columns: [usize; 2], filling: Filling) -> bool {
        columns.iter().all(|&column| self.holds(column, filling))
    }

    pub fn holds(&self, column: usize, filling: Filling) -> bool {
        self.columns.get(column).is_some_and(|column| column.filling == filling)
    }

    /// Whether the column only numbers or names the rows, as pandas and R add one.
    pub fn is_index(&self, index: usize) -> bool {
        let column = &self.columns[index];
        let is_serial = || self.body.len() > 1 && self.body.counts_up(index);
        match column.purpose {
            Some(Purpose::Id) => column.name.is_empty() || is_serial(),
            _ => index == 0 && is_serial(),
        }
    }

    /// Whether bare numbers stand in rows of one width, and so are not wrapped anywhere.
    pub fn is_even(&self) -> bool {
        let percent = if self.width > 3 { 100 } else { 60 };
        let is_bare = self.named == 0 && self.words().is_empty();
        !is_bare || self.body.mostly(percent, |row| row.len() == self.width)
    }

    /// Adds what speaks against any reading of the body's rows as records.
    pub fn object_to_leftovers(&self, evidence: &mut Evidence) {
        let rows = self.body.len() as u64;
        let is_data = |row: &Row| {
            row.number_count() > 1 && !row.as_counts().is_some_and(|own| own.contains(&rows))
        };
        let left = self.preamble.iter().chain(self.trailer.iter()).filter(is_data).count();
        evidence.add(
            left >= self.body.len().max(2),
            -12,
            "most lines with numbers would be left over",
        );
    }

    /// Whether the table has a title or a header, and nothing else.
    pub fn is_only_text(&self) -> bool {
        self.body.is_empty() || (self.rows.len() == 1 && self.rows.joined().is_wordy())
    }

    /// Whether a few columns of rows make up nearly all the numbers in the file.
    pub fn is_narrow_table(&self) -> bool {
        let numbers = |rows: Rows| rows.iter().map(Row::number_count).sum::<usize>();
        let varies = |&column: &usize| self.body.labels_in(column).len() > 1;
        let is_code =
            |text: &str| text.contains("--") || text.contains(|c| "()[]{}<>|=&\\".contains(c));
        self.width <= 6
            && self.body.len() > 1
            && (0..self.width).filter(varies).count() <= 3
            && self.body.mostly(100, |row| !row.labels().any(|label| is_code(&label)))
            && numbers(self.preamble) + numbers(self.trailer) <= self.body.len() + 3
    }

    /// The rows of the preamble that are neither counts nor the column names.
    pub fn titles(&self) -> impl Iterator<Item = Row<'t>> + Clone {
        let is_counts = |row: Row| row.line <= self.counts_line && row.as_counts().is_some();
        self.preamble.iter().filter(move |&row| Some(row) != self.header && !is_counts(row))
    }
}

impl Column {
    fn of(index: usize, name: Option<&String>, body: Rows, context: &Context) -> Self {
        let filling = Filling::of(body, index);
        let is_numbered_limit =
            context.limit_column.is_some_and(|wanted| wanted.parse() == Ok(index + 1));
        let purpose = match name {
            _ if is_numbered_limit => Some(Purpose::Limit),
            Some(name) if name.is_empty() && index == 0 && body.are_distinct(0) => {
                Some(Purpose::Id)
            }
            Some(name) => purpose_here(name, context).filter(|&purpose| {
                purpose != Purpose::Limit
                    || filling == Filling::Wholes
                    || promises_limits(name, context)
            }),
            None => None,
        };
        Self { name: name.cloned().unwrap_or_default(), purpose, filling }
    }
}

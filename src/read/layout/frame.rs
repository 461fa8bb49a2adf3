//! What stands around a table's data: titles, counts, column names and closing lines.

use super::survey::Filling;
use crate::present::counted;
use crate::read::angle::{Angle, CoordinatePair};
use crate::read::context::Context;
use crate::read::error::ParseError;
use crate::read::notation::Value;
use crate::read::number::Number;
use crate::read::purpose::{Purpose, exact_purpose, promises_limits, purpose, purpose_here};
use crate::read::table::{Row, Rows};

/// No more rows than this are searched for where the data starts.
pub const LONGEST_PREAMBLE: usize = 1000;
pub const LONGEST_TITLE: usize = 12;
/// A wider table is a matrix.
const MOST_COLUMNS: usize = 100;

#[derive(Clone)]
pub struct Column {
    /// Empty if the table has no header.
    pub name: String,
    pub purpose: Option<Purpose>,
    pub filling: Filling,
}

/// A table seen as records: rows that are mostly of one width, and what stands around them.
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
        let fits = |row: &Row| {
            row.len() == width
                || (row.len() > width && rows.table.has_gaps)
                || lacks_first_name(*row, body, width)
        };
        let headers =
            preamble.iter().filter(|row| row.is_wordy() && row.len() > usize::from(width > 1));
        let header = headers
            .filter(|row| fits(row) || known_names(*row) > 1)
            .max_by_key(|&row| known_names(row));
        let header = header.or(preamble.last().filter(|&row| numbers_the_columns(row, body)));
        let names =
            header.map_or_else(|| commented_names(rows, width), |row| names_in(row, body, width));

        let is_count = |row: &Row| {
            row.as_counts().is_some() && header.is_none_or(|header| header.line != row.line)
        };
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
        Self {
            rows,
            preamble,
            body,
            trailer,
            width,
            columns,
            named: names.len(),
            header,
            counts,
            counts_line,
        }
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

    /// The columns with such a filling that could hold vertices or coordinates.
    pub fn open_columns(&self, test: impl Fn(Filling) -> bool) -> Vec<usize> {
        let is_taken =
            |purpose| matches!(purpose, Purpose::Limit | Purpose::Required | Purpose::Forbidden);
        self.select(|column| test(column.filling) && !column.purpose.is_some_and(is_taken))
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
        self.named > 0
            || !self.open_columns(|filling| filling == Filling::Words).is_empty()
            || self
                .body
                .mostly(if self.width > 3 { 100 } else { 60 }, |row| row.len() == self.width)
    }

    /// Whether a few columns of rows make up nearly all the numbers in the file.
    pub fn is_narrow_table(&self) -> bool {
        let numbers = |rows: Rows| rows.iter().map(Row::number_count).sum::<usize>();
        let outside = numbers(self.preamble) + numbers(self.trailer);
        let varying = (0..self.width.min(MOST_COLUMNS))
            .filter(|&column| self.body.labels_in(column).len() > 1)
            .count();
        let is_clean = |row: Row| {
            row.labels().all(|label| {
                !label.contains("--") && !label.contains(|c| "()[]{}<>|=&\\".contains(c))
            })
        };
        varying <= 3
            && self.body.len() > 1
            && self.body.mostly(100, is_clean)
            && outside <= self.body.len() + 3
    }

    /// Names the columns of numbers that are not among the `used`.
    pub fn report_unused(&self, used: &[usize], remedy: &str, context: &mut Context) {
        let mut unused = self.select(|column| column.filling.is_numeric());
        unused.retain(|index| !used.contains(index) && !self.is_index(*index));
        let name = |&index: &usize| match self.columns[index].name.as_str() {
            "" => format!("column {}", index + 1),
            name => name.to_owned(),
        };
        let remedy = remedy.replace("NAME", if self.named > 0 { "NAME" } else { "NUMBER" });
        context.report_unused(&unused.iter().map(name).collect::<Vec<_>>(), &remedy);
    }

    /// Says why a row is not as wide as the `records` are.
    pub fn wrong_width(&self, row: Row, records: &str) -> ParseError {
        let (text, cells, width) = (row.excerpt(), counted(row.len(), "cell"), self.width.max(2));
        let hint = match row.has_word() {
            true if !row.table.has_gaps => "; put names with spaces in quotes",
            false if row.len() < width && !self.counts.is_empty() => {
                "; if it starts another graph, give each its own file"
            }
            _ => "",
        };
        ParseError::at(
            row.line,
            format!("{text} has {cells}, but the {records} have {width}{hint}"),
        )
    }

    /// The rows of the preamble that are neither counts nor the column names.
    pub fn titles(&self) -> impl Iterator<Item = Row<'t>> + Clone {
        let (header, counts_line) = (self.header.map(|row| row.line), self.counts_line);
        self.preamble.iter().filter(move |row| {
            Some(row.line) != header && (row.line > counts_line || row.as_counts().is_none())
        })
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

/// Tells the user of rows that were passed over, since they might have been data.
pub fn notice_skipped<'t>(mut rows: impl Iterator<Item = Row<'t>>, context: &mut Context) {
    if let Some(first) = rows.next() {
        let more = match rows.count() {
            0 => String::new(),
            count => format!(" and {count} more"),
        };
        context.notice(format!("skipped line {} ({}){more}", first.line, first.excerpt()));
    }
}

pub fn is_total(row: Row, column: usize) -> bool {
    ["total", "totals", "total:", "sum", "summe", "합계"].iter().any(|total| row.is(column, total))
}

/// Drops an end mark, a row of totals or a footnote.
pub fn without_ending<'t>(mut rows: Rows<'t>, context: &mut Context) -> Rows<'t> {
    while let Some(last) = rows.last().filter(|_| rows.len() > 1) {
        let rest = rows.take(rows.len() - 1);
        let is_mentioned =
            || rest.iter().any(|row| (0..row.len().min(2)).any(|column| is_total(row, column)));
        if is_total(last, 0) && rest.len() > 1 && !is_mentioned() {
            notice_skipped([last].into_iter(), context);
        } else if !(last.len() == 1 && (last.is(0, "EOF") || last.is(0, "END"))
            || last.len() == 3 && last.is(0, "END") && last.is(1, "OF"))
        {
            break;
        }
        rows = rest;
    }
    rows
}

fn known_names(row: Row) -> usize {
    row.labels().take(MOST_COLUMNS).filter(|name| purpose(name).is_some()).count()
}

/// Whether the row has only words, among which coordinates such as `47°15'N` do not count.
fn is_text(row: Row) -> bool {
    let is_position = |text: &str| {
        text.contains(|c: char| c.is_ascii_digit())
            && ((text.contains(['°', '.', ':']) && Angle::parse(text).is_some())
                || CoordinatePair::parse(text).is_some())
    };
    row.is_wordy() && !row.labels().take(MOST_COLUMNS).any(|text| is_position(&text))
}

fn body_start(rows: Rows) -> usize {
    let tail = rows.skip((rows.len() / 2).min(LONGEST_PREAMBLE));
    let width = tail.usual_width();
    if tail.mostly(60, is_text) && (width > 1 || tail.mostly(100, |row| row.text(0).contains('-')))
    {
        return start_of_named_pairs(rows, width);
    }
    if let Some(start) = start_of_counted_edges(rows) {
        return start;
    }
    if rows.first().is_some_and(|row| numbers_the_columns(row, rows.skip(1))) {
        return 1;
    }
    let has_names = tail.mostly(20, |row| row.value(0) == Value::Word);
    let mut count_rows = 0;
    let precedes = |row: &Row| {
        let counts = row.as_counts().filter(|_| row.len() != width || (has_names && width == 2));
        count_rows += usize::from(counts.is_some());
        let is_prose = row.value(0) == Value::Word
            && (row.len() != width || (!has_names && !row.is_number(1)));
        let last = row.len().saturating_sub(1);
        let is_missing_edge = row.len() == width
            && row.value(0) == Value::Word
            && matches!(row.value(last), Value::NoEdge | Value::Unknown)
            && !row.is(last, "x");
        (is_text(*row) && !is_missing_edge) || (counts.is_some() && count_rows <= 3) || is_prose
    };
    let start = rows.take(LONGEST_PREAMBLE).iter().take_while(precedes).count();
    // A title that looks like data is still a title if column names follow it.
    let is_header = |row: Row| row.is_wordy() && known_names(row) > 1;
    let header = rows.take(LONGEST_TITLE).iter().position(is_header);
    match header.filter(|&header| header > start && rows.take(header).iter().all(Row::has_word)) {
        Some(header) => header + 1,
        None => start + usize::from(is_title_with_number(rows.skip(start))),
    }
}

/// Under `n m`, a section with a row for each vertex may come before the m edges.
fn start_of_counted_edges(rows: Rows) -> Option<usize> {
    let [vertices, edges] = rows.first()?.as_counts()?[..] else { return None };
    let start = rows.len().checked_sub(edges as usize).filter(|&start| start > 2)?;
    let (above, body) = (rows.take(start).skip(1), rows.skip(start));
    let is_section = (vertices..=vertices + 2).contains(&(above.len() as u64))
        && ((above.iter().any(Row::has_word) && above.usual_width() != body.usual_width())
            || (above.counts_up(0) && above.len() as u64 == vertices));
    let width = body.usual_width();
    (is_section && body.mostly(100, |row| row.len() == width)).then_some(start)
}

/// Whether the row is a header of pandas, which numbers the columns that have no names: `,0,1,2`.
fn numbers_the_columns(row: Row, body: Rows) -> bool {
    let numbers =
        row.skip((0..row.len().min(MOST_COLUMNS)).take_while(|&at| !row.is_number(at)).count());
    let is_unlike_body = || body.mostly(90, |row| row.is_word(0) || row.text(0).contains('.'));
    numbers.text(0) == "0"
        && (numbers.counts_up() || (numbers.len() == 1 && row.indent() > 0))
        && body.len() > 1
        && match body.usual_width().checked_sub(row.len()) {
            Some(0) => {
                row.table.has_gaps
                    && (row.indent() > 0 || (numbers.len() == row.len() && is_unlike_body()))
            }
            Some(1) => numbers.len() == row.len() && body.counts_up(0),
            _ => false,
        }
}

/// Whether the header is one cell short because the rows start with their names, as R writes them.
fn lacks_first_name(header: Row, body: Rows, width: usize) -> bool {
    if header.len() + 1 != width || width > MOST_COLUMNS || !body.are_distinct(0) {
        return false;
    }
    let purposes: Vec<_> = header.labels().map(|name| purpose(&name)).collect();
    let is_wordy = |column| Filling::of(body, column) == Filling::Words;
    let misfits = |shift: usize| {
        let column = |wanted| Some(purposes.iter().position(|&own| own == Some(wanted))? + shift);
        let numeric =
            [Purpose::Weight, Purpose::X, Purpose::Y, Purpose::Latitude, Purpose::Longitude];
        let ends = column(Purpose::Source).zip(column(Purpose::Target));
        let has_loop = |(a, b)| body.sample().iter().any(|row| row.label(a) == row.label(b));
        numeric.into_iter().filter_map(column).filter(|&column| is_wordy(column)).count()
            + usize::from(ends.is_some_and(|(a, b)| is_wordy(a) != is_wordy(b) || has_loop((a, b))))
            + usize::from(column(Purpose::Name).is_some_and(|column| !is_wordy(column)))
    };
    let ascends = |column| {
        body.sample().iter().map(|row| row.id(column)).is_sorted_by(|a, b| a.is_some() && a < b)
    };
    // Otherwise the last column may as well be the one without a name: a weight, or a remark.
    let is_complete = match purposes[..] {
        [Some(Purpose::Id), ..] => ascends(1),
        [Some(Purpose::Source), Some(Purpose::Target)] => false,
        _ => known_names(header) > 1 || (body.counts_up(0) && body.len() > 3),
    };
    let has_row_names = header.table.starts_quoted
        || (ascends(0) && body.len() > 1 && (is_complete || header.counts_up()));
    misfits(1) < misfits(0) || (misfits(1) == misfits(0) && has_row_names)
}

fn names_in(header: Row, body: Rows, width: usize) -> Vec<String> {
    let names = header.labels().map(String::from);
    if lacks_first_name(header, body, width) {
        [String::new()].into_iter().chain(names).collect()
    } else if header.len() <= width || header.table.has_gaps {
        names.collect()
    } else {
        spaced_names(names, width)
    }
}

/// "Road network 2024" looks like an edge, but a gap follows it and its words do not come again.
fn is_title_with_number(rows: Rows) -> bool {
    let (Some(title), Some(first), Some(second)) = (rows.get(0), rows.get(1), rows.get(2)) else {
        return false;
    };
    let has_names =
        |row: Row| row.len() == 3 && row.slice(0..2).values().all(|value| value == Value::Word);
    let is_used = |row: Row| {
        row.labels().take(2).any(|label| label == title.label(0) || label == title.label(1))
    };
    let stands_apart = first.line > title.line + 1 && second.line == first.line + 1;
    stands_apart && has_names(title) && has_names(first) && !rows.skip(1).iter().any(is_used)
}

/// Where the data ends and what programs put after it begins: a start vertex, a query, `-1`.
fn body_end(body: Rows, width: usize, counts: &[u64]) -> usize {
    let is_stop = |row: Row| row.values().all(|value| value == Value::Number(Number::whole(-1)));
    let is_footnote = |row: &Row| match row.len() {
        1 => width > 1 && (row.count(0).is_some() || is_stop(*row) || row.text(0).contains(' ')),
        len if row.indent() + 1 == len && len > width => true,
        _ => counts.len() > 1 && is_stop(*row),
    };
    let end = body.len() - body.iter().rev().take(3).take_while(is_footnote).count();
    let is_last = |&edges: &usize| {
        let rest = body.skip(edges);
        // OR-Library's Steiner problems end with a count and so many terminals.
        let is_counted_list = rest.first().is_some_and(|row| row.len() == 1)
            && rest.joined().count(0) == Some(rest.joined().len() as u64 - 1);
        is_counted_list || (rest.len() <= 3 && rest.iter().all(|row| row.len() < width))
    };
    counts.get(1).map(|&edges| edges as usize).filter(is_last).map_or(end, |edges| end.min(edges))
}

/// Where all is text, a header shows only in that its words are not used again.
fn start_of_named_pairs(rows: Rows, width: usize) -> usize {
    let is_title = |row: &Row| row.len() != width || row.as_counts().is_some();
    let start = rows.take(LONGEST_TITLE).iter().take_while(is_title).count();
    let (Some(first), rest) = (rows.get(start), rows.skip(start + 1)) else { return start };
    let is_known = first.labels().all(|name| purpose(&name).is_some() && name.len() > 1);
    if width == 1 {
        return start + usize::from(!first.text(0).contains('-'));
    }
    let is_used = |name| rest.iter().any(|row| row.labels().any(|label| label == name));
    let is_header = is_known
        || (rest.len() > 1
            && first.labels().any(|name| name.len() > 1)
            && !first.labels().any(is_used));
    start + usize::from(is_header)
}

/// Blank-separated names are only of use if they line up once their units are dropped.
fn spaced_names(words: impl Iterator<Item = String>, width: usize) -> Vec<String> {
    let names: Vec<_> = words.filter(|word| !word.starts_with(['(', '['])).collect();
    if names.len() == width { names } else { Vec::new() }
}

/// Column names in a comment, such as `# lat lon`.
fn commented_names(rows: Rows, width: usize) -> Vec<String> {
    let comment = rows.table.top_comment.as_deref().unwrap_or_default();
    let words = comment.split([',', ';', '\t', ' ']).filter(|word| !word.is_empty());
    let names = spaced_names(words.map(Into::into), width);
    if names.iter().filter(|name| purpose(name).is_some()).count() > 1 { names } else { Vec::new() }
}

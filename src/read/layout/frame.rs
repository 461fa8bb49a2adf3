//! What stands around a table's data: titles, counts, column names and closing lines.

use crate::read::context::Context;
use crate::read::number::Number;
use crate::read::roles::{Role, role};
use crate::read::table::{Row, Rows, Value};

/// No more rows than this are searched for where the data starts.
pub const LONGEST_PREAMBLE: usize = 1000;
pub const LONGEST_TITLE: usize = 12;
/// A wider header is a matrix's.
const MOST_NAMED_COLUMNS: usize = 100;

/// A table whose rows are mostly of one width, split where the data starts.
#[derive(Clone)]
pub struct Frame<'t> {
    pub preamble: Rows<'t>,
    pub body: Rows<'t>,
    pub trailer: Rows<'t>,
    pub width: usize,
    /// The column names, or none.
    pub names: Vec<String>,
    roles: Vec<Option<Role>>,
    /// The row of the preamble that `names` come from.
    pub header: Option<Row<'t>>,
    /// The numbers in the preamble's rows of counts.
    pub counts: Vec<u64>,
    pub counts_line: usize,
}

impl<'t> Frame<'t> {
    pub fn of(rows: Rows<'t>) -> Self {
        let start = body_start(rows);
        let (preamble, body) = (rows.take(start), rows.skip(start));
        let width = body.usual_width();
        let known = |row: &Row| {
            row.labels().take(MOST_NAMED_COLUMNS).filter(|name| role(name).is_some()).count()
        };
        let headers = preamble.iter().filter(|row| row.is_wordy() && row.len() > 1);
        let fits = |row: &Row| row.len() == width || (row.len() > width && rows.table.has_gaps);
        let header = headers.filter(|row| fits(row) || known(row) > 1).max_by_key(known);
        let names: Vec<String> = match header {
            Some(header) if header.len() <= width || rows.table.has_gaps => {
                header.labels().map(Into::into).collect()
            }
            Some(header) => spaced_names(header.labels().map(Into::into), width),
            None => commented_names(rows, width),
        };
        let count_rows = || preamble.iter().filter_map(|row| Some((row.as_counts()?, row.line)));
        let counts: Vec<_> = count_rows().flat_map(|(counts, _)| counts).collect();
        let counts_line = count_rows().next().map_or(1, |(_, line)| line);
        let end = body_end(body, width, &counts);
        Self {
            preamble,
            body: body.take(end),
            trailer: body.skip(end),
            width,
            roles: names.iter().take(MOST_NAMED_COLUMNS).map(|name| role(name)).collect(),
            names,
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

    pub fn column(&self, wanted: Role) -> Option<usize> {
        self.roles.iter().position(|&role| role == Some(wanted))
    }

    /// The rows of the preamble that are neither counts nor the column names.
    pub fn titles(&self) -> impl Iterator<Item = Row<'t>> + Clone {
        let header = self.header.map(|row| row.line);
        self.preamble
            .iter()
            .filter(move |row| Some(row.line) != header && row.as_counts().is_none())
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

fn body_start(rows: Rows) -> usize {
    let tail = rows.skip((rows.len() / 2).min(LONGEST_PREAMBLE));
    let width = tail.usual_width();
    if tail.mostly(60, Row::is_wordy) && width > 1 {
        return start_of_named_pairs(rows, width);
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
            && row.value(last) == Value::NoEdge
            && !row.is(last, "x");
        (row.is_wordy() && !is_missing_edge) || (counts.is_some() && count_rows <= 3) || is_prose
    };
    let start = rows.take(LONGEST_PREAMBLE).iter().take_while(precedes).count();
    // A title that looks like data is still a title if column names follow it.
    let is_header = |row: Row| {
        row.is_wordy()
            && row.labels().take(MOST_NAMED_COLUMNS).filter(|name| role(name).is_some()).count() > 1
    };
    let header = rows.take(LONGEST_TITLE).iter().position(is_header);
    match header.filter(|&header| header > start && rows.take(header).iter().all(Row::has_word)) {
        Some(header) => header + 1,
        None => start + usize::from(is_title_with_number(rows.skip(start))),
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
        _ => counts.len() > 1 && is_stop(*row),
    };
    let end = body.len() - body.iter().rev().take(3).take_while(is_footnote).count();
    let is_last = |&edges: &usize| {
        let rest = body.skip(edges);
        rest.len() <= 3 && rest.iter().all(|row| row.len() < width)
    };
    counts.get(1).map(|&edges| edges as usize).filter(is_last).map_or(end, |edges| end.min(edges))
}

/// Where all is text, a header shows only in that its words are not used again.
fn start_of_named_pairs(rows: Rows, width: usize) -> usize {
    let is_title = |row: &Row| row.len() != width || row.as_counts().is_some();
    let start = rows.take(LONGEST_TITLE).iter().take_while(is_title).count();
    let (Some(first), rest) = (rows.get(start), rows.skip(start + 1)) else { return start };
    let is_known = first.labels().all(|name| role(&name).is_some() && name.len() > 1);
    let is_used = |name| rest.iter().any(|row| row.labels().any(|label| label == name));
    let is_header =
        is_known || (rest.len() > 1 && first.labels().all(|name| name.len() > 1 && !is_used(name)));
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
    if names.iter().filter(|name| role(name).is_some()).count() > 1 { names } else { Vec::new() }
}

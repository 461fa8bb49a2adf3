//! Where a table's records start and end, between its titles and its closing lines.

use std::cmp::Reverse;

use super::header::{MOST_COLUMNS, known_names, names_a_vertex, numbers_the_columns};
use crate::read::angle::{Angle, CoordinatePair};
use crate::read::notation::Value;
use crate::read::number::Number;
use crate::read::purpose::{Purpose, purpose};
use crate::read::table::{Row, Rows};
use crate::read::units::unit_named;

/// No more rows than this are searched for where the data starts.
pub const LONGEST_PREAMBLE: usize = 1000;
pub const LONGEST_TITLE: usize = 12;

pub fn is_total(row: Row, column: usize) -> bool {
    const TOTALS: [&str; 9] = [
        "total",
        "totals",
        "total:",
        "grand total",
        "sum",
        "summe",
        "gesamtergebnis",
        "합계",
        "总计",
    ];
    TOTALS.iter().any(|total| row.is(column, total))
}

/// Whether the row has only words, among which coordinates such as `47°15'N` do not count.
fn is_text(row: Row) -> bool {
    row.is_wordy() && !has_position(row)
}

fn has_position(row: Row) -> bool {
    let is_position = |text: &str| {
        text.contains(|c: char| c.is_ascii_digit())
            && ((text.contains(['°', '.', ':']) && Angle::parse(text).is_some())
                || CoordinatePair::parse(text).is_some())
    };
    row.labels().take(MOST_COLUMNS).any(|text| is_position(&text))
}

pub fn body_start(rows: Rows) -> usize {
    let tail = rows.skip((rows.len() / 2).min(LONGEST_PREAMBLE));
    let width = tail.usual_width();
    let is_all_text = tail.mostly(60, is_text)
        && (width > 1 || tail.mostly(100, |row| row.text(0).contains('-')));
    start_under_known_header(rows, width)
        .or_else(|| is_all_text.then(|| start_of_named_pairs(rows, width)))
        .or_else(|| start_of_counted_edges(rows))
        .or_else(|| numbers_the_columns(rows.first()?, rows.skip(1)).then_some(1))
        .unwrap_or_else(|| start_of_rows_like(tail, rows, width))
}

/// The first row that is like those of the `tail`.
fn start_of_rows_like(tail: Rows, rows: Rows, width: usize) -> usize {
    let has_names = tail.mostly(20, |row| row.is_name(0));
    let has_only_names = tail.mostly(100, |row| row.is_name(0) && (width == 2 || row.is_name(1)));
    let (mut count_rows, mut headings) = (0, 0);
    let precedes = |row: &Row| {
        let is_counts = row.as_counts().is_some() && (row.len() != width || has_only_names);
        count_rows += usize::from(is_counts);
        // Under a header, a row may leave out its last cells.
        let is_headed = (2..=headings).contains(&row.len());
        if rows.table.has_gaps && row.is_wordy() && row.len() >= width {
            headings = row.len();
        }
        let is_prose = row.is_word(0)
            && (!is_headed || (row.len() == width && !has_names))
            && (row.len() != width || (!has_names && !row.is_number(1)));
        // The vertices may be listed one a line.
        let may_count = count_rows <= 3 || (row.len() == 1 && width > 2);
        let last = row.len().saturating_sub(1);
        let is_missing_edge =
            row.len() == width && row.is_word(0) && !row.is_word(last) && !row.is(last, "x");
        (is_text(*row) && !is_missing_edge) || (is_counts && may_count) || is_prose
    };
    let start = rows.take(LONGEST_PREAMBLE).iter().take_while(precedes).count();
    start + usize::from(is_title_with_number(rows.skip(start)))
}

/// Whatever stands above known column names is a title, and whatever follows them is data, but for
/// a row of units or of counts.
fn start_under_known_header(rows: Rows, width: usize) -> Option<usize> {
    let is_all_text = rows.last().is_some_and(is_text);
    let is_header = |row: Row| {
        let is_pair = row.len() == 2
            && width == 2
            && (row.is(0, "name") || purpose(&row.text(1)) == Some(Purpose::Weight));
        let fits = row.len() + 1 >= width && (row.len() <= width || row.table.has_gaps);
        fits && is_text(row) && (known_names(row) > 1 || is_pair) && !names_a_vertex(row, rows)
    };
    let is_unit = |text: &str| {
        let is_marked = text.starts_with(['(', '[', '<']) || text.starts_with("deg");
        is_marked || text.chars().count() <= 1 || unit_named(text).is_some()
    };
    let is_caption = |&row: &Row| {
        let has_units = row.labels().all(|text| is_unit(&text)) && !is_all_text;
        (row.len() != width && row.as_counts().is_some())
            || (row.number_count() == 0 && !has_position(row) && (row.is_empty_at(0) || has_units))
    };
    let is_above = |row: Row| row.has_word() || row.as_counts().is_some_and(|own| own.len() < 3);
    let (top, _) = rows.take(LONGEST_TITLE).split_while(is_above);
    let headers = top.iter().zip(1..).filter(|&(row, _)| is_header(row));
    let (_, start) = headers.min_by_key(|&(row, _)| Reverse(known_names(row)))?;
    Some(start + rows.skip(start).take(2).iter().take_while(is_caption).count())
}

/// Under `n m`, a section with a row for each vertex may come before the m edges.
fn start_of_counted_edges(rows: Rows) -> Option<usize> {
    let [vertices, edges] = rows.first()?.as_counts()?[..] else { return None };
    let start = rows.len().checked_sub(edges as usize).filter(|&start| start > 2)?;
    let (above, body) = (rows.take(start).skip(1), rows.skip(start));
    let is_section = (vertices..=vertices + 2).contains(&(above.len() as u64))
        && ((above.iter().any(Row::has_word) && above.last()?.len() != body.usual_width())
            || (above.counts_up(0) && above.len() as u64 == vertices));
    let width = body.usual_width();
    (is_section && body.mostly(100, |row| row.len() == width)).then_some(start)
}

/// "Road network 2024" looks like an edge, but a gap follows it and its words do not come again.
fn is_title_with_number(rows: Rows) -> bool {
    let (Some(title), Some(first), Some(second)) = (rows.get(0), rows.get(1), rows.get(2)) else {
        return false;
    };
    let stands_apart = first.line > title.line + 1 && second.line == first.line + 1;
    let has_names = |row: Row| row.len() == 3 && row.slice(0..2).is_wordy();
    stands_apart && has_names(title) && has_names(first) && !names_a_vertex(title, rows)
}

/// Where the data ends and what programs put after it begins: a start vertex, a query, `-1`.
pub fn body_end(body: Rows, width: usize, counts: &[u64]) -> usize {
    let is_stop = |row: Row| row.values().all(|value| value == Value::Number(Number::whole(-1)));
    let is_sole_negative = || {
        let others = body.take(body.len() - 1);
        others.len() > 2 && others.mostly(100, |row| !row.text(0).starts_with('-'))
    };
    let is_footnote = |row: &Row| match row.len() {
        1 => width > 1 && (row.count(0).is_some() || is_stop(*row) || row.text(0).contains(' ')),
        len if row.indent() + 1 == len && len >= width.max(3) => true,
        // Such as "Source: survey".
        len if len < width && row.is_wordy() => !names_a_vertex(*row, body),
        _ => is_stop(*row) && (counts.len() > 1 || is_sole_negative()),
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
    let is_header = match width {
        1 => !first.text(0).contains('-'),
        _ => {
            rest.len() > 1
                && first.labels().any(|name| name.len() > 1)
                && !names_a_vertex(first, rest)
        }
    };
    start + usize::from(is_header)
}

//! The row that names a table's columns, and how its cells line up with them.

use super::filling::Filling;
use crate::read::purpose::{Purpose, is_surely_heading, purpose};
use crate::read::table::{Row, Rows};

/// A wider table is a matrix.
pub const MOST_COLUMNS: usize = 100;

/// The header, if a row of the preamble is one, and a name for each column or for none.
pub fn find<'t>(preamble: Rows<'t>, body: Rows, width: usize) -> (Option<Row<'t>>, Vec<String>) {
    let fits = |row: &Row| {
        row.len() == width
            || (row.len() > width && body.table.has_gaps)
            || lacks_first_name(*row, body, width)
    };
    let is_header = |row: &Row| {
        row.is_wordy() && row.len() > usize::from(width > 1) && (fits(row) || known_names(*row) > 1)
    };
    let header = preamble.iter().filter(is_header).max_by_key(|&row| known_names(row));
    let header = header.or(preamble.last().filter(|&row| numbers_the_columns(row, body)));
    let names =
        header.map_or_else(|| commented_names(body, width), |row| names_in(row, body, width));
    (header, names)
}

pub fn known_names(row: Row) -> usize {
    row.labels().take(MOST_COLUMNS).filter(|name| purpose(name).is_some()).count()
}

/// Whether one of the row's first two words comes again as an end, which a heading or a title does not.
pub fn names_a_vertex(row: Row, rest: Rows) -> bool {
    let is_name = |&at: &usize| row.is_name(at) && !is_surely_heading(&row.label(at));
    let words: Vec<_> = (0..2).filter(is_name).map(|at| row.label(at)).collect();
    rest.sample().iter().any(|other| {
        other.labels().take(2).any(|own| words.contains(&own)) && other.labels().ne(row.labels())
    })
}

/// Whether the row is a header of pandas, which numbers the columns that have no names: `,0,1,2`.
pub fn numbers_the_columns(row: Row, body: Rows) -> bool {
    let names = (0..row.len().min(MOST_COLUMNS)).take_while(|&at| !row.is_number(at)).count();
    let numbers = row.skip(names);
    let has_names = || row.indent() > 0 || (known_names(row) > 1 && !names_a_vertex(row, body));
    let is_unlike_body = || body.mostly(90, |row| row.is_word(0) || row.text(0).contains('.'));
    numbers.text(0) == "0"
        && (numbers.counts_up() || (numbers.len() == 1 && has_names()))
        && body.len() > 1
        && match body.usual_width().checked_sub(row.len()) {
            Some(0) => row.table.has_gaps && if names > 0 { has_names() } else { is_unlike_body() },
            Some(1) => names == 0 && body.counts_up(0),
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
        numeric.into_iter().filter_map(column).filter(|&column| is_wordy(column)).count()
            + usize::from(ends.is_some_and(|(a, b)| is_wordy(a) != is_wordy(b)))
            + usize::from(column(Purpose::Name).is_some_and(|column| !is_wordy(column)))
    };
    let ascends = |column| {
        body.sample().iter().map(|row| row.id(column)).is_sorted_by(|a, b| a.is_some() && a < b)
    };
    // Otherwise the last column may as well be the one without a name: a weight, or a remark.
    let is_complete = match purposes[..] {
        [Some(Purpose::Id), ..] => ascends(1),
        [Some(Purpose::Source), Some(Purpose::Target)] => false,
        _ => known_names(header) > 1 || body.counts_up(0),
    };
    let has_row_names = header.table.starts_quoted || (ascends(0) && is_complete);
    misfits(1) < misfits(0) + usize::from(has_row_names)
}

fn names_in(header: Row, body: Rows, width: usize) -> Vec<String> {
    let first = lacks_first_name(header, body, width).then(String::new);
    let names = first.into_iter().chain(header.labels().map(String::from));
    if header.len() <= width || header.table.has_gaps {
        names.collect()
    } else {
        spaced_names(names, width)
    }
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

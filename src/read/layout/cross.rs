//! A table of distances from its rows to its columns, which name other vertices or have another order.

use foldhash::{HashMap, HashSet};

use super::block::is_attribute;
use super::body::{LONGEST_TITLE, is_total};
use super::reading::{Evidence, Reading};
use crate::read::context::Context;
use crate::read::notation::Value;
use crate::read::options::Format;
use crate::read::purpose::{Purpose, purpose_here};
use crate::read::table::{Row, Rows};

pub struct CrossTable<'t> {
    pub body: Rows<'t>,
    /// Titles and totals.
    pub remarks: Vec<Row<'t>>,
    pub limit_row: Option<Row<'t>>,
    /// Each column of weights, with its label.
    pub heads: Vec<(usize, String)>,
    pub limit_column: Option<usize>,
    /// The headings of the other columns.
    pub unused: Vec<String>,
    /// Whether a 0 stands wherever a vertex meets itself.
    pub has_zero_diagonal: bool,
}

pub fn reading<'t>(rows: Rows<'t>, context: &Context) -> Option<Reading<CrossTable<'t>>> {
    let is_header = |row: Row| {
        let is_numbered = row.skip(1).number_count() + 1 == row.len()
            && (row.is_empty_at(0) || (row.is_name(0) && !row.is_mistyped(0)));
        row.len() > 2 && (row.is_wordy() || is_numbered)
    };
    let is_above = |row: Row| row.len() <= 2 || row.is_wordy() || row.is_empty_at(0);
    let (top, rest) = rows.take(LONGEST_TITLE).split_while(is_above);
    let is_next = rest.first().is_some_and(is_header);
    let start = top.iter().rposition(is_header).or(is_next.then_some(top.len()))?;
    let (header, body) = (rows.get(start)?, rows.skip(start + 1));
    let shift = usize::from(header.len() + 1 == body.usual_width());
    let width = header.len() + shift;
    let fits = |row: Row| row.len() == width || (row.len() < width && rows.table.has_gaps);
    let is_labelled =
        body.are_distinct(0) && body.mostly(100, |row| !row.is_empty_at(0) && fits(row));
    let has_words = |column| body.mostly(50, |row| row.is_word(column));
    if body.len() < 2 || !is_labelled || (1..header.len()).take(50).any(has_words) {
        return None;
    }
    let mut heads: Vec<_> = (1 - shift..header.len())
        .filter(|&at| !is_total(header, at) && !header.is_empty_at(at))
        .map(|at| (at + shift, header.label(at).into_owned()))
        .collect();
    let is_limit = |name: &str| purpose_here(name, context) == Some(Purpose::Limit);
    let limit_column =
        heads.iter().position(|(_, head)| is_limit(head)).map(|at| heads.remove(at).0);
    let known: HashSet<_> = body.take(10_000).iter().map(|row| row.label(0)).collect();
    let first = body.first()?.label(0);
    let has_vertices = heads.iter().any(|(_, head)| known.contains(head.as_str()));
    let is_other = |(_, head): &mut (usize, String)| {
        has_vertices && !known.contains(head.as_str()) && is_attribute(head, &first, context)
    };
    let unused = heads.extract_if(.., is_other).map(|(_, head)| head).collect();
    let columns: HashMap<_, _> =
        heads.iter().map(|(column, head)| (head.as_str(), *column)).collect();
    let column_of = |row: Row| columns.get(&*row.label(0)).copied();
    let is_footer = |&row: &Row| {
        has_vertices && column_of(row).is_none() && is_attribute(&row.label(0), &first, context)
    };
    let end = body.len() - body.iter().rev().take_while(is_footer).count();
    let (body, footer) = (body.take(end), body.skip(end));
    let limit_row = footer.iter().find(|row| is_limit(&row.label(0)));
    let remarks = rows
        .take(start)
        .iter()
        .chain(footer.iter().filter(|&row| Some(row) != limit_row))
        .collect();
    let diagonal: Vec<_> =
        body.take(10_000).iter().filter_map(|row| Some(row.weight(column_of(row)?))).collect();
    let has_zero_diagonal = !diagonal.is_empty() && diagonal.iter().all(|&own| own == Value::ZERO);

    let is_blank = diagonal.iter().all(|value| value.is_blank());
    let is_shared = match header.is_wordy() {
        true => diagonal.len() >= 2 && 2 * diagonal.len() >= heads.len().min(body.len()),
        // pandas numbers its columns from 0.
        false => is_blank && diagonal.len() >= 2 + usize::from(header.id(1) == Some(0)),
    };
    let mut evidence = Evidence::default();
    evidence.add(is_shared, if is_blank { 18 } else { 10 }, "the header and the rows share labels");
    evidence.add(header.is_empty_at(0) && heads.len() > 3 && !is_shared, 6, "the corner is empty");
    evidence.add(!is_shared, -6, "its rows and columns share no name");
    let table =
        CrossTable { body, remarks, limit_row, heads, limit_column, unused, has_zero_diagonal };
    let what = "a table of distances from rows to columns";
    Some(evidence.reading(Format::Matrix, what, table))
}

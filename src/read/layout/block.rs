//! The places where a matrix's weights could stand in a table, with what would be around them.

use std::ops::Range;

use super::body::{LONGEST_PREAMBLE, is_total};
use super::filling::Filling;
use super::header::MOST_COLUMNS;
use crate::read::context::Context;
use crate::read::purpose::{Purpose, purpose_here, words};
use crate::read::table::{Row, Rows};

const WIDEST_MARGIN: usize = 6;
const LONGEST_FOOTNOTE: usize = 5;

#[derive(Clone)]
pub struct Block<'t> {
    /// Titles and counts.
    pub above: Rows<'t>,
    pub header: Option<Row<'t>>,
    pub body: Rows<'t>,
    pub below: Rows<'t>,
    /// The columns of the weights. Those before and after hold labels, limits or remarks.
    pub columns: Range<usize>,
    pub label_column: Option<usize>,
    /// If the header repeats the rows' labels in their order, its cells before them.
    pub corner: Option<Row<'t>>,
    /// How many columns the header lacks at its start.
    shift: usize,
}

pub fn each_in<'t>(rows: Rows<'t>, context: &Context) -> Vec<Block<'t>> {
    let is_note =
        |row: &Row| row.number_count() <= 1 && (row.has_word() || row.len() == row.indent() + 1);
    let notes = rows.iter().rev().take(LONGEST_FOOTNOTE).take_while(is_note).count();
    let mut blocks = Vec::new();
    let mut numeric_rows = 0;
    for (start, first) in rows.take(LONGEST_PREAMBLE).iter().enumerate() {
        for end in (rows.len() - notes..=rows.len()).rev().filter(|&end| end > start) {
            let (above, body, below) =
                (rows.take(start), rows.take(end).skip(start), rows.skip(end));
            let widest =
                [above.last(), Some(first), body.last()].into_iter().flatten().map(Row::len).max();
            // Each start costs a pass over the labels, so only a well-filled body may start late.
            let filled = |row: Row| (0..row.len()).filter(|&at| !row.is_empty_at(at)).count();
            let is_sparse = || 4 * (filled(first) + body.last().map_or(0, filled)) < body.len();
            if body.len() > widest.unwrap_or(0).max(rows.table.widest) + 1
                || (start > 4 && is_sparse())
            {
                continue;
            }
            let headed = above.last().map(|header| (above.take(start - 1), Some(header)));
            for (above, header) in headed.into_iter().chain([(above, None)]) {
                let (columns, label_column, corner) = (0..usize::MAX, None, None);
                let bare =
                    Block { above, header, body, below, columns, label_column, corner, shift: 0 };
                let placed = |margin| bare.clone().with_margin(margin, context);
                blocks.extend((0..=WIDEST_MARGIN.min(first.len())).filter_map(placed));
            }
        }
        numeric_rows += usize::from(!first.has_word() || first.number_count() > 4);
        if numeric_rows > 4 {
            break;
        }
    }
    blocks
}

/// Whether a heading that only one side has names a property of the vertices, and not one more vertex.
pub fn is_attribute(heading: &str, label: &str, context: &Context) -> bool {
    const PROPERTIES: &str =
        "total sum mean average min max count demand supply capacity population degree";
    let is_lower = |text: &str| text.starts_with(char::is_lowercase);
    // Vertices are often single letters.
    (heading.len() > 1 && purpose_here(heading, context).is_some())
        || (is_lower(heading) && !is_lower(label))
        || words(heading).iter().any(|word| PROPERTIES.split(' ').any(|own| own == word))
}

impl<'t> Block<'t> {
    pub fn weights(&self, row: Row<'t>) -> Row<'t> {
        row.slice(self.columns.clone())
    }

    pub fn counts(&self) -> Vec<u64> {
        self.above
            .iter()
            .filter_map(Row::as_counts)
            .filter(|own| own.len() <= 3)
            .flatten()
            .collect()
    }

    /// The rows above and below that are no counts.
    pub fn remarks(&self) -> impl Iterator<Item = Row<'t>> + Clone + use<'t> {
        let is_remark = |row: &Row| row.as_counts().is_none_or(|counts| counts.len() > 3);
        self.above.iter().filter(is_remark).chain(self.below.iter())
    }

    /// One name a line above a matrix that has no other labels, perhaps before a line such as `DATA:`.
    pub fn names_above(&self, size: usize) -> Option<Rows<'t>> {
        let has_caption = self.above.last()?.text(0).ends_with(':');
        let above = self.above.take(self.above.len() - usize::from(has_caption));
        let names = above.skip(above.len().checked_sub(size)?);
        let is_bare = self.label_column.is_none() && self.header.is_none();
        (is_bare && size > 1 && names.iter().all(|row| row.len() == 1 && row.is_wordy()))
            .then_some(names)
    }

    /// The header's cells up to the last weight's, without an empty corner.
    pub fn heads(&self) -> Option<Row<'t>> {
        self.header.map(|header| header.slice(header.indent()..self.columns.end - self.shift))
    }

    pub fn heading(&self, column: usize) -> String {
        let heading = self.header.zip(column.checked_sub(self.shift));
        heading.map_or_else(String::new, |(header, column)| header.label(column).into())
    }

    /// The columns that hold neither weights nor labels.
    pub fn side_columns(&self) -> impl Iterator<Item = usize> {
        let widest = self.body.iter().chain(self.header).map(Row::len).max().unwrap_or(0);
        (0..self.columns.start)
            .chain(self.columns.end.min(widest)..widest)
            .filter(|&column| Some(column) != self.label_column)
    }

    /// The block with so many columns before the weights, if those and any after them can be explained.
    fn with_margin(mut self, margin: usize, context: &Context) -> Option<Self> {
        let (body, first) = (self.body, self.body.first()?);
        self.columns.start = margin;
        if first.is_word(margin) && body.last()?.is_word(margin) {
            return None;
        }
        let matched = (0..margin).rev().find_map(|column| Some((column, self.first_head(column)?)));
        self.label_column = matched.map(|(column, _)| column);
        self.corner = self.header.zip(matched).map(|(header, (_, at))| header.slice(0..at));
        let heads = self.header.map_or(0, Row::len);
        self.shift = match matched {
            // A header with a corner and a cell for each column lacks none.
            Some((_, at))
                if (1..margin).contains(&at) && heads >= first.len().max(body.last()?.len()) =>
            {
                return None;
            }
            Some((_, at)) => margin.saturating_sub(at),
            None => usize::from(margin > 0 && heads + 1 == first.len()),
        };
        let is_full = |&at: &usize| margin == 1 || body.are_distinct(at);
        self.label_column = self.label_column.or_else(|| (0..margin).find(is_full));
        let square = Self { columns: margin..margin + body.len(), ..self.clone() };
        if !(0..margin).all(|at| Some(at) == self.label_column || square.explains(at, context)) {
            return None;
        }
        let after: Vec<_> =
            square.side_columns().filter(|&at| at >= margin).take(MOST_COLUMNS).collect();
        let is_square = (1..MOST_COLUMNS).contains(&after.len())
            && after.iter().all(|&at| square.explains(at, context));
        Some(if is_square { square } else { self })
    }

    /// Whether a column beside the weights shows that it holds something else.
    fn explains(&self, column: usize, context: &Context) -> bool {
        let (body, heading) = (self.body, self.heading(column));
        let is_empty = |column| body.mostly(100, |row| row.is_empty_at(column));
        let is_known =
            purpose_here(&heading, context) == Some(Purpose::Limit) || self.is_total(column);
        let is_property = || {
            let label = body.joined().label(self.label_column.unwrap_or(0));
            self.corner.is_some() && is_attribute(&heading, &label, context)
        };
        match Filling::of(body, column) {
            Filling::Words => true,
            Filling::Blank => {
                is_empty(column) && (is_known || heading.is_empty() || column < self.columns.start)
            }
            _ if column == 0 && body.counts_up(0) => true,
            _ => is_known || is_property() || (self.columns.end..column).any(is_empty),
        }
    }

    pub fn is_total(&self, column: usize) -> bool {
        self.header.is_some_and(|header| is_total(header, column.saturating_sub(self.shift)))
    }

    /// Where the header starts to repeat the labels in `column`, if it does. A triangle's header may
    /// lack the first or the last.
    fn first_head(&self, column: usize) -> Option<usize> {
        let (header, body, count) = (self.header?, self.body, self.body.len());
        let is_triangle =
            count > 1 && header.len() == count && body.iter().map(Row::len).eq(2..count + 2);
        let [whole, part] =
            if is_triangle || header.slice(0..MOST_COLUMNS).is_wordy() { [1, 2] } else { [2, 4] };
        let runs = [(body, whole), (body.skip(1), part), (body.take(count - 1), part)];
        runs.into_iter().filter(|&(_, least)| count >= least).find_map(|(rows, _)| {
            let labels = || rows.iter().map(|row| row.label(column)).filter(|own| !own.is_empty());
            let is_run = |&at: &usize| labels().eq(header.skip(at).labels().take(rows.len()));
            (0..=header.len().checked_sub(rows.len())?.min(WIDEST_MARGIN + 1)).rev().find(is_run)
        })
    }
}

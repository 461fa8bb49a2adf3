//! Limits that stand apart from a graph's table: in a line above it, or in a `--limits` file.

use std::borrow::Cow;

use crate::graph::{Graph, Limits};
use crate::read::build::limits::{in_cell, in_order, with_gaps};
use crate::read::context::{AS_LIMITS, Context};
use crate::read::error::{ParseError, Parsed, listed, quoted};
use crate::read::layout::{Filling, LONGEST_TITLE, MOST_COLUMNS};
use crate::read::names::Lookup;
use crate::read::purpose::{Purpose, purpose_here};
use crate::read::table::{Row, Rows, Table};

/// A line such as `max_degree = 3`.
pub struct CommonLimit {
    pub row: usize,
    pub name: String,
    pub limit: u32,
}

impl CommonLimit {
    pub fn above(rows: Rows, context: &Context) -> Option<Self> {
        let (top, _) = rows.take(LONGEST_TITLE).split_while(|row| row.has_word() || row.len() <= 2);
        let mut lines = top.iter().enumerate().filter(|(_, own)| own.len() <= 4 && own.is_word(0));
        lines.find_map(|(row, cells)| {
            let text = cells.labels().collect::<Vec<_>>().join(" ");
            let (name, limit) = text.trim_end_matches(';').rsplit_once([' ', '=', ':'])?;
            let name = name.trim_start_matches("param ").trim_end_matches([' ', '=', ':']);
            let is_limit = purpose_here(name, context) == Some(Purpose::Limit);
            is_limit.then_some(Self { row, name: name.to_owned(), limit: limit.parse().ok()? })
        })
    }
}

/// Rows of vertex and limit, or just the limits in vertex order.
pub fn read_limits(table: &Table, graph: &Graph, context: &mut Context) -> Parsed<Limits> {
    let (count, lookup) = (graph.vertex_count(), Lookup::new(graph.labels()));
    let is_vertex = |row: Row, column| lookup.find(&row.label(column)).is_some();
    let (headings, rows) = table.rows().split_while(|row| row.is_wordy() && !is_vertex(row, 0));
    let (cells, width) = (rows.joined(), rows.usual_width());
    if rows.is_empty() {
        return Err(ParseError::new("the file has no limits"));
    }
    let is_one_row = rows.len() == 1 && cells.len() > 2 && headings.is_empty();
    if is_one_row || rows.iter().all(|row| row.len() == 1 && row.is_number(0)) {
        let limits = (0..cells.len()).map(|index| in_cell(cells, index)).collect::<Parsed<_>>()?;
        return in_order("the file", limits, count);
    }

    let header = headings.iter().rev().max_by_key(|row| row.len());
    // R leaves the column of row names without a heading.
    let shift = usize::from(header.is_some_and(|header| header.len() + 1 == width));
    let mut names = vec![Cow::from(""); shift];
    names.extend(header.iter().flat_map(|row| row.labels()));
    let purposes: Vec<_> = names.iter().map(|name| purpose_here(name, context)).collect();
    let named = purposes.iter().position(|&own| own == Some(Purpose::Limit));
    let is_name = |&at: &usize| matches!(purposes[at], Some(Purpose::Name | Purpose::Id));
    let columns = 0..width.min(MOST_COLUMNS);
    let name_column = ((0..names.len()).filter(is_name).chain(columns.clone()))
        .find(|&at| Some(at) != named && rows.mostly(50, |row| is_vertex(row, at)))
        .unwrap_or(usize::from(named == Some(0)));
    let limit_column = match (named, context.limit_column) {
        (Some(column), _) => column,
        (None, None) if name_column + 1 < width => name_column + 1,
        (None, None) => usize::from(name_column == 0),
        (None, Some(wanted)) => {
            (0..width).find(|at| wanted.parse() == Ok(at + 1)).ok_or_else(|| {
                let others = if names.is_empty() { "only numbers".into() } else { listed(&names) };
                let cause = format!("no column is called {} for --limit-column", quoted(wanted));
                ParseError::new(format!("{cause}; they have {others}"))
            })?
        }
    };
    let is_data = |&at: &usize| Filling::of(rows, at).is_numeric() && !rows.counts_up(at);
    let unused = columns.filter(|at| ![name_column, limit_column].contains(at)).filter(is_data);
    let name = |at: usize| names.get(at).cloned().unwrap_or(format!("column {}", at + 1).into());
    context.report_unused(&unused.map(name).collect::<Vec<_>>(), AS_LIMITS);

    let mut limits = vec![None; count];
    for row in rows.iter() {
        let label = row.label(name_column);
        let refusal = |cause| row.fault(format!("{} {cause}", quoted(&label)));
        let vertex = lookup.find(&label).ok_or_else(|| refusal("is not a vertex of the graph"))?;
        let limit = in_cell(row, limit_column)?;
        if limits[vertex].replace(limit).is_some_and(|earlier| earlier != limit) {
            return Err(refusal("was given another limit above"));
        }
    }
    Ok(with_gaps(limits, context))
}

//! Limits for single vertices, from a graph's own file or from `--limits`.

use super::context::{Context, quoted};
use super::error::{ParseError, Parsed};
use super::names::Lookup;
use super::number::{Number, marks_no_edge};
use super::roles::{Role, role};
use super::table::{Row, Rows, Table};
use crate::graph::{Graph, Limits};
use crate::present::counted;

/// One limit as text. Empty, `none`, `null`, `-` and `inf` leave the vertex unlimited.
pub fn parse(text: &str) -> Parsed<Option<u32>> {
    let text = text.trim();
    if marks_no_edge(text) || text == "null" {
        return Ok(None);
    }
    let count = Number::parse_typed(text, ',').and_then(Number::count);
    let cause =
        || format!("{} is not a limit: that is a whole number from 0 up, or none", quoted(text));
    count.map(|count| u32::try_from(count).ok()).ok_or_else(|| ParseError::new(cause()))
}

pub fn in_cell(row: Row, column: usize) -> Parsed<Option<u32>> {
    match row.id(column) {
        Some(limit) => Ok(Some(limit)),
        None => parse(&row.text(column)).map_err(|problem| problem.on(row.line_of(column))),
    }
}

/// The limits in a column of a table that has one row for each vertex.
pub fn in_column(rows: Rows, column: Option<usize>) -> Parsed<Option<Limits>> {
    let read = |column| rows.iter().map(|row| in_cell(row, column)).collect::<Parsed<_>>();
    Ok(column.map(read).transpose()?.map(gathered))
}

/// One entry for each vertex, as the plainest [`Limits`] that says the same.
pub fn gathered(limits: Vec<Option<u32>>) -> Limits {
    match limits.first() {
        Some(first) if limits.iter().any(|limit| limit != first) => {
            Limits::PerVertex(limits.into())
        }
        Some(&Some(limit)) => Limits::Uniform(limit),
        _ => Limits::Unlimited,
    }
}

/// A `--limits` file: rows of vertex and limit, or just the limits in vertex order.
pub fn from_table(table: &Table, graph: &Graph, context: &mut Context) -> Parsed<Limits> {
    let (count, lookup) = (graph.vertex_count(), Lookup::new(graph.labels()));
    let all = table.rows();
    let is_heading = |row: &Row| row.is_wordy() && lookup.find(&row.label(0)).is_none();
    let headings = all.take(all.iter().take_while(is_heading).count());
    let rows = all.skip(headings.len());
    let columns_for = |wanted: &[Role]| {
        let named = headings.iter().flat_map(|row| row.labels().enumerate());
        let fitting =
            named.filter(|(_, name)| role(name).is_some_and(|role| wanted.contains(&role)));
        fitting.map(|(column, _)| column).collect::<Vec<_>>()
    };
    let cells = rows.joined();
    if rows.is_empty() {
        return Err(ParseError::new("the file has no limits"));
    }
    let is_one_row = rows.len() == 1 && cells.len() > 2 && headings.is_empty();
    if is_one_row || rows.iter().all(|row| row.len() == 1 && row.is_number(0)) {
        if cells.len() != count {
            let (limits, vertices) = (counted(cells.len(), "limit"), counted(count, "vertex"));
            return Err(ParseError::new(format!(
                "the file has {limits}, but the graph has {vertices}"
            )));
        }
        return (0..count).map(|index| in_cell(cells, index)).collect::<Parsed<_>>().map(gathered);
    }

    let limit_column = columns_for(&[Role::Limit]).first().copied().unwrap_or(1);
    let names_vertices =
        |&column: &usize| rows.mostly(50, |row| lookup.find(&row.label(column)).is_some());
    let name_column = columns_for(&[Role::Name, Role::Id]).into_iter().find(names_vertices);
    let name_column = name_column.unwrap_or(usize::from(limit_column == 0));
    let mut limits = vec![None; count];
    for row in rows.iter() {
        let label = row.label(name_column);
        let refusal = |cause| ParseError::at(row.line, format!("{} {cause}", quoted(&label)));
        let vertex = lookup.find(&label).ok_or_else(|| refusal("is not a vertex of the graph"))?;
        let limit = in_cell(row, limit_column)?;
        if limits[vertex].replace(limit).is_some_and(|earlier| earlier != limit) {
            return Err(refusal("was given another limit above"));
        }
    }
    Ok(with_gaps(limits, context))
}

/// Limits of which some, the outer `None`s, were never stated.
pub fn with_gaps(limits: Vec<Option<Option<u32>>>, context: &mut Context) -> Limits {
    let unstated = limits.iter().filter(|limit| limit.is_none()).count();
    if unstated > 0 {
        context.notice(format!(
            "no limit is given for {}: left unlimited",
            counted(unstated, "vertex")
        ));
    }
    gathered(limits.into_iter().map(Option::flatten).collect())
}

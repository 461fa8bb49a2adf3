//! Limits that stand apart from a graph's table: in a line above it, or in a `--limits` file.

use super::body::LONGEST_TITLE;
use super::survey::Filling;
use crate::graph::{Graph, Limits};
use crate::present::counted;
use crate::read::build::limits::{gathered, in_cell, with_gaps};
use crate::read::context::{AS_LIMITS, Context};
use crate::read::error::{ParseError, Parsed, listed, quoted};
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
        let short =
            rows.take(LONGEST_TITLE).iter().take_while(|row| row.has_word() || row.len() <= 2);
        short.enumerate().filter(|(_, cells)| cells.len() <= 4 && cells.is_word(0)).find_map(
            |(row, cells)| {
                let text = cells.labels().collect::<Vec<_>>().join(" ");
                let (name, limit) = text.trim_end_matches(';').rsplit_once([' ', '=', ':'])?;
                let name = name.trim_start_matches("param ").trim_end_matches([' ', '=', ':']);
                let limit = limit
                    .parse()
                    .ok()
                    .filter(|_| purpose_here(name, context) == Some(Purpose::Limit))?;
                Some(Self { row, name: name.to_owned(), limit })
            },
        )
    }
}

/// Rows of vertex and limit, or just the limits in vertex order.
pub fn read_limits(table: &Table, graph: &Graph, context: &mut Context) -> Parsed<Limits> {
    let (count, lookup) = (graph.vertex_count(), Lookup::new(graph.labels()));
    let all = table.rows();
    let is_heading = |row: &Row| row.is_wordy() && lookup.find(&row.label(0)).is_none();
    let headings = all.take(all.iter().take_while(is_heading).count());
    let rows = all.skip(headings.len());
    let (cells, width) = (rows.joined(), rows.usual_width());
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

    let header = headings.iter().rev().max_by_key(|row| row.len());
    // R leaves the column of row names without a heading.
    let shift = usize::from(header.is_some_and(|header| header.len() + 1 == width));
    let names: Vec<_> = std::iter::repeat_n("".into(), shift)
        .chain(header.iter().flat_map(|row| row.labels()))
        .collect();
    let columns_for = |wanted: &[Purpose]| {
        let fits = |&column: &usize| {
            purpose_here(&names[column], context).is_some_and(|own| wanted.contains(&own))
        };
        (0..names.len()).filter(fits).collect::<Vec<_>>()
    };
    let named = columns_for(&[Purpose::Limit]).first().copied();
    let names_vertices = |&column: &usize| {
        Some(column) != named && rows.mostly(50, |row| lookup.find(&row.label(column)).is_some())
    };
    let name_column = columns_for(&[Purpose::Name, Purpose::Id])
        .into_iter()
        .chain(0..width.min(100))
        .find(names_vertices);
    let name_column = name_column.unwrap_or(usize::from(named == Some(0)));
    let limit_column = match (named, context.limit_column) {
        (Some(column), _) => column,
        (None, None) => {
            if name_column + 1 < width {
                name_column + 1
            } else {
                usize::from(name_column == 0)
            }
        }
        (None, Some(wanted)) => wanted
            .parse::<usize>()
            .ok()
            .and_then(|number| number.checked_sub(1))
            .filter(|&column| column < width)
            .ok_or_else(|| {
                let others = if names.is_empty() { "only numbers".into() } else { listed(&names) };
                ParseError::new(format!(
                    "no column is called {} for --limit-column; they have {others}",
                    quoted(wanted)
                ))
            })?,
    };
    let is_unused = |&column: &usize| {
        ![name_column, limit_column].contains(&column)
            && Filling::of(rows, column).is_numeric()
            && !rows.counts_up(column)
    };
    let name = |column: usize| {
        names.get(column).map_or(format!("column {}", column + 1), |name| name.to_string())
    };
    context.report_unused(
        &(0..width.min(100)).filter(is_unused).map(name).collect::<Vec<_>>(),
        AS_LIMITS,
    );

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

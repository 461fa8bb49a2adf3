//! Rows of two vertices and perhaps a weight.

use super::columns::EdgeColumns;
use super::frame::{Frame, notice_skipped};
use super::listed::ListedEdges;
use super::survey::{Kind, kind};
use crate::graph::{Graph, Limits};
use crate::present::counted;
use crate::read::context::{Context, Reading};
use crate::read::error::{ParseError, Parsed};
use crate::read::names::Lookup;
use crate::read::number::Number;
use crate::read::roles::{Candidate, Role, choose_weight, role};
use crate::read::table::{Cell, Row, Rows, Value};
use crate::read::{bounds, limits};

pub fn read(frame: &Frame, ends: EdgeColumns, context: &mut Context) -> Parsed<Reading> {
    let mut frame = frame.clone();
    if let Some(counts) = counts_in_first_row(&frame, ends, &context.extension) {
        frame = frame.with_first_row_as(counts);
        context.assume(format!("line {} gives the counts", frame.counts_line));
    }
    let weight = weight_column(&frame, ends, context)?;
    let rows = frame.body;
    let widest = if rows.table.has_gaps { frame.width.max(frame.names.len()) } else { frame.width };
    let mut listed = ListedEdges::with_capacity(rows.len());
    let (mut lone, mut marked) = (0, 0);
    for row in rows.iter() {
        if row.len() > widest && !has_remark(row, widest) {
            return Err(wrong_width(row, frame.width));
        }
        match weight.map_or(Value::Number(Number::ONE), |column| row.value(column)) {
            _ if is_lone_name(row) => {
                listed.mention(row, 0)?;
                lone += 1;
            }
            _ if row.len() <= ends[0].max(ends[1]) => return Err(wrong_width(row, frame.width)),
            Value::Number(weight) => listed.add(row, ends, weight)?,
            Value::NoEdge if weight.is_some_and(|column| row.cell(column) != Cell::Empty) => {
                ends.into_iter().try_for_each(|end| listed.mention(row, end))?;
                marked += 1;
            }
            _ => return Err(row.unexpected(weight.unwrap_or(0), "weight")),
        }
    }
    if lone > 0 {
        context.notice(format!("read {} with a single name as a vertex", counted(lone, "line")));
    }
    context.report_marked(marked);
    context.report_unweighted(if weight.is_none() { listed.len() } else { 0 }, listed.len());
    use_preamble(&frame, ends, weight, &mut listed, context)?;
    let rows_listed = listed.len() + marked;
    if rows_listed == 0 && frame.counts.is_empty() && lone == 0 {
        return Err(ParseError::new("the file has column names, but no edges"));
    }
    let declared = |met, context: &mut Context| {
        declared_vertices(&frame.counts, met, rows_listed, context)
            .map_err(|problem| problem.on(frame.counts_line))
    };
    let graph = listed.into_graph(declared, context)?;
    let limits = limits_in_columns(&frame, rows, ends, &graph, context)?;
    Ok(Reading::new(graph, "edge list").with_limits(limits))
}

/// A file with nothing but `1` or `3 0`.
pub fn read_counts_alone(frame: &Frame, context: &mut Context) -> Parsed<Reading> {
    if frame.counts.is_empty() {
        let line = frame.preamble.last().map_or(1, |row| row.line);
        return Err(ParseError::at(line, "no rows of data follow this text"));
    }
    read(frame, [0, 1], context)
}

fn is_lone_name(row: Row) -> bool {
    row.len() == 1 && row.value(0) == Value::Word && !row.text(0).contains([' ', '\t', ',', ';'])
}

/// Words after the last column are a remark, if they follow a number. More numbers are a fault.
fn has_remark(row: Row, width: usize) -> bool {
    width > 2 && row.is_number(width - 1) && row.value(width) == Value::Word
}

fn wrong_width(row: Row, width: usize) -> ParseError {
    let hint = if row.has_word() && !row.table.has_gaps {
        "; put names with spaces in quotes"
    } else {
        ""
    };
    let (text, cells) = (row.excerpt(), counted(row.len(), "cell"));
    ParseError::at(
        row.line,
        format!("{text} has {cells}, but the edges have {}{hint}", width.max(2)),
    )
}

/// Whether the counts above the rows, or in the first of them, show that the rows are edges.
pub fn counts_fit(frame: &Frame, ends: EdgeColumns) -> bool {
    let is_edge_count = |count: &u64| *count == frame.body.len() as u64;
    let is_whole = |&end: &usize| kind(frame.body, end) == Kind::Whole;
    let fits = match frame.counts[..] {
        [a, b, ..] => [(a, b), (b, a), (a, frame.counts[frame.counts.len() - 1])]
            .iter()
            .any(|(n, m)| is_edge_count(m) && holds_ids(frame.body.sample(), ends, *n)),
        _ => counts_in_first_row(frame, ends, "").is_some(),
    };
    fits && ends.iter().all(is_whole)
}

fn holds_ids(rows: Rows, ends: EdgeColumns, most: u64) -> bool {
    rows.iter()
        .all(|row| ends.iter().all(|&end| row.id(end).is_some_and(|id| u64::from(id) <= most)))
}

/// The vertex and edge counts in a first row that is as wide as the edges below it.
fn counts_in_first_row(frame: &Frame, ends: EdgeColumns, extension: &str) -> Option<Vec<u64>> {
    let first = frame.body.first().filter(|_| frame.counts.is_empty() && frame.names.is_empty())?;
    let rest = frame.body.skip(1);
    let is_used =
        |id: u64| rest.iter().any(|row| ends.iter().any(|&end| row.count(end) == Some(id)));
    let is_size = |n: u64| n > 0 && holds_ids(rest, ends, n);
    let edges = rest.len() as u64;
    match first.as_counts()?[..] {
        [n, 0] if edges == 0 && n > 0 => Some(vec![n, 0]),
        [n, same, m] if n == same && (m == edges || extension == "mtx") && is_size(n) => {
            Some(vec![n, m])
        }
        _ if edges == 0 => None,
        // "3 2" above two more pairs could be an edge, but not if 3 or 2 is no vertex.
        [n, m] if m == edges && is_size(n) && (is_used(n) || is_used(n - 1)) => Some(vec![n, m]),
        // As an edge, this row would bring in a vertex that no other row has.
        [a, b, ..] => {
            let fits = |&[n, m]: &[u64; 2]| {
                m == edges && m >= n && is_size(n) && !is_used(m) && (m > n || is_used(0))
            };
            [[a, b], [b, a]].into_iter().find(fits).map(Vec::from)
        }
        _ => None,
    }
}

pub fn weight_column(
    frame: &Frame,
    ends: EdgeColumns,
    context: &mut Context,
) -> Parsed<Option<usize>> {
    let others = (0..frame.width.max(frame.names.len())).filter(|column| !ends.contains(column));
    let is_numeric = |column: usize| matches!(kind(frame.body, column), Kind::Whole | Kind::Number);
    if !frame.names.is_empty() {
        let columns: Vec<_> = others.collect();
        let candidate = |&column: &usize| {
            let name = frame.names.get(column).map_or("", String::as_str);
            let is_serial = column == 0 && frame.body.len() > 1 && frame.body.counts_up(0);
            let is_free = matches!(role(name), None | Some(Role::Weight | Role::Name | Role::Z));
            Candidate { name, is_plausible: is_free && !is_serial && is_numeric(column) }
        };
        let candidates: Vec<_> = columns.iter().map(candidate).collect();
        return Ok(choose_weight(&candidates, context)?.map(|index| columns[index]));
    }
    if let Some(wanted) = &context.options.weight
        && let Ok(number) = wanted.parse::<usize>()
    {
        let column = others.clone().find(|column| column + 1 == number);
        return column
            .map(Some)
            .ok_or_else(|| ParseError::new(format!("column {number} cannot hold the weights")));
    }
    let mut numeric: Vec<_> =
        others.clone().take(40).filter(|&column| is_numeric(column)).collect();
    numeric.sort_by_key(|&column| column < ends[0]);
    if let [first, _, ..] = numeric[..] {
        context.assume(format!("weights from column {} (else --weight NUMBER)", first + 1));
    }
    // A third column of things like "5km" is a weight that cannot be read, not a remark.
    let has_digits = |&column: &usize| {
        frame.body.mostly(50, |row| {
            row.text(column).starts_with(|c: char| c.is_ascii_digit() || c == '{')
        })
    };
    Ok(numeric.first().copied().or_else(|| others.take(40).find(has_digits)))
}

/// Words above the edges are a list of the vertices, a title, or an edge that lacks its weight.
fn use_preamble(
    frame: &Frame,
    ends: EdgeColumns,
    weight: Option<usize>,
    listed: &mut ListedEdges,
    context: &mut Context,
) -> Parsed<()> {
    let known = |row: Row| row.labels().filter(|label| listed.has_name(label)).count();
    let is_header = frame.names.iter().any(|name| name.len() > 1 && role(name).is_some());
    let words = frame.titles().chain(frame.header.filter(|_| !is_header));
    let (mut declarations, mut titles) = (Vec::new(), Vec::new());
    let lists_singly = words.clone().filter(|&row| row.len() == 1 && known(row) == 1).count() > 1;
    for row in words {
        let has_ends = ends.iter().all(|&end| listed.has_name(&row.label(end)));
        let has_edge_shape =
            (2..=frame.width).contains(&row.len()) || row.is_number(row.len().saturating_sub(1));
        let is_edge = has_ends || (has_edge_shape && known(row) > 0);
        if row.is_wordy()
            && ((row.len() == 1 && lists_singly) || (known(row) > 2 && 2 * known(row) > row.len()))
        {
            declarations.push(row);
        } else if is_edge && row.len() <= frame.width {
            return Err(weight.map_or_else(
                || wrong_width(row, frame.width),
                |column| row.unexpected(column, "weight"),
            ));
        } else if is_edge {
            return Err(wrong_width(row, frame.width));
        } else if frame.header.is_none_or(|header| header.line != row.line) {
            titles.push(row);
        } else {
            context.assume(format!("line {} names the columns", row.line));
        }
    }
    notice_skipped(titles.into_iter().chain(frame.trailer.iter()), context);
    let mut cells =
        declarations.into_iter().flat_map(|row| (0..row.len()).map(move |column| (row, column)));
    cells.try_for_each(|(row, column)| listed.declare(row, column))
}

/// The number of vertices that the header declares, if it does. Its edge count is checked too.
pub fn declared_vertices(
    counts: &[u64],
    met: usize,
    edges: usize,
    context: &mut Context,
) -> Parsed<Option<usize>> {
    let (found_vertices, found_edges) = (met as u64, edges as u64);
    let (vertices, declared_edges) = match *counts {
        [] => return Ok(None),
        [count] if count == found_vertices || edges == 0 => (Some(count), None),
        [count] if count.abs_diff(found_edges) < count.abs_diff(found_vertices) => {
            (None, Some(count))
        }
        [count] => (Some(count), None),
        // One test case, as programming contests write it.
        [1, n, m] if met > 1 => (Some(n), Some(m)),
        [m, n, ..] if m == found_edges && n != found_edges && n >= found_vertices => {
            (Some(n), Some(m))
        }
        [n, same, m] if n == same && same != found_edges => (Some(n), Some(m)),
        [n, m, ..] => (Some(n), Some(m)),
    };
    let vertices = match vertices {
        Some(count) => Some(bounds::vertex_count(count)?),
        None => None,
    };
    // An edge that is listed in both directions may be counted once.
    if let Some(declared) = declared_edges.filter(|count| count.saturating_mul(2) != found_edges) {
        context.compare_count("edges", declared, edges);
    }
    Ok(vertices)
}

/// A `limit` column belongs to each row's first vertex.
fn limits_in_columns(
    frame: &Frame,
    rows: Rows,
    [source, target]: EdgeColumns,
    graph: &Graph,
    context: &mut Context,
) -> Parsed<Option<Limits>> {
    let columns = [(Role::Limit, source), (Role::SourceLimit, source), (Role::TargetLimit, target)];
    let columns: Vec<_> =
        columns.iter().filter_map(|&(role, end)| Some((frame.column(role)?, end))).collect();
    if columns.is_empty() {
        return Ok(None);
    }
    let lookup = Lookup::new(graph.labels());
    let mut stated = vec![None; graph.vertex_count()];
    for row in rows.iter() {
        for &(column, end) in columns.iter().filter(|(column, _)| row.cell(*column) != Cell::Empty)
        {
            let limit = limits::in_cell(row, column)?;
            if let Some(vertex) = lookup.find(&row.label(end))
                && stated[vertex].replace(limit).is_some_and(|earlier| earlier != limit)
            {
                let (line, label) = (row.line, row.label(end));
                context.notice(format!(
                    "the limits are ignored: line {line} gives {label} a second one"
                ));
                return Ok(None);
            }
        }
    }
    if frame.column(Role::Limit).is_some() {
        context.assume("each limit is for its row's first vertex (else --limits FILE)");
    }
    Ok(Some(limits::with_gaps(stated, context)))
}

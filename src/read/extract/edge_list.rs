//! Rows of two vertices and perhaps a weight.

use super::counts::declared_vertices;
use super::leftovers::{notice_skipped, report_unused, wrong_width};
use super::weight_column::weight_column;
use crate::graph::{Graph, Limits};
use crate::present::counted;
use crate::read::build::{Instance, ListedEdges, chosen_pairs, limits};
use crate::read::context::{AS_WEIGHTS, Context};
use crate::read::error::{ParseError, Parsed, quoted};
use crate::read::layout::{Column, Frame};
use crate::read::names::Lookup;
use crate::read::notation::Value;
use crate::read::number::Number;
use crate::read::purpose::{Purpose, is_surely_heading};
use crate::read::table::{Ends, Row};
use crate::read::units::{CommonUnit, unit_named};

pub fn read(frame: &Frame, ends: Ends, context: &mut Context) -> Parsed<Instance> {
    if frame.counts_line > frame.preamble.last().map_or(0, |row| row.line)
        && !frame.body.is_empty()
        && !frame.counts.is_empty()
    {
        context.assume(format!("line {} gives the counts", frame.counts_line));
    }
    let weight = weight_column(frame, ends, context)?;
    let (mut listed, marked) = edges_in_rows(frame, ends, weight, context)?;
    use_preamble(frame, ends.columns(), weight, &mut listed, context)?;
    let rows_listed = listed.len() + marked;
    let declared = |met, context: &mut Context| {
        declared_vertices(&frame.counts, met, rows_listed, context)
            .map_err(|error| error.on(frame.counts_line))
    };
    let mut instance = Instance::new(listed.into_graph(declared, context)?, "edge list");
    // Two vertices that count neither the vertices nor the edges are an edge.
    if let (&[a, b], Some(row), Some(weight)) = (&frame.counts[..], frame.preamble.last(), weight)
        && row.len() == 2
        && row.table.has_gaps
        && a.max(b.saturating_sub(1)) < instance.graph.vertex_count() as u64
        && ![a, b].contains(&(rows_listed as u64))
    {
        return Err(row.unexpected(weight, "weight"));
    }
    let mut used: Vec<_> = ends.columns().into_iter().chain(weight).collect();
    instance.limits = limits_in_columns(frame, ends, &instance.graph, &mut used, context)?;
    for purpose in [Purpose::Required, Purpose::Forbidden] {
        let Some(column) = frame.column(purpose) else { continue };
        let (lookup, name) = (Lookup::new(instance.graph.labels()), &frame.columns[column].name);
        let pair = |row| {
            let [u, v] = ends.labels(row)?.map(|label| lookup.find(&label));
            Some([u?, v?])
        };
        let answers = frame.body.iter().map(|row| (row.text(column), row.line, pair(row)));
        let pairs = chosen_pairs(name, answers, &instance.graph, context)?;
        instance.constrain(purpose, pairs);
        used.push(column);
    }
    report_unused(frame, &used, AS_WEIGHTS, context);
    Ok(instance)
}

/// The edges, and the number of rows that mark theirs as missing.
fn edges_in_rows(
    frame: &Frame,
    ends: Ends,
    weight: Option<usize>,
    context: &mut Context,
) -> Parsed<(ListedEdges, usize)> {
    let (rows, [a, b], column) = (frame.body, ends.columns(), weight.unwrap_or(0));
    let widest = if rows.table.has_gaps { frame.width.max(frame.named) } else { frame.width };
    let mut listed = ListedEdges::with_capacity(rows.len());
    let (mut lone, mut marked, mut unit) = (0, 0, CommonUnit::default());
    for row in rows.iter() {
        // Most rows of a long list are only plain numbers.
        if let Some((ends, weight)) = weight.and_then(|column| row.plain_edge([a, b], column))
            && row.len() == frame.width
            && a != b
            && listed.add_numbered(ends, weight)
        {
            continue;
        }
        if row.len() > widest && !has_remark(row, widest) {
            return Err(wrong_width(frame, row, "edges"));
        }
        unit.check(weight.and_then(|column| unit_of(row, column, [a, b])), row.line)?;
        match (weight.map_or(Value::Number(Number::ONE), |column| row.value(column)), ends) {
            (Value::Number(weight), Ends::Joined(_)) => {
                let [u, v] =
                    ends.labels(row).ok_or_else(|| row.unexpected(a, "pair of vertices"))?;
                listed.add_labelled([&u, &v], weight, row.line);
            }
            _ if is_lone_name(row) && a != b => {
                listed.mention(row, 0)?;
                lone += 1;
            }
            _ if row.len() <= a.max(b) && row.len() < frame.width.max(2) => {
                return Err(wrong_width(frame, row, "edges"));
            }
            (Value::Number(weight), _) => listed.add(row, [a, b], weight)?,
            (Value::NoEdge, _) if !row.is_empty_at(column) => {
                for end in
                    [a, b].into_iter().filter(|&end| a != b && !row.is_alike(end, row, column))
                {
                    listed.mention(row, end)?;
                }
                marked += 1;
            }
            (Value::Unknown, _) => {
                let hint =
                    |cause| format!("{cause}; --no-edge {} leaves such rows out", row.text(column));
                return Err(row.unexpected(column, "weight").reworded(hint));
            }
            _ if frame.numbers().iter().any(|at| ![a, b, column].contains(at))
                && frame.named > 0 =>
            {
                let name = quoted(&frame.columns[column].name);
                let hint =
                    |cause| format!("{cause} under {name}; --weight NAME takes another column");
                return Err(row.unexpected(column, "weight").reworded(hint));
            }
            _ => return Err(row.unexpected(column, "weight")),
        }
    }
    if lone > 0 {
        context.notice(format!("read {} with a single name as a vertex", counted(lone, "line")));
    }
    if rows.is_empty() && frame.counts.is_empty() {
        return Err(ParseError::new("the file has column names, but no edges"));
    }
    context.report_marked(marked);
    context.report_unweighted(if weight.is_none() { listed.len() } else { 0 }, listed.len());
    Ok((listed, marked))
}

/// The unit of a weight, in its own cell or in the next.
#[inline]
fn unit_of(row: Row, column: usize, ends: [usize; 2]) -> Option<&'static str> {
    let has_next = column + 1 < row.len() && !ends.contains(&(column + 1));
    row.unit(column).or_else(|| {
        (has_next && row.is_word(column + 1)).then(|| unit_named(&row.text(column + 1)))?
    })
}

fn is_lone_name(row: Row) -> bool {
    row.len() == 1 && row.is_word(0) && !row.text(0).contains([' ', '\t', ',', ';'])
}

/// Words after the last column are a remark, if they follow a number. More numbers are a fault.
fn has_remark(row: Row, width: usize) -> bool {
    width > 2 && row.is_number(width - 1) && row.is_word(width)
}

/// Words above the edges are a list of the vertices, a title, or an edge that lacks its weight.
fn use_preamble(
    frame: &Frame,
    ends: [usize; 2],
    weight: Option<usize>,
    listed: &mut ListedEdges,
    context: &mut Context,
) -> Parsed<()> {
    let known = |row: Row| row.labels().filter(|label| listed.has_name(label)).count();
    let is_known = |Column { name, purpose, .. }: &Column| {
        is_surely_heading(name) || (purpose.is_some() && name.len() > 1 && !listed.has_name(name))
    };
    let is_header = !frame.select(is_known).is_empty();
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
        } else if let Some(column) = weight.filter(|_| is_edge && row.len() <= frame.width) {
            let hint = if Some(row) == frame.header {
                "; in a header, call the ends from and to"
            } else {
                ""
            };
            return Err(row.unexpected(column, "weight").reworded(|cause| cause + hint));
        } else if is_edge {
            return Err(wrong_width(frame, row, "edges"));
        } else if Some(row) != frame.header {
            titles.push(row);
        } else {
            context.assume(format!("line {} names the columns", row.line));
        }
    }
    notice_skipped(titles.into_iter().chain(frame.trailer.iter()), context);
    let declare = |row: Row| (0..row.len()).try_for_each(|at| listed.declare(row, at));
    declarations.into_iter().try_for_each(declare)
}

/// A `limit` column belongs to each row's first vertex.
fn limits_in_columns(
    frame: &Frame,
    ends: Ends,
    graph: &Graph,
    used: &mut Vec<usize>,
    context: &mut Context,
) -> Parsed<Option<Limits>> {
    let columns = [(Purpose::Limit, 0), (Purpose::SourceLimit, 0), (Purpose::TargetLimit, 1)];
    let columns: Vec<_> =
        columns.iter().filter_map(|&(purpose, end)| Some((frame.column(purpose)?, end))).collect();
    if columns.is_empty() {
        return Ok(None);
    }
    used.extend(columns.iter().map(|&(column, _)| column));
    let lookup = Lookup::new(graph.labels());
    let mut stated = vec![None; graph.vertex_count()];
    for (row, labels) in frame.body.iter().filter_map(|row| Some((row, ends.labels(row)?))) {
        for &(column, end) in columns.iter().filter(|(column, _)| !row.is_empty_at(*column)) {
            let limit = limits::in_cell(row, column)?;
            if let Some(vertex) = lookup.find(&labels[end])
                && stated[vertex].replace(limit).is_some_and(|earlier| earlier != limit)
            {
                let (name, label) = (quoted(&frame.columns[column].name), &labels[end]);
                let cause = format!("line {} gives {label} a second one", row.line);
                context.notice(format!("the limits in {name} are ignored: {cause}"));
                return Ok(None);
            }
        }
    }
    if frame.has(Purpose::Limit) {
        context.assume("each limit is for its row's first vertex (else --limits FILE)");
    }
    Ok(Some(limits::with_gaps(stated, context)))
}

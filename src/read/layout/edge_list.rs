//! Rows of two vertices and perhaps a weight.

use super::body::notice_skipped;
use super::counts::{counts_fit, counts_in_first_row, declared_vertices};
use super::ends::{Ends, candidates};
use super::frame::Frame;
use super::reading::{Evidence, Reading};
use super::survey::{Filling, share_labels};
use crate::graph::{Graph, Limits, Vertex};
use crate::present::counted;
use crate::read::build::{Instance, ListedEdges, limits};
use crate::read::context::{AS_WEIGHTS, Context};
use crate::read::error::{ParseError, Parsed, quoted};
use crate::read::names::Lookup;
use crate::read::notation::{Value, yes_or_no};
use crate::read::number::Number;
use crate::read::options::Format;
use crate::read::purpose::{Purpose, WeightCandidate, choose_weight, is_identifier};
use crate::read::table::Row;
use crate::read::units::{CommonUnit, unit_named};

const WHAT: &str = "an edge list";

pub fn readings<'t>(
    frame: &'t Frame<'t>,
    wanted: Option<Format>,
    context: &Context,
) -> Vec<Reading<'t>> {
    let reading = |frame: Frame<'t>, ends, evidence| Reading {
        stands_alone: frame.is_narrow_table(),
        ..Reading::new(Format::Edges, WHAT, evidence, move |context| read(frame, ends, context))
    };
    let is_one_vertex = frame.rows.joined().as_counts().is_some_and(|counts| counts == [1]);
    if is_one_vertex || (frame.body.is_empty() && !frame.counts.is_empty()) {
        let frame = if is_one_vertex { frame.with_first_row_as(vec![1]) } else { frame.clone() };
        return vec![reading(
            frame,
            Ends::Apart([0, 1]),
            Evidence::new(1, "there are only counts"),
        )];
    }
    if !frame.body.table.has_gaps
        && frame.named == 0
        && (0..3).all(|column| frame.holds(column, Filling::Words))
        && !frame.open_columns(Filling::is_numeric).is_empty()
        && !(share_labels(frame.body, [1, 2])
            && !frame.holds(3, Filling::Words)
            && (frame.body.are_distinct(0) || frame.body.labels_in(0).len() == 1))
    {
        let cause = "it is not clear where one name ends and the next begins; put names with spaces in quotes";
        let fault = ParseError::at(frame.body.joined().line, cause);
        return vec![Reading::broken(
            Format::Edges,
            WHAT,
            Evidence::new(8, "the rows start with names"),
            fault,
        )];
    }
    let mut candidates = candidates(frame);
    if wanted.is_some() && candidates.is_empty() {
        candidates.push((Ends::Apart([0, 1]), Evidence::default()));
    }
    let has_extension = ["edges", "edgelist", "el"].contains(&context.extension.as_str());
    let weighed = |(ends, evidence): (Ends, Evidence)| {
        let evidence = evidence
            .plus(10, "the counts above fit the edges", counts_fit(frame, ends.columns()))
            .plus(1, "the file's extension says edges", has_extension);
        reading(frame.clone(), ends, evidence)
    };
    candidates.into_iter().map(weighed).collect()
}

fn read(mut frame: Frame, ends: Ends, context: &mut Context) -> Parsed<Instance> {
    if let Some(counts) = counts_in_first_row(&frame, ends.columns(), &context.extension) {
        frame = frame.with_first_row_as(counts);
        context.assume(format!("line {} gives the counts", frame.counts_line));
    }
    let frame = &frame;
    let weight = weight_column(frame, ends, context)?;
    let (mut listed, marked) = edges_in_rows(frame, ends, weight, context)?;
    use_preamble(frame, ends.columns(), weight, &mut listed, context)?;
    let rows_listed = listed.len() + marked;
    let declared = |met, context: &mut Context| {
        declared_vertices(&frame.counts, met, rows_listed, context)
            .map_err(|error| error.on(frame.counts_line))
    };
    let mut instance = Instance::new(listed.into_graph(declared, context)?, "edge list");
    let mut used: Vec<_> = ends.columns().into_iter().chain(weight).collect();
    instance.limits = limits_in_columns(frame, ends, &instance.graph, &mut used, context)?;
    for (purpose, pairs) in [
        (Purpose::Required, &mut instance.constraints.required),
        (Purpose::Forbidden, &mut instance.constraints.forbidden),
    ] {
        if let Some(column) = frame.column(purpose) {
            *pairs = chosen_pairs(frame, ends, column, &instance.graph, context)?;
            used.push(column);
        }
    }
    frame.report_unused(&used, AS_WEIGHTS, context);
    Ok(instance)
}

/// The edges, and the number of rows that mark theirs as missing.
fn edges_in_rows(
    frame: &Frame,
    ends: Ends,
    weight: Option<usize>,
    context: &mut Context,
) -> Parsed<(ListedEdges, usize)> {
    let (rows, [a, b]) = (frame.body, ends.columns());
    let widest = if rows.table.has_gaps { frame.width.max(frame.named) } else { frame.width };
    let mut listed = ListedEdges::with_capacity(rows.len());
    let (mut lone, mut marked, mut unit) = (0, 0, CommonUnit::default());
    for row in rows.iter() {
        if row.len() > widest && !has_remark(row, widest) {
            return Err(frame.wrong_width(row, "edges"));
        }
        if let Some(own) = weight.and_then(|column| unit_of(row, column, [a, b])) {
            unit.check(own, row.line)?;
        }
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
            _ if row.len() <= a.max(b) => return Err(frame.wrong_width(row, "edges")),
            (Value::Number(weight), _) => listed.add(row, [a, b], weight)?,
            (Value::NoEdge, _) if weight.is_some_and(|column| !row.is_empty_at(column)) => {
                let is_vertex =
                    |&end: &usize| a != b && row.text(end) != row.text(weight.unwrap_or(end));
                [a, b]
                    .into_iter()
                    .filter(is_vertex)
                    .try_for_each(|end| listed.mention(row, end))?;
                marked += 1;
            }
            (value, _) => {
                let (column, mut error) =
                    (weight.unwrap_or(0), row.unexpected(weight.unwrap_or(0), "weight"));
                if value == Value::Unknown {
                    error.cause +=
                        &format!("; --no-edge {} leaves such rows out", row.text(column));
                }
                return Err(error);
            }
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

pub fn weight_column(frame: &Frame, ends: Ends, context: &mut Context) -> Parsed<Option<usize>> {
    let ends = ends.columns();
    let others = (0..frame.columns.len()).filter(|column| !ends.contains(column));
    let is_plausible = |index: usize| {
        let column = &frame.columns[index];
        let is_free =
            matches!(column.purpose, None | Some(Purpose::Weight | Purpose::Name | Purpose::Z));
        let is_index = frame.named > 0 && (frame.is_index(index) || is_identifier(&column.name));
        is_free && !is_index && column.filling.is_numeric()
    };
    if frame.named > 0 {
        let columns: Vec<_> = others.collect();
        let candidate = |&index: &usize| WeightCandidate {
            name: &frame.columns[index].name,
            is_plausible: is_plausible(index),
        };
        let candidates: Vec<_> = columns.iter().map(candidate).collect();
        let chosen = choose_weight(&candidates, context)?.map(|index| columns[index]);
        return Ok(
            chosen.or_else(|| columns.into_iter().find(|&index| has_durations(frame, index)))
        );
    }
    if let Some(wanted) = &context.options.weight
        && let Ok(number) = wanted.parse::<usize>()
    {
        let column = others.clone().find(|column| column + 1 == number);
        return column
            .map(Some)
            .ok_or_else(|| ParseError::new(format!("column {number} cannot hold the weights")));
    }
    let numeric =
        others.clone().filter(|&index| is_plausible(index)).min_by_key(|&index| index < ends[0]);
    Ok(numeric.or_else(|| others.clone().find(|&index| has_digits(frame, index))))
}

/// Such as `0:45` or `1 h 5 min`: weights that cannot be read, and no remarks.
fn has_durations(frame: &Frame, column: usize) -> bool {
    let is_duration = |text: &str| {
        let rest = text.trim_start_matches(|c: char| c.is_ascii_digit());
        let word = rest.trim_start().split(|c: char| !c.is_alphabetic()).next().unwrap_or_default();
        rest.len() < text.len() && (rest.starts_with(':') || unit_named(word).is_some())
    };
    frame.body.mostly(50, |row| is_duration(&row.text(column)))
}

/// Without a header, whatever starts like a number was meant as one.
fn has_digits(frame: &Frame, column: usize) -> bool {
    frame.holds(column, Filling::Words)
        && frame.body.mostly(50, |row| {
            row.text(column).starts_with(|c: char| c.is_ascii_digit() || c == '{')
        })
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
    let is_header =
        !frame.select(|column| column.name.len() > 1 && column.purpose.is_some()).is_empty();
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
                || frame.wrong_width(row, "edges"),
                |column| row.unexpected(column, "weight"),
            ));
        } else if is_edge {
            return Err(frame.wrong_width(row, "edges"));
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
                context.notice(format!(
                    "the limits in {name} are ignored: line {} gives {label} a second one",
                    row.line
                ));
                return Ok(None);
            }
        }
    }
    if frame.column(Purpose::Limit).is_some() {
        context.assume("each limit is for its row's first vertex (else --limits FILE)");
    }
    Ok(Some(limits::with_gaps(stated, context)))
}

/// The edges whose row says yes in a column such as `required`.
fn chosen_pairs(
    frame: &Frame,
    ends: Ends,
    column: usize,
    graph: &Graph,
    context: &mut Context,
) -> Parsed<Vec<[Vertex; 2]>> {
    let (lookup, name) = (Lookup::new(graph.labels()), &frame.columns[column].name);
    let mut pairs = Vec::new();
    for row in frame.body.iter() {
        let Some(is_chosen) = yes_or_no(&row.text(column)) else {
            context.report_no_answer(name, &row.text(column), row.line);
            return Ok(Vec::new());
        };
        let pair = || {
            let [u, v] = ends.labels(row)?.map(|label| lookup.find(&label));
            Some(graph.edge(u?, v?)?.ends())
        };
        if is_chosen {
            let fault =
                || ParseError::at(row.line, format!("this row is {name}, but it is no edge"));
            pairs.push(pair().ok_or_else(fault)?);
        }
    }
    Ok(pairs)
}

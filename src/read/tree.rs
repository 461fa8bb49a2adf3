//! Somebody's tree, as it is stated, for checking against a graph.

use std::path::Path;

use super::context::{Context, quoted};
use super::error::{ParseError, Parsed};
use super::layout::{columns, frame::Frame, weight_column};
use super::names::Lookup;
use super::network::{Network, need_weight};
use super::number::Number;
use super::table::{Cell, Row, Table};
use super::{Content, LoadProgress, ReadError, ReadOptions, detect, source};
use crate::graph::{Graph, Vertex, Weight};

/// A tree as its file states it, with any repeats, loops and unknown labels left in.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct TreeFile {
    pub edges: Vec<TreeEdge>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct TreeEdge {
    pub line: usize,
    pub labels: [String; 2],
    /// The graph's vertex for each label, where it has one.
    pub ends: [Option<Vertex>; 2],
    pub weight: Option<StatedWeight>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct StatedWeight {
    /// The number in plain decimal form.
    pub text: String,
    /// Rounded to the graph's scale; `None` if it is too large for that.
    pub units: Option<Weight>,
}

/// Reads a tree for `graph` from any export that holds data, or from a list of pairs.
pub fn open_tree(file: &Path, graph: &Graph) -> Result<TreeFile, ReadError> {
    let bytes = source::bytes(file, &LoadProgress::default());
    bytes
        .and_then(|bytes| parse(bytes, graph))
        .map_err(|problem| problem.in_file(source::display_name(file)))
}

/// Reads pairs of vertices in any form that [`open_tree`] takes. Each must be an edge of `graph`.
pub fn open_pairs(file: &Path, graph: &Graph) -> Result<Vec<[Vertex; 2]>, ReadError> {
    let pair = |edge: TreeEdge| {
        let [a, b] = edge.labels.each_ref().map(|label| quoted(label));
        let cause = match edge.ends {
            [Some(u), Some(v)] if graph.unconstrained_edge(u, v).is_some() => return Ok([u, v]),
            [Some(_), Some(_)] => format!("the graph has no edge between {a} and {b}"),
            [None, _] => format!("{a} is not a vertex of the graph"),
            [_, None] => format!("{b} is not a vertex of the graph"),
        };
        Err(ParseError::at(edge.line, cause).in_file(source::display_name(file)))
    };
    open_tree(file, graph)?.edges.into_iter().map(pair).collect()
}

pub(super) fn parse(bytes: Vec<u8>, graph: &Graph) -> Parsed<TreeFile> {
    let (options, progress) = (ReadOptions::default(), LoadProgress::default());
    let context = &mut Context::new(&options, &progress);
    let reader = TreeReader { graph, lookup: Lookup::new(graph.labels()) };
    let edges = match Content::of(bytes, None, context)? {
        Content::Sheet(table) => reader.rows(&table, context)?,
        Content::Text(text) => match detect::format(&text) {
            None => reader.rows(&Table::parse(&text, context)?, context)?,
            Some(format) => {
                let refusal =
                    || ParseError::new(format!("a tree cannot be read from the {format} format"));
                reader
                    .links(&Network::parse(format, &text, context).ok_or_else(refusal)??, context)?
            }
        },
    };
    Ok(TreeFile { edges })
}

struct TreeReader<'g> {
    graph: &'g Graph,
    lookup: Lookup<'g>,
}

impl TreeReader<'_> {
    fn edge(&self, line: usize, labels: [&str; 2], weight: Option<Number>) -> TreeEdge {
        let decimals = self.graph.scale().decimals;
        let weight = weight
            .map(|weight| StatedWeight { text: weight.to_string(), units: weight.units(decimals) });
        TreeEdge {
            line,
            ends: labels.map(|label| self.lookup.find(label)),
            labels: labels.map(Into::into),
            weight,
        }
    }

    fn links(&self, network: &Network, context: &mut Context) -> Parsed<Vec<TreeEdge>> {
        let labels = network.labels();
        let edges = network.edges(context)?.map(|edge| {
            let weight = edge.weight.map(|text| need_weight(text, edge.line)).transpose()?;
            Ok(self.edge(edge.line, edge.ends.map(|end| labels[end as usize]), weight))
        });
        edges.collect()
    }

    /// The graph's labels tell a header from an edge better than the table's shape can.
    fn rows(&self, table: &Table, context: &mut Context) -> Parsed<Vec<TreeEdge>> {
        let (all, frame) = (table.rows(), Frame::of(table.rows()));
        let is_vertex = |row: Row, column: usize| self.lookup.find(&row.label(column)).is_some();
        let starts_with_ends = frame.body.mostly(100, |row| is_vertex(row, 0) && is_vertex(row, 1));
        let ends = if starts_with_ends && frame.names.is_empty() {
            [0, 1]
        } else {
            columns::edge_columns(&frame)
        };
        let weight = weight_column(&frame, ends, context)?;
        let is_header = |row: Row| {
            frame.header.is_some_and(|header| header.line == row.line)
                && columns::Columns::by_name(&frame).is_some()
        };
        let sizes = [self.graph.vertex_count() as u64, frame.body.len() as u64];
        let is_size = |row: Row| row.as_counts().is_some_and(|counts| counts == sizes);
        let is_needed = |row: Row| {
            frame.header.is_some_and(|header| header.line == row.line)
                && weight.is_none()
                && frame.body.len() + 2 == self.graph.vertex_count()
        };
        let is_edge = |row: &Row| {
            row.len() > 1
                && !is_header(*row)
                && (ends.iter().any(|&end| is_vertex(*row, end)) || is_needed(*row))
                && !is_size(*row)
        };
        let rows = all
            .take(frame.preamble.len())
            .iter()
            .filter(is_edge)
            .chain(frame.body.iter())
            .chain(frame.trailer.iter().filter(is_edge));
        let edges = rows.map(|row| {
            if let Some(&end) = ends
                .iter()
                .find(|&&end| row.cell(end) == Cell::Empty && self.lookup.find("").is_none())
            {
                return Err(row.unexpected(end, "vertex"));
            }
            if row.len() > frame.width.max(frame.names.len()).max(3) {
                return Err(ParseError::at(row.line, format!("{} is not one edge", row.excerpt())));
            }
            let column = weight.or((frame.width == 2 && row.is_number(2)).then_some(2));
            let weight = column
                .filter(|&column| row.cell(column) != Cell::Empty)
                .map(|column| row.need_weight(column));
            Ok(self.edge(row.line, [&row.label(ends[0]), &row.label(ends[1])], weight.transpose()?))
        });
        edges.collect()
    }
}

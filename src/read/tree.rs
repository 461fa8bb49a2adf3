//! Somebody's tree, as it is stated, for checking against a graph.

use std::path::Path;

use super::context::Context;
use super::error::{ParseError, Parsed, ReadError, quoted};
use super::extract::weight_column;
use super::input::{Content, detect, source};
use super::layout::{Frame, likeliest_ends};
use super::names::{Lookup, unguarded};
use super::network::{self, Body, Network, Weights};
use super::number::Number;
use super::options::ReadOptions;
use super::progress::LoadProgress;
use super::purpose::Purpose;
use super::table::{Ends, Row, Table};
use crate::graph::{Exact, Graph, Vertex};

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
    pub units: Option<Exact>,
}

/// Reads a tree for `graph` from any export that holds data, or from a list of pairs.
pub fn open_tree(file: &Path, graph: &Graph) -> Result<TreeFile, ReadError> {
    let bytes = source::bytes(file, &LoadProgress::default());
    bytes
        .and_then(|bytes| parse(bytes, graph))
        .map_err(|error| error.in_file(source::display_name(file)))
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
    let content = Content::of(bytes, None, context)?;

    let reader = TreeReader { graph, lookup: Lookup::new(graph.labels()) };
    let edges = match content {
        Content::Sheet(table) => reader.rows(&table, context)?,
        Content::Text(mut text) => match detect::format(&text) {
            None => reader.rows(&Table::parse(&text, context)?, context)?,
            Some(format) => match network::parse(format, &mut text, context)
                .transpose()?
                .map(|document| document.body)
            {
                Some(Body::Network(network)) => reader.links(&network, context)?,
                Some(Body::Table(table, None)) => reader.rows(&table, context)?,
                _ => {
                    return Err(ParseError::new(format!("this {format} file is no list of edges")));
                }
            },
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
        let mut weights = Weights::of(&network.edge_attributes, network.edges.len(), context)?;
        let edges = network.edges.iter().map(|&(ends, record)| {
            let (line, weight) = (network.edge_attributes.line(record), weights.get(record)?);
            let missing = || ParseError::at(line, "this edge is marked as missing");
            let weight = weight.map(|weight| weight.ok_or_else(missing)).transpose()?;
            Ok(self.edge(line, ends.map(|end| labels[end as usize]), weight))
        });
        edges.collect()
    }

    /// The labels in a row. A cell that spells one of the graph's exactly is taken as it is, so that
    /// `1.0` need not be `1`. Only text with a header, as CSV has, guards its cells.
    fn labels(&self, row: Row, ends: Ends, is_guarded: bool) -> Option<[String; 2]> {
        let Ends::Apart(columns) = ends else { return Some(ends.labels(row)?.map(Into::into)) };
        Some(columns.map(|column| {
            let text = row.untrimmed(column);
            let exact = if is_guarded && !row.table.is_sheet { unguarded(&text) } else { &text };
            if self.lookup.find(exact).is_some() {
                exact.to_owned()
            } else {
                unguarded(&row.label(column)).into()
            }
        }))
    }

    /// The graph's labels tell a header from an edge better than the table's shape can.
    fn rows(&self, table: &Table, context: &mut Context) -> Parsed<Vec<TreeEdge>> {
        const FIRST_TWO: Ends = Ends::FIRST_TWO;
        let all = table.rows();
        let known = |row: Row, ends: Ends| {
            let labels = self.labels(row, ends, false).into_iter().flatten();
            labels.filter(|label| self.lookup.find(label).is_some()).count()
        };
        // Every edge may start at a vertex whose label is empty.
        if table.margin == 1 && all.usual_width() == 2 && self.lookup.find("").is_some() {
            let edge = |row| self.edge_in(row, Ends::Apart([2, 0]), Some(1), 2, false);
            return all.iter().map(edge).collect();
        }
        let is_export =
            all.first().is_some_and(|row| row.labels().take(3).eq(["source", "target", "weight"]));
        let body = all.skip(usize::from(is_export));
        let is_triple = |row: Row| row.len() == 3 && row.is_number(2) && known(row, FIRST_TWO) == 2;
        if is_export || body.mostly(100, is_triple) {
            let widest = all.first().map_or(3, Row::len);
            let edge = |row| self.edge_in(row, FIRST_TWO, Some(2), widest, is_export);
            return body.iter().map(edge).collect();
        }
        let frame = Frame::of(all, context);
        let starts_with_ends =
            frame.named == 0 && frame.body.mostly(100, |row| known(row, FIRST_TWO) == 2);
        let ends = if starts_with_ends { FIRST_TWO } else { likeliest_ends(&frame) };
        let weight = weight_column(&frame, ends, context)?;
        let names_ends = frame.has(Purpose::Source) && frame.has(Purpose::Target);
        let lacks_one = weight.is_none() && frame.body.len() + 2 == self.graph.vertex_count();
        let sizes = [self.graph.vertex_count() as u64, frame.body.len() as u64];
        let is_edge = |&row: &Row| {
            let (is_header, is_size) =
                (Some(row) == frame.header, row.as_counts() == Some(sizes.into()));
            let is_known = known(row, ends) > 0 || (is_header && lacks_one);
            row.len() > 1 && is_known && !is_size && !(is_header && names_ends)
        };
        let (above, below) =
            (frame.preamble.iter().filter(is_edge), frame.trailer.iter().filter(is_edge));
        let rows = above.chain(frame.body.iter()).chain(below);
        let widest = frame.width.max(frame.named).max(3);
        let edge = |row: Row| {
            let weight = weight.or((frame.width == 2 && row.is_number(2)).then_some(2));
            self.edge_in(row, ends, weight, widest, frame.named > 0)
        };
        rows.map(edge).collect()
    }

    fn edge_in(
        &self,
        row: Row,
        ends: Ends,
        weight: Option<usize>,
        widest: usize,
        is_guarded: bool,
    ) -> Parsed<TreeEdge> {
        let is_missing = |&end: &usize| row.is_empty_at(end) && self.lookup.find("").is_none();
        if let Some(end) = ends.columns().into_iter().find(is_missing) {
            return Err(row.unexpected(end, "vertex"));
        }
        let labels = self.labels(row, ends, is_guarded).filter(|_| row.len() <= widest);
        let [u, v] =
            labels.ok_or_else(|| row.fault(format!("{} is not one edge", row.excerpt())))?;
        let weight =
            weight.filter(|&column| !row.is_empty_at(column)).map(|column| row.need_weight(column));
        Ok(self.edge(row.line, [&u, &v], weight.transpose()?))
    }
}

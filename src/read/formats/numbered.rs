//! A graph whose vertices are declared by their count and numbered from 1.

use crate::graph::Labels;
use crate::read::bounds;
use crate::read::build::{EdgeSet, Instance};
use crate::read::context::Context;
use crate::read::error::{ParseError, Parsed};
use crate::read::notation::Value;
use crate::read::number::Number;
use crate::read::table::Row;

pub struct Numbered {
    pub size: usize,
    edges: EdgeSet,
    pub declared_edges: Option<u64>,
    unweighted: usize,
    /// Edges with a mark such as `inf` for a weight.
    marked: usize,
    /// The first line with a number beside the ends and the weight.
    wide_line: Option<usize>,
    pub positions: Vec<Option<[f64; 2]>>,
}

impl Numbered {
    /// The count is in `column` of `row`.
    pub fn declared_by(row: Row, column: usize) -> Parsed<Self> {
        bounds::vertex_count(row.need_count(column)?)
            .map(Self::of_size)
            .map_err(|error| error.on(row.line))
    }

    pub fn of_size(size: usize) -> Self {
        Self {
            size,
            edges: EdgeSet::default(),
            declared_edges: None,
            unweighted: 0,
            marked: 0,
            wide_line: None,
            positions: Vec::new(),
        }
    }

    pub fn add_unweighted(&mut self, ends: [u32; 2]) {
        self.edges.push(ends, Number::ONE, || 0);
        self.unweighted += 1;
    }

    /// `row` starts with two vertices. The weight is in `column`, if the row reaches it.
    #[inline]
    pub fn add(&mut self, row: Row, column: usize) -> Parsed<()> {
        let ends = [row.need_vertex(0, self.size)?, row.need_vertex(1, self.size)?];
        if row.len() > 3 && self.wide_line.is_none() && row.is_number(3) {
            self.wide_line = Some(row.line);
        }
        match row.value(column) {
            _ if row.len() == 2 => self.add_unweighted(ends),
            Value::Number(weight) => self.edges.push(ends, weight, || row.line),
            Value::NoEdge if column < row.len() => self.marked += 1,
            _ => return Err(row.unexpected(column, "weight")),
        }
        Ok(())
    }

    pub fn has_edges(&self) -> bool {
        self.edges.len() + self.marked > 0
    }

    /// `row` is a vertex and its coordinates.
    pub fn position(&mut self, row: Row) {
        if let (Ok(vertex), Some(x), Some(y)) =
            (row.need_vertex(0, self.size), row.float(1), row.float(2))
        {
            self.positions.resize(self.size, None);
            self.positions[vertex as usize] = Some([x, y]);
        }
    }

    pub fn finish(
        self,
        labels: Option<Labels>,
        layout: &str,
        context: &mut Context,
    ) -> Parsed<Instance> {
        let listed = self.edges.len();
        context.compare_edge_count(self.declared_edges, listed + self.marked);
        if let Some(line) = self.wide_line {
            context
                .notice(format!("the numbers beside the weights, as in line {line}, are not used"));
        }
        context.report_marked(self.marked);
        context.report_unweighted(self.unweighted, listed);
        let graph = self.edges.into_graph(labels.unwrap_or(Labels::one_to(self.size)), context)?;
        Ok(Instance::new(graph, layout).with_positions(self.positions))
    }
}

pub fn missing(line: &str) -> ParseError {
    ParseError::new(format!("the line \"{line}\" must come before the edges"))
}

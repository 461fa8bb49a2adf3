//! The line-based formats that announce themselves, one to a file.

pub mod dimacs;
pub mod matrix_market;
pub mod pajek;
pub mod steinlib;
pub mod tsplib;

use super::bounds;
use super::context::{Context, Reading};
use super::edge_set::EdgeSet;
use super::error::{ParseError, Parsed};
use super::number::Number;
use super::table::Row;
use crate::graph::Labels;

/// A graph whose vertices are declared by their count and numbered from 1.
struct Numbered {
    size: usize,
    edges: EdgeSet,
    declared_edges: Option<u64>,
    unweighted: usize,
    positions: Vec<Option<[f64; 2]>>,
}

impl Numbered {
    /// The count is in `column` of `row`.
    fn declared_by(row: Row, column: usize) -> Parsed<Self> {
        bounds::vertex_count(row.need_count(column)?)
            .map(Self::of_size)
            .map_err(|problem| problem.on(row.line))
    }

    fn of_size(size: usize) -> Self {
        Self {
            size,
            edges: EdgeSet::default(),
            declared_edges: None,
            unweighted: 0,
            positions: Vec::new(),
        }
    }

    fn add_unweighted(&mut self, ends: [u32; 2]) {
        self.edges.push(ends, Number::ONE, || 0);
        self.unweighted += 1;
    }

    /// `row` is two vertices and perhaps a weight.
    fn add(&mut self, row: Row) -> Parsed<()> {
        let ends = [row.need_vertex(0, self.size)?, row.need_vertex(1, self.size)?];
        match row.len() {
            2 => self.add_unweighted(ends),
            _ => self.edges.push(ends, row.need_weight(2)?, || row.line),
        }
        Ok(())
    }

    /// `row` is a vertex and its coordinates.
    fn place(&mut self, row: Row) {
        if let (Ok(vertex), Some(x), Some(y)) =
            (row.need_vertex(0, self.size), row.float(1), row.float(2))
        {
            self.positions.resize(self.size, None);
            self.positions[vertex as usize] = Some([x, y]);
        }
    }

    fn finish(
        self,
        labels: Option<Labels>,
        layout: &str,
        context: &mut Context,
    ) -> Parsed<Reading> {
        let listed = self.edges.len();
        // An edge that is listed in both directions may be counted once.
        if let Some(declared) =
            self.declared_edges.filter(|count| count.saturating_mul(2) != listed as u64)
        {
            context.compare_count("edges", declared, listed);
        }
        context.report_unweighted(self.unweighted, listed);
        let graph = self.edges.into_graph(labels.unwrap_or(Labels::one_to(self.size)), context)?;
        Ok(Reading::new(graph, layout).with_positions(self.positions))
    }
}

fn missing(line: &str) -> ParseError {
    ParseError::new(format!("the line \"{line}\" must come before the edges"))
}

//! One position of a run, and what the wording of any step may ask about it.

use std::borrow::Cow;

use super::phrases::{cycle_text, edge_text};
use crate::graph::{Edge, Forest, Graph, Limits, Vertex, Weight};
use crate::present::weight_text;
use crate::trace::Timeline;

/// M is rebuilt to name a cycle or a neighbour only up to this many vertices, so that one step is
/// instant, and this many vertices times steps, so that a whole trace is quick.
const MOST_VERTICES_INSPECTED: usize = 5_000;
const MOST_INSPECTION_WORK: usize = 20_000_000;

/// A title and its paragraphs.
pub type Told = (String, Vec<String>);

#[derive(Clone, Copy)]
pub struct Narrator<'a> {
    pub graph: &'a Graph,
    pub limits: &'a Limits,
    pub timeline: &'a Timeline,
    pub position: usize,
}

impl Narrator<'_> {
    pub fn label(&self, vertex: Vertex) -> Cow<'_, str> {
        self.graph.labels().shown(vertex)
    }

    pub fn edge(&self, edge: Edge) -> String {
        edge_text(self.graph, edge)
    }

    pub fn show(&self, weight: Weight) -> String {
        weight_text(self.graph, weight)
    }

    /// The weight of M after this step.
    pub fn weight(&self) -> Weight {
        self.timeline.weight_at(self.position)
    }

    /// The edges of M before this step, unless the run is too large to look.
    pub fn edges_before(&self) -> Option<impl Iterator<Item = Edge>> {
        let count = self.graph.vertex_count();
        let is_small = count <= MOST_VERTICES_INSPECTED
            && count.saturating_mul(self.timeline.rows_read()) <= MOST_INSPECTION_WORK;
        is_small.then(|| self.timeline.tree_at(self.position - 1))
    }

    pub fn neighbours_before(&self, vertex: Vertex) -> Option<Vec<Vertex>> {
        let touching = self.edges_before()?.filter(|edge| edge.touches(vertex));
        Some(touching.map(|edge| edge.other(vertex)).collect())
    }

    /// "the cycle 1-2-3-1" that `edge` closes at this step, or just "a cycle".
    pub fn cycle_closed_by(&self, edge: Edge) -> String {
        let path = self.edges_before().and_then(|edges| {
            Forest::new(self.graph.vertex_count(), &Vec::from_iter(edges)).path(edge.u, edge.v)
        });
        path.map_or_else(|| "a cycle".into(), |path| cycle_text(self.graph, edge.u, &path))
    }
}

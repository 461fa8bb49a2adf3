//! *Local* numbers for the vertices, under which near points are near in memory.

use crate::graph::{Edge, Graph, Vertex, vertices};

pub struct Numbering {
    vertex_at: Vec<Vertex>,
    local: Vec<Vertex>,
}

impl Numbering {
    pub fn new(graph: &Graph) -> Self {
        let vertex_at = graph.vertices_by_location();
        let mut local = vertex_at.clone();
        vertices(local.len()).for_each(|number| local[vertex_at[number]] = number);
        Self { vertex_at, local }
    }

    pub fn to_local(&self, edge: Edge) -> Edge {
        Edge::new(self.local[edge.u], self.local[edge.v], edge.weight)
    }

    pub fn to_graph(&self, edges: &[Edge]) -> Vec<Edge> {
        let ends = &self.vertex_at;
        edges.iter().map(|edge| Edge::new(ends[edge.u], ends[edge.v], edge.weight)).collect()
    }

    pub fn by_local<T: Copy>(&self, by_vertex: &[T]) -> Vec<T> {
        self.vertex_at.iter().map(|&vertex| by_vertex[vertex]).collect()
    }

    pub fn by_vertex<T: Copy>(&self, by_local: &[T]) -> Vec<T> {
        self.local.iter().map(|&number| by_local[number]).collect()
    }
}

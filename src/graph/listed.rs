//! A graph whose edges are all written out.

use std::sync::{Arc, OnceLock};

use super::edge::sort_edges;
use super::{Edge, Vertex, vertices};

const NO_ROW: u32 = u32::MAX;

#[derive(Debug)]
pub struct Listed {
    vertex_count: usize,
    table: Arc<Vec<Edge>>,
    incidence: OnceLock<RowsByVertex>,
    /// The table row of each pair, as a lower triangle. Only dense graphs build it.
    pair_rows: OnceLock<Vec<u32>>,
    breadth_first: OnceLock<Vec<Vertex>>,
}

/// The table rows at vertex `v` are `rows[starts[v]..starts[v + 1]]`, ascending.
#[derive(Debug)]
struct RowsByVertex {
    starts: Vec<usize>,
    rows: Vec<u32>,
}

impl Listed {
    pub fn new(vertex_count: usize, mut edges: Vec<Edge>) -> Self {
        sort_edges(&mut edges);
        edges.shrink_to_fit();
        let table = Arc::new(edges);
        let (incidence, pair_rows, breadth_first) = Default::default();
        Self { vertex_count, table, incidence, pair_rows, breadth_first }
    }

    pub fn table(&self) -> &Arc<Vec<Edge>> {
        &self.table
    }

    /// The edges at `vertex`, in table order.
    pub fn edges_at(&self, vertex: Vertex) -> impl ExactSizeIterator<Item = Edge> {
        let RowsByVertex { starts, rows } = self.incidence.get_or_init(|| self.build_incidence());
        rows[starts[vertex]..starts[vertex.index() + 1]].iter().map(|&row| self.table[row as usize])
    }

    pub fn edge(&self, a: Vertex, b: Vertex) -> Option<Edge> {
        let pairs = self.vertex_count * (self.vertex_count - 1) / 2;
        if pairs > 8 * self.table.len() {
            let from = if self.edges_at(a).len() <= self.edges_at(b).len() { a } else { b };
            return self.edges_at(from).find(|edge| edge.touches(a) && edge.touches(b));
        }
        let slot = |u: Vertex, v: Vertex| v.index() * (v.index() - 1) / 2 + u.index();
        let pair_rows = self.pair_rows.get_or_init(|| {
            let mut pair_rows = vec![NO_ROW; pairs];
            for (row, edge) in self.table.iter().enumerate() {
                pair_rows[slot(edge.u, edge.v)] = row as u32;
            }
            pair_rows
        });
        self.table.get(pair_rows[slot(a.min(b), a.max(b))] as usize).copied()
    }

    /// Every vertex, in an order that keeps neighbours close if the graph has a geometry.
    pub fn breadth_first(&self) -> &[Vertex] {
        self.breadth_first.get_or_init(|| {
            let mut is_new = vec![true; self.vertex_count];
            let mut is_taken_now = |&vertex: &Vertex| std::mem::take(&mut is_new[vertex]);
            let (mut order, mut done) = (Vec::with_capacity(self.vertex_count), 0);
            for root in vertices(self.vertex_count) {
                order.extend(Some(root).filter(&mut is_taken_now));
                while let Some(&vertex) = order.get(done) {
                    let neighbours = self.edges_at(vertex).map(|edge| edge.other(vertex));
                    order.extend(neighbours.filter(&mut is_taken_now));
                    done += 1;
                }
            }
            order
        })
    }

    fn build_incidence(&self) -> RowsByVertex {
        let mut starts = vec![0; self.vertex_count + 1];
        for end in self.table.iter().flat_map(|edge| edge.ends()) {
            starts[end] += 1;
        }
        for vertex in 1..starts.len() {
            starts[vertex] += starts[vertex - 1];
        }
        let mut rows = vec![0; 2 * self.table.len()];
        for (row, edge) in self.table.iter().enumerate().rev() {
            for end in edge.ends() {
                starts[end] -= 1;
                rows[starts[end]] = row as u32;
            }
        }
        RowsByVertex { starts, rows }
    }
}

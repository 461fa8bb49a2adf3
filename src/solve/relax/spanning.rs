//! The minimum spanning tree of the candidate edges under penalties, by Borůvka's method.

use crate::graph::{DisjointSets, Edge, Vertex};
use crate::solve::problem::{Cost, Problem};

/// An edge between two of the parts formed so far.
#[derive(Clone, Copy)]
struct Link {
    cost: Cost,
    parts: [u32; 2],
    edge: u32,
}

/// Buffers that thousands of runs share.
#[derive(Default)]
pub struct Spanner {
    links: Vec<Link>,
    cheapest: Vec<(Cost, u32)>,
    renamed: Vec<u32>,
}

impl Spanner {
    /// Fills `tree`. The edges must connect the graph. O(m log n), and near O(m) in practice.
    pub fn span(
        &mut self,
        problem: &Problem,
        edges: &[Edge],
        penalties: &[Cost],
        tree: &mut Vec<Edge>,
    ) {
        tree.clear();
        self.links.clear();
        self.links.extend(edges.iter().zip(0..).map(|(&edge, index)| Link {
            cost: problem.cost(edge, penalties),
            parts: [edge.u.0, edge.v.0],
            edge: index,
        }));
        let mut parts = problem.vertex_count();
        while !self.links.is_empty() {
            self.cheapest.clear();
            self.cheapest.resize(parts, (Cost::MAX, 0));
            for (link, index) in self.links.iter().zip(0..) {
                for part in link.parts {
                    let best = &mut self.cheapest[part as usize];
                    *best = std::hint::select_unpredictable(
                        link.cost < best.0,
                        (link.cost, index),
                        *best,
                    );
                }
            }
            let mut sets = DisjointSets::new(parts);
            for &(_, index) in &self.cheapest {
                let link = self.links[index as usize];
                if sets.join(Vertex(link.parts[0]), Vertex(link.parts[1])) {
                    tree.push(edges[link.edge as usize]);
                }
            }
            parts = self.rename(&mut sets, parts);
            let mut kept = 0;
            for index in 0..self.links.len() {
                let link = self.links[index];
                let parts = link.parts.map(|part| self.renamed[part as usize]);
                self.links[kept] = Link { parts, ..link };
                kept += usize::from(parts[0] != parts[1]);
            }
            self.links.truncate(kept);
        }
    }

    /// Numbers the merged parts from 0, and counts them.
    fn rename(&mut self, sets: &mut DisjointSets, parts: usize) -> usize {
        self.renamed.clear();
        self.renamed.resize(parts, u32::MAX);
        let mut count = 0;
        for part in 0..parts {
            let root = sets.find(Vertex::new(part));
            if self.renamed[root] == u32::MAX {
                self.renamed[root] = count;
                count += 1;
            }
            self.renamed[part] = self.renamed[root];
        }
        count as usize
    }
}

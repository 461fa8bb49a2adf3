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

/// The candidate edges, and buffers that thousands of runs share.
#[derive(Default)]
pub struct Spanner {
    /// The vertices in an order that keeps near ones together. Links start out in these numbers.
    by_place: Vec<Vertex>,
    places: Vec<u32>,
    /// Unpenalised, and in order of their ends.
    candidates: Vec<Link>,
    links: Vec<Link>,
    cheapest: Vec<(Cost, u32)>,
    renamed: Vec<u32>,
}

impl Spanner {
    pub fn new(problem: &Problem) -> Self {
        let by_place = problem.graph.vertices_by_location();
        let mut places = vec![0; by_place.len()];
        by_place.iter().zip(0..).for_each(|(&vertex, place)| places[vertex] = place);
        Self { by_place, places, ..Self::default() }
    }

    pub fn candidate_count(&self) -> usize {
        self.candidates.len()
    }

    pub fn include(&mut self, problem: &Problem, edges: impl IntoIterator<Item = Edge>) {
        self.candidates.extend(edges.into_iter().map(|edge| {
            let [a, b] = edge.ends().map(|end| self.places[end]);
            Link {
                cost: edge.weight * problem.resolution,
                parts: [a.min(b), a.max(b)],
                edge: problem.graph.is_required(edge).into(),
            }
        }));
        self.candidates
            .sort_by_key(|link| u64::from(link.parts[0]) << 32 | u64::from(link.parts[1]));
        self.candidates.dedup_by_key(|link| link.parts);
    }

    /// Fills `tree`. The candidates must connect the graph. O(m log n), and near O(m) in practice.
    pub fn span(&mut self, problem: &Problem, penalties: &[Cost], tree: &mut Vec<Edge>) {
        let penalties: Vec<_> = self.by_place.iter().map(|&vertex| penalties[vertex]).collect();
        tree.clear();
        self.links.clear();
        self.links.extend(self.candidates.iter().zip(0..).map(|(link, edge)| {
            let cost =
                link.cost + penalties[link.parts[0] as usize] + penalties[link.parts[1] as usize];
            Link { cost: if link.edge == 1 { Cost::MIN } else { cost }, edge, ..*link }
        }));
        let (mut parts, resolution_bits) = (problem.vertex_count(), problem.resolution.ilog2());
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
                    let Link { cost, parts: [a, b], .. } = self.candidates[link.edge as usize];
                    tree.push(Edge::new(
                        self.by_place[a as usize],
                        self.by_place[b as usize],
                        cost >> resolution_bits,
                    ));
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

//! The dearest edge on the tree path between any two vertices, in O(1).
//!
//! Kruskal's merges line the vertices up so that every part is a run. The dearest edge between
//! two vertices is then the latest merge among the gaps between their ranks.

use crate::graph::{DisjointSets, Edge, Vertex, vertices};
use crate::solve::cost::Cost;

/// The cost of a required edge in the order of merges: no other edge can take its place.
pub const IRREPLACEABLE: Cost = Cost(i64::MIN / 4);

pub struct Bottlenecks {
    ranks: Vec<u32>,
    merge_costs: Vec<Cost>,
    /// `latest[level][rank]` is the latest merge in the 2^level gaps after `rank`.
    latest: Vec<Vec<u32>>,
}

impl Bottlenecks {
    /// O(n log n).
    pub fn new(tree: &[Edge], cost: impl Fn(Edge) -> Cost) -> Self {
        let count = tree.len() + 1;
        let mut merges: Vec<_> = tree.iter().map(|&edge| (cost(edge), edge.u, edge.v)).collect();
        merges.sort_unstable();
        let mut sets = DisjointSets::new(count);
        let mut runs: Vec<_> = vertices(count).map(|vertex| (vertex, vertex)).collect();
        let mut next = vec![(Vertex(0), 0); count];
        for (&(_, u, v), merge) in merges.iter().zip(0..) {
            let ((first, left_end), (right_start, last)) = (runs[sets.find(u)], runs[sets.find(v)]);
            next[left_end] = (right_start, merge);
            sets.join(u, v);
            runs[sets.find(u)] = (first, last);
        }
        let (mut ranks, mut gaps) = (vec![0; count], Vec::with_capacity(count));
        let mut vertex = runs[sets.find(Vertex(0))].0;
        for rank in 1..count as u32 {
            gaps.push(next[vertex].1);
            vertex = next[vertex].0;
            ranks[vertex] = rank;
        }
        let mut latest = vec![gaps];
        for level in 0..tree.len().ilog2() as usize {
            let below = &latest[level];
            latest.push(below.iter().zip(&below[1 << level..]).map(|(&a, &b)| a.max(b)).collect());
        }
        Self { ranks, merge_costs: merges.into_iter().map(|(cost, ..)| cost).collect(), latest }
    }

    pub fn rank(&self, vertex: Vertex) -> u32 {
        self.ranks[vertex]
    }

    pub fn between(&self, a: Vertex, b: Vertex) -> Cost {
        let (a, b) = (self.ranks[a], self.ranks[b]);
        self.among(a.min(b), a.max(b))
    }

    /// The dearest edge between any two vertices with ranks in `low..=high`, where `low < high`.
    pub fn among(&self, low: u32, high: u32) -> Cost {
        let level = (high - low).ilog2();
        let latest = &self.latest[level as usize];
        self.merge_costs[latest[low as usize].max(latest[(high - (1 << level)) as usize]) as usize]
    }
}

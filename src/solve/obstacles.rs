//! Quick proofs that no tree exists.

use crate::graph::{DisjointSets, Edge, Graph, Limits};
use crate::trace::Obstacle;

/// `unconstrained` is the graph's minimum spanning forest. O(n).
pub fn find(graph: &Graph, limits: &Limits, unconstrained: &[Edge]) -> Option<Obstacle> {
    let count = graph.vertex_count();
    if unconstrained.len() + 1 < count {
        return Some(Obstacle::Disconnected(DisjointSets::of(count, unconstrained).parts()));
    }
    if count == 1 || *limits == Limits::Unlimited {
        return None;
    }
    if let Some(vertex) = graph.vertices().find(|&vertex| limits.cap(vertex) == 0) {
        return Some(Obstacle::ZeroLimit(vertex));
    }
    let needed = 2 * (count as u64 - 1);
    let allowed =
        graph.vertices().map(|v| u64::from(limits.cap(v)).min(graph.degree(v) as u64)).sum();
    (allowed < needed).then_some(Obstacle::TooFewEnds { needed, allowed })
}

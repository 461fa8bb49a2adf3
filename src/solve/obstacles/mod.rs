//! Quick proofs that no tree exists.

pub mod remedy;
mod separator;
#[cfg(test)]
mod tests;

use separator::Separators;

use crate::graph::{DisjointSets, Edge, Forest, Graph, Limits, degrees};
use crate::trace::Obstacle;

/// `unconstrained` is the graph's minimum spanning forest. O(n).
pub fn find(graph: &Graph, limits: &Limits, unconstrained: &[Edge]) -> Option<Obstacle> {
    let count = graph.vertex_count();
    if let Some(contradiction) = contradiction(graph, limits) {
        return Some(contradiction);
    }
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
    let too_few = Obstacle::TooFewEnds { needed, allowed: needed - missing_ends(graph, limits)? };
    // A vertex or two with names say more than a count over the whole graph.
    let named = |found: &Obstacle| matches!(found, Obstacle::Separator { vertices, parts, .. } if vertices.len() <= 2 && parts.len() > 2);
    separator(graph, limits).filter(named).or(Some(too_few))
}

/// Some vertices that cannot join what hangs on them. Worth its O(m) once Kruskal and the paper's
/// joining have left a forest in a connected graph.
pub fn separator(graph: &Graph, limits: &Limits) -> Option<Obstacle> {
    Separators::of(graph)?.find(limits)
}

/// How many of a tree's edge ends the vertices cannot take, if any.
fn missing_ends(graph: &Graph, limits: &Limits) -> Option<u64> {
    let room = |vertex| u64::from(limits.cap(vertex)).min(graph.degree(vertex) as u64);
    let needed = 2 * (graph.vertex_count() as u64 - 1);
    needed.checked_sub(graph.vertices().map(room).sum()).filter(|&missing| missing > 0)
}

/// Why no tree can hold the required edges, whatever the other edges are.
fn contradiction(graph: &Graph, limits: &Limits) -> Option<Obstacle> {
    let (count, required) = (graph.vertex_count(), graph.required());
    required.first()?;
    let forbidden = graph.constraints().forbidden.iter().filter_map(|&[a, b]| graph.edge(a, b));
    if let Some(edge) = forbidden.min() {
        return Some(Obstacle::RequiredAndForbidden(edge.ends()));
    }
    let mut sets = DisjointSets::new(count);
    if let Some(index) = required.iter().position(|edge| !sets.join(edge.u, edge.v)) {
        let closing = required[index];
        let mut cycle = Forest::new(count, &required[..index]).path(closing.u, closing.v)?;
        cycle.push(closing);
        return Some(Obstacle::RequiredCycle(cycle));
    }
    let degrees = degrees(count, required.iter().copied());
    graph.vertices().find(|&v| degrees[v] > limits.cap(v)).map(Obstacle::TooManyRequired)
}

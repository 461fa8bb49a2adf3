//! The one check of whether some edges are a spanning tree within the limits and constraints.

use rayon::prelude::*;

use super::{DisjointSets, Edge, Graph, Limits, Vertex, Weight};

/// Fewer edges are not worth a second thread.
const PARALLEL_FROM: usize = 60_000;
/// How many edges' ends are read ahead.
const WARMED: usize = 256;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Fault {
    /// The graph has no such edge.
    NoSuchEdge(Vertex, Vertex),
    /// The constraints forbid it, or it is over their maximum weight.
    Excluded(Edge),
    MissingRequired(Edge),
    Repeated(Edge),
    /// The edges before this one already connect its ends.
    ClosesCycle(Edge),
    OverLimit {
        vertex: Vertex,
        degree: u32,
        limit: u32,
    },
    /// The edges leave these separate parts.
    NotSpanning(Vec<Vec<Vertex>>),
}

/// The weight of the tree made of `pairs`, or everything that is wrong with it. O(n α(n)).
pub fn verify_tree(
    graph: &Graph,
    limits: &Limits,
    pairs: impl IntoIterator<Item = [Vertex; 2]>,
) -> Result<Weight, Vec<Fault>> {
    let edges = pairs.into_iter().map(|[a, b]| {
        let excluded = || graph.unconstrained_edge(a, b).map(Fault::Excluded);
        graph.edge(a, b).ok_or_else(|| excluded().unwrap_or(Fault::NoSuchEdge(a, b)))
    });
    verify(graph, limits, edges)
}

/// As [`verify_tree`] for edges that state their weights, which must be the graph's. It builds no
/// lookup of pairs, and is quickest if they come in table order.
pub fn verify_edges(graph: &Graph, limits: &Limits, edges: &[Edge]) -> Result<Weight, Vec<Fault>> {
    let is_real = |edge: Edge| match graph.table() {
        Some(table) => table.binary_search(&edge).is_ok(),
        None => graph.edge(edge.u, edge.v) == Some(edge),
    };
    let are_real = |edges: &[Edge]| {
        graph.unlisted_points().iter().for_each(|points| points.warm(edges));
        edges.iter().all(|&edge| is_real(edge))
    };
    let as_stated = || verify(graph, limits, edges.iter().copied().map(Ok));
    let (are_real, as_stated) = match edges.len() < PARALLEL_FROM {
        true => (are_real(edges), as_stated()),
        false => rayon::join(|| edges.par_chunks(WARMED).all(are_real), as_stated),
    };
    if are_real {
        return as_stated;
    }
    let real =
        |&edge: &Edge| is_real(edge).then_some(edge).ok_or(Fault::NoSuchEdge(edge.u, edge.v));
    verify(graph, limits, edges.iter().map(real))
}

fn verify(
    graph: &Graph,
    limits: &Limits,
    edges: impl Iterator<Item = Result<Edge, Fault>>,
) -> Result<Weight, Vec<Fault>> {
    let mut sets = DisjointSets::new(graph.vertex_count());
    let (mut faults, mut joining, mut closing) = (Vec::new(), Vec::new(), Vec::new());
    for edge in edges {
        let edge = match edge {
            Ok(edge) => edge,
            Err(Fault::Excluded(edge)) => {
                faults.push(Fault::Excluded(edge));
                edge
            }
            Err(fault) => {
                faults.push(fault);
                continue;
            }
        };
        if sets.join(edge.u, edge.v) { joining.push(edge) } else { closing.push(edge) }
    }
    let weight = super::total_weight(&joining);
    if !closing.is_empty() {
        let mut seen: std::collections::HashSet<Edge> = joining.iter().copied().collect();
        for edge in closing {
            if seen.insert(edge) {
                faults.push(Fault::ClosesCycle(edge));
                joining.push(edge);
            } else {
                faults.push(Fault::Repeated(edge));
            }
        }
    }
    if !graph.required().is_empty() {
        let mut held: Vec<_> = joining.iter().filter(|&&edge| graph.is_required(edge)).collect();
        held.sort_unstable();
        let missing = graph.required().iter().filter(|edge| held.binary_search(edge).is_err());
        faults.extend(missing.copied().map(Fault::MissingRequired));
    }
    let degrees = super::degrees(graph.vertex_count(), joining);
    for vertex in graph.vertices() {
        let (degree, limit) = (degrees[vertex], limits.cap(vertex));
        if degree > limit {
            faults.push(Fault::OverLimit { vertex, degree, limit });
        }
    }
    if sets.size(Vertex(0)) < graph.vertex_count() {
        faults.push(Fault::NotSpanning(sets.parts()));
    }
    if faults.is_empty() { Ok(weight) } else { Err(faults) }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::graph::{Constraints, samples};

    #[test]
    fn constraints_and_stated_weights_are_held_to() {
        let graph = samples::numbered(3, &[(0, 1, 1), (1, 2, 2), (0, 2, 3)]);
        let [a, b, c] = [0, 1, 2].map(|row| graph.table().unwrap()[row]);
        let constraints =
            Constraints { required: vec![c.ends()], forbidden: vec![a.ends()], max_weight: None };
        let (graph, limits) = (graph.constrained(&constraints), &Limits::Unlimited);
        assert_eq!(verify_edges(&graph, limits, &[b, c]), Ok(5));
        assert_eq!(
            verify_tree(&graph, limits, [a.ends(), b.ends()]),
            Err(vec![Fault::Excluded(a), Fault::MissingRequired(c)])
        );
        let faults = verify_edges(&graph, limits, &[Edge { weight: 1, ..b }, c]).unwrap_err();
        assert_eq!(faults[0], Fault::NoSuchEdge(b.u, b.v));
    }

    #[test]
    fn every_fault_is_named() {
        let graph = samples::numbered(5, &[(0, 1, 1), (1, 2, 2), (0, 2, 3), (0, 3, 4), (3, 4, 5)]);
        let verify = |limit, pairs: &[[u32; 2]]| {
            verify_tree(&graph, &Limits::Uniform(limit), pairs.iter().map(|pair| pair.map(Vertex)))
        };
        assert_eq!(verify(2, &[[0, 1], [2, 1], [0, 3], [3, 4]]), Ok(12));
        let edge = |a, b| graph.edge(Vertex(a), Vertex(b)).unwrap();
        assert_eq!(
            verify(2, &[[0, 1], [1, 2], [0, 2], [1, 0], [0, 3], [2, 4]]),
            Err(vec![
                Fault::NoSuchEdge(Vertex(2), Vertex(4)),
                Fault::ClosesCycle(edge(0, 2)),
                Fault::Repeated(edge(0, 1)),
                Fault::OverLimit { vertex: Vertex(0), degree: 3, limit: 2 },
                Fault::NotSpanning(vec![[0, 1, 2, 3].map(Vertex).to_vec(), vec![Vertex(4)]]),
            ])
        );
    }
}

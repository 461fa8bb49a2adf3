//! The one check of whether some edges are a spanning tree within the limits.

use super::{DisjointSets, Edge, Graph, Limits, Vertex, Weight};

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Fault {
    /// The graph has no such edge.
    NoSuchEdge(Vertex, Vertex),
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
    let mut sets = DisjointSets::new(graph.vertex_count());
    let (mut faults, mut joining, mut closing) = (Vec::new(), Vec::new(), Vec::new());
    for [a, b] in pairs {
        match graph.edge(a, b) {
            None => faults.push(Fault::NoSuchEdge(a, b)),
            Some(edge) if sets.join(a, b) => joining.push(edge),
            Some(edge) => closing.push(edge),
        }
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
    use crate::graph::samples;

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

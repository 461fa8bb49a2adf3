//! Neighbour search in a point set, exact in table order: ties fall as in a full edge table.

mod boruvka;
mod build;
mod node;
mod queries;
mod walk;

use std::sync::Arc;

use node::KdNode;
pub use walk::Search;

use super::{Edge, EdgeRules, Points, Vertex, Weight};

/// A k-d tree. A *slot* is a point's position in the tree's order, where near points are near in
/// memory. Slots are the vertices of the same graph renumbered, and have the same type.
#[derive(Debug)]
pub struct SpatialIndex {
    by_slot: Points,
    vertex_at: Vec<Vertex>,
    slot_of: Vec<Vertex>,
    /// By slot.
    leaf_of: Vec<u32>,
    nodes: Vec<KdNode>,
    rules: Arc<EdgeRules>,
    least_weight: Weight,
}

impl SpatialIndex {
    pub(super) fn new(points: &Points, rules: Arc<EdgeRules>) -> Self {
        let (nodes, vertex_at, locations) = build::build(points.locations());
        let mut slot_of = vec![Vertex(0); vertex_at.len()];
        for (slot, &vertex) in vertex_at.iter().enumerate() {
            slot_of[vertex] = Vertex::new(slot);
        }
        let mut leaf_of = vec![0; vertex_at.len()];
        for (node, at) in nodes.iter().zip(0..).filter(|(node, _)| node.children().is_none()) {
            leaf_of[node.slot_range()].fill(at);
        }
        let by_slot = points.with_locations(&vertex_at, locations);
        let least_weight = by_slot.weight(Vertex(0), Vertex(0));
        Self { by_slot, vertex_at, slot_of, leaf_of, nodes, rules, least_weight }
    }

    /// Nodes are numbered from the root, 0, and each is lower than its children.
    pub fn node_count(&self) -> usize {
        self.nodes.len()
    }

    /// `None` for a leaf.
    pub fn children(&self, node: usize) -> Option<[usize; 2]> {
        self.nodes[node].children()
    }

    pub fn vertices_in(&self, node: usize) -> &[Vertex] {
        &self.vertex_at[self.nodes[node].slot_range()]
    }

    pub fn slots_in(&self, node: usize) -> impl Iterator<Item = Vertex> + use<> {
        self.nodes[node].slots.clone().map(Vertex)
    }

    pub fn slot_of(&self, vertex: Vertex) -> Vertex {
        self.slot_of[vertex]
    }

    pub fn vertex_at(&self, slot: Vertex) -> Vertex {
        self.vertex_at[slot]
    }

    /// The weight between coincident points. No edge is lighter.
    pub fn least_weight(&self) -> Weight {
        self.least_weight
    }

    /// Whether the point at `slot` is a *twin* of the one before it: a higher vertex in the same
    /// location, with an edge to it and the same edges to all others.
    #[inline]
    pub fn is_twin(&self, slot: Vertex) -> bool {
        let Some(before) = slot.0.checked_sub(1).map(Vertex) else { return false };
        self.by_slot.coincide(before, slot)
            && self.rules.max_weight >= self.least_weight()
            && !self.rules.names(self.vertex_at[before])
            && !self.rules.names(self.vertex_at[slot])
    }

    /// `None` if the constraints remove it.
    #[inline(always)]
    pub fn edge_between_slots(&self, a: Vertex, b: Vertex) -> Option<Edge> {
        let edge = Edge::new(self.vertex_at[a], self.vertex_at[b], self.by_slot.weight(a, b));
        self.rules.allows(edge).then_some(edge)
    }

    /// For each node, the values of its vertices merged into one.
    pub fn summarise<T: Copy + Default>(
        &self,
        value: impl Fn(Vertex) -> T,
        merge: impl Fn(T, T) -> T,
    ) -> Vec<T> {
        let mut summaries = vec![T::default(); self.nodes.len()];
        for node in (0..self.nodes.len()).rev() {
            summaries[node] = match self.children(node) {
                Some([left, right]) => merge(summaries[left], summaries[right]),
                None => {
                    let values = self.vertices_in(node).iter().map(|&vertex| value(vertex));
                    values.reduce(&merge).unwrap_or_default()
                }
            };
        }
        summaries
    }

    /// The sibling of `node`, then that of its parent, and so on: with `node`, they hold every point.
    fn siblings_upward(&self, node: usize) -> impl Iterator<Item = usize> {
        let upward = std::iter::successors(Some(node), |&at| Some(self.nodes[at].parent as usize));
        upward.take_while(|&at| at > 0).map(|at| ((at - 1) ^ 1) + 1)
    }
}

#[cfg(test)]
mod tests {
    use crate::graph::{Edge, samples};

    #[test]
    fn the_index_finds_what_the_full_table_lists() {
        for seed in 0..84 {
            let mut graphs = samples::listed_and_implicit(seed, 120);
            if seed >= 42 {
                let mut constraints = samples::random_constraints(seed, &graphs[0]);
                constraints.required.clear();
                graphs = graphs.map(|graph| graph.constrained(&constraints));
            }
            let [listed, implicit] = graphs;
            for vertex in listed.vertices() {
                assert_eq!(implicit.nearest(vertex, 11), listed.nearest(vertex, 11), "seed {seed}");
                let wanted = |edge: Edge| edge.other(vertex).0.is_multiple_of(17);
                let [plain, fast] =
                    [&listed, &implicit].map(|g| g.cheapest_at(vertex, Edge::LAST, wanted));
                assert_eq!(fast, plain, "seed {seed}");
            }
        }
    }
}

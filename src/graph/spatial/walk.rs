//! The walk through the k-d tree around one vertex, which every query shares.

use super::SpatialIndex;
use crate::graph::points::{square_distance, square_gap};
use crate::graph::{Edge, Vertex, Weight};

/// What to look for around one vertex.
pub trait Search {
    /// Whether to look inside a node, none of whose edges comes before `least`.
    fn enter(&mut self, node: usize, least: Edge) -> bool;
    fn visit(&mut self, edge: Edge);
    /// No heavier edge is of use. The walk passes over most of them without weighing them.
    fn reach(&self) -> Weight {
        Weight::MAX
    }
    /// Whether the edge to the point at a slot is worth weighing.
    fn admits(&mut self, _slot: Vertex) -> bool {
        true
    }
    /// Called when the walk is done with a node that it went into.
    fn leave(&mut self, _node: usize) {}
}

impl SpatialIndex {
    /// Walks outward from `origin`, and shows `search` the edges to vertices from `first` on.
    pub fn search(&self, origin: Vertex, first: Vertex, search: &mut impl Search) {
        self.search_from_slot(self.slot_of[origin], first, search);
    }

    pub fn search_from_slot(&self, slot: Vertex, first: Vertex, search: &mut impl Search) {
        let mut walk = Walk { index: self, slot, first, search, square_reach: 0.0 };
        walk.update_reach();
        let leaf = self.leaf_of[slot] as usize;
        walk.try_to_enter(leaf, walk.least_edge(leaf));
        for sibling in self.siblings_upward(leaf) {
            walk.try_to_enter(sibling, walk.least_edge(sibling));
            walk.search.leave(self.nodes[sibling].parent as usize);
        }
    }
}

struct Walk<'a, S> {
    index: &'a SpatialIndex,
    slot: Vertex,
    first: Vertex,
    search: &'a mut S,
    square_reach: f64,
}

impl<S: Search> Walk<'_, S> {
    fn update_reach(&mut self) {
        let reach = self.search.reach().min(self.index.rules.max_weight);
        self.square_reach = self.index.by_slot.square_reach(reach);
    }

    /// No edge into the node comes earlier. `None` if none is in reach.
    #[inline]
    fn least_edge(&self, at: usize) -> Option<Edge> {
        let (node, points) = (&self.index.nodes[at], &self.index.by_slot);
        let location = points.locations()[self.slot];
        let is_in_reach = square_gap::<3>(&[location; 2], &node.bounds) <= self.square_reach;
        (is_in_reach && node.last_vertex >= self.first).then(|| {
            let weight = points.least_weight_to(self.slot, &node.bounds);
            Edge::new(self.index.vertex_at[self.slot], node.first_vertex.max(self.first), weight)
        })
    }

    #[inline]
    fn try_to_enter(&mut self, at: usize, least: Option<Edge>) {
        if least.is_some_and(|least| self.search.enter(at, least)) {
            self.descend(at);
        }
    }

    fn descend(&mut self, at: usize) {
        match self.index.children(at) {
            Some(children) => {
                let least = [self.least_edge(children[0]), self.least_edge(children[1])];
                let nearer = usize::from(least[1] < least[0]);
                self.try_to_enter(children[nearer], least[nearer]);
                self.try_to_enter(children[1 - nearer], least[1 - nearer]);
            }
            None => self.scan(at),
        }
        self.search.leave(at);
    }

    fn scan(&mut self, leaf: usize) {
        let (index, locations) = (self.index, self.index.by_slot.locations());
        for other in index.slots_in(leaf) {
            if square_distance::<3>(locations[self.slot], locations[other]) <= self.square_reach
                && other != self.slot
                && index.vertex_at[other] >= self.first
                && self.search.admits(other)
                && let Some(edge) = index.edge_between_slots(self.slot, other)
            {
                self.search.visit(edge);
                self.update_reach();
            }
        }
    }
}

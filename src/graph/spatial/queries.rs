//! The lightest edges: at a vertex, in each quadrant around it, between two sets, or anywhere.

use rayon::prelude::*;

use super::{Search, SpatialIndex};
use crate::graph::points::Location;
use crate::graph::{Edge, Vertex, Weight, vertices};

/// Fewer searches than this are not worth handing to another thread.
const SEARCHES_PER_TASK: usize = 1 << 14;

impl SpatialIndex {
    pub(in crate::graph) fn nearest(&self, vertex: Vertex, count: usize) -> Vec<Edge> {
        let mut search = Nearest { count, last: Edge::LAST, found: Vec::with_capacity(count + 1) };
        self.search(vertex, Vertex(0), &mut search);
        search.found
    }

    pub(in crate::graph) fn cheapest_at(
        &self,
        vertex: Vertex,
        last: Edge,
        wanted: impl FnMut(Edge) -> bool,
    ) -> Option<Edge> {
        let mut search = Cheapest::new(last, wanted, None);
        self.search(vertex, Vertex(0), &mut search);
        search.found
    }

    pub(in crate::graph) fn cheapest(
        &self,
        last: Edge,
        wanted: impl Fn(Edge) -> bool + Sync,
    ) -> Option<Edge> {
        let (count, least_weight) = (self.vertex_at.len(), self.least_weight());
        let among = |task: usize| {
            let mut search = Cheapest::new(last, &wanted, None);
            for slot in vertices(count).skip(task * SEARCHES_PER_TASK).take(SEARCHES_PER_TASK) {
                let (vertex, next) = (self.vertex_at[slot], Vertex(self.vertex_at[slot].0 + 1));
                if Edge::new(vertex, next, least_weight) <= search.last {
                    self.search_from_slot(slot, next, &mut search);
                }
            }
            search.found
        };
        (0..count.div_ceil(SEARCHES_PER_TASK)).into_par_iter().filter_map(among).min()
    }

    pub(in crate::graph) fn cheapest_between(
        &self,
        sources: impl Iterator<Item = Vertex>,
        is_target: &[bool],
        last: Edge,
        wanted: impl Fn(Edge) -> bool,
    ) -> Option<Edge> {
        let holds_target = self.summarise(|vertex| is_target[vertex], |a, b| a || b);
        let mut slots: Vec<_> = sources.map(|source| self.slot_of[source]).collect();
        // After the first, in slot order: one search then finds in the cache what the last one read.
        slots.get_mut(1..).unwrap_or_default().sort_unstable();
        slots.into_iter().fold(None, |best: Option<Edge>, slot| {
            let is_wanted =
                |edge: Edge| is_target[edge.other(self.vertex_at[slot])] && wanted(edge);
            let mut search = Cheapest::new(best.unwrap_or(last), is_wanted, Some(&holds_target));
            self.search_from_slot(slot, Vertex(0), &mut search);
            search.found.or(best)
        })
    }

    /// The nearest neighbour of `vertex` in each direction that has one: east and north, east and
    /// south, and so on. These reach across the gaps between clusters.
    pub fn nearest_by_quadrant(&self, vertex: Vertex) -> impl Iterator<Item = Edge> + use<> {
        let origin = self.by_slot.locations()[self.slot_of[vertex]];
        let mut search = ByQuadrant { index: self, origin, quadrant: 0, best: [Edge::LAST; 4] };
        self.search(vertex, Vertex(0), &mut search);
        search.best.into_iter().filter(|&edge| edge != Edge::LAST)
    }
}

/// Finds the first `count` edges.
struct Nearest {
    count: usize,
    last: Edge,
    found: Vec<Edge>,
}

impl Search for Nearest {
    fn enter(&mut self, _node: usize, least: Edge) -> bool {
        least < self.last
    }

    fn visit(&mut self, edge: Edge) {
        let mut at = self.found.len();
        self.found.push(edge);
        while at > 0 && self.found[at - 1] > edge {
            self.found[at] = self.found[at - 1];
            at -= 1;
        }
        self.found[at] = edge;
        self.found.truncate(self.count);
        if self.found.len() == self.count {
            self.last = self.found.last().copied().unwrap_or(edge);
        }
    }

    fn reach(&self) -> Weight {
        self.last.weight
    }
}

/// Finds the first wanted edge, up to `last`.
struct Cheapest<'a, F> {
    last: Edge,
    wanted: F,
    /// By node: whether a wanted edge may end there.
    may_end_in: Option<&'a [bool]>,
    found: Option<Edge>,
}

impl<'a, F> Cheapest<'a, F> {
    fn new(last: Edge, wanted: F, may_end_in: Option<&'a [bool]>) -> Self {
        Self { last, wanted, may_end_in, found: None }
    }
}

impl<F: FnMut(Edge) -> bool> Search for Cheapest<'_, F> {
    fn enter(&mut self, node: usize, least: Edge) -> bool {
        least <= self.last && self.may_end_in.is_none_or(|nodes| nodes[node])
    }

    fn visit(&mut self, edge: Edge) {
        if edge <= self.last && (self.wanted)(edge) {
            (self.last, self.found) = (edge, Some(edge));
        }
    }

    fn reach(&self) -> Weight {
        self.last.weight
    }
}

struct ByQuadrant<'a> {
    index: &'a SpatialIndex,
    origin: Location,
    /// That of the point last admitted.
    quadrant: usize,
    best: [Edge; 4],
}

impl ByQuadrant<'_> {
    /// Which quadrants a box reaches into. Each owns one of its two borders, so that a point lies
    /// in only one, and the origin in none.
    fn quadrants_of(&self, [low, high]: &[Location; 2]) -> [bool; 4] {
        let [x, y, _] = self.origin;
        [
            (high[0] > x) & (high[1] >= y),
            (high[0] >= x) & (low[1] < y),
            (low[0] <= x) & (high[1] > y),
            (low[0] < x) & (low[1] <= y),
        ]
    }
}

impl Search for ByQuadrant<'_> {
    fn enter(&mut self, node: usize, least: Edge) -> bool {
        let reached = self.quadrants_of(&self.index.nodes[node].bounds);
        (0..4).fold(false, |is_of_use, at| is_of_use | reached[at] & (least < self.best[at]))
    }

    fn admits(&mut self, slot: Vertex) -> bool {
        let reached = self.quadrants_of(&[self.index.by_slot.locations()[slot]; 2]);
        self.quadrant = (0..4).map(|at| at * usize::from(reached[at])).sum();
        reached[self.quadrant]
    }

    fn visit(&mut self, edge: Edge) {
        self.best[self.quadrant] = self.best[self.quadrant].min(edge);
    }

    fn reach(&self) -> Weight {
        self.best.iter().fold(0, |reach, edge| reach.max(edge.weight))
    }
}

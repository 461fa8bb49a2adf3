//! The lightest edges: at a vertex, in each quadrant around it, between two sets, or anywhere.

use rayon::prelude::*;
use smallvec::SmallVec;

use super::{Search, SpatialIndex};
use crate::graph::points::Location;
use crate::graph::{Edge, Vertex, Weight, vertices};

/// Fewer searches than this are not worth handing to another thread.
const SEARCHES_PER_TASK: usize = 1 << 14;

/// The vertices at which a search's edges may end.
pub struct Targets {
    by_slot: Vec<bool>,
    /// Whether it holds one.
    by_node: Vec<bool>,
}

impl SpatialIndex {
    pub(in crate::graph) fn nearest(&self, vertex: Vertex, count: usize) -> Vec<Edge> {
        self.nearest_of(vertex, count, None)
    }

    /// Marks vertices for [`Self::nearest_of`].
    pub fn targets(&self, is_target: impl Fn(Vertex) -> bool) -> Targets {
        let by_slot = self.vertex_at.iter().map(|&vertex| is_target(vertex)).collect();
        Targets { by_slot, by_node: self.summarise(is_target, |a, b| a || b) }
    }

    /// The first `count` edges from `vertex` to `targets`, or to anywhere.
    pub fn nearest_of(&self, vertex: Vertex, count: usize, targets: Option<&Targets>) -> Vec<Edge> {
        let mut search = Nearest::new(count, Edge::LAST, targets, |_| true);
        self.search(vertex, Vertex(0), &mut search);
        search.found.into_vec()
    }

    /// The first `wanted` edge, no later than `last`, from `vertex` to `targets` or to anywhere.
    pub fn cheapest_at(
        &self,
        vertex: Vertex,
        last: Edge,
        targets: Option<&Targets>,
        wanted: impl FnMut(Edge) -> bool,
    ) -> Option<Edge> {
        let mut search = Nearest::new(1, last, targets, wanted);
        self.search(vertex, Vertex(0), &mut search);
        search.found.pop()
    }

    pub(in crate::graph) fn cheapest(
        &self,
        last: Edge,
        wanted: impl Fn(Edge) -> bool + Sync,
    ) -> Option<Edge> {
        let (count, least_weight) = (self.vertex_at.len(), self.least_weight());
        let among = |task: usize| {
            let mut search = Nearest::new(1, last, None, &wanted);
            for slot in vertices(count).skip(task * SEARCHES_PER_TASK).take(SEARCHES_PER_TASK) {
                let (vertex, next) = (self.vertex_at[slot], Vertex(self.vertex_at[slot].0 + 1));
                if Edge::new(vertex, next, least_weight) <= search.last {
                    self.search_from_slot(slot, next, &mut search);
                }
            }
            search.found.pop()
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
        let targets = self.targets(|vertex| is_target[vertex]);
        let mut slots: Vec<_> = sources.map(|source| self.slot_of[source]).collect();
        // After the first, in slot order: one search then finds in the cache what the last one read.
        slots.get_mut(1..).unwrap_or_default().sort_unstable();
        let mut search = Nearest::new(1, last, Some(&targets), wanted);
        slots.into_iter().for_each(|slot| self.search_from_slot(slot, Vertex(0), &mut search));
        search.found.pop()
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

/// Finds the first `count` wanted edges, up to `last`.
struct Nearest<'a, F> {
    count: usize,
    last: Edge,
    targets: Option<&'a Targets>,
    wanted: F,
    found: SmallVec<[Edge; 12]>,
}

impl<'a, F: FnMut(Edge) -> bool> Nearest<'a, F> {
    fn new(count: usize, last: Edge, targets: Option<&'a Targets>, wanted: F) -> Self {
        Self { count, last, targets, wanted, found: SmallVec::new() }
    }
}

impl<F: FnMut(Edge) -> bool> Search for Nearest<'_, F> {
    fn enter(&mut self, node: usize, least: Edge) -> bool {
        least <= self.last && self.targets.is_none_or(|targets| targets.by_node[node])
    }

    fn admits(&mut self, slot: Vertex) -> bool {
        self.targets.is_none_or(|targets| targets.by_slot[slot])
    }

    fn visit(&mut self, edge: Edge) {
        if edge > self.last || !(self.wanted)(edge) {
            return;
        }
        self.found.push(edge);
        let found = self.found.as_mut_slice();
        let mut at = found.len() - 1;
        while at > 0 && found[at - 1] > edge {
            found[at] = found[at - 1];
            at -= 1;
        }
        found[at] = edge;
        self.found.truncate(self.count);
        if self.found.len() == self.count {
            self.last = self.found.last().copied().unwrap_or(edge);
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

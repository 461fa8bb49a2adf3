//! Neighbour search in a point set, exact in table order: ties fall as in a full edge table.

mod neighbours;
mod pack;
mod searches;

use std::ops::Range;
use std::sync::{Arc, OnceLock};

use rayon::prelude::*;
use searches::{Allowed, AmongTargets, InQuadrant, Nearest};

use super::points::Place;
use super::{Edge, EdgeRules, Points, Vertex};

/// How many neighbours of each point are found ahead and kept.
const KEPT_NEIGHBOURS: usize = 8;

/// Points in nested cells. A *slot* is a point's place in the cells' order, where near points
/// are near in memory.
#[derive(Debug)]
pub struct SpatialIndex {
    by_slot: Points,
    vertex_at: Vec<Vertex>,
    slot_of: Vec<Vertex>,
    cells: Vec<Cell>,
    rules: Arc<EdgeRules>,
    neighbour_slots: OnceLock<Vec<Vertex>>,
}

#[derive(Clone, Debug, Default)]
pub struct Cell {
    bounds: [Place; 2],
    first_vertex: Vertex,
    last_vertex: Vertex,
    slots: Range<u32>,
    children: Range<u32>,
}

/// What to look for around one vertex. Cells are numbered from 0 to the index's cell count.
pub trait Search {
    /// Whether to look inside a cell, none of whose edges comes before `least`.
    fn enter(&mut self, cell: usize, least: Edge) -> bool;
    fn visit(&mut self, edge: Edge);
    /// Called after a cell that was entered has been searched.
    fn leave(&mut self, _cell: usize) {}
}

impl SpatialIndex {
    pub(super) fn new(points: &Points, rules: Arc<EdgeRules>) -> Self {
        let (cells, vertex_at) = pack::pack(points);
        let mut slot_of = vec![Vertex(0); vertex_at.len()];
        for (slot, &vertex) in vertex_at.iter().enumerate() {
            slot_of[vertex] = Vertex::new(slot);
        }
        let by_slot = points.reordered(&vertex_at);
        Self { by_slot, vertex_at, slot_of, cells, rules, neighbour_slots: OnceLock::new() }
    }

    pub fn cell_count(&self) -> usize {
        self.cells.len()
    }

    /// The cells directly inside `cell`, all numbered higher than it. Empty for a leaf.
    pub fn children(&self, cell: usize) -> Range<usize> {
        let children = &self.cells[cell].children;
        children.start as usize..children.end as usize
    }

    pub fn vertices_in(&self, cell: usize) -> &[Vertex] {
        let slots = &self.cells[cell].slots;
        &self.vertex_at[slots.start as usize..slots.end as usize]
    }

    /// Walks the cells around `origin`, nearest first, and shows `search` the edges to vertices
    /// from `first` on.
    pub fn search(&self, origin: Vertex, first: Vertex, search: &mut impl Search) {
        let slot = self.slot_of[origin];
        if self.rules.removes_edges() {
            self.descend(0, origin, slot, first, &mut Allowed { rules: &self.rules, search });
        } else {
            self.descend(0, origin, slot, first, search);
        }
    }

    fn descend(
        &self,
        at: usize,
        origin: Vertex,
        slot: Vertex,
        first: Vertex,
        search: &mut impl Search,
    ) {
        let cell = &self.cells[at];
        if cell.children.is_empty() {
            for other in cell.slots.clone().map(Vertex) {
                if other != slot && self.vertex_at[other] >= first {
                    search.visit(self.edge_between_slots(slot, other));
                }
            }
        }
        const BATCH: usize = 12;
        let children = self.children(at);
        for start in children.clone().step_by(BATCH) {
            let (mut waiting, mut count) = ([(Edge::LAST, 0); BATCH], 0);
            for child in start..children.end.min(start + BATCH) {
                let cell = &self.cells[child];
                let weight = self.by_slot.least_weight_to(slot, &cell.bounds);
                let least = Edge::new(origin, cell.first_vertex.max(first), weight);
                if cell.last_vertex >= first && search.enter(child, least) {
                    waiting[count] = (least, child);
                    count += 1;
                }
            }
            // Picking the nearest each time beats sorting: most are dropped after the first.
            while let Some(nearest) = (0..count).min_by_key(|&index| waiting[index].0) {
                self.descend(waiting[nearest].1, origin, slot, first, search);
                let (searched, before) = (nearest, std::mem::take(&mut count));
                for index in (0..before).filter(|&index| index != searched) {
                    if search.enter(waiting[index].1, waiting[index].0) {
                        waiting[count] = waiting[index];
                        count += 1;
                    }
                }
            }
        }
        search.leave(at);
    }

    #[inline]
    fn edge_between_slots(&self, a: Vertex, b: Vertex) -> Edge {
        Edge::new(self.vertex_at[a], self.vertex_at[b], self.by_slot.weight(a, b))
    }

    pub(super) fn nearest(&self, vertex: Vertex, count: usize) -> Vec<Edge> {
        if count <= self.kept_count()
            && self.neighbour_slots.get().is_some()
            && !self.rules.removes_edges()
        {
            return self.kept_edges(self.slot_of[vertex]).take(count).collect();
        }
        let mut search = Nearest::new(count, Edge::LAST, |_| true);
        self.search(vertex, Vertex(0), &mut search);
        search.found
    }

    pub(super) fn cheapest_at(
        &self,
        vertex: Vertex,
        last: Edge,
        mut wanted: impl FnMut(Edge) -> bool,
    ) -> Option<Edge> {
        for edge in self.kept_edges(self.slot_of[vertex]) {
            if edge > last || self.rules.allows(edge) && wanted(edge) {
                return (edge <= last).then_some(edge);
            }
        }
        let mut search = Nearest::new(1, last, wanted);
        self.search(vertex, Vertex(0), &mut search);
        search.found.pop()
    }

    pub(super) fn cheapest_between(
        &self,
        sources: impl Iterator<Item = Vertex>,
        is_target: &[bool],
        last: Edge,
        wanted: impl Fn(Edge) -> bool,
    ) -> Option<Edge> {
        let holds_target = &self.summarise(|vertex| is_target[vertex], |a, b| a || b);
        let nearest = Nearest::new(1, last, wanted);
        let mut search = AmongTargets { origin: Vertex(0), is_target, holds_target, nearest };
        let mut is_source = vec![false; is_target.len()];
        let mut sources = sources.peekable();
        let first = sources.peek().copied();
        sources.for_each(|source| is_source[source] = true);
        // In cell order, one search finds in the cache what the last one read.
        for source in first
            .into_iter()
            .chain(self.vertex_at.iter().copied().filter(|&vertex| is_source[vertex]))
        {
            search.origin = source;
            self.search(source, Vertex(0), &mut search);
        }
        search.nearest.found.pop()
    }

    /// For each cell, the values of its vertices merged into one.
    pub fn summarise<T: Copy + Default>(
        &self,
        value: impl Fn(Vertex) -> T,
        merge: impl Fn(T, T) -> T,
    ) -> Vec<T> {
        let mut summaries = vec![T::default(); self.cells.len()];
        for cell in (0..self.cells.len()).rev() {
            let of_children = summaries[self.children(cell)].iter().copied().reduce(&merge);
            let of_vertices =
                || self.vertices_in(cell).iter().map(|&vertex| value(vertex)).reduce(&merge);
            summaries[cell] = of_children.or_else(of_vertices).unwrap_or_default();
        }
        summaries
    }

    /// The nearest neighbour of `vertex` in each direction that has one: east and north, east and
    /// south, and so on. These reach across the gaps between clusters.
    pub fn nearest_by_quadrant(&self, vertex: Vertex) -> impl Iterator<Item = Edge> {
        let slot = self.slot_of[vertex];
        [[1.0, 1.0], [1.0, -1.0], [-1.0, 1.0], [-1.0, -1.0]].into_iter().filter_map(move |signs| {
            let nearest = Nearest::new(1, Edge::LAST, |_| true);
            let mut search =
                InQuadrant { index: self, origin: *self.place(vertex), vertex, signs, nearest };
            let is_inside = |&&other: &&Vertex| search.holds(&self.by_slot.places()[other]);
            let inside = self.kept_slots(slot).iter().filter(is_inside);
            let mut edges = inside.map(|&other| self.edge_between_slots(slot, other));
            if let Some(edge) = edges.find(|&edge| self.rules.allows(edge)) {
                return Some(edge);
            }
            self.search(vertex, Vertex(0), &mut search);
            search.nearest.found.pop()
        })
    }

    fn place(&self, vertex: Vertex) -> &Place {
        &self.by_slot.places()[self.slot_of[vertex]]
    }

    fn kept_count(&self) -> usize {
        KEPT_NEIGHBOURS.min(self.vertex_at.len() - 1)
    }

    fn neighbour_slots(&self) -> &[Vertex] {
        self.neighbour_slots.get_or_init(|| neighbours::find(self, self.kept_count()))
    }

    fn kept_slots(&self, slot: Vertex) -> &[Vertex] {
        &self.neighbour_slots()[slot.index() * self.kept_count()..][..self.kept_count()]
    }

    fn kept_edges(&self, slot: Vertex) -> impl Iterator<Item = Edge> {
        self.kept_slots(slot).iter().map(move |&other| self.edge_between_slots(slot, other))
    }

    /// The edges from every point to its few nearest neighbours.
    pub fn near_edges(&self) -> NearEdges {
        // Built here, not inside the parallel loops, where a worker could wait on itself.
        self.neighbour_slots();
        let slots = || (0..self.vertex_at.len()).into_par_iter().map(Vertex::new);
        let mut edges: Vec<Edge> = slots()
            .flat_map_iter(|slot| {
                let owned = move |&&other: &&Vertex| {
                    slot < other || !self.kept_slots(other).contains(&slot)
                };
                let others = self.kept_slots(slot).iter().filter(owned);
                others.map(move |&other| self.edge_between_slots(slot, other))
            })
            .filter(|&edge| self.rules.allows(edge))
            .collect();
        let mut horizons: Vec<(Edge, Vertex)> = slots()
            .filter_map(|slot| {
                let &farthest = self.kept_slots(slot).last()?;
                Some((self.edge_between_slots(slot, farthest), self.vertex_at[slot]))
            })
            .collect();
        super::edge::sort_edges(&mut edges);
        horizons.par_sort_unstable();
        NearEdges { edges, horizons }
    }
}

/// The short edges of a point set, in table order.
pub struct NearEdges {
    pub edges: Vec<Edge>,
    /// For each vertex, an edge up to which `edges` lacks none of that vertex's. Ascending.
    pub horizons: Vec<(Edge, Vertex)>,
}

#[cfg(test)]
mod tests {
    use crate::graph::{Edge, samples};

    #[test]
    fn the_index_finds_what_the_full_table_lists() {
        for seed in 0..42 {
            let [listed, implicit] = samples::listed_and_implicit(seed, 120);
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

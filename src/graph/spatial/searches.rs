//! The searches for a vertex's nearest neighbours: anywhere, in one quadrant, or among some targets.

use super::{Search, SpatialIndex};
use crate::graph::points::Place;
use crate::graph::{Edge, EdgeRules, Vertex};

/// Shows another search only the edges that the constraints leave.
pub struct Allowed<'a, S> {
    pub rules: &'a EdgeRules,
    pub search: &'a mut S,
}

impl<S: Search> Search for Allowed<'_, S> {
    fn enter(&mut self, cell: usize, least: Edge) -> bool {
        least.weight <= self.rules.max_weight && self.search.enter(cell, least)
    }

    fn visit(&mut self, edge: Edge) {
        if self.rules.allows(edge) {
            self.search.visit(edge);
        }
    }

    fn leave(&mut self, cell: usize) {
        self.search.leave(cell);
    }
}

/// Finds the first `count` wanted edges, up to `last`.
pub struct Nearest<F> {
    count: usize,
    pub last: Edge,
    wanted: F,
    pub found: Vec<Edge>,
}

impl<F: FnMut(Edge) -> bool> Nearest<F> {
    pub fn new(count: usize, last: Edge, wanted: F) -> Self {
        Self { count, last, wanted, found: Vec::new() }
    }

    pub fn restart(&mut self) {
        self.last = Edge::LAST;
        self.found.clear();
    }
}

impl<F: FnMut(Edge) -> bool> Search for Nearest<F> {
    fn enter(&mut self, _cell: usize, least: Edge) -> bool {
        least <= self.last
    }

    fn visit(&mut self, edge: Edge) {
        if edge > self.last || !(self.wanted)(edge) {
            return;
        }
        let mut place = self.found.len();
        self.found.push(edge);
        while place > 0 && self.found[place - 1] > edge {
            self.found[place] = self.found[place - 1];
            place -= 1;
        }
        self.found[place] = edge;
        self.found.truncate(self.count);
        if self.found.len() == self.count {
            self.last = self.found.last().copied().unwrap_or(self.last);
        }
    }
}

pub struct InQuadrant<'a, F> {
    pub index: &'a SpatialIndex,
    pub vertex: Vertex,
    pub origin: Place,
    pub signs: [f64; 2],
    pub nearest: Nearest<F>,
}

impl<F> InQuadrant<'_, F> {
    /// Each quadrant owns one of its two borders, so that a point lies in only one.
    pub fn holds(&self, place: &[f64]) -> bool {
        let [x, y] = [0, 1].map(|axis| (place[axis] - self.origin[axis]) * self.signs[axis]);
        if self.signs[0] == self.signs[1] { x > 0.0 && y >= 0.0 } else { x >= 0.0 && y > 0.0 }
    }
}

impl<F: FnMut(Edge) -> bool> Search for InQuadrant<'_, F> {
    fn enter(&mut self, cell: usize, least: Edge) -> bool {
        let bounds = &self.index.cells[cell].bounds;
        let far_corner = [0, 1].map(|axis| bounds[usize::from(self.signs[axis] > 0.0)][axis]);
        self.nearest.enter(cell, least) && self.holds(&far_corner)
    }

    fn visit(&mut self, edge: Edge) {
        if edge <= self.nearest.last && self.holds(self.index.place(edge.other(self.vertex))) {
            self.nearest.visit(edge);
        }
    }
}

pub struct AmongTargets<'a, F> {
    pub origin: Vertex,
    pub is_target: &'a [bool],
    /// By cell.
    pub holds_target: &'a [bool],
    pub nearest: Nearest<F>,
}

impl<F: FnMut(Edge) -> bool> Search for AmongTargets<'_, F> {
    fn enter(&mut self, cell: usize, least: Edge) -> bool {
        self.holds_target[cell] && self.nearest.enter(cell, least)
    }

    fn visit(&mut self, edge: Edge) {
        if self.is_target[edge.other(self.origin)] {
            self.nearest.visit(edge);
        }
    }
}

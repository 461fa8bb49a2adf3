//! The first bound on a large point set, which has too many edges to list before it.

use rayon::prelude::*;

use super::forest::Merges;
use crate::graph::spatial::{Search, SpatialIndex};
use crate::graph::{DisjointSets, Edge, Vertex, Weight};

/// More edges than this are not listed.
const MOST_EDGES: usize = 1 << 25;

pub struct Unlisted<'a> {
    pub index: &'a SpatialIndex,
    /// An edge's cost before the penalties. It never falls as the weight grows.
    pub cost: &'a (dyn Fn(Weight) -> i128 + Sync),
    pub penalties: &'a [i128],
    pub rooms: &'a [u32],
    pub is_leaf: &'a [bool],
    /// The parts that the required edges make.
    pub parts: &'a [Vertex],
}

/// What holds for all the vertices of a cell that have room.
#[derive(Clone, Copy)]
struct Contents<T> {
    least_penalised: Vertex,
    are_leaves: bool,
    more: T,
}

impl Unlisted<'_> {
    /// A minimum spanning forest, by Borůvka's method.
    pub fn forest(&self, mut sets: DisjointSets) -> Vec<Edge> {
        let (count, mut forest) = (self.parts.len(), Vec::new());
        // No edge from the vertex to another tree costs less.
        let mut floors = vec![i128::MIN; count];
        loop {
            let trees: Vec<_> = crate::graph::vertices(count).map(|v| sets.find(v)).collect();
            let cells =
                self.summarise(|v| Some(trees[v]), |a, b| a.more.filter(|_| a.more == b.more));
            let mut cheapest = vec![None; count];
            for &origin in self.index.vertices_in(0) {
                let (tree, best) = (trees[origin], &mut cheapest[trees[origin]]);
                let ceiling = std::cell::Cell::new(best.map_or(i128::MAX, |(cost, _)| cost));
                if floors[origin] < ceiling.get() {
                    let is_promising = |cell: &Contents<_>, cost: i128| {
                        cell.more != Some(tree)
                            && cost + self.penalties[cell.least_penalised] < ceiling.get()
                    };
                    self.around(origin, &cells, is_promising, |edge, cost| {
                        if cost < ceiling.get() && trees[edge.other(origin)] != tree {
                            ceiling.set(cost);
                            *best = Some((cost, edge));
                        }
                    });
                    floors[origin] = ceiling.get();
                }
            }
            let before = forest.len();
            let edges = cheapest.into_iter().flatten().map(|(_, edge)| edge);
            forest.extend(edges.filter(|edge| sets.join(edge.u, edge.v)));
            if forest.len() == before || sets.size(Vertex(0)) == count {
                return forest;
            }
        }
    }

    /// The edges that cost at most `slack` more than their bottleneck, unless they are too many.
    /// `merges` connect all parts.
    pub fn within(&self, slack: i128, merges: &Merges) -> Option<Vec<Edge>> {
        let bottleneck = |a, b| merges.bottleneck([self.parts[a], self.parts[b]]);
        let beyond = |a, b| bottleneck(a, b).saturating_sub(self.penalties[b]);
        // `more` is no less than `beyond`, from the least penalised vertex to any other.
        let cells = self.summarise(
            |_| i128::MIN,
            |a, b| a.more.max(b.more).max(beyond(a.least_penalised, b.least_penalised)),
        );
        let at = |&origin: &Vertex| {
            let mut edges = Vec::new();
            let is_promising = |cell: &Contents<i128>, cost: i128| {
                cost - slack <= cell.more || cost - slack <= beyond(origin, cell.least_penalised)
            };
            self.around(origin, &cells, is_promising, |edge, cost| {
                if edge.u == origin && cost - slack <= bottleneck(edge.u, edge.v) {
                    edges.push(edge);
                }
            });
            edges
        };
        let mut edges = Vec::new();
        // Few enough origins at a time that their edges fit, even if they have all.
        for origins in self.index.vertices_in(0).chunks((MOST_EDGES / self.parts.len()).max(16)) {
            edges.par_extend(origins.par_iter().flat_map_iter(at));
            if edges.len() > MOST_EDGES {
                return None;
            }
        }
        Some(edges)
    }

    /// `merge` gets the contents with the lesser penalty first.
    fn summarise<T: Copy + Send + Sync>(
        &self,
        value: impl Fn(Vertex) -> T + Sync,
        merge: impl Fn(Contents<T>, Contents<T>) -> T + Sync,
    ) -> Vec<Option<Contents<T>>> {
        let alone = |vertex| {
            let (are_leaves, more) = (self.is_leaf[vertex], value(vertex));
            (self.rooms[vertex] > 0).then_some(Contents {
                least_penalised: vertex,
                are_leaves,
                more,
            })
        };
        let both = |a: Contents<T>, b: Contents<T>| {
            let [first, second] = [a, b].map(|it| self.penalties[it.least_penalised]);
            let (a, b) = if first <= second { (a, b) } else { (b, a) };
            Contents { are_leaves: a.are_leaves && b.are_leaves, more: merge(a, b), ..a }
        };
        self.index.summarise(alone, |a, b| a.into_iter().chain(b).reduce(both))
    }

    /// Visits the open edges at `origin` with their costs, in the cells that are promising given
    /// the least cost of an edge into them, without the far end's penalty.
    fn around<T>(
        &self,
        origin: Vertex,
        cells: &[Option<Contents<T>>],
        is_promising: impl Fn(&Contents<T>, i128) -> bool,
        mut visit: impl FnMut(Edge, i128),
    ) {
        let cost = |edge: Edge| (self.cost)(edge.weight) + self.penalties[origin];
        let enter = |cell: usize, least: Edge| {
            cells[cell].as_ref().is_some_and(|cell| {
                !(cell.are_leaves && self.is_leaf[origin]) && is_promising(cell, cost(least))
            })
        };
        let visit = |edge: Edge| {
            let other = edge.other(origin);
            if self.rooms[other] > 0 && !(self.is_leaf[other] && self.is_leaf[origin]) {
                visit(edge, cost(edge) + self.penalties[other]);
            }
        };
        if self.rooms[origin] > 0 {
            self.index.search(origin, Vertex(0), &mut Closures(enter, visit));
        }
    }
}

struct Closures<Enter, Visit>(Enter, Visit);

impl<Enter: FnMut(usize, Edge) -> bool, Visit: FnMut(Edge)> Search for Closures<Enter, Visit> {
    fn enter(&mut self, cell: usize, least: Edge) -> bool {
        self.0(cell, least)
    }

    fn visit(&mut self, edge: Edge) {
        self.1(edge);
    }
}

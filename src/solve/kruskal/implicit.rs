//! Kruskal's pass over a point set with no edge table. It keeps exactly the edges that a pass
//! over the full table would.
//!
//! The short edges are read from a sorted list. Once the pass is beyond a vertex's horizon in
//! that list, the vertex asks the index for its cheapest edge that could still be kept. Vertices
//! only fill up and parts only merge, so an edge passed over never becomes usable again.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::{Greedy, WARMED};
use crate::graph::spatial::{NearEdges, Search, SpatialIndex};
use crate::graph::{Edge, Vertex};
use crate::trace::Verdict;

/// `owner` has no usable edge before `edge`.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Pending {
    edge: Edge,
    /// Whether `edge` is one to offer, rather than only a bound.
    is_real: bool,
    owner: Vertex,
}

/// What is known of a cell's vertices that have room. It stays true as the pass goes on.
#[derive(Clone, Copy)]
enum Contents {
    Unknown,
    AllFull,
    OnePart(Vertex),
}

pub fn read(
    index: &SpatialIndex,
    near: &NearEdges,
    greedy: &mut Greedy,
    mut note: impl FnMut(Edge, Verdict),
) {
    // Where many points coincide they would all ask for the same partner, again and again. Then
    // each looks only at higher vertices, and so the largest part cannot rest.
    let is_crowded = near.horizons.first().is_some_and(|(edge, _)| edge.weight <= 1);
    let mut contents = vec![Contents::Unknown; index.cell_count()];
    let mut read = 0;
    let mut horizons = near
        .horizons
        .iter()
        .map(|&(edge, owner)| Pending { edge, is_real: false, owner })
        .peekable();
    let mut asked = BinaryHeap::<Reverse<Pending>>::new();
    let mut last_offered = None;
    let mut offer = |greedy: &mut Greedy, edge| {
        if last_offered.replace(edge) != Some(edge) {
            note(edge, greedy.offer(edge));
        }
    };
    while !greedy.is_done() {
        let first_asked = asked.peek().map(|&Reverse(pending)| pending);
        let is_asked =
            first_asked.is_some_and(|first| horizons.peek().is_none_or(|&other| first < other));
        let next = if is_asked { first_asked } else { horizons.peek().copied() };
        let until = next.map_or(Edge::LAST, |next| next.edge);
        while let Some(&edge) =
            near.edges.get(read).filter(|&&edge| edge <= until && !greedy.is_done())
        {
            if read.is_multiple_of(WARMED) {
                greedy.warm(near.edges[read..].get(..WARMED).unwrap_or_default());
            }
            offer(greedy, edge);
            read += 1;
        }
        let Some(Pending { edge, is_real, owner }) = next.filter(|_| !greedy.is_done()) else {
            break;
        };
        if is_asked {
            asked.pop();
        } else {
            horizons.next();
        }
        if is_real {
            offer(greedy, edge);
        }
        // Any edge left to find has an end outside a part of more than half the vertices.
        let may_rest = !is_crowded && 2 * greedy.sets.size(owner) > greedy.room.len();
        if greedy.is_full(owner) || may_rest {
            continue;
        }
        // Looking only a little ahead is cheap, and the part may be able to rest by then.
        let reach = Edge { weight: 2 * edge.weight + 1, ..Edge::LAST };
        let part = greedy.sets.find(owner);
        let contents = &mut contents;
        let mut search =
            Partner { index, greedy, contents, owner, part, best: reach, beyond: Edge::LAST };
        index.search(owner, Vertex(if is_crowded { owner.0 + 1 } else { 0 }), &mut search);
        let is_real = search.best < reach;
        let edge = if is_real { search.best } else { search.beyond };
        asked.extend((edge < Edge::LAST).then_some(Reverse(Pending { edge, is_real, owner })));
    }
}

/// Finds the cheapest edge from `owner` to a vertex with room in another part.
struct Partner<'a> {
    index: &'a SpatialIndex,
    greedy: &'a mut Greedy,
    contents: &'a mut [Contents],
    owner: Vertex,
    part: Vertex,
    best: Edge,
    /// Nothing that was passed over only for being too far comes before this.
    beyond: Edge,
}

impl Search for Partner<'_> {
    fn enter(&mut self, cell: usize, least: Edge) -> bool {
        let is_useful = least < self.beyond
            && match self.contents[cell] {
                Contents::Unknown => true,
                Contents::AllFull => false,
                Contents::OnePart(member) => self.greedy.sets.find(member) != self.part,
            };
        if is_useful && least >= self.best {
            self.beyond = least;
        }
        is_useful && least < self.best
    }

    fn visit(&mut self, edge: Edge) {
        let other = edge.other(self.owner);
        if edge < self.beyond
            && !self.greedy.is_full(other)
            && self.greedy.sets.find(other) != self.part
        {
            // Once there is a partner, nothing beyond it matters.
            (self.best, self.beyond) = (self.best.min(edge), edge);
        }
    }

    fn leave(&mut self, cell: usize) {
        let mut known = Contents::AllFull;
        let mut merge = |greedy: &mut Greedy, contents| {
            known = match (known, contents) {
                (Contents::AllFull, other) | (other, Contents::AllFull) => other,
                (Contents::OnePart(a), Contents::OnePart(b)) if greedy.sets.together(a, b) => known,
                _ => Contents::Unknown,
            };
            !matches!(known, Contents::Unknown)
        };
        let mut children = self.index.children(cell);
        let is_known = if children.is_empty() {
            self.index.vertices_in(cell).iter().all(|&vertex| {
                self.greedy.is_full(vertex) || merge(self.greedy, Contents::OnePart(vertex))
            })
        } else {
            children.all(|child| merge(self.greedy, self.contents[child]))
        };
        if is_known {
            self.contents[cell] = known;
        }
    }
}

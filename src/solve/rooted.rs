//! A spanning tree as parent links, where an exchange costs only the length of its cycle.

use super::lists::Lists;
use crate::graph::{Edge, Vertex};

const ROOT: Vertex = Vertex(0);

#[derive(Clone)]
pub struct RootedTree {
    /// The edge from each vertex to its parent; meaningless at the root.
    up: Vec<Edge>,
    /// The number of the last walk that passed each vertex, and its place in that walk.
    visits: Vec<(u64, usize)>,
    walks: u64,
    /// The vertices whose upward edges make the last path found, from each of its ends.
    sides: [Vec<Vertex>; 2],
}

/// Puts `added` in, and takes out the edge above `child`, in whose subtree `inner` lies.
#[derive(Clone, Copy, Debug)]
pub struct Relink {
    pub added: Edge,
    inner: Vertex,
    child: Vertex,
}

impl RootedTree {
    pub fn new(tree: &[Edge]) -> Self {
        let count = tree.len() + 1;
        let ends = tree.iter().flat_map(|&edge| edge.ends().map(|end| (end.index(), edge)));
        let edges_at = Lists::grouped(count, ends);
        let (mut up, mut stack) = (vec![Edge::LAST; count], vec![ROOT]);
        while let Some(vertex) = stack.pop() {
            let above = up[vertex];
            for &edge in edges_at[vertex.index()].iter().filter(|&&edge| edge != above) {
                up[edge.other(vertex)] = edge;
                stack.push(edge.other(vertex));
            }
        }
        Self { up, visits: vec![(0, 0); count], walks: 0, sides: Default::default() }
    }

    pub fn edges(&self) -> &[Edge] {
        &self.up[1..]
    }

    pub fn contains(&self, edge: Edge) -> bool {
        self.up[edge.u] == edge || self.up[edge.v] == edge
    }

    /// Finds the cycle that `added` would close, by climbing from both its ends in turn.
    /// `None` if that takes more than `reach` steps from each.
    pub fn cycle(&mut self, added: Edge, reach: usize) -> Option<Cycle<'_>> {
        self.walks += 1;
        self.sides.iter_mut().for_each(Vec::clear);
        let mut tips = added.ends();
        tips.iter().for_each(|&tip| self.visits[tip] = (self.walks, 0));
        for _ in 0..reach {
            for (side, tip) in tips.iter_mut().enumerate().filter(|(_, tip)| **tip != ROOT) {
                self.sides[side].push(*tip);
                *tip = self.up[*tip].other(*tip);
                let (walk, place) = self.visits[*tip];
                if walk == self.walks {
                    self.sides[1 - side].truncate(place);
                    return Some(Cycle { tree: self, added });
                }
                self.visits[*tip] = (self.walks, self.sides[side].len());
            }
        }
        None
    }

    /// Makes the exchange, and gives the one that undoes it.
    pub fn apply(&mut self, relink: Relink) -> Relink {
        let (mut vertex, mut edge) = (relink.inner, relink.added);
        loop {
            edge = std::mem::replace(&mut self.up[vertex], edge);
            if vertex == relink.child {
                return Relink { added: edge, inner: relink.child, child: relink.inner };
            }
            vertex = edge.other(vertex);
        }
    }
}

/// The tree edges on the cycle that one more edge would close.
pub struct Cycle<'a> {
    tree: &'a RootedTree,
    added: Edge,
}

impl Cycle<'_> {
    pub fn len(&self) -> usize {
        self.tree.sides[0].len() + self.tree.sides[1].len()
    }

    /// Each edge that could go, with the exchange that drops it.
    pub fn exchanges(&self) -> impl Iterator<Item = (Edge, Relink)> {
        let on_side =
            |side: usize| self.tree.sides[side].iter().map(move |&v| self.exchange(side, v));
        on_side(0).chain(on_side(1))
    }

    /// The cycle's tree edge at `end`, an end of the added edge.
    pub fn at(&self, end: Vertex) -> (Edge, Relink) {
        let side = usize::from(end == self.added.v);
        match (self.tree.sides[side].first(), self.tree.sides[1 - side].as_slice()) {
            (Some(&child), _) => self.exchange(side, child),
            (None, other) => self.exchange(1 - side, other[other.len() - 1]),
        }
    }

    fn exchange(&self, side: usize, child: Vertex) -> (Edge, Relink) {
        (self.tree.up[child], Relink { added: self.added, inner: self.added.ends()[side], child })
    }
}

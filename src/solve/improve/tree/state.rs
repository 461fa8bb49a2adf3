//! A tree in the middle of a chain of exchanges, with a log to take them back.

use crate::graph::{Edge, Forest, Vertex};
use crate::solve::rooted::{Relink, RootedTree};

pub struct ChainTree {
    pub rooted: RootedTree,
    /// The tree without `gap`.
    pub forest: Forest,
    /// An edge that counts as taken out, but still holds the two parts together in `rooted`.
    pub gap: Option<Edge>,
    log: Vec<Undo>,
}

enum Undo {
    Reopen(Relink),
    Restore(Relink),
    Close(Edge),
}

impl ChainTree {
    pub fn new(tree: &[Edge]) -> Self {
        let forest = Forest::new(tree.len() + 1, tree);
        Self { rooted: RootedTree::new(tree), forest, gap: None, log: Vec::new() }
    }

    /// Takes `edge` out, leaving two parts.
    pub fn open(&mut self, edge: Edge) {
        debug_assert!(self.gap.is_none());
        self.forest.remove(edge);
        self.gap = Some(edge);
        self.log.push(Undo::Close(edge));
    }

    /// Adds an edge and drops one on its cycle. Dropping the gap makes one tree again.
    pub fn exchange(&mut self, relink: Relink) {
        let undo = self.rooted.apply(relink);
        self.forest.add(relink.added);
        if self.gap.take_if(|gap| *gap == undo.added).is_some() {
            self.log.push(Undo::Reopen(undo));
        } else {
            self.forest.remove(undo.added);
            self.log.push(Undo::Restore(undo));
        }
    }

    /// A point to roll back to.
    pub fn mark(&self) -> usize {
        self.log.len()
    }

    pub fn roll_back(&mut self, mark: usize) {
        for undo in self.log.drain(mark..).rev() {
            match undo {
                Undo::Close(edge) => {
                    self.forest.add(edge);
                    self.gap = None;
                }
                Undo::Reopen(relink) => {
                    self.forest.remove(self.rooted.apply(relink).added);
                    self.gap = Some(relink.added);
                }
                Undo::Restore(relink) => {
                    self.forest.remove(self.rooted.apply(relink).added);
                    self.forest.add(relink.added);
                }
            }
        }
    }

    pub fn forget(&mut self) {
        self.log.clear();
    }

    pub fn degree(&self, vertex: Vertex) -> u32 {
        self.forest.degree(vertex)
    }
}

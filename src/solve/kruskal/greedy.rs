//! The state of Kruskal's pass: a forest that takes each edge offered, if it can.

use crate::graph::{DisjointSets, Edge, Vertex};
use crate::trace::Verdict;

/// How many edges ahead a pass reads.
pub const WARMED: usize = 256;

pub struct Greedy {
    pub sets: DisjointSets,
    room: Vec<u32>,
    pub kept: Vec<Edge>,
}

impl Greedy {
    /// `caps` has each vertex's limit.
    pub fn new(caps: impl Iterator<Item = u32>) -> Self {
        let room: Vec<_> = caps.collect();
        Self { sets: DisjointSets::new(room.len()), kept: Vec::with_capacity(room.len()), room }
    }

    pub fn is_done(&self) -> bool {
        self.kept.len() + 1 == self.room.len()
    }

    pub fn is_full(&self, vertex: Vertex) -> bool {
        self.room[vertex] == 0
    }

    pub fn offer(&mut self, edge: Edge) -> Verdict {
        self.offer_between(edge.ends(), edge)
    }

    /// As [`Self::offer`], where the forest's own numbers for the edge's ends are `ends`.
    pub fn offer_between(&mut self, ends: [Vertex; 2], edge: Edge) -> Verdict {
        match ends.map(|end| self.is_full(end)) {
            [true, true] => Verdict::FullBoth,
            [true, false] => Verdict::FullU,
            [false, true] => Verdict::FullV,
            _ if !self.sets.join(ends[0], ends[1]) => Verdict::Cycle,
            _ => {
                ends.into_iter().for_each(|end| self.room[end] -= 1);
                self.kept.push(edge);
                Verdict::Kept
            }
        }
    }

    /// Touches vertices in one loop, where the cache misses overlap, not one by one later.
    pub fn warm(&self, ends: impl Iterator<Item = Vertex>) {
        std::hint::black_box(
            ends.fold(0, |sum, end| sum ^ self.room[end] ^ self.sets.warm(end) as u32),
        );
    }

    /// Offers rows until the tree is whole.
    pub fn read(&mut self, table: &[Edge], mut note: impl FnMut(Verdict)) {
        for chunk in table.chunks(WARMED) {
            self.warm(chunk.iter().flat_map(|edge| edge.ends()));
            for &edge in chunk {
                if self.is_done() {
                    return;
                }
                note(self.offer(edge));
            }
        }
    }
}

//! A node of the k-d tree.

use std::ops::Range;

use crate::graph::Vertex;
use crate::graph::points::Location;

#[derive(Clone, Debug, Default)]
pub struct KdNode {
    pub bounds: [Location; 2],
    pub first_vertex: Vertex,
    pub last_vertex: Vertex,
    pub slots: Range<u32>,
    pub parent: u32,
    /// The other child follows it. 0 in a leaf.
    pub first_child: u32,
}

impl KdNode {
    pub fn slot_range(&self) -> Range<usize> {
        self.slots.start as usize..self.slots.end as usize
    }

    pub fn children(&self) -> Option<[usize; 2]> {
        let first = self.first_child as usize;
        (first > 0).then_some([first, first + 1])
    }
}

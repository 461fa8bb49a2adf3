//! Builds the k-d tree by sorting the points along a Z-order curve.
//!
//! A node splits where the keys first differ, which halves its square of the curve's grid. Points
//! that share a key get a finer grid of their own, so no cluster is too tight.

use rayon::prelude::*;

use super::node::KdNode;
use crate::graph::Vertex;
use crate::graph::edge::sort_in_parallel;
use crate::graph::points::{Location, bounding_box};

/// Scanning this many points costs about as much as passing one more level of the tree.
pub const LEAF_SIZE: usize = 16;
/// Fewer points than this are not worth handing to another thread.
const POINTS_PER_TASK: usize = 1 << 15;

/// The nodes, root first and parents before children, and the vertices and locations by slot.
/// Points in one location get consecutive slots, in vertex order.
pub fn build(locations: &[Location]) -> (Vec<KdNode>, Vec<Vertex>, Vec<Location>) {
    let grid = CurveGrid::over(locations);
    let keyed = locations.par_iter().enumerate().with_min_len(POINTS_PER_TASK);
    let mut keys: Vec<_> =
        keyed.map(|(index, location)| Key::new(grid.code(location), Vertex::new(index))).collect();
    sort_in_parallel(&mut keys);
    let sorted = keys.par_iter().with_min_len(POINTS_PER_TASK);
    let by_slot = sorted.map(|key| locations[key.vertex()]).collect();
    let mut nodes = Vec::with_capacity(locations.len() / 4 + 1);
    nodes.push(KdNode { slots: 0..locations.len() as u32, ..KdNode::default() });
    let mut builder = NodeBuilder { locations, keys, by_slot, nodes };
    builder.split(0);
    let NodeBuilder { keys, by_slot, nodes, .. } = builder;
    (nodes, keys.into_iter().map(Key::vertex).collect(), by_slot)
}

/// A position on the curve, and then a vertex.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Key(u64);

impl Key {
    fn new(code: u32, vertex: Vertex) -> Self {
        Self(u64::from(code) << 32 | u64::from(vertex.0))
    }

    fn code(self) -> u32 {
        (self.0 >> 32) as u32
    }

    fn vertex(self) -> Vertex {
        Vertex(self.0 as u32)
    }
}

/// A square or cubic grid over some points, as fine as 32 bits can number.
struct CurveGrid {
    low: Location,
    side: f64,
    is_flat: bool,
}

impl CurveGrid {
    fn over(locations: &[Location]) -> Self {
        let [low, high] = bounding_box(locations);
        let side = (0..3).map(|axis| high[axis] - low[axis]).fold(0.0, f64::max);
        Self { low, side, is_flat: low[2] == high[2] }
    }

    /// The bits of the grid coordinates, interleaved.
    fn code(&self, location: &Location) -> u32 {
        let spread = |axis: usize, last: f64, steps: [(u32, u32); 4]| {
            let line = ((location[axis] - self.low[axis]) / self.side * last) as u32;
            steps.iter().fold(line, |bits, &(shift, mask)| (bits | bits << shift) & mask) << axis
        };
        if self.is_flat {
            let steps = [(8, 0x00ff_00ff), (4, 0x0f0f_0f0f), (2, 0x3333_3333), (1, 0x5555_5555)];
            (0..2).map(|axis| spread(axis, 65535.0, steps)).sum()
        } else {
            let steps = [(16, 0x0300_00ff), (8, 0x0300_f00f), (4, 0x030c_30c3), (2, 0x0924_9249)];
            (0..3).map(|axis| spread(axis, 1023.0, steps)).sum()
        }
    }
}

struct NodeBuilder<'a> {
    /// By vertex.
    locations: &'a [Location],
    keys: Vec<Key>,
    by_slot: Vec<Location>,
    nodes: Vec<KdNode>,
}

impl NodeBuilder<'_> {
    fn split(&mut self, at: usize) {
        let slots = self.nodes[at].slot_range();
        if slots.len() <= LEAF_SIZE {
            return self.finish_leaf(at);
        }
        if self.keys[slots.start].code() == self.keys[slots.end - 1].code() {
            self.refine(slots.clone());
        }
        let keys = &self.keys[slots.clone()];
        let bit = (keys[0].code() ^ keys[keys.len() - 1].code()).ilog2();
        let middle = slots.start + keys.partition_point(|key| key.code() >> bit & 1 == 0);
        let first_child = self.nodes.len();
        self.nodes.extend([slots.start..middle, middle..slots.end].map(|half| KdNode {
            slots: half.start as u32..half.end as u32,
            parent: at as u32,
            ..KdNode::default()
        }));
        self.split(first_child);
        self.split(first_child + 1);
        let (left, right) = (&self.nodes[first_child], &self.nodes[first_child + 1]);
        self.nodes[at] = KdNode {
            bounds: bounding_box(left.bounds.iter().chain(&right.bounds)),
            first_vertex: left.first_vertex.min(right.first_vertex),
            last_vertex: left.last_vertex.max(right.last_vertex),
            first_child: first_child as u32,
            ..self.nodes[at].clone()
        };
    }

    /// Gives points that share a key new ones that differ. Coincident points are simply counted.
    fn refine(&mut self, slots: std::ops::Range<usize>) {
        let (keys, by_slot) = (&mut self.keys[slots.clone()], &mut self.by_slot[slots]);
        if by_slot.iter().all(|location| *location == by_slot[0]) {
            return keys
                .iter_mut()
                .zip(0..)
                .for_each(|(key, at)| *key = Key::new(at, key.vertex()));
        }
        let grid = CurveGrid::over(by_slot);
        for (key, location) in keys.iter_mut().zip(&*by_slot) {
            *key = Key::new(grid.code(location), key.vertex());
        }
        sort_in_parallel(keys);
        for (key, location) in keys.iter().zip(by_slot) {
            *location = self.locations[key.vertex()];
        }
    }

    fn finish_leaf(&mut self, at: usize) {
        let slots = self.nodes[at].slot_range();
        let (keys, by_slot) = (&mut self.keys[slots.clone()], &mut self.by_slot[slots]);
        // A stable insertion sort among equal keys brings coincident points together.
        for mut slot in 1..keys.len() {
            while slot > 0
                && keys[slot - 1].code() == keys[slot].code()
                && by_slot[slot - 1] > by_slot[slot]
            {
                keys.swap(slot - 1, slot);
                by_slot.swap(slot - 1, slot);
                slot -= 1;
            }
        }
        let (vertices, node) = (keys.iter().map(|key| key.vertex()), &mut self.nodes[at]);
        node.bounds = bounding_box(&*by_slot);
        node.first_vertex = vertices.clone().min().unwrap_or_default();
        node.last_vertex = vertices.max().unwrap_or_default();
    }
}

//! Vertices and weighted edges.

use std::ops::{Index, IndexMut};

use super::Weight;

/// A vertex, by its place in the graph's vertex order, from 0. It indexes slices directly.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Vertex(pub u32);

impl Vertex {
    pub fn new(index: usize) -> Self {
        debug_assert!(u32::try_from(index).is_ok());
        Self(index as u32)
    }

    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// The first `count` vertices.
pub fn vertices(count: usize) -> impl DoubleEndedIterator<Item = Vertex> + Clone {
    (0..count).map(Vertex::new)
}

macro_rules! index_by_vertex {
    ($($container:ty),*) => {$(
        impl<T> Index<Vertex> for $container {
            type Output = T;
            fn index(&self, vertex: Vertex) -> &T {
                &self[vertex.index()]
            }
        }
        impl<T> IndexMut<Vertex> for $container {
            fn index_mut(&mut self, vertex: Vertex) -> &mut T {
                &mut self[vertex.index()]
            }
        }
    )*};
}
index_by_vertex!([T], Vec<T>);

/// An edge with `u < v`. Edges compare in table order: weight, then `u`, then `v`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Edge {
    pub weight: Weight,
    pub u: Vertex,
    pub v: Vertex,
}

impl Edge {
    /// Later in table order than any real edge.
    pub const LAST: Self = Self { weight: Weight::MAX, u: Vertex(u32::MAX), v: Vertex(u32::MAX) };

    pub fn new(a: Vertex, b: Vertex, weight: Weight) -> Self {
        Self { weight, u: a.min(b), v: a.max(b) }
    }

    pub fn ends(self) -> [Vertex; 2] {
        [self.u, self.v]
    }

    pub fn touches(self, vertex: Vertex) -> bool {
        self.u == vertex || self.v == vertex
    }

    /// The end that is not `end`.
    pub fn other(self, end: Vertex) -> Vertex {
        Vertex(self.u.0 ^ self.v.0 ^ end.0)
    }
}

pub fn total_weight(edges: &[Edge]) -> Weight {
    edges.iter().map(|edge| edge.weight).sum()
}

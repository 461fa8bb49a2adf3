//! Vertices and weighted edges.

use std::cmp::Ordering;
use std::ops::{Index, IndexMut};

use super::Weight;

/// Below this many edges, starting threads costs more than the sort.
const PARALLEL_SORT_FROM: usize = 60_000;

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
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Edge {
    pub weight: Weight,
    pub u: Vertex,
    pub v: Vertex,
}

impl Edge {
    /// Earlier in table order than any real edge.
    pub const FIRST: Self = Self { weight: Weight::MIN, u: Vertex(0), v: Vertex(0) };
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

impl Ord for Edge {
    /// As one wide integer, which compares without a branch.
    #[inline]
    fn cmp(&self, other: &Self) -> Ordering {
        let key = |edge: &Self| {
            i128::from(edge.weight) << 64 | i128::from(edge.u.0) << 32 | i128::from(edge.v.0)
        };
        key(self).cmp(&key(other))
    }
}

impl PartialOrd for Edge {
    #[inline]
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

/// Sorts on all cores if the items are many.
pub fn sort_in_parallel<T: Ord + Send>(items: &mut [T]) {
    if items.len() < PARALLEL_SORT_FROM {
        return items.sort_unstable();
    }
    // The standard sort is about twice as quick as rayon's, so rayon only shares out the halves.
    let (low, _, high) = items.select_nth_unstable(items.len() / 2);
    rayon::join(|| sort_in_parallel(low), || sort_in_parallel(high));
}

/// Puts edges in table order.
pub fn sort_edges(edges: &mut [Edge]) {
    if edges.is_sorted() {
        return;
    }
    let widen = |(low, high, ends): (Weight, Weight, u32), edge: &Edge| {
        (low.min(edge.weight), high.max(edge.weight), ends | edge.v.0)
    };
    let (lightest, heaviest, ends) = edges.iter().fold((Weight::MAX, Weight::MIN, 1), widen);
    let bits = ends.ilog2() + 1;
    // The keys for a very long table would take too much memory.
    if heaviest.abs_diff(lightest).leading_zeros() <= 2 * bits || edges.len() > 1 << 26 {
        return sort_in_parallel(edges);
    }
    // Packed into one word each, they sort about twice as fast.
    let pack = |edge: &Edge| {
        (edge.weight.abs_diff(lightest) << bits | u64::from(edge.u.0)) << bits | u64::from(edge.v.0)
    };
    let mut keys: Vec<_> = edges.iter().map(pack).collect();
    sort_in_parallel(&mut keys);
    let end = |key: u64| Vertex((key & ((1 << bits) - 1)) as u32);
    for (edge, key) in edges.iter_mut().zip(keys) {
        *edge = Edge {
            weight: lightest + (key >> (2 * bits)) as Weight,
            u: end(key >> bits),
            v: end(key),
        };
    }
}

/// How many of `edges` touch each of `count` vertices.
pub fn degrees(count: usize, edges: impl IntoIterator<Item = Edge>) -> Vec<u32> {
    let mut degrees = vec![0; count];
    edges.into_iter().flat_map(Edge::ends).for_each(|end| degrees[end] += 1);
    degrees
}

pub fn total_weight(edges: &[Edge]) -> Weight {
    edges.iter().map(|edge| edge.weight).sum()
}

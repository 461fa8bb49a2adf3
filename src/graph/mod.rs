//! Weights, graphs, limits and forests, and the one function that verifies a tree.

mod edge;
mod forest;
mod labels;
mod limits;
mod listed;
mod points;
#[cfg(test)]
pub mod samples;
pub mod spatial;
mod verify;
mod weight;

use std::sync::{Arc, OnceLock};

pub use edge::{Edge, Vertex, degrees, total_weight, vertices};
pub use forest::{DisjointSets, Forest};
pub use labels::{Labels, is_unprintable, printable};
pub use limits::Limits;
use listed::Listed;
pub use points::{Metric, Points, Rounding};
use spatial::SpatialIndex;
pub use verify::{Fault, verify_tree};
pub use weight::{Scale, TooHeavy, Weight, heaviest_allowed};

/// Point sets up to this size list every edge, so that the edge table is complete.
pub const LISTED_POINTS: usize = 500;

/// An undirected graph with exact weights and at least one vertex.
#[derive(Debug)]
pub struct Graph {
    labels: Labels,
    scale: Scale,
    store: Store,
    positions: Option<Vec<[f64; 2]>>,
    pub provenance: Provenance,
}

/// What a result must say about how its graph was read.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Provenance {
    /// Some weights lost digits on reading.
    pub is_rounded: bool,
    /// The positions are longitude and latitude in degrees.
    pub is_geographic: bool,
    /// The weights are great-circle kilometres.
    pub is_in_km: bool,
}

#[derive(Debug)]
enum Store {
    Listed(Listed),
    Implicit(Points, OnceLock<SpatialIndex>),
}

/// How a graph's edges can be reached.
#[derive(Clone, Copy)]
pub enum Edges<'a> {
    /// Every edge, in table order.
    Listed(&'a Arc<Vec<Edge>>),
    /// A complete graph on points, too large to list.
    Implicit(&'a SpatialIndex),
}

impl Graph {
    /// A graph from edges in any order. No pair may come twice, and no edge may be a loop.
    pub fn from_edges(labels: Labels, edges: Vec<Edge>, scale: Scale) -> Result<Self, TooHeavy> {
        let allowed = heaviest_allowed(labels.len());
        if edges.iter().any(|edge| !(-allowed..=allowed).contains(&edge.weight)) {
            return Err(TooHeavy);
        }
        let store = Store::Listed(Listed::new(labels.len(), edges));
        Ok(Self { labels, scale, store, positions: None, provenance: Provenance::default() })
    }

    /// The complete graph on `points`, which has one point for each label.
    pub fn from_points(labels: Labels, points: Points) -> Self {
        Self::from_points_listing(labels, points, LISTED_POINTS)
    }

    fn from_points_listing(labels: Labels, points: Points, most_listed: usize) -> Self {
        let (count, scale) = (labels.len(), points.scale());
        let positions = Some(vertices(count).map(|v| points.position(v)).collect());
        let is_geographic = points.is_geographic();
        let provenance = Provenance { is_geographic, is_in_km: is_geographic, is_rounded: false };
        let store = if count <= most_listed {
            let pairs = vertices(count).flat_map(|v| vertices(v.index()).map(move |u| (u, v)));
            let edges = pairs.map(|(u, v)| Edge::new(u, v, points.weight(u, v))).collect();
            Store::Listed(Listed::new(count, edges))
        } else {
            Store::Implicit(points, OnceLock::new())
        };
        Self { labels, scale, store, positions, provenance }
    }

    /// Adds a place on the map for each vertex. Weights do not depend on these.
    pub fn with_positions(self, positions: Vec<[f64; 2]>) -> Self {
        debug_assert_eq!(positions.len(), self.vertex_count());
        Self { positions: Some(positions), ..self }
    }

    pub fn vertex_count(&self) -> usize {
        self.labels.len()
    }

    pub fn vertices(&self) -> impl DoubleEndedIterator<Item = Vertex> + Clone + use<> {
        vertices(self.vertex_count())
    }

    pub fn edge_count(&self) -> u64 {
        self.table().map_or(self.pair_count(), |table| table.len() as u64)
    }

    pub fn is_complete(&self) -> bool {
        self.edge_count() == self.pair_count()
    }

    fn pair_count(&self) -> u64 {
        let count = self.vertex_count() as u64;
        count * count.saturating_sub(1) / 2
    }

    pub fn labels(&self) -> &Labels {
        &self.labels
    }

    pub fn scale(&self) -> Scale {
        self.scale
    }

    /// Each vertex's place on a map (x to the right, y upward), if the file gave one.
    pub fn positions(&self) -> Option<&[[f64; 2]]> {
        self.positions.as_deref()
    }

    /// Every edge in table order, unless this is a point set above [`LISTED_POINTS`].
    pub fn table(&self) -> Option<&Arc<Vec<Edge>>> {
        match &self.store {
            Store::Listed(listed) => Some(listed.table()),
            Store::Implicit(..) => None,
        }
    }

    /// The points, if this is a point set above [`LISTED_POINTS`].
    pub fn unlisted_points(&self) -> Option<&Points> {
        match &self.store {
            Store::Listed(_) => None,
            Store::Implicit(points, _) => Some(points),
        }
    }

    /// Every vertex, with those near each other together if that is known. Work in this order stays
    /// in the cache.
    pub fn vertices_by_place(&self) -> Vec<Vertex> {
        match self.edges() {
            Edges::Listed(_) => self.vertices().collect(),
            Edges::Implicit(index) => index.vertices_in(0).to_vec(),
        }
    }

    /// The first call on a large point set builds its index.
    pub fn edges(&self) -> Edges<'_> {
        match &self.store {
            Store::Listed(listed) => Edges::Listed(listed.table()),
            Store::Implicit(points, index) => {
                Edges::Implicit(index.get_or_init(|| SpatialIndex::new(points)))
            }
        }
    }

    /// The edge between two vertices. The first call on a listed graph builds a lookup in O(m).
    pub fn edge(&self, a: Vertex, b: Vertex) -> Option<Edge> {
        match &self.store {
            _ if a == b => None,
            Store::Listed(listed) => listed.edge(a, b),
            Store::Implicit(points, _) => Some(Edge::new(a, b, points.weight(a, b))),
        }
    }

    /// How many edges of the graph touch `vertex`.
    pub fn degree(&self, vertex: Vertex) -> usize {
        match &self.store {
            Store::Listed(listed) if !self.is_complete() => listed.edges_at(vertex).len(),
            _ => self.vertex_count() - 1,
        }
    }

    /// The first `count` edges at `vertex` in table order, or all if it has fewer.
    pub fn nearest(&self, vertex: Vertex, count: usize) -> Vec<Edge> {
        match &self.store {
            Store::Listed(listed) => listed.edges_at(vertex).take(count).collect(),
            Store::Implicit(points, index) => {
                index.get_or_init(|| SpatialIndex::new(points)).nearest(vertex, count)
            }
        }
    }

    /// The first edge in table order that is `wanted` and no later than `last`.
    pub fn cheapest(&self, last: Edge, wanted: impl Fn(Edge) -> bool) -> Option<Edge> {
        match self.edges() {
            Edges::Listed(table) => {
                table.iter().copied().take_while(|&edge| edge <= last).find(|&edge| wanted(edge))
            }
            Edges::Implicit(index) => index.vertices_in(0).iter().fold(None, |best, &vertex| {
                index.cheapest_at(vertex, best.unwrap_or(last), &wanted).or(best)
            }),
        }
    }

    /// The first edge at `vertex` in table order that is `wanted` and no later than `last`.
    pub fn cheapest_at(
        &self,
        vertex: Vertex,
        last: Edge,
        mut wanted: impl FnMut(Edge) -> bool,
    ) -> Option<Edge> {
        match &self.store {
            Store::Listed(listed) => {
                listed.edges_at(vertex).take_while(|&edge| edge <= last).find(|&edge| wanted(edge))
            }
            Store::Implicit(points, index) => {
                index.get_or_init(|| SpatialIndex::new(points)).cheapest_at(vertex, last, wanted)
            }
        }
    }

    /// The first `wanted` edge in table order, no later than `last`, from one of `sources` to a
    /// vertex marked in `is_target`. It is quickest if the first source is near the answer.
    pub fn cheapest_between(
        &self,
        sources: impl Iterator<Item = Vertex>,
        is_target: &[bool],
        last: Edge,
        wanted: impl Fn(Edge) -> bool,
    ) -> Option<Edge> {
        match self.edges() {
            Edges::Listed(_) => sources.fold(None, |best, source| {
                let is_wanted = |edge: Edge| is_target[edge.other(source)] && wanted(edge);
                self.cheapest_at(source, best.unwrap_or(last), is_wanted).or(best)
            }),
            Edges::Implicit(index) => index.cheapest_between(sources, is_target, last, wanted),
        }
    }
}

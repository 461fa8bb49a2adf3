//! Weights, graphs, limits and forests, and the one function that verifies a tree.

mod constraints;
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

pub use constraints::Constraints;
use constraints::EdgeRules;
pub use edge::{Edge, Vertex, degrees, sort_edges, total_weight, vertices};
pub use forest::{DisjointSets, Forest};
pub use labels::{Labels, is_unprintable, printable};
pub use limits::Limits;
use listed::Listed;
pub use points::{Metric, Points, Rounding};
use spatial::SpatialIndex;
pub use verify::{Fault, verify_edges, verify_tree};
pub use weight::{Exact, Scale, TooHeavy, Weight, greatest_common_divisor, heaviest_allowed};

/// Point sets up to this size list every edge, so that the edge table is complete.
pub const LISTED_POINTS: usize = 500;

/// What is kept for this many vertices fits in the cache, in whatever order it is read.
const CACHED_VERTICES: usize = 20_000;

/// An undirected graph with exact weights and at least one vertex.
#[derive(Debug)]
pub struct Graph {
    labels: Arc<Labels>,
    scale: Scale,
    store: Store,
    positions: Option<Arc<[[f64; 2]]>>,
    constraints: Constraints,
    rules: Arc<EdgeRules>,
    required: Vec<Edge>,
    pub provenance: Provenance,
}

/// What a result must say about how its graph was read.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Provenance {
    /// Some weights lost digits on reading.
    pub is_rounded: bool,
    /// Some edges were left out on reading, because their weights were too large to add up.
    pub lacks_huge_edges: bool,
    /// The positions are longitude and latitude in degrees.
    pub is_geographic: bool,
    /// The weights are great-circle kilometres.
    pub is_in_km: bool,
}

#[derive(Debug)]
#[expect(clippy::large_enum_variant, reason = "a graph has only one")]
enum Store {
    Listed {
        /// What the constraints leave of `unconstrained`.
        listed: Arc<Listed>,
        unconstrained: Arc<Listed>,
        points: Option<Arc<Points>>,
    },
    Implicit(Arc<Points>, OnceLock<SpatialIndex>),
}

impl Store {
    fn listing(vertex_count: usize, edges: Vec<Edge>, points: Option<Arc<Points>>) -> Self {
        let listed = Arc::new(Listed::new(vertex_count, edges));
        Self::Listed { unconstrained: Arc::clone(&listed), listed, points }
    }
}

/// How a graph's edges can be reached.
#[derive(Clone, Copy)]
pub enum Edges<'a> {
    /// Every edge, in table order.
    Listed(&'a Arc<Vec<Edge>>),
    /// A graph on points, too large to list. Searches leave out the edges that the constraints
    /// remove, and need not yield the required ones.
    Implicit(&'a SpatialIndex),
}

impl Graph {
    /// A graph from edges in any order. No pair may come twice, and no edge may be a loop.
    pub fn from_edges(labels: Labels, edges: Vec<Edge>, scale: Scale) -> Result<Self, TooHeavy> {
        let allowed = heaviest_allowed(labels.len());
        if edges.iter().any(|edge| !(-allowed..=allowed).contains(&edge.weight)) {
            return Err(TooHeavy);
        }
        let store = Store::listing(labels.len(), edges, None);
        Ok(Self::new(labels, scale, store))
    }

    fn new(labels: Labels, scale: Scale, store: Store) -> Self {
        let constraints = Constraints::default();
        Self {
            labels: Arc::new(labels),
            scale,
            store,
            positions: None,
            rules: Arc::new(EdgeRules::new(&constraints)),
            constraints,
            required: Vec::new(),
            provenance: Provenance::default(),
        }
    }

    /// The complete graph on `points`, which has one point for each label.
    pub fn from_points(labels: Labels, points: Points) -> Self {
        Self::from_points_listing(labels, points, LISTED_POINTS)
    }

    fn from_points_listing(labels: Labels, points: Points, most_listed: usize) -> Self {
        let (count, scale) = (labels.len(), points.scale());
        let positions = Some(vertices(count).map(|v| points.position(v)).collect());
        let is_geographic = points.is_geographic();
        let provenance =
            Provenance { is_geographic, is_in_km: is_geographic, ..Provenance::default() };
        let store = if count <= most_listed {
            let pairs = vertices(count).flat_map(|v| vertices(v.index()).map(move |u| (u, v)));
            let edges = pairs.map(|(u, v)| Edge::new(u, v, points.weight(u, v))).collect();
            Store::listing(count, edges, Some(Arc::new(points)))
        } else {
            Store::Implicit(Arc::new(points), OnceLock::new())
        };
        Self { positions, provenance, ..Self::new(labels, scale, store) }
    }

    /// This graph under `constraints`, in place of any it had. It lacks the forbidden edges and
    /// those over the maximum weight, but keeps every required one. Pairs that are no edge are
    /// ignored.
    pub fn constrained(&self, constraints: &Constraints) -> Self {
        let rules = Arc::new(EdgeRules::new(constraints));
        let store = match &self.store {
            Store::Listed { unconstrained, points, .. } => {
                let listed = if rules.removes_edges() {
                    let table = unconstrained.table().iter().copied();
                    let edges = table.filter(|&edge| rules.allows(edge)).collect();
                    Arc::new(Listed::new(self.vertex_count(), edges))
                } else {
                    Arc::clone(unconstrained)
                };
                let (unconstrained, points) = (Arc::clone(unconstrained), points.clone());
                Store::Listed { listed, unconstrained, points }
            }
            Store::Implicit(points, _) => Store::Implicit(Arc::clone(points), OnceLock::new()),
        };
        let pairs = constraints.required.iter();
        let mut required: Vec<_> =
            pairs.filter_map(|&[a, b]| self.unconstrained_edge(a, b)).collect();
        required.sort_unstable();
        required.dedup();
        Self {
            labels: Arc::clone(&self.labels),
            store,
            positions: self.positions.clone(),
            constraints: constraints.clone(),
            rules,
            required,
            ..*self
        }
    }

    pub fn constraints(&self) -> &Constraints {
        &self.constraints
    }

    /// The edges that every tree must hold, in table order.
    pub fn required(&self) -> &[Edge] {
        &self.required
    }

    /// O(1).
    #[inline]
    pub fn is_required(&self, edge: Edge) -> bool {
        self.rules.requires(edge)
    }

    /// Adds a place on the map for each vertex. Weights do not depend on these.
    pub fn with_positions(self, positions: Vec<[f64; 2]>) -> Self {
        debug_assert_eq!(positions.len(), self.vertex_count());
        Self { positions: Some(positions.into()), ..self }
    }

    pub fn vertex_count(&self) -> usize {
        self.labels.len()
    }

    pub fn vertices(&self) -> impl DoubleEndedIterator<Item = Vertex> + Clone + use<> {
        vertices(self.vertex_count())
    }

    /// In a point set above [`LISTED_POINTS`], this counts every pair, whatever the constraints.
    pub fn edge_count(&self) -> u64 {
        self.table().map_or(self.pair_count(), |table| table.len() as u64)
    }

    pub fn is_complete(&self) -> bool {
        self.edge_count() == self.pair_count()
            && (self.table().is_some() || !self.rules.removes_edges())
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
            Store::Listed { listed, .. } => Some(listed.table()),
            Store::Implicit(..) => None,
        }
    }

    /// The points that the weights come from, if they do.
    pub fn points(&self) -> Option<&Points> {
        match &self.store {
            Store::Listed { points, .. } => points.as_deref(),
            Store::Implicit(points, _) => Some(points),
        }
    }

    /// The points, if this is a point set above [`LISTED_POINTS`].
    pub fn unlisted_points(&self) -> Option<&Points> {
        self.points().filter(|_| self.table().is_none())
    }

    /// Every vertex, with those near each other together if that is known. Work in this order stays
    /// in the cache.
    pub fn vertices_by_location(&self) -> Vec<Vertex> {
        match &self.store {
            Store::Listed { listed, .. } if self.vertex_count() > CACHED_VERTICES => {
                listed.breadth_first().to_vec()
            }
            Store::Listed { .. } => self.vertices().collect(),
            Store::Implicit(points, index) => self.index(points, index).vertices_in(0).to_vec(),
        }
    }

    /// The first call on a large point set builds its index.
    pub fn edges(&self) -> Edges<'_> {
        match &self.store {
            Store::Listed { listed, .. } => Edges::Listed(listed.table()),
            Store::Implicit(points, index) => Edges::Implicit(self.index(points, index)),
        }
    }

    fn index<'a>(&self, points: &Points, index: &'a OnceLock<SpatialIndex>) -> &'a SpatialIndex {
        index.get_or_init(|| SpatialIndex::new(points, Arc::clone(&self.rules)))
    }

    /// The edge between two vertices. The first call on a listed graph builds a lookup in O(m).
    pub fn edge(&self, a: Vertex, b: Vertex) -> Option<Edge> {
        match &self.store {
            _ if a == b => None,
            Store::Listed { listed, .. } => listed.edge(a, b),
            Store::Implicit(..) => {
                self.unconstrained_edge(a, b).filter(|&edge| self.rules.allows(edge))
            }
        }
    }

    /// As [`Self::edge`], even if the constraints remove it.
    pub fn unconstrained_edge(&self, a: Vertex, b: Vertex) -> Option<Edge> {
        match &self.store {
            _ if a == b => None,
            Store::Listed { unconstrained, .. } => unconstrained.edge(a, b),
            Store::Implicit(points, _) => Some(Edge::new(a, b, points.weight(a, b))),
        }
    }

    /// How many edges of the graph touch `vertex`, counted as in [`Self::edge_count`].
    pub fn degree(&self, vertex: Vertex) -> usize {
        match &self.store {
            Store::Listed { listed, .. } if !self.is_complete() => listed.edges_at(vertex).len(),
            _ => self.vertex_count() - 1,
        }
    }

    /// The first `count` edges at `vertex` in table order, or all if it has fewer.
    pub fn nearest(&self, vertex: Vertex, count: usize) -> Vec<Edge> {
        match &self.store {
            Store::Listed { listed, .. } => listed.edges_at(vertex).take(count).collect(),
            Store::Implicit(points, index) => self.index(points, index).nearest(vertex, count),
        }
    }

    /// The first edge in table order that is `wanted` and no later than `last`.
    pub fn cheapest(&self, last: Edge, wanted: impl Fn(Edge) -> bool + Sync) -> Option<Edge> {
        match self.edges() {
            Edges::Listed(table) => {
                table.iter().copied().take_while(|&edge| edge <= last).find(|&edge| wanted(edge))
            }
            Edges::Implicit(index) => index.cheapest(last, wanted),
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
            Store::Listed { listed, .. } => {
                listed.edges_at(vertex).take_while(|&edge| edge <= last).find(|&edge| wanted(edge))
            }
            Store::Implicit(points, index) => {
                self.index(points, index).cheapest_at(vertex, last, None, wanted)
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

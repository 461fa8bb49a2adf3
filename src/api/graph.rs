//! Graphs, and the constructors that validate them.

use std::borrow::Cow;
use std::path::Path;
use std::sync::Arc;

use super::error::Error;
use super::weight::Weight;
use crate::graph::{self, Constraints, Labels, Limits, Points, Rounding, Scale, TooHeavy, Vertex};
use crate::read::{self, LoadProgress, ReadOptions};

const MOST_VERTICES: usize = 10_000_000;
/// Rounding may move a weight by at most this share of the typical one.
const MOST_ROUNDING: f64 = 1e-9;

/// An undirected graph with exact weights. Its vertices are numbered from 0.
///
/// A float counts as the shortest decimal that prints it, so 0.1 is exactly a tenth.
///
/// ```
/// use dcmst_tui::Graph;
///
/// let graph = Graph::from_bytes("roads.csv", "from,to,km\nAsh,Bay,19\nBay,Cove,20.5\n")?;
/// assert_eq!(graph.vertex_count(), 3);
/// assert_eq!(graph.vertex("Cove"), Some(2));
/// assert_eq!(graph.weight(1, 2).unwrap().to_f64(), 20.5);
/// # Ok::<(), dcmst_tui::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Graph {
    pub(super) inner: Arc<graph::Graph>,
    /// What the graph's file asks for.
    pub(super) limits: Limits,
    pub(super) constraints: Constraints,
    notices: Vec<String>,
}

/// An edge, with `u < v`.
///
/// ```
/// use dcmst_tui::{Edge, Graph, Problem};
///
/// let graph = Graph::from_edges(2, [(1, 0, 7.0)])?;
/// let Edge { u, v, weight, .. } = Problem::new(&graph).solve()?.edges()[0];
/// assert_eq!((u, v, weight.to_f64()), (0, 1, 7.0));
/// # Ok::<(), dcmst_tui::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Edge {
    /// The lower end.
    pub u: usize,
    /// The higher end.
    pub v: usize,
    /// Its weight in the graph.
    pub weight: Weight,
}

/// How far apart two points are.
///
/// ```
/// use dcmst_tui::{Graph, Metric};
///
/// let graph = Graph::from_points([[0.0, 0.0], [1.0, 1.0]], Metric::RoundedEuclidean)?;
/// assert_eq!(graph.weight(0, 1).unwrap().to_f64(), 1.0);
/// # Ok::<(), dcmst_tui::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Metric {
    /// The straight line, to 6 decimals or more.
    Euclidean,
    /// The straight line, rounded to the nearest whole number, as in TSPLIB.
    RoundedEuclidean,
    /// Kilometres between `[latitude, longitude]` pairs in degrees.
    GreatCircle,
}

impl Graph {
    /// A graph from `(u, v, weight)` triples.
    ///
    /// # Errors
    /// If a vertex is out of range, an edge is a loop or comes twice, or a weight is not finite.
    pub fn from_edges(
        vertex_count: usize,
        edges: impl IntoIterator<Item = (usize, usize, f64)>,
    ) -> Result<Self, Error> {
        let labels = labels(vertex_count)?;
        let (mut pairs, mut weights) = (Vec::new(), Vec::new());
        for (u, v, weight) in edges {
            pairs.push(pair(vertex_count, u, v)?);
            weights.push(finite(weight)?);
        }
        let mut sorted = pairs.clone();
        sorted.sort_unstable();
        if let Some(twice) = sorted.windows(2).find(|both| both[0] == both[1]) {
            let [u, v] = twice[0].map(Vertex::index);
            return Err(Error::Invalid(format!("the edge ({u},{v}) is given twice")));
        }
        let (scale, units, is_rounded) = as_decimals(&weights, vertex_count)?;
        let edges =
            pairs.into_iter().zip(units).map(|([u, v], weight)| graph::Edge { weight, u, v });
        let mut inner = graph::Graph::from_edges(labels, edges.collect(), scale)?;
        inner.provenance.is_rounded = is_rounded;
        Ok(Self::new(inner))
    }

    /// A graph from a symmetric matrix. Infinity means no edge, and the diagonal is ignored.
    ///
    /// # Errors
    /// If the matrix is not square or not symmetric, or holds a NaN.
    pub fn from_matrix(rows: &[impl AsRef<[f64]>]) -> Result<Self, Error> {
        let count = rows.len();
        if let Some(row) = rows.iter().position(|row| row.as_ref().len() != count) {
            return Err(Error::Invalid(format!("row {row} does not have {count} entries")));
        }
        let mut edges = Vec::new();
        for (u, v) in (0..count).flat_map(|v| (0..v).map(move |u| (u, v))) {
            let (above, below) = (rows[u].as_ref()[v], rows[v].as_ref()[u]);
            if above != below {
                let cause = format!("entry ({u},{v}) is {above}, but ({v},{u}) is {below}");
                return Err(Error::Invalid(cause));
            }
            edges.extend((above != f64::INFINITY).then_some((u, v, above)));
        }
        Self::from_edges(count, edges)
    }

    /// The complete graph on some points. A large one never lists its edges.
    ///
    /// # Errors
    /// If there are no points, or a coordinate is not finite or is no place on the globe.
    pub fn from_points(
        points: impl IntoIterator<Item = [f64; 2]>,
        metric: Metric,
    ) -> Result<Self, Error> {
        let place = |[a, b]: [f64; 2]| match metric == Metric::GreatCircle
            && (a.abs() > 90.0 || b.abs() > 360.0)
        {
            true => Err(Error::Invalid(format!("{a}, {b} is no latitude and longitude"))),
            false => Ok([finite(a)?, finite(b)?, 0.0]),
        };
        let places: Vec<_> = points.into_iter().map(place).collect::<Result<_, _>>()?;
        let (metric, rounding) = match metric {
            Metric::Euclidean => (graph::Metric::Euclidean, Rounding::None),
            Metric::RoundedEuclidean => (graph::Metric::Euclidean, Rounding::Nearest),
            Metric::GreatCircle => (graph::Metric::GreatCircle, Rounding::None),
        };
        let labels = labels(places.len())?;
        Ok(Self::new(graph::Graph::from_points(labels, Points::new(places, metric, rounding)?)))
    }

    /// A graph from the content of a file in any format that the app reads, with the file's own
    /// limits and constraints. `name` is for messages, and its extension settles what the content
    /// leaves open. See [`Self::notices`] for what was left unused.
    ///
    /// # Errors
    /// If the bytes are no graph, or could be read as more than one.
    pub fn from_bytes(name: &str, bytes: impl Into<Vec<u8>>) -> Result<Self, Error> {
        let (options, progress) = (ReadOptions::default(), LoadProgress::default());
        let loaded = read::from_bytes(bytes.into(), Path::new(name), &options, &progress);
        let loaded = loaded.map_err(|error| Error::Read(error.to_string()))?;
        let limits = loaded.limits_with(None);
        Ok(Self {
            inner: loaded.graph,
            limits,
            constraints: loaded.constraints,
            notices: loaded.notices,
        })
    }

    fn new(inner: graph::Graph) -> Self {
        let rounded = inner
            .provenance
            .is_rounded
            .then(|| format!("weights were rounded to {} decimals", inner.scale().decimals));
        let (limits, constraints) = (Limits::Uniform(read::DEFAULT_LIMIT), Constraints::default());
        Self { inner: Arc::new(inner), limits, constraints, notices: Vec::from_iter(rounded) }
    }

    /// How many vertices the graph has.
    pub fn vertex_count(&self) -> usize {
        self.inner.vertex_count()
    }

    /// The vertex's name in its file, or else its number.
    pub fn label(&self, vertex: usize) -> Option<Cow<'_, str>> {
        Some(self.inner.labels().get(self::vertex(self.vertex_count(), vertex).ok()?))
    }

    /// The vertex with this label, found by looking at each.
    pub fn vertex(&self, label: &str) -> Option<usize> {
        self.inner.vertices().position(|vertex| self.inner.labels().get(vertex) == label)
    }

    /// The weight of the edge between two vertices, if there is one.
    pub fn weight(&self, u: usize, v: usize) -> Option<Weight> {
        let [u, v] = pair(self.vertex_count(), u, v).ok()?;
        self.inner.edge(u, v).map(|edge| Weight::new(edge.weight, self.inner.scale()))
    }

    /// What whoever gave the graph should know: columns left unused, weights rounded, and so on.
    pub fn notices(&self) -> &[String] {
        &self.notices
    }
}

impl Edge {
    pub(super) fn new(edge: graph::Edge, scale: Scale) -> Self {
        Self { u: edge.u.index(), v: edge.v.index(), weight: Weight::new(edge.weight, scale) }
    }
}

impl From<TooHeavy> for Error {
    fn from(error: TooHeavy) -> Self {
        Self::Invalid(error.to_string())
    }
}

fn labels(count: usize) -> Result<Labels, Error> {
    match count {
        1..=MOST_VERTICES => Ok(Labels::Numbered { first: 0, count }),
        _ => Err(Error::Invalid(format!("a graph has 1 to {MOST_VERTICES} vertices, not {count}"))),
    }
}

pub(super) fn vertex(count: usize, index: usize) -> Result<Vertex, Error> {
    let missing = || format!("there is no vertex {index}: the graph has {count}, counted from 0");
    (index < count).then(|| Vertex::new(index)).ok_or_else(|| Error::Invalid(missing()))
}

pub(super) fn pair(count: usize, a: usize, b: usize) -> Result<[Vertex; 2], Error> {
    match a == b {
        true => Err(Error::Invalid(format!("({a},{b}) is a loop"))),
        false => Ok([vertex(count, a.min(b))?, vertex(count, a.max(b))?]),
    }
}

pub(super) fn finite(value: f64) -> Result<f64, Error> {
    let error = || Error::Invalid(format!("{value} is not a finite number"));
    value.is_finite().then_some(value).ok_or_else(error)
}

/// The weights in whole units, and whether they had more decimals than can be added up exactly.
fn as_decimals(
    weights: &[f64],
    vertex_count: usize,
) -> Result<(Scale, Vec<graph::Weight>, bool), TooHeavy> {
    let decimals_of =
        |weight: &f64| weight.to_string().split_once('.').map_or(0, |(_, rest)| rest.len());
    let wanted = weights.iter().map(decimals_of).max().unwrap_or(0);
    let mut sizes: Vec<_> =
        weights.iter().map(|weight| weight.abs()).filter(|&size| size > 0.0).collect();
    sizes.sort_unstable_by(f64::total_cmp);
    let heaviest = graph::heaviest_allowed(vertex_count) as f64;
    let room = sizes.last().map_or(0.0, |largest| (heaviest / largest).log10().floor());
    let decimals = wanted.min(room.max(0.0) as usize);
    if decimals < wanted
        && 10_f64.powi(-(decimals as i32)) > MOST_ROUNDING * sizes[(sizes.len() - 1) / 2]
    {
        return Err(TooHeavy);
    }
    let units =
        |weight| format!("{weight:.decimals$}").replace('.', "").parse().map_err(|_| TooHeavy);
    let units = weights.iter().map(units).collect::<Result<_, _>>()?;
    Ok((Scale::plain(decimals as u32), units, decimals < wanted))
}

//! The direction of each step: the subgradient, with momentum and a gain for each vertex and cluster.

use super::clusters::Hierarchy;
use crate::graph::Edge;
use crate::solve::cost::Cost;
use crate::solve::problem::Problem;

/// A smaller graph gets so many steps that it needs no clusters and no scales.
const CLUSTERED_FROM: usize = 250;
/// The share of the last direction that is kept at first.
const FIRST_MOMENTUM: f64 = 0.8;
/// More is kept as the zigzag narrows, up to a limit.
const MOMENTUM_PER_STEP: f64 = 1.0 / 2000.0;
const MOST_MOMENTUM: f64 = 0.95;
/// What a gain is multiplied by when the slope agrees with the direction, and when it does not.
const AGREED: f64 = 1.1;
const OPPOSED: f64 = 0.6;
/// The range of a vertex's gain, and of a cluster's, which upsets more when it is wrong.
const VERTEX_GAINS: [f64; 2] = [0.1, 100.0];
const CLUSTER_GAINS: [f64; 2] = [0.01, 10.0];
/// A heading that has faded below this is dropped, before it is so small as to slow the arithmetic.
const FADED: f64 = 1e-30;

pub struct Direction {
    vertices: Vec<Drift>,
    clusters: Vec<(Hierarchy, Vec<Drift>)>,
    /// The places that every tree leaves unused, if they are no more than a path's two. Then adding
    /// one amount to all penalties changes little, and they move freely with the lowest kept at 0.
    spare: Option<f64>,
    slopes: Vec<f64>,
    /// By vertex: the change in its penalty for a step of length 1.
    speeds: Vec<f64>,
}

/// How the penalty of one vertex, or those of a cluster, are moving.
#[derive(Clone, Copy)]
struct Drift {
    /// The recent slopes, the older ones fading.
    heading: f64,
    /// Grows while the slope keeps its sign, so that a penalty with far to go gets there.
    gain: f64,
    scale: f64,
}

impl Direction {
    pub fn new(problem: &Problem, mst: &[Edge]) -> Self {
        let count = problem.vertex_count();
        let (vertices, slopes) = (vec![Drift::new(1.0); count], Vec::new());
        let plain =
            Self { vertices, clusters: Vec::new(), spare: None, slopes, speeds: Vec::new() };
        if count < CLUSTERED_FROM {
            return plain;
        }
        let above_lightest = |&edge: &Edge| Edge { weight: edge.weight - problem.lightest, ..edge };
        let mst: Vec<_> = mst.iter().map(above_lightest).collect();
        let mut lightest_at = vec![f64::MAX; count];
        for (edge, end) in mst.iter().flat_map(|edge| edge.ends().map(|end| (edge, end))) {
            lightest_at[end] = lightest_at[end].min(edge.weight as f64);
        }
        let mut weights: Vec<_> = mst.iter().map(|edge| edge.weight).collect();
        let typical = (*weights.select_nth_unstable(count / 2).1 + problem.granule) as f64;
        let with_drifts = |hierarchy: Hierarchy| {
            let drifts = hierarchy.scales.iter().copied().map(Drift::new).collect();
            (hierarchy, drifts)
        };
        let places: f64 = problem.caps.iter().copied().map(f64::from).sum();
        Self {
            vertices: lightest_at.iter().map(|own| Drift::new((own + typical) / 2.0)).collect(),
            clusters: [Hierarchy::of_gaps(&mst), Hierarchy::of_regions(&mst)]
                .map(with_drifts)
                .into(),
            spare: Some(places - 2.0 * mst.len() as f64).filter(|&spare| spare <= 2.0),
            ..plain
        }
    }

    /// Whether a step's length is a share of the weights around each vertex.
    pub fn has_scales(&self) -> bool {
        !self.clusters.is_empty()
    }

    /// Takes in the newest excesses. Gives the rise to expect from a step of length 1.
    pub fn turn(&mut self, penalties: &[Cost], excesses: &[i32], steps: usize) -> f64 {
        let momentum = (FIRST_MOMENTUM + steps as f64 * MOMENTUM_PER_STEP).min(MOST_MOMENTUM);
        let Self { vertices, clusters, spare, slopes, speeds } = self;
        let is_floored = |penalty: Cost| (penalty == Cost::ZERO) & spare.is_none();
        let slope = |(&excess, &penalty): (&i32, &Cost)| {
            f64::from(if is_floored(penalty) { excess.max(0) } else { excess })
        };
        slopes.clear();
        slopes.extend(excesses.iter().zip(penalties).map(slope));
        if let Some(spare) = *spare {
            let lowest = (0..slopes.len()).min_by_key(|&at| (penalties[at], excesses[at]));
            slopes[lowest.unwrap_or(0)] += spare;
        }
        let mut rise = 0.0;
        speeds.clear();
        speeds.extend(vertices.iter_mut().zip(&*slopes).zip(penalties).map(
            |((drift, &slope), &at)| {
                drift.follow(slope, momentum, VERTEX_GAINS);
                drift.heading =
                    if is_floored(at) & (drift.heading < 0.0) { 0.0 } else { drift.heading };
                rise += drift.speed() * drift.heading;
                drift.speed()
            },
        ));
        for (hierarchy, drifts) in clusters {
            let shared = hierarchy.pool(slopes, |cluster, slope| {
                let drift = &mut drifts[cluster];
                drift.follow(slope, momentum, CLUSTER_GAINS);
                rise += drift.speed() * drift.heading;
                drift.speed()
            });
            for (vertex, shared) in shared.enumerate() {
                // A vertex that needs no penalty gets none from its cluster.
                let is_idle = is_floored(penalties[vertex]) & (excesses[vertex] <= 0);
                speeds[vertex] += if is_idle { 0.0 } else { shared };
            }
        }
        rise.max(VERTEX_GAINS[0])
    }

    pub fn advance(&self, penalties: &mut [Cost], length: f64) {
        let mut lowest = Cost::MAX;
        for (penalty, speed) in penalties.iter_mut().zip(&self.speeds) {
            *penalty = penalty.saturating_add(Cost((length * speed) as i64));
            lowest = lowest.min(*penalty);
        }
        let floor = if self.spare.is_some() { lowest } else { Cost::ZERO };
        for penalty in penalties {
            *penalty = Cost(penalty.0.saturating_sub(floor.0)).as_penalty();
        }
    }
}

impl Drift {
    fn new(scale: f64) -> Self {
        Self { heading: 0.0, gain: 1.0, scale }
    }

    /// Written to compile without branches: the signs are as good as random.
    #[inline]
    fn follow(&mut self, slope: f64, momentum: f64, [least, most]: [f64; 2]) {
        let agreement = slope * self.heading;
        let change = [OPPOSED, 1.0, AGREED];
        let change = change[1 + usize::from(agreement > 0.0) - usize::from(agreement < 0.0)];
        self.gain = (self.gain * change).clamp(least, most);
        let heading = momentum * self.heading + slope;
        self.heading = if heading.abs() < FADED { 0.0 } else { heading };
    }

    #[inline]
    fn speed(&self) -> f64 {
        self.scale * self.gain * self.heading
    }
}

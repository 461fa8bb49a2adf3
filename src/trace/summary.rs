//! How a run ended.

use crate::graph::{Edge, Scale, Vertex, Weight};

/// The stages in the order they run. Joining a leftover forest is the start of `Paper`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Stage {
    Kruskal,
    Paper,
    Improve,
    Prove,
}

impl Stage {
    pub const ALL: [Self; 4] = [Self::Kruskal, Self::Paper, Self::Improve, Self::Prove];

    /// The `--method` that ends with this stage.
    pub fn method_name(self) -> &'static str {
        match self {
            Self::Kruskal => "kruskal",
            Self::Paper => "paper",
            Self::Improve => "improve",
            Self::Prove => "exact",
        }
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Summary {
    /// The last stage that was asked for.
    pub method: Stage,
    pub status: Status,
    /// The final tree's weight, if there is a tree.
    pub weight: Option<Weight>,
    /// No tree within the limits weighs less. `None` when it is proved that no tree exists.
    pub lower_bound: Option<Weight>,
    /// `None` for a disconnected graph.
    pub mst: Option<Mst>,
    /// The weight after Kruskal's pass, if that gave a tree.
    pub kruskal: Option<Weight>,
    /// `None` if the paper's stage did not run.
    pub paper: Option<PaperResult>,
    /// Why the run ended early, if it did.
    pub stopped: Option<Stopped>,
    /// What would help, where no tree exists.
    pub remedy: Option<Remedy>,
}

/// The minimum spanning tree with no limits.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Mst {
    pub weight: Weight,
    pub largest_degree: u32,
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct PaperResult {
    /// `None` if joining failed.
    pub weight: Option<Weight>,
    pub joins: usize,
    /// The k of each k-opt swap that was kept.
    pub swaps: Vec<u8>,
    /// Whether the stage was stopped before the method had run its course.
    pub is_cut_short: bool,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Status {
    Optimal(Proof),
    /// A tree, with no proof that it is the lightest.
    Feasible,
    Infeasible(Obstacle),
    /// No tree was found, and nothing was proved.
    Unknown,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Proof {
    /// The tree weighs no more than the unconstrained MST.
    MatchesMst,
    /// A lower bound rose to the tree's weight.
    Bound(BoundSource),
    /// The steps of the run show it, by penalties and Kruskal's algorithm in each case.
    Replayed { cases: usize },
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum BoundSource {
    /// Lagrangian relaxation: an MST under penalties on `penalised` crowded vertices.
    Penalties { penalised: usize },
    /// Given the bound, only `kept` of the graph's edges could be in a lighter tree. The bound
    /// itself may not have risen.
    Elimination { kept: usize },
    /// Of the `kept` edges that such penalties leave, those round the limits were decided exactly.
    Places { kept: usize },
    /// A linear program in which edges may be taken in part, tightened by `cuts` inequalities.
    LinearProgram { cuts: usize },
    /// Branch and bound, after this many subproblems.
    Branching { nodes: u64 },
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Obstacle {
    /// The graph's parts, each ascending.
    Disconnected(Vec<Vec<Vertex>>),
    /// This vertex may have no edge at all.
    ZeroLimit(Vertex),
    /// A tree has `needed` edge ends, but the limits and the graph's degrees allow only `allowed`.
    TooFewEnds {
        needed: u64,
        allowed: u64,
    },
    /// Without `vertices` the graph falls into `parts`, too many to join with the `allowed` edges
    /// that their limits add up to.
    Separator {
        vertices: Vec<Vertex>,
        parts: Vec<Vec<Vertex>>,
        allowed: u64,
    },
    RequiredAndForbidden([Vertex; 2]),
    /// These required edges form a cycle, in order.
    RequiredCycle(Vec<Edge>),
    /// More of the required edges meet at this vertex than its limit allows.
    TooManyRequired(Vertex),
    /// The search ruled out every tree.
    Exhausted,
}

/// A change that gets round an [`Obstacle`].
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Remedy {
    Limits {
        /// Each with its new limit, highest first.
        raised: Vec<(Vertex, u32)>,
        /// Whether no smaller rise in all could do.
        is_least: bool,
        /// Whether a tree was found under these limits.
        is_enough: bool,
    },
    /// The least maximum weight that leaves the graph connected.
    MaxWeight(Weight),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stopped {
    TimeLimit,
    Interrupted,
}

impl Stopped {
    /// The word used in exports.
    pub fn name(self) -> &'static str {
        match self {
            Self::TimeLimit => "time_limit",
            Self::Interrupted => "interrupted",
        }
    }
}

impl Status {
    /// The word used in exports.
    pub fn name(&self) -> &'static str {
        match self {
            Self::Optimal(_) => "optimal",
            Self::Feasible => "feasible",
            Self::Infeasible(_) => "infeasible",
            Self::Unknown => "unknown",
        }
    }
}

/// The most that `weight` can lie above an optimum of at least `bound`, in percent of that
/// optimum. `None` unless the bound is positive, since a percentage would then mislead.
pub fn percent_above(scale: Scale, weight: Weight, bound: Weight) -> Option<f64> {
    let (weight, bound) = (scale.exact(weight), scale.exact(bound));
    (bound > 0).then(|| 100.0 * (weight - bound) as f64 / bound as f64)
}

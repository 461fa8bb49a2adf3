//! Lagrangian relaxation of the degree limits.
//!
//! Charge each vertex a penalty for every tree edge it has, and refund it for as many edges as its
//! limit allows. A tree within the limits is never charged more than it is refunded, so the MST
//! under these costs, less the refunds, is a lower bound. Subgradient steps raise the penalties of
//! crowded vertices and lower the others'. All sums are exact integers.

mod bottleneck;
mod clusters;
mod direction;
mod numbering;
mod pricing;
mod spanning;
mod step_size;

pub use bottleneck::{Bottlenecks, IRREPLACEABLE};
use numbering::Numbering;
pub use pricing::{Priced, Pricer};
use spanning::Spanner;
use step_size::StepSize;

use super::Control;
use super::cost::Cost;
use super::lists::Lists;
use super::problem::Problem;
use crate::graph::{Edge, Vertex, Weight, degrees, total_weight};
use crate::trace::Stopped;

/// How many edges of least reduced cost each vertex lists.
const SHORTLIST: usize = 6;
/// How many of them become candidates even though the tree has no need of them yet.
const PROMISING: usize = 4;
/// A long first climb stops after this many steps to take in the edges that the penalties have made
/// cheap. On the lightest edges alone it would climb toward the wrong top.
const FIRST_PRICING: u64 = 35;
/// It ends early, so that a tree can be built, once a lap of so many steps gains less than one part
/// in [`WORTH_A_LAP`].
const LAP: u64 = 20;
const WORTH_A_LAP: i128 = 2000;
/// A smaller listed graph is priced until nothing changes, which keeps its shortlists exact.
const REPRICED_BELOW: usize = 5000;
/// If more than one vertex in so many may have missed an edge, all are priced again.
const FEW_DOUBTFUL: usize = 8;

/// Penalties whose bound holds for the whole graph.
pub struct Relaxation {
    pub penalties: Vec<Cost>,
    /// The MST under the penalties.
    pub tree: Vec<Edge>,
    /// The lower bound, in steps of cost.
    pub value: i128,
}

impl Relaxation {
    /// `tree` must be the MST of the whole graph under `penalties`.
    pub fn of(problem: &Problem, penalties: Vec<Cost>, tree: Vec<Edge>) -> Self {
        let charged: i128 =
            tree.iter().map(|&edge| i128::from(problem.cost(edge, &penalties))).sum();
        let refund = |(&cap, &penalty): (&u32, &Cost)| i128::from(cap) * i128::from(penalty);
        let value = charged - problem.caps.iter().zip(&penalties).map(refund).sum::<i128>();
        Self { penalties, tree, value }
    }

    pub fn bound(&self, problem: &Problem) -> Weight {
        problem.round_up(self.value, problem.resolution.steps())
    }
}

/// The search for good penalties. It climbs on a sparse set of candidate edges.
pub struct Ascent<'a> {
    problem: &'a Problem<'a>,
    /// The fields below that are not public are in these local numbers.
    numbering: Numbering,
    caps: Vec<u32>,
    spanner: Spanner,
    penalties: Vec<Cost>,
    tree: Vec<Edge>,
    /// How far each vertex is over its cap in `tree`.
    excess: Vec<i32>,
    step_size: StepSize,
    best_penalties: Vec<Cost>,
    best_value: i128,
    /// The lightest tree met on the way that happened to keep the limits.
    pub found: Option<Vec<Edge>>,
    /// From the last [`Self::settle`]: each vertex's edges of least reduced cost.
    pub shortlists: Lists<Priced>,
}

impl<'a> Ascent<'a> {
    /// `candidates` must connect the graph.
    pub fn new(problem: &'a Problem<'a>, candidates: impl IntoIterator<Item = Edge>) -> Self {
        let numbering = Numbering::new(problem.graph);
        let mut spanner = Spanner::new(problem, &numbering);
        spanner.include(candidates.into_iter().map(|edge| numbering.to_local(edge)));
        let mut tree = Vec::new();
        spanner.span(problem.resolution, &vec![Cost::ZERO; problem.vertex_count()], &mut tree);
        // A vertex of cap 1, or filled by required edges, starts so dear that it takes no other.
        let range = (problem.heaviest - problem.lightest + 1) * problem.resolution;
        let required = degrees(problem.vertex_count(), problem.graph.required().iter().copied());
        let start = |(&cap, required): (&u32, u32)| match cap <= required.max(1) {
            true => (range * 4).min(Cost::DEAREST),
            false => Cost::ZERO,
        };
        let penalties: Vec<_> = problem.caps.iter().zip(required).map(start).collect();
        let (penalties, caps) = (numbering.by_local(&penalties), numbering.by_local(&problem.caps));
        Self {
            problem,
            step_size: StepSize::new(problem, &tree),
            numbering,
            caps,
            spanner,
            best_penalties: penalties.clone(),
            penalties,
            tree,
            excess: Vec::new(),
            best_value: i128::MIN,
            found: None,
            shortlists: Lists::default(),
        }
    }

    /// Climbs from `penalties`, not from nothing.
    pub fn start_from(&mut self, penalties: &[Cost]) {
        self.penalties = self.numbering.by_local(penalties);
        self.best_penalties.copy_from_slice(&self.penalties);
    }

    /// Goes on from the best penalties so far, with those `given` in weight put in their place.
    pub fn jump_to(&mut self, given: Vec<(Vertex, f64)>) {
        let mut penalties = self.numbering.by_vertex(&self.best_penalties);
        for (vertex, penalty) in given {
            penalties[vertex] = self.problem.resolution.unit().scaled(penalty).as_penalty();
        }
        self.penalties = self.numbering.by_local(&penalties);
    }

    /// Roughly the nanoseconds that one step takes.
    pub fn work_per_step(&self) -> u64 {
        12 * self.spanner.candidate_count() as u64 + 30 * self.penalties.len() as u64
    }

    pub fn has_converged(&self) -> bool {
        self.step_size.has_converged()
    }

    /// Takes up to `steps` steps toward `target`, the weight of the best tree known.
    pub fn climb(
        &mut self,
        steps: u64,
        target: Option<Weight>,
        control: &Control,
    ) -> Result<(), Stopped> {
        let resolution = self.problem.resolution.steps();
        let is_long_first = self.best_value == i128::MIN && steps >= 2 * FIRST_PRICING;
        let mut lap_value = i128::MIN;
        for step in 0..steps {
            control.check()?;
            let value = self.evaluate();
            let gap = match target {
                Some(target) => {
                    (i128::from(target) * resolution - value.max(self.best_value)) as f64
                }
                None => self.guessed_gap(),
            };
            self.step_size.observe(value, self.best_value, gap);
            if value > self.best_value {
                self.best_value = value;
                self.best_penalties.copy_from_slice(&self.penalties);
            }
            let reached = self.problem.round_up(self.best_value, resolution);
            if reached >= target.unwrap_or(self.problem.ceiling()) || self.has_converged() {
                break;
            }
            self.step_size.take(&mut self.penalties, &self.excess, gap);
            if is_long_first && step % LAP == 0 {
                let gain = self.best_value.saturating_sub(lap_value);
                if step > 2 * FIRST_PRICING && gain < self.best_value.abs() / WORTH_A_LAP {
                    break;
                }
                lap_value = self.best_value;
            }
            if is_long_first && step == FIRST_PRICING && self.lacks_edges() {
                // The penalties on the way are what matters here, not the best so far.
                self.best_penalties.copy_from_slice(&self.penalties);
                self.settle(control)?;
            }
        }
        Ok(())
    }

    /// Whether more than a tenth of the graph's edges are not candidates.
    fn lacks_edges(&self) -> bool {
        10 * (self.spanner.candidate_count() as u64) < 9 * self.problem.graph.edge_count()
    }

    /// With no tree to aim for: an average edge's worth for each edge too many.
    fn guessed_gap(&self) -> f64 {
        let spread =
            total_weight(&self.tree) as f64 / self.tree.len() as f64 - self.problem.lightest as f64;
        let too_many: i32 = self.excess.iter().map(|&excess| excess.max(0)).sum();
        f64::from(too_many.max(1)) * (spread + 1.0) * self.problem.resolution.steps() as f64
    }

    /// The bound that the current penalties give among the candidates.
    fn evaluate(&mut self) -> i128 {
        self.spanner.span(self.problem.resolution, &self.penalties, &mut self.tree);
        self.excess.clear();
        self.excess.extend(self.caps.iter().map(|&cap| -(cap as i32)));
        self.tree.iter().flat_map(|edge| edge.ends()).for_each(|end| self.excess[end] += 1);
        let weight = total_weight(&self.tree);
        if self.excess.iter().all(|&excess| excess <= 0)
            && self.found.as_ref().is_none_or(|found| weight < total_weight(found))
        {
            self.found = Some(self.numbering.to_graph(&self.tree));
        }
        let charges = self.excess.iter().zip(&self.penalties);
        let charged: i128 =
            charges.map(|(&excess, &penalty)| i128::from(excess) * i128::from(penalty)).sum();
        i128::from(weight) * self.problem.resolution.steps() + charged
    }

    /// Lets the candidates hold `edges`. With a tree within the limits among them, the bound on
    /// the candidates cannot run away.
    pub fn include(&mut self, edges: impl IntoIterator<Item = Edge>) {
        self.spanner.include(edges.into_iter().map(|edge| self.numbering.to_local(edge)));
    }

    /// Checks the best penalties against every edge of the graph, taking in the edges it missed.
    pub fn settle(&mut self, control: &Control) -> Result<Relaxation, Stopped> {
        let climbing = std::mem::replace(&mut self.penalties, self.best_penalties.clone());
        let (believed, graph) = (self.best_value, self.problem.graph);
        let penalties = self.numbering.by_vertex(&self.penalties);
        // The vertices that may lack an edge that the tree needs; `None` for all. Another tree
        // only raises reduced costs, so a vertex that has listed every negative one is done.
        let mut doubtful: Option<Vec<Vertex>> = None;
        let tree = loop {
            self.best_value = self.evaluate();
            let tree = self.numbering.to_graph(&self.tree);
            if doubtful.as_ref().is_some_and(Vec::is_empty) {
                break tree;
            }
            let pricer = Pricer::new(self.problem, &penalties, &tree);
            let (origins, lists) = match &doubtful {
                Some(origins) => (origins.clone(), pricer.best_at(origins, SHORTLIST, control)?),
                None => (graph.vertices().collect(), pricer.best_by_vertex(SHORTLIST, control)?),
            };
            let wanted = (0..origins.len()).flat_map(|at| {
                let is_wanted =
                    |&(rank, it): &(usize, &Priced)| rank < PROMISING || it.reduced < Cost::ZERO;
                lists[at].iter().enumerate().filter(is_wanted)
            });
            self.include(wanted.map(|(_, priced)| priced.edge));
            let is_exact = lists.items().iter().all(|priced| priced.reduced >= Cost::ZERO);
            let is_cut_off = |&at: &usize| {
                lists[at].get(SHORTLIST - 1).is_some_and(|it| it.reduced < Cost::ZERO)
            };
            let left: Vec<_> =
                (0..origins.len()).filter(is_cut_off).map(|at| origins[at]).collect();
            if doubtful.is_none() {
                self.shortlists = lists;
            }
            if is_exact {
                break tree;
            }
            let are_few = (graph.table().is_none() || penalties.len() >= REPRICED_BELOW)
                && FEW_DOUBTFUL * left.len() < penalties.len();
            doubtful = are_few.then_some(left);
        };
        if self.best_value == believed {
            self.penalties = climbing;
        } else {
            self.step_size.revive();
        }
        Ok(Relaxation { penalties, tree, value: self.best_value })
    }
}

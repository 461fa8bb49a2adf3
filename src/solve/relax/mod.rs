//! Lagrangian relaxation of the degree limits.
//!
//! Charge each vertex a penalty for every tree edge it has, and refund it for as many edges as its
//! limit allows. A tree within the limits is never charged more than it is refunded, so the MST
//! under these costs, less the refunds, is a lower bound. Subgradient steps raise the penalties of
//! crowded vertices and lower the others'. All sums are exact integers.

mod bottleneck;
mod pricing;
mod spanning;
mod step_size;

pub use bottleneck::{Bottlenecks, IRREPLACEABLE};
pub use pricing::{Priced, Pricer};
use spanning::Spanner;
use step_size::StepSize;

use super::Control;
use super::lists::Lists;
use super::problem::{Cost, DEAREST, Problem};
use crate::graph::{Edge, Weight, degrees, total_weight};
use crate::trace::Stopped;

/// How many edges of least reduced cost each vertex lists.
const SHORTLIST: usize = 8;

/// Penalties whose bound holds for the whole graph.
pub struct Relaxation {
    pub penalties: Vec<Cost>,
    /// The MST under the penalties.
    pub tree: Vec<Edge>,
    /// The lower bound, in steps of cost.
    pub value: i128,
    pub shortlists: Lists<Priced>,
}

impl Relaxation {
    pub fn bound(&self, problem: &Problem) -> Weight {
        problem.round_up(self.value, problem.resolution.into())
    }
}

/// The search for good penalties. It climbs on a sparse set of candidate edges.
pub struct Ascent<'a> {
    problem: &'a Problem<'a>,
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
}

impl<'a> Ascent<'a> {
    /// `candidates` must connect the graph.
    pub fn new(problem: &'a Problem<'a>, candidates: impl IntoIterator<Item = Edge>) -> Self {
        let mut spanner = Spanner::new(problem);
        spanner.include(problem, candidates);
        // A vertex of cap 1, or filled by required edges, starts so dear that it takes no other.
        let range = (problem.heaviest - problem.lightest + 1) * problem.resolution;
        let required = degrees(problem.vertex_count(), problem.graph.required().iter().copied());
        let start = |(&cap, required): (&u32, u32)| match cap <= required.max(1) {
            true => (4 * range).min(DEAREST),
            false => 0,
        };
        let penalties: Vec<_> = problem.caps.iter().zip(required).map(start).collect();
        Self {
            problem,
            spanner,
            best_penalties: penalties.clone(),
            penalties,
            tree: Vec::new(),
            excess: Vec::new(),
            step_size: StepSize::new(problem.vertex_count()),
            best_value: i128::MIN,
            found: None,
        }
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
        let resolution = i128::from(self.problem.resolution);
        for _ in 0..steps {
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
        }
        Ok(())
    }

    /// With no tree to aim for: an average edge's worth for each edge too many.
    fn guessed_gap(&self) -> f64 {
        let spread =
            total_weight(&self.tree) as f64 / self.tree.len() as f64 - self.problem.lightest as f64;
        let too_many: i32 = self.excess.iter().map(|&excess| excess.max(0)).sum();
        f64::from(too_many.max(1)) * (spread + 1.0) * self.problem.resolution as f64
    }

    /// The bound that the current penalties give among the candidates.
    fn evaluate(&mut self) -> i128 {
        self.spanner.span(self.problem, &self.penalties, &mut self.tree);
        self.excess.clear();
        self.excess.extend(self.problem.caps.iter().map(|&cap| -(cap as i32)));
        self.tree.iter().flat_map(|edge| edge.ends()).for_each(|end| self.excess[end] += 1);
        let weight = total_weight(&self.tree);
        if self.excess.iter().all(|&excess| excess <= 0)
            && self.found.as_ref().is_none_or(|found| weight < total_weight(found))
        {
            self.found = Some(self.tree.clone());
        }
        let charges = self.excess.iter().zip(&self.penalties);
        let charged: i128 =
            charges.map(|(&excess, &penalty)| i128::from(excess) * i128::from(penalty)).sum();
        i128::from(weight) * i128::from(self.problem.resolution) + charged
    }

    /// Lets the candidates hold `edges`. With a tree within the limits among them, the bound on
    /// the candidates cannot run away.
    pub fn include(&mut self, edges: impl IntoIterator<Item = Edge>) {
        self.spanner.include(self.problem, edges);
    }

    /// Checks the best penalties against every edge of the graph, taking in the edges it missed.
    pub fn settle(&mut self, control: &Control) -> Result<Relaxation, Stopped> {
        let climbing = std::mem::replace(&mut self.penalties, self.best_penalties.clone());
        let believed = self.best_value;
        loop {
            self.best_value = self.evaluate();
            let pricer = Pricer::new(self.problem, &self.penalties, &self.tree);
            let shortlists = pricer.best_by_vertex(SHORTLIST, control)?;
            let best =
                (0..self.penalties.len()).flat_map(|vertex| shortlists[vertex].iter().take(4));
            self.include(best.map(|priced| priced.edge));
            if shortlists.items().iter().all(|priced| priced.reduced >= 0) {
                let (penalties, tree) = (self.penalties.clone(), self.tree.clone());
                if self.best_value == believed {
                    self.penalties = climbing;
                } else {
                    self.step_size.revive();
                }
                return Ok(Relaxation { penalties, tree, value: self.best_value, shortlists });
            }
        }
    }
}

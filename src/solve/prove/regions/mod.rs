//! Proofs for large graphs in which few vertices are at their limit.
//!
//! There the trouble is local. The penalties are found region by region. Then the graph shrinks to a
//! kernel round the limits that matter; or, for a goal just above the bound, the edges left undecided
//! fall into regions. Each kernel or region is solved as a graph of its own.

mod ascent;
mod climb;
mod exact;
mod focusing;
mod kernel;
mod region;
mod splitting;

use std::sync::Arc;

use ascent::RegionalAscent;
use focusing::FirstFocus;

use super::reduce::reduced_cost_ceiling;
use crate::graph::{Edge, Weight, degrees};
use crate::solve::Run;
use crate::solve::cost::Cost;
use crate::solve::improve::{Guide, polished_tree};
use crate::solve::problem::Problem;
use crate::solve::relax::Relaxation;
use crate::trace::{Stage, Stopped, SwapKind};

/// A smaller graph is proved as a whole just as soon.
const LEAST_VERTICES: usize = 3000;
/// With more than this share of the vertices over their limit in the MST, little falls apart.
const MOST_OVERFULL: f64 = 0.15;
/// How far a penalty may move in one sweep, as a share of how much the MST's edges vary.
const WIDEST_RANGE: f64 = 0.4;
/// The candidates are priced anew after each batch of sweeps.
const MOST_BATCHES: u32 = 8;
const SWEEPS: usize = 4;
/// The widest range over this is a *fine* amount of cost. The penalties have settled once a sweep
/// gains only a few of those, and the first goal is as few above their bound.
const FINENESS: i64 = 500;
/// Once a goal this many times as far as the first has found no good tree, local search is tried.
const REPAIR_FROM: i64 = 16;
/// Each goal is this many times as far above the bound as the one before.
const GOAL_GROWTH: i64 = 4;
/// A gap of at most this many widest ranges lies at few enough places for a kernel.
const SMALL_GAP: i64 = 30;
/// A graph with at most this many edges for each vertex counts as sparse.
const SPARSE: u64 = 5;

pub fn is_promising(problem: &Problem, mst: &[Edge]) -> bool {
    let count = problem.vertex_count();
    let overfull = || {
        let degrees = degrees(count, mst.iter().copied());
        degrees.iter().zip(&problem.caps).filter(|(degree, cap)| degree > cap).count()
    };
    count >= LEAST_VERTICES
        && !problem.is_path()
        && overfull() as f64 <= MOST_OVERFULL * count as f64
}

/// Proves a graph without regions, given its MST.
pub type AsAWhole = fn(&mut Run, &Problem, &[Edge]) -> Result<(), Stopped>;

/// How a graph is taken apart, from the outermost in.
#[derive(Clone, Copy)]
enum Scheme {
    LikelyKernel,
    SmallestKernel,
    Regions,
}

/// Gives `run` what trees and bounds this way finds, and leaves the last relaxation in `latest`.
/// `guide` repairs the penalised tree, should the first goals give none.
pub fn prove(
    run: &mut Run,
    problem: &Problem,
    (mst, guide): (&[Edge], Arc<Guide>),
    as_a_whole: AsAWhole,
    latest: &mut Option<Relaxation>,
) -> Result<(), Stopped> {
    let penalties = vec![Cost::ZERO; problem.vertex_count()];
    let decomposer = Decomposer::new(problem, mst, penalties, as_a_whole);
    decomposer.prove(run, Scheme::LikelyKernel, Some(guide), latest)
}

/// Goes on from penalties that the ordinary ascent can raise no further, if little gap is left. That
/// is local too, however many limits bind.
pub fn resume(
    run: &mut Run,
    problem: &Problem,
    (Relaxation { penalties, tree, value }, guide): (&Relaxation, Arc<Guide>),
    as_a_whole: AsAWhole,
    latest: &mut Option<Relaxation>,
) -> Result<(), Stopped> {
    let decomposer = Decomposer::new(problem, tree, penalties.clone(), as_a_whole);
    let gap = reduced_cost_ceiling(problem, *value, run.cutoff(problem));
    if gap / SMALL_GAP > decomposer.widest {
        return Ok(());
    }
    decomposer.prove(run, Scheme::SmallestKernel, Some(guide), latest)
}

/// Kernels from poor penalties, which leave them much to do even on a small graph.
#[cfg(test)]
pub fn by_kernels_alone(run: &mut Run, problem: &Problem, mst: &[Edge], as_a_whole: AsAWhole) {
    let spread = widest_range(problem, mst);
    let penalty =
        |vertex: crate::graph::Vertex| match run.limits.cap(vertex) <= problem.caps[vertex] {
            true => spread * i64::from(vertex.0 % 4),
            false => Cost::ZERO,
        };
    let penalties = problem.graph.vertices().map(penalty).collect();
    let mut decomposer = Decomposer::new(problem, mst, penalties, as_a_whole);
    assert_eq!(decomposer.ascent.price(decomposer.ceiling, run.control), Ok(true));
    decomposer.by_kernels(run, FirstFocus::Failing, None, Scheme::Regions).unwrap();
}

/// What solves the kernels or the regions of a graph.
fn inner(
    scheme: Scheme,
    as_a_whole: AsAWhole,
) -> impl Fn(&mut Run, &Problem, &[Edge], Option<Vec<Cost>>) -> Result<(), Stopped> {
    move |run, problem, mst, penalties| {
        if let Some(penalties) = penalties {
            Decomposer::new(problem, mst, penalties, as_a_whole)
                .prove(run, scheme, None, &mut None)?;
        }
        if run.is_settled(problem) { Ok(()) } else { as_a_whole(run, problem, mst) }
    }
}

struct Decomposer<'a> {
    problem: &'a Problem<'a>,
    ascent: RegionalAscent<'a>,
    widest: Cost,
    fine: Cost,
    /// The candidates are the edges with a reduced cost below this.
    ceiling: Cost,
    as_a_whole: AsAWhole,
}

impl<'a> Decomposer<'a> {
    fn new(problem: &'a Problem, mst: &[Edge], penalties: Vec<Cost>, as_a_whole: AsAWhole) -> Self {
        let widest = widest_range(problem, mst);
        let is_sparse = problem.graph.edge_count() <= SPARSE * problem.vertex_count() as u64;
        Self {
            problem,
            ascent: RegionalAscent::new(problem, mst, penalties),
            widest,
            fine: (widest / FINENESS).max(problem.granule * problem.resolution),
            ceiling: if is_sparse { Cost::DEAREST } else { widest * 2 },
            as_a_whole,
        }
    }

    fn prove(
        mut self,
        run: &mut Run,
        scheme: Scheme,
        guide: Option<Arc<Guide>>,
        latest: &mut Option<Relaxation>,
    ) -> Result<(), Stopped> {
        let is_priced = self.settle(run, latest)?
            && match scheme {
                Scheme::LikelyKernel => self.by_kernels(
                    run,
                    FirstFocus::Likely(self.fine),
                    None,
                    Scheme::SmallestKernel,
                )?,
                Scheme::SmallestKernel => {
                    self.by_kernels(run, FirstFocus::Failing, guide.as_ref(), Scheme::Regions)?
                }
                Scheme::Regions => true,
            };
        if is_priced { self.by_regions(run, guide) } else { Ok(()) }
    }

    /// Sweeps and prices until the value stops rising. False if the candidates are too many.
    fn settle(&mut self, run: &mut Run, latest: &mut Option<Relaxation>) -> Result<bool, Stopped> {
        let (problem, ascent) = (self.problem, &mut self.ascent);
        if !ascent.price(self.ceiling, run.control)? {
            return Ok(false);
        }
        for batch in 0..MOST_BATCHES {
            ascent.widen(self.widest / (1 << (batch / 2)));
            (1..SWEEPS).try_for_each(|_| ascent.sweep(run.control))?;
            let before = ascent.value();
            ascent.sweep(run.control)?;
            let believed = ascent.value();
            if !ascent.price(self.ceiling, run.control)? {
                return Ok(false);
            }
            run.enter(Stage::Prove);
            run.offer(problem, ascent.tree.clone(), SwapKind::Penalties);
            run.raise_by_penalties(problem, latest.insert(ascent.relaxation()));
            let change = (believed - before).abs() + believed - ascent.value();
            if change < (self.fine * GOAL_GROWTH).into() {
                break;
            }
        }
        Ok(true)
    }

    /// Makes candidates of the edges below `needed`, and then of all below `wanted`. False if they
    /// are too many.
    fn cover(&mut self, run: &Run, needed: Cost, wanted: Cost) -> Result<bool, Stopped> {
        if needed <= self.ceiling {
            return Ok(true);
        }
        self.ceiling = wanted;
        Ok(needed <= wanted && self.ascent.price(wanted, run.control)?)
    }

    /// The reduced cost below which are the edges of the best tree, and of every one below `goal`.
    fn needed_for(&self, run: &Run, goal: Weight) -> Cost {
        let kept_below = goal + if Some(goal) == run.weight() { self.problem.granule } else { 0 };
        reduced_cost_ceiling(self.problem, self.ascent.value(), kept_below)
    }

    /// False if the candidates became too many.
    fn by_kernels(
        &mut self,
        run: &mut Run,
        first: FirstFocus,
        guide: Option<&Arc<Guide>>,
        next: Scheme,
    ) -> Result<bool, Stopped> {
        let (problem, finish) = (self.problem, &inner(next, self.as_a_whole));
        if run.is_settled(problem) {
            return Ok(true);
        }
        run.control.check()?;
        let (mut margin, mut focus) = (self.widest * 2, first.of(problem, &self.ascent));
        while focusing::reach(run, problem, (&self.ascent, margin), &mut focus, guide, finish)?
            && !run.is_settled(problem)
        {
            let gap = self.needed_for(run, run.cutoff(problem));
            let wider = (margin * 2).as_penalty().min(gap);
            if wider <= std::mem::replace(&mut margin, wider) {
                break;
            }
            if !self.cover(run, margin, margin)? {
                return Ok(false);
            }
        }
        Ok(true)
    }

    fn by_regions(&mut self, run: &mut Run, mut guide: Option<Arc<Guide>>) -> Result<(), Stopped> {
        let (problem, finish) = (self.problem, &inner(Scheme::Regions, self.as_a_whole));
        let bound = problem.round_up(self.ascent.value(), problem.resolution.steps());
        let mut margin =
            self.fine * GOAL_GROWTH / problem.resolution / problem.granule * problem.granule;
        while !run.is_settled(problem) {
            let known = run.lower_bound().map_or(bound, |known| known.max(bound));
            let goal = known.saturating_add(margin).min(run.cutoff(problem));
            let needed = self.needed_for(run, goal);
            if !self.cover(run, needed, (needed.as_penalty() * GOAL_GROWTH).as_penalty())? {
                break;
            }
            let (reduction, ascent) = (self.ascent.reduction(needed, run.control)?, &self.ascent);
            let goes_on =
                splitting::reach(run, problem, &ascent.penalties, reduction, goal, finish)?;
            let is_far = goal + GOAL_GROWTH * margin < run.cutoff(problem);
            let is_overdue = goal - bound > self.fine * REPAIR_FROM / problem.resolution;
            if let Some(guide) = guide.take_if(|_| is_far && (!goes_on || is_overdue)) {
                let (tree, _) = polished_tree(problem, &guide, ascent.by_cost(), run.control);
                run.offer(problem, tree, SwapKind::Penalties);
            }
            if !goes_on {
                break;
            }
            margin = margin.saturating_mul(GOAL_GROWTH);
        }
        Ok(())
    }
}

fn widest_range(problem: &Problem, mst: &[Edge]) -> Cost {
    let chosen = mst.iter().filter(|&&edge| !problem.graph.is_required(edge));
    let mut weights: Vec<_> = chosen.map(|edge| edge.weight).collect();
    weights.sort_unstable();
    let quartile = |which: usize| weights.get(weights.len() * which / 4).copied().unwrap_or(0);
    let spread = (quartile(3) - quartile(1)).max(problem.granule);
    (spread * problem.resolution).scaled(WIDEST_RANGE) + Cost::STEP
}

//! Prove: eliminate edges by reduced cost, then branch and cut on what is left.

mod blocks;
mod branch;
mod clusters;
mod core;
mod dive;
mod dominoes;
mod frontier;
mod ids;
mod inequality;
mod odd_sums;
mod parallel;
mod pieces;
mod program;
mod pseudocost;
mod record;
mod reduce;
mod regions;
mod separate;
mod simplex;
mod subtours;
mod support;
#[cfg(test)]
mod tests;
#[cfg(test)]
pub mod unaided;
mod worker;
mod zero_half;

use self::core::Core;
use branch::Brancher;
use record::ProofLog;
use reduce::{Reduction, reduce};
use worker::Worker;

use super::Run;
use super::improve::{self, Improver};
use super::problem::Problem;
use super::relax::Relaxation;
use crate::certificate;
use crate::graph::Edge;
use crate::trace::{BoundSource, Stage, Step, Stopped, SwapKind};

/// A larger core takes the simplex too long for one solution to be of use.
const MOST_COMPONENTS: usize = 6000;

/// Runs until the bound meets the best tree, or passes every possible tree.
/// If it goes by regions, it leaves their penalties in `regional`.
pub fn run(
    run: &mut Run,
    problem: &Problem,
    improver: &mut Improver,
    mst: &[Edge],
    regional: &mut Option<Relaxation>,
) -> Result<(), Stopped> {
    if !run.is_settled(problem) && regions::is_promising(problem, mst) {
        regions::prove(run, problem, (mst, improver.guide()), region, regional)?;
    } else if problem.vertex_count() > MOST_COMPONENTS && !problem.is_path() {
        while !run.is_settled(problem) && improver.is_climbing() && !improver.is_done(run.method) {
            improver.round(run)?;
        }
        if let Some(relaxation) = improver.relaxation().filter(|_| !run.is_settled(problem)) {
            regions::resume(run, problem, (relaxation, improver.guide()), region, regional)?;
        }
    }
    as_a_whole(run, problem, improver)
}

fn region(run: &mut Run, problem: &Problem, mst: &[Edge]) -> Result<(), Stopped> {
    let mut improver = improve::start(run, problem, mst)?;
    as_a_whole(run, problem, &mut improver)
}

fn as_a_whole(run: &mut Run, problem: &Problem, improver: &mut Improver) -> Result<(), Stopped> {
    improver.run(run)?;
    while !run.is_settled(problem) {
        let cutoff = run.cutoff(problem);
        let reduction = match improver.relaxation() {
            Some(relaxation) => reduce(problem, relaxation, cutoff, run.control)?,
            None => None,
        };
        let is_small = |it: &Reduction| problem.vertex_count() - it.fixed.len() <= MOST_COMPONENTS;
        match reduction.filter(|it| !it.is_possible || is_small(it)) {
            Some(reduction) => search(run, problem, improver, reduction)?,
            None => improver.round(run)?,
        }
    }
    Ok(())
}

/// Searches what the improver's relaxation has been reduced to.
fn search(
    run: &mut Run,
    problem: &Problem,
    improver: &mut Improver,
    reduction: Reduction,
) -> Result<(), Stopped> {
    let Some(relaxation) = improver.relaxation() else { return Ok(()) };
    run.enter(Stage::Prove);
    let elimination = BoundSource::Elimination { kept: reduction.edges_left() };
    let mut steps = Vec::new();
    if run.is_certified() {
        steps = reduction.steps(problem, run.limits, &relaxation.penalties);
    }
    if !reduction.is_possible || reduction.open.is_empty() {
        if reduction.is_possible {
            run.offer(problem, reduction.fixed, SwapKind::Branching);
        }
        run.raise_bound(problem, run.cutoff(problem), elimination);
        steps.push(certificate::Step::Closed);
        run.certify_bound(problem, || steps);
        return Ok(());
    }
    let core = &Core::new(problem, relaxation, reduction);
    let (bound, cutoff) = (run.lower_bound().unwrap_or_default(), run.cutoff(problem));
    run.report(Step::Bound(bound, elimination));
    let worker =
        Worker::new(problem, core, improver.guide(), run.edges(), cutoff, run.control.seed());
    let (record, mut raised) = (ProofLog::new(run.is_certified()), None);
    let lead = Brancher::new(worker, bound, record.clone());
    let ended = parallel::search(run, problem, improver, lead, &mut raised);
    if let Some(bound) = raised.filter(|_| raised == run.lower_bound()) {
        run.certify_bound(problem, || {
            steps.extend(record.steps(core, bound, problem.granule));
            steps
        });
    }
    ended
}

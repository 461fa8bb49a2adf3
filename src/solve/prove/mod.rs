//! Prove: eliminate edges by reduced cost, then branch and cut on what is left.

mod branch;
mod choose;
mod clusters;
mod constraint;
mod core;
mod cycles;
mod dive;
mod frontier;
mod parallel;
mod parity;
mod program;
mod reduce;
mod separate;
mod simplex;
mod support;
#[cfg(test)]
pub mod unaided;
mod worker;

use self::core::Core;
use branch::Brancher;
use reduce::{Reduced, reduce};
use worker::Worker;

use super::Run;
use super::improve::Improver;
use super::problem::Problem;
use crate::trace::{BoundSource, Stage, Step, Stopped, SwapKind};

/// A larger core takes the simplex too long for one solution to be of use.
const MOST_PARTS: usize = 6000;

/// Runs until the bound meets the best tree, or passes every possible tree.
pub fn run(run: &mut Run, problem: &Problem, improver: &mut Improver) -> Result<(), Stopped> {
    while !run.is_settled(problem) {
        let cutoff = run.cutoff(problem);
        let reduced = match improver.relaxation() {
            Some(relaxation) => reduce(problem, relaxation, cutoff, run.control)?,
            None => (Reduced::TooLarge, 0),
        };
        match reduced {
            (Reduced::Impossible, kept) => {
                run.enter(Stage::Prove);
                run.raise_bound(problem, cutoff, BoundSource::Elimination { kept });
            }
            (Reduced::Core(core), kept) if core.part_count() <= MOST_PARTS => {
                run.enter(Stage::Prove);
                search(run, problem, improver, &core, kept)?;
            }
            _ => improver.round(run)?,
        }
    }
    Ok(())
}

fn search(
    run: &mut Run,
    problem: &Problem,
    improver: &mut Improver,
    core: &Core,
    kept: usize,
) -> Result<(), Stopped> {
    let elimination = BoundSource::Elimination { kept };
    if core.links.is_empty() {
        run.offer(problem, core.fixed.clone(), SwapKind::Branching);
        run.raise_bound(problem, run.cutoff(problem), elimination);
        return Ok(());
    }
    let bound = run.lower_bound().unwrap_or_default();
    run.report(Step::Bound(bound, elimination));
    let worker = Worker::new(problem, core, improver.guide(), run.edges(), run.cutoff(problem));
    parallel::search(run, problem, improver, Brancher::new(worker, bound))
}

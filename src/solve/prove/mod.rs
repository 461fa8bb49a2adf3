//! Prove: eliminate edges by reduced cost, then branch and cut on what is left.

mod branch;
mod choose;
mod constraint;
mod core;
mod cycles;
mod parity;
mod program;
mod reduce;
mod separate;
mod simplex;
mod support;

use self::core::Core;
use branch::Brancher;
use reduce::{Reduced, reduce};

use super::Run;
use super::improve::Improver;
use super::problem::Problem;
use super::relax::tune;
use crate::trace::{BoundSource, Stage, Stopped, SwapKind};

/// The simplex keeps a dense inverse, which for a larger core is too slow to be of use.
const MOST_PARTS: usize = 2500;
/// The first stretch of branching, in about nanoseconds. Most proofs end within it.
const FIRST_STRETCH: u64 = 3_000_000;
const LONGEST_STRETCH: u64 = 500_000_000;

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
                return search(run, problem, improver, &core, kept);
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
    run.report(crate::trace::Step::Bound(bound, elimination));
    if tune("LOG", 0.0) > 0.0 {
        eprintln!("  core parts {} links {}", core.part_count(), core.links.len());
    }
    let mut brancher =
        Brancher::new(problem, core, improver.guide(), run.edges(), bound, run.cutoff(problem));
    let (control, mut stretch) = (run.control, FIRST_STRETCH);
    while !run.is_settled(problem) {
        // The second core goes on looking for lighter trees, which cut the search short.
        let (ended, searched) = if stretch == FIRST_STRETCH {
            (brancher.advance(stretch, control), None)
        } else {
            rayon::join(
                || brancher.advance(stretch, control),
                || Some(improver.explore(stretch, control)),
            )
        };
        if let Some(tree) = searched {
            run.offer(problem, tree, SwapKind::Search);
        }
        if let Some(tree) = brancher.found.take() {
            run.offer(problem, tree, SwapKind::Branching);
        }
        brancher.lower_cutoff(run.cutoff(problem));
        let (bound, source) = brancher.bound();
        run.raise_bound(problem, bound, source);
        ended?;
        stretch = (stretch + stretch / 2).min(LONGEST_STRETCH);
    }
    Ok(())
}

/// The optimum by branch and cut with no starting tree and no penalties, so that tests reach it on
/// graphs that the earlier stages would settle. `None` if the reductions alone settle it.
#[cfg(test)]
pub fn unaided(
    graph: &crate::graph::Graph,
    limits: &crate::graph::Limits,
    with_parity_cuts: bool,
) -> Option<(Option<crate::graph::Weight>, BoundSource)> {
    let control = &super::Control::new(std::time::Duration::MAX);
    let mst = super::kruskal::run(graph, limits, false).unconstrained;
    if super::obstacles::find(graph, limits, &mst).is_some() {
        return None;
    }
    let problem = Problem::new(graph, limits);
    let relaxation = super::relax::Ascent::new(&problem, mst.clone()).settle(control).unwrap();
    let cutoff = problem.ceiling();
    let (Reduced::Core(core), _) = reduce(&problem, &relaxation, cutoff, control).unwrap() else {
        return None;
    };
    core.links.first()?;
    let guide = super::improve::Guide::empty(graph.vertex_count()).into();
    let floor = crate::graph::total_weight(&mst);
    let mut brancher = Brancher::new(&problem, &core, guide, &[], floor, cutoff);
    if !with_parity_cuts {
        brancher.forgo_parity_cuts();
    }
    brancher.advance(u64::MAX / 2, control).unwrap();
    let (bound, source) = brancher.bound();
    Some(((bound < cutoff).then_some(bound), source))
}

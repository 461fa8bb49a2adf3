//! Shares the search between two threads, in stretches of counted work.
//!
//! The threads trade trees and subproblems only between stretches, so the result never depends on
//! which is faster, or on whether there are two.

use super::branch::Brancher;
use super::dive::Diver;
use crate::graph::Weight;
use crate::solve::Run;
use crate::solve::improve::Improver;
use crate::solve::problem::Problem;
use crate::trace::{Stopped, SwapKind};

/// The second thread never gives less of its time than this to finding trees.
const LEAST_HUNTING: f64 = 0.15;
/// That share shrinks by this factor with each stretch that finds none.
const HUNTING_DECAY: f64 = 0.7;
/// Of the hunting, this much goes to dives and the rest to local search.
const DIVING: f64 = 0.7;
/// A fresh start pays once the penalties alone have cut the gap by this factor.
const RESTART_FACTOR: Weight = 3;
/// In about nanoseconds. Most proofs end within the first stretch, which runs on one thread.
const FIRST_STRETCH: u64 = 4_000_000;
/// Stretches grow to this, after which trading late costs more than trading often.
const LONGEST_STRETCH: u64 = 200_000_000;
/// Building a tree from new penalties would hold up a shorter stretch.
const SUGGESTING_FROM: u64 = 8_000_000;

/// Runs until the bound meets the best tree or passes every possible tree, or until the penalties
/// have done so much better that a smaller core is worth a fresh start. Sets `raised` to each
/// bound that the search gives the run.
pub fn search(
    run: &mut Run,
    problem: &Problem,
    improver: &mut Improver,
    mut lead: Brancher,
    raised: &mut Option<Weight>,
) -> Result<(), Stopped> {
    let (control, mut stretch) = (run.control, FIRST_STRETCH);
    let (mut helper, mut diver): (Option<Brancher>, Option<Diver>) = (None, None);
    let gap = |run: &Run, bound| run.cutoff(problem) - bound;
    let first_bound = lead.bound();
    let first_gap = gap(run, first_bound);
    let mut ended = lead.advance(stretch, control);
    // The share of the second thread's time that goes to finding trees rather than to proving.
    let mut hunting = 1.0_f64;
    let mut suggested_at = first_bound;
    loop {
        let before = run.weight();
        let mut workers = vec![&mut lead.worker];
        workers.extend(helper.iter_mut().map(|helper| &mut helper.worker));
        workers.extend(diver.iter_mut().map(|diver| &mut diver.worker));
        for tree in workers.iter_mut().filter_map(|worker| worker.found.take()) {
            run.offer(problem, tree, SwapKind::Branching);
        }
        improver.hand_over(run);
        workers.into_iter().for_each(|worker| worker.lower_cutoff(run.cutoff(problem)));
        let bound = helper.iter().map(Brancher::bound).fold(lead.bound(), Ord::min);
        let source = lead.source(helper.as_ref().map_or(0, |helper| helper.splits));
        if run.raise_bound(problem, bound, source) {
            *raised = Some(bound);
        }
        if run.is_settled(problem) {
            return Ok(());
        }
        ended?;
        let by_penalties = run.lower_bound().filter(|&known| known > bound);
        if helper.is_none()
            && by_penalties.is_some_and(|known| gap(run, known) < first_gap / RESTART_FACTOR)
        {
            return Ok(());
        }

        if helper.is_none() && lead.frontier.len() > 0 {
            helper = Some(lead.helper());
        }
        if let Some(helper) = &mut helper {
            lead.frontier.share(&mut helper.frontier);
            hunting = if run.weight() == before {
                (HUNTING_DECAY * hunting).max(LEAST_HUNTING)
            } else {
                1.0
            };
            // A fresh dive has the newest cuts, and starts somewhere new.
            if let Some(start) =
                lead.current.as_ref().filter(|_| diver.as_ref().is_none_or(|diver| diver.dives > 0))
            {
                diver = Some(Diver::new(lead.worker.clone(), start, control.seed()));
            }
        }
        stretch = (stretch + stretch / 4).min(LONGEST_STRETCH);
        let hunt = (stretch as f64 * hunting) as u64;
        let dive = if diver.is_some() { (hunt as f64 * DIVING) as u64 } else { 0 };
        // Until the program passes the penalties' bound, raising that is the better use of the thread.
        // After that, each time the root's bound rises, its penalties are the ones to build a tree from.
        let is_at_root = helper.is_none();
        let mut climb =
            (is_at_root && improver.is_climbing() && bound == first_bound).then_some(stretch);
        if is_at_root && !problem.is_path() && stretch >= SUGGESTING_FROM && bound > suggested_at {
            improver.suggest(lead.worker.program.penalties());
            (suggested_at, climb) = (bound, Some(0));
        }
        let target = run.weight();
        let second = || {
            if let Some(work) = climb {
                return improver.climb(work, target, control);
            }
            improver.explore(hunt - dive, control);
            diver.iter_mut().try_for_each(|diver| diver.advance(dive, control))?;
            helper.iter_mut().try_for_each(|helper| helper.advance(stretch - hunt, control))
        };
        let (first, second) = rayon::join(|| lead.advance(stretch, control), second);
        ended = first.and(second);
    }
}

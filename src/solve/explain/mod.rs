//! Narrates a proof that a person can follow, on observed runs only.
//!
//! The solver's own proof is built for speed. A small graph gets another, found here once the
//! optimum is known: a few whole penalties, and cases where those fall short.

mod cases;
mod penalties;
#[cfg(test)]
mod tests;

use std::sync::Arc;

use super::Run;
use super::problem::Problem;
use super::relax::Relaxation;
use crate::graph::{Graph, Limits};
use crate::trace::{Event, Proof, ProofStep, Sketch, Stage, Step};

/// Beyond this many vertices nobody would redo a proof by hand.
const MOST_VERTICES: usize = 60;

/// Whether the event is a bound of the search that the narrated proof will replace.
pub fn is_superseded(graph: &Graph, event: &Event) -> bool {
    graph.vertex_count() <= MOST_VERTICES && matches!(event, Event::Step(_, Step::Bound(..)))
}

/// Called just before a run finishes that found no obstacle, with the run's relaxation if it made one.
pub fn narrate(run: &mut Run, penalties: Option<(&Problem, &Relaxation)>) {
    let is_wanted = run.is_observed() && run.method > Stage::Paper;
    if !is_wanted || *run.limits == Limits::Unlimited {
        return;
    }
    let is_small = (3..=MOST_VERTICES).contains(&run.graph.vertex_count());
    let optimum = run.weight().filter(|_| is_small && run.is_proved());
    let replay = optimum.and_then(|best| cases::prove(run.graph, run.limits, best, run.control));
    let steps = match replay.filter(|(steps, _)| steps.iter().all(adds_up)) {
        Some((steps, cases)) => {
            if let Some(proof @ Proof::Bound(_)) = run.proof_mut() {
                *proof = Proof::Replayed { cases };
            }
            steps
        }
        None => outline(run, penalties),
    };
    if !steps.is_empty() {
        run.enter(run.method);
    }
    steps.into_iter().for_each(|step| run.report(Step::Proof(step)));
}

/// Whether the step's sums stay true once the stand-ins of huge weights are shown at their worth.
fn adds_up(step: &ProofStep) -> bool {
    let ProofStep::Case(case, _) = step else { return true };
    let count = case.graph.vertex_count();
    case.graph.scale().huge.is_none_or(|huge| huge.can_add(&case.penalties, count))
}

/// The solver's own penalties, and what took the bound further.
fn outline(run: &mut Run, penalties: Option<(&Problem, &Relaxation)>) -> Vec<ProofStep> {
    let (Some(bound), Some(&mut Proof::Bound(source))) = (run.lower_bound(), run.proof_mut())
    else {
        return Vec::new();
    };
    let penalties = penalties.filter(|_| run.graph.scale().huge.is_none());
    let sketch = penalties.map(|(problem, relaxation)| sketch(problem, relaxation));
    let sketch = sketch.filter(|sketch| sketch.most_paid > 0.0).map(Arc::new);
    sketch.map(ProofStep::Sketch).into_iter().chain([ProofStep::Rest(bound, source)]).collect()
}

fn sketch(problem: &Problem, relaxation: &Relaxation) -> Sketch {
    let in_units = |cost: f64| cost / problem.resolution.steps() as f64;
    let penalties: Vec<_> = relaxation.penalties.iter().map(|&p| in_units(p.0 as f64)).collect();
    let most_paid = penalties.iter().zip(&problem.caps).map(|(p, &cap)| p * f64::from(cap)).sum();
    let (value, bound) = (in_units(relaxation.value as f64), relaxation.bound(problem));
    Sketch { penalties, most_paid, value, bound }
}

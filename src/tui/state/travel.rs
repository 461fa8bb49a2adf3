//! Where the keys that jump along the timeline lead.

use super::solver::Solver;
use crate::graph::Edge;
use crate::trace::{Case, CaseStep, Moment, ProofStep, Step, Timeline};
use crate::tui::keys::Way;

/// Swaps count as tiny until together they have closed this share of what was left to close.
const NOTABLE_SHARE: f64 = 0.1;

/// The nearest end of a whole swap or stage. A run of bounds counts as one, and so does a replay.
pub fn whole_swap(timeline: &Timeline, from: usize, way: Way) -> usize {
    let is_bound = |at| matches!(timeline.moment(at), Moment::Step(Step::Bound(..)));
    let is_stop = |&at: &usize| match timeline.moment(at) {
        Moment::Step(Step::Bound(..)) => at == timeline.last() || !is_bound(at + 1),
        Moment::Step(Step::Proof(ProofStep::Case(_, CaseStep::Keep(_)))) => false,
        Moment::Step(step) => step.closes_group(),
        _ => at == timeline.rows_read(),
    };
    match way {
        Way::Back => (timeline.rows_read()..from).rfind(is_stop).unwrap_or(0),
        Way::Forward => {
            let mut later = (from + 1).max(timeline.rows_read())..=timeline.last();
            later.find(is_stop).unwrap_or(timeline.last())
        }
    }
}

/// The nearest edge that Kruskal kept, end of a stage, or notable gain.
pub fn notable(solver: &Solver, from: usize, way: Way) -> usize {
    let timeline = &solver.timeline;
    let stops = timeline.kept_positions().chain([timeline.rows_read()]).chain(gains(solver));
    match way {
        Way::Back => stops.take_while(|&at| at < from).last().unwrap_or(0),
        Way::Forward => { stops }.find(|&at| at > from).unwrap_or(timeline.last()),
    }
}

/// The positions after Kruskal's pass that are worth stopping at, ascending.
fn gains(solver: &Solver) -> impl Iterator<Item = usize> {
    let timeline = &solver.timeline;
    let gap = |at| solver.weights.at(at).zip(solver.bounds.at(at)).map(|(w, b)| (w - b) as f64);
    let mut last_left = gap(timeline.rows_read()).unwrap_or(f64::INFINITY);
    let closing = timeline.steps().filter(|(_, _, step)| step.closes_group());
    closing.filter_map(move |(at, stage, step)| {
        // What is left to close: parts until there is a tree, then the gap to the bound.
        let (left, is_first_tree) = match step {
            Step::Joined { parts: parts @ 2.., .. } => (*parts as f64, false),
            _ => (gap(at).unwrap_or(last_left), gap(at).is_some() && gap(at - 1).is_none()),
        };
        let ends_stage = at == timeline.last() || timeline.stage_at(at + 1) != stage;
        let is_gain = left < last_left * (1.0 - NOTABLE_SHARE);
        (is_gain || is_first_tree || ends_stage).then(|| {
            last_left = left;
            at
        })
    })
}

/// The step that put `edge` where it is, else the first to touch it. From one such step, the next.
pub fn decision(timeline: &Timeline, edge: Edge, from: usize) -> Option<usize> {
    // An attempt that was undone decided nothing, except as seen from within it.
    let stands = |&at: &usize| match end_of_group(timeline, at) {
        Some((end, Step::Failed(..))) => (at..end).contains(&from),
        _ => true,
    };
    let decisions: Vec<_> = timeline.decisions(edge).filter(stands).collect();
    let index = match decisions.binary_search(&from) {
        Ok(index) => (index + 1) % decisions.len(),
        Err(later) => later.saturating_sub(1),
    };
    decisions.get(index).copied()
}

/// The step of the proof that assumed `edge`, ruled it out, or came to it in this case's replay.
pub fn decision_in_case(timeline: &Timeline, case: &Case, edge: Edge) -> Option<usize> {
    let is_barred_or_held = |other: &Case| {
        let barred = other.ruled_out.iter().map(|&(edge, _)| edge);
        barred.chain(other.held.iter().copied()).any(|settled| settled.ends() == edge.ends())
    };
    let decides = |(_, _, step): &(usize, _, &Step)| match step {
        Step::Proof(ProofStep::Case(other, CaseStep::Assume)) => {
            case.assumptions.starts_with(&other.assumptions) && is_barred_or_held(other)
        }
        Step::Proof(ProofStep::Case(other, CaseStep::Keep(index))) => {
            std::ptr::eq(&**other, case) && case.kept[*index] >= edge
        }
        _ => false,
    };
    timeline.steps().find(decides).map(|(position, ..)| position)
}

fn end_of_group(timeline: &Timeline, from: usize) -> Option<(usize, &Step)> {
    let step = |at| match timeline.moment(at) {
        Moment::Step(step) => Some((at, step)),
        _ => None,
    };
    (from..=timeline.last()).map_while(step).find(|(_, step)| step.closes_group())
}

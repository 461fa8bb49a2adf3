//! Which of a long run's steps a page shows.

use crate::trace::{CaseStep, Moment, ProofStep, Step, Timeline, Verdict};

/// What a step is worth to a reader. The least are left out first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Worth {
    /// An edge that Kruskal sets aside.
    Refusal,
    /// One edge of a swap, or of a replay in the proof.
    Detail,
    /// An edge that Kruskal keeps, a whole swap, or a bound.
    Gain,
    /// The start, the end of Kruskal's pass, the proof's argument and the result.
    Turn,
}

pub fn worth(timeline: &Timeline, position: usize) -> Worth {
    match timeline.moment(position) {
        _ if position == timeline.rows_read() || position == timeline.last() => Worth::Turn,
        Moment::Start => Worth::Turn,
        Moment::Required(_) | Moment::Row(_, Verdict::Kept) => Worth::Gain,
        Moment::RequiredRow(_) | Moment::Row(..) => Worth::Refusal,
        Moment::Step(Step::Proof(ProofStep::Case(_, CaseStep::Keep(_)))) => Worth::Detail,
        Moment::Step(Step::Proof(_)) => Worth::Turn,
        Moment::Step(step) if step.closes_group() => Worth::Gain,
        Moment::Step(_) => Worth::Detail,
    }
}

/// About `most` positions, ascending, and what was left out in words if anything was.
pub fn positions(timeline: &Timeline, most: usize) -> (Vec<usize>, Option<String>) {
    let mut kept = Vec::from_iter((0..=timeline.last()).map(|at| (at, worth(timeline, at))));
    let mut lost = Vec::new();
    for (least, what) in [
        (Worth::Refusal, "the edges that Kruskal sets aside"),
        (Worth::Detail, "the single edges of swaps and replays"),
    ] {
        let before = kept.len();
        kept.retain(|&(_, worth)| before <= most || worth > least);
        lost.extend((kept.len() < before).then(|| what.to_owned()));
    }
    let every = kept.len().div_ceil(most);
    lost.extend((every > 1).then(|| format!("all but one in {every} of the kept edges and swaps")));
    let thinned =
        kept.iter().enumerate().filter(|(i, step)| i % every == 0 || step.1 == Worth::Turn);
    let positions = Vec::from_iter(thinned.map(|(_, &(position, _))| position));
    let notice = (!lost.is_empty()).then(|| {
        let (shown, all, lost) = (positions.len(), timeline.last() + 1, lost.join("; "));
        format!(
            "This page has {shown} of {all} steps. Left out: {lost}. The trace command prints all."
        )
    });
    (positions, notice)
}

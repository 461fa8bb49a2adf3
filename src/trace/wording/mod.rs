//! Every position of a timeline in plain words, with the actual numbers.
//!
//! A step is written to fit a pane of about 38 columns by 9 lines.

mod aim;
mod ascii;
mod bound;
mod ending;
mod fault;
mod kruskal;
mod moves;
mod narrator;
mod obstacle;
mod outcome;
mod phrases;
mod proof;
mod terms;
#[cfg(test)]
mod tests;

pub use ascii::to_ascii;
pub use ending::{conclusion, gap_text, paper_moves_text, verdict};
pub use fault::fault_text;
use narrator::Narrator;
pub use outcome::sum_text;
pub use phrases::{
    cycle_text, edge_text, edges_text, limit_text, limits_text, pair_text, reason_text, stage_name,
};
pub use terms::{constraint_terms, terms};

use super::{Moment, Step, Timeline};
use crate::graph::{Graph, Limits};

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Narration {
    /// A few words, such as "Swap 1: edge out".
    pub title: String,
    pub paragraphs: Vec<String>,
    /// A whole sentence that starts with "Next:", where the following step is known.
    pub next: Option<String>,
}

/// What happened at `position`, which is at most `timeline.last()`, and why.
pub fn narrate(graph: &Graph, limits: &Limits, timeline: &Timeline, position: usize) -> Narration {
    let narrator = Narrator { graph, limits, timeline, position };
    let (title, paragraphs) = match timeline.moment(position) {
        Moment::Start => narrator.start(),
        Moment::Required(edge) => narrator.required(edge),
        Moment::RequiredRow(edge) => narrator.row(edge, None),
        Moment::Row(edge, verdict) => narrator.row(edge, Some(verdict)),
        Moment::Step(Step::Aim(plan)) => narrator.aim(plan),
        Moment::Step(Step::Proof(step)) => narrator.proof(step),
        Moment::Step(Step::Out(edge, reason)) => narrator.edge_out(*edge, *reason),
        Moment::Step(Step::In(edge, reason)) => narrator.edge_in(*edge, *reason),
        Moment::Step(Step::Batch(exchange)) => narrator.batch(exchange),
        Moment::Step(Step::Swapped(kind, exchange)) => narrator.swapped(*kind, exchange),
        Moment::Step(Step::Joined { exchange, parts }) => narrator.joined(exchange, *parts),
        Moment::Step(Step::Failed(failure, undone)) => narrator.failed(*failure, undone),
        Moment::Step(Step::Bound(bound, source)) => narrator.bound(*bound, *source),
        Moment::Step(Step::Finished(summary)) => (
            ending::title(summary).to_owned(),
            ending::summed_up(graph, summary, &|weight| narrator.show(weight)),
        ),
    };
    let next = narrator.preview().map(|preview| format!("Next: {preview}."));
    Narration { title, paragraphs, next }
}

impl Narrator<'_> {
    fn preview(&self) -> Option<String> {
        if self.position >= self.timeline.last() {
            return None;
        }
        let coming = Self { position: self.position + 1, ..*self };
        Some(match self.timeline.moment(coming.position) {
            Moment::Start => return None,
            Moment::Required(edge) => format!("the required {}", self.edge(edge)),
            Moment::Row(edge, _) | Moment::RequiredRow(edge) => format!("read {}", self.edge(edge)),
            Moment::Step(Step::Aim(_)) => "a swap beyond the paper's".into(),
            Moment::Step(Step::Proof(step)) => proof::preview(step),
            Moment::Step(Step::Out(_, reason)) => coming.preview_out(*reason),
            Moment::Step(Step::In(_, reason)) => coming.preview_in(*reason),
            Moment::Step(Step::Batch(_)) => "change several edges at once".into(),
            Moment::Step(Step::Swapped(..)) => "add up the swap".into(),
            Moment::Step(Step::Joined { .. }) => "add up the join".into(),
            Moment::Step(Step::Failed(failure, _)) => outcome::preview_failure(*failure).into(),
            Moment::Step(Step::Bound(..)) => "see how light a tree could be".into(),
            Moment::Step(Step::Finished(_)) => "the result".into(),
        })
    }
}

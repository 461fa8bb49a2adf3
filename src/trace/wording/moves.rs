//! Single edges going out of M and into it, partway through a swap or a join.

use super::narrator::{Narrator, Told};
use super::phrases::pair_text;
use crate::graph::{DisjointSets, Edge, Vertex, Weight, total_weight};
use crate::trace::{Exchange, InReason, Moment, OutReason, Stage, Step};

impl Narrator<'_> {
    pub(super) fn edge_out(&self, edge: Edge, reason: OutReason) -> Told {
        let dropped = self.edge(edge);
        let paragraphs = match reason {
            OutReason::MakeRoom(vertex) => vec![format!(
                "{}. Drop {dropped}, its heaviest edge that joining did not add. That cuts \
                 another part loose.",
                self.over_limit(vertex),
            )],
            OutReason::Heaviest { cut_off, size } => {
                let part = match size - 1 {
                    0 => format!("vertex {}", self.label(cut_off)),
                    rest => format!("vertex {} and {rest} more", self.label(cut_off)),
                };
                let opening = match self.timeline.tally_at(self.position).swaps {
                    0 => "Can a k-opt, a swap of k edges, make the tree lighter?",
                    _ => "Can another swap make it lighter?",
                };
                let which =
                    if self.graph.required().is_empty() { "" } else { " that is not required" };
                vec![
                    format!(
                        "{opening} Drop its heaviest edge{which}, {dropped}. That cuts off {part}."
                    ),
                    "A link is an edge of C that would reconnect the two parts.".into(),
                ]
            }
            OutReason::BesideCycle { other } => vec![self.break_cycle(edge, other)],
            OutReason::OverLimit(vertex, None) => vec![format!(
                "{}. Drop {dropped}, its heaviest edge other than the two just added. M is in two \
                 parts again.",
                self.over_limit(vertex),
            )],
            OutReason::OverLimit(first, Some(second)) => vec![format!(
                "Vertices {} and {} are both over their limits. Drop {dropped}, the edge between \
                 them. M is in two parts again.",
                self.label(first),
                self.label(second),
            )],
            OutReason::Exchange { relieves } => vec![self.planned_out(edge, relieves)],
        };
        self.partway("edge out", paragraphs)
    }

    pub(super) fn edge_in(&self, edge: Edge, reason: InReason) -> Told {
        let added = self.edge(edge);
        let text = match reason {
            InReason::JoinWithRoom => format!(
                "The parts of M must be joined. Add {added}, the cheapest edge between two parts \
                 with room at both ends."
            ),
            InReason::JoinAtFull(full) => format!(
                "The parts of M must be joined, but no usable edge between them has room at both \
                 ends. Add {added}, the cheapest with room at one, although vertex {} is full.",
                self.label(full),
            ),
            InReason::LighterLink => format!(
                "Add {added}, the cheapest link with room at both ends. It reconnects the parts, \
                 and is lighter than the dropped edge."
            ),
            InReason::WithinPart => format!(
                "{}. The paper's fixed rule is then to add the cheapest edge of C within one part, \
                 {added}. It hopes that breaking {} will free some vertex.",
                self.why_no_link(),
                self.cycle_closed_by(edge),
            ),
            InReason::LinkWithinLimits => format!(
                "Add {added}, the cheapest link that now fits. It reconnects the two parts, and \
                 every vertex is within its limit."
            ),
            InReason::LinkAvoiding(chord) => format!(
                "No link fits the limits. The paper's rule is then to add the cheapest link that \
                 touches neither {} nor {}, {added}, and to mend the limits afterwards.",
                self.label(chord.u),
                self.label(chord.v),
            ),
            InReason::Reconnect => format!(
                "Add {added}, the cheapest edge of C that reconnects the two parts and has room at \
                 both ends."
            ),
            InReason::Exchange { overfills } => self.planned_in(edge, overfills),
        };
        self.partway("edge in", vec![text])
    }

    pub(super) fn batch(&self, exchange: &Exchange) -> Told {
        let side = |edges: &[Edge]| match edges.len() {
            0 => "nothing".into(),
            1..=3 => Vec::from_iter(edges.iter().map(|&edge| self.edge(edge))).join(" "),
            many => format!("{many} edges weighing {}", self.show(total_weight(edges))),
        };
        let text = format!(
            "{}These changes are made at once. Out: {}. In: {}.",
            self.stage_opening(),
            side(&exchange.removed),
            side(&exchange.added),
        );
        (format!("{}: all at once", self.group_name()), vec![text])
    }

    pub(super) fn preview_out(&self, reason: OutReason) -> String {
        match reason {
            OutReason::Heaviest { .. } if self.timeline.tally_at(self.position).swaps > 0 => {
                "try for another swap".into()
            }
            OutReason::Heaviest { .. } => "the swap rule of Lee's paper".into(),
            OutReason::BesideCycle { .. } => "break the cycle".into(),
            OutReason::MakeRoom(vertex)
            | OutReason::OverLimit(vertex, _)
            | OutReason::Exchange { relieves: Some(vertex) } => {
                format!("make room at vertex {}", self.label(vertex))
            }
            OutReason::Exchange { relieves: None } => "drop an edge".into(),
        }
    }

    pub(super) fn preview_in(&self, reason: InReason) -> String {
        match reason {
            InReason::JoinWithRoom | InReason::JoinAtFull(_) => "join two parts",
            InReason::LighterLink | InReason::WithinPart => "look for a lighter link",
            InReason::LinkWithinLimits | InReason::LinkAvoiding(_) => "see if any link fits",
            InReason::Reconnect | InReason::Exchange { .. } => "reconnect the parts",
        }
        .into()
    }

    pub(super) fn over_limit(&self, vertex: Vertex) -> String {
        format!("Vertex {} is over its limit of {}", self.label(vertex), self.limits.cap(vertex))
    }

    /// Why the edge dropped at the last step could not simply be replaced, with a case in point.
    fn why_no_link(&self) -> String {
        let Some((dropped, link)) = self.dropped_and_cheapest_link() else {
            return "No lighter link has room at both ends".into();
        };
        match link.ends().into_iter().find(|&end| self.was_full(end)) {
            Some(full) if link.weight < dropped.weight => format!(
                "Every lighter link meets a full vertex: {} meets {}",
                self.edge(link),
                self.label(full),
            ),
            _ => format!("Even the cheapest link, {}, is no lighter", self.edge(link)),
        }
    }

    fn dropped_and_cheapest_link(&self) -> Option<(Edge, Edge)> {
        let Moment::Step(&Step::Out(dropped, _)) = self.timeline.moment(self.position - 1) else {
            return None;
        };
        let edges = Vec::from_iter(self.edges_before()?);
        // A large point set's table leaves out edges, so its first link may not be the cheapest.
        let read =
            self.graph.table()?.get(..self.timeline.rows_read() - self.graph.required().len())?;
        let mut parts = DisjointSets::of(self.graph.vertex_count(), &edges);
        let link = read.iter().find(|&&edge| edge != dropped && !parts.together(edge.u, edge.v))?;
        Some((dropped, *link))
    }

    /// False where the run is too large to look.
    fn was_full(&self, vertex: Vertex) -> bool {
        let limit = self.limits.cap(vertex) as usize;
        self.neighbours_before(vertex).is_some_and(|others| others.len() == limit)
    }

    fn break_cycle(&self, dropped: Edge, other: Edge) -> String {
        let beside = match self.timeline.moment(self.position - 1) {
            Moment::Step(Step::In(chord, _)) => pair_text(self.graph, chord.ends()),
            _ => "the new edge".into(),
        };
        let rule = if self.graph.is_required(other) {
            "The second is required, so drop the first"
        } else if dropped.weight == other.weight {
            "They tie, so drop the earlier row"
        } else {
            "Drop the heavier"
        };
        let freed = dropped.ends().into_iter().find(|&end| self.was_full(end));
        let freed = freed.map(|end| format!(" Vertex {} now has room.", self.label(end)));
        format!(
            "Break the cycle. Its two edges next to {beside} are {} and {}. {rule}, {}.{}",
            self.edge(dropped),
            self.edge(other),
            pair_text(self.graph, dropped.ends()),
            freed.unwrap_or_default(),
        )
    }

    /// Introduces Improve or Prove at its first step; empty at any other.
    pub(super) fn stage_opening(&self) -> &'static str {
        match [self.position - 1, self.position].map(|at| self.timeline.stage_at(at)) {
            [before, now] if before == now => "",
            [_, Stage::Improve] => "Improve may use any edge. ",
            [_, Stage::Prove] => "The search for a proof came upon a better tree. ",
            _ => "",
        }
    }

    fn partway(&self, action: &str, mut paragraphs: Vec<String>) -> Told {
        paragraphs.extend(self.running_total());
        (format!("{}: {action}", self.group_name()), paragraphs)
    }

    /// "Swap 2" or "Join 1": what the step at hand belongs to.
    pub(super) fn group_name(&self) -> String {
        let tally = self.timeline.tally_at(self.position);
        match self.timeline.moment(self.position) {
            Moment::Step(
                Step::In(_, InReason::JoinWithRoom | InReason::JoinAtFull(_))
                | Step::Out(_, OutReason::MakeRoom(_)),
            ) => format!("Join {}", tally.joins + 1),
            _ if self.timeline.stage_at(self.position) == Stage::Paper => {
                format!("Attempt {}", tally.swaps + 1)
            }
            _ => format!("Swap {}", tally.swaps + 1),
        }
    }

    fn running_total(&self) -> Option<String> {
        let moves =
            || self.timeline.open_steps(self.position).filter(|s| !matches!(s, Step::Aim(_)));
        moves().nth(1)?;
        let out: Weight = moves().map(|step| total_weight(step.removed())).sum();
        let into: Weight = moves().map(|step| total_weight(step.added())).sum();
        let will_be_kept = self.timeline.stage_at(self.position) > Stage::Paper;
        let owing =
            if will_be_kept && into > out { " Later edges must win that back." } else { "" };
        Some(format!("So far: {} out, {} in.{owing}", self.show(out), self.show(into)))
    }
}

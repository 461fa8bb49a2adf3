//! The step that closes a swap or a join: its sum, or why it failed.

use super::narrator::{Narrator, Told};
use super::phrases::{edges_text, pair_text};
use crate::graph::{Edge, Graph, total_weight};
use crate::present::{counted, weight_text};
use crate::trace::{Exchange, Failure, SwapKind};

/// Beyond this many edges a side, a sum shows only its total.
const MOST_TERMS: usize = 4;
/// Terms with more digits than this are spaced, so that a line can break between them.
const LONGEST_UNBROKEN: usize = 20;

/// "(510+224) − (224+447) = 63 saved"; or, for a heavier result, "9 − 4 = 5 added".
pub fn sum_text(graph: &Graph, exchange: &Exchange) -> String {
    let show = |weight| weight_text(graph, weight);
    let term = |weight| if weight < 0 { format!("({})", show(weight)) } else { show(weight) };
    let side = |edges: &[Edge]| match edges.len() {
        2..=MOST_TERMS => {
            let terms = Vec::from_iter(edges.iter().map(|edge| term(edge.weight)));
            let plus = if terms.concat().len() > LONGEST_UNBROKEN { " + " } else { "+" };
            format!("({})", terms.join(plus))
        }
        _ => term(total_weight(edges)),
    };
    let (out, into) = (side(&exchange.removed), side(&exchange.added));
    match exchange.saving() {
        _ if exchange.removed.is_empty() => format!("{into} added"),
        saving @ 0.. => format!("{out} − {into} = {} saved", show(saving)),
        saving => format!("{into} − {out} = {} added", show(-saving)),
    }
}

/// Why an attempt was given up, as one or two sentences.
fn failure_text(graph: &Graph, failure: Failure, undone: &Exchange) -> String {
    match failure {
        Failure::CannotJoin { parts } => format!(
            "M is still in {parts} parts, and no edge between them can be used: each was dropped \
             before, or has no room at its ends and none can be made."
        ),
        Failure::NoLink => "There is no link: no edge of C reconnects the two parts. The paper \
                            calls this 0-opt."
            .into(),
        Failure::NothingWithinPart => "No lighter link has room at both ends, and C has no edge \
                                       within one part that can be swapped in to make room."
            .into(),
        Failure::NoLinkAvoiding(chord) => format!(
            "No link gives a tree within the limits, and every link touches an end of {}, the \
             edge just added.",
            pair_text(graph, chord.ends()),
        ),
        Failure::NoEdgeRelieves => {
            "No single edge can be dropped to bring every vertex back within its limit.".into()
        }
        Failure::NoReconnection => {
            "No edge of C reconnects the two parts and has room at both ends.".into()
        }
        Failure::NotLighter => format!(
            "The result is a tree within the limits, but no lighter: {}.",
            sum_text(graph, undone)
        ),
    }
}

pub(super) fn preview_failure(failure: Failure) -> &'static str {
    match failure {
        Failure::CannotJoin { .. } => "join two parts",
        Failure::NoLink | Failure::NothingWithinPart => "look for a lighter link",
        Failure::NoLinkAvoiding(_) => "see if any link fits",
        Failure::NoEdgeRelieves => "mend the limits",
        Failure::NoReconnection => "reconnect the parts",
        Failure::NotLighter => "add up the swap",
    }
}

impl Narrator<'_> {
    pub(super) fn swapped(&self, kind: SwapKind, exchange: &Exchange) -> Told {
        let (before, after) =
            (self.show(self.weight() + exchange.saving()), self.show(self.weight()));
        let falls = format!("The tree falls from {before} to {after}.");
        let edges = counted(exchange.removed.len(), "edge");
        let (name, result) = match kind {
            SwapKind::Paper(k) => {
                (format!("{k}-opt"), format!("A {k}-opt: {edges} exchanged. {falls}"))
            }
            SwapKind::Search => (
                format!("{}-opt", exchange.removed.len()),
                format!("Found by trying chains of exchanges. {falls}"),
            ),
            SwapKind::Penalties => (
                "from tolls".into(),
                format!("Found by Kruskal, with a toll on the edges at crowded vertices. {falls}"),
            ),
            SwapKind::Branching => (
                "from branching".into(),
                format!("Found by trying trees with and without chosen edges. {falls}"),
            ),
            SwapKind::FirstTree => (
                "a first tree".into(),
                format!("M is at last one tree within the limits. It weighs {after}."),
            ),
        };
        let number = self.timeline.tally_at(self.position).swaps;
        let paragraphs = vec![self.traffic(exchange), sum_text(self.graph, exchange), result];
        (format!("Swap {number}: {name}"), paragraphs)
    }

    pub(super) fn joined(&self, exchange: &Exchange, parts: usize) -> Told {
        let weight = self.show(self.weight());
        let result = match parts {
            1 => format!("M now connects every vertex: a tree of weight {weight}."),
            _ if exchange.removed.is_empty() => format!("M weighs {weight}, in {parts} parts."),
            _ => format!(
                "M weighs {weight} and is still in {parts} parts, but the dropped edge left room \
                 at its other end."
            ),
        };
        let paragraphs = vec![self.traffic(exchange), sum_text(self.graph, exchange), result];
        (format!("Join {} done", self.timeline.tally_at(self.position).joins), paragraphs)
    }

    pub(super) fn failed(&self, failure: Failure, undone: &Exchange) -> Told {
        let why = failure_text(self.graph, failure, undone);
        if let Failure::CannotJoin { .. } = failure {
            let caveat = "The paper's method has failed. That does not show that no tree exists.";
            return ("Joining fails".into(), vec![why, caveat.into()]);
        }
        let result = format!(
            "So the attempt is undone: M is back as it was, and the paper's method ends at {}.",
            self.show(self.weight())
        );
        let number = self.timeline.tally_at(self.position).swaps + 1;
        (format!("Attempt {number} fails: undone"), vec![why, result])
    }

    /// "Out (5,9) (1,2), in (1,3) (2,5)."
    fn traffic(&self, exchange: &Exchange) -> String {
        let side = |edges: &[Edge]| match edges.len() {
            ..=MOST_TERMS => edges_text(self.graph, edges, MOST_TERMS),
            many => counted(many, "edge"),
        };
        match &exchange.removed[..] {
            [] => format!("In {}.", side(&exchange.added)),
            removed => format!("Out {}, in {}.", side(removed), side(&exchange.added)),
        }
    }
}

//! Lower bounds, and how each was reached.

use super::phrases::counted;
use super::{Narrator, Told};
use crate::graph::Weight;
use crate::trace::BoundSource;

impl Narrator<'_> {
    pub(super) fn bound(&self, bound: Weight, source: BoundSource) -> Told {
        let shown = self.show(bound);
        let claim = format!("Lower bound: no tree within the limits weighs less than {shown}.");
        let (title, how) = match source {
            BoundSource::Penalties { penalised } => (
                "Bound by penalties",
                format!(
                    "Why: drop the limits, but charge {} a penalty per edge, refunded up to the \
                     limit. No valid tree pays more, yet the cheapest costs {shown}.",
                    counted(penalised, "crowded vertex"),
                ),
            ),
            BoundSource::Elimination { kept } => (
                "Edges ruled out",
                format!(
                    "An edge is ruled out if using it would lift the bound to our tree's weight. \
                     That leaves {kept} of the {}.",
                    counted(self.graph.edge_count(), "edge"),
                ),
            ),
            BoundSource::LinearProgram { cuts } => (
                "Bound by fractions",
                format!(
                    "Why: even with edges taken in fractions (a linear program, with {} that \
                     every valid tree obeys), nothing is lighter.",
                    counted(cuts, "extra rule"),
                ),
            ),
            BoundSource::Branching { nodes } => (
                "Bound by branching",
                format!(
                    "Why: the trees were split into {}, with or without chosen edges, and no case \
                     holds a lighter one.",
                    counted(nodes, "case"),
                ),
            ),
        };
        (title.into(), [claim, how].into_iter().chain(self.distance_from(bound)).collect())
    }

    fn distance_from(&self, bound: Weight) -> Option<String> {
        let tree = self.show(self.weight());
        self.has_tree().then(|| match self.weight() - bound {
            ..=0 => format!("Our tree weighs {tree}: optimal."),
            gap => format!("Our tree, {tree}, is {} above it.", self.show(gap)),
        })
    }

    /// Whether M, at rest after the paper's stage, spans the graph.
    fn has_tree(&self) -> bool {
        self.timeline.tally_at(self.position).edges + 1 == self.graph.vertex_count()
    }
}

/// How a bound that reached the tree's weight came about, as a noun phrase.
pub(super) fn proof_by(source: BoundSource) -> String {
    match source {
        BoundSource::Penalties { .. } => "penalties on crowded vertices".into(),
        BoundSource::Elimination { .. } => "ruling out edges".into(),
        BoundSource::LinearProgram { .. } => "a linear program".into(),
        BoundSource::Branching { nodes } => format!("branching into {}", counted(nodes, "case")),
    }
}

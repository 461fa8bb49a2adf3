//! Lower bounds, and how each was reached.

use super::{Narrator, Told};
use crate::graph::Weight;
use crate::present::counted;
use crate::trace::BoundSource;

impl Narrator<'_> {
    pub(super) fn bound(&self, bound: Weight, source: BoundSource) -> Told {
        let shown = self.show(bound);
        let claim =
            format!("A lower bound: no valid tree (one within the limits) is below {shown}.");
        let (title, how) = match source {
            BoundSource::Penalties { penalised } => (
                "Bound by penalties",
                format!(
                    "Why: lift the limits, but give {} a penalty for each edge over the limit (a \
                     bonus if under). No valid tree pays, yet every tree then costs {shown} or more.",
                    counted(penalised, "vertex"),
                ),
            ),
            BoundSource::Elimination { kept } => {
                let is_settled = self.has_tree() && bound >= self.weight();
                let rival = if self.has_tree() { "a lighter tree" } else { "a tree" };
                let text = format!(
                    "The penalties show that only {kept} of the {} could be in {rival}{}.",
                    counted(self.graph.edge_count(), "edge"),
                    if is_settled { ", and they form none" } else { ". The rest are ruled out" },
                );
                ("Edges ruled out", text)
            }
            BoundSource::LinearProgram { cuts } => {
                let rules = match cuts {
                    0 => String::new(),
                    _ => format!(
                        ", with {} that every valid tree obeys",
                        counted(cuts, "extra rule")
                    ),
                };
                let text = format!(
                    "Why: even if edges may be taken in fractions (a linear program{rules}), \
                     nothing is lighter."
                );
                ("Bound by fractions", text)
            }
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
        BoundSource::Penalties { .. } => "penalties".into(),
        BoundSource::Elimination { .. } => "ruling out edges".into(),
        BoundSource::LinearProgram { .. } => "a linear program".into(),
        BoundSource::Branching { nodes } => format!("branching into {}", counted(nodes, "case")),
    }
}

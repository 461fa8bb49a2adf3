//! Lower bounds as the search raises them, where its proof is too long to replay.

use super::narrator::{Narrator, Told};
use crate::graph::Weight;
use crate::present::{counted, shortened_if_km};
use crate::trace::{BoundSource, Moment, ProofStep, Step};

impl Narrator<'_> {
    pub(super) fn bound(&self, bound: Weight, source: BoundSource) -> Told {
        let title = match source {
            BoundSource::Penalties { .. } => "Bound by penalties",
            BoundSource::Elimination { .. } => "Edges ruled out",
            BoundSource::Places { .. } => "Bound place by place",
            BoundSource::LinearProgram { .. } => "Bound by fractions",
            BoundSource::Branching { .. } => "Bound by branching",
        };
        let claim = format!("A bound: no tree within the limits is below {}.", self.show(bound));
        let paragraphs = [claim, self.grounds(source)];
        (title.into(), paragraphs.into_iter().chain(self.distance_from(bound)).collect())
    }

    /// The last step of a proof in outline: what took the bound beyond the penalties'.
    pub(super) fn rest_of_proof(&self, bound: Weight, source: BoundSource) -> Told {
        let shown = self.show(bound);
        let claim = match self.timeline.moment(self.position - 1) {
            Moment::Step(Step::Proof(ProofStep::Sketch(sketch))) if sketch.bound >= bound => {
                format!("The penalties alone give the bound, {shown}.")
            }
            _ => format!(
                "The bound rises to {shown} by steps too many to show. {}",
                self.grounds(source)
            ),
        };
        let advice = "solve --certificate writes every step, for check to verify.".into();
        let paragraphs = [claim].into_iter().chain(self.distance_from(bound)).chain([advice]);
        ("Proof in outline: the rest".into(), paragraphs.collect())
    }

    fn grounds(&self, source: BoundSource) -> String {
        match source {
            BoundSource::Penalties { penalised } => format!(
                "It comes from penalties: tolls on the edges at {}. The last steps show them, and \
                 the sum.",
                counted(penalised, "vertex"),
            ),
            BoundSource::Elimination { kept } => format!(
                "An edge is ruled out if forcing it into Kruskal's tolled tree lifts the bound to \
                 {}. That leaves {kept} of the {}.",
                if self.has_tree() { "our tree's weight" } else { "more than any tree weighs" },
                counted(self.graph.edge_count(), "edge"),
            ),
            BoundSource::Places { kept } => format!(
                "By the tolls, a lighter tree could use only {kept} of the {}. The places where \
                 limits bind were then solved exactly, and Kruskal's algorithm does the rest.",
                counted(self.graph.edge_count(), "edge"),
            ),
            BoundSource::LinearProgram { cuts: 0 } => {
                "Even if edges may be taken in fractions (a linear program), nothing is lighter."
                    .into()
            }
            BoundSource::LinearProgram { cuts } => format!(
                "Even if edges may be taken in fractions (a linear program), nothing is lighter \
                 that obeys {}, such as: k vertices hold at most k − 1 tree edges.",
                counted(cuts, "rule"),
            ),
            BoundSource::Branching { nodes } => format!(
                "The trees are split into {}, with or without chosen edges, and a linear program \
                 bounds each.",
                counted(nodes, "case"),
            ),
        }
    }

    fn distance_from(&self, bound: Weight) -> Option<String> {
        let (tree, scale) = (self.show(self.weight()), self.graph.scale());
        let show = |gap| shortened_if_km(self.graph, scale.show_exact(gap).to_string());
        self.has_tree().then(|| match scale.exact(self.weight()) - scale.exact(bound) {
            ..=0 => format!("Our tree weighs {tree}: optimal."),
            gap => format!("Our tree, {tree}, is {} above it: the gap.", show(gap)),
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
        BoundSource::Places { .. } => "solving the places where limits bind".into(),
        BoundSource::LinearProgram { .. } => "a linear program".into(),
        BoundSource::Branching { nodes } => format!("branching into {}", counted(nodes, "case")),
    }
}

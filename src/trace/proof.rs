//! A proof of optimality that a person can redo: penalties, Kruskal again, a sum, and cases.

use std::sync::Arc;

use super::summary::BoundSource;
use crate::graph::{Edge, Graph, Scale, Vertex, Weight, total_weight};

/// One step of the proof. None of them changes M.
#[derive(Clone, Debug)]
pub enum ProofStep {
    Case(Arc<Case>, CaseStep),
    /// Every tree is in one of these cases, and none of them holds a lighter one.
    AllCases(Vec<Arc<Case>>),
    /// The penalties of a graph that is too large to replay.
    Sketch(Arc<Sketch>),
    /// The final bound of such a graph, and how the search reached it.
    Rest(Weight, BoundSource),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum CaseStep {
    /// The MST with no limits, and the vertices that it overloads.
    Overload,
    /// Either this edge is in the tree, or it is not.
    Split([Vertex; 2]),
    /// The case's last assumption, and the edges that it rules out.
    Assume,
    /// The penalties are added to the weights.
    Charge,
    /// Kruskal goes on until it keeps the edge with this index in [`Case::kept`].
    Keep(usize),
    Sum,
}

/// The trees that meet some assumptions, and Kruskal's pass over them under penalties.
#[derive(Debug)]
pub struct Case {
    /// Oldest first.
    pub assumptions: Vec<Assumption>,
    /// By vertex.
    pub penalties: Vec<Weight>,
    /// The most that a tree within the limits pays in penalties.
    pub most_paid: Weight,
    /// The graph with the penalties added. The edges below have its weights.
    pub graph: Graph,
    /// Required or assumed in, and so taken before the pass.
    pub held: Vec<Edge>,
    pub ruled_out: Vec<(Edge, RuledOut)>,
    /// What the pass keeps, in table order. Too few if the case holds no tree at all.
    pub kept: Vec<Edge>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Assumption {
    pub ends: [Vertex; 2],
    pub is_in: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum RuledOut {
    /// The case assumes that it is not in the tree.
    Assumed,
    /// The held edges fill this end of it.
    Full(Vertex),
}

/// The solver's own penalties, in the graph's units but finer than its weights.
#[derive(Debug)]
pub struct Sketch {
    /// By vertex.
    pub penalties: Vec<f64>,
    pub most_paid: f64,
    /// The lightest tree under the penalties, less `most_paid`.
    pub value: f64,
    /// `value`, rounded up to a weight that a tree can have.
    pub bound: Weight,
}

impl Case {
    /// "2.1" for the first half of the second half; empty if nothing is assumed.
    pub fn number(&self) -> String {
        let halves = self.assumptions.iter().map(|assumed| if assumed.is_in { "1" } else { "2" });
        Vec::from_iter(halves).join(".")
    }

    /// The vertices that have a penalty.
    pub fn charged(&self) -> impl Iterator<Item = (Vertex, Weight)> + Clone {
        self.graph.vertices().zip(self.penalties.iter().copied()).filter(|&(_, toll)| toll > 0)
    }

    /// The weight of the pass's tree with its penalties; `None` if the pass leaves a forest.
    pub fn total(&self) -> Option<Weight> {
        let is_tree = self.held.len() + self.kept.len() + 1 == self.graph.vertex_count();
        is_tree.then(|| total_weight(&self.held) + total_weight(&self.kept))
    }

    /// No tree of this case that keeps the limits weighs less.
    pub fn bound(&self) -> Option<Weight> {
        self.total().map(|total| total - self.most_paid)
    }

    /// The edges that the pass has kept at `step`, besides the held ones.
    pub fn kept_at(&self, step: CaseStep) -> &[Edge] {
        match step {
            CaseStep::Split(_) | CaseStep::Assume | CaseStep::Charge => &[],
            CaseStep::Keep(index) => &self.kept[..=index],
            CaseStep::Overload | CaseStep::Sum => &self.kept,
        }
    }

    /// Every edge, in the order of the penalised weights.
    pub fn rows(&self) -> &[Edge] {
        self.graph.table().map_or(&[], |table| table)
    }

    pub fn why_ruled_out(&self, edge: Edge) -> Option<RuledOut> {
        self.ruled_out.iter().find(|&&(barred, _)| barred == edge).map(|&(_, reason)| reason)
    }
}

impl ProofStep {
    /// The lower bound on every tree that this step arrives at, if it does.
    pub fn bound(&self) -> Option<Weight> {
        match self {
            Self::Case(case, CaseStep::Sum) if case.assumptions.is_empty() => case.bound(),
            Self::Case(..) | Self::Sketch(_) => None,
            Self::AllCases(cases) => cases.iter().filter_map(|case| case.bound()).min(),
            Self::Rest(bound, _) => Some(*bound),
        }
    }
}

/// A number of units that need not be whole. It gets the decimals that give `largest` this many
/// `digits`, but at most one more than the weights have; a `largest` of 0 asks for that most.
pub fn approximately(scale: Scale, units: f64, largest: f64, digits: i32) -> String {
    let unit = 10_f64.powi(scale.decimals as i32);
    let whole_digits = ((largest.abs() / unit).log10().floor() as i32).saturating_add(1);
    let decimals = digits.saturating_sub(whole_digits).clamp(0, scale.decimals as i32 + 1) as usize;
    match format!("{:.decimals$}", units / unit) {
        whole if decimals == 0 => whole,
        text => text.trim_end_matches('0').trim_end_matches('.').into(),
    }
}

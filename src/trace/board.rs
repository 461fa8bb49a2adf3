//! What the matrix, the table and the tree show at one position: M, or a replay in a proof.

use super::proof::{Case, CaseStep, ProofStep};
use super::step::{Step, Verdict};
use super::timeline::{Membership, Moment, Timeline};
use crate::graph::{Edge, Graph, Vertex};

#[derive(Clone, Copy)]
pub struct Board<'a> {
    /// The graph whose weights are shown. In a replay it has the penalties added, and every edge
    /// that the board takes or gives has its weights.
    pub graph: &'a Graph,
    pub replay: Option<(&'a Case, CaseStep)>,
    timeline: &'a Timeline,
    position: usize,
}

/// What a step does to an edge.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Change {
    In,
    Out,
    /// Read by Kruskal and sent to C.
    Refused(Verdict),
    /// Back in M, because the attempt that dropped it failed.
    Restored,
    /// Only spoken of.
    Noted,
}

impl<'a> Board<'a> {
    /// `position` is at most `timeline.last()`.
    pub fn at(graph: &'a Graph, timeline: &'a Timeline, position: usize) -> Self {
        let replay = match timeline.moment(position) {
            Moment::Step(Step::Proof(ProofStep::Case(case, step))) => Some((&**case, *step)),
            _ => None,
        };
        Self { graph: replay.map_or(graph, |(case, _)| &case.graph), replay, timeline, position }
    }

    /// M at the same position, with the problem's own `graph`.
    pub fn without_replay(self, graph: &'a Graph) -> Self {
        Self { graph, replay: None, ..self }
    }

    /// Whether the weights shown have penalties in them.
    pub fn is_penalised(&self) -> bool {
        self.replay.is_some_and(|(case, _)| case.most_paid > 0)
    }

    /// Whether Kruskal's pass is over, so that its reasons may no longer hold.
    pub fn is_after_pass(&self) -> bool {
        self.replay.is_none() && self.position > self.timeline.rows_read()
    }

    /// The edge table.
    pub fn rows(&self) -> &'a [Edge] {
        self.replay.map_or(self.timeline.rows(), |(case, _)| case.rows())
    }

    /// The edges of the tree, in the order they entered it.
    pub fn tree(&self) -> Vec<Edge> {
        match self.replay {
            Some((case, step)) => [&case.held, case.kept_at(step)].concat(),
            None => {
                let mut edges = Vec::with_capacity(self.graph.vertex_count() + 1);
                edges.extend(self.timeline.tree_at(self.position));
                edges
            }
        }
    }

    pub fn membership(&self, edge: Edge) -> Membership {
        let Some((case, step)) = self.replay else {
            return self.timeline.membership(edge, self.position);
        };
        let kept = case.kept_at(step);
        let ran_out = step == CaseStep::Sum && case.total().is_none();
        match case.why_ruled_out(edge) {
            Some(reason) => Membership::RuledOut(reason),
            None if case.held.contains(&edge) || kept.contains(&edge) => Membership::Tree,
            None if ran_out || kept.last() > Some(&edge) => Membership::Rejected(Verdict::Cycle),
            None => Membership::Unread,
        }
    }

    /// What this step and the rest of its exchange have done so far, in the order it happened.
    pub fn changes(&self) -> Vec<(Edge, Change)> {
        let step = match self.timeline.moment(self.position) {
            Moment::Start => return Vec::new(),
            Moment::Required(edge) | Moment::Row(edge, Verdict::Kept) => {
                return vec![(edge, Change::In)];
            }
            Moment::Row(edge, verdict) => return vec![(edge, Change::Refused(verdict))],
            Moment::RequiredRow(edge) => return vec![(edge, Change::Noted)],
            Moment::Step(step) => step,
        };
        match step {
            Step::Swapped(_, exchange) | Step::Joined { exchange, .. } => {
                moved(&exchange.removed, &exchange.added).collect()
            }
            Step::Failed(..) => {
                let restored = step.added().iter().filter(|edge| !step.removed().contains(edge));
                restored.map(|&edge| (edge, Change::Restored)).collect()
            }
            Step::Aim(plan) => Vec::from_iter(plan.removed.first().map(|&e| (e, Change::Noted))),
            Step::Proof(ProofStep::Case(case, step)) => Vec::from_iter(change_in(case, *step)),
            _ => {
                let steps = self.timeline.open_steps(self.position);
                steps.flat_map(|step| moved(step.removed(), step.added())).collect()
            }
        }
    }

    /// The vertex's penalty as text, if it has one at this step.
    pub fn penalty(&self, vertex: Vertex) -> Option<String> {
        let scale = self.graph.scale();
        match self.timeline.moment(self.position) {
            Moment::Step(Step::Proof(ProofStep::Case(..))) => {
                let penalty = self.replay?.0.penalties[vertex];
                (penalty > 0).then(|| scale.show(penalty).to_string())
            }
            Moment::Step(Step::Proof(ProofStep::Sketch(sketch))) => {
                let penalty = sketch.penalties[vertex];
                (penalty > 0.0).then(|| super::proof::approximately(scale, penalty, penalty, 3))
            }
            _ => None,
        }
    }
}

fn change_in(case: &Case, step: CaseStep) -> Option<(Edge, Change)> {
    let edge = |[a, b]: [Vertex; 2]| case.graph.edge(a, b);
    match step {
        CaseStep::Split(ends) => Some((edge(ends)?, Change::Noted)),
        CaseStep::Assume => {
            let assumed = case.assumptions.last()?;
            Some((edge(assumed.ends)?, if assumed.is_in { Change::In } else { Change::Noted }))
        }
        CaseStep::Keep(index) => Some((case.kept[index], Change::In)),
        CaseStep::Overload | CaseStep::Charge | CaseStep::Sum => None,
    }
}

fn moved<'a>(removed: &'a [Edge], added: &'a [Edge]) -> impl Iterator<Item = (Edge, Change)> + 'a {
    let out = removed.iter().map(|&edge| (edge, Change::Out));
    out.chain(added.iter().map(|&edge| (edge, Change::In)))
}

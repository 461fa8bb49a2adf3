//! What the views show of one position: M, and the edges that are on the move.

use super::{Outline, Solver};
use crate::graph::{Edge, Weight, total_weight};
use crate::trace::{Moment, Step, Timeline, Verdict};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Change {
    In,
    Out,
    /// Read by Kruskal and sent to C.
    Refused(Verdict),
}

pub struct Scene {
    pub weight: Weight,
    pub outline: Outline,
    /// The edge that this step is about.
    pub current: Option<Edge>,
    /// What the exchange has moved so far, in table order, each edge once.
    pub changes: Vec<(Edge, Change)>,
    /// The outline's rows on the cycle that M has, or that the current edge would close. Ascending.
    pub cycle: Vec<usize>,
}

impl Scene {
    /// It depends on the position alone, so going back gives exactly the earlier scene.
    pub fn at(solver: &Solver, position: usize) -> Self {
        let mut edges = Vec::with_capacity(solver.vertex_count + 1);
        edges.extend(solver.timeline.tree_at(position));
        Self::new(solver, edges, changes_at(&solver.timeline, position))
    }

    /// `changes` are in the order they happened, and `edges` is M after them.
    pub fn new(solver: &Solver, edges: Vec<Edge>, mut changes: Vec<(Edge, Change)>) -> Self {
        let outline = Outline::new(&solver.order, edges);
        let latest = changes.last().copied();
        let cycle_ends = match latest {
            Some((edge, Change::Refused(Verdict::Cycle))) => Some(edge.ends()),
            _ => outline.closing.first().map(|&row| outline.pair_of(row)),
        };
        let mut cycle = cycle_ends.and_then(|ends| outline.path(ends)).unwrap_or_default();
        cycle.extend(outline.closing.first());
        cycle.sort_unstable();

        // The sort is stable, so each edge keeps its latest change.
        changes.reverse();
        changes.sort_by_key(|&(edge, _)| edge);
        changes.dedup_by_key(|&mut (edge, _)| edge);
        let current = latest.map(|(edge, _)| edge);
        Self { weight: total_weight(&outline.edges), outline, current, changes, cycle }
    }

    /// M, in the order its edges entered.
    pub fn edges(&self) -> &[Edge] {
        &self.outline.edges
    }

    pub fn change(&self, edge: Edge) -> Option<Change> {
        let found = self.changes.binary_search_by_key(&edge, |&(edge, _)| edge);
        found.ok().map(|index| self.changes[index].1)
    }

    pub fn contains(&self, edge: Edge) -> bool {
        self.outline.row_of_edge(edge.ends()).is_some()
    }
}

fn changes_at(timeline: &Timeline, position: usize) -> Vec<(Edge, Change)> {
    match timeline.moment(position) {
        Moment::Start => Vec::new(),
        Moment::Row(edge, Verdict::Kept) => vec![(edge, Change::In)],
        Moment::Row(edge, verdict) => vec![(edge, Change::Refused(verdict))],
        Moment::Step(Step::Swapped(_, exchange) | Step::Joined { exchange, .. }) => {
            moved(&exchange.removed, &exchange.added).collect()
        }
        Moment::Step(step) if step.closes_group() => moved(step.removed(), step.added()).collect(),
        Moment::Step(_) => {
            let open_step = |position| match timeline.moment(position) {
                Moment::Step(step) if !step.closes_group() => Some(step),
                _ => None,
            };
            let group: Vec<_> = (0..=position).rev().map_while(open_step).collect();
            group.iter().rev().flat_map(|step| moved(step.removed(), step.added())).collect()
        }
    }
}

fn moved(removed: &[Edge], added: &[Edge]) -> impl Iterator<Item = (Edge, Change)> {
    let out = removed.iter().map(|&edge| (edge, Change::Out));
    out.chain(added.iter().map(|&edge| (edge, Change::In)))
}

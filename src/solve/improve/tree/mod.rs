//! k-opt for trees: chains of exchanges in the manner of Lin and Kernighan.
//!
//! A chain works from a *tip*, a vertex with room. It adds an edge there. If that closes a cycle
//! it drops a cycle edge, and if the far end is still over its cap it drops another edge there.
//! An end of the last edge dropped is the next tip. The chain is kept as soon as it is a lighter
//! tree, and followed only while the edges out outweigh the edges in.

mod augment;
mod state;

use std::sync::Arc;

pub use augment::within_caps;
use fastrand::Rng;
use state::ChainTree;

use super::guide::Guide;
use super::moves::Moves;
use crate::graph::{Edge, Vertex};
use crate::solve::cost::Cost;
use crate::solve::problem::Problem;
use crate::solve::rooted::Relink;

/// How many continuations are tried at each depth.
const BREADTH: [usize; 6] = [3, 2, 1, 1, 1, 1];
/// Longer cycles are passed over, which bounds the cost of a move on any graph.
const REACH: usize = 1500;

pub struct TreeMoves<'a> {
    problem: &'a Problem<'a>,
    guide: Arc<Guide>,
    state: ChainTree,
    /// The chain so far. No edge goes both ways.
    added: Vec<Edge>,
    removed: Vec<Edge>,
    /// For each vertex, the edges that the chain has taken from it less those it has added.
    freed: Vec<i32>,
    options: Vec<ChainStep>,
    work: u64,
}

/// One more step of a chain.
#[derive(Clone, Copy)]
struct ChainStep {
    relink: Relink,
    /// The real edge that `relink` drops; `None` if it closes the gap instead.
    dropped: Option<Edge>,
    /// An edge then taken out to bring the far end back within its cap.
    opened: Option<Edge>,
    gain: Cost,
    /// The gain, plus the penalties of the places that the chain has freed and may yet refill.
    promise: Cost,
}

impl<'a> TreeMoves<'a> {
    pub fn new(problem: &'a Problem<'a>, guide: Arc<Guide>, tree: &[Edge]) -> Self {
        let (added, removed, options) = Default::default();
        Self {
            problem,
            guide,
            state: ChainTree::new(tree),
            added,
            removed,
            freed: vec![0; tree.len() + 1],
            options,
            work: 0,
        }
    }

    fn has_room(&self, vertex: Vertex) -> bool {
        self.state.degree(vertex) < self.problem.caps[vertex]
    }

    fn plain_cost(&self, edge: Edge) -> Cost {
        edge.weight * self.problem.resolution
    }

    fn cost(&self, edge: Edge) -> Cost {
        self.problem.cost(edge, &self.guide.penalties)
    }

    /// What a new edge at `end` takes from the chain's promise. Room that was idle is free.
    fn charge(&self, end: Vertex) -> Cost {
        let is_idle = self.has_room(end) && self.freed[end] <= 0;
        if is_idle { Cost::ZERO } else { self.guide.penalties[end] }
    }

    /// Lists the steps that add `edge` at `tip`.
    fn list_steps(&mut self, tip: Vertex, edge: Edge, gain: Cost, promise: Cost) {
        let far = edge.other(tip);
        let gain = gain - self.plain_cost(edge);
        let promise = promise - self.plain_cost(edge) - self.charge(tip) - self.charge(far);
        let (gap, is_far_full) = (self.state.gap, !self.has_room(far));
        self.work += 15;
        if (gap.is_some() && promise <= Cost::ZERO)
            || self.state.rooted.contains(edge)
            || self.removed.contains(&edge)
        {
            return;
        }
        let Some(cycle) = self.state.rooted.cycle(edge, REACH) else {
            self.work += 8 * REACH as u64;
            return;
        };
        self.work += 30 + 8 * cycle.len() as u64;
        let may_drop = |edge| !self.added.contains(&edge) && !self.problem.graph.is_required(edge);
        let (mut closing, mut heaviest) = (None, None::<(Edge, Relink)>);
        for (on_cycle, relink) in cycle.exchanges() {
            if Some(on_cycle) == gap {
                closing = Some(relink);
                break;
            }
            if heaviest.is_none_or(|(edge, _)| edge < on_cycle) && may_drop(on_cycle) {
                heaviest = Some((on_cycle, relink));
            }
        }
        let at_far = Some(cycle.at(far)).filter(|&(edge, _)| may_drop(edge));
        let drops = match closing {
            Some(relink) => [Some((None, relink)), None],
            None => [at_far, heaviest.filter(|h| Some(h.0) != at_far.map(|at| at.0))]
                .map(|drop| drop.map(|(edge, relink)| (Some(edge), relink))),
        };
        for (dropped, relink) in drops.into_iter().flatten() {
            let gain = gain + dropped.map_or(Cost::ZERO, |edge| self.plain_cost(edge));
            let promise = promise + dropped.map_or(Cost::ZERO, |edge| self.cost(edge));
            let step = ChainStep { relink, dropped, opened: None, gain, promise };
            if !is_far_full || dropped.is_some_and(|edge| edge.touches(far)) {
                self.options.extend((promise > Cost::ZERO).then_some(step));
            } else if (gap.is_none() || closing.is_some()) && promise > Cost::ZERO {
                for &opened in self.state.forest.edges_at(far) {
                    if !may_drop(opened) {
                        continue;
                    }
                    let (gain, promise) =
                        (gain + self.plain_cost(opened), promise + self.cost(opened));
                    self.options.push(ChainStep { opened: Some(opened), gain, promise, ..step });
                }
            }
        }
    }

    /// Continues the chain from `tips`. Gives the gain of a lighter tree, or changes nothing.
    fn extend(&mut self, tips: &[Vertex], depth: usize, gain: Cost, promise: Cost) -> Option<Cost> {
        let first = self.options.len();
        for &tip in tips {
            if !self.has_room(tip) {
                continue;
            }
            for index in 0..self.guide.neighbours(tip).len() {
                let to = self.guide.neighbours(tip)[index];
                self.list_steps(tip, Edge::new(tip, to.vertex, to.weight), gain, promise);
            }
            // The edge that would close the chain need not be a candidate.
            for end in self.removed.first().map(|edge| edge.ends()).into_iter().flatten() {
                if end != tip && self.state.gap.is_some() && self.has_room(end) {
                    self.list_steps(tip, self.problem.edge(tip, end), gain, promise);
                }
            }
        }
        let has_gap = self.state.gap.is_some();
        let wins = |step: &ChainStep| {
            step.gain > Cost::ZERO && step.opened.is_none() && step.dropped.is_some() != has_gap
        };
        self.options[first..].sort_by_key(|step| {
            std::cmp::Reverse(if wins(step) { (true, step.gain) } else { (false, step.promise) })
        });
        let mut found = None;
        for index in (first..self.options.len()).take(BREADTH[depth]) {
            let step = self.options[index];
            let is_win = wins(&step);
            if !is_win && depth + 1 == BREADTH.len() {
                break;
            }
            let (mark, added, removed) = (self.state.mark(), self.added.len(), self.removed.len());
            self.apply(step);
            found = match step.opened.or(step.dropped) {
                _ if is_win => Some(step.gain),
                Some(last_out) => self.extend(&last_out.ends(), depth + 1, step.gain, step.promise),
                None => None,
            };
            if found.is_some() {
                break;
            }
            self.state.roll_back(mark);
            self.forget_after(added, removed);
        }
        self.options.truncate(first);
        found
    }

    fn apply(&mut self, step: ChainStep) {
        self.work += 120;
        self.state.exchange(step.relink);
        step.opened.into_iter().for_each(|edge| self.state.open(edge));
        self.added.push(step.relink.added);
        step.relink.added.ends().into_iter().for_each(|end| self.freed[end] -= 1);
        step.dropped.into_iter().chain(step.opened).for_each(|edge| self.note_removed(edge));
    }

    fn note_removed(&mut self, edge: Edge) {
        self.removed.push(edge);
        edge.ends().into_iter().for_each(|end| self.freed[end] += 1);
    }

    /// Cuts the record of the chain back to so many edges in and out.
    fn forget_after(&mut self, added: usize, removed: usize) {
        self.added.drain(added..).flat_map(Edge::ends).for_each(|end| self.freed[end] += 1);
        self.removed.drain(removed..).flat_map(Edge::ends).for_each(|end| self.freed[end] -= 1);
    }

    /// Ends the chain, listing the vertices it touched. Gives the weight it saved, as a cost.
    fn end_chain(&mut self, touched: &mut Vec<Vertex>) -> Cost {
        let sum = |edges: &[Edge]| edges.iter().map(|&edge| self.plain_cost(edge)).sum::<Cost>();
        let gain = sum(&self.removed) - sum(&self.added);
        touched.extend(self.added.iter().chain(&self.removed).flat_map(|edge| edge.ends()));
        self.forget_after(0, 0);
        gain
    }

    /// Forces `edge` in: drops the cycle edge at `near`, and mends the far end if it is full.
    fn force(&mut self, near: Vertex, edge: Edge, rng: &mut Rng) -> Option<()> {
        let far = edge.other(near);
        if self.state.rooted.contains(edge) {
            return None;
        }
        let cycle = self.state.rooted.cycle(edge, REACH)?;
        let ((dropped, relink), (at_far, _)) = (cycle.at(near), cycle.at(far));
        let graph = self.problem.graph;
        if graph.is_required(dropped) {
            return None;
        }
        let step = ChainStep {
            relink,
            dropped: Some(dropped),
            opened: None,
            gain: Cost::ZERO,
            promise: Cost::ZERO,
        };
        if self.has_room(far) {
            self.apply(step);
            return Some(());
        }
        let beyond = self.state.forest.edges_at(far).iter().copied();
        let beyond = beyond.filter(|&edge| edge != at_far && !graph.is_required(edge));
        let opened = rng.choice(beyond.collect::<Vec<_>>())?;
        self.apply(ChainStep { opened: Some(opened), ..step });
        let mending = self.problem.edge(dropped.other(near), opened.other(far));
        let (_, relink) = self
            .state
            .rooted
            .cycle(mending, usize::MAX)?
            .exchanges()
            .find(|(e, _)| *e == opened)?;
        self.apply(ChainStep { relink, dropped: None, ..step });
        Some(())
    }
}

impl Moves for TreeMoves<'_> {
    fn improve_at(&mut self, vertex: Vertex, touched: &mut Vec<Vertex>) -> Cost {
        let mut predicted = self.extend(&[vertex], 0, Cost::ZERO, Cost::ZERO);
        for edge in self.state.forest.edges_at(vertex).to_vec() {
            if predicted.is_some() {
                break;
            }
            if self.problem.graph.is_required(edge) {
                continue;
            }
            let mark = self.state.mark();
            self.state.open(edge);
            self.note_removed(edge);
            predicted = self.extend(&[vertex], 0, self.plain_cost(edge), self.cost(edge));
            if predicted.is_none() {
                self.state.roll_back(mark);
                self.forget_after(0, 0);
            }
        }
        self.work += 100;
        let gain = self.end_chain(touched);
        debug_assert_eq!(gain, predicted.unwrap_or(Cost::ZERO));
        gain
    }

    fn kick(&mut self, mut vertex: Vertex, rng: &mut Rng, touched: &mut Vec<Vertex>) -> Cost {
        for _ in 0..rng.usize(1..4) {
            if let Some(&to) = rng.choice(self.guide.neighbours(vertex)) {
                self.force(vertex, Edge::new(vertex, to.vertex, to.weight), rng);
            }
            vertex = self.guide.wander(vertex, 2, rng);
        }
        self.work += 200;
        self.end_chain(touched)
    }

    fn conclude(&mut self, keep: bool) {
        if keep { self.state.forget() } else { self.state.roll_back(0) }
    }

    fn edges(&self) -> Vec<Edge> {
        self.state.rooted.edges().to_vec()
    }

    fn work(&self) -> u64 {
        self.work
    }
}

//! Brings the penalised MST within the limits along shortest paths, as in a minimum-cost flow.
//!
//! A *shift* swings one end of a tree edge from one vertex to another, and so passes on one unit of
//! degree. Runs of shifts carry each excess to a vertex with room, and then fill the room that has
//! a price. Each search moves the penalties as the Hungarian method would, so that later runs can
//! undo earlier ones. With good penalties the runs cost little, however long they are.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use foldhash::HashMap;

use super::REACH;
use super::state::ChainTree;
use crate::graph::{Edge, Vertex};
use crate::solve::Control;
use crate::solve::cost::Cost;
use crate::solve::improve::guide::Guide;
use crate::solve::lists::Lists;
use crate::solve::problem::Problem;
use crate::solve::rooted::Relink;

/// A search gives up after reaching this many vertices.
const MOST_REACHED: usize = 2000;
/// A run can spoil its own later shifts. An excess is taken up again so many times.
const MOST_TRIES: usize = 8;

/// The guide's ideal tree, with as few vertices over their caps as the shifts can leave.
pub fn within_caps(problem: &Problem, guide: &Guide, control: &Control) -> Vec<Edge> {
    let priced_ends = guide.edges().flat_map(|edge| [(edge.u, edge), (edge.v, edge)]);
    let priced_ends =
        priced_ends.filter(|&(end, _)| guide.penalties[end] > Cost::ZERO && problem.caps[end] > 1);
    let priced_ends: Vec<_> = priced_ends.map(|(end, edge)| (end.index(), edge)).collect();
    let mut shifter = Shifter {
        problem,
        guide,
        edges_at: Lists::grouped(problem.vertex_count(), priced_ends.iter().copied()),
        state: ChainTree::new(guide.ideal()),
        penalties: guide.penalties.clone(),
        reached: HashMap::default(),
        queue: BinaryHeap::new(),
    };
    let order = problem.graph.vertices_by_location();
    let is_running = |&(turn, _): &(usize, &Vertex)| turn % 64 > 0 || control.check().is_ok();
    for (_, &vertex) in order.iter().enumerate().take_while(is_running) {
        for _ in 0..shifter.excess(vertex) {
            (0..MOST_TRIES).try_fold(vertex, |at, _| shifter.shed(at));
        }
    }
    for (_, &vertex) in order.iter().enumerate().take_while(is_running) {
        while shifter.excess(vertex) < 0
            && shifter.penalties[vertex] > Cost::ZERO
            && shifter.fill(vertex)
        {}
    }
    shifter.state.rooted.edges().to_vec()
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Shift {
    /// The end that the two edges share.
    pivot: Vertex,
    dropped: Edge,
    added: Edge,
}

impl Shift {
    fn giver(self) -> Vertex {
        self.dropped.other(self.pivot)
    }

    fn taker(self) -> Vertex {
        self.added.other(self.pivot)
    }
}

struct Shifter<'a> {
    problem: &'a Problem<'a>,
    guide: &'a Guide,
    /// At each vertex that has a penalty, the edges that the guide lists at either end.
    edges_at: Lists<Edge>,
    state: ChainTree,
    penalties: Vec<Cost>,
    /// For each vertex that the search has reached: at what cost, and by which shift.
    reached: HashMap<Vertex, (Cost, Option<Shift>)>,
    queue: BinaryHeap<Reverse<(Cost, Vertex, Shift)>>,
}

impl Shifter<'_> {
    fn excess(&self, vertex: Vertex) -> i64 {
        i64::from(self.state.degree(vertex)) - i64::from(self.problem.caps[vertex])
    }

    /// The exchange that makes a shift, if it leaves a tree.
    fn relink(&mut self, shift: Shift) -> Option<Relink> {
        if self.state.rooted.contains(shift.added) {
            return None;
        }
        let (dropped, relink) = self.state.rooted.cycle(shift.added, REACH)?.at(shift.pivot);
        (dropped == shift.dropped).then_some(relink)
    }

    fn begin_at(&mut self, start: Vertex) {
        self.queue.clear();
        // Clearing a table that one long search has grown would slow all the short ones.
        self.reached = HashMap::from_iter([(start, (Cost::ZERO, None))]);
    }

    /// The queue's entry for going on to `next` by a shift, after runs that have cost `so_far`.
    fn entry(
        &self,
        so_far: Cost,
        next: Vertex,
        shift: Shift,
    ) -> Option<Reverse<(Cost, Vertex, Shift)>> {
        let cost = |edge| self.problem.cost(edge, &self.penalties);
        let is_open = self.problem.caps[next] > 1
            && shift.added != shift.dropped
            && !self.reached.contains_key(&next)
            && !self.problem.graph.is_required(shift.dropped);
        let rise = || (cost(shift.added) - cost(shift.dropped)).max(Cost::ZERO);
        is_open.then(|| Reverse(((so_far + rise()).min(Cost::DEAREST), next, shift)))
    }

    /// The nearest vertex not reached yet, if it costs less than `limit`.
    fn reach_next(&mut self, limit: Cost) -> Option<(Vertex, Cost)> {
        loop {
            let Reverse((cost, next, shift)) = self.queue.pop()?;
            if cost >= limit || self.reached.len() >= MOST_REACHED {
                return None;
            }
            if !self.reached.contains_key(&next) && self.relink(shift).is_some() {
                self.reached.insert(next, (cost, Some(shift)));
                return Some((next, cost));
            }
        }
    }

    /// The shifts that led to `end`, the last first. `before` gives the vertex that one came from.
    fn run_to(&self, end: Vertex, before: fn(Shift) -> Vertex) -> Vec<Shift> {
        let shift_to = |vertex| self.reached[&vertex].1;
        std::iter::successors(shift_to(end), |&shift| shift_to(before(shift))).collect()
    }

    /// Moves the penalties of the vertices reached below `total`, up or down by `sign`.
    fn reprice(&mut self, total: Cost, sign: i64) {
        for (&vertex, &(cost, _)) in &self.reached {
            let penalty = &mut self.penalties[vertex];
            *penalty = (*penalty + (total - cost).max(Cost::ZERO) * sign).as_penalty();
        }
    }

    /// Carries one edge too many from `start` toward room. Gives where it is left, if it gets only
    /// part of the way.
    fn shed(&mut self, start: Vertex) -> Option<Vertex> {
        self.begin_at(start);
        let (mut at, mut so_far) = (start, Cost::ZERO);
        while self.excess(at) >= 0 {
            for &dropped in self.state.forest.edges_at(at) {
                let pivot = dropped.other(at);
                for to in self.guide.neighbours(pivot) {
                    let added = Edge::new(pivot, to.vertex, to.weight);
                    self.queue.extend(self.entry(
                        so_far,
                        to.vertex,
                        Shift { pivot, dropped, added },
                    ));
                }
            }
            (at, so_far) = self.reach_next(Cost::MAX)?;
        }
        self.reprice(so_far, 1);
        self.state.forget();
        for shift in self.run_to(at, Shift::giver).into_iter().rev() {
            match self.relink(shift) {
                Some(relink) => self.state.exchange(relink),
                None => return Some(shift.giver()),
            }
        }
        None
    }

    /// Gives `start` one more edge, taken from a vertex that can spare it for less than the
    /// penalty at `start`. False if no such run makes the tree lighter.
    fn fill(&mut self, start: Vertex) -> bool {
        self.begin_at(start);
        let (mut next, mut end, mut total) =
            (Some((start, Cost::ZERO)), start, self.penalties[start]);
        while let Some((at, so_far)) = next {
            if so_far + self.penalties[at] < total {
                (end, total) = (at, so_far + self.penalties[at]);
            }
            for &added in &self.edges_at[at.index()] {
                let pivot = added.other(at);
                for &dropped in self.state.forest.edges_at(pivot) {
                    let shift = Shift { pivot, dropped, added };
                    self.queue.extend(self.entry(so_far, shift.giver(), shift));
                }
            }
            next = self.reach_next(total);
        }
        if self.reached.len() < MOST_REACHED {
            self.reprice(total, -1);
        }
        self.state.forget();
        let run = self.run_to(end, Shift::taker);
        let saving: i128 =
            run.iter().map(|shift| i128::from(shift.dropped.weight - shift.added.weight)).sum();
        let is_made = saving > 0
            && run.into_iter().all(|shift| {
                self.relink(shift).map(|relink| self.state.exchange(relink)).is_some()
            });
        if !is_made {
            self.state.roll_back(0);
        }
        is_made
    }
}

//! Iterated local search: descend, kick, descend again, and keep the result unless it is worse.

use std::collections::VecDeque;
use std::sync::Arc;

use fastrand::Rng;

use super::guide::Guide;
use super::moves::Moves;
use super::path::PathMoves;
use super::tree::TreeMoves;
use crate::graph::{Edge, Vertex};
use crate::solve::Control;
use crate::solve::problem::Problem;

/// A shake is fewer kicks than this.
const LARGEST_SHAKE: usize = 12;
/// How many vertices the first searches to mend a stand-in may reach, before any may reach all.
/// The near ones pair off first, which is cheapest.
const FIRST_EFFORT: usize = 300;
/// A descent may pass its share of work by this many nanoseconds. The next share continues it.
const LEAST_DESCENT: u64 = 50_000_000;

pub struct LocalSearch<'a> {
    problem: &'a Problem<'a>,
    moves: Box<dyn Moves + 'a>,
    rng: Rng,
    /// Where the search starts, and where most kicks land.
    focus: Vec<Vertex>,
    /// The vertices near a change, from which a move may now succeed.
    queue: VecDeque<Vertex>,
    is_queued: Vec<bool>,
    touched: Vec<Vertex>,
    is_mended: bool,
    /// While the search wanders from the best tree: that tree, and how much dearer the current one is.
    best: Option<(Vec<Edge>, i128)>,
    /// Kicks since one gained, or since the last shake.
    stale_kicks: usize,
    /// Kicks since the best tree was found.
    pub idle_kicks: u64,
}

impl<'a> LocalSearch<'a> {
    pub fn new(problem: &'a Problem<'a>, guide: Arc<Guide>, tree: &[Edge], seed: u64) -> Self {
        let count = problem.vertex_count();
        let (focus, moves): (_, Box<dyn Moves>) = if problem.is_path() {
            (problem.graph.vertices_by_location(), Box::new(PathMoves::new(problem, guide, tree)))
        } else {
            (guide.trouble_spots(problem, tree), Box::new(TreeMoves::new(problem, guide, tree)))
        };
        Self {
            problem,
            moves,
            rng: Rng::with_seed(seed),
            queue: VecDeque::new(),
            is_queued: vec![false; count],
            touched: focus.clone(),
            focus,
            is_mended: false,
            best: None,
            stale_kicks: 0,
            idle_kicks: 0,
        }
    }

    /// Starts over from `tree` with a new guide, but not with the same kicks.
    pub fn restart(&mut self, guide: Arc<Guide>, tree: &[Edge]) {
        *self = Self {
            rng: self.rng.fork(),
            idle_kicks: self.idle_kicks,
            ..Self::new(self.problem, guide, tree, 0)
        };
    }

    /// The best tree reached, which may hold stand-ins.
    pub fn best(&self) -> Vec<Edge> {
        self.best.as_ref().map_or_else(|| self.moves.edges(), |(tree, _)| tree.clone())
    }

    /// Roughly the nanoseconds spent so far, but the same on every run.
    pub fn work(&self) -> u64 {
        self.moves.work() + 500 * self.is_queued.len() as u64
    }

    /// Improves until no move is left or the run must stop.
    pub fn descend(&mut self, control: &Control) {
        self.descend_until(u64::MAX, control);
    }

    fn descend_until(&mut self, work: u64, control: &Control) {
        if !self.is_mended {
            self.mend(work, control);
            self.is_mended = self.moves.work() < work;
        }
        self.drain_queue(work, control);
        self.moves.conclude(true);
    }

    /// Removes what stand-ins it can. Chains would take far longer, as any move gains on one.
    fn mend(&mut self, work: u64, control: &Control) {
        let (mut effort, mut stand_ins) = (FIRST_EFFORT, self.stand_ins());
        while !stand_ins.is_empty() && self.moves.work() < work && control.check().is_ok() {
            for end in stand_ins.iter().flat_map(|edge| edge.ends()) {
                if self.moves.work() < work && control.check().is_ok() {
                    self.moves.mend_at(end, effort, &mut self.touched);
                }
            }
            let before = std::mem::replace(&mut stand_ins, self.stand_ins()).len();
            // Two that merge leave a new one, which deserves the same effort.
            if 4 * stand_ins.len() > 3 * before {
                if effort == usize::MAX {
                    break;
                }
                effort = usize::MAX;
            }
        }
    }

    /// Stops early once the work done in all reaches `work`.
    fn drain_queue(&mut self, work: u64, control: &Control) -> i128 {
        let mut gain = 0;
        for turn in 1_u32.. {
            for vertex in self.touched.drain(..) {
                if !std::mem::replace(&mut self.is_queued[vertex], true) {
                    self.queue.push_back(vertex);
                }
            }
            if turn.is_multiple_of(64) && (self.moves.work() > work || control.check().is_err()) {
                break;
            }
            let Some(vertex) = self.queue.pop_front() else { break };
            self.is_queued[vertex] = false;
            gain += i128::from(self.moves.improve_at(vertex, &mut self.touched));
        }
        gain
    }

    /// Kicks until about `work` is spent.
    pub fn explore(&mut self, work: u64, control: &Control) {
        let until = self.moves.work() + work;
        self.descend_until(until + LEAST_DESCENT, control);
        let count = self.problem.vertex_count();
        let mut stand_ins = self.stand_ins();
        let mut kicks = 0_usize;
        while self.moves.work() < until && control.check().is_ok() {
            kicks += 1;
            if !stand_ins.is_empty() && kicks.is_multiple_of(count / 64 + 1) {
                stand_ins = self.stand_ins();
            }
            let anywhere = Vertex(self.rng.u32(..count as u32));
            let at_stand_in =
                self.rng.choice(&stand_ins).map(|edge| edge.ends()[self.rng.usize(..2)]);
            let aimed = at_stand_in.or(self.rng.choice(&self.focus).copied());
            let vertex = aimed.filter(|_| self.rng.u8(..4) > 0).unwrap_or(anywhere);
            // When kicks have long failed, a handful are forced through to reach another valley.
            let is_shake = self.stale_kicks > count + 20;
            if is_shake && self.best.is_none() {
                self.best = Some((self.moves.edges(), 0));
            }
            let mut gain = i128::from(self.moves.kick(vertex, &mut self.rng, &mut self.touched));
            for _ in 0..if is_shake { self.rng.usize(2..LARGEST_SHAKE) } else { 0 } {
                let vertex = Vertex(self.rng.u32(..count as u32));
                gain += i128::from(self.moves.kick(vertex, &mut self.rng, &mut self.touched));
            }
            gain += self.drain_queue(u64::MAX, control);
            // Until there is a tree, wandering among equally broken ones matters more than weight.
            let tolerance = stand_ins
                .first()
                .map_or(0, |edge| i128::from(edge.weight * self.problem.resolution / 2));
            let is_kept = gain >= -tolerance || is_shake;
            self.moves.conclude(is_kept);
            if is_shake {
                self.stale_kicks = 0;
            }
            self.count_kick(if is_kept { gain } else { 0 }, tolerance);
        }
    }

    /// Takes note of a kick's gain. One within `noise` is no progress.
    fn count_kick(&mut self, gain: i128, noise: i128) {
        self.stale_kicks = if gain.abs() > noise { 0 } else { self.stale_kicks + 1 };
        let lead = self.best.as_mut().map_or(gain, |(_, deficit)| {
            *deficit -= gain;
            -*deficit
        });
        if lead > 0 {
            self.best = None;
        }
        self.idle_kicks = if lead > noise { 0 } else { self.idle_kicks + 1 };
    }

    fn stand_ins(&self) -> Vec<Edge> {
        if self.problem.graph.is_complete() {
            return Vec::new();
        }
        self.moves.edges().into_iter().filter(|&edge| self.problem.is_stand_in(edge)).collect()
    }
}

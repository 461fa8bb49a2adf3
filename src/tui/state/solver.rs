//! One run of the solver on another thread, and the steps it has reported so far.

use std::sync::Arc;
use std::sync::mpsc::{self, Receiver};
use std::time::{Duration, Instant};

use super::outline::Order;
use crate::graph::{Graph, Limits, Weight};
use crate::solve::{self, Control};
use crate::trace::{Event, Stage, Step, Timeline};

/// Taking in steps gives way to the keyboard after this long.
const LONGEST_INTAKE: Duration = Duration::from_millis(6);

/// Dropping it cancels the run.
pub struct Solver {
    pub limits: Limits,
    /// Shared with an export that is being written.
    pub timeline: Arc<Timeline>,
    pub control: Control,
    pub began: Instant,
    pub order: Order,
    /// The weight of each whole tree within the limits.
    pub weights: Series,
    pub bounds: Series,
    vertex_count: usize,
    events: Receiver<Event>,
}

/// A value that changes at some positions.
#[derive(Default)]
pub struct Series(Vec<(usize, Weight)>);

impl Series {
    pub fn at(&self, position: usize) -> Option<Weight> {
        let count = self.0.partition_point(|&(at, _)| at <= position);
        self.0[..count].last().map(|&(_, value)| value)
    }

    pub fn first(&self) -> Option<(usize, Weight)> {
        self.0.first().copied()
    }

    pub fn latest(&self) -> Option<Weight> {
        self.at(usize::MAX)
    }
}

impl Solver {
    pub fn start(graph: &Arc<Graph>, limits: Limits, method: Stage, control: Control) -> Self {
        let (sender, events) = mpsc::channel();
        let solver = Self {
            limits: limits.clone(),
            timeline: Arc::default(),
            control,
            began: Instant::now(),
            order: Order::natural(graph.vertex_count()),
            weights: Series::default(),
            bounds: Series::default(),
            vertex_count: graph.vertex_count(),
            events,
        };
        let (graph, control) = (Arc::clone(graph), solver.control.clone());
        std::thread::spawn(move || {
            let mut observer = |event| drop(sender.send(event));
            solve::solve_observed(&graph, &limits, method, &control, &mut observer);
        });
        solver
    }

    pub fn is_running(&self) -> bool {
        self.timeline.summary().is_none()
    }

    /// Takes in the steps that have come, waiting up to `patience` for more.
    pub fn take_in(&mut self, patience: Duration) {
        let began = Instant::now();
        while began.elapsed() < patience.max(LONGEST_INTAKE)
            && let Ok(event) = self.events.recv_timeout(patience.saturating_sub(began.elapsed()))
        {
            self.record(event);
        }
    }

    fn record(&mut self, event: Event) {
        let is_scan = matches!(event, Event::Scan(_));
        let (mut is_tree, mut bound) = (false, None);
        match &event {
            Event::Mst(mst) => bound = Some(mst.weight),
            Event::Step(_, Step::Swapped(..) | Step::Joined { parts: 1, .. }) => is_tree = true,
            Event::Step(_, Step::Bound(raised, _)) => bound = Some(*raised),
            Event::Step(_, Step::Proof(step)) => bound = step.bound(),
            Event::Step(_, Step::Finished(summary)) => bound = summary.lower_bound,
            Event::Scan(_) | Event::Step(..) => {}
        }
        Arc::make_mut(&mut self.timeline).push(event);
        let position = self.timeline.last();
        if is_scan {
            let forest: Vec<_> = self.timeline.tree_at(position).collect();
            is_tree = forest.len() + 1 == self.vertex_count;
            self.order = Order::following(self.vertex_count, forest);
        }
        self.weights.0.extend(is_tree.then(|| (position, self.timeline.weight_at(position))));
        self.bounds.0.extend(bound.map(|bound| (position, bound)));
    }
}

impl Drop for Solver {
    fn drop(&mut self) {
        self.control.interrupt();
    }
}

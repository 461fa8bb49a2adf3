//! Tables made of further solves: the comparison of limits, and what limits and edges cost.

use std::sync::Arc;
use std::sync::atomic::Ordering;

use super::{Feed, Price, Session, Topic};
use crate::solve::compare::Comparison;
use crate::solve::sensitivity::Study;
use crate::solve::{Control, Solution};
use crate::trace::wording::verdict;

impl Session {
    pub(super) fn open_comparison(&mut self) {
        if self.comparing.is_none() {
            let (graph, own) = (Arc::clone(&self.scenario.graph), self.scenario.dial.start());
            let (method, time, seed) =
                (self.launch.method, self.launch.time_limit, self.launch.seed);
            self.comparing = Some(Feed::start(move |rows, switch| {
                let mut comparison = Comparison::up_to_mst_degree(Some(own));
                let control = || Control::with_switch(time, Arc::clone(&switch)).with_seed(seed);
                while !switch.load(Ordering::Relaxed)
                    && let Some(row) = comparison.next_row(&graph, method, &control())
                {
                    rows.send(row).ok();
                }
            }));
        }
        self.tell(Topic::Compare);
    }

    pub(super) fn open_prices(&mut self) {
        let timeline = &self.solver.timeline;
        let summary = match timeline.summary() {
            None => return self.note("The search is still running: wait, or stop it with s."),
            Some(summary) if summary.weight.is_none() => {
                return self.note(format!("Nothing to price: {}.", verdict(self.graph(), summary)));
            }
            Some(summary) => summary.clone(),
        };
        let base = Solution { tree: timeline.tree_at(timeline.last()).collect(), summary };
        let (graph, limits) = (Arc::clone(&self.scenario.graph), self.solver.limits.clone());
        let edge =
            self.cursor.and_then(|cursor| graph.unconstrained_edge(cursor.pair[0], cursor.pair[1]));
        let (method, time, seed) = (self.launch.method, self.launch.time_limit, self.launch.seed);
        self.pricing = Some(Feed::start(move |rows, switch| {
            let study = Study { graph: &graph, limits: &limits, method, base };
            let control = Control::with_switch(time, switch).with_seed(seed);
            if let Some(edge) = edge {
                rows.send(Price::Edge(study.edge_cost(edge, &control))).ok();
            }
            study.limit_savings(&control, |row| drop(rows.send(Price::Limit(row))));
        }));
        self.tell(Topic::Prices);
    }
}

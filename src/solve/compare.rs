//! The paper's Table 1 for any graph: the unconstrained MST, then one run for each limit.

use std::collections::VecDeque;
use std::time::{Duration, Instant};

use super::{Control, solve};
use crate::conditions::Overrides;
use crate::graph::{Graph, Limits, Weight};
use crate::trace::wording::{gap_text, paper_moves_text};
use crate::trace::{Stage, Status, Summary};

/// The names of [`Row::cells`].
pub const HEADINGS: [&str; 9] =
    ["limit", "Kruskal", "paper", "by", "best", "bound", "gap", "status", "time"];

/// One run. Its summary holds the MST, Kruskal's and the paper's results, and the best tree's.
#[derive(Clone, Debug)]
pub struct Row {
    pub limits: Limits,
    pub summary: Summary,
    pub time: Duration,
}

/// The rows still to compute. The first is always the one with no limit.
#[derive(Clone, Debug)]
pub struct Comparison {
    waiting: VecDeque<Limits>,
    /// Whether the first row's MST is to decide the other rows.
    follows_mst: bool,
    /// For every row but the one with no limit.
    pub overrides: Overrides,
}

impl Comparison {
    /// Each limit from 2 up to the MST's largest degree, then `own` if it is not among them.
    pub fn up_to_mst_degree(own: Option<Limits>) -> Self {
        Self { follows_mst: true, ..Self::of(own) }
    }

    pub fn of(limits: impl IntoIterator<Item = Limits>) -> Self {
        let mut waiting = VecDeque::from([Limits::Unlimited]);
        for limits in limits {
            if !waiting.contains(&limits) {
                waiting.push_back(limits);
            }
        }
        Self { waiting, follows_mst: false, overrides: Overrides::default() }
    }

    /// Solves one more row, or gives `None` when the table is complete.
    pub fn next_row(&mut self, graph: &Graph, method: Stage, control: &Control) -> Option<Row> {
        let limits = self.waiting.pop_front()?;
        let started = Instant::now();
        let in_force = match limits {
            Limits::Unlimited => Limits::Unlimited,
            _ => self.overrides.applied_to(limits.clone(), graph),
        };
        let summary = solve(graph, &in_force, method, control).summary;
        let time = started.elapsed();
        if let (true, Some(mst)) = (std::mem::take(&mut self.follows_mst), summary.mst) {
            let degrees = 2..=mst.largest_degree;
            self.waiting.retain(|own| !matches!(own, Limits::Uniform(d) if degrees.contains(d)));
            degrees.rev().for_each(|degree| self.waiting.push_front(Limits::Uniform(degree)));
        }
        Some(Row { limits, summary, time })
    }
}

impl Row {
    /// "3", "none" or "per-vertex".
    pub fn limit_name(&self) -> String {
        match self.limits {
            Limits::Unlimited => "none".into(),
            Limits::Uniform(limit) => limit.to_string(),
            Limits::PerVertex(_) => "per-vertex".into(),
        }
    }

    /// The row for people to read, in the order of [`HEADINGS`].
    pub fn cells(&self, graph: &Graph) -> [String; 9] {
        let Summary { status, weight, lower_bound, kruskal, paper, .. } = &self.summary;
        let or_else = |weight: Option<Weight>, absent: &str| {
            weight.map_or_else(|| absent.into(), |weight| graph.scale().show(weight).to_string())
        };
        let gap = match (status, weight.zip(*lower_bound)) {
            (Status::Optimal(_), _) => "0%".into(),
            (_, Some((weight, bound))) => gap_text(graph, weight, bound),
            (_, None) => "-".into(),
        };
        let time = match self.time.as_secs_f64() {
            seconds @ ..0.9995 => format!("{:.1} ms", 1000.0 * seconds),
            seconds => format!("{seconds:.2} s"),
        };
        [
            self.limit_name(),
            or_else(*kruskal, "forest"),
            paper.as_ref().map_or_else(|| "-".into(), |paper| or_else(paper.weight, "no tree")),
            paper.as_ref().map_or_else(|| "-".into(), paper_moves_text),
            or_else(*weight, "-"),
            or_else(*lower_bound, "-"),
            gap,
            status.name().into(),
            time,
        ]
    }
}

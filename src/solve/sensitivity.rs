//! What a limit or an edge costs, found by solving again with it changed.

use std::cmp::Reverse;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Mutex, PoisonError};

use super::{Control, Solution, solve};
use crate::graph::{Edge, Graph, Limits, Vertex, Weight, degrees};
use crate::trace::{Stage, Status};

/// The first solve's share of the time, where the study makes it.
const SHARE_FOR_BASE: f64 = 0.3;
/// However many solves are waiting, each may take this share of the time that is left: a few real
/// answers are worth more than many hurried ones.
const LEAST_SHARE: f64 = 0.1;

/// A solved problem, to ask questions about.
pub struct Study<'a> {
    pub graph: &'a Graph,
    pub limits: &'a Limits,
    pub method: Stage,
    pub base: Solution,
}

/// The difference that a change makes to the weight of the best tree.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Difference {
    /// Between two proved optima.
    Proved(Weight),
    /// Between the best trees found.
    Unproved(Weight),
    /// It is proved that the change leaves no tree.
    NoTree,
    /// The time ran out first.
    Unknown,
}

/// What one more edge at a full vertex would save.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct LimitSaving {
    pub vertex: Vertex,
    pub limit: u32,
    pub saving: Difference,
}

/// What it would cost to forbid an edge of the tree, or to require any other.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct EdgeCost {
    pub edge: Edge,
    pub is_in_tree: bool,
    /// Negative where the change lifts a constraint on this edge.
    pub cost: Difference,
}

impl Difference {
    pub fn amount(self) -> Option<Weight> {
        match self {
            Self::Proved(amount) | Self::Unproved(amount) => Some(amount),
            Self::NoTree | Self::Unknown => None,
        }
    }

    /// The word used in exports, as for a run's [`Status`].
    pub fn status_name(self) -> &'static str {
        match self {
            Self::Proved(_) => "optimal",
            Self::Unproved(_) => "feasible",
            Self::NoTree => "infeasible",
            Self::Unknown => "unknown",
        }
    }
}

impl LimitSaving {
    /// Sorts the largest saving first, and those not reached last.
    pub fn rank(&self) -> impl Ord + use<> {
        (Reverse(self.saving.amount()), self.vertex)
    }
}

impl<'a> Study<'a> {
    /// Solves the problem as it stands, leaving most of the time for the questions.
    pub fn begin(graph: &'a Graph, limits: &'a Limits, method: Stage, control: &Control) -> Self {
        let base = solve(graph, limits, method, &control.with_share_of_time(SHARE_FOR_BASE));
        Self { graph, limits, method, base }
    }

    /// The vertices that have as many edges in the tree as they may. None if there is no tree.
    pub fn full_vertices(&self) -> Vec<Vertex> {
        let degrees = degrees(self.graph.vertex_count(), self.base.tree.iter().copied());
        let is_full = |&vertex: &Vertex| self.limits.of(vertex) == Some(degrees[vertex]);
        self.graph.vertices().filter(|_| !self.base.tree.is_empty()).filter(is_full).collect()
    }

    /// One row for each full vertex, in the order of their rank. Each is passed to `report` as soon
    /// as it is known, from any thread.
    pub fn limit_savings(
        &self,
        control: &Control,
        report: impl Fn(LimitSaving) + Sync,
    ) -> Vec<LimitSaving> {
        let rows = Mutex::new(Vec::new());
        let record = |vertex, saving| {
            let row = LimitSaving { vertex, limit: self.limits.cap(vertex), saving };
            report(row);
            rows.lock().unwrap_or_else(PoisonError::into_inner).push(row);
        };
        let (suspects, cleared) = self.sift(self.full_vertices(), control);
        cleared.into_iter().for_each(|vertex| record(vertex, Difference::Proved(0)));

        let (taken, threads) = (AtomicUsize::new(0), rayon::current_num_threads());
        let work = || loop {
            let index = taken.fetch_add(1, Ordering::Relaxed);
            let Some(&vertex) = suspects.get(index) else { break };
            let share = (threads as f64 / (suspects.len() - index) as f64).clamp(LEAST_SHARE, 1.0);
            let raised = self.raised(&[vertex], &control.with_share_of_time(share));
            record(vertex, raised.map_or(Difference::Unknown, |(saving, _)| saving));
        };
        // Not rayon's threads: a solve that waits for its own jobs would take on a whole other solve.
        std::thread::scope(|scope| {
            (1..threads.min(suspects.len())).for_each(|_| _ = scope.spawn(work));
            work();
        });
        let mut rows = rows.into_inner().unwrap_or_else(PoisonError::into_inner);
        rows.sort_unstable_by_key(LimitSaving::rank);
        rows
    }

    /// Splits `group` into the vertices that may save something, the likeliest first, and those
    /// proved not to. If raising all of a group at once saves nothing, raising one of it cannot.
    fn sift(&self, mut group: Vec<Vertex>, control: &Control) -> (Vec<Vertex>, Vec<Vertex>) {
        let (mut suspects, control) = (Vec::new(), control.with_share_of_time(0.5));
        // Where most vertices save something, more rounds would only delay their own solves.
        while group.len() > suspects.len().max(1) {
            match self.raised(&group, &control.with_share_of_time(0.5)) {
                Some((Difference::Proved(0), _)) => return (suspects, group),
                Some((_, gainers)) if !gainers.is_empty() => {
                    group.retain(|vertex| gainers.binary_search(vertex).is_err());
                    suspects.extend(gainers);
                }
                _ => break,
            }
        }
        suspects.extend(group);
        (suspects, Vec::new())
    }

    /// What one more edge at each of `group` saves, and which of them use it. `None` if there is no
    /// time to start.
    fn raised(&self, group: &[Vertex], control: &Control) -> Option<(Difference, Vec<Vertex>)> {
        control.check().ok()?;
        let mut limits = Vec::from_iter(self.graph.vertices().map(|vertex| self.limits.of(vertex)));
        group.iter().for_each(|&vertex| limits[vertex] = limits[vertex].map(|limit| limit + 1));
        let Solution { tree, summary } =
            solve(self.graph, &Limits::PerVertex(limits.into()), self.method, control);
        let degrees = degrees(self.graph.vertex_count(), tree);
        let mut gainers = group.to_vec();
        gainers.retain(|&vertex| degrees[vertex] > self.limits.cap(vertex));

        // The old tree is still allowed, and a lighter one within the old limits owes them nothing.
        let before = self.base.summary.weight?;
        let after = summary.weight.filter(|_| !gainers.is_empty()).unwrap_or(before).min(before);
        let is_proved = self.is_base_proved() && summary.lower_bound >= Some(after);
        let has_caught_up = summary.weight.is_some_and(|weight| weight <= before);
        let saving = match summary.stopped {
            _ if is_proved => Difference::Proved(before - after),
            Some(_) if !has_caught_up => Difference::Unknown,
            _ => Difference::Unproved(before - after),
        };
        Some((saving, gainers))
    }

    /// `edge` may be one that the constraints remove.
    pub fn edge_cost(&self, edge: Edge, control: &Control) -> EdgeCost {
        let is_in_tree = self.base.tree.contains(&edge);
        let mut constraints = self.graph.constraints().clone();
        for pairs in [&mut constraints.required, &mut constraints.forbidden] {
            pairs.retain(|&[a, b]| [a.min(b), a.max(b)] != edge.ends());
        }
        let pairs = if is_in_tree { &mut constraints.forbidden } else { &mut constraints.required };
        pairs.push(edge.ends());
        let after = solve(&self.graph.constrained(&constraints), self.limits, self.method, control);
        let cost = after.summary.weight.zip(self.base.summary.weight).map(|(new, old)| new - old);
        let cost = match (after.summary.status, cost) {
            (Status::Infeasible(_), _) => Difference::NoTree,
            (Status::Optimal(_), Some(cost)) if self.is_base_proved() => Difference::Proved(cost),
            (_, cost) => cost.map_or(Difference::Unknown, Difference::Unproved),
        };
        EdgeCost { edge, is_in_tree, cost }
    }

    /// As [`Self::edge_cost`], with the time shared out among the edges.
    pub fn edge_costs(&self, edges: &[Edge], control: &Control) -> Vec<EdgeCost> {
        let cost = |(index, &edge)| {
            self.edge_cost(edge, &control.with_share_of_time(1.0 / (edges.len() - index) as f64))
        };
        edges.iter().enumerate().map(cost).collect()
    }

    fn is_base_proved(&self) -> bool {
        matches!(self.base.summary.status, Status::Optimal(_))
    }
}

#[cfg(test)]
mod tests {
    use std::time::Duration;

    use super::*;
    use crate::graph::{samples, verify_tree};

    /// Every tree within the limits, as its weight and a bit for each row of the table.
    fn all_trees(graph: &Graph, limits: &Limits) -> Vec<(Weight, u32)> {
        let table = graph.table().unwrap();
        let weigh = |rows: u32| {
            let chosen = (0..table.len()).filter(|row| rows >> row & 1 == 1);
            Some((verify_tree(graph, limits, chosen.map(|row| table[row].ends())).ok()?, rows))
        };
        let has_size = |rows: &u32| rows.count_ones() as usize + 1 == graph.vertex_count();
        (0..1 << table.len()).filter(has_size).filter_map(weigh).collect()
    }

    #[test]
    fn savings_and_costs_agree_with_brute_force() {
        let (mut rng, control) = (fastrand::Rng::with_seed(4), &Control::new(Duration::MAX));
        let mut savings = 0;
        for _ in 0..30 {
            let graph = &samples::random_graph(&mut rng, 6);
            let limits = &samples::random_limits(&mut rng, 6);
            let trees = all_trees(graph, limits);
            let Some(&(optimum, _)) = trees.iter().min() else { continue };
            let study = Study::begin(graph, limits, Stage::Prove, control);
            let rows = study.limit_savings(control, |_| {});
            assert_eq!(rows.len(), study.full_vertices().len());
            for LimitSaving { vertex, limit, saving } in rows {
                let raised = |v| if v == vertex { Some(limit + 1) } else { limits.of(v) };
                let raised = Limits::PerVertex(graph.vertices().map(raised).collect());
                let (best, _) = all_trees(graph, &raised).into_iter().min().unwrap();
                assert_eq!(saving, Difference::Proved(optimum - best));
                savings += usize::from(best < optimum);
            }
            let table = graph.table().unwrap();
            let row = rng.usize(..table.len());
            let EdgeCost { is_in_tree, cost, .. } = study.edge_cost(table[row], control);
            let best = trees.iter().filter(|(_, rows)| (rows >> row & 1 == 1) != is_in_tree).min();
            assert_eq!(
                cost,
                best.map_or(Difference::NoTree, |b| Difference::Proved(b.0 - optimum))
            );
        }
        assert!(savings > 10);
    }

    #[test]
    fn a_stopped_study_claims_nothing() {
        let ([graph, _], limits) = (&samples::listed_and_implicit(0, 12), &Limits::Uniform(2));
        let control = &Control::new(Duration::MAX);
        let study = Study::begin(graph, limits, Stage::Prove, control);
        control.interrupt();
        let rows = study.limit_savings(control, |row| assert_eq!(row.saving, Difference::Unknown));
        assert_eq!(rows.len(), 10);
    }
}

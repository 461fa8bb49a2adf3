//! The subproblems that are still open.

use std::cmp::Reverse;
use std::collections::BTreeMap;
use std::sync::Arc;

use super::program::Decision;
use super::record::ProofLog;

/// The decisions of a subproblem, shared with its ancestors.
#[derive(Default)]
struct Ancestry {
    parent: Option<Arc<Ancestry>>,
    decisions: Vec<Decision>,
}

#[derive(Clone, Default)]
pub struct Subproblem {
    ancestry: Arc<Ancestry>,
    /// No tree in it weighs less. Exact, in fine units.
    pub bound: i128,
    /// The program's estimate after each round of cuts.
    pub history: Vec<f64>,
    pub record: ProofLog,
}

impl Subproblem {
    pub fn root(bound: i128, record: ProofLog) -> Self {
        Self { bound, record, ..Self::default() }
    }

    /// It keeps no record unless it is given one.
    pub fn child(&self, decisions: Vec<Decision>) -> Self {
        let ancestry = Arc::new(Ancestry { parent: Some(Arc::clone(&self.ancestry)), decisions });
        Self { ancestry, bound: self.bound, ..Self::default() }
    }

    pub fn with_record(self, record: ProofLog) -> Self {
        Self { record, ..self }
    }

    /// Oldest first.
    pub fn decisions(&self) -> Vec<Decision> {
        let line: Vec<_> =
            std::iter::successors(Some(&self.ancestry), |at| at.parent.as_ref()).collect();
        line.into_iter().rev().flat_map(|at| &at.decisions).copied().collect()
    }
}

/// Lowest bound first; of equals, the newest.
#[derive(Default)]
pub struct Frontier {
    waiting: BTreeMap<(i128, Reverse<u64>), Subproblem>,
    arrivals: u64,
}

impl Frontier {
    pub fn push(&mut self, subproblem: Subproblem) {
        self.arrivals += 1;
        self.waiting.insert((subproblem.bound, Reverse(self.arrivals)), subproblem);
    }

    pub fn pop(&mut self) -> Option<Subproblem> {
        self.waiting.pop_first().map(|(_, subproblem)| subproblem)
    }

    pub fn len(&self) -> usize {
        self.waiting.len()
    }

    pub fn lowest_bound(&self) -> Option<i128> {
        self.waiting.keys().next().map(|&(bound, _)| bound)
    }

    pub fn drop_above(&mut self, bound: i128) {
        self.waiting.split_off(&(bound + 1, Reverse(u64::MAX)));
    }

    /// Pools the two frontiers' subproblems and deals them out again in turn.
    pub fn share(&mut self, other: &mut Self) {
        let both = [&mut self.waiting, &mut other.waiting].map(std::mem::take);
        let mut pooled: Vec<_> = both.into_iter().flatten().collect();
        pooled.sort_by_key(|&(key, _)| key);
        for (turn, (_, subproblem)) in pooled.into_iter().enumerate().rev() {
            if turn % 2 == 0 { other.push(subproblem) } else { self.push(subproblem) }
        }
    }
}

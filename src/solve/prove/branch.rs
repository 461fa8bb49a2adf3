//! Branch and cut: splits the core into subproblems until none can hold a lighter tree.

use super::frontier::{Frontier, Subproblem};
use super::ids::LinkId;
use super::inequality::Inequality;
use super::program::{Decision, FINE};
use super::pseudocost::Pseudocosts;
use super::record::ProofLog;
use super::support::Support;
use super::worker::{NodeKind, RoundEnd, Worker};
use crate::graph::Weight;
use crate::solve::Control;
use crate::trace::{BoundSource, Stopped};

pub struct Brancher<'a> {
    pub worker: Worker<'a>,
    pseudocosts: Pseudocosts,
    /// The subproblem whose decisions the worker's program holds.
    pub current: Option<Subproblem>,
    pub frontier: Frontier,
    kind: NodeKind,
    pub splits: u64,
}

impl<'a> Brancher<'a> {
    /// `bound` holds for the whole core.
    pub fn new(worker: Worker<'a>, bound: Weight, record: ProofLog) -> Self {
        let current = Some(Subproblem::root(i128::from(bound) * FINE, record));
        Self {
            worker,
            pseudocosts: Pseudocosts::default(),
            current,
            frontier: Frontier::default(),
            kind: NodeKind::Root,
            splits: 0,
        }
    }

    /// Another brancher that knows what this one does, and has no subproblems yet.
    pub fn helper(&self) -> Self {
        let (worker, pseudocosts) = (self.worker.clone(), self.pseudocosts.clone());
        Self {
            worker,
            pseudocosts,
            current: None,
            frontier: Frontier::default(),
            kind: NodeKind::Branch,
            splits: 0,
        }
    }

    /// No tree in this brancher's subproblems weighs less. It is the cutoff once none is left.
    pub fn bound(&self) -> Weight {
        let bounds =
            self.current.iter().map(|current| current.bound).chain(self.frontier.lowest_bound());
        bounds
            .map(|bound| self.worker.problem.round_up(bound, FINE))
            .fold(self.worker.cutoff(), Weight::min)
    }

    /// Where the bound comes from, given the splits made elsewhere.
    pub fn source(&self, other_splits: u64) -> BoundSource {
        let is_cut = |row: &&Inequality| {
            !matches!(
                row,
                Inequality::Cardinality | Inequality::InDegree(_) | Inequality::Degree(_)
            )
        };
        match self.splits + other_splits {
            0 => BoundSource::LinearProgram {
                cuts: self.worker.program.inequalities().filter(is_cut).count(),
            },
            splits => BoundSource::Branching { nodes: 2 * splits + 1 },
        }
    }

    /// Searches until about `work` is spent or no subproblem is left.
    pub fn advance(&mut self, work: u64, control: &Control) -> Result<(), Stopped> {
        let until = self.worker.work() + work;
        if self.current.is_none() {
            self.move_to(None);
        }
        while let Some(current) = self.current.as_mut().filter(|_| self.worker.work() < until) {
            match self.worker.round(current, self.kind, control)? {
                RoundEnd::Again => {}
                RoundEnd::Closed => self.move_to(None),
                RoundEnd::Stuck(support, implied) => {
                    let (parent, record) = (current.child(implied), current.record.clone());
                    let Some((link, is_with_first)) = self.branching_link(&support, control) else {
                        record.exhaust();
                        self.move_to(None);
                        continue;
                    };
                    let [with, without] = record.branch(link);
                    let with = parent.child(vec![Decision::With(link)]).with_record(with);
                    let without = parent.child(vec![Decision::Without(link)]).with_record(without);
                    let [first, second] =
                        if is_with_first { [with, without] } else { [without, with] };
                    (self.splits, self.kind) = (self.splits + 1, NodeKind::Branch);
                    self.frontier.push(second);
                    self.move_to(Some(first));
                }
            }
        }
        Ok(())
    }

    /// Goes on with `child` while its bound is fairly low, since the program is nearly solved for it.
    fn move_to(&mut self, child: Option<Subproblem>) {
        let affordable = self.worker.affordable();
        self.frontier.drop_above(affordable);
        let lowest = self.frontier.lowest_bound().unwrap_or(affordable);
        self.current = match child {
            Some(child) if child.bound <= lowest.midpoint(affordable) => Some(child),
            _ => {
                child.into_iter().for_each(|child| self.frontier.push(child));
                self.frontier.pop()
            }
        };
        if let Some(current) = &self.current {
            self.worker.program.impose(current.decisions());
        }
    }

    /// The link, and whether the half with it is the likelier. `None` if nothing is left to decide.
    fn branching_link(&mut self, support: &Support, control: &Control) -> Option<(LinkId, bool)> {
        let (core, wanted) = (self.worker.core, self.worker.heaviest_wanted());
        let forced: Vec<_> = self.worker.program.forced().collect();
        if forced.len() + 1 == core.component_count() {
            let links = forced.iter().map(|&link| core.links[link].edge);
            self.worker.consider(core.fixed.iter().copied().chain(links).collect());
            return None;
        }
        let program = &mut self.worker.program;
        self.pseudocosts.choose(program, support, wanted, control).or_else(|| {
            // With weights finer than a float can tell apart, even a whole solution must be split.
            program.polish();
            let is_open = |link: &LinkId| program.is_open(*link);
            Some((support.used().map(|used| used.id).chain(core.link_ids()).find(is_open)?, false))
        })
    }
}

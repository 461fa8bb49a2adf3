//! Branch and cut: splits the core into subproblems until none can hold a lighter tree.

use super::choose::Chooser;
use super::constraint::{Constraint, LinkId};
use super::frontier::{Frontier, Subproblem};
use super::program::{Decision, FINE, arcs_of};
use super::support::Support;
use super::worker::{Role, Verdict, Worker};
use crate::graph::Weight;
use crate::solve::Control;
use crate::trace::{BoundSource, Stopped};

pub struct Brancher<'a> {
    pub worker: Worker<'a>,
    chooser: Chooser,
    /// The subproblem whose decisions the worker's program holds.
    pub current: Option<Subproblem>,
    pub frontier: Frontier,
    role: Role,
    pub splits: u64,
}

impl<'a> Brancher<'a> {
    /// `bound` holds for the whole core.
    pub fn new(worker: Worker<'a>, bound: Weight) -> Self {
        let current = Some(Subproblem::root(i128::from(bound) * FINE));
        Self {
            worker,
            chooser: Chooser::default(),
            current,
            frontier: Frontier::default(),
            role: Role::Root,
            splits: 0,
        }
    }

    /// Another brancher that knows what this one does, and has no subproblems yet.
    pub fn twin(&self) -> Self {
        let (worker, chooser) = (self.worker.clone(), self.chooser.clone());
        Self {
            worker,
            chooser,
            current: None,
            frontier: Frontier::default(),
            role: Role::Branch,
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
        let is_cut = |row: &&Constraint| {
            !matches!(row, Constraint::Total | Constraint::Parent(_) | Constraint::Degree(_))
        };
        match self.splits + other_splits {
            0 => BoundSource::LinearProgram {
                cuts: self.worker.program.constraints().filter(is_cut).count(),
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
            match self.worker.round(current, self.role, control)? {
                Verdict::Again => {}
                Verdict::Closed => self.move_to(None),
                Verdict::Stuck(support, implied) => {
                    let parent = current.child(implied);
                    let children =
                        self.split(&support, control).map(|ways| ways.map(|way| parent.child(way)));
                    let first = children.map(|[first, second]| {
                        (self.splits, self.role) = (self.splits + 1, Role::Branch);
                        self.frontier.push(second);
                        first
                    });
                    self.move_to(first);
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

    /// The decisions of the two halves, the likelier first. `None` if nothing is left to decide.
    fn split(&mut self, support: &Support, control: &Control) -> Option<[Vec<Decision>; 2]> {
        let (core, wanted) = (self.worker.core, self.worker.heaviest_wanted());
        let forced: Vec<_> = self.worker.program.forced().collect();
        if forced.len() + 1 == core.part_count() {
            let links = forced.iter().map(|&link| core.links[link as usize].edge);
            self.worker.consider(core.fixed.iter().copied().chain(links).collect());
            return None;
        }
        let program = &mut self.worker.program;
        let (link, is_with_first) =
            self.chooser.choose(program, support, wanted, control).or_else(|| {
                // With weights finer than a float can tell apart, even a whole solution must be split.
                program.polish();
                let is_open = |link: &LinkId| {
                    !forced.contains(link)
                        && arcs_of(*link).iter().any(|&arc| !program.is_barred(arc))
                };
                let mut links =
                    support.used().map(|used| used.id).chain(0..core.links.len() as LinkId);
                Some((links.find(is_open)?, false))
            })?;
        let without = arcs_of(link)
            .into_iter()
            .filter(|&arc| !program.is_barred(arc))
            .map(Decision::Without)
            .collect();
        let with = vec![Decision::With(link)];
        Some(if is_with_first { [with, without] } else { [without, with] })
    }
}

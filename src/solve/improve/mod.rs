//! Improve: local search and Lagrangian penalties, each helping the other, in growing rounds.
//!
//! Rounds are measured in counted work, never in time, so a run that ends by itself is the same
//! on every machine and with any number of threads.

mod construct;
mod guide;
mod path;
mod search;
mod tree;

use std::sync::Arc;

pub use guide::Guide;
use search::LocalSearch;

use super::problem::Problem;
use super::relax::{Ascent, Relaxation, tune};
use super::{Control, Run};
use crate::graph::Edge;
use crate::trace::{BoundSource, Stage, Stopped, SwapKind};

/// A round shorter than this, in about nanoseconds, is not worth a second thread.
const PARALLEL_FROM: u64 = 1_000_000;

pub struct Improver<'a> {
    problem: &'a Problem<'a>,
    ascent: Ascent<'a>,
    relaxation: Option<Relaxation>,
    guide: Arc<Guide>,
    search: LocalSearch<'a>,
    rounds: u32,
}

/// A tree built from `preferred` edges and improved until no move is left. It may hold stand-ins.
pub fn polished_tree(
    problem: &Problem,
    guide: &Arc<Guide>,
    preferred: impl IntoIterator<Item = Edge>,
    control: &Control,
) -> Vec<Edge> {
    let tree = construct::tree_from(problem, preferred, control);
    let mut search = LocalSearch::new(problem, Arc::clone(guide), &tree, 0);
    search.descend(control);
    search.edges()
}

impl<'a> Improver<'a> {
    /// Makes a tree of whatever the paper's method left, and descends from it.
    pub fn start(run: &mut Run, problem: &'a Problem<'a>, mst: &[Edge]) -> Result<Self, Stopped> {
        run.enter(Stage::Improve);
        let guide = Arc::new(Guide::by_weight(problem, mst, run.control)?);
        let tree = match run.weight() {
            Some(_) => run.edges().to_vec(),
            None => {
                let mut preferred: Vec<_> = guide.edges().collect();
                preferred.sort_unstable();
                construct::tree_from(problem, preferred, run.control)
            }
        };
        let mut search = LocalSearch::new(problem, Arc::clone(&guide), &tree, 0);
        search.descend(run.control);
        let tree = search.edges();
        let mut ascent = Ascent::new(problem, Vec::new());
        let real = tree.iter().copied().filter(|&edge| !problem.is_stand_in(edge));
        ascent.include(guide.edges().chain(mst.iter().copied()).chain(real));
        run.offer(problem, tree, SwapKind::Search);
        Ok(Self { problem, ascent, relaxation: None, guide, search, rounds: 0 })
    }

    /// Runs rounds until more are unlikely to help. Where a proof follows, far fewer are needed.
    pub fn run(&mut self, run: &mut Run) -> Result<(), Stopped> {
        let count = self.problem.vertex_count() as u64;
        let is_done = |improver: &Self, method| match method {
            Stage::Prove => {
                improver.rounds >= tune("ROUNDS", 2.0) as u32 + (count / 100).max(1).ilog2()
            }
            _ => improver.ascent.has_converged() && improver.search.idle_kicks > 2000 + 20 * count,
        };
        while !run.is_settled(self.problem) && !is_done(self, run.method) {
            self.round(run)?;
        }
        Ok(())
    }

    pub fn relaxation(&self) -> Option<&Relaxation> {
        self.relaxation.as_ref()
    }

    pub fn guide(&self) -> Arc<Guide> {
        Arc::clone(&self.guide)
    }

    /// Kicks for about `work` nanoseconds, and gives the tree reached.
    pub fn explore(&mut self, work: u64, control: &Control) -> Vec<Edge> {
        self.search.explore(work, control);
        self.search.edges()
    }

    /// Raises the penalties and builds a tree from them, while the search goes on beside it.
    pub fn round(&mut self, run: &mut Run) -> Result<(), Stopped> {
        let (problem, control, target) = (self.problem, run.control, run.weight());
        let steps = (tune("STEPS", 20.0) as u64) << self.rounds.min(4);
        let work = steps * self.ascent.work_per_step();
        self.rounds += 1;
        let Self { ascent, search, .. } = self;
        let is_climbing = !ascent.has_converged();
        let mut relax = || -> Result<_, Stopped> {
            if !is_climbing {
                return Ok(None);
            }
            ascent.climb(steps, target, control)?;
            let relaxation = ascent.settle(control)?;
            let guide = Arc::new(Guide::by_reduced_cost(problem, &relaxation));
            let mut preferred: Vec<_> =
                relaxation.shortlists.items().iter().map(|p| p.edge).collect();
            preferred.sort_by_cached_key(|&edge| (problem.cost(edge, &relaxation.penalties), edge));
            let tree = polished_tree(problem, &guide, preferred, control);
            Ok(Some((relaxation, guide, tree)))
        };
        let relaxed = if work < PARALLEL_FROM {
            search.explore((work as f64 * tune("KICKS", 0.5)) as u64, control);
            relax()
        } else {
            rayon::join(relax, || search.explore(work, control)).0
        };
        let searched = search.edges();
        run.offer(problem, searched.clone(), SwapKind::Search);
        if let Some(tree) = ascent.found.take() {
            run.offer(problem, tree, SwapKind::Penalties);
        }
        if let Some((relaxation, guide, tree)) = relaxed? {
            if tune("LOG", 0.0) > 0.0 {
                eprintln!(
                    "  round {} searched {} built {} bound {} work {}us",
                    self.rounds,
                    crate::graph::total_weight(&searched),
                    crate::graph::total_weight(&tree),
                    relaxation.value / problem.resolution as i128,
                    work / 1000
                );
            }
            run.offer(problem, tree, SwapKind::Penalties);
            let penalised = relaxation.penalties.iter().filter(|&&penalty| penalty > 0).count();
            let bound = problem.round_up(relaxation.value, problem.resolution.into());
            run.raise_bound(problem, bound, BoundSource::Penalties { penalised });
            if !run.is_settled(problem) {
                let best = if run.weight().is_some() { run.edges() } else { &searched };
                self.ascent.include(run.edges().iter().copied());
                if tune("NEWGUIDE", 1.0) > 0.0 {
                    self.search =
                        LocalSearch::new(problem, Arc::clone(&guide), best, self.rounds.into());
                }
            }
            (self.relaxation, self.guide) = (Some(relaxation), guide);
        }
        control.check()
    }
}

//! The rounds, in which the search and the ascent run side by side and then trade what they found.

use std::sync::{Arc, LazyLock};

use super::guide::Guide;
use super::search::LocalSearch;
use super::{construct, single, tree};
use crate::graph::{Edge, Vertex, Weight};
use crate::solve::cost::Cost;
use crate::solve::problem::Problem;
use crate::solve::relax::{Ascent, Relaxation};
use crate::solve::{Control, Run};
use crate::trace::{Stage, Stopped, SwapKind};

/// A round shorter than this, in about nanoseconds, is not worth a second thread.
const PARALLEL_FROM: u64 = 1_000_000;
/// The steps of the first climb.
const FIRST_STEPS: u64 = 20;
/// Each climb is twice as long as the one before, up to this.
const MOST_STEPS: u64 = 320;
/// From this many vertices on, building and polishing a tree costs as much as a hundred steps.
/// Then the first climb is longer, and does not wait for the first descent.
const LARGE: usize = 5000;
/// Its steps on a large graph: the fewest, and the most where the limits cost much.
const FIRST_STEPS_IF_LARGE: [u64; 2] = [60, 160];
/// Between those, it takes about this many nanoseconds.
const FIRST_CLIMB: u64 = 1_500_000_000;
/// The limits cost much if the first tree is heavier than the MST by more than one part in this.
const SLIGHT: Weight = 100;
/// From this many vertices on, a second path takes so long to catch up with the first that the time
/// is better spent on the first, with the new penalties.
const HUGE: usize = 500_000;
/// From this many vertices on, a tree is repaired from the penalised MST, not built greedily.
const REPAIRED_FROM: usize = 250;

/// A proof by regions may need no round, and so nothing that only rounds use.
type Lazy<'a, T> = LazyLock<T, Box<dyn FnOnce() -> T + Send + 'a>>;

fn on_first_use<'a, T>(make: impl FnOnce() -> T + Send + 'a) -> Lazy<'a, T> {
    LazyLock::new(Box::new(make))
}

pub struct Improver<'a> {
    problem: &'a Problem<'a>,
    ascent: Lazy<'a, Ascent<'a>>,
    relaxation: Option<Relaxation>,
    guide: Arc<Guide>,
    search: Lazy<'a, LocalSearch<'a>>,
    climbed: Option<Climbed>,
    rounds: u32,
    first_steps: u64,
}

/// A tree built from `preferred` edges and improved until no move is left. It may hold stand-ins.
/// Also gives the work that took.
pub fn polished_tree(
    problem: &Problem,
    guide: &Arc<Guide>,
    preferred: impl IntoIterator<Item = Edge>,
    control: &Control,
) -> (Vec<Edge>, u64) {
    let tree = construct::tree_from(problem, preferred, control);
    if control.check().is_err() {
        return (tree, 0);
    }
    let mut search = LocalSearch::new(problem, Arc::clone(guide), &tree, control.seed());
    search.descend(control);
    (search.best(), search.work())
}

impl<'a> Improver<'a> {
    /// Makes a tree of whatever the paper's method left, and descends from it.
    pub(super) fn new(
        run: &mut Run,
        problem: &'a Problem<'a>,
        mst: &[Edge],
        penalties: Option<Vec<Cost>>,
    ) -> Result<Self, Stopped> {
        let guide = Arc::new(Guide::by_weight(problem, mst, run.control)?);
        let mut tree = match run.weight() {
            Some(_) => run.edges().to_vec(),
            None => construct::tree_from(problem, guide.edges_by_cost(problem), run.control),
        };
        run.offer(problem, tree.clone(), SwapKind::Search);
        run.control.check()?;
        let seed = run.control.seed();
        let (search_guide, start) = (Arc::clone(&guide), tree.clone());
        let mut search =
            on_first_use(move || LocalSearch::new(problem, search_guide, &start, seed));
        if problem.vertex_count() < LARGE {
            search.descend(run.control);
            tree = search.best();
            run.offer(problem, tree.clone(), SwapKind::Search);
        }
        run.control.check()?;

        tree.retain(|&edge| !problem.is_stand_in(edge));
        tree.extend(mst);
        let first_guide = Arc::clone(&guide);
        let ascent = on_first_use(move || {
            let mut ascent = Ascent::new(problem, first_guide.edges().chain(tree));
            penalties.iter().for_each(|penalties| ascent.start_from(penalties));
            ascent
        });
        let (relaxation, climbed, first_steps) = (None, None, FIRST_STEPS);
        Ok(Self { problem, ascent, relaxation, guide, search, climbed, rounds: 0, first_steps })
    }

    /// Sets up both searches at once, and sizes the first climb.
    fn prepare_large(&mut self, run: &Run) -> Result<(), Stopped> {
        let Self { ascent, search, .. } = self;
        run.control.check()?;
        let (work_per_step, _) = rayon::join(
            || LazyLock::force(ascent).work_per_step(),
            || LazyLock::force(search).work(),
        );
        let [fewest, most] = FIRST_STEPS_IF_LARGE;
        self.first_steps = match run.weight().zip(run.lower_bound()) {
            Some((weight, bound)) if weight - bound < weight.abs() / SLIGHT => fewest,
            _ => (FIRST_CLIMB / work_per_step).clamp(fewest, most),
        };
        run.control.check()
    }

    /// Runs rounds until the run is settled or more are unlikely to help.
    pub fn run(&mut self, run: &mut Run) -> Result<(), Stopped> {
        while !run.is_settled(self.problem) && !self.is_done(run.method) {
            self.round(run)?;
        }
        if run.method == Stage::Improve && run.weight().is_some() && !run.is_proved() {
            let tree = single::exhaust(self.problem, run.edges(), run.control);
            run.offer(self.problem, tree, SwapKind::Search);
        }
        run.control.check()
    }

    /// Whether more rounds are unlikely to help. Where a proof follows, far fewer are needed.
    pub fn is_done(&self, method: Stage) -> bool {
        let count = self.problem.vertex_count() as u64;
        match method {
            Stage::Prove => self.rounds >= 2 + (count / 100).max(1).ilog2(),
            _ => self.ascent.has_converged() && self.search.idle_kicks > 500 + 20 * count,
        }
    }

    pub fn relaxation(&self) -> Option<&Relaxation> {
        self.relaxation.as_ref()
    }

    pub fn guide(&self) -> Arc<Guide> {
        Arc::clone(&self.guide)
    }

    pub fn is_climbing(&self) -> bool {
        !self.ascent.has_converged()
    }

    /// Has the next climb start from these penalties, which are in weight.
    pub fn suggest(&mut self, penalties: Vec<(Vertex, f64)>) {
        self.ascent.jump_to(penalties);
    }

    /// Kicks for about `work` nanoseconds.
    pub fn explore(&mut self, work: u64, control: &Control) {
        self.search.explore(work, control);
    }

    /// Raises the penalties for about `work` nanoseconds, and builds a tree from them.
    pub fn climb(
        &mut self,
        work: u64,
        target: Option<Weight>,
        control: &Control,
    ) -> Result<(), Stopped> {
        let steps = (work / self.ascent.work_per_step()).max(FIRST_STEPS);
        self.climbed =
            Some(Climbed::by(&mut self.ascent, self.problem, &self.guide, steps, target, control)?);
        Ok(())
    }

    /// Climbs and explores side by side, each for longer than in the round before.
    pub fn round(&mut self, run: &mut Run) -> Result<(), Stopped> {
        let (problem, control, target) = (self.problem, run.control, run.weight());
        if self.rounds == 0 && problem.vertex_count() >= LARGE {
            self.prepare_large(run)?;
        }
        let steps = (self.first_steps << self.rounds.min(4)).min(MOST_STEPS);
        let work = steps * self.ascent.work_per_step();
        // What a long first climb ends with is better than all that the search finds meanwhile.
        let is_overtaken = self.rounds == 0 && steps > FIRST_STEPS_IF_LARGE[0];
        let work = if is_overtaken { work / 16 } else { work };
        self.rounds += 1;
        let is_climbing = self.is_climbing();
        let Self { ascent, search, guide, .. } = self;
        let mut climb = || {
            is_climbing
                .then(|| Climbed::by(ascent, problem, guide, steps, target, control))
                .transpose()
        };
        let climbed = if work < PARALLEL_FROM {
            search.explore(work / 2, control);
            climb()
        } else {
            rayon::join(climb, || search.explore(work, control)).0
        };
        // A climb that was cut short has nothing to hand over, but the search may have.
        self.climbed = climbed.unwrap_or(None);
        self.hand_over(run);
        control.check()
    }

    /// Gives `run` the trees and the bound found since the last call.
    pub fn hand_over(&mut self, run: &mut Run) {
        let (problem, searched) = (self.problem, self.search.best());
        run.offer(problem, searched.clone(), SwapKind::Search);
        if let Some(tree) = self.ascent.found.take() {
            run.offer(problem, tree, SwapKind::Penalties);
        }
        let Some(Climbed { relaxation, guide, tree }) = self.climbed.take() else { return };
        run.offer(problem, tree, SwapKind::Penalties);
        // The bound is the first half of a proof, where one was asked for.
        run.enter(run.method);
        run.raise_by_penalties(problem, &relaxation);
        if !run.is_settled(problem) && run.control.check().is_ok() {
            let best = if run.weight().is_some() { run.edges() } else { &searched };
            self.ascent.include(run.edges().iter().copied());
            self.search.restart(Arc::clone(&guide), best);
        }
        (self.relaxation, self.guide) = (Some(relaxation), guide);
    }
}

/// What a climb ends with.
struct Climbed {
    relaxation: Relaxation,
    guide: Arc<Guide>,
    /// Built by penalised cost, then polished.
    tree: Vec<Edge>,
}

impl Climbed {
    fn by(
        ascent: &mut Ascent,
        problem: &Problem,
        guide: &Guide,
        steps: u64,
        target: Option<Weight>,
        control: &Control,
    ) -> Result<Self, Stopped> {
        ascent.climb(steps, target, control)?;
        let relaxation = ascent.settle(control)?;
        let shortlists = std::mem::take(&mut ascent.shortlists);
        let guide = Arc::new(guide.by_reduced_cost(problem, &relaxation, &shortlists, control)?);
        drop(shortlists);
        let mut tree = Vec::new();
        let is_wanted = target.is_none_or(|target| {
            let is_huge_path = problem.is_path() && problem.vertex_count() >= HUGE;
            relaxation.bound(problem) < target && !is_huge_path
        });
        if is_wanted && control.check().is_ok() {
            let mut repaired = Vec::new();
            if problem.vertex_count() >= REPAIRED_FROM && !problem.is_path() {
                repaired = tree::within_caps(problem, &guide, control);
            }
            let (is_whole, is_repaired) = (problem.keeps_caps(&repaired), !repaired.is_empty());
            let rest = (!is_whole).then(|| guide.edges_by_cost(problem)).into_iter().flatten();
            (tree, _) = polished_tree(problem, &guide, repaired.into_iter().chain(rest), control);
            // Where many weights tie, repair ends in the same trees again, and greed finds others.
            let is_stale = target.is_some_and(|best| problem.weight_below(&tree, best).is_none());
            if is_repaired && is_stale && control.check().is_ok() {
                (tree, _) = polished_tree(problem, &guide, guide.edges_by_cost(problem), control);
            }
        }
        Ok(Self { relaxation, guide, tree })
    }
}

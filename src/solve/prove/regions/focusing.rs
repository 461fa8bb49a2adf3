//! Solves kernels, with more of the limits each time, until the tree of one keeps them all.

use std::sync::Arc;

use super::ascent::RegionalAscent;
use super::exact::{Finish, RegionSolver};
use super::kernel::{Focus, Kernel};
use crate::graph::Edge;
use crate::solve::cost::Cost;
use crate::solve::improve::{Guide, polished_tree};
use crate::solve::problem::Problem;
use crate::solve::{Run, evidence};
use crate::trace::{BoundSource, Stopped, SwapKind};

/// A kernel is worth solving if it leaves at most this share of a tree's edges to choose.
const LARGEST_KERNEL: f64 = 0.4;

/// The limits that the first kernel keeps.
#[derive(Clone, Copy)]
pub enum FirstFocus {
    /// Each that has a penalty, or that edges within this much of the cheapest could break. Few more
    /// will be needed, which suits a graph so large that making a kernel takes long.
    Likely(Cost),
    /// Only those that the penalties fail at, which makes the smallest kernels.
    Failing,
}

impl FirstFocus {
    pub fn of(self, problem: &Problem, ascent: &RegionalAscent) -> Focus {
        let granule = problem.granule * problem.resolution;
        let whole = |&penalty: &Cost| (penalty + granule / 2).0 / granule.0 * problem.granule;
        let (penalties, tree) = (ascent.penalties.iter().map(whole).collect(), &ascent.tree);
        let mut focus = Focus { is_kept: vec![false; problem.vertex_count()], penalties };
        let mut tied = Vec::new();
        if let Self::Likely(tolerance) = self {
            let penalised = problem.graph.vertices().filter(|&v| ascent.penalties[v] > Cost::ZERO);
            penalised.for_each(|vertex| focus.keep(vertex));
            tied = ascent.others_below(tolerance + Cost::STEP);
        }
        focus.mend(problem, tied.iter().map(|it| it.edge).chain(tree.iter().copied()));
        focus
    }
}

/// Finds the lightest tree whose edges all have a reduced cost below `margin`, which has been priced.
/// False if a kernel is too large or too hard for that. With a `guide`, each tree on the way is
/// repaired, in case time runs out.
pub fn reach(
    run: &mut Run,
    problem: &Problem,
    (ascent, margin): (&RegionalAscent, Cost),
    focus: &mut Focus,
    guide: Option<&Arc<Guide>>,
    finish: Finish,
) -> Result<bool, Stopped> {
    let goal = problem.round_up(ascent.value() + i128::from(margin), problem.resolution.steps());
    run.control.check()?;
    let (others, tree) = (ascent.others_below(margin), ascent.tree.iter().copied());
    run.control.check()?;
    let mut candidates: Vec<Edge> = others.iter().map(|it| it.edge).chain(tree).collect();
    candidates.sort_by_cached_key(|&edge| focus.penalised(edge));

    while run.lower_bound() < Some(goal.min(run.cutoff(problem))) {
        run.control.check()?;
        let kernel = Kernel::new(problem, focus, &candidates);
        run.control.check()?;
        if kernel.choices() as f64 > LARGEST_KERNEL * problem.vertex_count() as f64 {
            return Ok(false);
        }
        let solver = RegionSolver::new(run, problem, &ascent.penalties, finish);
        let (relaxed, has_time) = (kernel.solve(&solver), solver.has_time());
        let Some(relaxed) = relaxed else { return run.control.check().map(|()| false) };
        let (limits, source) = (run.limits, BoundSource::Places { kept: candidates.len() });
        if run.raise_bound(problem, relaxed.bound.min(goal), source) {
            run.certify_bound(problem, || {
                let first = evidence::lagrangian(problem, limits, &ascent.penalties);
                [first].into_iter().chain(relaxed.steps).collect()
            });
        }
        if let Some(tree) = relaxed.tree {
            focus.mend(problem, tree.iter().copied());
            if let Some(guide) = guide.filter(|_| !problem.keeps_caps(&tree)) {
                let (repaired, _) = polished_tree(problem, guide, tree, run.control);
                run.offer(problem, repaired, SwapKind::Penalties);
            } else {
                run.offer(problem, tree, SwapKind::Branching);
            }
        }
        if !has_time {
            return run.control.check().map(|()| false);
        }
    }
    Ok(true)
}

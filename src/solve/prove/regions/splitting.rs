//! Solves what fixing leaves for a goal, region by region.

use rayon::prelude::*;

use super::exact::{Finish, RegionSolver};
use super::region::regions;
use crate::certificate::{self, Step};
use crate::graph::{Edge, Weight, degrees, total_weight};
use crate::solve::Run;
use crate::solve::cost::Cost;
use crate::solve::problem::Problem;
use crate::solve::prove::reduce::Reduction;
use crate::trace::{BoundSource, Stopped, SwapKind};

/// A region with more than this share of the vertices is no easier than the whole graph.
const LARGEST_REGION: f64 = 0.7;
/// Nor is one with more components than this, as a graph full of ties has.
const MOST_COMPONENTS: usize = 5000;

/// Finds the lightest tree below `goal`, or shows that there is none. False if the regions are too
/// large or too hard for that.
pub fn reach(
    run: &mut Run,
    problem: &Problem,
    penalties: &[Cost],
    mut reduction: Reduction,
    goal: Weight,
    finish: Finish,
) -> Result<bool, Stopped> {
    let (kept, limits) = (reduction.edges_left(), run.limits);
    if !reduction.is_possible {
        if run.raise_bound(problem, goal, BoundSource::Elimination { kept }) {
            run.certify_bound(problem, || {
                [reduction.steps(problem, limits, penalties), vec![Step::Closed]].concat()
            });
        }
        return Ok(true);
    }
    let open: Vec<_> = reduction.open.iter().map(|it| it.edge).collect();
    let (degrees, room) = (degrees(problem.vertex_count(), open.iter().copied()), &reduction.room);
    let ties = |edge: Edge| edge.ends().into_iter().filter(|&v| degrees[v] > room[v]);
    let mut regions = regions(&open, &mut reduction.sets, ties);
    let most = LARGEST_REGION * problem.vertex_count() as f64;
    if regions
        .iter()
        .any(|it| it.vertices.len() as f64 > most || it.component_count > MOST_COMPONENTS)
    {
        return Ok(false);
    }
    // One that has no tree ends the attempt, and is usually small.
    regions.sort_by_key(|region| region.edges.len());
    let solver = RegionSolver::new(run, problem, penalties, finish);
    let solved: Option<Vec<_>> = regions.par_iter().map(|it| solver.solve(it, room)).collect();
    let has_time = solver.has_time();
    // A region with no tree has no finite goal to put in a certificate, but a higher goal will do.
    let Some(solved) = solved else {
        return run.control.check().map(|()| goal < run.cutoff(problem));
    };

    let chosen = solved.iter().flat_map(|it| it.edges.iter().flatten());
    run.offer(problem, chosen.chain(&reduction.fixed).copied().collect(), SwapKind::Branching);
    let bound = total_weight(&reduction.fixed) + solved.iter().map(|it| it.bound).sum::<Weight>();
    if run.raise_bound(problem, bound.min(goal), BoundSource::Places { kept }) {
        run.certify_bound(problem, || {
            let listed = regions.iter().zip(&solved).map(|(region, solved)| certificate::Region {
                goal: solved.bound / problem.granule,
                edges: region.edges.iter().map(|edge| edge.ends()).collect(),
            });
            let mut steps = reduction.steps(problem, limits, penalties);
            steps.push(Step::Split(listed.collect()));
            steps.extend(solved.into_iter().flat_map(|it| it.steps));
            steps
        });
    }
    run.control.check().map(|()| has_time && goal < run.cutoff(problem))
}

//! Proofs for large graphs in which few vertices are at their limit.
//!
//! There the trouble is local. The penalties are found region by region; then, for a goal just
//! above their bound, the edges left undecided fall into regions that are solved apart.

mod ascent;
mod climb;
mod exact;
mod parity;
mod region;
mod rows;

use std::sync::Arc;

use ascent::RegionalAscent;
use exact::{Finish, RegionSolver};
use rayon::prelude::*;

use super::reduce::{Reduction, reduced_cost_ceiling};
use crate::certificate::{self, Step};
use crate::graph::{Edge, Vertex, Weight, degrees, total_weight};
use crate::solve::Run;
use crate::solve::cost::Cost;
use crate::solve::improve::{Guide, polished_tree};
use crate::solve::problem::Problem;
use crate::solve::relax::Relaxation;
use crate::trace::{BoundSource, Stage, Stopped, SwapKind};

/// A smaller graph is proved as a whole just as soon.
const LEAST_VERTICES: usize = 3000;
/// With more than this share of the vertices over their limit in the MST, little falls apart.
const MOST_OVERFULL: f64 = 0.15;
/// How far a penalty may move in one sweep, as a share of how much the MST's edges vary.
const WIDEST_RANGE: f64 = 0.4;
/// The candidates are priced anew after each batch of sweeps.
const MOST_BATCHES: u32 = 8;
const SWEEPS: usize = 4;
/// The widest range over this is a *fine* amount of cost. The penalties have settled once a sweep
/// gains only a few of those, and the first goal is as few above their bound.
const FINENESS: i64 = 500;
/// Edges tie if their costs are within a fine amount over this.
const TIES_PER_FINE: i64 = 4;
/// A cut may leave part of its gap, and a second round finds the ways round it.
const MOST_CUT_ROUNDS: usize = 2;
/// Few, as only the penalties of the cuts and their vertices have far to go.
const SWEEPS_AFTER_CUTS: usize = 2;
/// A new cut's penalty may move by the widest range over this.
const CUT_RANGE: i64 = 2;
/// Once a goal this many times as far as the first has found no good tree, local search is tried.
const REPAIR_FROM: i64 = 16;
/// Each goal is this many times as far above the bound as the one before.
const GOAL_GROWTH: i64 = 4;
/// A region with more than this share of the vertices is no easier than the whole graph.
const LARGEST_REGION: f64 = 0.7;
/// Nor is one with more components than this, as a graph full of ties has.
const MOST_COMPONENTS: usize = 5000;
/// A graph with at most this many edges for each vertex counts as sparse.
const SPARSE: u64 = 5;
/// The rest is kept for the ordinary rounds, should a region turn out hard.
const SHARE_OF_TIME: f64 = 0.8;

pub fn is_promising(problem: &Problem, mst: &[Edge]) -> bool {
    let count = problem.vertex_count();
    let overfull = || {
        let degrees = degrees(count, mst.iter().copied());
        degrees.iter().zip(&problem.caps).filter(|(degree, cap)| degree > cap).count()
    };
    count >= LEAST_VERTICES
        && !problem.is_path()
        && overfull() as f64 <= MOST_OVERFULL * count as f64
}

pub struct Start<'a> {
    pub mst: &'a [Edge],
    pub penalties: Vec<Cost>,
    /// For repairing the penalised tree, should the first goals give none.
    pub guide: Option<Arc<Guide>>,
}

/// Gives `run` what trees and bounds this way finds, and leaves the last relaxation in `latest`.
pub fn prove(
    run: &mut Run,
    problem: &Problem,
    Start { mst, penalties, mut guide }: Start,
    finish: Finish,
    latest: &mut Option<Relaxation>,
) -> Result<(), Stopped> {
    let widest = widest_range(problem, mst);
    let is_sparse = problem.graph.edge_count() <= SPARSE * problem.vertex_count() as u64;
    let mut ceiling = if is_sparse { Cost::DEAREST } else { widest * 2 };
    let mut ascent = RegionalAscent::new(problem, mst, penalties);
    if !ascent.price(ceiling, run.control)? {
        return Ok(());
    }
    let fine = (widest / FINENESS).max(problem.granule * problem.resolution);
    if !settle(run, problem, &mut ascent, [fine, widest, ceiling], latest)? {
        return Ok(());
    }

    let (value, mut margin) = (
        ascent.value(),
        fine * GOAL_GROWTH / problem.resolution / problem.granule * problem.granule,
    );
    let bound = problem.round_up(value, problem.resolution.steps());
    while !run.is_settled(problem) {
        let known = run.lower_bound().map_or(bound, |known| known.max(bound));
        let goal = known.saturating_add(margin).min(run.cutoff(problem));
        // With the best tree among the choices, every region has one.
        let kept_below = goal + if Some(goal) == run.weight() { problem.granule } else { 0 };
        let needed = reduced_cost_ceiling(problem, value, kept_below);
        if needed > ceiling {
            ceiling = (needed.as_penalty() * GOAL_GROWTH).as_penalty();
            if needed > ceiling || !ascent.price(ceiling, run.control)? {
                break;
            }
        }
        let reduction = ascent.reduction(needed, run.control)?;
        let goes_on = reach(run, problem, &ascent, reduction, goal, finish)?;
        let is_far = goal + GOAL_GROWTH * margin < run.cutoff(problem);
        if let Some(guide) = guide.take_if(|_| {
            is_far && (!goes_on || goal - bound > fine * REPAIR_FROM / problem.resolution)
        }) {
            let (tree, _) = polished_tree(problem, &guide, ascent.by_cost(), run.control);
            run.offer(problem, tree, SwapKind::Penalties);
        }
        if !goes_on {
            break;
        }
        margin = margin.saturating_mul(GOAL_GROWTH);
    }
    Ok(())
}

/// Sweeps and prices until the value stops rising, and again after each round of cuts. False if
/// the candidates are too many.
fn settle(
    run: &mut Run,
    problem: &Problem,
    ascent: &mut RegionalAscent,
    [fine, widest, ceiling]: [Cost; 3],
    latest: &mut Option<Relaxation>,
) -> Result<bool, Stopped> {
    for batch in 0..MOST_BATCHES {
        ascent.widen(widest / (1 << (batch / 2)));
        (1..SWEEPS).try_for_each(|_| ascent.sweep(run.control))?;
        let before = ascent.value();
        ascent.sweep(run.control)?;
        let believed = ascent.value();
        if !ascent.price(ceiling, run.control)? {
            return Ok(false);
        }
        *latest = ascent.relaxation();
        run.enter(Stage::Prove);
        run.offer(problem, ascent.tree.clone(), SwapKind::Penalties);
        latest.iter().for_each(|relaxation| run.raise_by_penalties(problem, relaxation));
        if (believed - before).abs() + believed - ascent.value() < (fine * GOAL_GROWTH).into() {
            break;
        }
    }
    let mut rounds = 0;
    while !run.is_settled(problem)
        && rounds < MOST_CUT_ROUNDS
        && ascent.add_cuts(fine / TIES_PER_FINE, widest / CUT_RANGE)
    {
        (0..SWEEPS_AFTER_CUTS).try_for_each(|_| ascent.sweep(run.control))?;
        rounds += 1;
    }
    Ok(rounds == 0 || ascent.price(ceiling, run.control)?)
}

fn widest_range(problem: &Problem, mst: &[Edge]) -> Cost {
    let chosen = mst.iter().filter(|&&edge| !problem.graph.is_required(edge));
    let mut weights: Vec<_> = chosen.map(|edge| edge.weight).collect();
    weights.sort_unstable();
    let quartile = |which: usize| weights.get(weights.len() * which / 4).copied().unwrap_or(0);
    let spread = (quartile(3) - quartile(1)).max(problem.granule);
    (spread * problem.resolution).scaled(WIDEST_RANGE) + Cost::STEP
}

/// Finds the lightest tree below `goal`, or shows that there is none. False if the regions are too
/// large or too hard for that.
fn reach(
    run: &mut Run,
    problem: &Problem,
    ascent: &RegionalAscent,
    mut reduction: Reduction,
    goal: Weight,
    finish: Finish,
) -> Result<bool, Stopped> {
    let (kept, limits) = (reduction.edges_left(), run.limits);
    if !reduction.is_possible {
        if run.raise_bound(problem, goal, BoundSource::Elimination { kept }) {
            let steps =
                || [ascent.steps(limits), reduction.steps(problem, limits), vec![Step::Closed]];
            run.certify_bound(problem, || steps().concat());
        }
        return Ok(true);
    }
    let open: Vec<_> = reduction.open.iter().map(|it| it.edge).collect();
    let (degrees, room) = (degrees(problem.vertex_count(), open.iter().copied()), &reduction.room);
    let ties =
        |edge: Edge| edge.ends().map(Vertex::index).into_iter().filter(|&v| degrees[v] > room[v]);
    let mut regions = region::regions(&open, &mut reduction.sets, ties);
    let most = LARGEST_REGION * problem.vertex_count() as f64;
    if regions
        .iter()
        .any(|it| it.vertices.len() as f64 > most || it.component_count > MOST_COMPONENTS)
    {
        return Ok(false);
    }
    // One that has no tree ends the attempt, and is usually small.
    regions.sort_by_key(|region| region.edges.len());
    let control = &run.control.with_share_of_time(SHARE_OF_TIME);
    let (best, is_certified) = (run.edges(), run.is_certified());
    let solver = RegionSolver {
        problem,
        room,
        penalties: &ascent.penalties,

        best,
        is_certified,
        control,
        finish,
    };
    let solved: Option<Vec<_>> = regions.par_iter().map(|region| solver.solve(region)).collect();
    // A region with no tree has no finite goal to put in a certificate, but a higher goal will do.
    let Some(solved) = solved else {
        return run.control.check().map(|()| goal < run.cutoff(problem));
    };

    let chosen = solved.iter().flat_map(|it| it.edges.iter().flatten());
    run.offer(problem, chosen.chain(&reduction.fixed).copied().collect(), SwapKind::Branching);
    let bound = total_weight(&reduction.fixed) + solved.iter().map(|it| it.bound).sum::<Weight>();
    if run.raise_bound(problem, bound.min(goal), BoundSource::Elimination { kept }) {
        run.certify_bound(problem, || {
            let listed = regions.iter().zip(&solved).map(|(region, solved)| certificate::Region {
                goal: solved.bound / problem.granule,
                edges: region.edges.iter().map(|edge| edge.ends()).collect(),
            });
            let mut steps = ascent.steps(limits);
            steps.extend(reduction.steps(problem, limits));
            steps.push(Step::Split(listed.collect()));
            steps.extend(solved.into_iter().flat_map(|it| it.steps));
            steps
        });
    }
    run.control.check().map(|()| control.check().is_ok() && goal < run.cutoff(problem))
}

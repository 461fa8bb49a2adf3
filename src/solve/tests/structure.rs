//! The shapes of real data: clusters, shared locations, terminals and sparse networks.

use fastrand::Rng;

use super::unhurried;
use crate::graph::{Graph, Labels, Limits, Metric, Points, Rounding, samples};
use crate::solve::cost::{Cost, Resolution};
use crate::solve::problem::Problem;
use crate::solve::relax::{Ascent, Relaxation};
use crate::solve::{Outlets, Run, improve, kruskal};
use crate::trace::Stage;

/// `count` points, each within `spread` of one of `centres` in a square of side 100,000.
fn points_around(centres: usize, spread: f64, count: usize) -> Graph {
    let mut rng = Rng::with_seed(1);
    let centres: Vec<_> = (0..centres).map(|_| [rng.f64() * 1e5, rng.f64() * 1e5]).collect();
    let near = |[x, y]: [f64; 2]| [x + rng.f64() * spread, y + rng.f64() * spread, 0.0];
    let coordinates = centres.into_iter().cycle().take(count).map(near).collect();
    let points = Points::new(coordinates, Metric::Euclidean, Rounding::Nearest).unwrap();
    Graph::from_points(Labels::one_to(count), points)
}

/// How far the tree is above the bound after so many rounds of Improve, in percent.
fn gap_after(rounds: usize, graph: &Graph, limits: &Limits) -> f64 {
    let (control, problem) = (unhurried(), Problem::new(graph, limits));
    let mut run = Run::new(graph, limits, Stage::Improve, &control, Outlets::default());
    let mst = run.begin(kruskal::run(graph, limits, false));
    let mut improver = improve::start(&mut run, &problem, &mst).unwrap();
    (0..rounds).for_each(|_| improver.round(&mut run).unwrap());
    100.0 * (run.weight().unwrap() as f64 / run.lower_bound().unwrap() as f64 - 1.0)
}

#[test]
fn the_bound_closes_in_on_tight_clusters() {
    let gap = gap_after(3, &points_around(20, 300.0, 300), &Limits::Uniform(2));
    assert!((0.0..2.0).contains(&gap), "{gap}");
}

#[test]
fn points_in_one_location_are_solved_as_one() {
    let gap = gap_after(0, &points_around(12, 0.0, 600), &Limits::Uniform(2));
    assert!((0.0..0.5).contains(&gap), "{gap}");
}

#[test]
fn terminals_find_their_switches() {
    let limits = (0..600).map(|vertex| Some(if vertex % 4 == 0 { 6 } else { 1 }));
    let gap = gap_after(3, &points_around(600, 0.0, 600), &Limits::PerVertex(limits.collect()));
    assert!((0.0..0.2).contains(&gap), "{gap}");
}

#[test]
fn any_penalties_settle_to_the_same_bound_with_and_without_a_table() {
    for seed in 0..42 {
        let (mut rng, limits) = (Rng::with_seed(seed), Limits::Uniform(3));
        let graphs = samples::listed_and_implicit(seed, 80);
        let mst = kruskal::run(&graphs[0], &limits, false).unconstrained;
        let most = (mst[mst.len() / 2].weight + 1) << (seed % 4);
        let penalties: Vec<_> = (0..80).map(|_| Cost(rng.i64(0..most))).collect();
        let [plain, fast] = graphs.each_ref().map(|graph| {
            let problem = Problem::new(graph, &limits)
                .with_resolution(Resolution::for_weights_up_to(i64::MAX));
            let mut ascent = Ascent::new(&problem, mst.iter().copied());
            ascent.start_from(&penalties);
            let Relaxation { penalties, tree, value } = ascent.settle(&unhurried()).unwrap();
            assert_eq!(Relaxation::of(&problem, penalties, tree).value, value, "seed {seed}");
            value
        });
        assert_eq!(fast, plain, "seed {seed}");
    }
}

//! Required, forbidden and over-long edges, in every stage.

use super::{random_case, unhurried};
use crate::graph::{DisjointSets, Edge, Graph, Limits, Weight, degrees, samples, total_weight};
use crate::solve::{Solution, solve};
use crate::trace::{Stage, Status};

fn is_forest_within(graph: &Graph, limits: &Limits, edges: &[Edge]) -> bool {
    let mut sets = DisjointSets::new(graph.vertex_count());
    let degrees = degrees(graph.vertex_count(), edges.iter().copied());
    edges.iter().all(|edge| sets.join(edge.u, edge.v))
        && graph.vertices().all(|vertex| degrees[vertex] <= limits.cap(vertex))
}

/// The lightest tree that adds some of `rest` to `chosen`, by trying them all.
fn lightest(graph: &Graph, limits: &Limits, chosen: &[Edge], rest: &[Edge]) -> Option<Weight> {
    if !is_forest_within(graph, limits, chosen) {
        return None;
    }
    if chosen.len() + 1 == graph.vertex_count() {
        return Some(total_weight(chosen));
    }
    let with =
        |at: usize| lightest(graph, limits, &[chosen, &[rest[at]]].concat(), &rest[at + 1..]);
    (0..rest.len()).filter_map(with).min()
}

fn assert_keeps_constraints(graph: &Graph, limits: &Limits, tree: &[Edge], seed: u64) {
    assert!(is_forest_within(graph, limits, tree), "seed {seed}");
    assert!(tree.iter().all(|edge| graph.edge(edge.u, edge.v) == Some(*edge)), "seed {seed}");
    assert!(graph.required().iter().all(|edge| tree.contains(edge)), "seed {seed}");
}

#[test]
fn every_stage_keeps_the_constraints_and_bounds_the_optimum() {
    let (mut solvable, mut reached) = (0, 0);
    for seed in 0..600 {
        let (free, limits) = random_case(seed, 3..=7);
        let graph = free.constrained(&samples::random_constraints(seed, &free));
        if !is_forest_within(&graph, &limits, graph.required()) {
            continue;
        }
        let optimum = lightest(&graph, &limits, graph.required(), graph.table().unwrap());
        solvable += usize::from(optimum.is_some());
        for method in [Stage::Kruskal, Stage::Paper, Stage::Improve, Stage::Prove] {
            let Solution { tree, summary, .. } = solve(&graph, &limits, method, &unhurried());
            if summary.weight.is_some() {
                assert_keeps_constraints(&graph, &limits, &tree, seed);
            }
            if method == Stage::Prove {
                let status = if optimum.is_some() { "optimal" } else { "infeasible" };
                assert_eq!(
                    (summary.weight, summary.status.name()),
                    (optimum, status),
                    "seed {seed}"
                );
            }
            if optimum.is_some() {
                assert!(!matches!(summary.status, Status::Infeasible(_)), "seed {seed}");
                assert!(summary.lower_bound <= optimum, "seed {seed}");
                reached += usize::from(method == Stage::Improve && summary.weight == optimum);
            }
        }
    }
    assert!(solvable > 200 && reached + 3 >= solvable, "{reached} of {solvable} reached");
}

#[test]
fn the_constraints_hold_without_an_edge_table() {
    let mut solved = 0;
    for seed in 0..21 {
        let graphs = samples::listed_and_implicit(seed, 30);
        let constraints = samples::random_constraints(seed, &graphs[0]);
        let [listed, implicit] = graphs.map(|graph| graph.constrained(&constraints));
        let limits = Limits::Uniform(2 + seed as u32 % 2);
        if !is_forest_within(&listed, &limits, listed.required()) {
            continue;
        }
        let [plain, fast] =
            [&listed, &implicit].map(|graph| solve(graph, &limits, Stage::Improve, &unhurried()));
        assert_eq!(fast.summary.weight.is_some(), plain.summary.weight.is_some(), "seed {seed}");
        if fast.summary.weight.is_some() {
            assert_keeps_constraints(&listed, &limits, &fast.tree, seed);
            assert!(fast.summary.lower_bound <= plain.summary.weight, "seed {seed}");
            solved += 1;
        }
    }
    assert!(solved >= 10, "only {solved} had a tree");
}

//! What the steps say must be what the solver did.

use std::collections::BTreeSet;

use petgraph::algo::min_spanning_tree;
use petgraph::data::Element;
use petgraph::graph::UnGraph;

use super::{random_case, unhurried};
use crate::graph::{Limits, verify_tree};
use crate::solve::{Control, solve, solve_traced};
use crate::trace::{Membership, Moment, Stage, Step, Verdict};

#[test]
fn each_kept_swap_gives_a_lighter_tree_within_the_limits() {
    let mut swaps = 0;
    for seed in 0..400 {
        let (graph, limits) = random_case(seed, 5..=24);
        let (solution, timeline) = solve_traced(&graph, &limits, Stage::Prove, &unhurried());
        let weigh = |position| {
            verify_tree(&graph, &limits, timeline.tree_at(position).map(|e| e.ends())).ok()
        };
        let mut before = weigh(timeline.rows_read());
        for (position, _, step) in timeline.steps().filter(|(.., step)| step.closes_group()) {
            let after = weigh(position);
            if let (Step::Swapped(_, exchange), Some(before)) = (step, before) {
                assert!(exchange.saving() > 0, "seed {seed}");
                assert_eq!(after, Some(before - exchange.saving()), "seed {seed}");
                swaps += 1;
            } else if before.is_some() {
                assert_eq!(after, before, "seed {seed}");
            }
            before = after;
        }
        assert_eq!(before, solution.summary.weight, "seed {seed}");
        assert_eq!(
            solve(&graph, &limits, Stage::Prove, &unhurried()).tree,
            solution.tree,
            "seed {seed}"
        );
    }
    assert!(swaps > 300, "only {swaps} swaps");
}

#[test]
fn the_steps_of_a_stopped_run_still_lead_to_its_tree() {
    let mut batches = 0;
    for (seed, polls) in (0..40).flat_map(|seed| (0..60).map(move |polls| (seed, polls))) {
        let (graph, limits) = random_case(seed, 12..=20);
        let (solution, timeline) =
            solve_traced(&graph, &limits, Stage::Prove, &Control::stopping_after(polls));
        let reached: BTreeSet<_> = timeline.tree_at(timeline.last()).collect();
        assert!(solution.tree.is_empty() || solution.tree.iter().eq(&reached), "seed {seed}");
        batches += timeline.steps().filter(|(.., step)| matches!(step, Step::Batch(_))).count();
    }
    assert!(batches > 0);
}

#[test]
fn applying_the_steps_forward_and_undoing_them_matches_the_timeline() {
    for seed in 0..150 {
        let (graph, limits) = random_case(seed, 1..=14);
        let (_, timeline) = solve_traced(&graph, &limits, Stage::Prove, &unhurried());
        let delta = |position| match timeline.moment(position) {
            Moment::Row(edge, Verdict::Kept) => (Vec::new(), vec![edge]),
            Moment::Step(step) => (step.removed().to_vec(), step.added().to_vec()),
            _ => Default::default(),
        };
        let forward = (1..=timeline.last()).map(|position| (position, delta(position)));
        let back = forward
            .clone()
            .rev()
            .map(|(position, (removed, added))| (position - 1, (added, removed)));
        let mut tree = BTreeSet::new();
        for (position, (removed, added)) in forward.chain(back) {
            assert!(removed.iter().all(|edge| tree.remove(edge)), "seed {seed}");
            assert!(added.iter().all(|&edge| tree.insert(edge)), "seed {seed}");
            assert_eq!(timeline.tree_at(position).collect::<BTreeSet<_>>(), tree, "seed {seed}");
            assert_eq!(
                timeline.weight_at(position),
                tree.iter().map(|edge| edge.weight).sum::<i64>()
            );
            let is_in_m = |&&edge: &&_| timeline.membership(edge, position) == Membership::Tree;
            assert!(timeline.rows().iter().filter(is_in_m).eq(&tree), "seed {seed}");
        }
        assert!(tree.is_empty());
    }
}

#[test]
fn with_no_limit_the_weight_is_that_of_an_independent_mst() {
    for seed in 0..500 {
        let (graph, _) = random_case(seed, 2..=30);
        let edges = graph.table().unwrap().iter().map(|edge| (edge.u.0, edge.v.0, edge.weight));
        let peer = UnGraph::<(), i64>::from_edges(edges);
        let weight_of =
            |element| if let Element::Edge { weight, .. } = element { Some(weight) } else { None };
        let weights: Vec<_> = min_spanning_tree(&peer).filter_map(weight_of).collect();
        let expected = (weights.len() + 1 == graph.vertex_count()).then(|| weights.iter().sum());
        let summary = solve(&graph, &Limits::Unlimited, Stage::Prove, &unhurried()).summary;
        assert_eq!(summary.weight, expected, "seed {seed}");
        assert_eq!(
            summary.status.name(),
            if expected.is_some() { "optimal" } else { "infeasible" }
        );
    }
}

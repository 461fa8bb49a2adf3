//! The paper's worked examples, and its method on graphs it never met.

use std::path::Path;

use super::{random_case, unhurried};
use crate::graph::{DisjointSets, Edge, Graph, Limits, samples};
use crate::read::{self, LoadProgress, ReadOptions};
use crate::solve::kruskal::{self, Passes};
use crate::solve::{Solution, solve, solve_traced};
use crate::trace::{Failure, Obstacle, Stage, Status, Step, SwapKind, Timeline};

fn example(name: &str) -> std::sync::Arc<Graph> {
    read::open(Path::new(name), &ReadOptions::default(), &LoadProgress::default()).unwrap().graph
}

fn pairs(graph: &Graph, edges: impl IntoIterator<Item = Edge>) -> String {
    let pair =
        |edge: Edge| format!("({},{})", graph.labels().get(edge.u), graph.labels().get(edge.v));
    edges.into_iter().map(pair).collect::<Vec<_>>().join(" ")
}

/// The joins and kept swaps, in the words of the paper's tables.
fn changes(graph: &Graph, timeline: &Timeline) -> Vec<String> {
    let describe = |(_, _, step): (_, _, &Step)| {
        let (name, exchange) = match step {
            Step::Swapped(SwapKind::Paper(k), exchange) => (format!("{k}-opt"), exchange),
            Step::Joined { exchange, .. } => ("join".to_owned(), exchange),
            _ => return None,
        };
        let [out, into] =
            [&exchange.removed, &exchange.added].map(|edges| pairs(graph, edges.iter().copied()));
        Some(format!("{name} -{out} +{into}"))
    };
    timeline.steps().filter_map(describe).collect()
}

#[test]
fn the_papers_values_and_swaps_come_out() {
    let table: [(_, _, _, _, &[&str], _); 10] = [
        ("g1.txt", None, 15, 2209, &[], 2209),
        ("g1.txt", Some(3), 21, 2319, &["2-opt -(5,9) (1,2) +(1,3) (2,5)"], 2256),
        ("g1.txt", Some(2), 21, 2478, &["3-opt -(5,9) (6,7) (2,4) +(4,7) (2,5) (1,6)"], 2432),
        ("g3.txt", None, 9, 39, &[], 39),
        ("g3.txt", Some(2), 10, 41, &["2-opt -(F,G) (B,E) +(B,C) (E,G)"], 40),
        ("g2-like.txt", None, 10, 24, &[], 24),
        ("g2-like.txt", Some(2), 13, 21, &["join -(f,j) +(i,j)", "join - +(a,f)"], 30),
        ("g4-like.txt", None, 22, 20, &[], 20),
        ("g4-like.txt", Some(3), 22, 21, &[], 21),
        (
            "g4-like.txt",
            Some(2),
            26,
            22,
            &["join -(c,j) +(c,d)", "join -(k,o) +(j,k)", "join - +(o,p)"],
            25,
        ),
    ];
    for (name, limit, rows, after_kruskal, then, result) in table {
        let (graph, limits) = (example(name), limit.map_or(Limits::Unlimited, Limits::Uniform));
        let (solution, timeline) = solve_traced(&graph, &limits, Stage::Paper, &unhurried());
        assert_eq!(
            (timeline.rows_read(), timeline.weight_at(rows)),
            (rows, after_kruskal),
            "{name} {limit:?}"
        );
        assert_eq!(changes(&graph, &timeline), then, "{name} {limit:?}");
        assert_eq!(solution.summary.weight, Some(result), "{name} {limit:?}");
        let exact = solve(&graph, &limits, Stage::Prove, &unhurried());
        assert_eq!(
            (exact.summary.status.name(), exact.tree),
            ("optimal", solution.tree),
            "{name} {limit:?}"
        );
    }
}

#[test]
fn g1_fills_m_in_the_papers_order() {
    let graph = example("g1.txt");
    let orders = [
        (3, "(2,3) (2,4) (4,6) (4,7) (1,2) (7,8) (7,9) (5,9)"),
        (2, "(2,3) (2,4) (4,6) (1,3) (6,7) (7,8) (8,9) (5,9)"),
    ];
    for (limit, order) in orders {
        let (_, timeline) =
            solve_traced(&graph, &Limits::Uniform(limit), Stage::Kruskal, &unhurried());
        assert_eq!(pairs(&graph, timeline.tree_at(timeline.rows_read())), order);
    }
}

#[test]
fn the_failed_attempt_is_reported_and_proves_nothing() {
    let graph = example("g4-like.txt");
    let (solution, timeline) =
        solve_traced(&graph, &Limits::Uniform(3), Stage::Paper, &unhurried());
    let Some((.., Step::Failed(Failure::NoLink, undone))) = timeline.steps().nth(1) else {
        panic!()
    };
    assert_eq!(pairs(&graph, undone.removed.iter().copied()), "(c,d)");
    assert_eq!(solution.summary.status, Status::Feasible);
}

#[test]
fn the_fifteen_towns_show_the_paper_missing_the_optimum() {
    let graph = example("towns.csv");
    for limit in [2, 3] {
        let [paper, improved, exact] = [Stage::Paper, Stage::Improve, Stage::Prove]
            .map(|method| solve(&graph, &Limits::Uniform(limit), method, &unhurried()).summary);
        assert!(paper.weight > improved.weight);
        assert_eq!((improved.weight, exact.status.name()), (exact.weight, "optimal"));
    }
}

#[test]
fn each_obstacle_is_told_apart() {
    let status = |count, edges: &[_], limit, method| {
        solve(&samples::numbered(count, edges), &Limits::Uniform(limit), method, &unhurried())
            .summary
            .status
    };
    let triangle = [(0, 1, 1), (1, 2, 1), (0, 2, 1)];
    let too_few = Obstacle::TooFewEnds { needed: 4, allowed: 3 };
    assert_eq!(status(3, &triangle, 1, Stage::Kruskal), Status::Infeasible(too_few));
    assert!(
        matches!(status(4, &triangle, 3, Stage::Paper), Status::Infeasible(Obstacle::Disconnected(parts)) if parts.len() == 2)
    );
    // Three triangles that share one vertex need three edges there.
    let windmill = [1, 3, 5].map(|a| [(0, a, 1), (0, a + 1, 1), (a, a + 1, 1)]).concat();
    assert_eq!(status(7, &windmill, 2, Stage::Paper), Status::Unknown);
    let status_of_windmill = status(7, &windmill, 2, Stage::Prove);
    assert!(matches!(status_of_windmill, Status::Infeasible(Obstacle::Separator { .. })));
    assert_eq!(status(1, &[], 3, Stage::Prove).name(), "optimal");
    assert_eq!(status(2, &[(0, 1, 5)], 1, Stage::Prove).name(), "optimal");
}

/// The next join by the letter of the method, from a scan of the whole table.
fn plain_join(
    graph: &Graph,
    limits: &Limits,
    forest: &[Edge],
    added: &[Edge],
    dropped: &[Edge],
) -> Option<Edge> {
    let mut parts = DisjointSets::of(graph.vertex_count(), forest);
    let at = |end| forest.iter().filter(move |edge| edge.touches(end));
    let full_ends = |edge: Edge| {
        edge.ends().into_iter().filter(|&end| at(end).count() as u32 >= limits.cap(end))
    };
    let table = graph.table().unwrap().iter().copied();
    let usable = table.filter(|edge| !parts.together(edge.u, edge.v) && !dropped.contains(edge));
    usable
        .filter(|&edge| full_ends(edge).count() < 2)
        .filter(|&edge| full_ends(edge).all(|end| at(end).any(|edge| !added.contains(edge))))
        .min_by_key(|&edge| (full_ends(edge).count(), edge))
}

#[test]
fn joining_takes_the_edges_that_a_plain_scan_would() {
    let mut joins = 0;
    for seed in 0..1500 {
        let (graph, limits) = random_case(seed, 6..=18);
        let (_, timeline) = solve_traced(&graph, &limits, Stage::Paper, &unhurried());
        let (mut added, mut dropped, mut start) = (Vec::new(), Vec::new(), timeline.rows_read());
        for (position, _, step) in timeline.steps() {
            let (Step::Joined { exchange, .. }
            | Step::Failed(Failure::CannotJoin { .. }, exchange)) = step
            else {
                continue;
            };
            let forest: Vec<_> = timeline.tree_at(start).collect();
            assert_eq!(
                exchange.added.first().copied(),
                plain_join(&graph, &limits, &forest, &added, &dropped),
                "seed {seed}"
            );
            added.extend(&exchange.added);
            dropped.extend(&exchange.removed);
            (start, joins) = (position, joins + 1);
        }
    }
    assert!(joins > 1000, "only {joins} joins");
}

#[test]
fn the_index_gives_the_same_trees_as_the_full_table() {
    for seed in 0..140 {
        let count = if seed < 126 { 150 } else { 700 };
        let mut graphs = samples::listed_and_implicit(seed, count);
        if seed >= 63 && seed % 5 > 0 {
            let constraints = samples::random_constraints(seed, &graphs[0]);
            graphs = graphs.map(|graph| graph.constrained(&constraints));
        }
        let mixed = samples::random_limits(&mut fastrand::Rng::with_seed(seed), count);
        for limits in [Limits::Unlimited, Limits::Uniform(2), Limits::Uniform(3), mixed] {
            let [plain, fast] = graphs.each_ref().map(|graph| {
                let Passes { unconstrained, kept, .. } = kruskal::run(graph, &limits, false);
                let Solution { tree, summary } = solve(graph, &limits, Stage::Paper, &unhurried());
                (summary.status.name(), summary.paper, tree, unconstrained, kept)
            });
            assert_eq!(fast, plain, "seed {seed}");
        }
    }
}

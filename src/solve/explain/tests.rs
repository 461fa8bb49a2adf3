//! The narrated proofs are redone here from their numbers alone.

use std::time::Duration;

use crate::graph::{DisjointSets, Edge, Graph, Limits, Vertex, Weight, samples};
use crate::read::{self, EXAMPLES, LoadProgress, ReadOptions};
use crate::solve::{Control, solve_traced};
use crate::trace::{Assumption, Case, CaseStep, ProofStep, Stage, Step, Timeline};

fn run(graph: &Graph, limits: &Limits) -> Timeline {
    solve_traced(graph, limits, Stage::Prove, &Control::new(Duration::MAX)).1
}

fn example(name: &str) -> std::sync::Arc<Graph> {
    read::open(name.as_ref(), &ReadOptions::default(), &LoadProgress::default()).unwrap().graph
}

/// The cases that end the proof; `None` if the run has only an outline.
fn settled_cases(timeline: &Timeline) -> Option<Vec<&Case>> {
    let mut cases = Vec::new();
    for (.., step) in timeline.steps() {
        match step {
            Step::Proof(ProofStep::Case(case, CaseStep::Overload)) => cases = vec![&**case],
            Step::Proof(ProofStep::Case(case, CaseStep::Sum)) => {
                cases.retain(|earlier| !earlier.assumptions.is_empty());
                cases.push(case);
            }
            Step::Proof(ProofStep::Rest(..)) | Step::Bound(..) => return None,
            _ => {}
        }
    }
    Some(cases)
}

/// What a reader would get from the case's assumptions and penalties.
fn redo(graph: &Graph, limits: &Limits, case: &Case) -> Option<Weight> {
    let is =
        |edge: &Edge, is_in| case.assumptions.contains(&Assumption { ends: edge.ends(), is_in });
    let table = graph.table().unwrap();
    let is_full = |v: Vertex| {
        table.iter().filter(|e| e.touches(v) && is(e, true)).count() >= limits.cap(v) as usize
    };
    let tolled = |edge: &Edge| edge.weight + case.penalties[edge.u] + case.penalties[edge.v];
    let is_allowed = |e: &&Edge| is(e, true) || !(is(e, false) || is_full(e.u) || is_full(e.v));
    let mut edges: Vec<_> = table.iter().filter(is_allowed).collect();
    edges.sort_by_key(|edge| (!is(edge, true), tolled(edge)));
    let mut sets = DisjointSets::new(graph.vertex_count());
    edges.retain(|edge| sets.join(edge.u, edge.v));
    assert!(case.penalties.iter().all(|&penalty| penalty >= 0));
    let paid: Weight = case.charged().map(|(v, toll)| toll * Weight::from(limits.cap(v))).sum();
    (edges.len() + 1 == graph.vertex_count())
        .then(|| edges.into_iter().map(tolled).sum::<Weight>() - paid)
}

/// How many cases the proof has, once each is redone and together they cover every tree.
fn verified_cases(graph: &Graph, limits: &Limits) -> Option<usize> {
    let timeline = run(graph, limits);
    let (optimum, cases) = (timeline.summary()?.weight?, settled_cases(&timeline)?);
    for case in &cases {
        assert_eq!(case.bound(), redo(graph, limits, case));
        assert!(case.bound().is_none_or(|bound| bound >= optimum));
    }
    let covered: f64 = cases.iter().map(|case| 0.5_f64.powi(case.assumptions.len() as i32)).sum();
    assert_eq!(covered, 1.0);
    Some(cases.len())
}

#[test]
fn g1_at_limit_3_is_proved_by_one_toll_of_47() {
    let timeline = run(&example("g1.txt"), &Limits::Uniform(3));
    let [case] = settled_cases(&timeline).unwrap()[..] else { panic!("not one case") };
    assert_eq!(Vec::from_iter(case.charged()), [(Vertex(3), 47)]);
    assert_eq!((case.total(), case.most_paid, case.bound()), (Some(2397), 141, Some(2256)));
}

#[test]
fn every_example_has_a_proof_in_at_most_two_cases_at_every_limit() {
    for name in EXAMPLES.iter().map(|example| example.name) {
        for limit in 2..=6 {
            let cases = verified_cases(&example(name), &Limits::Uniform(limit));
            assert!(cases.is_some_and(|count| count <= 2), "{name} at {limit}: {cases:?}");
        }
    }
}

#[test]
fn the_proofs_of_random_graphs_hold_and_most_have_one() {
    let mut rng = fastrand::Rng::with_seed(10);
    let mut counts = Vec::new();
    for _ in 0..150 {
        let count = rng.usize(5..=12);
        let pairs = (0..count as u32).flat_map(|v| (0..v).map(move |u| (u, v)));
        let edges: Vec<_> = pairs.map(|(u, v)| (u, v, rng.i64(-20..100))).collect();
        let limits = [Limits::Uniform(2), samples::random_limits(&mut rng, count)];
        counts.extend(
            limits.iter().map(|limits| verified_cases(&samples::numbered(count, &edges), limits)),
        );
    }
    let with = |wanted: fn(usize) -> bool| counts.iter().flatten().filter(|&&n| wanted(n)).count();
    assert!(with(|_| true) > 250 && with(|cases| cases > 1) > 3, "{counts:?}");
}

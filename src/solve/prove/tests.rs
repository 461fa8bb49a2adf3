//! Each kind of cut, against every tree of a small graph.

use std::collections::HashMap;
use std::mem::discriminant;
use std::time::Duration;

use fastrand::Rng;

use super::core::Core;
use super::ids::{Component, LinkId};
use super::inequality::Inequality;
use super::pieces::Pieces;
use super::reduce::reduce;
use super::support::Support;
use super::{subtours, zero_half};
use crate::graph::{Edge, Limits, samples};
use crate::solve::problem::Problem;
use crate::solve::relax::Ascent;
use crate::solve::{Control, kruskal, obstacles};

/// Every choice of links that completes a tree within the limits.
fn trees(problem: &Problem, core: &Core) -> Vec<Vec<LinkId>> {
    let sized = (0..1_u32 << core.links.len())
        .filter(|it| it.count_ones() as usize + 1 == core.component_count());
    let chosen = |bits: u32| core.link_ids().filter(|link| bits >> link.index() & 1 == 1).collect();
    let is_tree = |links: &Vec<LinkId>| {
        let edges =
            links.iter().map(|&link| core.links[link].edge).chain(core.fixed.iter().copied());
        problem.weight_of(&edges.collect::<Vec<Edge>>()).is_some()
    };
    sized.map(chosen).filter(is_tree).collect()
}

/// The tree as a solution, directed away from the root if there is one.
fn solution<'a>(core: &'a Core, links: &[LinkId]) -> Support<'a> {
    let (mut flows, mut reached) = (vec![[1.0, 0.0]; links.len()], Vec::from_iter(core.root));
    while !reached.is_empty() && reached.len() < core.component_count() {
        for (flow, &link) in flows.iter_mut().zip(links) {
            let ends = core.links[link].components;
            if let [from, to] = ends.map(|end| reached.contains(&end))
                && from != to
            {
                *flow = [from, to].map(f64::from);
                reached.push(ends[usize::from(from)]);
            }
        }
    }
    Support::new(core, links.iter().copied().zip(flows))
}

/// The model's rows, and whatever the separation finds in a point of whole and half links.
fn inequalities(core: &Core, rng: &mut Rng) -> Vec<Inequality> {
    let shares = core.link_ids().map(|link| (link, [[0.0, 0.5, 0.5, 1.0][rng.usize(..4)], 0.0]));
    let mut point = Support::new(core, shares);
    let pieces = Pieces::of(&point);
    let sets = subtours::violated(&pieces);
    let slices = Vec::from_iter(sets.iter().map(Vec::as_slice));
    let mut all = zero_half::cuts(&mut point, &pieces, &slices, 20, rng);
    all.extend(core.port_ids().map(Inequality::Degree).chain([Inequality::Cardinality]));
    all.extend(core.link_ids().map(Inequality::LinkBound));
    if let Some(root) = core.root {
        all.extend(core.components().filter(|&it| it != root).map(Inequality::InDegree));
        let lacks_root = |set: &&Vec<Component>| !set.contains(&root);
        all.extend(sets.iter().filter(lacks_root).cloned().map(Inequality::Cutset));
    }
    all.extend(sets.into_iter().map(Inequality::Subtour));
    all
}

/// Calls `each` with the cores of many small graphs.
fn for_each_core(mut each: impl FnMut(&Problem, &Core, &mut Rng)) {
    let control = &Control::new(Duration::MAX);
    for seed in 0..400 {
        let rng = &mut Rng::with_seed(seed);
        let count = rng.usize(5..9);
        let (graph, limits) =
            (samples::random_graph(rng, count), samples::random_limits(rng, count));
        let limits = if seed % 3 == 0 { Limits::Uniform(2) } else { limits };
        let mst = kruskal::run(&graph, &limits, false).unconstrained;
        if graph.edge_count() > 14 || obstacles::find(&graph, &limits, &mst).is_some() {
            continue;
        }
        let problem = Problem::new(&graph, &limits);
        let relaxation = Ascent::new(&problem, mst).settle(control).unwrap();
        let reduction = reduce(&problem, &relaxation, problem.ceiling(), control).unwrap();
        if let Some(reduction) = reduction.filter(|it| it.is_possible && !it.open.is_empty()) {
            each(&problem, &Core::new(&problem, &relaxation, reduction), rng);
        }
    }
}

#[test]
fn an_overfull_set_is_found_exactly_if_there_is_one() {
    let mut outcomes = [0; 2];
    for_each_core(|_, core, rng| {
        for _ in 0..10 {
            let share = |rng: &mut Rng| [0.0, 0.25, 0.5, 0.5, 0.75, 1.0, 1.0, 1.5][rng.usize(..8)];
            let mut point = Support::new(core, core.link_ids().map(|it| (it, [share(rng), 0.0])));
            let found = subtours::violated(&Pieces::of(&point));
            let mut is_overfull = |set| point.violation(&Inequality::Subtour(set)) > 0.0;
            let set =
                |bits: u32| core.components().filter(|it| bits >> it.index() & 1 == 1).collect();
            let is_any = (1..1 << core.component_count()).map(set).any(&mut is_overfull);
            assert_eq!(!found.is_empty(), is_any);
            assert!(found.into_iter().all(is_overfull));
            outcomes[usize::from(is_any)] += 1;
        }
    });
    assert!(outcomes.iter().all(|&count| count > 100), "{outcomes:?}");
}

#[test]
fn no_tree_within_the_limits_breaks_any_kind_of_inequality() {
    let mut checks = HashMap::new();
    for_each_core(|problem, core, rng| {
        let inequalities = inequalities(core, rng);
        for links in trees(problem, core) {
            let mut tree = solution(core, &links);
            for inequality in &inequalities {
                assert!(tree.violation(inequality) <= 0.0, "{inequality:?}");
                *checks.entry(discriminant(inequality)).or_insert(0) += 1;
            }
        }
    });
    assert!(checks.len() == 7 && checks.values().all(|&count| count > 1000), "{checks:?}");
}

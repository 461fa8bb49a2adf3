//! Each kind of cut, against every tree of a small graph.

use std::collections::HashMap;
use std::mem::discriminant;
use std::time::Duration;

use fastrand::Rng;

use super::core::Core;
use super::ids::{Component, LinkId};
use super::inequality::Inequality;
use super::reduce::reduce;
use super::support::Support;
use super::{subtours, tight, zero_half};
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
    let sets = [subtours::violated(&point), tight::sets(&point, rng)].concat();
    let mut all =
        zero_half::cuts(&mut point, &Vec::from_iter(sets.iter().map(Vec::as_slice)), 20, rng);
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

#[test]
fn no_tree_within_the_limits_breaks_any_kind_of_inequality() {
    let (control, mut checks) = (&Control::new(Duration::MAX), HashMap::new());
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
        let Some(reduction) = reduction.filter(|it| it.is_possible && !it.open.is_empty()) else {
            continue;
        };
        let core = Core::new(&problem, &relaxation, reduction);
        let inequalities = inequalities(&core, rng);
        for links in trees(&problem, &core) {
            let mut tree = solution(&core, &links);
            for inequality in &inequalities {
                assert!(tree.violation(inequality) <= 0.0, "seed {seed}: {inequality:?}");
                *checks.entry(discriminant(inequality)).or_insert(0) += 1;
            }
        }
    }
    assert!(checks.len() == 7 && checks.values().all(|&count| count > 1000), "{checks:?}");
}

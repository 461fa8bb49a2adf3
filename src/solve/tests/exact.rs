//! Improve and Prove against answers found another way.

use super::{random_case, unhurried};
use crate::certificate::{self, Certificate, Claim, Step};
use crate::graph::{Constraints, Graph, Limits, Vertex, Weight, samples, verify_tree};
use crate::solve::prove::unaided;
use crate::solve::{Control, Outlets, Solution, solve_into};
use crate::trace::{BoundSource, Proof, Stage, Status};

/// The optimum by exhaustion: the lightest tree on every set of vertices, for every root and every
/// number of children that it may have. O(3ⁿ n²).
pub fn brute_force(graph: &Graph, limits: &Limits) -> Option<Weight> {
    let count = graph.vertex_count();
    let cap = |vertex: usize| (limits.cap(Vertex::new(vertex)) as usize).min(count);
    let lighter = |a: Option<Weight>, b: Option<Weight>| a.into_iter().chain(b).min();
    // hanging[root][set][k]: `set` hangs from `root` by at most k edges.
    let mut hanging = vec![vec![vec![None; count + 1]; 1 << count]; count];
    // branch[root][set]: `set` hangs from `root` by exactly one edge.
    let mut branch = vec![vec![None; 1 << count]; count];
    hanging.iter_mut().for_each(|sets| sets[0].fill(Some(0)));
    for set in 1_usize..1 << count {
        for root in (0..count).filter(|root| set >> root & 1 == 0) {
            for child in (0..count).filter(|&child| set >> child & 1 == 1 && cap(child) > 0) {
                let edge = graph.edge(Vertex::new(root), Vertex::new(child));
                let below = hanging[child][set ^ 1 << child][cap(child) - 1];
                branch[root][set] =
                    lighter(branch[root][set], edge.zip(below).map(|(e, b)| e.weight + b));
            }
            let subsets =
                std::iter::successors(Some(set), |&part| (part > 0).then(|| (part - 1) & set));
            for part in subsets.filter(|part| part & set & set.wrapping_neg() != 0) {
                let Some(first) = branch[root][part] else { continue };
                for edges in 1..=cap(root) {
                    let both = hanging[root][set ^ part][edges - 1].map(|rest| first + rest);
                    hanging[root][set][edges] = lighter(hanging[root][set][edges], both);
                }
            }
        }
    }
    hanging[0][(1 << count) - 2][cap(0)]
}

fn assert_holds(certificate: &Certificate, graph: &Graph, limits: &Limits) {
    let mut text = Vec::new();
    certificate::write(certificate, graph, &mut text).unwrap();
    let checked = certificate::check(&text, graph, limits);
    assert_eq!(checked, Ok(certificate.claim), "{}", String::from_utf8_lossy(&text));
}

/// Every run in this file must come with a certificate for just what it claims.
fn solve(graph: &Graph, limits: &Limits, method: Stage, control: &Control) -> Solution {
    certified(graph, limits, method, control).0
}

fn certified(
    graph: &Graph,
    limits: &Limits,
    method: Stage,
    control: &Control,
) -> (Solution, Certificate) {
    let mut certificate = None;
    let outlets = Outlets { observer: None, certificate: Some(&mut certificate) };
    let solution = solve_into(graph, limits, method, control, outlets);
    let certificate = certificate.unwrap();
    assert_eq!(
        certificate.claim,
        solution.summary.lower_bound.map_or(Claim::NoTree, Claim::LowerBound)
    );
    assert_holds(&certificate, graph, limits);
    (solution, certificate)
}

/// Whatever a run claims must be true, however early it ended.
fn assert_honest(
    graph: &Graph,
    limits: &Limits,
    solution: &Solution,
    optimum: Option<Weight>,
    seed: u64,
) {
    let summary = &solution.summary;
    if summary.weight.is_some() {
        let weight = verify_tree(graph, limits, solution.tree.iter().map(|edge| edge.ends()));
        assert_eq!(weight.ok(), summary.weight, "seed {seed}");
    }
    match summary.status {
        Status::Optimal(_) => {
            assert_eq!((summary.weight, summary.lower_bound), (optimum, optimum), "seed {seed}")
        }
        Status::Infeasible(_) => assert_eq!(optimum, None, "seed {seed}"),
        _ => assert!(optimum.is_none() || summary.lower_bound <= optimum, "seed {seed}"),
    }
}

fn assert_settled(graph: &Graph, limits: &Limits, optimum: Option<Weight>, seed: u64) -> Status {
    let solution = solve(graph, limits, Stage::Prove, &unhurried());
    assert_honest(graph, limits, &solution, optimum, seed);
    let expected = if optimum.is_some() { "optimal" } else { "infeasible" };
    assert_eq!(solution.summary.status.name(), expected, "seed {seed}");
    solution.summary.status
}

#[test]
fn small_graphs_match_brute_force() {
    let mut infeasible = 0;
    for seed in 0..4000 {
        let (graph, limits) = random_case(seed, 1..=9);
        let optimum = brute_force(&graph, &limits);
        assert_settled(&graph, &limits, optimum, seed);
        infeasible += usize::from(optimum.is_none());
    }
    assert!((400..2000).contains(&infeasible), "{infeasible} infeasible cases");
}

#[test]
fn branch_and_cut_alone_matches_brute_force() {
    let mut branched = 0;
    for seed in 0..3000 {
        let (graph, limits) = random_case(seed, 3..=10);
        if let Some((weight, source, certificate)) =
            unaided::optimum(&graph, &limits, seed % 4 == 0)
        {
            assert_eq!(weight, brute_force(&graph, &limits), "seed {seed}");
            assert_holds(&certificate, &graph, &limits);
            branched += usize::from(matches!(source, BoundSource::Branching { .. }));
        }
    }
    assert!(branched > 20, "only {branched} cases branched");
}

#[test]
fn a_run_stopped_at_any_point_is_honest() {
    for seed in 0..250 {
        let (graph, limits) = random_case(seed, 6..=9);
        let optimum = brute_force(&graph, &limits);
        for polls in 0.. {
            let solution = solve(&graph, &limits, Stage::Prove, &Control::stopping_after(polls));
            assert_honest(&graph, &limits, &solution, optimum, seed);
            if solution.summary.stopped.is_none() {
                break;
            }
        }
    }
}

#[test]
fn larger_graphs_agree_with_and_without_the_heuristics_and_when_stopped() {
    for seed in 0..120 {
        let (graph, limits) = random_case(seed, 20..=45);
        let Some((optimum, _, certificate)) = unaided::optimum(&graph, &limits, seed % 2 == 0)
        else {
            continue;
        };
        assert_holds(&certificate, &graph, &limits);
        assert_settled(&graph, &limits, optimum, seed);
        for polls in [30, 90, 150, 250] {
            let solution = solve(&graph, &limits, Stage::Prove, &Control::stopping_after(polls));
            assert_honest(&graph, &limits, &solution, optimum, seed);
        }
    }
}

#[test]
fn proofs_through_the_index_hold_for_the_complete_graph() {
    for seed in 0..42 {
        let [listed, implicit] = samples::listed_and_implicit(seed, 60);
        for limits in
            [Limits::Uniform(2), samples::random_limits(&mut fastrand::Rng::with_seed(seed), 60)]
        {
            let optimum = solve(&listed, &limits, Stage::Prove, &unhurried()).summary.weight;
            assert_settled(&implicit, &limits, optimum, seed);
        }
    }
}

#[test]
fn improve_finds_the_optimum_and_trees_that_joining_misses() {
    let (mut optimal, mut feasible, mut rescued) = (0, 0, 0);
    for seed in 0..300 {
        let (graph, limits) = random_case(seed, 7..=10);
        let Some(optimum) = brute_force(&graph, &limits) else { continue };
        let solution = solve(&graph, &limits, Stage::Improve, &unhurried());
        assert_honest(&graph, &limits, &solution, Some(optimum), seed);
        assert!(solution.summary.weight.is_some(), "seed {seed}");
        feasible += 1;
        optimal += usize::from(solution.summary.weight == Some(optimum));
        rescued += usize::from(solution.summary.paper.unwrap().weight.is_none());
    }
    assert!(
        rescued > 0 && 100 * optimal >= 98 * feasible,
        "{optimal} of {feasible}, {rescued} rescued"
    );
}

#[test]
fn improve_finds_a_path_hidden_in_a_sparse_graph() {
    let (mut rng, count) = (fastrand::Rng::with_seed(1), 400);
    let mut pairs: Vec<_> = (1..count).map(|v| (v - 1, v)).collect();
    pairs.extend(
        (0..2 * count).map(|_| (rng.u32(..count), rng.u32(..count))).filter(|(u, v)| u < v),
    );
    pairs.sort_unstable();
    pairs.dedup();
    let edges: Vec<_> = pairs.into_iter().map(|(u, v)| (u, v, rng.i64(1..1000))).collect();
    let graph = samples::numbered(count as usize, &edges);
    let summary = solve(&graph, &Limits::Uniform(2), Stage::Improve, &unhurried()).summary;
    assert_eq!((summary.paper.unwrap().weight, summary.weight.is_some()), (None, true));
}

#[test]
fn improve_ends_by_itself_where_its_bound_cannot_close_the_gap() {
    let mut unproved = 0;
    for seed in [0, 42, 84, 126] {
        let [graph, _] = samples::listed_and_implicit(seed, 60);
        let [improved, exact] = [Stage::Improve, Stage::Prove]
            .map(|method| solve(&graph, &Limits::Uniform(2), method, &unhurried()).summary);
        assert_eq!((improved.weight, improved.stopped), (exact.weight, None), "seed {seed}");
        unproved += usize::from(improved.status == Status::Feasible);
    }
    assert!(unproved > 0);
}

#[test]
fn the_tree_does_not_depend_on_the_number_of_threads() {
    let [graph, _] = samples::listed_and_implicit(42, 260);
    let [one, three] = [1, 3].map(|threads| {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
        pool.install(|| solve(&graph, &Limits::Uniform(2), Stage::Prove, &unhurried()))
    });
    assert!(matches!(one.summary.status, Status::Optimal(Proof::Bound(_))));
    assert_eq!((one.summary, one.tree), (three.summary, three.tree));
}

#[test]
fn every_method_is_certified_under_constraints_with_or_without_the_index() {
    for seed in 0..84 {
        let rng = &mut fastrand::Rng::with_seed(seed);
        let graphs = samples::listed_and_implicit(seed, 24);
        let table = graphs[0].table().unwrap();
        let mut pairs =
            |most| Vec::from_iter((0..rng.usize(..most)).map(|_| table[rng.usize(..90)].ends()));
        let (required, forbidden) = (pairs(7), pairs(9));
        let max_weight = (seed % 2 == 0).then(|| table[rng.usize(80..200)].weight);
        let constraints = Constraints { required, forbidden, max_weight };
        let limits = samples::random_limits(rng, 24);
        let [listed, implicit] = graphs.map(|graph| {
            let graph = graph.constrained(&constraints);
            for method in [Stage::Kruskal, Stage::Paper] {
                solve(&graph, &limits, method, &unhurried());
            }
            solve(&graph, &limits, Stage::Prove, &Control::stopping_after(20_000)).summary
        });
        if listed.stopped.is_none() && implicit.stopped.is_none() {
            assert_eq!(listed.lower_bound, implicit.lower_bound, "seed {seed}");
        }
    }
}

#[test]
fn ill_scaled_weights_are_proved_with_little_work() {
    let huge = 10_i64.pow(15);
    for seed in 0..40 {
        let (rng, count) = (&mut fastrand::Rng::with_seed(seed), 20);
        let offsets = Vec::from_iter((0..count).map(|_| rng.i64(0..huge / 3)));
        let mut weight = |u: u32, v: u32| {
            rng.i64(0..1000)
                + match seed % 4 {
                    0 => huge - 1000,
                    1 => -huge,
                    2 => offsets[u as usize] + offsets[v as usize],
                    _ => huge / 10 * rng.i64(0..9),
                }
        };
        let pairs = (0..count).flat_map(|v| (0..v).map(move |u| (u, v)));
        let graph = samples::numbered(
            count as usize,
            &Vec::from_iter(pairs.map(|(u, v)| (u, v, weight(u, v)))),
        );
        let limits = samples::random_limits(rng, count as usize);
        let summary =
            solve(&graph, &limits, Stage::Prove, &Control::stopping_after(200_000)).summary;
        assert_eq!(summary.stopped, None, "seed {seed}");
    }
}

#[test]
fn large_sparse_graphs_are_proved_by_kernels_and_regions() {
    let (side, mut kernels, mut regions) = (60, 0, 0);
    for seed in 0..3 {
        let rng = &mut fastrand::Rng::with_seed(seed);
        let pairs = (0..side * side).flat_map(|u| [1, side, side + 1].map(|step| (u, u + step)));
        let edges = pairs
            .filter(|&(_, v)| v < side * side)
            .map(|(u, v)| (u, v, rng.i64(1..[100_000, 30, 300][seed as usize])));
        let graph = samples::numbered((side * side) as usize, &Vec::from_iter(edges));
        let required =
            (0..seed as u32 * 20).map(|at| [Vertex(50 * at), Vertex(50 * at + 1)]).collect();
        let graph = graph.constrained(&Constraints { required, ..Constraints::default() });
        let (solution, certificate) =
            certified(&graph, &Limits::Uniform(3), Stage::Prove, &unhurried());
        assert_eq!(solution.summary.status.name(), "optimal");
        kernels += certificate.steps.iter().filter(|step| matches!(step, Step::Kernel(_))).count();
        regions += certificate.steps.iter().filter(|step| matches!(step, Step::Split(_))).count();
        solve(&graph, &Limits::Uniform(3), Stage::Prove, &Control::stopping_after(30_000 << seed));
    }
    assert!(kernels > 3 && regions > 0, "{kernels} kernels and {regions} splits");
}

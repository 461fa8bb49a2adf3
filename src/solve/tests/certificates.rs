//! The solver's certificates, once they or their graphs have been changed.

use fastrand::Rng;

use super::exact::brute_force;
use super::{random_case, unhurried};
use crate::certificate::{self, Certificate, Claim, Step, check};
use crate::graph::{Edge, Graph, Labels, Limits, Scale, Vertex, Weight, heaviest_allowed, samples};
use crate::solve::prove::unaided;
use crate::solve::solve;
use crate::trace::Stage;

struct Proved {
    graph: Graph,
    limits: Limits,
    optimum: Option<Weight>,
    certificate: Certificate,
    text: String,
}

/// Proofs by branch and cut alone, which are the longest that small graphs have.
fn proofs(count: u64) -> impl Iterator<Item = Proved> {
    (0..count).filter_map(|seed| {
        let (graph, limits) = random_case(seed, 7..=12);
        let (optimum, _, certificate) = unaided::optimum(&graph, &limits, seed % 2 == 0)?;
        let mut text = Vec::new();
        certificate::write(&certificate, &graph, &mut text).unwrap();
        Some(Proved { graph, limits, optimum, certificate, text: String::from_utf8(text).unwrap() })
    })
}

fn reweighted(graph: &Graph, scale: Scale, mut weight: impl FnMut(Edge) -> Weight) -> Graph {
    let edges = graph.table().unwrap().iter().map(|&edge| Edge { weight: weight(edge), ..edge });
    Graph::from_edges(Labels::one_to(graph.vertex_count()), edges.collect(), scale).unwrap()
}

#[test]
fn a_certificate_holds_when_edges_get_heavier() {
    let (mut rng, mut cuts, mut branches) = (Rng::with_seed(0), 0, 0);
    for Proved { graph, limits, optimum, certificate, text } in proofs(1500) {
        let most = heaviest_allowed(graph.vertex_count());
        let has_room = graph.table().unwrap().iter().all(|edge| edge.weight.abs() < most / 20);
        let (scale, factor) = if has_room { (Scale::plain(1), 10) } else { (Scale::WHOLE, 1) };
        let rises = |rng: &mut Rng| [0, 0, 0, 0, 1, 7, 500, most][rng.usize(..8)];
        let heavier =
            reweighted(&graph, scale, |edge| (edge.weight * factor + rises(&mut rng)).min(most));
        let claim = optimum.map_or(Claim::NoTree, |optimum| Claim::LowerBound(optimum * factor));
        assert_eq!(check(text.as_bytes(), &heavier, &limits), Ok(claim), "{text}");
        cuts += certificate.steps.iter().filter(|step| matches!(step, Step::Cut(_))).count();
        branches += certificate.steps.iter().filter(|step| matches!(step, Step::Branch(_))).count();
    }
    assert!(cuts > 10 && branches > 10, "{cuts} cuts and {branches} branches");
}

#[test]
fn a_certificate_fails_when_a_better_tree_appears() {
    let (mut rng, mut refuted) = (Rng::with_seed(0), 0);
    for Proved { graph, limits, optimum, text, .. } in
        proofs(500).filter(|it| it.graph.vertex_count() < 10)
    {
        let table = graph.table().unwrap();
        let [changed, other] = [(); 2].map(|()| table[rng.usize(..table.len())]);
        let lighter =
            |edge: Edge| if edge == changed { edge.min(other).weight } else { edge.weight };
        let (graph, looser) = (reweighted(&graph, Scale::WHOLE, lighter), Limits::Uniform(3));
        for limits in [&limits, &looser] {
            if brute_force(&graph, limits).is_some_and(|best| optimum.is_none_or(|it| best < it)) {
                assert!(check(text.as_bytes(), &graph, limits).is_err(), "{text}");
                refuted += 1;
            }
        }
    }
    assert!(refuted > 100, "only {refuted} were refuted");
}

#[test]
fn no_truncated_certificate_holds() {
    for Proved { graph, limits, text, .. } in proofs(30) {
        assert!(
            (0..text.len()).all(|end| check(&text.as_bytes()[..end], &graph, &limits).is_err())
        );
    }
}

#[test]
fn no_tampering_proves_too_much() {
    let words = [
        "0",
        "1",
        "2",
        "5",
        "|",
        "-1",
        "c1:1",
        "3:99999999999",
        "\nclosed\n",
        "\nbranch 1 2\n",
        "\ncut 1 2 | 2 3 4\n",
        "\nsplit 1\nregion 0 1 2\n",
        "170141183460469231731687303715884105727",
    ];
    let mut rng = Rng::with_seed(0);
    for Proved { graph, limits, optimum, mut certificate, .. } in proofs(600) {
        let Some(optimum) = optimum else { continue };
        certificate.claim = Claim::LowerBound(optimum + certificate.unit);
        let mut text = Vec::new();
        certificate::write(&certificate, &graph, &mut text).unwrap();
        let text = String::from_utf8(text).unwrap();
        for _ in 0..20 {
            let mut pieces: Vec<_> =
                text.split_inclusive([' ', ':', '\n']).map(String::from).collect();
            for _ in 0..rng.usize(..4) {
                let [at, from] = [(); 2].map(|()| rng.usize(6..pieces.len()));
                let ending = pieces[at].pop().unwrap_or(' ');
                pieces[at] = match rng.bool() {
                    true => format!("{}{ending}", words[rng.usize(..words.len())]),
                    false => pieces[from].clone(),
                };
            }
            let text = pieces.concat().replace("\n\n", "\n");
            assert!(check(text.as_bytes(), &graph, &limits).is_err(), "{text}");
        }
    }
}

#[test]
fn kernels_prove_the_optimum_and_hold_when_edges_get_heavier() {
    let mut proofs = 0;
    for seed in 0..120 {
        let (rng, count) = (&mut Rng::with_seed(seed), 150);
        let most = [12, 1000][rng.usize(..2)];
        let pairs = (0..count).flat_map(|u| [1, 2, 7].map(|step| (u, (u + step) % count)));
        let edges: Vec<_> = pairs.map(|(u, v)| (u, v, 3 * rng.i64(-2..most))).collect();
        let limit =
            |_| [Some(1), Some(2), Some(2), Some(3)].get(rng.usize(..50)).copied().flatten();
        let limits = Limits::PerVertex((0..count).map(limit).collect());
        let plain = samples::numbered(count as usize, &edges);
        let mut constraints = samples::random_constraints(seed, &plain);
        constraints.max_weight = None;
        constraints.forbidden.truncate(3);
        constraints.required.truncate(3);
        let graph = plain.constrained(&constraints);
        let Some((weight, certificate)) = unaided::by_kernels(&graph, &limits) else { continue };
        if !certificate.steps.iter().any(|step| matches!(step, Step::Kernel(_))) {
            continue;
        }
        let optimum = solve(&graph, &limits, Stage::Prove, &unhurried()).summary.weight;
        let Claim::LowerBound(bound) = certificate.claim else { panic!("seed {seed}") };
        assert!(optimum.is_none_or(|optimum| bound <= optimum), "seed {seed}");
        proofs += usize::from(weight == Some(bound));
        let mut text = Vec::new();
        certificate::write(&certificate, &graph, &mut text).unwrap();
        let rise = |edge: Edge| edge.weight + [0, 0, 0, 0, 0, 1, 7, 5000][rng.usize(..8)];
        for graph in [&graph, &reweighted(&plain, Scale::WHOLE, rise).constrained(&constraints)] {
            assert_eq!(check(&text, graph, &limits), Ok(certificate.claim), "seed {seed}");
        }
    }
    assert!(proofs > 40, "{proofs}");
}

#[test]
fn no_kernel_proves_too_much() {
    let mut tight = 0;
    for seed in 0..1500 {
        let (rng, (graph, limits)) = (&mut Rng::with_seed(seed), random_case(seed, 4..=7));
        let Some(optimum) = brute_force(&graph, &limits) else { continue };
        let focus: Vec<_> = graph.vertices().filter(|_| rng.u8(..4) == 0).collect();
        let by: Vec<_> = graph.vertices().map(|_| [0, 0, 1, 3][rng.usize(..4)]).collect();
        let free = graph.table().unwrap().iter().filter(|it| !focus.iter().any(|&v| it.touches(v)));
        let shortcut = |edge: &Edge| {
            let (weight, fault) = (edge.weight + by[edge.u] + by[edge.v], rng.usize(..12));
            let far = if fault == 0 { Vertex::new(rng.usize(..by.len())) } else { edge.v };
            (fault != 1).then_some(([edge.u, far], weight + Weight::from(fault == 2)))
        };
        let (shortcuts, penalties) =
            (free.filter_map(shortcut).collect(), graph.vertices().zip(by.clone()).collect());
        let kernel = Step::Kernel(certificate::Kernel { focus, penalties, shortcuts });
        let bound = |on, by| Step::Bound(certificate::Multipliers::on(on, by));
        let last = bound(graph.vertices().filter(|_| rng.bool()).collect(), rng.i128(0..2));
        let holds = |claim| {
            let steps = vec![bound(Vec::new(), 0), kernel.clone(), last.clone(), Step::Closed];
            let (certificate, mut text) = (Certificate { claim, unit: 1, steps }, Vec::new());
            certificate::write(&certificate, &graph, &mut text).unwrap();
            check(&text, &graph, &limits).is_ok()
        };
        assert!(!holds(Claim::LowerBound(optimum + 1)), "seed {seed}");
        tight += usize::from(holds(Claim::LowerBound(optimum)));
    }
    assert!(tight > 100, "{tight}");
}

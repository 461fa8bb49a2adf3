//! The solver's certificates, once they or their graphs have been changed.

use fastrand::Rng;

use super::exact::brute_force;
use super::random_case;
use crate::certificate::{self, Certificate, Claim, Step, check};
use crate::graph::{Edge, Graph, Labels, Limits, Scale, Weight, heaviest_allowed};
use crate::solve::prove::unaided;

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
        let (scale, factor) =
            if has_room { (Scale { decimals: 1 }, 10) } else { (Scale::WHOLE, 1) };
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

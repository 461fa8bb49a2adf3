//! Each rule on certificates written by hand. Those of the solver are tested with it.

use super::{Claim, check};
use crate::graph::{Constraints, Edge, Graph, Labels, Limits, Scale, Vertex, samples};

/// Two triangles of edges of weight 1, joined corner to corner by edges of weight 0.
fn prism() -> Graph {
    let triangles = [(0, 1), (1, 2), (0, 2), (3, 4), (4, 5), (3, 5)].map(|(a, b)| (a, b, 1));
    samples::numbered(6, &[&triangles[..], &[(0, 3, 0), (1, 4, 0), (2, 5, 0)]].concat())
}

/// Two stars of three rays whose tips are also joined in a row, with one bridge between them.
fn stars() -> Graph {
    let star = |at: u32| {
        [(0, 1, 1), (0, 2, 1), (0, 3, 1), (1, 2, 5), (2, 3, 5)].map(|(a, b, w)| (at + a, at + b, w))
    };
    samples::numbered(8, &[&star(0)[..], &star(4), &[(3, 7, 2)]].concat())
}

/// The steps are separated by semicolons, and start on line 4 plus the number of vertices.
fn checked(graph: &Graph, limit: u32, heading: &str, steps: &str) -> Result<Claim, String> {
    let names = (1..=graph.vertex_count()).map(|name| format!("vertex {name} \"{name}\";"));
    let text = format!("dcmst-certificate 1;{heading};{}{steps};", String::from_iter(names));
    check(text.replace(';', "\n").as_bytes(), graph, &Limits::Uniform(limit)).map_err(|it| it.cause)
}

#[track_caller]
fn assert_fails(result: Result<Claim, String>, cause: &str) {
    assert!(result.as_ref().is_err_and(|found| found.contains(cause)), "{result:?}");
}

#[test]
fn penalties_prove_what_they_add_up_to_and_no_more() {
    let proof =
        |claim| checked(&stars(), 2, &format!("unit 1;claim {claim}"), "bound 2 1:8 5:8;closed");
    assert_eq!(proof(16), Ok(Claim::LowerBound(16)));
    assert_fails(proof(17), "no bound has closed");
}

#[test]
fn both_halves_of_a_branch_must_close() {
    let proof = |steps| checked(&stars(), 2, "unit 1;claim 12", steps);
    assert!(proof("bound 1;branch 2 3;bound 1;closed;bound 1 1:4;closed").is_ok());
    assert_fails(proof("bound 0;closed"), "from 1");
    let proof = |steps| checked(&stars(), 2, "unit 1;claim 13", steps);
    assert_fails(proof("bound 1;branch 2 3;bound 1 1:4 5:4;closed;bound 1;closed"), "no bound");
    assert_fails(proof("bound 1;branch 2 3;bound 1 1:4 5:4;closed"), "cut short");
    assert_fails(proof("bound 1 1:4 5:4;closed;closed"), "more after");
}

#[test]
fn regions_must_be_independent_whole_and_enough() {
    let [left, right] = ["1 2 1 3 1 4 2 3 3 4", "5 6 5 7 5 8 6 7 7 8"];
    let proof = |left: &str, right: &str| {
        let steps = format!(
            "bound 1;split 2;region {left};region {right};bound 1 1:4;closed;bound 1 5:4;closed"
        );
        checked(&stars(), 2, "unit 1;claim 16", &steps)
    };
    assert_eq!(proof(&format!("7 {left}"), &format!("7 {right}")), Ok(Claim::LowerBound(16)));
    assert_fails(proof(&format!("6 {left}"), &format!("7 {right}")), "add up to less");
    assert_fails(proof(&format!("6 {left}"), &format!("8 {right}")), "no bound");
    assert_fails(proof("7 1 2 1 3 1 4 2 3", &format!("7 {right}")), "in no region");
    assert_fails(proof("7 1 2 1 3 1 4 2 3", &format!("7 {right} 3 4")), "not independent");
    assert_fails(proof(&format!("7 {left}"), &format!("7 {right} 2 1")), "twice");
}

#[test]
fn a_branch_in_a_region_knows_the_edges_taken_before_the_split() {
    let required = vec![[Vertex(1), Vertex(2)]];
    let graph = stars().constrained(&Constraints { required, ..Constraints::default() });
    let split = "bound 1;split 2;region 7 1 2 1 3 1 4 2 3 3 4;region 7 5 6 5 7 5 8 6 7 7 8";
    let steps = format!("{split};branch 2 3;bound 1;closed;closed;bound 1 5:4;closed");
    assert_eq!(checked(&graph, 2, "unit 1;claim 16", &steps), Ok(Claim::LowerBound(16)));
}

#[test]
fn a_kernel_needs_shortcuts_that_are_no_heavier_than_the_graph() {
    let proof = |kernel| {
        let steps = format!("bound 1;kernel {kernel};bound 1 1:4;closed");
        checked(&stars(), 2, "unit 1;claim 16", &steps)
    };
    assert_eq!(proof("1 5:4 | 5 2 3 | 5 3 4"), Ok(Claim::LowerBound(16)));
    assert_fails(proof("1 | 5 2 3 | 5 3 4"), "no bound");
    assert_fails(proof("1 5:4 | 4 2 3 | 5 3 4"), "no bound");
    assert_fails(proof("1 5:4 | 6 2 3 | 5 3 4"), "a lighter way");
    assert_fails(proof("1 5:4 | 5 2 3"), "a lighter way");
    assert_fails(proof("1 5:4 | 5 2 3 | 5 3 4 | 9 1 8"), "of the focus");
    assert_fails(proof("1 5:-4"), "from 0");
    assert_fails(checked(&stars(), 2, "unit 1;claim 16", "bound 1;branch 2 3;kernel"), "follow");
}

#[test]
fn a_cut_counts_only_where_it_is_defined() {
    let proof = |steps| checked(&prism(), 2, "unit 1;claim 3", steps);
    assert_fails(proof("bound 1;bound 1 c1:1;closed"), "no such cut");
    assert_fails(proof("bound 1;bound 1 c0:1;closed"), "no such cut");
    assert_fails(proof("bound 1;cut 1 2 3 | 1 4 | 2 5 | 3 6;bound 1 c1:1;closed"), "no bound");
}

#[test]
fn no_tree_is_proved_without_weights() {
    let star = samples::numbered(4, &[(0, 1, -9), (0, 2, 9), (0, 3, 9)]);
    let proof = |limit| checked(&star, limit, "unit 1;claim none", "bound 1 1:1;closed");
    assert_eq!(proof(2), Ok(Claim::NoTree));
    assert_fails(proof(3), "no bound");
}

#[test]
fn required_edges_count_and_their_contradictions_need_no_penalty() {
    let pairs = |pairs: &[[u32; 2]]| pairs.iter().map(|pair| pair.map(Vertex)).collect();
    let proof = |required, forbidden, claim: &str| {
        let constraints = Constraints {
            required: pairs(required),
            forbidden: pairs(forbidden),
            max_weight: None,
        };
        checked(
            &prism().constrained(&constraints),
            3,
            &format!("unit 1;claim {claim}"),
            "bound 1;closed",
        )
    };
    assert!(proof(&[[0, 1], [1, 2]], &[], "3").is_err());
    assert!(proof(&[[0, 1], [3, 4]], &[], "3").is_ok());
    assert_eq!(proof(&[[0, 1], [1, 2], [0, 2]], &[], "none"), Ok(Claim::NoTree));
    assert_eq!(proof(&[[0, 1]], &[[1, 0]], "none"), Ok(Claim::NoTree));
    assert!(proof(&[[0, 1]], &[[1, 2]], "none").is_err());
}

#[test]
fn weights_are_rounded_down_to_the_unit_whatever_their_decimals() {
    let edge = vec![Edge::new(Vertex(0), Vertex(1), -125)];
    let graph = Graph::from_edges(Labels::one_to(2), edge, Scale::plain(2)).unwrap();
    let proof = |heading| checked(&graph, 1, heading, "bound 1;closed");
    assert_eq!(proof("unit 0.5;claim -3"), Ok(Claim::LowerBound(-150)));
    assert_fails(proof("unit 0.5;claim -2"), "no bound");
    assert_eq!(proof("unit 0.001;claim -1255"), Ok(Claim::LowerBound(-125)));
    assert_fails(proof("unit 0.00000000000000000001;claim -9"), "too small");
    for unit in ["0", "-1", "+1", "1e3", "", "."] {
        assert_fails(
            checked(&graph, 1, &format!("unit {unit};claim 1"), "bound 1;closed"),
            "a unit",
        );
    }
}

#[test]
fn huge_numbers_are_refused_and_never_wrap() {
    let huge = i128::MAX;
    for steps in [
        format!("bound {huge}"),
        format!("bound 1 1:{huge} 1:{huge}"),
        format!("bound 1;cut 1 1;bound 1 c1:{huge}"),
    ] {
        assert_fails(
            checked(&stars(), 2, "unit 1;claim 99", &format!("{steps};closed")),
            "too large",
        );
    }
    assert_fails(checked(&stars(), 2, "unit 1;claim 99", "bound 1 1:-1;closed"), "from 0");
    assert_fails(
        checked(&stars(), 2, "unit 1;claim 99", "bound 1;split 999999999999"),
        "cut short",
    );
    assert_fails(
        checked(&stars(), 2, &format!("unit {huge};claim 9"), "bound 1;closed"),
        "too large",
    );
}

#[test]
fn deep_nesting_needs_no_deep_stack() {
    let steps = format!("bound 1;{}", "branch 2 3;".repeat(100_000));
    assert_fails(checked(&stars(), 2, "unit 1;claim 16", &format!("{steps}closed")), "no bound");
}

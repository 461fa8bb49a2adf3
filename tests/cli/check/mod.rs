//! `check`: somebody's tree.

mod certificates;

use serde_json::json;

use crate::folder::{Folder, Outcome};

const KRUSKALS: &str = "2 3\n2 4\n4 6\n4 7\n1 2\n7 8\n7 9\n5 9\n";

fn check(pairs: &str, flags: &str) -> Outcome {
    Folder::with("tree.txt", pairs).run(&format!("check g1.txt tree.txt {flags}"))
}

#[test]
fn a_valid_tree_is_set_against_the_optimum() {
    check(KRUSKALS, "")
        .exits(0)
        .prints("2319")
        .prints("63 (2.8%) above the optimum, which is 2256");
}

#[test]
fn without_a_proof_only_a_bound_is_claimed() {
    let outcome = check(KRUSKALS, "--method kruskal").exits(0);
    outcome.prints("no lighter tree was found; it is at most 5% above the optimum");
    let report = check(KRUSKALS, "--method kruskal --to json").json();
    assert_eq!([&report["valid"], &report["optimal"]], [&json!(true), &json!(null)]);
}

#[test]
fn each_fault_is_named_with_its_line() {
    let report = check("1 2\n2 3\n1 3\n2 1\n2 4\n2 5\n6 6\n7 ten\n", "--to json").exits(5).json();
    assert_eq!(
        report["faults"],
        json!([
            "line 8: the graph has no vertex ten",
            "line 7: the graph has no edge (6,6)",
            "line 3: (1,3)=224 closes a cycle",
            "line 4: (1,2) is listed again",
            "vertex 2 has 4 edges, over its limit of 3",
            "the edges leave 5 separate parts: {1, 2, 3, 4, 5}, {6}, {7}, {8}, {9}",
        ])
    );
}

#[test]
fn the_limit_decides() {
    check(KRUSKALS, "-d 2").exits(5).prints("Keeps the limits:  no").prints("Not valid: 3 faults");
}

#[test]
fn a_misstated_weight_is_pointed_out_and_not_believed() {
    let folder = Folder::with("g.txt", "a b 1.26\nb c 2.5\n");
    let outcome = folder.pipe("a b 1.3\nb c 9\n", "check g.txt - --to json").exits(0);
    assert_eq!(outcome.json()["weight"], 3.76);
    assert_eq!(
        outcome.json()["notes"],
        json!(["line 2: the weight 9 is not the graph's (b,c)=2.5"])
    );
}

#[test]
fn an_unreadable_tree_is_bad_input() {
    Folder::new().run("check g1.txt absent.txt").exits(1).says("absent.txt");
    Folder::new().run("check - -").exits(2).says("only one input");
}

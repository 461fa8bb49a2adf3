//! `solve --certificate`, and `check` with what it wrote.

use serde_json::json;

use crate::folder::{Folder, Outcome, TWO_PARTS};

const STARS: &str =
    "a b 1\na c 1\na d 1\nb c 5\nc d 5\n서울 x 1\n서울 y 1\n서울 z 1\nx y 5\ny z 5\nd z 2\n";

fn solve(folder: &Folder, graph: &str) -> Outcome {
    folder.run(&format!("solve {graph} -o tree.json --certificate proof.txt"))
}

fn check(folder: &Folder, graph: &str) -> Outcome {
    folder.run(&format!("check {graph} --certificate proof.txt tree.json --to json"))
}

#[test]
fn an_optimum_is_certified_and_a_weaker_method_certifies_its_bound() {
    let folder = Folder::new();
    for (method, optimal, bound) in [("exact", json!(true), 2256), ("paper", json!(null), 2209)] {
        solve(&folder, &format!("g1.txt --method {method}")).exits(0);
        let report = check(&folder, "g1.txt").exits(0).json();
        assert_eq!([&report["optimal"], &report["lower_bound"]], [&optimal, &json!(bound)]);
    }
    let text = folder.run("check g1.txt tree.json --certificate proof.txt").exits(0);
    text.prints("not proved optimal").prints("holds: no tree weighs less than 2209");
}

#[test]
fn a_certificate_stands_on_the_weights_and_not_on_the_file() {
    let folder = Folder::with("g.txt", &format!("{STARS}b x 30\n"));
    solve(&folder, "g.txt -d 2").exits(0);
    folder.write("g.txt", &format!("b x 30.25\n{STARS}"));
    assert_eq!(check(&folder, "g.txt -d 2").exits(0).json()["optimal"], true);
    folder.write("g.txt", &format!("{STARS}b x -30\n"));
    let report = check(&folder, "g.txt -d 2").exits(5).says("does not hold: line").json();
    assert_eq!([&report["valid"], &report["certificate"]["holds"]], [true, false]);
    assert!(report["optimal"].is_null() && report["lower_bound"].is_null());
}

#[test]
fn no_tree_is_checked_against_the_result() {
    let folder = Folder::with("parts.txt", TWO_PARTS);
    folder.write("star.txt", "h a 1\nh b 1\nh c 1\n");
    for graph in ["parts.txt", "g3.txt --require A,B --forbid A,B", "star.txt -d 2"] {
        solve(&folder, graph).exits(3);
        assert_eq!(check(&folder, graph).exits(0).json()["certificate"]["no_tree"], true);
    }
    check(&folder, "star.txt -d 3").exits(5);
    // A mere bound is no evidence that there is no tree.
    folder.run("solve star.txt -d 3 --certificate proof.txt").exits(0);
    check(&folder, "star.txt -d 2").exits(5);
}

#[test]
fn a_run_with_no_tree_and_no_proof_certifies_its_bound() {
    let folder = Folder::new();
    solve(&folder, "g2-like.txt -d 2 --method kruskal").exits(4);
    let report = check(&folder, "g2-like.txt -d 2").exits(0).json();
    assert_eq!([&report["valid"], &report["lower_bound"]], [&json!(false), &json!(24)]);
}

#[test]
fn a_tree_must_keep_the_constraints() {
    let folder = Folder::with("g.txt", STARS);
    solve(&folder, "g.txt --require b,c").exits(0);
    assert_eq!(check(&folder, "g.txt --require b,c").exits(0).json()["optimal"], true);
    check(&folder, "g.txt").exits(5).says("does not hold");
    let outcome = check(&folder, "g.txt --require x,y --forbid b,c").exits(5);
    outcome.prints("(b,c)=5 is forbidden").prints("the required edge (x,y)=5 is missing");
}

#[test]
fn the_first_version_of_the_format_goes_on_holding() {
    let (folder, text) =
        (Folder::with("g.txt", STARS), include_str!("../fixtures/certificate-1.txt"));
    solve(&folder, "g.txt -d 2").exits(0);
    folder.write("proof.txt", text);
    assert_eq!(check(&folder, "g.txt -d 2").exits(0).json()["optimal"], true);
    folder.write("proof.txt", &text.replace("region 14 1", "region 15 1"));
    assert_eq!(check(&folder, "g.txt -d 2").exits(5).json()["certificate"]["line"], 18);
    folder.write("proof.txt", &text.replace("certificate 1", "certificate 2"));
    check(&folder, "g.txt -d 2").exits(5).says("version \"2\" is not known");
}

#[test]
fn a_certificate_replaces_neither_an_input_nor_the_result() {
    let folder = Folder::with("g.txt", STARS);
    folder.run("solve g.txt --certificate g.txt").exits(1).says("it is an input file");
    folder.run("solve g.txt -o out.txt --certificate ./out.txt").exits(2).says("the same file");
    folder.run("solve g.txt -o tree.json").exits(0);
    check(&folder, "g.txt").exits(1).says("cannot read proof.txt");
}

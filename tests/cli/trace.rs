//! `trace`: the words of each step, and JSON Lines that replay.

use std::collections::BTreeSet;

use serde_json::Value;

use crate::folder::run;

fn steps(arguments: &str) -> Vec<Value> {
    let lines = run(&format!("trace {arguments} --to json")).exits(0).stdout;
    lines.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
}

#[test]
fn the_papers_run_on_g1_reads_as_it_should() {
    insta::assert_snapshot!(run("trace g1.txt --method paper").exits(0).stdout);
}

#[test]
fn a_three_opt_a_join_and_a_zero_opt_are_told() {
    run("trace g1.txt -d 2").prints("(510+283+200) − (200+447+300) = 46 saved");
    run("trace g2-like.txt -d 2").prints("Out (f,j), in (i,j).").prints("still in 2 parts");
    run("trace g4-like.txt -d 3").prints("0-opt");
    run("trace g1.txt -d 1").exits(3).prints("No tree exists");
}

#[test]
fn json_lines_replay_to_the_tree_that_solve_gives() {
    for arguments in ["g1.txt", "g1.txt -d 2", "g2-like.txt -d 2", "g4-like.txt -d 2"] {
        let edges = |list: &Value| -> Vec<(String, i64)> {
            let weighed = |edge: &Value| (edge.to_string(), edge["weight"].as_i64().unwrap());
            list.as_array().unwrap().iter().map(weighed).collect()
        };
        let mut tree = BTreeSet::new();
        for (position, step) in steps(arguments).iter().enumerate() {
            assert!(edges(&step["removed"]).iter().all(|edge| tree.remove(edge)));
            assert!(edges(&step["added"]).into_iter().all(|edge| tree.insert(edge)));
            assert_eq!(step["weight"], tree.iter().map(|(_, weight)| weight).sum::<i64>());
            assert_eq!(step["step"], position);
        }
        let solved = run(&format!("solve {arguments} --to json")).json();
        assert_eq!(tree, edges(&solved["edges"]).into_iter().collect());
    }
}

#[test]
fn a_swap_line_has_its_k_and_its_saving() {
    let steps = steps("g1.txt --method paper");
    let swap = steps.iter().find(|step| step["kind"] == "swap").unwrap();
    assert_eq!([&swap["k"], &swap["saving"], &swap["weight"]], [2, 63, 2256]);
    assert_eq!(steps.last().unwrap()["status"], "feasible");
}

#[test]
fn every_step_of_the_examples_fits_the_smallest_pane() {
    let lines_of = |paragraph: &str| {
        let widths = paragraph.split_whitespace().map(|word| word.chars().count());
        let fill = |(lines, used), width| match used + 1 + width {
            wider @ ..=38 => (lines, wider),
            _ => (lines + 1, width),
        };
        widths.fold((0, 38), fill).0
    };
    for example in ["g1.txt", "g2-like.txt", "g3.txt", "g4-like.txt"] {
        for limit in ["2", "3", "none"] {
            let text = run(&format!("trace {example} -d {limit}")).stdout;
            for step in text.split("\nStep ") {
                assert!(step.lines().skip(1).map(lines_of).sum::<usize>() <= 8, "{step}");
            }
        }
    }
}

#[test]
fn ascii_text_has_seven_bits() {
    for line in ["trace g1.txt", "solve g1.txt", "compare g1.txt"] {
        let outcome = run(&format!("{line} --ascii")).exits(0);
        assert!(outcome.stdout.is_ascii() && outcome.stderr.is_ascii());
    }
    run("trace g1.txt --ascii").prints("(510+224) - (224+447) = 63 saved");
}

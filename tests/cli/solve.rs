//! `solve`: its values, its JSON and its honest endings.

use serde_json::{Value, json};

use crate::folder::{Folder, TWO_PARTS, run};

#[test]
fn the_papers_values_come_out() {
    for (arguments, weight) in [
        ("g1.txt -d none", 2209),
        ("g1.txt --method kruskal", 2319),
        ("g1.txt", 2256),
        ("g1.txt -d 2", 2432),
        ("g3.txt -d 2", 40),
        ("g2-like.txt -d 2 --method paper", 30),
        ("g4-like.txt -d 3 --method paper", 21),
        ("g4-like.txt -d 2 --method paper", 25),
    ] {
        let answer = run(&format!("solve {arguments} --to json")).exits(0).json();
        let edges = answer["edges"].as_array().unwrap();
        let sum: i64 = edges.iter().map(|edge| edge["weight"].as_i64().unwrap()).sum();
        assert_eq!((&answer["graph"]["weight"], sum), (&json!(weight), weight), "{arguments}");
    }
}

#[test]
fn json_is_node_link() {
    let answer = run("solve g1.txt --method paper --to json").says("built-in example").json();
    assert_eq!((&answer["directed"], &answer["multigraph"]), (&json!(false), &json!(false)));
    let keys = ["format_version", "method", "status", "weight", "lower_bound"];
    assert_eq!(
        json!(keys.map(|key| &answer["graph"][key])),
        json!([1, "paper", "feasible", 2256, 2209])
    );
    assert_eq!(answer["nodes"][0], json!({"id": "1", "limit": 3}));
    assert_eq!(answer["edges"][4], json!({"source": "1", "target": "3", "weight": 224}));
}

#[test]
fn optimal_is_said_only_with_a_proof() {
    run("solve g1.txt --method paper").prints("at most 2.2% above the optimum");
    run("solve g1.txt").prints("Weight 2256: optimal, proved.");
}

#[test]
fn decimals_are_exact() {
    let outcome = Folder::new().pipe("a b 0.1\nb c 0.2\n", "solve - --to json").exits(0);
    outcome.prints("\"weight\": 0.3,").says("stdin");
}

#[test]
fn with_no_terminal_the_plain_command_solves() {
    assert_eq!(run("g1.txt -d 2").exits(0).stdout, run("solve g1.txt -d 2").stdout);
}

#[test]
fn a_disconnected_graph_names_its_parts() {
    let outcome = Folder::with("g.txt", TWO_PARTS).run("solve g.txt --to json");
    let answer = outcome.exits(3).says("2 parts: {a, b, c}, {x, y, z}").json();
    assert_eq!(answer["graph"]["status"], "infeasible");
    assert_eq!((&answer["graph"]["weight"], &answer["edges"]), (&Value::Null, &json!([])));
}

#[test]
fn limits_that_allow_no_tree_say_so() {
    run("solve g1.txt -d 1").exits(3).prints("the limits are too small");
    run("solve g1.txt -d 0").exits(3).prints("has limit 0");
}

#[test]
fn a_failed_heuristic_proves_nothing() {
    // Three triangles that share a vertex: no path visits them all, but no quick test shows it.
    let folder =
        Folder::with("g.txt", "a b 1\na c 2\nb c 3\na d 4\na e 5\nd e 6\na f 7\na g 8\nf g 9\n");
    let outcome = folder.run("solve g.txt -d 2 --method paper --to json").exits(4);
    let answer = outcome.says("could not join").json();
    assert_eq!((&answer["graph"]["status"], &answer["edges"]), (&json!("unknown"), &json!([])));
    folder.run("solve g.txt -d 2").exits(3).prints("No tree exists");
}

#[test]
fn one_and_two_vertices_work_in_every_format() {
    let folder = Folder::with("one.json", r#"{"nodes": [{"id": "a"}], "edges": []}"#);
    folder.write("two.txt", "a b 7\n");
    for format in ["text", "json", "csv", "dot", "graphml", "svg", "md", "tex"] {
        let alone = folder.run(&format!("solve one.json --to {format}")).exits(0);
        assert!(!alone.stdout.contains("NaN"));
        folder.run(&format!("solve two.txt -d 1 --to {format}")).exits(0).prints("7");
    }
}

#[test]
fn no_time_still_gives_kruskals_tree() {
    let outcome = run("solve g1.txt --method paper --time-limit 0 --to json");
    let answer = outcome.exits(0).says("Time ran out").prints("was cut short at 2319").json();
    assert_eq!(answer["graph"]["weight"], 2319);
    assert_eq!(answer["graph"]["stopped"], "time_limit");
}

#[test]
fn the_thread_count_does_not_change_the_tree() {
    let folder = Folder::with_points(2000);
    let with =
        |threads| folder.run(&format!("solve points.csv --method paper --threads {threads}"));
    assert_eq!(with(1).exits(0).stdout, with(3).exits(0).stdout);
}

#[test]
fn bad_input_gets_its_file_and_line() {
    let folder = Folder::with("bad.txt", "a b 1\nb c 2\nc d NaN\n");
    assert_eq!(folder.run("solve bad.txt").exits(1).says("bad.txt: line 3").stdout, "");
    folder.run("solve absent.txt").exits(1).says("absent.txt");
}

#[test]
fn a_huge_edge_that_the_limits_need_costs_the_others_no_digit() {
    let edges = "h,a,0.1\nh,b,0.25\nh,c,0.3\na,b,1e15\nb,c,2e15\n";
    let folder = Folder::with("g.csv", &format!("from,to,weight\n{edges}"));
    let weight = "1000000000000000.4";
    for tree in ["t.json", "t.csv", "t.graphml", "t.dot", "t.txt"] {
        folder.run(&format!("solve g.csv -d 2 -o {tree} --certificate proof")).exits(0);
        let checked = folder.run(&format!("check g.csv {tree} -d 2 --certificate proof"));
        assert!(!checked.exits(0).prints(weight).stdout.contains("says"));
    }
    assert!(folder.read("t.json").contains(&format!("\"lower_bound\": {weight}")));
    assert!(folder.read("proof").contains("\nhuge 1000000000000000 120\n"));
    folder.run("solve g.csv -d 2 --max-weight 999999999999999.99").exits(3);
    folder.run("solve g.csv -d 2 --max-weight 1e15").exits(0).prints(weight);
    folder.write("g.csv", &folder.read("g.csv").replace("e15", "e3"));
    folder.run("check g.csv t.csv -d 2 --certificate proof").exits(5);
}

#[test]
fn no_tree_is_claimed_only_of_the_graph_without_its_huge_edges() {
    let folder = Folder::with("g.csv", "from,to,weight\nh,a,0.1\nh,b,0.2\nh,c,0.3\na,b,1e30\n");
    folder
        .run("solve g.csv -d 2")
        .exits(3)
        .prints("No tree exists without the edges of huge weight");
    folder.run("solve g.csv -d 3").exits(0).prints("Weight 0.6: optimal");
}

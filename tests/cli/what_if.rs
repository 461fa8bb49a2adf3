//! Constraints, single limits, scenarios and `sensitivity`, as a network planner uses them.

use calamine::{Data, Reader, Xlsx};
use serde_json::{Value, json};

use crate::folder::{Folder, Outcome, items, run};

const PLAN: &str = "--require Hub,S7 --require S1,S2 --forbid S3,S9 --max-weight 30 --limit Hub=8";

/// Holds `sites.csv`: 40 sites on a wobbly grid at 52°N, about 9 km apart.
fn forty_sites() -> Folder {
    let rows = (0..40).map(|i| {
        let name = if i == 0 { "Hub".into() } else { format!("S{i}") };
        let lat = 52.0 + 0.08 * f64::from(i / 6) + 0.004 * f64::from(i * i % 11);
        let lon = -1.0 + 0.13 * f64::from(i % 6) + 0.005 * f64::from(i * i % 13);
        format!("{name},{lat:.3},{lon:.3},{}\n", [2, 3, 1, 2, 3][i as usize % 5])
    });
    Folder::with("sites.csv", &format!("name,lat,lon,ports\n{}", String::from_iter(rows)))
}

fn has_edge(result: &Value, [a, b]: [&str; 2]) -> bool {
    items(&result["edges"]).iter().any(|edge| edge["source"] == a && edge["target"] == b)
}

fn weight(result: &Value) -> f64 {
    result["graph"]["weight"].as_f64().unwrap()
}

#[test]
fn a_plan_is_made_saved_reopened_and_taken_away() {
    let folder = forty_sites();
    let plan = folder.run(&format!("solve sites.csv {PLAN} --to json")).exits(0).json();
    assert_eq!([&plan["graph"]["status"], &plan["graph"]["unit"]], ["optimal", "km"]);
    assert!(has_edge(&plan, ["Hub", "S7"]) && has_edge(&plan, ["S1", "S2"]));
    assert!(!has_edge(&plan, ["S3", "S9"]));
    assert_eq!(plan["nodes"][0], json!({"id": "Hub", "limit": 8, "lat": 52, "lon": -1}));
    let required = items(&plan["edges"]).iter().filter(|edge| edge["required"] == true);
    let required: f64 = required.map(|edge| edge["weight"].as_f64().unwrap()).sum();
    assert!((plan["graph"]["required_weight"].as_f64().unwrap() - required).abs() < 1e-9);

    folder.run(&format!("solve sites.csv {PLAN} -o plan.scenario")).exits(0);
    let again = folder.run("solve plan.scenario --to json").exits(0).json();
    assert_eq!([&again["nodes"], &again["edges"]], [&plan["nodes"], &plan["edges"]]);

    let best = &folder.run("sensitivity plan.scenario --to json").exits(0).json()["vertices"][0];
    let (id, limit) = (best["id"].as_str().unwrap(), best["limit"].as_u64().unwrap());
    let upgraded = folder.run(&format!("solve plan.scenario --limit {id}={} --to json", limit + 1));
    let saving = weight(&plan) - weight(&upgraded.json());
    assert!(saving > 0.0 && (saving - best["saving"].as_f64().unwrap()).abs() < 1e-9);
    assert_eq!(best["status"], "optimal");

    let map = folder.run("solve plan.scenario --to geojson").exits(0).json();
    assert_eq!(items(&map["features"]).len(), 40 + 39);
    assert_eq!(map["features"][0]["geometry"], json!({"type": "Point", "coordinates": [-1, 52]}));
    assert_eq!(map["features"][40]["properties"]["length"], plan["edges"][0]["weight"]);

    folder.run("solve plan.scenario -o plan.xlsx").exits(0);
    let mut book: Xlsx<_> = calamine::open_workbook(folder.path("plan.xlsx")).unwrap();
    let [links, sites, result] =
        ["Links", "Sites", "Result"].map(|name| book.worksheet_range(name).unwrap());
    assert_eq!([links.height(), sites.height()], [40, 41]);
    assert_eq!(sites[1][..2], [Data::String("Hub".into()), Data::Float(8.0)]);
    assert!(result.rows().any(|row| row[0] == "weight" && row[1] == weight(&plan)));
    folder.run("check plan.scenario plan.xlsx").exits(0).prints("optimal, proved");
}

#[test]
fn every_command_keeps_the_constraints() {
    let flags = "g1.txt -d 3 --require 1,9 --forbid 2,3 --limit 4=4";
    let best = run(&format!("solve {flags} --to json")).exits(0).json();
    assert_eq!(best["graph"]["weight"], 2752);
    run(&format!("{flags} --to text")).prints("Required: (1,9), weighing 943.").prints("2752");
    run(&format!("trace {flags}")).exits(0).prints("2752");
    run(&format!("compare {flags} --no-mst-row"))
        .exits(0)
        .prints("Forbidden: (2,3).")
        .prints("2752");
    run(&format!("sensitivity {flags}")).exits(0).prints("2752");
    let folder = Folder::new();
    folder.run("solve g1.txt -o free.csv").exits(0);
    folder.run(&format!("check {flags} free.csv")).exits(5).prints("(1,9)").prints("(2,3)");
}

#[test]
fn every_export_with_words_states_the_constraints() {
    for format in ["text", "json", "dot", "graphml", "svg", "markdown", "latex", "html", "geojson"]
    {
        let outcome = run(&format!("solve g1.txt --require 1,9 --max-weight 500.5 --to {format}"));
        outcome.prints("Required: (1,9), weighing 943.").prints("may weigh more than 500.");
    }
    run("solve g1.txt --require 1,9 --to csv").prints("weight,required\n").prints("1,9,943,true");
}

#[test]
fn names_may_hold_commas_and_pairs_may_come_from_a_file() {
    let nodes = ["a", "a,b", "b,c", "c", "x=\"y\""];
    let edges = (0..5).flat_map(|v| (0..v).map(move |u| (u, v)));
    let edges =
        edges.map(|(u, v)| json!({"source": nodes[u], "target": nodes[v], "weight": u + v}));
    let graph = json!({"nodes": nodes.map(|id| json!({"id": id})), "edges": Vec::from_iter(edges)});
    let folder = Folder::with("g.json", &graph.to_string());
    let solve = |flags: &str| folder.run(&format!("solve g.json --to json {flags}"));
    let holds = |outcome: Outcome, pair| assert!(has_edge(&outcome.exits(0).json(), pair));
    holds(solve("--require b,c,c"), ["b,c", "c"]);
    holds(solve("--require \"a,b\",c"), ["a,b", "c"]);
    holds(solve("--require c,\"x=\"\"y\"\"\" --limit x=\"y\"=1"), ["c", "x=\"y\""]);
    solve("--require a,b,c").exits(1).says("two ways");

    folder.write("built.csv", "from,to\n\"b,c\",c\n");
    holds(solve("--require built.csv"), ["b,c", "c"]);
    solve("--require built.csv -o built.csv").exits(1).says("will not overwrite");
}

#[test]
fn a_wrong_condition_is_refused_with_its_cause() {
    for (flags, code, cause) in [
        ("towns.csv --require Ash,Byy", 1, "no vertex \"Byy\"; did you mean \"Bay\"?"),
        ("towns.csv --limit glen=4", 1, "did you mean \"Glen\"?"),
        ("towns.csv --forbid Ash", 1, "nor a file of pairs"),
        ("towns.csv --forbid Ash,Ash", 1, "two different vertices"),
        ("g3.txt --require A,G", 1, "no such edge"),
        ("towns.csv --max-weight 30mi", 1, "expected a number"),
        ("towns.csv --limit 4", 2, "-d sets the limit of all"),
        ("towns.csv --require Ash,Bay --forbid Bay,Ash --to csv", 3, "(Ash,Bay)"),
        ("towns.csv --max-weight 24 --to csv", 3, "Oak"),
    ] {
        run(&format!("solve {flags}")).exits(code).says(cause);
    }
}

#[test]
fn a_scenario_of_any_kind_of_graph_reopens_to_the_same_result() {
    let folder = Folder::with("space.csv", "x,y,z\n0.1,0,3\n4,1e-7,2\n9,5,5\n2,8,1\n");
    let tsplib = "TYPE: TSP\nDIMENSION: 3\nEDGE_WEIGHT_TYPE: GEO\nNODE_COORD_SECTION\n";
    folder.write("geo.tsp", &format!("{tsplib}1 16.47 96.10\n2 16.47 94.44\n3 20.09 92.54\n"));
    folder.write("blocks.tsp", &folder.read("geo.tsp").replace("GEO", "MAN_2D"));
    for problem in [
        "g3.txt -d 2 --forbid A,B --max-weight 11",
        "g1.txt -d none",
        "space.csv -d 2",
        "space.csv --round nearest --limit 2=1",
        "blocks.tsp",
        "geo.tsp",
    ] {
        let first = folder.run(&format!("solve {problem} --to json")).exits(0).json();
        let saved = folder.run(&format!("solve {problem} --to scenario")).exits(0).stdout;
        let again = folder.pipe(&saved, "solve - --to json").exits(0).json();
        assert_eq!([&again["nodes"], &again["edges"]], [&first["nodes"], &first["edges"]]);
        assert_eq!(folder.pipe(&saved, "solve - --to scenario").stdout, saved);
    }
}

#[test]
fn a_scenario_of_version_1_still_opens_and_flags_amend_it() {
    let folder = Folder::with("saved.json", include_str!("fixtures/scenario-1.json"));
    let solve = |flags| folder.run(&format!("solve saved.json --to json {flags}")).exits(0).json();
    assert_eq!(solve("")["graph"]["weight"], 40);
    assert_eq!(solve("--max-weight none")["graph"]["max_weight"], Value::Null);
    assert_eq!(solve("--forbid B,C")["graph"]["forbidden"], json!([["A", "B"], ["B", "C"]]));
}

#[test]
fn sensitivity_ranks_the_full_vertices() {
    let rows = run("sensitivity g1.txt --to json").exits(0).json()["vertices"].take();
    assert_eq!(rows[0], json!({"id": "4", "limit": 3, "saving": 47, "status": "optimal"}));
    assert!(items(&rows)[1..].iter().all(|row| row["saving"] == 0));
    run("sensitivity g1.txt --to csv").prints("id,limit,saving,status\n4,3,47,optimal\n");
    run("sensitivity g1.txt --method paper").prints("not proved");
    run("sensitivity g1.txt -d none").exits(0).prints("No vertex is full.");
    run("sensitivity g1.txt -d 1").exits(3).prints("No tree exists");
    run("sensitivity g1.txt --time-limit 0").exits(0).prints("Not reached");
}

#[test]
fn sensitivity_prices_an_edge_in_the_tree_or_out_of_it() {
    let rows = run("sensitivity g1.txt -d none --edge 7,8 --edge 9,1 --to csv").exits(0);
    rows.prints("7,8,361,forbid,139,optimal\n1,9,943,require,519,optimal\n");
    let bridge = Folder::with("g.txt", "a b 1\nb c 2\n").run("sensitivity g.txt --edge a,b");
    bridge.exits(0).prints("no tree would exist, proved");
}

//! `compare`: the paper's Table 1.

use serde_json::{Value, json};

use crate::folder::{Folder, TWO_PARTS, run};

fn column(graph: &Value, key: &str) -> Value {
    graph["rows"].as_array().unwrap().iter().map(|row| row[key].clone()).collect()
}

#[test]
fn g1_gives_the_papers_table() {
    let table = run("compare g1.txt --to json").exits(0).json();
    let g1 = &table["graphs"][0];
    assert_eq!([&g1["mst_weight"], &g1["mst_degree"]], [2209, 4]);
    assert_eq!(column(g1, "limit"), json!(["none", 2, 3, 4]));
    assert_eq!(column(g1, "kruskal_weight"), json!([2209, 2478, 2319, 2209]));
    assert_eq!(column(g1, "paper_moves"), json!(["0-opt", "3-opt", "2-opt", "0-opt"]));
    assert_eq!(column(g1, "weight"), json!([2209, 2432, 2256, 2209]));
}

#[test]
fn limits_can_be_asked_for() {
    let table = run("compare g1.txt -d 5,1-2 -d 2 --to json").exits(0).json();
    assert_eq!(column(&table["graphs"][0], "limit"), json!(["none", 5, 1, 2]));
    assert_eq!(column(&table["graphs"][0], "weight"), json!([2209, 2209, null, 2432]));
}

#[test]
fn a_bad_file_shows_in_every_format_and_stops_nothing() {
    for format in ["text", "csv", "markdown", "latex", "json"] {
        let outcome = run(&format!("compare g3.txt absent.txt g1.txt --to {format}"));
        outcome.exits(1).says("absent.txt").prints("absent.txt").prints("2432").prints("g3.txt");
    }
}

#[test]
fn csv_rows_all_have_the_headers_columns() {
    let text = run("compare g2-like.txt absent.txt --to csv").stdout;
    let rows: Result<Vec<_>, _> = csv::Reader::from_reader(text.as_bytes()).records().collect();
    let rows = rows.unwrap();
    assert_eq!(rows.len(), 4);
    assert_eq!(Vec::from_iter(&rows[1])[5..10], ["2", "", "30", "2 joins", "30"]);
}

#[test]
fn a_disconnected_graph_is_said_to_be() {
    Folder::with("g.txt", TWO_PARTS).run("compare g.txt").exits(3).prints("disconnected");
}

#[test]
fn the_row_with_no_limit_can_be_left_out() {
    let table = run("compare g1.txt -d 2,3 --no-mst-row --to json").exits(0).json();
    assert_eq!(column(&table["graphs"][0], "limit"), json!([2, 3]));
    assert_eq!(table["graphs"][0]["mst_weight"], 2209);
}

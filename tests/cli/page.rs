//! `--to html`: the data that the page's script displays. No browser is needed.

use std::collections::BTreeSet;

use serde_json::{Value, json};

use crate::folder::{Folder, items, run};

pub fn data_of(page: &str) -> Value {
    let (_, rest) = page.split_once("id=\"run\">").unwrap();
    serde_json::from_str(rest.split_once("</script>").unwrap().0).unwrap()
}

fn at<'a>(list: &'a Value, index: &Value) -> &'a Value {
    &list[index.as_u64().unwrap() as usize]
}

/// For each step, the weights of the edges in `place` as its table shows them.
fn weights_in(place: &str, page: &Value) -> Vec<Vec<f64>> {
    let mut edges = BTreeSet::new();
    let weights_at = |step: &Value| {
        for change in items(&step["moves"]) {
            let edge = change[0].as_u64().unwrap() as usize;
            edges.remove(&edge);
            edges.extend((at(&page["states"], &change[1])[0] == place).then_some(edge));
        }
        let weights = &at(&page["tables"], &step["table"])["weights"];
        edges.iter().map(|&edge| weights[edge].as_str().unwrap().parse().unwrap()).collect()
    };
    items(&page["steps"]).iter().map(weights_at).collect()
}

#[test]
fn the_page_has_every_step_of_the_trace_with_its_words_and_its_tree() {
    let page = data_of(&run("solve towns.csv -d 2 --to html").exits(0).stdout);
    let trace = run("trace towns.csv -d 2 --to json").stdout;
    assert_eq!(items(&page["steps"]).len(), trace.lines().count());
    assert_eq!(page["notice"], Value::Null);
    let steps = items(&page["steps"]).iter().zip(weights_in("tree", &page));
    for ((step, tree), line) in steps.zip(trace.lines()) {
        let line: Value = serde_json::from_str(line).unwrap();
        let paragraphs = items(&step["paragraphs"]).iter().filter_map(Value::as_str);
        assert_eq!(line["text"], Vec::from_iter(paragraphs).join(" "));
        assert_eq!(step["title"], line["title"]);
        assert!(step["isReplay"] == true || line["weight"] == tree.iter().sum::<f64>(), "{line}");
    }
    assert!(weights_in("barred", &page).iter().any(|edges| !edges.is_empty()));
}

#[test]
fn the_proof_is_replayed_on_penalised_weights() {
    let page = data_of(&run("solve g1.txt --to html").stdout);
    let sum =
        items(&page["steps"]).iter().position(|step| step["title"] == "Proof: the sum").unwrap();
    assert_eq!(page["steps"][sum]["penalties"], json!([[3, "47"]]));
    assert_eq!(weights_in("tree", &page)[sum].iter().sum::<f64>(), 2397.0);
}

#[test]
fn a_large_run_says_what_is_left_out() {
    let line = "solve points.csv -d 2 --method kruskal --to html";
    let page = data_of(&Folder::with_points(150).run(line).stdout);
    assert!(
        page["notice"].as_str().unwrap().contains("Left out: the edges that Kruskal sets aside")
    );
    assert_eq!(weights_in("tree", &page).last().unwrap().len(), 149);
    let line = "solve points.csv -d none --to html";
    Folder::with_points(2001).run(line).exits(0).prints("All steps are left out").prints("<svg");
}

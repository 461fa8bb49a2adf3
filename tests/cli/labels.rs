//! Whatever the labels are, each export with data reads back as the same tree.

use fastrand::Rng;
use serde_json::{Value, json};

use crate::folder::Folder;

const PIECES: [&str; 46] = [
    "1", "1.0", "1.50", "01", "-7", "1e3", "1,5", "5 km", "=x", "'=x", "''=x", "+", "-", "@", "'",
    "\"", "#", "# a", "%", "//", ",", ";", "|", ":", " ", "  ", "\t", "\n", "\\", "->", "--", "[",
    "{", "(a, 1)", "<b>", "&amp;", "NA", "x", "Total", "source", "e\u{301}", "é", "서울", "",
    "\u{ffff}", "_x0041_",
];

fn labels(rng: &mut Rng) -> Vec<String> {
    let (count, mut labels) = (rng.usize(2..40), Vec::<String>::new());
    while labels.len() < count {
        let label: String =
            (0..rng.usize(1..3)).map(|_| PIECES[rng.usize(..PIECES.len())]).collect();
        labels.extend(Some(label).filter(|label| !labels.contains(label)));
    }
    labels
}

#[test]
fn check_accepts_every_export_of_a_tree_with_awkward_labels() {
    let folder = Folder::new();
    for seed in 0..8 {
        let rng = &mut Rng::with_seed(seed);
        let labels = labels(rng);
        let edge = |end: usize| json!({"source": labels[rng.usize(..end)], "target": labels[end], "weight": end});
        let edges: Vec<Value> = (1..labels.len()).map(edge).collect();
        folder.write("graph.json", &json!({"edges": edges}).to_string());
        for tree in [
            "tree.csv",
            "tree.txt",
            "tree.json",
            "tree.graphml",
            "tree.dot",
            "tree.geojson",
            "tree.xlsx",
        ] {
            // In a workbook, a cell of blanks is an empty one.
            if !tree.ends_with("xlsx") || labels.iter().all(|label| !label.trim().is_empty()) {
                folder.run(&format!("solve graph.json -d none -o {tree}")).exits(0);
                let checked = folder.run(&format!("check graph.json {tree} -d none"));
                assert_eq!(checked.code, Some(0), "{tree} with {labels:?}: {checked:?}");
            }
        }
    }
}

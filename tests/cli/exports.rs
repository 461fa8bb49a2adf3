//! Each format: labels stay text, and what is data reads back.

use serde_json::json;

use crate::folder::{Folder, run};

const LABELS: [&str; 12] = [
    "a_b & \"c\" <d>",
    "서울",
    "back\\slash\\",
    "=1+2",
    "bell\x07\x1b[31m\u{9b}",
    "two\nlines",
    "#hash",
    "%50 $x^2$ {y} ~",
    "a|b *c* [d]",
    "x,y;z",
    "-7",
    "&amp; \\N",
];

/// Holds `g.json`: a path through [`LABELS`], with limits on all but the first.
fn awkward_path() -> Folder {
    let limit = |index| (index > 0).then_some(2 + index % 2);
    let nodes = LABELS.iter().enumerate().map(|(i, id)| json!({"id": id, "limit": limit(i)}));
    let edges = LABELS.windows(2).map(|e| json!({"source": e[0], "target": e[1], "weight": 1.5}));
    let graph = json!({"nodes": Vec::from_iter(nodes), "edges": Vec::from_iter(edges)});
    Folder::with("g.json", &graph.to_string())
}

fn export(format: &str) -> crate::folder::Outcome {
    awkward_path().run(&format!("solve g.json --to {format}")).exits(0)
}

#[test]
fn no_output_holds_a_control_character() {
    let folder = awkward_path();
    let formats = ["text", "json", "csv", "dot", "graphml", "svg", "markdown", "latex"];
    let solves = formats.map(|format| format!("solve g.json --to {format}"));
    for line in solves.iter().map(String::as_str).chain(["trace g.json", "trace g.json --to json"])
    {
        let outcome = folder.run(line).exits(0);
        let text = outcome.stdout + &outcome.stderr;
        assert!(!text.contains(|c: char| c.is_control() && c != '\n' && c != '\t'), "{line}");
    }
}

#[test]
fn labels_and_limits_survive_a_json_round_trip() {
    let folder = awkward_path();
    let first = folder.run("solve g.json --to json");
    let second = folder.pipe(&first.stdout, "solve - --to json").json();
    let original: serde_json::Value = serde_json::from_str(&folder.read("g.json")).unwrap();
    assert_eq!(second["nodes"], original["nodes"]);
    assert_eq!(second["edges"], original["edges"]);
}

#[test]
fn check_takes_every_export_that_is_data() {
    let folder = awkward_path();
    for extension in ["txt", "json", "csv", "dot", "graphml"] {
        for graph in ["g.json", "g1.txt -d none"] {
            folder.run(&format!("solve {graph} -o tree.{extension}")).exits(0);
            let report = folder.run(&format!("check {graph} tree.{extension}")).exits(0);
            assert!(!report.prints("optimal, proved").stdout.contains("Note"));
        }
    }
}

#[test]
fn every_export_that_is_data_opens_as_a_graph() {
    let folder = Folder::new();
    for extension in ["txt", "json", "csv", "dot", "graphml"] {
        folder.run(&format!("solve g1.txt -o tree.{extension}")).exits(0);
        let again = folder.run(&format!("solve tree.{extension} --to json")).exits(0).json();
        assert_eq!(again["graph"]["weight"], 2256, "{extension}");
    }
}

#[test]
fn an_export_of_format_version_1_still_opens() {
    let saved = include_str!("fixtures/format-1.json");
    let folder = Folder::with("saved.json", saved);
    folder.run("check g1.txt saved.json").exits(0).prints("2256");

    let saved: serde_json::Value = serde_json::from_str(saved).unwrap();
    let reopened = folder.run("solve saved.json --to json").exits(0).json();
    assert_eq!([&reopened["nodes"], &reopened["edges"]], [&saved["nodes"], &saved["edges"]]);

    let today = run("solve g1.txt --method paper --to json").json();
    for (key, value) in saved["graph"].as_object().unwrap() {
        assert!(key == "summary" || today["graph"][key] == *value, "{key} changed");
    }
}

#[test]
fn csv_starts_no_formula() {
    let text = export("csv").stdout;
    let mut reader = csv::Reader::from_reader(text.as_bytes());
    let sources: Vec<_> = reader.records().map(|row| row.unwrap()[0].to_owned()).collect();
    assert_eq!(sources[..4], [LABELS[0], LABELS[1], LABELS[2], "'=1+2"]);
    assert_eq!(sources[9..], ["x,y;z", "-7"]);
}

#[test]
fn dot_quotes_names_and_guards_labels() {
    export("dot")
        .prints(r#""a_b & \"c\" <d>" [label="a_b &amp; \"c\" <d>"];"#)
        .prints(r#""back\\slash\\" -- "=1+2""#);
}

#[test]
fn graphml_and_svg_are_well_formed() {
    for format in ["graphml", "svg"] {
        let text = export(format).prints("a_b &amp; &quot;c&quot; &lt;d&gt;").prints("1.5").stdout;
        let mut reader = quick_xml::Reader::from_str(&text);
        while reader.read_event().unwrap() != quick_xml::events::Event::Eof {}
    }
}

#[test]
fn markdown_and_latex_escape_their_markup() {
    export("markdown").prints(r"a\|b \*c\* \[d\]").prints(r#"a\_b &amp; "c" &lt;d&gt;"#);
    export("latex")
        .prints(r"\%50 \$x\textasciicircum{}2\$ \{y\} \textasciitilde{}")
        .prints(r"\uchar{C11C}{서}");
}

#[test]
fn the_worked_solution_has_the_table_the_sums_and_the_tree() {
    insta::assert_snapshot!(run("solve g3.txt -d 2 --method paper --to markdown").exits(0).stdout);
    run("solve g1.txt --to latex").prints("(510+224) $-$ (224+447) = 63 saved");
}

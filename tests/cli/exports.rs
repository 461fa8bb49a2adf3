//! Each format: labels stay text, and what is data reads back.

use calamine::{Reader, Xlsx};
use serde_json::json;

use crate::folder::{Folder, run};

const TEXT_FORMATS: [&str; 11] = [
    "text", "json", "csv", "dot", "graphml", "svg", "markdown", "latex", "html", "geojson",
    "scenario",
];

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
    let solves = TEXT_FORMATS.map(|format| format!("solve g.json --to {format}"));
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

#[test]
fn the_worked_solution_replays_the_proof() {
    let proof = run("solve g1.txt --to markdown").prints("## Proof").prints("2397 − 141 = 2256");
    proof.prints("| (2,4) |    200 |    47 |      247 | keep");
    // A bracket straight after the rule would be taken for its option.
    run("solve towns.csv -d 2 --to latex").prints("Case 2").prints("\\midrule\n{}(");
}

#[test]
fn labels_stay_text_in_a_page_a_map_and_a_workbook() {
    let page = crate::page::data_of(&export("html").stdout);
    assert_eq!(page["vertices"][0]["label"], LABELS[0]);
    let script =
        Folder::with("g.csv", "from,to,w\n</script><b>,x,1\n").run("solve g.csv --to html");
    assert!(!script.exits(0).stdout.contains("<b>"));

    let map = export("geojson").says("no coordinates").json();
    assert!((0..LABELS.len()).all(|i| map["features"][i]["properties"]["name"] == LABELS[i]));

    let folder = awkward_path();
    folder.run("solve g.json -o t.xlsx").exits(0);
    let mut book: Xlsx<_> = calamine::open_workbook(folder.path("t.xlsx")).unwrap();
    let sites = book.worksheet_range("Sites").unwrap();
    assert!([0, 1, 3, 10].iter().all(|&index| sites[index + 1][0] == LABELS[index]));
    assert!(book.worksheet_formula("Sites").unwrap().is_empty());
}

#[test]
fn data_exports_carry_the_coordinates() {
    let folder = Folder::with("plane.csv", "name,x,y\nA,0.1,2\nB,3,-4.5\n");
    let plane = |format| folder.run(&format!("solve plane.csv --to {format}")).exits(0);
    plane("json").prints(r#""x": 3, "y": -4.5}"#);
    plane("graphml").prints(r#"<data key="x">3</data><data key="y">-4.5</data>"#);
    plane("dot").prints(r#"x="3", y="-4.5", pos="3,-4.5!""#);
    plane("geojson").says("not longitude and latitude").prints("not longitude and latitude");
    for format in ["json", "graphml", "dot"] {
        let again = folder.pipe(&plane(format).stdout, "solve - --to json");
        assert!(!again.stderr.contains("note:"), "{}", again.stderr);
        assert_eq!(again.json()["nodes"], plane("json").json()["nodes"], "{format}");
    }
}

#[test]
fn a_link_across_the_date_line_is_cut_there_and_drawn_short() {
    let folder = Folder::with("g.csv", "name,lat,lon\nW,-17,179.5\nE,-18,180.5\nFar,-17,170\n");
    let map = folder.run("solve g.csv --to geojson").exits(0).json();
    let halves = json!([[[179.5, -17], [180, -17.5]], [[-180, -17.5], [-179.5, -18]]]);
    assert_eq!(map["features"][3]["geometry"]["coordinates"], halves);
    assert_eq!(map["note"], json!(null));
    folder.run("solve g.csv").prints("great-circle distances in km");
}

#[test]
fn every_export_says_that_weights_were_rounded() {
    let folder = Folder::with("g.txt", "a b 0.12345678901234567891\nb c 123456.7\n");
    for format in TEXT_FORMATS {
        folder.run(&format!("solve g.txt --to {format}")).exits(0).prints("rounded");
        assert!(
            !run(&format!("solve g3.txt --to {format}")).stdout.contains("rounded"),
            "{format}"
        );
    }
    assert_eq!(folder.run("solve g.txt --to json").json()["graph"]["rounded"], true);
    for command in ["compare", "sensitivity"] {
        for format in ["text", "csv", "json"] {
            folder.run(&format!("{command} g.txt -d 2 --to {format}")).prints("rounded");
        }
    }
}

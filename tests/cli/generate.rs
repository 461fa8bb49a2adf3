//! `generate`, and the worksheets made from its graphs.

use std::collections::HashSet;

use crate::folder::{Folder, run};

/// A failure here means that a seed which a lecturer noted down gives another graph. Never update
/// the fixture to make it pass.
#[test]
fn a_seed_gives_the_graph_that_it_always_gave() {
    let pinned = include_str!("fixtures/generated.txt");
    let commands = pinned.lines().filter_map(|line| line.strip_prefix("# dcmst-tui "));
    assert_eq!(String::from_iter(commands.map(|line| run(line).exits(0).stdout)), pinned);
}

#[test]
fn an_exercise_has_a_binding_limit_and_a_swap_and_holds_its_own_limit() {
    let folder = Folder::new();
    for (flags, vertices, limit) in [
        ("-o g.txt", 7, 3),
        ("-n 5 -d 2 -o g.csv", 5, 2),
        ("-n 26 -d 4 -o g.txt", 26, 4),
        ("-n 28 -o g.txt", 28, 3),
        ("-n 9 --points -o g.csv", 9, 3),
        ("-n 100 -d 4 --points -o g.csv", 100, 4),
        ("-d 2 --paper-misses -o g.txt", 7, 2),
        ("-d 2 --paper-misses --points -o g.txt", 7, 2),
    ] {
        folder.run(&format!("generate --seed 11 {flags}")).exits(0);
        let file = flags.split(' ').next_back().unwrap();
        let result = folder.run(&format!("solve {file} --to json")).exits(0).json();
        assert_eq!(result["nodes"].as_array().unwrap().len(), vertices);
        assert_eq!(result["nodes"][0]["limit"], limit);
        let [mst, best, paper, kruskal] =
            ["mst_weight", "weight", "paper_weight", "kruskal_weight"]
                .map(|key| result["graph"][key].as_f64().unwrap());
        assert!(mst < best && paper < kruskal, "{flags}");
        assert!(best < paper || !flags.contains("misses"), "{flags}");
    }
}

#[test]
fn a_loop_makes_thirty_different_worksheets() {
    let (folder, mut sheets) = (Folder::new(), HashSet::new());
    for seed in 1..=30 {
        folder.run(&format!("generate --seed {seed} -o exercise.txt")).exits(0);
        sheets.insert(folder.run("solve exercise.txt --worksheet --to latex").exits(0).stdout);
    }
    assert_eq!(sheets.len(), 30);
}

#[test]
fn a_worksheet_has_the_matrix_and_empty_tables_but_no_answer() {
    let sheet = run("solve g1.txt --worksheet").exits(0).prints("| 9 | 943 | 762 |").stdout;
    let row = sheet.lines().find(|line| line.starts_with("|  21 |")).unwrap();
    assert_eq!(row.replace(' ', ""), "|21|||||");
    assert!(!sheet.contains("2256") && !sheet.contains("(2,3)"), "{sheet}");
    run("solve g1.txt --worksheet -o sheet.svg").exits(2).says("markdown (.md) or latex (.tex)");
    // Too large for a matrix, so the sorted edges are given.
    Folder::with_points(50).run("solve points.csv --worksheet --method paper").prints(")=");
}

#[test]
fn a_graph_without_a_seed_tells_how_to_make_it_again() {
    let first = run("generate --any").exits(0).stdout;
    let command = first.lines().next().unwrap().strip_prefix("# dcmst-tui ").unwrap();
    assert_eq!(run(command).stdout, first);
}

#[test]
fn an_impossible_request_says_why() {
    for (flags, cause) in [
        ("-n 4 -d 3", "cannot bind on fewer than 5 vertices"),
        ("-d 1", "no tree on 7 vertices"),
        ("-d none", "--any"),
        ("-n 0 --any", "at least 2"),
        ("-n 12 -d 5 --points", "never binds on points"),
        ("-n 4 -d 2 --paper-misses", "at least 5"),
        ("-n 99999999999", "at most 200"),
        ("-o sheet.tex", "solve can turn into sheet.tex"),
    ] {
        assert_eq!(run(&format!("generate {flags}")).exits(2).says(cause).stdout, "");
    }
}

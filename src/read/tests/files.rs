//! Opening files by their paths.

use std::path::Path;

use crate::graph::Limits;
use crate::read::{EXAMPLES, LoadProgress, ReadOptions, open};

#[test]
fn an_example_opens_only_where_no_file_has_its_name() {
    let (options, progress) = (ReadOptions::default(), LoadProgress::default());
    for example in EXAMPLES {
        let loaded = open(Path::new(example.name), &options, &progress).unwrap();
        assert!(loaded.is_example && loaded.path.is_none() && loaded.notices.is_empty());
    }
    let g1 = open(Path::new("g1.txt"), &options, &progress).unwrap();
    assert_eq!(g1.description, "full matrix, 9 vertices, 36 edges");
    assert_eq!(g1.limits_with(None), Limits::Uniform(3));

    let folder = tempfile::tempdir().unwrap();
    let own = folder.path().join("g1.txt");
    assert!(open(&own, &options, &progress).unwrap_err().to_string().ends_with("no such file"));
    std::fs::write(&own, "a b 1").unwrap();
    assert!(!open(&own, &options, &progress).unwrap().is_example);
}

#[test]
fn a_limits_file_names_vertices_or_follows_their_order() {
    let folder = tempfile::tempdir().unwrap();
    let (graph, file) = (folder.path().join("graph"), folder.path().join("limits"));
    std::fs::write(&graph, "A B 1\nB C 2\n").unwrap();
    let limits = |text: &str| {
        std::fs::write(&file, text).unwrap();
        let options = ReadOptions { limits: Some(file.clone()), ..ReadOptions::default() };
        let loaded = open(&graph, &options, &LoadProgress::default());
        loaded.map(|loaded| loaded.limits_with(None)).map_err(|error| error.to_string())
    };
    for text in [
        "A 1\nB 2\nC none",
        "B,2\nA,1",
        "vertex;limit\nA;1\nB;2\nC;",
        "limit,name\n1,A\n2,B\n-,C",
        "1 2 -",
    ] {
        assert_eq!(limits(text), Ok(Limits::PerVertex([Some(1), Some(2), None].into())), "{text}");
    }
    assert_eq!(limits("2\n2\n2"), Ok(Limits::Uniform(2)));
    for (text, cause) in [
        ("A 1\nD 2", "limits: line 2: \"D\" is not a vertex"),
        ("A 1\nB 2.5", "line 2: \"2.5\" is not a limit"),
        ("A 1\nA 2", "line 2: \"A\" was given another limit"),
        ("1\n2", "2 limits, but the graph has 3 vertices"),
    ] {
        assert!(limits(text).unwrap_err().contains(cause), "{text}");
    }
}

#[test]
fn the_limit_column_may_be_in_the_limits_file() {
    let folder = tempfile::tempdir().unwrap();
    let (graph, file) = (folder.path().join("graph"), folder.path().join("limits"));
    std::fs::write(&graph, "A B 1\n").unwrap();
    std::fs::write(&file, "rack,site,height,slots\n7,B,30,2\n9,A,12,1\n").unwrap();
    let with = |name: &str| {
        let (limits, limit_column) = (Some(file.clone()), Some(name.into()));
        open(
            &graph,
            &ReadOptions { limits, limit_column, ..ReadOptions::default() },
            &LoadProgress::default(),
        )
    };
    let loaded = with("slots").unwrap();
    assert_eq!(loaded.limits, Some(Limits::PerVertex([Some(1), Some(2)].into())));
    assert!(loaded.notices[0].starts_with("the numbers in \"rack\", \"height\" are not used"));
    assert!(with("bays").unwrap_err().to_string().contains("no column is called \"bays\""));
}

//! Trees for `check`.

use super::outcome::read;
use crate::read::tree;

/// Each edge as `line:u-v=weight`, with a `?` after a label that the graph lacks.
fn stated(graph: &str, tree: &str) -> String {
    let file = tree::parse(tree.into(), read(graph).graph()).unwrap();
    let shown = file.edges.iter().map(|edge| {
        let [u, v] = [0, 1].map(|end| {
            format!("{}{}", edge.labels[end], if edge.ends[end].is_some() { "" } else { "?" })
        });
        let weight = edge.weight.as_ref().map(|weight| format!("={}", weight.text));
        format!("{}:{u}-{v}{}", edge.line, weight.unwrap_or_default())
    });
    shown.collect::<Vec<_>>().join(" ")
}

#[test]
fn faults_are_left_in_for_the_checker() {
    let graph = "1 2 5\n2 3 4\n1 3 2";
    assert_eq!(stated(graph, "3 2\n1 2\n1 2"), "1:3-2 2:1-2 3:1-2");
    assert_eq!(stated(graph, "1 1\n2 9"), "1:1-1 2:2-9?");
    assert_eq!(stated(graph, "1 2 5.0\n2 3"), "1:1-2=5 2:2-3");
    assert_eq!(stated(graph, "1 2\n2 3 4"), "1:1-2 2:2-3=4");
    assert_eq!(stated(graph, "(1,2) (2,3)"), "1:1-2 1:2-3");
    assert_eq!(stated(graph, "1-2\n2-3"), "1:1-2 2:2-3");
    assert_eq!(stated(graph, "# no edges"), "");
    assert_eq!(stated(graph, "source,target,weight\n"), "");
    assert_eq!(stated("a b 1\nb c 2\nc d 3", "xx yy\nb c\na b"), "1:xx?-yy? 2:b-c 3:a-b");
    assert_eq!(stated("a b 1\nb c 2", "from to\nb c\na b"), "2:b-c 3:a-b");
    assert_eq!(stated("u v 1\nv w 2", "u v\nv w"), "1:u-v 2:v-w");
}

#[test]
fn a_header_settles_the_separator() {
    let graph = r#"{"edges": [["a: b", "c|d -> e", 2]]}"#;
    assert_eq!(stated(graph, "source,target,weight\na: b,c|d -> e,2"), "2:a: b-c|d -> e=2");
}

#[test]
fn every_data_format_gives_lines_and_weights() {
    let graph = r#"{"edges": [["=a", "b; c", 1.5]]}"#;
    for tree in [
        "source,target,weight\n'=a,\"b; c\",1.5",
        "# a tree\n=a\tb; c\t1.5\n# weight 1.5",
        "{\"edges\": [\n{\"source\": \"=a\", \"target\": \"b; c\", \"weight\": 1.5}]}",
        "graph tree {\n\"=a\" -- \"b; c\" [label=\"1.5\", cost=\"1.5\"] }",
        "<graphml><graph>\n<edge source=\"=a\" target=\"b; c\"><data key=\"weight\">1.5</data></edge></graph></graphml>",
    ] {
        assert_eq!(stated(graph, tree), "2:=a-b; c=1.5", "{tree}");
    }
}

#[test]
fn a_character_that_xml_cannot_hold_is_found_spelled_out() {
    let graph = r#"{"edges": [["a\uffff", "b", 2]]}"#;
    let tree = r#"<graphml><graph><edge source="a\u{ffff}" target="b"/></graph></graphml>"#;
    assert_eq!(stated(graph, tree), "1:a\\u{ffff}-b");
}

#[test]
fn a_label_that_the_graph_has_is_taken_as_written() {
    let graph = r#"{"edges": [["1.0", "1", 2], ["=x", "'=x", 3], ["", "1", 4]]}"#;
    let tree = "source,target,weight\n1.0,1,2\n'=x,''=x,3";
    assert_eq!(stated(graph, tree), "2:1.0-1=2 3:=x-'=x=3");
    assert_eq!(stated(graph, "\"\"\t1\t4\n"), "1:-1=4");
}

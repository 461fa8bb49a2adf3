//! The formats that announce themselves.

use super::*;

const PATH: &str = "1-2:5 2-3:0";

fn tsplib(kind: &str, nodes: &str) -> String {
    read(format!("NAME: t\nTYPE : TSP (a remark)\nEDGE_WEIGHT_TYPE : {kind}\nNODE_COORD_SECTION\n{nodes}\nEOF")).edges()
}

#[test]
fn each_tsplib_distance_follows_the_specification() {
    for (kind, far, weight) in [
        ("EUC_2D", "1.5 2", 3),
        ("EUC_3D", "2 3 6", 7),
        ("CEIL_2D", "1 1", 2),
        ("MAN_2D", "1.2 2.4", 4),
        ("MAN_3D", "1 2 3", 6),
        ("MAX_2D", "1.2 2.4", 2),
        ("MAX_3D", "1 2 3", 3),
        ("ATT", "10 10", 5),
        // 40 degrees and 62 minutes: the degrees are not rounded up, and the minutes are not refused.
        ("GEO", "40.62 0", 4568),
        ("XRAY1", "350 3 4", 1000),
        ("XRAY2", "10 3 4", 800),
    ] {
        let origin = if far.split(' ').count() == 3 { "0 0 0" } else { "0 0" };
        assert_eq!(
            tsplib(kind, &format!("1 {origin}\n2 {far}")),
            format!("1-2:{weight}"),
            "{kind}"
        );
    }
}

#[test]
fn each_tsplib_matrix_layout_gives_the_same_graph() {
    for (layout, weights) in [
        ("FULL_MATRIX", "0 1 2 3 1 0 4 5 2 4 0 0 3 5 0 0"),
        ("UPPER_ROW", "1 2 3 4 5 0"),
        ("LOWER_ROW", "1 2 4 3 5 0"),
        ("UPPER_DIAG_ROW", "0 1 2 3 0 4 5 0 0 0"),
        ("LOWER_DIAG_ROW", "0 1 0 2 4 0 3 5 0 0"),
        ("UPPER_COL", "1 2 4 3 5 0"),
        ("LOWER_COL", "1 2 3 4 5 0"),
        ("UPPER_DIAG_COL", "0 1 0 2 4 0 3 5 0 0"),
        ("LOWER_DIAG_COL", "0 1 2 3 0 4 5 0 0 0"),
    ] {
        let head = format!(
            "DIMENSION: 4\nEDGE_WEIGHT_TYPE: EXPLICIT\nEDGE_WEIGHT_FORMAT: {layout}\nEDGE_WEIGHT_SECTION"
        );
        let texts = ["\nEOF", " EOF", "", "\nDISPLAY_DATA_SECTION\n1 0 0\n"]
            .map(|end| format!("{head}\n{weights}{end}"));
        assert_all_give(
            "1-2:1 1-3:2 1-4:3 2-3:4 2-4:5 3-4:0",
            &texts.each_ref().map(String::as_str),
        );
    }
}

#[test]
fn numbered_formats_keep_a_zero_weight() {
    assert_all_give(
        PATH,
        &[
            "c a \"remark\np sp 3 4\na 1 2 5\na 2 1 5\nc\na 2 3 0\na 3 2 0",
            "p edge 3 2\ne 1 2 5\ne 2 3 0",
            "p min 3 2\nn 1 4\na 1 2 0 9 5\na 2 3 0 9 0",
            "33D32945 STP File\nSection Graph\nNodes 3\nEdges 2\nE 1 2 5\nE 2 3 0\nEnd\nEOF",
            "%%MatrixMarket matrix coordinate real symmetric\n% remark\n3 3 2\n2 1 5.0\n3 2 0",
            "%%MatrixMarket matrix array real symmetric\n3 3\n0\n5\ninf\n0\n0\n0",
            "*Vertices 3\n*Edges\n1 2 5\n2 3 0",
        ],
    );
    assert_all_give(
        "1-2:1 2-3:1",
        &[
            "%%MatrixMarket matrix coordinate pattern general\n3 3 2\n1 2\n2 3",
            "p tw 3 2\n1 2\n2 3",
            "TYPE: HCP\nDIMENSION: 3\nEDGE_DATA_FORMAT: EDGE_LIST\nEDGE_DATA_SECTION\n1 2\n2 3\n-1\nEOF",
            "TYPE: HCP\nDIMENSION: 3\nEDGE_DATA_FORMAT: ADJ_LIST\nEDGE_DATA_SECTION\n2 1 3 -1\n-1",
        ],
    );
    assert_eq!(read("p sp 4 9\na 1 2 5").says("the header says 9 edges").labels(), "1|2|3|4");
    assert_eq!(read("*Vertices 2\n1 \"a b\"\n2 c\n*Arcs\n1 2 3").edges(), "a b-c:3");
    assert_eq!(read("c p 1\np q 2\na c 3").edges(), "a-c:3 c-p:1 p-q:2");
}

#[test]
fn attribute_formats_agree() {
    assert_all_give(
        "B-A:2.5 B-C:0",
        &[
            r#"{"nodes": [{"id": "B"}, {"id": "A"}, {"id": "C"}], "edges": [{"source": "A", "target": "B", "weight": 2.5}, {"source": "B", "target": "C", "weight": 0}]}"#,
            r#"{"links": [{"source": 1, "target": 0, "value": "2.5"}, {"source": 0, "target": 2, "value": 0}], "nodes": [{"name": "B"}, {"name": "A"}, {"name": "C"}]}"#,
            r#"{"nodes": [{"name": "B"}, {"name": "A"}, {"name": "C"}], "links": [{"source": "A", "target": "B", "cost": 2.5}, {"source": "B", "target": "C", "cost": 0}]}"#,
            r#"{"elements": {"nodes": [{"data": {"id": "B"}}], "edges": [{"data": {"id": 7, "source": "A", "target": "B", "w": 2.5}}, {"data": {"id": 8, "source": "B", "target": "C", "w": 0}}]}}"#,
            r#"{"nodes": ["B", "A", "C"], "edges": [["A", "B", 2.5], ["B", "C", {"weight": 0}]]}"#,
            r#"{"B": {"A": 2.5, "C": 0}, "A": {"B": 2.5}}"#,
            r#"<graphml><key id="d0" for="edge" attr.name="length"><default>2.5</default></key><graph><node id="B"/><node id="A"/><node id="C"/>
               <edge source="A" target="B"/><edge source="B" target="C"><data key="d0"> 0 </data></edge></graph></graphml>"#,
            r#"<?xml version="1.0"?><graphml><graph><node id="n0"><data key="g"><y:Shape><y:NodeLabel>B</y:NodeLabel></y:Shape></data></node>
               <node id="n1"><data key="label">&#65;</data></node><node id="n2"><data key="label"><![CDATA[C]]></data></node>
               <edge id="1" source="n1" target="n0" weight="2.5"/><edge id="2" source="n0" target="n2" weight="0"/></graph></graphml>"#,
            "Creator \"x\"\ngraph\n[\n# remark\nnode [id 5 label \"B\" graphics [x 1 y 2]] node [id 6 label \"&#65;\"] node [id 7 label \"C\"]\nedge [source 6 target 5 value 2.5 graphics [width 3]] edge [source 5 target 7 value 0]]",
            "graph { B; A; C; A -- B [label=2.5, penwidth=3]; B -- C [label=\"0\"] }",
            "/* remark */ STRICT DiGraph \"g\" { rankdir=LR; edge [weight=2.5]\nB [label=<<b>x</b>>]; A:n -> \"B\" // remark\nsubgraph s { edge [weight=0]; B -> {C} } }",
        ],
    );
}

#[test]
fn dot_has_chains_groups_and_any_names() {
    assert_eq!(
        read("graph{a--b--{c d}[cost=1e-05]}").edges(),
        "a-b:0.00001 b-c:0.00001 b-d:0.00001"
    );
    assert_eq!(
        read("graph { 서울 -- \"a \\\"b\\\" \\\\\" + \"c\" }").edges(),
        "a \"b\" \\c-서울:1"
    );
    assert_eq!(
        read("graph { 10 -- 2; 2 -- 1 [len=4] }").says("no weight is given for 1 edge").edges(),
        "1-2:4 2-10:1"
    );
}

#[test]
fn nodes_carry_limits_and_positions() {
    for text in [
        r#"{"nodes": [{"id": "a", "limit": 2, "pos": [1, 2]}, {"id": "b", "limit": null, "pos": [3, 4]}], "edges": []}"#,
        "graph { a [limit=1]; b [pos=\"3,4!\"]; a [pos=\"1,2\" limit=2] }",
        "graph [ node [id 0 label \"a\" limit 2 lon 1 lat 2] node [id 1 label \"b\" lon 3 lat 4] ]",
        r#"<graphml><key id="k" for="node" attr.name="limit"><default>2</default></key><graph><node id="a" x="1" y="2"/><node id="b" x="3" y="4"><data key="k">none</data></node></graph></graphml>"#,
    ] {
        let outcome = read(text);
        assert_eq!(
            (outcome.labels(), outcome.limits()),
            ("a|b".into(), vec![Some(2), None]),
            "{text}"
        );
        assert_eq!(outcome.graph.positions(), Some(&[[1.0, 2.0], [3.0, 4.0]][..]), "{text}");
    }
}

#[test]
fn the_weight_attribute_can_be_named() {
    let text = r#"[{"from": "a", "to": "b", "toll": 2, "minutes": 9}]"#;
    assert_eq!(read_with(text, |o| o.weight = Some("minutes".into())).edges(), "a-b:9");
    let error = attempt(text, &ReadOptions::default()).err().unwrap();
    assert!(error.contains("\"toll\", \"minutes\": choose with --weight"), "{error}");
}

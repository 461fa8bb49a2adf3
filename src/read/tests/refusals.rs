//! Bad input gets its line and its cause.

use super::*;

#[track_caller]
fn assert_refused(cases: &[(&str, &str)]) {
    let wrong =
        cases.iter().filter_map(|(text, cause)| match attempt(text, &ReadOptions::default()) {
            Err(error) if error.contains(cause) => None,
            Err(error) => Some(format!("{text:.200?}\n    {error}")),
            Ok(outcome) => Some(format!("{text:.200?}\n    read as {:?}", outcome.said)),
        });
    let wrong: Vec<_> = wrong.collect();
    assert!(wrong.is_empty(), "{}", wrong.join("\n"));
}

#[test]
fn a_bad_cell_is_named_with_its_line() {
    assert_refused(&[
        ("a b 1\n\n# remark\nb c NaN\nc d 2", "f: line 4: \"NaN\" is not a weight"),
        ("a b NaN\nb c 1\nc d 2", "line 1: \"NaN\" is not a weight"),
        ("a b oops\nb c 1\nc d 2", "line 1: \"oops\" is not a weight"),
        ("a b 1\nb c oops\nc d 2", "line 2: \"oops\" is not a weight"),
        ("a b 1\nb c oops", "line 2: \"oops\" is not a weight"),
        ("1 2 1\n2 3 oops", "line 2: \"oops\" is not a weight"),
        ("1 2 oops\n2 3 1\n3 4 1", "line 1: \"oops\" is not a weight"),
        ("a b 5km\nb c 7km", "line 1: \"5km\" is not a weight"),
        ("a b\nb c 1\nc d 2", "line 1: a weight is missing"),
        ("1 2 4\n2 3 1\n3 4", "line 3: a weight is missing"),
        ("a,b,1\r\nb,c,\r\nc,d,2", "line 2: a weight is missing"),
        ("New York Rome 1\nSan Jose Rome 2", "line 1: it is not clear where one name ends"),
        ("a,b,1\n,c,2\nc,d,2", "line 2: a vertex is missing"),
        ("from,to,weight\n\"a\nb\",c,1\nc,d,#DIV/0!", "line 4: \"#DIV/0!\" is not a weight"),
        ("a,b,1\nb,c,2,5\nc,d,2\na,d,1", "line 2: \"b c 2 5\" has 4 cells"),
        ("New York Rome 1\nRome Oslo 2\nOslo Bern 3", "line 1: \"New York Rome 1\" has 4 cells"),
        ("a,b,1\n\"b,c,2\nc,d,2\n", "line 2: a quotation mark is never closed"),
        ("0 1 2\n1 0 nan\n2 nan 0", "line 2: \"nan\" is not a weight"),
        ("0 1 2 3\n1 0 4 5\n2 4 0 6\n3 S 6 0", "line 4: \"S\" is not a weight"),
        ("x,y\n1,2\n3,nan", "line 3: \"nan\" is not a coordinate"),
        ("1.5 2.5\n3.5\n4.5 1.5\n7.5 1.5", "line 2: a coordinate is missing"),
        ("a 1.5 oops\nb 3.5 1.5\nc 4.5 1.5", "line 1: \"oops\" is not a coordinate"),
        ("name,x,y,limit\na,1,2,-1", "line 2: \"-1\" is not a limit"),
        ("p sp 3 1\na 1 4 2", "line 2: \"4\" is not a vertex from 1 to 3"),
        (
            "EDGE_WEIGHT_TYPE: EUC_2D\nNODE_COORD_SECTION\n1 0 0\n2 1 nan",
            "line 4: \"nan\" is not a coordinate",
        ),
        (
            "{\"edges\": [\n{\"source\": 1, \"target\": 2, \"weight\": NaN}]}",
            "line 2: NaN is not a number",
        ),
        (
            "{\"edges\": [\n{\"source\": 1, \"target\": 2, \"weight\": null}]}",
            "line 2: \"null\" is not a weight",
        ),
        ("graph {\na -- b [weight=nan]\n}", "line 2: \"nan\" is not a weight"),
        ("a b 1\nb c \x1b[31m", "\"\\u{1b}[31m\" is not a weight"),
    ]);
}

#[test]
fn a_broken_matrix_is_not_read_as_something_else() {
    assert_refused(&[
        (
            "0 1 2\n1 0 3\n2 4 0",
            "line 2: the matrix is not symmetric: (2,3) is 3, but (3,2) is 4 on line 3; --asymmetric",
        ),
        ("0 1 2\n1 0\n2 3 0", "line 2"),
        ("0 1 2 3\n1 0 4 5\n2 4 0\n3 5 6 0", "line 3: this row of the matrix has 3 cells"),
        ("0 1 2 3\n1 0 4 5\n2 4 0 6", "the matrix has 4 columns, but 3 rows"),
        (
            "  A B C D\nA 0 1 2 3\nB 1 0 4 5 9\nC 2 4 0 6\nD 3 5 6 0",
            "line 3: this row of the matrix has 6 cells",
        ),
        ("  A B C\nA 0 1 2\nB 1 0\nC 2 3 0", "line 3"),
        (",A,B,C\nB,1,0,3\nA,0,1,2\nC,2,3,0", "not in the same order"),
        (
            "1\n2 3\n4 5 6\n7 8 9 1\n2 3 4 5\n6 7 8 9 1 2\n3 4 5 6 7 8 9\n1 2 3 4 5 6 7 8",
            "line 5: this row of the triangle has 4 cells, not 5",
        ),
        (
            "DIMENSION: 4\nEDGE_WEIGHT_FORMAT: UPPER_ROW\nEDGE_WEIGHT_SECTION\n1 2 3\n4 5",
            "needs 6 weights, but there are 5",
        ),
        (
            "%%MatrixMarket matrix coordinate real general\n3 4 1\n1 2 1",
            "line 2: the matrix is 3 by 4",
        ),
    ]);
}

#[test]
fn what_is_no_graph_is_refused() {
    assert_refused(&[
        ("", "no data"),
        ("# nothing\n\n", "no data"),
        ("Town,A,B,C", "line 1"),
        ("C,B,A,Town\n2,1,0,A\n3,0,1,B\n0,3,2,C", "line 1: these labels also name the rows"),
        ("source,target,weight\n", "no "),
        ("This is a letter to a friend.\nIt has no graph in it at all, sadly.\nYours, me", "line"),
        ("0 0\n1 1\n0 1\n2 1", "--format edges or --format points"),
        ("\x7fELF\x02\x01\x01\0\0\0\0\0\0\0\0\0\x03\0", "binary"),
        ("PK\x03\x04 damaged", "not a spreadsheet"),
        ("<?xml version=\"1.0\"?><svg/>", "not GraphML"),
        ("<graphml><graph>\n<node id=\"a\"/>", "ends before"),
        ("{\"name\": \"x\"}", "no \"edges\""),
        (
            "{\"nodes\": [{\"id\": 1},\n{\"id\": 1}], \"edges\": []}",
            "line 2: two nodes have the id",
        ),
        ("graph {\na -- \n}", "line 3: not valid DOT"),
        ("graph [\nnode [ id 1 ]", "never closed"),
    ]);
}

#[test]
fn what_is_too_large_is_refused_before_it_is_built() {
    let many = "4000000000 vertices are too many";
    let deep = "nesting is deeper";
    assert_refused(&[
        ("4000000000 2\n1 2 5\n2 3 4", many),
        ("4000000000\n1 2 5\n2 3 4", many),
        ("4000000000", many),
        ("9000000 1\na b 5", "9000000 vertices, but the file names only 2"),
        ("p sp 4000000000 1\na 1 2 3", many),
        ("DIMENSION: 4000000000\nEDGE_WEIGHT_TYPE: EXPLICIT\nEDGE_WEIGHT_SECTION\n1", many),
        ("%%MatrixMarket matrix array real general\n4000000000 4000000000", many),
        ("SECTION Graph\nNodes 4000000000", many),
        ("a b 1\nb c 1e300", "line 2: the weight 1e300 is too large"),
        ("a b 9223372036854775807\nb c 1", "line 1: the weight"),
        ("x,y\n0,0\n1e300,0", "too large"),
        (&format!("graph {}", "{".repeat(100_000)), deep),
        (&format!("graph [ {}", "a [ ".repeat(100_000)), deep),
        (&format!("<graphml>{}", "<a>".repeat(100_000)), deep),
        (&format!("{{\"edges\": {}", "[".repeat(100_000)), "not valid JSON"),
        (&format!("a {} 1", "b".repeat(70_000)), "line 1: a cell is longer"),
    ]);
}

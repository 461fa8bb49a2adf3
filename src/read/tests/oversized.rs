//! Inputs that are too large, or too odd, to keep as case files.

use std::io::Write;

use flate2::Compression;
use flate2::write::GzEncoder;

use super::outcome::{attempt, read};
use crate::read::ReadOptions;

#[track_caller]
fn assert_refused(bytes: impl AsRef<[u8]>, cause: &str) {
    let said = attempt(bytes, &ReadOptions::default()).map(|outcome| outcome.said());
    assert!(said.as_ref().is_err_and(|error| error.contains(cause)), "{said:?}");
}

#[test]
fn deep_nesting_and_long_cells_are_refused() {
    let deep = "nesting is deeper";
    assert_refused(format!("graph {}", "{".repeat(100_000)), deep);
    assert_refused(format!("graph [ {}", "a [ ".repeat(100_000)), deep);
    assert_refused(format!("<graphml>{}", "<a>".repeat(100_000)), deep);
    assert_refused(format!("{{\"edges\": {}", "[".repeat(100_000)), "not valid JSON");
    assert_refused(format!("a {} 1", "b".repeat(70_000)), "line 1: a cell is longer");
}

#[test]
fn control_bytes_never_reach_a_message() {
    assert_refused("a b 1\nb c \x1b[31m", "\"\\u{1b}[31m\" is not a weight");
    assert_refused("a,b,1\r\nb,c,\r\nc,d,2", "line 2: a weight is missing");
    assert_refused("\x7fELF\x02\x01\x01\0\0\0\0\0\0\0\0\0\x03\0", "binary");
    assert_refused("PK\x03\x04 damaged", "not a spreadsheet");
}

fn names(prefix: &str, count: usize) -> String {
    (0..count).map(|index| format!("{prefix}{index} ")).collect()
}

#[test]
fn a_small_file_cannot_stand_for_a_huge_one() {
    let product = format!("graph {{ {{{}}} -- {{{}}} }}", names("a", 7000), names("b", 7000));
    assert_refused(product, "groups of nodes stand for too many edges");
    let nodes: String = (1..=13_001).map(|node| format!("{node} 1 2 3\n")).collect();
    assert_refused(
        format!("EDGE_WEIGHT_TYPE: XRAY1\nNODE_COORD_SECTION\n{nodes}"),
        "at most 13000",
    );
    // Gzip members may follow each other.
    let mut member = GzEncoder::new(Vec::new(), Compression::fast());
    member.write_all(&[b' '; 1 << 20]).unwrap();
    assert_refused(member.finish().unwrap().repeat(17), "unpacks to more than 16 MiB");
}

/// Copied to each edge, these would take 25 million values, or 5 GB.
#[test]
fn defaults_are_stored_once() {
    let many: String = (0..5000).map(|index| format!("k{index}=x ")).collect();
    let (long, star) = ("x".repeat(1 << 20), names("n", 5000));
    read(format!("graph {{ edge [{many} note={long} w=2]; hub -- {{{star}}} }}"))
        .says("5000 edges");
    let key = |index| format!(r#"<key id="k{index}" for="edge"><default>x</default></key>"#);
    let edge = |index| format!(r#"<edge source="hub" target="n{index}"/>"#);
    let [keys, edges] = [(0..5000).map(key).collect::<String>(), (0..5000).map(edge).collect()];
    read(format!("<graphml>{keys}<graph>{edges}</graph></graphml>")).says("5000 edges");
}

#[test]
fn a_header_may_be_far_wider_than_the_rows() {
    let header = names("v", 20_000).replace(' ', ",");
    read(format!(",{header}\nv0,0,1\nv1,1,0\n")).says("1 edge");
}

#[test]
fn a_remark_far_to_the_right_makes_no_matrix_of_edges() {
    let gap = ",".repeat(1500);
    let edges: String = (0..1000).map(|i| format!("a{i},a{},5{gap}ok\n", i + 1)).collect();
    read(format!("from,to,km{gap}note\n{edges}")).says("edge list, 1001 vertices");
}

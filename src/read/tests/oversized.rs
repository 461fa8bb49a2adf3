//! Inputs that are too large, or too odd, to keep as case files.

use super::outcome::attempt;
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

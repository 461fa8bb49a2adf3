//! Counts and paths, as messages give them.

use std::fmt::Display;
use std::path::Path;

use crate::graph::printable;

/// "1 edge", "3 edges", "2 vertices"
pub fn counted(count: impl Display, noun: &str) -> String {
    match (count.to_string(), noun.strip_suffix("ex")) {
        (count, _) if count == "1" => format!("1 {noun}"),
        (count, Some(stem)) => format!("{count} {stem}ices"),
        (count, None) => format!("{count} {noun}s"),
    }
}

/// The path, safe for a terminal.
pub fn path_text(path: &Path) -> String {
    printable(&path.to_string_lossy()).into_owned()
}

//! Counts in words, for every message about a graph.

use std::fmt::Display;

/// "1 edge", "3 edges", "2 vertices"
pub fn counted(count: impl Display, noun: &str) -> String {
    match (count.to_string(), noun.strip_suffix("ex")) {
        (count, _) if count == "1" => format!("1 {noun}"),
        (count, Some(stem)) => format!("{count} {stem}ices"),
        (count, None) => format!("{count} {noun}s"),
    }
}

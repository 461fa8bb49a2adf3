//! Recognises the formats that announce themselves. Everything else is a table.

use super::Format;
use super::network::dot;

/// Comments at the top of a file can be long, but not this long.
const HEAD: usize = 1 << 16;
const LINES: usize = 40;
const TSPLIB_KEYS: [&str; 5] = [
    "NODE_COORD_SECTION",
    "EDGE_WEIGHT_TYPE",
    "EDGE_WEIGHT_FORMAT",
    "EDGE_WEIGHT_SECTION",
    "EDGE_DATA_SECTION",
];

pub fn format(text: &str) -> Option<Format> {
    let head = text[..text.floor_char_boundary(HEAD)].trim_start();
    let starts_with = |line: &str, word: &str| {
        line.get(..word.len()).is_some_and(|start| start.eq_ignore_ascii_case(word))
    };
    if starts_with(head.trim_start_matches(['%', ' ']), "MatrixMarket") {
        return Some(Format::Mtx);
    }
    if ["<?xml", "<graphml", "<!"].iter().any(|start| head.starts_with(start)) {
        return Some(Format::Graphml);
    }
    if is_json(head) {
        return Some(Format::Json);
    }
    if dot::is_dot(head) {
        return Some(Format::Dot);
    }
    let is_remark = |line: &&str| {
        line.is_empty() || line.starts_with(['#', '%']) || *line == "c" || line.starts_with("c ")
    };
    let mut lines =
        head.lines().map(str::trim).filter(|line| !is_remark(line)).take(LINES).peekable();
    while let Some(line) = lines.next() {
        let after = |word: &str| starts_with(line, word).then(|| line[word.len()..].trim_start());
        let opens_list = |rest: &str| rest.starts_with('[');
        if starts_with(line, "33D32945") || after("SECTION ").is_some_and(is_steinlib_section) {
            return Some(Format::Steinlib);
        } else if starts_with(line, "*Vertices") {
            return Some(Format::Pajek);
        } else if TSPLIB_KEYS.iter().any(|key| starts_with(line, key)) {
            return Some(Format::Tsplib);
        } else if is_problem_line(line) {
            return Some(Format::Dimacs);
        } else if after("graph").is_some_and(|rest| {
            opens_list(rest) || (rest.is_empty() && lines.peek().copied().is_some_and(opens_list))
        }) {
            return Some(Format::Gml);
        }
    }
    None
}

/// An object, or an array of objects. An array of arrays is read as a table.
fn is_json(head: &str) -> bool {
    let head = head
        .strip_prefix("//")
        .and_then(|rest| rest.split_once('\n'))
        .map_or(head, |(_, rest)| rest);
    let object = head.strip_prefix('[').unwrap_or(head).trim_start().strip_prefix('{');
    object.is_some_and(|rest| rest.trim_start().starts_with(['"', '}']))
}

fn is_steinlib_section(name: &str) -> bool {
    ["Comment", "Graph"].iter().any(|section| name.eq_ignore_ascii_case(section))
}

/// Such as `p sp 6 7`. An edge from a vertex called p has another shape.
fn is_problem_line(line: &str) -> bool {
    const PROBLEMS: [&str; 10] =
        ["sp", "edge", "edges", "col", "max", "min", "mst", "tw", "aux", "graph"];
    let mut words = line.split_whitespace();
    words.next() == Some("p")
        && words.next().is_some_and(|problem| PROBLEMS.contains(&problem))
        && words.count() >= 2
}

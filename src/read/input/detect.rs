//! Recognises the formats that announce themselves. Everything else is a table.

use crate::read::network::{dot, gml, json, xml};
use crate::read::options::Format;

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

pub fn head(text: &str) -> &str {
    text[..text.floor_char_boundary(HEAD)].trim_start()
}

/// Whether the line starts with this keyword, and not with a cell of a table that holds it.
pub fn opens_with(line: &str, keyword: &str) -> bool {
    line.split_at_checked(keyword.len()).is_some_and(|(start, rest)| {
        start.eq_ignore_ascii_case(keyword)
            && (rest.is_empty() || rest.starts_with([' ', '\t', '\r', '\n', ':', '[']))
    })
}

pub fn format(text: &str) -> Option<Format> {
    let head = head(text);
    let by_banner = [
        ("MatrixMarket", Format::Mtx),
        ("#NEXUS", Format::Nexus),
        ("#mega", Format::Mega),
        ("33D32945 STP", Format::Steinlib),
    ];
    let banner = head.trim_start_matches(['%', ' ']);
    if let Some(&(_, format)) = by_banner.iter().find(|(keyword, _)| opens_with(banner, keyword)) {
        return Some(format);
    }
    match head.starts_with('<').then(|| xml::root_name(head)).flatten().as_deref() {
        Some("graphml" | "graph") => return Some(Format::Graphml),
        Some("gexf") => return Some(Format::Gexf),
        Some("kml") => return Some(Format::Kml),
        Some("gpx") => return Some(Format::Gpx),
        _ if json::is_json(text) => return Some(Format::Json),
        _ if dot::is_dot(head) => return Some(Format::Dot),
        _ if gml::is_gml(head) => return Some(Format::Gml),
        _ => {}
    }
    let lines = || {
        head.lines().map(str::trim).filter(|line| !line.is_empty() && !line.starts_with(['#', '%']))
    };
    if is_dimacs(lines().filter(|line| !line.starts_with(['c', 'C']))) {
        return Some(Format::Dimacs);
    }
    lines().take(LINES).find_map(|line| {
        let is_section = |name: &&str| {
            opens_with(line, "SECTION") && line["SECTION".len()..].trim().eq_ignore_ascii_case(name)
        };
        if ["Comment", "Graph"].iter().any(is_section) {
            Some(Format::Steinlib)
        } else if opens_with(line, "*Vertices") {
            Some(Format::Pajek)
        } else {
            TSPLIB_KEYS.iter().any(|key| opens_with(line, key)).then_some(Format::Tsplib)
        }
    })
}

/// A line such as `p sp 6 7` near the top, or `p 6 7` or `p any 6 7` above a line for each edge.
fn is_dimacs<'a>(lines: impl Iterator<Item = &'a str>) -> bool {
    const PROBLEMS: [&str; 12] =
        ["sp", "edge", "edges", "col", "max", "min", "mst", "tw", "td", "asn", "aux", "graph"];
    let lines: Vec<Vec<_>> =
        lines.take(LINES).map(|line| line.split_whitespace().take(6).collect()).collect();
    let is_count = |word: &&str| word.parse::<u64>().is_ok();
    let is_edge = |line: &Vec<&str>| match line[..] {
        ["e" | "a" | "n", u, v, ..] => [u, v].iter().all(is_count),
        [u, v] => [u, v].iter().all(|end| is_count(end) && *end != "0"),
        _ => false,
    };
    lines
        .iter()
        .any(|line| matches!(line[..], ["p", problem, _, _, ..] if PROBLEMS.contains(&problem)))
        || matches!(&lines[..], [first, rest @ ..] if first[0] == "p" && first.len() > 2
            && first[first.len() - 2..].iter().all(is_count) && rest.len() > 1 && rest.iter().all(is_edge))
}

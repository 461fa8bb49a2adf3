//! The small phrases that sentences are built from. Every list is capped.

use crate::graph::{Edge, Graph, Limits, Vertex};
use crate::present::weight_text;
use crate::trace::{Membership, RuledOut, Stage, Verdict};

const MOST_VERTICES_LISTED: usize = 8;
const MOST_PARTS_LISTED: usize = 5;

/// "(1,2)=224"
pub fn edge_text(graph: &Graph, edge: Edge) -> String {
    format!("{}={}", pair_text(graph, edge.ends()), weight_text(graph, edge.weight))
}

/// "(1,2)"
pub fn pair_text(graph: &Graph, [a, b]: [Vertex; 2]) -> String {
    format!("({},{})", graph.labels().shown(a), graph.labels().shown(b))
}

/// "(5,9) (1,2)", or "(5,9) (1,2) and 7 more" beyond `most` edges.
pub fn edges_text(graph: &Graph, edges: &[Edge], most: usize) -> String {
    let pairs: Vec<_> = edges.iter().take(most).map(|edge| pair_text(graph, edge.ends())).collect();
    with_rest(pairs.join(" "), edges.len() - pairs.len())
}

/// "degree ≤ 3"
pub fn limits_text(limits: &Limits) -> String {
    match limits {
        Limits::Unlimited => "no degree limit".into(),
        Limits::Uniform(limit) => format!("degree ≤ {limit}"),
        Limits::PerVertex(_) => "per-vertex limits".into(),
    }
}

/// One vertex's limit: "3" or "none".
pub fn limit_text(limit: Option<u32>) -> String {
    limit.map_or("none".into(), |limit| limit.to_string())
}

/// Why an edge is where it is, for a table's last column. An `is_old` reason may no longer hold,
/// and is in the past tense.
pub fn reason_text(graph: &Graph, edge: Edge, place: Membership, is_old: bool) -> String {
    let tense = |now, then| if is_old { then } else { now };
    let full = |end| format!("{} {} full", graph.labels().shown(end), tense("is", "was"));
    match place {
        Membership::Tree if graph.is_required(edge) => "required".into(),
        Membership::Unread | Membership::Tree | Membership::Rejected(Verdict::Kept) => {
            String::new()
        }
        Membership::Dropped => "dropped".into(),
        Membership::Rejected(Verdict::FullU) => full(edge.u),
        Membership::Rejected(Verdict::FullV) => full(edge.v),
        Membership::Rejected(Verdict::FullBoth) => format!("both {} full", tense("are", "were")),
        Membership::Rejected(Verdict::Cycle) => tense("cycle", "was a cycle").into(),
        Membership::RuledOut(RuledOut::Assumed) => "ruled out".into(),
        Membership::RuledOut(RuledOut::Full(end)) => format!("ruled out: {}", full(end)),
    }
}

pub fn stage_name(stage: Stage) -> &'static str {
    match stage {
        Stage::Kruskal => "Kruskal",
        Stage::Paper => "Paper k-opt",
        Stage::Improve => "Improve",
        Stage::Prove => "Prove",
    }
}

/// "3, 4 and 1", or "3, 4, … and 12 more".
pub fn vertices_text(graph: &Graph, vertices: &[Vertex]) -> String {
    let shown = vertices.iter().take(MOST_VERTICES_LISTED).map(|&v| graph.labels().shown(v));
    let labels: Vec<_> = shown.collect();
    match (labels.split_last(), vertices.len() - labels.len()) {
        (Some((last, others @ [_, ..])), 0) => format!("{} and {last}", others.join(", ")),
        (_, rest) => with_rest(labels.join(", "), rest),
    }
}

/// "{a, b}, {c}". Of many parts, the smallest are named: they are the ones to look into.
pub fn parts_text(graph: &Graph, parts: &[Vec<Vertex>]) -> String {
    let mut named: Vec<&[Vertex]> = Vec::new();
    for part in parts {
        named.insert(named.partition_point(|other| other.len() <= part.len()), part);
        named.truncate(MOST_PARTS_LISTED);
    }
    named.sort_by_key(|part| part.first());
    let part_text = |part: &&[Vertex]| {
        let shown = part.iter().take(MOST_VERTICES_LISTED).map(|&v| graph.labels().shown(v));
        let labels: Vec<_> = shown.collect();
        format!("{{{}}}", with_rest(labels.join(", "), part.len() - labels.len()))
    };
    with_rest(Vec::from_iter(named.iter().map(part_text)).join(", "), parts.len() - named.len())
}

/// "the cycle 1-2-3-1" for the `path` from `start`, closed by one more edge.
pub fn cycle_text(graph: &Graph, start: Vertex, path: &[Edge]) -> String {
    const KEPT_AT_EACH_END: usize = 3;
    let mut vertices = vec![start];
    for edge in path {
        vertices.push(edge.other(vertices[vertices.len() - 1]));
    }
    let length = vertices.len();
    let is_long = length > MOST_VERTICES_LISTED;
    if is_long {
        vertices.drain(KEPT_AT_EACH_END..length - KEPT_AT_EACH_END);
    }
    let mut labels: Vec<_> =
        vertices.iter().chain([&start]).map(|&vertex| graph.labels().shown(vertex)).collect();
    let dash = if labels.iter().any(|label| label.contains(['-', ' '])) { " – " } else { "-" };
    if is_long {
        labels.insert(KEPT_AT_EACH_END, "…".into());
        format!("the {length}-edge cycle {}", labels.join(dash))
    } else {
        format!("the cycle {}", labels.join(dash))
    }
}

fn with_rest(listed: String, rest: usize) -> String {
    if rest == 0 { listed } else { format!("{listed} and {rest} more") }
}

//! The small phrases that sentences are built from. Every list is capped.

use crate::graph::{Edge, Graph, Limits, Scale, Vertex, Weight};
use crate::present::unit;
use crate::trace::Stage;

/// A shortened weight keeps its whole part and at least this many significant digits.
const SIGNIFICANT_DIGITS: usize = 4;
const MOST_VERTICES_LISTED: usize = 8;
const MOST_PARTS_LISTED: usize = 5;

/// The weight with its last decimals given up for a "…". Every digit shown is a true one.
pub fn short_weight(scale: Scale, weight: Weight) -> String {
    let exact = scale.show(weight).to_string();
    let (Some(point), Some(first)) = (exact.find('.'), exact.find(|c| matches!(c, '1'..='9')))
    else {
        return exact;
    };
    let end = (first + SIGNIFICANT_DIGITS + usize::from(first < point)).max(point + 2);
    if end + 1 < exact.len() { format!("{}…", &exact[..end]) } else { exact }
}

/// Exact, except that great-circle distances are cut short: nobody wants them to the millimetre.
pub fn weight_text(graph: &Graph, weight: Weight) -> String {
    match graph.provenance.is_in_km {
        true => short_weight(graph.scale(), weight),
        false => graph.scale().show(weight).to_string(),
    }
}

pub fn weight_and_unit(graph: &Graph, weight: Weight) -> String {
    let unit = unit(graph).map(|unit| format!(" {unit}"));
    weight_text(graph, weight) + &unit.unwrap_or_default()
}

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

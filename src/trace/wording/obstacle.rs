//! Why no tree exists, and what would help.

use super::phrases::{edges_text, pair_text, parts_text, vertices_text};
use crate::graph::{Graph, Vertex};
use crate::present::counted;
use crate::trace::{Obstacle, Remedy};

const MOST_EDGES_LISTED: usize = 12;
const MOST_RAISES_LISTED: usize = 3;

/// The cause, and then the least change that helps, in one paragraph.
pub(super) fn obstacle_text(graph: &Graph, obstacle: &Obstacle, remedy: Option<&Remedy>) -> String {
    let advice = match (obstacle, remedy) {
        (_, Some(remedy)) => remedy_text(graph, remedy),
        (Obstacle::Disconnected(parts), _) => {
            format!(" It takes {} between them.", counted(parts.len() - 1, "more edge"))
        }
        (Obstacle::RequiredCycle(_), _) => " Stop requiring one of them.".into(),
        _ => String::new(),
    };
    // A tree that does without them is optimal with them too, but "no tree" holds only without.
    let but = match graph.provenance.lacks_huge_edges {
        true => " without the edges of huge weight, which were taken as missing",
        false => "",
    };
    format!("No tree exists{but}: {}.{advice}", cause(graph, obstacle))
}

fn cause(graph: &Graph, obstacle: &Obstacle) -> String {
    let label = |vertex: &Vertex| graph.labels().shown(*vertex);
    match obstacle {
        Obstacle::Disconnected(parts) => {
            let constraints = graph.constraints();
            let edge = match (constraints.max_weight, constraints.forbidden.is_empty()) {
                (Some(most), true) => format!("edge of {} or less", graph.scale().show(most)),
                (None, true) => "edge".into(),
                (_, false) => "allowed edge".into(),
            };
            let (count, parts) = (parts.len(), parts_text(graph, parts));
            format!("the graph is disconnected. No {edge} runs between its {count} parts: {parts}")
        }
        Obstacle::ZeroLimit(vertex) => {
            format!("vertex {} has limit 0, so no edge may connect it to the others", label(vertex))
        }
        Obstacle::TooFewEnds { needed, allowed } => format!(
            "the limits are too small. A tree on {} vertices has {} edges, so {needed} edge ends, \
             but the vertices can take only {allowed} in all",
            graph.vertex_count(),
            graph.vertex_count() - 1,
        ),
        Obstacle::Separator { vertices, parts, allowed } => {
            let (names, edges) = (vertices_text(graph, vertices), counted(allowed, "edge"));
            let want = match vertices.len() {
                1 => format!("but {names} may have {edges}"),
                size => format!(
                    "so a tree needs {} edges at these {size} vertices, but they may have {edges} \
                     in all",
                    parts.len() + size - 1,
                ),
            };
            let (count, parts) = (counted(parts.len(), "part"), parts_text(graph, parts));
            format!("without {names} the graph falls into {count}, {want}. The parts: {parts}")
        }
        Obstacle::RequiredAndForbidden(ends) => {
            format!("{} is both required and forbidden", pair_text(graph, *ends))
        }
        Obstacle::RequiredCycle(edges) => {
            let edges = edges_text(graph, edges, MOST_EDGES_LISTED);
            format!("the required edges {edges} form a cycle")
        }
        Obstacle::TooManyRequired(vertex) => {
            let edges = graph.required().iter().copied().filter(|edge| edge.touches(*vertex));
            let edges: Vec<_> = edges.collect();
            format!(
                "vertex {} has {}, more than its limit allows: {}",
                label(vertex),
                counted(edges.len(), "required edge"),
                edges_text(graph, &edges, MOST_EDGES_LISTED),
            )
        }
        Obstacle::Exhausted => format!(
            "the graph is connected, but a complete search shows that each of its spanning \
             trees{} puts some vertex over its limit. No small cause was found",
            if graph.required().is_empty() { "" } else { " with the required edges" },
        ),
    }
}

fn remedy_text(graph: &Graph, remedy: &Remedy) -> String {
    let (raised, is_least, is_enough) = match remedy {
        Remedy::MaxWeight(weight) => {
            let weight = graph.scale().show(*weight);
            return format!(" The maximum weight must be at least {weight}.");
        }
        Remedy::Limits { raised, is_least, is_enough } => (raised, *is_least, *is_enough),
    };
    let raise =
        |&(vertex, limit): &(Vertex, u32)| format!("{} to {limit}", graph.labels().shown(vertex));
    let listed = Vec::from_iter(raised.iter().take(MOST_RAISES_LISTED).map(raise)).join(", ");
    let change = match raised.len() {
        1 => format!("raise the limit of {listed}"),
        ..=MOST_RAISES_LISTED => format!("raise the limits of {listed}"),
        count => format!("raise {count} limits ({listed}, and the rest no higher)"),
    };
    match (is_least, is_enough) {
        (true, true) => format!(" The least change that gives a tree: {change}."),
        (false, _) => format!(" One change that gives a tree: {change}."),
        (true, false) => format!(" It takes at least this much, and perhaps more: {change}."),
    }
}

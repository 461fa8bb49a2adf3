//! What keeps a set of edges from being a tree within the limits.

use super::phrases::{edge_text, pair_text, parts_text};
use crate::graph::{Fault, Graph};
use crate::present::counted;

/// One clause, with no capital and no full stop.
pub fn fault_text(graph: &Graph, fault: &Fault) -> String {
    match fault {
        Fault::NoSuchEdge(a, b) => format!("the graph has no edge {}", pair_text(graph, [*a, *b])),
        Fault::Repeated(edge) => format!("{} is listed again", pair_text(graph, edge.ends())),
        Fault::ClosesCycle(edge) => format!("{} closes a cycle", edge_text(graph, *edge)),
        Fault::Excluded(edge) => format!("{} is forbidden or too long", edge_text(graph, *edge)),
        Fault::MissingRequired(edge) => {
            format!("the required edge {} is missing", edge_text(graph, *edge))
        }
        Fault::OverLimit { vertex, degree, limit } => format!(
            "vertex {} has {}, over its limit of {limit}",
            graph.labels().shown(*vertex),
            counted(degree, "edge"),
        ),
        Fault::NotSpanning(parts) => {
            format!("the edges leave {} separate parts: {}", parts.len(), parts_text(graph, parts))
        }
    }
}

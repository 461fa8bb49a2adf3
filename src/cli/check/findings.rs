//! Everything that is wrong with a tree file, each with its line.

use std::collections::{HashMap, HashSet, VecDeque};

use crate::graph::{Edge, Fault, Graph, Limits, Vertex, Weight, printable, verify_tree};
use crate::read::{StatedWeight, TreeEdge, TreeFile};
use crate::trace::wording::{edge_text, fault_text};

pub struct Findings {
    pub spans: bool,
    pub is_acyclic: bool,
    pub keeps_limits: bool,
    /// How many different edges of the graph the file names, and their weight in the graph.
    pub edge_count: usize,
    pub weight: Weight,
    pub faults: Vec<String>,
    /// Stated weights that are not the graph's. They do not make the tree invalid.
    pub notes: Vec<String>,
}

impl Findings {
    pub fn of(graph: &Graph, limits: &Limits, file: &TreeFile) -> Self {
        let (mut unknown, mut notes, mut pairs) = (Vec::new(), Vec::new(), Vec::new());
        let mut lines: HashMap<[Vertex; 2], VecDeque<usize>> = HashMap::new();
        let mut edges = HashSet::new();
        for listed @ TreeEdge { line, ends, weight, .. } in &file.edges {
            let [Some(a), Some(b)] = *ends else {
                unknown.extend(unknown_labels(listed));
                continue;
            };
            pairs.push([a, b]);
            lines.entry([a.min(b), a.max(b)]).or_default().push_back(*line);
            if let Some(edge) = graph.unconstrained_edge(a, b) {
                edges.insert(edge);
                let wrong = weight.as_ref().filter(|stated| !agrees(graph, edge, stated));
                notes.extend(wrong.map(|StatedWeight { text, .. }| {
                    format!(
                        "line {line}: the weight {text} is not the graph's {}",
                        edge_text(graph, edge)
                    )
                }));
            }
        }

        let faults = verify_tree(graph, limits, pairs).err().unwrap_or_default();
        let mut line_of = |fault: &Fault| match *fault {
            Fault::NoSuchEdge(a, b) => lines.get_mut(&[a.min(b), a.max(b)])?.pop_front(),
            Fault::ClosesCycle(edge) | Fault::Excluded(edge) => {
                lines.get(&edge.ends())?.front().copied()
            }
            Fault::Repeated(edge) => lines.get_mut(&edge.ends())?.remove(1),
            Fault::OverLimit { .. } | Fault::NotSpanning(_) | Fault::MissingRequired(_) => None,
        };
        let placed = faults.iter().map(|fault| match line_of(fault) {
            Some(line) => format!("line {line}: {}", fault_text(graph, fault)),
            None => fault_text(graph, fault),
        });
        Self {
            spans: !faults.iter().any(|fault| matches!(fault, Fault::NotSpanning(_))),
            is_acyclic: !faults.iter().any(|fault| matches!(fault, Fault::ClosesCycle(_))),
            keeps_limits: !faults.iter().any(|fault| matches!(fault, Fault::OverLimit { .. })),
            edge_count: edges.len(),
            weight: edges.iter().fold(0, |sum, edge| edge.weight.saturating_add(sum)),
            faults: unknown.into_iter().chain(placed).collect(),
            notes,
        }
    }
}

fn unknown_labels(TreeEdge { line, labels, ends, .. }: &TreeEdge) -> impl Iterator<Item = String> {
    let unknown = labels.iter().zip(ends).filter(|(_, end)| end.is_none());
    unknown
        .map(move |(label, _)| format!("line {line}: the graph has no vertex {}", printable(label)))
}

/// Whether the stated weight is the edge's, to the digits that it gives.
fn agrees(graph: &Graph, edge: Edge, stated: &StatedWeight) -> bool {
    let given = stated.text.split_once('.').map_or(0, |(_, decimals)| decimals.len() as u32);
    let last_digit = 10_u128.saturating_pow(graph.scale().decimals.saturating_sub(given));
    stated
        .units
        .is_some_and(|units| units.abs_diff(graph.scale().exact(edge.weight)) <= last_digit / 2)
}

//! Kruskal's algorithm with a degree test: the paper's initial solution.

mod greedy;
mod implicit;

use std::sync::Arc;

use greedy::Greedy;
use rayon::prelude::*;

use crate::graph::{Edge, Edges, Graph, Limits, degrees, sort_edges};
use crate::trace::Scan;

/// The steps for a large point set show this many of each point's lightest edges.
const SHOWN_NEIGHBOURS: usize = 8;

pub struct Passes {
    /// The lightest spanning forest with no limits that holds the required edges, in table order.
    pub unconstrained: Vec<Edge>,
    /// M after the pass with limits, in table order.
    pub kept: Vec<Edge>,
    /// The last row read; [`Edge::LAST`] if the table ran out.
    pub last_read: Edge,
    /// Has no verdicts unless they were asked for.
    pub scan: Scan,
}

/// Goes down the table with the limits and without, once the required edges are in. O(m α(n)) on
/// a listed graph.
pub fn run(graph: &Graph, limits: &Limits, record: bool) -> Passes {
    let mut scan = Scan::default();
    let (unconstrained, kept) = match graph.edges() {
        Edges::Listed(table) => {
            let kept = read(graph, limits, Arc::clone(table), record.then_some(&mut scan));
            scan.rows = Arc::clone(table);
            match limits {
                Limits::Unlimited => (kept.clone(), kept),
                _ => (read(graph, &Limits::Unlimited, Arc::clone(table), None), kept),
            }
        }
        Edges::Implicit(index) => {
            let mst = index.spanning_forest(graph.required());
            let keeps_limits = *limits == Limits::Unlimited || {
                let degrees = degrees(graph.vertex_count(), mst.iter().copied());
                graph.vertices().all(|vertex| degrees[vertex] <= limits.cap(vertex))
            };
            let kept =
                if keeps_limits { mst.clone() } else { implicit::read(graph, index, limits, &mst) };
            if record {
                let rows = shown_rows(graph, &kept);
                read(graph, limits, Arc::new(rows), Some(&mut scan));
            }
            (mst, kept)
        }
    };
    Passes { unconstrained, last_read: last_read(graph, &kept), kept, scan }
}

/// M after a pass over `rows`, in table order.
fn read(
    graph: &Graph,
    limits: &Limits,
    rows: Arc<Vec<Edge>>,
    scan: Option<&mut Scan>,
) -> Vec<Edge> {
    let mut greedy = Greedy::new(graph.vertices().map(|vertex| limits.cap(vertex)));
    greedy.read(graph.required(), |_| ());
    match scan {
        Some(scan) => {
            scan.required = graph.required().to_vec();
            greedy.read(&rows, |verdict| scan.verdicts.push(verdict));
            scan.rows = rows;
        }
        None => greedy.read(&rows, |_| ()),
    }
    greedy.kept.sort();
    greedy.kept
}

fn last_read(graph: &Graph, kept: &[Edge]) -> Edge {
    if kept.len() + 1 < graph.vertex_count() {
        return Edge::LAST;
    }
    kept.iter().copied().rfind(|&edge| !graph.is_required(edge)).unwrap_or(Edge::FIRST)
}

/// The rows that stand for the table of a large point set: those kept, and the short ones between.
fn shown_rows(graph: &Graph, kept: &[Edge]) -> Vec<Edge> {
    let (last, vertices) = (last_read(graph, kept), graph.vertices_by_location());
    let near = vertices.par_iter().flat_map_iter(|&vertex| graph.nearest(vertex, SHOWN_NEIGHBOURS));
    let mut rows: Vec<_> = near.filter(|&edge| edge <= last).collect();
    rows.extend(kept);
    sort_edges(&mut rows);
    rows.dedup();
    rows.shrink_to_fit();
    rows
}

//! Kruskal's algorithm with a degree test: the paper's initial solution.

mod implicit;

use std::sync::Arc;

use crate::graph::{DisjointSets, Edge, Edges, Graph, Limits, Vertex, vertices};
use crate::trace::{Scan, Verdict};

/// How many edges ahead the pass reads.
const WARMED: usize = 256;

pub struct Passes {
    /// The minimum spanning forest with no limits, in table order.
    pub unconstrained: Vec<Edge>,
    /// M after the pass with limits, in table order.
    pub kept: Vec<Edge>,
    /// The last row read; [`Edge::LAST`] if the table ran out.
    pub last_read: Edge,
    /// Has no verdicts unless they were asked for.
    pub scan: Scan,
}

/// Goes down the table with the limits and without. O(m α(n)) on a listed graph.
pub fn run(graph: &Graph, limits: &Limits, record: bool) -> Passes {
    let count = graph.vertex_count();
    let (mut limited, mut free) =
        (Greedy::new(count, limits), Greedy::new(count, &Limits::Unlimited));
    let mut scan = Scan::default();
    let is_limited = *limits != Limits::Unlimited;
    match graph.edges() {
        Edges::Listed(table) => {
            scan.rows = Arc::clone(table);
            limited.read(table, |verdict| scan.verdicts.extend(record.then_some(verdict)));
            if is_limited {
                free.read(table, |_| ());
            }
        }
        Edges::Implicit(index) => {
            let (near, mut rows) = (index.near_edges(), Vec::new());
            let note = |edge, verdict| {
                if record {
                    rows.push(edge);
                    scan.verdicts.push(verdict);
                }
            };
            rayon::join(
                || implicit::read(index, &near, &mut limited, note),
                || is_limited.then(|| implicit::read(index, &near, &mut free, |_, _| ())),
            );
            rows.shrink_to_fit();
            scan.rows = Arc::new(rows);
        }
    }
    let last_read =
        limited.kept.last().copied().filter(|_| limited.is_done()).unwrap_or(Edge::LAST);
    let unconstrained = if is_limited { free.kept } else { limited.kept.clone() };
    Passes { unconstrained, kept: limited.kept, last_read, scan }
}

/// A forest that takes each edge offered, if it can.
struct Greedy {
    sets: DisjointSets,
    room: Vec<u32>,
    kept: Vec<Edge>,
}

impl Greedy {
    fn new(count: usize, limits: &Limits) -> Self {
        let room = vertices(count).map(|vertex| limits.cap(vertex)).collect();
        Self { sets: DisjointSets::new(count), room, kept: Vec::new() }
    }

    fn is_done(&self) -> bool {
        self.kept.len() + 1 == self.room.len()
    }

    fn is_full(&self, vertex: Vertex) -> bool {
        self.room[vertex] == 0
    }

    fn offer(&mut self, edge: Edge) -> Verdict {
        match edge.ends().map(|end| self.is_full(end)) {
            [true, true] => Verdict::FullBoth,
            [true, false] => Verdict::FullU,
            [false, true] => Verdict::FullV,
            _ if !self.sets.join(edge.u, edge.v) => Verdict::Cycle,
            _ => {
                edge.ends().into_iter().for_each(|end| self.room[end] -= 1);
                self.kept.push(edge);
                Verdict::Kept
            }
        }
    }

    /// Touches the edges' ends in one loop, where the cache misses overlap, not one by one later.
    fn warm(&self, edges: &[Edge]) {
        let ends = edges.iter().flat_map(|edge| edge.ends());
        std::hint::black_box(
            ends.fold(0, |sum, end| sum ^ self.room[end] ^ self.sets.warm(end) as u32),
        );
    }

    fn read(&mut self, table: &[Edge], mut note: impl FnMut(Verdict)) {
        for chunk in table.chunks(WARMED) {
            self.warm(chunk);
            for &edge in chunk {
                if self.is_done() {
                    return;
                }
                note(self.offer(edge));
            }
        }
    }
}

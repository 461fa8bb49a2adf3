//! Builds a tree within the limits from a list of preferred edges.

use crate::graph::{DisjointSets, Edge, Edges, Vertex};
use crate::solve::Control;
use crate::solve::problem::Problem;

/// How many of a part's vertices look for its way out.
const SCOUTS: usize = 24;

/// Takes the required edges, `preferred` ones greedily, the lightest that fit, then stand-ins. Unlike
/// the paper's pass it never leaves a part with no room, so it always finishes.
pub fn tree_from(
    problem: &Problem,
    preferred: impl IntoIterator<Item = Edge>,
    control: &Control,
) -> Vec<Edge> {
    let count = problem.vertex_count();
    let mut builder = GreedyTree {
        problem,
        sets: DisjointSets::new(count),
        room: problem.caps.clone(),
        part_room: problem.caps.iter().map(|&cap| cap.into()).collect(),
        edges: Vec::with_capacity(count),
    };
    for edge in problem.graph.required().iter().copied().chain(preferred) {
        builder.offer(edge);
    }
    while builder.parts() > 1 && builder.connect_parts(control) {}
    if builder.parts() > 1 {
        builder.chain_parts();
    }
    builder.edges
}

struct GreedyTree<'a> {
    problem: &'a Problem<'a>,
    sets: DisjointSets,
    room: Vec<u32>,
    /// The total room of each part, kept at its root.
    part_room: Vec<u64>,
    edges: Vec<Edge>,
}

impl GreedyTree<'_> {
    fn parts(&self) -> usize {
        self.room.len() - self.edges.len()
    }

    /// The room of the part that `edge` would make, if it may be added.
    fn room_after(&mut self, edge: Edge) -> Option<u64> {
        if self.room[edge.u] == 0 || self.room[edge.v] == 0 {
            return None;
        }
        let (a, b) = (self.sets.find(edge.u), self.sets.find(edge.v));
        let room = self.part_room[a] + self.part_room[b] - 2;
        (a != b && (room > 0 || self.parts() == 2)).then_some(room)
    }

    fn offer(&mut self, edge: Edge) {
        if let Some(room) = self.room_after(edge) {
            self.sets.join(edge.u, edge.v);
            self.part_room[self.sets.find(edge.u)] = room;
            edge.ends().into_iter().for_each(|end| self.room[end] -= 1);
            self.edges.push(edge);
        }
    }

    /// Each part's vertices with room, the part with most room first.
    fn open_parts(&mut self) -> Vec<Vec<Vertex>> {
        let mut parts = self.sets.parts();
        parts.iter_mut().for_each(|part| part.retain(|&vertex| self.room[vertex] > 0));
        parts.sort_by_cached_key(|part| std::cmp::Reverse(self.part_room[self.sets.find(part[0])]));
        parts
    }

    /// Offers each part's lightest way out. False if none was taken.
    fn connect_parts(&mut self, control: &Control) -> bool {
        let (graph, before) = (self.problem.graph, self.parts());
        let open = match graph.edges() {
            Edges::Listed(_) => None,
            Edges::Implicit(index) => Some((index, index.targets(|vertex| self.room[vertex] > 0))),
        };
        let mut exits = Vec::new();
        for part in self.open_parts().iter().skip(1).take_while(|_| control.check().is_ok()) {
            let scouts = part.iter().step_by(part.len().div_ceil(SCOUTS));
            exits.extend(scouts.fold(None, |best, &scout| {
                let last = best.unwrap_or(Edge::LAST);
                let fits = |edge| self.room_after(edge).is_some();
                let exit = match &open {
                    Some((index, open)) => index.cheapest_at(scout, last, Some(open), fits),
                    None => graph.cheapest_at(scout, last, fits),
                };
                exit.or(best)
            }));
        }
        exits.sort_unstable();
        exits.into_iter().for_each(|edge| self.offer(edge));
        self.parts() < before
    }

    /// Hangs each part on the ones before it. Room suffices, as the roomiest come first.
    fn chain_parts(&mut self) {
        let mut open: Vec<Vertex> = Vec::new();
        for part in self.open_parts() {
            if let Some(&anchor) = open.last() {
                self.offer(self.problem.edge(anchor, part[0]));
            }
            open.extend(part);
            while open.last().is_some_and(|&vertex| self.room[vertex] == 0) {
                open.pop();
            }
        }
    }
}

//! What the views show of one position: the tree, and the edges that are on the move.

use super::outline::{Order, Outline};
use crate::graph::{DisjointSets, Edge, Forest, Vertex, Weight, degrees, total_weight};
use crate::trace::{Board, Change, Timeline, Verdict};

/// Holding the outline still takes a second pass over the tree, which a larger one cannot afford.
const MOST_HELD_STILL: usize = 5000;

pub struct Scene {
    pub weight: Weight,
    /// Partway through an exchange this is the tree as it was before, so that no row moves.
    pub outline: Outline,
    /// M, where that is not what the outline holds.
    partway: Option<Partway>,
    /// The edge that this step is about.
    pub current: Option<Edge>,
    /// What the exchange has moved so far, in the order it happened, each edge once.
    pub changes: Vec<(Edge, Change)>,
    /// The same in table order.
    sorted_changes: Vec<(Edge, Change)>,
    /// The cycle that M has, or that the current edge would close, in table order.
    pub cycle: Vec<Edge>,
}

struct Partway {
    edges: Vec<Edge>,
    degrees: Vec<u32>,
    cycles: usize,
}

impl Scene {
    /// It depends on the position alone, so going back gives exactly the earlier scene.
    pub fn at(board: Board, order: &Order, timeline: &Timeline, position: usize) -> Self {
        let (edges, changes) = (board.tree(), board.changes());
        let count = board.graph.vertex_count();
        if !timeline.is_partway(position) || count > MOST_HELD_STILL {
            return Self::new(order, edges, changes);
        }
        let mut sets = DisjointSets::new(count);
        let closing =
            Vec::from_iter((0..edges.len()).filter(|&i| !sets.join(edges[i].u, edges[i].v)));
        let cycle = closing.first().and_then(|&index| {
            let path = Forest::new(count, &edges[..index]).path(edges[index].u, edges[index].v)?;
            Some([&path[..], &[edges[index]]].concat())
        });
        let mut cycle = cycle.unwrap_or_default();
        cycle.sort_unstable();
        let before = timeline.tree_at(timeline.last_rest(position)).collect();
        let (weight, degrees) = (total_weight(&edges), degrees(count, edges.iter().copied()));
        let partway = Some(Partway { edges, degrees, cycles: closing.len() });
        Self { weight, partway, cycle, ..Self::new(order, before, changes) }
    }

    /// `changes` are in the order they happened, and `edges` is M after them.
    pub fn new(order: &Order, edges: Vec<Edge>, mut changes: Vec<(Edge, Change)>) -> Self {
        let outline = Outline::new(order, edges);
        let latest = changes.last().copied();
        let closing = match latest {
            Some((edge, Change::Refused(Verdict::Cycle))) => Some(edge),
            _ => outline.closing.first().and_then(|&row| outline.edge_of(row)),
        };
        let path = closing.and_then(|edge| outline.path_edges(edge.ends()));
        let mut cycle: Vec<_> = path.into_iter().flatten().chain(closing).collect();
        cycle.sort_unstable();

        // The sort is stable, so each edge keeps its latest change.
        let mut sorted_changes: Vec<_> = changes.iter().rev().copied().collect();
        sorted_changes.sort_by_key(|&(edge, _)| edge);
        sorted_changes.dedup_by_key(|&mut (edge, _)| edge);
        if sorted_changes.len() < changes.len() {
            changes.retain(|change| sorted_changes.contains(change));
        }
        let (weight, current) = (total_weight(&outline.edges), latest.map(|(edge, _)| edge));
        Self { weight, outline, partway: None, current, changes, sorted_changes, cycle }
    }

    /// M, in the order its edges entered.
    pub fn edges(&self) -> &[Edge] {
        self.partway.as_ref().map_or(&self.outline.edges, |partway| &partway.edges)
    }

    pub fn degree(&self, vertex: Vertex) -> u32 {
        self.partway.as_ref().map_or(self.outline.degree(vertex), |partway| partway.degrees[vertex])
    }

    pub fn cycle_count(&self) -> usize {
        self.partway.as_ref().map_or(self.outline.closing.len(), |partway| partway.cycles)
    }

    pub fn part_count(&self) -> usize {
        let parts = |now: &Partway| now.degrees.len() + now.cycles - now.edges.len();
        self.partway.as_ref().map_or(self.outline.parts, parts)
    }

    pub fn change(&self, edge: Edge) -> Option<Change> {
        let found = self.sorted_changes.binary_search_by_key(&edge, |&(edge, _)| edge);
        found.ok().map(|index| self.sorted_changes[index].1)
    }

    pub fn contains(&self, edge: Edge) -> bool {
        match self.change(edge) {
            Some(Change::In) => true,
            Some(Change::Out) => false,
            _ => self.outline.row_of_edge(edge.ends()).is_some(),
        }
    }

    /// The edges of this step that the outline has no row for.
    pub fn loose_changes(&self) -> impl DoubleEndedIterator<Item = (Edge, Change)> {
        let has_no_row =
            |(edge, _): &(Edge, Change)| self.outline.row_of_edge(edge.ends()).is_none();
        self.changes.iter().copied().filter(has_no_row)
    }
}

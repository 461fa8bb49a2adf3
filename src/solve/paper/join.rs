//! Joins the parts that Kruskal's pass left, dropping an edge where a vertex is full.
//!
//! A heap holds offers, one vertex's best edge each, checked when they come to the top. Every
//! usable edge has an end with an offer at least as good, so the first sound offer is the best.

use std::cmp::Reverse;
use std::collections::{BinaryHeap, HashSet};

use crate::graph::{DisjointSets, Edge, Forest, Graph, Limits, Vertex, degrees};
use crate::solve::{Control, Run};
use crate::trace::{Exchange, Failure, InReason, OutReason, Step, Stopped};

/// Ordered as the method prefers: room at both ends first, then table order.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Offer {
    needs_drop: bool,
    edge: Edge,
}

struct Joiner<'a> {
    graph: &'a Graph,
    limits: &'a Limits,
    forest: &'a mut Forest,
    part_of: Vec<usize>,
    next_part: usize,
    added: HashSet<Edge>,
    dropped: HashSet<Edge>,
    /// For each vertex, how many of its edges are required or were added by this stage.
    pinned_at: Vec<u32>,
    offers: BinaryHeap<Reverse<(Offer, Vertex)>>,
    /// Each vertex's offer in the heap; any other under its name is out of date.
    latest: Vec<Option<Offer>>,
}

/// Whether `forest` became a tree. Each join is counted in `joins`.
pub fn run(
    run: &mut Run,
    forest: &mut Forest,
    joins: &mut usize,
    control: &Control,
) -> Result<bool, Stopped> {
    let count = run.graph.vertex_count();
    let mut parts = count - run.edges().len();
    let mut sets = DisjointSets::of(count, run.edges());
    let largest = run.graph.vertices().max_by_key(|&vertex| sets.size(vertex)).unwrap_or_default();
    let mut joiner = Joiner {
        graph: run.graph,
        limits: run.limits,
        forest,
        part_of: run.graph.vertices().map(|vertex| sets.find(vertex).index()).collect(),
        next_part: count,
        added: HashSet::new(),
        dropped: HashSet::new(),
        pinned_at: degrees(count, run.graph.required().iter().copied()),
        offers: BinaryHeap::new(),
        latest: vec![None; count],
    };
    for vertex in run.graph.vertices().filter(|&vertex| !sets.together(vertex, largest)) {
        control.check()?;
        joiner.renew_offer(vertex);
    }
    while parts > 1 {
        control.check()?;
        let Some(edge) = joiner.take_best() else {
            run.report(Step::Failed(Failure::CannotJoin { parts }, Box::default()));
            return Ok(false);
        };
        let full = edge.ends().into_iter().find(|&end| !joiner.has_room(end));
        let dropped = full.and_then(|full| joiner.heaviest_droppable(full));
        run.report(Step::In(edge, full.map_or(InReason::JoinWithRoom, InReason::JoinAtFull)));
        match full.zip(dropped) {
            Some((full, dropped)) => run.report(Step::Out(dropped, OutReason::MakeRoom(full))),
            None => parts -= 1,
        }
        let exchange = Box::new(Exchange { removed: Vec::from_iter(dropped), added: vec![edge] });
        run.report(Step::Joined { exchange, parts });
        *joins += 1;
        for vertex in joiner.apply(edge, dropped) {
            control.check()?;
            joiner.renew_offer(vertex);
        }
    }
    Ok(true)
}

impl Joiner<'_> {
    fn has_room(&self, vertex: Vertex) -> bool {
        self.forest.degree(vertex) < self.limits.cap(vertex)
    }

    fn can_take_edge(&self, vertex: Vertex) -> bool {
        self.pinned_at[vertex] < self.limits.cap(vertex)
    }

    fn heaviest_droppable(&self, vertex: Vertex) -> Option<Edge> {
        let edges = self.forest.edges_at(vertex).iter().copied();
        super::k_opt::heaviest(self.graph, edges.filter(|edge| !self.added.contains(edge)))
    }

    fn as_offer(&self, edge: Edge) -> Option<Offer> {
        if self.part_of[edge.u] == self.part_of[edge.v] {
            return None;
        }
        let full_ends = edge.ends().into_iter().filter(|&end| !self.has_room(end)).count();
        let is_usable = full_ends < 2
            && edge.ends().into_iter().all(|end| self.can_take_edge(end))
            && !self.dropped.contains(&edge);
        is_usable.then_some(Offer { needs_drop: full_ends == 1, edge })
    }

    fn renew_offer(&mut self, vertex: Vertex) {
        let first = |needs_drop: bool| {
            let is_wanted = |edge| self.as_offer(edge) == Some(Offer { needs_drop, edge });
            let edge = self.graph.cheapest_at(vertex, Edge::LAST, is_wanted)?;
            Some(Offer { needs_drop, edge })
        };
        let with_room = if self.has_room(vertex) { first(false) } else { None };
        let offer = with_room.or_else(|| self.can_take_edge(vertex).then(|| first(true))?);
        if std::mem::replace(&mut self.latest[vertex], offer) != offer {
            self.offers.extend(offer.map(|offer| Reverse((offer, vertex))));
        }
    }

    fn take_best(&mut self) -> Option<Edge> {
        loop {
            let Reverse((offer, owner)) = self.offers.pop()?;
            if self.latest[owner] == Some(offer) {
                self.latest[owner] = None;
                if self.as_offer(offer.edge) == Some(offer) {
                    return Some(offer.edge);
                }
                self.renew_offer(owner);
            }
        }
    }

    /// Makes the change, and gives the vertices that may now have a better edge to offer.
    fn apply(&mut self, edge: Edge, dropped: Option<Edge>) -> Vec<Vertex> {
        let mut affected = edge.ends().to_vec();
        if let Some(dropped) = dropped {
            self.forest.remove(dropped);
            self.dropped.insert(dropped);
            let loose = self.forest.smaller_tree(dropped.u, dropped.v);
            loose.iter().for_each(|&vertex| self.part_of[vertex] = self.next_part);
            self.next_part += 1;
            affected.extend(loose.into_iter().chain(dropped.ends()));
        }
        let smaller = self.forest.smaller_tree(edge.u, edge.v);
        let part = self.part_of[edge.other(smaller[0])];
        smaller.into_iter().for_each(|vertex| self.part_of[vertex] = part);
        self.forest.add(edge);
        self.added.insert(edge);
        edge.ends().into_iter().for_each(|end| self.pinned_at[end] += 1);
        affected
    }
}

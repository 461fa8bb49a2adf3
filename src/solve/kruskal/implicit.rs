//! Kruskal's pass with limits over a point set with no edge table. It keeps exactly the edges
//! that a pass over the full table would.
//!
//! The pass reads the edges of the MST. Where a full vertex refuses one, a component of the MST so
//! far is left in several parts, and only between those can another edge be kept. So in each such
//! component one part *rests*, and the vertices of the others ask the index for their first edge
//! that could be kept. Vertices only fill up and parts only merge, so an edge passed over never
//! becomes usable again.
//!
//! Everything here but an [`Edge`] is numbered by slot.

use std::cmp::Reverse;
use std::collections::{BinaryHeap, VecDeque};

use super::greedy::{Greedy, WARMED};
use crate::graph::spatial::{Search, SpatialIndex};
use crate::graph::{DisjointSets, Edge, Graph, Limits, Vertex, Weight, sort_edges, vertices};
use crate::trace::Verdict;

/// Among this many points in one location, trying every pair beats asking the index.
const FEW: usize = 64;

/// M in table order. `mst` is the forest with no limits, in table order.
pub fn read(graph: &Graph, index: &SpatialIndex, limits: &Limits, mst: &[Edge]) -> Vec<Edge> {
    let count = graph.vertex_count();
    let greedy = Greedy::new(index.vertices_in(0).iter().map(|&vertex| limits.cap(vertex)));
    let mut forest =
        OpenForest { index, greedy, contents: vec![Open::Unknown; index.node_count()] };
    for &edge in graph.required() {
        forest.greedy.offer_between(forest.slots(edge), edge);
    }
    let (lightest, rest) =
        mst.split_at(mst.partition_point(|edge| edge.weight == index.least_weight()));
    let mut components = DisjointSets::new(count);
    for [a, b] in lightest.iter().chain(graph.required()).map(|&edge| forest.slots(edge)) {
        components.join(a, b);
    }
    forest.read_lightest(&mut components);
    let mut pass = Pass::new(forest, components);
    for edges in rest.chunks(WARMED) {
        let slots: Vec<_> = edges.iter().map(|&edge| pass.forest.slots(edge)).collect();
        pass.warm(slots.as_flattened());
        for (&edge, ends) in edges.iter().zip(slots) {
            pass.answer_until(edge);
            pass.read_mst_edge(edge, ends);
        }
    }
    pass.answer_until(Edge::LAST);
    let mut kept = pass.forest.greedy.kept;
    sort_edges(&mut kept);
    kept
}

/// What is known of a node's vertices that have room. It stays true as the pass goes on.
#[derive(Clone, Copy)]
enum Open {
    Unknown,
    Nobody,
    InPartOf(Vertex),
}

/// The forest so far, and the search for edges that it could take.
struct OpenForest<'a> {
    index: &'a SpatialIndex,
    greedy: Greedy,
    /// By node.
    contents: Vec<Open>,
}

impl OpenForest<'_> {
    fn slots(&self, edge: Edge) -> [Vertex; 2] {
        edge.ends().map(|end| self.index.slot_of(end))
    }

    /// The first edge up to a weight of `reach` from `owner` to a vertex, from `first` on, that
    /// has room and is in another part.
    fn first_usable(&mut self, owner: Vertex, first: Vertex, reach: Weight) -> Option<Edge> {
        let (index, part) = (self.index, self.greedy.sets.find(owner));
        let last = Edge { weight: reach, ..Edge::LAST };
        let mut search = Partner { forest: self, part, best: last };
        index.search_from_slot(owner, first, &mut search);
        (search.best < last).then_some(search.best)
    }

    /// Reads the edges between coincident points, which join `components`. They would all ask for
    /// the same partner again and again, so here they take turns, as they do in the table.
    fn read_lightest(&mut self, components: &mut DisjointSets) {
        let index = self.index;
        let mut crowded = Vec::new();
        for slot in index.slots_in(0) {
            if components.size(slot) > 1 {
                crowded.push((components.find(slot), index.vertex_at(slot), slot));
            }
        }
        crowded.sort_unstable();
        for crowd in crowded.chunk_by(|a, b| a.0 == b.0) {
            // The points before this position are full, or in the part of the one whose turn it is.
            let mut unseen = 0;
            let are_twins = crowd.windows(2).all(|pair| {
                let [before, slot] = [pair[0].2, pair[1].2];
                slot.0 == before.0 + 1 && index.is_twin(slot)
            });
            for (turn, &(_, vertex, slot)) in crowd.iter().enumerate() {
                unseen = if are_twins { unseen.max(turn + 1) } else { turn + 1 };
                while !self.greedy.is_full(slot) && unseen < crowd.len() {
                    let (other, edge) = if are_twins || crowd.len() <= FEW {
                        unseen += 1;
                        let other = crowd[unseen - 1].2;
                        (other, index.edge_between_slots(slot, other))
                    } else {
                        let next = Vertex(vertex.0 + 1);
                        let edge = self.first_usable(slot, next, index.least_weight());
                        let Some(edge) = edge else { break };
                        (index.slot_of(edge.v), Some(edge))
                    };
                    if let Some(edge) = edge.filter(|edge| edge.weight == index.least_weight()) {
                        self.greedy.offer_between([slot, other], edge);
                    }
                }
            }
        }
    }
}

/// The vertices of a part that are not asking, as a ring through [`Pass::next_idle`].
#[derive(Clone, Copy, Default)]
struct Idle {
    any: Vertex,
    count: u32,
}

/// Each vertex with room is asking, offering, deferred, idle or waiting. Only in a resting part
/// can it be idle.
struct Pass<'a> {
    forest: OpenForest<'a>,
    /// What the MST's edges so far connect.
    components: DisjointSets,
    /// At the root of each component, a vertex of its resting part.
    resting: Vec<Vertex>,
    /// Those that must search before the pass goes on.
    asking: Vec<Vertex>,
    /// Each vertex's first usable edge when it searched.
    offers: BinaryHeap<Reverse<(Edge, Vertex)>>,
    /// Those that found no edge up to a weight. Ascending.
    deferred: VecDeque<(Weight, Vertex)>,
    /// At the root of each part.
    idle: Vec<Idle>,
    next_idle: Vec<Vertex>,
    /// Whether the twin before it is in its part and has room, and so has the earlier edges.
    is_waiting: Vec<bool>,
}

impl<'a> Pass<'a> {
    fn new(forest: OpenForest<'a>, components: DisjointSets) -> Self {
        let count = forest.index.vertices_in(0).len();
        let mut pass = Self {
            forest,
            components,
            resting: vertices(count).collect(),
            asking: Vec::new(),
            offers: BinaryHeap::new(),
            deferred: VecDeque::new(),
            idle: vec![Idle::default(); count],
            next_idle: vec![Vertex(0); count],
            is_waiting: vec![false; count + 1],
        };
        // Of a component in several parts, one with room had best be the one to rest.
        for slot in vertices(count).filter(|&slot| !pass.forest.greedy.is_full(slot)) {
            pass.resting[pass.components.find(slot)] = slot;
        }
        for slot in vertices(count) {
            let (greedy, before) = (&mut pass.forest.greedy, Vertex(slot.0.saturating_sub(1)));
            if greedy.is_full(slot) {
                continue;
            }
            if pass.forest.index.is_twin(slot)
                && !greedy.is_full(before)
                && greedy.sets.together(before, slot)
            {
                pass.is_waiting[slot] = true;
            } else if !pass.try_to_idle(slot) {
                pass.asking.push(slot);
            }
        }
        pass
    }

    fn warm(&self, slots: &[Vertex]) {
        self.forest.greedy.warm(slots.iter().copied());
        let touch = |&slot: &Vertex| {
            self.components.warm(slot) as u32
                ^ self.resting[slot].0
                ^ self.idle[slot].count
                ^ self.next_idle[slot].0
        };
        std::hint::black_box(slots.iter().map(touch).fold(0, |sum, bits| sum ^ bits));
    }

    fn read_mst_edge(&mut self, edge: Edge, ends: [Vertex; 2]) {
        let roots = ends.map(|end| self.components.find(end));
        if !self.components.join(roots[0], roots[1]) {
            return;
        }
        let sets = &mut self.forest.greedy.sets;
        let mut parts = roots.map(|root| sets.find(self.resting[root]));
        let joins_resting_parts = ends.iter().zip(parts).all(|(&end, part)| {
            !self.forest.greedy.is_full(end) && self.forest.greedy.sets.find(end) == part
        });
        if self.idle[parts[0]].count > self.idle[parts[1]].count {
            parts.reverse();
        }
        let Idle { any: mut owner, count } = match joins_resting_parts {
            true => Idle::default(),
            false => std::mem::take(&mut self.idle[parts[0]]),
        };
        for _ in 0..count {
            self.asking.push(owner);
            owner = self.next_idle[owner];
        }
        self.resting[self.components.find(roots[0])] = parts[1];
        self.offer(edge, ends);
    }

    fn offer(&mut self, edge: Edge, ends: [Vertex; 2]) {
        let parts = ends.map(|end| self.forest.greedy.sets.find(end));
        if self.forest.greedy.offer_between(ends, edge) != Verdict::Kept {
            return;
        }
        let (part, other) = match self.forest.greedy.sets.find(parts[0]) == parts[0] {
            true => (parts[0], parts[1]),
            false => (parts[1], parts[0]),
        };
        self.add_idle(part, self.idle[other]);
        for end in ends {
            let twin = Vertex(end.0 + 1);
            if self.forest.greedy.is_full(end) && std::mem::take(&mut self.is_waiting[twin]) {
                self.asking.push(twin);
            }
        }
    }

    fn add_idle(&mut self, part: Vertex, more: Idle) {
        let idle = &mut self.idle[part];
        if idle.count == 0 {
            idle.any = more.any;
        } else if more.count > 0 {
            self.next_idle.swap(idle.any.index(), more.any.index());
        }
        idle.count += more.count;
    }

    /// Lets `owner` idle if its part rests, and says whether it does.
    fn try_to_idle(&mut self, owner: Vertex) -> bool {
        let sets = &mut self.forest.greedy.sets;
        let part = sets.find(owner);
        let rests = sets.find(self.resting[self.components.find(owner)]) == part;
        if rests {
            self.next_idle[owner] = owner;
            self.add_idle(part, Idle { any: owner, count: 1 });
        }
        rests
    }

    /// Takes the pass up to just before `until`.
    fn answer_until(&mut self, until: Edge) {
        // Looking only a little ahead is cheap, and the part may be able to rest by then.
        let reach = until.weight.saturating_add(until.weight / 2 + 1);
        while let Some((_, owner)) =
            self.deferred.pop_front_if(|&mut (up_to, _)| up_to < until.weight)
        {
            self.asking.push(owner);
        }
        while !self.forest.greedy.is_done() {
            if let Some(owner) = self.asking.pop() {
                if !self.forest.greedy.is_full(owner) && !self.try_to_idle(owner) {
                    match self.forest.first_usable(owner, Vertex(0), reach) {
                        Some(edge) => self.offers.push(Reverse((edge, owner))),
                        None => self.deferred.push_back((reach, owner)),
                    }
                }
            } else if let Some(&Reverse((edge, owner))) = self.offers.peek()
                && edge < until
            {
                self.offers.pop();
                self.offer(edge, self.forest.slots(edge));
                self.asking.push(owner);
            } else {
                break;
            }
        }
    }
}

/// Finds the first edge to a vertex with room outside `part`, and notes where there are none.
struct Partner<'a, 'index> {
    forest: &'a mut OpenForest<'index>,
    part: Vertex,
    best: Edge,
}

impl Search for Partner<'_, '_> {
    fn enter(&mut self, node: usize, least: Edge) -> bool {
        least < self.best
            && match self.forest.contents[node] {
                Open::Unknown => true,
                Open::Nobody => false,
                Open::InPartOf(member) => self.forest.greedy.sets.find(member) != self.part,
            }
    }

    fn admits(&mut self, slot: Vertex) -> bool {
        !self.forest.greedy.is_full(slot) && self.forest.greedy.sets.find(slot) != self.part
    }

    fn visit(&mut self, edge: Edge) {
        self.best = self.best.min(edge);
    }

    fn reach(&self) -> Weight {
        self.best.weight
    }

    fn leave(&mut self, node: usize) {
        let OpenForest { index, greedy, contents } = &mut *self.forest;
        let mut known = Open::Nobody;
        let mut merge = |greedy: &mut Greedy, open| {
            known = match (known, open) {
                (Open::Nobody, other) | (other, Open::Nobody) => other,
                (Open::InPartOf(a), Open::InPartOf(b)) if greedy.sets.together(a, b) => known,
                _ => Open::Unknown,
            };
            !matches!(known, Open::Unknown)
        };
        let is_known = match index.children(node) {
            Some(children) => children.iter().all(|&child| merge(greedy, contents[child])),
            None => index
                .slots_in(node)
                .all(|slot| greedy.is_full(slot) || merge(greedy, Open::InPartOf(slot))),
        };
        if is_known {
            contents[node] = known;
        }
    }
}

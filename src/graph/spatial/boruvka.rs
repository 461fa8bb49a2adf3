//! The minimum spanning forest of a point set, by Borůvka's method on the k-d tree.
//!
//! In each round every component takes its first edge in table order. A node knows when all its
//! points are in one component, which lets a search pass over it. A point keeps its partner for as
//! long as that is in another component, and searches again only if it could beat the lightest
//! edge that its component has so far.

use std::sync::atomic::{AtomicI64, Ordering::Relaxed};

use smallvec::SmallVec;

use super::SpatialIndex;
use super::build::LEAF_SIZE;
use crate::graph::edge::sort_edges;
use crate::graph::points::{Location, square_distance, square_gap};
use crate::graph::{DisjointSets, Edge, Vertex, Weight, vertices};

/// The component of a node that holds several.
const MIXED: u32 = u32::MAX;
const NO_PARTNER: Vertex = Vertex(u32::MAX);
/// A subtree with fewer points is searched on one thread.
const POINTS_PER_TASK: usize = 1 << 13;
/// From this many points on, a node is also judged in table order, which is slower than by
/// distance but passes over a crowd of equal weights.
const CROWD: usize = 8 * LEAF_SIZE;

/// What a point knows of its first edge out of its component.
#[derive(Clone, Copy)]
struct Exit {
    /// The edge's weight; with no partner, a weight that it is not below.
    weight: Weight,
    /// The slot at its other end.
    partner: Vertex,
}

impl SpatialIndex {
    /// The lightest spanning forest that holds `required`, less any of those that close a cycle.
    /// It is the one that Kruskal's pass would give, in table order.
    pub fn spanning_forest(&self, required: &[Edge]) -> Vec<Edge> {
        let [low, high] = self.nodes[0].bounds;
        if low[2] == high[2] { self.span::<2>(required) } else { self.span::<3>(required) }
    }

    /// The points differ only on the first `AXES` axes.
    fn span<const AXES: usize>(&self, required: &[Edge]) -> Vec<Edge> {
        let count = self.vertex_at.len();
        let (mut forest, mut sets) = (Vec::with_capacity(count), DisjointSets::new(count));
        let joins = |edge: &&Edge| sets.join(self.slot_of[edge.u], self.slot_of[edge.v]);
        forest.extend(required.iter().filter(joins));
        let mut exits = vec![Exit { weight: 0, partner: NO_PARTNER }; count];
        self.attach_twins(&mut sets, &mut exits, &mut forest);
        let mut components: Vec<_> = (0..count as u32).collect();
        let mut node_components = vec![MIXED; self.nodes.len()];
        while forest.len() + 1 < count {
            let (renamed, component_count) = sets.numbered();
            components.iter_mut().for_each(|component| *component = renamed[*component as usize]);
            self.label_nodes(&components, &mut node_components);
            let mut lightest = vec![Weight::MAX - 1; component_count];
            for (exit, &component) in exits.iter_mut().zip(&components) {
                if exit.partner != NO_PARTNER {
                    let is_stale = components[exit.partner] == component;
                    let lightest = &mut lightest[component as usize];
                    *lightest = if is_stale { *lightest } else { exit.weight.min(*lightest) };
                    exit.partner = if is_stale { NO_PARTNER } else { exit.partner };
                }
            }
            let round = BoruvkaRound::<AXES> {
                index: self,
                components: &components,
                node_components: &node_components,
                lightest: lightest.into_iter().map(AtomicI64::new).collect(),
            };
            round.search_under(0, &mut exits);
            let before = forest.len();
            sets = round.join_components(&exits, &mut forest);
            if forest.len() == before {
                break;
            }
        }
        sort_edges(&mut forest);
        forest
    }

    /// A twin is always a leaf: of the first point in its location, or of an even earlier vertex
    /// that is as near. So it need never search.
    fn attach_twins(&self, sets: &mut DisjointSets, exits: &mut [Exit], forest: &mut Vec<Edge>) {
        let (weight, mut hub) = (self.least_weight(), None);
        for slot in vertices(exits.len()) {
            if !self.is_twin(slot) {
                hub = None;
                continue;
            }
            let (hub, hub_slot) = *hub.get_or_insert_with(|| {
                let first = self.vertex_at[slot.index() - 1];
                let earlier =
                    self.cheapest_at(first, Edge::new(first, first, weight), None, |_| true);
                let hub = earlier.map_or(first, |edge| edge.other(first));
                (hub, self.slot_of[hub])
            });
            sets.join(hub_slot, slot);
            forest.push(Edge::new(hub, self.vertex_at[slot], weight));
            exits[slot].weight = Weight::MAX;
        }
    }

    fn label_nodes(&self, components: &[u32], node_components: &mut [u32]) {
        for (at, node) in self.nodes.iter().enumerate().rev() {
            let first = components[node.slots.start as usize];
            let is_uniform = node_components[at] != MIXED
                || match node.children() {
                    Some(children) => children.iter().all(|&child| node_components[child] == first),
                    None => components[node.slot_range()].iter().all(|&other| other == first),
                };
            node_components[at] = if is_uniform { first } else { MIXED };
        }
    }
}

struct BoruvkaRound<'a, const AXES: usize> {
    index: &'a SpatialIndex,
    /// By slot.
    components: &'a [u32],
    node_components: &'a [u32],
    /// By component: the least weight of an exit so far. Threads that race here only search more.
    lightest: Vec<AtomicI64>,
}

impl<const AXES: usize> BoruvkaRound<'_, AXES> {
    fn lightest(&self, component: u32) -> Weight {
        self.lightest[component as usize].load(Relaxed).min(self.index.rules.max_weight)
    }

    /// Brings up to date the `exits` of the points in a node.
    fn search_under(&self, at: usize, exits: &mut [Exit]) {
        let (index, node) = (self.index, &self.index.nodes[at]);
        let is_uniform = self.node_components[at] != MIXED;
        let Some([left, right]) = node.children() else { return self.search_leaf(at, exits) };
        if is_uniform {
            let component = self.node_components[at];
            let square_reach = index.by_slot.square_reach(self.lightest(component));
            let is_near = |other| self.has_stranger(other, &node.bounds, component, square_reach);
            if !index.siblings_upward(at).any(is_near) {
                return;
            }
        }
        let (low, high) = exits.split_at_mut(index.nodes[left].slots.len());
        if node.slots.len() > POINTS_PER_TASK {
            rayon::join(|| self.search_under(left, low), || self.search_under(right, high));
        } else {
            self.search_under(left, low);
            self.search_under(right, high);
        }
    }

    /// Whether a node may have a point of another component within reach of `bounds`.
    fn has_stranger(&self, at: usize, bounds: &[Location; 2], own: u32, square_reach: f64) -> bool {
        let node = &self.index.nodes[at];
        self.node_components[at] != own
            && square_gap::<AXES>(bounds, &node.bounds) <= square_reach
            && node.children().filter(|_| self.node_components[at] == MIXED).is_none_or(|both| {
                both.iter().any(|&child| self.has_stranger(child, bounds, own, square_reach))
            })
    }

    fn search_leaf(&self, leaf: usize, exits: &mut [Exit]) {
        let (index, node, own) = (self.index, &self.index.nodes[leaf], self.node_components[leaf]);
        let mut probes = SmallVec::<[Probe<AXES>; LEAF_SIZE]>::new();
        let mut square_reach = 0.0;
        for (slot, exit) in node.slot_range().zip(&*exits) {
            if exit.partner == NO_PARTNER && exit.weight <= self.lightest(self.components[slot]) {
                let mut probe = Probe::new(self, Vertex::new(slot));
                if own == MIXED {
                    probe.scan(leaf);
                    probe.publish();
                }
                square_reach = probe.square_reach.max(square_reach);
                probes.push(probe);
            }
        }
        if probes.is_empty() {
            return;
        }
        // The rest of the tree, as a few nodes in order of their distance from this leaf.
        let mut around = SmallVec::<[(f64, usize); 32]>::new();
        for sibling in index.siblings_upward(leaf) {
            let gap = square_gap::<AXES>(&node.bounds, &index.nodes[sibling].bounds);
            if gap <= square_reach && (own == MIXED || self.node_components[sibling] != own) {
                around.push((gap, sibling));
            }
        }
        around.sort_unstable_by_key(|&(gap, _)| gap.to_bits());
        for probe in &mut probes {
            probe.catch_up();
            for &(gap, other) in around.as_slice() {
                if gap > probe.square_reach {
                    break;
                }
                probe.try_to_enter(other, probe.square_gap_to(other));
            }
            probe.publish();
            let weight = probe.best.weight + Weight::from(probe.partner == NO_PARTNER);
            exits[probe.slot.index() - node.slots.start as usize] =
                Exit { weight, partner: probe.partner };
        }
    }

    /// Adds each component's first exit to `forest`, and gives the sets of components it makes.
    fn join_components(&self, exits: &[Exit], forest: &mut Vec<Edge>) -> DisjointSets {
        let vertex_at = &self.index.vertex_at;
        let edge = |slot: Vertex| {
            Edge::new(vertex_at[slot], vertex_at[exits[slot].partner], exits[slot].weight)
        };
        let mut chosen = vec![NO_PARTNER; self.lightest.len()];
        for (slot, exit) in vertices(exits.len()).zip(exits) {
            let component = self.components[slot];
            if (exit.partner != NO_PARTNER) & (exit.weight <= self.lightest(component)) {
                let chosen = &mut chosen[component as usize];
                if *chosen == NO_PARTNER || edge(slot) < edge(*chosen) {
                    *chosen = slot;
                }
            }
        }
        let mut sets = DisjointSets::new(chosen.len());
        for slot in chosen.into_iter().filter(|&slot| slot != NO_PARTNER) {
            let [a, b] = [slot, exits[slot].partner].map(|end| Vertex(self.components[end]));
            if sets.join(a, b) {
                forest.push(edge(slot));
            }
        }
        sets
    }
}

/// One point's search for its first edge out of its component.
struct Probe<'a, const AXES: usize> {
    round: &'a BoruvkaRound<'a, AXES>,
    slot: Vertex,
    location: Location,
    component: u32,
    best: Edge,
    partner: Vertex,
    square_reach: f64,
}

impl<'a, const AXES: usize> Probe<'a, AXES> {
    #[inline]
    fn new(round: &'a BoruvkaRound<'a, AXES>, slot: Vertex) -> Self {
        let (component, points) = (round.components[slot], &round.index.by_slot);
        let best = Edge { weight: round.lightest(component), ..Edge::LAST };
        let (location, square_reach) = (points.locations()[slot], points.square_reach(best.weight));
        Self { round, slot, location, component, best, partner: NO_PARTNER, square_reach }
    }

    /// Tells the component of the best edge so far.
    #[inline]
    fn publish(&self) {
        let lightest = &self.round.lightest[self.component as usize];
        if self.partner != NO_PARTNER && self.best.weight < lightest.load(Relaxed) {
            lightest.store(self.best.weight, Relaxed);
        }
    }

    /// Gives up on anything heavier than what the component has found since.
    #[inline]
    fn catch_up(&mut self) {
        let weight = self.round.lightest(self.component);
        if weight < self.best.weight {
            (self.best, self.partner) = (Edge { weight, ..Edge::LAST }, NO_PARTNER);
            self.square_reach = self.round.index.by_slot.square_reach(weight);
        }
    }

    #[inline]
    fn square_gap_to(&self, node: usize) -> f64 {
        square_gap::<AXES>(&[self.location; 2], &self.round.index.nodes[node].bounds)
    }

    #[inline]
    fn try_to_enter(&mut self, at: usize, square_gap: f64) {
        if (square_gap <= self.square_reach) & (self.round.node_components[at] != self.component) {
            self.descend(at);
        }
    }

    fn descend(&mut self, at: usize) {
        let index = self.round.index;
        let Some(children) = index.children(at) else { return self.scan(at) };
        let gaps = [self.square_gap_to(children[0]), self.square_gap_to(children[1])];
        let mut nearer = usize::from(gaps[1] < gaps[0]);
        if index.nodes[at].slots.len() >= CROWD && gaps[1 - nearer] <= self.square_reach {
            if self.least_edge(at) > self.best {
                return;
            }
            nearer = usize::from(self.least_edge(children[1]) < self.least_edge(children[0]));
        }
        self.try_to_enter(children[nearer], gaps[nearer]);
        self.try_to_enter(children[1 - nearer], gaps[1 - nearer]);
    }

    fn least_edge(&self, at: usize) -> Edge {
        let (index, node) = (self.round.index, &self.round.index.nodes[at]);
        let weight = index.by_slot.least_weight_to(self.slot, &node.bounds);
        Edge::new(index.vertex_at[self.slot], node.first_vertex, weight)
    }

    /// Weighs the nearest stranger first, which leaves few others in reach. The first loop does not branch.
    fn scan(&mut self, leaf: usize) {
        let slots = self.round.index.nodes[leaf].slot_range();
        let locations = &self.round.index.by_slot.locations()[slots.clone()];
        let points = locations.iter().zip(&self.round.components[slots.clone()]);
        // The bits of a square order as it does. The low ones make way for the point's position.
        const POSITION: u64 = LEAF_SIZE as u64 - 1;
        let (origin, own) = (self.location, self.component);
        let keys = points.zip(0..).map(|((&location, &component), at)| {
            let square = square_distance::<AXES>(origin, location).to_bits();
            square & !POSITION | at | u64::from(component == own).wrapping_neg()
        });
        let (nearest, second) =
            keys.clone().fold((u64::MAX, u64::MAX), |(nearest, second), key| {
                (nearest.min(key), second.min(nearest.max(key)))
            });
        let is_in_reach = |probe: &Self, key| key <= probe.square_reach.to_bits() | POSITION;
        if is_in_reach(self, nearest) {
            self.weigh(Vertex::new(slots.start + (nearest & POSITION) as usize));
            if is_in_reach(self, second) {
                for key in keys {
                    if key != nearest && is_in_reach(self, key) {
                        self.weigh(Vertex::new(slots.start + (key & POSITION) as usize));
                    }
                }
            }
        }
    }

    #[inline]
    fn weigh(&mut self, other: Vertex) {
        let index = self.round.index;
        if let Some(edge) = index.edge_between_slots(self.slot, other)
            && edge < self.best
        {
            (self.best, self.partner) = (edge, other);
            self.square_reach = index.by_slot.square_reach(edge.weight);
        }
    }
}

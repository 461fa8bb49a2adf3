//! Lin–Kernighan for limit 2, where a tree is a path.
//!
//! Each step of a chain is a 3-exchange, so moving a stretch elsewhere (Or-opt) is one step.
//! The nodes are named as in the literature: (t1,t2), (t3,t4) and (t5,t6) go out; (t2,t3) and
//! (t4,t5) come in; (t6,t1) closes the ring, and is the next step's first edge out.

mod costs;
mod ring;
mod rotations;

use std::sync::Arc;

use costs::Costs;
use fastrand::Rng;
use ring::{Ring, RingNode};
use rotations::{PATIENCE, Rotation, Route, Router};

use super::guide::Guide;
use super::moves::Moves;
use crate::graph::{Edge, Forest, Vertex, vertices};
use crate::solve::cost::Cost;
use crate::solve::problem::Problem;

const LONGEST_CHAIN: usize = 15;
/// So many rotations count for as much as the typical spread of costs, in a short search and in a
/// long one. The many short routes must be cheap; the few long ones must be quick to find.
const TOLLS_PER_SPREAD: [i64; 2] = [64, 2];
/// In a kick, each rotation counts for a random amount up to so many spreads.
const RANDOM_TOLL: i64 = 4;
/// A kick's cuts are at most this many candidate edges apart.
const LONGEST_WALK: usize = 50;

pub struct PathMoves<'a> {
    problem: &'a Problem<'a>,
    guide: Arc<Guide>,
    costs: Costs<'a>,
    ring: Ring,
    router: Router,
    /// The reversals made, as the arguments that undo them.
    log: Vec<[RingNode; 3]>,
    /// The steps of the chain so far.
    chain: Vec<ThreeOpt>,
    looked_at: u64,
}

#[derive(Clone, Copy)]
struct ThreeOpt {
    /// t2 to t6. A 2-exchange repeats t3 and t4 as t5 and t6.
    nodes: [RingNode; 5],
    shape: Reconnection,
    /// The chain's gain before the closing edge is paid for.
    open_gain: Cost,
}

#[derive(Clone, Copy, PartialEq)]
enum Reconnection {
    TwoExchange,
    TwoExchangeTwice,
    /// The stretches t2..t5 and t6..t3 change places.
    Swapped,
    /// The stretches t2..t6 and t5..t3 are each reversed where they are.
    Turned,
}

impl<'a> PathMoves<'a> {
    pub fn new(problem: &'a Problem<'a>, guide: Arc<Guide>, path: &[Edge]) -> Self {
        let count = problem.vertex_count();
        let forest = Forest::new(count, path);
        let mut order = Vec::from_iter(vertices(count).find(|&vertex| forest.degree(vertex) == 1));
        for index in 0..count - 1 {
            let (vertex, previous) = (order[index], order[index.saturating_sub(1)]);
            let neighbours = forest.edges_at(vertex).iter().map(|edge| edge.other(vertex));
            order.extend(neighbours.filter(|&next| next != previous));
        }
        let costs = Costs::new(problem, &guide, order, path);
        let ring = Ring::new((0..=costs.depot()).collect());
        Self {
            problem,
            guide,
            costs,
            ring,
            router: Router::default(),
            log: Vec::new(),
            chain: Vec::new(),
            looked_at: 0,
        }
    }

    /// Reverses the stretch from `first` to `last`; `outer` is the other neighbour of `first`.
    fn reverse(&mut self, outer: RingNode, first: RingNode, last: RingNode) {
        self.reverse_unlogged([outer, first, last]);
        self.log.push([outer, last, first]);
    }

    fn reverse_unlogged(&mut self, [outer, first, last]: [RingNode; 3]) {
        if self.ring.step(outer, true) == first {
            self.ring.reverse(first, last);
        } else {
            self.ring.reverse(last, first);
        }
    }

    fn roll_back(&mut self, mark: usize) {
        while let Some(reversal) = self.log.get(mark..).and_then(|rest| rest.last().copied()) {
            self.reverse_unlogged(reversal);
            self.log.pop();
        }
    }

    fn was_added(&self, a: RingNode, b: RingNode) -> bool {
        let is_pair = |x: RingNode, y: RingNode| (x, y) == (a, b) || (y, x) == (a, b);
        self.chain
            .iter()
            .any(|&ThreeOpt { nodes: [t2, t3, t4, t5, _], .. }| is_pair(t2, t3) || is_pair(t4, t5))
    }

    /// The first step that closes with a gain, and that gain; or else the most promising step.
    fn best_step(&mut self, t1: RingNode, t2: RingNode, gain: Cost) -> Option<(ThreeOpt, Cost)> {
        let (ring, costs) = (&self.ring, &self.costs);
        let forward = ring.step(t1, true) == t2;
        let is_between =
            |a, b, c| if forward { ring.is_between(a, b, c) } else { ring.is_between(c, b, a) };
        let (mut best, after_t2) = (None::<ThreeOpt>, ring.step(t2, forward));
        for &(t3, cost) in costs.neighbours(t2).iter().take_while(|&&(_, cost)| cost < gain) {
            if t3 == t1 || t3 == after_t2 {
                continue;
            }
            for closes in [true, false] {
                let t4 = ring.step(t3, forward != closes);
                let gain = gain - cost + costs.between(t3, t4);
                self.looked_at += 1;
                if closes && gain > costs.between(t4, t1) {
                    let step = ThreeOpt {
                        nodes: [t2, t3, t4, t3, t4],
                        shape: Reconnection::TwoExchange,
                        open_gain: gain,
                    };
                    return Some((step, gain - costs.between(t4, t1)));
                }
                let beyond_t4 = ring.step(t4, forward != closes);
                for &(t5, cost) in costs.neighbours(t4).iter().take_while(|&&(_, cost)| cost < gain)
                {
                    if t5 == t3 || t5 == beyond_t4 || t5 == t1 {
                        continue;
                    }
                    self.looked_at += 1;
                    let ways = match (closes, is_between(t2, t5, t3)) {
                        (true, is_inside) => {
                            [Some((Reconnection::TwoExchangeTwice, is_inside)), None]
                        }
                        (false, true) => [
                            Some((Reconnection::Swapped, true)),
                            (t5 != t2).then_some((Reconnection::Turned, false)),
                        ],
                        (false, false) => continue,
                    };
                    for (shape, is_ahead) in ways.into_iter().flatten() {
                        let t6 = ring.step(t5, forward == is_ahead);
                        let open_gain = gain - cost + costs.between(t5, t6);
                        let step = ThreeOpt { nodes: [t2, t3, t4, t5, t6], shape, open_gain };
                        let closed_gain = open_gain - costs.between(t6, t1);
                        if closed_gain > Cost::ZERO {
                            return Some((step, closed_gain));
                        }
                        let is_best = best.is_none_or(|best| open_gain > best.open_gain);
                        let can_go_on = || {
                            costs.neighbours(t6).first().is_some_and(|&(_, cost)| cost < open_gain)
                        };
                        if is_best
                            && can_go_on()
                            && !self.was_added(t5, t6)
                            && !self.was_added(t3, t4)
                        {
                            best = Some(step);
                        }
                    }
                }
            }
        }
        best.map(|step| (step, Cost::ZERO))
    }

    fn apply(&mut self, t1: RingNode, step: ThreeOpt) {
        let [t2, t3, t4, t5, t6] = step.nodes;
        match step.shape {
            Reconnection::TwoExchange => self.reverse(t1, t2, t4),
            Reconnection::TwoExchangeTwice => {
                self.reverse(t1, t2, t4);
                self.reverse(t1, t4, t6);
            }
            Reconnection::Swapped => {
                self.reverse(t1, t2, t3);
                self.reverse(t1, t3, t6);
                self.reverse(t3, t5, t2);
            }
            Reconnection::Turned => {
                self.reverse(t1, t2, t6);
                self.reverse(t2, t5, t3);
            }
        }
        self.chain.push(step);
    }

    /// The ends of a stand-in at `vertex`, that one last.
    fn stand_in_at(&self, vertex: Vertex) -> Option<[RingNode; 2]> {
        let tip = self.costs.node(vertex);
        let beside = [true, false].map(|forward| self.ring.step(tip, forward));
        Some([beside.into_iter().find(|&other| self.costs.is_missing(tip, other))?, tip])
    }

    fn route_from(
        &mut self,
        ends: [RingNode; 2],
        effort: usize,
        may_turn: impl Fn(RingNode) -> bool,
        toll: impl FnMut() -> Cost,
    ) -> Route {
        let route = self.router.search((&self.ring, &self.costs), ends, effort, may_turn, toll);
        self.looked_at += route.looked_at;
        route
    }

    /// Turns round the stretch from `pivot` to the next stand-in, which costs nothing, and joins
    /// `tip` to it. False, with no change, if the stretch is the tip's own.
    fn turn_and_join(&mut self, [fixed, tip]: [RingNode; 2], pivot: RingNode) -> bool {
        let forward = self.ring.step(tip, true) == fixed;
        let (behind, mut last) = (self.ring.step(pivot, !forward), pivot);
        while !self.costs.is_missing(last, self.ring.step(last, forward)) {
            last = self.ring.step(last, forward);
            self.looked_at += 1;
        }
        let beyond = self.ring.step(last, forward);
        if last != tip {
            self.reverse(behind, pivot, last);
            self.reverse(fixed, tip, beyond);
        }
        last != tip
    }

    fn rotate(&mut self, ends: [RingNode; 2], route: &Route, touched: &mut Vec<Vertex>) -> Cost {
        let ([fixed, mut tip], mut gain) = (ends, 0);
        for &Rotation { pivot, tip: next, .. } in &route.rotations {
            let cost = |a, b| i128::from(self.costs.between(a, b));
            gain += cost(fixed, tip) + cost(pivot, next) - cost(tip, pivot) - cost(next, fixed);
            self.reverse(fixed, tip, next);
            let nodes = [tip, pivot, next, fixed];
            touched.extend(nodes.into_iter().filter_map(|node| self.costs.vertex(node)));
            tip = next;
        }
        Cost::saturating(gain)
    }

    /// Follows the chain that starts by taking (t1,t2) out. It stays only if it gains.
    fn follow(&mut self, t1: RingNode, mut t2: RingNode) -> Cost {
        let (mark, mut gain) = (self.log.len(), self.costs.between(t1, t2));
        self.chain.clear();

        while let Some((step, closed_gain)) = self.best_step(t1, t2, gain) {
            if closed_gain > Cost::ZERO {
                self.apply(t1, step);
                return closed_gain;
            }
            if self.chain.len() == LONGEST_CHAIN {
                break;
            }
            self.apply(t1, step);
            (t2, gain) = (step.nodes[4], step.open_gain);
        }
        self.roll_back(mark);
        Cost::ZERO
    }
}

impl Moves for PathMoves<'_> {
    fn improve_at(&mut self, vertex: Vertex, touched: &mut Vec<Vertex>) -> Cost {
        let t2 = self.costs.node(vertex);
        for t1 in [true, false].map(|forward| self.ring.step(t2, forward)) {
            let gain = self.follow(t1, t2);
            if gain > Cost::ZERO {
                let nodes = self.chain.iter().flat_map(|step| step.nodes).chain([t1]);
                touched.extend(nodes.filter_map(|node| self.costs.vertex(node)));
                return gain;
            }
        }
        Cost::ZERO
    }

    fn mend_at(&mut self, vertex: Vertex, effort: usize, touched: &mut Vec<Vertex>) {
        let Some(ends) = self.stand_in_at(vertex) else { return };
        let toll = self.costs.typical_spread / TOLLS_PER_SPREAD[usize::from(effort > PATIENCE)];
        let mut failed = Vec::new();
        loop {
            let route = self.route_from(ends, effort, |end| !failed.contains(&end), || toll);
            let mark = self.log.len();
            let Some(pivot) = route.facing_away else {
                if route.is_complete {
                    self.rotate(ends, &route, touched);
                }
                return;
            };
            self.rotate(ends, &route, touched);
            let tip = route.rotations.last().map_or(ends[1], |last| last.tip);
            if self.turn_and_join([ends[0], tip], pivot) {
                return touched.extend(self.costs.vertex(pivot));
            }
            self.roll_back(mark);
            failed.push(pivot);
        }
    }

    /// At a stand-in, random rotations. Elsewhere a double bridge: four cuts near each other,
    /// rejoined in a way that no chain can undo.
    fn kick(&mut self, vertex: Vertex, rng: &mut Rng, touched: &mut Vec<Vertex>) -> Cost {
        if let Some(ends) = self.stand_in_at(vertex) {
            let effort = 2 << rng.u32(..=self.problem.vertex_count().ilog2());
            let tolls = 0..=(self.costs.typical_spread * RANDOM_TOLL).0;
            let route = self.route_from(ends, effort, |_| false, || Cost(rng.i64(tolls.clone())));
            if route.is_complete || rng.bool() {
                return self.rotate(ends, &route, touched);
            }
        }
        self.looked_at += 20;
        let mut cuts = [self.costs.node(vertex); 4];
        for cut in &mut cuts[1..] {
            let steps = rng.usize(1..=LONGEST_WALK);
            *cut = self.costs.node(self.guide.wander(vertex, steps, rng));
        }
        // The ends of the path can jump anywhere, which no walk would find.
        if rng.usize(..self.problem.vertex_count()) < 20 && rng.bool() {
            cuts[3] = self.costs.depot();
        }
        cuts.sort_unstable_by_key(|&node| self.ring.key(node));
        let after = cuts.map(|node| self.ring.step(node, true));
        let is_barred = |index: usize| {
            cuts[index] == cuts[(index + 1) % 4] || self.costs.is_pinned(cuts[index], after[index])
        };
        if (0..4).any(is_barred) {
            return Cost::ZERO;
        }
        let ([a, b, c, d], [after_a, after_b, after_c, _]) = (cuts, after);
        self.reverse(a, after_a, d);
        self.reverse(a, d, after_c);
        self.reverse(d, c, after_b);
        self.reverse(c, b, after_a);
        touched.extend(cuts.into_iter().chain(after).filter_map(|node| self.costs.vertex(node)));
        let cost = |from: usize, to: usize| self.costs.between(cuts[from], after[to % 4]);
        (0..4).map(|index| cost(index, index) - cost(index, index + 2)).sum()
    }

    fn conclude(&mut self, keep: bool) {
        if keep { self.log.clear() } else { self.roll_back(0) }
    }

    fn edges(&self) -> Vec<Edge> {
        let mut nodes = self.ring.to_vec();
        nodes.push(nodes[0]);
        let edge = |pair: &[RingNode]| self.costs.edge(pair[0], pair[1]);
        nodes.windows(2).filter_map(edge).collect()
    }

    fn work(&self) -> u64 {
        25 * self.looked_at + self.ring.moved
    }
}

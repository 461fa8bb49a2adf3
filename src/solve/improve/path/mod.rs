//! Lin–Kernighan for limit 2, where a tree is a path.
//!
//! Each link of a chain is a 3-exchange, so moving a stretch elsewhere (Or-opt) is one link.
//! The nodes are named as in the literature: (t1,t2), (t3,t4) and (t5,t6) go out; (t2,t3) and
//! (t4,t5) come in; (t6,t1) closes the ring, and is the next link's first edge out.

mod costs;
mod ring;

use std::sync::Arc;

use costs::Costs;
use fastrand::Rng;
use ring::{Node, Ring};

use super::guide::Guide;
use super::search::Moves;
use crate::graph::{Edge, Forest, Vertex, vertices};
use crate::solve::problem::{Cost, Problem};

const LONGEST_CHAIN: usize = 15;
/// A rotation picks among this many of a vertex's lightest edges.
const MOST_PIVOTS: usize = 16;
/// A kick's cuts are at most this many candidate edges apart.
const LONGEST_WALK: usize = 50;

pub struct PathMoves<'a> {
    problem: &'a Problem<'a>,
    guide: Arc<Guide>,
    costs: Costs<'a>,
    ring: Ring,
    /// The reversals made, as the arguments that undo them.
    log: Vec<[Node; 3]>,
    /// The links of the chain so far.
    chain: Vec<Link>,
    looked_at: u64,
}

#[derive(Clone, Copy)]
struct Link {
    /// t2 to t6. A 2-exchange repeats t3 and t4 as t5 and t6.
    nodes: [Node; 5],
    shape: Shape,
    /// The chain's gain before the closing edge is paid for.
    open_gain: Cost,
}

#[derive(Clone, Copy, PartialEq)]
enum Shape {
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
        Self { problem, guide, costs, ring, log: Vec::new(), chain: Vec::new(), looked_at: 0 }
    }

    /// Reverses the stretch from `first` to `last`; `outer` is the other neighbour of `first`.
    fn reverse(&mut self, outer: Node, first: Node, last: Node) {
        self.reverse_unlogged([outer, first, last]);
        self.log.push([outer, last, first]);
    }

    fn reverse_unlogged(&mut self, [outer, first, last]: [Node; 3]) {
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

    fn was_added(&self, a: Node, b: Node) -> bool {
        let is_pair = |x: Node, y: Node| (x, y) == (a, b) || (y, x) == (a, b);
        self.chain
            .iter()
            .any(|&Link { nodes: [t2, t3, t4, t5, _], .. }| is_pair(t2, t3) || is_pair(t4, t5))
    }

    /// The first link that closes with a gain, and that gain; or else the most promising link.
    fn best_link(&mut self, t1: Node, t2: Node, gain: Cost) -> Option<(Link, Cost)> {
        let (ring, costs) = (&self.ring, &self.costs);
        let forward = ring.step(t1, true) == t2;
        let is_between =
            |a, b, c| if forward { ring.is_between(a, b, c) } else { ring.is_between(c, b, a) };
        let (mut best, after_t2) = (None::<Link>, ring.step(t2, forward));
        for &(t3, cost) in costs.neighbours(t2).iter().take_while(|&&(_, cost)| cost < gain) {
            if t3 == t1 || t3 == after_t2 {
                continue;
            }
            for closes in [true, false] {
                let t4 = ring.step(t3, forward != closes);
                let gain = gain - cost + costs.between(t3, t4);
                self.looked_at += 1;
                if closes && gain > costs.between(t4, t1) {
                    let link = Link {
                        nodes: [t2, t3, t4, t3, t4],
                        shape: Shape::TwoExchange,
                        open_gain: gain,
                    };
                    return Some((link, gain - costs.between(t4, t1)));
                }
                let beyond_t4 = ring.step(t4, forward != closes);
                for &(t5, cost) in costs.neighbours(t4).iter().take_while(|&&(_, cost)| cost < gain)
                {
                    if t5 == t3 || t5 == beyond_t4 || t5 == t1 {
                        continue;
                    }
                    self.looked_at += 1;
                    let ways = match (closes, is_between(t2, t5, t3)) {
                        (true, is_inside) => [Some((Shape::TwoExchangeTwice, is_inside)), None],
                        (false, true) => [
                            Some((Shape::Swapped, true)),
                            (t5 != t2).then_some((Shape::Turned, false)),
                        ],
                        (false, false) => continue,
                    };
                    for (shape, is_ahead) in ways.into_iter().flatten() {
                        let t6 = ring.step(t5, forward == is_ahead);
                        let open_gain = gain - cost + costs.between(t5, t6);
                        let link = Link { nodes: [t2, t3, t4, t5, t6], shape, open_gain };
                        let closed_gain = open_gain - costs.between(t6, t1);
                        if closed_gain > 0 {
                            return Some((link, closed_gain));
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
                            best = Some(link);
                        }
                    }
                }
            }
        }
        best.map(|link| (link, 0))
    }

    fn apply(&mut self, t1: Node, link: Link) {
        let [t2, t3, t4, t5, t6] = link.nodes;
        match link.shape {
            Shape::TwoExchange => self.reverse(t1, t2, t4),
            Shape::TwoExchangeTwice => {
                self.reverse(t1, t2, t4);
                self.reverse(t1, t4, t6);
            }
            Shape::Swapped => {
                self.reverse(t1, t2, t3);
                self.reverse(t1, t3, t6);
                self.reverse(t3, t5, t2);
            }
            Shape::Turned => {
                self.reverse(t1, t2, t6);
                self.reverse(t2, t5, t3);
            }
        }
        self.chain.push(link);
    }

    /// Pósa's rotations: moves the stand-in at `tip`, if it has one, about at random by 2-exchanges
    /// that bring in real edges, until it can be dropped. Changes nothing if that takes too long.
    fn rotate_away(
        &mut self,
        mut tip: Node,
        rng: &mut Rng,
        touched: &mut Vec<Vertex>,
    ) -> Option<Cost> {
        let mut other = [true, false]
            .map(|forward| self.ring.step(tip, forward))
            .into_iter()
            .find(|&other| self.is_missing(tip, other))?;
        let (problem, mark, noted, mut gain) =
            (self.problem, self.log.len(), touched.len(), 0_i128);
        for _ in 0..problem.vertex_count() {
            if rng.bool() {
                (tip, other) = (other, tip);
            }
            self.looked_at += 10;
            let vertex = self.costs.vertex(tip)?;
            let pivot = self
                .costs
                .node(rng.choice(problem.graph.nearest(vertex, MOST_PIVOTS))?.other(vertex));
            let beside = self.ring.step(pivot, self.ring.step(tip, true) == other);
            if beside == tip || self.costs.is_pinned(pivot, beside) {
                continue;
            }
            let cost = |a, b| i128::from(self.costs.between(a, b));
            gain += cost(other, tip) + cost(pivot, beside) - cost(tip, pivot) - cost(beside, other);
            let is_gone = !self.is_missing(beside, other) || self.is_missing(pivot, beside);
            self.reverse(other, tip, beside);
            touched.extend(
                [tip, pivot, beside, other].into_iter().filter_map(|node| self.costs.vertex(node)),
            );
            if is_gone {
                return Some(gain.clamp(Cost::MIN.into(), Cost::MAX.into()) as Cost);
            }
            tip = beside;
        }
        self.roll_back(mark);
        touched.truncate(noted);
        None
    }

    fn is_missing(&self, a: Node, b: Node) -> bool {
        let ends = self.costs.vertex(a).zip(self.costs.vertex(b));
        ends.is_some_and(|(a, b)| self.problem.graph.edge(a, b).is_none())
    }

    /// Follows the chain that starts by taking (t1,t2) out. It stays only if it gains.
    fn follow(&mut self, t1: Node, mut t2: Node) -> Cost {
        let (mark, mut gain) = (self.log.len(), self.costs.between(t1, t2));
        self.chain.clear();

        while let Some((link, closed_gain)) = self.best_link(t1, t2, gain) {
            if closed_gain > 0 {
                self.apply(t1, link);
                return closed_gain;
            }
            if self.chain.len() == LONGEST_CHAIN {
                break;
            }
            self.apply(t1, link);
            (t2, gain) = (link.nodes[4], link.open_gain);
        }
        self.roll_back(mark);
        0
    }
}

impl Moves for PathMoves<'_> {
    fn improve_at(&mut self, vertex: Vertex, touched: &mut Vec<Vertex>) -> Cost {
        let t2 = self.costs.node(vertex);
        for t1 in [true, false].map(|forward| self.ring.step(t2, forward)) {
            let gain = self.follow(t1, t2);
            if gain > 0 {
                let nodes = self.chain.iter().flat_map(|link| link.nodes).chain([t1]);
                touched.extend(nodes.filter_map(|node| self.costs.vertex(node)));
                return gain;
            }
        }
        0
    }

    /// A double bridge: four cuts near each other, rejoined in a way that no chain can undo.
    fn kick(&mut self, vertex: Vertex, rng: &mut Rng, touched: &mut Vec<Vertex>) -> Cost {
        if let Some(gain) = self.rotate_away(self.costs.node(vertex), rng, touched) {
            return gain;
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
        cuts.sort_unstable_by_key(|&node| self.ring.place(node));
        let after = cuts.map(|node| self.ring.step(node, true));
        let is_barred = |index: usize| {
            cuts[index] == cuts[(index + 1) % 4] || self.costs.is_pinned(cuts[index], after[index])
        };
        if (0..4).any(is_barred) {
            return 0;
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
        let edge = |pair: &[Node]| {
            Some(self.problem.edge(self.costs.vertex(pair[0])?, self.costs.vertex(pair[1])?))
        };
        nodes.windows(2).filter_map(edge).collect()
    }

    fn work(&self) -> u64 {
        25 * self.looked_at + self.ring.moved
    }
}

//! A path seen as a round trip: one extra node, the *depot*, joins its two ends.

use smallvec::SmallVec;

use super::ring::RingNode;
use crate::graph::{Edge, Points, Vertex, Weight};
use crate::solve::cost::Cost;
use crate::solve::improve::guide::Guide;
use crate::solve::lists::Lists;
use crate::solve::problem::Problem;

/// Up to this many nodes, every cost is kept in a matrix.
const MATRIX_UP_TO: usize = 320;
/// With up to this many edges at an average vertex, they are all kept by node.
const SPARSE_UP_TO: usize = 32;
/// A rotation picks among this many of a vertex's lightest edges.
const MOST_PIVOTS: usize = 16;
/// The cost of a required edge, and from the depot to a vertex of cap 1: so low that no move gives
/// that edge up.
pub const PINNED: Cost = Cost(-64 * Cost::DEAREST.0);

/// Penalised costs between nodes. Every round trip pays the same penalties, so gains are true.
///
/// Nodes are numbered along the starting path, which keeps neighbours near in memory.
pub struct Costs<'a> {
    problem: &'a Problem<'a>,
    vertices: Vec<Vertex>,
    nodes: Vec<RingNode>,
    penalties: Vec<Cost>,
    depot_cost: Cost,
    matrix: Vec<Cost>,
    /// By node, for a large point set with no constraints.
    points: Option<Points>,
    /// For a large sparse graph: every edge at each node, in table order.
    edges_at: Option<Lists<(RingNode, Cost)>>,
    neighbours: Lists<(RingNode, Cost)>,
    /// How much dearer a vertex's second candidate tends to be than its first.
    pub typical_spread: Cost,
    /// A cost that nine in ten of the starting path's edges are within.
    pub dear_edge: Cost,
}

impl<'a> Costs<'a> {
    pub fn new(
        problem: &'a Problem<'a>,
        guide: &Guide,
        vertices: Vec<Vertex>,
        path: &[Edge],
    ) -> Self {
        let mut nodes = vec![0; vertices.len()];
        vertices.iter().zip(0..).for_each(|(&vertex, node)| nodes[vertex] = node);
        let penalty = |&vertex: &Vertex| {
            if problem.caps[vertex] == 1 { Cost::ZERO } else { guide.penalties[vertex] }
        };
        let penalties: Vec<_> = vertices.iter().map(penalty).collect();
        let points = problem.graph.unlisted_points();
        let points = points.filter(|_| problem.graph.constraints().is_empty());
        let points = points.map(|points| points.reordered(&vertices));
        let mut costs = Self {
            points,
            problem,
            vertices,
            nodes,
            penalties,
            depot_cost: Cost::ZERO,
            matrix: Vec::new(),
            edges_at: None,
            typical_spread: Cost::STEP,
            dear_edge: Cost::ZERO,
            neighbours: Lists::default(),
        };
        let count = costs.vertices.len();
        if let Some(table) = problem.graph.table()
            && count >= MATRIX_UP_TO
            && 2 * table.len() <= SPARSE_UP_TO * count
        {
            let both_ways = table.iter().flat_map(|&edge| {
                let (a, b) = (costs.node(edge.u), costs.node(edge.v));
                let cost = costs.of_edge(edge, a, b);
                [(a as usize, (b, cost)), (b as usize, (a, cost))]
            });
            costs.edges_at = Some(Lists::grouped(count, both_ways));
        }
        // Any constant gives the same optimum. With this one, only the dearest edges try the depot.
        let real = path.iter().filter(|&&edge| !problem.is_stand_in(edge));
        let real = real.filter(|&&edge| !problem.graph.is_required(edge));
        let mut in_path: Vec<_> =
            real.map(|edge| costs.between(costs.node(edge.u), costs.node(edge.v))).collect();
        in_path.sort_unstable();
        costs.depot_cost =
            in_path.get(in_path.len().saturating_sub(4)).copied().unwrap_or(Cost::ZERO);
        costs.dear_edge = in_path.get(in_path.len() * 9 / 10).copied().unwrap_or(Cost::ZERO);
        let depot = costs.depot();
        if costs.vertices.len() < MATRIX_UP_TO {
            let pairs = (0..=depot).flat_map(|a| (0..=depot).map(move |b| (a, b)));
            costs.matrix = pairs
                .map(|(a, b)| if a == b { Cost::ZERO } else { costs.computed(a, b) })
                .collect();
        }
        let list = |node: RingNode| {
            let listed =
                costs.vertices.get(node as usize).map_or(&[][..], |&v| guide.neighbours(v));
            let others = listed
                .iter()
                .map(|to| costs.node(to.vertex))
                .chain((node != depot).then_some(depot));
            let mut list: SmallVec<[_; 16]> =
                others.map(|other| (other, costs.between(node, other))).collect();
            list.retain(|&mut (_, cost)| cost != PINNED);
            list.sort_by_key(|&(_, cost)| cost);
            list
        };
        costs.neighbours = (0..=depot).map(list).collect();
        let spread = |node| match costs.neighbours(node) {
            [(_, first), (_, second), ..] => *second - *first,
            _ => Cost::ZERO,
        };
        let mut spreads: Vec<_> = (0..depot).step_by(1 + count / 1000).map(spread).collect();
        spreads.sort_unstable();
        costs.typical_spread =
            spreads[spreads.len() / 2].clamp(problem.resolution.unit(), Cost::DEAREST);
        costs
    }

    pub fn depot(&self) -> RingNode {
        self.vertices.len() as RingNode
    }

    pub fn node(&self, vertex: Vertex) -> RingNode {
        self.nodes[vertex]
    }

    /// `None` for the depot.
    pub fn vertex(&self, node: RingNode) -> Option<Vertex> {
        self.vertices.get(node as usize).copied()
    }

    pub fn is_pinned(&self, a: RingNode, b: RingNode) -> bool {
        self.between(a, b) == PINNED
    }

    /// The edge or stand-in between two nodes; `None` at the depot.
    pub fn edge(&self, a: RingNode, b: RingNode) -> Option<Edge> {
        let (u, v) = (self.vertex(a)?, self.vertex(b)?);
        Some(match self.between(a, b) {
            PINNED => self.problem.edge(u, v),
            cost => Edge::new(u, v, (cost - self.of_weight(0, a, b)) / self.problem.resolution),
        })
    }

    /// Whether only a stand-in joins two nodes.
    pub fn is_missing(&self, a: RingNode, b: RingNode) -> bool {
        self.is_stand_in(a, b, self.between(a, b))
    }

    /// As [`Self::is_missing`], given the cost between them.
    pub fn is_stand_in(&self, a: RingNode, b: RingNode, cost: Cost) -> bool {
        a.max(b) != self.depot() && cost == self.of_weight(self.problem.stand_in, a, b)
    }

    /// The nodes that a rotation may join to `tip`, and at what cost.
    pub fn pivots(&self, tip: RingNode) -> SmallVec<[(RingNode, Cost); 20]> {
        let mut pivots: SmallVec<_> = match (&self.edges_at, self.vertex(tip)) {
            (_, None) => return SmallVec::new(),
            (Some(lists), _) => lists[tip as usize].iter().copied().take(MOST_PIVOTS).collect(),
            (None, Some(vertex)) => {
                let edges = self.problem.graph.nearest(vertex, MOST_PIVOTS).into_iter();
                let nodes = edges.map(|edge| self.node(edge.other(vertex)));
                nodes.map(|node| (node, self.between(tip, node))).collect()
            }
        };
        pivots.push((self.depot(), self.between(tip, self.depot())));
        pivots.retain(|&mut (_, cost)| cost != PINNED);
        pivots
    }

    /// The candidates at `node`, cheapest first.
    pub fn neighbours(&self, node: RingNode) -> &[(RingNode, Cost)] {
        &self.neighbours[node as usize]
    }

    #[inline]
    pub fn between(&self, a: RingNode, b: RingNode) -> Cost {
        match self.matrix.get(a as usize * (self.vertices.len() + 1) + b as usize) {
            Some(&cost) => cost,
            None => self.computed(a, b),
        }
    }

    fn computed(&self, a: RingNode, b: RingNode) -> Cost {
        let (low, high) = (Vertex(a.min(b)), Vertex(a.max(b)));
        if high.0 == self.depot() {
            let is_leaf = self.problem.caps[self.vertices[low]] == 1;
            return if is_leaf { PINNED } else { self.depot_cost + self.penalties[low] };
        }
        if let Some(points) = &self.points {
            return self.of_weight(points.weight(low, high), a, b);
        }
        let Some(lists) = &self.edges_at else {
            return self.of_edge(self.problem.edge(self.vertices[low], self.vertices[high]), a, b);
        };
        let [at_a, at_b] = [&lists[a as usize], &lists[b as usize]];
        let (list, other) =
            if at_a.len() <= SPARSE_UP_TO.max(at_b.len()) { (at_a, b) } else { (at_b, a) };
        let listed = list.iter().find(|&&(node, _)| node == other);
        listed.map_or_else(|| self.of_weight(self.problem.stand_in, a, b), |&(_, cost)| cost)
    }

    fn of_edge(&self, edge: Edge, a: RingNode, b: RingNode) -> Cost {
        if self.problem.graph.is_required(edge) {
            PINNED
        } else {
            self.of_weight(edge.weight, a, b)
        }
    }

    #[inline]
    fn of_weight(&self, weight: Weight, a: RingNode, b: RingNode) -> Cost {
        weight * self.problem.resolution + self.penalties[a as usize] + self.penalties[b as usize]
    }
}

//! A path seen as a round trip: one extra node, the *depot*, joins its two ends.

use super::ring::Node;
use crate::graph::{Edge, Points, Vertex};
use crate::solve::improve::guide::Guide;
use crate::solve::lists::Lists;
use crate::solve::problem::{Cost, DEAREST, Problem};

/// Up to this many nodes, every cost is kept in a matrix.
const MATRIX_UP_TO: usize = 320;
/// The cost of a required edge, and from the depot to a vertex of cap 1: so low that no move gives
/// that edge up.
const PINNED: Cost = -64 * DEAREST;

/// Penalised costs between nodes. Every round trip pays the same penalties, so gains are true.
///
/// Nodes are numbered along the starting path, which keeps neighbours near in memory.
pub struct Costs<'a> {
    problem: &'a Problem<'a>,
    vertices: Vec<Vertex>,
    nodes: Vec<Node>,
    penalties: Vec<Cost>,
    depot_cost: Cost,
    matrix: Vec<Cost>,
    /// By node, for a large point set with no constraints.
    points: Option<Points>,
    neighbours: Lists<(Node, Cost)>,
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
        let penalty =
            |&vertex: &Vertex| if problem.caps[vertex] == 1 { 0 } else { guide.penalties[vertex] };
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
            depot_cost: 0,
            matrix: Vec::new(),
            neighbours: Lists::default(),
        };
        // Any constant gives the same optimum. With this one, only the dearest edges try the depot.
        let real = path.iter().filter(|&&edge| !problem.is_stand_in(edge));
        let real = real.filter(|&&edge| !problem.graph.is_required(edge));
        let mut in_path: Vec<_> =
            real.map(|edge| costs.between(costs.node(edge.u), costs.node(edge.v))).collect();
        in_path.sort_unstable();
        costs.depot_cost = in_path.get(in_path.len().saturating_sub(4)).copied().unwrap_or(0);
        let depot = costs.depot();
        if costs.vertices.len() < MATRIX_UP_TO {
            let pairs = (0..=depot).flat_map(|a| (0..=depot).map(move |b| (a, b)));
            costs.matrix =
                pairs.map(|(a, b)| if a == b { 0 } else { costs.computed(a, b) }).collect();
        }
        let list = |node: Node| {
            let listed =
                costs.vertices.get(node as usize).map_or(&[][..], |&v| guide.neighbours(v));
            let others = listed
                .iter()
                .map(|to| costs.node(to.vertex))
                .chain((node != depot).then_some(depot));
            let mut list: Vec<_> =
                others.map(|other| (other, costs.between(node, other))).collect();
            list.retain(|&(_, cost)| cost != PINNED);
            list.sort_by_key(|&(_, cost)| cost);
            list
        };
        costs.neighbours = (0..=depot).map(list).collect();
        costs
    }

    pub fn depot(&self) -> Node {
        self.vertices.len() as Node
    }

    pub fn node(&self, vertex: Vertex) -> Node {
        self.nodes[vertex]
    }

    /// `None` for the depot.
    pub fn vertex(&self, node: Node) -> Option<Vertex> {
        self.vertices.get(node as usize).copied()
    }

    pub fn is_pinned(&self, a: Node, b: Node) -> bool {
        self.between(a, b) == PINNED
    }

    /// The candidates at `node`, cheapest first.
    pub fn neighbours(&self, node: Node) -> &[(Node, Cost)] {
        &self.neighbours[node as usize]
    }

    #[inline]
    pub fn between(&self, a: Node, b: Node) -> Cost {
        match self.matrix.get(a as usize * (self.vertices.len() + 1) + b as usize) {
            Some(&cost) => cost,
            None => self.computed(a, b),
        }
    }

    fn computed(&self, a: Node, b: Node) -> Cost {
        let (low, high) = (Vertex(a.min(b)), Vertex(a.max(b)));
        if high.0 == self.depot() {
            let is_leaf = self.problem.caps[self.vertices[low]] == 1;
            return if is_leaf { PINNED } else { self.depot_cost + self.penalties[low] };
        }
        let weight = match &self.points {
            Some(points) => points.weight(low, high),
            None => match self.problem.edge(self.vertices[low], self.vertices[high]) {
                edge if self.problem.graph.is_required(edge) => return PINNED,
                edge => edge.weight,
            },
        };
        weight * self.problem.resolution + self.penalties[low] + self.penalties[high]
    }
}

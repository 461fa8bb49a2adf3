//! The facts about a graph and its limits that Improve and Prove both work from.

use super::cost::{Cost, Resolution};
use crate::graph::{
    Edge, Graph, Limits, Vertex, Weight, degrees, greatest_common_divisor, verify_tree,
};

pub struct Problem<'a> {
    pub graph: &'a Graph,
    limits: &'a Limits,
    /// The most tree edges each vertex can have: its limit, or its degree in the graph if less.
    pub caps: Vec<u32>,
    /// No edge is lighter.
    pub lightest: Weight,
    /// No edge is heavier.
    pub heaviest: Weight,
    /// Every weight is a multiple of this, so a bound rounds up to one too.
    pub granule: Weight,
    pub resolution: Resolution,
    /// The weight of a *stand-in*: an edge that the graph lacks, which holds a tree together
    /// until the search replaces it.
    pub stand_in: Weight,
}

impl<'a> Problem<'a> {
    /// The graph is connected and has at least two vertices.
    pub fn new(graph: &'a Graph, limits: &'a Limits) -> Self {
        let caps = graph.vertices().map(|v| limits.cap(v).min(graph.degree(v) as u32)).collect();
        let (lightest, heaviest, granule) = match graph.table() {
            Some(table) => (table[0].weight, table[table.len() - 1].weight, common_divisor(table)),
            None => {
                // By the triangle inequality, with slack for rounding.
                let spokes = graph
                    .vertices()
                    .filter_map(|vertex| graph.unconstrained_edge(Vertex(0), vertex));
                (0, 2 * spokes.map(|edge| edge.weight).max().unwrap_or(0) + 4, 1)
            }
        };
        let magnitude = lightest.abs().max(heaviest.abs()).max(1);
        let resolution = Resolution::for_weights_up_to(magnitude);
        let stand_in =
            (2 * magnitude * graph.vertex_count() as i64 + 1).min(Cost::DEAREST / resolution);
        Self { graph, limits, caps, lightest, heaviest, granule, resolution, stand_in }
    }

    /// The same problem with the penalties of one on more of the same points.
    pub fn with_resolution(self, resolution: Resolution) -> Self {
        Self { resolution, stand_in: self.stand_in.min(Cost::DEAREST / resolution), ..self }
    }

    pub fn vertex_count(&self) -> usize {
        self.caps.len()
    }

    /// Whether every tree within the limits is a path.
    pub fn is_path(&self) -> bool {
        self.caps.iter().all(|&cap| cap <= 2)
    }

    /// The graph's edge between two vertices, or else a stand-in.
    pub fn edge(&self, a: Vertex, b: Vertex) -> Edge {
        self.graph.edge(a, b).unwrap_or(Edge::new(a, b, self.stand_in))
    }

    /// Whether there are enough `edges` for a tree, and none too many at a vertex.
    pub fn keeps_caps(&self, edges: &[Edge]) -> bool {
        edges.len() + 1 == self.vertex_count()
            && degrees(self.vertex_count(), edges.iter().copied())
                .iter()
                .zip(&self.caps)
                .all(|(degree, cap)| degree <= cap)
    }

    pub fn is_stand_in(&self, edge: Edge) -> bool {
        edge.weight == self.stand_in
    }

    /// The weight of `edges`, if they are a tree within the limits with no stand-in.
    pub fn weight_of(&self, edges: &[Edge]) -> Option<Weight> {
        verify_tree(self.graph, self.limits, edges.iter().map(|edge| edge.ends())).ok()
    }

    /// As [`Self::weight_of`], if that is below `cutoff`. Most trees offered are not, and the sum
    /// spares them the verifying.
    pub fn weight_below(&self, edges: &[Edge], cutoff: Weight) -> Option<Weight> {
        let claimed: i128 = edges.iter().map(|edge| i128::from(edge.weight)).sum();
        if claimed >= cutoff.into() {
            return None;
        }
        self.weight_of(edges).filter(|&weight| weight < cutoff)
    }

    pub fn cost(&self, edge: Edge, penalties: &[Cost]) -> Cost {
        edge.weight * self.resolution + penalties[edge.u] + penalties[edge.v]
    }

    /// More than any tree weighs.
    pub fn ceiling(&self) -> Weight {
        self.heaviest * (self.vertex_count() as Weight - 1) + self.granule
    }

    /// The least weight a tree can have if it weighs at least `numerator / denominator`.
    pub fn round_up(&self, numerator: i128, denominator: i128) -> Weight {
        let granule = i128::from(self.granule);
        let rounded = -(-numerator).div_euclid(denominator * granule) * granule;
        let floor = self.lightest * (self.vertex_count() as Weight - 1);
        rounded.clamp(floor.into(), self.ceiling().into()) as Weight
    }
}

fn common_divisor(edges: &[Edge]) -> Weight {
    let mut divisor = 0;
    for edge in edges {
        divisor = greatest_common_divisor(edge.weight.abs(), divisor);
        if divisor == 1 {
            break;
        }
    }
    divisor.max(1)
}

//! What steers a local search: a few promising edges at each vertex, and the penalties.

use crate::graph::{Edge, Edges, Vertex, Weight};
use crate::solve::Control;
use crate::solve::lists::Lists;
use crate::solve::problem::{Cost, Problem};
use crate::solve::relax::Relaxation;
use crate::trace::Stopped;

#[derive(Clone, Copy)]
pub struct Neighbour {
    pub vertex: Vertex,
    pub weight: Weight,
}

pub struct Guide {
    neighbours: Lists<Neighbour>,
    pub penalties: Vec<Cost>,
    /// The MST under the penalties. A tree can only be bettered near where it differs from this.
    ideal: Vec<Edge>,
}

impl Guide {
    /// Each vertex's lightest edges, and those that reach further.
    pub fn by_weight(problem: &Problem, mst: &[Edge], control: &Control) -> Result<Self, Stopped> {
        let (graph, count) = (problem.graph, problem.vertex_count());
        let ends = mst.iter().flat_map(|&edge| edge.ends().map(|end| (end.index(), edge)));
        let in_mst = Lists::grouped(count, ends);
        let nearest = if graph.table().is_some() { 7 } else { 5 };
        Self::listing(problem, vec![0; count], mst, control, |vertex| {
            let mut edges = graph.nearest(vertex, nearest);
            edges.extend(in_mst[vertex.index()].iter().take(8));
            edges
        })
    }

    /// Each vertex's edges of least reduced cost, which predict the optimum far better.
    pub fn by_reduced_cost(
        problem: &Problem,
        relaxation: &Relaxation,
        control: &Control,
    ) -> Result<Self, Stopped> {
        let best = if problem.graph.table().is_some() { 6 } else { 5 };
        Self::listing(problem, relaxation.penalties.clone(), &relaxation.tree, control, |vertex| {
            relaxation.shortlists[vertex.index()]
                .iter()
                .take(best)
                .map(|priced| priced.edge)
                .collect()
        })
    }

    /// Lists the `chosen` edges; in a large point set, also the lightest in each direction.
    fn listing(
        problem: &Problem,
        penalties: Vec<Cost>,
        ideal: &[Edge],
        control: &Control,
        chosen: impl Fn(Vertex) -> Vec<Edge> + Sync,
    ) -> Result<Self, Stopped> {
        let list = |vertex: Vertex, mut edges: Vec<Edge>| {
            edges.sort_unstable_by_key(|&edge| (problem.cost(edge, &penalties), edge));
            edges.dedup();
            edges.into_iter().map(move |edge| Neighbour::over(edge, vertex))
        };
        let neighbours = match problem.graph.edges() {
            Edges::Listed(_) => {
                Lists::by_vertex(&problem.graph.vertices_by_location(), control, |vertex| {
                    list(vertex, chosen(vertex))
                })?
            }
            Edges::Implicit(index) => Lists::by_vertex(index.vertices_in(0), control, |vertex| {
                let mut edges = chosen(vertex);
                edges.extend(index.nearest_by_quadrant(vertex));
                list(vertex, edges)
            })?,
        };
        Ok(Self { neighbours, penalties, ideal: ideal.to_vec() })
    }

    #[cfg(test)]
    pub fn empty(count: usize) -> Self {
        Self {
            neighbours: vec![[]; count].into_iter().collect(),
            penalties: vec![0; count],
            ideal: Vec::new(),
        }
    }

    /// In order of penalised cost.
    pub fn neighbours(&self, vertex: Vertex) -> &[Neighbour] {
        &self.neighbours[vertex.index()]
    }

    /// Every edge listed; one listed at both its ends comes twice.
    pub fn edges(&self) -> impl Iterator<Item = Edge> {
        crate::graph::vertices(self.penalties.len()).flat_map(|v| {
            self.neighbours(v).iter().map(move |to| Edge::new(v, to.vertex, to.weight))
        })
    }

    /// The vertices at which `tree` differs from the ideal one, in the graph's order by place.
    pub fn trouble_spots(&self, problem: &Problem, tree: &[Edge]) -> Vec<Vertex> {
        // A vertex's neighbours in both trees cancel out of the sum.
        let mut differences = vec![0; self.penalties.len()];
        for edge in tree.iter().chain(&self.ideal) {
            for end in edge.ends() {
                differences[end] ^= (edge.other(end).0 + 1).wrapping_mul(0x9e37_79b9);
            }
        }
        problem
            .graph
            .vertices_by_location()
            .into_iter()
            .filter(|&vertex| differences[vertex] != 0)
            .collect()
    }

    /// Where a random walk of `steps` edges from `vertex` ends.
    pub fn wander(&self, vertex: Vertex, steps: usize, rng: &mut fastrand::Rng) -> Vertex {
        (0..steps).fold(vertex, |at, _| rng.choice(self.neighbours(at)).map_or(at, |to| to.vertex))
    }
}

impl Neighbour {
    fn over(edge: Edge, from: Vertex) -> Self {
        Self { vertex: edge.other(from), weight: edge.weight }
    }
}

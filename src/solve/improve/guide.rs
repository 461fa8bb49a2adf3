//! What steers a local search: a few promising edges at each vertex, and the penalties.

use rayon::prelude::*;

use crate::graph::{Edge, Edges, Vertex, Weight};
use crate::solve::Control;
use crate::solve::lists::Lists;
use crate::solve::problem::{Cost, Problem};
use crate::solve::relax::{Relaxation, tune};
use crate::trace::Stopped;

#[derive(Clone, Copy)]
pub struct Neighbour {
    pub vertex: Vertex,
    pub weight: Weight,
}

pub struct Guide {
    neighbours: Lists<Neighbour>,
    pub penalties: Vec<Cost>,
}

impl Guide {
    /// Each vertex's lightest edges and its edges in the MST; for points, also the lightest in each
    /// direction.
    pub fn by_weight(problem: &Problem, mst: &[Edge], control: &Control) -> Result<Self, Stopped> {
        let (graph, count) = (problem.graph, problem.vertex_count());
        let in_mst =
            Lists::grouped(count, mst.iter().flat_map(|&e| e.ends().map(|v| (v.index(), e))));
        let listed = |vertex: Vertex, mut edges: Vec<Edge>| {
            edges.extend(in_mst[vertex.index()].iter().take(8));
            edges.sort_unstable();
            edges.dedup();
            edges.into_iter().map(move |edge| Neighbour::over(edge, vertex))
        };
        let neighbours = match graph.edges() {
            Edges::Listed(_) => graph.vertices().map(|v| listed(v, graph.nearest(v, 7))).collect(),
            Edges::Implicit(index) => {
                let around = |vertex| {
                    control.check()?;
                    let mut edges = graph.nearest(vertex, tune("NEAR", 5.0) as usize);
                    edges.extend(index.nearest_by_quadrant(vertex, tune("QUAD", 1.0) as usize));
                    Ok(listed(vertex, edges))
                };
                let lists = (0..count).into_par_iter().map(Vertex::new).map(around);
                lists.collect::<Result<Vec<_>, _>>()?.into_iter().collect()
            }
        };
        Ok(Self { neighbours, penalties: vec![0; count] })
    }

    /// Each vertex's edges of least reduced cost, which predict the optimum far better.
    pub fn by_reduced_cost(problem: &Problem, relaxation: &Relaxation) -> Self {
        let Relaxation { shortlists, penalties, .. } = relaxation;
        let list = |vertex: Vertex| {
            let best = shortlists[vertex.index()].iter().take(tune("ALPHA", 6.0) as usize);
            let mut edges: Vec<_> = best.map(|priced| priced.edge).collect();
            edges.sort_by_key(|&edge| problem.cost(edge, penalties));
            edges.into_iter().map(move |edge| Neighbour::over(edge, vertex))
        };
        Self {
            neighbours: problem.graph.vertices().map(list).collect(),
            penalties: penalties.clone(),
        }
    }

    #[cfg(test)]
    pub fn empty(count: usize) -> Self {
        Self { neighbours: vec![[]; count].into_iter().collect(), penalties: vec![0; count] }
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

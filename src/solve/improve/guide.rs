//! What steers a local search: a few promising edges at each vertex, and the penalties.

use std::sync::Arc;

use smallvec::SmallVec;

use crate::graph::{Edge, Edges, Vertex, Weight, sort_edges};
use crate::solve::Control;
use crate::solve::cost::Cost;
use crate::solve::lists::Lists;
use crate::solve::problem::Problem;
use crate::solve::relax::{Priced, Relaxation};
use crate::trace::Stopped;

/// How many of a vertex's lightest edges a listed graph starts with.
const LIGHTEST_LISTED: usize = 7;
/// How many edges a large point set lists besides the outward ones.
const FEW: usize = 5;
/// A hub lists no more of its edges in the MST than this.
const MOST_OF_MST: usize = 8;

#[derive(Clone, Copy)]
pub struct Neighbour {
    pub vertex: Vertex,
    pub weight: Weight,
}

pub struct Guide {
    neighbours: Lists<Neighbour>,
    /// In a large point set, the nearest in each direction.
    outward: Arc<Option<Lists<Neighbour>>>,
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
        let of_mst = |vertex: Vertex| in_mst[vertex.index()].iter().copied().take(MOST_OF_MST);
        let Edges::Implicit(index) = graph.edges() else {
            let chosen = |v| graph.nearest(v, LIGHTEST_LISTED).into_iter().chain(of_mst(v));
            return Self::listing(
                problem,
                vec![Cost::ZERO; count],
                mst,
                Arc::default(),
                control,
                chosen,
            );
        };
        let outward = Lists::by_vertex(index.vertices_in(0), control, |vertex| {
            index.nearest_by_quadrant(vertex).map(move |edge| Neighbour::over(edge, vertex))
        })?;
        // A vertex of cap 1 leads nowhere, and finds its own edges.
        let inner = problem.caps.contains(&1).then(|| index.targets(|v| problem.caps[v] > 1));
        let chosen = |v| index.nearest_of(v, FEW, inner.as_ref()).into_iter().chain(of_mst(v));
        Self::listing(
            problem,
            vec![Cost::ZERO; count],
            mst,
            Arc::new(Some(outward)),
            control,
            chosen,
        )
    }

    /// The same with each vertex's edges of least reduced cost, which predict the optimum far better.
    pub fn by_reduced_cost(
        &self,
        problem: &Problem,
        relaxation: &Relaxation,
        shortlists: &Lists<Priced>,
        control: &Control,
    ) -> Result<Self, Stopped> {
        let Relaxation { penalties, tree, .. } = relaxation;
        let best = if self.outward.is_some() { FEW } else { usize::MAX };
        Self::listing(problem, penalties.clone(), tree, Arc::clone(&self.outward), control, |v| {
            shortlists[v.index()].iter().take(best).map(|priced| priced.edge)
        })
    }

    /// Lists the `chosen` edges and the outward ones.
    fn listing<Chosen: Iterator<Item = Edge>>(
        problem: &Problem,
        penalties: Vec<Cost>,
        ideal: &[Edge],
        outward: Arc<Option<Lists<Neighbour>>>,
        control: &Control,
        chosen: impl Fn(Vertex) -> Chosen + Sync,
    ) -> Result<Self, Stopped> {
        let neighbours =
            Lists::by_vertex(&problem.graph.vertices_by_location(), control, |from| {
                let mut list: SmallVec<[_; 16]> =
                    chosen(from).map(|edge| Neighbour::over(edge, from)).collect();
                if let Some(outward) = &*outward {
                    let is_of_use =
                        |to: &&Neighbour| problem.caps[from].max(problem.caps[to.vertex]) > 1;
                    list.extend(outward[from.index()].iter().filter(is_of_use).copied());
                }
                list.sort_unstable_by_key(|to| {
                    (to.weight * problem.resolution + penalties[to.vertex], to.weight, to.vertex)
                });
                list.dedup_by_key(|to| to.vertex);
                list
            })?;
        Ok(Self { neighbours, outward, penalties, ideal: ideal.to_vec() })
    }

    pub fn ideal(&self) -> &[Edge] {
        &self.ideal
    }

    /// Every edge listed, once, in order of penalised cost.
    pub fn edges_by_cost<'a>(&'a self, problem: &'a Problem) -> impl Iterator<Item = Edge> + 'a {
        let priced = |edge| Edge { weight: problem.cost(edge, &self.penalties).0, ..edge };
        let mut edges: Vec<_> = self.edges().map(priced).collect();
        sort_edges(&mut edges);
        edges.dedup();
        edges.into_iter().map(move |Edge { weight: cost, u, v }| {
            let weight = (Cost(cost) - self.penalties[u] - self.penalties[v]) / problem.resolution;
            Edge { weight, u, v }
        })
    }

    #[cfg(test)]
    pub fn empty(count: usize) -> Self {
        Self {
            neighbours: vec![[]; count].into_iter().collect(),
            penalties: vec![Cost::ZERO; count],
            outward: Arc::default(),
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

    /// The vertices at which `tree` differs from the ideal one, in the graph's order by location.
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

//! Keeps only the limits of a few vertices, the *focus*, which shrinks the graph to their size.
//!
//! Whatever edges a tree has at the focus, the best way to finish it is Kruskal's with the others.
//! That always takes the edges that lead to no neighbour of the focus, and never one outside their
//! own minimum spanning forest. Contract the first and drop the second, and the long cycles that
//! tie a large graph together become a few edges. Penalties stand in for the other limits.

use foldhash::HashMap;

use super::exact::RegionSolver;
use super::region::regions;
use crate::certificate::{self, Step};
use crate::graph::{DisjointSets, Edge, Vertex, Weight, degrees, total_weight};
use crate::solve::problem::Problem;

/// Which limits are kept, and what the others are replaced with.
pub struct Focus {
    pub is_kept: Vec<bool>,
    /// Whole weights, and 0 where the limit is kept.
    pub penalties: Vec<Weight>,
}

pub struct Kernel<'a> {
    problem: &'a Problem<'a>,
    focus: &'a Focus,
    /// With penalised weights: the edges at the focus, and the shortcuts.
    edges: Vec<Edge>,
    /// What each of those stands for. A shortcut's ends have moved along `contracted` edges.
    real: HashMap<Edge, Edge>,
    contracted: Vec<Edge>,
}

/// The best that a kernel allows.
pub struct KernelOptimum {
    /// A spanning tree, which may break the limits outside the focus.
    pub tree: Option<Vec<Edge>>,
    pub bound: Weight,
    pub steps: Vec<Step>,
}

impl Focus {
    pub fn penalised(&self, edge: Edge) -> Edge {
        Edge { weight: edge.weight + self.penalties[edge.u] + self.penalties[edge.v], ..edge }
    }

    fn touches(&self, edge: Edge) -> bool {
        self.is_kept[edge.u] || self.is_kept[edge.v]
    }

    pub fn keep(&mut self, vertex: Vertex) {
        (self.is_kept[vertex], self.penalties[vertex]) = (true, 0);
    }

    /// Keeps the limits that `edges` break, and those whose penalty they do not pay in full.
    pub fn mend(&mut self, problem: &Problem, edges: impl Iterator<Item = Edge>) {
        let degrees = degrees(problem.vertex_count(), edges);
        for (vertex, (&degree, &cap)) in
            problem.graph.vertices().zip(degrees.iter().zip(&problem.caps))
        {
            if degree > cap || (degree < cap && self.penalties[vertex] > 0) {
                self.keep(vertex);
            }
        }
    }
}

impl<'a> Kernel<'a> {
    /// `candidates` connect the graph. Those away from the focus are in order of penalised weight.
    pub fn new(problem: &'a Problem<'a>, focus: &'a Focus, candidates: &[Edge]) -> Self {
        let (count, required) = (problem.vertex_count(), problem.graph.required());
        let (mut joined, mut is_needed) = (DisjointSets::of(count, required), vec![false; count]);
        let mut chosen = Vec::new();
        for &edge in candidates.iter().filter(|&&edge| focus.touches(edge)) {
            if !joined.together(edge.u, edge.v) {
                edge.ends().into_iter().for_each(|end| is_needed[joined.find(end)] = true);
                chosen.push((focus.penalised(edge), edge));
            }
        }
        // What has been contracted, and for each such set the vertex that stays, once it has one.
        let (mut sets, mut stays) = (joined.clone(), vec![None; count]);
        let mut contracted = required.to_vec();
        for &edge in candidates.iter().filter(|&&edge| !focus.touches(edge)) {
            if !joined.join(edge.u, edge.v) {
                continue;
            }
            let ends = edge.ends().map(|end| {
                let root = sets.find(end);
                stays[root] = stays[root].or(is_needed[root].then_some(end));
                stays[root]
            });
            if let [Some(a), Some(b)] = ends {
                chosen.push((Edge::new(a, b, focus.penalised(edge).weight), edge));
            } else {
                sets.join(edge.u, edge.v);
                stays[sets.find(edge.u)] = ends[0].or(ends[1]);
                contracted.push(edge);
            }
        }
        let edges = chosen.iter().map(|&(edge, _)| edge).collect();
        Self { problem, focus, edges, real: chosen.into_iter().collect(), contracted }
    }

    /// How many edges of a tree are left to choose.
    pub fn choices(&self) -> usize {
        self.problem.vertex_count() - 1 - self.contracted.len()
    }

    /// `None` if no tree keeps even these limits.
    pub fn solve(&self, solver: &RegionSolver) -> Option<KernelOptimum> {
        let (Problem { graph, caps, granule, .. }, focus) = (self.problem, self.focus);
        let taken = degrees(caps.len(), graph.required().iter().copied());
        let room = |v: Vertex| if focus.is_kept[v] { caps[v] - taken[v] } else { u32::MAX };
        let (mut sets, all_tied) =
            (DisjointSets::of(caps.len(), graph.required()), |_| [Vertex(0)].into_iter());
        let whole = regions(&self.edges, &mut sets, all_tied).pop()?;
        let solved = solver.solve(&whole, &Vec::from_iter(graph.vertices().map(room)))?;

        let tree = solved.edges.map(|chosen| {
            chosen.iter().map(|edge| self.real[edge]).chain(self.contracted.clone()).collect()
        });
        let penalised = || graph.vertices().filter(|&v| focus.penalties[v] > 0);
        let paid = degrees(caps.len(), self.contracted.iter().copied());
        let refund = |v: Vertex| focus.penalties[v] * (i64::from(caps[v]) - i64::from(paid[v]));
        let bound =
            solved.bound + total_weight(&self.contracted) - penalised().map(refund).sum::<Weight>();
        let shortcuts = self.edges.iter().filter(|&&edge| !focus.touches(edge));
        let kernel = certificate::Kernel {
            focus: graph.vertices().filter(|&v| focus.is_kept[v]).collect(),
            penalties: penalised().map(|v| (v, focus.penalties[v] / granule)).collect(),
            shortcuts: shortcuts.map(|edge| (edge.ends(), edge.weight / granule)).collect(),
        };
        let steps = [Step::Kernel(kernel)].into_iter().chain(solved.steps).collect();
        Some(KernelOptimum { tree, bound, steps })
    }
}

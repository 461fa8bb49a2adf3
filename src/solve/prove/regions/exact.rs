//! Solves a region as a graph of its own, through the ordinary stages.

use super::region::Region;
use crate::certificate::Step;
use crate::graph::{
    Constraints, Edge, Graph, Labels, Limits, Vertex, Weight, degrees, total_weight,
};

use crate::solve::cost::Cost;
use crate::solve::problem::Problem;
use crate::solve::{Control, Outlets, Run, kruskal, obstacles};
use crate::trace::{Stage, Stopped, SwapKind};

/// Proves a region, given its MST and, if it is worth splitting again, penalties to start from.
pub type Finish<'a> =
    &'a (dyn Fn(&mut Run, &Problem, &[Edge], Option<Vec<Cost>>) -> Result<(), Stopped> + Sync);

/// A region with fewer components is solved as a whole.
const LEAST_TO_SPLIT: usize = 150;
/// The rest is kept for the ordinary rounds, should a region turn out hard.
const SHARE_OF_TIME: f64 = 0.8;

/// What all the regions of one graph are solved with.
pub struct RegionSolver<'a> {
    problem: &'a Problem<'a>,
    penalties: &'a [Cost],
    /// The best tree, in table order.
    best: &'a [Edge],
    is_certified: bool,
    control: Control,
    finish: Finish<'a>,
}

pub struct RegionOptimum {
    /// The lightest choice found among the region's edges.
    pub edges: Option<Vec<Edge>>,
    /// No choice weighs less.
    pub bound: Weight,
    pub steps: Vec<Step>,
}

impl<'a> RegionSolver<'a> {
    pub fn new(
        run: &'a Run,
        problem: &'a Problem<'a>,
        penalties: &'a [Cost],
        finish: Finish<'a>,
    ) -> Self {
        let (best, is_certified) = (run.edges(), run.is_certified());
        let control = run.control.with_share_of_time(SHARE_OF_TIME);
        Self { problem, penalties, best, is_certified, control, finish }
    }

    /// Whether every region so far was solved to the end.
    pub fn has_time(&self) -> bool {
        self.control.check().is_ok()
    }

    /// `None` if the region has no tree within the limits. `room` is what the fixed edges leave of
    /// each vertex's cap.
    pub fn solve(&self, region: &Region, room: &[u32]) -> Option<RegionOptimum> {
        let (graph, limits) = &self.graph_of(region, room)?;
        let passes = kruskal::run(graph, limits, false);
        if obstacles::find(graph, limits, &passes.unconstrained).is_some() {
            return None;
        }
        let mut certificate = None;
        let outlets =
            Outlets { observer: None, certificate: self.is_certified.then_some(&mut certificate) };
        let mut run = Run::new(graph, limits, Stage::Prove, &self.control, outlets);
        run.is_nested = true;
        let mst = run.begin(passes);
        let mut problem = Problem::new(graph, limits);
        // The certificate has one unit for the whole graph, and so have the penalties.
        (problem.granule, problem.resolution) = (self.problem.granule, self.problem.resolution);
        let known = region
            .edges
            .iter()
            .zip(&region.ends)
            .filter(|it| self.best.binary_search(it.0).is_ok());
        let known = known.map(|(edge, &[a, b])| Edge::new(a, b, edge.weight));
        let chains = graph.required();
        let known: Vec<_> = known.chain(chains.iter().copied()).collect();
        run.offer(&problem, known, SwapKind::Branching);
        if !run.is_proved() {
            let penalty = |port: Vertex| {
                limits.of(port).map_or(Cost::ZERO, |_| self.penalties[region.vertices[port]])
            };
            let penalties = (region.component_count >= LEAST_TO_SPLIT)
                .then(|| graph.vertices().map(penalty).collect());
            // A run that is stopped still has a bound, and perhaps a tree.
            _ = (self.finish)(&mut run, &problem, &mst, penalties);
        }
        let bound = run.lower_bound().filter(|&bound| bound < problem.ceiling())?;
        let in_whole =
            |edge: &Edge| Edge::new(region.vertices[edge.u], region.vertices[edge.v], edge.weight);
        let chosen = run.edges().iter().filter(|&&edge| !graph.is_required(edge)).map(in_whole);
        let edges = run.weight().map(|_| chosen.collect());
        let mut steps = certificate.map_or_else(Vec::new, |it| it.steps);
        steps.iter_mut().flat_map(Step::vertices_mut).for_each(|it| *it = region.vertices[*it]);
        Some(RegionOptimum { edges, bound: bound - total_weight(chains), steps })
    }

    /// The ports as vertices. A chain of required edges stands for each component's fixed edges.
    fn graph_of(&self, region: &Region, room: &[u32]) -> Option<(Graph, Limits)> {
        let ends = region.edges.iter().zip(&region.ends);
        let mut edges: Vec<_> = ends.map(|(edge, &[a, b])| Edge::new(a, b, edge.weight)).collect();
        let lightest = edges.iter().min()?.weight;
        let mut last_ports = vec![None; region.component_count];
        let chained = |port: Vertex| {
            Some(Edge::new(last_ports[region.components[port]].replace(port)?, port, lightest))
        };
        let count = region.vertices.len();
        let chains: Vec<_> = crate::graph::vertices(count).filter_map(chained).collect();
        let limit = |((&vertex, degree), chained): ((&Vertex, u32), u32)| {
            (room[vertex] < degree).then(|| room[vertex] + chained)
        };
        let limits = region
            .vertices
            .iter()
            .zip(region.degrees())
            .zip(degrees(count, chains.iter().copied()));
        let limits = Limits::PerVertex(limits.map(limit).collect());
        let required = chains.iter().map(|edge| edge.ends()).collect();
        edges.extend(chains);
        let graph =
            Graph::from_edges(Labels::one_to(count), edges, self.problem.graph.scale()).ok()?;
        Some((graph.constrained(&Constraints { required, ..Constraints::default() }), limits))
    }
}

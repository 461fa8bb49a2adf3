//! The state that the stages share: the best tree, the best bound, and who is watching.

use super::cost::Cost;
use super::kruskal::Passes;
use super::problem::Problem;
use super::relax::Relaxation;
use super::{Control, Progress, evidence, exchanges};
use crate::certificate::{self, Certificate, Claim};
use crate::graph::{Edge, Graph, Limits, Weight, degrees, sort_edges, total_weight, verify_edges};
use crate::trace::{
    BoundSource, Event, Mst, Obstacle, PaperResult, Proof, Remedy, Stage, Status, Step, Stopped,
    Summary, SwapKind,
};

#[derive(Clone, Debug)]
pub struct Solution {
    /// In table order. Empty unless `summary.weight` is set.
    pub tree: Vec<Edge>,
    pub summary: Summary,
}

/// Why the stages ended early, if they did; or why no tree exists.
pub type Outcome = Result<Option<Stopped>, Obstacle>;

/// Where a run sends what it has besides its solution.
#[derive(Default)]
pub struct Outlets<'a> {
    /// Gets each event as it happens.
    pub observer: Option<&'a mut (dyn FnMut(Event) + Send)>,
    /// Gets the evidence for the final bound, or for there being no tree.
    pub certificate: Option<&'a mut Option<Certificate>>,
}

pub struct Run<'a> {
    pub graph: &'a Graph,
    pub limits: &'a Limits,
    pub method: Stage,
    pub control: &'a Control,
    /// Whether to look for a `remedy` where no tree exists.
    pub gives_advice: bool,
    /// Whether it solves a region for another run, whose progress is the one to show.
    pub is_nested: bool,
    pub remedy: Option<Remedy>,
    outlets: Outlets<'a>,
    stage: Stage,
    /// M, in table order: a forest within the limits, and the best tree once there is one.
    edges: Vec<Edge>,
    weight: Option<Weight>,
    /// The highest lower bound, and what it would prove with.
    bound: Option<(Weight, Proof)>,
    mst: Option<Mst>,
    kruskal: Option<Weight>,
    paper: Option<PaperResult>,
}

impl<'a> Run<'a> {
    pub fn new(
        graph: &'a Graph,
        limits: &'a Limits,
        method: Stage,
        control: &'a Control,
        outlets: Outlets<'a>,
    ) -> Self {
        Self {
            graph,
            limits,
            method,
            control,
            gives_advice: true,
            is_nested: false,
            remedy: None,
            outlets,
            stage: Stage::Kruskal,
            edges: Vec::new(),
            weight: None,
            bound: None,
            mst: None,
            kruskal: None,
            paper: None,
        }
    }

    pub fn is_observed(&self) -> bool {
        self.outlets.observer.is_some()
    }

    pub fn is_certified(&self) -> bool {
        self.outlets.certificate.is_some()
    }

    fn certify(&mut self, certificate: impl FnOnce() -> Certificate) {
        if let Some(outlet) = &mut self.outlets.certificate {
            **outlet = Some(certificate());
        }
    }

    /// Takes the evidence for the bound as it now stands.
    pub fn certify_bound(
        &mut self,
        problem: &Problem,
        steps: impl FnOnce() -> Vec<certificate::Step>,
    ) {
        let bound = self.lower_bound().filter(|&bound| bound < problem.ceiling());
        let claim = bound.map_or(Claim::NoTree, Claim::LowerBound);
        self.certify(|| Certificate { claim, unit: problem.granule, steps: steps() });
    }

    pub fn certify_obstacle(&mut self, obstacle: &Obstacle) {
        let (graph, limits) = (self.graph, self.limits);
        self.certify(|| evidence::of_obstacle(graph, limits, obstacle));
    }

    fn emit(&mut self, event: Event) {
        if let Some(observer) = &mut self.outlets.observer {
            observer(event);
        }
    }

    pub fn report(&mut self, step: Step) {
        self.emit(Event::Step(self.stage, step));
    }

    /// Takes in Kruskal's results, and hands back the unconstrained forest.
    pub fn begin(&mut self, passes: Passes) -> Vec<Edge> {
        let Passes { unconstrained, kept, scan, .. } = passes;
        if unconstrained.len() + 1 == self.graph.vertex_count() {
            let degrees = degrees(self.graph.vertex_count(), unconstrained.iter().copied());
            let largest_degree = degrees.into_iter().max().unwrap_or(0);
            let mst = Mst { weight: total_weight(&unconstrained), largest_degree };
            (self.mst, self.bound) = (Some(mst), Some((mst.weight, Proof::MatchesMst)));
            self.certify(|| evidence::of_mst(mst.weight));
            self.emit(Event::Mst(mst));
        }
        self.emit(Event::Scan(scan));
        self.set_edges(kept);
        self.kruskal = self.weight;
        unconstrained
    }

    pub fn enter(&mut self, stage: Stage) {
        self.stage = stage;
        self.publish();
    }

    pub fn edges(&self) -> &[Edge] {
        &self.edges
    }

    /// The best tree's weight, once there is a tree.
    pub fn weight(&self) -> Option<Weight> {
        self.weight
    }

    pub fn lower_bound(&self) -> Option<Weight> {
        self.bound.map(|(bound, _)| bound)
    }

    /// What the highest bound rests on.
    pub fn proof_mut(&mut self) -> Option<&mut Proof> {
        self.bound.as_mut().map(|(_, proof)| proof)
    }

    /// Replaces M. The caller reports the steps that lead there.
    fn set_edges(&mut self, mut edges: Vec<Edge>) {
        sort_edges(&mut edges);
        self.weight = (edges.len() + 1 == self.graph.vertex_count()).then(|| total_weight(&edges));
        self.edges = edges;

        self.publish();
    }

    /// Takes in the paper's result; `changed` is M, if the stage changed it.
    pub fn end_paper(
        &mut self,
        changed: Option<Vec<Edge>>,
        joins: usize,
        swaps: Vec<u8>,
        is_cut_short: bool,
    ) {
        if let Some(edges) = changed {
            self.set_edges(edges);
        }
        self.paper = Some(PaperResult { weight: self.weight, joins, swaps, is_cut_short });
    }

    /// Takes `tree` if it is lighter than the best, sound, and free of stand-ins.
    pub fn offer(&mut self, problem: &Problem, mut tree: Vec<Edge>, kind: SwapKind) {
        if problem.weight_below(&tree, self.cutoff(problem)).is_none() {
            return;
        }
        sort_edges(&mut tree);
        if self.is_observed() {
            for step in exchanges::steps(&self.edges, &tree, self.limits, kind, self.control) {
                self.report(step);
            }
        }
        self.set_edges(tree);
    }

    /// Takes a lower bound if it is the highest yet, and says so: the caller then owes
    /// [`Self::certify_bound`] its evidence. One that passes every tree shows there is none.
    pub fn raise_bound(&mut self, problem: &Problem, bound: Weight, source: BoundSource) -> bool {
        let is_highest = self.lower_bound().is_none_or(|known| known < bound);
        if is_highest {
            self.bound = Some((bound, Proof::Bound(source)));
            if bound < problem.ceiling() {
                self.report(Step::Bound(bound, source));
                self.publish();
            }
        }
        is_highest
    }

    pub fn raise_by_penalties(&mut self, problem: &Problem, relaxation: &Relaxation) {
        let (penalties, limits) = (&relaxation.penalties, self.limits);
        let penalised = penalties.iter().filter(|&&penalty| penalty > Cost::ZERO).count();
        if self.raise_bound(
            problem,
            relaxation.bound(problem),
            BoundSource::Penalties { penalised },
        ) {
            self.certify_bound(problem, || {
                vec![evidence::lagrangian(problem, limits, penalties), certificate::Step::Closed]
            });
        }
    }

    /// A tree is of interest only if it weighs less than this.
    pub fn cutoff(&self, problem: &Problem) -> Weight {
        self.weight.unwrap_or(problem.ceiling())
    }

    pub fn is_proved(&self) -> bool {
        self.weight.is_some() && self.lower_bound() >= self.weight
    }

    /// Whether the best tree is proved optimal, or it is proved that there is none.
    pub fn is_settled(&self, problem: &Problem) -> bool {
        self.lower_bound() >= Some(self.cutoff(problem))
    }

    fn publish(&self) {
        let (stage, weight, lower_bound) = (self.stage, self.weight, self.lower_bound());
        if !self.is_nested {
            self.control.publish(Progress { stage, weight, lower_bound });
        }
    }

    /// No answer at all is better than a wrong one, so a fault of the solver's own ends the run.
    fn verify(&self, outcome: &Outcome) {
        if let Some(weight) = self.weight {
            assert_eq!(
                verify_edges(self.graph, self.limits, &self.edges),
                Ok(weight),
                "invalid tree"
            );
            assert!(
                outcome.is_ok() && self.lower_bound() <= self.weight,
                "a tree refutes the bound"
            );
        }
    }

    pub fn finish(mut self, outcome: Outcome) -> Solution {
        self.verify(&outcome);
        let (status, stopped) = match (outcome, self.weight, self.bound) {
            (Err(obstacle), ..) => (Status::Infeasible(obstacle), None),
            (_, Some(weight), Some((bound, proof))) if bound >= weight => {
                (Status::Optimal(proof), None)
            }
            (Ok(stopped), Some(_), _) => (Status::Feasible, stopped),
            (Ok(stopped), None, _) => (Status::Unknown, stopped),
        };
        if self.method == Stage::Prove && matches!(status, Status::Optimal(_)) {
            self.stage = Stage::Prove;
        }
        let summary = Summary {
            method: self.method,
            weight: self.weight,
            lower_bound: self.lower_bound().filter(|_| !matches!(status, Status::Infeasible(_))),
            status,
            mst: self.mst,
            kruskal: self.kruskal,
            paper: self.paper.take(),
            stopped,
            remedy: self.remedy.take(),
        };
        self.report(Step::Finished(Box::new(summary.clone())));
        Solution { tree: if self.weight.is_some() { self.edges } else { Vec::new() }, summary }
    }
}

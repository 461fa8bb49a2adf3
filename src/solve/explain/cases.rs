//! Splits a small graph's trees into few cases, each of which penalties alone can settle.

use std::sync::Arc;

use super::penalties::{Climb, Landscape};
use crate::graph::{DisjointSets, Edge, Graph, Limits, Vertex, Weight, degrees};
use crate::solve::Control;
use crate::trace::{Assumption, Case, CaseStep, ProofStep, RuledOut};

/// A proof with more cases than this is no longer one to follow.
const MOST_CASES: usize = 10;
const MOST_VERTICES_SPLIT: usize = 30;
/// How many edges are tried for each split.
const CANDIDATES: usize = 16;
/// In pairs of vertices looked at: about a tenth of a second.
const MOST_WORK: u64 = 60_000_000;

/// The steps that show that no tree is lighter than `optimum`, and how many cases they have.
pub fn prove(
    graph: &Graph,
    limits: &Limits,
    optimum: Weight,
    control: &Control,
) -> Option<(Vec<ProofStep>, usize)> {
    let mut prover =
        Prover { graph, limits, optimum, control, work: 0, steps: Vec::new(), settled: Vec::new() };
    let mst = prover.case(&[], vec![0; graph.vertex_count()])?;
    prover.steps.push(ProofStep::Case(Arc::clone(&mst), CaseStep::Overload));
    if mst.bound() < Some(optimum) {
        let climb = prover.climb(&[], &vec![0.0; graph.vertex_count()]);
        prover.settle(&mst, climb)?;
    }
    let Prover { mut steps, settled, .. } = prover;
    let cases = settled.len().max(1);
    steps.extend((cases > 1).then_some(ProofStep::AllCases(settled)));
    Some((steps, cases))
}

struct Prover<'a> {
    graph: &'a Graph,
    limits: &'a Limits,
    optimum: Weight,
    control: &'a Control,
    work: u64,
    steps: Vec<ProofStep>,
    settled: Vec<Arc<Case>>,
}

/// A graph's edges as some assumptions sort them, each kind in table order.
#[derive(Default)]
struct Sorted {
    held: Vec<Edge>,
    open: Vec<Edge>,
    ruled_out: Vec<(Edge, RuledOut)>,
}

impl Prover<'_> {
    /// `graph` is the problem's, or that with penalties.
    fn sort(&self, graph: &Graph, assumptions: &[Assumption]) -> Sorted {
        let table = graph.table().map_or(&[][..], |table| table);
        let assumed =
            |edge: Edge, is_in| assumptions.contains(&Assumption { ends: edge.ends(), is_in });
        let is_required =
            |edge: Edge| self.graph.required().iter().any(|r| r.ends() == edge.ends());
        let (held, rest): (Vec<_>, Vec<_>) =
            table.iter().partition(|&&edge| is_required(edge) || assumed(edge, true));
        let degrees = degrees(graph.vertex_count(), held.iter().copied());
        let mut sorted = Sorted { held, ..Sorted::default() };
        for edge in rest {
            let is_full = |&end: &Vertex| degrees[end] > 0 && degrees[end] >= self.limits.cap(end);
            match edge.ends().into_iter().find(is_full) {
                _ if assumed(edge, false) => sorted.ruled_out.push((edge, RuledOut::Assumed)),
                Some(full) => sorted.ruled_out.push((edge, RuledOut::Full(full))),
                None => sorted.open.push(edge),
            }
        }
        sorted
    }

    fn landscape(&self, assumptions: &[Assumption]) -> Landscape {
        let Sorted { held, open, .. } = self.sort(self.graph, assumptions);
        Landscape::new(self.graph.vertex_count(), self.limits, &held, &open)
    }

    fn climb(&mut self, assumptions: &[Assumption], start: &[f64]) -> Climb {
        let mut landscape = self.landscape(assumptions);
        let climb = landscape.climb(start, self.optimum);
        self.work += landscape.work;
        climb
    }

    /// Kruskal's pass under the penalties, in exact numbers. `None` if they are too large.
    fn case(&self, assumptions: &[Assumption], penalties: Vec<Weight>) -> Option<Arc<Case>> {
        let charge = |edge: &Edge| {
            let weight =
                edge.weight.checked_add(penalties[edge.u])?.checked_add(penalties[edge.v])?;
            Some(Edge { weight, ..*edge })
        };
        let edges = self.graph.table()?.iter().map(charge).collect::<Option<_>>()?;
        let graph =
            Graph::from_edges(self.graph.labels().clone(), edges, self.graph.scale()).ok()?;
        let Sorted { held, open: mut kept, ruled_out } = self.sort(&graph, assumptions);
        let mut sets = DisjointSets::of(graph.vertex_count(), &held);
        kept.retain(|edge| sets.join(edge.u, edge.v));
        let most_paid = graph.vertices().try_fold(0, |sum: Weight, vertex| {
            sum.checked_add(penalties[vertex].checked_mul(self.limits.cap(vertex).into())?)
        })?;
        let assumptions = assumptions.to_vec();
        Some(Arc::new(Case { assumptions, penalties, most_paid, graph, held, ruled_out, kept }))
    }

    /// Adds the steps for `plain`, a case with no penalties yet, in which `climb` was made.
    fn settle(&mut self, plain: &Arc<Case>, climb: Climb) -> Option<()> {
        self.control.check().ok()?;
        if climb.is_proof {
            return self.replay(&plain.assumptions, climb.penalties);
        }
        if self.graph.vertex_count() > MOST_VERTICES_SPLIT || plain.assumptions.len() >= MOST_CASES
        {
            return None;
        }
        let (ends, climbs) = self.best_split(plain, &climb)?;
        self.steps.push(ProofStep::Case(Arc::clone(plain), CaseStep::Split(ends)));
        for (is_in, climb) in [true, false].into_iter().zip(climbs) {
            let assumptions = [&plain.assumptions[..], &[Assumption { ends, is_in }]].concat();
            let half = self.case(&assumptions, plain.penalties.clone())?;
            self.steps.push(ProofStep::Case(Arc::clone(&half), CaseStep::Assume));
            self.settle(&half, climb)?;
        }
        Some(())
    }

    fn replay(&mut self, assumptions: &[Assumption], penalties: Vec<f64>) -> Option<()> {
        let mut landscape = self.landscape(assumptions);
        let penalties = landscape.tidy(penalties, self.optimum, MOST_WORK / 2);
        let case = self.case(assumptions, penalties)?;
        if case.bound().is_some_and(|bound| bound < self.optimum) {
            return None;
        }
        let keeps = (0..case.kept.len()).map(CaseStep::Keep);
        let steps = [CaseStep::Charge].into_iter().chain(keeps).chain([CaseStep::Sum]);
        self.steps.extend(steps.map(|step| ProofStep::Case(Arc::clone(&case), step)));
        self.settled.push(case);
        (self.settled.len() <= MOST_CASES).then_some(())
    }

    /// Of the edges that the climb's trees disagree on, the one that leaves least to prove.
    fn best_split(&mut self, plain: &Case, climb: &Climb) -> Option<([Vertex; 2], [Climb; 2])> {
        let share = |edge: &Edge| climb.shares[edge.u][edge.v];
        let mut candidates = self.sort(self.graph, &plain.assumptions).open;
        candidates.retain(|edge| share(edge) > 0.0);
        candidates.sort_by(|a, b| (share(a) - 0.5).abs().total_cmp(&(share(b) - 0.5).abs()));
        let optimum = self.optimum as f64;
        let left =
            |half: &Climb| if half.is_proof { 0.0 } else { (optimum - half.value).max(0.0) + 0.5 };
        let mut best: Option<(f64, _)> = None;
        for ends in candidates.into_iter().take(CANDIDATES).map(Edge::ends) {
            if self.work > MOST_WORK || best.as_ref().is_some_and(|&(least, _)| least == 0.0) {
                break;
            }
            let halves = [true, false].map(|is_in| {
                let assumptions = [&plain.assumptions[..], &[Assumption { ends, is_in }]].concat();
                self.climb(&assumptions, &climb.penalties)
            });
            let to_prove = halves.iter().map(left).sum();
            if best.as_ref().is_none_or(|&(least, _)| to_prove < least) {
                best = Some((to_prove, (ends, halves)));
            }
        }
        best.map(|(_, split)| split)
    }
}

//! The later steps of a proof on their own, so that tests reach them on graphs that the earlier ones
//! would settle.

use std::time::Duration;

use super::{Brancher, Core, ProofLog, Worker, reduce, region, regions};
use crate::certificate::{Certificate, Claim};
use crate::graph::{Graph, Limits, Weight, total_weight};
use crate::solve::improve::Guide;
use crate::solve::problem::Problem;
use crate::solve::relax::Ascent;
use crate::solve::{Control, Outlets, Run, kruskal, obstacles};
use crate::trace::{BoundSource, Stage};

/// The optimum if there is a tree, and how it was proved. `None` if the reductions settle it.
pub fn optimum(
    graph: &Graph,
    limits: &Limits,
    with_zero_half_cuts: bool,
) -> Option<(Option<Weight>, BoundSource, Certificate)> {
    let control = &Control::new(Duration::MAX);
    let mst = kruskal::run(graph, limits, false).unconstrained;
    if obstacles::find(graph, limits, &mst).is_some() {
        return None;
    }
    let problem = Problem::new(graph, limits);
    let relaxation = Ascent::new(&problem, mst.clone()).settle(control).unwrap();
    let cutoff = problem.ceiling();
    let reduction = reduce(&problem, &relaxation, cutoff, control).unwrap();
    let reduction = reduction.filter(|it| it.is_possible && !it.open.is_empty())?;
    let mut steps = reduction.steps(&problem, limits, &relaxation.penalties);
    let core = Core::new(&problem, &relaxation, reduction);
    let mut worker =
        Worker::new(&problem, &core, Guide::empty(graph.vertex_count()).into(), &[], cutoff, 0);
    if !with_zero_half_cuts {
        worker.separator.most_cuts = 0;
    }
    let record = ProofLog::new(true);
    // Below every tree, so that the search must prove the whole bound itself.
    let mut brancher = Brancher::new(worker, total_weight(&mst) - problem.granule, record.clone());
    brancher.advance(u64::MAX / 2, control).unwrap();
    steps.extend(record.steps(&core, brancher.bound(), problem.granule));
    let optimum = Some(brancher.bound()).filter(|&bound| bound < cutoff);
    let claim = optimum.map_or(Claim::NoTree, Claim::LowerBound);
    Some((optimum, brancher.source(0), Certificate { claim, unit: problem.granule, steps }))
}

/// What kernels make of a graph of any size: a tree's weight, and a certificate.
pub fn by_kernels(graph: &Graph, limits: &Limits) -> Option<(Option<Weight>, Certificate)> {
    let (control, mut certificate) = (&Control::new(Duration::MAX), None);
    let outlets = Outlets { observer: None, certificate: Some(&mut certificate) };
    let mut run = Run::new(graph, limits, Stage::Prove, control, outlets);
    let mst = run.begin(kruskal::run(graph, limits, false));
    if obstacles::find(graph, limits, &mst).is_some() {
        return None;
    }
    regions::by_kernels_alone(&mut run, &Problem::new(graph, limits), &mst, region);
    let weight = run.weight();
    Some((weight, certificate?))
}

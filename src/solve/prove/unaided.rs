//! Branch and cut with no starting tree and no penalties, so that tests reach it on graphs that
//! the earlier stages would settle.

use std::time::Duration;

use super::{Brancher, Reduced, Worker, reduce};
use crate::graph::{Graph, Limits, Weight, total_weight};
use crate::solve::improve::Guide;
use crate::solve::problem::Problem;
use crate::solve::relax::Ascent;
use crate::solve::{Control, kruskal, obstacles};
use crate::trace::BoundSource;

/// The optimum if there is a tree, and how it was proved. `None` if the reductions settle it.
pub fn optimum(
    graph: &Graph,
    limits: &Limits,
    with_parity_cuts: bool,
) -> Option<(Option<Weight>, BoundSource)> {
    let control = &Control::new(Duration::MAX);
    let mst = kruskal::run(graph, limits, false).unconstrained;
    if obstacles::find(graph, limits, &mst).is_some() {
        return None;
    }
    let problem = Problem::new(graph, limits);
    let relaxation = Ascent::new(&problem, mst.clone()).settle(control).unwrap();
    let cutoff = problem.ceiling();
    let (Reduced::Core(core), _) = reduce(&problem, &relaxation, cutoff, control).unwrap() else {
        return None;
    };
    core.links.first()?;
    let mut worker =
        Worker::new(&problem, &core, Guide::empty(graph.vertex_count()).into(), &[], cutoff);
    if !with_parity_cuts {
        worker.separator.most_cuts = 0;
    }
    let mut brancher = Brancher::new(worker, total_weight(&mst));
    brancher.advance(u64::MAX / 2, control).unwrap();
    Some((Some(brancher.bound()).filter(|&bound| bound < cutoff), brancher.source(0)))
}

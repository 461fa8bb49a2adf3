//! The rest of the paper's method: joining a leftover forest, then its k-opt.

mod join;
mod k_opt;

use super::{Control, Run};
use crate::graph::{Edge, Forest};
use crate::trace::{Stage, Stopped};

/// Above this many vertices, joining can take long, and a later stage would only start afresh.
const LARGE: usize = 20_000;
/// So then it gets only this share of the stage's time.
const SHARE_FOR_JOINING: f64 = 1.0 / 6.0;

/// `last_read` is where Kruskal's pass ended: C is every edge up to it that is not in M.
pub fn run(run: &mut Run, last_read: Edge, control: &Control) -> Result<(), Stopped> {
    run.enter(Stage::Paper);
    let mut forest = Forest::new(run.graph.vertex_count(), run.edges());
    let (mut joins, mut swaps) = (0, Vec::new());
    let is_hurried = run.method != Stage::Paper && run.graph.vertex_count() > LARGE;
    let joining = control.with_share_of_time(if is_hurried { SHARE_FOR_JOINING } else { 1.0 });
    let mut work = || {
        if run.weight().is_some() || join::run(run, &mut forest, &mut joins, &joining)? {
            while let Some(k) = k_opt::attempt(run, &mut forest, last_read, control)? {
                swaps.push(k);
            }
        }
        Ok(())
    };
    let ended = work();
    let changed = (joins + swaps.len() > 0).then(|| forest.edges().collect());
    run.end_paper(changed, joins, swaps, ended.is_err());
    ended
}

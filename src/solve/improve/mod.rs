//! Improve: local search and Lagrangian penalties, each helping the other, in growing rounds.
//!
//! Rounds are measured in counted work, never in time, so a run that ends by itself is the same
//! on every machine and with any number of threads.

mod coincident;
mod construct;
mod guide;
mod moves;
mod path;
mod rounds;
mod search;
mod single;
mod tree;

pub use guide::Guide;
pub use rounds::{Improver, polished_tree};

use super::Run;
use super::problem::Problem;
use crate::graph::Edge;
use crate::trace::{Stage, Stopped};

/// Enters the stage, and does all that comes before its first round.
pub fn start<'a>(
    run: &mut Run,
    problem: &'a Problem<'a>,
    mst: &[Edge],
) -> Result<Improver<'a>, Stopped> {
    run.enter(Stage::Improve);
    let penalties = coincident::improve(run, problem)?;
    Improver::new(run, problem, mst, penalties)
}

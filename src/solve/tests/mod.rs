//! Whole runs, checked against the paper, brute force and an independent MST.

mod certificates;
mod constraints;
mod exact;
mod paper;
mod steps;
mod structure;

use std::time::Duration;

use fastrand::Rng;

use super::Control;
use crate::graph::{Graph, Limits, samples};

fn unhurried() -> Control {
    Control::new(Duration::MAX)
}

/// A seeded graph and limits, with a vertex count in `sizes`.
fn random_case(seed: u64, sizes: std::ops::RangeInclusive<usize>) -> (Graph, Limits) {
    let mut rng = Rng::with_seed(seed);
    let count = rng.usize(sizes);
    (samples::random_graph(&mut rng, count), samples::random_limits(&mut rng, count))
}

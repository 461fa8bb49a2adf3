//! How far a load has come, for another thread to show.

use std::sync::atomic::Ordering::Relaxed;
use std::sync::atomic::{AtomicU8, AtomicUsize};

#[derive(Debug, Default)]
pub struct LoadProgress {
    phase: AtomicU8,
    done: AtomicUsize,
    total: AtomicUsize,
}

#[derive(Clone, Copy)]
pub(super) enum Phase {
    Reading,
    Parsing,
    Building,
}

impl LoadProgress {
    /// The share of the current phase that is done, if it can be known.
    pub fn fraction(&self) -> Option<f64> {
        let total = self.total.load(Relaxed);
        (total > 0).then(|| (self.done.load(Relaxed) as f64 / total as f64).min(1.0))
    }

    pub fn phase(&self) -> &'static str {
        ["reading", "parsing", "building the graph"][usize::from(self.phase.load(Relaxed))]
    }

    /// `total` is in bytes, or 0 where it is unknown.
    pub(super) fn begin(&self, phase: Phase, total: usize) {
        self.done.store(0, Relaxed);
        self.total.store(total, Relaxed);
        self.phase.store(phase as u8, Relaxed);
    }

    pub(super) fn reach(&self, done: usize) {
        self.done.store(done, Relaxed);
    }
}

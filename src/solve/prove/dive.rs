//! Hunts for lighter trees by fixing the links that the program likes best, with no way back.
//!
//! Where many trees tie, the bound is soon as high as it will get, and only the tree is missing.

use fastrand::Rng;

use super::frontier::Subproblem;
use super::program::Decision;
use super::support::WHOLE;
use super::worker::{NodeKind, RoundEnd, Worker};
use crate::solve::Control;
use crate::trace::Stopped;

/// Added at random to the shares, so that dives differ.
const NOISE: f64 = 0.2;
/// One step fixes one in this many of the fractional links.
const OPEN_PER_FIXED: usize = 60;

pub struct Diver<'a> {
    pub worker: Worker<'a>,
    start: Subproblem,
    current: Subproblem,
    rng: Rng,
    pub dives: u32,
}

impl<'a> Diver<'a> {
    /// The worker's program holds the decisions of `start`.
    pub fn new(worker: Worker<'a>, start: &Subproblem, seed: u64) -> Self {
        let (rng, start) = (Rng::with_seed(worker.work() ^ seed), start.child(Vec::new()));
        Self { worker, current: start.clone(), start, rng, dives: 0 }
    }

    /// Dives again and again until about `work` is spent.
    pub fn advance(&mut self, work: u64, control: &Control) -> Result<(), Stopped> {
        let until = self.worker.work() + work;
        while self.worker.work() < until && self.start.bound <= self.worker.affordable() {
            let mut decisions = Vec::new();
            match self.worker.round(&mut self.current, NodeKind::Dive, control)? {
                RoundEnd::Again => continue,
                RoundEnd::Closed => {}
                RoundEnd::Stuck(support, implied) => {
                    let open = support.used().filter(|used| used.fraction() > WHOLE);
                    let mut ranked: Vec<_> =
                        open.map(|used| (used.share + NOISE * self.rng.f64(), used.id)).collect();
                    ranked.sort_by(|a, b| b.0.total_cmp(&a.0));
                    ranked.truncate(ranked.len().div_ceil(OPEN_PER_FIXED));
                    decisions.extend(ranked.iter().map(|&(_, link)| Decision::With(link)));
                    decisions.extend(implied.into_iter().filter(|_| !ranked.is_empty()));
                }
            }
            self.dives += u32::from(decisions.is_empty());
            self.current = if decisions.is_empty() {
                self.start.clone()
            } else {
                self.current.child(decisions)
            };
            self.worker.program.impose(self.current.decisions());
        }
        // A start that can no longer hold a lighter tree counts as used up.
        self.dives += u32::from(self.start.bound > self.worker.affordable());
        Ok(())
    }
}

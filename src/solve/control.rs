//! What another thread can do to a running solver: stop it, and read its progress.

use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex, PoisonError};
use std::time::{Duration, Instant};

use crate::graph::Weight;
use crate::trace::{Stage, Stopped};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Progress {
    pub stage: Stage,
    /// The best tree so far.
    pub weight: Option<Weight>,
    pub lower_bound: Option<Weight>,
}

/// One run's clock and switch. Clones share the switch and the progress.
#[derive(Clone, Debug)]
pub struct Control {
    deadline: Option<Instant>,
    seed: u64,
    interrupted: Arc<AtomicBool>,
    progress: Arc<Mutex<Progress>>,
    #[cfg(test)]
    polls_left: Option<Arc<std::sync::atomic::AtomicI64>>,
}

impl Control {
    /// The time limit counts from now. Kruskal's pass always finishes, however short it is.
    pub fn new(time_limit: Duration) -> Self {
        Self::with_switch(time_limit, Arc::default())
    }

    /// As [`Self::new`], but setting `interrupted` (from a signal handler, say) stops the run.
    pub fn with_switch(time_limit: Duration, interrupted: Arc<AtomicBool>) -> Self {
        let progress = Progress { stage: Stage::Kruskal, weight: None, lower_bound: None };
        Self {
            deadline: Instant::now().checked_add(time_limit),
            seed: 0,
            interrupted,
            progress: Arc::new(Mutex::new(progress)),
            #[cfg(test)]
            polls_left: None,
        }
    }

    /// Every random choice in the search mixes in `seed`, which is 0 unless set.
    pub fn with_seed(self, seed: u64) -> Self {
        Self { seed, ..self }
    }

    pub fn seed(&self) -> u64 {
        self.seed
    }

    /// Stops at the given poll, so that a test can end a run at any point it likes.
    #[cfg(test)]
    pub fn stopping_after(polls: i64) -> Self {
        Self { polls_left: Some(Arc::new(polls.into())), ..Self::new(Duration::MAX) }
    }

    /// Asks the run to end soon, with the best tree it has.
    pub fn interrupt(&self) {
        self.interrupted.store(true, Ordering::Relaxed);
    }

    pub fn progress(&self) -> Progress {
        *self.progress.lock().unwrap_or_else(PoisonError::into_inner)
    }

    pub(super) fn publish(&self, progress: Progress) {
        *self.progress.lock().unwrap_or_else(PoisonError::into_inner) = progress;
    }

    /// An error once the run should end.
    pub(super) fn check(&self) -> Result<(), Stopped> {
        #[cfg(test)]
        if self.polls_left.as_ref().is_some_and(|left| left.fetch_sub(1, Ordering::Relaxed) <= 0) {
            return Err(Stopped::Interrupted);
        }
        if self.interrupted.load(Ordering::Relaxed) {
            Err(Stopped::Interrupted)
        } else if self.deadline.is_some_and(|deadline| Instant::now() >= deadline) {
            Err(Stopped::TimeLimit)
        } else {
            Ok(())
        }
    }

    /// The same switch, with the deadline sooner by `reserve`.
    pub(super) fn reserving(&self, reserve: Duration) -> Self {
        Self {
            deadline: self
                .deadline
                .map(|deadline| deadline.checked_sub(reserve).unwrap_or(deadline)),
            ..self.clone()
        }
    }

    /// The same switch, with only `share` of the time that is left.
    pub(super) fn with_share_of_time(&self, share: f64) -> Self {
        let now = Instant::now();
        let sooner =
            |deadline: Instant| now + deadline.saturating_duration_since(now).mul_f64(share);
        Self { deadline: self.deadline.map(sooner), ..self.clone() }
    }
}

//! Narrates a proof that a person can follow, on observed runs only.

use super::problem::Problem;
use super::relax::Relaxation;
use super::{Outcome, Run};

/// Called once, just before the run finishes, with the run's relaxation if it made one.
pub fn narrate(
    _run: &mut Run,
    _outcome: &mut Outcome,
    _penalties: Option<(&Problem, &Relaxation)>,
) {
}

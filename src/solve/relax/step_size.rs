//! How far each step of the ascent goes, and when the ascent has stopped gaining.

use super::direction::Direction;
use crate::graph::Edge;
use crate::solve::cost::Cost;
use crate::solve::problem::Problem;

/// Above 2, Polyak's step moves away from the optimum.
const FASTEST: f64 = 2.0;
/// At this pace no step gains enough to pay for itself.
const SLOWEST: f64 = 1e-3;
/// The least pace after new edges have changed the function being climbed.
const REVIVED: f64 = 0.05;
/// What the pace is multiplied by after a new best value.
const AFTER_BEST: f64 = 1.05;
/// The same after [`STEADY_RISES`] rises below the best, which are no zigzag but steps too short.
const AFTER_RISES: f64 = 1.15;
const STEADY_RISES: usize = 4;
/// The same when patience runs out.
const AFTER_SETBACKS: f64 = 0.6;
/// Setbacks in a row that are put up with: few, to suit an easy graph, and one more for every
/// [`STEPS_PER_PATIENCE`] steps, for a graph that is still going.
const PATIENCE: usize = 4;
const STEPS_PER_PATIENCE: usize = 20;
/// A step is progress if it closes this share of the gap.
const NOTICEABLE: f64 = 1e-4;
/// The ascent ends after this many steps without progress, plus a quarter of those taken.
const STALL: usize = 150;
/// On a large graph each step is dear and the first target far too high. So the early steps follow
/// a schedule: this share of each penalty's scale at first, and half that after [`HALF_LIFE`] steps.
const FIRST_LENGTH: f64 = 0.05;
const HALF_LIFE: f64 = 50.0;
const SCHEDULED_STEPS: usize = 60;

/// Polyak's step toward a target, at a pace that adapts.
pub struct StepSize {
    direction: Direction,
    /// The share of the way to the target that one step aims for.
    pace: f64,
    /// The length of the schedule's first step, if there is a schedule.
    first_length: Option<f64>,
    last_gap: f64,
    steps: usize,
    last_value: i128,
    /// For how many steps in a row the value has risen.
    rises: usize,
    setbacks: usize,
    last_progress: usize,
}

impl StepSize {
    pub fn new(problem: &Problem, mst: &[Edge]) -> Self {
        let direction = Direction::new(problem, mst);
        Self {
            first_length: direction
                .has_scales()
                .then_some(FIRST_LENGTH * problem.resolution.steps() as f64),
            direction,
            pace: 1.0,
            last_gap: 0.0,
            steps: 0,
            last_value: i128::MIN,
            rises: 0,
            setbacks: 0,
            last_progress: 0,
        }
    }

    pub fn has_converged(&self) -> bool {
        let is_slow = self.pace < SLOWEST && !self.is_on_schedule();
        is_slow || self.steps - self.last_progress > STALL + self.steps / 4
    }

    fn is_on_schedule(&self) -> bool {
        self.first_length.is_some() && self.steps <= SCHEDULED_STEPS
    }

    /// Picks up speed again, after the value turned out to be lower than it seemed.
    pub fn revive(&mut self) {
        (self.pace, self.last_progress) = (self.pace.max(REVIVED), self.steps);
    }

    /// Adjusts the pace to how `value` compares with the best before it, `gap` below the target.
    pub fn observe(&mut self, value: i128, best: i128, gap: f64) {
        self.steps += 1;
        self.rises = if value > self.last_value { self.rises + 1 } else { 0 };
        self.last_value = value;
        if value.saturating_sub(best) as f64 > NOTICEABLE * gap {
            self.last_progress = self.steps;
        }
        if value > best {
            (self.pace, self.setbacks) = (self.pace * AFTER_BEST, 0);
        } else if self.rises >= STEADY_RISES {
            self.pace *= AFTER_RISES;
        } else if self.setbacks + 1 < PATIENCE + self.steps / STEPS_PER_PATIENCE {
            self.setbacks += 1;
        } else {
            (self.pace, self.setbacks) = (self.pace * AFTER_SETBACKS, 0);
        }
        // A much better target must not cut short the steps that the schedule has sized.
        if self.first_length.is_some() && gap > 0.0 && gap < self.last_gap / 2.0 {
            self.pace *= self.last_gap / gap;
        }
        (self.pace, self.last_gap) = (self.pace.min(FASTEST), gap);
    }

    /// Moves the penalties along the vertices' excesses.
    pub fn take(&mut self, penalties: &mut [Cost], excesses: &[i32], gap: f64) {
        let full_length = gap / self.direction.turn(penalties, excesses, self.steps);
        if let Some(first) = self.first_length.filter(|_| self.is_on_schedule()) {
            let scheduled = first / (1.0 + self.steps as f64 / HALF_LIFE);
            self.pace = (scheduled / full_length).min(1.0);
        }
        self.direction.advance(penalties, self.pace * full_length);
    }
}

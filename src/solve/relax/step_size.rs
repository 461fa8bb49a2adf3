//! How far each step of the ascent goes, and when the ascent has stopped gaining.

use crate::solve::problem::{Cost, DEAREST};

const FASTEST: f64 = 2.0;
const SLOWEST: f64 = 1e-3;
const GAINS: [f64; 2] = [0.1, 100.0];

/// Polyak's step toward a target, with momentum and a gain for each vertex.
pub struct StepSize {
    /// The share of the way to the target that one step aims for.
    pace: f64,
    drifts: Vec<Drift>,
    steps: usize,
    last_value: i128,
    /// For how many steps in a row the value has risen.
    rises: usize,
    setbacks: usize,
    /// The last step that closed a noticeable share of the gap.
    last_progress: usize,
}

/// How one vertex's penalty is moving.
#[derive(Clone, Copy)]
struct Drift {
    /// Its recent excesses, the older ones fading.
    direction: f64,
    /// Grows while the excess keeps its sign, so that a penalty with far to go gets there.
    gain: f64,
}

impl StepSize {
    pub fn new(vertex_count: usize) -> Self {
        let drifts = vec![Drift { direction: 0.0, gain: 1.0 }; vertex_count];
        Self {
            pace: 1.0,
            drifts,
            steps: 0,
            last_value: i128::MIN,
            rises: 0,
            setbacks: 0,
            last_progress: 0,
        }
    }

    pub fn has_converged(&self) -> bool {
        self.pace < SLOWEST || self.steps - self.last_progress > 150 + self.steps / 4
    }

    /// Picks up speed again, after the value turned out to be lower than it seemed.
    pub fn revive(&mut self) {
        (self.pace, self.last_progress) = (self.pace.max(0.05), self.steps);
    }

    /// Adjusts the pace to how `value` compares with the best before it, `gap` below the target.
    pub fn observe(&mut self, value: i128, best: i128, gap: f64) {
        self.steps += 1;
        self.rises = if value > self.last_value { self.rises + 1 } else { 0 };
        self.last_value = value;
        if value.saturating_sub(best) as f64 > 1e-4 * gap {
            self.last_progress = self.steps;
        }
        if value > best {
            (self.pace, self.setbacks) = (self.pace * 1.05, 0);
        } else if self.rises >= 4 {
            // A steady rise from below the best is no zigzag: the steps are too short.
            self.pace *= 1.15;
        } else if self.setbacks + 1 < 4 + self.steps / 20 {
            // Quick decisions suit an easy graph; one that is still going needs more patience.
            self.setbacks += 1;
        } else {
            (self.pace, self.setbacks) = (self.pace * 0.6, 0);
        }
        self.pace = self.pace.min(FASTEST);
    }

    /// Moves the penalties along the vertices' excesses.
    pub fn take(&mut self, penalties: &mut [Cost], excesses: &[i32], gap: f64) {
        let momentum = (0.8 + self.steps as f64 / 2000.0).min(0.95);
        let mut norm = 0.0;
        for ((drift, &excess), &penalty) in self.drifts.iter_mut().zip(excesses).zip(&*penalties) {
            let slope = f64::from(if penalty == 0 { excess.max(0) } else { excess });
            let change = match slope * drift.direction {
                agreement if agreement > 0.0 => 1.1,
                agreement if agreement < 0.0 => 0.6,
                _ => 1.0,
            };
            drift.gain = (drift.gain * change).clamp(GAINS[0], GAINS[1]);
            drift.direction = momentum * drift.direction + slope;
            if penalty == 0 && drift.direction < 0.0 {
                drift.direction = 0.0;
            }
            norm += drift.gain * drift.direction * drift.direction;
        }
        let length = self.pace * gap / norm.max(GAINS[0]);
        for (penalty, drift) in penalties.iter_mut().zip(&self.drifts) {
            let change = (length * drift.gain * drift.direction) as Cost;
            *penalty = penalty.saturating_add(change).clamp(0, DEAREST);
        }
    }
}

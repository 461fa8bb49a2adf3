//! Stepping by the clock.

use std::time::{Duration, Instant};

use crate::tui::keys::Way;

const STEPS_PER_SECOND: [f64; 7] = [0.25, 0.5, 1.0, 2.0, 5.0, 15.0, 60.0];
const USUAL_SPEED: usize = 3;

pub struct Playback {
    speed: usize,
    /// When the next step is due; `None` while paused.
    due: Option<Instant>,
}

impl Default for Playback {
    fn default() -> Self {
        Self { speed: USUAL_SPEED, due: None }
    }
}

impl Playback {
    pub fn is_playing(&self) -> bool {
        self.due.is_some()
    }

    pub fn steps_per_second(&self) -> f64 {
        STEPS_PER_SECOND[self.speed]
    }

    pub fn play(&mut self, now: Instant) {
        self.due = Some(now + Duration::from_secs_f64(1.0 / self.steps_per_second()));
    }

    pub fn pause(&mut self) {
        self.due = None;
    }

    pub fn change_speed(&mut self, way: Way) {
        self.speed = way.shift(self.speed, 1, STEPS_PER_SECOND.len() - 1);
        if self.is_playing() {
            self.play(Instant::now());
        }
    }

    pub fn wait(&self, now: Instant) -> Option<Duration> {
        self.due.map(|due| due.saturating_duration_since(now))
    }

    /// Whether a step is due. If so, the wait for the next one begins.
    pub fn tick(&mut self, now: Instant) -> bool {
        let is_due = self.wait(now) == Some(Duration::ZERO);
        if is_due {
            self.play(now);
        }
        is_due
    }
}

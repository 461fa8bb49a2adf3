//! Raising and lowering the degree limits.

use crate::graph::Limits;
use crate::tui::keys::Way;

/// The limits in force, as a shift from those at the start, so that `-` always undoes `+`.
#[derive(Clone)]
pub struct LimitDial {
    start: Limits,
    shift: i64,
    /// No vertex can have more edges than this.
    most: u32,
}

impl LimitDial {
    pub fn new(start: Limits, vertex_count: usize) -> Self {
        Self { start, shift: 0, most: vertex_count as u32 - 1 }
    }

    pub fn start(&self) -> Limits {
        self.start.clone()
    }

    pub fn limits(&self) -> Limits {
        // A limit of 0 is the file's to give; lowering stops at 1.
        let shifted = |limit: u32| {
            (i64::from(limit) + self.shift).clamp(limit.min(1).into(), u32::MAX.into()) as u32
        };
        match &self.start {
            Limits::Uniform(limit) if self.shift > 0 && shifted(*limit) > self.most => {
                Limits::Unlimited
            }
            Limits::Uniform(limit) => Limits::Uniform(shifted(*limit)),
            Limits::PerVertex(each) => {
                Limits::PerVertex(each.iter().map(|limit| limit.map(shifted)).collect())
            }
            Limits::Unlimited => Limits::Unlimited,
        }
    }

    /// How far per-vertex limits are from the file's.
    pub fn per_vertex_shift(&self) -> Option<i64> {
        (matches!(self.start, Limits::PerVertex(_)) && self.shift != 0).then_some(self.shift)
    }

    /// False if the limits can go no further. From no limit, the first that binds the MST is next.
    pub fn change(&mut self, way: Way, mst_degree: Option<u32>) -> bool {
        if self.start == Limits::Unlimited && way == Way::Back {
            let binding = mst_degree.map_or(3, |degree| degree.saturating_sub(1));
            self.start = Limits::Uniform(binding.max(2));
            return true;
        }
        let (before, by) = (self.limits(), if way == Way::Forward { 1 } else { -1 });
        self.shift += by;
        let has_changed = self.limits() != before;
        if !has_changed {
            self.shift -= by;
        }
        has_changed
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn one_limit_runs_from_one_to_none() {
        let mut dial = LimitDial::new(Limits::Uniform(2), 4);
        let mut press = |way| (dial.change(way, None), dial.limits());
        assert_eq!(press(Way::Back), (true, Limits::Uniform(1)));
        assert_eq!(press(Way::Back), (false, Limits::Uniform(1)));
        assert_eq!(press(Way::Forward), (true, Limits::Uniform(2)));
        assert_eq!(press(Way::Forward), (true, Limits::Uniform(3)));
        assert_eq!(press(Way::Forward), (true, Limits::Unlimited));
        assert_eq!(press(Way::Forward), (false, Limits::Unlimited));
        assert_eq!(press(Way::Back), (true, Limits::Uniform(3)));
    }

    #[test]
    fn per_vertex_limits_move_together_and_come_back() {
        let start = Limits::PerVertex([Some(1), Some(3), None].into());
        let mut dial = LimitDial::new(start.clone(), 3);
        dial.change(Way::Back, None);
        assert_eq!(dial.limits(), Limits::PerVertex([Some(1), Some(2), None].into()));
        dial.change(Way::Forward, None);
        assert_eq!(dial.limits(), start);
    }
}

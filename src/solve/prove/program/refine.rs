//! Iterative refinement, for weights that differ by far more than a float can resolve.
//!
//! Once the gap is tiny beside a typical cost, the large duals are as good as known. Their rows are
//! tight in every lighter tree, so they become equations and their duals are taken out of the costs
//! exactly. What is left is solved at the scale of the gap.

use super::{FINE, Program};
use crate::solve::prove::ids::{ArcId, LinkId};
use crate::solve::prove::inequality::{Incidence, Inequality};

/// Refinement starts where a typical cost is this many times the gap. From then on a dual or a cost
/// of this many gaps counts as large.
const LARGE: f64 = 1e3;
/// Nor is it needed unless a typical cost is this many granules, which the tolerances then blur.
const BLURRED: f64 = 1e6;

impl Program<'_> {
    /// Rescales the program if that is called for, and says so. `gap` is in fine units.
    pub fn refine(&mut self, gap: i128) -> bool {
        let granule = self.granule as f64;
        let unit = (gap as f64 / FINE as f64).max(granule);
        if self.unit < (LARGE * unit).max(BLURRED * granule) {
            return false;
        }
        self.taken_out = 0;
        for (index, dual) in self.exact_duals().into_iter().enumerate() {
            let row = &mut self.rows[index];
            let [low, high] = row.inequality.range(self.core);
            let is_large = low == high || dual.abs() as f64 > LARGE * unit * FINE as f64;
            if row.known_dual != 0
                || (is_large && !matches!(row.inequality, Inequality::LinkBound(_)))
            {
                let sum = if dual < 0 { high } else { low };
                (row.known_dual, self.taken_out) = (dual, self.taken_out + dual * i128::from(sum));
                self.set_range(index, [sum; 2]);
            }
        }
        (self.unit, self.is_refined) = (unit, true);
        let mut present = self.present.clone();
        let remainders = self.remainders(&mut present);
        let cost = |arc: ArcId| {
            let index = present.links.partition_point(|&link| link < arc.link());
            self.column_cost(arc.link(), remainders[index][arc.index() % 2])
        };
        let (costs, cut_off): (Vec<_>, Vec<_>) = self.column_arcs.iter().copied().map(cost).unzip();
        self.taken_out += cut_off.into_iter().sum::<i128>();
        self.lp.set_costs([vec![0.0; self.place_columns], costs].concat());
        true
    }

    /// The exact cost of each arc of `links`, less the duals that have been taken out.
    pub(super) fn remainders(&self, links: &mut Incidence) -> Vec<[i128; 2]> {
        let cost =
            |&link: &LinkId| [i128::from(self.core.links[link].edge.weight - self.shift) * FINE; 2];
        let mut costs: Vec<_> = links.links.iter().map(cost).collect();
        for row in self.rows.iter().filter(|row| row.known_dual != 0) {
            links.coefficients(&row.inequality, |index, factors| {
                (0..2).for_each(|side| {
                    costs[index][side] -= row.known_dual * i128::from(factors[side])
                });
            });
        }
        costs
    }

    /// What the simplex is told that an arc costs, and the exact amount that this leaves out of
    /// every lighter tree. The cost is nudged to break ties.
    pub(super) fn column_cost(&self, link: LinkId, remainder: i128) -> (f64, i128) {
        let scale = self.unit * FINE as f64;
        let most = if self.is_refined { (LARGE * scale) as i128 } else { i128::MAX };
        let told = remainder.clamp(-most, most);
        let nudge = self.nudge() * fastrand::Rng::with_seed(link.index() as u64).f64();
        (told as f64 / scale + nudge, (remainder - told).min(0))
    }
}

//! What the program's duals give: an exact bound, the links worth adding, and penalties.

use super::{ArcId, Program, arcs_of};
use crate::solve::problem::Cost;
use crate::solve::prove::constraint::{Constraint, LinkId};
use crate::solve::prove::core::{Link, Part};

/// Exact sums count in units of weight divided by this.
pub const FINE: i128 = 1 << 32;
const NEW_LINKS_PER_PART: u32 = 4;

/// A bound computed exactly from some duals. It holds whether or not they were accurate.
pub struct Certificate {
    /// No tree in the subproblem weighs less than this, in [`FINE`] units.
    pub value: i128,
    /// What using each allowed arc adds to the bound; if negative, what leaving it out adds.
    pub reduced_costs: Vec<(ArcId, i128)>,
}

impl Program<'_> {
    /// Weak duality in exact arithmetic, over every link still alive, with a column or not.
    pub fn certify(&mut self) -> Certificate {
        let base = |&link: &LinkId| {
            [i128::from(self.core.links[link as usize].edge.weight - self.shift) * FINE; 2]
        };
        let mut reduced: Vec<_> = self.alive.links.iter().map(base).collect();
        let mut value = i128::from(self.offset) * FINE;
        let mut terms = 0;
        for (index, (row, dual)) in self.rows.iter().zip(self.lp.duals()).enumerate() {
            let dual = (dual * self.unit * FINE as f64).clamp(-1e28, 1e28) as i128;
            if dual != 0 {
                value += dual
                    * self.lp.bounds(self.lp.row_variable(index))[usize::from(dual < 0)] as i128;
                self.alive.coefficients(&row.constraint, |link, factors| {
                    terms += 1;
                    reduced[link][0] -= dual * i128::from(factors[0]);
                    reduced[link][1] -= dual * i128::from(factors[1]);
                });
            }
        }
        self.own_work += 6 * terms + 10 * reduced.len() as u64;
        let arcs = self
            .alive
            .links
            .iter()
            .zip(reduced)
            .flat_map(|(&link, costs)| arcs_of(link).into_iter().zip(costs));
        let reduced_costs: Vec<_> = arcs.filter(|&(arc, _)| !self.is_barred(arc)).collect();
        value += reduced_costs.iter().map(|&(_, cost)| cost.min(0)).sum::<i128>();
        Certificate { value, reduced_costs }
    }

    /// The live links' costs under the penalties that the duals suggest, unless they are very many.
    pub fn penalised_links(&mut self) -> Option<Vec<(Cost, [Part; 2])>> {
        if self.alive.links.len() > 30 * self.core.part_count() {
            return None;
        }
        self.own_work += 100 * self.alive.links.len() as u64;
        let link = |&id: &LinkId| &self.core.links[id as usize];
        let mut costs: Vec<_> = self
            .alive
            .links
            .iter()
            .map(|id| (link(id).edge.weight - self.shift) as f64 / self.unit)
            .collect();
        let mut penalties = vec![0.0; self.core.ports.len()];
        for (row, dual) in self.rows.iter().zip(self.lp.duals()).filter(|&(_, dual)| dual != 0.0) {
            match row.constraint {
                Constraint::Degree(port) => penalties[port as usize] = -dual,
                Constraint::Parity(_) => {
                    self.alive.coefficients(&row.constraint, |index, [factor, _]| {
                        costs[index] -= dual * f64::from(factor)
                    })
                }
                _ => {}
            }
        }
        let penalised = |(id, cost): (&LinkId, f64)| {
            let Link { ports, parts, .. } = *link(id);
            // A part with one place is a leaf whatever the duals say, so it joins last.
            let is_leaf = parts.iter().any(|&part| self.core.part_room[part as usize] == 1);
            let cost = cost
                + penalties[ports[0] as usize]
                + penalties[ports[1] as usize]
                + if is_leaf { 1e6 } else { 0.0 };
            ((cost.clamp(-1e9, 1e9) * 1e7) as Cost, parts)
        };
        Some(self.alive.links.iter().zip(costs).map(penalised).collect())
    }

    /// Removes rounding drift, so that the next certificate is as tight as it can be.
    pub fn polish(&mut self) {
        self.lp.refresh();
    }

    /// Gives columns to the links that would lower the estimate most. False if there are none.
    pub fn price(&mut self, certificate: &Certificate) -> bool {
        let tolerance = (1e-8 * self.unit * FINE as f64) as i128;
        let is_wanted = |&&(arc, cost): &&(ArcId, i128)| {
            cost < -tolerance && self.columns[arc as usize].is_none()
        };
        let mut wanted: Vec<_> = certificate.reduced_costs.iter().filter(is_wanted).collect();
        wanted.sort_unstable_by_key(|&&(arc, cost)| (cost, arc));
        // A few at each part, as the very best tend to crowd round one vertex.
        let (mut taken, mut links) = (vec![0; self.core.part_count()], Vec::new());
        for &(arc, _) in wanted {
            let parts = self.core.links[arc as usize / 2].parts.map(|part| part as usize);
            if parts.iter().all(|&part| taken[part] < NEW_LINKS_PER_PART) {
                parts.iter().for_each(|&part| taken[part] += 1);
                links.push(arc / 2);
            }
        }
        links.sort_unstable();
        links.dedup();
        let is_any = !links.is_empty();
        if is_any {
            self.add_links(links);
        }
        is_any
    }
}

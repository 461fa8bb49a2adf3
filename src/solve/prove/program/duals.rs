//! What the program's duals give: an exact bound, the links worth adding, and penalties.

use std::sync::Arc;

use super::{FINE, Program};
use crate::graph::Vertex;
use crate::solve::cost::Cost;
use crate::solve::prove::core::CoreLink;
use crate::solve::prove::ids::{Component, LinkId, Port};
use crate::solve::prove::inequality::{Inequality, ZeroHalf};

/// A few at each component, as the very best tend to crowd round one vertex.
const NEW_LINKS_PER_COMPONENT: u32 = 4;
/// Duals are cut off here, in fine units, so that no sum of them overflows.
const LARGEST_DUAL: f64 = 1e28;
/// With more live links than this for each component, sorting them costs more than it gains.
const MOST_PENALISED_PER_COMPONENT: usize = 30;
/// A reduced cost above minus this share of a typical cost is rounding noise.
const PRICING_TOLERANCE: f64 = 1e-8;

/// A bound computed exactly from some duals. It holds whether or not they were accurate.
pub struct DualBound {
    /// No tree in the subproblem weighs less than this, in [`FINE`] units.
    pub value: i128,
    /// What using each allowed link adds to the bound; if negative, what leaving it out adds.
    pub reduced_costs: Vec<(LinkId, i128)>,
}

/// The multipliers that a certificate needs, in [`FINE`] units.
#[derive(Default)]
pub struct Duals {
    /// The bound that they give.
    pub value: i128,
    pub ports: Vec<(Port, i128)>,
    pub cuts: Vec<(Arc<ZeroHalf>, i128)>,
}

impl Program<'_> {
    /// Weak duality in exact arithmetic, over every link still alive, with a column or not. Given
    /// the highest bound of interest, it also gives the multipliers for a certificate.
    pub fn dual_bound(&mut self, affordable: Option<i128>) -> (DualBound, Option<Duals>) {
        let core = self.core;
        let base =
            |&link: &LinkId| [i128::from(core.links[link].edge.weight - self.shift) * FINE; 2];
        let mut reduced: Vec<_> = self.alive.links.iter().map(base).collect();
        let mut value = i128::from(self.offset) * FINE;
        let duals = self.exact_duals();
        let mut terms = 0;
        for (index, (row, &dual)) in self.rows.iter().zip(&duals).enumerate() {
            if dual != 0 {
                let range = match row.inequality {
                    Inequality::LinkBound(_) => {
                        self.lp.bounds(self.lp.row_variable(index)).map(|bound| bound as i64)
                    }
                    _ => row.inequality.range(core),
                };
                value += dual * i128::from(range[usize::from(dual < 0)]);
                self.alive.coefficients(&row.inequality, |link, factors| {
                    terms += 1;
                    reduced[link][0] -= dual * i128::from(factors[0]);
                    reduced[link][1] -= dual * i128::from(factors[1]);
                });
            }
        }
        self.own_work += 6 * terms + 10 * reduced.len() as u64;
        let allowed =
            || self.alive.links.iter().zip(&reduced).filter(|&(&link, _)| !self.is_barred[link]);
        let cheaper_arc = |(&link, costs): (&LinkId, &[i128; 2])| {
            let sides = (0..2).filter(|&side| core.has_arc(&core.links[link], side));
            Some((link, sides.map(|side| costs[side]).min()?))
        };
        let reduced_costs: Vec<_> = allowed().filter_map(cheaper_arc).collect();
        value += reduced_costs.iter().map(|&(_, cost)| cost.min(0)).sum::<i128>();
        let multipliers = affordable.map(|affordable| {
            // No arc leaves a leaf. To say so by a penalty, it must price each such arc out.
            let (mut penalties, too_dear) =
                (vec![0; core.ports.len()], (affordable - value).max(0) + 1);
            for (&link, costs) in allowed().filter(|_| core.root.is_some()) {
                let CoreLink { ports, components, .. } = core.links[link];
                for side in (0..2).filter(|&side| core.component_room[components[side]] == 1) {
                    penalties[ports[side]] = (too_dear - costs[side]).max(penalties[ports[side]]);
                }
            }
            self.multipliers(value, &duals, penalties)
        });
        (DualBound { value, reduced_costs }, multipliers)
    }

    /// By row, in fine units.
    pub(super) fn exact_duals(&self) -> Vec<i128> {
        let exact =
            |dual: f64| (dual * self.unit * FINE as f64).clamp(-LARGEST_DUAL, LARGEST_DUAL) as i128;
        self.duals()
            .into_iter()
            .zip(&self.rows)
            .map(|(dual, row)| exact(dual) + row.known_dual)
            .collect()
    }

    /// Adds the duals of the limits to `penalties`, and picks out those of the zero-half cuts.
    fn multipliers(&self, value: i128, duals: &[i128], mut penalties: Vec<i128>) -> Duals {
        let mut cuts = Vec::new();
        for (row, &dual) in self.rows.iter().zip(duals).filter(|&(_, &dual)| dual < 0) {
            match &row.inequality {
                Inequality::Degree(port) => penalties[*port] -= dual,
                Inequality::ZeroHalf(cut) => cuts.push((Arc::clone(cut), -dual)),
                _ => {}
            }
        }
        let ports = self.core.port_ids().zip(penalties);
        let ports =
            ports.filter(|&(port, penalty)| penalty > 0 && self.core.ports[port].is_limited);
        Duals { value, ports: ports.collect(), cuts }
    }

    /// The live links' costs under the penalties that the duals suggest, unless they are very many.
    pub fn penalised_links(&mut self) -> Option<Vec<(Cost, [Component; 2])>> {
        if self.alive.links.len() > MOST_PENALISED_PER_COMPONENT * self.core.component_count() {
            return None;
        }
        self.own_work += 100 * self.alive.links.len() as u64;
        let link = |&id: &LinkId| &self.core.links[id];
        let mut costs: Vec<_> = self
            .alive
            .links
            .iter()
            .map(|id| (link(id).edge.weight - self.shift) as f64 / self.unit)
            .collect();
        let mut penalties = vec![0.0; self.core.ports.len()];
        for (row, dual) in self.rows.iter().zip(self.duals()).filter(|&(_, dual)| dual != 0.0) {
            match row.inequality {
                Inequality::Degree(port) => penalties[port] = -dual,
                Inequality::ZeroHalf(_) => {
                    self.alive.coefficients(&row.inequality, |index, [factor, _]| {
                        costs[index] -= dual * f64::from(factor)
                    })
                }
                _ => {}
            }
        }
        let penalised = |(id, cost): (&LinkId, f64)| {
            let CoreLink { ports, components, .. } = *link(id);
            // A component with one place is a leaf whatever the duals say, so it joins last.
            let is_leaf =
                components.iter().any(|&component| self.core.component_room[component] == 1);
            let cost =
                cost + penalties[ports[0]] + penalties[ports[1]] + if is_leaf { 1e6 } else { 0.0 };
            (Cost((cost.clamp(-1e9, 1e9) * 1e7) as i64), components)
        };
        Some(self.alive.links.iter().zip(costs).map(penalised).collect())
    }

    /// The penalties that the duals suggest, in weight, for the vertices that may have several links.
    pub fn penalties(&self) -> Vec<(Vertex, f64)> {
        let mut penalties = vec![0.0; self.core.ports.len()];
        for (row, dual) in self.rows.iter().zip(self.exact_duals()) {
            if let Inequality::Degree(port) = row.inequality {
                penalties[port] = -(dual.min(0) as f64) / FINE as f64;
            }
        }
        let ports = self.core.ports.iter().zip(penalties);
        let inner = ports.filter(|(port, _)| self.core.component_room[port.component] > 1);
        inner.map(|(port, penalty)| (port.vertex, penalty)).collect()
    }

    /// Removes rounding drift, so that the next bound is as tight as it can be.
    pub fn polish(&mut self) {
        self.lp.refresh();
    }

    /// Gives columns to the links that would lower the estimate most. False if there are none.
    pub fn price(&mut self, dual_bound: &DualBound) -> bool {
        let tolerance = (PRICING_TOLERANCE * self.unit * FINE as f64) as i128;
        let is_wanted = |&&(link, cost): &&(LinkId, i128)| {
            cost < -tolerance && link.arcs().iter().all(|&arc| self.columns[arc].is_none())
        };
        let mut wanted: Vec<_> = dual_bound.reduced_costs.iter().filter(is_wanted).collect();
        wanted.sort_unstable_by_key(|&&(link, cost)| (cost, link));
        let (mut taken, mut links) = (vec![0; self.core.component_count()], Vec::new());
        for &(link, _) in wanted {
            let components = self.core.links[link].components;
            if components.iter().all(|&component| taken[component] < NEW_LINKS_PER_COMPONENT) {
                components.iter().for_each(|&component| taken[component] += 1);
                links.push(link);
            }
        }
        links.sort_unstable();

        let is_any = !links.is_empty();
        if is_any {
            self.add_links(links);
        }
        is_any
    }
}

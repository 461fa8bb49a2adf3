//! Writes inequalities as rows of the simplex, and reads their duals back.
//!
//! In a path nearly every place is used. Give each port a column for its unused place, and its limit
//! is an equation. Half the equations of a set cancel every link within it, and leave only the few
//! that cross its border. So a cut of hundreds of links becomes a row of a few dozen.

use std::sync::Arc;

use super::Program;
use crate::solve::prove::core::Core;
use crate::solve::prove::ids::Port;
use crate::solve::prove::inequality::{Incidence, Inequality};
use crate::solve::prove::simplex::Sparse;

#[derive(Clone)]
pub struct Row {
    pub inequality: Inequality,
    /// The multiples of the ports' equations that are subtracted from it.
    subtracted: Arc<[(Port, f64)]>,
    /// For how many rounds it has had slack.
    pub age: u32,
    /// What refinement has taken out of the costs for it, in fine units.
    pub known_dual: i128,
}

/// How many columns stand for unused places. They come first.
pub fn place_columns(core: &Core) -> usize {
    let places: usize = core.component_room.iter().map(|&room| room as usize).sum();
    let is_any_unused = places != 2 * (core.component_count() - 1);
    if core.root.is_none() && is_any_unused { core.ports.len() } else { 0 }
}

/// In a path the ports' rows come first, and then the one that counts all links.
fn port_row(port: Port) -> usize {
    port.index()
}

impl Row {
    pub fn new(inequality: Inequality) -> Self {
        Self { inequality, subtracted: Arc::default(), age: 0, known_dual: 0 }
    }

    /// Other ways to write the same.
    fn variant(&self, core: &Core) -> Option<Self> {
        let (capped, sets) = match (&self.inequality, core.root) {
            (Inequality::Subtour(set), Some(root)) if set.binary_search(&root).is_err() => {
                return Some(Self::new(Inequality::Cutset(set.clone())));
            }
            (Inequality::Cardinality, None) => {
                let subtracted = core.port_ids().map(|port| (port, 0.5)).collect();
                return Some(Self { subtracted, ..self.clone() });
            }
            (Inequality::Subtour(set), None) => (&[][..], vec![set, set]),
            (Inequality::ZeroHalf(cut), None) => (&cut.capped[..], cut.subtours.iter().collect()),
            _ => return None,
        };
        // A link within a set counts ½, which is ¼ at each end.
        let mut quarters = vec![0; core.component_count()];
        sets.into_iter().flatten().for_each(|&component| quarters[component] += 1);
        let mut quarters: Vec<_> = core.ports.iter().map(|it| quarters[it.component]).collect();
        capped.iter().for_each(|&port| quarters[port] += 2);
        let multiples = core.port_ids().zip(quarters).filter(|&(_, quarters)| quarters > 0);
        let subtracted = multiples.map(|(port, it)| (port, f64::from(it) / 4.0)).collect();
        Some(Self { subtracted, ..self.clone() })
    }

    /// Calls `each` with the index of a link among `links`, and the coefficients of its arcs.
    pub fn coefficients(&self, links: &mut Incidence, mut each: impl FnMut(usize, [f64; 2])) {
        if self.subtracted.is_empty() {
            return links.coefficients(&self.inequality, |link, by| each(link, by.map(f64::from)));
        }
        let mut sums = vec![0.0; links.links.len()];
        links.coefficients(&self.inequality, |link, [factor, _]| sums[link] = factor.into());
        for &(port, multiple) in self.subtracted.iter() {
            links.coefficients(&Inequality::Degree(port), |link, _| sums[link] -= multiple);
        }
        let sums = sums.into_iter().enumerate().filter(|&(_, sum)| sum != 0.0);
        sums.for_each(|(link, sum)| each(link, [sum; 2]));
    }
}

impl Program<'_> {
    /// Adds those not held already, each in its sparsest form, and counts them.
    pub fn add_rows(&mut self, inequalities: Vec<Inequality>) -> usize {
        let (first, mut rows) = (self.rows.len(), Vec::new());
        for plain in inequalities.into_iter().map(Row::new) {
            let variant = plain.variant(self.core);
            let forms = [plain].into_iter().chain(variant).map(|row| (self.entries(&row), row));
            let Some((mut entries, row)) = forms.min_by_key(|it| it.0.len()) else { continue };
            if !self.held.insert(row.inequality.clone()) {
                continue;
            }
            if self.place_columns > 0 {
                entries.extend(row.subtracted.iter().map(|&(port, by)| (port.index() as u32, -by)));
                if let Inequality::Degree(port) = row.inequality {
                    entries.push((port.index() as u32, 1.0));
                }
            }
            rows.push(([0.0; 2], entries));
            self.rows.push(row);
        }
        self.lp.add_rows(rows);
        for index in first..self.rows.len() {
            self.set_range(index, self.rows[index].inequality.range(self.core));
        }
        self.rows.len() - first
    }

    fn entries(&mut self, row: &Row) -> Sparse {
        let mut by_link = Vec::new();
        row.coefficients(&mut self.present, |index, factors| by_link.push((index, factors)));
        self.own_work += 20 * (by_link.len() + 4 * row.subtracted.len()) as u64;
        let arcs = by_link
            .into_iter()
            .flat_map(|(index, factors)| self.present.links[index].arcs().into_iter().zip(factors));
        arcs.filter(|&(_, factor)| factor != 0.0)
            .filter_map(|(arc, factor)| Some((self.columns[arc]?, factor)))
            .collect()
    }

    /// Holds the sum of a row's inequality within `range`.
    pub(super) fn set_range(&mut self, index: usize, range: [i64; 2]) {
        let (row, room) = (&self.rows[index], |port: Port| f64::from(self.core.ports[port].room));
        let shift: f64 = row.subtracted.iter().map(|&(port, by)| by * room(port)).sum();
        let mut bounds = range.map(|end| end as f64 - shift);
        if let (Inequality::Degree(port), None) = (&row.inequality, self.core.root) {
            if self.place_columns > 0 {
                self.lp.set_bounds(port.index(), [bounds[1], bounds[0]].map(|it| room(*port) - it));
            }
            bounds = [room(*port); 2];
        }
        self.lp.set_bounds(self.lp.row_variable(index), bounds);
    }

    /// By row, for the inequalities as they were given.
    pub(super) fn duals(&self) -> Vec<f64> {
        let mut duals = self.lp.duals();
        for (index, row) in self.rows.iter().enumerate() {
            let dual = duals[index];
            row.subtracted.iter().for_each(|&(port, by)| duals[port_row(port)] -= by * dual);
        }
        if self.core.root.is_none() && self.place_columns == 0 {
            // The equations add up to twice the count of links, which can take over any constant.
            let (of_ports, rest) = duals.split_at_mut(self.core.ports.len());
            let highest = of_ports.iter().copied().fold(f64::MIN, f64::max);
            of_ports.iter_mut().for_each(|dual| *dual -= highest);
            rest[0] += 2.0 * highest;
        }
        duals
    }
}

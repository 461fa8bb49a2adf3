//! Puts rows in the simplex, and reads their duals back for the inequalities as they were given.
//!
//! In a path the ports' rows come first, and then the one that counts all links.

use super::Program;
use super::row::ProgramRow;
use crate::solve::prove::ids::Port;
use crate::solve::prove::inequality::Inequality;
use crate::solve::prove::simplex::Sparse;

impl Program<'_> {
    /// Adds those not held already, each in its sparsest form, and counts them.
    pub fn add_rows(&mut self, inequalities: Vec<Inequality>) -> usize {
        let (first, mut rows) = (self.rows.len(), Vec::new());
        for plain in inequalities.into_iter().map(ProgramRow::new) {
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

    fn entries(&mut self, row: &ProgramRow) -> Sparse {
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

    pub(super) fn duals(&self) -> Vec<f64> {
        let mut duals = self.lp.duals();
        for (index, row) in self.rows.iter().enumerate() {
            let dual = duals[index];
            row.subtracted.iter().for_each(|&(port, by)| duals[port.index()] -= by * dual);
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

//! A dual simplex method for branch and cut, where rows, columns and bounds keep changing.
//!
//! Every variable has finite bounds, so any basis can be made dual feasible and there is no first
//! phase. Each row has a variable of its own, equal to the row's sum. Nothing here is trusted:
//! the duals are only a suggestion, from which a bound is then computed exactly.

mod inverse;
mod pivot;

pub use inverse::Sparse;
use inverse::{Inverse, sparse};

const PRIMAL_TOLERANCE: f64 = 1e-7;
const DUAL_TOLERANCE: f64 = 1e-9;
/// A drift this large means the inverse must be computed afresh.
const DRIFT_LIMIT: f64 = 1e-6;
const PIVOTS_PER_REFRESH: u32 = 150;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Solved {
    Optimal,
    /// The objective passed the cutoff, or no solution exists.
    Cutoff,
    /// The pivots allowed ran out.
    Unfinished,
}

#[derive(Default)]
pub struct Simplex {
    costs: Vec<f64>,
    columns: Vec<Sparse>,
    rows: Vec<Sparse>,
    inverse: Inverse,
    state: State,
    /// Added to the duals to show that there is no solution.
    ray: Sparse,
    pivots_since_refresh: u32,
    scratch: pivot::Scratch,
}

/// All that a trial changes, apart from the inverse. Variables are the columns, then the rows.
#[derive(Clone, Default)]
struct State {
    bounds: Vec<[f64; 2]>,
    /// For a row's variable, this is the row's dual.
    reduced_costs: Vec<f64>,
    places: Vec<Place>,
    /// The way each variable can move off its bound: 1 up, -1 down, 0 if basic or fixed.
    freedom: Vec<f64>,
    basis: Vec<Basic>,
    norms: Vec<f64>,
    objective: f64,
    /// Changes in the rows' sums that the basic values have yet to make up for.
    pending: Sparse,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Place {
    Basic(u32),
    Lower,
    Upper,
}

#[derive(Clone, Copy)]
struct Basic {
    variable: usize,
    value: f64,
    bounds: [f64; 2],
}

impl Simplex {
    pub fn objective(&self) -> f64 {
        self.state.objective
    }

    /// Roughly the nanoseconds spent, but the same on every run.
    pub fn work(&self) -> u64 {
        self.inverse.work
    }

    pub fn value(&self, variable: usize) -> f64 {
        match self.state.places[variable] {
            Place::Basic(position) => self.state.basis[position as usize].value,
            Place::Lower => self.state.bounds[variable][0],
            Place::Upper => self.state.bounds[variable][1],
        }
    }

    pub fn row_variable(&self, row: usize) -> usize {
        self.columns.len() + row
    }

    pub fn is_basic(&self, variable: usize) -> bool {
        matches!(self.state.places[variable], Place::Basic(_))
    }

    pub fn bounds(&self, variable: usize) -> [f64; 2] {
        self.state.bounds[variable]
    }

    pub fn duals(&self) -> Vec<f64> {
        let mut duals = self.state.reduced_costs[self.columns.len()..].to_vec();
        self.ray.iter().for_each(|&(row, step)| duals[row as usize] += step);
        duals
    }

    fn column(&self, variable: usize) -> impl Iterator<Item = (u32, f64)> + use<'_> {
        let own_row = variable.checked_sub(self.columns.len()).map(|row| (row as u32, -1.0));
        self.columns.get(variable).into_iter().flatten().copied().chain(own_row)
    }

    pub fn set_bounds(&mut self, variable: usize, bounds: [f64; 2]) {
        if bounds == self.state.bounds[variable] {
            return;
        }
        let before = self.value(variable);
        self.state.bounds[variable] = bounds;
        match self.state.places[variable] {
            Place::Basic(position) => self.state.basis[position as usize].bounds = bounds,
            place => self.move_to(variable, self.cheaper_bound(variable, place), before),
        }
    }

    /// The bound at which a variable is dual feasible; `either` if it is at both.
    fn cheaper_bound(&self, variable: usize, either: Place) -> Place {
        match self.state.reduced_costs[variable] {
            cost if cost > 10.0 * DUAL_TOLERANCE => Place::Lower,
            cost if cost < -10.0 * DUAL_TOLERANCE => Place::Upper,
            _ => either,
        }
    }

    fn set_place(&mut self, variable: usize, place: Place) {
        let [low, high] = self.state.bounds[variable];
        self.state.places[variable] = place;
        self.state.freedom[variable] = match place {
            Place::Lower if low < high => 1.0,
            Place::Upper if low < high => -1.0,
            _ => 0.0,
        };
    }

    /// Puts a non-basic variable, whose value was `before`, at one of its bounds.
    fn move_to(&mut self, variable: usize, place: Place, before: f64) {
        self.set_place(variable, place);
        let change = self.value(variable) - before;
        if change != 0.0 {
            self.state.objective += change * self.state.reduced_costs[variable];
            let mut pending = std::mem::take(&mut self.state.pending);
            pending.extend(self.column(variable).map(|(row, factor)| (row, factor * change)));
            self.state.pending = pending;
        }
    }

    fn apply_pending(&mut self) {
        if self.state.pending.is_empty() {
            return;
        }
        let mut sums = vec![0.0; self.rows.len()];
        self.state.pending.drain(..).for_each(|(row, change)| sums[row as usize] += change);
        let changes = self.inverse.times(sparse(sums.into_iter()));
        self.state.basis.iter_mut().zip(changes).for_each(|(basic, change)| basic.value -= change);
    }

    /// Adds columns between 0 and 1, each a cost and its coefficients by row.
    pub fn add_columns(&mut self, columns: Vec<(f64, Sparse)>) {
        let (first, count) = (self.columns.len(), columns.len());
        let duals = &self.state.reduced_costs[first..];
        let reduced = |(cost, column): &(f64, Sparse)| {
            cost - column.iter().map(|&(row, factor)| factor * duals[row as usize]).sum::<f64>()
        };
        let reduced_costs: Vec<_> = columns.iter().map(reduced).collect();
        let state = &mut self.state;
        state.reduced_costs.splice(first..first, reduced_costs);
        state.bounds.splice(first..first, vec![[0.0, 1.0]; count]);
        state.places.splice(first..first, vec![Place::Lower; count]);
        state.freedom.splice(first..first, vec![1.0; count]);
        state
            .basis
            .iter_mut()
            .filter(|basic| basic.variable >= first)
            .for_each(|b| b.variable += count);
        for ((cost, column), index) in columns.into_iter().zip(first as u32..) {
            column.iter().for_each(|&(row, factor)| self.rows[row as usize].push((index, factor)));
            self.costs.push(cost);
            self.columns.push(column);
        }
        for variable in first..first + count {
            self.move_to(variable, self.cheaper_bound(variable, Place::Lower), 0.0);
        }
    }

    /// Adds rows, each its bounds and its coefficients by column.
    pub fn add_rows(&mut self, rows: Vec<([f64; 2], Sparse)>) {
        self.apply_pending();
        let on_basis = |(_, row): &([f64; 2], Sparse)| -> Sparse {
            let basic = |&(column, factor): &(u32, f64)| match self.state.places[column as usize] {
                Place::Basic(position) => Some((position, factor)),
                _ => None,
            };
            row.iter().filter_map(basic).collect()
        };
        let on_basis: Vec<_> = rows.iter().map(on_basis).collect();
        let row_places = &self.state.places[self.columns.len()..];
        let norms = self.inverse.grow(&on_basis, |row| !matches!(row_places[row], Place::Basic(_)));
        self.state.norms.extend(norms);
        for (bounds, row) in rows {
            let (index, value) = (self.rows.len() as u32, self.sum_of(&row));
            row.iter()
                .for_each(|&(column, factor)| self.columns[column as usize].push((index, factor)));
            self.rows.push(row);
            let state = &mut self.state;
            state.basis.push(Basic { variable: state.bounds.len(), value, bounds });
            state.bounds.push(bounds);
            state.reduced_costs.push(0.0);
            state.places.push(Place::Basic(index));
            state.freedom.push(0.0);
        }
    }

    fn sum_of(&self, row: &Sparse) -> f64 {
        row.iter().map(|&(column, factor)| factor * self.value(column as usize)).sum()
    }

    /// Keeps the variables marked. A column that goes must be non-basic at 0, and a row basic.
    pub fn retain(&mut self, is_kept: &[bool]) {
        self.apply_pending();
        let (kept_columns, kept_rows) = is_kept.split_at(self.columns.len());
        let leaving = |position: &usize| !is_kept[self.state.basis[*position].variable];
        let positions: Vec<_> = (0..self.rows.len()).rev().filter(leaving).collect();
        self.inverse.shrink(kept_rows, &positions);
        let state = &mut self.state;
        for position in positions {
            state.basis.swap_remove(position);
            state.norms.swap_remove(position);
        }
        keep_marked(&mut state.bounds, is_kept);
        keep_marked(&mut state.reduced_costs, is_kept);
        keep_marked(&mut state.places, is_kept);
        keep_marked(&mut state.freedom, is_kept);
        keep_marked(&mut self.costs, kept_columns);
        keep_marked(&mut self.columns, kept_columns);
        keep_marked(&mut self.rows, kept_rows);
        for (lists, is_kept) in [(&mut self.columns, kept_rows), (&mut self.rows, kept_columns)] {
            if is_kept.contains(&false) {
                let new_index = renumbering(is_kept);
                for list in lists {
                    list.retain(|&(index, _)| is_kept[index as usize]);
                    list.iter_mut().for_each(|(index, _)| *index = new_index[*index as usize]);
                }
            }
        }
        let new_variable = renumbering(is_kept);
        for (basic, position) in state.basis.iter_mut().zip(0..) {
            basic.variable = new_variable[basic.variable] as usize;
            state.places[basic.variable] = Place::Basic(position);
        }
    }

    /// Pivots until the solution is optimal or the objective passes `cutoff`.
    pub fn solve(&mut self, cutoff: f64, most_pivots: u32) -> Solved {
        if self.pivots_since_refresh >= PIVOTS_PER_REFRESH {
            self.refresh();
        }
        self.iterate(cutoff, most_pivots)
    }

    /// The objective after a few pivots with other bounds; `None` past the cutoff. Changes nothing.
    pub fn trial(
        &mut self,
        changes: &[(usize, [f64; 2])],
        cutoff: f64,
        most_pivots: u32,
    ) -> Option<f64> {
        let (saved, pivots) = (self.state.clone(), self.pivots_since_refresh);
        self.inverse.begin_trial();
        changes.iter().for_each(|&(variable, bounds)| self.set_bounds(variable, bounds));
        let solved = self.iterate(cutoff, most_pivots);
        self.inverse.end_trial();
        self.ray.clear();
        self.pivots_since_refresh = pivots + 5;
        let objective = std::mem::replace(&mut self.state, saved).objective;
        (solved != Solved::Cutoff).then_some(objective)
    }

    /// Removes the rounding drift from the values and the duals.
    pub fn refresh(&mut self) {
        self.pivots_since_refresh = 0;
        if self.correct_duals() > DRIFT_LIMIT || self.correct_values() > DRIFT_LIMIT {
            self.invert_afresh();
            self.correct_duals();
            self.correct_values();
        }
        self.state.objective =
            self.costs.iter().enumerate().map(|(j, cost)| cost * self.value(j)).sum();
    }

    /// One step of iterative refinement. Gives the drift that it found.
    fn correct_duals(&mut self) -> f64 {
        let first_row = self.columns.len();
        let reduced = |lp: &Self, variable: usize| {
            let paid = lp
                .column(variable)
                .map(|(row, x)| x * lp.state.reduced_costs[first_row + row as usize]);
            lp.costs.get(variable).unwrap_or(&0.0) - paid.sum::<f64>()
        };
        let residuals =
            self.state.basis.iter().zip(0..).map(|(basic, at)| (at, reduced(self, basic.variable)));
        let residuals: Sparse = residuals.filter(|(_, residual)| residual.abs() > 1e-14).collect();
        let largest_dual =
            self.state.reduced_costs[first_row..].iter().fold(1.0, |a: f64, b| a.max(b.abs()));
        for row in 0..self.rows.len() {
            if !self.is_basic(first_row + row) {
                self.state.reduced_costs[first_row + row] += self.inverse.dot(row, &residuals);
            }
        }
        for variable in 0..self.state.places.len() {
            let place = self.state.places[variable];
            if let Place::Basic(_) = place {
                self.state.reduced_costs[variable] = 0.0;
            } else {
                self.state.reduced_costs[variable] = reduced(self, variable);
                self.move_to(variable, self.cheaper_bound(variable, place), self.value(variable));
            }
        }
        self.inverse.work +=
            (self.rows.len() * residuals.len() / 2 + 20 * self.columns.len()) as u64;
        largest(&residuals) / largest_dual
    }

    fn correct_values(&mut self) -> f64 {
        self.apply_pending();
        let residual =
            |row: usize| self.sum_of(&self.rows[row]) - self.value(self.row_variable(row));
        self.state.pending = sparse((0..self.rows.len()).map(residual));
        let drift = largest(&self.state.pending);
        self.apply_pending();
        drift
    }

    /// Rebuilds the inverse by pivoting the basic columns in again. One that no longer fits stays out.
    fn invert_afresh(&mut self) {
        let first_row = self.columns.len();
        let mut columns: Vec<_> = (0..first_row).filter(|&column| self.is_basic(column)).collect();
        columns.sort_by_key(|&column| self.columns[column].len());
        let former: Vec<_> = self.state.places[first_row..].to_vec();
        self.inverse.reset();
        self.state.pending.clear();
        self.state.norms.fill(1.0);
        let mut basis: Vec<usize> = (first_row..first_row + self.rows.len()).collect();
        for column in columns {
            self.set_place(column, Place::Lower);
            let entering = self.inverse.times(self.columns[column].iter().copied());
            let is_free =
                |&at: &usize| basis[at] >= first_row && !matches!(former[at], Place::Basic(_));
            let best = (0..basis.len())
                .filter(is_free)
                .max_by(|&a, &b| entering[a].abs().total_cmp(&entering[b].abs()));
            if let Some(position) = best.filter(|&at| entering[at].abs() > 1e-7) {
                let row = self.inverse.row(position);
                self.inverse.pivot(position, &row, entering, &mut self.state.norms);
                basis[position] = column;
            }
        }
        for (variable, position) in basis.into_iter().zip(0..) {
            self.set_place(variable, Place::Basic(position));
            self.state.basis[position as usize] =
                Basic { variable, value: 0.0, bounds: self.bounds(variable) };
        }
        self.state.reduced_costs.fill(0.0);
    }
}

fn largest(entries: &Sparse) -> f64 {
    entries.iter().fold(0.0, |largest, (_, value)| value.abs().max(largest))
}

pub fn keep_marked<T>(items: &mut Vec<T>, is_kept: &[bool]) {
    let mut is_kept = is_kept.iter();
    items.retain(|_| is_kept.next() == Some(&true));
}

/// Each kept item's index once the others are gone.
fn renumbering(is_kept: &[bool]) -> Vec<u32> {
    let next = |count: &mut u32, &is_kept: &bool| {
        Some(std::mem::replace(count, *count + u32::from(is_kept)))
    };
    is_kept.iter().scan(0, next).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Covers the three edges of a triangle with its corners, which cost 2, 3 and 4.
    fn triangle_cover() -> Simplex {
        let mut lp = Simplex::default();
        lp.add_columns([2.0, 3.0, 4.0].map(|cost| (cost, Vec::new())).to_vec());
        lp.add_rows((0..3).map(|a| ([1.0, 2.0], vec![(a, 1.0), ((a + 1) % 3, 1.0)])).collect());
        assert_eq!(lp.solve(100.0, 100), Solved::Optimal);
        lp
    }

    #[test]
    fn a_trial_changes_nothing() {
        let mut lp = triangle_cover();
        assert_eq!(lp.trial(&[(0, [0.0; 2])], 100.0, 100), Some(7.0));
        assert_eq!(lp.trial(&[(0, [0.0; 2]), (1, [0.0; 2])], 100.0, 100), None);
        assert_eq!((lp.objective(), lp.value(0), lp.duals()), (4.5, 0.5, vec![0.5, 2.5, 1.5]));
    }

    #[test]
    fn a_damaged_inverse_is_rebuilt() {
        let mut lp = triangle_cover();
        lp.inverse.reset();
        lp.state.basis[0].value = 9.0;
        lp.refresh();
        assert_eq!((lp.objective(), lp.value(0), lp.duals()), (4.5, 0.5, vec![0.5, 2.5, 1.5]));
    }
}

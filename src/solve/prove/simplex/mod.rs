//! A dual simplex method for branch and cut, where rows, columns and bounds keep changing.
//!
//! Every variable has finite bounds, so any basis can be made dual feasible and there is no first
//! phase. Each row has a variable of its own, equal to the row's sum. Nothing here is trusted:
//! the duals are only a suggestion, from which a bound is then computed exactly.

mod eliminate;
mod factors;
mod pivot;
mod scratch;

use eliminate::Elimination;
pub use factors::Sparse;
use factors::{Factors, collect_sparse};

/// After this many updates, solving with the grown factors costs more than factoring anew.
const UPDATES_PER_FACTORING: usize = 80;

/// A value this far past its bound, or a reduced cost this far past zero, is rounding noise.
const PRIMAL_TOLERANCE: f64 = 1e-7;
const DUAL_TOLERANCE: f64 = 1e-9;
/// Often enough that the drift of updated values stays within the tolerances.
const PIVOTS_PER_REFRESH: u32 = 200;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Solved {
    Optimal,
    /// The objective passed the cutoff, or no solution exists.
    Cutoff,
    /// The pivots allowed ran out.
    Unfinished,
}

#[derive(Clone, Default)]
pub struct Simplex {
    costs: Vec<f64>,
    columns: Vec<Sparse>,
    rows: Vec<Sparse>,
    factors: Factors,
    /// Whether the factors are not those of the basis.
    is_stale: bool,
    state: Iterate,
    /// Added to the duals to show that there is no solution.
    ray: Sparse,
    pivots_since_refresh: u32,
    scratch: scratch::Scratch,
}

/// All that a trial changes, apart from the factors. Variables are the columns, then the rows.
#[derive(Clone, Default)]
struct Iterate {
    bounds: Vec<[f64; 2]>,
    /// For a row's variable, this is the row's dual.
    reduced_costs: Vec<f64>,
    statuses: Vec<BasisStatus>,
    /// The way each variable can move off its bound: 1 up, -1 down, 0 if basic or fixed.
    freedom: Vec<f64>,
    basis: Vec<Basic>,
    /// The squared length of each row of the basis's inverse; 0 until it is known.
    norms: Vec<f64>,
    objective: f64,
    /// Changes in the rows' sums that the basic values have yet to make up for.
    pending: Sparse,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum BasisStatus {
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
        self.factors.work
    }

    pub fn value(&self, variable: usize) -> f64 {
        match self.state.statuses[variable] {
            BasisStatus::Basic(position) => self.state.basis[position as usize].value,
            BasisStatus::Lower => self.state.bounds[variable][0],
            BasisStatus::Upper => self.state.bounds[variable][1],
        }
    }

    pub fn row_variable(&self, row: usize) -> usize {
        self.columns.len() + row
    }

    pub fn is_basic(&self, variable: usize) -> bool {
        matches!(self.state.statuses[variable], BasisStatus::Basic(_))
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
        match self.state.statuses[variable] {
            BasisStatus::Basic(position) => self.state.basis[position as usize].bounds = bounds,
            status => self.move_to(variable, self.cheaper_bound(variable, status), before),
        }
    }

    /// The bound at which a variable is dual feasible; `either` if it is at both.
    fn cheaper_bound(&self, variable: usize, either: BasisStatus) -> BasisStatus {
        match self.state.reduced_costs[variable] {
            cost if cost > 10.0 * DUAL_TOLERANCE => BasisStatus::Lower,
            cost if cost < -10.0 * DUAL_TOLERANCE => BasisStatus::Upper,
            _ => either,
        }
    }

    fn set_status(&mut self, variable: usize, status: BasisStatus) {
        let [low, high] = self.state.bounds[variable];
        self.state.statuses[variable] = status;
        self.state.freedom[variable] = match status {
            BasisStatus::Lower if low < high => 1.0,
            BasisStatus::Upper if low < high => -1.0,
            _ => 0.0,
        };
    }

    /// Puts a non-basic variable, whose value was `before`, at one of its bounds.
    fn move_to(&mut self, variable: usize, status: BasisStatus, before: f64) {
        self.set_status(variable, status);
        let change = self.value(variable) - before;
        if change != 0.0 {
            self.state.objective += change * self.state.reduced_costs[variable];
            let mut pending = std::mem::take(&mut self.state.pending);
            pending.extend(self.column(variable).map(|(row, factor)| (row, factor * change)));
            self.state.pending = pending;
        }
    }

    fn catch_up_values(&mut self) {
        if !self.state.pending.is_empty() {
            self.catch_up();
        }
    }

    /// Brings the factors and the basic values up to date.
    fn catch_up(&mut self) {
        if self.is_stale {
            self.factor();
        }
        if !self.state.pending.is_empty() {
            self.factors.solve([&self.state.pending, &[], &[]], &mut self.scratch.answers);
            self.state.pending.clear();
            let changes = self.scratch.answers.iter().map(|lanes| lanes[0]);
            self.state
                .basis
                .iter_mut()
                .zip(changes)
                .for_each(|(basic, change)| basic.value -= change);
        }
    }

    /// Factors the basis afresh. Columns that rounding has made dependent give way to rows' own.
    fn factor(&mut self) {
        let size = self.rows.len();
        let columns = self.state.basis.iter().map(|basic| self.column(basic.variable)).collect();
        let elimination = Elimination::of(&columns, size);
        if elimination.pivots.len() == size {
            self.is_stale = false;
            return self.factors.load(elimination);
        }
        let (mut rows_left, mut positions_left) = (vec![true; size], vec![true; size]);
        for pivot in &elimination.pivots {
            (rows_left[pivot.row as usize], positions_left[pivot.position as usize]) =
                (false, false);
        }
        let left = |marks: Vec<bool>| (0..size).filter(move |&index| marks[index]);
        for (row, position) in left(rows_left).zip(left(positions_left)) {
            let variable = self.row_variable(row);
            self.set_status(self.state.basis[position].variable, BasisStatus::Lower);
            self.set_status(variable, BasisStatus::Basic(position as u32));
            self.state.basis[position] =
                Basic { variable, value: 0.0, bounds: self.bounds(variable) };
        }
        self.factor();
        self.refresh();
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
        state.statuses.splice(first..first, vec![BasisStatus::Lower; count]);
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
            self.move_to(variable, self.cheaper_bound(variable, BasisStatus::Lower), 0.0);
        }
    }

    /// Replaces the costs of all columns.
    pub fn set_costs(&mut self, costs: Vec<f64>) {
        self.costs = costs;
        self.ray.clear();
        self.refresh();
    }

    /// Adds rows, each its bounds and its coefficients by column.
    pub fn add_rows(&mut self, rows: Vec<([f64; 2], Sparse)>) {
        self.catch_up_values();
        self.is_stale |= !rows.is_empty();
        for (bounds, row) in rows {
            let (index, value) = (self.rows.len() as u32, self.sum_of(&row));
            row.iter()
                .for_each(|&(column, factor)| self.columns[column as usize].push((index, factor)));
            self.rows.push(row);
            let state = &mut self.state;
            state.basis.push(Basic { variable: state.bounds.len(), value, bounds });
            state.norms.push(0.0);
            state.bounds.push(bounds);
            state.reduced_costs.push(0.0);
            state.statuses.push(BasisStatus::Basic(index));
            state.freedom.push(0.0);
        }
    }

    fn sum_of(&self, row: &Sparse) -> f64 {
        row.iter().map(|&(column, factor)| factor * self.value(column as usize)).sum()
    }

    /// Keeps the variables marked. A column that goes must be non-basic at 0, and a row basic.
    pub fn retain(&mut self, is_kept: &[bool]) {
        self.catch_up_values();
        let (kept_columns, kept_rows) = is_kept.split_at(self.columns.len());
        let leaving = |position: &usize| !is_kept[self.state.basis[*position].variable];
        let positions: Vec<_> = (0..self.rows.len()).rev().filter(leaving).collect();
        self.is_stale |= !positions.is_empty();
        let state = &mut self.state;
        for position in positions {
            state.basis.swap_remove(position);
            state.norms.swap_remove(position);
        }
        keep_marked(&mut state.bounds, is_kept);
        keep_marked(&mut state.reduced_costs, is_kept);
        keep_marked(&mut state.statuses, is_kept);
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
            state.statuses[basic.variable] = BasisStatus::Basic(position);
        }
    }

    /// Pivots until the solution is optimal or the objective passes `cutoff`.
    pub fn solve(&mut self, cutoff: f64, most_pivots: u32) -> Solved {
        self.is_stale |= self.factors.updates() >= UPDATES_PER_FACTORING;
        self.catch_up();
        if self.pivots_since_refresh >= PIVOTS_PER_REFRESH {
            self.refresh();
        }
        for position in 0..self.rows.len() {
            if self.state.norms[position] == 0.0 {
                self.state.norms[position] = self
                    .factors
                    .solve_transposed(&[(position as u32, 1.0)])
                    .map(|entry| entry * entry)
                    .sum();
            }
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
        self.is_stale |= self.factors.updates() > 10;
        self.solve(cutoff, 0);
        let (saved, pivots, updates) =
            (self.state.clone(), self.pivots_since_refresh, self.factors.updates());
        changes.iter().for_each(|&(variable, bounds)| self.set_bounds(variable, bounds));
        let solved = self.iterate(cutoff, most_pivots);
        self.factors.rewind(updates);
        self.ray.clear();
        self.pivots_since_refresh = pivots;
        let objective = std::mem::replace(&mut self.state, saved).objective;
        (solved != Solved::Cutoff).then_some(objective)
    }

    /// Computes the duals and the values anew, free of the drift that updates gather.
    pub fn refresh(&mut self) {
        self.catch_up();
        self.pivots_since_refresh = 0;
        let cost = |variable: usize| self.costs.get(variable).copied().unwrap_or(0.0);
        let basic_costs: Sparse = self
            .state
            .basis
            .iter()
            .zip(0..)
            .map(|(basic, at)| (at, cost(basic.variable)))
            .collect();
        let duals: Vec<_> = self.factors.solve_transposed(&basic_costs).collect();
        for variable in 0..self.state.statuses.len() {
            let status = self.state.statuses[variable];
            if let BasisStatus::Basic(_) = status {
                self.state.reduced_costs[variable] = 0.0;
            } else {
                let paid: f64 =
                    self.column(variable).map(|(row, factor)| factor * duals[row as usize]).sum();
                self.state.reduced_costs[variable] =
                    self.costs.get(variable).unwrap_or(&0.0) - paid;
                self.set_status(variable, self.cheaper_bound(variable, status));
            }
        }
        let values: Vec<_> =
            (0..self.state.statuses.len()).map(|variable| self.value(variable)).collect();
        let residual = |(row, own): (&Sparse, &f64)| {
            row.iter().map(|&(at, factor)| factor * values[at as usize]).sum::<f64>() - own
        };
        collect_sparse(
            self.rows.iter().zip(&values[self.columns.len()..]).map(residual),
            &mut self.state.pending,
        );
        self.catch_up();
        self.factors.work += 30 * values.len() as u64;
        self.state.objective =
            self.costs.iter().enumerate().map(|(j, cost)| cost * self.value(j)).sum();
    }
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
    fn a_singular_basis_is_repaired() {
        let mut lp = triangle_cover();
        lp.add_columns(vec![(9.0, vec![(0, 1.0), (2, 1.0)])]);
        let BasisStatus::Basic(position) = lp.state.statuses[1] else { panic!() };
        lp.set_status(1, BasisStatus::Lower);
        lp.set_status(3, BasisStatus::Basic(position));
        lp.state.basis[position as usize].variable = 3;
        lp.is_stale = true;
        assert_eq!(lp.solve(100.0, 100), Solved::Optimal);
        assert_eq!((lp.objective(), lp.value(0), lp.duals()), (4.5, 0.5, vec![0.5, 2.5, 1.5]));
    }
}

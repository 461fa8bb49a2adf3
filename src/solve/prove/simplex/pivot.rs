//! One dual simplex iteration: steepest-edge choice of the row, then a bound-flipping ratio test.

use super::factors::collect_sparse;
use super::scratch::{Breakpoint, Scratch};
use super::{Basic, BasisStatus, DUAL_TOLERANCE, PRIMAL_TOLERANCE, Simplex, Solved};

const SMALLEST_PIVOT: f64 = 1e-7;

enum Ratio {
    Enter(usize),
    /// The objective rises at `slope` for ever after a step of `from`.
    Unbounded {
        from: f64,
        slope: f64,
    },
}

impl Simplex {
    pub(super) fn iterate(&mut self, cutoff: f64, most_pivots: u32) -> Solved {
        self.ray.clear();
        self.catch_up_values();
        for _ in 0..most_pivots {
            if self.state.objective > cutoff {
                return Solved::Cutoff;
            }
            let Some(position) = self.most_infeasible() else { return Solved::Optimal };
            let Basic { value, bounds: [low, high], .. } = self.state.basis[position];
            let (sign, infeasibility) =
                if value > high { (1.0, value - high) } else { (-1.0, low - value) };
            collect_sparse(
                self.factors.solve_transposed(&[(position as u32, 1.0)]),
                &mut self.scratch.inverse_row,
            );
            self.fill_tableau_row();
            match self.ratio_test(sign, infeasibility) {
                Ratio::Enter(variable) => {
                    if !self.pivot(position, variable, sign) {
                        (self.is_stale, self.pivots_since_refresh) = (true, u32::MAX / 2);
                        return Solved::Unfinished;
                    }
                }
                Ratio::Unbounded { from, slope } => {
                    let step = sign * (from + 2.0 * (cutoff - self.state.objective + 1.0) / slope);
                    self.ray = self
                        .scratch
                        .inverse_row
                        .iter()
                        .map(|&(row, entry)| (row, step * entry))
                        .collect();
                    return Solved::Cutoff;
                }
            }
        }
        Solved::Unfinished
    }

    fn most_infeasible(&self) -> Option<usize> {
        let (mut best, mut best_score) = (None, 0.0);
        for (position, (basic, norm)) in self.state.basis.iter().zip(&self.state.norms).enumerate()
        {
            let (below, above) = (basic.bounds[0] - basic.value, basic.value - basic.bounds[1]);
            let outside = if below > above { below } else { above };
            if (outside > PRIMAL_TOLERANCE) & (outside * outside > best_score * norm) {
                (best, best_score) = (Some(position), outside * outside / norm);
            }
        }
        best
    }

    fn fill_tableau_row(&mut self) {
        let Scratch { tableau_row, inverse_row, .. } = &mut self.scratch;
        tableau_row.clear();
        tableau_row.resize(self.state.statuses.len(), 0.0);
        self.factors.work += 300 + 2 * tableau_row.len() as u64;
        for &(row, entry) in inverse_row.iter() {
            tableau_row[self.columns.len() + row as usize] = -entry;
            self.factors.work += self.rows[row as usize].len() as u64;
            for &(column, factor) in &self.rows[row as usize] {
                tableau_row[column as usize] += entry * factor;
            }
        }
    }

    /// Passes breakpoints, noting their variables for a flip, while the objective still rises.
    fn ratio_test(&mut self, sign: f64, mut slope: f64) -> Ratio {
        let (state, Scratch { tableau_row, breakpoints, flips, .. }) =
            (&self.state, &mut self.scratch);
        flips.clear();
        breakpoints.resize(tableau_row.len(), Breakpoint::default());
        let mut count = 0;
        let variables =
            tableau_row.iter().zip(&state.freedom).zip(&state.reduced_costs).enumerate();
        for (variable, ((entry, freedom), reduced_cost)) in variables {
            let rate = sign * entry * freedom;
            breakpoints[count] = Breakpoint { variable, room: reduced_cost * freedom, rate };
            count += usize::from(rate > SMALLEST_PIVOT);
        }
        let mut from = 0.0;
        while count > 0 {
            // Of the breakpoints that tie within the tolerance, the largest pivot is safest.
            let reach = |point: &Breakpoint| (point.room.max(0.0) + DUAL_TOLERANCE) / point.rate;
            from = breakpoints[..count]
                .iter()
                .map(reach)
                .fold(f64::MAX, |a, b| if b < a { b } else { a });
            let (passed_before, mut best, mut index) = (flips.len(), Breakpoint::default(), 0);
            while index < count {
                let point = breakpoints[index];
                if point.room > from * point.rate * (1.0 + 1e-15) {
                    index += 1;
                    continue;
                }
                count -= 1;
                breakpoints[index] = breakpoints[count];
                let [low, high] = state.bounds[point.variable];
                slope -= point.rate * (high - low);
                flips.push(point.variable);
                best = if point.rate > best.rate { point } else { best };
            }
            if slope < PRIMAL_TOLERANCE {
                flips.truncate(passed_before);
                return Ratio::Enter(best.variable);
            }
        }
        Ratio::Unbounded { from, slope }
    }

    /// False, with the basis unchanged, if the row and the column disagree about the pivot.
    fn pivot(&mut self, position: usize, entering: usize, sign: f64) -> bool {
        for index in 0..self.scratch.flips.len() {
            let variable = self.scratch.flips[index];
            let other = if self.state.statuses[variable] == BasisStatus::Lower {
                BasisStatus::Upper
            } else {
                BasisStatus::Lower
            };
            self.move_to(variable, other, self.value(variable));
        }
        let mut column = std::mem::take(&mut self.scratch.entering);
        column.clear();
        column.extend(self.column(entering));
        let Scratch { inverse_row, answers, tableau_row, .. } = &mut self.scratch;
        self.factors.solve([&column, inverse_row, &self.state.pending], answers);
        let [pivot, _, flipped, _] = answers[position];
        let norm =
            inverse_row.iter().map(|(_, entry)| entry * entry).sum::<f64>() / (pivot * pivot);
        if (pivot - tableau_row[entering]).abs() > 1e-3 * pivot.abs() {
            return false;
        }
        self.scratch.entering = column;
        self.state.pending.clear();

        let (leaving, start) = (self.state.basis[position], self.value(entering));
        self.set_status(
            leaving.variable,
            if sign > 0.0 { BasisStatus::Upper } else { BasisStatus::Lower },
        );
        let change = (leaving.value - flipped - self.value(leaving.variable)) / pivot;
        let state = &mut self.state;
        // A reduced cost just on the wrong side of zero counts as zero: the objective never falls.
        let is_sound = state.reduced_costs[entering] * state.freedom[entering] > 0.0;
        let reduced_cost = if is_sound { state.reduced_costs[entering] } else { 0.0 };
        state.objective += reduced_cost * change;
        let (dual_step, twice_reciprocal) = (reduced_cost / pivot, 2.0 / pivot);
        for (reduced_cost, entry) in state.reduced_costs.iter_mut().zip(&self.scratch.tableau_row) {
            *reduced_cost -= dual_step * entry;
        }
        (state.reduced_costs[entering], state.reduced_costs[leaving.variable]) = (0.0, -dual_step);
        let basics = state.basis.iter_mut().zip(&mut state.norms);
        for ((basic, own_norm), &[step, product, flipped, _]) in basics.zip(&self.scratch.answers) {
            basic.value -= flipped + change * step;
            let updated = *own_norm + step * (step * norm - product * twice_reciprocal);
            *own_norm = if updated > 1e-4 { updated } else { 1e-4 };
        }
        state.norms[position] = norm;
        state.basis[position] =
            Basic { variable: entering, value: start + change, bounds: state.bounds[entering] };
        self.set_status(entering, BasisStatus::Basic(position as u32));
        self.factors.update(position, pivot);
        self.pivots_since_refresh += 1;
        true
    }
}

//! One dual simplex iteration: steepest-edge choice of the row, then a bound-flipping ratio test.

use super::{Basic, DUAL_TOLERANCE, PRIMAL_TOLERANCE, Place, Simplex, Solved, Sparse};

const SMALLEST_PIVOT: f64 = 1e-7;

#[derive(Default)]
pub struct Scratch {
    /// The pivot row of the tableau, by variable.
    tableau_row: Vec<f64>,
    breakpoints: Vec<Breakpoint>,
    flips: Vec<usize>,
}

/// A dual step of `room / rate` brings this variable's reduced cost to zero.
#[derive(Clone, Copy, Default)]
struct Breakpoint {
    variable: usize,
    room: f64,
    rate: f64,
}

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
        self.apply_pending();
        for _ in 0..most_pivots {
            if self.state.objective > cutoff {
                return Solved::Cutoff;
            }
            let Some(position) = self.most_infeasible() else { return Solved::Optimal };
            let Basic { value, bounds: [low, high], .. } = self.state.basis[position];
            let (sign, infeasibility) =
                if value > high { (1.0, value - high) } else { (-1.0, low - value) };
            let row = self.inverse.row(position);
            self.fill_tableau_row(&row);
            match self.ratio_test(sign, infeasibility) {
                Ratio::Enter(variable) => {
                    if !self.pivot(position, variable, &row, sign) {
                        self.pivots_since_refresh = u32::MAX / 2;
                        return Solved::Unfinished;
                    }
                }
                Ratio::Unbounded { from, slope } => {
                    let step = sign * (from + 2.0 * (cutoff - self.state.objective + 1.0) / slope);
                    self.ray = row.into_iter().map(|(row, entry)| (row, step * entry)).collect();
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

    fn fill_tableau_row(&mut self, inverse_row: &Sparse) {
        let tableau_row = &mut self.scratch.tableau_row;
        tableau_row.clear();
        tableau_row.resize(self.state.places.len(), 0.0);
        self.inverse.work += 300 + 2 * tableau_row.len() as u64;
        for &(row, entry) in inverse_row {
            tableau_row[self.columns.len() + row as usize] = -entry;
            self.inverse.work += self.rows[row as usize].len() as u64;
            for &(column, factor) in &self.rows[row as usize] {
                tableau_row[column as usize] += entry * factor;
            }
        }
    }

    /// Passes breakpoints, noting their variables for a flip, while the objective still rises.
    fn ratio_test(&mut self, sign: f64, mut slope: f64) -> Ratio {
        let (state, Scratch { tableau_row, breakpoints, flips }) = (&self.state, &mut self.scratch);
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

    /// False, with nothing changed, if the row and the column disagree about the pivot.
    fn pivot(&mut self, position: usize, entering: usize, row: &Sparse, sign: f64) -> bool {
        let column: Sparse = self.column(entering).collect();
        let steps = self.inverse.times(column);
        let pivot = self.scratch.tableau_row[entering];
        if (steps[position] - pivot).abs() > 1e-3 * pivot.abs() {
            return false;
        }
        for index in 0..self.scratch.flips.len() {
            let variable = self.scratch.flips[index];
            let other = if self.state.places[variable] == Place::Lower {
                Place::Upper
            } else {
                Place::Lower
            };
            self.move_to(variable, other, self.value(variable));
        }
        self.apply_pending();

        let (leaving, start) = (self.state.basis[position], self.value(entering));
        self.set_place(leaving.variable, if sign > 0.0 { Place::Upper } else { Place::Lower });
        let change = (leaving.value - self.value(leaving.variable)) / steps[position];
        let state = &mut self.state;
        // A reduced cost just on the wrong side of zero counts as zero: the objective never falls.
        let is_sound = state.reduced_costs[entering] * state.freedom[entering] > 0.0;
        let reduced_cost = if is_sound { state.reduced_costs[entering] } else { 0.0 };
        state.objective += reduced_cost * change;
        let dual_step = reduced_cost / pivot;
        for (reduced_cost, entry) in state.reduced_costs.iter_mut().zip(&self.scratch.tableau_row) {
            *reduced_cost -= dual_step * entry;
        }
        (state.reduced_costs[entering], state.reduced_costs[leaving.variable]) = (0.0, -dual_step);
        state.basis.iter_mut().zip(&steps).for_each(|(basic, step)| basic.value -= change * step);
        state.basis[position] =
            Basic { variable: entering, value: start + change, bounds: state.bounds[entering] };
        self.set_place(entering, Place::Basic(position as u32));
        self.inverse.pivot(position, row, steps, &mut self.state.norms);
        self.pivots_since_refresh += 1;
        true
    }
}

//! The basis in factored form, updated by Forrest and Tomlin's method.
//!
//! Each pivot has a *slot*. An update retires one slot and appends another, so the factors only
//! grow, and a trial is undone by cutting them back. Every factor is a flat list of steps, which
//! a solve runs through without a branch: forward for the basis, backward for its transpose.

use std::ops::Range;

use super::eliminate::Elimination;

/// Indexes with their values.
pub type Sparse = Vec<(u32, f64)>;

/// Entries smaller than this are rounding noise.
const NOISE: f64 = 1e-11;

/// `x[to] -= factor * x[from]`.
#[derive(Clone, Copy)]
struct RowOperation {
    from: u32,
    to: u32,
    factor: f64,
}

#[derive(Clone)]
struct Slot {
    reciprocal: f64,
    /// Its column of U, among the `upper` steps.
    column: Range<usize>,
}

/// What an update replaced.
#[derive(Clone)]
struct Retired {
    position: usize,
    slot: u32,
    column: Vec<RowOperation>,
    lower_length: usize,
}

/// Three right-hand sides, solved in one pass. The fourth lane is padding.
pub type Lanes = [f64; 4];

#[derive(Clone, Default)]
pub struct Factors {
    /// L, and then a row operation for each update.
    lower: Vec<RowOperation>,
    /// U by columns, first to last. A solve with the basis runs through it backward.
    upper: Vec<RowOperation>,
    slots: Vec<Slot>,
    slot_of_row: Vec<u32>,
    slot_of_position: Vec<u32>,
    retired: Vec<Retired>,
    /// By slot, from the last solves: the row of U's inverse, and the first lane before U.
    partial_row: Sparse,
    spike: Sparse,
    by_slot: Vec<f64>,
    lanes: Vec<Lanes>,
    /// Roughly the nanoseconds spent.
    pub work: u64,
}

impl Factors {
    /// `elimination` has a pivot in every row.
    pub fn load(&mut self, elimination: Elimination) {
        let Elimination { pivots, lower, upper, work } = elimination;
        self.work += work;
        self.slot_of_row.resize(pivots.len(), 0);
        self.slot_of_position.resize(pivots.len(), 0);
        self.slots.clear();
        let mut start = 0;
        for (pivot, slot) in pivots.iter().zip(0..) {
            self.slot_of_row[pivot.row as usize] = slot;
            self.slot_of_position[pivot.position as usize] = slot;
            let end = start + upper[start..].iter().take_while(|entry| entry.0 == slot).count();
            self.slots.push(Slot { reciprocal: 1.0 / pivot.value, column: start..end });
            start = end;
        }
        for (steps, entries) in [(&mut self.lower, lower), (&mut self.upper, upper)] {
            steps.clear();
            steps.extend(entries.into_iter().map(|(from, row, value)| RowOperation {
                from,
                to: self.slot_of_row[row as usize],
                factor: value * self.slots[from as usize].reciprocal,
            }));
        }
        self.retired.clear();
    }

    pub fn updates(&self) -> usize {
        self.retired.len()
    }

    pub fn size(&self) -> usize {
        self.lower.len() + self.upper.len()
    }

    /// Solves `B x = b` for each `b` given by row, and gives the answers by position.
    pub fn solve(&mut self, sides: [&[(u32, f64)]; 3], answers: &mut Vec<Lanes>) {
        self.work += (3 * self.size() / 2 + 3 * self.slots.len()) as u64;
        let lanes = &mut self.lanes;
        lanes.clear();
        lanes.resize(self.slots.len(), [0.0; 4]);
        for (lane, side) in sides.into_iter().enumerate() {
            side.iter().for_each(|&(row, value)| {
                lanes[self.slot_of_row[row as usize] as usize][lane] += value
            });
        }
        let run = |lanes: &mut [Lanes], step: &RowOperation| {
            let (from, to) = (lanes[step.from as usize], &mut lanes[step.to as usize]);
            *to = std::array::from_fn(|lane| to[lane] - step.factor * from[lane]);
        };
        self.lower.iter().for_each(|step| run(lanes, step));
        self.retired.iter().for_each(|retired| lanes[retired.slot as usize][0] = 0.0);
        collect_sparse(lanes.iter().map(|lanes| lanes[0]), &mut self.spike);
        self.upper.iter().rev().for_each(|step| run(lanes, step));
        answers.clear();
        answers.extend(self.slot_of_position.iter().map(|&slot| {
            lanes[slot as usize].map(|value| value * self.slots[slot as usize].reciprocal)
        }));
    }

    /// Solves `y B = c` for a `c` given by position, and gives `y` by row.
    pub fn solve_transposed(&mut self, side: &[(u32, f64)]) -> impl ExactSizeIterator<Item = f64> {
        self.work += (3 * self.size() / 2 + 3 * self.slots.len()) as u64;
        let values = &mut self.by_slot;
        values.clear();
        values.resize(self.slots.len(), 0.0);
        let mut start = self.upper.len();
        for &(position, value) in side {
            let slot = self.slot_of_position[position as usize] as usize;
            values[slot] = value * self.slots[slot].reciprocal;
            start = start.min(self.slots[slot].column.end);
        }
        let run = |values: &mut [f64], step: &RowOperation| {
            values[step.from as usize] -= step.factor * values[step.to as usize]
        };
        self.upper[start..].iter().for_each(|step| run(values, step));
        collect_sparse(values.iter().copied(), &mut self.partial_row);
        self.lower.iter().rev().for_each(|step| run(values, step));
        self.slot_of_row.iter().map(|&slot| self.by_slot[slot as usize])
    }

    /// Replaces the column at `position`. The last transposed solve was for that position, and the
    /// last solve had the new column as its first side, with the answer `pivot` there.
    pub fn update(&mut self, position: usize, pivot: f64) {
        let (old, new) = (self.slot_of_position[position], self.slots.len() as u32);
        let Slot { reciprocal, column } = &self.slots[old as usize];
        let column = &mut self.upper[column.clone()];
        self.retired.push(Retired {
            position,
            slot: old,
            column: column.to_vec(),
            lower_length: self.lower.len(),
        });
        column.iter_mut().for_each(|step| step.factor = 0.0);
        let diagonal = 1.0 / reciprocal;
        self.lower.extend(self.partial_row.iter().map(|&(from, value)| RowOperation {
            from,
            to: new,
            factor: -value * diagonal,
        }));
        let (reciprocal, start) = (reciprocal / pivot, self.upper.len());
        let above = self.spike.iter().filter(|entry| entry.0 != old);
        self.upper.extend(above.map(|&(to, value)| RowOperation {
            from: new,
            to,
            factor: value * reciprocal,
        }));
        self.slots.push(Slot { reciprocal, column: start..self.upper.len() });
        self.slot_of_position[position] = new;
    }

    /// Takes back updates until `updates` are left.
    pub fn rewind(&mut self, updates: usize) {
        for retired in self.retired.drain(updates..).rev() {
            self.upper.truncate(self.slots.pop().map_or(0, |slot| slot.column.start));
            self.lower.truncate(retired.lower_length);
            self.upper[self.slots[retired.slot as usize].column.clone()]
                .copy_from_slice(&retired.column);
            self.slot_of_position[retired.position] = retired.slot;
        }
    }
}

/// Fills `entries` with the values above the noise.
pub fn collect_sparse(values: impl ExactSizeIterator<Item = f64>, entries: &mut Sparse) {
    // Written always and kept sometimes, as a branch here is a coin toss.
    entries.resize(values.len(), (0, 0.0));
    let mut count = 0;
    for (value, index) in values.zip(0..) {
        entries[count] = (index, value);
        count += usize::from(value.abs() > NOISE);
    }
    entries.truncate(count);
}

//! The inverse of the basis, kept explicitly.
//!
//! It is stored dense, but a pivot touches only the entries where its row and column are both
//! non-zero, which in these programs is a small share.

/// Entries smaller than this are rounding noise.
const NOISE: f64 = 1e-11;

pub type Sparse = Vec<(u32, f64)>;

#[derive(Default)]
pub struct Inverse {
    /// `columns[row][position]`: one column for each constraint, one entry for each basic variable.
    columns: Vec<Vec<f64>>,
    products: Vec<f64>,
    /// While a trial is under way, the updates to take back.
    trial: Option<Vec<Update>>,
    /// Roughly the nanoseconds spent.
    pub work: u64,
}

/// Subtracts the outer product of the two from the inverse.
struct Update {
    by_row: Sparse,
    by_position: Sparse,
}

impl Inverse {
    /// The inverse of the basis that holds only the constraints' own variables.
    pub fn reset(&mut self) {
        for (row, column) in self.columns.iter_mut().enumerate() {
            column.fill(0.0);
            column[row] = -1.0;
        }
    }

    /// The non-zero entries for one basic variable, by constraint.
    pub fn row(&mut self, position: usize) -> Sparse {
        self.work += 2 * self.columns.len() as u64;
        sparse(self.columns.iter().map(|column| column[position]))
    }

    /// The inverse times a vector given by constraint.
    pub fn times(&mut self, vector: impl IntoIterator<Item = (u32, f64)>) -> Vec<f64> {
        let mut result = vec![0.0; self.columns.len()];
        for (row, factor) in vector {
            self.work += result.len() as u64 / 3;
            result
                .iter_mut()
                .zip(&self.columns[row as usize])
                .for_each(|(sum, x)| *sum += factor * x);
        }
        result
    }

    /// A vector given by position, times the inverse's column for `row`.
    pub fn dot(&self, row: usize, vector: &[(u32, f64)]) -> f64 {
        let column = &self.columns[row];
        vector.iter().map(|&(position, factor)| factor * column[position as usize]).sum()
    }

    /// Replaces the basic variable at `position`, whose [`Self::row`] is `row`, with the one whose
    /// column times the inverse is `entering`. Keeps `norms`, each row's squared length, up to date.
    pub fn pivot(
        &mut self,
        position: usize,
        row: &Sparse,
        mut entering: Vec<f64>,
        norms: &mut [f64],
    ) {
        let pivot = entering[position];
        entering[position] -= 1.0;
        let by_position = sparse(entering.iter().copied());
        let by_row: Sparse = row.iter().map(|&(index, value)| (index, value / pivot)).collect();
        let is_dense = 3 * by_position.len() > entering.len();
        self.products.clear();
        self.products.resize(if is_dense { entering.len() } else { by_position.len() }, 0.0);
        self.work += (by_row.len() * self.products.len()) as u64 / if is_dense { 3 } else { 1 };
        for &(index, factor) in &by_row {
            let column = &mut self.columns[index as usize];
            if is_dense {
                for ((entry, product), step) in
                    column.iter_mut().zip(&mut self.products).zip(&entering)
                {
                    *product += factor * *entry;
                    *entry -= factor * step;
                }
            } else {
                for (product, &(at, step)) in self.products.iter_mut().zip(&by_position) {
                    let entry = &mut column[at as usize];
                    *product += factor * *entry;
                    *entry -= factor * step;
                }
            }
        }
        let norm: f64 = by_row.iter().map(|(_, value)| value * value).sum();
        for (index, &(at, step)) in by_position.iter().enumerate() {
            let product = self.products[if is_dense { at as usize } else { index }];
            norms[at as usize] =
                (norms[at as usize] + step * (step * norm - 2.0 * product)).max(1e-4);
        }
        norms[position] = norm;
        if let Some(trial) = &mut self.trial {
            trial.push(Update { by_row, by_position });
        }
    }

    /// Adds constraints, each given by its coefficients on the basic variables, by position. Their
    /// own variables become basic. Gives the new rows' norms.
    pub fn grow(&mut self, rows: &[Sparse], is_binding: impl Fn(usize) -> bool) -> Vec<f64> {
        let old = self.columns.len();
        let mut norms = vec![1.0; rows.len()];
        for index in 0..old {
            for (row, norm) in rows.iter().zip(&mut norms) {
                let entry = if is_binding(index) { self.dot(index, row) } else { 0.0 };
                *norm += entry * entry;
                self.columns[index].push(entry);
            }
        }
        self.work += (old * rows.iter().map(|row| row.len() + 2).sum::<usize>()) as u64 / 2;
        for index in old..old + rows.len() {
            let mut column = Vec::with_capacity(old + rows.len() + 64);
            column.resize(old + rows.len(), 0.0);
            column[index] = -1.0;
            self.columns.push(column);
        }
        norms
    }

    /// Drops the constraints not kept. Their positions, descending, are each swap-removed.
    pub fn shrink(&mut self, is_kept: &[bool], positions: &[usize]) {
        let mut is_kept = is_kept.iter();
        self.columns.retain(|_| is_kept.next() == Some(&true));
        for column in &mut self.columns {
            for &position in positions {
                column.swap_remove(position);
            }
        }
    }

    pub fn begin_trial(&mut self) {
        self.trial = Some(Vec::new());
    }

    /// Takes back the pivots since [`Self::begin_trial`].
    pub fn end_trial(&mut self) {
        for Update { by_row, by_position } in self.trial.take().unwrap_or_default() {
            self.work += (by_row.len() * by_position.len()) as u64 / 2;
            for (index, factor) in by_row {
                let column = &mut self.columns[index as usize];
                by_position.iter().for_each(|&(at, step)| column[at as usize] += factor * step);
            }
        }
    }
}

/// The entries above the noise.
pub fn sparse(values: impl ExactSizeIterator<Item = f64>) -> Sparse {
    // Written always and kept sometimes, as a branch here is a coin toss.
    let mut entries = vec![(0, 0.0); values.len()];
    let mut count = 0;
    for (value, index) in values.zip(0..) {
        entries[count] = (index, value);
        count += usize::from(value.abs() > NOISE);
    }
    entries.truncate(count);
    entries
}

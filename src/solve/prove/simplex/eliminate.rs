//! Sparse Gaussian elimination of a basis. Singletons go first, which is most of it; Markowitz's
//! rule orders the rest.

use crate::solve::lists::Lists;

/// A pivot must be at least this share of its column's largest entry.
const STABILITY: f64 = 0.1;
const NEGLIGIBLE: f64 = 1e-11;
const DONE: u32 = u32::MAX;

pub struct Pivot {
    pub row: u32,
    pub position: u32,
    pub value: f64,
}

/// `B = L U`, as the pivots in order and the other entries of their columns: (pivot, row, value).
#[derive(Default)]
pub struct Elimination {
    pub pivots: Vec<Pivot>,
    pub lower: Vec<(u32, u32, f64)>,
    pub upper: Vec<(u32, u32, f64)>,
    pub work: u64,
}

impl Elimination {
    /// A singular basis gives fewer pivots than columns.
    pub fn of(columns: &Lists<(u32, f64)>, size: usize) -> Self {
        let entries = (0..size).flat_map(|position| {
            columns[position].iter().map(move |&(row, _)| (row as usize, position as u32))
        });
        let rows = Lists::grouped(size, entries);
        let mut counts = Counts {
            in_row: (0..size).map(|row| rows[row].len() as u32).collect(),
            in_column: (0..size).map(|position| columns[position].len() as u32).collect(),
        };
        let mut elimination = Self { work: 12 * columns.items().len() as u64, ..Self::default() };
        elimination.upper.reserve(columns.items().len());
        elimination.take_singletons(columns, &rows, &mut counts);
        Nucleus::new(columns, &counts).eliminate(&mut elimination);
        elimination
    }

    fn take_singletons(
        &mut self,
        columns: &Lists<(u32, f64)>,
        rows: &Lists<u32>,
        counts: &mut Counts,
    ) {
        let singles = |counts: &[u32]| {
            (0..counts.len() as u32).filter(|&at| counts[at as usize] == 1).collect::<Vec<_>>()
        };
        let mut waiting = singles(&counts.in_column);
        while let Some(position) = waiting.pop() {
            let is_open = |&&(row, _): &&(u32, f64)| counts.in_row[row as usize] != DONE;
            let Some(&(row, value)) = columns[position as usize].iter().find(is_open) else {
                continue;
            };
            self.take(Pivot { row, position, value }, &columns[position as usize], counts);
            for &other in &rows[row as usize] {
                waiting.extend(count_down(&mut counts.in_column[other as usize]).then_some(other));
            }
        }
        waiting = singles(&counts.in_row);
        while let Some(row) = waiting.pop() {
            let is_open = |&&position: &&u32| counts.in_column[position as usize] != DONE;
            let Some(&position) = rows[row as usize].iter().find(is_open) else { continue };
            let column = &columns[position as usize];
            let value = column.iter().find(|entry| entry.0 == row).map_or(1.0, |entry| entry.1);
            self.take(Pivot { row, position, value }, column, counts);
            for &(other, _) in column {
                waiting.extend(count_down(&mut counts.in_row[other as usize]).then_some(other));
            }
        }
    }

    fn take(&mut self, pivot: Pivot, column: &[(u32, f64)], counts: &mut Counts) {
        let index = self.pivots.len() as u32;
        for &(row, value) in column.iter().filter(|entry| entry.0 != pivot.row) {
            let side =
                if counts.in_row[row as usize] == DONE { &mut self.upper } else { &mut self.lower };
            side.push((index, row, value));
        }
        (counts.in_row[pivot.row as usize], counts.in_column[pivot.position as usize]) =
            (DONE, DONE);
        self.pivots.push(pivot);
    }
}

/// The entries left in each row and column, or [`DONE`].
struct Counts {
    in_row: Vec<u32>,
    in_column: Vec<u32>,
}

/// Whether a singleton is left.
fn count_down(count: &mut u32) -> bool {
    *count -= u32::from(*count != DONE);
    *count == 1
}

/// What the singletons leave, renumbered.
struct Nucleus {
    row_names: Vec<u32>,
    positions: Vec<u32>,
    columns: Vec<Vec<(u32, f64)>>,
    /// Each column's entries in rows already eliminated, by the rows' own numbers.
    above: Vec<Vec<(u32, f64)>>,
    rows: Vec<Vec<u32>>,
    counts: Counts,
}

impl Nucleus {
    fn new(all: &Lists<(u32, f64)>, counts: &Counts) -> Self {
        let open = |counts: &[u32]| {
            (0..counts.len() as u32).filter(|&at| counts[at as usize] != DONE).collect::<Vec<_>>()
        };
        let (row_names, positions) = (open(&counts.in_row), open(&counts.in_column));
        let mut new_row = vec![DONE; counts.in_row.len()];
        row_names.iter().zip(0..).for_each(|(&row, new)| new_row[row as usize] = new);
        let mut rows: Vec<_> = row_names
            .iter()
            .map(|&row| Vec::with_capacity(counts.in_row[row as usize] as usize + 4))
            .collect();
        let (mut columns, mut above) = (Vec::new(), Vec::new());
        for (&position, index) in positions.iter().zip(0..) {
            let entries = &all[position as usize];
            let (mut column, mut done) =
                (Vec::with_capacity(entries.len() + 4), Vec::with_capacity(entries.len() + 4));
            for &(row, value) in entries {
                match new_row[row as usize] {
                    DONE => done.push((row, value)),
                    new => {
                        column.push((new, value));
                        rows[new as usize].push(index);
                    }
                }
            }
            columns.push(column);
            above.push(done);
        }
        let counts = Counts {
            in_row: rows.iter().map(|row| row.len() as u32).collect(),
            in_column: columns.iter().map(|column| column.len() as u32).collect(),
        };
        Self { row_names, positions, columns, above, rows, counts }
    }

    /// The stable entry with least fill in the shortest column or the shortest row.
    fn choose(&self) -> Option<(u32, u32)> {
        let shortest = |counts: &[u32]| {
            let least = counts.iter().map(|count| count.wrapping_sub(1)).min()?.checked_add(1)?;
            counts.iter().position(|&count| count == least && count != DONE)
        };
        let column = shortest(&self.counts.in_column)?;
        let in_column = self.columns[column].iter().map(|&(row, _)| (row, column as u32));
        let row = shortest(&self.counts.in_row)?;
        let in_row = self.rows[row].iter().map(|&column| (row as u32, column));
        let is_stable = |&(row, column): &(u32, u32)| {
            let column = &self.columns[column as usize];
            let size =
                column.iter().find(|entry| entry.0 == row).map_or(0.0, |entry| entry.1.abs());
            column.iter().all(|entry| size >= STABILITY * entry.1.abs())
        };
        let fill = |&(row, column): &(u32, u32)| {
            (self.counts.in_row[row as usize] - 1) * (self.counts.in_column[column as usize] - 1)
        };
        in_column.chain(in_row).filter(is_stable).min_by_key(fill)
    }

    fn eliminate(mut self, out: &mut Elimination) {
        let mut multipliers = vec![0.0; self.rows.len()];
        let mut last_seen_in = vec![0_u64; self.rows.len()];
        let mut updates = 0;
        while let Some((row, column)) = self.choose() {
            let mut entries = std::mem::take(&mut self.columns[column as usize]);
            entries.iter().for_each(|&(other, _)| self.unlink(other, column));
            let value = remove_entry(&mut entries, row);
            let index = out.pivots.len() as u32;
            let name = self.row_names[row as usize];
            out.pivots.push(Pivot { row: name, position: self.positions[column as usize], value });
            out.upper.extend(
                self.above[column as usize].iter().map(|&(row, value)| (index, row, value)),
            );
            out.lower.extend(
                entries.iter().map(|&(row, value)| (index, self.row_names[row as usize], value)),
            );
            out.work += 150 + self.rows.len() as u64 / 2;
            entries.iter().for_each(|&(other, entry)| multipliers[other as usize] = entry / value);
            for other in std::mem::take(&mut self.rows[row as usize]) {
                let mut target = std::mem::take(&mut self.columns[other as usize]);
                let factor = remove_entry(&mut target, row);
                self.above[other as usize].push((name, factor));
                updates += 1;
                out.work += 20 + 3 * (target.len() + entries.len()) as u64;
                target.retain_mut(|(at, entry)| {
                    last_seen_in[*at as usize] = updates;
                    *entry -= factor * multipliers[*at as usize];
                    entry.abs() > NEGLIGIBLE || {
                        self.unlink(*at, other);
                        false
                    }
                });
                for &(at, _) in
                    entries.iter().filter(|entry| last_seen_in[entry.0 as usize] != updates)
                {
                    target.push((at, -factor * multipliers[at as usize]));
                    self.rows[at as usize].push(other);
                    self.counts.in_row[at as usize] += 1;
                }
                self.counts.in_column[other as usize] = target.len() as u32;
                self.columns[other as usize] = target;
            }
            entries.iter().for_each(|&(other, _)| multipliers[other as usize] = 0.0);
            (self.counts.in_row[row as usize], self.counts.in_column[column as usize]) =
                (DONE, DONE);
        }
    }

    fn unlink(&mut self, row: u32, column: u32) {
        let columns = &mut self.rows[row as usize];
        if let Some(index) = columns.iter().position(|&other| other == column) {
            columns.swap_remove(index);
            self.counts.in_row[row as usize] -= 1;
        }
    }
}

fn remove_entry(column: &mut Vec<(u32, f64)>, row: u32) -> f64 {
    column.iter().position(|entry| entry.0 == row).map_or(0.0, |index| column.swap_remove(index).1)
}

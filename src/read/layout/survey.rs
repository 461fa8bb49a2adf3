//! What a table's columns hold.

use crate::read::notation::Value;
use crate::read::table::{Row, Rows};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Filling {
    /// Whole numbers from 0 up.
    Wholes,
    Numbers,
    Words,
    /// Nothing, or one sign throughout, like the dash in `A - B 5`.
    Blank,
}

impl Filling {
    pub fn of(rows: Rows, column: usize) -> Self {
        let (mut wholes, mut others, mut words) = (0, 0, 0);
        for row in rows.sample().iter() {
            match row.value(column) {
                Value::Number(number) if number.count().is_some() => wholes += 1,
                Value::Number(_) | Value::Failed => others += 1,
                Value::Word => words += 1,
                Value::NoEdge => words += usize::from(row.is(column, "x")),
                Value::Unknown => {}
            }
        }
        match (wholes + others, words) {
            (0, 0) => Self::Blank,
            (numbers, words) if words > numbers => Self::Words,
            _ if others == 0 => Self::Wholes,
            _ => Self::Numbers,
        }
    }

    pub fn is_numeric(self) -> bool {
        matches!(self, Self::Wholes | Self::Numbers)
    }
}

pub fn is_mostly_distinct(rows: Rows, column: usize) -> bool {
    4 * rows.labels_in(column).len() > 3 * rows.sample().len()
}

/// Whether labels of one column come again in the other, as the ends of edges do.
pub fn share_labels(rows: Rows, [a, b]: [usize; 2]) -> bool {
    let known = rows.labels_in(a);
    rows.mostly(10, |row: Row| row.label(a) != row.label(b) && known.contains(&row.label(b)))
}

/// How the numbers in two columns are spread.
pub struct IdSpread {
    pub rows: usize,
    pub least: u32,
    pub span: usize,
    pub distinct: usize,
    pub loops: usize,
    /// Whether the first column never falls.
    pub is_sorted: bool,
    /// Whether it often repeats.
    pub has_long_runs: bool,
}

impl IdSpread {
    pub fn of(body: Rows, [a, b]: [usize; 2]) -> Self {
        let pairs = || body.iter().filter_map(|row| Some([row.id(a)?, row.id(b)?]));
        let (mut rows, mut loops, mut repeats, mut is_sorted) = (0, 0, 0, true);
        let (mut least, mut most, mut previous) = (u32::MAX, 0, None);
        for [u, v] in pairs() {
            (least, most) = (least.min(u).min(v), most.max(u).max(v));
            rows += 1;
            loops += usize::from(u == v);
            repeats += usize::from(previous == Some(u));
            is_sorted &= previous.replace(u) <= Some(u);
        }
        let span = most.saturating_sub(least) as usize + 1;
        let distinct = if span <= 256 * rows {
            let mut seen = vec![0_u64; span.div_ceil(64)];
            pairs()
                .flatten()
                .map(|id| (id - least) as usize)
                .for_each(|id| seen[id / 64] |= 1 << (id % 64));
            seen.iter().map(|word| word.count_ones() as usize).sum()
        } else {
            pairs().flatten().collect::<foldhash::HashSet<_>>().len()
        };
        Self { rows, least, span, distinct, loops, is_sorted, has_long_runs: 4 * repeats >= rows }
    }
}

//! What the columns of a table hold, and what that says about their use.

use std::cmp::Ordering;

use super::columns::{EdgeColumns, PointColumns};
use super::frame::Frame;
use crate::read::roles::Role;
use crate::read::table::{Row, Rows, Value};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Kind {
    /// Whole numbers from 0 up.
    Whole,
    Number,
    Word,
    /// Empty, or one sign throughout, like the dash in `A - B 5`.
    Filler,
}

pub fn kind(rows: Rows, column: usize) -> Kind {
    let sample = rows.sample();
    let (mut whole, mut other, mut words) = (0, 0, 0);
    for row in sample.iter() {
        match row.value(column) {
            Value::Number(number) if number.count().is_some() => whole += 1,
            Value::Number(_) | Value::Failed => other += 1,
            Value::Word => words += 1,
            Value::NoEdge => words += usize::from(row.is(column, "x")),
        }
    }
    match (whole + other, words) {
        (0, 0) => Kind::Filler,
        (numbers, words) if words > numbers => Kind::Word,
        _ if other == 0 => Kind::Whole,
        _ => Kind::Number,
    }
}

/// The table's columns, sorted by what they hold.
pub struct Survey<'t> {
    body: Rows<'t>,
    pub used: Vec<usize>,
    pub words: Vec<usize>,
    pub numbers: Vec<usize>,
    pub wholes: Vec<usize>,
}

impl<'t> Survey<'t> {
    pub fn of(frame: &Frame<'t>) -> Self {
        const WIDEST: usize = 40;
        let body = frame.body;
        let limit = frame.column(Role::Limit);
        let tags = ["e", "a", "edge"];
        let is_tagged = frame.width > 3
            && tags.iter().any(|tag| body.mostly(100, |row| row.is(0, tag) && row.id(1).is_some()));
        let columns = (0..frame.width.min(WIDEST))
            .filter(|&column| Some(column) != limit && (column > 0 || !is_tagged));
        let kinds: Vec<_> = columns.map(|column| (column, kind(body, column))).collect();
        let of_kind =
            |wanted: &[Kind]| kinds.iter().filter(|c| wanted.contains(&c.1)).map(|c| c.0).collect();
        Self {
            body,
            used: of_kind(&[Kind::Whole, Kind::Number, Kind::Word]),
            words: of_kind(&[Kind::Word]),
            numbers: of_kind(&[Kind::Whole, Kind::Number]),
            wholes: of_kind(&[Kind::Whole]),
        }
    }

    pub fn sorted_labels(&self, column: usize) -> Vec<std::borrow::Cow<'t, str>> {
        let mut labels: Vec<_> = self.body.sample().iter().map(|row| row.label(column)).collect();
        labels.sort_unstable();
        labels.dedup();
        labels
    }

    pub fn is_mostly_distinct(&self, column: usize) -> bool {
        4 * self.sorted_labels(column).len() > 3 * self.body.sample().len()
    }

    pub fn share_labels(&self, [a, b]: [usize; 2]) -> bool {
        let known = self.sorted_labels(a);
        let is_known = |row: Row| {
            row.cell(a) != row.cell(b)
                && row.label(a) != row.label(b)
                && known.binary_search(&row.label(b)).is_ok()
        };
        self.body.mostly(10, is_known)
    }

    /// The two columns of ends, if some are named by words.
    pub fn named_ends(&self) -> Option<EdgeColumns> {
        let pairs = || self.words.windows(2).map(|two| [two[0], two[1]]);
        let is_flat = self.numbers.len() > 1;
        if let Some(ends) = pairs().find(|&ends| self.share_labels(ends) || !is_flat) {
            return Some(ends);
        }
        let &[a, b, ..] = &self.used[..] else { return None };
        let has_word =
            |column| self.body.sample().iter().any(|row| row.value(column) == Value::Word);
        let could_be_end = |column| self.words.contains(&column) || self.wholes.contains(&column);
        let is_mixed = (has_word(a) || has_word(b)) && could_be_end(a) && could_be_end(b);
        let is_point_name = self.words.contains(&a) && self.is_mostly_distinct(a) && !has_word(b);
        let fits = self.used.len() == 2 || (self.used.len() == 3 && !is_point_name);
        (is_mixed && fits).then_some([a, b])
    }

    /// `Some(true)` if two columns of whole numbers are surely vertices, and `None` if it is open.
    pub fn are_vertex_numbers(&self, ends: EdgeColumns) -> Option<bool> {
        if !ends.iter().all(|end| self.wholes.contains(end)) {
            return Some(false);
        }
        let ids = IdSpread::of(self.body, ends);
        let is_dense = ids.least <= 1 && 5 * ids.distinct >= 4 * ids.span;
        let could_connect = ids.distinct <= ids.rows + 1;
        if self.numbers.len() > 3 {
            let is_list = (ids.is_sorted && ids.rows > self.numbers.len())
                || (is_dense && ids.rows > 1 && self.numbers.len() == 4);
            return Some(ids.loops == 0 && could_connect && is_list);
        }
        if self.numbers.len() == 3 {
            return Some(is_dense || ids.rows < 5 || could_connect);
        }
        let has_points = |row: Row| ends.iter().any(|&end| row.text(end).contains('.'));
        match (is_dense, ids.loops) {
            _ if self.body.mostly(50, has_points) => Some(false),
            (true, 0) => Some(true),
            (true, _) if self.words.is_empty() => None,
            (true, _) => Some(false),
            (false, loops) => {
                Some(loops == 0 && could_connect && ids.is_sorted && ids.has_long_runs)
            }
        }
    }

    pub fn points(&self, frame: &Frame) -> Option<PointColumns> {
        let is_id = |&column: &usize| {
            self.numbers.len() > 2 && self.body.counts_up(column) && self.body.len() > 1
        };
        let named_id = frame.column(Role::Id).or(frame.column(Role::Name));
        let id = named_id.filter(|id| self.numbers.contains(id)).or(self
            .numbers
            .first()
            .copied()
            .filter(is_id));
        let mut coordinates: Vec<_> =
            self.numbers.iter().copied().filter(|&c| Some(c) != id).collect();
        let fractions: Vec<_> =
            coordinates.iter().copied().filter(|c| !self.wholes.contains(c)).collect();
        if fractions.len() == 2 && (!self.words.is_empty() || coordinates.len() > 3) {
            coordinates = fractions;
        }
        let is_labelled = (id.is_some() && self.body.len() > 3) || !self.words.is_empty();
        if coordinates.len() > 3 && is_labelled {
            coordinates.truncate(2);
        }
        let name = self.words.iter().copied().find(|&column| self.is_mostly_distinct(column));
        let name = name.or(id).or(self.words.first().copied());
        (2..=3).contains(&coordinates.len()).then_some(PointColumns { name, coordinates })
    }

    /// The columns that would be the ends, unless the first only numbers some points.
    pub fn numbered_ends(&self, frame: &Frame) -> Option<EdgeColumns> {
        let (first, rows) = (*self.used.first()?, self.body.len());
        let is_serial = rows > 2 && self.body.counts_up(first);
        let is_among_rows = |column: usize| {
            let start = self.body.first().and_then(|row| row.id(first)).unwrap_or(0) as usize;
            let is_near =
                |id: u32| (start.saturating_sub(1)..=start + rows).contains(&(id as usize));
            self.body.iter().all(|row| row.id(column).is_some_and(is_near))
        };
        // In a path or a tree, one end is nearly always the lower. Coordinates fall on either side.
        let is_orderly = |a: usize, b: usize| {
            let mostly = |percent, order| {
                self.body.mostly(percent, |row| row.id(a).cmp(&row.id(b)) == order)
            };
            mostly(85, Ordering::Less)
                || mostly(85, Ordering::Greater)
                || (rows <= 12 && !mostly(1, Ordering::Equal))
        };
        match self.used[..] {
            [a, b] => Some([a, b]),
            [_, a, b, _] if is_serial && is_among_rows(a) && is_among_rows(b) => Some([a, b]),
            [_, a, b, _] if is_serial && frame.counts.len() == 2 => Some([a, b]),
            [a, b, ..] if !is_serial || (is_among_rows(b) && is_orderly(a, b)) => Some([a, b]),
            _ => None,
        }
    }
}

/// How the numbers in two columns are spread.
struct IdSpread {
    rows: usize,
    least: u32,
    span: usize,
    distinct: usize,
    loops: usize,
    /// Whether the first column never falls.
    is_sorted: bool,
    /// Whether it often repeats.
    has_long_runs: bool,
}

impl IdSpread {
    fn of(body: Rows, [a, b]: EdgeColumns) -> Self {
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

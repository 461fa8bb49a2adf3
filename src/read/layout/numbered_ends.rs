//! The evidence that two columns of whole numbers are vertices, and not coordinates.

use std::cmp::Ordering;

use foldhash::HashSet;

use super::filling::Filling;
use super::frame::Frame;
use super::reading::Evidence;
use crate::read::purpose::Purpose;
use crate::read::table::{Row, Rows};

/// The first two of the `open` columns, or the two after one that tells the edges apart.
pub fn candidates(frame: &Frame, open: &[usize]) -> Vec<([usize; 2], Evidence)> {
    let (body, has_weights) = (frame.body, frame.has(Purpose::Weight));
    // Under x and y, only a column of weights could make these edges.
    if open.len() < 2 || ((frame.has(Purpose::X) || frame.has(Purpose::Latitude)) && !has_weights) {
        return Vec::new();
    }
    let is_serial = body.len() > 2 && body.counts_up(open[0]);
    let is_among_rows = |column: usize| {
        let start = body.first().and_then(|row| row.id(open[0])).unwrap_or(0);
        let near = start.saturating_sub(1)..=start + body.len() as u32;
        body.iter().all(|row| row.id(column).is_some_and(|id| near.contains(&id)))
    };
    let is_whole = |&end: &usize| {
        let has_word = body.sample().iter().any(|row| row.is_word(end));
        (frame.holds(end, Filling::Wholes) && !has_word)
            || body.mostly(100, |row| whole(row, end).is_some())
    };
    let numbers = open.iter().filter(|&&column| frame.columns[column].filling.is_numeric()).count();
    let mut candidates = Vec::new();
    if let [id, a, b, weight, ..] = *open
        && frame.all_hold([a, b], Filling::Wholes)
    {
        if frame.column(Purpose::Weight) == Some(weight)
            && body.are_distinct(id)
            && [a, b].iter().all(|&end| frame.columns[end].purpose.is_none())
            && Spread::of(body, [a, b]).could_connect()
        {
            let clue = "two columns stand between an id and a weight";
            candidates.push(([a, b], Evidence::new(12, clue)));
        } else if is_serial
            && (open.len() == 4 || frame.named > 0)
            && (frame.counts.len() == 2 || (is_among_rows(a) && is_among_rows(b)))
        {
            let mut evidence = as_vertices(frame, [a, b], numbers - 1, open.len() - 1);
            evidence.add(true, 1, "the first column numbers the edges");
            candidates.push(([a, b], evidence));
        }
    }
    let [a, b] = [open[0], open[1]];
    if [a, b].iter().all(is_whole) {
        let mut evidence = as_vertices(frame, [a, b], numbers, open.len());
        if is_serial && open.len() > 2 {
            let mostly =
                |percent, order| body.mostly(percent, |row| row.id(a).cmp(&row.id(b)) == order);
            let (is_among, has_loops) = (is_among_rows(b), mostly(1, Ordering::Equal));
            // In a path or a tree, one end is nearly always the lower. Coordinates fall on either side.
            let is_tree = mostly(85, Ordering::Less)
                || mostly(85, Ordering::Greater)
                || (body.len() <= 12 && open.len() <= 4 && !has_loops);
            let points = if is_among && body.are_distinct(b) && !has_loops { -3 } else { -6 };
            evidence.add(!(is_among && is_tree), points, "the first column only numbers the rows");
        }
        candidates.push(([a, b], evidence));
    }
    candidates
}

/// The table has so many `columns`, and so many of `numbers`. As coordinates, they are worth 7.
fn as_vertices(frame: &Frame, ends: [usize; 2], numbers: usize, columns: usize) -> Evidence {
    const CLUE: &str = "the first numbers of a row are vertices";
    let (body, ids) = (frame.body, Spread::of(frame.body, ends));
    let Spread { rows, loops, is_sorted, .. } = ids;
    let is_dense = ids.least <= 1 && 5 * ids.distinct >= 4 * ids.span;
    let (could_connect, has_weights) = (ids.could_connect(), frame.has(Purpose::Weight));
    let mut evidence = Evidence::default();
    if numbers <= 2 {
        let is_list = could_connect && is_sorted && 4 * ids.repeats >= rows && loops == 0;
        let has_points = |row: Row| ends.iter().any(|&end| row.text(end).contains('.'));
        evidence.add(true, if is_dense || is_list { 9 } else { 3 }, CLUE);
        evidence.add(loops > 0, if columns > 2 { -4 } else { -2 }, "some rows would be self-loops");
        evidence.add(body.mostly(50, has_points), -6, "the numbers are written with decimals");
    } else if numbers == 3 {
        let (is_few, is_matching) = (rows < 5 && ids.least >= 0, ids.distinct == 2 * rows);
        let has_loops = rows > 1 && 3 * loops > if is_dense { 2 * rows } else { rows };
        evidence.add(true, if is_dense || could_connect || is_few { 10 } else { 6 }, CLUE);
        evidence.add(has_loops, -4, "many rows would be self-loops");
        evidence.add(is_few && is_matching && rows > 2 && !is_dense, -3, "no vertex comes twice");
        evidence.add(frame.counts.len() == 2, 7, "two counts stand above three columns");
    } else {
        let is_list = (is_sorted && rows > numbers) || (is_dense && rows > 1 && numbers == 4);
        let is_headed = has_weights && body.share_labels(ends);
        evidence.add(could_connect && (is_headed || (is_list && loops == 0)), 10, CLUE);
    }
    // Where some coordinates are negative, so are some of the third.
    let is_weighed = || numbers == 3 && body.mostly(100, |row| row.float(ends[1] + 1) > Some(0.0));
    let doubt = match ids.least < 0 {
        true if loops > 0 || !could_connect => -6,
        true if !is_weighed() => -4,
        true if !is_dense => -3,
        _ => 0,
    };
    evidence.add(doubt < 0, doubt, "some vertices would be negative");
    evidence.add(has_weights && columns == 3, 9, "the third column holds weights");
    evidence.add(!frame.is_even(), -20, "the rows differ in length");
    evidence
}

#[inline(always)]
fn whole(row: Row, column: usize) -> Option<i64> {
    if let Some(id) = row.id(column) {
        return Some(id.into());
    }
    let number = row.number(column).filter(|number| number.decimals == 0)?;
    (-999_999_999..0).contains(&number.digits).then_some(number.digits)
}

/// How the numbers in two columns are spread.
#[derive(Clone, Copy, Default)]
struct Spread {
    rows: usize,
    least: i64,
    span: usize,
    distinct: usize,
    loops: usize,
    /// Whether the first column never falls.
    is_sorted: bool,
    /// How often it repeats the row above.
    repeats: usize,
}

impl Spread {
    fn of(body: Rows, [a, b]: [usize; 2]) -> Self {
        let pairs = || body.iter().filter_map(|row| Some([whole(row, a)?, whole(row, b)?]));
        let mut ids = Self { least: i32::MAX.into(), is_sorted: true, ..Self::default() };
        let (mut most, mut previous) = (i32::MIN.into(), None);
        for [u, v] in pairs() {
            (ids.least, most) = (ids.least.min(u).min(v), u.max(v).max(most));
            ids.rows += 1;
            ids.loops += usize::from(u == v);
            ids.repeats += usize::from(previous == Some(u));
            ids.is_sorted &= previous.replace(u) <= Some(u);
        }
        ids.span = (most - ids.least).max(0) as usize + 1;
        let offsets = pairs().flatten().map(|id| (id - ids.least) as usize);
        ids.distinct = if ids.span <= 256 * ids.rows {
            let mut seen = vec![0_u64; ids.span.div_ceil(64)];
            offsets.for_each(|id| seen[id / 64] |= 1 << (id % 64));
            seen.iter().map(|word| word.count_ones() as usize).sum()
        } else {
            offsets.collect::<HashSet<_>>().len()
        };
        ids
    }

    fn could_connect(self) -> bool {
        self.distinct <= self.rows + 1
    }
}

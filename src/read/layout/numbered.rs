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
    let (body, weight) = (frame.body, frame.column(Purpose::Weight));
    // Under x and y, only a column of weights could make these edges.
    if open.len() < 2 || (frame.has(Purpose::X) || frame.has(Purpose::Latitude)) && weight.is_none()
    {
        return Vec::new();
    }
    let is_serial = body.len() > 2 && open.len() > 2 && body.counts_up(open[0]);
    let is_whole = |&end: &usize| {
        (frame.holds(end, Filling::Wholes) && !frame.has_words(end))
            || body.mostly(100, |row| whole(row, end).is_some())
    };
    let mut candidates = Vec::new();
    if let [id, a, b, third, ..] = *open
        && [a, b].iter().all(is_whole)
        && (is_serial || (weight == Some(third) && body.are_distinct(id)))
    {
        let ids = Spread::of(body, [a, b], open.len());
        let is_known = weight == Some(third) || frame.counts.len() == 2;
        let is_graph = (ids.loops == 0 && ids.is_shared) || ids.span <= body.len() + 2;
        if ids.could_connect() && (is_known || (is_graph && (open.len() == 4 || frame.named > 0))) {
            let mut evidence = as_vertices(frame, &open[1..], ids);
            evidence.add(true, 2, "the first column tells the edges apart");
            candidates.push(([a, b], evidence));
        }
    }
    let [a, b] = [open[0], open[1]];
    if [a, b].iter().all(is_whole) {
        let ids = Spread::of(body, [a, b], open.len());
        let mut evidence = as_vertices(frame, open, ids);
        let mostly = |order| body.mostly(85, |row| row.id(a).cmp(&row.id(b)) == order);
        // In a path or a tree, one end is nearly always the lower. Coordinates fall on either side.
        let is_tree = mostly(Ordering::Less)
            || mostly(Ordering::Greater)
            || (body.len() <= 12 && open.len() <= 4 && ids.loops == 0);
        let is_among_rows = ids.span <= body.len() + 2;
        let points = if is_among_rows && body.are_distinct(b) && ids.loops == 0 { -3 } else { -6 };
        let is_index = is_serial && !(is_among_rows && is_tree);
        evidence.add(is_index, points, "the first column only numbers the rows");
        candidates.push(([a, b], evidence));
    }
    candidates
}

/// The ends are the first two of the `columns`. As coordinates, they are worth 7.
fn as_vertices(frame: &Frame, columns: &[usize], ids: Spread) -> Evidence {
    const CLUE: &str = "the first numbers of a row are vertices";
    let Spread { rows, loops, is_sorted, is_dense, .. } = ids;
    let numbers = columns.iter().filter(|&&at| frame.columns[at].filling.is_numeric()).count();
    let (body, has_weights) = (frame.body, frame.has(Purpose::Weight));
    let is_simple = ids.could_connect() && loops == 0;
    let mut evidence = Evidence::default();
    if numbers <= 2 {
        let is_list = is_simple && (ids.is_scattered || (is_sorted && 4 * ids.repeats >= rows));
        let has_points = |row: Row| columns[..2].iter().any(|&end| row.text(end).contains('.'));
        evidence.add(true, if is_dense || is_list { 9 } else { 3 }, CLUE);
        evidence.add(
            loops > 0,
            if columns.len() > 2 { -4 } else { -2 },
            "some rows would be self-loops",
        );
        evidence.add(body.mostly(50, has_points), -6, "the numbers are written with decimals");
    } else if numbers == 3 {
        let (is_few, is_matching) = (rows < 5 && ids.least >= 0, ids.distinct == 2 * rows);
        let has_loops = rows > 1 && 3 * loops > if is_dense { 2 * rows } else { rows };
        evidence.add(true, if is_dense || ids.could_connect() || is_few { 10 } else { 6 }, CLUE);
        evidence.add(has_loops, -4, "many rows would be self-loops");
        evidence.add(is_few && is_matching && rows > 2 && !is_dense, -3, "no vertex comes twice");
        evidence.add(frame.counts.len() == 2, 7, "two counts stand above three columns");
    } else {
        let is_list = (is_sorted && rows > numbers)
            || ((is_dense || ids.is_scattered) && rows > 1 && numbers == 4);
        let is_headed = has_weights && ids.is_shared && ids.could_connect();
        evidence.add(is_headed || (is_list && is_simple), 10, CLUE);
    }
    // Where some coordinates are negative, so are some of the third.
    let is_weighed = || numbers == 3 && body.mostly(100, |row| row.float(columns[2]) > Some(0.0));
    let doubt = match ids.least < 0 {
        true if !is_simple => -6,
        true if !is_weighed() => -4,
        true if !is_dense => -3,
        _ => 0,
    };
    evidence.add(doubt < 0, doubt, "some vertices would be negative");
    evidence.add(has_weights && columns.len() == 3, 9, "the third column holds weights");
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
    most: i64,
    span: usize,
    distinct: usize,
    loops: usize,
    /// Whether the first column never falls.
    is_sorted: bool,
    /// How often it repeats the row above.
    repeats: usize,
    /// Whether they are nearly all the numbers from 0 or 1.
    is_dense: bool,
    /// Whether numbers of one column come again in the other.
    is_shared: bool,
    /// Whether they do so though they lie far apart and are not round, which is seldom chance.
    is_scattered: bool,
}

impl Spread {
    /// A long list of triples is judged by its start, if that already repeats as vertices do.
    fn of(body: Rows, ends: [usize; 2], columns: usize) -> Self {
        const START: usize = 50_000;
        let start =
            (columns == 3 && body.len() > START).then(|| Self::of_all(body.take(START), ends));
        start.filter(|start| start.could_connect()).unwrap_or_else(|| Self::of_all(body, ends))
    }

    fn of_all(body: Rows, [a, b]: [usize; 2]) -> Self {
        let mut ids = Self {
            least: i32::MAX.into(),
            most: i32::MIN.into(),
            is_sorted: true,
            ..Self::default()
        };
        // A bit for each small number keeps a long list quick.
        let (mut small, mut large) = (vec![0_u64; 4 * body.len()], HashSet::default());
        let mut previous = None;
        for [u, v] in body.iter().filter_map(|row| Some([whole(row, a)?, whole(row, b)?])) {
            (ids.least, ids.most) = (ids.least.min(u).min(v), ids.most.max(u).max(v));
            ids.rows += 1;
            ids.loops += usize::from(u == v);
            ids.repeats += usize::from(previous == Some(u));
            ids.is_sorted &= previous.replace(u) <= Some(u);
            for id in [u, v] {
                match small.get_mut(id as usize / 64) {
                    Some(word) => {
                        ids.distinct += usize::from(*word >> (id % 64) & 1 == 0);
                        *word |= 1 << (id % 64);
                    }
                    None => ids.distinct += usize::from(large.insert(id)),
                }
            }
        }
        ids.span = (ids.most - ids.least).max(0) as usize + 1;
        ids.is_dense = ids.least <= 1 && 5 * ids.distinct >= 4 * ids.span;
        ids.is_shared = body.share_labels([a, b]);
        let is_round = body.mostly(60, |row| row.id(b).is_some_and(|id| id % 5 == 0));
        ids.is_scattered = ids.is_shared && ids.span > 10 * ids.distinct && !is_round;
        ids
    }

    fn could_connect(self) -> bool {
        self.distinct <= self.rows + 1
    }
}

//! Which columns hold the ends of edges, and the evidence that they do.

use std::borrow::Cow;
use std::cmp::{Ordering, Reverse};

use foldhash::HashSet;

use super::frame::{Column, Frame};
use super::reading::Evidence;
use super::survey::{Filling, IdSpread, is_mostly_distinct, share_labels};
use crate::read::number::Number;
use crate::read::purpose::{Purpose, hints_at};
use crate::read::table::{Row, Rows};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Ends {
    Apart([usize; 2]),
    /// In one cell, such as `A-B`.
    Joined(usize),
}

impl Ends {
    pub fn columns(self) -> [usize; 2] {
        match self {
            Self::Apart(columns) => columns,
            Self::Joined(column) => [column; 2],
        }
    }

    /// `None` if a cell that should hold both does not.
    pub fn labels(self, row: Row) -> Option<[Cow<str>; 2]> {
        match self {
            Self::Apart(columns) => Some(columns.map(|column| row.label(column))),
            Self::Joined(column) => {
                let cell = row.label(column);
                Some(
                    halves(&cell)
                        .or_else(|| doubtful_halves(&cell))?
                        .map(|half| half.to_owned().into()),
                )
            }
        }
    }
}

/// The two names in `A-B`, `Saint-Denis - Paris` or `(A, B)`.
fn halves(cell: &str) -> Option<[&str; 2]> {
    let tuple = cell.strip_prefix('(').and_then(|rest| rest.strip_suffix(')'));
    let signs: &[&str] = if tuple.is_some() {
        &[","]
    } else {
        &["<->", "->", "→", "↔", "--", " - ", "–", "—", " to ", "-"]
    };
    let cell = tuple.unwrap_or(cell);
    let sign = signs.iter().find(|&sign| cell.contains(sign))?;
    let (a, b) = cell.split_once(sign).filter(|(_, b)| !b.contains(sign))?;
    Some([a, b].map(|half| half.trim_matches([' ', '\'']))).filter(|halves| !halves.contains(&""))
}

/// The two names in `AB`, `A/B` or `A_B`, which may as well be one name.
fn doubtful_halves(cell: &str) -> Option<[&str; 2]> {
    let is_two_letters = cell.len() == 2 && cell.bytes().all(|byte| byte.is_ascii_uppercase());
    let split = cell
        .split_once(['/', '_'])
        .filter(|(a, b)| !a.is_empty() && !b.is_empty() && !b.contains(['/', '_']));
    split.or_else(|| is_two_letters.then(|| cell.split_at(1))).map(Into::into)
}

/// Each pair of columns that could be the ends. Of equally good ones, the likelier comes first.
pub fn candidates(frame: &Frame) -> Vec<(Ends, Evidence)> {
    if let Some(named) = frame.column(Purpose::Source).zip(frame.column(Purpose::Target)) {
        // R calls any two columns V1 and V2.
        let named: [usize; 2] = named.into();
        let is_measured = |&end: &usize| {
            let Column { name, filling, .. } = &frame.columns[end];
            name.starts_with('V')
                && filling.is_numeric()
                && frame.body.len() > 2
                && is_mostly_distinct(frame.body, end)
        };
        let are_measured = named.iter().all(is_measured) && !share_labels(frame.body, named);
        let evidence = Evidence::new(22, "the header names the ends").minus(
            18,
            "the ends look like measurements",
            are_measured,
        );
        return vec![(Ends::Apart(named), evidence)];
    }
    let mut open = frame.open_columns(|filling| filling != Filling::Blank);
    let is_tag = frame.holds(0, Filling::Words) && frame.body.labels_in(0).len() == 1;
    let has_tags = is_tag && open.len() > 3 && frame.holds(1, Filling::Wholes) && frame.named == 0;
    let has_row_names =
        frame.column(Purpose::Id) == Some(0) && frame.columns[0].name.is_empty() && open.len() > 3;
    open.retain(|&column| column > 0 || !(has_tags || has_row_names));
    let words: Vec<_> =
        open.iter().copied().filter(|&column| frame.holds(column, Filling::Words)).collect();

    let mut pairs: Vec<_> = words.windows(2).map(|two| [two[0], two[1]]).collect();
    // The word between two names may be the kind of their link.
    pairs.extend((words == [0, 1, 2] && open.len() == 3).then_some([0, 2]));
    pairs.extend(open.first_chunk().filter(|pair| !pairs.contains(pair)).copied());
    let mut candidates = hinted(frame);
    candidates.extend(between_id_and_weight(frame, &open));
    for pair in pairs {
        let has_word = |column| frame.body.sample().iter().any(|row| row.is_word(column));
        candidates.extend(match pair.map(has_word) {
            [false, false] => numbered(frame, &open),
            _ => vec![(pair, named(frame, pair, &open))],
        });
    }
    let apart = candidates.into_iter().map(|(pair, evidence)| (Ends::Apart(pair), evidence));
    apart.chain(words.first().and_then(|&column| joined(frame, column, &open))).collect()
}

/// The ends in a table that is known to list edges.
pub fn likeliest_ends(frame: &Frame) -> Ends {
    let best = candidates(frame).into_iter().min_by_key(|(_, evidence)| Reverse(evidence.total()));
    best.map_or(Ends::Apart([0, 1]), |(ends, _)| ends)
}

/// Columns such as `origin_city` and `destination_city`, those with the most names first.
fn hinted(frame: &Frame) -> Vec<([usize; 2], Evidence)> {
    let [sources, targets] = [Purpose::Source, Purpose::Target].map(|end| {
        frame.select(|column| column.purpose == Some(end) || hints_at(&column.name, end))
    });
    let mut pairs: Vec<[usize; 2]> = sources.into_iter().zip(targets).map(Into::into).collect();
    let hold = |pair: &[usize; 2], filling| pair.iter().all(|&end| frame.holds(end, filling));
    pairs.retain(|pair| {
        pair[0] != pair[1] && (hold(pair, Filling::Words) || hold(pair, Filling::Wholes))
    });
    pairs.sort_by_key(|pair| Reverse(pair.map(|end| frame.body.labels_in(end).len())));
    let evidence = |pair| {
        Evidence::new(9, "the header speaks of sources and targets").plus(
            5,
            "the columns share names",
            hold(&pair, Filling::Words) && share_labels(frame.body, pair),
        )
    };
    pairs.into_iter().map(|pair| (pair, evidence(pair))).collect()
}

/// The numbers in a table such as `road,a,b,length`.
fn between_id_and_weight(frame: &Frame, open: &[usize]) -> Option<([usize; 2], Evidence)> {
    let &[id, a, b, weight, ..] = open else { return None };
    let fits = frame.column(Purpose::Weight) == Some(weight)
        && frame.body.are_distinct(id)
        && [a, b]
            .iter()
            .all(|&end| frame.holds(end, Filling::Wholes) && frame.columns[end].purpose.is_none());
    let ids = fits.then(|| IdSpread::of(frame.body, [a, b]))?;
    (ids.distinct <= ids.rows + 1)
        .then(|| ([a, b], Evidence::new(12, "two columns stand between an id and a weight")))
}

/// Ends of which some are words.
fn named(frame: &Frame, [a, b]: [usize; 2], open: &[usize]) -> Evidence {
    let (body, rows) = (frame.body, frame.body.sample().len());
    let numbers = open.iter().filter(|&&column| frame.columns[column].filling.is_numeric()).count();
    let has_weights = frame.column(Purpose::Weight).is_some();
    let are_words = frame.holds(a, Filling::Words) && frame.holds(b, Filling::Words);
    let is_shared = share_labels(body, [a, b]);
    let counts = [a, b].map(|end| body.labels_in(end).len());
    let has_word = |column| body.sample().iter().any(|row| row.is_word(column));
    let could_be_end = |column| {
        is_shared
            || (!frame.holds(column, Filling::Numbers)
                && frame.column(Purpose::Weight) != Some(column))
    };
    let names_points =
        frame.holds(a, Filling::Words) && is_mostly_distinct(body, a) && !has_word(b);
    let has_two_names = frame.open_columns(|filling| filling == Filling::Words).len() > 1;
    let is_mixed = !has_two_names
        && could_be_end(a)
        && could_be_end(b)
        && (open.len() == 2 || (open.len() == 3 && !names_points));
    let is_matching = !is_shared && counts == [rows; 2];
    let is_prose = is_matching
        && numbers == 0
        && (frame.preamble.len() + rows > 1 || frame.width > 2)
        && rows < 300;
    Evidence::default()
        .plus(6, "two columns hold names", are_words)
        .plus(8, "the first two columns hold names and numbers", !are_words && is_mixed)
        .plus(5, "the columns share names", is_shared)
        .plus(2, "a column holds weights", has_weights && are_words)
        .minus(1, "one end is always the same", rows > 1 && counts.contains(&1))
        .minus(
            8,
            "most rows would be self-loops",
            rows > 1 && body.mostly(70, |row| row.label(a) == row.label(b)),
        )
        .minus(3, "no name comes twice", is_matching && rows > 2)
        .minus(6, "no name comes twice, and there are no numbers", is_prose)
        .minus(6, "the columns share no name", !is_shared && numbers > 2 && !has_weights)
}

/// Ends that are whole numbers: in the first two columns, or after a column that numbers the rows.
fn numbered(frame: &Frame, open: &[usize]) -> Vec<([usize; 2], Evidence)> {
    let body = frame.body;
    let is_serial = body.len() > 2 && body.counts_up(open[0]);
    let start = body.first().and_then(|row| row.id(open[0])).unwrap_or(0) as usize;
    let is_among_rows = |column: usize| {
        let is_near =
            |id: u32| (start.saturating_sub(1)..=start + body.len()).contains(&(id as usize));
        body.iter().all(|row| row.id(column).is_some_and(is_near))
    };
    let numbers = open.iter().filter(|&&column| frame.columns[column].filling.is_numeric()).count();
    let has_wholes = |pair: &[usize; 2]| pair.iter().all(|&end| frame.holds(end, Filling::Wholes));
    // Under x and y, only a column of weights could make these edges.
    let has_axes = frame.column(Purpose::X).or(frame.column(Purpose::Latitude)).is_some();
    if has_axes && frame.column(Purpose::Weight).is_none() {
        return Vec::new();
    }
    let mut candidates = Vec::new();
    if let [_, a, b, _, ..] = *open
        && is_serial
        && has_wholes(&[a, b])
        && (open.len() == 4 || frame.named > 0)
        && (frame.counts.len() == 2 || (is_among_rows(a) && is_among_rows(b)))
    {
        candidates.push((
            [a, b],
            vertex_numbers(frame, [a, b], numbers - 1, open.len() - 1).plus(
                1,
                "the first column numbers the edges",
                true,
            ),
        ));
    }
    let [a, b] = [open[0], open[1]];
    if has_wholes(&[a, b]) {
        let is_parent_list = || is_among_rows(b) && is_orderly(body, [a, b], open.len());
        let could_be_ring = || {
            is_among_rows(b)
                && body.are_distinct(b)
                && !body.mostly(1, |row| row.id(a) == row.id(b))
        };
        let mut evidence = vertex_numbers(frame, [a, b], numbers, open.len());
        if is_serial && open.len() > 2 && !is_parent_list() {
            evidence = evidence.minus(
                if could_be_ring() { 3 } else { 6 },
                "the first column only numbers the rows",
                true,
            );
        }
        candidates.push(([a, b], evidence));
    }
    candidates
}

/// In a path or a tree, one end is nearly always the lower. Coordinates fall on either side.
fn is_orderly(body: Rows, [a, b]: [usize; 2], columns: usize) -> bool {
    let mostly = |percent, order| body.mostly(percent, |row| row.id(a).cmp(&row.id(b)) == order);
    mostly(85, Ordering::Less)
        || mostly(85, Ordering::Greater)
        || (body.len() <= 12 && columns <= 4 && !mostly(1, Ordering::Equal))
}

/// Whether two columns of whole numbers are vertices, in a table with so many columns of `numbers`.
/// The same columns as coordinates are worth 7.
fn vertex_numbers(frame: &Frame, ends: [usize; 2], numbers: usize, columns: usize) -> Evidence {
    const CLUE: &str = "the first numbers of a row are vertices";
    let ids = IdSpread::of(frame.body, ends);
    let is_dense = ids.least <= 1 && 5 * ids.distinct >= 4 * ids.span;
    let could_connect = ids.distinct <= ids.rows + 1;
    let has_points = |row: Row| ends.iter().any(|&end| row.text(end).contains('.'));
    let evidence = match numbers {
        ..=2 => Evidence::new(3, CLUE)
            .plus(
                6,
                CLUE,
                is_dense || (could_connect && ids.is_sorted && ids.has_long_runs && ids.loops == 0),
            )
            .minus(if columns > 2 { 4 } else { 2 }, "some rows would be self-loops", ids.loops > 0)
            .minus(6, "the numbers are written with decimals", frame.body.mostly(50, has_points)),
        3 => Evidence::new(6, CLUE).plus(4, CLUE, is_dense || could_connect || ids.rows < 5).minus(
            4,
            "many rows would be self-loops",
            ids.rows > 1 && 3 * ids.loops > if is_dense { 2 * ids.rows } else { ids.rows },
        ),
        _ => {
            let is_list =
                (ids.is_sorted && ids.rows > numbers) || (is_dense && ids.rows > 1 && numbers == 4);
            let is_headed =
                frame.column(Purpose::Weight).is_some() && share_labels(frame.body, ends);
            Evidence::default().plus(
                10,
                CLUE,
                could_connect && (is_headed || (is_list && ids.loops == 0)),
            )
        }
    };
    evidence
        .plus(7, "two counts stand above three columns", frame.counts.len() == 2 && numbers == 3)
        .plus(
            9,
            "the third column holds weights",
            frame.column(Purpose::Weight).is_some() && columns == 3,
        )
        .minus(20, "the rows differ in length", !frame.is_even())
}

fn joined(frame: &Frame, column: usize, open: &[usize]) -> Option<(Ends, Evidence)> {
    let (ends, sample) = (Ends::Joined(column), frame.body.sample());
    let pairs: Vec<_> = sample.iter().filter_map(|row| ends.labels(row)).collect();
    let firsts: HashSet<_> = pairs.iter().map(|[a, _]| a).collect();
    let is_shared = pairs.iter().any(|[a, b]| a != b && firsts.contains(b));
    let is_clear = sample.mostly(75, |row| halves(&row.label(column)).is_some());
    let are_positions = !is_shared
        && pairs.iter().flatten().any(|half| half.contains('.') && Number::parse(half).is_some());
    let is_weighed = matches!(*open, [_, weight] if frame.columns[weight].filling.is_numeric());
    let has_other_names =
        open.iter().any(|&other| other != column && frame.holds(other, Filling::Words));
    let evidence = Evidence::new(3, "each cell of a column names two vertices").plus(
        6,
        "each cell of a column names two vertices",
        is_shared
            || (!has_other_names
                && (open.len() <= 2
                    || (open.len() == 3 && frame.column(Purpose::Weight).is_some()))),
    );
    (4 * pairs.len() > 3 * sample.len()
        && !are_positions
        && (is_clear || (is_weighed && (is_shared || frame.named > 0))))
        .then_some((ends, evidence))
}

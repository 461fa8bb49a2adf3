//! Which columns hold the ends of edges, and the evidence that they do.

use std::borrow::Cow;
use std::cmp::Reverse;

use foldhash::HashSet;

use super::filling::Filling;
use super::frame::{Column, Frame};
use super::numbered;
use super::reading::Evidence;
use crate::read::number::Number;
use crate::read::purpose::{Purpose, are_twins, hints_at};
use crate::read::table::Ends;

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
                && frame.body.are_mostly_distinct(end)
        };
        let are_measured = named.iter().all(is_measured) && !frame.body.share_labels(named);
        let mut evidence = Evidence::new(22, "the header names the ends");
        evidence.add(are_measured, -18, "the ends look like measurements");
        return vec![(Ends::Apart(named), evidence)];
    }
    let mut open = frame.open_columns(|filling| filling != Filling::Blank);
    // Row names, a tag such as `e`, or a sign between the ends.
    let is_aside = |&at: &usize| {
        let is_tag = 3 * frame.body.labels_in(at).len() <= frame.body.len().clamp(3, 6);
        let Column { name, purpose, filling } = &frame.columns[at];
        name.is_empty() && (*purpose == Some(Purpose::Id) || (*filling == Filling::Words && is_tag))
    };
    let rest: Vec<_> = open.iter().copied().filter(|at| !is_aside(at)).collect();
    let are_ends = |&pair: &[usize; 2]| {
        let is_numbered = frame.named > 0 || frame.all_hold(pair, Filling::Wholes);
        (rest.len() > 2 && is_numbered) || frame.body.share_labels(pair)
    };
    if rest.first_chunk().is_some_and(are_ends) {
        open = rest;
    }
    let words: Vec<_> = frame.words().into_iter().filter(|column| open.contains(column)).collect();

    let mut pairs: Vec<_> = words.windows(2).map(|two| [two[0], two[1]]).collect();
    // Between two names may stand the kind of their link, or more about the first.
    let apart = words.windows(3).map(|three| [three[0], three[2]]);
    pairs.extend(apart.filter(|&pair| frame.body.share_labels(pair)));
    pairs.extend(open.first_chunk().filter(|pair| !pairs.contains(pair)).copied());
    pairs.retain(|pair| pair.iter().any(|&end| frame.has_words(end)));
    let mut candidates = hinted(frame);
    candidates.extend(numbered::candidates(frame, &open));
    candidates.extend(pairs.into_iter().map(|pair| (pair, named(frame, pair, &open))));
    let apart = candidates.into_iter().map(|(pair, evidence)| (Ends::Apart(pair), evidence));
    let varying = words.into_iter().min_by_key(|&column| frame.body.labels_in(column).len() == 1);
    apart.chain(varying.and_then(|column| joined(frame, column, &open))).collect()
}

/// The ends in a table that is known to list edges.
pub fn likeliest_ends(frame: &Frame) -> Ends {
    let best = candidates(frame).into_iter().min_by_key(|(_, evidence)| Reverse(evidence.total()));
    best.map_or(Ends::FIRST_TWO, |(ends, _)| ends)
}

/// Columns such as `origin_city` and `destination_city`, those with the most names first.
fn hinted(frame: &Frame) -> Vec<([usize; 2], Evidence)> {
    let [sources, targets] = [Purpose::Source, Purpose::Target].map(|end| {
        frame.select(|column| column.purpose == Some(end) || hints_at(&column.name, end))
    });
    let mut pairs: Vec<[usize; 2]> = sources.into_iter().zip(targets).map(Into::into).collect();
    let is_twin = |&at: &usize| are_twins(&frame.columns[at - 1].name, &frame.columns[at].name);
    let twin = (1..frame.columns.len()).find(is_twin).filter(|_| frame.has(Purpose::Weight));
    pairs.extend(twin.map(|at| [at - 1, at]));
    pairs.retain(|&[a, b]| {
        a != b
            && (frame.all_hold([a, b], Filling::Words) || frame.all_hold([a, b], Filling::Wholes))
    });
    pairs.sort_by_key(|pair| Reverse(pair.map(|end| frame.body.labels_in(end).len())));
    let weighed = |pair| {
        let points = if frame.body.share_labels(pair) { 14 } else { 9 };
        (pair, Evidence::new(points, "the header speaks of sources and targets"))
    };
    pairs.into_iter().map(weighed).collect()
}

/// Ends of which some are words.
fn named(frame: &Frame, [a, b]: [usize; 2], open: &[usize]) -> Evidence {
    let (body, rows) = (frame.body, frame.body.sample().len());
    let is_other = |&&at: &&usize| ![a, b].contains(&at) && !frame.is_index(at);
    let numbers = frame.numbers().iter().filter(is_other).count();
    let (weight, is_shared) = (frame.column(Purpose::Weight), body.share_labels([a, b]));
    let counts = [a, b].map(|end| body.labels_in(end).len());

    let is_measure = |end| frame.holds(end, Filling::Numbers) || weight == Some(end);
    let names_points = !frame.has_words(b) && body.are_mostly_distinct(a);
    let are_ids = is_shared || !(names_points || is_measure(a) || is_measure(b));
    let is_mixed = are_ids && frame.words().len() < 2 && open.len() <= 3;
    let are_words = frame.all_hold([a, b], Filling::Words);
    let mut evidence = Evidence::default();
    evidence.add(are_words, if weight.is_some() { 8 } else { 6 }, "two columns hold names");
    evidence.add(is_mixed, 8, "the first two columns hold names and numbers");
    evidence.add(is_shared, 5, "the columns share names");

    let has_fractions = body.mostly(10, |row| row.is_number(b) && row.text(b).contains('.'));
    let has_loops = rows > 1 && body.mostly(70, |row| row.label(a) == row.label(b));
    let is_weighed = numbers <= 2 && (weight.is_some() || (numbers > 0 && frame.named == 0));
    let is_sparse = counts[0] + counts[1] > rows + 1 && rows == body.len();
    let is_prose = rows == 1 && numbers == 0 && frame.rows.len() + frame.width > 3;
    let falls_apart = is_prose || (!is_shared && is_sparse && (rows > 2 || numbers == 0));
    evidence.add(falls_apart, if is_weighed { -3 } else { -9 }, "it would fall into small parts");
    evidence.add(are_words && has_fractions, -11, "some vertices would be measurements");
    evidence.add(has_loops, -8, "most rows would be self-loops");
    evidence.add(rows > 1 && counts.contains(&1), -1, "one end is always the same");
    evidence.add(!is_shared && numbers > 2 && weight.is_none(), -6, "the columns share no name");
    evidence
}

fn joined(frame: &Frame, column: usize, open: &[usize]) -> Option<(Ends, Evidence)> {
    let (ends, sample) = (Ends::Joined(column), frame.body.sample());
    let pairs: Vec<_> = sample.iter().filter_map(|row| ends.labels(row)).collect();
    let firsts: HashSet<_> = pairs.iter().map(|[a, _]| a).collect();
    let is_shared = pairs.iter().any(|[a, b]| a != b && firsts.contains(b));
    let is_fraction = |half: &Cow<str>| half.contains('.') && Number::parse(half).is_some();
    let are_positions = !is_shared && pairs.iter().flatten().any(is_fraction);
    let is_clear = sample.mostly(75, |row| Ends::are_clear_in(row, column))
        || (open.len() == 2 && (is_shared || frame.named > 0));
    let is_alone = frame.words().iter().filter(|at| open.contains(at)).count() == 1
        && open.len() <= 2 + usize::from(frame.has(Purpose::Weight));
    (is_clear && (is_shared || is_alone) && !are_positions && 4 * pairs.len() > 3 * sample.len())
        .then(|| (ends, Evidence::new(9, "each cell of a column names two vertices")))
}

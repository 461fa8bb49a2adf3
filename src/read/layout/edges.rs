//! Rows of two vertices and perhaps a weight.

use super::ends::candidates;
use super::filling::Filling;
use super::frame::Frame;
use super::reading::{Evidence, Reading};
use crate::read::context::Context;
use crate::read::options::Format;
use crate::read::table::{Ends, Rows};

const WHAT: &str = "an edge list";

pub fn readings<'t>(
    frame: &Frame<'t>,
    wanted: Option<Format>,
    context: &Context,
) -> Vec<Reading<(Frame<'t>, Ends)>> {
    let reading = |frame: Frame<'t>, ends, evidence: Evidence| Reading {
        stands_alone: frame.is_narrow_table(),
        ..evidence.reading(Format::Edges, WHAT, (frame, ends))
    };
    let is_one_vertex = frame.rows.joined().as_counts().is_some_and(|counts| counts == [1]);
    if is_one_vertex || (frame.body.is_empty() && (1..=3).contains(&frame.counts.len())) {
        let frame = if is_one_vertex { frame.with_first_row_as(vec![1]) } else { frame.clone() };
        return vec![reading(frame, Ends::FIRST_TWO, Evidence::new(1, "there are only counts"))];
    }
    if has_spaced_names(frame) {
        let cause = "it is not clear where one name ends and the next begins; \
                     put names with spaces in quotes";
        let evidence = Evidence::new(8, "the rows start with names");
        return vec![evidence.broken(Format::Edges, WHAT, frame.body.joined().fault(cause))];
    }
    let mut candidates = candidates(frame);
    if wanted.is_some() && candidates.is_empty() {
        candidates.push((Ends::FIRST_TWO, Evidence::default()));
    }
    let has_extension = ["edges", "edgelist", "el"].contains(&context.extension.as_str());
    let weighed = |(ends, mut evidence): (Ends, Evidence)| {
        evidence.add(counts_fit(frame, ends.columns()), 10, "the counts above fit the edges");
        frame.object_to_leftovers(&mut evidence);
        evidence.add(has_extension, 1, "the file's extension says edges");
        match counts_in_first_row(frame, ends.columns(), &context.extension) {
            Some(counts) => reading(frame.with_first_row_as(counts), ends, evidence),
            None => reading(frame.clone(), ends, evidence),
        }
    };
    candidates.into_iter().map(weighed).collect()
}

/// Whether blanks part three words or more before a number, of which the first is no id or tag.
fn has_spaced_names(frame: &Frame) -> bool {
    let (body, is_words) = (frame.body, |column| frame.holds(column, Filling::Words));
    let is_tagged = || {
        let is_tag = body.are_distinct(0) || body.labels_in(0).len() == 1;
        is_tag && body.share_labels([1, 2]) && !is_words(3)
    };
    let is_bare = !body.table.has_gaps && frame.named == 0;
    is_bare && (0..3).all(is_words) && !frame.numbers().is_empty() && !is_tagged()
}

/// Whether the counts above the rows, or in the first of them, show that the rows are edges.
fn counts_fit(frame: &Frame, ends: [usize; 2]) -> bool {
    let is_edge_count = |count: &u64| *count == frame.body.len() as u64;
    frame.all_hold(ends, Filling::Wholes)
        && match frame.counts[..] {
            [a, b, ..] => [(a, b), (b, a), (a, frame.counts[frame.counts.len() - 1])]
                .iter()
                .any(|(n, m)| is_edge_count(m) && holds_ids(frame.body.sample(), ends, *n)),
            _ => counts_in_first_row(frame, ends, "").is_some(),
        }
}

fn holds_ids(rows: Rows, ends: [usize; 2], most: u64) -> bool {
    rows.iter()
        .all(|row| ends.iter().all(|&end| row.id(end).is_some_and(|id| u64::from(id) <= most)))
}

/// The vertex and edge counts in a first row that is as wide as the edges below it.
fn counts_in_first_row(frame: &Frame, ends: [usize; 2], extension: &str) -> Option<Vec<u64>> {
    let first = frame.body.first().filter(|_| frame.counts.is_empty() && frame.named == 0)?;
    let rest = frame.body.skip(1);
    let is_used =
        |id: u64| rest.iter().any(|row| ends.iter().any(|&end| row.count(end) == Some(id)));
    let (edges, named) =
        (rest.len() as u64, || &rest.labels_in(ends[0]) | &rest.labels_in(ends[1]));
    let is_size =
        |n: u64| n > 0 && (holds_ids(rest, ends, n) || (edges > 3 && named().len() as u64 == n));
    match first.as_counts()?[..] {
        [n, 0] if edges == 0 && n > 0 => Some(vec![n, 0]),
        [n, same, m] if n == same && (m == edges || extension == "mtx") && is_size(n) => {
            Some(vec![n, m])
        }
        // "3 2" above two more pairs could be an edge, but not if 3 or 2 is no vertex.
        [n, m] if m == edges && is_size(n) && (is_used(n) || is_used(n - 1) || edges > 3) => {
            Some(vec![n, m])
        }
        // As an edge, this row would bring in a vertex that no other row has.
        [a, b, ..] if edges > 0 => {
            let fits = |&[n, m]: &[u64; 2]| {
                m == edges && (m > n || is_used(0)) && is_size(n) && !is_used(m) && m >= n
            };
            [[a, b], [b, a]].into_iter().find(fits).map(Vec::from)
        }
        _ => None,
    }
}

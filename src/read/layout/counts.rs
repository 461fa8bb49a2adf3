//! The counts of vertices and edges that stand above a list.

use super::filling::Filling;
use super::frame::Frame;
use crate::read::bounds;
use crate::read::context::Context;
use crate::read::error::Parsed;
use crate::read::table::Rows;

/// Whether the counts above the rows, or in the first of them, show that the rows are edges.
pub fn counts_fit(frame: &Frame, ends: [usize; 2]) -> bool {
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
pub fn counts_in_first_row(frame: &Frame, ends: [usize; 2], extension: &str) -> Option<Vec<u64>> {
    let first = frame.body.first().filter(|_| frame.counts.is_empty() && frame.named == 0)?;
    let rest = frame.body.skip(1);
    let is_used =
        |id: u64| rest.iter().any(|row| ends.iter().any(|&end| row.count(end) == Some(id)));
    let is_size = |n: u64| n > 0 && holds_ids(rest, ends, n);
    let edges = rest.len() as u64;
    match first.as_counts()?[..] {
        [n, 0] if edges == 0 && n > 0 => Some(vec![n, 0]),
        [n, same, m] if n == same && (m == edges || extension == "mtx") && is_size(n) => {
            Some(vec![n, m])
        }
        _ if edges == 0 => None,
        // "3 2" above two more pairs could be an edge, but not if 3 or 2 is no vertex.
        [n, m] if m == edges && is_size(n) && (is_used(n) || is_used(n - 1)) => Some(vec![n, m]),
        // As an edge, this row would bring in a vertex that no other row has.
        [a, b, ..] => {
            let fits = |&[n, m]: &[u64; 2]| {
                m == edges && m >= n && is_size(n) && !is_used(m) && (m > n || is_used(0))
            };
            [[a, b], [b, a]].into_iter().find(fits).map(Vec::from)
        }
        _ => None,
    }
}

/// The number of vertices that the header declares, if it does. Its edge count is checked too.
pub fn declared_vertices(
    counts: &[u64],
    met: usize,
    edges: usize,
    context: &mut Context,
) -> Parsed<Option<usize>> {
    let (met, listed) = (met as u64, edges as u64);
    let (vertices, declared_edges) = match *counts {
        [] => return Ok(None),
        [count] if edges > 0 && count.abs_diff(listed) < count.abs_diff(met) => (None, Some(count)),
        [count] => (Some(count), None),
        // One test case, as programming contests write it.
        [1, n, m] if met > 1 => (Some(n), Some(m)),
        [m, n, ..] if m == listed && n != listed && n >= met => (Some(n), Some(m)),
        [n, same, m] if n == same && same != listed => (Some(n), Some(m)),
        [n, m, ..] => (Some(n), Some(m)),
    };
    let vertices = vertices.map(bounds::vertex_count).transpose()?;
    context.compare_edge_count(declared_edges, edges);
    Ok(vertices)
}

/// Checks the numbers above a matrix against its size.
pub fn report_size_line(counts: &[u64], size: usize, context: &mut Context) {
    if let Some(&declared) = counts.first() {
        context.compare_count("vertices", declared, size);
    }
    if let Some(other) = counts.iter().skip(1).find(|&&count| count != size as u64) {
        context.notice(format!(
            "the {other} after the size is not used; a degree limit is set with -d"
        ));
    }
}

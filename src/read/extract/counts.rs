//! The counts of vertices and edges that stand above a list.

use super::leftovers::notice_skipped;
use crate::graph::Labels;
use crate::read::bounds;
use crate::read::context::Context;
use crate::read::error::Parsed;
use crate::read::layout::Stream;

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
        [0] if edges > 0 => (None, Some(0)),
        [count] if edges > 0 && count.abs_diff(listed) < count.abs_diff(met) => (None, Some(count)),
        [count] => (Some(count), None),
        // After the number of test cases, or a flag for directed graphs.
        [flag @ (0 | 1), n, m] if met > 1 && (flag == 1 || m == listed) => (Some(n), Some(m)),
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

/// Numbers for the vertices of a stream. What stands before its cells is reported.
pub fn stream_labels(stream: Stream, size: usize, context: &mut Context) -> Parsed<Labels> {
    notice_skipped(stream.titles.iter(), context);
    let counts: Vec<_> =
        (0..stream.counts.len()).filter_map(|at| stream.counts.count(at)).collect();
    report_size_line(&counts, size, context);
    Ok(Labels::one_to(bounds::vertex_count(size as u64)?))
}

//! The tables that a worksheet and its worked solution share.

use super::document::{Align, TextTable};
use crate::graph::{Edge, Graph, Limits};
use crate::trace::wording::limit_text;

/// About how many characters of a matrix fit across a page.
const WIDEST_MATRIX: usize = 130;

pub const KRUSKAL_RULE: &str = "An edge goes to C if one of its ends is full (it has as many edges \
    in M as its limit allows), or if it would close a cycle. Any other edge goes to M.";

pub fn kruskal_columns() -> impl Iterator<Item = (&'static str, Align)> {
    let others = ["Sorted E", "M", "C", "Why"].map(|heading| (heading, Align::Left));
    [("Row", Align::Right)].into_iter().chain(others)
}

/// The graph's weights, and the limits if they differ. `None` if it fits no page.
pub fn matrix(graph: &Graph, limits: &Limits) -> Option<TextTable> {
    if 3 * graph.vertex_count() > WIDEST_MATRIX {
        return None;
    }
    let label = |vertex| graph.labels().shown(vertex).into_owned();
    let has_limits = matches!(limits, Limits::PerVertex(_));
    let headings = graph.vertices().map(label).chain(has_limits.then(|| "limit".into()));
    let columns = [(String::new(), Align::Left)].into_iter();
    let rows = graph.vertices().map(|u| {
        let shown = |edge: Edge| graph.scale().show(edge.weight).to_string();
        let cells = graph.vertices().map(|v| graph.edge(u, v).map_or("-".into(), shown));
        let limit = limit_text(limits.of(u));
        [label(u)].into_iter().chain(cells).chain(has_limits.then_some(limit)).collect()
    });
    let table = TextTable::new(columns.chain(headings.map(|h| (h, Align::Right))), rows.collect());
    let width: usize = table.padded(str::to_owned)[0].iter().map(|cell| cell.len() + 1).sum();
    (width <= WIDEST_MATRIX).then_some(table)
}

//! Plain text: one edge a line, with the result in comments, so that it is an edge list too.

use std::io::{self, Write};

use unicode_width::UnicodeWidthStr;

use super::claims::Claims;
use super::csv::{quoted_if_needed, visible};
use super::report::Report;

const COMMENT_WIDTH: usize = 78;

pub fn write(report: &Report, claims: &Claims, out: &mut dyn Write) -> io::Result<()> {
    let graph = report.graph;
    writeln!(out, "# {}", claims.subject)?;
    for edge in report.tree {
        let [u, v] = edge
            .ends()
            .map(|end| visible(quoted_if_needed(graph.labels().shown(end), &[',', ';'])));
        writeln!(out, "{u}\t{v}\t{}", graph.scale().show(edge.weight))?;
    }
    let mut lines = claims.sentences().flat_map(|sentence| wrap(sentence, COMMENT_WIDTH));
    lines.try_for_each(|line| writeln!(out, "# {line}"))
}

/// Breaks at spaces. A word wider than `width` gets a line of its own.
pub fn wrap(text: &str, width: usize) -> Vec<&str> {
    if text.len() <= width {
        return vec![text];
    }
    let (mut lines, mut start, mut end) = (Vec::new(), 0, 0);
    for word_end in text.match_indices(' ').map(|(at, _)| at).chain([text.len()]) {
        if end > start && text[start..word_end].width() > width {
            lines.push(&text[start..end]);
            start = end + 1;
        }
        end = word_end;
    }
    lines.push(&text[start..]);
    lines
}

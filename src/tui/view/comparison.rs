//! The paper's Table 1 for the open graph.

use ratatui::text::Line;

use super::text;
use super::theme::{self, Theme};
use crate::solve::compare::{HEADINGS, Row};
use crate::tui::state::{Feed, Session};

const GAP: &str = "  ";

/// A table too wide for `width` is continued below, with the limit repeated.
pub fn lines(
    theme: Theme,
    session: &Session,
    table: &Feed<Row>,
    width: usize,
) -> Vec<Line<'static>> {
    let graph = session.graph();
    let mut rows = vec![HEADINGS.map(String::from)];
    rows.extend(table.rows.iter().map(|row| row.cells(graph).map(|cell| theme.text(&cell))));
    let column_width = |column: usize| text::widest(rows.iter().map(|row| &row[column]));
    let mut blocks: Vec<Vec<usize>> = Vec::new();
    for column in 1..HEADINGS.len() {
        let used =
            |block: &[usize]| block.iter().map(|&c| column_width(c) + GAP.len()).sum::<usize>();
        match blocks.last_mut() {
            Some(block) if used(block) + column_width(column) <= width => block.push(column),
            _ => blocks.push(vec![0, column]),
        }
    }

    let prose = |words: &str| theme.prose(words, theme::PLAIN, width);
    let mut lines = Vec::new();
    if let Some(mst) = table.rows.first().and_then(|row| row.summary.mst) {
        let (weight, degree) = (graph.scale().show(mst.weight), mst.largest_degree);
        lines.extend(prose(&format!(
            "With no limit the MST weighs {weight}; its largest degree is {degree}."
        )));
        lines.push(Line::default());
    }
    for block in blocks {
        for (index, row) in rows.iter().enumerate() {
            let cells: Vec<_> =
                block.iter().map(|&c| text::pad_left(&row[c], column_width(c))).collect();
            lines.push(Line::styled(
                cells.join(GAP),
                if index == 0 { theme::HEADING } else { theme::PLAIN },
            ));
        }
        lines.push(Line::default());
    }
    lines.extend(prose(match (table.is_running, table.was_stopped()) {
        (true, _) => "Solving the next limit… s stops.",
        (false, true) => "Stopped before the table was complete.",
        (false, false) => {
            "Kruskal is the first tree; paper is that tree after the paper's moves (by). No tree \
             weighs less than the bound, and the gap is how far above it the best tree lies."
        }
    }));
    lines
}

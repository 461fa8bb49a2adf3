//! A blank worksheet: the graph, and the tables that the worked solution fills in.

use super::claims::Claims;
use super::document::{Align, Passage, TextTable};
use super::report::Report;
use super::tables::{KRUSKAL_RULE, kruskal_columns, matrix};
use crate::graph::Limits;
use crate::trace::wording::edge_text;

/// Spare rows, and a round number of them, keep the sheet from telling where Kruskal stops.
const ROWS_AT_A_TIME: usize = 5;
const MOST_ROWS: usize = 1000;

pub fn sheet(report: &Report, claims: &Claims) -> Vec<Passage> {
    let Report { graph, limits, timeline, .. } = *report;
    let paragraph = |text: &str| Passage::Paragraph(text.into());
    let task = match limits {
        Limits::Unlimited => "".into(),
        Limits::Uniform(limit) => format!(", with at most {limit} edges at any vertex"),
        Limits::PerVertex(_) => ", with no vertex having more edges than its limit".into(),
    };
    let mut blocks = vec![
        Passage::Title(format!("Worksheet: {}", claims.subject)),
        Passage::Paragraph(format!("Find the lightest tree that connects all the vertices{task}.")),
    ];
    blocks.extend(claims.terms.iter().cloned().map(Passage::Paragraph));
    let needed = timeline.map_or(graph.vertex_count(), |timeline| timeline.rows_read());
    let rows = (needed + 2).next_multiple_of(ROWS_AT_A_TIME).min(MOST_ROWS);
    let rows = rows.min(usize::try_from(graph.edge_count()).unwrap_or(rows));

    // A graph too large for a matrix is given as its sorted edges.
    let matrix = matrix(graph, limits);
    let given = timeline.filter(|_| matrix.is_none()).map_or(&[][..], |timeline| timeline.rows());
    let row = |index: usize| {
        let edge = given.get(index).map(|&edge| edge_text(graph, edge)).unwrap_or_default();
        vec![(index + 1).to_string(), edge, String::new(), String::new(), String::new()]
    };
    if let (None, Limits::PerVertex(_)) = (&matrix, limits) {
        let limited = graph.vertices().filter_map(|vertex| Some((vertex, limits.of(vertex)?)));
        let each =
            limited.map(|(vertex, limit)| format!("{} {limit}", graph.labels().shown(vertex)));
        blocks.push(Passage::Paragraph(format!("Limits: {}.", Vec::from_iter(each).join(", "))));
    }
    blocks.extend(matrix.map(Passage::Matrix));
    if needed > MOST_ROWS {
        let warning = format!("The table has {MOST_ROWS} rows, which are too few for this graph.");
        blocks.push(Passage::Paragraph(warning));
    }
    let swap_columns = ["Out", "In", "Sum", "Weight"].map(|heading| (heading, Align::Left));
    let swap_rows = (1..=3).map(|swap| [vec![swap.to_string()], vec![String::new(); 4]].concat());
    blocks.extend([
        Passage::Section("Kruskal with a degree test".into()),
        paragraph(
            "Take the edges in order of weight, and equal ones in the order of their vertices. \
             Stop when M is a tree.",
        ),
        paragraph(KRUSKAL_RULE),
        Passage::Form(TextTable::new(kruskal_columns(), (0..rows).map(row).collect())),
        Passage::Section("The paper's joining and k-opt".into()),
        paragraph(
            "If M is still a forest, join its parts. Then drop the heaviest edge of M and look for \
             a swap that makes the tree lighter, until one attempt fails.",
        ),
        Passage::Form(TextTable::new(
            [("Swap", Align::Right)].into_iter().chain(swap_columns),
            swap_rows.collect(),
        )),
        Passage::Section("Result".into()),
        paragraph(
            "Draw your tree and give its weight. Could any tree within the limits be lighter?",
        ),
    ]);
    blocks
}

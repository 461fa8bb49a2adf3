//! The proof in a worked solution: each case with its penalties, its replay and its sum.

use super::document::{Align, Passage, TextTable};
use super::report::Report;
use super::tables::matrix;
use crate::graph::{Edge, total_weight};
use crate::trace::wording::{edge_text, narrate, pair_text, reason_text};
use crate::trace::{Case, CaseStep, Membership, ProofStep, Step, Timeline};

/// A longer replay leaves out the rows that would close a cycle.
const MOST_ROWS: usize = 60;

/// The proof's steps up to position `last`.
pub fn blocks(report: &Report, timeline: &Timeline, last: usize) -> Vec<Passage> {
    let Report { graph, limits, .. } = *report;
    let mut blocks = Vec::new();
    for (position, _, step) in timeline.steps().take_while(|&(position, ..)| position <= last) {
        let Step::Proof(step) = step else { continue };
        let told = narrate(graph, limits, timeline, position);
        let paragraphs = told.paragraphs.into_iter().map(Passage::Paragraph);
        let ProofStep::Case(case, step) = step else {
            blocks.extend([Passage::Subsection(told.title)].into_iter().chain(paragraphs));
            continue;
        };
        match step {
            CaseStep::Overload => {
                let mst = case.held.iter().chain(&case.kept).map(|&edge| edge_text(graph, edge));
                blocks.push(Passage::Paragraph(format!(
                    "The MST: {}.",
                    Vec::from_iter(mst).join(" ")
                )));
                blocks.extend(paragraphs);
            }
            CaseStep::Split(_) => blocks.extend(paragraphs),
            CaseStep::Assume => {
                blocks.push(Passage::Subsection(format!("Case {}", case.number())));
                blocks.extend(paragraphs);
            }
            // A matrix for every case would bury the argument.
            CaseStep::Charge if case.assumptions.is_empty() => {
                blocks.extend(paragraphs.chain(matrix(&case.graph, limits).map(Passage::Matrix)));
            }
            CaseStep::Charge => blocks.extend(paragraphs.take(1)),
            CaseStep::Keep(_) => {}
            CaseStep::Sum => blocks.extend(replay(case).into_iter().chain(paragraphs)),
        }
    }
    blocks
}

/// Kruskal's pass on the penalised weights, as far as it reads.
fn replay(case: &Case) -> [Passage; 2] {
    let graph = &case.graph;
    let show = |weight| graph.scale().show(weight).to_string();
    let is_read = |edge: &&Edge| case.total().is_none() || Some(*edge) <= case.kept.last();
    let read = case.rows().iter().take_while(is_read).filter(|edge| !case.held.contains(edge));
    let is_long = read.clone().count() > MOST_ROWS;
    let row = |&edge: &Edge| {
        let verdict = match case.why_ruled_out(edge) {
            _ if case.held.contains(&edge) => "taken first".into(),
            _ if case.kept.contains(&edge) => "keep".into(),
            Some(why) => reason_text(graph, edge, Membership::RuledOut(why), false),
            None if is_long => return None,
            None => "cycle".to_owned(),
        };
        let tolls = case.penalties[edge.u] + case.penalties[edge.v];
        let [own, tolls, sum] = [edge.weight - tolls, tolls, edge.weight].map(show);
        Some(vec![pair_text(graph, edge.ends()), own, tolls, sum, verdict])
    };
    let total = show(total_weight(&case.held) + total_weight(&case.kept));
    let total = vec!["Taken".into(), String::new(), String::new(), total, String::new()];
    let numbers = ["Weight", "Tolls", "Together"].map(|heading| (heading, Align::Right));
    let columns =
        [("Edge", Align::Left)].into_iter().chain(numbers).chain([("Kruskal", Align::Left)]);
    let rows = case.held.iter().chain(read).filter_map(row).chain([total]).collect();
    let omission = if is_long { " Edges that would close a cycle are not listed." } else { "" };
    [
        Passage::Paragraph(format!("Kruskal again, ignoring the limits.{omission}")),
        Passage::Table(TextTable::new(columns, rows)),
    ]
}

//! What the selected edge and each full vertex's limit cost.

use ratatui::text::Line;

use super::text;
use super::theme::{self, Theme};
use crate::export::sensitivity::certainty;
use crate::graph::Graph;
use crate::present::{unit, weight_text};
use crate::solve::sensitivity::EdgeCost;
use crate::trace::wording::edge_text;
use crate::tui::state::{Feed, Price};

const LONGEST_NAME: usize = 28;

pub fn lines(theme: Theme, graph: &Graph, feed: &Feed<Price>, width: usize) -> Vec<Line<'static>> {
    let prose = |words: &str| theme.prose(words, theme::PLAIN, width);
    let (mut lines, mut rows) = (Vec::new(), Vec::new());
    for price in &feed.rows {
        match price {
            Price::Edge(cost) => {
                lines.extend([prose(&edge_sentence(graph, cost)), vec![Line::default()]].concat())
            }
            Price::Limit(row) => rows.push(row),
        }
    }
    rows.sort_by_key(|row| row.rank());
    let cells = rows.iter().map(|row| {
        let name = text::shorten(&theme.label(graph, row.vertex), LONGEST_NAME);
        let saving = row.saving.amount().map_or("-".into(), |amount| weight_text(graph, amount));
        [name, row.limit.to_string(), theme.text(&saving), certainty(row.saving).into()]
    });
    let heading =
        format!("saving{}", unit(graph).map(|unit| format!(", {unit}")).unwrap_or_default());
    let table = Vec::from_iter(
        [["vertex", "limit", &heading, ""].map(String::from)].into_iter().chain(cells),
    );
    let widths = [0, 1, 2].map(|column| text::widest(table.iter().map(|row| &row[column])));
    if !rows.is_empty() {
        lines.extend(prose("What one more edge at each full vertex would save:"));
        for (index, [name, limit, saving, certainty]) in table.iter().enumerate() {
            let (name, limit) =
                (text::pad_right(name, widths[0]), text::pad_left(limit, widths[1]));
            let row =
                format!("{name}  {limit}  {}  {certainty}", text::pad_left(saving, widths[2]));
            lines.push(Line::styled(
                row.trim_end().to_owned(),
                if index == 0 { theme::HEADING } else { theme::PLAIN },
            ));
        }
    }
    lines.extend(prose(match (feed.is_running, rows.is_empty()) {
        (true, _) => "Solving again for each… s stops.",
        (false, true) => "No vertex is full, so no limit costs anything.",
        (false, false) => "To raise one, find it with / and press L.",
    }));
    lines
}

fn edge_sentence(graph: &Graph, &EdgeCost { edge, is_in_tree, cost }: &EdgeCost) -> String {
    let change = format!(
        "{} {}",
        if is_in_tree { "Forbidding" } else { "Requiring" },
        edge_text(graph, edge)
    );
    match cost.amount() {
        Some(amount @ ..0) => {
            format!("{change} would save {}: {}.", weight_text(graph, -amount), certainty(cost))
        }
        Some(amount) => {
            format!("{change} would add {}: {}.", weight_text(graph, amount), certainty(cost))
        }
        None => format!("{change}: {}.", certainty(cost)),
    }
}

//! The help: the keys that work now, and what the signs mean.

use ratatui::text::{Line, Span};

use super::{Look, look, text};
use crate::tui::keys::{self, Mode};
use crate::tui::state::Session;

const COLUMN_GAP: usize = 4;

const SIGNS: &[(&str, &str)] = &[
    ("E", "The edges not read yet, lightest first"),
    ("M •", "The edges in the tree"),
    ("C ×", "The edges set aside, which a swap may bring back"),
    ("MST", "The lightest tree if there were no limits"),
    ("[2/3]", "A vertex's edges and its limit; at 3/3 it is full"),
    ("▸ »", "This step's edge, and your selection"),
    ("+ − ○", "An edge going in, going out, on a cycle"),
    ("↓", "In the tree: joined to the vertex just above"),
    ("1.41…", "Cut short; select the edge to see it whole"),
    ("┃ ┊", "Where the paper's method ends"),
];

/// Keys and signs stand side by side if there is room.
pub fn lines(look: Look, session: &Session, width: usize) -> Vec<Line<'static>> {
    let mode = if session.trial.is_some() { Mode::Trying } else { Mode::Stepping };
    let keys = keys::commands(mode).map(|command| (look.text(command.keys), command.help));
    let mut keys = section("Keys", keys.collect(), width);
    let signs =
        section("Signs", SIGNS.iter().map(|&(sign, help)| (sign.into(), help)).collect(), width);
    let widest = |lines: &[Line]| lines.iter().map(Line::width).max().unwrap_or(0);
    let left = widest(&keys) + COLUMN_GAP;
    if left + widest(&signs) > width {
        return [keys, vec![Line::default()], signs].concat();
    }
    for (line, sign) in keys.iter_mut().zip(signs) {
        line.push_span(" ".repeat(left - line.width()));
        line.extend(sign);
    }
    keys
}

fn section(name: &'static str, entries: Vec<(String, &str)>, width: usize) -> Vec<Line<'static>> {
    let indent = text::widest(entries.iter().map(|(term, _)| term)) + 2;
    let mut lines = vec![Span::styled(name, look::HEADING).into()];
    for (mut term, meaning) in entries {
        for part in text::wrap(meaning, width.saturating_sub(indent)) {
            let term = text::pad_right(&std::mem::take(&mut term), indent);
            lines.push(vec![Span::styled(term, look::STRONG), part.into()].into());
        }
    }
    lines
}

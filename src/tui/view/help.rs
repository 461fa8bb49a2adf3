//! The help: the keys that work now, and what the signs mean. It fits an 80×24 screen whole.

use ratatui::text::{Line, Span};

use super::{Theme, text, theme};
use crate::tui::keys::{self, Mode};
use crate::tui::state::Session;

const TERM_WIDTH: usize = 9;
const MEANING_WIDTH: usize = 28;
const GAP: usize = 2;

const SIGNS: &[(&str, &str)] = &[
    ("E", "Edges not read yet"),
    ("M •", "Edges in the tree"),
    ("C ×", "Edges set aside"),
    ("MST", "Lightest tree with no limits"),
    ("[2/3]", "Degree/limit; 3/3 is full"),
    ("▸ »", "This step's edge; selected"),
    ("+ − ○", "Going in; out; on a cycle"),
    ("↓", "Joined to the row above"),
    ("1.414…", "Cut short; select to see all"),
    ("┃ ┊", "The paper's method ends here"),
];

pub fn lines(theme: Theme, session: &Session, width: usize) -> Vec<Line<'static>> {
    let mode = if session.trial.is_some() { Mode::Trying } else { Mode::Stepping };
    let key = |command: &keys::Command| entry(&theme.text(command.keys), command.help, width);
    let signs = SIGNS.iter().map(|(sign, meaning)| entry(sign, meaning, width));
    let mut lines = in_columns(keys::commands(mode).flat_map(key).collect(), width);
    lines.push(Span::styled("Signs", theme::HEADING).into());
    lines.extend(in_columns(signs.flatten().collect(), width));
    lines
}

fn entry(term: &str, meaning: &str, width: usize) -> Vec<Line<'static>> {
    let terms = std::iter::once(term).chain(std::iter::repeat(""));
    let parts = text::wrap(meaning, width.saturating_sub(TERM_WIDTH));
    let line = |(term, part): (&str, String)| {
        vec![Span::styled(text::pad_right(term, TERM_WIDTH), theme::STRONG), part.into()].into()
    };
    terms.zip(parts).map(line).collect()
}

/// Two columns if there is room.
fn in_columns(mut lines: Vec<Line<'static>>, width: usize) -> Vec<Line<'static>> {
    let column = TERM_WIDTH + MEANING_WIDTH;
    if 2 * column + GAP <= width {
        let second = lines.split_off(lines.len().div_ceil(2));
        for (line, beside) in lines.iter_mut().zip(second) {
            line.push_span(" ".repeat((column + GAP).saturating_sub(line.width())));
            line.extend(beside);
        }
    }
    lines
}

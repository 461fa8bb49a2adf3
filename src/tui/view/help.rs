//! The help: the keys that work now, and what the signs and words mean.

use ratatui::text::{Line, Span};

use super::text;
use super::theme::{self, Theme};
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
    ("+ − = ○", "In; out; back; on a cycle"),
    ("↓", "Joined to the row above"),
    ("1.414…", "Cut short; select to see all"),
    ("┃ ┊", "The paper's method ends here"),
    ("⊘", "Ruled out, or forbidden"),
    ("+47", "A vertex's penalty"),
    ("1╌224╌3", "An edge not in the drawing"),
    ("(cycle)", "Why it was set aside earlier"),
];

const WORDS: &[(&str, &str)] = &[
    ("k-opt", "A swap of k edges of the tree for k others."),
    ("link", "An edge of C that would reconnect the two parts of M."),
    ("bound", "A weight that no tree within the limits is below."),
    ("gap", "How far the best tree is above the bound. At 0 it is proved optimal."),
    (
        "penalty",
        "A toll added to each edge at a vertex. A tree within the limits pays at most \
         limit × toll there, so Kruskal's total with tolls, less that, is a bound.",
    ),
    ("case", "The trees that hold certain edges and lack certain others."),
];

pub fn lines(theme: Theme, session: &Session, width: usize) -> Vec<Line<'static>> {
    let mode = if session.trial.is_some() { Mode::Trying } else { Mode::Stepping };
    let key = |shortcut: &keys::Shortcut| entry(&theme.text(shortcut.keys), shortcut.help, width);
    let signs = SIGNS.iter().flat_map(|(sign, meaning)| entry(sign, meaning, width));
    let words = WORDS.iter().flat_map(|(word, meaning)| {
        entry(word, &theme.text(meaning), width.min(2 * (TERM_WIDTH + MEANING_WIDTH)))
    });
    let groups = keys::groups(mode).map(|(name, shortcuts)| {
        (name, in_columns(shortcuts.into_iter().flat_map(key).collect(), width))
    });
    let groups = groups
        .into_iter()
        .chain([("Signs", in_columns(signs.collect(), width)), ("Words", words.collect())]);
    let headed = |(name, lines): (&'static str, Vec<_>)| {
        [Line::from(Span::styled(name, theme::HEADING))].into_iter().chain(lines)
    };
    // The keys need no heading.
    groups.filter(|(_, lines)| !lines.is_empty()).flat_map(headed).skip(1).collect()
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

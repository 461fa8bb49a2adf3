//! Styles and signs. The screen keeps the terminal's own background and text colour, and uses no
//! grey, yellow or blue, which vanish on light or dark themes. A sign goes with every colour.

use std::borrow::Cow;

use ratatui::buffer::Buffer;
use ratatui::style::{Color, Style};
use ratatui::text::Line;

use super::ascii::plain_sign;
use super::text::{shorten, width, wrap};
use crate::graph::{Graph, Vertex, printable};
use crate::trace::Change;
use crate::trace::wording::to_ascii;

pub const PLAIN: Style = Style::new();
pub const STRONG: Style = Style::new().bold();
pub const HEADING: Style = Style::new().underlined();
pub const FOCUS: Style = Style::new().bold().reversed();
pub const SELECTED: Style = Style::new().reversed();
pub const IN_TREE: Style = Style::new().green().bold();
/// Cyan, so that C is neither taken for an edge going out nor louder than M.
pub const SET_ASIDE: Style = Style::new().cyan();
pub const GOOD: Style = Style::new().green().bold();
pub const BAD: Style = Style::new().red().bold();
/// The stages that go beyond the paper, and the bound that they raise.
pub const BEYOND: Style = Style::new().magenta().bold();

pub const CURRENT_SIGN: &str = "▸";
pub const SELECTED_SIGN: &str = "»";
pub const TREE_SIGN: &str = "•";
pub const ASIDE_SIGN: &str = "×";
pub const RULED_OUT_SIGN: &str = "⊘";

pub fn style_of(change: Change) -> Style {
    match change {
        Change::In => GOOD,
        Change::Out => BAD,
        Change::Refused(_) => SET_ASIDE.bold(),
        Change::Restored | Change::Noted => STRONG,
    }
}

pub fn sign_of(change: Change) -> &'static str {
    match change {
        Change::In => "+",
        Change::Out => "−",
        Change::Refused(_) => ASIDE_SIGN,
        Change::Restored => "=",
        Change::Noted => CURRENT_SIGN,
    }
}

#[derive(Clone, Copy, Debug)]
pub struct Theme {
    pub ascii: bool,
    pub colour: bool,
}

impl Theme {
    /// Words from elsewhere, made safe. Their width may change, so measure them after this.
    pub fn text(self, text: &str) -> String {
        let safe = printable(text);
        match self.ascii {
            true => {
                let plain = safe.replace('↑', "Up").replace('↓', "Down").replace(" · ", ", ");
                to_ascii(&plain).into_owned()
            }
            false => safe.into_owned(),
        }
    }

    /// The words made safe, and wrapped.
    pub fn prose(self, words: &str, style: Style, columns: usize) -> Vec<Line<'static>> {
        wrap(&self.text(words), columns).into_iter().map(|line| Line::styled(line, style)).collect()
    }

    pub fn label(self, graph: &Graph, vertex: Vertex) -> Cow<'_, str> {
        let label = graph.labels().shown(vertex);
        if self.ascii && !label.is_ascii() { self.text(&label).into() } else { label }
    }

    /// "(a,b)" within `columns`. A short label leaves its share to the other.
    pub fn pair(self, graph: &Graph, pair: [Vertex; 2], columns: usize) -> String {
        let [a, b] = pair.map(|end| self.label(graph, end));
        let room = columns.saturating_sub("(,)".len());
        let a = shorten(&a, (room / 2).max(room.saturating_sub(width(&b))));
        format!("({a},{})", shorten(&b, room.saturating_sub(width(&a))))
    }

    /// Takes the colours or the screen's own signs out of a finished frame, as asked.
    pub fn finish(self, buffer: &mut Buffer) {
        for cell in &mut buffer.content {
            if !self.colour {
                cell.set_fg(Color::Reset);
            }
            if self.ascii && !cell.symbol().is_ascii() {
                cell.set_char(cell.symbol().chars().next().map_or(' ', plain_sign));
            }
        }
    }
}

//! The pane that says what happened at this step, and why.

use ratatui::layout::Rect;
use ratatui::style::Style;
use ratatui::text::Line;

use super::page::{Caption, Page, columns_from};
use super::theme::{self, Theme};
use super::{scroll, text};
use crate::present::short_with_unit;
use crate::trace::wording::constraint_terms;
use crate::tui::state::{Pane, Session};

/// Longer lines are hard to read, however wide the pane.
const LONGEST_LINE: usize = 90;

/// A longer account of what was read may be cut short in the header, so the first step repeats it.
const LONGEST_IN_HEADER: usize = 50;

pub struct Story {
    title: String,
    paragraphs: Vec<(String, Style)>,
}

impl Story {
    pub fn new(session: &Session) -> Self {
        let narration = session.narration();
        let mut paragraphs = Vec::new();
        if session.position == 0 && session.trial.is_none() && !session.history.is_edited() {
            let description = &session.loaded.description;
            if text::width(description) > LONGEST_IN_HEADER {
                paragraphs.push((format!("Read: {description}."), theme::PLAIN));
            }
            let notices = session.loaded.notices.iter();
            paragraphs.extend(notices.map(|notice| (format!("Notice: {notice}"), theme::BAD)));
        }
        paragraphs.extend(narration.paragraphs.into_iter().map(|text| (text, theme::PLAIN)));

        if session.trial.is_none() && (session.position == 0 || session.is_at_result()) {
            // The header has the unit, and says if weights were rounded.
            let terms = constraint_terms(session.graph(), short_with_unit).join(" ");
            paragraphs.extend((!terms.is_empty()).then_some((terms, theme::PLAIN)));
        }
        paragraphs.extend(narration.next.map(|text| (text, theme::PLAIN.italic())));
        Self { title: narration.title, paragraphs }
    }

    fn wrapped(&self, theme: Theme, width: u16) -> Vec<Vec<Line<'static>>> {
        let columns = usize::from(width.saturating_sub(1)).min(LONGEST_LINE);
        let wrap = |(text, style): &(String, Style)| theme.prose(text, *style, columns);
        self.paragraphs.iter().map(wrap).collect()
    }

    pub fn lines(&self, theme: Theme, width: u16) -> Vec<Line<'static>> {
        self.wrapped(theme, width).concat()
    }

    pub fn draw(&self, page: &mut Page, area: Rect, session: &Session) -> Caption {
        let paragraphs = self.wrapped(page.theme, area.width);
        let spaced = paragraphs.join(&Line::default());
        let lines = if spaced.len() <= area.height.into() { spaced } else { paragraphs.concat() };
        let how = if session.focus == Pane::Story { "↓ scrolls" } else { "Tab here, ↓" };
        let (area, first) = (columns_from(area, 1), session.story_scroll);
        page.shown.story = scroll::draw_scrolled(page, area, lines, first, how);
        Caption { title: self.title.clone(), asides: Vec::new() }
    }
}

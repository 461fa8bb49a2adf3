//! The frame being drawn, and the ways to write on it.

use ratatui::buffer::Buffer;
use ratatui::layout::{Margin, Position, Rect};
use ratatui::text::{Line, Span};

use super::text;
use super::theme::{self, Theme};
use crate::tui::state::Shown;

/// The frame being drawn, and the record of what went where.
pub struct Page<'a> {
    pub buffer: &'a mut Buffer,
    pub theme: Theme,
    pub shown: Shown,
    pub caret: Option<Position>,
}

/// What a pane has to say on its top border, after drawing its inside.
pub struct Caption {
    pub title: String,
    /// The first of these that fits goes on the right.
    pub asides: Vec<String>,
}

impl Page<'_> {
    /// Writes on one row of `area`. A line that is cut short ends in "…", so that no number reads
    /// as a shorter one.
    pub fn put<'a>(&mut self, area: Rect, row: usize, line: impl Into<Line<'a>>) {
        let (line, area) = (line.into(), area.intersection(self.buffer.area));
        if row >= area.height.into() || area.is_empty() {
            return;
        }
        let (y, is_cut) = (area.y + row as u16, line.width() > area.width.into());
        let (end, _) = self.buffer.set_line(area.x, y, &line, area.width - u16::from(is_cut));
        if is_cut {
            self.buffer.set_string(end, y, "…", theme::PLAIN);
        }
    }

    pub fn put_lines<'a>(&mut self, area: Rect, lines: impl IntoIterator<Item = Line<'a>>) {
        lines.into_iter().enumerate().for_each(|(row, line)| self.put(area, row, line));
    }

    pub fn put_right<'a>(&mut self, area: Rect, row: usize, line: impl Into<Line<'a>>) {
        let line = line.into();
        self.put(
            columns_from(area, usize::from(area.width).saturating_sub(line.width())),
            row,
            line,
        );
    }

    pub fn caption(&mut self, area: Rect, caption: Caption, is_focused: bool) {
        let (border, title) = (area.inner(Margin::new(1, 0)), self.theme.text(&caption.title));
        let title = match is_focused {
            true => Span::styled(format!("[{title}]"), theme::FOCUS),
            false => Span::styled(format!(" {title} "), theme::STRONG),
        };
        let room = usize::from(border.width).saturating_sub(title.width());
        self.put(border, 0, title);
        let mut asides = caption.asides.iter().filter(|aside| !aside.is_empty());
        if let Some(aside) = asides.find(|aside| text::width(aside) + 2 <= room) {
            self.put_right(border, 0, format!(" {aside} "));
        }
    }
}

/// `area` without its first `skipped` columns.
pub fn columns_from(area: Rect, skipped: usize) -> Rect {
    let skipped = skipped.min(area.width.into()) as u16;
    Rect { x: area.x + skipped, width: area.width - skipped, ..area }
}

/// One row of `area`, which has that many.
pub fn row_of(area: Rect, row: usize) -> Rect {
    Rect { y: area.y + row as u16, height: 1, ..area }
}

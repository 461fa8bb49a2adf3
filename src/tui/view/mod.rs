//! Drawing. It reads the state, never changes it, and builds only what is in sight.

mod braille;
mod chart;
mod comparison;
mod footer;
mod header;
mod help;
mod layout;
mod map;
mod matrix;
mod opening;
mod popup;
mod prices;
mod progress;
mod scroll;
mod story;
mod table;
mod text;
mod theme;
mod tree;

use ratatui::Frame;
use ratatui::buffer::Buffer;
use ratatui::layout::{Margin, Position, Rect};
use ratatui::symbols::merge::MergeStrategy;
use ratatui::text::{Line, Span};
use ratatui::widgets::{Block, Widget};
pub use theme::Theme;

use self::layout::Layout;
use super::app::{App, Screen};
use super::state::{Pane, Session, Shown};

const SMALLEST: (u16, u16) = (24, 8);

/// The frame being drawn, and the record of what went where.
struct Page<'a> {
    buffer: &'a mut Buffer,
    theme: Theme,
    shown: Shown,
    caret: Option<Position>,
}

/// What a pane has to say on its top border, after drawing its inside.
struct Caption {
    title: String,
    /// The first of these that fits goes on the right.
    asides: Vec<String>,
}

pub fn draw(app: &App, theme: Theme, frame: &mut Frame) -> Shown {
    let area = frame.area();
    let mut page = Page { buffer: frame.buffer_mut(), theme, shown: Shown::default(), caret: None };
    match &app.screen {
        _ if area.width < SMALLEST.0 || area.height < SMALLEST.1 => {
            let advice = "Too small: enlarge the window, or q to quit.";
            page.put_lines(area, text::wrap(advice, area.width.into()).into_iter().map(Line::from));
        }
        Screen::Picker(picker) => opening::draw_picker(&mut page, area, picker),
        Screen::Loading(loading, _) => opening::draw_loading(&mut page, area, loading),
        Screen::Session(session) => draw_session(&mut page, area, session),
        Screen::Failed(_) => {}
    }
    theme.finish(page.buffer);
    let Page { shown, caret, .. } = page;
    if let Some(caret) = caret {
        frame.set_cursor_position(caret);
    }
    shown
}

fn draw_session(page: &mut Page, area: Rect, session: &Session) {
    let story = story::Story::new(session);
    let layout = Layout::new(area, session, |width| story.lines(page.theme, width).len());
    let boxes = layout.panes.iter().map(|&(_, area)| area).chain(layout.chart).chain(layout.map);
    for area in boxes {
        Block::bordered().merge_borders(MergeStrategy::Exact).render(area, page.buffer);
    }
    header::draw(page, layout.header, session);
    for &(pane, area) in &layout.panes {
        let inside = area.inner(Margin::new(1, 1));
        let caption = match pane {
            Pane::Table => table::draw(page, inside, session),
            Pane::Matrix => matrix::draw(page, inside, session),
            Pane::Tree if session.shows_map() => map::draw(page, inside, session),
            Pane::Tree => tree::draw(page, inside, session),
            Pane::Story => story.draw(page, inside, session),
        };
        page.caption(area, caption, pane == session.focus);
    }
    if let Some(area) = layout.chart {
        let caption = chart::draw(page, area.inner(Margin::new(1, 1)), session);
        page.caption(area, caption, false);
    }
    if let Some(area) = layout.map {
        let caption = map::draw(page, area.inner(Margin::new(1, 1)), session);
        page.caption(area, Caption { title: "Map".into(), ..caption }, false);
    }
    page.shown.panes = layout.panes;
    footer::draw_status(page, layout.body, session);
    footer::draw_keys(page, layout.footer, session);
    popup::draw(page, layout.body, session);
}

impl Page<'_> {
    /// Writes on one row of `area`. A line that is cut short ends in "…", so that no number reads
    /// as a shorter one.
    fn put<'a>(&mut self, area: Rect, row: usize, line: impl Into<Line<'a>>) {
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

    fn put_lines<'a>(&mut self, area: Rect, lines: impl IntoIterator<Item = Line<'a>>) {
        lines.into_iter().enumerate().for_each(|(row, line)| self.put(area, row, line));
    }

    fn put_right<'a>(&mut self, area: Rect, row: usize, line: impl Into<Line<'a>>) {
        let line = line.into();
        self.put(
            columns_from(area, usize::from(area.width).saturating_sub(line.width())),
            row,
            line,
        );
    }

    fn caption(&mut self, area: Rect, caption: Caption, is_focused: bool) {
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
fn columns_from(area: Rect, skipped: usize) -> Rect {
    let skipped = skipped.min(area.width.into()) as u16;
    Rect { x: area.x + skipped, width: area.width - skipped, ..area }
}

/// One row of `area`, which has that many.
fn row_of(area: Rect, row: usize) -> Rect {
    Rect { y: area.y + row as u16, height: 1, ..area }
}

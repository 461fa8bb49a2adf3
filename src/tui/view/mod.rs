//! Drawing. It reads the state, never changes it, and builds only what is in sight.

mod ascii;
mod boxes;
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
mod page;
mod popup;
mod prices;
mod progress;
mod prompt;
mod scroll;
mod story;
mod table;
mod text;
mod theme;
mod tree;

use ratatui::Frame;
use ratatui::layout::{Margin, Rect};
use ratatui::symbols::merge::MergeStrategy;
use ratatui::text::Line;
use ratatui::widgets::{Block, Widget};
pub use theme::Theme;

use self::layout::Layout;
use self::page::{Caption, Page};
use super::app::{App, Screen};
use super::state::{Pane, Session, Shown};

const SMALLEST: (u16, u16) = (24, 8);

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

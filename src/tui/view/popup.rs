//! The popups of text: the help, what was read, the tables, and the questions with no typing.

use ratatui::layout::Rect;
use ratatui::text::Line;

use super::page::Page;
use super::theme::{self, Theme};
use super::{boxes, comparison, help, prices, progress, prompt, scroll};
use crate::tui::state::{Leave, Popup, Session, Topic};

const WIDEST_COMPARISON: usize = 110;

pub fn draw(page: &mut Page, body: Rect, session: &Session) {
    let (theme, width) = (page.theme, boxes::prose_width(body));
    let question = |words: &str, progress: Option<String>, keys: &str| {
        let mut lines = theme.prose(words, theme::STRONG, width);
        lines.extend(progress.iter().flat_map(|words| theme.prose(words, theme::BEYOND, width)));
        lines.extend(theme.prose(keys, theme::PLAIN, width));
        lines
    };
    let (title, lines, first) = match &session.popup {
        None => return,
        Some(Popup::Prompt(prompt)) => return prompt::draw(page, body, session, prompt),
        Some(Popup::Text { topic, scroll }) => {
            let (title, lines) = text_on(*topic, theme, body, session);
            (title, lines, *scroll)
        }
        Some(Popup::Unsaved(leave)) => {
            let verb = match leave {
                Leave::Quit => "Quit",
                Leave::Open => "Open another graph",
                Leave::New => "Start a new graph",
                Leave::Reload => "Reload the file",
            };
            let words = format!("{verb}, and lose the unsaved changes?");
            ("Unsaved changes", question(&words, None, "y yes · n no · S save first"), 0)
        }
        Some(Popup::Overwrite(export, prompt)) => {
            let words = match export.converts_input {
                true => "is the input file. Overwrite it with the scenario, which is JSON?",
                false => "exists. Overwrite it?",
            };
            let words = format!("{} {words}", prompt.text());
            ("Export", question(&words, None, "y yes · n another name · Esc cancel"), 0)
        }
        Some(Popup::Awaiting(_, prompt)) => {
            let words = format!("{} will be written when the search ends.", prompt.text());
            let keys = "s stop now and write the best tree so far · Esc cancel";
            ("Export", question(&words, progress::forms(session).into_iter().next(), keys), 0)
        }
    };
    let width = lines.iter().map(Line::width).fold(width, usize::max);
    let inside = boxes::open_centred(page, body, title, width, lines.len());
    page.shown.popup = scroll::draw_scrolled(page, inside, lines, first, "↓ scrolls");
}

/// The title and the lines.
fn text_on(
    topic: Topic,
    theme: Theme,
    body: Rect,
    session: &Session,
) -> (&'static str, Vec<Line<'static>>) {
    let (widest, width) = (boxes::widest(body), boxes::prose_width(body));
    match topic {
        Topic::Help => ("Help", help::lines(theme, session, widest)),
        Topic::Source => {
            let loaded = &session.loaded;
            let notices = loaded.notices.iter().map(|notice| format!("Notice: {notice}"));
            let read = format!("{}: {}", loaded.name, loaded.description);
            let paragraphs = [read].into_iter().chain(notices);
            let paragraphs = paragraphs.map(|words| theme.prose(&words, theme::PLAIN, width));
            ("What was read", Vec::from_iter(paragraphs).join(&Line::default()))
        }
        Topic::Compare => {
            let lines =
                |table| comparison::lines(theme, session, table, widest.min(WIDEST_COMPARISON));
            ("Compare", session.comparing.iter().flat_map(lines).collect())
        }
        Topic::Prices => {
            let lines = |feed| prices::lines(theme, session.graph(), feed, width);
            ("What each limit costs", session.pricing.iter().flat_map(lines).collect())
        }
    }
}

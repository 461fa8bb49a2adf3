//! The status on the bottom border, and the line of keys below it.

use ratatui::layout::{Margin, Rect};
use ratatui::style::Style;
use ratatui::text::{Line, Span};

use super::page::{Page, row_of};
use super::{boxes, progress, text, theme};
use crate::graph::Edge;
use crate::present::{counted, exact_with_unit};
use crate::trace::wording::pair_text;
use crate::trace::{Membership, RuledOut, Verdict};
use crate::tui::keys::{self, Mode};
use crate::tui::state::{Message, Pane, Popup, Session, Shown};

pub fn draw_status(page: &mut Page, body: Rect, session: &Session) {
    let border = row_of(body, usize::from(body.height) - 1).inner(Margin::new(1, 0));
    let room = usize::from(border.width);
    let (status, style) = status(session, &page.shown).unwrap_or_default();
    let status = page.theme.text(&status);
    let taken = if status.is_empty() { 0 } else { text::width(&status) + 2 };
    if taken > room && session.message.is_some() {
        return boxes::draw_message(page, body, &status, style);
    }
    if taken > 0 {
        page.put(border, 0, Span::styled(format!(" {status} "), style));
    }
    let mut forms =
        progress::forms(session).into_iter().map(|form| page.theme.text(&format!(" {form} ")));
    if let Some(form) = forms.find(|form| taken + text::width(form) <= room) {
        page.put_right(border, 0, Span::styled(form, theme::BEYOND));
    }
}

fn status(session: &Session, shown: &Shown) -> Option<(String, Style)> {
    let is_story_hidden = shown.panes.iter().all(|&(pane, _)| pane != Pane::Story);
    match &session.message {
        Some(Message::Done(text)) => Some((text.clone(), theme::GOOD)),
        Some(Message::Note(text)) => Some((text.clone(), theme::STRONG)),
        None if session.playback.is_playing() => {
            let speed = session.playback.steps_per_second();
            Some((format!("Playing, {speed} steps a second (< >)"), theme::STRONG))
        }
        None => selection(session)
            .or_else(|| {
                is_story_hidden.then(|| format!("{} · Tab: next pane", session.narration().title))
            })
            .map(|text| (text, theme::PLAIN)),
    }
}

/// The selection in full, whatever the panes had to shorten.
fn selection(session: &Session) -> Option<String> {
    let (graph, [a, b]) = (session.board().graph, session.cursor?.pair);
    let exact = |edge: Edge| {
        format!("{}={}", pair_text(graph, edge.ends()), exact_with_unit(graph, edge.weight))
    };
    let Some(edge) = graph.edge(a, b) else {
        let edges = counted(session.scene.degree(a), "edge");
        let (pair, most) = (pair_text(graph, [a, b]), session.graph().constraints().max_weight);
        return Some(match session.barred_edge([a, b]) {
            _ if a == b => format!("Vertex {} has {edges} in M", graph.labels().shown(a)),
            Some(edge) if most.is_some_and(|most| edge.weight > most) => {
                format!("{} is longer than allowed", exact(edge))
            }
            Some(edge) => format!("{} is forbidden: F lifts that", exact(edge)),
            None => format!("The graph has no edge {pair}"),
        });
    };
    let place = match session.board().membership(edge) {
        _ if session.trial.is_some() && session.scene.contains(edge) => {
            "your tree: Enter takes it out"
        }
        _ if session.trial.is_some() => {
            return Some(format!("{} is free: Enter puts it in", exact(edge)));
        }
        Membership::RuledOut(reason) => {
            let why = match reason {
                RuledOut::Assumed => "this case supposes so".into(),
                RuledOut::Full(end) => {
                    format!("the edges taken first fill {}", graph.labels().shown(end))
                }
            };
            return Some(format!("{} is ruled out: {why}", exact(edge)));
        }
        Membership::Unread => "E: not read",
        Membership::Tree if graph.is_required(edge) => "M, as required: R lifts that",
        Membership::Tree => "M, the tree",
        Membership::Rejected(Verdict::Cycle) => "C: it would have closed a cycle",
        Membership::Rejected(_) => "C: an end was full",
        Membership::Dropped => "C: taken out of the tree",
    };
    Some(format!("{} is in {place}", exact(edge)))
}

pub fn draw_keys(page: &mut Page, area: Rect, session: &Session) {
    // These popups list their own keys, and the usual ones do not work in them.
    if !matches!(
        session.popup,
        Some(Popup::Prompt(_) | Popup::Overwrite(..) | Popup::Awaiting(..) | Popup::Unsaved(_))
    ) {
        draw_mode_keys(page, area, session.mode());
    }
}

pub fn draw_mode_keys(page: &mut Page, area: Rect, mode: Mode) {
    let entries: Vec<_> = keys::shortcuts(mode)
        .filter(|shortcut| !shortcut.brief.is_empty())
        .map(|shortcut| {
            let keys = page.theme.text(shortcut.keys);
            // "[]" would read as a checkbox.
            let keys = if keys.chars().count() > 3 {
                keys
            } else {
                keys.replace("[ ]", "][").replace(' ', "")
            };
            let key = Span::styled(format!(" {keys}"), theme::STRONG);
            (shortcut.is_essential(), Line::from(vec![key, format!(" {} ", shortcut.brief).into()]))
        })
        .collect();
    let essential: usize =
        entries.iter().filter(|entry| entry.0).map(|entry| entry.1.width()).sum();
    let mut room = (usize::from(area.width) + 1).checked_sub(essential);
    let mut line = Line::default();
    for (is_essential, entry) in entries {
        if !is_essential {
            room = room.and_then(|room| room.checked_sub(entry.width()));
        }
        if is_essential || room.is_some() {
            line.extend(entry);
        }
    }
    if let Some(last) = line.spans.last_mut() {
        last.content.to_mut().pop();
    }
    page.put(area, 0, line);
}

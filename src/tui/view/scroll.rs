//! Which rows of a long list are in sight.

use std::ops::Range;

use ratatui::layout::Rect;
use ratatui::text::Line;

use super::page::{Page, row_of};
use super::{text, theme};
use crate::tui::state::TextExtent;

/// The rows of `0..count` to show in `room` rows, with `marked` among them.
///
/// From a `held` first row the window moves only as far as it must. Otherwise it depends on
/// `marked` alone, so the same step always looks the same.
pub fn window(count: usize, room: usize, marked: usize, held: Option<usize>) -> Range<usize> {
    let room = room.min(count);
    let wanted = held.unwrap_or(marked.saturating_sub(room / 2));
    let first = wanted.max((marked + 1).saturating_sub(room)).min(marked).min(count - room);
    first..first + room
}

/// A first row that changes only every half window, so that small steps do not move the view.
pub fn steady(room: usize, marked: usize) -> usize {
    let jump = (room / 2).max(1);
    (marked / jump * jump).saturating_sub(room / 4)
}

/// "4-12 of 30", or nothing if all are in sight.
pub fn extent_text(window: &Range<usize>, count: usize) -> String {
    if window.len() == count {
        return String::new();
    }
    format!("{}-{} of {count}", window.start + 1, window.end)
}

/// Draws `lines` from `scroll` on. If some are left below, the last row says so, and `how`.
pub fn draw_scrolled(
    page: &mut Page,
    area: Rect,
    lines: Vec<Line>,
    scroll: usize,
    how: &str,
) -> TextExtent {
    let room = usize::from(area.height);
    let hidden_lines = lines.len().saturating_sub(room);
    let first = scroll.min(hidden_lines);
    let (below, last_row) = (hidden_lines - first, room.saturating_sub(1));
    page.put_lines(area, lines.into_iter().skip(first).take(room - usize::from(below > 0)));
    if below > 0 {
        let (count, how) = (below + 1, page.theme.text(how));
        let forms = [format!("▼ {count} more lines: {how}"), format!("▼ {count} more: {how}")];
        let fitting = forms.into_iter().find(|form| text::width(form) <= area.width.into());
        let more = fitting.unwrap_or_else(|| format!("▼ {count} more"));
        page.put_right(row_of(area, last_row), 0, Line::styled(more, theme::STRONG));
    }
    TextExtent { page: last_row.max(1), hidden_lines }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_marked_row_is_always_in_sight() {
        for (count, room) in [(1, 1), (5, 9), (9, 4), (70_000, 7)] {
            for marked in [0, count / 2, count - 1] {
                for held in [None, Some(0), Some(count), Some(steady(room, marked))] {
                    let rows = window(count, room, marked, held);
                    assert!(rows.contains(&marked) && rows.end <= count);
                    assert_eq!(rows.len(), room.min(count));
                }
            }
        }
    }
}

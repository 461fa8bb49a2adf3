//! Framed boxes over the panes.

use ratatui::layout::{Margin, Rect};
use ratatui::style::Style;
use ratatui::text::Span;
use ratatui::widgets::{Block, Clear, Widget};

use super::page::{Caption, Page};
use super::text;

/// The columns that a box's border and padding take.
const FRAME: u16 = 4;
const PROSE_WIDTH: usize = 72;

/// The columns inside the widest box.
pub fn widest(body: Rect) -> usize {
    usize::from(body.width - FRAME)
}

/// The columns inside a box of sentences.
pub fn prose_width(body: Rect) -> usize {
    widest(body).min(PROSE_WIDTH)
}

/// A message too long for the status line, in a box at the bottom of `body`.
pub fn draw_message(page: &mut Page, body: Rect, message: &str, style: Style) {
    let lines = text::wrap(message, widest(body));
    let height = (lines.len() + 2).min(body.height.into()) as u16;
    let inside = open_box(page, Rect { y: body.bottom() - height, height, ..body }, "Note");
    page.put_lines(inside, lines.into_iter().map(|line| Span::styled(line, style).into()));
}

/// Opens a box in the middle of `body` for this much text, and gives the room inside.
pub fn open_centred(page: &mut Page, body: Rect, title: &str, columns: usize, rows: usize) -> Rect {
    let width = (columns + usize::from(FRAME)).min(body.width.into()) as u16;
    let height = (rows + 2).min(body.height.into()) as u16;
    let (x, y) = (body.x + (body.width - width) / 2, body.y + (body.height - height) / 2);
    open_box(page, Rect::new(x, y, width, height), title)
}

/// Clears `area`, frames it, and gives the room inside.
fn open_box(page: &mut Page, area: Rect, title: &str) -> Rect {
    // A blank column on each side sets the box off, and takes any half of a wide character.
    let cleared = area.outer(Margin::new(1, 0)).intersection(page.buffer.area);
    for y in cleared.top()..cleared.bottom() {
        let beside = cleared.x.checked_sub(1).and_then(|x| page.buffer.cell_mut((x, y)));
        if let Some(cell) = beside.filter(|cell| text::width(cell.symbol()) > 1) {
            cell.reset();
        }
    }
    Clear.render(cleared, page.buffer);
    Block::bordered().render(area, page.buffer);
    page.caption(area, Caption { title: title.into(), asides: Vec::new() }, true);
    area.inner(Margin::new(FRAME / 2, 1))
}

//! The distance matrix. Its row and column labels stay put while the cells scroll.

use std::ops::Range;

use ratatui::layout::Rect;
use ratatui::style::Style;
use ratatui::text::{Line, Span};

use super::page::{Caption, Page};
use super::scroll;
use super::text::{self, pad_left};
use super::theme::{self, Theme};
use crate::graph::{Labels, Vertex};
use crate::trace::Membership;
use crate::tui::state::{Session, Target};

/// A column is widened for its name up to this, or further if the whole matrix still fits.
const NAME_WIDTH: usize = 7;

/// The cells in sight, and their size.
struct CellsInSight {
    rows: Range<usize>,
    columns: Range<usize>,
    label_width: usize,
    /// Without the sign before each cell.
    cell_width: usize,
    is_exact: bool,
}

pub fn draw(page: &mut Page, area: Rect, session: &Session) -> Caption {
    let (graph, count) = (session.graph(), session.graph().vertex_count());
    let exact = CellsInSight::fitting(page.theme, area, session, true);
    let is_whole = exact.columns.len() == count;
    let grid =
        if is_whole { exact } else { CellsInSight::fitting(page.theme, area, session, false) };
    page.shown.offsets.matrix_row = grid.rows.start;
    page.shown.offsets.matrix_column = grid.columns.start;

    let (marked, theme) = (session.marked_pair(), page.theme);
    let name = |vertex: Vertex, width: usize, side: usize| {
        let is_marked = marked.is_some_and(|pair| pair[side] == vertex);
        let name = pad_left(&text::shorten(&theme.label(graph, vertex), width), width);
        Span::styled(name, if is_marked { theme::FOCUS } else { theme::STRONG })
    };
    let mut heading = Line::from(" ".repeat(grid.label_width));
    for column in grid.columns.clone().map(Vertex::new) {
        heading.extend([" ".into(), name(column, grid.cell_width, 1)]);
    }
    page.put(area, 0, heading);
    for (y, row) in (1..).zip(grid.rows.clone().map(Vertex::new)) {
        let mut line = Line::from(name(row, grid.label_width, 0));
        let pitch = grid.cell_width + 1;
        for (index, column) in grid.columns.clone().map(Vertex::new).enumerate() {
            let (sign, style) = mark(session, [row, column]);
            let entry = format!("{sign}{}", entry(session, [row, column], grid.is_exact));
            let padding = " ".repeat(pitch.saturating_sub(text::width(&entry)));
            line.extend([padding.into(), Span::styled(entry, style)]);
            let x = area.x + (grid.label_width + index * pitch) as u16;
            let cell = Rect::new(x, area.y + y, pitch as u16, 1).intersection(area);
            page.shown.targets.push((cell, Target::Pair([row, column])));
        }
        page.put(area, y.into(), line);
    }

    let legend = format!("{} in M  {} in C", theme::TREE_SIGN, theme::ASIDE_SIGN);
    let mut asides = vec![legend.clone()];
    if grid.rows.len() < count || grid.columns.len() < count {
        let part = format!("{}×{} of {count}", grid.rows.len(), grid.columns.len());
        let brief = format!("{}M {}C  {part}", theme::TREE_SIGN, theme::ASIDE_SIGN);
        asides.splice(..0, [format!("{legend}  {part}"), brief]);
    }
    let board = session.board();
    if !graph.constraints().forbidden.is_empty() || graph.constraints().max_weight.is_some() {
        let barred = format!("{} not allowed", theme::RULED_OUT_SIGN);
        asides.splice(..0, [format!("{}  {barred}", asides[0]), barred]);
    }
    if board.replay.is_some_and(|(case, _)| !case.ruled_out.is_empty()) {
        asides.insert(0, format!("{} ruled out", theme::RULED_OUT_SIGN));
    }
    Caption {
        title: if board.is_penalised() { "Distances + tolls" } else { "Distances" }.into(),
        asides,
    }
}

impl CellsInSight {
    fn fitting(theme: Theme, area: Rect, session: &Session, is_exact: bool) -> Self {
        let (graph, count) = (session.graph(), session.graph().vertex_count());
        let [row, column] = session.marked_pair().unwrap_or_default().map(Vertex::index);
        let held = session.cursor.and_then(|cursor| cursor.offsets);
        let window = |room, marked, held: Option<usize>| {
            scroll::window(count, room, marked, held.or(Some(scroll::steady(room, marked))))
        };
        let labels = |range: &Range<usize>| {
            text::widest(range.clone().map(|index| theme.label(graph, Vertex::new(index))))
        };
        let rows = window(usize::from(area.height) - 1, row, held.map(|held| held.matrix_row));
        let label_width = labels(&rows).min(usize::from(area.width) / 4);
        let room = usize::from(area.width) - label_width;
        let longest_name = match graph.labels() {
            Labels::Numbered { .. } => usize::MAX,
            Labels::Named(_) => NAME_WIDTH.max((room / count).saturating_sub(1)),
        };

        // Wider cells mean fewer columns, and so other cells: widen until those in sight fit.
        let mut cell_width =
            entry(session, [row, column].map(Vertex::new), is_exact).chars().count().max(3);
        loop {
            let fit = (room / (cell_width + 1)).max(1);
            let columns = window(fit, column, held.map(|held| held.matrix_column));
            let cells =
                rows.clone().flat_map(|row| columns.clone().map(move |column| [row, column]));
            let mut entries = cells.map(|cell| entry(session, cell.map(Vertex::new), is_exact));
            let too_long = entries.any(|entry| entry.chars().count() > cell_width);
            if !too_long && labels(&columns).min(longest_name) <= cell_width {
                // Spare room sets each sign apart from the number before it.
                cell_width += usize::from(count * (cell_width + 2) <= room);
                return Self { rows, columns, label_width, cell_width, is_exact };
            }
            cell_width += 1;
        }
    }
}

fn entry(session: &Session, [row, column]: [Vertex; 2], is_exact: bool) -> String {
    let edge = session.board().graph.edge(row, column);
    match edge.or_else(|| session.barred_edge([row, column])) {
        Some(edge) => text::fitted_weight(session.graph(), edge.weight, is_exact),
        None if row == column => " ".into(),
        None => "-".into(),
    }
}

/// No sign here is a plus or a minus, which would read as part of the number.
fn mark(session: &Session, cell: [Vertex; 2]) -> (&'static str, Style) {
    let edge = session.board().graph.edge(cell[0], cell[1]);
    let (sign, style) = match edge.map(|edge| session.membership(edge)) {
        None if session.barred_edge(cell).is_some() => {
            (theme::RULED_OUT_SIGN, theme::BAD.not_bold())
        }
        None | Some(Membership::Unread) => ("", theme::PLAIN),
        Some(Membership::RuledOut(_)) => (theme::RULED_OUT_SIGN, theme::BAD),
        Some(Membership::Tree) => (theme::TREE_SIGN, theme::IN_TREE),
        Some(Membership::Rejected(_) | Membership::Dropped) => {
            (theme::ASIDE_SIGN, theme::SET_ASIDE)
        }
    };
    let change = edge.and_then(|edge| session.scene.change(edge));
    let style = change.map_or(style, |change| theme::style_of(change).underlined());
    match session.cursor.map(|cursor| cursor.pair) {
        Some(pair) if pair == cell => (theme::SELECTED_SIGN, theme::SELECTED),
        Some([a, b]) if [b, a] == cell => (sign, theme::SELECTED),
        _ if edge.is_none() || edge != session.scene.current => (sign, style),
        _ if cell[0] < cell[1] => (theme::CURRENT_SIGN, style.reversed()),
        _ => (sign, style.reversed()),
    }
}

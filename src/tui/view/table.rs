//! The sorted edge table, split into M and C as in the paper's figures.

use ratatui::layout::Rect;
use ratatui::style::Style;
use ratatui::text::{Line, Span};

use super::page::{Caption, Page, row_of};
use super::scroll;
use super::text::{self, pad_left, pad_right};
use super::theme::{self, Theme};
use crate::graph::Edge;
use crate::trace::{Change, Membership, RuledOut, Verdict};
use crate::tui::state::{Session, Target};

const NAMES: [&str; 2] = ["M: tree", "C: aside"];
/// Room for the shortest reason, such as "cycle".
const NOTE_WIDTH: usize = 5;
/// Room for a reason that names a vertex.
const ROOMY_NOTE_WIDTH: usize = 14;

/// How the rows in sight share the pane's width.
struct Columns {
    /// 0 where there is no room for row numbers.
    number: usize,
    edge: usize,
    /// The width of M, and of C. They repeat the edge, or only its ends, or hold just a sign.
    side: usize,
    is_exact: bool,
}

pub fn draw(page: &mut Page, area: Rect, session: &Session) -> Caption {
    let (table, marked) = (session.board().rows(), session.marked_edge());
    // A swap in a large point set may use an edge that Kruskal never examined. It gets a row too.
    let found = marked.map(|edge| table.binary_search(&edge));
    let guest = marked.zip(found.and_then(Result::err));
    let marked_row = found.map_or(0, |(Ok(row) | Err(row))| row);
    let held = session.cursor.and_then(|cursor| Some(cursor.offsets?.table));
    let count = table.len() + usize::from(guest.is_some());
    let window = scroll::window(count, usize::from(area.height) - 1, marked_row, held);
    page.shown.offsets.table = window.start;
    let entry = |row: usize| match guest {
        Some((edge, at)) if row == at => (None, edge),
        Some((_, at)) if row > at => (Some(row), table[row - 1]),
        _ => (Some(row + 1), table[row]),
    };
    let rows: Vec<_> = window.clone().map(entry).collect();

    let columns = Columns::fitting(page.theme, session, &rows, area.width.into());
    page.put(area, 0, columns.heading());
    for (index, &(number, edge)) in rows.iter().enumerate() {
        let line = columns.row(page.theme, session, number, edge, area.width.into());
        page.put(area, index + 1, line);
        page.shown.targets.push((row_of(area, index + 1), Target::Pair(edge.ends())));
    }
    if rows.is_empty() {
        let is_running = session.solver.is_running();
        page.put(area, 1, if is_running { " Finding the edges…" } else { " There are no edges." });
    }
    let title = match session.graph().table() {
        Some(_) if session.board().is_penalised() => "Edges + tolls",
        Some(_) => "Edges",
        None => "Edges examined only",
    };
    let asides = vec![scroll::extent_text(&window, count), format!("of {count}")];
    Caption { title: title.into(), asides: if window.len() < count { asides } else { Vec::new() } }
}

impl Columns {
    fn fitting(
        theme: Theme,
        session: &Session,
        rows: &[(Option<usize>, Edge)],
        width: usize,
    ) -> Self {
        let needed = |is_exact| {
            let texts =
                rows.iter().map(|&(_, e)| fitted_edge(theme, session, e, is_exact, usize::MAX));
            text::widest(texts).max("sorted E".len())
        };
        let (exact, short) = (needed(true), needed(false));
        let pairs = rows.iter().map(|(_, e)| theme.pair(session.graph(), e.ends(), usize::MAX));
        let pair = text::widest(pairs).max(NAMES[1].len());
        let forms = [
            (exact, exact, true),
            (short, short, false),
            (exact, pair, true),
            (short, pair, false),
            (exact, 1, true),
        ];
        let form = |(edge, side, is_exact)| Self { number: 0, edge, side, is_exact };
        let fitting = forms.map(form).into_iter().find(|form| form.width() + NOTE_WIDTH <= width);
        let mut columns = fitting.unwrap_or_else(|| {
            let room = width.saturating_sub(form((0, 1, false)).width() + NOTE_WIDTH);
            form((short.min(room), 1, false))
        });
        let digits = session.board().rows().len().to_string().len();
        if columns.width() + digits + 1 + ROOMY_NOTE_WIDTH <= width {
            columns.number = digits + 1;
        }
        columns
    }

    /// Up to where the note begins.
    fn width(&self) -> usize {
        1 + self.number + (self.edge + 1) + 2 * (self.side + 1)
    }

    fn heading(&self) -> Line<'static> {
        let names = if self.side > 1 { NAMES } else { ["M", "C"] };
        let mut line = Line::from(" ".repeat(self.number));
        for (name, width) in [("sorted E", self.edge), (names[0], self.side), (names[1], self.side)]
        {
            line.extend([" ".into(), Span::styled(pad_right(name, width), theme::HEADING)]);
        }
        line
    }

    fn row(
        &self,
        theme: Theme,
        session: &Session,
        number: Option<usize>,
        edge: Edge,
        width: usize,
    ) -> Line<'static> {
        let text = fitted_edge(theme, session, edge, self.is_exact, self.edge);
        let (change, place) = (session.scene.change(edge), session.membership(edge));
        let entry = |sign: &str| match self.side {
            1 => sign.into(),
            side if side == self.edge => text.clone(),
            side => theme.pair(session.graph(), edge.ends(), side),
        };
        let arrow = "─".repeat(self.side - 1);
        let was_read = session.is_after_pass();
        let (in_m, in_c, style) = match (place, change) {
            (Membership::Unread, _) => (String::new(), String::new(), theme::PLAIN),
            (Membership::Tree, Some(Change::In)) if was_read => {
                (entry(theme::TREE_SIGN), format!("◂{arrow}"), theme::GOOD)
            }
            (Membership::Tree, _) => (entry(theme::TREE_SIGN), String::new(), theme::IN_TREE),
            (Membership::RuledOut(_), _) => {
                (String::new(), theme::RULED_OUT_SIGN.into(), theme::BAD)
            }
            (_, Some(Change::Out)) => (format!("{arrow}▸"), entry(theme::ASIDE_SIGN), theme::BAD),
            _ => (String::new(), entry(theme::ASIDE_SIGN), theme::SET_ASIDE),
        };
        let style = change.map_or(style, theme::style_of);
        let (sign, emphasis) = emphasis(session, edge, style);
        let note = note(theme, session, edge, place, width.saturating_sub(self.width()));
        let number = number.filter(|_| self.number > 0).map(|number| format!("{number} "));
        let side = self.side;
        Line::from(vec![
            Span::styled(sign, theme::STRONG),
            pad_left(&number.unwrap_or_default(), self.number).into(),
            Span::styled(pad_right(&text, self.edge), emphasis),
            Span::styled(
                format!(" {} {} {note}", pad_right(&in_m, side), pad_right(&in_c, side)),
                style,
            ),
        ])
    }
}

fn emphasis(session: &Session, edge: Edge, style: Style) -> (&'static str, Style) {
    if session.selected_edge() == Some(edge) {
        (theme::SELECTED_SIGN, theme::SELECTED)
    } else if session.scene.current == Some(edge) {
        (theme::CURRENT_SIGN, style.reversed())
    } else {
        (" ", theme::PLAIN)
    }
}

fn fitted_edge(
    theme: Theme,
    session: &Session,
    edge: Edge,
    is_exact: bool,
    width: usize,
) -> String {
    let weight = text::fitted_weight(session.graph(), edge.weight, is_exact);
    let room = width.saturating_sub(1 + text::width(&weight));
    format!("{}={weight}", theme.pair(session.graph(), edge.ends(), room))
}

/// Why the edge is where it is. A reason that may no longer hold is in the past tense.
fn note(theme: Theme, session: &Session, edge: Edge, place: Membership, room: usize) -> String {
    let is_replay = session.board().replay.is_some();
    let is_old = session.is_after_pass();
    let name = |vertex| theme.label(session.graph(), vertex).into_owned();
    let full = |who: String| match is_old {
        true => vec![format!("{who} was full"), "was full".into(), "(full)".into()],
        false => vec![format!("{who} full"), "full".into()],
    };
    let words = |forms: &[&str]| Vec::from_iter(forms.iter().map(|&form| form.to_owned()));
    let forms = match (place, session.scene.change(edge)) {
        (Membership::Tree, _) if !is_replay && session.graph().is_required(edge) => {
            words(&["required", "req."])
        }
        (_, Some(Change::In)) => words(&["in"]),
        (_, Some(Change::Out)) => words(&["out"]),
        (_, Some(Change::Restored)) => words(&["back in", "back"]),
        (Membership::Dropped, _) => words(&["dropped", "drop"]),
        (Membership::RuledOut(RuledOut::Assumed), _) => words(&["ruled out", "ruled"]),
        (Membership::RuledOut(RuledOut::Full(end)), _) => full(name(end)),
        (Membership::Rejected(Verdict::Cycle), _) if is_old => words(&["was a cycle", "(cycle)"]),
        (Membership::Rejected(Verdict::Cycle), _) => words(&["cycle"]),
        (Membership::Rejected(Verdict::FullU), _) => full(name(edge.u)),
        (Membership::Rejected(Verdict::FullV), _) => full(name(edge.v)),
        (Membership::Rejected(_), _) if is_old => words(&["both were full", "was full", "(full)"]),
        (Membership::Rejected(_), _) => full("both".into()),
        (Membership::Tree | Membership::Unread, _) => Vec::new(),
    };
    forms.into_iter().find(|form| text::width(form) <= room).unwrap_or_default()
}

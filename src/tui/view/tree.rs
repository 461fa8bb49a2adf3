//! The forest as an outline: one row for each vertex, with the edge up to its parent.

use std::ops::Range;

use ratatui::layout::Rect;
use ratatui::style::Style;
use ratatui::text::{Line, Span};

use super::page::{Caption, Page, row_of};
use super::theme::{self, Theme};
use super::{scroll, text};
use crate::graph::Edge;
use crate::present::counted;
use crate::trace::{CaseStep, Change, Verdict};
use crate::tui::state::{Joint, Outline, OutlineRow, Session, Target};

/// A label is not shortened below this to make room for indents.
const SHORTEST_LABEL: usize = 8;
/// The edges that have no row share at most this many lines below the outline.
const MOST_LOOSE_LINES: usize = 3;

/// The indents that the rows in sight use. Others take no room, so any depth fits.
struct Rails {
    indents: Vec<u32>,
    /// For each of them, whether a line runs on downward.
    is_open: Vec<bool>,
}

/// How the rows in sight share the pane's width.
struct Fit {
    weight_width: usize,
    indent_width: usize,
    is_exact: bool,
}

pub fn draw(page: &mut Page, area: Rect, session: &Session) -> Caption {
    let (outline, width) = (&session.scene.outline, usize::from(area.width));
    let mut loose = loose_lines(page.theme, session, width);
    loose.drain(..loose.len().saturating_sub(MOST_LOOSE_LINES.min(usize::from(area.height) / 3)));
    let window = window(session, usize::from(area.height) - loose.len());
    page.shown.offsets.tree = window.start;
    let mut rails = Rails::new(outline, &window);
    let fit = Fit::new(page.theme, session, &window, &rails, width);

    for (y, index) in window.clone().enumerate() {
        let row = &outline.rows[index];
        let edge = outline.edge_of(index);
        let change = edge.and_then(|edge| session.scene.change(edge));
        let (sign, emphasis) = emphasis(session, index, edge);

        let mut line = Line::from(Span::styled(format!("{sign} "), emphasis.not_reversed().bold()));
        line.push_span(rails.beside(row, fit.indent_width));
        let style = change.map_or(theme::PLAIN, theme::style_of);
        line.extend(
            edge.map(|edge| Span::styled(fit.connector(page.theme, session, row, edge), style)),
        );
        let after = after_label(session, row);
        let room = width.saturating_sub(line.width() + after.width());
        let label = text::shorten(&page.theme.label(session.graph(), row.vertex), room.max(3));
        line.push_span(Span::styled(label, emphasis));
        line.extend(after);
        let is_required = edge.is_some_and(|edge| session.board().graph.is_required(edge));
        let note = change.map(note).or(is_required.then_some(" required"));
        let note = note.map(|note| Span::styled(note, style));
        line.extend(note.filter(|note| line.width() + note.width() <= width));
        page.put(area, y, line);
        page.shown.targets.push((row_of(area, y), Target::Pair(outline.pair_of(index))));
    }
    for (y, line) in (window.len()..).zip(loose) {
        page.put(area, y, line);
    }

    let has_run = outline.rows[window.clone()].iter().any(|row| row.joint == Joint::Run);
    let legend = if has_run { "↓ from row above" } else { "[degree/limit]" };
    let extent = scroll::extent_text(&window, outline.rows.len());
    let asides = match extent.is_empty() {
        true => vec![legend.into()],
        false => vec![format!("{legend}  {extent}"), extent],
    };
    Caption { title: title("Tree", session), asides }
}

/// `name`, and what keeps M from being a tree. A proof's trees are not M, and say so.
pub fn title(name: &str, session: &Session) -> String {
    match session.board().replay {
        Some((_, CaseStep::Overload)) => return "MST, with no limits".into(),
        Some(_) => return "For the bound: not our tree".into(),
        None => {}
    }
    let (parts, cycles) = (session.scene.part_count(), session.scene.cycle_count());
    let parts = (parts > 1).then(|| format!("{parts} parts"));
    let cycles = (cycles > 0).then(|| counted(cycles, "cycle"));
    match Vec::from_iter(parts.into_iter().chain(cycles)).join(", ") {
        faults if faults.is_empty() => name.into(),
        faults => format!("{name}: {faults}"),
    }
}

/// Both ends of the marked edge are in sight if they are near enough.
fn window(session: &Session, room: usize) -> Range<usize> {
    let outline = &session.scene.outline;
    let pair = session.marked_pair();
    let ends = pair.map_or([0; 2], |pair| pair.map(|end| outline.row_of(end)));
    let marked = pair.and_then(|pair| outline.row_of_edge(pair)).unwrap_or(ends[0]);
    let first = session.cursor.and_then(|cursor| Some(cursor.offsets?.tree)).unwrap_or_else(|| {
        let (top, bottom) = (ends[0].min(ends[1]), ends[0].max(ends[1]));
        let steady = scroll::steady(room, marked);
        if bottom - top < room {
            steady.clamp((bottom + 1).saturating_sub(room), top)
        } else {
            steady
        }
    });
    scroll::window(outline.rows.len(), room, marked, Some(first))
}

impl Rails {
    fn new(outline: &Outline, window: &Range<usize>) -> Self {
        let rows = &outline.rows[window.clone()];
        let mut indents: Vec<_> = rows.iter().map(|row| row.indent).filter(|&i| i > 0).collect();
        indents.sort_unstable();
        indents.dedup();
        let mut is_open = vec![false; indents.len()];
        let parent = |row: &&OutlineRow| row.parent().map(|parent| &outline.rows[parent]);
        let above = std::iter::successors(rows.first(), parent);
        for row in above.take_while(|row| indents.first().is_some_and(|&least| row.indent >= least))
        {
            if let Ok(level) = indents.binary_search(&row.indent) {
                is_open[level] = row.has_sibling_below;
            }
        }
        Self { indents, is_open }
    }

    fn level(&self, row: &OutlineRow) -> Option<usize> {
        self.indents.binary_search(&row.indent).ok()
    }

    /// The lines that pass to the left of `row`. Call it for each row in turn.
    fn beside(&mut self, row: &OutlineRow, indent_width: usize) -> String {
        let Some(level) = self.level(row) else { return String::new() };
        self.is_open[level] = row.has_sibling_below;
        let rail = |&is_open: &bool| text::pad_right(if is_open { "│" } else { "" }, indent_width);
        self.is_open[..level].iter().map(rail).collect()
    }
}

impl Fit {
    /// A child hangs below its parent's label if there is room; otherwise the indents narrow.
    fn new(
        theme: Theme,
        session: &Session,
        rows: &Range<usize>,
        rails: &Rails,
        width: usize,
    ) -> Self {
        let (graph, outline) = (session.graph(), &session.scene.outline);
        let fit = |is_exact, indent_width: Option<usize>| {
            let edges = rows.clone().filter_map(|row| outline.edge_of(row));
            let weights = edges.map(|edge| line_weight(session, edge, is_exact));
            let weight_width = text::widest(weights);
            Self { weight_width, indent_width: indent_width.unwrap_or(weight_width + 4), is_exact }
        };
        let fits = |fit: &Self| {
            outline.rows[rows.clone()].iter().all(|row| {
                let label = text::width(&theme.label(graph, row.vertex));
                let label = if fit.indent_width > 2 { label } else { label.min(SHORTEST_LABEL) };
                let indent = rails.level(row).map_or(0, |level| level * fit.indent_width);
                2 + indent + fit.weight_width + 4 + label + after_label(session, row).width()
                    <= width
            })
        };
        let forms = [(true, None), (false, None), (false, Some(4)), (false, Some(2))];
        let mut forms = forms.into_iter().map(|(is_exact, indent)| fit(is_exact, indent));
        forms.find(fits).unwrap_or_else(|| fit(false, Some(1)))
    }

    fn connector(&self, theme: Theme, session: &Session, row: &OutlineRow, edge: Edge) -> String {
        let weight = line_weight(session, edge, self.is_exact);
        let (width, is_last) = (self.weight_width, !row.has_sibling_below);
        let corner = match (is_last, theme.ascii) {
            (true, true) => '`',
            (true, false) => '└',
            (false, _) => '├',
        };
        let is_out = session.scene.change(edge) == Some(Change::Out);
        match row.joint {
            Joint::Run if is_out => {
                format!("{}↓{weight:╌>width$}╌ ", if is_last { ' ' } else { '│' })
            }
            _ if is_out => format!("{corner}╌{weight:╌>width$}╌ "),
            Joint::Run => format!("{}↓{weight:─>width$}─ ", if is_last { ' ' } else { '│' }),
            Joint::Closing => format!("{corner}╌{weight:╌>width$}╌ "),
            Joint::Root | Joint::Branch => format!("{corner}─{weight:─>width$}─ "),
        }
    }
}

/// A negative weight is bracketed, or its sign would be lost in the line.
fn line_weight(session: &Session, edge: Edge, is_exact: bool) -> String {
    let weight = text::fitted_weight(session.graph(), edge.weight, is_exact);
    if edge.weight < 0 { format!("({weight})") } else { weight }
}

/// The edges of this step that have no row, such as `+ 1╌224╌3 in`, as many to a line as fit.
fn loose_lines(theme: Theme, session: &Session, width: usize) -> Vec<Line<'static>> {
    let latest: Vec<_> = session.scene.loose_changes().rev().take(MOST_LOOSE_LINES * 4).collect();
    let mut lines: Vec<Line> = Vec::new();
    for &(edge, change) in latest.iter().rev() {
        let [u, v] = edge
            .ends()
            .map(|end| text::shorten(&theme.label(session.graph(), end), (width / 4).max(3)));
        let (weight, note) =
            (line_weight(session, edge, false), if latest.len() > 2 { "" } else { note(change) });
        let is_current = session.scene.current == Some(edge);
        let (sign, style) = match (is_current, theme::style_of(change)) {
            (true, style) if !note.is_empty() => (theme::CURRENT_SIGN, style.reversed()),
            (true, style) => (theme::sign_of(change), style.reversed()),
            (false, style) => (theme::sign_of(change), style),
        };
        let entry = Span::styled(format!("{sign} {u}╌{weight}╌{v}{note}"), style);
        match lines.last_mut().filter(|line| line.width() + 2 + entry.width() <= width) {
            Some(line) => line.extend(["  ".into(), entry]),
            None => lines.push(entry.into()),
        }
    }
    lines
}

/// The sign in the margin, which is about the row's edge, and the style of the label.
fn emphasis(session: &Session, index: usize, edge: Option<Edge>) -> (&'static str, Style) {
    let (scene, outline) = (&session.scene, &session.scene.outline);
    let is_selected = session.cursor.is_some_and(|cursor| match outline.row_of_edge(cursor.pair) {
        Some(row) => row == index,
        None => cursor.pair.iter().any(|&end| outline.row_of(end) == index),
    });
    match edge.map(|edge| (edge, scene.change(edge))) {
        _ if is_selected => (theme::SELECTED_SIGN, theme::SELECTED),
        Some((edge, Some(change))) if Some(edge) == scene.current => {
            (theme::CURRENT_SIGN, theme::style_of(change).reversed())
        }
        Some((_, Some(change))) => (theme::sign_of(change), theme::style_of(change)),
        Some((edge, None)) if scene.cycle.binary_search(&edge).is_ok() => ("○", theme::SET_ASIDE),
        _ => (" ", theme::PLAIN),
    }
}

/// The vertex's degree and limit, and its penalty.
fn after_label(session: &Session, row: &OutlineRow) -> Line<'static> {
    let degree = session.scene.degree(row.vertex);
    let (degree, style) = match session.solver.limits.of(row.vertex) {
        _ if row.joint == Joint::Closing => return Span::styled(" again", theme::SET_ASIDE).into(),
        None => (format!(" [{degree}]"), theme::PLAIN),
        Some(limit) if degree > limit => (format!(" [{degree}/{limit}]!"), theme::BAD),
        Some(limit) if degree == limit => (format!(" [{degree}/{limit}]"), theme::STRONG),
        Some(limit) => (format!(" [{degree}/{limit}]"), theme::PLAIN),
    };
    let penalty = session.board().penalty(row.vertex);
    let penalty = penalty.map(|toll| Span::styled(format!(" +{toll}"), theme::BEYOND));
    Line::from_iter([Span::styled(degree, style)].into_iter().chain(penalty))
}

fn note(change: Change) -> &'static str {
    match change {
        Change::In => " in",
        Change::Out => " out",
        Change::Refused(Verdict::Cycle) => " refused: cycle",
        Change::Refused(_) => " refused: full",
        Change::Restored => " back",
        Change::Noted => "",
    }
}

//! The forest as an outline: one row for each vertex, with the edge up to its parent.

use std::collections::HashMap;
use std::ops::Range;

use ratatui::layout::Rect;
use ratatui::style::Style;
use ratatui::text::{Line, Span};

use super::{Caption, Page, Theme, row_of, scroll, text, theme};
use crate::graph::{Edge, Vertex};
use crate::present::counted;
use crate::trace::Verdict;
use crate::tui::state::{Change, Link, Outline, Row, Session, Target};

/// A label is not shortened below this to make room for indents.
const SHORTEST_LABEL: usize = 8;
/// Beyond this many changes only the current one is noted at its ends.
const MOST_CHANGES_NOTED: usize = 64;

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
    let window = window(session, area.height.into());
    page.shown.offsets.tree = window.start;
    let mut rails = Rails::new(outline, &window);
    let fit = Fit::new(page.theme, session, &window, &rails, width);
    let absent = absent_edges(session);

    for (y, index) in window.clone().enumerate() {
        let row = &outline.rows[index];
        let edge = outline.edge_of(index);
        let change = edge.and_then(|edge| session.scene.change(edge));
        let absent = absent.get(&row.vertex).copied().filter(|_| row.link != Link::Closing);
        let (sign, emphasis) = emphasis(session, index, edge.zip(change), absent);

        let mut line = Line::from(Span::styled(format!("{sign} "), emphasis.not_reversed().bold()));
        line.push_span(rails.beside(row, fit.indent_width));
        let style = change.map_or(theme::PLAIN, theme::style_of);
        line.extend(
            edge.map(|edge| Span::styled(fit.connector(page.theme, session, row, edge), style)),
        );
        let (degree, degree_style) = degree(session, row);
        let room = width.saturating_sub(line.width() + text::width(&degree));
        let label = text::shorten(&page.theme.label(session.graph(), row.vertex), room.max(3));
        line.extend([Span::styled(label, emphasis), Span::styled(degree, degree_style)]);
        let mut notes = notes(page.theme, session, index, change, absent).into_iter();
        line.extend(notes.find(|note| line.width() + note.width() <= width));
        page.put(area, y, line);
        page.shown.targets.push((row_of(area, y), Target::Pair(outline.pair_of(index))));
    }

    let has_run = outline.rows[window.clone()].iter().any(|row| row.link == Link::Run);
    let legend = if has_run { "↓ joins row above" } else { "[degree/limit]" };
    let extent = scroll::extent_text(&window, outline.rows.len());
    let asides = match extent.is_empty() {
        true => vec![legend.into()],
        false => vec![format!("{legend}  {extent}"), extent],
    };
    Caption { title: title("Tree", outline), asides }
}

/// `name`, and what keeps M from being a tree.
pub fn title(name: &str, outline: &Outline) -> String {
    let parts = (outline.parts > 1).then(|| format!("{} parts", outline.parts));
    let cycles = (!outline.closing.is_empty()).then(|| counted(outline.closing.len(), "cycle"));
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
        let parent = |row: &&Row| row.parent().map(|parent| &outline.rows[parent]);
        let above = std::iter::successors(rows.first(), parent);
        for row in above.take_while(|row| indents.first().is_some_and(|&least| row.indent >= least))
        {
            if let Ok(level) = indents.binary_search(&row.indent) {
                is_open[level] = row.has_sibling_below;
            }
        }
        Self { indents, is_open }
    }

    fn level(&self, row: &Row) -> Option<usize> {
        self.indents.binary_search(&row.indent).ok()
    }

    /// The lines that pass to the left of `row`. Call it for each row in turn.
    fn beside(&mut self, row: &Row, indent_width: usize) -> String {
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
            let weights = edges.map(|edge| weight_text(session, edge, is_exact));
            let weight_width = text::widest(weights);
            Self { weight_width, indent_width: indent_width.unwrap_or(weight_width + 4), is_exact }
        };
        let fits = |fit: &Self| {
            outline.rows[rows.clone()].iter().all(|row| {
                let label = text::width(&theme.label(graph, row.vertex));
                let label = if fit.indent_width > 2 { label } else { label.min(SHORTEST_LABEL) };
                let indent = rails.level(row).map_or(0, |level| level * fit.indent_width);
                2 + indent + fit.weight_width + 4 + label + text::width(&degree(session, row).0)
                    <= width
            })
        };
        let forms = [(true, None), (false, None), (false, Some(4)), (false, Some(2))];
        let mut forms = forms.into_iter().map(|(is_exact, indent)| fit(is_exact, indent));
        forms.find(fits).unwrap_or_else(|| fit(false, Some(1)))
    }

    fn connector(&self, theme: Theme, session: &Session, row: &Row, edge: Edge) -> String {
        let weight = weight_text(session, edge, self.is_exact);
        let (width, is_last) = (self.weight_width, !row.has_sibling_below);
        let corner = match (is_last, theme.ascii) {
            (true, true) => '`',
            (true, false) => '└',
            (false, _) => '├',
        };
        match row.link {
            Link::Run => format!("{}↓{weight:─>width$}─ ", if is_last { ' ' } else { '│' }),
            Link::Closing => format!("{corner}╌{weight:╌>width$}╌ "),
            Link::Root | Link::Branch => format!("{corner}─{weight:─>width$}─ "),
        }
    }
}

/// A negative weight is bracketed, or its sign would be lost in the line.
fn weight_text(session: &Session, edge: Edge, is_exact: bool) -> String {
    let weight = text::weight_text(session.graph().scale(), edge.weight, is_exact);
    if edge.weight < 0 { format!("({weight})") } else { weight }
}

/// The edges of this step that have no row, because they are not in M, by each of their ends.
fn absent_edges(session: &Session) -> HashMap<Vertex, (Edge, Change)> {
    let scene = &session.scene;
    let earlier = if scene.changes.len() <= MOST_CHANGES_NOTED { &scene.changes[..] } else { &[] };
    let current = scene.current.and_then(|edge| Some((edge, scene.change(edge)?)));
    let absent = earlier.iter().copied().chain(current).filter(|&(_, change)| change != Change::In);
    absent.flat_map(|(edge, change)| edge.ends().map(|end| (end, (edge, change)))).collect()
}

/// The sign in the margin, and the style of the label.
fn emphasis(
    session: &Session,
    index: usize,
    own: Option<(Edge, Change)>,
    absent: Option<(Edge, Change)>,
) -> (&'static str, Style) {
    let (scene, outline) = (&session.scene, &session.scene.outline);
    let is_selected = session.cursor.is_some_and(|cursor| match outline.row_of_edge(cursor.pair) {
        Some(row) => row == index,
        None => cursor.pair.iter().any(|&end| outline.row_of(end) == index),
    });
    let current = own.into_iter().chain(absent).find(|&(edge, _)| Some(edge) == scene.current);
    match (current, own.or(absent)) {
        _ if is_selected => (theme::SELECTED_SIGN, theme::SELECTED),
        (Some((_, change)), _) => (theme::CURRENT_SIGN, theme::style_of(change).reversed()),
        (None, Some((_, change))) => (theme::sign_of(change), theme::style_of(change)),
        _ if scene.cycle.binary_search(&index).is_ok() => ("○", theme::SET_ASIDE),
        _ => (" ", theme::PLAIN),
    }
}

fn degree(session: &Session, row: &Row) -> (String, Style) {
    let degree = session.scene.outline.degree(row.vertex);
    match session.solver.limits.of(row.vertex) {
        _ if row.link == Link::Closing => (" again".into(), theme::SET_ASIDE),
        None => (format!(" [{degree}]"), theme::PLAIN),
        Some(limit) if degree > limit => (format!(" [{degree}/{limit}]!"), theme::BAD),
        Some(limit) if degree == limit => (format!(" [{degree}/{limit}]"), theme::STRONG),
        Some(limit) => (format!(" [{degree}/{limit}]"), theme::PLAIN),
    }
}

/// What could follow the row, longest first.
fn notes(
    theme: Theme,
    session: &Session,
    index: usize,
    change: Option<Change>,
    absent: Option<(Edge, Change)>,
) -> Vec<Span<'static>> {
    let (graph, outline) = (session.graph(), &session.scene.outline);
    let row = &outline.rows[index];
    let is_current = |edge| session.scene.current == Some(edge);
    let (notes, style) = match (change, absent) {
        (_, Some((edge, how))) if change.is_none() || is_current(edge) => {
            let is_full = |end| outline.degree(end) >= session.solver.limits.cap(end);
            let why = match how {
                Change::Refused(Verdict::Cycle) => " cycle",
                Change::Refused(_) if is_full(row.vertex) => " full",
                Change::Refused(_) => "",
                Change::In | Change::Out => " out",
            };
            let (sign, pair) =
                (theme::sign_of(how), text::pair_text(theme, graph, edge.ends(), 30));
            let notes = [format!("{sign} {pair}{why}"), format!("{sign}{why}"), sign.into()];
            (notes.to_vec(), theme::style_of(how))
        }
        (Some(_), _) => (vec!["+ in".into(), "+".into()], theme::GOOD),
        _ => return Vec::new(),
    };
    notes.into_iter().map(|note| Span::styled(format!(" {note}"), style)).collect()
}

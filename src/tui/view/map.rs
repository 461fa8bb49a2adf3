//! The tree drawn on a map.

use ratatui::layout::Rect;
use ratatui::style::{Color, Style};
use ratatui::text::Span;

use super::braille::{self, Stroke};
use super::page::{Caption, Page};
use super::{text, theme, tree};
use crate::graph::{Edge, Vertex};
use crate::present::geometry::{Point, along, clip};
use crate::tui::state::{Pane, Positions, Session, Target, Viewport};

/// Vertices are named only while there are this many cells for each one in sight.
const CELLS_PER_LABEL: usize = 14;
const LONGEST_LABEL: usize = 14;
/// Beyond this many changes only the current one gets a sign.
const MOST_SIGNS: usize = 24;

pub fn draw(page: &mut Page, area: Rect, session: &Session) -> Caption {
    let title = tree::title("Map", session);
    let Some(positions) = &session.map.positions else {
        page.put(area, 0, " Laying out the map…");
        return Caption { title, asides: Vec::new() };
    };
    let marked = session.marked_pair().map(|pair| pair.map(|end| positions.points[end]));
    let view = session.map.viewport(positions, area, 1, marked);
    page.shown.map = Some(view);
    draw_lines(page, session, positions, view);
    Labeller { page, session, positions, view, taken: Vec::new() }.draw();

    let zoom = session.map.magnification();
    let asides = match (zoom > 1.0, session.focus == Pane::Tree) {
        (false, _) => vec!["i o zoom".into()],
        (true, false) => vec![format!("×{zoom:.1}  0 fits"), format!("×{zoom:.1}")],
        (true, true) => vec![format!("×{zoom:.1}  hjkl pan  0 fits"), format!("×{zoom:.1}")],
    };
    Caption { title, asides }
}

fn draw_lines(page: &mut Page, session: &Session, positions: &Positions, view: Viewport) {
    let scene = &session.scene;
    let stroke = |pair: [Vertex; 2], style: Style, is_dashed| Stroke {
        ends: [view.project(positions.points[pair[0]]), view.project(positions.points[pair[1]])],
        colour: style.fg.unwrap_or(Color::Reset),
        is_dashed,
    };
    braille::draw(page, view.area, || {
        let lone = session.graph().vertices().filter(|&vertex| scene.degree(vertex) == 0);
        let still =
            lone.map(|vertex| [vertex; 2]).chain(scene.edges().iter().map(|edge| edge.ends()));
        let moving = scene.changes.iter().map(|&(edge, change)| {
            stroke(edge.ends(), theme::style_of(change), !scene.contains(edge))
        });
        let selected = session
            .selected_edge()
            .map(|edge| stroke(edge.ends(), theme::BEYOND, !scene.contains(edge)));
        still.map(|pair| stroke(pair, theme::PLAIN, false)).chain(moving).chain(selected)
    });
}

/// Writes names and signs over the lines, the most important first, and none over another.
struct Labeller<'a, 'b> {
    page: &'a mut Page<'b>,
    session: &'a Session,
    positions: &'a Positions,
    view: Viewport,
    taken: Vec<Rect>,
}

impl Labeller<'_, '_> {
    fn draw(&mut self) {
        let (session, scene) = (self.session, &self.session.scene);
        let selected = session.cursor.map(|cursor| (cursor.pair, theme::SELECTED));
        let current = scene.current.and_then(|edge| Some((edge, scene.change(edge)?)));
        let current_ends =
            current.map(|(edge, how)| (edge.ends(), theme::style_of(how).reversed()));
        let marked = || selected.into_iter().chain(current_ends);
        for (pair, style) in marked() {
            self.name(pair[0], style);
            if pair[1] != pair[0] {
                self.name(pair[1], style);
            }
        }
        let most = self.view.area.area() as usize / CELLS_PER_LABEL;
        let in_sight = session.graph().vertices().filter(|&v| self.is_in_sight(self.point(v)));
        let in_sight: Vec<_> = in_sight.take(most + 1).collect();
        for &vertex in in_sight.iter().filter(|_| in_sight.len() <= most) {
            let is_over = scene.degree(vertex) > session.solver.limits.cap(vertex);
            if !marked().any(|(pair, _)| pair.contains(&vertex)) {
                self.name(vertex, if is_over { theme::BAD } else { theme::STRONG });
            }
        }

        if let Some(edge) = session.selected_edge() {
            self.sign(edge, theme::SELECTED_SIGN, theme::SELECTED);
        }
        let others = scene.changes.iter().filter(|_| scene.changes.len() <= MOST_SIGNS).copied();
        for (edge, change) in current.into_iter().chain(others.filter(|&c| Some(c) != current)) {
            self.sign(edge, theme::sign_of(change), theme::style_of(change));
        }
    }

    fn point(&self, vertex: Vertex) -> Point {
        self.view.project(self.positions.points[vertex])
    }

    fn size(&self) -> Point {
        [self.view.area.width, self.view.area.height].map(f64::from)
    }

    fn is_in_sight(&self, [x, y]: Point) -> bool {
        (0.0..self.size()[0]).contains(&x) && (0.0..self.size()[1]).contains(&y)
    }

    /// A name that has no room gives way to a dot.
    fn name(&mut self, vertex: Vertex, style: Style) {
        let label = self.page.theme.label(self.session.graph(), vertex);
        let label = text::shorten(&label, LONGEST_LABEL);
        let tolled = self.session.board().penalty(vertex).map(|toll| format!("{label} +{toll}"));
        for text in tolled.into_iter().chain([label, "●".into()]) {
            if let Some(area) = self.write(self.point(vertex), Span::styled(text, style)) {
                return self.page.shown.targets.push((area, Target::Pair([vertex; 2])));
            }
        }
    }

    /// In the middle of what is in sight of the edge, or near it.
    fn sign(&mut self, edge: Edge, sign: &'static str, style: Style) {
        let ends = edge.ends().map(|end| self.point(end));
        let Some([a, b]) = clip(ends, self.size()) else { return };
        for share in [0.5, 0.35, 0.65] {
            if let Some(area) = self.write(along(a, b, share), Span::styled(sign, style)) {
                return self.page.shown.targets.push((area, Target::Pair(edge.ends())));
            }
        }
    }

    fn write(&mut self, point @ [x, y]: Point, span: Span) -> Option<Rect> {
        let (pane, width) = (self.view.area, span.width() as u16);
        let left = (x as u16).saturating_sub(width / 2).min(pane.width.checked_sub(width)?);
        let area = self
            .is_in_sight(point)
            .then(|| Rect::new(pane.x + left, pane.y + y as u16, width, 1))?;
        // Two names that touch would read as one.
        let padded = Rect { x: area.x - 1, width: width + 2, ..area };
        if self.taken.iter().any(|taken| taken.intersects(padded)) {
            return None;
        }
        self.page.buffer.set_style(area, Style::reset());
        self.page.put(area, 0, span);
        self.taken.push(area);
        Some(area)
    }
}

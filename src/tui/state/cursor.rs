//! The selection, and moving it by key or mouse.

use crossterm::event::{MouseButton, MouseEvent, MouseEventKind};
use ratatui::layout::Position;

use super::shown::Cursor;
use super::{Pane, Session, Target};
use crate::graph::{Edge, Vertex};
use crate::tui::keys::{Action, Motion, Way};

impl Session {
    pub fn selected_edge(&self) -> Option<Edge> {
        let [a, b] = self.cursor?.pair;
        self.board().graph.edge(a, b)
    }

    /// What the views keep in sight: the selection, or else this step's edge.
    pub fn marked_pair(&self) -> Option<[Vertex; 2]> {
        self.cursor.map(|cursor| cursor.pair).or(self.scene.current.map(Edge::ends))
    }

    /// The edge that the table keeps in sight. For a vertex, that is one of its tree edges.
    pub fn marked_edge(&self) -> Option<Edge> {
        let [a, b] = self.marked_pair()?;
        let at_vertex = || self.scene.edges().iter().copied().find(|edge| edge.touches(a));
        self.board().graph.edge(a, b).or_else(at_vertex)
    }

    pub(super) fn select(&mut self, pair: [Vertex; 2]) {
        self.cursor = Some(Cursor { pair, offsets: Some(self.shown.offsets) });
        self.map.centre = None;
    }

    pub(super) fn reveal(&mut self, pair: [Vertex; 2]) {
        self.cursor = Some(Cursor { pair, offsets: None });
        self.map.centre = None;
    }

    pub(super) fn move_in(&mut self, pane: Pane, motion: Motion) {
        let (way, rows) = match motion {
            Motion::Row(way) => (way, Some(1)),
            Motion::Page(way) => (way, Some(self.shown.page(pane))),
            Motion::Column(way) => (way, None),
        };
        let pair = match (pane, self.shown.map) {
            (Pane::Table, _) => self.moved_in_table(way, rows).map(Edge::ends),
            (Pane::Matrix, _) => Some(self.moved_in_matrix(way, rows)),
            (Pane::Tree, Some(view)) if self.shows_map() => return self.map.pan(motion, view),
            (Pane::Tree, _) => Some(self.moved_in_tree(way, rows)),
            (Pane::Story, _) => {
                let last = self.shown.story.hidden_lines;
                return self.story_scroll = way.shift(self.story_scroll, rows.unwrap_or(0), last);
            }
        };
        if let Some(pair) = pair {
            self.playback.pause();
            self.select(pair);
        }
    }

    /// `rows` is `None` for a move sideways, here and below.
    fn moved_in_table(&self, way: Way, rows: Option<usize>) -> Option<Edge> {
        let (table, marked) = (self.board().rows(), self.marked_edge());
        let Some(rows) = rows else {
            let tree = self.scene.edges().iter().copied();
            return match way {
                Way::Back => tree.filter(|&edge| edge < marked.unwrap_or(Edge::LAST)).max(),
                Way::Forward => tree.filter(|&edge| Some(edge) > marked).min(),
            };
        };
        let (from, rows) = match marked.map(|edge| table.binary_search(&edge)) {
            Some(Ok(row)) => (row, rows),
            Some(Err(following)) => (following, rows - usize::from(way == Way::Forward)),
            None => (0, rows - 1),
        };
        table.get(way.shift(from, rows, table.len().checked_sub(1)?)).copied()
    }

    fn moved_in_matrix(&self, way: Way, rows: Option<usize>) -> [Vertex; 2] {
        let mut pair = self.marked_pair().unwrap_or_default();
        let end = &mut pair[usize::from(rows.is_none())];
        let last = self.graph().vertex_count() - 1;
        *end = Vertex::new(way.shift(end.index(), rows.unwrap_or(1), last));
        pair
    }

    fn moved_in_tree(&self, way: Way, rows: Option<usize>) -> [Vertex; 2] {
        let outline = &self.scene.outline;
        let Some(pair) = self.marked_pair() else { return outline.pair_of(0) };
        let from = outline.row_of_edge(pair).unwrap_or(outline.row_of(pair[0]));
        outline.pair_of(match (way, rows) {
            (Way::Back, None) => outline.rows[from].parent().unwrap_or(from),
            _ => way.shift(from, rows.unwrap_or(1), outline.rows.len() - 1),
        })
    }

    pub fn point(&mut self, mouse: MouseEvent) {
        let at = Position::new(mouse.column, mouse.row);
        let motion = match mouse.kind {
            MouseEventKind::Down(MouseButton::Left) if self.popup.is_none() => {
                return self.click(at);
            }
            MouseEventKind::ScrollUp => Motion::Row(Way::Back),
            MouseEventKind::ScrollDown => Motion::Row(Way::Forward),
            MouseEventKind::ScrollLeft => Motion::Column(Way::Back),
            MouseEventKind::ScrollRight => Motion::Column(Way::Forward),
            _ => return,
        };
        if self.popup.is_some() {
            return self.apply(Action::Move(motion));
        }
        self.message = None;
        match (self.shown.map.filter(|view| view.area.contains(at)), motion) {
            (Some(view), Motion::Row(Way::Back)) => self.map.magnify_at(Way::Forward, view, at),
            (Some(view), Motion::Row(Way::Forward)) => self.map.magnify_at(Way::Back, view, at),
            _ => self.move_in(self.shown.pane_at(at).unwrap_or(self.focus), motion),
        }
    }

    /// A click on what is already selected acts as Enter.
    fn click(&mut self, at: Position) {
        self.message = None;
        self.focus = self.shown.pane_at(at).unwrap_or(self.focus);
        let map = self.shown.map.filter(|view| view.area.contains(at));
        let on_map = || map?.edge_at(at, self.map.positions.as_ref()?, self.scene.edges());
        let pair = match self.shown.target_at(at) {
            Some(Target::Pair(pair)) => Some(pair),
            _ => on_map().map(Edge::ends),
        };
        let Some([a, b]) = pair else { return };
        self.playback.pause();
        if self.selected_edge().is_some_and(|edge| self.board().graph.edge(a, b) == Some(edge)) {
            self.apply(Action::Choose);
        } else {
            self.select([a, b]);
            self.map.centre = map.map(|view| view.centre);
        }
    }
}

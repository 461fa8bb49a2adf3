//! The selection: moving it by key or mouse, and finding a vertex by name.

use crossterm::event::{MouseButton, MouseEvent, MouseEventKind};
use ratatui::layout::Position;

use super::shown::Cursor;
use super::{Pane, Session, Target};
use crate::conditions::Finder;
use crate::graph::{Edge, Graph, Labels, Vertex};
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

/// The vertex that `text` names, twice; or the two ends of "a,b".
pub fn find(graph: &Graph, text: &str) -> Option<[Vertex; 2]> {
    let one = |text: &str| find_vertex(graph, text.trim());
    let two = || {
        // Names may hold commas and spaces of their own.
        let text = text.strip_prefix('(').and_then(|rest| rest.strip_suffix(')')).unwrap_or(text);
        let mut splits = text.match_indices(',').chain(text.match_indices(' '));
        splits.find_map(|(at, _)| Some([one(&text[..at])?, one(&text[at + 1..])?]))
    };
    let exact_pair = || Finder::new(graph).edge(text).ok().map(Edge::ends);
    let exact_pair = text.contains(',').then(exact_pair).flatten();
    exact_pair.or_else(|| one(text).map(|vertex| [vertex; 2])).or_else(two)
}

/// An exact match comes first, then one in another case, a prefix, and any part.
fn find_vertex(graph: &Graph, text: &str) -> Option<Vertex> {
    let index = match graph.labels() {
        Labels::Numbered { first, count } => {
            text.parse::<usize>().ok()?.checked_sub(*first as usize).filter(|index| index < count)
        }
        Labels::Named(names) => names.iter().position(|name| **name == *text).or_else(|| {
            let wanted = Some(text.to_lowercase()).filter(|text| !text.is_empty())?;
            let closeness = |(index, name): (usize, String)| {
                Some((name != wanted, name.find(&wanted)? > 0, index))
            };
            let names = names.iter().map(|name| name.to_lowercase());
            names.enumerate().filter_map(closeness).min().map(|(.., index)| index)
        }),
    };
    index.map(Vertex::new)
}

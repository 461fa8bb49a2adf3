//! What the last frame put where, so that a click or a page means what the user saw.

use ratatui::layout::{Position, Rect};

use super::Viewport;
use crate::graph::Vertex;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Pane {
    Table,
    Matrix,
    Tree,
    Story,
}

impl Pane {
    /// In the order that Tab visits them.
    pub const ALL: [Self; 4] = [Self::Table, Self::Matrix, Self::Tree, Self::Story];
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Target {
    /// An edge by its ends, or one vertex twice.
    Pair([Vertex; 2]),
    /// A row of the picker.
    PickerItem(usize),
}

/// The first row or column in sight in each view.
#[derive(Clone, Copy, Debug, Default)]
pub struct Offsets {
    pub table: usize,
    pub tree: usize,
    pub matrix_row: usize,
    pub matrix_column: usize,
}

/// The selection.
#[derive(Clone, Copy, Debug)]
pub struct Cursor {
    /// A cell of the matrix: an edge, a pair with no edge, or on the diagonal a vertex.
    pub pair: [Vertex; 2],
    /// The views scroll from here only as far as they must. `None` lets them centre the pair.
    pub offsets: Option<Offsets>,
}

#[derive(Debug, Default)]
pub struct Shown {
    /// Each with its border.
    pub panes: Vec<(Pane, Rect)>,
    pub targets: Vec<(Rect, Target)>,
    pub offsets: Offsets,
    pub story: TextExtent,
    /// The text of a popup, or the picker's list.
    pub popup: TextExtent,
    pub map: Option<Viewport>,
}

#[derive(Clone, Copy, Debug, Default)]
pub struct TextExtent {
    pub page: usize,
    pub hidden_lines: usize,
}

impl Shown {
    /// A border that two panes share belongs to the later one, whose title is on it.
    pub fn pane_at(&self, position: Position) -> Option<Pane> {
        self.panes.iter().rfind(|(_, area)| area.contains(position)).map(|&(pane, _)| pane)
    }

    pub fn target_at(&self, position: Position) -> Option<Target> {
        self.targets.iter().find(|(area, _)| area.contains(position)).map(|&(_, target)| target)
    }

    /// The rows that PgDn moves: those inside the border, less one for a heading.
    pub fn page(&self, pane: Pane) -> usize {
        let area = self.panes.iter().find(|&&(shown, _)| shown == pane);
        area.map_or(1, |(_, area)| usize::from(area.height.saturating_sub(3)).max(1))
    }
}

//! The map's positions, and how far it is zoomed and panned.

use std::sync::Arc;
use std::sync::mpsc::Receiver;
use std::time::Duration;

use ratatui::layout::{Position, Rect};

use super::background::{BRIEF_WAIT, in_background};
use crate::graph::{Edge, Graph};
use crate::present::geometry::{Point, along, bounds, distance, nearest_on};
use crate::present::map_positions;
use crate::tui::keys::{Motion, Way};

const MAGNIFICATION_STEP: f64 = 1.6;
const DEEPEST_LEVEL: usize = 30;
/// One key pans by this share of the pane.
const PAN_SHARE: f64 = 0.2;
/// A cell is about twice as tall as it is wide.
const CELL_ASPECT: f64 = 2.0;
/// A click picks an edge within this many columns.
const CLICK_REACH: f64 = 3.0;

pub struct Positions {
    pub points: Vec<Point>,
    corners: [Point; 2],
}

#[derive(Default)]
pub struct Map {
    pub is_on: bool,
    pub positions: Option<Positions>,
    arriving: Option<Receiver<Positions>>,
    level: usize,
    /// Where the user panned to. Without it, a zoomed map follows the marked edge.
    pub centre: Option<Point>,
}

/// The part of the map that a pane shows.
#[derive(Clone, Copy, Debug)]
pub struct Viewport {
    pub area: Rect,
    pub(super) centre: Point,
    /// Map units to a column.
    scale: f64,
}

impl Map {
    pub fn forget_positions(&mut self) {
        *self = Self { is_on: self.is_on, ..Self::default() };
    }

    /// Starts to lay the graph out, unless that is done or under way.
    pub fn prepare(&mut self, graph: &Arc<Graph>) {
        if self.positions.is_none() && self.arriving.is_none() {
            let graph = Arc::clone(graph);
            self.arriving = Some(in_background(move || {
                let points = map_positions(&graph);
                Positions { corners: bounds(&points), points }
            }));
            self.take_in(BRIEF_WAIT);
        }
    }

    /// Whether the positions are there or on their way.
    pub fn is_wanted(&self) -> bool {
        self.positions.is_some() || self.is_busy()
    }

    pub fn is_busy(&self) -> bool {
        self.arriving.is_some()
    }

    pub fn take_in(&mut self, patience: Duration) {
        if let Some(positions) = self.arriving.as_ref().and_then(|r| r.recv_timeout(patience).ok())
        {
            (self.positions, self.arriving) = (Some(positions), None);
        }
    }

    pub fn magnification(&self) -> f64 {
        MAGNIFICATION_STEP.powi(self.level as i32)
    }

    pub fn magnify(&mut self, way: Way) {
        self.level = way.shift(self.level, 1, DEEPEST_LEVEL);
        self.centre = self.centre.filter(|_| self.level > 0);
    }

    /// Zooms so that the place under the pointer stays there.
    pub fn magnify_at(&mut self, way: Way, view: Viewport, pointer: Position) {
        let (fixed, before) = (view.place_at(pointer), self.magnification());
        self.magnify(way);
        let shrink = before / self.magnification();
        self.centre = (self.level > 0).then(|| along(fixed, view.centre, shrink));
    }

    pub fn fit(&mut self) {
        (self.level, self.centre) = (0, None);
    }

    pub fn pan(&mut self, motion: Motion, view: Viewport) {
        let Some(Positions { corners: [low, high], .. }) = self.positions else { return };
        let [width, height] = [f64::from(view.area.width), f64::from(view.area.height)];
        let (axis, way, columns) = match motion {
            Motion::Column(way) => (0, way, width * PAN_SHARE),
            Motion::Row(way) => (1, way, -height * CELL_ASPECT * PAN_SHARE),
            Motion::Page(way) => (1, way, -height * CELL_ASPECT),
        };
        let centre = self.centre.get_or_insert(view.centre);
        let shift = view.scale * if way == Way::Forward { columns } else { -columns };
        centre[axis] = (centre[axis] + shift).clamp(low[axis], high[axis]);
    }

    /// `margin` is the columns to keep free at each side for labels; `marked` is what to follow.
    pub fn viewport(
        &self,
        positions: &Positions,
        area: Rect,
        margin: u16,
        marked: Option<[Point; 2]>,
    ) -> Viewport {
        let [low, high] = positions.corners;
        let columns = f64::from(area.width.saturating_sub(1 + 2 * margin).max(1));
        let rows = f64::from(area.height.saturating_sub(1).max(1));
        let fitted = ((high[0] - low[0]) / columns).max((high[1] - low[1]) / rows / CELL_ASPECT);
        let scale = if fitted > 0.0 { fitted } else { 1.0 } / self.magnification();
        let [a, b] = marked.filter(|_| self.level > 0).unwrap_or(positions.corners);
        let centre = self.centre.unwrap_or([(a[0] + b[0]) / 2.0, (a[1] + b[1]) / 2.0]);
        Viewport { area, centre, scale }
    }
}

impl Viewport {
    /// Columns from the pane's left edge and rows from its top edge, with their fractions.
    pub fn project(&self, [x, y]: Point) -> Point {
        [
            f64::from(self.area.width) / 2.0 + (x - self.centre[0]) / self.scale,
            f64::from(self.area.height) / 2.0 - (y - self.centre[1]) / (self.scale * CELL_ASPECT),
        ]
    }

    fn place_at(&self, cell: Position) -> Point {
        let from_middle = |at: u16, start: u16, length: u16| {
            f64::from(at) + 0.5 - f64::from(start) - f64::from(length) / 2.0
        };
        let Rect { x, y, width, height } = self.area;
        [
            self.centre[0] + from_middle(cell.x, x, width) * self.scale,
            self.centre[1] - from_middle(cell.y, y, height) * self.scale * CELL_ASPECT,
        ]
    }

    /// The edge that passes nearest to a cell, if any is near.
    pub fn edge_at(&self, cell: Position, positions: &Positions, edges: &[Edge]) -> Option<Edge> {
        let place = self.place_at(cell);
        let near = edges.iter().map(|&edge| {
            let segment = edge.ends().map(|end| positions.points[end]);
            (distance(place, nearest_on(segment, place)), edge)
        });
        let near = near.filter(|&(distance, _)| distance <= CLICK_REACH * self.scale);
        near.min_by(|a, b| a.0.total_cmp(&b.0)).map(|(_, edge)| edge)
    }
}

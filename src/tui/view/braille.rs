//! Lines of Braille dots on ratatui's canvas, in cell coordinates.

use ratatui::layout::Rect;
use ratatui::style::Color;
use ratatui::symbols::Marker;
use ratatui::widgets::Widget;
use ratatui::widgets::canvas::{Canvas, Painter, Shape};

use super::page::Page;
use crate::present::geometry::{Point, clip};

const DOTS_PER_CELL: [f64; 2] = [2.0, 4.0];
/// In dots: a dash, and then as long a gap.
const DASH: usize = 2;

/// From one point to another, in columns from the left and rows from the top.
#[derive(Clone, Copy)]
pub struct Stroke {
    pub ends: [Point; 2],
    pub colour: Color,
    pub is_dashed: bool,
}

/// Where strokes share a cell, it takes the colour of the last.
pub fn draw<I: Iterator<Item = Stroke>>(page: &mut Page, area: Rect, strokes: impl Fn() -> I) {
    let size =
        [f64::from(area.width) * DOTS_PER_CELL[0], f64::from(area.height) * DOTS_PER_CELL[1]];
    let drawing = Strokes { strokes, size };
    let canvas = Canvas::default().marker(Marker::Braille).paint(|context| context.draw(&drawing));
    canvas.render(area, page.buffer);
}

struct Strokes<F> {
    strokes: F,
    /// In dots.
    size: Point,
}

impl<I: Iterator<Item = Stroke>, F: Fn() -> I> Shape for Strokes<F> {
    fn draw(&self, painter: &mut Painter) {
        (self.strokes)().for_each(|stroke| paint(painter, stroke, self.size));
    }
}

fn paint(painter: &mut Painter, stroke: Stroke, size: Point) {
    let in_dots = |[x, y]: Point| [x * DOTS_PER_CELL[0], y * DOTS_PER_CELL[1]];
    let ends = [in_dots(stroke.ends[0]), in_dots(stroke.ends[1])];
    let Some([[x, y], [to_x, to_y]]) = clip(ends, size) else { return };
    let mut dot = |x: f64, y: f64| {
        let [x, y] = [x as u32, y as u32];
        painter.paint(
            x.min(size[0] as u32 - 1) as usize,
            y.min(size[1] as u32 - 1) as usize,
            stroke.colour,
        );
    };
    let length = (to_x - x).abs().max((to_y - y).abs());
    if length < 1.0 {
        // Most edges of a large tree are this short.
        return dot((x + to_x) / 2.0, (y + to_y) / 2.0);
    }
    let steps = length as usize + 1;
    for step in (0..=steps).filter(|step| !stroke.is_dashed || (step / DASH).is_multiple_of(2)) {
        let share = step as f64 / steps as f64;
        dot(x + share * (to_x - x), y + share * (to_y - y));
    }
}

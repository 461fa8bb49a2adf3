//! Lines of Braille dots on ratatui's canvas, in cell coordinates, and their ASCII stand-ins.

use ratatui::layout::Rect;
use ratatui::style::Color;
use ratatui::symbols::Marker;
use ratatui::widgets::Widget;
use ratatui::widgets::canvas::{Canvas, Painter, Shape};

use super::Page;

const DOTS_PER_CELL: [f64; 2] = [2.0, 4.0];
/// In dots: a dash, and then as long a gap.
const DASH: usize = 2;

/// From one point to another, in columns from the left and rows from the top.
#[derive(Clone, Copy)]
pub struct Stroke {
    pub ends: [[f64; 2]; 2],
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
    size: [f64; 2],
}

impl<I: Iterator<Item = Stroke>, F: Fn() -> I> Shape for Strokes<F> {
    fn draw(&self, painter: &mut Painter) {
        (self.strokes)().for_each(|stroke| paint(painter, stroke, self.size));
    }
}

fn paint(painter: &mut Painter, stroke: Stroke, size: [f64; 2]) {
    let in_dots = |[x, y]: [f64; 2]| [x * DOTS_PER_CELL[0], y * DOTS_PER_CELL[1]];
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

/// The part of a segment that lies between the origin and `size`, by Liang and Barsky's method.
pub fn clip([from, to]: [[f64; 2]; 2], size: [f64; 2]) -> Option<[[f64; 2]; 2]> {
    let is_inside = |[x, y]: [f64; 2]| (0.0..=size[0]).contains(&x) && (0.0..=size[1]).contains(&y);
    if is_inside(from) && is_inside(to) {
        return Some([from, to]);
    }
    let (mut enter, mut leave) = (0.0_f64, 1.0_f64);
    for axis in 0..2 {
        if from[axis].max(to[axis]) < 0.0 || from[axis].min(to[axis]) > size[axis] {
            return None;
        }
        let run = to[axis] - from[axis];
        if run != 0.0 {
            let (low, high) = (-from[axis] / run, (size[axis] - from[axis]) / run);
            (enter, leave) = (enter.max(low.min(high)), leave.min(low.max(high)));
        }
    }
    let at = |share: f64| [0, 1].map(|axis| from[axis] + share * (to[axis] - from[axis]));
    (enter <= leave).then(|| [at(enter), at(leave)])
}

/// The ASCII character that looks most like a Braille pattern.
pub fn to_ascii(sign: char) -> Option<char> {
    const ROWS: [u8; 4] = [0x09, 0x12, 0x24, 0xc0];
    const LEFT_COLUMN: u8 = 0x47;
    let dots = u8::try_from(u32::from(sign).checked_sub(0x2800)?).ok()?;
    let top = ROWS.iter().position(|row| dots & row != 0).unwrap_or(0);
    let bottom = ROWS.iter().rposition(|row| dots & row != 0).unwrap_or(0);
    let is_left = |row: usize| dots & ROWS[row] & LEFT_COLUMN != 0;
    Some(match (top, bottom) {
        _ if dots == 0 => ' ',
        _ if dots.count_ones() > 5 => '#',
        (0, 0) | (0, 1) => '\'',
        (3, 3) | (2, 3) => '.',
        _ if bottom - top < 2 => '-',
        _ if is_left(top) == is_left(bottom) => '|',
        _ if is_left(top) => '\\',
        _ => '/',
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_segment_is_cut_to_the_box() {
        let size = [10.0, 10.0];
        assert_eq!(clip([[-10.0, 5.0], [30.0, 5.0]], size), Some([[0.0, 5.0], [10.0, 5.0]]));
        assert_eq!(clip([[-9.0, 2.0], [2.0, -9.0]], size), None);
    }
}

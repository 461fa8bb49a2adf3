//! Points, segments and boxes in the plane.

pub type Point = [f64; 2];

/// A segment, or an arc whose control point lies `bend` times its length to one side.
#[derive(Clone, Copy)]
pub struct Line {
    pub from: Point,
    pub to: Point,
    pub bend: f64,
}

impl Line {
    pub fn control(self) -> Point {
        let (Self { from, to, bend }, [x, y]) = (self, along(self.from, self.to, 0.5));
        [x + bend * (to[1] - from[1]), y - bend * (to[0] - from[0])]
    }

    pub fn at(self, share: f64) -> Point {
        let control = self.control();
        along(along(self.from, control, share), along(control, self.to, share), share)
    }
}

pub fn distance(a: Point, b: Point) -> f64 {
    ((a[0] - b[0]).powi(2) + (a[1] - b[1]).powi(2)).sqrt()
}

/// The point that lies `share` of the way from `from` to `to`.
pub fn along(from: Point, to: Point, share: f64) -> Point {
    [0, 1].map(|axis| from[axis] + share * (to[axis] - from[axis]))
}

pub fn nearest_on([from, to]: [Point; 2], point: Point) -> Point {
    let reach: f64 = (0..2).map(|axis| (point[axis] - from[axis]) * (to[axis] - from[axis])).sum();
    along(from, to, (reach / distance(from, to).powi(2).max(1e-12)).clamp(0.0, 1.0))
}

/// Segments that only share an end do not cross.
pub fn cross(first: [Point; 2], second: [Point; 2]) -> bool {
    let straddles = |[a, b]: [Point; 2], ends: [Point; 2]| {
        let [p, q] = ends.map(|[x, y]| (b[0] - a[0]) * (y - a[1]) - (b[1] - a[1]) * (x - a[0]));
        p * q < 0.0
    };
    straddles(first, second) && straddles(second, first)
}

/// The area that two boxes share, each given by its centre and its size.
pub fn overlap((a, a_size): (Point, Point), (b, b_size): (Point, Point)) -> f64 {
    let shared = |axis: usize| (a_size[axis] + b_size[axis]) / 2.0 - (a[axis] - b[axis]).abs();
    shared(0).max(0.0) * shared(1).max(0.0)
}

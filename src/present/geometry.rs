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
    along(from, to, (reach / distance(from, to).powi(2).max(f64::MIN_POSITIVE)).clamp(0.0, 1.0))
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

/// The lower left and upper right corners of the box around `points`.
pub fn bounds(points: &[Point]) -> [Point; 2] {
    let nothing = [[f64::INFINITY; 2], [f64::NEG_INFINITY; 2]];
    points.iter().fold(nothing, |[low, high], &[x, y]| {
        [[low[0].min(x), low[1].min(y)], [high[0].max(x), high[1].max(y)]]
    })
}

/// The longer side of the box with these corners.
pub fn longer_side([low, high]: [Point; 2]) -> f64 {
    (high[0] - low[0]).max(high[1] - low[1])
}

/// The part of a segment that lies between the origin and `size`, by Liang and Barsky's method.
pub fn clip([from, to]: [Point; 2], size: Point) -> Option<[Point; 2]> {
    let is_inside = |[x, y]: Point| (0.0..=size[0]).contains(&x) && (0.0..=size[1]).contains(&y);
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
    (enter <= leave).then(|| [along(from, to, enter), along(from, to, leave)])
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

//! Point sets, whose distances are computed on demand.

use super::{Edge, Scale, TooHeavy, Vertex, Weight, heaviest_allowed};

const EARTH_RADIUS_KM: f64 = 6371.0088;
const TSPLIB_RADIUS_KM: f64 = 6378.388;
#[expect(clippy::approx_constant, reason = "TSPLIB defines its distances with this value")]
const TSPLIB_PI: f64 = 3.141592;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Metric {
    Euclidean,
    Manhattan,
    Maximum,
    /// TSPLIB's ATT: the Euclidean distance divided by √10.
    PseudoEuclidean,
    /// Kilometres between (latitude, longitude) pairs in decimal degrees.
    GreatCircle,
    /// TSPLIB's GEO: (latitude, longitude) as DDD.MM. It has its own rounding to whole kilometres.
    TsplibGeo,
}

impl Metric {
    /// The longest straight line between locations that are a length of 1 apart.
    fn distance_per_length(self) -> f64 {
        match self {
            Self::Euclidean | Self::Manhattan => 1.0,
            Self::Maximum => 3_f64.sqrt(),
            Self::PseudoEuclidean => 10_f64.sqrt(),
            Self::GreatCircle => 1.0 / EARTH_RADIUS_KM,
            Self::TsplibGeo => 1.0 / TSPLIB_RADIUS_KM,
        }
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Rounding {
    /// Keep 6 decimals, or more in a small layout, so that its extent has 9 significant digits.
    #[default]
    None,
    Nearest,
    Down,
    Up,
}

/// A location in the space that the spatial index searches. Geographic points lie on the unit sphere.
pub type Location = [f64; 3];

#[derive(Debug)]
pub struct Points {
    locations: Vec<Location>,
    /// Latitude and longitude as they were given; empty unless the metric is geographic.
    degrees: Vec<[f64; 2]>,
    /// Latitude and longitude in radians; empty unless the metric is geographic.
    angles: Vec<[f64; 2]>,
    ruler: Ruler,
    scale: Scale,
    /// The most that rounding takes from a weight, in units.
    rounded_away: f64,
    /// The longest straight line between locations that one unit of weight can stand for.
    distance_per_unit: f64,
}

/// Turns the gaps between two locations, axis by axis, into a weight.
#[derive(Clone, Copy, Debug)]
struct Ruler {
    metric: Metric,
    rounding: Rounding,
    units_per_length: f64,
}

impl Points {
    /// `coordinates` are finite `[x, y, z]`, or `[latitude, longitude, 0]` for geographic metrics.
    pub fn new(
        coordinates: Vec<[f64; 3]>,
        metric: Metric,
        rounding: Rounding,
    ) -> Result<Self, TooHeavy> {
        let angles_by = |radians: fn(f64) -> f64| {
            coordinates.iter().map(|point| [radians(point[0]), radians(point[1])]).collect()
        };
        let angles: Vec<_> = match metric {
            Metric::GreatCircle => angles_by(f64::to_radians),
            Metric::TsplibGeo => angles_by(tsplib_radians),
            _ => Vec::new(),
        };
        let degrees = coordinates[..angles.len()].iter().map(|&[a, b, _]| [a, b]).collect();
        let locations =
            if angles.is_empty() { coordinates } else { angles.iter().map(on_sphere).collect() };

        let mut ruler = Ruler { metric, rounding, units_per_length: 1.0 };
        let [low, high] = bounding_box(&locations);
        let extent = ruler.length(gaps(low, high));
        let allowed = heaviest_allowed(locations.len()) as f64;
        if !extent.is_finite() || extent + 1.0 > allowed {
            return Err(TooHeavy);
        }
        let mut scale = Scale::WHOLE;
        if rounding == Rounding::None && metric != Metric::TsplibGeo && extent > 0.0 {
            let wanted = (8.0 - extent.log10().floor()).clamp(6.0, 200.0);
            scale.decimals = wanted.min((allowed / extent).log10().floor()) as u32;
            ruler.units_per_length = 10_f64.powi(scale.decimals as i32);
        }
        // Both have a margin for the errors of floating point.
        let rounded_away = match rounding {
            Rounding::Up => 0.01,
            Rounding::None | Rounding::Nearest => 0.51,
            Rounding::Down => 1.01,
        };
        let distance_per_unit =
            (1.0 + 1e-9) * metric.distance_per_length() / ruler.units_per_length;
        Ok(Self { locations, degrees, angles, ruler, scale, rounded_away, distance_per_unit })
    }

    pub fn scale(&self) -> Scale {
        self.scale
    }

    pub fn metric(&self) -> Metric {
        self.ruler.metric
    }

    pub fn rounding(&self) -> Rounding {
        self.ruler.rounding
    }

    /// Exactly what [`Self::new`] was given for `vertex`.
    pub fn coordinates(&self, vertex: Vertex) -> [f64; 3] {
        match self.degrees.get(vertex.index()) {
            Some(&[latitude, longitude]) => [latitude, longitude, 0.0],
            None => self.locations[vertex],
        }
    }

    pub fn is_geographic(&self) -> bool {
        !self.angles.is_empty()
    }

    #[inline]
    pub fn weight(&self, a: Vertex, b: Vertex) -> Weight {
        if self.ruler.metric == Metric::TsplibGeo {
            return tsplib_geo_weight(self.angles[a], self.angles[b]);
        }
        self.ruler.weight(gaps(self.locations[a], self.locations[b]))
    }

    /// Touches the ends of `edges` in one loop, where the cache misses overlap, not one by one later.
    pub(super) fn warm(&self, edges: &[Edge]) {
        let ends = edges.iter().flat_map(|edge| edge.ends()).map(|end| self.locations[end]);
        std::hint::black_box(ends.fold(0, |sum, [x, _, z]| sum ^ x.to_bits() ^ z.to_bits()));
    }

    pub(super) fn position(&self, vertex: Vertex) -> [f64; 2] {
        match self.angles.get(vertex.index()) {
            Some(_) if self.ruler.metric == Metric::GreatCircle => {
                [self.degrees[vertex][1], self.degrees[vertex][0]]
            }
            Some([latitude, longitude]) => [longitude.to_degrees(), latitude.to_degrees()],
            None => [self.locations[vertex][0], self.locations[vertex][1]],
        }
    }

    pub(super) fn locations(&self) -> &[Location] {
        &self.locations
    }

    #[inline]
    pub(super) fn coincide(&self, a: Vertex, b: Vertex) -> bool {
        self.locations[a] == self.locations[b]
            && (self.ruler.metric != Metric::TsplibGeo || self.angles[a] == self.angles[b])
    }

    /// The points at `order`, in that order.
    pub fn reordered(&self, order: &[Vertex]) -> Self {
        self.with_locations(order, order.iter().map(|&vertex| self.locations[vertex]).collect())
    }

    /// As [`Self::reordered`], for a caller that has put the locations in order.
    pub(super) fn with_locations(&self, order: &[Vertex], locations: Vec<Location>) -> Self {
        let reordered = |pairs: &[[f64; 2]]| match pairs {
            [] => Vec::new(),
            _ => order.iter().map(|&vertex| pairs[vertex]).collect(),
        };
        let (degrees, angles) = (reordered(&self.degrees), reordered(&self.angles));
        Self { locations, degrees, angles, ..*self }
    }

    /// The ends of an edge no heavier than `weight` are within the root of this, in a straight line.
    #[inline]
    pub(super) fn square_reach(&self, weight: Weight) -> f64 {
        let reach = (weight as f64 + self.rounded_away) * self.distance_per_unit;
        reach * reach + f64::MIN_POSITIVE
    }

    /// No edge from `vertex` to a point inside the box is lighter than this.
    #[inline]
    pub(super) fn least_weight_to(&self, vertex: Vertex, [low, high]: &[Location; 2]) -> Weight {
        let location = self.locations[vertex];
        let outside =
            |axis: usize| gap_between(low[axis] - location[axis], location[axis] - high[axis]);
        self.ruler.weight([outside(0), outside(1), outside(2)])
    }
}

impl Ruler {
    #[inline]
    fn length(self, [x, y, z]: [f64; 3]) -> f64 {
        if self.metric == Metric::Euclidean {
            (x * x + y * y + z * z).sqrt()
        } else {
            self.rarer_length([x, y, z])
        }
    }

    /// Out of line, which keeps the searches' inner loops small.
    #[inline(never)]
    fn rarer_length(self, [x, y, z]: [f64; 3]) -> f64 {
        let square = x * x + y * y + z * z;
        let arc = || 2.0 * (square.sqrt() / 2.0).min(1.0).asin();
        match self.metric {
            Metric::Euclidean => square.sqrt(),
            Metric::Manhattan => x + y + z,
            Metric::Maximum => x.max(y).max(z),
            Metric::PseudoEuclidean => (square / 10.0).sqrt(),
            Metric::GreatCircle => EARTH_RADIUS_KM * arc(),
            Metric::TsplibGeo => TSPLIB_RADIUS_KM * arc(),
        }
    }

    /// Never falls as a gap grows, which lets the index bound a whole box of points.
    #[inline]
    fn weight(self, gaps: [f64; 3]) -> Weight {
        let units = self.length(gaps) * self.units_per_length;
        let whole = units as Weight;
        match (self.metric, self.rounding) {
            // Only a lower bound: the margin covers the rounding error of TSPLIB's own formula.
            (Metric::TsplibGeo, _) => (units - 1e-3) as Weight + 1,
            (_, Rounding::None | Rounding::Nearest) => (units + 0.5) as Weight,
            (_, Rounding::Down) => whole,
            (_, Rounding::Up) => whole + Weight::from((whole as f64) < units),
        }
    }
}

/// The largest of the two and zero, in a form that compiles to two instructions.
#[inline]
fn gap_between(below: f64, above: f64) -> f64 {
    let gap = if below > above { below } else { above };
    if gap > 0.0 { gap } else { 0.0 }
}

/// On the first `AXES` axes, which is 2 or 3.
#[inline]
pub(super) fn square_distance<const AXES: usize>(a: Location, b: Location) -> f64 {
    let [x, y, z] = [a[0] - b[0], a[1] - b[1], a[2] - b[2]];
    if AXES == 2 { x * x + y * y } else { x * x + y * y + z * z }
}

/// The square of the distance between two boxes.
#[inline]
pub(super) fn square_gap<const AXES: usize>(a: &[Location; 2], b: &[Location; 2]) -> f64 {
    let gap = |axis: usize| gap_between(b[0][axis] - a[1][axis], a[0][axis] - b[1][axis]);
    square_distance::<AXES>([gap(0), gap(1), gap(2)], [0.0; 3])
}

#[inline]
fn gaps(a: Location, b: Location) -> [f64; 3] {
    [(a[0] - b[0]).abs(), (a[1] - b[1]).abs(), (a[2] - b[2]).abs()]
}

pub(super) fn bounding_box<'a>(locations: impl IntoIterator<Item = &'a Location>) -> [Location; 2] {
    let (mut low, mut high) = ([f64::INFINITY; 3], [f64::NEG_INFINITY; 3]);
    for location in locations {
        for axis in 0..3 {
            // Quicker than `min` and `max`, which allow for a NaN.
            low[axis] = if location[axis] < low[axis] { location[axis] } else { low[axis] };
            high[axis] = if location[axis] > high[axis] { location[axis] } else { high[axis] };
        }
    }
    [low, high]
}

fn on_sphere([latitude, longitude]: &[f64; 2]) -> Location {
    [latitude.cos() * longitude.cos(), latitude.cos() * longitude.sin(), latitude.sin()]
}

/// Degrees are truncated, not rounded, and the fraction counts as minutes even above .59.
fn tsplib_radians(degrees_and_minutes: f64) -> f64 {
    let degrees = degrees_and_minutes.trunc();
    TSPLIB_PI * (degrees + 5.0 * (degrees_and_minutes - degrees) / 3.0) / 180.0
}

fn tsplib_geo_weight(a: [f64; 2], b: [f64; 2]) -> Weight {
    let (across, apart, together) = ((a[1] - b[1]).cos(), (a[0] - b[0]).cos(), (a[0] + b[0]).cos());
    let cosine = ((1.0 + across) * apart - (1.0 - across) * together) / 2.0;
    (TSPLIB_RADIUS_KM * cosine.clamp(-1.0, 1.0).acos() + 1.0) as Weight
}

#[cfg(test)]
mod tests {
    use super::*;

    fn distance(to: [f64; 3], metric: Metric, rounding: Rounding) -> String {
        let points = Points::new(vec![[0.0; 3], to], metric, rounding).unwrap();
        points.scale().show(points.weight(Vertex(0), Vertex(1))).to_string()
    }

    #[test]
    fn each_metric_and_rounding_gives_its_value() {
        let to = [2.0, 3.0, 0.0];
        assert_eq!(distance(to, Metric::Euclidean, Rounding::None), "3.60555128");
        assert_eq!(distance(to, Metric::Euclidean, Rounding::Nearest), "4");
        assert_eq!(distance(to, Metric::Euclidean, Rounding::Down), "3");
        assert_eq!(distance([3.0, 4.0, 0.0], Metric::Euclidean, Rounding::Up), "5");
        assert_eq!(distance(to, Metric::Manhattan, Rounding::Nearest), "5");
        assert_eq!(distance(to, Metric::Maximum, Rounding::Nearest), "3");
        assert_eq!(distance(to, Metric::PseudoEuclidean, Rounding::Up), "2");
        assert_eq!(distance([90.0, 0.0, 0.0], Metric::GreatCircle, Rounding::None), "10007.557221");
        // 0.50 is 50 minutes, 92.8 km; rounding the degrees up would make it 10 minutes.
        assert_eq!(distance([0.5, 0.0, 0.0], Metric::TsplibGeo, Rounding::None), "93");
    }

    #[test]
    fn a_layout_too_wide_to_sum_is_refused() {
        let far = vec![[0.0; 3], [1e300, 0.0, 0.0]];
        assert!(Points::new(far, Metric::Euclidean, Rounding::None).is_err());
    }
}

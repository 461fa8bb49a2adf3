//! Point sets, whose distances are computed on demand.

use super::{Scale, TooHeavy, Vertex, Weight, heaviest_allowed};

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

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Rounding {
    /// Keep 6 decimals, or more in a small layout, so that its extent has 9 significant digits.
    #[default]
    None,
    Nearest,
    Down,
    Up,
}

/// A place in the space that the spatial index searches. Geographic points lie on the unit sphere.
pub type Place = [f64; 3];

#[derive(Debug)]
pub struct Points {
    places: Vec<Place>,
    /// Latitude and longitude as they were given; empty unless the metric is geographic.
    degrees: Vec<[f64; 2]>,
    /// Latitude and longitude in radians; empty unless the metric is geographic.
    angles: Vec<[f64; 2]>,
    ruler: Ruler,
    scale: Scale,
}

/// Turns the gaps between two places, axis by axis, into a weight.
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
        let places =
            if angles.is_empty() { coordinates } else { angles.iter().map(on_sphere).collect() };

        let mut ruler = Ruler { metric, rounding, units_per_length: 1.0 };
        let [low, high] = bounding_box(&places);
        let extent = ruler.length(gaps(low, high));
        let allowed = heaviest_allowed(places.len()) as f64;
        if !extent.is_finite() || extent + 1.0 > allowed {
            return Err(TooHeavy);
        }
        let mut scale = Scale::WHOLE;
        if rounding == Rounding::None && metric != Metric::TsplibGeo && extent > 0.0 {
            let wanted = (8.0 - extent.log10().floor()).clamp(6.0, 200.0);
            scale.decimals = wanted.min((allowed / extent).log10().floor()) as u32;
            ruler.units_per_length = 10_f64.powi(scale.decimals as i32);
        }
        Ok(Self { places, degrees, angles, ruler, scale })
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
            None => self.places[vertex],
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
        self.ruler.weight(gaps(self.places[a], self.places[b]))
    }

    pub(super) fn position(&self, vertex: Vertex) -> [f64; 2] {
        match self.angles.get(vertex.index()) {
            Some(_) if self.ruler.metric == Metric::GreatCircle => {
                [self.degrees[vertex][1], self.degrees[vertex][0]]
            }
            Some([latitude, longitude]) => [longitude.to_degrees(), latitude.to_degrees()],
            None => [self.places[vertex][0], self.places[vertex][1]],
        }
    }

    pub(super) fn places(&self) -> &[Place] {
        &self.places
    }

    /// About how far apart two places are when their edge weighs one unit.
    pub(super) fn unit_gap(&self) -> f64 {
        let radius = if self.angles.is_empty() { 1.0 } else { EARTH_RADIUS_KM };
        1.0 / (radius * self.ruler.units_per_length)
    }

    /// The same points in another order.
    pub fn reordered(&self, order: &[Vertex]) -> Self {
        Self {
            places: order.iter().map(|&vertex| self.places[vertex]).collect(),
            degrees: order.iter().filter_map(|v| self.degrees.get(v.index()).copied()).collect(),
            angles: order.iter().filter_map(|v| self.angles.get(v.index()).copied()).collect(),
            ..*self
        }
    }

    /// No edge between places further apart than `radius` is lighter than this.
    pub(super) fn least_weight_beyond(&self, radius: f64) -> Weight {
        let radius = radius * (1.0 - 1e-9);
        self.ruler.weight([radius, 0.0, 0.0]).min(self.ruler.weight([radius / 3_f64.sqrt(); 3]))
    }

    /// No edge from `vertex` to a point inside the box is lighter than this.
    pub(super) fn least_weight_to(&self, vertex: Vertex, [low, high]: &[Place; 2]) -> Weight {
        let place = self.places[vertex];
        let outside = |axis: usize| gap_between(low[axis] - place[axis], place[axis] - high[axis]);
        self.ruler.weight([outside(0), outside(1), outside(2)])
    }
}

impl Ruler {
    #[inline]
    fn length(self, [x, y, z]: [f64; 3]) -> f64 {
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
pub(super) fn gap_between(below: f64, above: f64) -> f64 {
    let gap = if below > above { below } else { above };
    if gap > 0.0 { gap } else { 0.0 }
}

fn gaps(a: Place, b: Place) -> [f64; 3] {
    [(a[0] - b[0]).abs(), (a[1] - b[1]).abs(), (a[2] - b[2]).abs()]
}

pub(super) fn bounding_box<'a>(places: impl IntoIterator<Item = &'a Place>) -> [Place; 2] {
    let (mut low, mut high) = ([f64::INFINITY; 3], [f64::NEG_INFINITY; 3]);
    for place in places {
        for axis in 0..3 {
            low[axis] = low[axis].min(place[axis]);
            high[axis] = high[axis].max(place[axis]);
        }
    }
    [low, high]
}

fn on_sphere([latitude, longitude]: &[f64; 2]) -> Place {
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

//! Longitude and latitude on a flat map that keeps shapes and has north at the top.

use super::geometry::Point;

const EARTH_RADIUS_KM: f64 = 6371.0;
/// Within 60° of the centre, the stereographic scale varies by at most a third.
const LEAST_COSINE_FROM_CENTRE: f64 = 0.5;
/// Mercator's poles lie at infinity.
const HIGHEST_MERCATOR_LATITUDE: f64 = 85.0;

/// `[longitude, latitude]` in degrees to about kilometres east and north.
///
/// A region, even one across the date line or round a pole, is projected stereographically about
/// its centre. Places all over the world get Mercator's map, cut where they leave most room.
pub fn project(places: &[Point]) -> Vec<Point> {
    let mut sum = [0.0; 3];
    for direction in places.iter().map(|&place| on_sphere(place)) {
        sum = [0, 1, 2].map(|axis| sum[axis] + direction[axis]);
    }
    let [longitude, latitude] =
        [sum[1].atan2(sum[0]), sum[2].atan2(sum[0].hypot(sum[1]))].map(f64::to_degrees);
    let [centre, east, north] =
        [[longitude, latitude], [longitude + 90.0, 0.0], [longitude, latitude + 90.0]]
            .map(on_sphere);
    let stereographic = |&place: &Point| {
        let direction = on_sphere(place);
        let along = |axis: [f64; 3]| (0..3).map(|i| axis[i] * direction[i]).sum::<f64>();
        let scale = 2.0 * EARTH_RADIUS_KM / (1.0 + along(centre));
        (along(centre) >= LEAST_COSINE_FROM_CENTRE).then(|| [east, north].map(|a| scale * along(a)))
    };
    places.iter().map(stereographic).collect::<Option<_>>().unwrap_or_else(|| mercator(places))
}

fn on_sphere(place: Point) -> [f64; 3] {
    let [longitude, latitude] = place.map(f64::to_radians);
    [latitude.cos() * longitude.cos(), latitude.cos() * longitude.sin(), latitude.sin()]
}

fn mercator(places: &[Point]) -> Vec<Point> {
    let mut longitudes = Vec::from_iter(places.iter().map(|place| place[0].rem_euclid(360.0)));
    longitudes.sort_unstable_by(f64::total_cmp);
    let before = longitudes.last().map(|last| last - 360.0).into_iter().chain(longitudes.clone());
    let gaps = longitudes.iter().zip(before).map(|(&after, before)| (after - before, after));
    let west = gaps.max_by(|a, b| a.0.total_cmp(&b.0)).map_or(0.0, |(_, after)| after);
    let on_map = |&[longitude, latitude]: &Point| {
        let eastward = (longitude.rem_euclid(360.0) - west).rem_euclid(360.0);
        let latitude = latitude.clamp(-HIGHEST_MERCATOR_LATITUDE, HIGHEST_MERCATOR_LATITUDE);
        [eastward.to_radians(), latitude.to_radians().tan().asinh()].map(|at| EARTH_RADIUS_KM * at)
    };
    places.iter().map(on_map).collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::present::geometry::distance;

    #[test]
    fn a_region_keeps_its_distances_anywhere_on_the_globe() {
        let regions = [
            [[-1.0, 52.0], [0.6, 52.0], [-1.0, 53.0]],
            [[179.5, -17.0], [-179.5, -17.0], [179.5, -16.0]],
            [[0.0, 89.0], [120.0, 89.0], [-120.0, 88.0]],
        ];
        for places in regions {
            let map = project(&places);
            for (a, b) in [(0, 1), (0, 2), (1, 2)] {
                let [p, q] = [a, b].map(|end| on_sphere(places[end]));
                let arc = (0..3).map(|axis| p[axis] * q[axis]).sum::<f64>().acos();
                assert!((distance(map[a], map[b]) / (EARTH_RADIUS_KM * arc) - 1.0).abs() < 1e-3);
            }
        }
        for map in regions[..2].iter().map(|places| project(places)) {
            assert!(map[1][0] > map[0][0] + 100.0 && map[2][1] > map[0][1] + 100.0, "{map:?}");
        }
    }

    #[test]
    fn the_world_is_cut_where_it_is_empty() {
        let map = project(&[[100.0, 0.0], [179.0, 90.0], [-179.0, -40.0], [-70.0, 0.0]]);
        assert!(map.as_flattened().iter().all(|at| at.is_finite()));
        assert!(map.is_sorted_by_key(|place| place[0]), "{map:?}");
    }
}

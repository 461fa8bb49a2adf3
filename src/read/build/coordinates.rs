//! Points to a complete graph: flat or on the globe, rounded or not.

use super::instance::{self, Instance};
use crate::graph::{self, Graph, Labels, Points, Rounding};
use crate::read::context::Context;
use crate::read::error::{ParseError, Parsed};
use crate::read::options::{Metric, Round};
use crate::read::progress::Phase;

/// What the file says that the first two coordinates are.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Axes {
    LatitudeLongitude,
    EastNorth,
    Unnamed,
}

impl From<Round> for Rounding {
    fn from(round: Round) -> Self {
        match round {
            Round::None => Self::None,
            Round::Nearest => Self::Nearest,
            Round::Down => Self::Down,
            Round::Up => Self::Up,
        }
    }
}

fn is_on_globe(&[latitude, longitude, _]: &[f64; 3]) -> bool {
    instance::is_on_globe(latitude, longitude)
}

/// `line_of` gives the line of the point with some index.
pub fn measure(
    labels: Labels,
    mut points: Vec<[f64; 3]>,
    axes: Axes,
    line_of: impl Fn(usize) -> usize,
    context: &mut Context,
) -> Parsed<Instance> {
    let off_globe = points.iter().position(|point| !is_on_globe(point));
    let is_geographic = match (context.options.metric, axes, off_globe) {
        (Some(metric), ..) => metric == Metric::Geo,
        (None, Axes::LatitudeLongitude, None) => {
            context.assume("great-circle km (else --metric euclid)");
            true
        }
        (None, Axes::LatitudeLongitude, Some(index)) => {
            let line = line_of(index);
            context.notice(format!(
                "line {line} is no latitude and longitude, so distances are straight lines"
            ));
            false
        }
        (None, _, off_globe) => {
            if off_globe.is_none()
                && points.iter().any(|point| point[0].fract() != 0.0 && point[0].abs() > 1.0)
            {
                context.assume("straight-line distances (else --metric geo)");
            }
            false
        }
    };
    let swap = |points: &mut [[f64; 3]]| points.iter_mut().for_each(|point| point.swap(0, 1));
    if is_geographic {
        points.iter_mut().for_each(|point| point[2] = 0.0);
        let fits_swapped = || points.iter().all(|&[x, y, z]| is_on_globe(&[y, x, z]));
        if (axes == Axes::EastNorth || off_globe.is_some()) && fits_swapped() {
            swap(&mut points);
            context.assume(if axes == Axes::EastNorth {
                "x is the longitude"
            } else {
                "the longitude comes first"
            });
        } else if let Some(index) = off_globe {
            let [latitude, longitude, _] = points[index];
            let cause =
                format!("{latitude}, {longitude} is not a latitude and longitude in degrees");
            return Err(ParseError::at(line_of(index), cause));
        } else if axes != Axes::LatitudeLongitude {
            context.assume("the latitude comes first");
        }
    } else if axes == Axes::LatitudeLongitude {
        // North is up on the map.
        swap(&mut points);
    }
    if context.options.round.is_none() && !is_geographic {
        context.assume("distances not rounded (else --round nearest)");
    }
    let (metric, layout) = match is_geographic {
        true => (graph::Metric::GreatCircle, "points on the globe"),
        false if points.iter().any(|point| point[2] != 0.0) => {
            (graph::Metric::Euclidean, "points in space")
        }
        false => (graph::Metric::Euclidean, "points"),
    };
    let graph = complete_graph(labels, points, metric, Rounding::None, context)?;
    Ok(Instance { is_measured: true, ..Instance::new(graph, layout) })
}

/// `--round` overrides `rounding`.
pub fn complete_graph(
    labels: Labels,
    points: Vec<[f64; 3]>,
    metric: graph::Metric,
    rounding: Rounding,
    context: &Context,
) -> Parsed<Graph> {
    context.progress.begin(Phase::Building, 0);
    let points =
        Points::new(points, metric, context.options.round.map_or(rounding, Rounding::from))?;
    Ok(Graph::from_points(labels, points))
}

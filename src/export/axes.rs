//! The coordinates of a graph's vertices, under the names that every data format gives them.

use crate::graph::{Graph, Points, Vertex};

#[derive(Clone, Copy)]
pub struct NamedAxes<'a> {
    /// Empty for a graph that has none.
    pub names: &'static [&'static str],
    source: Places<'a>,
}

#[derive(Clone, Copy)]
enum Places<'a> {
    Points(&'a Points),
    Plane(&'a [[f64; 2]]),
    Globe(&'a [[f64; 2]]),
}

const GEOGRAPHIC: &[&str] = &["lat", "lon"];

impl<'a> NamedAxes<'a> {
    /// Where the vertices are, with latitude and longitude in decimal degrees.
    pub fn of(graph: &'a Graph) -> Self {
        match (graph.positions(), graph.points()) {
            (None, _) => Self { names: &[], source: Places::Plane(&[]) },
            (Some(places), _) if graph.provenance.is_geographic => {
                Self { names: GEOGRAPHIC, source: Places::Globe(places) }
            }
            (_, Some(points)) if has_depth(graph, points) => Self::as_given(graph, points),
            (Some(places), _) => Self { names: &["x", "y"], source: Places::Plane(places) },
        }
    }

    /// The very numbers that the weights come from.
    pub fn as_given(graph: &Graph, points: &'a Points) -> Self {
        let names = match points.is_geographic() {
            true => GEOGRAPHIC,
            false if has_depth(graph, points) => &["x", "y", "z"],
            false => &["x", "y"],
        };
        Self { names, source: Places::Points(points) }
    }

    pub fn at(self, vertex: Vertex) -> impl Iterator<Item = (&'static str, f64)> + use<> {
        let values = match self.source {
            _ if self.names.is_empty() => [0.0; 3],
            Places::Points(points) => points.coordinates(vertex),
            Places::Plane(places) => [places[vertex][0], places[vertex][1], 0.0],
            Places::Globe(places) => [places[vertex][1], places[vertex][0], 0.0],
        };
        self.names.iter().copied().zip(values)
    }
}

fn has_depth(graph: &Graph, points: &Points) -> bool {
    graph.vertices().any(|vertex| points.coordinates(vertex)[2] != 0.0)
}

//! A graph with all else that its file says of the problem.

use crate::graph::{Constraints, Graph, Limits, Vertex};
use crate::read::purpose::Purpose;

pub struct Instance {
    pub graph: Graph,
    pub limits: Option<Limits>,
    pub constraints: Constraints,
    /// Such as "lower triangle".
    pub layout: String,
    /// Whether the weights were computed from coordinates.
    pub is_measured: bool,
}

impl Instance {
    pub fn new(graph: Graph, layout: impl Into<String>) -> Self {
        Self {
            graph,
            limits: None,
            constraints: Constraints::default(),
            layout: layout.into(),
            is_measured: false,
        }
    }

    pub fn with_limits(self, limits: Option<Limits>) -> Self {
        Self { limits, ..self }
    }

    /// `purpose` is to require the pairs or to forbid them.
    pub fn constrain(&mut self, purpose: Purpose, pairs: Vec<[Vertex; 2]>) {
        let Constraints { required, forbidden, .. } = &mut self.constraints;
        if purpose == Purpose::Required { required } else { forbidden }.extend(pairs);
    }

    /// Adds where to draw the vertices, if each has a position.
    pub fn with_positions(self, positions: impl IntoIterator<Item = Option<[f64; 2]>>) -> Self {
        let finite =
            |position: Option<[f64; 2]>| position.filter(|p| p.iter().all(|c| c.abs() < 1e100));
        match positions.into_iter().map(finite).collect::<Option<Vec<_>>>() {
            Some(positions) if positions.len() == self.graph.vertex_count() => {
                Self { graph: self.graph.with_positions(positions), ..self }
            }
            _ => self,
        }
    }

    /// Says that the positions are longitudes and latitudes, if they can be.
    pub fn on_globe(mut self) -> Self {
        let fits = |&[x, y]: &[f64; 2]| is_on_globe(y, x);
        let is_geographic =
            self.graph.positions().is_some_and(|positions| positions.iter().all(fits));
        self.graph.provenance.is_geographic = is_geographic;
        self
    }
}

pub fn is_on_globe(latitude: f64, longitude: f64) -> bool {
    latitude.abs() <= 90.0 && (-180.0..=360.0).contains(&longitude)
}

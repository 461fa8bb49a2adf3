//! How many tree edges each vertex may have.

use std::sync::Arc;

use super::Vertex;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Limits {
    Unlimited,
    Uniform(u32),
    /// One entry for each vertex; `None` leaves that vertex unlimited.
    PerVertex(Arc<[Option<u32>]>),
}

impl Limits {
    pub fn of(&self, vertex: Vertex) -> Option<u32> {
        match self {
            Self::Unlimited => None,
            Self::Uniform(limit) => Some(*limit),
            Self::PerVertex(limits) => limits[vertex.index()],
        }
    }

    /// The limit as a number to compare degrees with.
    pub fn cap(&self, vertex: Vertex) -> u32 {
        self.of(vertex).unwrap_or(u32::MAX)
    }
}

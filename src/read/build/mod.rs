//! Edges, matrices, points and limits, made into an instance by the same rules in every format.

mod choices;
pub mod coordinates;
mod edge_set;
mod grid;
mod instance;
pub mod limits;
mod listed;
mod matrix;
mod scale;
mod zeros;

pub use choices::chosen_pairs;
pub use edge_set::EdgeSet;
pub use grid::{Grid, Shape};
pub use instance::{Instance, is_on_globe};
pub use listed::ListedEdges;

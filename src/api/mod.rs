//! The library's public items. Each is a promise, so they wrap the inner types and show little.

mod error;
mod graph;
mod problem;
mod solution;
#[cfg(test)]
mod tests;
mod weight;

pub use error::Error;
pub use graph::{Edge, Graph, Metric};
pub use problem::{Cancel, Method, Problem};
pub use solution::{Solution, Status, Step};
pub use weight::Weight;

//! How a graph is put to people: counts and weights in words, and places on a map.

pub mod embedding;
mod plural;
mod projection;
mod suggestion;
mod weights;

pub use plural::counted;
pub use suggestion::closest;
pub use weights::{brief_weight, unit, with_unit};

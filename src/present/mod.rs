//! How a graph is put to people: counts and weights in words, and places on a map.

mod embedding;
pub mod geometry;
mod projection;
mod suggestion;
mod weights;
mod words;

pub use embedding::map_positions;
pub use suggestion::closest;
pub use weights::{
    exact_with_unit, rounded_weight, short_weight, short_with_unit, shortened_if_km, unit,
    weight_text, with_unit,
};
pub use words::{counted, path_text};

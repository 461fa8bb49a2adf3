//! Bytes to a graph. Each folder imports only from those before it:
//!
//! - `table`: text or a sheet as rows of cells
//! - `build`: edges, matrices, points and limits made into an instance
//! - `layout`: the readings of a table, and their ranking
//! - `extract`: the graph in a table of a known layout
//! - `formats`, `network`: the formats that announce themselves, by lines or with attributes
//! - `input`: a file's bytes unpacked, decoded and recognised
//!
//! `load` and `tree` stand on all of these, and the other files under them.

mod angle;
mod bounds;
mod build;
mod context;
mod entities;
mod error;
mod examples;
mod extract;
mod formats;
mod input;
mod layout;
mod load;
mod names;
mod network;
mod notation;
mod number;
mod options;
mod progress;
mod purpose;
mod table;
#[cfg(test)]
mod tests;
mod tree;
mod units;

pub use error::ReadError;
pub use examples::{EXAMPLES, Example};
pub use load::{DEFAULT_LIMIT, Loaded, from_bytes, open};
pub use names::Lookup;
pub use number::{Number, weight_at_most};
pub use options::{Asymmetric, DecimalMark, Format, Metric, ReadOptions, Round, Zero};
pub use progress::LoadProgress;
pub use tree::{StatedWeight, TreeEdge, TreeFile, open_pairs, open_tree};

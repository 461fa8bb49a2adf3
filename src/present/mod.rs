//! How a graph is put to people: counts in words, and places on a map.

pub mod embedding;
mod plural;

pub use plural::counted;

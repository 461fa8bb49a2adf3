//! What a local search needs of the moves that it makes.

use fastrand::Rng;

use crate::graph::{Edge, Vertex};
use crate::solve::cost::Cost;

/// A tree, perhaps with stand-ins, and the moves that change it. Gains are in steps of cost.
pub trait Moves: Send + Sync {
    /// Makes one improving move that starts at `vertex`, if it finds one.
    fn improve_at(&mut self, vertex: Vertex, touched: &mut Vec<Vertex>) -> Cost;
    /// Tries to be rid of a stand-in at `vertex` by a search of up to `effort` vertices, where
    /// there is one that goes further than [`Self::improve_at`].
    fn mend_at(&mut self, _vertex: Vertex, _effort: usize, _touched: &mut Vec<Vertex>) {}
    /// Makes a random change near `vertex`.
    fn kick(&mut self, vertex: Vertex, rng: &mut Rng, touched: &mut Vec<Vertex>) -> Cost;
    /// Keeps the changes since the last call, or undoes them.
    fn conclude(&mut self, keep: bool);
    fn edges(&self) -> Vec<Edge>;
    /// Roughly the nanoseconds spent so far, but the same on every run.
    fn work(&self) -> u64;
}

//! Buffers that all pivots share.

use super::factors::{Lanes, Sparse};

#[derive(Clone, Default)]
pub struct Scratch {
    /// The pivot row of the tableau, by variable.
    pub tableau_row: Vec<f64>,
    pub breakpoints: Vec<Breakpoint>,
    pub flips: Vec<usize>,
    /// The pivot row of the basis's inverse.
    pub inverse_row: Sparse,
    pub entering: Sparse,
    pub answers: Vec<Lanes>,
}

/// A dual step of `room / rate` brings this variable's reduced cost to zero.
#[derive(Clone, Copy, Default)]
pub struct Breakpoint {
    pub variable: usize,
    pub room: f64,
    pub rate: f64,
}

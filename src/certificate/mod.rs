//! Certificates: the evidence for a lower bound or for "no tree", and its checker.
//!
//! docs/certificate.md defines the format and the rules. The checker trusts nothing but the graph,
//! works in whole numbers, and never searches.

mod case;
mod check;
pub mod forest;
mod kernel;
mod steps;
#[cfg(test)]
mod tests;
mod text;
mod unit;
mod unlisted;

pub use check::check;
pub use steps::{Certificate, Claim, Cut, Flaw, Kernel, Multipliers, Region, Step};
pub use text::write;

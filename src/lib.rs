#![doc = include_str!("../docs/library.md")]
#![warn(missing_docs)]
// The inner modules hold much that only the app calls.
#![cfg_attr(not(feature = "app"), allow(dead_code, unused_imports))]

mod api;
mod certificate;
#[cfg(feature = "app")]
mod cli;
mod conditions;
#[cfg(feature = "app")]
mod export;
#[cfg(feature = "app")]
mod generate;
mod graph;
mod present;
mod read;
mod solve;
mod trace;
#[cfg(feature = "app")]
mod tui;

pub use api::{
    Cancel, Edge, Error, Graph, Method, Metric, Problem, Solution, Status, Step, Weight,
};

/// The whole app, for `main.rs` alone. It is no part of the library's promises.
#[cfg(feature = "app")]
#[doc(hidden)]
pub use cli::run as run_app;

//! The line-based formats that announce themselves, one to a file.

pub mod dimacs;
pub mod matrix_market;
pub mod mega;
pub mod nexus;
mod numbered;
pub mod pajek;
pub mod steinlib;
mod taxa;
pub mod tsplib;
mod tsplib_file;

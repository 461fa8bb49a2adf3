//! Works out which layout a table has.
//!
//! Each layout offers its `reading`s of the table, with the evidence for and against them, and
//! `rank` chooses. The layouts know nothing of each other.

mod benchmark;
mod body;
mod counts;
mod edge_list;
mod ends;
mod filling;
mod frame;
mod header;
mod limit_file;
mod matrix;
mod neighbours;
mod numbered_ends;
mod point_columns;
mod point_list;
mod rank;
mod reading;
mod stream;

pub use edge_list::weight_column;
pub use ends::{Ends, likeliest_ends};
pub use frame::Frame;
pub use limit_file::read_limits;
pub use rank::{read, read_embedded};

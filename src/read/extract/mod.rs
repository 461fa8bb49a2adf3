//! Takes the graph out of a table, once its layout is known, and reports what is left over.

mod benchmark;
mod counts;
mod cross;
mod edge_list;
mod leftovers;
mod limit_file;
mod matrix;
mod matrix_labels;
mod neighbours;
mod point_list;
mod table;
mod weight_column;

pub use limit_file::read_limits;
pub use table::{read, read_embedded};
pub use weight_column::weight_column;

//! Works out which layout a table has. It builds no graph.
//!
//! Each layout offers its `reading`s of the table, with the evidence for and against them, and
//! `rank` chooses. The layouts know nothing of each other.

mod benchmark;
mod block;
mod body;
mod broken;
mod cross;
mod edges;
mod ends;
mod filling;
mod frame;
mod header;
mod matrix;
mod neighbours;
mod numbered;
mod points;
mod rank;
mod reading;
mod stream;
mod surroundings;

pub use benchmark::Sections;
pub use block::Block;
pub use body::{LONGEST_TITLE, is_total};
pub use cross::CrossTable;
pub use ends::likeliest_ends;
pub use filling::Filling;
pub use frame::{Column, Frame};
pub use header::MOST_COLUMNS;
pub use neighbours::{Lists, PLAIN};
pub use points::{AngleColumns, Coordinates, id_column};
pub use rank::{Layout, choose};
pub use reading::Reading;
pub use stream::Stream;

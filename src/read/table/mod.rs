//! Rows of cells, from text or from a sheet.

mod blocks;
mod cell;
mod comments;
mod delimited;
mod dialect;
mod dictionary;
mod lines;
mod phylip;
mod rows;
mod sheet;
mod split;
mod store;
mod text;

pub use rows::{Row, Rows};
pub use sheet::{Sheet, check_sheet_size};
pub use store::{Table, UNCALCULATED};

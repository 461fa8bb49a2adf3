//! Rows of cells, from text or from a sheet.

mod cell;
mod comments;
mod delimited;
mod dialect;
mod dictionary;
mod ends;
mod lines;
mod phylip;
mod printed;
mod row;
mod rows;
mod sheet;
mod split;
mod store;
mod text;

pub use ends::Ends;
pub use row::{Row, UNCALCULATED};
pub use rows::Rows;
pub use sheet::Sheet;
pub use store::Table;

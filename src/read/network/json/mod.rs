//! JSON, in the shapes that graph libraries, routing services, pandas and GIS programs write.

mod geojson;
mod matrix;
mod node_link;
mod scenario;
mod shape;
mod tables;
mod value;

pub use shape::parse;
pub use value::{is_json, repaired};

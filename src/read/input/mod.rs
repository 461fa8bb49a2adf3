//! A file's bytes: fetched, unpacked, decoded, and recognised for what they are.

mod content;
mod decode;
pub mod detect;
pub mod foreign;
mod ods;
pub mod source;
mod unpack;
mod workbook;

pub use content::Content;

//! The formats with a structure of their own, in which things carry named attributes.

mod attributes;
mod document;
pub mod dot;
mod dot_lexer;
mod gexf;
pub mod gml;
mod graphml;
pub mod json;
mod model;
mod places;
mod settings;
mod weights;
pub mod xml;

pub use document::{Body, Document};
pub use model::Network;
pub use weights::Weights;

use super::context::Context;
use super::error::Parsed;
use super::options::Format;

/// `None` if the format is not one of these. JSON that is nearly valid is repaired in `text`.
pub fn parse<'a>(
    format: Format,
    text: &'a mut String,
    context: &mut Context,
) -> Option<Parsed<Document<'a>>> {
    if let Some(repaired) = (format == Format::Json).then(|| json::repaired(text)).flatten() {
        *text = repaired;
    }
    Some(match format {
        Format::Json => json::parse(text, context),
        Format::Graphml => graphml::parse(text, context),
        Format::Gexf => gexf::parse(text, context),
        Format::Kml => places::parse_kml(text, context),
        Format::Gpx => places::parse_gpx(text, context),
        Format::Gml => gml::parse(text, context),
        Format::Dot => dot::parse(text, context),
        _ => return None,
    })
}

//! What a file says of its graph as a whole.

use indexmap::IndexMap;
use serde_json::Value;

use super::attributes::{Attribute, is_presentation};
use crate::graph::{Graph, Limits};

use crate::read::build::limits;
use crate::read::context::{AS_LIMITS, Context};
use crate::read::error::{ParseError, Parsed, quoted};
use crate::read::names::Lookup;
use crate::read::number::Number;
use crate::read::purpose::{Purpose, is_identifier, promises_limits, purpose_here};

const SIZES: [&str; 5] = ["n", "nodes", "vertices", "num_nodes", "num_vertices"];

#[derive(Default)]
pub struct Settings<'a>(pub Vec<Attribute<'a>>);

impl Settings<'_> {
    pub fn get(&self, name: &str) -> Option<&str> {
        self.0.iter().rfind(|(key, _)| key == name).map(|(_, value)| value.trim())
    }

    fn limit(&self, context: &Context) -> Option<&Attribute<'_>> {
        self.0.iter().rfind(|(name, value)| {
            purpose_here(name, context) == Some(Purpose::Limit)
                && (promises_limits(name, context) || value.contains(|c: char| c.is_ascii_digit()))
        })
    }

    /// The limit that is stated once for all vertices.
    pub fn common_limit(&self, context: &Context) -> Parsed<Option<Option<u32>>> {
        let stated = self.limit(context).filter(|(_, value)| !value.starts_with(['[', '{']));
        stated.map(|(_, value)| limits::parse(value)).transpose()
    }

    /// The limits for vertices that state none: one value, a JSON list in their order, or a JSON
    /// object by their labels.
    pub fn limits(&self, graph: &Graph, context: &mut Context) -> Parsed<Option<Limits>> {
        let Some((key, text)) = self.limit(context) else { return Ok(None) };
        let (name, count) = (quoted(key), graph.vertex_count());
        let parse = |value: &Value| limits::parse(value.to_string().trim_matches('"'));
        if let Ok(list) = serde_json::from_str::<Vec<Value>>(text) {
            let list = list.iter().map(parse).collect::<Parsed<_>>()?;
            return limits::in_order(&name, list, count).map(Some);
        }
        if let Ok(by_label) = serde_json::from_str::<IndexMap<String, Value>>(text) {
            let (lookup, mut stated) = (Lookup::new(graph.labels()), vec![None; count]);
            for (label, value) in &by_label {
                let unknown =
                    || format!("{} in {name} is not a vertex of the graph", quoted(label));
                let vertex = lookup.find(label).ok_or_else(|| ParseError::new(unknown()))?;
                stated[vertex] = Some(parse(value)?);
            }
            return Ok(Some(limits::with_gaps(stated, context)));
        }
        Ok(Some(limits::for_all(key, limits::parse(text)?, context)))
    }

    /// Reports a stated size that is not the graph's, and names the whole numbers that could have been
    /// meant as a limit. Our own exports state results.
    pub fn report_unused(&self, graph: &Graph, context: &mut Context) {
        if let Some(size) = SIZES.iter().find_map(|name| self.get(name)?.parse().ok()) {
            context.compare_count("vertices", size, graph.vertex_count());
        }
        let limit = self.limit(context).map(|(name, _)| name);
        let is_unused = |(name, value): &&Attribute| {
            let first = value.trim_start_matches('[').split([',', ']']).next().unwrap_or_default();
            Number::parse(first.trim()).and_then(Number::count).is_some()
                && Some(name) != limit
                && !is_identifier(name)
                && !is_presentation(name)
                && !SIZES.contains(&&**name)
                && !["m", "edges", "label", "name"].contains(&&**name)
        };
        let names: Vec<_> = self.0.iter().filter(is_unused).map(|(name, _)| name).collect();
        if self.get("format_version").is_none() {
            context.report_unused(&names, AS_LIMITS);
        }
    }

    /// Carries over what our own exports say of their weights.
    pub fn mark_provenance(&self, graph: &mut Graph) {
        graph.provenance.is_rounded |= self.get("rounded") == Some("true");
        graph.provenance.is_in_km |= self.get("unit") == Some("km");
    }
}

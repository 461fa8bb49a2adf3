//! GraphML. Nested graphs are flattened.

use std::borrow::Cow;

use foldhash::HashMap;

use super::attributes::{Record, take};
use super::document::Document;
use super::model::{GROUP, Network};
use super::settings::Settings;
use super::xml::{Element, hand_to, walk};
use crate::read::context::Context;
use crate::read::error::{ParseError, Parsed};

const OWNERS: [&str; 5] = ["key", "node", "edge", "graph", "port"];
/// A key's name is copied to each use of it.
const LONGEST_NAME: usize = 200;

#[derive(Default)]
struct GraphmlParser {
    network: Network<'static>,
    settings: Settings<'static>,
    /// The name of each key id.
    names: HashMap<String, String>,
    node_defaults: Option<Record>,
    edge_defaults: Option<Record>,
    has_graph: bool,
}

pub fn parse(text: &str, context: &mut Context) -> Parsed<Document<'static>> {
    let mut parser = GraphmlParser::default();
    // Keys belong before the graph, but some files have them after it.
    if text.rsplit_once("</graph>").is_some_and(|(_, after)| after.contains("<key")) {
        walk(text, context, |element, open| match element.name.as_str() {
            "key" | "default" => parser.close(element, open),
            _ => Ok(()),
        })?;
    }
    walk(text, context, |element, open| parser.close(element, open))?;
    let GraphmlParser { mut network, settings, .. } = parser;
    network.settle_groups(context)?;
    // Such as n0, or yEd's n1::n0 in a group.
    let is_generated = |id: &str| {
        id.split("::")
            .all(|part| part.strip_prefix('n').is_some_and(|number| number.parse::<u32>().is_ok()))
    };
    network.prefers_labels = network.ids.iter().all(is_generated);
    Ok(Document { settings, ..Document::new("GraphML", network) })
}

impl GraphmlParser {
    fn close(&mut self, mut element: Element, open: &mut [Element]) -> Parsed<()> {
        let (line, network) = (element.line, &mut self.network);
        let is_in_data = open.iter().any(|outer| outer.name == "data" || outer.name == "default");
        match element.name.as_str() {
            // The text that yEd shows on a node or an edge.
            "NodeLabel" | "EdgeLabel" => hand_to(open, &OWNERS, "label", element.text),
            _ if is_in_data => {}
            "hyperedge" => return Err(ParseError::at(line, "hyperedges are not supported")),
            "default" => hand_to(open, &["key"], "default", element.text),
            "data" => {
                let id = element.take("key").unwrap_or_default();
                let name = self.names.get(&*id).map_or(id, |name| name.clone().into());
                hand_to(open, &OWNERS, name, element.text);
            }
            // XGMML, as Cytoscape writes it, differs only in this.
            "att" => hand_to(
                open,
                &OWNERS,
                element.take("name").unwrap_or_default(),
                element.take("value").unwrap_or_default(),
            ),
            "key" => self.key(element),
            "node" => {
                element.attributes.append(&mut element.data);
                network.add_node_from(line, element.attributes, &["id"], self.node_defaults)?;
            }
            "edge" => {
                element.attributes.append(&mut element.data);
                network.add_edge_from(line, element.attributes, self.edge_defaults)?;
            }
            "graph" if open.len() > 1 => hand_to(open, &["node"], GROUP, "1"),
            "graph" if self.has_graph => {
                return Err(ParseError::at(line, "the file has more than one graph"));
            }
            "graph" => {
                self.has_graph = true;
                self.settings.0.append(&mut element.data);
            }
            // Home-made files write `<weight>5</weight>`.
            _ => hand_to(open, &["edge"], element.name, element.text),
        }
        Ok(())
    }

    fn key(&mut self, mut key: Element) {
        let id = key.take("id").unwrap_or_default();
        let name = key.take("attr.name").unwrap_or_else(|| id.clone());
        let name = &name[..name.floor_char_boundary(LONGEST_NAME)];
        self.names.insert(id.into(), name.into());
        let Some(value) = take(&mut key.data, &["default"]) else { return };
        let (owner, default) =
            (key.get("for").unwrap_or("all"), (Cow::from(name.to_owned()), value));
        for (kind, attributes, defaults) in [
            ("node", &mut self.network.node_attributes, &mut self.node_defaults),
            ("edge", &mut self.network.edge_attributes, &mut self.edge_defaults),
        ] {
            if owner == kind || owner == "all" {
                *defaults = Some(attributes.add(key.line, [default.clone()], *defaults));
            }
        }
        if owner == "graph" {
            self.settings.0.push(default);
        }
    }
}

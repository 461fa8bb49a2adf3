//! GEXF, as Gephi and NetworkX write it.

use foldhash::HashMap;

use super::attributes::{Record, take};
use super::document::Document;
use super::model::{GROUP, Network};
use super::xml::{Element, hand_to, walk};
use crate::read::context::Context;
use crate::read::error::Parsed;

const OWNERS: [&str; 2] = ["node", "edge"];

/// What the file declares for its nodes, or for its edges.
#[derive(Default)]
struct Class {
    /// The title of each attribute id.
    titles: HashMap<String, String>,
    defaults: Option<Record>,
}

pub fn parse(text: &str, context: &mut Context) -> Parsed<Document<'static>> {
    let mut network = Network::default();
    network.prefers_labels = true;
    let (mut nodes, mut edges) = (Class::default(), Class::default());
    walk(text, context, |mut element, open| {
        let line = element.line;
        let is_for_edges =
            |outer: &Element| outer.name == "edge" || outer.get("class") == Some("edge");
        let (class, attributes) = match open.iter().any(is_for_edges) {
            true => (&mut edges, &mut network.edge_attributes),
            false => (&mut nodes, &mut network.node_attributes),
        };
        match element.name.as_str() {
            "default" => hand_to(open, &["attribute"], "default", element.text),
            "attribute" => {
                let id = element.take("id").unwrap_or_default();
                let title: String = element.get("title").unwrap_or(&id).chars().take(200).collect();
                if let Some(value) = take(&mut element.data, &["default"]) {
                    class.defaults =
                        Some(attributes.add(line, [(title.clone().into(), value)], class.defaults));
                }
                class.titles.insert(id.into(), title);
            }
            "attvalue" => {
                let id = element.take("for").or_else(|| element.take("id")).unwrap_or_default();
                let title = class.titles.get(&*id).map_or(id, |title| title.clone().into());
                hand_to(open, &OWNERS, title, element.take("value").unwrap_or_default());
            }
            "position" => ["x", "y"].into_iter().for_each(|axis| {
                hand_to(open, &OWNERS, axis, element.take(axis).unwrap_or_default())
            }),
            "nodes" => hand_to(open, &["node"], GROUP, "1"),
            "node" => {
                element.attributes.retain(|(name, _)| name == "id" || name == "label");
                element.attributes.append(&mut element.data);
                network.add_node_from(line, element.attributes, &["id"], nodes.defaults)?;
            }
            "edge" => {
                // The times of a dynamic graph.
                element.attributes.retain(|(name, _)| name != "start" && name != "end");
                element.attributes.append(&mut element.data);
                network.add_edge_from(line, element.attributes, edges.defaults)?;
            }
            _ => {}
        }
        Ok(())
    })?;
    network.settle_groups(context)?;
    Ok(Document::new("GEXF", network))
}

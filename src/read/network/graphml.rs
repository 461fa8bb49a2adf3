//! GraphML. Nested graphs are flattened.

use std::borrow::Cow;

use foldhash::HashMap;
use quick_xml::escape::resolve_predefined_entity;
use quick_xml::events::{BytesStart, Event};
use quick_xml::{Reader, XmlVersion};

use super::{Attribute, Network, take, take_ends};
use crate::read::bounds::{MOST_NESTING, too_deep};
use crate::read::context::{Context, quoted};
use crate::read::error::{LineCounter, ParseError, Parsed};

pub const LAYOUT: &str = "GraphML";

#[derive(Clone, Copy, PartialEq, Eq)]
enum Tag {
    Key,
    Default,
    Node,
    Edge,
    Data,
    /// The text that yEd shows on a node or an edge.
    Label,
    Other,
}

/// An element that is still open.
struct Element {
    tag: Tag,
    line: usize,
    attributes: Vec<Attribute<'static>>,
    /// The values of its `data` children.
    data: Vec<Attribute<'static>>,
    text: String,
}

#[derive(Default)]
struct Parser {
    open: Vec<Element>,
    /// The name of each key id.
    names: HashMap<String, String>,
    node_defaults: Vec<Attribute<'static>>,
    edge_defaults: Vec<Attribute<'static>>,
    graphs: usize,
}

pub fn parse<'a>(text: &'a str, context: &Context) -> Parsed<Network<'a>> {
    let mut reader = Reader::from_str(text);
    reader.config_mut().expand_empty_elements = true;
    let mut lines = LineCounter::new(text.as_bytes());
    let (mut parser, mut network) = (Parser::default(), Network::new(LAYOUT));
    loop {
        let offset = reader.buffer_position() as usize;
        context.progress.reach(offset);
        let line = lines.line_at(offset);
        let invalid =
            |error: &dyn std::fmt::Display| ParseError::at(line, format!("not valid XML: {error}"));
        match reader.read_event().map_err(|error| invalid(&error))? {
            Event::Start(start) => parser.start(&start, line)?,
            Event::End(_) => parser.end(&mut network)?,
            Event::Text(text) => parser.add_text(&text),
            Event::CData(text) => parser.add_text(&text),
            Event::GeneralRef(name) => {
                match name.resolve_char_ref().map_err(|error| invalid(&error))? {
                    Some(c) => parser.add_text(c.encode_utf8(&mut [0; 4])),
                    None => parser.add_text(resolve_predefined_entity(&name).unwrap_or("\u{fffd}")),
                }
            }
            Event::Eof if parser.open.is_empty() => return Ok(network),
            Event::Eof => {
                return Err(ParseError::at(line, "the file ends before its elements are closed"));
            }
            _ => {}
        }
    }
}

impl Parser {
    fn start(&mut self, start: &BytesStart, line: usize) -> Parsed<()> {
        let name = start.local_name().into_inner();
        if self.open.is_empty() && !["graphml", "graph"].contains(&name) {
            return Err(ParseError::at(
                line,
                format!("this XML is not GraphML: it starts with {}", quoted(name)),
            ));
        }
        self.graphs += usize::from(name == "graph" && self.open.len() == 1);
        let is_in_data =
            self.open.iter().any(|element| matches!(element.tag, Tag::Data | Tag::Default));
        let tag = match name {
            _ if self.open.len() >= MOST_NESTING => return Err(too_deep(line)),
            _ if self.graphs > 1 => {
                return Err(ParseError::at(line, "the file has more than one graph"));
            }
            "NodeLabel" | "EdgeLabel" => Tag::Label,
            _ if is_in_data => Tag::Other,
            "hyperedge" => return Err(ParseError::at(line, "hyperedges are not supported")),
            "key" => Tag::Key,
            "default" => Tag::Default,
            "node" => Tag::Node,
            "edge" => Tag::Edge,
            "data" => Tag::Data,
            _ => Tag::Other,
        };
        let mut attributes = Vec::new();
        for attribute in start.attributes().filter(|_| !matches!(tag, Tag::Other | Tag::Label)) {
            let invalid = |error: &dyn std::fmt::Display| {
                ParseError::at(line, format!("not valid XML: {error}"))
            };
            let attribute = attribute.map_err(|error| invalid(&error))?;
            let value = attribute
                .normalized_value(XmlVersion::Implicit1_0)
                .map_err(|error| invalid(&error))?;
            attributes
                .push((attribute.key.into_inner().to_owned().into(), value.into_owned().into()));
        }
        self.open.push(Element { tag, line, attributes, data: Vec::new(), text: String::new() });
        Ok(())
    }

    fn add_text(&mut self, text: &str) {
        if let Some(element) =
            self.open.last_mut().filter(|e| matches!(e.tag, Tag::Data | Tag::Default | Tag::Label))
        {
            element.text.push_str(text);
        }
    }

    fn end(&mut self, network: &mut Network) -> Parsed<()> {
        let Some(Element { tag, line, mut attributes, mut data, text }) = self.open.pop() else {
            return Ok(());
        };
        match tag {
            Tag::Data => {
                let id = take(&mut attributes, &["key"]).unwrap_or_default();
                let name = self.names.get(&*id).map_or(id, |name| name.clone().into());
                self.give_to_owner(name, text);
            }
            Tag::Default | Tag::Label => self.give_to_owner("label".into(), text),
            Tag::Key => {
                let id = take(&mut attributes, &["id"]).unwrap_or_default();
                let name = take(&mut attributes, &["attr.name"]).unwrap_or_else(|| id.clone());
                let owner = take(&mut attributes, &["for"]).unwrap_or("all".into());
                for (kind, defaults) in
                    [("node", &mut self.node_defaults), ("edge", &mut self.edge_defaults)]
                {
                    if owner == kind || owner == "all" {
                        defaults
                            .extend(data.first().map(|(_, value)| (name.clone(), value.clone())));
                    }
                }
                self.names.insert(id.into(), name.into());
            }
            Tag::Node => {
                let id = take(&mut attributes, &["id"])
                    .ok_or_else(|| ParseError::at(line, "this node has no id"))?;
                attributes.append(&mut data);
                network.add_new_node(
                    &id,
                    line,
                    self.node_defaults.iter().cloned().chain(attributes),
                )?;
            }
            Tag::Edge => {
                let [source, target] = take_ends(&mut attributes, line)?;
                attributes.append(&mut data);
                network.add_edge(
                    [&source, &target],
                    line,
                    self.edge_defaults.iter().cloned().chain(attributes),
                );
            }
            Tag::Other => {}
        }
        Ok(())
    }

    fn give_to_owner(&mut self, name: Cow<'static, str>, value: String) {
        let owner = self
            .open
            .iter_mut()
            .rfind(|element| matches!(element.tag, Tag::Key | Tag::Node | Tag::Edge));
        if let Some(owner) = owner.filter(|_| !value.trim().is_empty()) {
            owner.data.push((name, value.into()));
        }
    }
}

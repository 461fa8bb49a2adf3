//! Walks an XML document, and hands over each element once it is complete.

use std::borrow::Cow;
use std::fmt::Display;

use foldhash::HashMap;
use quick_xml::escape::{resolve_predefined_entity, unescape};
use quick_xml::events::{BytesStart, Event};
use quick_xml::{Reader, XmlVersion};

use super::attributes::{Attribute, take};
use crate::read::bounds::{MOST_NESTING, too_deep};
use crate::read::context::Context;
use crate::read::error::{LineCounter, ParseError, Parsed, quoted};

/// A longer entity could make a small file huge.
const LONGEST_ENTITY: usize = 100;

pub struct Element {
    /// Like the attributes' names, it has no namespace prefix.
    pub name: String,
    pub line: usize,
    pub attributes: Vec<Attribute<'static>>,
    pub text: String,
    /// What its descendants have handed to it.
    pub data: Vec<Attribute<'static>>,
}

impl Element {
    pub fn take(&mut self, name: &str) -> Option<Cow<'static, str>> {
        take(&mut self.attributes, &[name])
    }

    pub fn get(&self, name: &str) -> Option<&str> {
        self.attributes.iter().find(|(key, _)| key == name).map(|(_, value)| &**value)
    }
}

/// Gives a value to the innermost open element with one of these names.
pub fn hand_to(
    open: &mut [Element],
    owners: &[&str],
    name: impl Into<Cow<'static, str>>,
    value: impl Into<Cow<'static, str>>,
) {
    let (owner, value) =
        (open.iter_mut().rfind(|element| owners.contains(&&*element.name)), value.into());
    if let Some(owner) = owner.filter(|_| !value.trim().is_empty()) {
        owner.data.push((name.into(), value));
    }
}

/// The name of the first element, if the text starts as XML does.
pub fn root_name(text: &str) -> Option<String> {
    let mut reader = Reader::from_str(text);
    loop {
        match reader.read_event().ok()? {
            Event::Start(start) | Event::Empty(start) => {
                return Some(start.local_name().into_inner().to_owned());
            }
            Event::Text(text) if !text.trim().is_empty() => return None,
            Event::Eof => return None,
            _ => {}
        }
    }
}

/// `close` gets each element, and those that are still open around it.
pub fn walk(
    text: &str,
    context: &Context,
    mut close: impl FnMut(Element, &mut [Element]) -> Parsed<()>,
) -> Parsed<()> {
    let mut reader = Reader::from_str(text);
    reader.config_mut().expand_empty_elements = true;
    let mut lines = LineCounter::new(text.as_bytes());
    let (mut open, mut entities) = (Vec::<Element>::new(), HashMap::default());
    loop {
        let offset = reader.buffer_position() as usize;
        context.progress.reach(offset);
        let line = lines.line_at(offset);
        let mut add_text = |text: &str| {
            if let Some(element) = open
                .last_mut()
                .filter(|element| !(element.text.is_empty() && text.trim().is_empty()))
            {
                element.text.push_str(text);
            }
        };
        match reader.read_event().map_err(|error| invalid(line, error))? {
            Event::Text(text) => add_text(&text),
            Event::CData(text) => add_text(&text),
            Event::GeneralRef(name) => match name
                .resolve_char_ref()
                .map_err(|error| invalid(line, error))?
            {
                Some(c) => add_text(c.encode_utf8(&mut [0; 4])),
                None => add_text(resolve(&entities, &name).ok_or_else(|| {
                    ParseError::at(
                        line,
                        format!("the entity {} is not declared as short plain text", quoted(&name)),
                    )
                })?),
            },
            Event::DocType(declaration) => entities = declared_entities(&declaration),
            Event::Start(_) if open.len() >= MOST_NESTING => return Err(too_deep(line)),
            Event::Start(start) => open.push(element(&start, line, &entities)?),
            Event::End(_) => open.pop().map_or(Ok(()), |element| close(element, &mut open))?,
            Event::Eof if open.is_empty() => return Ok(()),
            Event::Eof => {
                return Err(ParseError::at(line, "the file ends before its elements are closed"));
            }
            _ => {}
        }
    }
}

fn invalid(line: usize, error: impl Display) -> ParseError {
    ParseError::at(line, format!("not valid XML: {error}"))
}

fn resolve<'e>(entities: &'e HashMap<String, String>, name: &str) -> Option<&'e str> {
    entities.get(name).map(String::as_str).or_else(|| resolve_predefined_entity(name))
}

/// Those such as `<!ENTITY oe "&#246;">`. None may lean on another, or on a file.
fn declared_entities(declaration: &str) -> HashMap<String, String> {
    let entity = |text: &str| {
        let (name, rest) = text.trim_start().split_once(char::is_whitespace)?;
        let quote = rest.trim_start().chars().next().filter(|c| ['"', '\''].contains(c))?;
        let value = unescape(rest.split(quote).nth(1)?).ok()?;
        (value.len() <= LONGEST_ENTITY).then(|| (name.to_owned(), value.into_owned()))
    };
    declaration.split("<!ENTITY").skip(1).filter_map(entity).collect()
}

fn element(start: &BytesStart, line: usize, entities: &HashMap<String, String>) -> Parsed<Element> {
    let mut attributes = Vec::new();
    for attribute in start.attributes().with_checks(false) {
        let attribute = attribute.map_err(|error| invalid(line, error))?;
        let value = attribute
            .normalized_value_with(XmlVersion::Implicit1_0, 1, |name| resolve(entities, name));
        let name = attribute.key.local_name().into_inner().to_owned();
        attributes
            .push((name.into(), value.map_err(|error| invalid(line, error))?.into_owned().into()));
    }
    let name = start.local_name().into_inner().to_owned();
    Ok(Element { name, line, attributes, text: String::new(), data: Vec::new() })
}

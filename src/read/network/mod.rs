//! The formats in which nodes and edges carry named attributes, and the model they share.

pub mod dot;
mod dot_lexer;
mod gml;
mod graphml;
mod json;

use std::borrow::Cow;
use std::ops::Range;

use super::context::{Context, Reading, quoted};
use super::edge_set::EdgeSet;
use super::error::{ParseError, Parsed};
use super::names::{self, Names, natural_order};
use super::number::{Number, marks_no_edge};
use super::roles::{Candidate, Role, choose_weight, role};
use super::{Format, bounds, limits};
use crate::graph::{Labels, Limits};
use crate::present::counted;

/// Numbers that say how to draw an edge, or which one it is, and are no weights.
const NOT_WEIGHTS: &str = "id key index edgeid penwidth fontsize arrowsize width minlen labeldistance \
     labelangle labelfontsize size thickness color colour r g b opacity type directed";

pub type Attribute<'a> = (Cow<'a, str>, Cow<'a, str>);

/// A node or an edge.
#[derive(Clone, Default)]
struct Item {
    line: usize,
    /// A stretch of the network's attributes. Of two with one name, the later counts.
    attributes: Range<usize>,
}

#[derive(Default)]
pub struct Network<'a> {
    layout: &'static str,
    ids: Names,
    /// By id number; `None` for a node that only edges mention.
    nodes: Vec<Option<Item>>,
    /// The id numbers of the declared nodes, in the file's order.
    declared: Vec<u32>,
    edges: Vec<([u32; 2], Item)>,
    keys: Names,
    attributes: Vec<(u32, Cow<'a, str>)>,
    /// Whether ids only link edges to nodes, whose names are in an attribute.
    prefers_labels: bool,
    /// Whether an edge may bring in a node, so that this needs no notice.
    has_implicit_nodes: bool,
}

/// An edge as its file states it.
pub struct StatedEdge<'n> {
    pub line: usize,
    pub ends: [u32; 2],
    pub weight: Option<&'n str>,
}

impl<'a> Network<'a> {
    /// `None` if the format is not one of these.
    pub fn parse(format: Format, text: &'a str, context: &Context) -> Option<Parsed<Self>> {
        Some(match format {
            Format::Json => json::parse(text, context),
            Format::Graphml => graphml::parse(text, context),
            Format::Gml => gml::parse(text, context),
            Format::Dot => dot::parse(text, context),
            _ => return None,
        })
    }

    fn new(layout: &'static str) -> Self {
        Self { layout, ..Self::default() }
    }

    fn number(&mut self, id: &str) -> u32 {
        let number = self.ids.number(id);
        self.nodes.resize(self.ids.len(), None);
        number
    }

    fn item(&mut self, line: usize, attributes: impl IntoIterator<Item = Attribute<'a>>) -> Item {
        let start = self.attributes.len();
        let numbered = attributes.into_iter().map(|(key, value)| (self.keys.number(&key), value));
        self.attributes.extend(numbered);
        Item { line, attributes: start..self.attributes.len() }
    }

    /// Declares a node. One that is declared again keeps its place and gains the attributes.
    fn add_node(
        &mut self,
        id: &str,
        line: usize,
        attributes: impl IntoIterator<Item = Attribute<'a>>,
    ) -> u32 {
        let number = self.number(id);
        let mut item = self.item(line, attributes);
        match self.nodes[number as usize].clone() {
            None => self.declared.push(number),
            Some(earlier) if item.attributes.is_empty() => item = earlier,
            Some(earlier) => {
                for index in earlier.attributes {
                    let (key, value) = self.attributes[index].clone();
                    if self.get(&item, key).is_none() {
                        self.attributes.push((key, value));
                        item.attributes.end += 1;
                    }
                }
            }
        }
        self.nodes[number as usize] = Some(item);
        number
    }

    /// Declares a node in a format that allows each id once.
    fn add_new_node(
        &mut self,
        id: &str,
        line: usize,
        attributes: impl IntoIterator<Item = Attribute<'a>>,
    ) -> Parsed<()> {
        let before = self.declared.len();
        self.add_node(id, line, attributes);
        if self.declared.len() == before {
            return Err(ParseError::at(line, format!("two nodes have the id {}", quoted(id))));
        }
        Ok(())
    }

    fn add_edge(
        &mut self,
        ends: [&str; 2],
        line: usize,
        attributes: impl IntoIterator<Item = Attribute<'a>>,
    ) {
        let (ends, item) = (ends.map(|id| self.number(id)), self.item(line, attributes));
        self.edges.push((ends, item));
    }

    fn get(&self, item: &Item, key: u32) -> Option<&str> {
        let found = self.attributes[item.attributes.clone()].iter().rfind(|(own, _)| *own == key);
        found.map(|(_, value)| value.trim())
    }

    /// The value of some attribute for each node, by id number, if any node has it.
    fn node_values(&self, is_wanted: impl Fn(&str) -> bool) -> Option<Vec<Option<&str>>> {
        let keys = (0..).zip(self.keys.iter()).filter(|(_, name)| is_wanted(name));
        let values =
            |key| self.nodes.iter().map(|node| self.get(node.as_ref()?, key)).collect::<Vec<_>>();
        keys.map(|(key, _)| values(key)).find(|values| values.iter().any(Option::is_some))
    }

    /// Each node's label, by id number.
    pub fn labels(&self) -> Vec<&str> {
        let is_generated =
            |id: &str| id.strip_prefix('n').is_some_and(|number| number.parse::<u32>().is_ok());
        let labels = |key: &str| {
            let labels: Vec<_> = self
                .node_values(|name| name.eq_ignore_ascii_case(key))?
                .into_iter()
                .collect::<Option<_>>()?;
            let distinct: foldhash::HashSet<_> =
                labels.iter().filter(|label| !label.is_empty()).collect();
            (distinct.len() == labels.len()).then_some(labels)
        };
        let prefers_labels = self.prefers_labels
            || (self.layout == graphml::LAYOUT && self.ids.iter().all(is_generated));
        let labels = prefers_labels.then(|| labels("label").or_else(|| labels("name")));
        labels.flatten().unwrap_or_else(|| self.ids.iter().collect())
    }

    pub fn edges(&self, context: &mut Context) -> Parsed<impl Iterator<Item = StatedEdge<'_>>> {
        // For each key, how many edges have it, and how many of those have a number in it.
        let mut tallies = vec![(0, 0); self.keys.len()];
        for (_, edge) in &self.edges {
            for (key, value) in &self.attributes[edge.attributes.clone()] {
                let (all, numeric) = &mut tallies[*key as usize];
                *all += usize::from(!value.is_empty());
                *numeric += usize::from(parse_weight(value).is_some());
            }
        }
        let keys: Vec<u32> =
            (0..).zip(&tallies).filter(|(_, tally)| tally.0 > 0).map(|(key, _)| key).collect();
        let candidate = |&key: &u32| {
            let (name, (all, numeric)) = (self.keys.get(key), tallies[key as usize]);
            let is_styling =
                NOT_WEIGHTS.split_whitespace().any(|other| name.eq_ignore_ascii_case(other));
            Candidate { name, is_plausible: 2 * numeric > all && !is_styling }
        };
        let candidates: Vec<_> = keys.iter().map(candidate).collect();
        let key = if self.edges.is_empty() {
            None
        } else {
            choose_weight(&candidates, context)?.map(|index| keys[index])
        };
        Ok(self.edges.iter().map(move |(ends, edge)| {
            let weight = key.and_then(|key| self.get(edge, key)).filter(|text| !text.is_empty());
            StatedEdge { line: edge.line, ends: *ends, weight }
        }))
    }

    pub fn read(self, context: &mut Context) -> Parsed<Reading> {
        bounds::vertex_count(self.ids.len() as u64)?;
        let order = self.vertex_order(context);
        let mut places = vec![0; order.len()];
        (0..).zip(&order).for_each(|(place, &number)| places[number] = place);

        let mut edges = EdgeSet::with_capacity(self.edges.len());
        let (mut unweighted, mut marked) = (0, 0);
        for edge in self.edges(context)? {
            let weight = match edge.weight {
                Some(text) if marks_no_edge(text) => {
                    marked += 1;
                    continue;
                }
                Some(text) => need_weight(text, edge.line)?,
                None => {
                    unweighted += 1;
                    Number::ONE
                }
            };
            edges.push(edge.ends.map(|end| places[end as usize]), weight, || edge.line);
        }
        context.report_unweighted(unweighted, self.edges.len());
        context.report_marked(marked);
        let labels = self.labels();
        let labels: Labels =
            names::labels(order.iter().map(|&number| labels[number].into()).collect());
        let reading = Reading::new(edges.into_graph(labels, context)?, self.layout);
        let positions = self.positions().unwrap_or_default();
        let positions = order.iter().map(|&number| positions.get(number).copied().flatten());
        Ok(reading.with_limits(self.limits(&order, context)?).with_positions(positions))
    }

    /// Declared nodes come first, and then the others in natural order.
    fn vertex_order(&self, context: &mut Context) -> Vec<usize> {
        let mut others: Vec<_> =
            (0..self.ids.len()).filter(|&number| self.nodes[number].is_none()).collect();
        let id = |number: usize| self.ids.get(number as u32);
        others.sort_unstable_by(|&a, &b| natural_order(id(a), id(b)));
        if let Some(&first) =
            others.first().filter(|_| !self.has_implicit_nodes && !self.declared.is_empty())
        {
            let (nodes, example) = (counted(others.len(), "undeclared node"), quoted(id(first)));
            context.notice(format!("{nodes} added for the edges, such as {example}"));
        }
        self.declared.iter().map(|&number| number as usize).chain(others).collect()
    }

    fn limits(&self, order: &[usize], context: &mut Context) -> Parsed<Option<Limits>> {
        let Some(values) = self.node_values(|name| role(name) == Some(Role::Limit)) else {
            return Ok(None);
        };
        let limit = |&number: &usize| {
            let line = self.nodes[number].as_ref().map_or(1, |node| node.line);
            values[number].map(limits::parse).transpose().map_err(|problem| problem.on(line))
        };
        Ok(Some(limits::with_gaps(order.iter().map(limit).collect::<Parsed<_>>()?, context)))
    }

    /// By id number, from two attributes or from one such as `pos="3,4"`.
    fn positions(&self) -> Option<Vec<Option<[f64; 2]>>> {
        let point = |x: Option<&str>, y: Option<&str>| {
            Some([x?.trim().parse().ok()?, y?.trim().parse().ok()?])
        };
        let from_axes = |axes: [Role; 2]| {
            let [x, y] = axes.map(|axis| self.node_values(|name| role(name) == Some(axis)));
            Some(x?.into_iter().zip(y?).map(|(x, y)| point(x, y)).collect())
        };
        let from_pairs = || {
            let pair = |text: Option<&str>| {
                let mut parts = text?.trim_matches(['[', ']', '(', ')', '!']).split(',');
                point(parts.next(), parts.next())
            };
            Some(self.node_values(|name| name == "pos")?.into_iter().map(pair).collect())
        };
        from_axes([Role::Longitude, Role::Latitude])
            .or_else(|| from_axes([Role::X, Role::Y]))
            .or_else(from_pairs)
    }
}

fn parse_weight(text: &str) -> Option<Number> {
    ['.', ','].into_iter().find_map(|mark| Number::parse_typed(text.trim(), mark))
}

pub fn need_weight(text: &str, line: usize) -> Parsed<Number> {
    parse_weight(text)
        .ok_or_else(|| ParseError::at(line, format!("{} is not a weight", quoted(text))))
}

/// Takes the first of the attributes that has one of these names, in their order.
fn take<'a>(attributes: &mut Vec<Attribute<'a>>, names: &[&str]) -> Option<Cow<'a, str>> {
    let index = names
        .iter()
        .find_map(|name| attributes.iter().position(|(key, _)| key.eq_ignore_ascii_case(name)))?;
    Some(attributes.remove(index).1)
}

/// Takes an edge's ends out of its attributes.
fn take_ends<'a>(attributes: &mut Vec<Attribute<'a>>, line: usize) -> Parsed<[Cow<'a, str>; 2]> {
    let source = take(attributes, &["source", "from", "src", "u", "start", "node1"]);
    let target =
        take(attributes, &["target", "to", "dst", "dest", "destination", "v", "end", "node2"]);
    source
        .zip(target)
        .map(Into::into)
        .ok_or_else(|| ParseError::at(line, "this edge lacks a source or a target"))
}

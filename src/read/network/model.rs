//! Nodes and edges as a file states them, and the instance that they make.

use std::borrow::Cow;

use foldhash::HashSet;

use super::attributes::{Attribute, Attributes, Record, is_presentation, take};
use super::weights::Weights;
use crate::graph::{Limits, Vertex};
use crate::present::counted;
use crate::read::bounds;
use crate::read::build::{EdgeSet, Instance, chosen_pairs, limits};
use crate::read::context::{AS_LIMITS, Context};
use crate::read::error::{ParseError, Parsed, quoted};
use crate::read::names::{self, Names};

use crate::read::number::Number;
use crate::read::purpose::{
    AXES, Purpose, exact_purpose, is_identifier, promises_limits, purpose, purpose_here,
};

pub const GROUP: &str = "isGroup";

#[derive(Default)]
pub struct Network<'a> {
    pub ids: Names,
    /// By id number.
    nodes: Vec<Node>,
    /// The id numbers of the declared nodes, in the file's order.
    declared: Vec<u32>,
    /// Nodes that hold others. They are vertices only if an edge has them.
    groups: Vec<(String, Record)>,
    pub edges: Vec<([u32; 2], Record)>,
    pub node_attributes: Attributes<'a>,
    pub edge_attributes: Attributes<'a>,
    /// Whether ids only link edges to nodes, whose names are in an attribute.
    pub prefers_labels: bool,
    /// Whether an edge may bring in a node, so that this needs no notice.
    pub has_implicit_nodes: bool,
}

#[derive(Clone, Copy, Default)]
struct Node {
    record: Option<Record>,
    is_declared: bool,
}

impl<'a> Network<'a> {
    /// The id's number. A new node gets the `defaults`.
    pub fn mention(&mut self, id: &str, defaults: Option<Record>) -> u32 {
        let number = self.ids.number(id);
        self.nodes.resize(self.ids.len(), Node { record: defaults, is_declared: false });
        number
    }

    /// Gives a node the record's own attributes. One that is declared again keeps its position.
    pub fn declare(&mut self, number: u32, record: Record) {
        let node = &mut self.nodes[number as usize];
        node.record = Some(
            node.record
                .map_or(record, |earlier| self.node_attributes.overlay(record, Some(earlier))),
        );
        if !std::mem::replace(&mut node.is_declared, true) {
            self.declared.push(number);
        }
    }

    /// Declares a node in a format that allows each id once.
    pub fn add_node(&mut self, id: &str, record: Record) -> Parsed<()> {
        let number = self.mention(id, None);
        if self.nodes[number as usize].is_declared {
            return Err(ParseError::at(
                self.node_attributes.line(record),
                format!("two nodes have the id {}", quoted(id)),
            ));
        }
        self.declare(number, record);
        Ok(())
    }

    /// As [`Self::add_node`] in a format where a node may hold others, which it says by [`GROUP`].
    pub fn add_node_from(
        &mut self,
        line: usize,
        mut attributes: Vec<Attribute<'a>>,
        ids: &[&str],
        defaults: Option<Record>,
    ) -> Parsed<()> {
        let id = take(&mut attributes, ids)
            .ok_or_else(|| ParseError::at(line, "this node has no id"))?;
        let is_group = take(&mut attributes, &[GROUP]).is_some_and(|value| value == "1");
        let record = self.node_attributes.add(line, attributes, defaults);
        if !is_group {
            return self.add_node(&id, record);
        }
        self.groups.push((id.into(), record));
        Ok(())
    }

    /// To be called after the last edge.
    pub fn settle_groups(&mut self, context: &mut Context) -> Parsed<()> {
        let groups = std::mem::take(&mut self.groups);
        let (linked, others): (Vec<_>, Vec<_>) =
            groups.into_iter().partition(|(id, _)| self.ids.find(id).is_some());
        if !others.is_empty() {
            context.notice(format!(
                "{} of nodes not taken as a vertex",
                counted(others.len(), "group")
            ));
        }
        linked.into_iter().try_for_each(|(id, record)| self.add_node(&id, record))
    }

    /// Adds an edge whose ends are among its attributes.
    pub fn add_edge_from(
        &mut self,
        line: usize,
        mut attributes: Vec<Attribute<'a>>,
        defaults: Option<Record>,
    ) -> Parsed<()> {
        let ends = take_ends(&mut attributes).ok_or_else(|| lacks_ends(line))?;
        let ends = ends.map(|id| self.mention(&id, None));
        let record = self.edge_attributes.add(line, attributes, defaults);
        self.edges.push((ends, record));
        Ok(())
    }

    /// One attribute's value for each node, by id number.
    pub fn node_values(&self, name: &str) -> Vec<Option<&str>> {
        let values = self.node_attributes.values(name);
        self.nodes.iter().map(|node| values.of(node.record?)).collect()
    }

    pub fn node_line(&self, number: usize) -> usize {
        self.nodes[number].record.map_or(1, |record| self.node_attributes.line(record))
    }

    /// Each node's label, by id number.
    pub fn labels(&self) -> Vec<&str> {
        let summaries = self.node_attributes.summaries();
        let labels = |wanted: &str| {
            let name =
                summaries.iter().find(|summary| summary.name.eq_ignore_ascii_case(wanted))?.name;
            let mut seen = HashSet::default();
            let new = |label: Option<_>| {
                label.filter(|&label: &&str| !label.is_empty() && seen.insert(label))
            };
            self.node_values(name).into_iter().map(new).collect::<Option<Vec<_>>>()
        };
        let labels = self.prefers_labels.then(|| labels("label").or_else(|| labels("name")));
        labels.flatten().unwrap_or_else(|| self.ids.iter().collect())
    }

    /// `default_limit` is for the nodes that state none.
    pub fn read(
        &self,
        layout: &str,
        default_limit: Option<Option<u32>>,
        context: &mut Context,
    ) -> Parsed<Instance> {
        bounds::vertex_count(self.ids.len() as u64)?;
        let order = self.vertex_order(context);
        let mut vertices = vec![0; order.len()];
        (0..).zip(&order).for_each(|(vertex, &number)| vertices[number] = vertex);

        let mut weights = Weights::of(&self.edge_attributes, self.edges.len(), context)?;
        let mut edges = EdgeSet::with_capacity(self.edges.len());
        let (mut unweighted, mut marked) = (0, 0);
        for &(ends, record) in &self.edges {
            let stated = weights.get(record)?;
            unweighted += usize::from(stated.is_none());
            match stated.unwrap_or(Some(Number::ONE)) {
                Some(weight) => edges.push(ends.map(|end| vertices[end as usize]), weight, || {
                    self.edge_attributes.line(record)
                }),
                None => marked += 1,
            }
        }
        context.report_unweighted(unweighted, self.edges.len());
        context.report_marked(marked);
        let labels = self.labels();
        let labels = names::labels(order.iter().map(|&number| labels[number].into()).collect());
        let mut instance = Instance::new(edges.into_graph(labels, context)?, layout);
        let summaries = self.edge_attributes.summaries();
        for purpose in [Purpose::Required, Purpose::Forbidden] {
            let mut names = summaries.iter().map(|summary| summary.name);
            let Some(name) = names.find(|name| exact_purpose(name) == Some(purpose)) else {
                continue;
            };
            let values = self.edge_attributes.values(name);
            let answers = self.edges.iter().map(|&(ends, record)| {
                let (text, pair) = (
                    values.of(record).unwrap_or_default(),
                    ends.map(|end| Vertex(vertices[end as usize])),
                );
                (text.into(), self.edge_attributes.line(record), Some(pair))
            });
            instance.constrain(purpose, chosen_pairs(name, answers, &instance.graph, context)?);
        }
        instance.limits = self.limits(&order, default_limit, context)?;
        Ok(self.positioned(instance, &order))
    }

    /// Declared nodes come first, and then the others in natural order.
    fn vertex_order(&self, context: &mut Context) -> Vec<usize> {
        let mut others: Vec<_> =
            (0..self.ids.len()).filter(|&number| !self.nodes[number].is_declared).collect();
        let id = |number: usize| self.ids.get(number as u32);
        names::sort_naturally(&mut others, id);
        if let Some(&first) =
            others.first().filter(|_| !self.has_implicit_nodes && !self.declared.is_empty())
        {
            let (nodes, example) = (counted(others.len(), "undeclared node"), quoted(id(first)));
            context.notice(format!("{nodes} added for the edges, such as {example}"));
        }
        self.declared.iter().map(|&number| number as usize).chain(others).collect()
    }

    /// The limits of the nodes in this order. Their other numbers are reported as unused.
    pub fn limits(
        &self,
        order: &[usize],
        default: Option<Option<u32>>,
        context: &mut Context,
    ) -> Parsed<Option<Limits>> {
        let summaries = self.node_attributes.summaries();
        let limit = summaries.iter().find(|summary| {
            purpose_here(summary.name, context) == Some(Purpose::Limit)
                && (summary.is_numeric || promises_limits(summary.name, context))
        });
        let limit = limit.map(|summary| summary.name);
        let is_unused = |name: &&str| {
            let is_placed = *name == "pos"
                || purpose(name).is_some_and(|own| own == Purpose::Name || AXES.contains(&own));
            // Beside a limit, the degree is that of a tree.
            let is_result = limit.is_some() && *name == "degree";
            Some(*name) != limit
                && !is_placed
                && !is_result
                && !is_identifier(name)
                && !is_presentation(name)
        };
        let numeric =
            summaries.iter().filter(|summary| summary.is_numeric).map(|summary| summary.name);
        context.report_unused(&numeric.filter(is_unused).collect::<Vec<_>>(), AS_LIMITS);
        let Some(values) = limit.map(|name| self.node_values(name)) else { return Ok(None) };
        let limit = |&number: &usize| {
            let own = values[number].map(limits::parse).transpose();
            own.map(|own| own.or(default)).map_err(|error| error.on(self.node_line(number)))
        };
        Ok(Some(limits::with_gaps(order.iter().map(limit).collect::<Parsed<_>>()?, context)))
    }

    /// Adds positions from two attributes, or from one such as `pos="3,4"`.
    pub fn positioned(&self, instance: Instance, order: &[usize]) -> Instance {
        let summaries = self.node_attributes.summaries();
        let named = |wanted| {
            let names = summaries
                .iter()
                .map(|summary| summary.name)
                .filter(|name| purpose(name) == Some(wanted));
            names
                .min_by_key(|name| exact_purpose(name).is_none())
                .map(|name| self.node_values(name))
        };
        // A long default would be parsed again for each node.
        let float = |text: Option<&str>| text.filter(|text| text.len() < 100)?.trim().parse().ok();
        let point = |x: Option<&str>, y: Option<&str>| Some([float(x)?, float(y)?]);
        let axes = |x, y| {
            named(x)
                .zip(named(y))
                .map(|(x, y)| order.iter().map(move |&number| point(x[number], y[number])))
        };
        if let Some(positions) = axes(Purpose::Longitude, Purpose::Latitude) {
            return instance.with_positions(positions).on_globe();
        }
        if let Some(positions) = axes(Purpose::X, Purpose::Y) {
            return instance.with_positions(positions);
        }
        let pairs = self.node_values("pos");
        instance.with_positions(order.iter().map(|&number| {
            let mut parts = pairs[number]
                .filter(|text| text.len() < 200)?
                .trim_matches(['[', ']', '(', ')', '!'])
                .split(',');
            point(parts.next(), parts.next())
        }))
    }
}

/// Takes an edge's ends out of its attributes, if it has both.
pub fn take_ends<T>(attributes: &mut Vec<(Cow<str>, T)>) -> Option<[T; 2]> {
    const NAMES: [[&str; 2]; 3] = [["source", "target"], ["from", "to"], ["parent", "child"]];
    let has = |name: &str| attributes.iter().any(|(key, _)| key == name);
    if let Some(names) = NAMES.into_iter().find(|names| names.iter().all(|name| has(name))) {
        return take(attributes, &names[..1]).zip(take(attributes, &names[1..])).map(Into::into);
    }
    let find = |wanted| attributes.iter().position(|(key, _)| exact_purpose(key) == Some(wanted));
    let (source, target) = (find(Purpose::Source)?, find(Purpose::Target)?);
    let source_value = attributes.remove(source).1;
    Some([source_value, attributes.remove(target - usize::from(target > source)).1])
}

pub fn lacks_ends(line: usize) -> ParseError {
    ParseError::at(line, "this edge lacks a source or a target")
}

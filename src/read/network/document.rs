//! What a structured file turns out to hold, and the instance that it makes.

use super::model::Network;
use super::settings::Settings;
use crate::graph::Labels;
use crate::read::bounds;
use crate::read::build::{Grid, Instance, Shape};
use crate::read::context::Context;
use crate::read::error::Parsed;
use crate::read::extract;
use crate::read::names::distinct_labels;
use crate::read::options::Format;
use crate::read::table::Table;

pub enum Body<'a> {
    Network(Box<Network<'a>>),
    /// With its layout, where the file's structure shows it.
    Table(Table, Option<Format>),
    /// A square of weights, with a name for each row or with none, and what else is said of each.
    Matrix(Table, Vec<String>, Option<Box<Network<'a>>>),
    Built(Box<Instance>),
}

impl<'a> From<Network<'a>> for Body<'a> {
    fn from(network: Network<'a>) -> Self {
        Self::Network(Box::new(network))
    }
}

pub struct Document<'a> {
    /// Such as "GraphML".
    pub kind: &'static str,
    pub body: Body<'a>,
    pub settings: Settings<'a>,
}

impl<'a> Document<'a> {
    pub fn new(kind: &'static str, body: impl Into<Body<'a>>) -> Self {
        Self { kind, body: body.into(), settings: Settings::default() }
    }

    pub fn read(self, context: &mut Context) -> Parsed<Instance> {
        let Self { kind, body, settings } = self;
        let mut instance =
            match body {
                Body::Built(instance) => *instance,
                Body::Network(network) => {
                    network.read(kind, settings.common_limit(context)?, context)?
                }
                Body::Table(table, format) => {
                    let instance = extract::read(format, &table, context)?;
                    Instance { layout: format!("{kind} {}", instance.layout), ..instance }
                }
                Body::Matrix(table, names, nodes) => {
                    let size = bounds::vertex_count(table.rows().len() as u64)?;
                    let labels = match names.len() {
                        0 => Labels::one_to(size),
                        _ => distinct_labels(names.into_iter().map(Into::into), context),
                    };
                    let grid = Grid::new(Shape::Full, table.rows().iter().collect());
                    let instance = Instance {
                        layout: format!("{kind} matrix"),
                        ..grid.into_instance(labels, None, context)?
                    };
                    let order = Vec::from_iter(0..size);
                    match nodes {
                        Some(nodes) => nodes.positioned(instance, &order).with_limits(
                            nodes.limits(&order, settings.common_limit(context)?, context)?,
                        ),
                        None => instance,
                    }
                }
            };
        if instance.limits.is_none() {
            instance.limits = settings.limits(&instance.graph, context)?;
        }
        settings.report_unused(&instance.graph, context);
        settings.mark_provenance(&mut instance.graph);
        Ok(instance)
    }
}

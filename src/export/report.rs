//! What there is to export.

use crate::graph::{Edge, Graph, Limits};
use crate::trace::{Summary, Timeline};

/// Some edges of a graph, and what they are.
#[derive(Clone, Copy)]
pub struct Report<'a> {
    pub graph: &'a Graph,
    pub limits: &'a Limits,
    /// The name of the graph's file.
    pub name: &'a str,
    pub tree: &'a [Edge],
    pub origin: Origin<'a>,
    /// The run: its steps for a worked solution, and its bound to judge a tree that is not final.
    pub timeline: Option<&'a Timeline>,
}

#[derive(Clone, Copy, Debug)]
pub enum Origin<'a> {
    /// The result of a run, which has no edges if no tree was found.
    Final(&'a Summary),
    /// M at this position of the timeline: perhaps a forest, or partway through a swap.
    Step(usize),
    /// What the user made, which may be anything.
    Own,
}

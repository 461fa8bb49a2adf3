//! What a solver did, as plain data.

use std::sync::Arc;

use super::proof::ProofStep;
use super::summary::{BoundSource, Mst, Stage, Summary};
use crate::graph::{Edge, Vertex, Weight};

/// Kruskal's pass down the table: one step for each verdict, at a byte apiece.
#[derive(Clone, Debug, Default)]
pub struct Scan {
    /// The edges that go into M before the pass, a step each. Their rows' verdicts are ignored.
    pub required: Vec<Edge>,
    /// The edge table. For a large point set it holds only the edges examined.
    pub rows: Arc<Vec<Edge>>,
    /// The verdicts on the first rows. The rows after them stay in E.
    pub verdicts: Vec<Verdict>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Verdict {
    /// To M.
    Kept,
    /// To C: the edge's end `u` is full.
    FullU,
    FullV,
    FullBoth,
    /// To C: it would close a cycle.
    Cycle,
}

/// One step after Kruskal's pass. An edge that leaves M goes to C.
///
/// Edges go `Out` and `In` until a `Swapped`, `Joined` or `Failed` closes the group.
#[derive(Clone, Debug)]
pub enum Step {
    /// Improve or Prove: the exchange that the next steps will make, in their order.
    Aim(Box<Exchange>),
    Out(Edge, OutReason),
    In(Edge, InReason),
    /// Many edges at once, where a graph is too large to show them singly. `Swapped` follows.
    Batch(Box<Exchange>),
    /// The exchange is kept: M is a tree within the limits, and lighter than the last such tree
    /// if there was one.
    Swapped(SwapKind, Box<Exchange>),
    /// Two parts of the forest were joined, perhaps by cutting a third loose; `parts` are left.
    Joined {
        exchange: Box<Exchange>,
        parts: usize,
    },
    /// The attempt is given up, and this step undoes its exchange (which may be empty).
    Failed(Failure, Box<Exchange>),
    /// A higher lower bound: no tree within the limits weighs less.
    Bound(Weight, BoundSource),
    Proof(ProofStep),
    /// Always the last step.
    Finished(Box<Summary>),
}

/// The edges that went out of M and into it, each in the order it happened.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Exchange {
    pub removed: Vec<Edge>,
    pub added: Vec<Edge>,
}

impl Exchange {
    /// The weight taken out less the weight put in.
    pub fn saving(&self) -> Weight {
        crate::graph::total_weight(&self.removed) - crate::graph::total_weight(&self.added)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum OutReason {
    /// Joining: the edge just added put this vertex over its limit, and this is its heaviest edge
    /// that joining did not add.
    MakeRoom(Vertex),
    /// The paper's k-opt starts with the heaviest edge of M. `cut_off` is its end in the smaller
    /// part, which has `size` vertices.
    Heaviest { cut_off: Vertex, size: usize },
    /// The heavier of the two cycle edges beside the edge just added; `other` is the lighter.
    BesideCycle { other: Edge },
    /// The heaviest edge, other than the two just added, that touches each vertex over its limit.
    OverLimit(Vertex, Option<Vertex>),
    /// Improve or Prove: one edge of a longer exchange. `relieves` was over its limit.
    Exchange { relieves: Option<Vertex> },
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum InReason {
    /// Joining: the cheapest edge between two parts with room at both ends.
    JoinWithRoom,
    /// Joining: none has room at both ends, so the cheapest with room at one. This end is full.
    JoinAtFull(Vertex),
    /// 1-opt: the cheapest link that has room at both ends and is lighter than the dropped edge.
    LighterLink,
    /// No such link, so the cheapest edge of C within one part, whatever the degrees.
    WithinPart,
    /// 2-opt: the cheapest link that now gives a tree within all limits.
    LinkWithinLimits,
    /// No such link, so the cheapest link that touches neither end of the `WithinPart` edge.
    LinkAvoiding(Edge),
    /// 3-opt: the cheapest edge of C that reconnects the parts with room at both ends.
    Reconnect,
    /// Improve or Prove: it reconnects what the last edge out cut. `overfills` goes over its
    /// limit until a later edge of the same exchange goes out.
    Exchange { overfills: Option<Vertex> },
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum SwapKind {
    /// The paper's 1-, 2- or 3-opt.
    Paper(u8),
    /// Exchanges found by local search.
    Search,
    /// Part of the way to a tree built from penalised weights.
    Penalties,
    /// Part of the way to a tree found by branch and bound.
    Branching,
    /// The first tree within the limits, where the paper's method left a forest.
    FirstTree,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Failure {
    /// Joining: no edge between the `parts` can be used.
    CannotJoin { parts: usize },
    /// No edge of C reconnects the two parts: the paper's 0-opt.
    NoLink,
    /// No edge of C lies within one part.
    NothingWithinPart,
    /// Every link touches an end of this edge, the one added within a part.
    NoLinkAvoiding(Edge),
    /// No one edge touches every vertex that is over its limit.
    NoEdgeRelieves,
    /// No edge of C reconnects the parts with room at both ends.
    NoReconnection,
    /// The result is a tree within the limits, but no lighter.
    NotLighter,
}

impl Step {
    /// The edges that this step takes out of M.
    pub fn removed(&self) -> &[Edge] {
        match self {
            Self::Out(edge, _) => std::slice::from_ref(edge),
            Self::Batch(exchange) => &exchange.removed,
            Self::Failed(_, undone) => &undone.added,
            _ => &[],
        }
    }

    /// The edges that this step puts into M, after the removals.
    pub fn added(&self) -> &[Edge] {
        match self {
            Self::In(edge, _) => std::slice::from_ref(edge),
            Self::Batch(exchange) => &exchange.added,
            Self::Failed(_, undone) => &undone.removed,
            _ => &[],
        }
    }

    /// Whether M is at rest after this step, rather than partway through an exchange.
    pub fn closes_group(&self) -> bool {
        !matches!(self, Self::Aim(_) | Self::Out(..) | Self::In(..) | Self::Batch(_))
    }
}

/// What a running solver tells its observer, in this order: `Mst`, `Scan`, then the steps.
#[derive(Clone, Debug)]
pub enum Event {
    /// Not sent for a disconnected graph.
    Mst(Mst),
    Scan(Scan),
    Step(Stage, Step),
}

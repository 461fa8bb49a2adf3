//! The user's own changes to the tree of one step.

use crate::graph::{Edge, Fault, Weight};
use crate::trace::Exchange;

pub struct Trial {
    /// Each edge that the user put in or took out, in order.
    pub(super) toggles: Vec<Edge>,
    /// The net effect of the toggles.
    pub(super) exchange: Exchange,
    pub verdict: Result<Weight, Vec<Fault>>,
    pub(super) hint: Option<String>,
    /// The swap of several edges that the hints are leading through.
    pub(super) plan: Option<Exchange>,
}

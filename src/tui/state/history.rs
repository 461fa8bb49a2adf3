//! Undo and redo, and what a change did to the tree.

use std::collections::HashSet;
use std::sync::Arc;

use super::scenario::Scenario;
use crate::graph::{Edge, Graph, Vertex, Weight};
use crate::present::{counted, short_with_unit, shortened_if_km, with_unit};
use crate::trace::wording::pair_text;
use crate::tui::keys::Way;

const MOST_UNDONE: usize = 200;
const MOST_EDGES_NAMED: usize = 3;

/// The scenarios before and after the one on the screen, each with a number of its own.
#[derive(Default)]
pub struct History {
    past: Vec<(u64, Scenario)>,
    future: Vec<(u64, Scenario)>,
    current: u64,
    latest: u64,
    saved: u64,
    /// Whether the last change has yet to be reported.
    pub(super) is_pending: bool,
    /// The result before that change, if its run had ended.
    pub(super) before: Option<EndedRun>,
}

/// How a run ended.
pub(super) struct EndedRun {
    pub graph: Arc<Graph>,
    pub tree: Vec<Edge>,
    pub weight: Option<Weight>,
    pub is_proved: bool,
}

impl History {
    /// Notes an edit, which replaced `old`.
    pub(super) fn record(&mut self, old: Scenario) {
        self.past.drain(..self.past.len().saturating_sub(MOST_UNDONE - 1));
        self.past.push((self.current, old));
        self.future.clear();
        self.latest += 1;
        self.current = self.latest;
    }

    /// The scenario before or after `shown`, which takes its place on the other side.
    pub(super) fn step(&mut self, way: Way, shown: Scenario) -> Option<Scenario> {
        let (from, to) = match way {
            Way::Back => (&mut self.past, &mut self.future),
            Way::Forward => (&mut self.future, &mut self.past),
        };
        let (version, scenario) = from.pop()?;
        to.push((std::mem::replace(&mut self.current, version), shown));
        Some(scenario)
    }

    pub fn is_unsaved(&self) -> bool {
        self.current != self.saved
    }

    pub fn is_edited(&self) -> bool {
        self.current != 0
    }

    pub fn version(&self) -> u64 {
        self.current
    }

    pub fn mark_saved(&mut self, version: u64) {
        self.saved = version;
    }
}

/// "+14", where the two weights may be counted to different decimals.
fn difference(old_graph: &Graph, old: Weight, graph: &Graph, new: Weight) -> String {
    let decimals = old_graph.scale().decimals.max(graph.scale().decimals);
    let (old, new) =
        (old_graph.scale().exact_in(decimals, old), graph.scale().exact_in(decimals, new));
    let change = new.saturating_sub(old);
    let finer = if graph.scale().decimals == decimals { graph } else { old_graph };
    let sign = ["−", "±", "+"][(change.signum() + 1) as usize];
    let digits = finer.scale().show_exact(change.saturating_abs()).to_string();
    format!("{sign}{}", with_unit(finer, shortened_if_km(finer, digits)))
}

impl EndedRun {
    /// "+14: out (A,B), in (A,C)", or where there is no tree to compare, `claim` about this one.
    pub fn effect_since(&self, before: Option<Self>, claim: &str) -> String {
        let Some(new) = self.weight else { return format!("Now {claim}. u undoes.") };
        let Some((old, before)) = before.and_then(|before| Some((before.weight?, before))) else {
            return format!("Now the tree weighs {}: {claim}", short_with_unit(&self.graph, new));
        };
        let change = difference(&before.graph, old, &self.graph, new);
        let caveat = if before.is_proved && self.is_proved { "" } else { " (not proved)" };
        let out = before.edges_missing_from(self).map(|edges| format!("out {edges}"));
        let into = self.edges_missing_from(&before).map(|edges| format!("in {edges}"));
        match Vec::from_iter(out.into_iter().chain(into)).join(", ") {
            moves if moves.is_empty() => format!("{change}{caveat}: the same edges"),
            moves => format!("{change}{caveat}: {moves}"),
        }
    }

    /// By name, since an edit may have renumbered the vertices.
    fn edges_missing_from(&self, other: &Self) -> Option<String> {
        fn names(graph: &Graph, edge: Edge) -> [std::borrow::Cow<'_, str>; 2] {
            edge.ends().map(|end: Vertex| graph.labels().get(end))
        }
        let others: HashSet<_> = other.tree.iter().map(|&edge| names(&other.graph, edge)).collect();
        let missing = self.tree.iter().filter(|&&edge| !others.contains(&names(&self.graph, edge)));
        match Vec::from_iter(missing) {
            none if none.is_empty() => None,
            many if many.len() > MOST_EDGES_NAMED => Some(counted(many.len(), "edge")),
            few => {
                Some(Vec::from_iter(few.iter().map(|e| pair_text(&self.graph, e.ends()))).join(" "))
            }
        }
    }
}

//! What if: the keys that edit the scenario, undo and redo, and what each change did to the tree.

use std::collections::HashSet;
use std::sync::Arc;

use super::scenario::{Edit, Scenario};
use super::{Message, Question, Session};
use crate::graph::{Edge, Graph, Scale, Vertex, Weight};
use crate::present::{counted, unit};
use crate::trace::Status;
use crate::trace::wording::{pair_text, verdict, weight_text};
use crate::tui::keys::{EditKey, Way};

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
    is_pending: bool,
    /// The result before that change, if its run had ended.
    before: Option<Outcome>,
}

struct Outcome {
    graph: Arc<Graph>,
    tree: Vec<Edge>,
    weight: Option<Weight>,
    is_proved: bool,
}

impl History {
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

impl Session {
    pub(super) fn begin_edit(&mut self, key: EditKey) {
        let pair = self.cursor.map(|cursor| cursor.pair);
        let edge = pair.and_then(|[a, b]| self.graph().unconstrained_edge(a, b));
        let edit = match (key, pair, edge) {
            (EditKey::MaxWeight, ..) => return self.ask(Question::MaxWeight),
            (EditKey::Add, ..) => return self.ask(Question::Add),
            (EditKey::Limit, Some([vertex, _]), _) => return self.ask(Question::Limit(vertex)),
            (EditKey::Weight, Some([a, b]), _) if a != b => {
                return self.ask(Question::Weight([a, b]));
            }
            (EditKey::Require, _, Some(edge)) => Edit::Require(edge),
            (EditKey::Forbid, _, Some(edge)) => Edit::Forbid(edge),
            (EditKey::Remove, _, Some(edge)) => Edit::RemoveEdge(edge),
            (EditKey::Remove, Some([a, b]), _) if a == b => Edit::RemoveVertex(a),
            (EditKey::Limit, ..) => {
                return self.note("Select a vertex first: / finds one by name.");
            }
            _ => return self.note("Select an edge first, with ↑ ↓, a click, or / and A,B."),
        };
        if let Err(error) = self.edit(edit) {
            self.note(error);
        }
    }

    pub(super) fn edit(&mut self, edit: Edit) -> Result<(), String> {
        let edited = self.scenario.edited(edit)?;
        let old = self.switch_to(edited);
        let history = &mut self.history;
        history.past.drain(..history.past.len().saturating_sub(MOST_UNDONE));
        history.past.push((history.current, old));
        history.future.clear();
        history.latest += 1;
        history.current = history.latest;
        Ok(())
    }

    /// Undoes an edit, or redoes it.
    pub(super) fn retrace(&mut self, way: Way) {
        let History { past, future, .. } = &mut self.history;
        let Some((version, scenario)) = (if way == Way::Back { past } else { future }).pop() else {
            return self.note(if way == Way::Back {
                "Nothing to undo."
            } else {
                "Nothing to redo."
            });
        };
        let old = self.switch_to(scenario);
        let History { past, future, current, .. } = &mut self.history;
        (if way == Way::Back { future } else { past })
            .push((std::mem::replace(current, version), old));
    }

    /// Solves `scenario` and goes to its result. Gives back the one that it replaces.
    fn switch_to(&mut self, scenario: Scenario) -> Scenario {
        (self.history.before, self.history.is_pending) = (self.outcome(), true);
        let old = std::mem::replace(&mut self.scenario, scenario);
        let has_same_vertices = old.graph.vertex_count() == self.graph().vertex_count();
        let cursor = self.cursor.filter(|_| has_same_vertices);
        // With the same vertices the map stays as it is, so that only the change is seen.
        if !has_same_vertices {
            self.map.forget_positions();
            self.prepare_map();
        }
        self.comparing = None;
        self.solve_again(Way::Forward);
        cursor.into_iter().for_each(|cursor| self.reveal(cursor.pair));
        self.report_edit();
        old
    }

    fn outcome(&self) -> Option<Outcome> {
        let timeline = &self.solver.timeline;
        let summary = timeline.summary()?;
        Some(Outcome {
            graph: Arc::clone(&self.scenario.graph),
            tree: timeline.tree_at(timeline.last()).collect(),
            weight: summary.weight,
            is_proved: matches!(summary.status, Status::Optimal(_)),
        })
    }

    /// A change of all the limits is no edit, and ends the wait for one's effect.
    pub(super) fn forget_edit(&mut self) {
        self.history.is_pending = false;
    }

    /// Says what the last edit did, once its run has ended.
    pub(super) fn report_edit(&mut self) {
        let Some(summary) = self.solver.timeline.summary() else { return };
        let is_pending = std::mem::take(&mut self.history.is_pending);
        let Some(now) = is_pending.then(|| self.outcome()).flatten() else { return };
        let before = self.history.before.take().and_then(|before| Some((before.weight?, before)));
        let claim = verdict(self.graph(), summary);
        self.message = Some(Message::Note(match (before, now.weight) {
            (_, None) => format!("Now {claim}. u undoes."),
            (None, Some(weight)) => {
                format!("Now the tree weighs {}: {claim}", weight_text(&now.graph, weight))
            }
            (Some((old, before)), Some(new)) => {
                let change = difference(&before.graph, old, &now.graph, new);
                let caveat = if before.is_proved && now.is_proved { "" } else { " (not proved)" };
                match (before.edges_missing_from(&now), now.edges_missing_from(&before)) {
                    (None, None) => format!("{change}{caveat}: the same edges"),
                    (out, into) => {
                        let sides =
                            [out.map(|e| format!("out {e}")), into.map(|e| format!("in {e}"))];
                        format!(
                            "{change}{caveat}: {}",
                            Vec::from_iter(sides.into_iter().flatten()).join(", ")
                        )
                    }
                }
            }
        }));
    }
}

/// "+14", where the two weights may be counted to different decimals.
fn difference(old_graph: &Graph, old: Weight, graph: &Graph, new: Weight) -> String {
    let decimals = old_graph.scale().decimals.max(graph.scale().decimals);
    let aligned = |weight: Weight, of: &Graph| {
        weight.saturating_mul(10_i64.saturating_pow(decimals - of.scale().decimals))
    };
    let change = aligned(new, graph).saturating_sub(aligned(old, old_graph));
    let amount = match graph.scale() == (Scale { decimals }) {
        true => weight_text(graph, change.saturating_abs()),
        false => weight_text(old_graph, change.saturating_abs()),
    };
    let sign = ["−", "±", "+"][(change.signum() + 1) as usize];
    format!("{sign}{amount}{}", unit(graph).map(|unit| format!(" {unit}")).unwrap_or_default())
}

impl Outcome {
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

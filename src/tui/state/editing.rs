//! What if: the keys that edit the scenario and solve it again.

use std::sync::Arc;

use super::history::EndedRun;
use super::scenario::{Edit, Scenario};
use super::{Question, Session, Shown};
use crate::trace::Status;
use crate::trace::wording::verdict;
use crate::tui::keys::{EditKey, Way};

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
        self.history.record(old);
        Ok(())
    }

    /// Undoes an edit, or redoes it.
    pub(super) fn retrace(&mut self, way: Way) {
        match self.history.step(way, self.scenario.clone()) {
            Some(scenario) => drop(self.switch_to(scenario)),
            None if way == Way::Back => self.note("Nothing to undo."),
            None => self.note("Nothing to redo."),
        }
    }

    /// Solves `scenario` and goes to its result. Gives back the one that it replaces.
    fn switch_to(&mut self, scenario: Scenario) -> Scenario {
        (self.history.before, self.history.is_pending) = (self.ended_run(), true);
        let old = std::mem::replace(&mut self.scenario, scenario);
        let has_same_vertices = old.graph.vertex_count() == self.graph().vertex_count();
        let cursor = self.cursor.filter(|_| has_same_vertices);
        // With the same vertices the map stays as it is, so that only the change is seen.
        if !has_same_vertices {
            // A click may come before the next frame, and the last one names other vertices.
            self.shown = Shown::default();
            self.map.forget_positions();
            self.prepare_map();
        }
        self.comparing = None;
        self.solve_again(Way::Forward);
        cursor.into_iter().for_each(|cursor| self.reveal(cursor.pair));
        self.report_edit();
        old
    }

    fn ended_run(&self) -> Option<EndedRun> {
        let timeline = &self.solver.timeline;
        let summary = timeline.summary()?;
        Some(EndedRun {
            graph: Arc::clone(&self.scenario.graph),
            tree: timeline.tree_at(timeline.last()).collect(),
            weight: summary.weight,
            is_proved: matches!(summary.status, Status::Optimal(_)),
        })
    }

    /// Says what the last edit did, once its run has ended.
    pub(super) fn report_edit(&mut self) {
        let Some(summary) = self.solver.timeline.summary() else { return };
        let is_pending = std::mem::take(&mut self.history.is_pending);
        let Some(now) = is_pending.then(|| self.ended_run()).flatten() else { return };
        let effect = now.effect_since(self.history.before.take(), &verdict(self.graph(), summary));
        self.note(effect);
    }
}

//! Try it yourself: the keys that change the user's own tree, and the hints.

use super::hint::{Hint, hint};
use super::trial::{MOST_EDGES_LISTED, Trial};
use super::{Scene, Session, Solver};
use crate::graph::{Edge, verify_tree};
use crate::present::weight_text;
use crate::solve::first_swap;
use crate::trace::wording::{edge_text, edges_text, pair_text};
use crate::trace::{Change, Exchange};

impl Session {
    pub(super) fn begin_trial(&mut self) {
        self.hold();
        self.set_toggles(Vec::new());
    }

    pub(super) fn end_trial(&mut self) {
        (self.trial, self.cursor, self.story_scroll) = (None, None, 0);
        self.scene = self.scene_at(self.position);
    }

    pub(super) fn toggle_marked_edge(&mut self) {
        let Some(edge) = self.selected_edge() else {
            return self.note(match self.cursor.map(|cursor| cursor.pair) {
                Some([a, b]) if a != b => {
                    format!("The graph has no edge {}.", pair_text(self.graph(), [a, b]))
                }
                _ => "Select an edge first, with ↑ ↓ or a click.".into(),
            });
        };
        let mut toggles =
            self.trial.as_ref().map(|trial| trial.toggles.clone()).unwrap_or_default();
        toggles.push(edge);
        self.set_toggles(toggles);
    }

    pub(super) fn undo(&mut self) {
        let mut toggles =
            self.trial.as_ref().map(|trial| trial.toggles.clone()).unwrap_or_default();
        match toggles.pop() {
            Some(edge) => self.select(edge.ends()),
            None => self.note("Nothing to undo."),
        }
        self.set_toggles(toggles);
    }

    fn set_toggles(&mut self, toggles: Vec<Edge>) {
        let mut edges: Vec<_> = self.solver.timeline.tree_at(self.position).collect();
        let mut changes: Vec<(Edge, Change)> = Vec::new();
        for &edge in &toggles {
            let held = edges.iter().position(|&held| held == edge);
            match held {
                Some(index) => drop(edges.remove(index)),
                None => edges.push(edge),
            }
            match changes.iter().position(|&(changed, _)| changed == edge) {
                Some(undone) => drop(changes.remove(undone)),
                None => changes.push((edge, if held.is_some() { Change::Out } else { Change::In })),
            }
        }
        let moved = |how| changes.iter().filter(|c| c.1 == how).map(|&(edge, _)| edge).collect();
        let exchange = Exchange { removed: moved(Change::Out), added: moved(Change::In) };
        let verdict =
            verify_tree(self.graph(), &self.solver.limits, edges.iter().map(|e| e.ends()));
        let plan = self.trial.take().and_then(|trial| trial.plan);
        let is_planned = |plan: &Exchange| {
            toggles
                .last()
                .is_some_and(|edge| plan.removed.contains(edge) || plan.added.contains(edge))
        };
        let plan = plan.filter(is_planned);
        self.trial = Some(Trial { toggles, exchange, verdict, hint: None, plan });
        (self.scene, self.story_scroll) = (Scene::new(&self.solver.order, edges, changes), 0);
    }

    pub(super) fn give_hint(&mut self) {
        let found =
            hint(self.graph(), &self.solver.limits, &self.scene, self.solver.timeline.rows());
        if self.follow_plan() || (found.is_none() && self.make_plan() && self.follow_plan()) {
            return;
        }
        let (graph, is_tree) = (self.graph(), self.scene.outline.parts == 1);
        let among = if graph.table().is_some() { "" } else { " among the edges examined" };
        let text = match found {
            Some(Hint::Restore(edge)) => {
                format!("put in {}, which is required.", edge_text(graph, edge))
            }
            Some(Hint::Remove(edge)) => format!("take out {}.", edge_text(graph, edge)),
            Some(Hint::Join(edge)) => format!(
                "put in {}, the cheapest edge{among} that joins two parts and has room.",
                edge_text(graph, edge)
            ),
            Some(Hint::Exchange { out, into }) => format!(
                "take out {} and put in {}. That saves {}, the most of any single exchange{among}.",
                edge_text(graph, out),
                edge_text(graph, into),
                weight_text(graph, out.weight - into.weight),
            ),
            None if is_tree => format!(
                "no single exchange{among} saves anything, and the solver knows no lighter tree."
            ),
            None => format!(
                "no edge{among} joins two parts and has room at both ends. Take one out to make \
                 room."
            ),
        };
        if let Some(
            Hint::Restore(edge)
            | Hint::Remove(edge)
            | Hint::Join(edge)
            | Hint::Exchange { out: edge, .. },
        ) = found
        {
            self.reveal(edge.ends());
        }
        self.show_hint(&text);
    }

    fn show_hint(&mut self, text: &str) {
        self.trial.iter_mut().for_each(|trial| trial.hint = Some(format!("Hint: {text}")));
        self.story_scroll = 0;
    }

    /// Plans the first swap from the user's tree toward the solver's best, if that is lighter.
    fn make_plan(&mut self) -> bool {
        let Solver { timeline, weights, limits, .. } = &self.solver;
        let Some(trial) = self.trial.as_mut() else { return false };
        if let (Ok(weight), Some(best)) = (&trial.verdict, weights.latest())
            && best < *weight
        {
            let best = timeline.tree_at(timeline.last_rest(timeline.last())).collect();
            trial.plan = first_swap(self.scene.edges().to_vec(), best, limits);
        }
        trial.plan.is_some()
    }

    /// Hints at the plan's next move. False if it has none left.
    fn follow_plan(&mut self) -> bool {
        let Some(plan) = self.trial.as_mut().and_then(|trial| trial.plan.take()) else {
            return false;
        };
        let moves = plan
            .removed
            .iter()
            .zip(&plan.added)
            .flat_map(|(&out, &into)| [(out, true), (into, false)]);
        let Some((edge, is_in)) =
            { moves }.find(|&(edge, is_in)| self.scene.contains(edge) == is_in)
        else {
            return false;
        };
        let (graph, verb) = (self.graph(), if is_in { "take out" } else { "put in" });
        let [out, into] =
            [&plan.removed, &plan.added].map(|side| edges_text(graph, side, MOST_EDGES_LISTED));
        let text = format!(
            "{verb} {}. No single exchange saves anything, but {} together save {}: \
             out {out}, in {into}.",
            edge_text(graph, edge),
            plan.added.len(),
            weight_text(graph, plan.saving()),
        );
        self.reveal(edge.ends());
        self.show_hint(&text);
        self.trial.iter_mut().for_each(|trial| trial.plan = Some(plan.clone()));
        true
    }
}

//! Try it yourself: the keys that change the user's own tree, the hints, and the verdict on it.

use super::hint::{Hint, hint};
use super::trial::Trial;
use super::{Scene, Session, Solver};
use crate::graph::{Edge, Fault, Weight, verify_tree};
use crate::present::weight_text;
use crate::solve::first_swap;
use crate::trace::wording::{
    Narration, cycle_text, edge_text, edges_text, fault_text, gap_text, pair_text, sum_text,
};
use crate::trace::{Change, Exchange, Status};

const MOST_FAULTS_TOLD: usize = 3;
const MOST_EDGES_LISTED: usize = 6;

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
        let found = hint(&self.scene, &self.solver.limits, self.solver.timeline.rows());
        if self.follow_plan() || (found.is_none() && self.make_plan() && self.follow_plan()) {
            return;
        }
        let (graph, is_tree) = (self.graph(), self.scene.outline.parts == 1);
        let among = if graph.table().is_some() { "" } else { " among the edges examined" };
        let text = match found {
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
        if let Some(Hint::Remove(edge) | Hint::Join(edge) | Hint::Exchange { out: edge, .. }) =
            found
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
            "{verb} {}. No single exchange saves anything, but {} together save {}: out {out}, in {into}.",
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

impl Trial {
    pub(super) fn narration(&self, session: &Session) -> Narration {
        let graph = session.graph();
        let mut paragraphs = Vec::from_iter(self.hint.clone());
        let title = match &self.verdict {
            Ok(weight) => {
                let shown = weight_text(graph, *weight);
                let rank = rank(session, *weight);
                paragraphs.push(format!("A tree within the limits, weight {shown}. {rank}"));
                "Your tree: valid"
            }
            Err(faults) => {
                let told = faults.iter().take(MOST_FAULTS_TOLD);
                let mut told: Vec<_> = told.map(|fault| explain(session, fault)).collect();
                if faults.len() > told.len() {
                    told.push(format!("and {} more", faults.len() - told.len()));
                }
                let is_tree = faults.iter().all(|fault| matches!(fault, Fault::OverLimit { .. }));
                let opening = if is_tree { "A tree, but" } else { "Not a tree:" };
                paragraphs.push(format!("{opening} {}.", told.join("; ")));
                if is_tree { "Your tree: over a limit" } else { "Your edges: not a tree" }
            }
        };
        let Exchange { removed, added } = &self.exchange;
        for (name, edges) in [("Out", removed), ("In", added)] {
            let listed = edges_text(graph, edges, MOST_EDGES_LISTED);
            paragraphs.extend((!edges.is_empty()).then(|| format!("{name}: {listed}")));
        }
        // Nothing is saved until the edges are a valid tree again.
        let is_swap = self.verdict.is_ok() && !(removed.is_empty() && added.is_empty());
        paragraphs.extend(is_swap.then(|| sum_text(graph, &self.exchange)));
        let next = (self.toggles.is_empty() && self.hint.is_none()).then(|| {
            "Select an edge in any view with the arrows or a click. Enter takes it out of the \
             tree, or puts it in."
                .into()
        });
        Narration { title: title.into(), paragraphs, next }
    }
}

fn explain(session: &Session, fault: &Fault) -> String {
    let graph = session.graph();
    if let Fault::ClosesCycle(edge) = fault
        && let Some(path) = session.scene.outline.path_edges(edge.ends())
    {
        let cycle = cycle_text(graph, edge.u, &path);
        return format!("{} closes {cycle}", pair_text(graph, edge.ends()));
    }
    fault_text(graph, fault)
}

/// How a valid tree compares with the best that the solver has found.
fn rank(session: &Session, weight: Weight) -> String {
    let (graph, solver) = (session.graph(), &session.solver);
    let show = |weight| weight_text(graph, weight);
    let Some(best) = solver.weights.latest() else { return "The solver has found none.".into() };
    let is_proved =
        solver.timeline.summary().is_some_and(|s| matches!(s.status, Status::Optimal(_)));
    let name = if is_proved { "the proved optimum" } else { "the best known" };
    match weight - best {
        0 => format!("That equals {name}."),
        ..0 => format!("That beats {name}, {}, by {}.", show(best), show(best - weight)),
        more => {
            let share = (best > 0).then(|| format!(" ({})", gap_text(graph, weight, best)));
            format!(
                "That is {}{} above {name}, {}.",
                show(more),
                share.unwrap_or_default(),
                show(best)
            )
        }
    }
}

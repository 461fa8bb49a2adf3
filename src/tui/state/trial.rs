//! The user's own changes to the tree of one step, and the verdict on them.

use super::{Scene, Solver};
use crate::graph::{Edge, Fault, Graph, Weight};
use crate::present::weight_text;
use crate::trace::wording::{
    Narration, cycle_text, edges_text, fault_text, gap_text, pair_text, sum_text,
};
use crate::trace::{Exchange, Status};

const MOST_FAULTS_TOLD: usize = 3;
pub const MOST_EDGES_LISTED: usize = 6;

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

impl Trial {
    pub(super) fn narration(&self, graph: &Graph, scene: &Scene, solver: &Solver) -> Narration {
        let mut paragraphs = Vec::from_iter(self.hint.clone());
        let title = match &self.verdict {
            Ok(weight) => {
                let shown = weight_text(graph, *weight);
                let rank = rank(graph, solver, *weight);
                paragraphs.push(format!("A tree within the limits, weight {shown}. {rank}"));
                "Your tree: valid"
            }
            Err(faults) => {
                let told = faults.iter().take(MOST_FAULTS_TOLD);
                let mut told: Vec<_> = told.map(|fault| explain(graph, scene, fault)).collect();
                if faults.len() > told.len() {
                    told.push(format!("and {} more", faults.len() - told.len()));
                }
                let is_over = |fault: &Fault| matches!(fault, Fault::OverLimit { .. });
                let is_tree = scene.part_count() == 1 && scene.cycle_count() == 0;
                let opening = if is_tree { "A tree, but" } else { "Not a tree:" };
                paragraphs.push(format!("{opening} {}.", told.join("; ")));
                match (is_tree, faults.iter().any(is_over)) {
                    (true, true) => "Your tree: over a limit",
                    (true, false) => "Your tree: lacks an edge",
                    (false, _) => "Your edges: not a tree",
                }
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

fn explain(graph: &Graph, scene: &Scene, fault: &Fault) -> String {
    if let Fault::ClosesCycle(edge) = fault
        && let Some(path) = scene.outline.path_edges(edge.ends())
    {
        let cycle = cycle_text(graph, edge.u, &path);
        return format!("{} closes {cycle}", pair_text(graph, edge.ends()));
    }
    fault_text(graph, fault)
}

/// How a valid tree compares with the best that the solver has found.
fn rank(graph: &Graph, solver: &Solver, weight: Weight) -> String {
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

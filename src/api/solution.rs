//! What a solve gives.

use std::fmt;
use std::sync::Arc;

use super::graph::Edge;
use super::weight::Weight;
use crate::graph::{Graph, Limits};
use crate::solve;
use crate::trace::wording::{conclusion, narrate};
use crate::trace::{self, Summary, Timeline};

/// The best tree found, and what is known about it. It prints as the app's own account of the run.
///
/// ```
/// use dcmst_tui::{Graph, Problem};
///
/// let graph = Graph::from_matrix(&[[0.0, 2.0, 9.0], [2.0, 0.0, 3.0], [9.0, 3.0, 0.0]])?;
/// let solution = Problem::new(&graph).solve()?;
/// assert_eq!(solution.edges().len(), 2);
/// assert_eq!(solution.weight(), solution.lower_bound());
/// assert!(solution.to_string().starts_with("Weight 5: optimal, proved."));
/// # Ok::<(), dcmst_tui::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Solution {
    graph: Arc<Graph>,
    limits: Limits,
    edges: Vec<Edge>,
    summary: Summary,
    timeline: Option<Timeline>,
    certificate: Option<Vec<u8>>,
}

/// What is proved.
///
/// ```
/// use dcmst_tui::{Graph, Problem, Status};
///
/// let star = Graph::from_edges(4, [(0, 1, 1.0), (0, 2, 1.0), (0, 3, 1.0)])?;
/// assert_eq!(Problem::new(&star).limit(Some(2)).solve()?.status(), Status::Infeasible);
/// # Ok::<(), dcmst_tui::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Status {
    /// The tree is proved to be a lightest one.
    Optimal,
    /// There is a tree, with no proof that it is the lightest.
    Feasible,
    /// It is proved that no tree exists.
    Infeasible,
    /// No tree was found, and nothing was proved.
    Unknown,
}

/// One step of a run, as the screen tells it. Applying each in turn gives the tree.
///
/// ```
/// use dcmst_tui::{Graph, Problem};
///
/// let graph = Graph::from_edges(3, [(0, 1, 2.0), (1, 2, 3.0)])?;
/// let solution = Problem::new(&graph).with_steps().solve()?;
/// let step = solution.steps().nth(1).unwrap();
/// assert_eq!((&*step.title, step.added.len()), ("Row 1 to M", 1));
/// # Ok::<(), dcmst_tui::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Step {
    /// A few words. The wording may change between releases.
    pub title: String,
    /// What happened and why.
    pub text: String,
    /// The edges that leave the tree.
    pub removed: Vec<Edge>,
    /// The edges that then enter it.
    pub added: Vec<Edge>,
}

impl Solution {
    pub(super) fn new(
        graph: Arc<Graph>,
        limits: Limits,
        solve::Solution { tree, summary }: solve::Solution,
        timeline: Option<Timeline>,
        certificate: Option<Vec<u8>>,
    ) -> Self {
        let edges = tree.into_iter().map(|edge| Edge::new(edge, graph.scale())).collect();
        Self { graph, limits, edges, summary, timeline, certificate }
    }

    /// What is proved.
    pub fn status(&self) -> Status {
        match self.summary.status {
            trace::Status::Optimal(_) => Status::Optimal,
            trace::Status::Feasible => Status::Feasible,
            trace::Status::Infeasible(_) => Status::Infeasible,
            trace::Status::Unknown => Status::Unknown,
        }
    }

    /// The tree's edges, lightest first. Empty if no tree was found.
    pub fn edges(&self) -> &[Edge] {
        &self.edges
    }

    /// The tree's weight, if there is a tree.
    pub fn weight(&self) -> Option<Weight> {
        self.summary.weight.map(|weight| Weight::new(weight, self.graph.scale()))
    }

    /// No tree weighs less. `None` if no tree exists.
    pub fn lower_bound(&self) -> Option<Weight> {
        self.summary.lower_bound.map(|bound| Weight::new(bound, self.graph.scale()))
    }

    /// The steps, if [`Problem::with_steps`](super::Problem::with_steps) asked for them.
    pub fn steps(&self) -> impl Iterator<Item = Step> {
        let edges =
            |edges: &[_]| edges.iter().map(|&edge| Edge::new(edge, self.graph.scale())).collect();
        self.timeline.iter().flat_map(move |timeline| {
            (0..=timeline.last()).map(move |position| {
                let told = narrate(&self.graph, &self.limits, timeline, position);
                let moment = timeline.moment(position);
                let [removed, added] = [moment.removed(), moment.added()].map(edges);
                Step { title: told.title, text: told.paragraphs.join(" "), removed, added }
            })
        })
    }

    /// The evidence for the bound or for there being no tree, as the text of a certificate file, if
    /// [`Problem::with_certificate`](super::Problem::with_certificate) asked for it.
    pub fn certificate(&self) -> Option<&[u8]> {
        self.certificate.as_deref()
    }
}

impl fmt::Display for Solution {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(&conclusion(&self.graph, &self.summary).join(" "))
    }
}

//! The steps of a certificate for the claims that need no search.

use super::cost::Cost;
use super::problem::Problem;
use crate::certificate::{Certificate, Claim, Multipliers, Step};
use crate::graph::{Graph, Limits, Vertex, Weight};
use crate::trace::Obstacle;

pub fn of_mst(weight: Weight) -> Certificate {
    let steps = vec![Step::Bound(Multipliers::on([], 0)), Step::Closed];
    Certificate { claim: Claim::LowerBound(weight), unit: 1, steps }
}

pub fn of_obstacle(graph: &Graph, limits: &Limits, obstacle: &Obstacle) -> Certificate {
    let can_bind = |&vertex: &Vertex| limits.cap(vertex) as usize <= graph.degree(vertex);
    let penalised = culprits(graph, obstacle).into_iter().filter(can_bind);
    let steps = vec![Step::Bound(Multipliers::on(penalised, 1)), Step::Closed];
    Certificate { claim: Claim::NoTree, unit: 1, steps }
}

/// Vertices that have more edges in all, in any spanning tree, than their limits allow. None are
/// needed where there is no spanning tree to begin with.
fn culprits(graph: &Graph, obstacle: &Obstacle) -> Vec<Vertex> {
    match obstacle {
        Obstacle::ZeroLimit(vertex) | Obstacle::TooManyRequired(vertex) => vec![*vertex],
        Obstacle::Separator { vertices, .. } => vertices.clone(),
        Obstacle::TooFewEnds { .. } => graph.vertices().collect(),
        Obstacle::Disconnected(_)
        | Obstacle::RequiredAndForbidden(_)
        | Obstacle::RequiredCycle(_)
        | Obstacle::Exhausted => Vec::new(),
    }
}

/// The bound step for penalties in steps of cost. A vertex that is capped by its degree in the
/// graph, and not by its limit, does better without one.
pub fn bound(
    problem: &Problem,
    limits: &Limits,
    penalties: impl IntoIterator<Item = (Vertex, i128)>,
) -> Step {
    let counts = |&(v, penalty): &(Vertex, i128)| penalty > 0 && limits.cap(v) <= problem.caps[v];
    Step::Bound(Multipliers {
        denominator: problem.resolution.steps() * i128::from(problem.granule),
        vertices: penalties.into_iter().filter(counts).collect(),
        cuts: Vec::new(),
    })
}

/// As [`bound`], with a penalty for every vertex.
pub fn lagrangian(problem: &Problem, limits: &Limits, penalties: &[Cost]) -> Step {
    bound(problem, limits, problem.graph.vertices().zip(penalties.iter().map(|&it| it.into())))
}

//! The least change that gets round an obstacle.

use std::cmp::Reverse;

use super::separator::Separators;
use crate::graph::{Constraints, Graph, Limits, Vertex, degrees};
use crate::solve::kruskal;
use crate::trace::{Obstacle, Remedy};

/// Mending one separator can bare the next; after this many the search gives up.
const MOST_SEPARATORS: usize = 50;
/// Up to this many vertices, one more place is tried at each in turn.
const MOST_TRIED_SINGLY: usize = 60;
/// A larger graph is not solved a second time for the sake of advice.
const MOST_EDGES: u64 = 300_000;

/// `has_tree` tells whether some limits allow a tree, if that can be settled quickly.
pub fn find(
    graph: &Graph,
    limits: &Limits,
    obstacle: &Obstacle,
    has_tree: impl Fn(&Limits) -> Option<bool>,
) -> Option<Remedy> {
    match obstacle {
        Obstacle::Disconnected(_) => least_max_weight(graph),
        Obstacle::RequiredAndForbidden(_) | Obstacle::RequiredCycle(_) => None,
        // In a complete graph any limits will do that have room for all the edge ends.
        _ if graph.is_complete() && graph.required().is_empty() => {
            raise_limits(graph, limits, |_| Some(true))
        }
        _ => raise_limits(graph, limits, |raised| {
            (graph.edge_count() <= MOST_EDGES).then(|| has_tree(raised))?
        }),
    }
}

fn least_max_weight(graph: &Graph) -> Option<Remedy> {
    graph.constraints().max_weight?;
    let open = graph.constrained(&Constraints { max_weight: None, ..graph.constraints().clone() });
    let mst = kruskal::run(&open, &Limits::Unlimited, false).unconstrained;
    let longest = mst.iter().filter(|&&edge| !open.is_required(edge)).max()?;
    (mst.len() + 1 == graph.vertex_count()).then_some(Remedy::MaxWeight(longest.weight))
}

fn raise_limits(
    graph: &Graph,
    limits: &Limits,
    has_tree: impl Fn(&Limits) -> Option<bool>,
) -> Option<Remedy> {
    // What one vertex needs whatever the others have.
    let separators = Separators::of(graph);
    let mut needs = degrees(graph.vertex_count(), graph.required().iter().copied());
    let cut_parts = separators.as_ref().map(|found| found.parts_without_each(None).0);
    for vertex in graph.vertices() {
        let parts = cut_parts.as_ref().map_or(1, |parts| parts[vertex]);
        needs[vertex] = needs[vertex].max(parts).max(limits.cap(vertex));
    }
    let as_limits = |needs: &[u32]| Limits::PerVertex(needs.iter().copied().map(Some).collect());

    // What a set needs between its members. One such choice is still the least in all.
    let mut choices = 0;
    if let Some(shortfall) = super::missing_ends(graph, &as_limits(&needs)) {
        spread(graph, &mut needs, graph.vertices().collect(), shortfall);
        choices += 1;
    }
    while let Some(separators) = separators.as_ref().filter(|_| choices < MOST_SEPARATORS)
        && let Some(Obstacle::Separator { vertices, .. }) = separators.find(&as_limits(&needs))
    {
        let shortfall = separators.shortfall(&as_limits(&needs), &vertices);
        spread(graph, &mut needs, vertices, shortfall.unsigned_abs());
        choices += 1;
    }

    let mut outcome = has_tree(&as_limits(&needs));
    if outcome == Some(false) && graph.vertex_count() <= MOST_TRIED_SINGLY {
        let helps = |&vertex: &Vertex| {
            let mut trial = needs.clone();
            trial[vertex] = trial[vertex].saturating_add(1);
            graph.degree(vertex) > needs[vertex] as usize
                && has_tree(&as_limits(&trial)) == Some(true)
        };
        if let Some(vertex) = graph.vertices().find(helps) {
            (needs[vertex], outcome) = (needs[vertex] + 1, Some(true));
            choices *= 2;
        }
    }
    let raised = graph.vertices().map(|vertex| (vertex, needs[vertex]));
    let mut raised: Vec<_> = raised.filter(|&(vertex, need)| need > limits.cap(vertex)).collect();
    raised.sort_by_key(|&(_, need)| Reverse(need));
    let (is_least, is_enough) = (choices <= 1, outcome == Some(true));
    let is_advice = !raised.is_empty() && (is_least || is_enough);
    is_advice.then_some(Remedy::Limits { raised, is_least, is_enough })
}

/// Gives `places` more places to `among`, one at a time, to those with most edges to spare first.
fn spread(graph: &Graph, needs: &mut [u32], mut among: Vec<Vertex>, mut places: u64) {
    among.sort_by_key(|&v| Reverse(graph.degree(v).saturating_sub(needs[v] as usize)));
    while places > 0 && !among.is_empty() {
        among.retain(|&vertex| graph.degree(vertex) > needs[vertex] as usize);
        for &vertex in among.iter().take(places as usize) {
            (needs[vertex], places) = (needs[vertex] + 1, places - 1);
        }
    }
}

//! The most useful next move from a user's own set of edges.

use super::Scene;
use crate::graph::{DisjointSets, Edge, Graph, Limits, Vertex, Weight};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Hint {
    /// A required edge that is missing.
    Restore(Edge),
    /// Breaks a cycle or relieves a vertex that is over its limit.
    Remove(Edge),
    /// The cheapest edge that joins two parts and has room at both ends.
    Join(Edge),
    /// The one edge out and one in that saves most and keeps the limits.
    Exchange { out: Edge, into: Edge },
}

/// `table` holds the edges to consider, in table order. No hint takes out a required edge.
pub fn hint(graph: &Graph, limits: &Limits, scene: &Scene, table: &[Edge]) -> Option<Hint> {
    if let Some(&edge) = graph.required().iter().find(|&&edge| !scene.contains(edge)) {
        return Some(Hint::Restore(edge));
    }
    let is_free = |edge: &Edge| !graph.is_required(*edge);
    let outline = &scene.outline;
    let has_room = |v: Vertex| outline.degree(v) < limits.cap(v);
    let relief =
        |edge: Edge| edge.ends().into_iter().filter(|&v| outline.degree(v) > limits.cap(v)).count();
    let cycle = scene.cycle.iter().copied().filter(is_free);
    let crowded =
        || scene.edges().iter().copied().filter(|edge| relief(*edge) > 0 && is_free(edge));
    // Taking back the edge that the user has just put in would teach nothing.
    let merit = |&edge: &Edge| (Some(edge) != scene.current, relief(edge), edge);
    if let Some(edge) = cycle.max_by_key(merit).or_else(|| crowded().max_by_key(merit)) {
        return Some(Hint::Remove(edge));
    }
    if outline.parts > 1 {
        let mut sets = DisjointSets::of(outline.rows.len(), scene.edges());
        let joins = |e: &Edge| has_room(e.u) && has_room(e.v) && !sets.together(e.u, e.v);
        return table.iter().copied().find(joins).map(Hint::Join);
    }

    let mut ascending = Vec::from_iter(scene.edges().iter().copied().filter(is_free));
    ascending.sort_unstable();
    let mut heaviest_at = vec![Weight::MIN; outline.rows.len()];
    ascending
        .iter()
        .for_each(|edge| edge.ends().iter().for_each(|&v| heaviest_at[v] = edge.weight));
    // These sets are joined by the tree edges that are required, or too light to be worth taking out.
    let (mut sets, mut heavy) =
        (DisjointSets::of(outline.rows.len(), graph.required()), ascending.iter().peekable());
    let (mut best, mut best_saving) = (None, 0);
    for &into in table {
        let too_light = into.weight + best_saving;
        while let Some(edge) = heavy.next_if(|edge| edge.weight <= too_light) {
            sets.join(edge.u, edge.v);
        }
        if heavy.peek().is_none() {
            break;
        }
        let is_blocked = |v: Vertex| !has_room(v) && heaviest_at[v] <= too_light;
        let are_both_full = !has_room(into.u) && !has_room(into.v);
        if are_both_full || into.ends().into_iter().any(is_blocked) || sets.together(into.u, into.v)
        {
            continue;
        }
        let frees_room = |out: &Edge| into.ends().iter().all(|&v| has_room(v) || out.touches(v));
        let out =
            outline.path_edges(into.ends())?.into_iter().filter(is_free).filter(frees_room).max();
        if let Some(out) = out.filter(|out| out.weight - into.weight > best_saving) {
            (best, best_saving) = (Some(Hint::Exchange { out, into }), out.weight - into.weight);
        }
    }
    best
}

#[cfg(test)]
mod tests {

    use super::*;
    use crate::graph::{Constraints, samples, verify_tree};
    use crate::tui::state::outline::Order;

    #[test]
    fn the_hinted_exchange_saves_as_much_as_any() {
        let mut rng = fastrand::Rng::with_seed(5);
        let mut exchanges = 0;
        for _ in 0..300 {
            let graph = samples::random_graph(&mut rng, 7);
            let (limits, table) = (samples::random_limits(&mut rng, 7), graph.table().unwrap());
            let mut tree = table.to_vec();
            rng.shuffle(&mut tree);
            let (mut sets, mut room) = (DisjointSets::new(7), [0; 7].to_vec());
            graph.vertices().for_each(|v| room[v] = limits.cap(v));
            tree.retain(|edge| {
                let fits = room[edge.u] > 0 && room[edge.v] > 0 && sets.join(edge.u, edge.v);
                edge.ends().into_iter().for_each(|end| room[end] -= u32::from(fits));
                fits
            });
            if tree.len() < 6 {
                continue;
            }
            let required = Vec::from_iter(tree[..rng.usize(..3)].iter().map(|edge| edge.ends()));
            let graph = graph.constrained(&Constraints { required, ..Constraints::default() });
            let weight_after = |out: Edge, into: Edge| {
                let edges = tree.iter().map(|&edge| if edge == out { into } else { edge });
                verify_tree(&graph, &limits, edges.map(Edge::ends)).ok()
            };
            let all = tree.iter().flat_map(|&out| table.iter().map(move |&into| (out, into)));
            let lightest = all.filter_map(|(out, into)| weight_after(out, into)).min();

            let scene = Scene::new(&Order::natural(7), tree.clone(), Vec::new());
            let hinted = match hint(&graph, &limits, &scene, table) {
                Some(Hint::Exchange { out, into }) => weight_after(out, into),
                other => other.is_none().then_some(scene.weight),
            };
            assert_eq!(hinted, lightest);
            exchanges += usize::from(hinted < Some(scene.weight));
        }
        assert!(exchanges > 50);
    }
}

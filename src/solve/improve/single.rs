//! Tries every listed edge in a 1-exchange. Chains try only the candidates.

use crate::graph::{Edge, Forest};
use crate::solve::Control;
use crate::solve::problem::Problem;
use crate::solve::rooted::RootedTree;

/// A tree that no one edge in and one out makes lighter. O(m n) a sweep, and far less in practice.
pub fn exhaust(problem: &Problem, tree: &[Edge], control: &Control) -> Vec<Edge> {
    let table = problem.graph.table().map_or(&[][..], |table| table);
    let (mut rooted, mut forest) =
        (RootedTree::new(tree), Forest::new(problem.vertex_count(), tree));
    let mut is_settled = false;
    while !std::mem::replace(&mut is_settled, true) {
        let heaviest = rooted.edges().iter().max().map_or(0, |edge| edge.weight);
        for &added in
            table.iter().take_while(|edge| edge.weight < heaviest && control.check().is_ok())
        {
            let is_full = added.ends().map(|end| forest.degree(end) >= problem.caps[end]);
            if is_full == [true; 2] || rooted.contains(added) {
                continue;
            }
            let Some(cycle) = rooted.cycle(added, usize::MAX) else { continue };
            let may_go = |&(edge, _): &(Edge, _)| !problem.graph.is_required(edge);
            let best = match is_full {
                [true, _] => Some(cycle.at(added.u)).filter(may_go),
                [_, true] => Some(cycle.at(added.v)).filter(may_go),
                _ => cycle.exchanges().filter(may_go).max_by_key(|&(edge, _)| edge),
            };
            if let Some((dropped, relink)) =
                best.filter(|(dropped, _)| dropped.weight > added.weight)
            {
                rooted.apply(relink);
                forest.remove(dropped);
                forest.add(added);
                is_settled = false;
            }
        }
    }
    rooted.edges().to_vec()
}

#[cfg(test)]
mod tests {
    use std::time::Duration;

    use super::*;
    use crate::graph::{Limits, samples, total_weight};
    use crate::solve::improve::construct;

    #[test]
    fn no_single_exchange_is_left() {
        let (control, limits) = (Control::new(Duration::MAX), Limits::Uniform(3));
        for seed in 0..30 {
            let [graph, _] = samples::listed_and_implicit(seed, 12);
            let (problem, table) = (Problem::new(&graph, &limits), graph.table().unwrap());
            let worst = construct::tree_from(&problem, table.iter().rev().copied(), &control);
            let tree = exhaust(&problem, &worst, &control);
            assert_eq!(problem.weight_of(&tree), Some(total_weight(&tree)));
            for (out, &into) in
                (0..tree.len()).flat_map(|out| table.iter().map(move |into| (out, into)))
            {
                let mut other = tree.clone();
                other[out] = into;
                assert!(
                    problem.weight_of(&other).is_none_or(|weight| weight >= total_weight(&tree))
                );
            }
        }
    }
}

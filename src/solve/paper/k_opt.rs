//! One attempt of the paper's k-opt: drop the heaviest edge, and mend the tree in up to three swaps.

use std::cmp::Reverse;

use crate::graph::{Edge, Forest, Graph, Vertex};
use crate::solve::{Control, Run};
use crate::trace::{Exchange, Failure, InReason, OutReason, Step, Stopped, SwapKind};

/// The edge to drop: the heaviest that is not required; of equals, the earliest in the table.
pub fn heaviest(graph: &Graph, edges: impl Iterator<Item = Edge>) -> Option<Edge> {
    let droppable = edges.filter(|&edge| !graph.is_required(edge));
    droppable.min_by_key(|edge| (Reverse(edge.weight), edge.u, edge.v))
}

/// The k of the swap, if it was kept. A failed attempt is reported and undone. O(n) plus the
/// edges looked at.
pub fn attempt(
    run: &mut Run,
    tree: &mut Forest,
    last_read: Edge,
    control: &Control,
) -> Result<Option<u8>, Stopped> {
    let Some(dropped) = heaviest(run.graph, tree.edges()) else { return Ok(None) };
    control.check()?;
    let mut attempt = Attempt { run, tree, last_read, exchange: Exchange::default() };
    let result = attempt.swap(dropped).and_then(|k| attempt.judge().map(|()| k));
    let exchange = Box::new(attempt.exchange);
    match result {
        Ok(k) => run.report(Step::Swapped(SwapKind::Paper(k), exchange)),
        Err(failure) => {
            exchange.added.iter().for_each(|&edge| tree.remove(edge));
            exchange.removed.iter().for_each(|&edge| tree.add(edge));
            run.report(Step::Failed(failure, exchange));
        }
    }
    Ok(result.ok())
}

struct Attempt<'a, 'run> {
    run: &'a mut Run<'run>,
    tree: &'a mut Forest,
    last_read: Edge,
    exchange: Exchange,
}

/// The two parts that dropping an edge leaves.
struct Halves {
    smaller: Vec<Vertex>,
    is_in_smaller: Vec<bool>,
}

impl Halves {
    fn is_crossed_by(&self, edge: Edge) -> bool {
        self.is_in_smaller[edge.u] != self.is_in_smaller[edge.v]
    }
}

impl Attempt<'_, '_> {
    fn swap(&mut self, dropped: Edge) -> Result<u8, Failure> {
        let (graph, cut) = (self.run.graph, self.cut(dropped));
        let (cut_off, size) = (cut.smaller[0], cut.smaller.len());
        self.run.report(Step::Out(dropped, OutReason::Heaviest { cut_off, size }));
        self.cheapest_across(&cut, |_| true).ok_or(Failure::NoLink)?;

        if let Some(across) =
            self.across_with_room(&cut).filter(|across| across.weight < dropped.weight)
        {
            self.add(across, InReason::LighterLink);
            return Ok(1);
        }

        let chord = self.cheapest_chord(&cut).ok_or(Failure::NothingWithinPart)?;
        let cycle = self.tree.path(chord.u, chord.v).ok_or(Failure::NothingWithinPart)?;
        let beside = [cycle[0], cycle[cycle.len() - 1]];
        let heavier = heaviest(graph, beside.into_iter()).ok_or(Failure::NothingWithinPart)?;
        let other = beside[usize::from(heavier == beside[0])];
        self.add(chord, InReason::WithinPart);
        self.remove(heavier);
        self.run.report(Step::Out(heavier, OutReason::BesideCycle { other }));

        if self.over_limit().is_empty()
            && let Some(across) = self.across_with_room(&cut)
        {
            self.add(across, InReason::LinkWithinLimits);
            return Ok(2);
        }

        let across = self.cheapest_across(&cut, |end| !chord.touches(end));
        self.add(across.ok_or(Failure::NoLinkAvoiding(chord))?, InReason::LinkAvoiding(chord));
        let over = self.over_limit();
        let &first = over.first().ok_or(Failure::NoEdgeRelieves)?;
        let relieves = |edge: &Edge| {
            !self.exchange.added.contains(edge) && over.iter().all(|&vertex| edge.touches(vertex))
        };
        let relief = heaviest(graph, self.tree.edges_at(first).iter().copied().filter(relieves))
            .ok_or(Failure::NoEdgeRelieves)?;
        let cut = self.cut(relief);
        self.run.report(Step::Out(relief, OutReason::OverLimit(first, over.get(1).copied())));
        self.add(self.across_with_room(&cut).ok_or(Failure::NoReconnection)?, InReason::Reconnect);
        Ok(3)
    }

    /// Each branch of [`Self::swap`] ends in a tree within the limits, so only weight is left.
    fn judge(&self) -> Result<(), Failure> {
        debug_assert_eq!(self.over_limit(), []);
        if self.exchange.saving() > 0 { Ok(()) } else { Err(Failure::NotLighter) }
    }

    fn add(&mut self, edge: Edge, reason: InReason) {
        self.tree.add(edge);
        self.exchange.added.push(edge);
        self.run.report(Step::In(edge, reason));
    }

    fn remove(&mut self, edge: Edge) {
        self.tree.remove(edge);
        self.exchange.removed.push(edge);
    }

    fn cut(&mut self, edge: Edge) -> Halves {
        self.remove(edge);
        let smaller = self.tree.smaller_tree(edge.u, edge.v);
        let mut is_in_smaller = vec![false; self.run.graph.vertex_count()];
        smaller.iter().for_each(|&vertex| is_in_smaller[vertex] = true);
        Halves { smaller, is_in_smaller }
    }

    fn over_limit(&self) -> Vec<Vertex> {
        let ends = self.exchange.added.iter().flat_map(|edge| edge.ends());
        let mut over: Vec<_> =
            ends.filter(|&end| self.tree.degree(end) > self.run.limits.cap(end)).collect();
        over.sort_unstable();
        over.dedup();
        over
    }

    fn across_with_room(&self, cut: &Halves) -> Option<Edge> {
        self.cheapest_across(cut, |end| self.tree.degree(end) < self.run.limits.cap(end))
    }

    /// The cheapest edge of C across the cut whose ends are both `allowed`.
    fn cheapest_across(&self, cut: &Halves, allowed: impl Fn(Vertex) -> bool) -> Option<Edge> {
        let graph = self.run.graph;
        let sources = cut.smaller.iter().copied().filter(|&end| allowed(end));
        let is_target: Vec<_> =
            graph.vertices().map(|end| !cut.is_in_smaller[end] && allowed(end)).collect();
        let is_unused = |edge| is_unused(edge, self.tree, &self.exchange.removed);
        graph.cheapest_between(sources, &is_target, self.last_read, is_unused)
    }

    /// The cheapest edge of C with both ends in one part.
    fn cheapest_chord(&self, cut: &Halves) -> Option<Edge> {
        let (tree, removed) = (&*self.tree, &self.exchange.removed);
        let is_chord = |edge| !cut.is_crossed_by(edge) && is_unused(edge, tree, removed);
        self.run.graph.cheapest(self.last_read, is_chord)
    }
}

/// Whether an edge that Kruskal read was in C when this attempt began, and still is.
fn is_unused(edge: Edge, tree: &Forest, removed: &[Edge]) -> bool {
    !tree.contains(edge) && !removed.contains(&edge)
}

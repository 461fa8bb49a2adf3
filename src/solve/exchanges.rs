//! Tells the way from one tree to a lighter one as a series of small swaps.

use std::cmp::Reverse;

use super::Control;
use super::rooted::{Relink, RootedTree};
use crate::graph::{Edge, Limits, Vertex, Weight, degrees, total_weight};
use crate::trace::{Exchange, InReason, OutReason, Step, SwapKind};

/// Roughly how many tree edges may be walked to split one jump.
const EFFORT: usize = 30_000_000;

/// The steps from `old` to `new`, both in table order. Each swap leaves a lighter tree within the
/// limits, and each edge out is followed by one in that makes a tree again. A jump that is too
/// large, or what is left of one when the run must stop, is a single batch.
pub fn steps(
    old: &[Edge],
    new: &[Edge],
    limits: &Limits,
    kind: SwapKind,
    control: &Control,
) -> Vec<Step> {
    let whole = difference(old, new);
    let walk_cost = whole.added.len().pow(2).saturating_mul(new.len()).max(1);
    if old.len() < new.len() || walk_cost > EFFORT {
        let kind = if old.len() < new.len() { SwapKind::FirstTree } else { kind };
        return batch(whole, kind).into();
    }
    let mut walk = Walk {
        limits,
        goal: new,
        tree: RootedTree::new(old),
        degrees: degrees(new.len() + 1, old.iter().copied()),
        to_add: whole.added,
        to_save: total_weight(old) - total_weight(new),
        swap: Exchange::default(),
        steps: Vec::new(),
    };
    let mut steps = Vec::new();
    while !walk.to_add.is_empty() {
        let mut openings = walk.options();
        openings.truncate((EFFORT / 8 / walk_cost).max(1));
        let mut shortest: Option<Walk> = None;
        for opening in openings {
            let longest = shortest.as_ref().map_or(usize::MAX, |walk| walk.swap.added.len() - 1);
            shortest = walk.clone().one_swap(opening, longest, control).or(shortest);
        }
        let Some(next) = shortest else {
            let mut reached = walk.tree.edges().to_vec();
            reached.sort_unstable();
            steps.extend(batch(difference(&reached, new), kind));
            break;
        };
        walk = next;
        steps.append(&mut walk.steps);
        steps.push(Step::Swapped(kind, Box::new(std::mem::take(&mut walk.swap))));
    }
    steps
}

/// Both are in table order.
fn difference(old: &[Edge], new: &[Edge]) -> Exchange {
    let missing_from = |edges: &[Edge], other: &[Edge]| {
        edges.iter().copied().filter(|edge| other.binary_search(edge).is_err()).collect()
    };
    Exchange { removed: missing_from(old, new), added: missing_from(new, old) }
}

fn batch(exchange: Exchange, kind: SwapKind) -> [Step; 2] {
    [Step::Batch(Box::new(exchange.clone())), Step::Swapped(kind, Box::new(exchange))]
}

#[derive(Clone)]
struct Walk<'a> {
    limits: &'a Limits,
    goal: &'a [Edge],
    tree: RootedTree,
    degrees: Vec<u32>,
    to_add: Vec<Edge>,
    to_save: Weight,
    /// The swap under way, and its steps.
    swap: Exchange,
    steps: Vec<Step>,
}

impl Walk<'_> {
    fn is_over(&self, vertex: Vertex) -> bool {
        self.degrees[vertex] > self.limits.cap(vertex)
    }

    /// Goes on from `opening` until the tree is sound and lighter, within `longest` exchanges.
    fn one_swap(mut self, opening: Relink, longest: usize, control: &Control) -> Option<Self> {
        let mut next = opening;
        while self.swap.added.len() < longest && control.check().is_ok() {
            self.exchange(next);
            let is_sound = !self.swap.added.iter().flat_map(|e| e.ends()).any(|v| self.is_over(v));
            // Stopping at or below the goal's weight would leave the rest nothing to save.
            if self.to_add.is_empty() || (is_sound && self.swap.saving() > 0 && self.to_save > 0) {
                return Some(self);
            }
            next = *self.options().first()?;
        }
        None
    }

    /// The exchanges toward the goal: those that mend degrees or continue this swap come first.
    fn options(&mut self) -> Vec<Relink> {
        let mut pairs = Vec::new();
        for &added in &self.to_add {
            if let Some(cycle) = self.tree.cycle(added, usize::MAX) {
                pairs.extend(
                    cycle.exchanges().filter(|(edge, _)| self.goal.binary_search(edge).is_err()),
                );
            }
        }
        let mut touched = vec![false; self.degrees.len()];
        let moved = self.swap.added.iter().chain(&self.swap.removed);
        moved.flat_map(|edge| edge.ends()).for_each(|end| touched[end] = true);
        pairs.sort_by_cached_key(|&(dropped, Relink { added, .. })| {
            let only = |a: Edge, b: Edge| a.ends().into_iter().filter(move |&end| !b.touches(end));
            let overfilled =
                only(added, dropped).filter(|&v| self.degrees[v] >= self.limits.cap(v));
            let relieved = only(dropped, added).filter(|&v| self.is_over(v));
            let is_apart = !added.ends().into_iter().chain(dropped.ends()).any(|end| touched[end]);
            let excess = overfilled.count() as isize - relieved.count() as isize;
            (is_apart, excess, Reverse(dropped.weight - added.weight))
        });
        pairs.into_iter().map(|(_, relink)| relink).collect()
    }

    fn exchange(&mut self, relink: Relink) {
        let (added, dropped) = (relink.added, self.tree.apply(relink).added);
        let relieves = dropped.ends().into_iter().find(|&end| self.is_over(end));
        dropped.ends().into_iter().for_each(|end| self.degrees[end] -= 1);
        added.ends().into_iter().for_each(|end| self.degrees[end] += 1);
        let overfills = added.ends().into_iter().find(|&end| self.is_over(end));
        self.steps.push(Step::Out(dropped, OutReason::Exchange { relieves }));
        self.steps.push(Step::In(added, InReason::Exchange { overfills }));
        self.swap.removed.push(dropped);
        self.swap.added.push(added);
        self.to_add.retain(|&edge| edge != added);
        self.to_save -= dropped.weight - added.weight;
    }
}

//! Tells the way from one tree to a lighter one as a series of small swaps.

use std::cmp::Reverse;
use std::time::Duration;

use super::Control;
use super::rooted::{Relink, RootedTree};
use crate::graph::{DisjointSets, Edge, Limits, Vertex, Weight, degrees, total_weight};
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
    let mut walk = Transition {
        limits,
        goal: new,
        tree: RootedTree::new(old),
        degrees: degrees(new.len() + 1, old.iter().copied()),
        to_add: whole.added,
        to_save: total_weight(old) - total_weight(new),
        swap: Exchange::default(),
    };
    let mut steps = Vec::new();
    while !walk.to_add.is_empty() {
        let mut openings = walk.options();
        openings.truncate((EFFORT / 8 / walk_cost).max(1));
        let mut shortest: Option<Transition> = None;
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
        let before = std::mem::replace(&mut walk, next);
        let swap = std::mem::take(&mut walk.swap);
        steps.extend(in_forced_order(before.tree.edges(), swap, limits, kind));
    }
    steps
}

/// The first swap on the way from the tree `old` to the lighter `new`, found within a frame or two.
pub fn first_swap(mut old: Vec<Edge>, mut new: Vec<Edge>, limits: &Limits) -> Option<Exchange> {
    old.sort_unstable();
    new.sort_unstable();
    let control = Control::new(Duration::from_millis(30));
    steps(&old, &new, limits, SwapKind::Search, &control).into_iter().find_map(|step| match step {
        Step::Swapped(_, exchange) => Some(*exchange),
        _ => None,
    })
}

/// One swap's steps, by a rule that a reader can follow: drop the heaviest edge, at a vertex over
/// its limit if there is one, then add the cheapest edge that reconnects the tree.
fn in_forced_order(
    tree: &[Edge],
    mut left: Exchange,
    limits: &Limits,
    kind: SwapKind,
) -> Vec<Step> {
    let count = tree.len() + 1;
    left.removed.sort_unstable_by_key(|&edge| (Reverse(edge.weight), edge));
    left.added.sort_unstable();
    let staying: Vec<_> =
        tree.iter().copied().filter(|edge| !left.removed.contains(edge)).collect();
    let (pieces, mut degrees) =
        (DisjointSets::of(count, &staying), degrees(count, tree.iter().copied()));
    let (mut done, mut moves) = (Exchange::default(), Vec::new());
    while !left.removed.is_empty() {
        let over = |edge: Edge, degrees: &[u32]| {
            edge.ends().into_iter().find(|&v| degrees[v] > limits.cap(v))
        };
        let relieving = left.removed.iter().position(|&edge| over(edge, &degrees).is_some());
        let out = left.removed.remove(relieving.unwrap_or(0));
        moves.push(Step::Out(out, OutReason::Exchange { relieves: over(out, &degrees) }));
        let mut sets = pieces.clone();
        left.removed.iter().chain(&done.added).for_each(|edge| _ = sets.join(edge.u, edge.v));
        // Some edge of the new tree always reconnects the parts.
        let joining = left.added.iter().position(|edge| !sets.together(edge.u, edge.v));
        let into = left.added.remove(joining.unwrap_or(0));
        out.ends().into_iter().for_each(|end| degrees[end] -= 1);
        into.ends().into_iter().for_each(|end| degrees[end] += 1);
        moves.push(Step::In(into, InReason::Exchange { overfills: over(into, &degrees) }));
        done.removed.push(out);
        done.added.push(into);
    }
    moves.insert(0, Step::Aim(Box::new(done.clone())));
    moves.push(Step::Swapped(kind, Box::new(done)));
    moves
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
struct Transition<'a> {
    limits: &'a Limits,
    goal: &'a [Edge],
    tree: RootedTree,
    degrees: Vec<u32>,
    to_add: Vec<Edge>,
    to_save: Weight,
    /// The swap under way.
    swap: Exchange,
}

impl Transition<'_> {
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
        dropped.ends().into_iter().for_each(|end| self.degrees[end] -= 1);
        added.ends().into_iter().for_each(|end| self.degrees[end] += 1);
        self.swap.removed.push(dropped);
        self.swap.added.push(added);
        self.to_add.retain(|&edge| edge != added);
        self.to_save -= dropped.weight - added.weight;
    }
}

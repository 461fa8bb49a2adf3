//! Pósa's rotations, to rid a path of a stand-in.
//!
//! One end of the stand-in is the *tip*. A rotation joins the tip to a *pivot* by a real edge and
//! cuts the ring beside the pivot, which makes a new tip. Dijkstra's search looks for the cheapest
//! run of rotations after which the stand-in is gone or has merged with another. It leaves the ring
//! alone, and works out where the rotations so far would have put each pivot.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::costs::{Costs, PINNED};
use super::ring::{Node, Ring};
use crate::solve::problem::Cost;

/// A pivot is tried from this many tips, and after that only from those that reach it cheaper.
const TRIES: u8 = 2;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Rotation {
    pub pivot: Node,
    /// The tip that it makes.
    pub tip: Node,
    /// The pivot's distance along the ring from the stand-in's fixed end, just before it.
    position: u32,
    /// The index of the rotation before it.
    previous: Option<u32>,
}

pub struct Route {
    pub rotations: Vec<Rotation>,
    /// If not, the rotations only lead to the last tip that was looked at.
    pub is_complete: bool,
    pub looked_at: u64,
}

/// What one search knows of a node.
#[derive(Clone, Copy, Default)]
struct Mark {
    search: u32,
    was_tip: bool,
    tries: u8,
    /// The least cost at which it has been joined as a pivot.
    joined_at: Cost,
}

/// Marks that many searches share.
#[derive(Default)]
pub struct Router {
    marks: Vec<Mark>,
    searches: u32,
}

impl Router {
    fn mark(&mut self, node: Node) -> &mut Mark {
        let mark = &mut self.marks[node as usize];
        if mark.search != self.searches {
            *mark = Mark { search: self.searches, was_tip: false, tries: 0, joined_at: Cost::MAX };
        }
        mark
    }

    /// Whether `node` had not been a tip before.
    fn make_tip(&mut self, node: Node) -> bool {
        !std::mem::replace(&mut self.mark(node).was_tip, true)
    }

    fn is_worth_trying(&mut self, pivot: Node, cost: Cost) -> bool {
        let mark = self.mark(pivot);
        let is_worth = mark.tries < TRIES || cost < mark.joined_at;
        (mark.tries, mark.joined_at) = (mark.tries.saturating_add(1), mark.joined_at.min(cost));
        is_worth
    }

    /// Searches from the stand-in between `fixed` and `start`, through up to `effort` tips. `toll`
    /// is added to the cost of each rotation.
    pub fn search(
        &mut self,
        (ring, costs): (&Ring, &Costs),
        [fixed, start]: [Node; 2],
        effort: usize,
        mut toll: impl FnMut() -> Cost,
    ) -> Route {
        let (forward, count) = (ring.step(start, true) == fixed, costs.depot() + 1);
        self.marks.resize(count as usize, Mark::default());
        self.searches = self.searches.wrapping_add(1);
        self.make_tip(fixed);
        self.make_tip(start);
        let index_of = ring.indexer();
        let origin = index_of(fixed);
        let position_of = |node: Node| {
            let [from, to] =
                if forward { [origin, index_of(node)] } else { [index_of(node), origin] };
            if from <= to { to - from } else { count + to - from }
        };
        let (mut made, mut route) = (Vec::<Rotation>::new(), Vec::<Rotation>::new());
        let (mut queue, mut tip, mut cost, mut looked_at) = (BinaryHeap::new(), start, 0, 0);
        loop {
            for (pivot, added) in costs.pivots(tip) {
                looked_at += 1;
                if pivot == start || !self.is_worth_trying(pivot, added.saturating_add(cost)) {
                    continue;
                }
                looked_at += 4 + route.len() as u64 / 8;
                let Some((position, is_turned)) = after(&route, pivot, position_of(pivot), count)
                else {
                    continue;
                };
                let beside = ring.step(pivot, forward != is_turned);
                let dropped =
                    if self.mark(beside).was_tip { PINNED } else { costs.between(pivot, beside) };
                if dropped != PINNED {
                    // With gains counted, the search would dive down one long run after another.
                    let cost = cost.saturating_add((added - dropped).max(0) + toll());
                    let goes_on = !costs.is_stand_in(pivot, beside, dropped);
                    let previous = (made.len() as u32).checked_sub(1);
                    let rotation = Rotation { pivot, tip: beside, position, previous };
                    queue.push(Reverse((goes_on, cost, rotation)));
                }
            }
            let mut waiting = std::iter::from_fn(|| queue.pop());
            let next = waiting.find(|Reverse((.., rotation))| self.make_tip(rotation.tip));
            let Some(Reverse((goes_on, reached, last))) = next.filter(|_| made.len() < effort)
            else {
                return Route { rotations: route, is_complete: false, looked_at };
            };
            made.push(last);
            route.clear();
            route.extend(std::iter::successors(Some(last), |it| Some(made[it.previous? as usize])));
            route.reverse();
            (tip, cost) = (last.tip, reached);
            if !goes_on || !costs.is_missing(tip, fixed) {
                return Route { rotations: route, is_complete: true, looked_at };
            }
        }
    }
}

/// Where `route` takes the pivot at `position` in a ring of `count`, and whether it turns it round.
/// `None` next to one of the route's cuts, where the ring no longer tells who is beside the pivot.
fn after(route: &[Rotation], pivot: Node, mut position: u32, count: u32) -> Option<(u32, bool)> {
    let (mut is_turned, mut is_at_cut) = (false, false);
    for earlier in route {
        let turns = position > earlier.position;
        position = if turns { count + earlier.position - position } else { position };
        is_turned ^= turns;
        is_at_cut |= (pivot == earlier.pivot) | (pivot == earlier.tip);
    }
    (!is_at_cut).then_some((position, is_turned))
}

//! Pósa's rotations, to rid a path of a stand-in.
//!
//! One end of the stand-in is the *tip*. A rotation joins the tip to a *pivot* by a real edge and
//! cuts the ring beside the pivot, which makes a new tip. Dijkstra's search looks for the cheapest
//! run of rotations after which the stand-in is gone or has merged with another. It leaves the ring
//! alone, and works out where the rotations so far would have put each pivot.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::costs::{Costs, PINNED};
use super::ring::{Ring, RingNode};
use crate::solve::cost::Cost;

/// Up to this many tips, a search that has met a stand-in goes on in the hope of a cheaper way.
pub const PATIENCE: usize = 300;
/// A pivot is tried from this many tips, and after that only from those that reach it cheaper.
const TRIES: u8 = 2;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Rotation {
    pub pivot: RingNode,
    /// The tip that it makes.
    pub tip: RingNode,
    /// The pivot's distance along the ring from the stand-in's fixed end, just before it.
    position: u32,
    /// The index of the rotation before it.
    previous: Option<u32>,
}

pub struct Route {
    pub rotations: Vec<Rotation>,
    /// If not, the rotations only lead to the last tip that was looked at.
    pub is_complete: bool,
    /// The end of another stand-in that the last tip has an edge to, but that faces away from it.
    pub facing_away: Option<RingNode>,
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
    fn mark(&mut self, node: RingNode) -> &mut Mark {
        let mark = &mut self.marks[node as usize];
        if mark.search != self.searches {
            *mark = Mark { search: self.searches, was_tip: false, tries: 0, joined_at: Cost::MAX };
        }
        mark
    }

    /// Whether `node` had not been a tip before.
    fn make_tip(&mut self, node: RingNode) -> bool {
        !std::mem::replace(&mut self.mark(node).was_tip, true)
    }

    fn is_worth_trying(&mut self, pivot: RingNode, cost: Cost) -> bool {
        let mark = self.mark(pivot);
        let is_worth = mark.tries < TRIES || cost < mark.joined_at;
        (mark.tries, mark.joined_at) = (mark.tries.saturating_add(1), mark.joined_at.min(cost));
        is_worth
    }

    /// Searches from the stand-in between `fixed` and `start`, through up to `effort` tips. `toll`
    /// is added to the cost of each rotation. A long search also ends at a stand-in that faces away,
    /// if `may_turn` its end.
    pub fn search(
        &mut self,
        (ring, costs): (&Ring, &Costs),
        [fixed, start]: [RingNode; 2],
        effort: usize,
        may_turn: impl Fn(RingNode) -> bool,
        mut toll: impl FnMut() -> Cost,
    ) -> Route {
        let (forward, count) = (ring.step(start, true) == fixed, costs.depot() + 1);
        self.marks.resize(count as usize, Mark::default());
        self.searches = self.searches.wrapping_add(1);
        self.make_tip(fixed);
        self.make_tip(start);
        let index_of = ring.indexer();
        let origin = index_of(fixed);
        let position_of = |node: RingNode| {
            let [from, to] =
                if forward { [origin, index_of(node)] } else { [index_of(node), origin] };
            if from <= to { to - from } else { count + to - from }
        };
        let (mut made, mut route) = (Vec::<Rotation>::new(), Vec::<Rotation>::new());
        let (mut queue, mut tip, mut cost, mut looked_at) =
            (BinaryHeap::new(), start, Cost::ZERO, 0);
        let mut merger: Option<(Cost, Rotation)> = None;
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
                if made.len() >= PATIENCE
                    && may_turn(pivot)
                    && pivot != fixed
                    && costs.is_missing(pivot, ring.step(pivot, forward == is_turned))
                {
                    let facing_away = Some(pivot);
                    return Route { rotations: route, is_complete: false, facing_away, looked_at };
                }
                let beside = ring.step(pivot, forward != is_turned);
                let dropped =
                    if self.mark(beside).was_tip { PINNED } else { costs.between(pivot, beside) };
                if dropped == PINNED {
                    continue;
                }
                let previous = (made.len() as u32).checked_sub(1);
                let rotation = Rotation { pivot, tip: beside, position, previous };
                let merges = costs.is_stand_in(pivot, beside, dropped);
                let rise = added - if merges { costs.dear_edge } else { dropped };
                // With gains counted, the search would dive down one long run after another.
                let entry = (cost.saturating_add(rise.max(Cost::ZERO) + toll()), rotation);
                if merges {
                    merger = merger.into_iter().chain([entry]).min();
                } else {
                    queue.push(Reverse(entry));
                }
            }
            let mut waiting = std::iter::from_fn(|| Some(queue.pop()?.0));
            let next = waiting.find(|(_, rotation)| self.make_tip(rotation.tip));
            let next = next.filter(|_| made.len() < effort);
            let is_final = |merger: &(Cost, Rotation)| {
                made.len() >= PATIENCE || next.is_none_or(|next| merger.0 <= next.0)
            };
            let ending = merger.filter(is_final);
            let Some((reached, last)) = ending.or(next) else {
                return Route {
                    rotations: route,
                    is_complete: false,
                    facing_away: None,
                    looked_at,
                };
            };
            made.push(last);
            route.clear();
            route.extend(std::iter::successors(Some(last), |it| Some(made[it.previous? as usize])));
            route.reverse();
            (tip, cost) = (last.tip, reached);
            if ending.is_some() || !costs.is_missing(tip, fixed) {
                return Route { rotations: route, is_complete: true, facing_away: None, looked_at };
            }
        }
    }
}

/// Where `route` takes the pivot at `position` in a ring of `count`, and whether it turns it round.
/// `None` next to one of the route's cuts, where the ring no longer tells who is beside the pivot.
fn after(
    route: &[Rotation],
    pivot: RingNode,
    mut position: u32,
    count: u32,
) -> Option<(u32, bool)> {
    let (mut is_turned, mut is_at_cut) = (false, false);
    for earlier in route {
        let turns = position > earlier.position;
        position = if turns { count + earlier.position - position } else { position };
        is_turned ^= turns;
        is_at_cut |= (pivot == earlier.pivot) | (pivot == earlier.tip);
    }
    (!is_at_cut).then_some((position, is_turned))
}

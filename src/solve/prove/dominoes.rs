//! Finds the teeth of combs and their kin.
//!
//! A *domino* is two sets of components side by side. The subtour inequalities of the two and of
//! their union count every link twice, except those between the two. It is of use if all three are
//! nearly tight, so dominoes are sought by merging, again and again, the sets most strongly linked.

use std::cmp::Reverse;

use fastrand::Rng;
use foldhash::HashSet;
use smallvec::SmallVec;

use super::ids::{Component, Piece};
use super::pieces::Pieces;

/// A set of more than half the components makes a dense cut, unless the core is about this small.
const SMALL: usize = 20;
/// How much the strength of a tie is varied, so that each merging finds other dominoes.
const NOISE: f64 = 0.3;

pub struct Domino {
    halves: [usize; 2],
    /// Those between the halves, as indexes into the support.
    pub links: SmallVec<[usize; 4]>,
    /// Of the three inequalities together.
    pub slack: f64,
    /// How many components it has.
    pub size: usize,
}

/// A piece, or the union of two earlier sets.
#[derive(Clone, Copy)]
struct Set {
    halves: Option<[usize; 2]>,
    size: usize,
    slack: f64,
    /// The same for all sets of the same pieces.
    hash: u64,
}

/// The links between two sets.
#[derive(Clone)]
struct Tie {
    ends: [usize; 2],
    share: f64,
    links: SmallVec<[usize; 4]>,
}

pub struct Dominoes<'a> {
    pieces: &'a Pieces,
    /// The pieces come first.
    sets: Vec<Set>,
    pub found: Vec<Domino>,
}

impl<'a> Dominoes<'a> {
    /// Those with less than `most_slack` that so many `mergings` meet.
    pub fn find(pieces: &'a Pieces, mergings: usize, most_slack: f64, rng: &mut Rng) -> Self {
        let piece = |size| Set { halves: None, size, slack: 0.0, hash: rng.u64(..) };
        let mut dominoes =
            Self { pieces, sets: pieces.sizes().map(piece).collect(), found: Vec::new() };
        let largest = (pieces.sizes().sum::<usize>() + SMALL) / 2;
        let single = pieces.crossing.iter().map(|it| Tie {
            ends: it.ends.map(Piece::index),
            share: it.share,
            links: [it.link].into_iter().collect(),
        });
        let (first_ties, mut seen) = (gathered(single.collect()), HashSet::default());
        for _ in 0..mergings {
            let mut ties = first_ties.clone();
            while !ties.is_empty() {
                for Tie { ends, share, links } in &ties {
                    let [a, b] = ends.map(|end| dominoes.sets[end]);
                    let (slack, size) = (2.0 * (a.slack + b.slack) + 1.0 - share, a.size + b.size);
                    // A single link does no worse by its own bound.
                    if slack < most_slack
                        && links.len() > 1
                        && size <= largest
                        && seen.insert([a.hash.min(b.hash), a.hash.max(b.hash)])
                    {
                        let links = links.clone();
                        dominoes.found.push(Domino { halves: *ends, links, slack, size });
                    }
                }
                ties = dominoes.merge(ties, largest, rng);
            }
        }
        dominoes
    }

    /// Merges each two sets that are each other's strongest tie. Gives the ties that are left.
    fn merge(&mut self, mut ties: Vec<Tie>, largest: usize, rng: &mut Rng) -> Vec<Tie> {
        let sets = &mut self.sets;
        ties.retain(|tie| sets[tie.ends[0]].size + sets[tie.ends[1]].size <= largest);
        let mut strength = |tie: &Tie| Reverse(((tie.share + NOISE * rng.f64()) * 1e6) as u32);
        let mut order: Vec<_> =
            ties.iter().map(|tie| (strength(tie), tie.ends, tie.share)).collect();
        order.sort_unstable_by_key(|&(strength, ..)| strength);
        let mut renamed = foldhash::HashMap::default();
        for (_, ends, share) in order {
            let [a, b] = ends.map(|end| sets[end]);
            let union = ends.iter().all(|end| !renamed.contains_key(end)).then_some(sets.len());
            ends.into_iter().for_each(|end| _ = renamed.entry(end).or_insert(union.unwrap_or(end)));
            sets.extend(union.map(|_| Set {
                halves: Some(ends),
                size: a.size + b.size,
                slack: a.slack + b.slack + 1.0 - share,
                hash: a.hash ^ b.hash,
            }));
        }
        ties.iter_mut().for_each(|tie| tie.ends = tie.ends.map(|end| renamed[&end]));
        gathered(ties)
    }

    /// The union and the two halves, each ascending.
    pub fn sets_of(&self, domino: &Domino) -> [Vec<Component>; 3] {
        let [first, second] = domino.halves.map(|half| self.pieces_of(half));
        let mut in_first: Vec<_> = first.iter().flat_map(|&it| self.pieces.members(it)).collect();
        in_first.sort_unstable();
        let union = self.pieces.trimmed(first.into_iter().chain(second));
        let (first, second) = union.iter().partition(|it| in_first.binary_search(it).is_ok());
        [union, first, second]
    }

    fn pieces_of(&self, set: usize) -> Vec<Piece> {
        let (mut waiting, mut pieces) = (vec![set], Vec::new());
        while let Some(set) = waiting.pop() {
            match self.sets[set].halves {
                Some(halves) => waiting.extend(halves),
                None => pieces.push(Piece::new(set)),
            }
        }
        pieces
    }
}

/// One tie for each two sets.
fn gathered(mut ties: Vec<Tie>) -> Vec<Tie> {
    ties.retain(|tie| tie.ends[0] != tie.ends[1]);
    ties.iter_mut().for_each(|tie| tie.ends.sort_unstable());
    ties.sort_unstable_by_key(|tie| tie.ends);
    ties.dedup_by(|next, first| {
        let is_parallel = next.ends == first.ends;
        if is_parallel {
            first.share += next.share;
            first.links.extend_from_slice(&next.links);
        }
        is_parallel
    });
    ties
}

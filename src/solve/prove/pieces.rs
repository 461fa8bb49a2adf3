//! A solution with its whole links contracted. The search for cuts loses little by that, and has
//! far less to look at.

use super::ids::{Component, Piece};
use super::support::{Support, WHOLE};
use crate::solve::lists::Lists;

pub struct Pieces {
    /// By component: the far ends of its links, and whether each link is whole.
    neighbours: Lists<(Component, bool)>,
    members: Lists<Component>,
    /// By component: its parent and its depth in a tree of whole links that spans its piece.
    parents: Vec<(Component, u32)>,
    /// The links between two pieces.
    pub crossing: Vec<PieceLink>,
    /// The links within a piece, with the share that its tree does not hold.
    chords: Vec<([Component; 2], f64)>,
}

#[derive(Clone, Copy)]
pub struct PieceLink {
    /// Its index in [`Support::used`].
    pub link: usize,
    pub ends: [Piece; 2],
    pub share: f64,
}

impl Pieces {
    pub fn of(support: &Support) -> Self {
        let (core, count) = (support.core, support.core.component_count());
        let arcs = support.used().enumerate().flat_map(|(link, used)| {
            let ([a, b], is_whole) = (used.link.components, used.share > 1.0 - WHOLE);
            [(a.index(), (b, is_whole, link)), (b.index(), (a, is_whole, link))]
        });
        let arcs = Lists::grouped(count, arcs);
        let (mut piece_of, mut members) = (vec![None; count], Vec::new());
        let mut parents: Vec<_> = core.components().map(|component| (component, 0)).collect();
        let mut is_contracted = vec![false; arcs.items().len() / 2];
        for root in core.components() {
            if piece_of[root].is_some() {
                continue;
            }
            let (piece, mut reached, mut done) = (Some(Piece::new(members.len())), vec![root], 0);
            piece_of[root] = piece;
            while let Some(&near) = reached.get(done) {
                for &(far, is_whole, link) in &arcs[near.index()] {
                    if is_whole && piece_of[far].is_none() {
                        (piece_of[far], parents[far]) = (piece, (near, parents[near].1 + 1));
                        is_contracted[link] = true;
                        reached.push(far);
                    }
                }
                done += 1;
            }
            members.push(reached);
        }
        let (mut crossing, mut chords) = (Vec::new(), Vec::new());
        for (link, used) in support.used().enumerate() {
            // With both its arcs in use, a link is a cycle by itself.
            let share = used.share - f64::from(is_contracted[link]);
            match used.link.components.map(|end| piece_of[end].unwrap_or_default()) {
                [a, b] if a == b => {
                    chords.extend((share > WHOLE).then_some((used.link.components, share)))
                }
                ends => crossing.push(PieceLink { link, ends, share }),
            }
        }
        let neighbours = arcs.iter().map(|arcs| arcs.iter().map(|&(far, whole, _)| (far, whole)));
        let (neighbours, members) = (neighbours.collect(), members.into_iter().collect());
        Self { neighbours, members, parents, crossing, chords }
    }

    pub fn sizes(&self) -> impl Iterator<Item = usize> {
        self.members.iter().map(<[_]>::len)
    }

    pub fn members(&self, piece: Piece) -> &[Component] {
        &self.members[piece.index()]
    }

    /// The cycles that a link of more than `least_share` closes among whole ones, each ascending.
    pub fn cycles(&self, least_share: f64) -> impl Iterator<Item = Vec<Component>> {
        self.chords.iter().filter(move |chord| chord.1 > least_share).map(|&([mut a, mut b], _)| {
            let mut cycle = Vec::new();
            while a != b {
                let deeper = if self.parents[a].1 >= self.parents[b].1 { &mut a } else { &mut b };
                cycle.push(std::mem::replace(deeper, self.parents[*deeper].0));
            }
            cycle.push(a);
            cycle.sort_unstable();
            cycle
        })
    }

    /// The components of `pieces`, ascending, less those that hang on by a whole link alone. They
    /// add as much to one side of a subtour inequality as to the other.
    pub fn trimmed(&self, pieces: impl IntoIterator<Item = Piece>) -> Vec<Component> {
        let mut set: Vec<_> = pieces.into_iter().flat_map(|it| self.members(it)).copied().collect();
        let mut is_inside = vec![false; self.parents.len()];
        set.iter().for_each(|&component| is_inside[component] = true);
        for mut leaf in set.iter().copied() {
            while is_inside[leaf] {
                let mut links = self.neighbours[leaf.index()].iter().filter(|it| is_inside[it.0]);
                let (Some(&(next, true)), None) = (links.next(), links.next()) else { break };
                (is_inside[leaf], leaf) = (false, next);
            }
        }
        set.retain(|&component| is_inside[component]);
        set.sort_unstable();
        set
    }
}

//! Finds violated subtour inequalities, by a pebble game.
//!
//! Each piece has one pebble, and each link must be covered with its share of pebbles from its two
//! ends. If a piece cannot then gather a whole pebble, those searched for one hold more links than a
//! tree could. After its turn a piece leaves with its links, so the next finds pebbles close by. If
//! any set is overfull, one is found.

use super::ids::{Component, Piece};
use super::pieces::{PieceLink, Pieces};
use crate::solve::lists::Lists;

/// Less of a pebble than this is rounding noise.
const CRUMB: f64 = 1e-9;
/// A set that is overfull by less would hardly move the solution.
const LEAST_EXCESS: f64 = 1e-4;

/// A link, and one of its sides.
type LinkSide = (usize, usize);

struct Game<'a> {
    links: &'a [PieceLink],
    /// By piece.
    ends: &'a Lists<LinkSide>,
    /// How much of each link is covered from each side.
    cover: Vec<[f64; 2]>,
    free: Vec<f64>,
    /// The pieces that the last search reached, each with its predecessor's index and their link.
    reached: Vec<(Piece, Option<(usize, LinkSide)>)>,
    is_reached: Vec<bool>,
}

/// Sets of components, each ascending.
pub fn violated(pieces: &Pieces) -> Vec<Vec<Component>> {
    let (links, count) = (&pieces.crossing[..], pieces.sizes().count());
    let ends = links.iter().zip(0..);
    let ends = ends.flat_map(|(it, link)| [0, 1].map(|side| (it.ends[side].index(), (link, side))));
    let ends = &Lists::grouped(count, ends);
    let (cover, free, is_reached) =
        (vec![[0.0; 2]; links.len()], vec![1.0; count], vec![false; count]);
    let mut game = Game { links, ends, cover, free, reached: Vec::new(), is_reached };
    let mut sets: Vec<_> = pieces.cycles(LEAST_EXCESS).collect();
    let mut gather = |game: &mut Game, at: &[Piece], wanted: f64| {
        let lack = |game: &Game| wanted - at.iter().map(|&piece| game.free[piece]).sum::<f64>();
        while lack(game) > CRUMB && game.fetch(at, lack(game)) {}
        if lack(game) > LEAST_EXCESS {
            sets.push(pieces.trimmed(game.reached.iter().map(|&(piece, _)| piece)));
        }
    };
    for (link, &PieceLink { ends: [a, b], share, .. }) in links.iter().enumerate() {
        gather(&mut game, &[a, b], share);
        let from_a = share.min(game.free[a]);
        game.cover[link] = [from_a, (share - from_a).min(game.free[b])];
        game.free[a] -= game.cover[link][0];
        game.free[b] -= game.cover[link][1];
    }
    let mut has_left = vec![false; count];
    for first in (0..count).map(Piece::new) {
        let mut waiting = vec![first];
        while let Some(piece) = waiting.pop() {
            if std::mem::replace(&mut has_left[piece], true) {
                continue;
            }
            gather(&mut game, &[piece], 1.0);
            for &(link, side) in &ends[piece.index()] {
                let far = links[link].ends[1 - side];
                game.free[far] += std::mem::take(&mut game.cover[link])[1 - side];
                waiting.push(far);
            }
        }
    }
    sets.sort_unstable();
    sets.dedup();
    sets
}

impl Game<'_> {
    /// Brings up to `wanted` pebbles to one of `targets`, from the nearest piece that has any.
    fn fetch(&mut self, targets: &[Piece], wanted: f64) -> bool {
        self.reached.drain(..).for_each(|(piece, _)| self.is_reached[piece] = false);
        for &piece in targets {
            self.reached.push((piece, None));
            self.is_reached[piece] = true;
        }
        let mut next = 0;
        while let Some(&(piece, via)) = self.reached.get(next) {
            if via.is_some() && self.free[piece] > CRUMB {
                self.shift_back_from(next, wanted);
                return true;
            }
            for &(link, side) in &self.ends[piece.index()] {
                let far = self.links[link].ends[1 - side];
                if self.cover[link][side] > CRUMB
                    && !std::mem::replace(&mut self.is_reached[far], true)
                {
                    self.reached.push((far, Some((next, (link, side)))));
                }
            }
            next += 1;
        }
        false
    }

    fn shift_back_from(&mut self, source: usize, wanted: f64) {
        let (reached, (mut piece, via)) = (&self.reached, self.reached[source]);
        let way = || std::iter::successors(via, |&(index, _)| reached[index].1);
        let covers = way().map(|(_, (link, side))| self.cover[link][side]);
        let amount = covers.fold(wanted.min(self.free[piece]), f64::min);
        self.free[piece] -= amount;
        for (index, (link, side)) in way() {
            self.cover[link][side] -= amount;
            self.cover[link][1 - side] += amount;
            piece = reached[index].0;
        }
        self.free[piece] += amount;
    }
}

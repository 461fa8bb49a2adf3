//! Finds sets of parts that hold too many links, by the pebble game.
//!
//! Each part has one pebble, and each link must be covered with its share of pebbles from its two
//! ends. A link is sound if that much can be gathered at its ends with one pebble to spare. If not,
//! the parts searched for pebbles hold more links than a tree could. No such set is missed.

use super::core::Part;
use super::support::Support;
use crate::solve::lists::Lists;

const CRUMB: f64 = 1e-9;
const LEAST_EXCESS: f64 = 1e-4;

struct Game {
    /// For each part, its links and which side of them it is.
    ends: Lists<(usize, usize)>,
    parts: Vec<[Part; 2]>,
    /// How much of each link is covered from each side.
    cover: Vec<[f64; 2]>,
    free: Vec<f64>,
    /// The parts that the last search reached, each with its predecessor's index and their link.
    reached: Vec<(Part, usize, (usize, usize))>,
    is_reached: Vec<bool>,
}

pub fn overfull_sets(support: &Support) -> Vec<Vec<Part>> {
    let mut used: Vec<_> = support.used().collect();
    used.sort_by(|a, b| b.share.total_cmp(&a.share));
    let count = support.core.part_count();
    let parts: Vec<_> = used.iter().map(|used| used.link.parts).collect();
    let ends = parts
        .iter()
        .enumerate()
        .flat_map(|(link, ends)| [0, 1].map(|side| (ends[side] as usize, (link, side))));
    let mut game = Game {
        ends: Lists::grouped(count, ends),
        cover: vec![[0.0; 2]; parts.len()],
        parts,
        free: vec![1.0; count],
        reached: Vec::new(),
        is_reached: vec![false; count],
    };
    let mut sets = Vec::new();
    for (link, used) in used.iter().enumerate() {
        if used.share - game.place(link, used.share) > LEAST_EXCESS {
            let mut set: Vec<_> = game.reached.iter().map(|&(part, ..)| part).collect();
            set.sort_unstable();
            sets.push(set);
        }
    }
    sets.sort_unstable();
    sets.dedup();
    sets
}

impl Game {
    /// Covers as much of the link's share as is sound, and gives that amount.
    fn place(&mut self, link: usize, share: f64) -> f64 {
        let [a, b] = self.parts[link].map(|part| part as usize);
        let spare = |game: &Self| game.free[a] + game.free[b] - 1.0;
        while spare(self) < share - CRUMB && self.fetch(link, share - spare(self)) {}
        let placed = spare(self).clamp(0.0, share);
        let from_a = placed.min(self.free[a]);
        self.cover[link] = [from_a, placed - from_a];
        self.free[a] -= from_a;
        self.free[b] -= placed - from_a;
        placed
    }

    /// Brings up to `wanted` pebbles to an end of `link`, from the nearest part that has any.
    fn fetch(&mut self, link: usize, wanted: f64) -> bool {
        self.reached.drain(..).for_each(|(part, ..)| self.is_reached[part as usize] = false);
        for part in self.parts[link] {
            self.reached.push((part, 0, (0, 0)));
            self.is_reached[part as usize] = true;
        }
        let mut next = 0;
        while let Some(&(part, ..)) = self.reached.get(next) {
            if next >= 2 && self.free[part as usize] > CRUMB {
                self.shift_back_from(next, wanted);
                return true;
            }
            for &(link, side) in &self.ends[part as usize] {
                let far = self.parts[link][1 - side];
                if self.cover[link][side] > CRUMB
                    && !std::mem::replace(&mut self.is_reached[far as usize], true)
                {
                    self.reached.push((far, next, (link, side)));
                }
            }
            next += 1;
        }
        false
    }

    fn shift_back_from(&mut self, source: usize, wanted: f64) {
        let reached = &self.reached;
        let way =
            || std::iter::successors(Some(source), |&index| (index >= 2).then(|| reached[index].1));
        let links = || way().filter(|&index| index >= 2).map(|index| reached[index].2);
        let available = wanted.min(self.free[reached[source].0 as usize]);
        let amount = links().map(|(link, side)| self.cover[link][side]).fold(available, f64::min);
        for (link, side) in links() {
            self.cover[link][side] -= amount;
            self.cover[link][1 - side] += amount;
        }
        self.free[reached[source].0 as usize] -= amount;
        self.free[reached[way().last().unwrap_or(0)].0 as usize] += amount;
    }
}

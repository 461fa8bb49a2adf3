//! Finds violated subtour inequalities, by the pebble game.
//!
//! Each component has one pebble, and each link must be covered with its share of pebbles from its
//! two ends. A link is sound if that much can be gathered at its ends with one pebble to spare. If
//! not, the components searched for pebbles hold more links than a tree could. No set is missed.

use super::ids::Component;
use super::support::Support;
use crate::solve::lists::Lists;

/// Less of a pebble than this is rounding noise.
const CRUMB: f64 = 1e-9;
/// A set that is overfull by less would hardly move the solution.
const LEAST_EXCESS: f64 = 1e-4;

struct Game {
    /// For each component, its links and which side of them it is.
    ends: Lists<(usize, usize)>,
    components: Vec<[Component; 2]>,
    /// How much of each link is covered from each side.
    cover: Vec<[f64; 2]>,
    free: Vec<f64>,
    /// The components that the last search reached, each with its predecessor's index and their link.
    reached: Vec<(Component, usize, (usize, usize))>,
    is_reached: Vec<bool>,
}

pub fn violated(support: &Support) -> Vec<Vec<Component>> {
    let mut used: Vec<_> = support.used().collect();
    used.sort_by(|a, b| b.share.total_cmp(&a.share));
    let count = support.core.component_count();
    let components: Vec<_> = used.iter().map(|used| used.link.components).collect();
    let ends = components
        .iter()
        .enumerate()
        .flat_map(|(link, ends)| [0, 1].map(|side| (ends[side].index(), (link, side))));
    let mut game = Game {
        ends: Lists::grouped(count, ends),
        cover: vec![[0.0; 2]; components.len()],
        components,
        free: vec![1.0; count],
        reached: Vec::new(),
        is_reached: vec![false; count],
    };
    let mut sets = Vec::new();
    for (link, used) in used.iter().enumerate() {
        if used.share - game.place(link, used.share) > LEAST_EXCESS {
            let mut set: Vec<_> = game.reached.iter().map(|&(component, ..)| component).collect();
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
        let [a, b] = self.components[link].map(|component| component.index());
        let spare = |game: &Self| game.free[a] + game.free[b] - 1.0;
        while spare(self) < share - CRUMB && self.fetch(link, share - spare(self)) {}
        let placed = spare(self).clamp(0.0, share);
        let from_a = placed.min(self.free[a]);
        self.cover[link] = [from_a, placed - from_a];
        self.free[a] -= from_a;
        self.free[b] -= placed - from_a;
        placed
    }

    /// Brings up to `wanted` pebbles to an end of `link`, from the nearest component that has any.
    fn fetch(&mut self, link: usize, wanted: f64) -> bool {
        self.reached.drain(..).for_each(|(component, ..)| self.is_reached[component] = false);
        for component in self.components[link] {
            self.reached.push((component, 0, (0, 0)));
            self.is_reached[component] = true;
        }
        let mut next = 0;
        while let Some(&(component, ..)) = self.reached.get(next) {
            if next >= 2 && self.free[component] > CRUMB {
                self.shift_back_from(next, wanted);
                return true;
            }
            for &(link, side) in &self.ends[component.index()] {
                let far = self.components[link][1 - side];
                if self.cover[link][side] > CRUMB
                    && !std::mem::replace(&mut self.is_reached[far], true)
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
        let available = wanted.min(self.free[reached[source].0]);
        let amount = links().map(|(link, side)| self.cover[link][side]).fold(available, f64::min);
        for (link, side) in links() {
            self.cover[link][side] -= amount;
            self.cover[link][1 - side] += amount;
        }
        self.free[reached[source].0] -= amount;
        self.free[reached[way().last().unwrap_or(0)].0] += amount;
    }
}

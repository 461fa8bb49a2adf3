//! An inequality as a row of the simplex.
//!
//! In a path nearly every place is used. Give each port a column for its unused place, and its limit
//! is an equation. Half the equations of a set cancel every link within it, and leave only the few
//! that cross its border. So a cut of hundreds of links becomes a row of a few dozen.

use std::sync::Arc;

use crate::solve::prove::core::Core;
use crate::solve::prove::ids::Port;
use crate::solve::prove::inequality::{Incidence, Inequality};

#[derive(Clone)]
pub struct ProgramRow {
    pub inequality: Inequality,
    /// The multiples of the ports' equations that are subtracted from it.
    pub subtracted: Arc<[(Port, f64)]>,
    /// For how many rounds it has had slack.
    pub age: u32,
    /// What refinement has taken out of the costs for it, in fine units.
    pub known_dual: i128,
}

/// How many columns stand for unused places. They come first.
pub fn place_columns(core: &Core) -> usize {
    let places: usize = core.component_room.iter().map(|&room| room as usize).sum();
    let is_any_unused = places != 2 * (core.component_count() - 1);
    if core.root.is_none() && is_any_unused { core.ports.len() } else { 0 }
}

impl ProgramRow {
    pub fn new(inequality: Inequality) -> Self {
        Self { inequality, subtracted: Arc::default(), age: 0, known_dual: 0 }
    }

    /// Another way to write the same, which may be sparser.
    pub fn variant(&self, core: &Core) -> Option<Self> {
        let (capped, sets) = match (&self.inequality, core.root) {
            (Inequality::Subtour(set), Some(root)) if set.binary_search(&root).is_err() => {
                return Some(Self::new(Inequality::Cutset(set.clone())));
            }
            (Inequality::Cardinality, None) => {
                let subtracted = core.port_ids().map(|port| (port, 0.5)).collect();
                return Some(Self { subtracted, ..self.clone() });
            }
            (Inequality::Subtour(set), None) => (&[][..], vec![set, set]),
            (Inequality::ZeroHalf(cut), None) => (&cut.capped[..], cut.subtours.iter().collect()),
            _ => return None,
        };
        // A link within a set counts ½, which is ¼ at each end.
        let mut quarters = vec![0; core.component_count()];
        sets.into_iter().flatten().for_each(|&component| quarters[component] += 1);
        let mut quarters: Vec<_> = core.ports.iter().map(|it| quarters[it.component]).collect();
        capped.iter().for_each(|&port| quarters[port] += 2);
        let multiples = core.port_ids().zip(quarters).filter(|&(_, quarters)| quarters > 0);
        let subtracted = multiples.map(|(port, it)| (port, f64::from(it) / 4.0)).collect();
        Some(Self { subtracted, ..self.clone() })
    }

    /// Calls `each` with the index of a link among `links`, and the coefficients of its arcs.
    pub fn coefficients(&self, links: &mut Incidence, mut each: impl FnMut(usize, [f64; 2])) {
        if self.subtracted.is_empty() {
            return links.coefficients(&self.inequality, |link, by| each(link, by.map(f64::from)));
        }
        let mut sums = vec![0.0; links.links.len()];
        links.coefficients(&self.inequality, |link, [factor, _]| sums[link] = factor.into());
        for &(port, multiple) in self.subtracted.iter() {
            links.coefficients(&Inequality::Degree(port), |link, _| sums[link] -= multiple);
        }
        let sums = sums.into_iter().enumerate().filter(|&(_, sum)| sum != 0.0);
        sums.for_each(|(link, sum)| each(link, [sum; 2]));
    }
}

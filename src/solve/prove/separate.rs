//! Chooses the inequalities to add when a solution is not yet a tree.

use std::collections::VecDeque;
use std::sync::Arc;

use super::clusters::Clusters;
use super::core::Core;
use super::ids::Component;
use super::inequality::Inequality;
use super::pieces::Pieces;
use super::program::Program;
use super::support::Support;
use super::{subtours, zero_half};
use crate::graph::DisjointSets;
use crate::solve::cost::Cost;

/// More zero-half cuts a round slow the simplex more than they raise the bound.
const MOST_CUTS: usize = 40;
/// Well above the simplex's own tolerance, so that a row once added stays satisfied.
const LEAST_VIOLATION: f64 = 1e-4;
/// How many dropped cuts are kept for another look.
const POOL_SIZE: usize = 600;
/// A cut that has been dropped once must be broken by this much to come back.
const LEAST_POOL_VIOLATION: f64 = 0.05;

#[derive(Clone)]
pub struct Separator {
    pub clusters: Option<Arc<Clusters>>,
    pool: VecDeque<Inequality>,
    rng: fastrand::Rng,
    /// How many zero-half cuts one round may add.
    pub most_cuts: usize,
}

impl Separator {
    pub fn new(core: &Core, seed: u64) -> Self {
        let free = core
            .links
            .iter()
            .filter(|link| link.reduced == Cost::ZERO)
            .map(|link| (link.cost, link.components));
        Self {
            clusters: Clusters::new(core.component_count(), free.collect()).map(Arc::new),
            pool: VecDeque::new(),
            rng: fastrand::Rng::with_seed(seed),
            most_cuts: MOST_CUTS,
        }
    }

    /// Keeps the cuts that were hard to find.
    pub fn remember(&mut self, dropped: Vec<Inequality>) {
        self.pool.extend(dropped.into_iter().filter(|cut| matches!(cut, Inequality::ZeroHalf(_))));
        self.pool.drain(..self.pool.len().saturating_sub(POOL_SIZE));
    }

    /// The limits and the cycles that the solution breaks. A whole solution with none is a tree.
    pub fn essential(&self, support: &mut Support, pieces: &Pieces) -> Vec<Inequality> {
        let degrees = support.core.port_ids().map(Inequality::Degree);
        let mut cuts: Vec<_> =
            degrees.filter(|cut| support.violation(cut) > LEAST_VIOLATION).collect();
        let cycles = subtours::violated(pieces);
        if !cycles.is_empty() {
            cuts.extend(
                self.clusters
                    .iter()
                    .flat_map(|clusters| clusters.overfull(support))
                    .map(Inequality::Subtour),
            );

            let islands: Vec<_> = islands(support).map(Inequality::Subtour).collect();
            cuts.extend(islands.into_iter().filter(|cut| support.violation(cut) > LEAST_VIOLATION));
        }
        cuts.extend(cycles.into_iter().map(Inequality::Subtour));
        cuts
    }

    /// Zero-half cuts that the solution breaks, old or new.
    pub fn strengthening(
        &mut self,
        support: &mut Support,
        pieces: &Pieces,
        program: &Program,
    ) -> Vec<Inequality> {
        let most = self.most_cuts;
        let mut cuts = Vec::new();
        self.pool.retain(|cut| {
            let is_broken = cuts.len() < most && support.violation(cut) > LEAST_POOL_VIOLATION;
            cuts.extend(is_broken.then(|| cut.clone()));
            !is_broken
        });
        let all: Vec<Component> = support.core.components().collect();
        let sets = program.inequalities().flat_map(|inequality| match inequality {
            Inequality::Subtour(set) | Inequality::Cutset(set) => std::slice::from_ref(set),
            Inequality::ZeroHalf(cut) => &cut.subtours,
            _ => &[],
        });
        let mut sets: Vec<_> = sets.chain([&all]).map(Vec::as_slice).collect();
        sets.sort_unstable();
        sets.dedup();
        let new = zero_half::cuts(support, pieces, &sets, most - cuts.len(), &mut self.rng);
        cuts.extend(new.into_iter().filter(|cut| support.violation(cut) > LEAST_VIOLATION));
        cuts
    }
}

/// The sets of components that the solution connects, if it leaves more than one.
fn islands(support: &Support) -> impl Iterator<Item = Vec<Component>> {
    let mut sets = DisjointSets::new(support.core.component_count());
    support.used().for_each(|used| {
        _ = sets.join(used.link.components[0].contracted(), used.link.components[1].contracted())
    });
    let count = support.core.component_count();
    let islands = sets.parts().into_iter().filter(move |island| island.len() < count);
    islands.map(|island| island.into_iter().map(|vertex| Component::new(vertex.index())).collect())
}

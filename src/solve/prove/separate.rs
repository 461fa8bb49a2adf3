//! Chooses the constraints to add when a solution is not yet a tree.

use std::collections::VecDeque;
use std::sync::Arc;

use super::clusters::Clusters;
use super::constraint::Constraint;
use super::core::{Core, Part, Port};
use super::program::Program;
use super::support::Support;
use super::{cycles, parity};
use crate::graph::{DisjointSets, Vertex};

const MOST_CUTS: usize = 30;
const LEAST_VIOLATION: f64 = 1e-4;
/// How many dropped cuts are kept for another look.
const POOL_SIZE: usize = 600;

#[derive(Clone)]
pub struct Separator {
    pub clusters: Option<Arc<Clusters>>,
    pool: VecDeque<Constraint>,
    rng: fastrand::Rng,
    /// How many parity cuts one round may add.
    pub most_cuts: usize,
}

impl Separator {
    pub fn new(core: &Core) -> Self {
        let free =
            core.links.iter().filter(|link| link.reduced == 0).map(|link| (link.cost, link.parts));
        Self {
            clusters: Clusters::new(core.part_count(), free.collect()).map(Arc::new),
            pool: VecDeque::new(),
            rng: fastrand::Rng::with_seed(0),
            most_cuts: MOST_CUTS,
        }
    }

    /// Keeps the cuts that were hard to find.
    pub fn remember(&mut self, dropped: Vec<Constraint>) {
        self.pool.extend(dropped.into_iter().filter(|cut| matches!(cut, Constraint::Parity(_))));
        self.pool.drain(..self.pool.len().saturating_sub(POOL_SIZE));
    }

    /// The limits and the cycles that the solution breaks. A whole solution with none is a tree.
    pub fn essential(&self, support: &mut Support) -> Vec<Constraint> {
        let degrees = (0..support.core.ports.len() as Port).map(Constraint::Degree);
        let mut cuts: Vec<_> =
            degrees.filter(|cut| support.violation(cut) > LEAST_VIOLATION).collect();
        let cycles = cycles::overfull_sets(support);
        if !cycles.is_empty() {
            cuts.extend(
                self.clusters
                    .iter()
                    .flat_map(|clusters| clusters.overfull(support))
                    .map(Constraint::Acyclic),
            );

            let islands: Vec<_> = islands(support).map(Constraint::Acyclic).collect();
            cuts.extend(islands.into_iter().filter(|cut| support.violation(cut) > LEAST_VIOLATION));
        }
        cuts.extend(cycles.into_iter().map(Constraint::Acyclic));
        cuts
    }

    /// Parity cuts that the solution breaks, old or new.
    pub fn strengthening(&mut self, support: &mut Support, program: &Program) -> Vec<Constraint> {
        let most = self.most_cuts;
        let mut cuts = Vec::new();
        self.pool.retain(|cut| {
            let is_broken = cuts.len() < most && support.violation(cut) > 0.05;
            cuts.extend(is_broken.then(|| cut.clone()));
            !is_broken
        });
        let all: Vec<Part> = (0..support.core.part_count() as Part).collect();
        let sets = program.constraints().filter_map(|constraint| match constraint {
            Constraint::Acyclic(parts) | Constraint::Entered(parts) => Some(parts.as_slice()),
            _ => None,
        });
        let sets: Vec<_> = sets.chain([all.as_slice()]).collect();
        let new = parity::cuts(support, &sets, most - cuts.len(), &mut self.rng);
        cuts.extend(new.into_iter().filter(|cut| support.violation(cut) > LEAST_VIOLATION));
        cuts
    }
}

/// The sets of parts that the solution connects, if it leaves more than one.
fn islands(support: &Support) -> impl Iterator<Item = Vec<Part>> {
    let mut sets = DisjointSets::new(support.core.part_count());
    support
        .used()
        .for_each(|used| _ = sets.join(Vertex(used.link.parts[0]), Vertex(used.link.parts[1])));
    let count = support.core.part_count();
    let islands = sets.parts().into_iter().filter(move |island| island.len() < count);
    islands.map(|island| island.into_iter().map(|part| part.0).collect())
}

//! The nested clusters that Kruskal's algorithm forms under the penalties.
//!
//! Their inequalities are what the Lagrangian bound rests on. Offering them as cuts brings the
//! program up to that bound in a few rounds, where small cycles alone would take hundreds.

use super::ids::Component;
use super::support::Support;
use crate::graph::{DisjointSets, Edge};
use crate::solve::cost::Cost;
use crate::solve::relax::Bottlenecks;

/// Nested clusters make dense rows, so a round gets only this many.
const MOST_OFFERED: usize = 8;
/// A cluster that is overfull by less is not worth a dense row.
const LEAST_EXCESS: f64 = 0.01;

/// Cluster `i` is the one that merge `i` forms.
pub struct Clusters {
    /// Gives the merge at which two components meet.
    meetings: Bottlenecks,
    by_rank: Vec<Component>,
    clusters: Vec<Cluster>,
}

struct Cluster {
    /// Its components are those with these ranks.
    ranks: std::ops::Range<usize>,
    parent: Option<usize>,
    /// How much dearer the next merge is: what the bound loses if the cluster holds a link more.
    worth: Cost,
}

impl Clusters {
    /// From links with their penalised costs. `None` if they do not connect the components.
    pub fn new(count: usize, mut links: Vec<(Cost, [Component; 2])>) -> Option<Self> {
        links.sort_unstable_by_key(|&(cost, _)| cost);
        let mut sets = DisjointSets::new(count);
        links.retain(|&(_, [a, b])| sets.join(a.contracted(), b.contracted()));
        if links.len() + 1 < count {
            return None;
        }
        let numbered: Vec<_> = links
            .iter()
            .zip(0..)
            .map(|(&(_, [a, b]), index)| Edge::new(a.contracted(), b.contracted(), index))
            .collect();
        let meetings = Bottlenecks::new(&numbered, |edge| Cost(edge.weight));
        let mut by_rank = vec![Component::default(); count];
        (0..count).map(Component::new).for_each(|component| {
            by_rank[meetings.rank(component.contracted()) as usize] = component
        });

        let (mut sets, mut latest) = (DisjointSets::new(count), vec![None::<usize>; count]);
        let mut clusters: Vec<Cluster> = Vec::new();
        for (index, edge) in numbered.iter().enumerate() {
            let mut first = usize::MAX;
            for end in edge.ends() {
                let child = latest[sets.find(end)];
                first = first.min(
                    child.map_or(meetings.rank(end) as usize, |child| clusters[child].ranks.start),
                );
                if let Some(child) = child {
                    (clusters[child].parent, clusters[child].worth) =
                        (Some(index), links[index].0 - links[child].0);
                }
            }
            sets.join(edge.u, edge.v);
            latest[sets.find(edge.u)] = Some(index);
            clusters.push(Cluster {
                ranks: first..first + sets.size(edge.u),
                parent: None,
                worth: Cost::ZERO,
            });
        }
        Some(Self { meetings, by_rank, clusters })
    }

    /// The clusters that hold too many links, those that matter most to the bound first.
    pub fn overfull(&self, support: &Support) -> Vec<Vec<Component>> {
        let mut within = vec![0.0; self.clusters.len()];
        for used in support.used() {
            let [a, b] = used.link.components.map(Component::contracted);
            within[self.meetings.between(a, b).0 as usize] += used.share;
        }
        let mut found = Vec::new();
        for (index, cluster) in self.clusters.iter().enumerate() {
            let Some(parent) = cluster.parent else { continue };
            within[parent] += within[index];
            let excess = within[index] - (cluster.ranks.len() - 1) as f64;
            if excess > LEAST_EXCESS && cluster.worth > Cost::ZERO {
                found.push((
                    excess * cluster.worth.0 as f64 / (cluster.ranks.len() as f64).sqrt(),
                    cluster,
                ));
            }
        }
        found.sort_by(|a, b| b.0.total_cmp(&a.0));
        let components = |(_, cluster): (f64, &Cluster)| {
            let mut components = self.by_rank[cluster.ranks.clone()].to_vec();
            components.sort_unstable();
            components
        };
        found.into_iter().take(MOST_OFFERED).map(components).collect()
    }
}

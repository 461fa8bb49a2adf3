//! Nested sets of vertices whose penalties also move as one.
//!
//! One vertex's penalty moves on the scale of the edges around it. A tight cluster may need all of
//! its penalties raised on the scale of the edges that leave it, and a crowded region a slope
//! across thousands of vertices. Steps for single vertices would take very long to get there.

use crate::graph::{DisjointSets, Edge, Vertex, Weight, sort_edges};

/// A cluster stands apart if its way out is this many times its own longest edge.
const APART: f64 = 1.5;
/// Each level of regions moves by this share of the level below, against its way out: a longer
/// border upsets more edges.
const DAMPING: f64 = 0.5;
const NO_PARENT: u32 = u32::MAX;

/// Its *nodes* are the vertices and then the clusters, each after all that it holds.
pub struct Hierarchy {
    /// By node: the next larger cluster, as a node.
    parents: Vec<u32>,
    /// By cluster: how far its penalties may have to move against those around it, in weight.
    pub scales: Vec<f64>,
}

impl Hierarchy {
    /// The clusters of single linkage that stand apart. No weight in `mst` is negative.
    pub fn of_gaps(mst: &[Edge]) -> Self {
        let count = mst.len() + 1;
        let mut merges = mst.to_vec();
        sort_edges(&mut merges);
        let mut hierarchy = Self { parents: vec![NO_PARENT; count], scales: Vec::new() };
        let mut sets = DisjointSets::new(count);
        // At each root: its longest edge, and one of its nodes with no parent, which form a ring.
        let mut roots: Vec<(Option<Weight>, usize)> = (0..count).map(|node| (None, node)).collect();
        let mut next_orphan: Vec<_> = (0..count).collect();
        for edge in merges {
            let [first, second] = [edge.u, edge.v].map(|end| {
                let (longest, mut orphan) = roots[sets.find(end)];
                if let Some(longest) = longest.filter(|&it| edge.weight as f64 > APART * it as f64)
                {
                    let cluster = hierarchy.parents.len();
                    while hierarchy.parents[orphan] == NO_PARENT {
                        hierarchy.parents[orphan] = cluster as u32;
                        orphan = next_orphan[orphan];
                    }
                    hierarchy.parents.push(NO_PARENT);
                    hierarchy.scales.push((edge.weight - longest) as f64);
                    next_orphan.push(cluster);
                    orphan = cluster;
                }
                orphan
            });
            next_orphan.swap(first, second);
            sets.join(edge.u, edge.v);
            roots[sets.find(edge.u)] = (Some(edge.weight), first);
        }
        hierarchy
    }

    /// The components after each round of Borůvka's method: compact regions of every size.
    pub fn of_regions(mst: &[Edge]) -> Self {
        let (mut parents, mut scales) = (Vec::new(), Vec::new());
        let (mut crossing, mut count, mut share) = (mst.to_vec(), mst.len() + 1, 1.0);
        while count > 1 {
            let mut exits = vec![Edge::LAST; count];
            for &edge in &crossing {
                edge.ends().into_iter().for_each(|end| exits[end] = exits[end].min(edge));
            }
            if !parents.is_empty() {
                share *= DAMPING;
                scales.extend(exits.iter().map(|exit| share * exit.weight as f64));
            }
            let (numbers, above) = DisjointSets::of(count, &exits).numbered();
            let first_above = parents.len() + count;
            let parent = |&number| if above > 1 { first_above as u32 + number } else { NO_PARENT };
            parents.extend(numbers.iter().map(parent));
            crossing.retain_mut(|edge| {
                *edge = Edge::new(Vertex(numbers[edge.u]), Vertex(numbers[edge.v]), edge.weight);
                edge.u != edge.v
            });
            count = above;
        }
        Self { parents, scales }
    }

    /// The cluster directly around a node, or one past the last if there is none.
    fn cluster_around(&self, node: usize) -> usize {
        (self.parents[node] as usize).min(self.parents.len()) - self.vertex_count()
    }

    fn vertex_count(&self) -> usize {
        self.parents.len() - self.scales.len()
    }

    /// Sums `values` over each cluster, turns each sum into a share, and gives each vertex the total
    /// of the shares of the clusters around it.
    pub fn pool(
        &self,
        values: &[f64],
        mut share: impl FnMut(usize, f64) -> f64,
    ) -> impl Iterator<Item = f64> {
        let (count, clusters) = (self.vertex_count(), self.scales.len());
        let mut sums = vec![0.0; clusters + 1];
        for (vertex, value) in values.iter().enumerate() {
            sums[self.cluster_around(vertex)] += value;
        }
        for cluster in 0..clusters {
            sums[self.cluster_around(count + cluster)] += sums[cluster];
        }
        sums[clusters] = 0.0;
        for cluster in (0..clusters).rev() {
            sums[cluster] =
                share(cluster, sums[cluster]) + sums[self.cluster_around(count + cluster)];
        }
        (0..count).map(move |vertex| sums[self.cluster_around(vertex)])
    }
}

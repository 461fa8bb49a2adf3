//! Minimum spanning forests, and what it costs to swap an edge into one or out of it.

use crate::graph::{DisjointSets, Vertex};

/// Kruskal's merges. Sets are joined by size and never flattened, so each way up is short and
/// passes the merges in the order they were made.
pub struct Merges {
    parents: Vec<Vertex>,
    sizes: Vec<u32>,
    /// The cost at which each set joined its parent's; the maximum for a root.
    costs: Vec<i128>,
}

impl Merges {
    /// Also gives the indexes of a minimum spanning forest's edges, cheapest first.
    pub fn kruskal(
        count: usize,
        costs: &[i128],
        ends: impl Fn(usize) -> [Vertex; 2],
    ) -> (Self, Vec<usize>) {
        let parents = crate::graph::vertices(count).collect();
        let mut merges = Self { parents, sizes: vec![1; count], costs: vec![i128::MAX; count] };
        let (mut waiting, mut forest): (Vec<_>, _) = ((0..costs.len()).collect(), Vec::new());
        // Cheap edges first, in growing batches: most of a dense graph never needs sorting.
        let mut batch = 4 * count;
        while !waiting.is_empty() && forest.len() + 1 < count {
            batch = batch.min(waiting.len());
            waiting.select_nth_unstable_by_key(batch - 1, |&edge| costs[edge]);
            waiting[..batch].sort_unstable_by_key(|&edge| costs[edge]);
            forest.extend(waiting.drain(..batch).filter(|&at| merges.join(ends(at), costs[at])));
            waiting.retain(|&edge| merges.bottleneck(ends(edge)) == i128::MAX);
            batch *= 2;
        }
        (merges, forest)
    }

    fn join(&mut self, ends: [Vertex; 2], cost: i128) -> bool {
        let [a, b] = ends.map(|mut end| {
            while self.parents[end] != end {
                end = self.parents[end];
            }
            end
        });
        let (large, small) = if self.sizes[a] >= self.sizes[b] { (a, b) } else { (b, a) };
        if a != b {
            (self.parents[small], self.costs[small]) = (large, cost);
            self.sizes[large] += self.sizes[small];
        }
        a != b
    }

    /// The dearest cost on the forest's path between two vertices: the minimum if they are one,
    /// and the maximum if there is no path.
    pub fn bottleneck(&self, [mut a, mut b]: [Vertex; 2]) -> i128 {
        let mut dearest = i128::MIN;
        while a != b && dearest < i128::MAX {
            // A parent is larger than its child, so the smaller cannot be where the ways meet.
            if self.sizes[a] > self.sizes[b] {
                (a, b) = (b, a);
            }
            (dearest, a) = (dearest.max(self.costs[a]), self.parents[a]);
        }
        dearest
    }
}

/// For each edge of `forest`, the cost of the cheapest of `others` that could take its place.
/// Each of those joins two vertices of one of its trees.
pub fn replacements<Cost: Copy + Ord>(
    count: usize,
    forest: &[[Vertex; 2]],
    mut others: Vec<(Cost, [Vertex; 2])>,
) -> Vec<Option<Cost>> {
    // Peeling off leaves leaves each vertex with the edge to its parent, which goes later than it.
    let (mut degrees, mut edges_up) = (vec![0_u32; count], vec![0_u32; count]);
    for (end, edge) in forest.iter().zip(0..).flat_map(|(ends, edge)| ends.map(|end| (end, edge))) {
        degrees[end] += 1;
        edges_up[end] ^= edge;
    }
    let far_end = |edge: u32, end: Vertex| {
        forest[edge as usize][usize::from(forest[edge as usize][0] == end)]
    };
    let (mut turns, mut turn) = (vec![u32::MAX; count], 0);
    for mut vertex in crate::graph::vertices(count) {
        while degrees[vertex] == 1 {
            let (edge, parent) = (edges_up[vertex], far_end(edges_up[vertex], vertex));
            (degrees[vertex], turns[vertex], turn) = (0, turn, turn + 1);
            degrees[parent] -= 1;
            edges_up[parent] ^= edge;
            vertex = parent;
        }
    }

    others.sort_unstable_by_key(|&(cost, _)| cost);
    let mut cheapest = vec![None; forest.len()];
    // Edges that have their replacement are contracted, and `tops` has each set's highest vertex.
    let (mut sets, mut tops) =
        (DisjointSets::new(count), Vec::from_iter(crate::graph::vertices(count)));
    for (cost, [a, b]) in others {
        while !sets.together(a, b) {
            let ends = [tops[sets.find(a)], tops[sets.find(b)]];
            let lower = ends[usize::from(turns[ends[1]] < turns[ends[0]])];
            let parent = far_end(edges_up[lower], lower);
            let top = tops[sets.find(parent)];
            cheapest[edges_up[lower] as usize] = Some(cost);
            sets.join(lower, parent);
            tops[sets.find(lower)] = top;
        }
    }
    cheapest
}

//! Finds zero-half cuts where penalties alone cannot close a region's gap.
//!
//! Suppose that in all trees that tie for cheapest, some penalised vertices have an odd number of
//! edges too many or too few. Then none of them fills these vertices exactly, though an average of
//! them does. The cut that says so lets the gaps of all such places add up in one bound.

use std::collections::BTreeSet;

use foldhash::HashMap;

use super::region::Region;
use crate::certificate::Cut;
use crate::graph::{DisjointSets, Edge, Vertex};
use crate::solve::lists::Lists;

/// Every set of penalised vertices is tried, in a region that has at most this many.
const MOST_PENALISED: usize = 12;
/// A cut on more vertices than this is not worth its place in a certificate.
const MOST_VERTICES: usize = 50_000;

/// The cheapest tree, hanging from vertex 0.
pub struct Hanging {
    neighbours: Lists<Vertex>,
    parents: Vec<Vertex>,
    depths: Vec<u32>,
}

impl Hanging {
    pub fn new(tree: &[Edge]) -> Self {
        let count = tree.len() + 1;
        let arcs =
            tree.iter().flat_map(|edge| [(edge.u.index(), edge.v), (edge.v.index(), edge.u)]);
        let neighbours = Lists::grouped(count, arcs);
        let (mut parents, mut depths) = (vec![Vertex(0); count], vec![0; count]);
        let mut waiting = vec![Vertex(0)];
        while let Some(vertex) = waiting.pop() {
            for &child in &neighbours[vertex.index()] {
                if child != parents[vertex] {
                    (parents[child], depths[child]) = (vertex, depths[vertex] + 1);
                    waiting.push(child);
                }
            }
        }
        Self { neighbours, parents, depths }
    }

    /// The ends of the edges between two vertices, unless they are too many.
    fn path(&self, [mut a, mut b]: [Vertex; 2]) -> Option<Vec<[Vertex; 2]>> {
        let mut path = Vec::new();
        while a != b && path.len() < MOST_VERTICES {
            if self.depths[a] < self.depths[b] {
                (a, b) = (b, a);
            }
            path.push([a.min(self.parents[a]), a.max(self.parents[a])]);
            a = self.parents[a];
        }
        (a == b).then_some(path)
    }

    /// The edges in groups within which all swaps between `tied` edges stay.
    fn blocks(&self, edges: &[Edge], tied: impl Fn(Edge, Edge) -> bool) -> Option<Vec<Vec<Edge>>> {
        let index_of: HashMap<_, _> =
            edges.iter().map(|edge| edge.ends()).zip((0..).map(Vertex)).collect();
        let mut sets = DisjointSets::new(edges.len());
        for &edge in edges {
            for &other in self.path(edge.ends())?.iter().filter_map(|ends| index_of.get(ends)) {
                if tied(edge, edges[other]) {
                    sets.join(index_of[&edge.ends()], other);
                }
            }
        }
        Some(
            sets.parts()
                .into_iter()
                .map(|block| block.into_iter().map(|it| edges[it]).collect())
                .collect(),
        )
    }

    /// The cut of a region, if it has one. `excess` is `None` for a vertex without a penalty.
    pub fn cut(
        &self,
        region: &Region,
        excess: impl Fn(Vertex) -> Option<i64>,
        tied: impl Fn(Edge, Edge) -> bool,
    ) -> Option<Cut> {
        let penalised: Vec<_> =
            region.vertices.iter().filter_map(|&v| Some((v, excess(v)?))).collect();
        if !(2..=MOST_PENALISED).contains(&penalised.len()) {
            return None;
        }
        let bits = |is_in: &dyn Fn(Vertex, i64) -> bool| {
            penalised
                .iter()
                .rev()
                .fold(0_u32, |bits, &(v, excess)| bits << 1 | u32::from(is_in(v, excess)))
        };
        let blocks = self.blocks(&region.edges, tied)?;
        // Swaps keep the parity if all edges of a block have the same parity of chosen ends.
        let at_ends = |edge: Edge| bits(&|v, _| edge.touches(v));
        let differences = blocks
            .iter()
            .flat_map(|block| block.iter().map(|&edge| at_ends(edge) ^ at_ends(block[0])));
        let differences: BTreeSet<_> = differences.collect();
        let odd_excesses = bits(&|_, excess| excess % 2 != 0);
        let is_stuck = |chosen: &u32| {
            let is_odd = |bits: &u32| (chosen & bits).count_ones() % 2 == 1;
            is_odd(&odd_excesses) && !differences.iter().any(is_odd)
        };
        let chosen = (1..1 << penalised.len()).filter(is_stuck).min_by_key(|it| it.count_ones())?;
        let vertices = penalised.iter().enumerate().filter(|(bit, _)| chosen >> bit & 1 == 1);
        let mut cut = Cut { vertices: vertices.map(|(_, it)| it.0).collect(), sets: Vec::new() };

        let blocks: Vec<Vec<_>> =
            blocks.iter().map(|it| it.iter().map(|edge| edge.ends()).collect()).collect();
        let block_of: HashMap<_, _> = blocks
            .iter()
            .flat_map(|block| block.iter().map(move |&ends| (ends, &block[..])))
            .collect();
        let is_counted_once =
            |ends: &[Vertex; 2]| cut.vertices.contains(&ends[0]) != cut.vertices.contains(&ends[1]);
        for block in blocks.iter().filter(|block| is_counted_once(&block[0])) {
            cut.sets.extend(self.sets_around(block, &block_of)?);
        }
        // The fixed edges at the chosen vertices are evened out by their own bounds.
        let at =
            |&v: &Vertex| self.neighbours[v.index()].iter().map(move |&it| [v.min(it), v.max(it)]);
        let fixed = cut.vertices.iter().flat_map(at).filter(|ends| !block_of.contains_key(ends));
        cut.sets.extend(fixed.filter(is_counted_once).map(Vec::from));
        Some(cut)
    }

    /// Sets that every tied tree spans, and that hold the block's edges once and other tied or
    /// fixed edges twice: the subtree that its cycles run through, and the pieces that it joins.
    fn sets_around(
        &self,
        block: &[[Vertex; 2]],
        block_of: &HashMap<[Vertex; 2], &[[Vertex; 2]]>,
    ) -> Option<Vec<Vec<Vertex>>> {
        let (mut waiting, mut subtree) = (block.to_vec(), BTreeSet::new());
        while let Some(ends) = waiting.pop() {
            for ends in self.path(ends).filter(|_| subtree.len() < MOST_VERTICES)? {
                if subtree.insert(ends) {
                    waiting.extend(block_of.get(&ends).copied().unwrap_or_default());
                }
            }
        }
        let all = Vec::from_iter(BTreeSet::from_iter(subtree.iter().flatten().copied()));
        let mut pieces = DisjointSets::new(all.len());
        for ends in subtree.iter().filter(|ends| !block.contains(ends)) {
            let [a, b] = ends.map(|end| Vertex::new(all.partition_point(|&it| it < end)));
            pieces.join(a, b);
        }
        let pieces = pieces.parts().into_iter().filter(|piece| piece.len() > 1);
        let mut sets: Vec<_> =
            pieces.map(|piece| piece.into_iter().map(|it| all[it]).collect()).collect();
        sets.push(all);
        Some(sets)
    }
}

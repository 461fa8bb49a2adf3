//! A forest as rows of an indented outline. It is built in flat arrays, with no recursion, since
//! every key may need a new one for a very large tree.

use std::ops::Range;

use crate::graph::{DisjointSets, Edge, Vertex, degrees, vertices};

const NO_ROW: u32 = u32::MAX;

/// A ranking of the vertices. Each part is rooted at its first vertex, and children come in order.
pub struct Order {
    ranked: Vec<Vertex>,
    rank_of: Vec<Vertex>,
}

impl Order {
    pub fn natural(count: usize) -> Self {
        Self::of(vertices(count).collect())
    }

    /// The order of the rows of `forest`, hung from a leaf and with leaves before branches. While
    /// that forest grows edge by edge, no part is ever turned over and no two children swap.
    pub fn following(count: usize, forest: Vec<Edge>) -> Self {
        let degrees = degrees(count, forest.iter().copied());
        let (mut leaves, inner): (Vec<_>, Vec<_>) = vertices(count).partition(|&v| degrees[v] < 2);
        leaves.extend(inner);
        Self::of(Outline::new(&Self::of(leaves), forest).rows.iter().map(|r| r.vertex).collect())
    }

    fn of(ranked: Vec<Vertex>) -> Self {
        let mut rank_of = vec![Vertex(0); ranked.len()];
        for (rank, &vertex) in ranked.iter().enumerate() {
            rank_of[vertex] = Vertex::new(rank);
        }
        Self { ranked, rank_of }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Joint {
    Root,
    Branch,
    /// The only child of the row above, at the same indent.
    Run,
    /// An edge that closes a cycle. Its vertex has a row of its own elsewhere.
    Closing,
}

#[derive(Clone, Copy, Debug)]
pub struct OutlineRow {
    pub vertex: Vertex,
    pub joint: Joint,
    pub indent: u32,
    /// Whether a later branch hangs at this indent from the same parent.
    pub has_sibling_below: bool,
    parent: u32,
    /// Its index among the edges; meaningless for a root.
    edge: u32,
}

impl OutlineRow {
    pub fn parent(&self) -> Option<usize> {
        (self.parent != NO_ROW).then_some(self.parent as usize)
    }
}

pub struct Outline {
    /// In the order given.
    pub edges: Vec<Edge>,
    /// Each part from its root, depth first; then the lone vertices.
    pub rows: Vec<OutlineRow>,
    pub parts: usize,
    /// The rows of the edges that close a cycle.
    pub closing: Vec<usize>,
    row_of: Vec<u32>,
    degrees: Vec<u32>,
}

/// One end of an edge, as the other end sees it.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
struct Adjacent {
    rank: Vertex,
    edge: u32,
}

/// The neighbours of the vertex of rank `r` are `all[starts[r]..starts[r + 1]]`.
struct Adjacency {
    starts: Vec<u32>,
    all: Vec<Adjacent>,
    /// For each edge, whether those before it already connect its ends.
    closes_cycle: Vec<bool>,
}

impl Adjacency {
    fn new(order: &Order, edges: &[Edge]) -> Self {
        let count = order.ranked.len();
        let ranks: Vec<_> =
            edges.iter().map(|edge| [order.rank_of[edge.u], order.rank_of[edge.v]]).collect();
        let mut starts = vec![0_u32; count + 1];
        ranks.as_flattened().iter().for_each(|&rank| starts[rank] += 1);
        for rank in 1..=count {
            starts[rank] += starts[rank - 1];
        }
        let mut all = vec![Adjacent::default(); 2 * edges.len()];
        for (edge, &[a, b]) in (0..).zip(&ranks) {
            for (from, rank) in [(a, b), (b, a)] {
                starts[from] -= 1;
                all[starts[from] as usize] = Adjacent { rank, edge };
            }
        }
        Self { starts, all, closes_cycle: vec![false; edges.len()] }
    }

    fn range(&self, rank: Vertex) -> Range<usize> {
        self.starts[rank] as usize..self.starts[rank.index() + 1] as usize
    }
}

impl Outline {
    /// Of the edges of a cycle, the last in `edges` is the one shown as closing it. O(n).
    pub fn new(order: &Order, edges: Vec<Edge>) -> Self {
        let count = order.ranked.len();
        let mut adjacency = Adjacency::new(order, &edges);
        let mut outline = Self {
            edges,
            rows: Vec::with_capacity(count + 1),
            parts: 0,
            closing: Vec::new(),
            row_of: vec![NO_ROW; count],
            degrees: vec![0; count],
        };
        // Few steps have a cycle, so its closing edge is sought only once the walk has met it.
        while outline.add_parts(order, &mut adjacency).is_none() {
            let mut sets = DisjointSets::new(count);
            adjacency.closes_cycle =
                outline.edges.iter().map(|edge| !sets.join(edge.u, edge.v)).collect();
            outline.rows.clear();
            outline.row_of.fill(NO_ROW);
            outline.parts = 0;
        }
        for vertex in vertices(count) {
            if outline.row_of[vertex] == NO_ROW {
                outline.row_of[vertex] = outline.rows.len() as u32;
                outline.rows.push(root(vertex));
                outline.parts += 1;
            }
        }
        outline
    }

    /// `None` on meeting a cycle that has no edge marked as closing it.
    fn add_parts(&mut self, order: &Order, adjacency: &mut Adjacency) -> Option<()> {
        let (mut stack, mut is_placed) = (Vec::new(), vec![false; order.ranked.len()]);
        for rank in vertices(is_placed.len()) {
            if !is_placed[rank] && !adjacency.range(rank).is_empty() {
                stack.push((rank, NO_ROW, root(order.ranked[rank])));
                self.add_part(&mut stack, &mut is_placed, order, adjacency)?;
            }
        }
        Some(())
    }

    /// Each entry of `stack` is a rank, its parent's rank, and its row.
    fn add_part(
        &mut self,
        stack: &mut Vec<(Vertex, u32, OutlineRow)>,
        is_placed: &mut [bool],
        order: &Order,
        adjacency: &mut Adjacency,
    ) -> Option<()> {
        self.parts += 1;
        while let Some((rank, parent_rank, row)) = stack.pop() {
            let index = self.rows.len();
            self.rows.push(row);
            if row.joint == Joint::Closing {
                self.closing.push(index);
                continue;
            }
            if std::mem::replace(&mut is_placed[rank], true) {
                return None;
            }
            let range = adjacency.range(rank);
            let neighbours = &mut adjacency.all[range];
            neighbours.sort_unstable();
            self.row_of[row.vertex] = index as u32;
            self.degrees[row.vertex] = neighbours.len() as u32;
            let first_child = stack.len();
            for next in neighbours.iter().rev() {
                // A closing edge hangs from one of its ends only.
                let joint = match adjacency.closes_cycle[next.edge as usize] {
                    false if next.rank.0 != parent_rank => Joint::Branch,
                    true if next.rank < rank => Joint::Closing,
                    _ => continue,
                };
                let child = OutlineRow {
                    vertex: order.ranked[next.rank],
                    joint,
                    indent: row.indent + 1,
                    has_sibling_below: stack.len() > first_child,
                    parent: index as u32,
                    edge: next.edge,
                };
                stack.push((next.rank, rank.0, child));
            }
            if let [(_, _, only)] = &mut stack[first_child..]
                && only.joint == Joint::Branch
                && row.joint != Joint::Root
            {
                (only.joint, only.indent) = (Joint::Run, row.indent);
                only.has_sibling_below = row.has_sibling_below;
            }
        }
        Some(())
    }

    pub fn row_of(&self, vertex: Vertex) -> usize {
        self.row_of[vertex] as usize
    }

    pub fn degree(&self, vertex: Vertex) -> u32 {
        self.degrees[vertex]
    }

    /// The edge from a row up to its parent.
    pub fn edge_of(&self, row: usize) -> Option<Edge> {
        self.rows[row].parent().map(|_| self.edges[self.rows[row].edge as usize])
    }

    /// A row's vertex and its parent's; a root's vertex twice.
    pub fn pair_of(&self, row: usize) -> [Vertex; 2] {
        [row, self.rows[row].parent().unwrap_or(row)].map(|row| self.rows[row].vertex)
    }

    /// The row that draws the edge between these vertices, if the forest has it.
    pub fn row_of_edge(&self, [a, b]: [Vertex; 2]) -> Option<usize> {
        let mut rows = [self.row_of(a), self.row_of(b)].into_iter().chain(self.closing.clone());
        rows.find(|&row| a != b && [[a, b], [b, a]].contains(&self.pair_of(row)))
    }

    /// The rows whose edges lead from one vertex to the other, in order; `None` between two parts.
    pub fn path(&self, [a, b]: [Vertex; 2]) -> Option<Vec<usize>> {
        let (mut ends, mut halves) = ([self.row_of(a), self.row_of(b)], [Vec::new(), Vec::new()]);
        while ends[0] != ends[1] {
            // A parent's row comes before its children's, so the later row is not the meeting one.
            let side = usize::from(ends[1] > ends[0]);
            halves[side].push(ends[side]);
            ends[side] = self.rows[ends[side]].parent()?;
        }
        let [mut path, down] = halves;
        path.extend(down.into_iter().rev());
        Some(path)
    }

    pub fn path_edges(&self, ends: [Vertex; 2]) -> Option<Vec<Edge>> {
        Some(self.path(ends)?.into_iter().filter_map(|row| self.edge_of(row)).collect())
    }
}

fn root(vertex: Vertex) -> OutlineRow {
    OutlineRow {
        vertex,
        joint: Joint::Root,
        indent: 0,
        has_sibling_below: false,
        parent: NO_ROW,
        edge: 0,
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::graph::samples;

    #[test]
    fn every_edge_gets_exactly_one_row_even_among_cycles() {
        let mut rng = fastrand::Rng::with_seed(3);
        for round in 0..300 {
            let count = 1 + round % 10;
            let edges = samples::random_graph(&mut rng, count).table().unwrap().to_vec();
            let outline = Outline::new(&Order::natural(count), edges.clone());
            let mut drawn: Vec<_> =
                (0..outline.rows.len()).filter_map(|row| outline.edge_of(row)).collect();
            drawn.sort();
            assert_eq!(drawn, edges);
            assert_eq!(outline.parts, DisjointSets::of(count, &edges).parts().len());
            for edge in edges {
                assert_eq!(outline.edge_of(outline.row_of_edge(edge.ends()).unwrap()), Some(edge));
            }
        }
    }

    #[test]
    fn a_growing_forest_never_turns_an_edge_over() {
        let mut rng = fastrand::Rng::with_seed(4);
        let mut tree: Vec<_> =
            (1..40).map(|v| Edge::new(Vertex(v), Vertex(rng.u32(..v)), 1)).collect();
        rng.shuffle(&mut tree);
        let order = Order::following(40, tree.clone());
        let whole = Outline::new(&order, tree.clone());
        for grown in 0..tree.len() {
            let outline = Outline::new(&order, tree[..grown].to_vec());
            for edge in &tree[..grown] {
                let pair = |o: &Outline| o.pair_of(o.row_of_edge(edge.ends()).unwrap());
                assert_eq!(pair(&outline), pair(&whole));
            }
        }
    }

    #[test]
    fn a_very_long_path_is_indented_once() {
        let path: Vec<_> = (1..200_000).map(|v| Edge::new(Vertex(v - 1), Vertex(v), 1)).collect();
        let outline = Outline::new(&Order::following(200_000, path.clone()), path);
        assert_eq!(outline.rows.iter().map(|row| row.indent).max(), Some(1));
    }
}

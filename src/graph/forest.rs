//! Sets of edges that grow and shrink: union-find, and a forest with adjacency lists.

use smallvec::SmallVec;

use super::{Edge, Vertex, vertices};

/// Union-find over vertices, by size and with path halving.
#[derive(Clone, Debug)]
pub struct DisjointSets {
    /// A parent, or minus the set's size at a root.
    parents: Vec<i32>,
}

impl DisjointSets {
    pub fn new(count: usize) -> Self {
        Self { parents: vec![-1; count] }
    }

    /// The sets that `edges` connect.
    pub fn of(count: usize, edges: &[Edge]) -> Self {
        let mut sets = Self::new(count);
        for edge in edges {
            sets.join(edge.u, edge.v);
        }
        sets
    }

    #[inline]
    pub fn find(&mut self, mut vertex: Vertex) -> Vertex {
        while let Ok(parent) = u32::try_from(self.parents[vertex]).map(Vertex) {
            let Ok(grandparent) = u32::try_from(self.parents[parent]) else { return parent };
            self.parents[vertex] = grandparent as i32;
            vertex = Vertex(grandparent);
        }
        vertex
    }

    /// Reads what [`Self::find`] will read first, so that it is in the cache by then.
    #[inline]
    pub fn warm(&self, vertex: Vertex) -> i32 {
        self.parents[vertex]
    }

    pub fn together(&mut self, a: Vertex, b: Vertex) -> bool {
        self.find(a) == self.find(b)
    }

    pub fn size(&mut self, vertex: Vertex) -> usize {
        let root = self.find(vertex);
        self.parents[root].unsigned_abs() as usize
    }

    /// Merges the two sets; false if they were one already.
    #[inline]
    pub fn join(&mut self, a: Vertex, b: Vertex) -> bool {
        let (a, b) = (self.find(a), self.find(b));
        if a == b {
            return false;
        }
        let (large, small) = if self.parents[a] <= self.parents[b] { (a, b) } else { (b, a) };
        self.parents[large] += self.parents[small];
        self.parents[small] = large.0 as i32;
        true
    }

    /// Each vertex's set as a number from 0, in order of their first vertex, and how many there are.
    pub fn numbered(&mut self) -> (Vec<u32>, usize) {
        let (mut numbers, mut count) = (vec![u32::MAX; self.parents.len()], 0);
        for vertex in vertices(numbers.len()) {
            let root = self.find(vertex);
            let is_new = numbers[root] == u32::MAX;
            numbers[root] = numbers[root].min(count);
            numbers[vertex] = numbers[root];
            count += u32::from(is_new);
        }
        (numbers, count as usize)
    }

    /// The sets, each ascending, in order of their first vertex.
    pub fn parts(&mut self) -> Vec<Vec<Vertex>> {
        let (numbers, count) = self.numbered();
        let mut parts = vec![Vec::new(); count];
        for vertex in vertices(numbers.len()) {
            parts[numbers[vertex] as usize].push(vertex);
        }
        parts
    }
}

/// Edges by vertex. It may hold a cycle for a while, in the middle of a swap.
#[derive(Clone, Debug)]
pub struct Forest {
    edges_at: Vec<SmallVec<[Edge; 3]>>,
}

impl Forest {
    pub fn new(vertex_count: usize, edges: &[Edge]) -> Self {
        let mut forest = Self { edges_at: vec![SmallVec::new(); vertex_count] };
        edges.iter().for_each(|&edge| forest.add(edge));
        forest
    }

    pub fn add(&mut self, edge: Edge) {
        for end in edge.ends() {
            self.edges_at[end].push(edge);
        }
    }

    pub fn remove(&mut self, edge: Edge) {
        for end in edge.ends() {
            self.edges_at[end].retain(|kept| *kept != edge);
        }
    }

    pub fn contains(&self, edge: Edge) -> bool {
        let end = if self.degree(edge.u) <= self.degree(edge.v) { edge.u } else { edge.v };
        self.edges_at[end].contains(&edge)
    }

    pub fn edges_at(&self, vertex: Vertex) -> &[Edge] {
        &self.edges_at[vertex]
    }

    pub fn degree(&self, vertex: Vertex) -> u32 {
        self.edges_at[vertex].len() as u32
    }

    /// Every edge once, in no particular order.
    pub fn edges(&self) -> impl Iterator<Item = Edge> {
        vertices(self.edges_at.len())
            .flat_map(|vertex| self.edges_at[vertex].iter().copied().filter(move |e| e.u == vertex))
    }

    /// The edges of a shortest walk from `from` to `to`, in order. O(n).
    pub fn path(&self, from: Vertex, to: Vertex) -> Option<Vec<Edge>> {
        let mut reached_from = vec![None; self.edges_at.len()];
        reached_from[to] = Some(to);
        let mut queue = std::collections::VecDeque::from([to]);
        while reached_from[from].is_none() {
            let vertex = queue.pop_front()?;
            for edge in &self.edges_at[vertex] {
                let next = edge.other(vertex);
                if reached_from[next].is_none() {
                    reached_from[next] = Some(vertex);
                    queue.push_back(next);
                }
            }
        }
        let (mut path, mut vertex) = (Vec::new(), from);
        while vertex != to {
            let next = reached_from[vertex]?;
            path.push(*self.edges_at[vertex].iter().find(|edge| edge.touches(next))?);
            vertex = next;
        }
        Some(path)
    }

    /// The vertices of the smaller of the two trees that hold `a` and `b`, starting with `a` or
    /// `b`. The trees must differ and have no cycle. Takes time in the size of the result.
    pub fn smaller_tree(&self, a: Vertex, b: Vertex) -> Vec<Vertex> {
        // Each entry is a vertex and the one it was reached from.
        let mut sides = [vec![(a, a)], vec![(b, b)]];
        let mut done = 0;
        loop {
            for side in &mut sides {
                let Some(&(vertex, parent)) = side.get(done) else {
                    return side.iter().map(|&(vertex, _)| vertex).collect();
                };
                let neighbours = self.edges_at[vertex].iter().map(|edge| edge.other(vertex));
                side.extend(neighbours.filter(|&next| next != parent).map(|next| (next, vertex)));
            }
            done += 1;
        }
    }
}

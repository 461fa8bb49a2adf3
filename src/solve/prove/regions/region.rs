//! Splits the undecided edges into regions that can be decided apart.
//!
//! A spanning tree of each block is a spanning tree of the whole, so only a vertex that two blocks
//! could overfill between them ties them together.

use foldhash::HashMap;

use crate::graph::{DisjointSets, Edge, Vertex};
use crate::solve::prove::blocks::blocks;

/// A connected graph of components, with its vertices numbered from 0 as *ports*.
pub struct Region {
    /// As they are in the whole graph, and in the order given.
    pub edges: Vec<Edge>,
    /// The ports of each edge.
    pub ends: Vec<[Vertex; 2]>,
    /// For each port, its vertex in the whole graph and its component in the region.
    pub vertices: Vec<Vertex>,
    pub components: Vec<Vertex>,
    pub component_count: usize,
}

/// `open` connects the components in `sets`. Edges that share one of their `ties` stay together.
pub fn regions<Ties: Iterator<Item = Vertex>>(
    open: &[Edge],
    sets: &mut DisjointSets,
    ties: impl Fn(Edge) -> Ties,
) -> Vec<Region> {
    let mut numbers = Numbers::default();
    let contracted = open.iter().map(|edge| edge.ends().map(|end| numbers.of(sets.find(end))));
    let contracted: Vec<_> = contracted.collect();
    let blocks = blocks(numbers.0.len(), &contracted);
    let mut groups = DisjointSets::new(open.len());
    for block in blocks.iter() {
        block.iter().for_each(|&edge| _ = groups.join(Vertex(block[0]), Vertex(edge)));
    }
    let mut first_edge_at = HashMap::default();
    for (edge, index) in open.iter().zip(0..) {
        for tie in ties(*edge) {
            groups.join(Vertex(*first_edge_at.entry(tie).or_insert(index)), Vertex(index));
        }
    }
    let region = |members: Vec<Vertex>| {
        let (mut ports, mut numbers) = (Numbers::default(), Numbers::default());
        let (mut vertices, mut components) = (Vec::new(), Vec::new());
        let mut port = |(vertex, component): (Vertex, Vertex)| {
            let port = ports.of(vertex);
            if port.index() == vertices.len() {
                vertices.push(vertex);
                components.push(numbers.of(component));
            }
            port
        };
        let ends =
            |&at: &Vertex| [0, 1].map(|side| port((open[at].ends()[side], contracted[at][side])));
        let ends = members.iter().map(ends).collect();
        let edges = members.iter().map(|&at| open[at]).collect();
        Region { edges, ends, vertices, components, component_count: numbers.0.len() }
    };
    groups.parts().into_iter().map(region).collect()
}

impl Region {
    /// How many of its edges each port has.
    pub fn degrees(&self) -> Vec<u32> {
        let mut degrees = vec![0; self.vertices.len()];
        self.ends.as_flattened().iter().for_each(|&port| degrees[port] += 1);
        degrees
    }
}

/// Numbers from 0, in order of first use.
#[derive(Default)]
struct Numbers(HashMap<Vertex, Vertex>);

impl Numbers {
    fn of(&mut self, vertex: Vertex) -> Vertex {
        let next = Vertex::new(self.0.len());
        *self.0.entry(vertex).or_insert(next)
    }
}

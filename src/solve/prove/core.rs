//! What is left to decide after reduction: a smaller graph of parts.

use crate::graph::{DisjointSets, Edge, Vertex, degrees};
use crate::solve::problem::{Cost, Problem};
use crate::solve::relax::{Priced, Relaxation};

/// A group of vertices that fixed edges connect.
pub type Part = u32;
/// A vertex that still has an open edge.
pub type Port = u32;

pub struct Core {
    /// In table order.
    pub links: Vec<Link>,
    pub ports: Vec<PortInfo>,
    /// For each part, how many more edges it can take.
    pub part_room: Vec<u32>,
    /// The edges that every lighter tree holds.
    pub fixed: Vec<Edge>,
    /// Where the tree is seen as growing from. `None` for a path, which is best left undirected.
    pub root: Option<Part>,
}

/// An open edge.
#[derive(Clone, Copy)]
pub struct Link {
    pub edge: Edge,
    pub ports: [Port; 2],
    pub parts: [Part; 2],
    /// Its cost and its reduced cost under the penalties.
    pub cost: Cost,
    pub reduced: Cost,
}

#[derive(Clone, Copy)]
pub struct PortInfo {
    pub part: Part,
    pub room: u32,
    /// Whether its part has no other port.
    pub is_alone: bool,
    pub is_penalised: bool,
}

impl Core {
    pub fn new(
        problem: &Problem,
        relaxation: &Relaxation,
        open: &[Priced],
        fixed: Vec<Edge>,
        room: &[u32],
        mut sets: DisjointSets,
    ) -> Self {
        let degrees = degrees(room.len(), open.iter().map(|priced| priced.edge));
        let (mut port_of, mut part_of_root) = (vec![0; room.len()], vec![None; room.len()]);
        let (mut ports, mut part_room, mut port_counts) = (Vec::new(), Vec::new(), Vec::new());
        for vertex in problem.graph.vertices().filter(|&vertex: &Vertex| degrees[vertex] > 0) {
            let part: Part = *part_of_root[sets.find(vertex)].get_or_insert_with(|| {
                part_room.push(0);
                port_counts.push(0);
                part_room.len() as Part - 1
            });
            let room = room[vertex].min(degrees[vertex]);
            part_room[part as usize] += room;
            port_counts[part as usize] += 1;
            port_of[vertex] = ports.len() as Port;
            ports.push(PortInfo {
                part,
                room,
                is_alone: false,
                is_penalised: relaxation.penalties[vertex] > 0,
            });
        }
        ports.iter_mut().for_each(|port| port.is_alone = port_counts[port.part as usize] == 1);
        let link = |&Priced { edge, reduced }: &Priced| {
            let ends = edge.ends().map(|end| port_of[end]);
            Link {
                edge,
                ports: ends,
                parts: ends.map(|port| ports[port as usize].part),
                cost: problem.cost(edge, &relaxation.penalties),
                reduced,
            }
        };
        let links = open.iter().map(link).collect();
        let roomiest = (0..part_room.len() as Part).max_by_key(|&part| part_room[part as usize]);
        Self { links, ports, part_room, fixed, root: roomiest.filter(|_| !problem.is_path()) }
    }

    /// The indexes of the links that are among `edges`.
    pub fn links_among(&self, edges: &[Edge]) -> impl Iterator<Item = u32> {
        edges
            .iter()
            .filter_map(|edge| self.links.binary_search_by_key(edge, |link| link.edge).ok())
            .map(|index| index as u32)
    }

    pub fn part_count(&self) -> usize {
        self.part_room.len()
    }

    /// Whether the link can be used from the part at `side` to the other. An undirected link is
    /// used from side 0 only.
    pub fn has_arc(&self, link: &Link, side: usize) -> bool {
        let (from, to) = (link.parts[side], link.parts[1 - side]);
        match self.root {
            None => side == 0,
            Some(root) => to != root && (from == root || self.part_room[from as usize] > 1),
        }
    }
}

//! What is left to decide after reduction: a smaller graph of components.

use super::ids::{Component, LinkId, Port};
use super::reduce::Reduction;
use crate::graph::{Edge, Vertex, degrees};
use crate::solve::cost::Cost;
use crate::solve::problem::Problem;
use crate::solve::relax::{Priced, Relaxation};

pub struct Core {
    /// In table order.
    pub links: Vec<CoreLink>,
    pub ports: Vec<PortInfo>,
    /// For each component, how many more edges it can take.
    pub component_room: Vec<u32>,
    /// The edges that every lighter tree holds.
    pub fixed: Vec<Edge>,
    /// Where the tree is seen as growing from. `None` for a path, which is best left undirected.
    pub root: Option<Component>,
}

/// An undecided edge.
#[derive(Clone, Copy)]
pub struct CoreLink {
    pub edge: Edge,
    pub ports: [Port; 2],
    pub components: [Component; 2],
    /// Its cost and its reduced cost under the penalties.
    pub cost: Cost,
    pub reduced: Cost,
}

#[derive(Clone, Copy)]
pub struct PortInfo {
    pub vertex: Vertex,
    pub component: Component,
    pub room: u32,
    /// Whether it has more links than room.
    pub is_limited: bool,
    /// Whether its component has no other port.
    pub is_alone: bool,
    pub is_penalised: bool,
}

impl Core {
    pub fn new(problem: &Problem, relaxation: &Relaxation, reduction: Reduction) -> Self {
        let Reduction { open, fixed, room, mut sets, .. } = reduction;
        let degrees = degrees(room.len(), open.iter().map(|priced| priced.edge));
        let (mut port_of, mut component_of_root) =
            (vec![Port::default(); room.len()], vec![None; room.len()]);
        let (mut ports, mut component_room, mut port_counts) = (Vec::new(), Vec::new(), Vec::new());
        for vertex in problem.graph.vertices().filter(|&vertex: &Vertex| degrees[vertex] > 0) {
            let component: Component =
                *component_of_root[sets.find(vertex)].get_or_insert_with(|| {
                    component_room.push(0);
                    port_counts.push(0);
                    Component::new(component_room.len() - 1)
                });
            let room = room[vertex].min(degrees[vertex]);
            component_room[component] += room;
            port_counts[component] += 1;
            port_of[vertex] = Port::new(ports.len());
            ports.push(PortInfo {
                vertex,
                component,
                room,
                is_limited: room < degrees[vertex],
                is_alone: false,
                is_penalised: relaxation.penalties[vertex] > Cost::ZERO,
            });
        }
        ports.iter_mut().for_each(|port| port.is_alone = port_counts[port.component] == 1);
        let link = |&Priced { edge, reduced }: &Priced| {
            let ends = edge.ends().map(|end| port_of[end]);
            CoreLink {
                edge,
                ports: ends,
                components: ends.map(|port| ports[port].component),
                cost: problem.cost(edge, &relaxation.penalties),
                reduced,
            }
        };
        let links = open.iter().map(link).collect();
        let roomiest = (0..component_room.len())
            .map(Component::new)
            .max_by_key(|&component| component_room[component]);
        Self { links, ports, component_room, fixed, root: roomiest.filter(|_| !problem.is_path()) }
    }

    /// The links that are among `edges`.
    pub fn links_among(&self, edges: &[Edge]) -> impl Iterator<Item = LinkId> {
        edges
            .iter()
            .filter_map(|edge| self.links.binary_search_by_key(edge, |link| link.edge).ok())
            .map(LinkId::new)
    }

    pub fn link_ids(&self) -> impl Iterator<Item = LinkId> + Clone + use<> {
        (0..self.links.len()).map(LinkId::new)
    }

    pub fn port_ids(&self) -> impl Iterator<Item = Port> + use<> {
        (0..self.ports.len()).map(Port::new)
    }

    pub fn components(&self) -> impl Iterator<Item = Component> + use<> {
        (0..self.component_count()).map(Component::new)
    }

    pub fn component_count(&self) -> usize {
        self.component_room.len()
    }

    /// Whether the link can be used from the component at `side` to the other. An undirected link is
    /// used from side 0 only.
    pub fn has_arc(&self, link: &CoreLink, side: usize) -> bool {
        let (from, to) = (link.components[side], link.components[1 - side]);
        match self.root {
            None => side == 0,
            Some(root) => to != root && (from == root || self.component_room[from] > 1),
        }
    }
}

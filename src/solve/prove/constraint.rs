//! The linear constraints that every tree within the limits satisfies.
//!
//! A link's variable is 1 if the tree holds it. In a rooted core each link has two, one for each
//! direction, and their sum plays that role.

use super::core::{Core, Part, Port};
use crate::solve::lists::Lists;

/// An index into the core's links.
pub type LinkId = u32;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Constraint {
    /// A tree has one link fewer than there are parts.
    Total,
    /// One arc enters each part but the root.
    Parent(Part),
    Degree(Port),
    /// A set of parts holds fewer links than parts.
    Acyclic(Vec<Part>),
    /// Some arc enters a set of parts without the root. The same as `Acyclic`, but at times sparser.
    Entered(Vec<Part>),
    /// A link is used at most once; branching pins this to 1.
    Once(LinkId),
    Parity(Parity),
}

/// Half the sum of some constraints, rounded down on both sides: blossoms, combs and their kin.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Parity {
    /// Ports with at most their room of links.
    pub capped: Vec<Port>,
    /// Parts with at least one link.
    pub attached: Vec<Part>,
    pub acyclic: Vec<Vec<Part>>,
    /// Links used at most once.
    pub teeth: Vec<LinkId>,
}

impl Parity {
    /// The right-hand side before halving.
    fn doubled_limit(&self, core: &Core) -> i64 {
        let rooms: i64 =
            self.capped.iter().map(|&port| i64::from(core.ports[port as usize].room)).sum();
        let within: usize = self.acyclic.iter().map(|parts| parts.len() - 1).sum();
        rooms + (within + self.teeth.len()) as i64 - self.attached.len() as i64
    }
}

impl Constraint {
    /// The least and the most that the constraint's sum may be.
    pub fn range(&self, core: &Core) -> [i64; 2] {
        let links = core.part_count() as i64 - 1;
        match self {
            Self::Total => [links, links],
            Self::Parent(_) => [1, 1],
            Self::Degree(port) => {
                let info = core.ports[*port as usize];
                let room = i64::from(info.room);
                if counts_children(core, *port) {
                    [0, room - 1]
                } else {
                    [info.is_alone.into(), room]
                }
            }
            Self::Acyclic(parts) => [0, parts.len() as i64 - 1],
            Self::Entered(parts) => [1, parts.len() as i64],
            Self::Once(_) => [0, 1],
            Self::Parity(parity) => {
                let least = if parity.attached.is_empty() { 0 } else { -links };
                [least, parity.doubled_limit(core).div_euclid(2)]
            }
        }
    }
}

/// Where a port is sure to have the arc from its part's parent, only its other arcs are counted.
fn counts_children(core: &Core, port: Port) -> bool {
    let info = core.ports[port as usize];
    info.is_alone && core.root.is_some_and(|root| root != info.part)
}

/// A link seen from one of its ends.
#[derive(Clone, Copy)]
struct End {
    /// Its index among the chosen links.
    index: u32,
    side: u8,
    far_part: Part,
}

/// Some of the core's links, ready to give their coefficients in any constraint.
#[derive(Clone)]
pub struct Incidence<'a> {
    core: &'a Core,
    /// Ascending.
    pub links: Vec<LinkId>,
    at_port: Lists<End>,
    at_part: Lists<End>,
    is_inside: Vec<bool>,
    sums: Vec<i32>,
}

impl<'a> Incidence<'a> {
    pub fn new(core: &'a Core, links: Vec<LinkId>) -> Self {
        let ends = links.iter().zip(0..).flat_map(|(&id, index)| {
            let link = &core.links[id as usize];
            [0, 1].map(|side| {
                (link, side, End { index, side: side as u8, far_part: link.parts[1 - side] })
            })
        });
        let at_port = ends.clone().map(|(link, side, end)| (link.ports[side] as usize, end));
        let at_part = ends.map(|(link, side, end)| (link.parts[side] as usize, end));
        Self {
            at_port: Lists::grouped(core.ports.len(), at_port),
            at_part: Lists::grouped(core.part_count(), at_part),
            is_inside: vec![false; core.part_count()],
            sums: vec![0; links.len()],
            core,
            links,
        }
    }

    /// Calls `each` with a link's index among the chosen ones, and the coefficients of its arcs
    /// from side 0 and from side 1.
    pub fn coefficients(&mut self, constraint: &Constraint, mut each: impl FnMut(usize, [i32; 2])) {
        const LEAVING: [[i32; 2]; 2] = [[1, 0], [0, 1]];
        const ENTERING: [[i32; 2]; 2] = [[0, 1], [1, 0]];
        const EITHER: [[i32; 2]; 2] = [[1, 1], [1, 1]];
        let mut emit = |end: &End, by_side: [[i32; 2]; 2]| {
            each(end.index as usize, by_side[end.side as usize])
        };
        match constraint {
            Constraint::Total => (0..self.links.len()).for_each(|index| each(index, [1, 1])),
            Constraint::Parent(part) => {
                self.at_part[*part as usize].iter().for_each(|end| emit(end, ENTERING))
            }
            Constraint::Degree(port) => {
                let by_side = if counts_children(self.core, *port) { LEAVING } else { EITHER };
                self.at_port[*port as usize].iter().for_each(|end| emit(end, by_side));
            }
            Constraint::Acyclic(parts) => self.ends_of(parts, true, |end| emit(end, EITHER)),
            Constraint::Entered(parts) => self.ends_of(parts, false, |end| emit(end, ENTERING)),
            Constraint::Once(link) => {
                self.links.binary_search(link).into_iter().for_each(|index| each(index, [1, 1]))
            }
            Constraint::Parity(parity) => self.parity_coefficients(parity, each),
        }
    }

    /// Each link with both ends among `parts`, or else each with just one; either way once.
    fn ends_of(&mut self, parts: &[Part], within: bool, mut each: impl FnMut(&End)) {
        parts.iter().for_each(|&part| self.is_inside[part as usize] = true);
        for end in parts.iter().flat_map(|&part| &self.at_part[part as usize]) {
            if (self.is_inside[end.far_part as usize] == within) & (!within | (end.side == 0)) {
                each(end);
            }
        }
        parts.iter().for_each(|&part| self.is_inside[part as usize] = false);
    }

    fn parity_coefficients(&mut self, parity: &Parity, mut each: impl FnMut(usize, [i32; 2])) {
        let (mut sums, mut touched) = (std::mem::take(&mut self.sums), Vec::new());
        let mut add = |index: usize, amount: i32| {
            sums[index] += amount;
            touched.push(index);
        };
        parity
            .capped
            .iter()
            .flat_map(|&port| &self.at_port[port as usize])
            .for_each(|end| add(end.index as usize, 1));
        parity
            .attached
            .iter()
            .flat_map(|&part| &self.at_part[part as usize])
            .for_each(|end| add(end.index as usize, -1));
        parity
            .teeth
            .iter()
            .flat_map(|link| self.links.binary_search(link))
            .for_each(|index| add(index, 1));
        for parts in &parity.acyclic {
            self.ends_of(parts, true, |end| add(end.index as usize, 1));
        }
        for index in touched {
            let half = std::mem::take(&mut sums[index]).div_euclid(2);
            if half != 0 {
                each(index, [half, half]);
            }
        }
        self.sums = sums;
    }
}

//! The linear inequalities that every tree within the limits satisfies.
//!
//! A link's variable is 1 if the tree holds it. In a rooted core each link has two, one for each
//! direction, and their sum plays that role.

use std::sync::Arc;

use super::core::Core;
use super::ids::{Component, LinkId, Port};
use crate::solve::lists::Lists;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Inequality {
    /// A tree has one link fewer than there are components.
    Cardinality,
    /// One arc enters each component but the root.
    InDegree(Component),
    Degree(Port),
    /// Subtour elimination: a set of components holds fewer links than components.
    Subtour(Vec<Component>),
    /// Some arc enters a set of components without the root: `Subtour`, but at times sparser.
    Cutset(Vec<Component>),
    /// A link is used at most once; branching pins this to 1.
    LinkBound(LinkId),
    ZeroHalf(Arc<ZeroHalf>),
}

/// Half the sum of some inequalities, rounded down on both sides: blossoms, combs and their kin.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct ZeroHalf {
    /// Ports with at most their room of links.
    pub capped: Vec<Port>,
    pub subtours: Vec<Vec<Component>>,
    /// Links used at most once.
    pub teeth: Vec<LinkId>,
}

impl ZeroHalf {
    /// The right-hand side before halving.
    fn doubled_limit(&self, core: &Core) -> i64 {
        let rooms: i64 = self.capped.iter().map(|&port| i64::from(core.ports[port].room)).sum();
        let within: usize = self.subtours.iter().map(|components| components.len() - 1).sum();
        rooms + (within + self.teeth.len()) as i64
    }
}

impl Inequality {
    /// The least and the most that the inequality's sum may be.
    pub fn range(&self, core: &Core) -> [i64; 2] {
        let links = core.component_count() as i64 - 1;
        match self {
            Self::Cardinality => [links, links],
            Self::InDegree(_) => [1, 1],
            Self::Degree(port) => {
                let info = core.ports[*port];
                let room = i64::from(info.room);
                if counts_children(core, *port) {
                    [0, room - 1]
                } else {
                    [info.is_alone.into(), room]
                }
            }
            Self::Subtour(components) => [0, components.len() as i64 - 1],
            Self::Cutset(components) => [1, components.len() as i64],
            Self::LinkBound(_) => [0, 1],
            Self::ZeroHalf(cut) => [0, cut.doubled_limit(core) / 2],
        }
    }
}

/// Where a port is sure to have the arc from its component's parent, only its other arcs are counted.
fn counts_children(core: &Core, port: Port) -> bool {
    let info = core.ports[port];
    info.is_alone && core.root.is_some_and(|root| root != info.component)
}

/// A link seen from one of its ends.
#[derive(Clone, Copy)]
struct LinkEnd {
    /// Its index among the chosen links.
    index: u32,
    side: u8,
    far_component: Component,
}

/// Some of the core's links, ready to give their coefficients in any inequality.
#[derive(Clone)]
pub struct Incidence<'a> {
    core: &'a Core,
    /// Ascending.
    pub links: Vec<LinkId>,
    at_port: Lists<LinkEnd>,
    at_component: Lists<LinkEnd>,
    is_inside: Vec<bool>,
    sums: Vec<i32>,
}

impl<'a> Incidence<'a> {
    pub fn new(core: &'a Core, links: Vec<LinkId>) -> Self {
        let ends = links.iter().zip(0..).flat_map(|(&id, index)| {
            let link = &core.links[id];
            [0, 1].map(|side| {
                (
                    link,
                    side,
                    LinkEnd { index, side: side as u8, far_component: link.components[1 - side] },
                )
            })
        });
        let at_port = ends.clone().map(|(link, side, end)| (link.ports[side].index(), end));
        let at_component = ends.map(|(link, side, end)| (link.components[side].index(), end));
        Self {
            at_port: Lists::grouped(core.ports.len(), at_port),
            at_component: Lists::grouped(core.component_count(), at_component),
            is_inside: vec![false; core.component_count()],
            sums: vec![0; links.len()],
            core,
            links,
        }
    }

    /// Calls `each` with a link's index among the chosen ones, and the coefficients of its arcs
    /// from side 0 and from side 1.
    pub fn coefficients(&mut self, inequality: &Inequality, mut each: impl FnMut(usize, [i32; 2])) {
        const LEAVING: [[i32; 2]; 2] = [[1, 0], [0, 1]];
        const ENTERING: [[i32; 2]; 2] = [[0, 1], [1, 0]];
        const EITHER: [[i32; 2]; 2] = [[1, 1], [1, 1]];
        let mut emit = |end: &LinkEnd, by_side: [[i32; 2]; 2]| {
            each(end.index as usize, by_side[end.side as usize])
        };
        match inequality {
            Inequality::Cardinality => (0..self.links.len()).for_each(|index| each(index, [1, 1])),
            Inequality::InDegree(component) => {
                self.at_component[component.index()].iter().for_each(|end| emit(end, ENTERING))
            }
            Inequality::Degree(port) => {
                let by_side = if counts_children(self.core, *port) { LEAVING } else { EITHER };
                self.at_port[port.index()].iter().for_each(|end| emit(end, by_side));
            }
            Inequality::Subtour(components) => {
                self.ends_of(components, true, |end| emit(end, EITHER))
            }
            Inequality::Cutset(components) => {
                self.ends_of(components, false, |end| emit(end, ENTERING))
            }
            Inequality::LinkBound(link) => {
                self.links.binary_search(link).into_iter().for_each(|index| each(index, [1, 1]))
            }
            Inequality::ZeroHalf(cut) => self.zero_half_coefficients(cut, each),
        }
    }

    /// Each link with both ends among `components`, or else each with just one; either way once.
    fn ends_of(&mut self, components: &[Component], within: bool, mut each: impl FnMut(&LinkEnd)) {
        components.iter().for_each(|&component| self.is_inside[component] = true);
        for end in components.iter().flat_map(|&component| &self.at_component[component.index()]) {
            if (self.is_inside[end.far_component] == within) & (!within | (end.side == 0)) {
                each(end);
            }
        }
        components.iter().for_each(|&component| self.is_inside[component] = false);
    }

    fn zero_half_coefficients(&mut self, cut: &ZeroHalf, mut each: impl FnMut(usize, [i32; 2])) {
        let (mut sums, mut touched) = (std::mem::take(&mut self.sums), Vec::new());
        let mut add = |index: usize| {
            sums[index] += 1;
            touched.push(index);
        };
        cut.capped
            .iter()
            .flat_map(|&port| &self.at_port[port.index()])
            .for_each(|end| add(end.index as usize));
        cut.teeth.iter().flat_map(|link| self.links.binary_search(link)).for_each(&mut add);
        for components in &cut.subtours {
            self.ends_of(components, true, |end| add(end.index as usize));
        }
        for index in touched {
            let half = std::mem::take(&mut sums[index]) / 2;
            if half != 0 {
                each(index, [half, half]);
            }
        }
        self.sums = sums;
    }
}

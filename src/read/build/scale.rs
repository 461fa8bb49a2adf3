//! Counts all weights in one unit, and keeps a few huge ones from costing the others their digits.

use std::collections::BTreeSet;

use crate::graph::{DisjointSets, Edge, Scale, Weight, heaviest_allowed};
use crate::present::counted;
use crate::read::context::Context;
use crate::read::error::{ParseError, Parsed};
use crate::read::number::Number;

const MOST_DECIMALS: i16 = 200;
/// A huge weight has at least this power of ten, and so many more than all lighter weights.
const HUGE: i32 = 6;

/// Edges whose weight is just its digits, each with its own decimals.
#[derive(Default)]
pub struct Unscaled {
    pub edges: Vec<Edge>,
    pub decimals: Vec<i16>,
    /// The first weight that no graph could hold, with its line.
    pub too_heavy: Option<(Number, usize)>,
}

pub struct Scaled {
    pub edges: Vec<Edge>,
    pub scale: Scale,
    pub is_rounded: bool,
    pub lacks_huge_edges: bool,
}

impl Unscaled {
    fn weights(&self) -> impl Iterator<Item = Number> + Clone {
        self.edges
            .iter()
            .zip(&self.decimals)
            .map(|(edge, &decimals)| Number { digits: edge.weight, decimals })
    }

    /// Drops the edges with such a weight, and counts them.
    pub fn remove(&mut self, is_unwanted: impl Fn(Number) -> bool) -> usize {
        let is_kept: Vec<_> = self.weights().map(|weight| !is_unwanted(weight)).collect();
        let (mut for_edges, mut for_decimals) = (is_kept.iter(), is_kept.iter());
        self.edges.retain(|_| for_edges.next() == Some(&true));
        self.decimals.retain(|_| for_decimals.next() == Some(&true));
        is_kept.len() - self.edges.len()
    }

    fn needed_decimals(&self) -> i16 {
        self.decimals.iter().copied().max().unwrap_or(0).max(0)
    }

    /// The decimals that hold every weight, or else the most that fit. The error is a weight whose
    /// whole part does not.
    fn fitting_decimals(&self, allowed: Weight) -> Result<u32, Number> {
        let mut decimals = self.needed_decimals().min(MOST_DECIMALS) as u32;
        // Most graphs are far from the limit, which their most digits show at a glance.
        let most = self.edges.iter().map(|edge| edge.weight.abs()).max().unwrap_or(0);
        if Number::whole(most).units(decimals).is_none_or(|units| units > allowed) {
            for weight in self.weights() {
                while weight.units(decimals).is_none_or(|units| units.abs() > allowed) {
                    decimals = decimals.checked_sub(1).ok_or(weight)?;
                }
            }
        }
        Ok(decimals)
    }

    /// The power of ten from which weights are best left out. Each outweighs any whole tree of
    /// lighter edges, so a tree that is optimal without them is optimal with them.
    fn first_huge_magnitude(&self, vertex_count: usize) -> Option<i32> {
        let magnitudes: BTreeSet<_> = self.weights().filter_map(Number::magnitude).collect();
        let negative =
            self.weights().filter(|weight| weight.digits < 0).filter_map(Number::magnitude).max();
        let gap = HUGE.max((2 * vertex_count).ilog10() as i32 + 2);
        let steps = magnitudes.iter().zip(magnitudes.iter().skip(1));
        let parts = |below: i32| {
            let mut sets = DisjointSets::new(vertex_count);
            let edges = self.edges.iter().zip(self.weights());
            let light = edges.filter(|(_, weight)| weight.magnitude() < Some(below));
            vertex_count - light.filter(|(edge, _)| sets.join(edge.u, edge.v)).count()
        };
        let never_fits = heaviest_allowed(vertex_count).ilog10() as i32 + 1;
        steps
            .filter(|&(&light, &heavy)| {
                heavy >= HUGE && heavy - light >= gap && negative < Some(heavy)
            })
            .map(|(_, &heavy)| heavy)
            .find(|&heavy| heavy >= never_fits || parts(heavy) == parts(i32::MAX))
    }

    pub fn scaled(mut self, vertex_count: usize, context: &mut Context) -> Parsed<Scaled> {
        let (allowed, given) = (heaviest_allowed(vertex_count), self.edges.len());
        let mut fitting = self.fitting_decimals(allowed);
        if fitting != Ok(self.needed_decimals() as u32)
            && let Some(huge) = self.first_huge_magnitude(vertex_count)
        {
            let is_huge = |weight: Number| weight.magnitude() >= Some(huge);
            let least =
                self.weights().filter(|&weight| is_huge(weight)).min().unwrap_or(Number::ZERO);
            let edges = counted(self.remove(is_huge), "edge");
            context.notice(format!(
                "{edges} of {least} or more taken as missing, so that the other weights keep their digits"
            ));
            fitting = self.fitting_decimals(allowed);
        }
        let decimals = fitting.map_err(|weight| ParseError {
            line: self.too_heavy.filter(|&(first, _)| first == weight).map(|(_, line)| line),
            cause: format!(
                "the weight {weight} is too large to add up exactly: the most here is {allowed}; \
                 --no-edge={weight} leaves it out"
            ),
        })?;
        let (mut rounded, mut vanished) = (0, 0);
        if self.needed_decimals() > 0 {
            for (edge, &own) in self.edges.iter_mut().zip(&self.decimals) {
                let weight = Number { digits: edge.weight, decimals: own };
                edge.weight = weight.units(decimals).unwrap_or(Weight::MAX);
                rounded += usize::from(i32::from(own) > decimals as i32);
                vanished += usize::from(edge.weight == 0 && !weight.is_zero());
            }
        }
        if rounded > 0 {
            let (weights, places) = (counted(rounded, "weight"), counted(decimals, "decimal"));
            let zeros = if vanished > 0 { format!("; {vanished} became 0") } else { String::new() };
            context.notice(format!("{weights} rounded to {places}, the most that fit{zeros}"));
        }
        let (is_rounded, lacks_huge_edges) = (rounded > 0, self.edges.len() < given);
        Ok(Scaled { edges: self.edges, scale: Scale { decimals }, is_rounded, lacks_huge_edges })
    }
}

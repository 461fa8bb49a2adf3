//! Counts all weights in one unit, and keeps a few huge ones from costing the others their digits.

use std::collections::BTreeSet;

use crate::graph::{DisjointSets, Edge, Exact, Scale, heaviest_allowed};
use crate::present::counted;
use crate::read::context::Context;
use crate::read::error::{ParseError, Parsed};
use crate::read::number::Number;

const MOST_DECIMALS: u32 = 200;
/// A huge weight has at least this power of ten, and so many more than all lighter weights.
const HUGE: i32 = 6;
/// From this power of ten, a huge weight is a way to write that there is no edge.
const NO_EDGE: i32 = 16;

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

    fn needed_decimals(&self) -> u32 {
        self.decimals.iter().copied().max().unwrap_or(0).max(0) as u32
    }

    /// The scale that holds every weight, or else the one with the most decimals that fit. The error
    /// is a weight whose whole part does not.
    fn best_scale(&self, vertex_count: usize) -> Result<Scale, Number> {
        let allowed = Exact::from(heaviest_allowed(vertex_count));
        let fits = |weight: Number, decimals| {
            weight.units(decimals).is_some_and(|units| units.abs() <= allowed)
        };
        let needed = self.needed_decimals().min(MOST_DECIMALS);
        // Most graphs are far from the limit, which their most digits show at a glance.
        let most = self.edges.iter().map(|edge| edge.weight.abs()).max().unwrap_or(0);
        if fits(Number::whole(most), needed) {
            return Ok(Scale::plain(needed));
        }
        let sizes = self.weights().map(|weight| Number { digits: weight.digits.abs(), ..weight });
        let heaviest = sizes.max().unwrap_or(Number::ZERO);
        let holding = |decimals| {
            heaviest.units(decimals)?;
            let units = self.weights().filter_map(|weight| weight.units(decimals));
            let scale = Scale::holding(decimals, units, vertex_count).ok()?;
            // Beside floating-point noise, any round number would pass for a huge one.
            (scale.huge.is_none() || heaviest.magnitude() >= Some(HUGE)).then_some(scale)
        };
        let unfit = || self.weights().find(|&weight| !fits(weight, 0)).unwrap_or(heaviest);
        (0..=needed).rev().find_map(holding).ok_or_else(unfit)
    }

    /// The power of ten from which weights are best left out. Each outweighs any whole tree of
    /// lighter edges, so a tree that is optimal without them is optimal with them.
    fn first_huge_magnitude(&self, vertex_count: usize, all_fit: bool) -> Option<i32> {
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
        steps
            .filter(|&(&light, &heavy)| {
                heavy >= HUGE && heavy - light >= gap && negative < Some(heavy)
            })
            .map(|(_, &heavy)| heavy)
            .find(|&heavy| heavy >= NO_EDGE || (!all_fit && parts(heavy) == parts(i32::MAX)))
    }

    pub fn scaled(mut self, vertex_count: usize, context: &mut Context) -> Parsed<Scaled> {
        let (allowed, given) = (heaviest_allowed(vertex_count), self.edges.len());
        let mut best = self.best_scale(vertex_count);
        let needed = self.needed_decimals();
        let all_fit = best.is_ok_and(|scale| scale.decimals == needed);
        if best != Ok(Scale::plain(needed))
            && let Some(huge) = self.first_huge_magnitude(vertex_count, all_fit)
        {
            let is_huge = |weight: Number| weight.magnitude() >= Some(huge);
            let least =
                self.weights().filter(|&weight| is_huge(weight)).min().unwrap_or(Number::ZERO);
            let edges = counted(self.remove(is_huge), "edge");
            context.notice(format!(
                "{edges} of {least} or more taken as missing, so that the other weights keep their digits"
            ));
            best = self.best_scale(vertex_count);
        }
        let scale = best.map_err(|weight| ParseError {
            line: self.too_heavy.filter(|&(first, _)| first == weight).map(|(_, line)| line),
            cause: format!(
                "the weight {weight} is too large to add up exactly: the most here is {allowed}; \
                 --no-edge={weight} leaves it out"
            ),
        })?;
        let (decimals, mut rounded, mut vanished) = (scale.decimals, 0, 0);
        if needed > 0 || scale.huge.is_some() {
            for (edge, &own) in self.edges.iter_mut().zip(&self.decimals) {
                let weight = Number { digits: edge.weight, decimals: own };
                edge.weight = scale.at_most(weight.units(decimals).unwrap_or(Exact::MAX));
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
        Ok(Scaled { edges: self.edges, scale, is_rounded, lacks_huge_edges })
    }
}

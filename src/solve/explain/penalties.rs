//! Looks for few, small, whole penalties that raise a small graph's bound to a target.
//!
//! The search is in floats. Its result is only a proposal, which the replay adds up exactly.

use fastrand::Rng;

use crate::graph::{Edge, Limits, Vertex, Weight, vertices};

const MOST_STEPS: usize = 1500;
/// Polyak's step times this. Above 1 it overshoots, and so ends inside the set of good penalties.
const FIRST_PACE: f64 = 1.8;
const LAST_PACE: f64 = 0.004;
/// The pace falls after this many steps with no gain.
const PATIENCE: usize = 14;
/// How many unit moves may follow rounding.
const MOST_NUDGES: usize = 400;
/// A penalty with no more significant digits than this is round enough.
const ROUND_DIGITS: u32 = 2;

/// The trees that hold some edges and choose the rest from some others.
pub struct Landscape {
    /// By pair. Infinite where there is no edge to choose.
    weights: Vec<Vec<f64>>,
    is_held: Vec<Vec<bool>>,
    /// `None` for a vertex that is not to be charged.
    caps: Vec<Option<f64>>,
    /// The pairs looked at so far, a measure of work.
    pub work: u64,
}

/// How far an ascent got.
pub struct Climb {
    pub value: f64,
    pub penalties: Vec<f64>,
    /// Whether the penalties are whole and reach the target.
    pub is_proof: bool,
    /// By pair, lower end first: the share of the latest trees that held the edge.
    pub shares: Vec<Vec<f64>>,
}

struct Spanned {
    /// Infinite if there is no tree.
    value: f64,
    parents: Vec<usize>,
    /// Each vertex's degree less its limit; 0 where that could not move its penalty.
    slopes: Vec<f64>,
}

impl Landscape {
    pub fn new(count: usize, limits: &Limits, held: &[Edge], open: &[Edge]) -> Self {
        let mut weights = vec![vec![f64::INFINITY; count]; count];
        let mut is_held = vec![vec![false; count]; count];
        for (index, edge) in held.iter().chain(open).enumerate() {
            for [a, b] in [[edge.u, edge.v], [edge.v, edge.u]] {
                (weights[a][b], is_held[a][b]) = (edge.weight as f64, index < held.len());
            }
        }
        let degree = |v: Vertex| weights[v].iter().filter(|weight| weight.is_finite()).count();
        let cap = |v| limits.of(v).filter(|&limit| (limit as usize) < degree(v)).map(f64::from);
        Self { caps: vertices(count).map(cap).collect(), weights, is_held, work: 0 }
    }

    /// The lightest tree under the penalties, by Prim's algorithm.
    fn span(&mut self, penalties: &[f64]) -> Spanned {
        let count = self.caps.len();
        self.work += (count * count) as u64;
        let (mut keys, mut parents) = (vec![f64::INFINITY; count], vec![0; count]);
        let (mut outside, mut latest) = (Vec::from_iter(1..count), 0);
        let (mut degrees, mut value) = (vec![0.0; count], 0.0);
        while !outside.is_empty() {
            let mut nearest = 0;
            for (place, &vertex) in outside.iter().enumerate() {
                let key = match self.is_held[latest][vertex] {
                    true => f64::NEG_INFINITY,
                    false => self.weights[latest][vertex] + penalties[latest] + penalties[vertex],
                };
                if key < keys[vertex] {
                    (keys[vertex], parents[vertex]) = (key, latest);
                }
                nearest = if keys[vertex] < keys[outside[nearest]] { place } else { nearest };
            }
            latest = outside.swap_remove(nearest);
            value += self.weights[latest][parents[latest]];
            degrees[latest] += 1.0;
            degrees[parents[latest]] += 1.0;
        }
        let slope = |vertex: usize| {
            let excess = self.caps[vertex].map_or(0.0, |cap| degrees[vertex] - cap);
            if penalties[vertex] > 0.0 { excess } else { excess.max(0.0) }
        };
        let slopes: Vec<_> = (0..count).map(slope).collect();
        value += slopes.iter().zip(penalties).map(|(slope, penalty)| slope * penalty).sum::<f64>();
        Spanned { value, parents, slopes }
    }

    /// Subgradient steps from `start` toward `target`, and then a search for whole penalties.
    pub fn climb(&mut self, start: &[f64], target: Weight) -> Climb {
        let (count, target) = (start.len(), target as f64);
        let allowed = start.iter().zip(&self.caps).map(|(&p, cap)| cap.map_or(0.0, |_| p));
        let mut penalties: Vec<_> = allowed.collect();
        let mut best = Climb {
            value: f64::NEG_INFINITY,
            penalties: penalties.clone(),
            is_proof: false,
            shares: vec![vec![0.0; count]; count],
        };
        let (mut pace, mut idle, mut trees) = (FIRST_PACE, 0, Vec::new());
        while trees.len() < MOST_STEPS && pace > LAST_PACE {
            let Spanned { value, parents, slopes } = self.span(&penalties);
            trees.push(parents);
            idle = if value > best.value { 0 } else { idle + 1 };
            if idle == 0 {
                best.value = value;
                best.penalties.clone_from(&penalties);
            } else if idle % PATIENCE == 0 {
                pace *= 0.6;
            }
            let norm: f64 = slopes.iter().map(|slope| slope * slope).sum();
            if value > target - 0.01 || norm == 0.0 {
                break;
            }
            for (penalty, slope) in penalties.iter_mut().zip(slopes) {
                *penalty = (*penalty + pace * (target - value) / norm * slope).max(0.0);
            }
        }
        let latest = &trees[trees.len() / 2..];
        for (vertex, &parent) in latest.iter().flat_map(|tree| tree.iter().enumerate().skip(1)) {
            best.shares[vertex.min(parent)][vertex.max(parent)] += 1.0 / latest.len() as f64;
        }
        if best.value > target - 0.5
            && let Some(whole) = self.make_whole(&best.penalties, target)
        {
            (best.penalties, best.is_proof) = (whole, true);
        }
        best
    }

    /// Rounds the penalties, and moves them by ones until they reach `target`.
    fn make_whole(&mut self, near: &[f64], target: f64) -> Option<Vec<f64>> {
        let mut rng = Rng::with_seed(0);
        let mut whole = Vec::new();
        for nudge in 0..MOST_NUDGES {
            if nudge % 40 == 0 {
                let lift = if nudge == 0 { 0.5 } else { rng.f64() };
                whole = near.iter().map(|penalty| (penalty + lift).floor()).collect();
            }
            let Spanned { value, slopes, .. } = self.span(&whole);
            if value >= target {
                return Some(whole);
            }
            let movable = Vec::from_iter((0..near.len()).filter(|&vertex| slopes[vertex] != 0.0));
            let vertex = rng.choice(movable)?;
            whole[vertex] += slopes[vertex].signum();
        }
        None
    }

    /// Makes penalties that reach `target` fewer, then as small as they can be, then round.
    pub fn tidy(&mut self, mut penalties: Vec<f64>, target: Weight, most_work: u64) -> Vec<Weight> {
        let mut order = Vec::from_iter(0..penalties.len());
        order.sort_by(|&a, &b| penalties[a].total_cmp(&penalties[b]));
        for &vertex in &order {
            let cap = self.caps[vertex].take();
            if penalties[vertex] > 0.0 {
                match (self.work < most_work).then(|| self.climb(&penalties, target)) {
                    Some(climb) if climb.is_proof => penalties = climb.penalties,
                    _ => self.caps[vertex] = cap,
                }
            }
        }
        let mut holds_with = |penalties: &mut [f64], vertex: usize, penalty: Weight| {
            let before = std::mem::replace(&mut penalties[vertex], penalty as f64);
            let holds = self.span(penalties).value >= target as f64;
            penalties[vertex] = if holds { penalty as f64 } else { before };
            holds
        };
        for &vertex in order.iter().chain(&order) {
            // The bound is concave in one penalty, so those that hold form an interval.
            let mut too_low = -1;
            while too_low + 1 < penalties[vertex] as Weight {
                let middle = too_low.midpoint(penalties[vertex] as Weight).max(too_low + 1);
                if !holds_with(&mut penalties, vertex, middle) {
                    too_low = middle;
                }
            }
        }
        for &vertex in &order {
            let least = penalties[vertex] as Weight;
            let spare_digits = (least.max(1).ilog10() + 1).saturating_sub(ROUND_DIGITS);
            let rounded = (1..=spare_digits).rev().map(|digits| 10_i64.pow(digits));
            let mut rounded = rounded.map(|unit| (least + unit - 1) / unit * unit);
            rounded.any(|penalty| holds_with(&mut penalties, vertex, penalty));
        }
        penalties.into_iter().map(|penalty| penalty as Weight).collect()
    }
}

//! Subgradient steps within one region.

use super::region::Region;
use crate::graph::DisjointSets;
use crate::solve::Control;
use crate::solve::cost::{Cost, Resolution};
use crate::trace::Stopped;

/// A climb takes this many steps, each shorter than the last by the same factor.
const STEPS: u32 = 100;
/// The first and the last step, as shares of a penalty's range.
const FIRST_STEP: f64 = 0.3;
const LAST_STEP: f64 = 0.002;
/// The share of the last direction that a step keeps, which damps zigzags along a ridge.
const MOMENTUM: f64 = 0.7;

/// A vertex's limit, with its penalty during a climb.
pub struct Limit {
    pub penalty: Cost,
    pub range: [Cost; 2],
    /// How much of it the region's edges may use.
    pub room: i64,
    /// The region's edges at the vertex.
    pub edges: Vec<usize>,
}

/// The best penalties met. A step is not scaled by the subgradient's length, so the far ends of a
/// large region move as they would alone.
pub fn climb(
    region: &Region,
    mut limits: Vec<Limit>,
    resolution: Resolution,
    control: &Control,
) -> Result<Vec<Cost>, Stopped> {
    let mut order: Vec<_> = (0..region.edges.len()).map(|edge| (Cost::ZERO, edge)).collect();
    let (mut directions, mut best) = (vec![0.0; limits.len()], (i128::MIN, Vec::new()));
    let mut is_chosen = vec![false; order.len()];
    let shrink = (LAST_STEP / FIRST_STEP).powf(1.0 / f64::from(STEPS));
    for length in
        std::iter::successors(Some(FIRST_STEP), |it| Some(it * shrink)).take(STEPS as usize)
    {
        control.check()?;
        let mut costs: Vec<_> = region.edges.iter().map(|edge| edge.weight * resolution).collect();
        let mut value = 0;
        for limit in &limits {
            limit.edges.iter().for_each(|&edge| costs[edge] += limit.penalty);
            value -= i128::from(limit.penalty) * i128::from(limit.room);
        }
        order.iter_mut().for_each(|(cost, edge)| *cost = costs[*edge]);
        order.sort_unstable();
        let mut sets = DisjointSets::new(region.component_count);
        for &(cost, edge) in &order {
            let [a, b] = region.ends[edge].map(|port| region.components[port]);
            is_chosen[edge] = sets.join(a, b);
            value += i128::from(cost) * i128::from(is_chosen[edge]);
        }
        if value >= best.0 {
            best = (value, limits.iter().map(|limit| limit.penalty).collect());
        }
        let mut is_optimal = true;
        for (limit, direction) in limits.iter_mut().zip(&mut directions) {
            let excess =
                limit.edges.iter().filter(|&&edge| is_chosen[edge]).count() as i64 - limit.room;
            let [low, high] = limit.range;
            let is_free =
                (excess > 0 && limit.penalty < high) || (excess < 0 && limit.penalty > low);
            is_optimal &= !is_free;
            *direction = MOMENTUM * *direction + if is_free { excess as f64 } else { 0.0 };
            let step = (high - low).scaled(length * *direction * (1.0 - MOMENTUM));
            limit.penalty = (limit.penalty + step).clamp(low, high);
        }
        if is_optimal {
            break;
        }
    }
    Ok(best.1)
}

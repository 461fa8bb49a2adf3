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

/// A limit or a cut, with its penalty during a climb.
pub struct Row {
    pub penalty: Cost,
    pub range: [Cost; 2],
    /// How much of it the region's edges may use.
    pub room: i64,
    /// The region's edges that it counts, each as often as it does.
    pub edges: Vec<usize>,
}

/// The best penalties met. A step is not scaled by the subgradient's length, so the far ends of a
/// large region move as they would alone.
pub fn climb(
    region: &Region,
    mut rows: Vec<Row>,
    resolution: Resolution,
    control: &Control,
) -> Result<Vec<Cost>, Stopped> {
    let mut order: Vec<_> = (0..region.edges.len()).map(|edge| (Cost::ZERO, edge)).collect();
    let (mut directions, mut best) = (vec![0.0; rows.len()], (i128::MIN, Vec::new()));
    let mut is_chosen = vec![false; order.len()];
    let shrink = (LAST_STEP / FIRST_STEP).powf(1.0 / f64::from(STEPS));
    for length in
        std::iter::successors(Some(FIRST_STEP), |it| Some(it * shrink)).take(STEPS as usize)
    {
        control.check()?;
        let mut costs: Vec<_> = region.edges.iter().map(|edge| edge.weight * resolution).collect();
        let mut value = 0;
        for row in &rows {
            row.edges.iter().for_each(|&edge| costs[edge] += row.penalty);
            value -= i128::from(row.penalty) * i128::from(row.room);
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
            best = (value, rows.iter().map(|row| row.penalty).collect());
        }
        let mut is_optimal = true;
        for (row, direction) in rows.iter_mut().zip(&mut directions) {
            let excess =
                row.edges.iter().filter(|&&edge| is_chosen[edge]).count() as i64 - row.room;
            let [low, high] = row.range;
            let is_free = (excess > 0 && row.penalty < high) || (excess < 0 && row.penalty > low);
            is_optimal &= !is_free;
            *direction = MOMENTUM * *direction + if is_free { excess as f64 } else { 0.0 };
            let step = (high - low).scaled(length * *direction * (1.0 - MOMENTUM));
            row.penalty = (row.penalty + step).clamp(low, high);
        }
        if is_optimal {
            break;
        }
    }
    Ok(best.1)
}

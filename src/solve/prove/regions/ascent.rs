//! Raises the penalties region by region.
//!
//! If each penalty stays within a small range, nearly every edge stays in the minimum spanning tree
//! or out of it. The rest fall into regions, where a step costs microseconds and not a pass over
//! the whole graph. A sweep climbs in all of them, and the next starts from narrower ranges.

use rayon::prelude::*;

use super::region::{Region, regions};
use crate::certificate::forest::replacements;
use crate::graph::{DisjointSets, Edge, Vertex, degrees, sort_edges, total_weight};
use crate::solve::Control;
use crate::solve::problem::{Cost, DEAREST, Problem};
use crate::solve::relax::{Bottlenecks, IRREPLACEABLE, Priced, Pricer, Relaxation};
use crate::trace::Stopped;

/// A climb takes this many steps, each shorter than the last by the same factor.
const STEPS: u32 = 100;
/// The first and the last step, as shares of a penalty's range.
const FIRST_STEP: f64 = 0.3;
const LAST_STEP: f64 = 0.002;
/// The share of the last direction that a step keeps, which damps zigzags along a ridge.
const MOMENTUM: f64 = 0.7;
/// The next range is this many times the last move,
const WIDENING: Cost = 2;
/// but no less than this share of the last range.
const NARROWING: f64 = 0.5;
/// With more edges than this for each vertex, the graph is too full of ties to fall apart.
const MOST_CANDIDATES_PER_VERTEX: usize = 8;

pub struct RegionalAscent<'a> {
    problem: &'a Problem<'a>,
    penalties: Vec<Cost>,
    /// How far each penalty may move in the next sweep.
    ranges: Vec<Cost>,
    /// The minimum spanning tree of the candidates, and the other candidates.
    tree: Vec<Edge>,
    others: Vec<Edge>,
}

impl<'a> RegionalAscent<'a> {
    /// `tree` is any spanning tree with the required edges. It has no other candidates until priced.
    pub fn new(problem: &'a Problem<'a>, tree: &[Edge], penalties: Vec<Cost>) -> Self {
        let ranges = vec![0; penalties.len()];
        Self { problem, penalties, ranges, tree: tree.to_vec(), others: Vec::new() }
    }

    /// Lets every penalty move at least this far in the next sweep.
    pub fn widen(&mut self, least: Cost) {
        self.ranges.iter_mut().for_each(|range| *range = least.max(*range));
    }

    /// Makes candidates of all edges with a reduced cost below `ceiling`, so that the relaxation
    /// holds for the whole graph. False if they are too many.
    pub fn price(&mut self, ceiling: Cost, control: &Control) -> Result<bool, Stopped> {
        let most = MOST_CANDIDATES_PER_VERTEX * self.problem.vertex_count();
        let pricer = Pricer::new(self.problem, &self.penalties, &self.tree);
        let Some(priced) = pricer.all_below(ceiling, most, control)? else { return Ok(false) };
        sort_edges(&mut self.tree);
        let mut tree = self.tree.iter().peekable();
        let is_other = |edge: &Edge| {
            while tree.next_if(|&it| it < edge).is_some() {}
            tree.peek() != Some(&edge)
        };
        self.others = priced.iter().map(|it| it.edge).filter(is_other).collect();
        if priced.iter().any(|it| it.reduced < 0) {
            self.span();
        }
        Ok(true)
    }

    /// The bound among the candidates, in steps of cost.
    pub fn value(&self) -> i128 {
        let charges = self.excesses().into_iter().zip(&self.penalties);
        let charged: i128 = charges.map(|(excess, &by)| i128::from(excess) * i128::from(by)).sum();
        i128::from(total_weight(&self.tree)) * i128::from(self.problem.resolution) + charged
    }

    /// Valid for the whole graph only straight after pricing.
    pub fn relaxation(&self) -> Relaxation {
        Relaxation {
            penalties: self.penalties.clone(),
            tree: self.tree.clone(),
            value: self.value(),
        }
    }

    /// The candidates with their reduced costs, in table order.
    pub fn candidates(&self) -> Vec<Priced> {
        let cost = |edge| self.cost(edge, &self.penalties);
        let bottlenecks = Bottlenecks::new(&self.tree, cost);
        let reduced = |edge: Edge| cost(edge) - bottlenecks.between(edge.u, edge.v);
        let mut priced: Vec<_> =
            self.others.par_iter().map(|&edge| Priced { reduced: reduced(edge), edge }).collect();
        priced.extend(self.tree.iter().map(|&edge| Priced { reduced: 0, edge }));
        priced.par_sort_unstable_by_key(|it| it.edge);
        priced
    }

    fn cost(&self, edge: Edge, penalties: &[Cost]) -> Cost {
        if self.problem.graph.is_required(edge) {
            IRREPLACEABLE
        } else {
            self.problem.cost(edge, penalties)
        }
    }

    fn excesses(&self) -> Vec<i64> {
        let degrees = degrees(self.penalties.len(), self.tree.iter().copied()).into_iter();
        degrees.zip(&self.problem.caps).map(|(has, &cap)| i64::from(has) - i64::from(cap)).collect()
    }

    fn span(&mut self) {
        let all = self.tree.par_iter().chain(&self.others);
        let mut all: Vec<_> = all.map(|&edge| (self.cost(edge, &self.penalties), edge)).collect();
        all.par_sort_unstable();
        let mut sets = DisjointSets::new(self.penalties.len());
        (self.tree, self.others) =
            all.into_iter().map(|it| it.1).partition(|it| sets.join(it.u, it.v));
    }

    /// Climbs once in every region.
    pub fn sweep(&mut self, control: &Control) -> Result<(), Stopped> {
        let excesses = self.excesses();
        let is_moving = |v: Vertex| self.penalties[v] > 0 || excesses[v] > 0;
        let [lows, highs] = [-1, 1].map(|sign| {
            let end = |v| self.penalties[v] + sign * self.ranges[v] * Cost::from(is_moving(v));
            Vec::from_iter(self.problem.graph.vertices().map(|v| end(v).clamp(0, DEAREST)))
        });
        let (fixed, open) = self.undecided(&lows, &highs);
        control.check()?;
        let mut sets = DisjointSets::of(lows.len(), &fixed);
        let used = degrees(lows.len(), fixed);
        let regions = regions(&open, &mut sets, is_moving);
        let port = |&v: &Vertex| Climber {
            penalty: self.penalties[v],
            range: [lows[v], highs[v]],
            // One that is not moving may have edges in other regions, and has no say.
            room: if is_moving(v) {
                i64::from(self.problem.caps[v]) - i64::from(used[v])
            } else {
                0
            },
        };
        let climb = |region: &Region| {
            climb(
                region,
                region.vertices.iter().map(port).collect(),
                self.problem.resolution,
                control,
            )
        };
        let climbed: Vec<_> = regions.par_iter().map(climb).collect::<Result<_, _>>()?;

        // Where no edge can come or go, the best penalty is at an end of its range.
        let best_alone =
            |v: Vertex| [lows[v], self.penalties[v], highs[v]][(excesses[v].signum() + 1) as usize];
        let mut penalties: Vec<_> = self.problem.graph.vertices().map(best_alone).collect();
        for (region, climbed) in regions.iter().zip(climbed) {
            region.vertices.iter().zip(climbed).for_each(|(&v, penalty)| penalties[v] = penalty);
        }
        for v in self.problem.graph.vertices() {
            let moved = (penalties[v] - self.penalties[v]).abs();
            let narrowed = (self.ranges[v] as f64 * NARROWING) as Cost + 1;
            self.ranges[v] = narrowed.max(WIDENING * moved).min(DEAREST);
        }
        self.penalties = penalties;
        self.span();
        control.check()
    }

    /// The edges that stay in the tree under any penalties from `lows` to `highs`, and those that
    /// may come or go.
    fn undecided(&self, lows: &[Cost], highs: &[Cost]) -> (Vec<Edge>, Vec<Edge>) {
        let dearest = Bottlenecks::new(&self.tree, |edge| self.cost(edge, highs));
        let can_enter = |edge: &Edge| self.cost(*edge, lows) < dearest.between(edge.u, edge.v);
        let mut open: Vec<_> = self.others.par_iter().copied().filter(can_enter).collect();
        let entering = open.iter().map(|&edge| (self.cost(edge, lows), edge.ends())).collect();
        let ends: Vec<_> = self.tree.iter().map(|edge| edge.ends()).collect();
        let mut fixed = Vec::new();
        for (&edge, by) in self.tree.iter().zip(replacements(lows.len(), &ends, entering)) {
            let can_leave = by.is_some_and(|by| by < self.cost(edge, highs));
            if can_leave { open.push(edge) } else { fixed.push(edge) }
        }
        (fixed, open)
    }
}

/// A port's penalty during a climb.
struct Climber {
    penalty: Cost,
    range: [Cost; 2],
    room: i64,
}

/// The best penalties met in subgradient steps. A step is not scaled by the subgradient's length,
/// so far ends of a large region move as they would alone.
fn climb(
    region: &Region,
    mut ports: Vec<Climber>,
    resolution: Cost,
    control: &Control,
) -> Result<Vec<Cost>, Stopped> {
    let mut order: Vec<_> = (0..region.edges.len()).map(|edge| (0, edge)).collect();
    let (mut directions, mut best) = (vec![0.0; ports.len()], (i128::MIN, Vec::new()));
    let shrink = (LAST_STEP / FIRST_STEP).powf(1.0 / f64::from(STEPS));
    for length in
        std::iter::successors(Some(FIRST_STEP), |it| Some(it * shrink)).take(STEPS as usize)
    {
        control.check()?;
        for (cost, edge) in &mut order {
            let [a, b] = region.ends[*edge];
            *cost = region.edges[*edge].weight * resolution + ports[a].penalty + ports[b].penalty;
        }
        order.sort_unstable();
        let mut sets = DisjointSets::new(region.component_count);
        let mut excesses: Vec<_> = ports.iter().map(|port| -port.room).collect();
        let mut value: i128 =
            ports.iter().map(|it| -i128::from(it.penalty) * i128::from(it.room)).sum();
        for &(cost, edge) in &order {
            let [a, b] = region.ends[edge];
            if sets.join(region.components[a], region.components[b]) {
                (value, excesses[a], excesses[b]) =
                    (value + i128::from(cost), excesses[a] + 1, excesses[b] + 1);
            }
        }
        if value >= best.0 {
            best = (value, ports.iter().map(|port| port.penalty).collect());
        }
        let mut is_optimal = true;
        for ((port, direction), excess) in ports.iter_mut().zip(&mut directions).zip(excesses) {
            let [low, high] = port.range;
            let is_free = (excess > 0 && port.penalty < high) || (excess < 0 && port.penalty > low);
            is_optimal &= !is_free;
            *direction = MOMENTUM * *direction + if is_free { excess as f64 } else { 0.0 };
            let step = length * (high - low) as f64 * *direction * (1.0 - MOMENTUM);
            port.penalty = (port.penalty + step as Cost).clamp(low, high);
        }
        if is_optimal {
            break;
        }
    }
    Ok(best.1)
}

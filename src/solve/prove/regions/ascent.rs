//! Raises the penalties region by region.
//!
//! If each penalty stays within a small range, nearly every edge stays in the minimum spanning tree
//! or out of it. The rest fall into regions, where a step costs microseconds and not a pass over
//! the whole graph. A sweep climbs in all of them, and the next starts from narrower ranges.

use std::collections::BTreeMap;

use rayon::prelude::*;

use super::climb::{Limit, climb};
use super::region::{Region, regions};
use crate::certificate::forest::replacements;
use crate::graph::{DisjointSets, Edge, Vertex, degrees, sort_edges, total_weight};
use crate::solve::Control;
use crate::solve::cost::Cost;
use crate::solve::problem::Problem;
use crate::solve::prove::reduce::Reduction;
use crate::solve::relax::{Bottlenecks, IRREPLACEABLE, Priced, Pricer, Relaxation};
use crate::trace::Stopped;

/// The next range is this many times the last move,
const WIDENING: i64 = 2;
/// but no less than the last range over this.
const NARROWING: i64 = 2;
/// With more edges than this for each vertex, the graph is too full of ties to fall apart.
const MOST_CANDIDATES_PER_VERTEX: usize = 8;

pub struct RegionalAscent<'a> {
    problem: &'a Problem<'a>,
    pub penalties: Vec<Cost>,
    /// How far each penalty may move in the next sweep.
    ranges: Vec<Cost>,
    /// The minimum spanning tree of the candidates, and the other candidates.
    pub tree: Vec<Edge>,
    others: Vec<Edge>,
}

impl<'a> RegionalAscent<'a> {
    /// `tree` is any spanning tree with the required edges. It has no other candidates until priced.
    pub fn new(problem: &'a Problem<'a>, tree: &[Edge], penalties: Vec<Cost>) -> Self {
        let ranges = vec![Cost::ZERO; penalties.len()];
        Self { problem, penalties, ranges, tree: tree.to_vec(), others: Vec::new() }
    }

    /// Lets every penalty move at least this far in the next sweep.
    pub fn widen(&mut self, least: Cost) {
        self.ranges.iter_mut().for_each(|range| *range = least.max(*range));
    }

    /// Makes candidates of all edges with a reduced cost below `ceiling`, so that the value holds
    /// for the whole graph. False if they are too many.
    pub fn price(&mut self, ceiling: Cost, control: &Control) -> Result<bool, Stopped> {
        let most = MOST_CANDIDATES_PER_VERTEX * self.problem.vertex_count();
        let pricer = Pricer::new(self.problem, &self.penalties, &self.tree);
        let Some(priced) = pricer.all_below(ceiling, most, control)? else {
            return Ok(false);
        };
        sort_edges(&mut self.tree);
        let mut tree = self.tree.iter().peekable();
        let is_other = |edge: &Edge| {
            while tree.next_if(|&it| it < edge).is_some() {}
            tree.peek() != Some(&edge)
        };
        self.others = priced.iter().map(|it| it.edge).filter(is_other).collect();
        if priced.iter().any(|it| it.reduced < Cost::ZERO) {
            self.span();
        }
        Ok(true)
    }

    /// The bound among the candidates, in steps of cost.
    pub fn value(&self) -> i128 {
        let charges = self.excesses().into_iter().zip(&self.penalties);
        let charged: i128 = charges.map(|(excess, &by)| i128::from(excess) * i128::from(by)).sum();
        i128::from(total_weight(&self.tree)) * self.problem.resolution.steps() + charged
    }

    pub fn relaxation(&self) -> Relaxation {
        Relaxation::of(self.problem, self.penalties.clone(), self.tree.clone())
    }

    /// The candidates outside the tree with a reduced cost below `ceiling`, which has been priced.
    pub fn others_below(&self, ceiling: Cost) -> Vec<Priced> {
        let bottlenecks = Bottlenecks::new(&self.tree, |edge| self.cost(edge));
        let price = |&edge: &Edge| Priced {
            reduced: self.cost(edge) - bottlenecks.between(edge.u, edge.v),
            edge,
        };
        self.others.par_iter().map(price).filter(|it| it.reduced < ceiling).collect()
    }

    /// What is left if no edge may raise the value by `ceiling`.
    pub fn reduction(&self, ceiling: Cost, control: &Control) -> Result<Reduction, Stopped> {
        let others = self.others_below(ceiling);
        Reduction::new(self.problem, &self.tree, others, |edge| self.cost(edge), ceiling, control)
    }

    /// The candidates, cheapest first.
    pub fn by_cost(&self) -> impl Iterator<Item = Edge> + use<> {
        let all = self.tree.par_iter().chain(&self.others);
        let mut all: Vec<_> = all.map(|&edge| (self.cost(edge), edge)).collect();
        all.par_sort_unstable();
        all.into_iter().map(|(_, edge)| edge)
    }

    fn cost(&self, edge: Edge) -> Cost {
        self.cost_under(&self.penalties, edge)
    }

    fn cost_under(&self, penalties: &[Cost], edge: Edge) -> Cost {
        match self.problem.graph.is_required(edge) {
            true => IRREPLACEABLE,
            false => self.problem.cost(edge, penalties),
        }
    }

    fn excesses(&self) -> Vec<i64> {
        self.room_after(&self.tree).into_iter().map(|room| -room).collect()
    }

    fn room_after(&self, edges: &[Edge]) -> Vec<i64> {
        let degrees = degrees(self.problem.vertex_count(), edges.iter().copied());
        let room = |(&cap, degree): (&u32, u32)| i64::from(cap) - i64::from(degree);
        self.problem.caps.iter().zip(degrees).map(room).collect()
    }

    fn span(&mut self) {
        let mut sets = DisjointSets::new(self.problem.vertex_count());
        (self.tree, self.others) = self.by_cost().partition(|edge| sets.join(edge.u, edge.v));
    }

    /// Climbs once in every region.
    pub fn sweep(&mut self, control: &Control) -> Result<(), Stopped> {
        let (vertices, excesses) = (self.problem.graph.vertices(), self.excesses());
        let is_moving =
            |vertex: Vertex| self.penalties[vertex] > Cost::ZERO || excesses[vertex] > 0;
        let end = |sign: i64, vertex| {
            let change = self.ranges[vertex] * (sign * i64::from(is_moving(vertex)));
            (self.penalties[vertex] + change).as_penalty()
        };
        let [lows, highs] =
            [-1, 1].map(|sign| Vec::from_iter(vertices.clone().map(|v| end(sign, v))));
        let (fixed, regions) = self.undecided(&lows, &highs);
        control.check()?;
        let room = self.room_after(&fixed);
        let climb = |region: &Region| {
            let mut edges_at = BTreeMap::<_, Vec<_>>::new();
            for (index, edge) in region.edges.iter().enumerate() {
                let ends = edge.ends().into_iter().filter(|&end| is_moving(end));
                ends.for_each(|end| edges_at.entry(end).or_default().push(index));
            }
            let moving = Vec::from_iter(edges_at.keys().copied());
            let limit = |(vertex, edges): (Vertex, _)| Limit {
                penalty: self.penalties[vertex],
                range: [lows[vertex], highs[vertex]],
                room: room[vertex],
                edges,
            };
            let limits = edges_at.into_iter().map(limit).collect();
            Ok(moving.into_iter().zip(climb(region, limits, self.problem.resolution, control)?))
        };
        let climbed: Vec<_> = regions.par_iter().map(climb).collect::<Result<_, _>>()?;

        // Where no edge can come or go, the best penalty is at an end of its range.
        let best_alone = |v: Vertex| end(excesses[v].signum(), v);
        let mut penalties: Vec<_> = vertices.map(best_alone).collect();
        climbed.into_iter().flatten().for_each(|(vertex, penalty)| penalties[vertex] = penalty);
        for ((range, new), old) in self.ranges.iter_mut().zip(&penalties).zip(&self.penalties) {
            *range = ((*new - *old).abs() * WIDENING)
                .clamp((*range / NARROWING).max(Cost::STEP), Cost::DEAREST);
        }
        self.penalties = penalties;
        self.span();
        control.check()
    }

    /// The edges that stay in the tree under any penalties from `lows` to `highs`, and the regions
    /// of those that may come or go.
    fn undecided(&self, lows: &[Cost], highs: &[Cost]) -> (Vec<Edge>, Vec<Region>) {
        let count = self.problem.vertex_count();
        let dearest = Bottlenecks::new(&self.tree, |edge| self.cost_under(highs, edge));
        let can_enter =
            |edge: &Edge| self.cost_under(lows, *edge) < dearest.between(edge.u, edge.v);
        let mut open: Vec<_> = self.others.par_iter().copied().filter(can_enter).collect();
        let entering =
            open.iter().map(|&edge| (self.cost_under(lows, edge), edge.ends())).collect();
        let ends: Vec<_> = self.tree.iter().map(|edge| edge.ends()).collect();
        let mut fixed = Vec::new();
        for (&edge, by) in self.tree.iter().zip(replacements(count, &ends, entering)) {
            let can_leave = by.is_some_and(|by| by < self.cost_under(highs, edge));
            if can_leave { open.push(edge) } else { fixed.push(edge) }
        }
        let ties = |edge: Edge| edge.ends().into_iter().filter(|&end| lows[end] < highs[end]);
        let regions = regions(&open, &mut DisjointSets::of(count, &fixed), ties);
        (fixed, regions)
    }
}

//! Raises the penalties region by region.
//!
//! If each penalty stays within a small range, nearly every edge stays in the minimum spanning tree
//! or out of it. The rest fall into regions, where a step costs microseconds and not a pass over
//! the whole graph. A sweep climbs in all of them, and the next starts from narrower ranges.

use std::collections::BTreeMap;

use rayon::prelude::*;

use super::climb::{Row, climb};
use super::parity::Hanging;
use super::region::{Region, regions};
use super::rows::Rows;
use crate::certificate::Step;
use crate::certificate::forest::replacements;
use crate::graph::{DisjointSets, Edge, Limits, Vertex, sort_edges, total_weight};
use crate::solve::cost::Cost;
use crate::solve::problem::Problem;
use crate::solve::prove::reduce::Reduction;
use crate::solve::relax::{Bottlenecks, IRREPLACEABLE, Priced, Pricer, Relaxation};
use crate::solve::{Control, evidence};
use crate::trace::Stopped;

/// The next range is this many times the last move,
const WIDENING: i64 = 2;
/// but no less than the last range over this.
const NARROWING: i64 = 2;
/// With more edges than this for each vertex, the graph is too full of ties to fall apart.
const MOST_CANDIDATES_PER_VERTEX: usize = 8;

pub struct RegionalAscent<'a> {
    problem: &'a Problem<'a>,
    rows: Rows,
    /// By row, so those of the vertices come first.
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
        let (rows, ranges) = (Rows::new(&problem.caps), vec![Cost::ZERO; penalties.len()]);
        Self { problem, rows, penalties, ranges, tree: tree.to_vec(), others: Vec::new() }
    }

    /// Lets every penalty move at least this far in the next sweep.
    pub fn widen(&mut self, least: Cost) {
        self.ranges.iter_mut().for_each(|range| *range = least.max(*range));
    }

    /// Makes candidates of all edges with a reduced cost below `ceiling`, so that the value holds
    /// for the whole graph. False if they are too many.
    pub fn price(&mut self, ceiling: Cost, control: &Control) -> Result<bool, Stopped> {
        let (problem, count) = (self.problem, self.problem.vertex_count());
        // The pricer knows nothing of the cuts, which make some tree edges dearer.
        let surcharge = |&edge: &Edge| self.cost(edge) - problem.cost(edge, &self.penalties);
        let ceiling = ceiling + self.tree.iter().map(surcharge).fold(Cost::ZERO, Cost::max);
        let pricer = Pricer::new(problem, &self.penalties[..count], &self.tree);
        let Some(priced) =
            pricer.all_below(ceiling, MOST_CANDIDATES_PER_VERTEX * count, control)?
        else {
            return Ok(false);
        };
        sort_edges(&mut self.tree);
        let mut tree = self.tree.iter().peekable();
        let is_other = |edge: &Edge| {
            while tree.next_if(|&it| it < edge).is_some() {}
            tree.peek() != Some(&edge)
        };
        self.others = priced.iter().map(|it| it.edge).filter(is_other).collect();
        if !self.rows.cuts.is_empty() || priced.iter().any(|it| it.reduced < Cost::ZERO) {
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

    /// `None` once there are cuts.
    pub fn relaxation(&self) -> Option<Relaxation> {
        self.rows
            .cuts
            .is_empty()
            .then(|| Relaxation::of(self.problem, self.penalties.clone(), self.tree.clone()))
    }

    /// The steps of a certificate that reach the value.
    pub fn steps(&self, limits: &Limits) -> Vec<Step> {
        let (of_vertices, of_cuts) = self.penalties.split_at(self.problem.vertex_count());
        // The first step can have no cuts.
        let mut steps = vec![evidence::lagrangian(self.problem, limits, of_vertices)];
        if let (Step::Bound(mut multipliers), false) = (steps[0].clone(), of_cuts.is_empty()) {
            multipliers.cuts = of_cuts.iter().map(|&by| by.into()).enumerate().collect();
            steps.extend(self.rows.cuts.iter().cloned().map(Step::Cut));
            steps.push(Step::Bound(multipliers));
        }
        steps
    }

    /// What is left if no edge may raise the value by `ceiling`, which has been priced.
    pub fn reduction(&self, ceiling: Cost, control: &Control) -> Result<Reduction, Stopped> {
        let bottlenecks = Bottlenecks::new(&self.tree, |edge| self.cost(edge));
        let price = |&edge: &Edge| Priced {
            reduced: self.cost(edge) - bottlenecks.between(edge.u, edge.v),
            edge,
        };
        let others = self.others.par_iter().map(price).filter(|it| it.reduced < ceiling).collect();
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
            false => self
                .rows
                .of(edge)
                .fold(edge.weight * self.problem.resolution, |cost, row| cost + penalties[row]),
        }
    }

    fn excesses(&self) -> Vec<i64> {
        self.rows
            .sums(&self.tree)
            .into_iter()
            .zip(&self.rows.limits)
            .map(|(sum, limit)| sum - limit)
            .collect()
    }

    fn span(&mut self) {
        let mut sets = DisjointSets::new(self.problem.vertex_count());
        (self.tree, self.others) = self.by_cost().partition(|edge| sets.join(edge.u, edge.v));
    }

    /// Climbs once in every region.
    pub fn sweep(&mut self, control: &Control) -> Result<(), Stopped> {
        let (count, excesses) = (self.problem.vertex_count(), self.excesses());
        let is_moving =
            |row: usize| self.penalties[row] > Cost::ZERO || excesses[row] > 0 || row >= count;
        let [lows, highs] = self.ends_of(|row| self.ranges[row] * i64::from(is_moving(row)));
        let (fixed, regions) = self.undecided(&lows, &highs);
        control.check()?;
        let used = self.rows.sums(&fixed);
        let climb = |region: &Region| {
            let mut edges_in = BTreeMap::<_, Vec<_>>::new();
            for (index, &edge) in region.edges.iter().enumerate() {
                self.rows
                    .of(edge)
                    .filter(|&row| is_moving(row))
                    .for_each(|row| edges_in.entry(row).or_default().push(index));
            }
            let numbers = Vec::from_iter(edges_in.keys().copied());
            let row = |(row, edges): (usize, _)| Row {
                penalty: self.penalties[row],
                range: [lows[row], highs[row]],
                room: self.rows.limits[row] - used[row],
                edges,
            };
            let rows = edges_in.into_iter().map(row).collect();
            Ok(numbers.into_iter().zip(climb(region, rows, self.problem.resolution, control)?))
        };
        let climbed: Vec<_> = regions.par_iter().map(climb).collect::<Result<_, _>>()?;

        // Where no edge can come or go, the best penalty is at an end of its range.
        let best_alone = |row: usize| {
            [lows[row], self.penalties[row], highs[row]][(excesses[row].signum() + 1) as usize]
        };
        let mut penalties: Vec<_> = (0..lows.len()).map(best_alone).collect();
        climbed.into_iter().flatten().for_each(|(row, penalty)| penalties[row] = penalty);
        for ((range, new), old) in self.ranges.iter_mut().zip(&penalties).zip(&self.penalties) {
            *range = ((*new - *old).abs() * WIDENING)
                .clamp((*range / NARROWING).max(Cost::STEP), Cost::DEAREST);
        }
        self.penalties = penalties;
        self.span();
        control.check()
    }

    /// Adds the cuts that the trees within `tolerance` of the cheapest call for, and lets their
    /// penalties and those of their vertices move by `range`. False if there are none.
    pub fn add_cuts(&mut self, tolerance: Cost, range: Cost) -> bool {
        let [lows, highs] =
            self.ends_of(|row| tolerance * i64::from(self.penalties[row] > Cost::ZERO));
        let (regions, excesses) = (self.undecided(&lows, &highs).1, self.excesses());
        let excess = |v: Vertex| (self.penalties[v] > tolerance).then_some(excesses[v]);
        let tree = Hanging::new(&self.tree);
        // Each end of each may have moved by the tolerance.
        let tied = |a, b| (self.cost(a) - self.cost(b)).abs() <= tolerance * 4;
        let mut cuts: Vec<_> = regions.iter().filter_map(|it| tree.cut(it, excess, tied)).collect();
        cuts.retain(|cut| !self.rows.cuts.contains(cut));
        let is_any = !cuts.is_empty();
        self.rows.add(cuts, self.tree.iter().chain(&self.others));
        self.penalties.resize(self.rows.limits.len(), Cost::ZERO);
        self.ranges.resize(self.rows.limits.len(), range);
        self.rows.cuts.iter().flat_map(|cut| &cut.vertices).for_each(|&v| self.ranges[v] = range);
        is_any
    }

    /// The lowest and the highest penalties within `range` of the present ones.
    fn ends_of(&self, range: impl Fn(usize) -> Cost) -> [Vec<Cost>; 2] {
        let end = |sign: i64, row| (self.penalties[row] + range(row) * sign).as_penalty();
        [-1, 1].map(|sign| (0..self.penalties.len()).map(|row| end(sign, row)).collect())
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
        let ties = |edge| self.rows.of(edge).filter(|&row| lows[row] < highs[row]);
        let regions = regions(&open, &mut DisjointSets::of(count, &fixed), ties);
        (fixed, regions)
    }
}

//! The linear program over a core: which constraints and links it holds, and what it proves.

use std::collections::HashSet;

use super::constraint::{Constraint, Incidence, LinkId};
use super::core::{Core, Link, Part};
use super::simplex::{Simplex, Solved, Sparse, keep_marked};
use super::support::Support;
use crate::graph::{Weight, total_weight};
use crate::solve::Control;
use crate::solve::problem::{Cost, Problem};
use crate::trace::Stopped;

/// The nudges on one tree add up to at most this share of the weights' granule.
const TOTAL_NUDGE: f64 = 0.02;
const TRIAL_PIVOTS: u32 = 20;
const NEW_LINKS_PER_PART: u32 = 4;
/// Exact sums count in units of weight divided by this.
pub const FINE: i128 = 1 << 32;

/// A link used in one direction: twice the link's id, plus the side it leaves.
pub type ArcId = u32;

pub fn arcs_of(link: LinkId) -> [ArcId; 2] {
    [2 * link, 2 * link + 1]
}

/// A restriction that holds in one subproblem.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Decision {
    Without(ArcId),
    With(LinkId),
}

#[derive(Clone)]
struct Row {
    constraint: Constraint,
    /// For how many rounds it has had slack.
    age: u32,
}

/// A bound computed exactly from some duals. It holds whether or not they were accurate.
pub struct Certificate {
    /// No tree in the subproblem weighs less than this, in [`FINE`] units.
    pub value: i128,
    /// What using each allowed arc adds to the bound; if negative, what leaving it out adds.
    pub reduced_costs: Vec<(ArcId, i128)>,
}

#[derive(Clone)]
pub struct Program<'a> {
    core: &'a Core,
    lp: Simplex,
    rows: Vec<Row>,
    held: HashSet<Constraint>,
    /// The links that could still be in a lighter tree, and those of them that have columns.
    alive: Incidence<'a>,
    present: Incidence<'a>,
    column_arcs: Vec<ArcId>,
    columns: Vec<Option<u32>>,
    is_dead: Vec<bool>,
    /// The arcs that are dead, or barred in this subproblem.
    is_barred: Vec<bool>,
    decisions: Vec<Decision>,
    /// A column costs its weight less `shift`, over `unit`; `offset` is the weight this leaves out.
    shift: Weight,
    unit: f64,
    offset: Weight,
    /// The most that a cost is nudged to break ties.
    nudge: f64,
    own_work: u64,
}

impl<'a> Program<'a> {
    /// Starts with columns for the `first` links, which are ascending.
    pub fn new(problem: &Problem, core: &'a Core, first: Vec<LinkId>) -> Self {
        let mut weights: Vec<_> =
            first.iter().map(|&link| core.links[link as usize].edge.weight).collect();
        weights.sort_unstable();
        let shift = weights[0];
        let unit = (weights[weights.len() / 2] - shift)
            .max(weights[weights.len() - 1] >> 20)
            .max(problem.granule) as f64;
        let is_missing = |link| [0, 1].map(|side| !core.has_arc(link, side));
        let is_dead: Vec<_> = core.links.iter().flat_map(is_missing).collect();
        let parts = core.part_count();
        let mut program = Self {
            core,
            lp: Simplex::default(),
            rows: Vec::new(),
            held: HashSet::new(),
            alive: Incidence::new(core, (0..core.links.len() as LinkId).collect()),
            present: Incidence::new(core, Vec::new()),
            column_arcs: Vec::new(),
            columns: vec![None; is_dead.len()],
            is_barred: is_dead.clone(),
            is_dead,
            decisions: Vec::new(),
            shift,
            unit,
            offset: total_weight(&core.fixed) + shift * (parts as Weight - 1),
            nudge: (TOTAL_NUDGE * problem.granule as f64 / (unit * parts as f64)).min(1e-5),
            own_work: 0,
        };
        program.add_links(first);
        let mut rows: Vec<_> = match core.root {
            Some(root) => {
                (0..parts as Part).filter(|&part| part != root).map(Constraint::Parent).collect()
            }
            None => vec![Constraint::Total],
        };
        let is_likely_tight = |&port: &u32| {
            let info = core.ports[port as usize];
            core.root.is_none() || (info.is_penalised && core.part_room[info.part as usize] > 1)
        };
        rows.extend((0..core.ports.len() as u32).filter(is_likely_tight).map(Constraint::Degree));
        program.add_constraints(rows);
        program
    }

    pub fn work(&self) -> u64 {
        self.lp.work() + self.own_work
    }

    pub fn constraints(&self) -> impl Iterator<Item = &Constraint> {
        self.rows.iter().map(|row| &row.constraint)
    }

    /// The program's value as a weight. Only an estimate.
    pub fn estimate(&self) -> f64 {
        self.lp.objective() * self.unit + self.offset as f64
    }

    /// The objective beyond which no tree can weigh `affordable` or less.
    fn cutoff(&self, affordable: Weight) -> f64 {
        let objective = (affordable - self.offset) as f64 / self.unit;
        objective + self.nudge * 2.0 * self.core.part_count() as f64 + 1e-9 * objective.abs() + 1e-8
    }

    pub fn solve(&mut self, affordable: Weight, control: &Control) -> Result<Solved, Stopped> {
        // Far more pivots than any sound run needs; past that, branching still makes progress.
        for _ in 0..40 + 2 * self.rows.len() {
            control.check()?;
            match self.lp.solve(self.cutoff(affordable), 25) {
                Solved::Unfinished => {}
                solved => return Ok(solved),
            }
        }
        Ok(Solved::Unfinished)
    }

    pub fn support(&mut self) -> Support<'a> {
        self.own_work +=
            20 * self.present.links.len() as u64 + 1000 * self.core.part_count() as u64;
        let flow = |arc: ArcId| {
            self.columns[arc as usize].map_or(0.0, |column| self.lp.value(column as usize))
        };
        Support::new(
            self.core,
            self.present.links.iter().map(|&link| (link, arcs_of(link).map(flow))),
        )
    }

    fn add_links(&mut self, links: Vec<LinkId>) {
        let mut new = Incidence::new(self.core, links);
        let mut entries = vec![[Sparse::new(), Sparse::new()]; new.links.len()];
        for (row, index) in self.rows.iter().zip(0..) {
            new.coefficients(&row.constraint, |link, factors| {
                for side in [0, 1].into_iter().filter(|&side| factors[side] != 0) {
                    entries[link][side].push((index, factors[side].into()));
                }
            });
        }
        let (first, mut columns) = (self.column_arcs.len(), Vec::new());
        for (&link, entries) in new.links.iter().zip(entries) {
            let cost = (self.core.links[link as usize].edge.weight - self.shift) as f64 / self.unit;
            let nudge = self.nudge * fastrand::Rng::with_seed(link.into()).f64();
            for (arc, entries) in arcs_of(link)
                .into_iter()
                .zip(entries)
                .filter(|(arc, _)| !self.is_dead[*arc as usize])
            {
                self.columns[arc as usize] = Some(self.column_arcs.len() as u32);
                self.column_arcs.push(arc);
                columns.push((cost + nudge, entries));
            }
        }
        self.lp.add_columns(columns);
        for column in first..self.column_arcs.len() {
            if self.is_barred[self.column_arcs[column] as usize] {
                self.lp.set_bounds(column, [0.0; 2]);
            }
        }
        new.links.extend(&self.present.links);
        new.links.sort();
        self.present = Incidence::new(self.core, new.links);
    }

    fn entries(&mut self, constraint: &Constraint) -> Sparse {
        let mut by_link = Vec::new();
        self.present.coefficients(constraint, |index, factors| by_link.push((index, factors)));
        let arcs = by_link.into_iter().flat_map(|(index, factors)| {
            arcs_of(self.present.links[index]).into_iter().zip(factors)
        });
        arcs.filter(|&(_, factor)| factor != 0)
            .filter_map(|(arc, factor)| Some((self.columns[arc as usize]?, factor.into())))
            .collect()
    }

    /// Adds those not held already, and counts them.
    pub fn add_constraints(&mut self, constraints: Vec<Constraint>) -> usize {
        let mut rows = Vec::new();
        for mut constraint in constraints {
            let mut entries = self.entries(&constraint);
            if let (Constraint::Acyclic(parts), Some(root)) = (&constraint, self.core.root)
                && parts.binary_search(&root).is_err()
            {
                let entered = Constraint::Entered(parts.clone());
                let other_entries = self.entries(&entered);
                if other_entries.len() < entries.len() {
                    (constraint, entries) = (entered, other_entries);
                }
            }
            if self.held.insert(constraint.clone()) {
                self.own_work += 20 * entries.len() as u64;
                rows.push((constraint.range(self.core).map(|bound| bound as f64), entries));
                self.rows.push(Row { constraint, age: 0 });
            }
        }
        let count = rows.len();
        self.lp.add_rows(rows);
        count
    }

    /// Drops the constraints that have been idle for more than `oldest` rounds,
    /// and the columns of dead arcs.
    /// Gives the constraints dropped.
    pub fn tidy(&mut self, oldest: u32) -> Vec<Constraint> {
        let is_used = |(column, &arc): (usize, &ArcId)| {
            !self.is_dead[arc as usize] || self.lp.is_basic(column) || self.lp.value(column) != 0.0
        };
        let mut is_kept: Vec<_> = self.column_arcs.iter().enumerate().map(is_used).collect();

        for (index, row) in self.rows.iter_mut().enumerate() {
            let variable = self.lp.row_variable(index);
            let [low, high] = self.lp.bounds(variable);
            let is_basic_to_model =
                matches!(row.constraint, Constraint::Degree(_)) && self.core.root.is_none();
            let is_idle = self.lp.is_basic(variable) && low < high && !is_basic_to_model;
            row.age = if is_idle { row.age + 1 } else { 0 };
            is_kept.push(row.age <= oldest);
        }
        let (kept_columns, kept_rows) = is_kept.split_at(self.column_arcs.len());
        let is_worth_it =
            |is_kept: &[bool]| 16 * is_kept.iter().filter(|&&kept| !kept).count() > is_kept.len();
        if !is_worth_it(kept_columns) && !is_worth_it(kept_rows) {
            return Vec::new();
        }
        self.lp.retain(&is_kept);
        self.column_arcs.iter().for_each(|&arc| self.columns[arc as usize] = None);
        keep_marked(&mut self.column_arcs, kept_columns);
        self.column_arcs
            .iter()
            .zip(0..)
            .for_each(|(&arc, column)| self.columns[arc as usize] = Some(column));
        if kept_columns.contains(&false) {
            let has_column = |&link: &LinkId| {
                arcs_of(link).iter().any(|&arc| self.columns[arc as usize].is_some())
            };
            self.present = Incidence::new(
                self.core,
                self.present.links.iter().copied().filter(has_column).collect(),
            );
        }
        let dropped: Vec<_> =
            self.rows.extract_if(.., |row| row.age > oldest).map(|row| row.constraint).collect();
        dropped.iter().for_each(|constraint| _ = self.held.remove(constraint));
        dropped
    }

    /// Rules out arcs for good.
    pub fn kill(&mut self, arcs: Vec<ArcId>) {
        let mut killed = 0;
        for arc in arcs {
            killed += usize::from(!std::mem::replace(&mut self.is_dead[arc as usize], true));
            self.bar(arc, true);
        }
        if killed > 0 {
            let is_alive =
                |&link: &LinkId| arcs_of(link).iter().any(|&arc| !self.is_dead[arc as usize]);
            self.alive = Incidence::new(
                self.core,
                self.alive.links.iter().copied().filter(is_alive).collect(),
            );
        }
    }

    fn bar(&mut self, arc: ArcId, is_barred: bool) {
        let is_barred = is_barred || self.is_dead[arc as usize];
        self.is_barred[arc as usize] = is_barred;
        if let Some(column) = self.columns[arc as usize] {
            self.lp.set_bounds(column as usize, [0.0, f64::from(!is_barred)]);
        }
    }

    /// The variable of the row that counts the link's use, added if need be.
    fn once_variable(&mut self, link: LinkId) -> usize {
        let once = Constraint::Once(link);
        let row = self.rows.iter().rposition(|row| row.constraint == once).unwrap_or_else(|| {
            self.add_constraints(vec![once]);
            self.rows.len() - 1
        });
        self.lp.row_variable(row)
    }

    /// Moves to the subproblem with these decisions, which start with the oldest.
    pub fn impose(&mut self, decisions: Vec<Decision>) {
        let shared =
            self.decisions.iter().zip(&decisions).take_while(|(old, new)| old == new).count();
        let lifted = self.decisions.split_off(shared).into_iter().map(|decision| (decision, false));
        for (decision, holds) in
            lifted.chain(decisions[shared..].iter().map(|&decision| (decision, true)))
        {
            match decision {
                Decision::Without(arc) => self.bar(arc, holds),
                Decision::With(link) => {
                    let variable = self.once_variable(link);
                    self.lp.set_bounds(variable, [holds.into(), 1.0]);
                }
            }
        }
        self.own_work += 5 * decisions.len() as u64;
        self.decisions = decisions;
    }

    pub fn is_barred(&self, arc: ArcId) -> bool {
        self.is_barred[arc as usize]
    }

    /// The links that the subproblem must hold.
    pub fn forced(&self) -> impl Iterator<Item = LinkId> {
        self.decisions.iter().filter_map(|decision| match decision {
            Decision::With(link) => Some(*link),
            Decision::Without(_) => None,
        })
    }

    /// How much the estimate rises, after a few pivots, without the link and with it.
    pub fn try_branching(&mut self, link: LinkId, affordable: Weight) -> [f64; 2] {
        let with = vec![(self.once_variable(link), [1.0; 2])];
        let columns = arcs_of(link).into_iter().filter_map(|arc| self.columns[arc as usize]);
        let without = columns.map(|column| (column as usize, [0.0; 2])).collect();
        let (before, cutoff) = (self.lp.objective(), self.cutoff(affordable));
        [without, with].map(|changes: Vec<_>| {
            let after = self.lp.trial(&changes, cutoff, TRIAL_PIVOTS);
            (after.unwrap_or(cutoff) - before).max(0.0) * self.unit
        })
    }

    /// Weak duality in exact arithmetic, over every link still alive, with a column or not.
    pub fn certify(&mut self) -> Certificate {
        let base = |&link: &LinkId| {
            [i128::from(self.core.links[link as usize].edge.weight - self.shift) * FINE; 2]
        };
        let mut reduced: Vec<_> = self.alive.links.iter().map(base).collect();
        let mut value = i128::from(self.offset) * FINE;
        let mut terms = 0;
        for (index, (row, dual)) in self.rows.iter().zip(self.lp.duals()).enumerate() {
            let dual = (dual * self.unit * FINE as f64).clamp(-1e28, 1e28) as i128;
            if dual != 0 {
                value += dual
                    * self.lp.bounds(self.lp.row_variable(index))[usize::from(dual < 0)] as i128;
                self.alive.coefficients(&row.constraint, |link, factors| {
                    terms += 1;
                    reduced[link][0] -= dual * i128::from(factors[0]);
                    reduced[link][1] -= dual * i128::from(factors[1]);
                });
            }
        }
        self.own_work += 6 * terms + 10 * reduced.len() as u64;
        let arcs = self
            .alive
            .links
            .iter()
            .zip(reduced)
            .flat_map(|(&link, costs)| arcs_of(link).into_iter().zip(costs));
        let reduced_costs: Vec<_> = arcs.filter(|&(arc, _)| !self.is_barred(arc)).collect();
        value += reduced_costs.iter().map(|&(_, cost)| cost.min(0)).sum::<i128>();
        Certificate { value, reduced_costs }
    }

    /// The live links' costs under the penalties that the duals suggest, unless they are very many.
    pub fn penalised_links(&mut self) -> Option<Vec<(Cost, [Part; 2])>> {
        if self.alive.links.len() > 30 * self.core.part_count() {
            return None;
        }
        self.own_work += 100 * self.alive.links.len() as u64;
        let link = |&id: &LinkId| &self.core.links[id as usize];
        let mut costs: Vec<_> = self
            .alive
            .links
            .iter()
            .map(|id| (link(id).edge.weight - self.shift) as f64 / self.unit)
            .collect();
        let mut penalties = vec![0.0; self.core.ports.len()];
        for (row, dual) in self.rows.iter().zip(self.lp.duals()).filter(|&(_, dual)| dual != 0.0) {
            match row.constraint {
                Constraint::Degree(port) => penalties[port as usize] = -dual,
                Constraint::Parity(_) => {
                    self.alive.coefficients(&row.constraint, |index, [factor, _]| {
                        costs[index] -= dual * f64::from(factor)
                    })
                }
                _ => {}
            }
        }
        let penalised = |(id, cost): (&LinkId, f64)| {
            let Link { ports, parts, .. } = *link(id);
            // A part with one place is a leaf whatever the duals say, so it joins last.
            let is_leaf = parts.iter().any(|&part| self.core.part_room[part as usize] == 1);
            let cost = cost
                + penalties[ports[0] as usize]
                + penalties[ports[1] as usize]
                + if is_leaf { 1e6 } else { 0.0 };
            ((cost.clamp(-1e9, 1e9) * 1e7) as Cost, parts)
        };
        Some(self.alive.links.iter().zip(costs).map(penalised).collect())
    }

    /// Removes rounding drift, so that the next certificate is as tight as it can be.
    pub fn polish(&mut self) {
        self.lp.refresh();
    }

    /// Gives columns to the links that would lower the estimate most. False if there are none.
    pub fn price(&mut self, certificate: &Certificate) -> bool {
        let tolerance = (1e-8 * self.unit * FINE as f64) as i128;
        let is_wanted = |&&(arc, cost): &&(ArcId, i128)| {
            cost < -tolerance && self.columns[arc as usize].is_none()
        };
        let mut wanted: Vec<_> = certificate.reduced_costs.iter().filter(is_wanted).collect();
        wanted.sort_unstable_by_key(|&&(arc, cost)| (cost, arc));
        // A few at each part, as the very best tend to crowd round one vertex.
        let (mut taken, mut links) = (vec![0; self.core.part_count()], Vec::new());
        for &(arc, _) in wanted {
            let parts = self.core.links[arc as usize / 2].parts.map(|part| part as usize);
            if parts.iter().all(|&part| taken[part] < NEW_LINKS_PER_PART) {
                parts.iter().for_each(|&part| taken[part] += 1);
                links.push(arc / 2);
            }
        }
        links.sort_unstable();
        links.dedup();
        let is_any = !links.is_empty();
        if is_any {
            self.add_links(links);
        }
        is_any
    }
}

//! The linear program over a core: which constraints and links it holds.

mod duals;

use std::collections::HashSet;

pub use duals::{Certificate, FINE};

use super::constraint::{Constraint, Incidence, LinkId};
use super::core::{Core, Part};
use super::simplex::{Simplex, Solved, Sparse, keep_marked};
use super::support::Support;
use crate::graph::{Weight, total_weight};
use crate::solve::Control;
use crate::solve::problem::Problem;
use crate::trace::Stopped;

/// The nudges on one tree add up to at most this share of the weights' granule.
const TOTAL_NUDGE: f64 = 0.02;
const TRIAL_PIVOTS: u32 = 20;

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

    /// Drops the columns of dead arcs, and the constraints that have been idle for more than
    /// `oldest` rounds, which it gives back.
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
}

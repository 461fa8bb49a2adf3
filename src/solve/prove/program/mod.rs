//! The linear program over a core: which inequalities and links it holds.

mod adding;
mod duals;
mod refine;
mod row;

use std::collections::HashSet;

pub use duals::{DualBound, Duals};
use row::ProgramRow;

use super::core::Core;
use super::ids::{ArcId, LinkId, Port};
use super::inequality::{Incidence, Inequality};
use super::simplex::{Simplex, Solved, Sparse, keep_marked};
use super::support::Support;
use crate::graph::{Weight, total_weight};
use crate::solve::Control;
use crate::solve::problem::Problem;
use crate::trace::Stopped;

/// Exact sums count in units of weight divided by this.
pub const FINE: i128 = 1 << 32;
/// The nudges on one tree add up to at most this share of the weights' granule.
const TOTAL_NUDGE: f64 = 0.02;
/// Nor is one nudge more than this share of a typical cost.
const LARGEST_NUDGE: f64 = 1e-5;
/// Enough to rank the candidates in strong branching.
const TRIAL_PIVOTS: u32 = 40;
/// The clock is read between batches of this many pivots.
const PIVOTS_PER_POLL: u32 = 25;
/// A solve pauses after this many batches.
const POLLS_PER_PAUSE: usize = 40;
/// Rows or columns are removed once one in this many can go, as that takes a new factoring.
const TIDY_FROM_ONE_IN: usize = 16;

/// A restriction that holds in one subproblem.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Decision {
    Without(LinkId),
    With(LinkId),
}

#[derive(Clone)]
pub struct Program<'a> {
    core: &'a Core,
    lp: Simplex,
    rows: Vec<ProgramRow>,
    held: HashSet<Inequality>,
    /// The links that could still be in a lighter tree, and those of them that have columns.
    alive: Incidence<'a>,
    present: Incidence<'a>,
    /// The columns are these for unused places, and then the arcs.
    place_columns: usize,
    column_arcs: Vec<ArcId>,
    columns: Vec<Option<u32>>,
    /// By link.
    is_dead: Vec<bool>,
    /// The links that are dead, or barred in this subproblem.
    is_barred: Vec<bool>,
    decisions: Vec<Decision>,
    /// A column costs its weight less `shift`, over `unit`; `offset` is the weight this leaves out.
    shift: Weight,
    unit: f64,
    offset: Weight,
    granule: Weight,
    is_refined: bool,
    /// What refinement has left out besides, in fine units.
    taken_out: i128,
    own_work: u64,
    /// How many the present solve has taken.
    polls: usize,
}

impl<'a> Program<'a> {
    /// Starts with columns for the `first` links, which are ascending.
    pub fn new(problem: &Problem, core: &'a Core, first: Vec<LinkId>) -> Self {
        let mut weights: Vec<_> = first.iter().map(|&link| core.links[link].edge.weight).collect();
        weights.sort_unstable();
        let shift = weights[0];
        let unit = (weights[weights.len() / 2] - shift)
            .max((weights[weights.len() - 1] - shift) >> 20)
            .max(problem.granule) as f64;
        let has_no_arc = |link| !core.has_arc(link, 0) && !core.has_arc(link, 1);
        let is_dead: Vec<_> = core.links.iter().map(has_no_arc).collect();
        let components = core.component_count();
        let mut program = Self {
            core,
            lp: Simplex::default(),
            rows: Vec::new(),
            held: HashSet::new(),
            alive: Incidence::new(core, core.link_ids().collect()),
            present: Incidence::new(core, Vec::new()),
            place_columns: row::place_columns(core),
            column_arcs: Vec::new(),
            columns: vec![None; 2 * is_dead.len()],
            is_barred: is_dead.clone(),
            is_dead,
            decisions: Vec::new(),
            shift,
            unit,
            offset: total_weight(&core.fixed) + shift * (components as Weight - 1),
            granule: problem.granule,
            is_refined: false,
            taken_out: 0,
            own_work: 0,
            polls: 0,
        };
        program.lp.add_columns(vec![(0.0, Sparse::new()); program.place_columns]);
        program.add_links(first);
        let is_likely_tight = |&port: &Port| {
            let info = core.ports[port];
            info.is_penalised && core.component_room[info.component] > 1
        };
        program.add_rows(match core.root {
            Some(root) => {
                let entered = core.components().filter(|&it| it != root).map(Inequality::InDegree);
                let limits = core.port_ids().filter(is_likely_tight).map(Inequality::Degree);
                entered.chain(limits).collect()
            }
            None => {
                core.port_ids().map(Inequality::Degree).chain([Inequality::Cardinality]).collect()
            }
        });
        program
    }

    pub fn work(&self) -> u64 {
        self.lp.work() + self.own_work
    }

    /// The most that a cost is nudged to break ties.
    fn nudge(&self) -> f64 {
        let links = self.core.component_count() as f64;
        (TOTAL_NUDGE * self.granule as f64 / (self.unit * links)).min(LARGEST_NUDGE)
    }

    pub fn inequalities(&self) -> impl Iterator<Item = &Inequality> {
        self.rows.iter().map(|row| &row.inequality)
    }

    /// About how far the program's value is above the least that the core's trees could weigh.
    /// It leaves that base out, which may be too large for a float to add anything to.
    pub fn estimate(&self) -> f64 {
        self.lp.objective() * self.unit
    }

    /// `weight`, measured as [`Self::estimate`] is.
    pub fn above_base(&self, weight: Weight) -> f64 {
        (i128::from(weight - self.offset) * FINE - self.taken_out) as f64 / FINE as f64
    }

    /// The objective beyond which no tree can weigh `affordable` or less.
    fn cutoff(&self, affordable: Weight) -> f64 {
        let objective = self.above_base(affordable) / self.unit;
        objective
            + self.nudge() * 2.0 * self.core.component_count() as f64
            + 1e-9 * objective.abs()
            + 1e-8
    }

    /// `None` if it has paused, so that the other thread gets its turn however long a solve takes.
    pub fn solve(
        &mut self,
        affordable: Weight,
        control: &Control,
    ) -> Result<Option<Solved>, Stopped> {
        for _ in 0..POLLS_PER_PAUSE {
            control.check()?;
            self.polls += 1;
            let solved = self.lp.solve(self.cutoff(affordable), PIVOTS_PER_POLL);
            // Far more pivots than any sound run needs; past that, branching still makes progress.
            if solved != Solved::Unfinished || self.polls >= 40 + 2 * self.rows.len() {
                self.polls = 0;
                return Ok(Some(solved));
            }
        }
        Ok(None)
    }

    pub fn support(&mut self) -> Support<'a> {
        self.own_work +=
            20 * self.present.links.len() as u64 + 1000 * self.core.component_count() as u64;
        let flow =
            |arc: ArcId| self.columns[arc].map_or(0.0, |column| self.lp.value(column as usize));
        Support::new(
            self.core,
            self.present.links.iter().map(|&link| (link, link.arcs().map(flow))),
        )
    }

    fn add_links(&mut self, links: Vec<LinkId>) {
        let mut new = Incidence::new(self.core, links);
        let mut entries = vec![[Sparse::new(), Sparse::new()]; new.links.len()];
        for (row, index) in self.rows.iter().zip(0..) {
            row.coefficients(&mut new, |link, factors| {
                for side in [0, 1].into_iter().filter(|&side| factors[side] != 0.0) {
                    entries[link][side].push((index, factors[side]));
                }
            });
        }
        let (first, mut columns) = (self.column_arcs.len(), Vec::new());
        let remainders = self.remainders(&mut new);
        for ((&link, entries), remainders) in new.links.iter().zip(entries).zip(remainders) {
            for (side, (arc, entries)) in link.arcs().into_iter().zip(entries).enumerate() {
                if !self.core.has_arc(&self.core.links[link], side) {
                    continue;
                }
                self.columns[arc] = Some((self.place_columns + self.column_arcs.len()) as u32);
                self.column_arcs.push(arc);
                let (cost, cut_off) = self.column_cost(link, remainders[side]);
                self.taken_out += cut_off;
                columns.push((cost, entries));
            }
        }
        self.lp.add_columns(columns);
        for column in first..self.column_arcs.len() {
            if self.is_barred[self.column_arcs[column].link()] {
                self.lp.set_bounds(self.place_columns + column, [0.0; 2]);
            }
        }
        new.links.extend(&self.present.links);
        new.links.sort();
        self.present = Incidence::new(self.core, new.links);
    }

    /// Drops the columns of dead links, and the inequalities that have been idle for more than
    /// `oldest` rounds, which it gives back.
    pub fn tidy(&mut self, oldest: u32) -> Vec<Inequality> {
        let is_used = |(&arc, column): (&ArcId, usize)| {
            !self.is_dead[arc.link()] || self.lp.is_basic(column) || self.lp.value(column) != 0.0
        };
        let mut is_kept = vec![true; self.place_columns];
        is_kept.extend(self.column_arcs.iter().zip(self.place_columns..).map(is_used));
        for (index, row) in self.rows.iter_mut().enumerate() {
            let variable = self.lp.row_variable(index);
            let [low, high] = self.lp.bounds(variable);
            let is_idle = self.lp.is_basic(variable) && low < high;
            row.age = if is_idle { row.age + 1 } else { 0 };
            is_kept.push(row.age <= oldest);
        }
        let (kept_columns, kept_rows) =
            is_kept[self.place_columns..].split_at(self.column_arcs.len());
        let is_worth_it = |is_kept: &[bool]| {
            TIDY_FROM_ONE_IN * is_kept.iter().filter(|&&kept| !kept).count() > is_kept.len()
        };
        if !is_worth_it(kept_columns) && !is_worth_it(kept_rows) {
            return Vec::new();
        }
        self.lp.retain(&is_kept);
        self.column_arcs.iter().for_each(|&arc| self.columns[arc] = None);
        keep_marked(&mut self.column_arcs, kept_columns);
        self.column_arcs
            .iter()
            .zip(self.place_columns as u32..)
            .for_each(|(&arc, column)| self.columns[arc] = Some(column));
        if kept_columns.contains(&false) {
            let has_column =
                |&link: &LinkId| link.arcs().iter().any(|&arc| self.columns[arc].is_some());
            self.present = Incidence::new(
                self.core,
                self.present.links.iter().copied().filter(has_column).collect(),
            );
        }
        let dropped: Vec<_> =
            self.rows.extract_if(.., |row| row.age > oldest).map(|row| row.inequality).collect();
        dropped.iter().for_each(|inequality| _ = self.held.remove(inequality));
        dropped
    }

    /// Rules out links for good.
    pub fn kill(&mut self, links: Vec<LinkId>) {
        let mut killed = 0;
        for link in links {
            killed += usize::from(!std::mem::replace(&mut self.is_dead[link], true));
            self.bar(link, true);
        }
        if killed > 0 {
            let alive = self.alive.links.iter().copied().filter(|&link| !self.is_dead[link]);
            self.alive = Incidence::new(self.core, alive.collect());
        }
    }

    fn bar(&mut self, link: LinkId, is_barred: bool) {
        let is_barred = is_barred || self.is_dead[link];
        self.is_barred[link] = is_barred;
        for column in link.arcs().into_iter().filter_map(|arc| self.columns[arc]) {
            self.lp.set_bounds(column as usize, [0.0, f64::from(!is_barred)]);
        }
    }

    /// The variable of the row that counts the link's use, added if need be.
    fn bound_variable(&mut self, link: LinkId) -> usize {
        let bound = Inequality::LinkBound(link);
        let row = self.rows.iter().rposition(|row| row.inequality == bound).unwrap_or_else(|| {
            self.add_rows(vec![bound]);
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
                Decision::Without(link) => self.bar(link, holds),
                Decision::With(link) => {
                    let variable = self.bound_variable(link);
                    self.lp.set_bounds(variable, [holds.into(), 1.0]);
                }
            }
        }
        self.own_work += 5 * decisions.len() as u64;
        self.decisions = decisions;
    }

    /// Whether the subproblem has yet to decide on a link.
    pub fn is_open(&self, link: LinkId) -> bool {
        !self.is_barred[link] && !self.decisions.contains(&Decision::With(link))
    }

    /// The links that the subproblem must hold.
    pub fn forced(&self) -> impl Iterator<Item = LinkId> {
        self.decisions.iter().filter_map(|decision| match decision {
            Decision::With(link) => Some(*link),
            Decision::Without(_) => None,
        })
    }

    /// How much the estimate rises, after a few pivots, without the link and with it.
    pub fn strong_branch(&mut self, link: LinkId, affordable: Weight) -> [f64; 2] {
        let with = vec![(self.bound_variable(link), [1.0; 2])];
        let columns = link.arcs().into_iter().filter_map(|arc| self.columns[arc]);
        let without = columns.map(|column| (column as usize, [0.0; 2])).collect();
        let (before, cutoff) = (self.lp.objective(), self.cutoff(affordable));
        [without, with].map(|changes: Vec<_>| {
            let after = self.lp.trial(&changes, cutoff, TRIAL_PIVOTS);
            (after.unwrap_or(cutoff) - before).max(0.0) * self.unit
        })
    }
}

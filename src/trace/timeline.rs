//! A run as a sequence of positions, with the state at any of them.
//!
//! Position 0 is before the first edge. Then come the required edges, the rows that Kruskal read
//! and the later steps, a position each. Each edge's stays in M are kept as spans of positions, so
//! no state is ever replayed or undone: going back shows exactly what was there before.

use std::collections::HashMap;

use super::proof::RuledOut;
use super::step::{Event, Scan, Step, Verdict};
use super::summary::{Mst, Stage, Summary};
use crate::graph::{Edge, Weight, total_weight};

#[derive(Clone, Debug, Default)]
pub struct Timeline {
    mst: Option<Mst>,
    scan: Scan,
    /// The position after each row that went to M, and M's weight there.
    kept: Vec<(usize, Weight)>,
    steps: Vec<Recorded>,
    stays: Vec<Stay>,
    /// For each edge that a step moved: the positions of the moves, and whether into M.
    moves: HashMap<Edge, Vec<(usize, bool)>>,
    /// For each edge that a step put into M: the index of its latest stay.
    latest_stay: HashMap<Edge, usize>,
}

#[derive(Clone, Debug)]
struct Recorded {
    stage: Stage,
    step: Step,
    weight: Weight,
    tally: Tally,
}

/// Running counts of the steps up to and including some position.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Tally {
    pub swaps: usize,
    pub joins: usize,
    /// How many edges M has.
    pub edges: usize,
}

/// `edge` is in M at positions `from..until`.
#[derive(Clone, Debug)]
struct Stay {
    edge: Edge,
    from: usize,
    until: usize,
}

/// What led to a position.
#[derive(Clone, Copy, Debug)]
pub enum Moment<'a> {
    Start,
    /// A required edge goes into M.
    Required(Edge),
    /// Kruskal comes to the row of a required edge.
    RequiredRow(Edge),
    Row(Edge, Verdict),
    Step(&'a Step),
}

impl Moment<'_> {
    /// The edges that this takes out of M.
    pub fn removed(&self) -> &[Edge] {
        if let Self::Step(step) = self { step.removed() } else { &[] }
    }

    /// The edges that this puts into M, after the removals.
    pub fn added(&self) -> &[Edge] {
        match self {
            Self::Required(edge) | Self::Row(edge, Verdict::Kept) => std::slice::from_ref(edge),
            Self::Step(step) => step.added(),
            _ => &[],
        }
    }
}

/// Where an edge is at some position.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Membership {
    /// In E: not read yet.
    Unread,
    /// In M.
    Tree,
    /// In C, by Kruskal's verdict.
    Rejected(Verdict),
    /// In C, after a stay in M.
    Dropped,
    /// Barred from a case of the proof.
    RuledOut(RuledOut),
}

impl Timeline {
    pub fn push(&mut self, event: Event) {
        match event {
            Event::Mst(mst) => self.mst = Some(mst),
            Event::Scan(scan) => self.push_scan(scan),
            Event::Step(stage, step) => self.push_step(stage, step),
        }
    }

    fn push_scan(&mut self, scan: Scan) {
        let rows = scan.rows.iter().zip(&scan.verdicts).map(|(&edge, &verdict)| {
            (verdict == Verdict::Kept && scan.required.binary_search(&edge).is_err())
                .then_some(edge)
        });
        let mut weight = 0;
        for (kept, from) in scan.required.iter().copied().map(Some).chain(rows).zip(1..) {
            if let Some(edge) = kept {
                weight += edge.weight;
                self.kept.push((from, weight));
                self.stays.push(Stay { edge, from, until: usize::MAX });
            }
        }
        self.scan = scan;
    }

    fn push_step(&mut self, stage: Stage, step: Step) {
        let position = self.last() + 1;
        let weight =
            self.weight_at(self.last()) - total_weight(step.removed()) + total_weight(step.added());
        for &edge in step.removed() {
            let by_kruskal = || {
                let read = self.read_at(edge)?;
                self.kept.binary_search_by_key(&read, |&(at, _)| at).ok()
            };
            if let Some(stay) = self.latest_stay.get(&edge).copied().or_else(by_kruskal) {
                self.stays[stay].until = position;
            }
            self.moves.entry(edge).or_default().push((position, false));
        }
        for &edge in step.added() {
            self.latest_stay.insert(edge, self.stays.len());
            self.stays.push(Stay { edge, from: position, until: usize::MAX });
            self.moves.entry(edge).or_default().push((position, true));
        }
        let mut tally = self.tally_at(self.last());
        tally.edges = tally.edges + step.added().len() - step.removed().len();
        match step {
            Step::Swapped(..) => tally.swaps += 1,
            Step::Joined { .. } => tally.joins += 1,
            _ => {}
        }
        self.steps.push(Recorded { stage, step, weight, tally });
    }

    /// The last position so far.
    pub fn last(&self) -> usize {
        self.rows_read() + self.steps.len()
    }

    /// The position where Kruskal's pass ends: the required edges and the rows that it read.
    pub fn rows_read(&self) -> usize {
        self.scan.required.len() + self.scan.verdicts.len()
    }

    /// The edge table. It is empty until Kruskal's pass has been reported.
    pub fn rows(&self) -> &[Edge] {
        &self.scan.rows
    }

    pub fn mst(&self) -> Option<Mst> {
        self.mst
    }

    /// `None` while the solver is still running.
    pub fn summary(&self) -> Option<&Summary> {
        match &self.steps.last()?.step {
            Step::Finished(summary) => Some(summary),
            _ => None,
        }
    }

    fn recorded(&self, position: usize) -> Option<&Recorded> {
        self.steps.get(position.checked_sub(self.rows_read() + 1)?)
    }

    /// `position` is at most [`Self::last`].
    pub fn moment(&self, position: usize) -> Moment<'_> {
        match (self.recorded(position), position.checked_sub(1)) {
            (Some(recorded), _) => Moment::Step(&recorded.step),
            (None, Some(index)) => match index.checked_sub(self.scan.required.len()) {
                None => Moment::Required(self.scan.required[index]),
                Some(row) if self.scan.required.binary_search(&self.scan.rows[row]).is_ok() => {
                    Moment::RequiredRow(self.scan.rows[row])
                }
                Some(row) => Moment::Row(self.scan.rows[row], self.scan.verdicts[row]),
            },
            (None, None) => Moment::Start,
        }
    }

    /// The last position up to `position` at which M was at rest, not partway through an exchange.
    pub fn last_rest(&self, position: usize) -> usize {
        let is_at_rest = |&at: &usize| self.recorded(at).is_none_or(|r| r.step.closes_group());
        (0..=position).rfind(is_at_rest).unwrap_or(0)
    }

    /// Whether an exchange has moved some of its edges, and is not yet summed up or undone.
    pub fn is_partway(&self, position: usize) -> bool {
        let moves = |step: &Step| matches!(step, Step::Out(..) | Step::In(..) | Step::Batch(_));
        self.recorded(position).is_some_and(|recorded| moves(&recorded.step))
    }

    /// The steps of the exchange that is under way at `position`, up to and including that one.
    pub fn open_steps(&self, position: usize) -> impl DoubleEndedIterator<Item = &Step> {
        let positions = self.last_rest(position) + 1..=position;
        positions.filter_map(|at| self.recorded(at)).map(|recorded| &recorded.step)
    }

    /// The steps after Kruskal's pass, each with its position.
    pub fn steps(&self) -> impl DoubleEndedIterator<Item = (usize, Stage, &Step)> {
        let first = self.rows_read() + 1;
        self.steps.iter().enumerate().map(move |(index, r)| (first + index, r.stage, &r.step))
    }

    /// The positions at which Kruskal put an edge into M, ascending.
    pub fn kept_positions(&self) -> impl DoubleEndedIterator<Item = usize> {
        self.kept.iter().map(|&(position, _)| position)
    }

    pub fn stage_at(&self, position: usize) -> Stage {
        self.recorded(position).map_or(Stage::Kruskal, |recorded| recorded.stage)
    }

    pub fn tally_at(&self, position: usize) -> Tally {
        let in_scan = || Tally { edges: self.kept_by(position), ..Tally::default() };
        self.recorded(position).map_or_else(in_scan, |recorded| recorded.tally)
    }

    /// How many edges Kruskal had put into M by `position`. O(log n).
    pub fn kept_by(&self, position: usize) -> usize {
        self.kept.partition_point(|&(at, _)| at <= position)
    }

    /// The weight of M. O(log n).
    pub fn weight_at(&self, position: usize) -> Weight {
        let in_scan = || self.kept[..self.kept_by(position)].last().map_or(0, |&(_, sum)| sum);
        self.recorded(position).map_or_else(in_scan, |recorded| recorded.weight)
    }

    /// The edges of M, in the order they entered it. One pass over the stays so far.
    pub fn tree_at(&self, position: usize) -> impl Iterator<Item = Edge> + Clone {
        let begun = self.stays.partition_point(|stay| stay.from <= position);
        self.stays[..begun].iter().filter(move |stay| position < stay.until).map(|stay| stay.edge)
    }

    /// The edge's row in the table. O(log m).
    pub fn row_of(&self, edge: Edge) -> Option<usize> {
        self.scan.rows.binary_search(&edge).ok()
    }

    /// O(log m).
    pub fn membership(&self, edge: Edge, position: usize) -> Membership {
        match self.moves_of(edge).iter().rfind(|&&(at, _)| at <= position) {
            Some((_, true)) => Membership::Tree,
            Some((_, false)) => Membership::Dropped,
            None => match self.read_at(edge).filter(|&at| at <= position) {
                Some(at) => match self.moment(at) {
                    Moment::Row(_, verdict) if verdict != Verdict::Kept => {
                        Membership::Rejected(verdict)
                    }
                    _ => Membership::Tree,
                },
                None => Membership::Unread,
            },
        }
    }

    /// Every position at which the edge was read or moved, ascending.
    pub fn decisions(&self, edge: Edge) -> impl DoubleEndedIterator<Item = usize> {
        self.read_at(edge).into_iter().chain(self.moves_of(edge).iter().map(|&(at, _)| at))
    }

    fn read_at(&self, edge: Edge) -> Option<usize> {
        let Scan { required, verdicts, .. } = &self.scan;
        let in_table = || Some(required.len() + self.row_of(edge).filter(|&r| r < verdicts.len())?);
        required.binary_search(&edge).ok().or_else(in_table).map(|index| index + 1)
    }

    fn moves_of(&self, edge: Edge) -> &[(usize, bool)] {
        self.moves.get(&edge).map_or(&[], Vec::as_slice)
    }
}

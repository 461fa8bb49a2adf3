//! A run as a sequence of positions, with the state at any of them.
//!
//! Position 0 is before the first edge, position `p` up to the rows read is just after row
//! `p - 1`, and the later steps follow. Each edge's stays in M are kept as spans of positions, so
//! no state is ever replayed or undone: going back shows exactly what was there before.

use std::collections::HashMap;

use super::{Event, Mst, Scan, Stage, Step, Summary, Verdict};
use crate::graph::{Edge, Weight, total_weight};

#[derive(Debug, Default)]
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

#[derive(Debug)]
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
#[derive(Debug)]
struct Stay {
    edge: Edge,
    from: usize,
    until: usize,
}

/// What led to a position.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Moment<'a> {
    Start,
    Row(Edge, Verdict),
    Step(&'a Step),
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
        let mut weight = 0;
        for (row, (&edge, &verdict)) in scan.rows.iter().zip(&scan.verdicts).enumerate() {
            if verdict == Verdict::Kept {
                weight += edge.weight;
                self.kept.push((row + 1, weight));
                self.stays.push(Stay { edge, from: row + 1, until: usize::MAX });
            }
        }
        self.scan = scan;
    }

    fn push_step(&mut self, stage: Stage, step: Step) {
        let position = self.last() + 1;
        let weight =
            self.weight_at(self.last()) - total_weight(step.removed()) + total_weight(step.added());
        for &edge in step.removed() {
            let by_kruskal =
                || self.stays[..self.kept.len()].binary_search_by_key(&edge, |s| s.edge);
            if let Some(stay) = self.latest_stay.get(&edge).copied().or_else(|| by_kruskal().ok()) {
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

    /// How many rows Kruskal read, which is also the position where its pass ends.
    pub fn rows_read(&self) -> usize {
        self.scan.verdicts.len()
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
            (None, Some(row)) => Moment::Row(self.scan.rows[row], self.scan.verdicts[row]),
            (None, None) => Moment::Start,
        }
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
                Some(at) if self.scan.verdicts[at - 1] == Verdict::Kept => Membership::Tree,
                Some(at) => Membership::Rejected(self.scan.verdicts[at - 1]),
                None => Membership::Unread,
            },
        }
    }

    /// Every position at which the edge was read or moved, ascending.
    pub fn decisions(&self, edge: Edge) -> impl DoubleEndedIterator<Item = usize> {
        self.read_at(edge).into_iter().chain(self.moves_of(edge).iter().map(|&(at, _)| at))
    }

    fn read_at(&self, edge: Edge) -> Option<usize> {
        self.row_of(edge).filter(|&row| row < self.rows_read()).map(|row| row + 1)
    }

    fn moves_of(&self, edge: Edge) -> &[(usize, bool)] {
        self.moves.get(&edge).map_or(&[], Vec::as_slice)
    }
}

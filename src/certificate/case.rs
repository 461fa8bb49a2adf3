//! One case of a proof, and the rules that narrow it.
//!
//! A case stands for the trees that hold its taken edges, use only its open edges besides, and
//! weigh less than its goal. It is closed once there can be none.

use foldhash::HashMap;

use super::forest::{Merges, replacements};
use super::steps::{Cut, Multipliers, Region};
use crate::graph::{DisjointSets, Vertex};

/// Every sum stays within this, so a few of them can be added unchecked.
const LARGEST: i128 = 1 << 120;

#[derive(Clone, Copy)]
pub struct OpenEdge {
    pub id: u32,
    /// Ascending.
    pub ends: [Vertex; 2],
    /// Its ends once the taken edges are contracted.
    pub parts: [Vertex; 2],
    pub weight: i64,
}

#[derive(Clone)]
pub struct Case {
    pub open: Vec<OpenEdge>,
    pub part_count: usize,
    /// How many of the open edges a tree holds.
    pub needed: usize,
    /// The goal less the weight of the taken edges.
    pub goal: i128,
}

/// What the cases on the way to the current one have added, and buffers that are zero when idle.
pub struct Trail {
    pub rooms: Vec<u32>,
    pub taken: Vec<OpenEdge>,
    pub penalties: Vec<i128>,
    /// By edge id.
    is_taken: Vec<bool>,
    surcharges: Vec<i128>,
}

/// A cut's coefficients by edge id, and its right-hand side.
pub struct Inequality {
    terms: Vec<(u32, u32)>,
    limit: i128,
}

/// The cheapest way to complete a case under some multipliers.
pub struct Relaxed {
    costs: Vec<i128>,
    forest: Vec<usize>,
    pub merges: Merges,
    /// How much dearer a tree of the case may be.
    pub slack: i128,
}

impl Trail {
    pub fn new(rooms: Vec<u32>) -> Self {
        let (penalties, taken) = (vec![0; rooms.len()], Vec::new());
        Self { rooms, taken, penalties, is_taken: Vec::new(), surcharges: Vec::new() }
    }

    /// Gives `edges` ids of their own.
    pub fn number(&mut self, edges: &mut [OpenEdge]) {
        edges.iter_mut().zip(self.is_taken.len() as u32..).for_each(|(edge, id)| edge.id = id);
        self.is_taken.resize(self.is_taken.len() + edges.len(), false);
    }

    /// Gives back all taken edges but the first `count`.
    pub fn rewind(&mut self, count: usize) {
        for edge in self.taken.drain(count..) {
            self.is_taken[edge.id as usize] = false;
            edge.ends.into_iter().for_each(|end| self.rooms[end] += 1);
        }
    }

    /// Sets the penalties for the length of `work`.
    pub fn penalised<T>(
        &mut self,
        multipliers: &Multipliers,
        work: impl FnOnce(&mut Self) -> Result<T, String>,
    ) -> Result<T, String> {
        for &(vertex, by) in &multipliers.vertices {
            self.penalties[vertex] = add(self.penalties[vertex], by, 1)?;
        }
        let result = work(self);
        multipliers.vertices.iter().for_each(|&(vertex, _)| self.penalties[vertex] = 0);
        result
    }
}

impl Case {
    /// Takes open edges, and drops those that this leaves no use for. `None` if that closes it.
    pub fn taking(mut self, edges: Vec<OpenEdge>, trail: &mut Trail) -> Option<Self> {
        let mut sets = DisjointSets::new(self.part_count);
        for edge in edges {
            let has_room = edge.ends.iter().all(|&end| trail.rooms[end] > 0);
            if !has_room || !sets.join(edge.parts[0], edge.parts[1]) {
                return None;
            }
            self.needed = self.needed.checked_sub(1)?;
            self.goal -= i128::from(edge.weight);
            edge.ends.into_iter().for_each(|end| trail.rooms[end] -= 1);
            trail.is_taken[edge.id as usize] = true;
            trail.taken.push(edge);
        }
        let (mut numbers, mut count) = (vec![None; self.part_count], 0);
        self.open.retain_mut(|edge| {
            let [a, b] = edge.parts.map(|part| sets.find(part));
            let is_of_use = a != b && edge.ends.iter().all(|&end| trail.rooms[end] > 0);
            if is_of_use {
                let mut next = || (Vertex::new(count), count += 1).0;
                edge.parts = [a, b].map(|part| *numbers[part].get_or_insert_with(&mut next));
            }
            is_of_use
        });
        self.part_count = count;
        Some(self)
    }

    pub fn inequality(&self, cut: &Cut, trail: &Trail) -> Inequality {
        // For each vertex: how often its limit is counted, and the sets that hold it, ascending.
        let mut uses: HashMap<Vertex, (u64, Vec<usize>)> = HashMap::default();
        cut.vertices.iter().for_each(|&vertex| uses.entry(vertex).or_default().0 += 1);
        for (index, set) in cut.sets.iter().enumerate() {
            for &vertex in set {
                let sets = &mut uses.entry(vertex).or_default().1;
                sets.extend((sets.last() != Some(&index)).then_some(index));
            }
        }
        let (unused, mut terms, mut touched) = ((0, Vec::new()), Vec::new(), Vec::new());
        for edge in &self.open {
            let [a, b] = edge.ends.map(|end| uses.get(&end).unwrap_or(&unused));
            let mut sum = a.0 + b.0;
            for &set in a.1.iter().filter(|set| b.1.binary_search(set).is_ok()) {
                sum += 1;
                touched.extend(edge.parts.map(|part| (set, part)));
            }
            // A smaller coefficient only weakens the inequality.
            terms.extend((sum > 1).then(|| (edge.id, (sum / 2).try_into().unwrap_or(u32::MAX))));
        }
        touched.sort_unstable();
        touched.dedup();
        let within = touched.len() - touched.chunk_by(|a, b| a.0 == b.0).count();
        let rooms: i128 = cut.vertices.iter().map(|&v| i128::from(trail.rooms[v])).sum();
        Inequality { terms, limit: (rooms + within as i128) / 2 }
    }

    /// The Lagrangian bound, with the penalties set in `trail`. `None` if it closes the case.
    pub fn relax(
        &self,
        multipliers: &Multipliers,
        cuts: &[Inequality],
        trail: &mut Trail,
    ) -> Result<Option<Relaxed>, String> {
        let mut slack = add(0, multipliers.denominator, self.goal - 1)?;
        for &(vertex, by) in &multipliers.vertices {
            slack = add(slack, by, trail.rooms[vertex].into())?;
        }
        let mut charged = Vec::new();
        for &(number, by) in &multipliers.cuts {
            let cut = cuts.get(number).ok_or("this case has no such cut")?;
            trail.surcharges.resize(trail.is_taken.len(), 0);
            slack = add(slack, by, cut.limit)?;
            for &(id, factor) in &cut.terms {
                if trail.is_taken[id as usize] {
                    slack = add(slack, by, -i128::from(factor))?;
                } else {
                    let surcharge = &mut trail.surcharges[id as usize];
                    *surcharge = add(*surcharge, by, factor.into())?;
                    charged.push(id);
                }
            }
        }
        let mut costs = Vec::with_capacity(self.open.len());
        for &OpenEdge { id, ends: [u, v], weight, .. } in &self.open {
            let surcharge = trail.surcharges.get(id as usize).unwrap_or(&0);
            let charges = trail.penalties[u] + trail.penalties[v] + surcharge;
            costs.push(add(charges, multipliers.denominator, weight.into())?);
        }
        charged.into_iter().for_each(|id| trail.surcharges[id as usize] = 0);
        let (merges, forest) = Merges::kruskal(self.part_count, &costs, |at| self.open[at].parts);
        let slack = forest.iter().try_fold(slack, |slack, &edge| add(slack, costs[edge], -1))?;
        let is_open = forest.len() == self.needed && slack >= 0;
        Ok(is_open.then_some(Relaxed { costs, forest, merges, slack }))
    }

    /// Drops each edge that it would cost more than the slack to use, and takes each that it would
    /// cost more to do without.
    pub fn narrowed(mut self, relaxed: Relaxed, trail: &mut Trail) -> Option<Self> {
        let Relaxed { costs, forest, merges, slack } = relaxed;
        let dearest = forest.last().map_or(i128::MIN, |&edge| costs[edge]);
        let mut is_in_forest = vec![false; costs.len()];
        forest.iter().for_each(|&edge| is_in_forest[edge] = true);
        let (mut kept, mut others) = (Vec::new(), Vec::new());
        for ((&edge, &cost), is_in_forest) in self.open.iter().zip(&costs).zip(is_in_forest) {
            if cost - slack <= dearest && cost - slack <= merges.bottleneck(edge.parts) {
                kept.push(edge);
                others.extend((!is_in_forest).then_some((cost, edge.parts)));
            }
        }
        let ends: Vec<_> = forest.iter().map(|&edge| self.open[edge].parts).collect();
        let replaced = forest.iter().zip(replacements(self.part_count, &ends, others));
        let needed = replaced.filter(|&(&edge, by)| by.is_none_or(|by| by - costs[edge] > slack));
        let needed = needed.map(|(&edge, _)| self.open[edge]).collect();
        self.open = kept;
        self.taking(needed, trail)
    }

    /// A case for each region; `None` if the open edges are too few for any tree.
    pub fn split(self, regions: &[Region], trail: &Trail) -> Result<Option<Vec<Self>>, String> {
        let mut region_of = HashMap::default();
        for (index, region) in regions.iter().enumerate() {
            for &[a, b] in &region.edges {
                if region_of.insert([a.min(b), a.max(b)], index).is_some() {
                    return Err("an edge is listed twice".into());
                }
            }
        }
        let empty = |region: &Region| Self {
            open: Vec::new(),
            part_count: 0,
            needed: 0,
            goal: region.goal.into(),
        };
        let mut cases: Vec<_> = regions.iter().map(empty).collect();
        for edge in &trail.taken {
            if let Some(&region) = region_of.get(&edge.ends) {
                cases[region].goal -= i128::from(edge.weight);
            }
        }
        let mut whole = DisjointSets::new(self.part_count);
        if self.open.iter().filter(|it| whole.join(it.parts[0], it.parts[1])).count() < self.needed
        {
            return Ok(None);
        }
        for edge in self.open {
            cases[*region_of.get(&edge.ends).ok_or("an open edge is in no region")?]
                .open
                .push(edge);
        }
        for case in &mut cases {
            let mut numbers = HashMap::default();
            for part in case.open.iter_mut().flat_map(|edge| &mut edge.parts) {
                let next = Vertex::new(numbers.len());
                *part = *numbers.entry(*part).or_insert(next);
            }
            let mut sets = DisjointSets::new(numbers.len());
            case.part_count = numbers.len();
            case.needed = case.open.iter().filter(|it| sets.join(it.parts[0], it.parts[1])).count();
        }
        if cases.iter().map(|case| case.needed).sum::<usize>() != self.needed {
            return Err("the regions are not independent: a cycle runs through two of them".into());
        }
        if cases.iter().map(|case| case.goal).sum::<i128>() < self.goal {
            return Err("the regions' goals add up to less than the case's".into());
        }
        Ok(Some(cases))
    }
}

/// `sum + a × b`.
#[inline]
pub fn add(sum: i128, a: i128, b: i128) -> Result<i128, String> {
    let sum = a.checked_mul(b).and_then(|product| product.checked_add(sum));
    sum.filter(|sum| (-LARGEST..=LARGEST).contains(sum)).ok_or_else(|| "a sum is too large".into())
}

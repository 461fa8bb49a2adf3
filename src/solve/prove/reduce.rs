//! Shrinks the graph to what could be in a tree lighter than the best one known.

use super::blocks::blocks;
use crate::certificate::Step;
use crate::certificate::forest::replacements;
use crate::graph::{DisjointSets, Edge, Limits, Vertex, Weight};

use crate::solve::cost::Cost;
use crate::solve::problem::Problem;
use crate::solve::relax::{Priced, Pricer, Relaxation};
use crate::solve::{Control, evidence};
use crate::trace::Stopped;

/// With more edges left than this, the linear program is not tried.
const MOST_EDGES: usize = 3_000_000;
/// Nor is it with more than this many for each vertex of a large point set.
const MOST_EDGES_PER_POINT: usize = 700;

/// The edges that a tree lighter than some cutoff must hold, and those that it may.
pub struct Reduction {
    /// False if there is no such tree.
    pub is_possible: bool,
    /// In table order.
    pub open: Vec<Priced>,
    pub fixed: Vec<Edge>,
    pub room: Vec<u32>,
    /// The components that the fixed edges make.
    pub sets: DisjointSets,
    /// For each round of propagation, the vertices whose one place ruled out an edge.
    last_places: Vec<Vec<Vertex>>,
}

/// Drops each edge whose use would take the bound to `cutoff`, fixes each whose loss would, and
/// follows up the consequences. `None` if too many edges are left.
pub fn reduce(
    problem: &Problem,
    relaxation: &Relaxation,
    cutoff: Weight,
    control: &Control,
) -> Result<Option<Reduction>, Stopped> {
    let Relaxation { penalties, tree, value } = relaxation;
    let ceiling = reduced_cost_ceiling(problem, *value, cutoff);
    let most = MOST_EDGES
        .min(MOST_EDGES_PER_POINT * problem.vertex_count())
        .max(problem.graph.table().map_or(0, |table| table.len()));
    let Some(mut open) = Pricer::new(problem, penalties, tree).all_below(ceiling, most, control)?
    else {
        return Ok(None);
    };
    let in_tree: foldhash::HashSet<_> = tree.iter().collect();
    open.retain(|it| it.reduced > Cost::ZERO || !in_tree.contains(&it.edge));
    let cost = |edge| problem.cost(edge, penalties);
    let reduction = Reduction::new(problem, tree, open, cost, ceiling, control)?;
    Ok(Some(reduction).filter(|it| !it.is_possible || it.open.len() <= MOST_EDGES))
}

/// The least reduced cost that takes a relaxation's `value` to `cutoff`.
pub fn reduced_cost_ceiling(problem: &Problem, value: i128, cutoff: Weight) -> Cost {
    let affordable = i128::from(cutoff - problem.granule) * problem.resolution.steps();
    Cost::saturating(affordable - value + 1).max(Cost::ZERO)
}

impl Reduction {
    /// `tree` is the cheapest under `cost`, and `open` has all other edges with a reduced cost below
    /// `ceiling`. A tree edge is fixed if it is required, or costs that much to replace.
    pub fn new(
        problem: &Problem,
        tree: &[Edge],
        mut open: Vec<Priced>,
        cost: impl Fn(Edge) -> Cost,
        ceiling: Cost,
        control: &Control,
    ) -> Result<Self, Stopped> {
        let ends: Vec<_> = tree.iter().map(|edge| edge.ends()).collect();
        let others = open.iter().map(|it| (cost(it.edge), it.edge.ends())).collect();
        let mut needed = Vec::new();
        for (&edge, by) in tree.iter().zip(replacements(problem.vertex_count(), &ends, others)) {
            match problem.graph.is_required(edge) || by.is_none_or(|by| by - cost(edge) >= ceiling)
            {
                true => needed.push(edge),
                false => open.push(Priced { reduced: Cost::ZERO, edge }),
            }
        }
        // Mostly in order already, which a stable sort makes use of.
        open.sort_by_key(|it| it.edge);
        let mut reduction = Self {
            is_possible: false,
            open,
            fixed: Vec::new(),
            room: problem.caps.clone(),
            sets: DisjointSets::new(problem.vertex_count()),
            last_places: Vec::new(),
        };
        reduction.is_possible = reduction.fix(needed) && reduction.propagate(control)?;
        Ok(reduction)
    }

    pub fn edges_left(&self) -> usize {
        self.open.len() + self.fixed.len()
    }

    /// The steps that take a certificate's checker at least this far, from the bound of `penalties`.
    pub fn steps(&self, problem: &Problem, limits: &Limits, penalties: &[Cost]) -> Vec<Step> {
        // More than any two trees differ by, so that no tree can afford to overfill such a vertex.
        let spread = problem.ceiling() - problem.lightest * (problem.vertex_count() as Weight - 1);
        let penalty = i128::from(spread) * problem.resolution.steps();
        let rounds = self.last_places.iter().map(|vertices| {
            evidence::bound(problem, limits, vertices.iter().map(|&vertex| (vertex, penalty)))
        });
        [evidence::lagrangian(problem, limits, penalties)].into_iter().chain(rounds).collect()
    }

    /// False if the edges overfill a vertex.
    fn fix(&mut self, edges: Vec<Edge>) -> bool {
        for edge in edges {
            if self.room[edge.u] == 0 || self.room[edge.v] == 0 {
                return false;
            }
            edge.ends().into_iter().for_each(|end| self.room[end] -= 1);
            self.sets.join(edge.u, edge.v);
            self.fixed.push(edge);
        }
        true
    }

    /// False if no tree is left.
    fn propagate(&mut self, control: &Control) -> Result<bool, Stopped> {
        loop {
            control.check()?;
            self.drop_unusable();
            let Some(bridges) = self.bridges() else { return Ok(false) };
            if bridges.is_empty() {
                return Ok(true);
            }
            if !self.fix(bridges) {
                return Ok(false);
            }
        }
    }

    /// Drops edges at full vertices, within a component, or between two with one place each.
    fn drop_unusable(&mut self) {
        let count = self.room.len();
        let component: Vec<_> =
            crate::graph::vertices(count).map(|vertex| self.sets.find(vertex)).collect();
        let mut component_room = vec![0_u64; count];
        component
            .iter()
            .zip(&self.room)
            .for_each(|(&component, &room)| component_room[component] += u64::from(room));
        let is_last_edge = self.fixed.len() + 2 == count;
        let mut last_places = Vec::new();
        self.open.retain(|&Priced { edge: Edge { u, v, .. }, .. }| {
            let is_usable = self.room[u] > 0 && self.room[v] > 0 && component[u] != component[v];
            let has_way_on =
                is_last_edge || component_room[component[u]] + component_room[component[v]] > 2;
            if is_usable && !has_way_on {
                last_places.extend([u, v]);
            }
            is_usable && has_way_on
        });
        last_places.sort_unstable();
        last_places.dedup();
        self.last_places.push(last_places);
    }

    /// The open edges without which the components fall apart; `None` if they are apart already.
    fn bridges(&mut self) -> Option<Vec<Edge>> {
        let count = self.room.len();
        let ends: Vec<_> =
            self.open.iter().map(|priced| priced.edge.ends().map(|v| self.sets.find(v))).collect();
        let blocks = blocks(count, &ends);
        let mut is_reached = vec![false; count];
        blocks
            .items()
            .iter()
            .flat_map(|&edge| ends[edge as usize])
            .for_each(|end| is_reached[end] = true);
        let reached = is_reached.into_iter().filter(|&is_reached| is_reached).count().max(1);
        let bridges = blocks.iter().filter(|block| block.len() == 1);
        (reached + self.fixed.len() == count)
            .then(|| bridges.map(|block| self.open[block[0] as usize].edge).collect())
    }
}

//! Shrinks the graph to what could be in a tree lighter than the best one known.

use super::core::Core;
use crate::graph::{DisjointSets, Edge, Vertex, Weight};
use crate::solve::Control;
use crate::solve::lists::Lists;
use crate::solve::problem::{Cost, Problem};
use crate::solve::relax::{Priced, Pricer, Relaxation};
use crate::trace::Stopped;

/// With more edges left than this, the linear program is not tried.
const MOST_EDGES: usize = 3_000_000;

pub enum Reduced {
    /// No tree weighs less than the cutoff.
    Impossible,
    TooLarge,
    Core(Box<Core>),
}

/// Drops each edge whose reduced cost would take the bound to `cutoff`, fixes the bridges that
/// leaves, and follows up the consequences. Also gives the number of edges left.
pub fn reduce(
    problem: &Problem,
    relaxation: &Relaxation,
    cutoff: Weight,
    control: &Control,
) -> Result<(Reduced, usize), Stopped> {
    let Relaxation { penalties, tree, value, .. } = relaxation;
    let affordable = i128::from(cutoff - problem.granule) * i128::from(problem.resolution) - value;
    let ceiling = (affordable + 1).clamp(0, Cost::MAX.into()) as Cost;
    let most = MOST_EDGES
        .min(700 * problem.vertex_count())
        .max(problem.graph.table().map_or(0, |t| t.len()));
    let Some(open) = Pricer::new(problem, penalties, tree).all_below(ceiling, most, control)?
    else {
        return Ok((Reduced::TooLarge, 0));
    };
    let mut reduction = Reduction::new(problem, open);
    let is_possible = reduction.propagate(control)?;
    let left = reduction.open.len() + reduction.fixed.len();
    let Reduction { open, fixed, room, sets, .. } = reduction;
    let reduced = match is_possible {
        false => Reduced::Impossible,
        true if open.len() > MOST_EDGES => Reduced::TooLarge,
        true => Reduced::Core(Box::new(Core::new(problem, relaxation, &open, fixed, &room, sets))),
    };
    Ok((reduced, left))
}

struct Reduction {
    open: Vec<Priced>,
    fixed: Vec<Edge>,
    room: Vec<u32>,
    /// The parts that the fixed edges make.
    sets: DisjointSets,
}

impl Reduction {
    fn new(problem: &Problem, open: Vec<Priced>) -> Self {
        let sets = DisjointSets::new(problem.vertex_count());
        Self { open, fixed: Vec::new(), room: problem.caps.clone(), sets }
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
            for edge in bridges {
                if self.room[edge.u] == 0 || self.room[edge.v] == 0 {
                    return Ok(false);
                }
                edge.ends().into_iter().for_each(|end| self.room[end] -= 1);
                self.sets.join(edge.u, edge.v);
                self.fixed.push(edge);
            }
        }
    }

    /// Drops edges at full vertices, within a part, or between two parts with one place each.
    fn drop_unusable(&mut self) {
        let count = self.room.len();
        let part: Vec<_> =
            crate::graph::vertices(count).map(|vertex| self.sets.find(vertex)).collect();
        let mut part_room = vec![0_u64; count];
        part.iter().zip(&self.room).for_each(|(&part, &room)| part_room[part] += u64::from(room));
        let is_last_edge = self.fixed.len() + 2 == count;
        self.open.retain(|&Priced { edge: Edge { u, v, .. }, .. }| {
            let has_room = self.room[u] > 0 && self.room[v] > 0;
            has_room
                && part[u] != part[v]
                && (is_last_edge || part_room[part[u]] + part_room[part[v]] > 2)
        });
    }

    /// The open edges without which the parts fall apart; `None` if they are apart already.
    fn bridges(&mut self) -> Option<Vec<Edge>> {
        let count = self.room.len();
        let ends: Vec<_> =
            self.open.iter().map(|priced| priced.edge.ends().map(|v| self.sets.find(v))).collect();
        let arcs = ends
            .iter()
            .zip(0..)
            .flat_map(|(&[a, b], edge)| [(a.index(), (b, edge)), (b.index(), (a, edge))]);
        let arcs_at: Lists<(Vertex, u32)> = Lists::grouped(count, arcs);
        let (mut entered, mut lowest) = (vec![0; count], vec![0; count]);
        let root = self.sets.find(Vertex(0));
        let (mut clock, mut bridges) = (1, Vec::new());
        (entered[root], lowest[root]) = (clock, clock);
        let mut stack = vec![(root, u32::MAX, arcs_at[root.index()].iter())];
        while let Some((part, via, arcs)) = stack.last_mut() {
            let (part, via) = (*part, *via);
            match arcs.next() {
                Some(&(next, edge)) if entered[next] == 0 => {
                    clock += 1;
                    (entered[next], lowest[next]) = (clock, clock);
                    stack.push((next, edge, arcs_at[next.index()].iter()));
                }
                Some(&(next, edge)) if edge != via => {
                    lowest[part] = lowest[part].min(entered[next])
                }
                Some(_) => {}
                None => {
                    stack.pop();
                    if let Some(&(parent, ..)) = stack.last() {
                        lowest[parent] = lowest[parent].min(lowest[part]);
                        bridges.extend(
                            (lowest[part] > entered[parent]).then(|| self.open[via as usize].edge),
                        );
                    }
                }
            }
        }
        (clock + self.fixed.len() == count).then_some(bridges)
    }
}

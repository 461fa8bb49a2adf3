//! Finds every point's nearest neighbours at once, a leaf cell at a time.
//!
//! The points within some radius of a leaf are gathered once, for all its points to choose from.
//! The radius is a guess from the leaf before; a point for which it was too small searches alone.

use rayon::prelude::*;

use super::searches::Nearest;
use super::{Search, SpatialIndex};
use crate::graph::points::{Place, gap_between};
use crate::graph::{Edge, Vertex};

/// Past this many gathered points the guess was far too large.
const MOST_GATHERED: usize = 300;
/// The radius is this many times the distance that recent points needed.
const MARGIN: f64 = 1.4;
const LEAVES_PER_TASK: usize = 512;

/// For each slot in turn, the slots of its `count` nearest neighbours, in table order.
pub fn find(index: &SpatialIndex, count: usize) -> Vec<Vertex> {
    let mut leaves: Vec<_> = index.cells.iter().filter(|cell| cell.children.is_empty()).collect();
    leaves.sort_unstable_by_key(|leaf| leaf.slots.start);
    let mut found = vec![Vertex(0); count * index.vertex_at.len()];
    let mut rest = found.as_mut_slice();
    let with_output = |leaves: &[&super::Cell]| {
        let points: usize = leaves.iter().map(|leaf| leaf.slots.len()).sum();
        rest.split_off_mut(..count * points).unwrap_or_default()
    };
    let outputs: Vec<_> = leaves.chunks(LEAVES_PER_TASK).map(with_output).collect();
    leaves.par_chunks(LEAVES_PER_TASK).zip(outputs).for_each(|(leaves, output)| {
        let mut lists = output.chunks_mut(count.max(1));
        let mut finder = Finder { index, needed: 0.0, gathered: Vec::new(), inside: Vec::new() };
        let mut nearest = Nearest::new(count, Edge::LAST, |_| true);
        for leaf in leaves {
            let radius = MARGIN * finder.needed + index.by_slot.unit_gap();
            finder.gathered.clear();
            let is_gathered = finder.gather(0, &leaf.bounds, radius * radius);
            for (slot, list) in leaf.slots.clone().map(Vertex).zip(&mut lists) {
                finder.fill(slot, is_gathered.then_some(radius), &mut nearest, list);
            }
        }
    });
    found
}

struct Finder<'a> {
    index: &'a SpatialIndex,
    /// A running average of the distance to a point's farthest kept neighbour.
    needed: f64,
    gathered: Vec<(Place, Vertex)>,
    inside: Vec<Vertex>,
}

impl Finder<'_> {
    /// Gathers the leaves near `bounds`. False if they hold too many points.
    fn gather(&mut self, at: usize, bounds: &[Place; 2], square_radius: f64) -> bool {
        let index = self.index;
        let cell = &index.cells[at];
        if cell.children.is_empty() {
            let slots = cell.slots.clone().map(Vertex);
            self.gathered.extend(slots.map(|slot| (index.by_slot.places()[slot], slot)));
            return self.gathered.len() <= MOST_GATHERED;
        }
        let is_near =
            |&child: &usize| square_gap(bounds, &index.cells[child].bounds) <= square_radius;
        index.children(at).filter(is_near).all(|child| self.gather(child, bounds, square_radius))
    }

    fn fill(
        &mut self,
        slot: Vertex,
        radius: Option<f64>,
        nearest: &mut Nearest<impl FnMut(Edge) -> bool>,
        list: &mut [Vertex],
    ) {
        let index = self.index;
        let (places, vertex) = (index.by_slot.places(), index.vertex_at[slot]);
        nearest.restart();
        if let Some(radius) = radius {
            self.inside.resize(self.gathered.len(), slot);
            let mut count = 0;
            for &(place, other) in &self.gathered {
                self.inside[count] = other;
                count += usize::from(
                    (square_distance(place, places[slot]) <= radius * radius) & (other != slot),
                );
            }
            self.inside[..count]
                .iter()
                .for_each(|&other| nearest.visit(index.edge_between_slots(slot, other)));
        }
        if radius
            .is_none_or(|radius| nearest.last.weight >= index.by_slot.least_weight_beyond(radius))
        {
            nearest.restart();
            index.descend(0, vertex, slot, Vertex(0), nearest);
        }
        for (neighbour, edge) in list.iter_mut().zip(&nearest.found) {
            *neighbour = index.slot_of[edge.other(vertex)];
        }
        let farthest = square_distance(places[list[list.len() - 1]], places[slot]).sqrt();
        self.needed += (farthest - self.needed) / 8.0;
    }
}

fn square_distance(a: Place, b: Place) -> f64 {
    (0..3).map(|axis| (a[axis] - b[axis]) * (a[axis] - b[axis])).sum()
}

fn square_gap([low, high]: &[Place; 2], [other_low, other_high]: &[Place; 2]) -> f64 {
    let gap = |axis: usize| gap_between(other_low[axis] - high[axis], low[axis] - other_high[axis]);
    square_distance([gap(0), gap(1), gap(2)], [0.0; 3])
}

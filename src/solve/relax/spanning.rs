//! The minimum spanning tree of the candidate edges under penalties, by Borůvka's method.

use std::hint::select_unpredictable;

use super::numbering::Numbering;
use crate::graph::{DisjointSets, Edge, Vertex};
use crate::solve::cost::{Cost, Resolution};
use crate::solve::problem::Problem;

/// In a graph with no geometry, merging components removes few edges. Once a round leaves over four
/// fifths of them, and this many for each component, Kruskal's method takes the lightest instead.
const STALLED_PER_COMPONENT: usize = 12;
/// So many for each component connect nearly all.
const LIGHT_PER_COMPONENT: usize = 3;
/// How many crossings are looked at to tell which are the lightest.
const SAMPLE: usize = 256;
/// With no more crossings than this, another round costs little.
const FEW: usize = 16 * SAMPLE;

/// A candidate edge between two of the components formed so far.
#[derive(Clone, Copy, Default)]
struct Crossing {
    cost: Cost,
    components: [u32; 2],
    candidate: u32,
}

/// The candidate edges, in local numbers, and buffers that thousands of runs share.
#[derive(Default)]
pub struct Spanner {
    required: Vec<Edge>,
    /// In order of their ends.
    candidates: Vec<Edge>,
    crossings: Vec<Crossing>,
    cheapest: Vec<(Cost, u32)>,
}

impl Spanner {
    pub fn new(problem: &Problem, numbering: &Numbering) -> Self {
        let required = problem.graph.required().iter().map(|&edge| numbering.to_local(edge));
        Self { required: required.collect(), ..Self::default() }
    }

    pub fn candidate_count(&self) -> usize {
        self.candidates.len()
    }

    pub fn include(&mut self, edges: impl IntoIterator<Item = Edge>) {
        let ends = |edge: &Edge| u64::from(edge.u.0) << 32 | u64::from(edge.v.0);
        let known = self.candidates.len();
        self.candidates.extend(edges);
        self.candidates[known..].sort_unstable_by_key(ends);
        self.candidates.sort_by_key(ends);
        self.candidates.dedup();
    }

    /// Fills `tree`, the required edges first. The candidates must connect the graph. O(m log n),
    /// and near O(m) in practice.
    pub fn span(&mut self, resolution: Resolution, penalties: &[Cost], tree: &mut Vec<Edge>) {
        let Self { required, candidates, crossings, cheapest } = self;
        let cost = |edge: &Edge| edge.weight * resolution + penalties[edge.u] + penalties[edge.v];
        let mut sets = DisjointSets::new(penalties.len());
        tree.clear();
        tree.extend(required.iter().filter(|edge| sets.join(edge.u, edge.v)));
        let offer = |best: &mut (Cost, u32), cost, candidate| {
            *best = select_unpredictable(cost < best.0, (cost, candidate), *best);
        };
        // The first round reads the candidates themselves, which saves copying the most edges.
        if required.is_empty() {
            cheapest.clear();
            cheapest.resize(penalties.len(), (Cost::MAX, 0));
            for (edge, candidate) in candidates.iter().zip(0..) {
                offer(&mut cheapest[edge.u], cost(edge), candidate);
                offer(&mut cheapest[edge.v], cost(edge), candidate);
            }
            let chosen = cheapest.iter().map(|&(_, candidate)| candidates[candidate as usize]);
            tree.extend(chosen.filter(|edge| sets.join(edge.u, edge.v)));
        }
        let (numbers, mut count) = sets.numbered();
        crossings.resize(candidates.len(), Crossing::default());
        let mut left = 0;
        for (edge, candidate) in candidates.iter().zip(0..) {
            let components = [numbers[edge.u], numbers[edge.v]];
            crossings[left] = Crossing { cost: cost(edge), components, candidate };
            left += usize::from(components[0] != components[1]);
        }
        let mut is_stalled = false;
        while left > 0 {
            let mut sets = DisjointSets::new(count);
            let mut take = |Crossing { components: [a, b], candidate, .. }| {
                if sets.join(Vertex(a), Vertex(b)) {
                    tree.push(candidates[candidate as usize]);
                }
            };
            if is_stalled {
                lightest(&crossings[..left], LIGHT_PER_COMPONENT * count)
                    .into_iter()
                    .for_each(take);
            } else {
                cheapest.clear();
                cheapest.resize(count, (Cost::MAX, 0));
                for (crossing, at) in crossings[..left].iter().zip(0..) {
                    let Crossing { cost, components: [a, b], .. } = *crossing;
                    offer(&mut cheapest[a as usize], cost, at);
                    offer(&mut cheapest[b as usize], cost, at);
                }
                cheapest.iter().for_each(|&(_, at)| take(crossings[at as usize]));
            }
            let (numbers, before);
            ((numbers, count), before) = (sets.numbered(), std::mem::take(&mut left));
            for at in 0..before {
                let crossing @ Crossing { components: [a, b], .. } = crossings[at];
                let components = [numbers[a as usize], numbers[b as usize]];
                crossings[left] = Crossing { components, ..crossing };
                left += usize::from(components[0] != components[1]);
            }
            is_stalled = !is_stalled
                && 5 * left > 4 * before
                && left > (STALLED_PER_COMPONENT * count).max(FEW);
        }
    }
}

/// About `wanted` of the crossings, ascending, with every one that is cheaper than the last.
fn lightest(crossings: &[Crossing], wanted: usize) -> Vec<Crossing> {
    let spacing = crossings.len() / SAMPLE;
    let mut sample: Vec<_> = crossings.iter().step_by(spacing).map(|it| it.cost).collect();
    let most = *sample.select_nth_unstable(wanted / spacing).1;
    let mut light: Vec<_> = crossings.iter().copied().filter(|it| it.cost <= most).collect();
    light.sort_unstable_by_key(|it| it.cost);
    light
}

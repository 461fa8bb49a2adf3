//! Edges as a file lists them, and the rules that make a simple graph of them.

use rayon::slice::ParallelSliceMut;

use super::context::Context;
use super::error::{ParseError, Parsed};
use super::number::Number;
use super::progress::Phase;
use super::{Asymmetric, bounds};
use crate::graph::{Edge, Graph, Labels, Scale, Vertex, Weight, heaviest_allowed};
use crate::present::counted;

const MOST_DECIMALS: i16 = 200;
/// Below this many items, starting threads costs more than a sort.
pub const PARALLEL_SORT_FROM: usize = 100_000;

#[derive(Default)]
pub struct EdgeSet {
    /// Until [`Self::into_graph`], the ends are as written and the weight is just its digits.
    edges: Vec<Edge>,
    decimals: Vec<i16>,
    /// The vertex of each self-loop.
    loops: Vec<Vertex>,
    /// The first weight that no graph could hold, with its line.
    too_heavy: Option<(Number, usize)>,
}

impl EdgeSet {
    pub fn with_capacity(count: usize) -> Self {
        let (edges, decimals) = (Vec::with_capacity(count), Vec::with_capacity(count));
        Self { edges, decimals, ..Self::default() }
    }

    /// How many edges were listed, loops and repeats included.
    pub fn len(&self) -> usize {
        self.edges.len() + self.loops.len()
    }

    #[inline(always)]
    pub fn push(&mut self, [u, v]: [u32; 2], weight: Number, line: impl FnOnce() -> usize) {
        if u == v {
            return self.loops.push(Vertex(u));
        }
        if weight.decimals <= 0 && weight.digits.abs() > heaviest_allowed(1) {
            self.too_heavy.get_or_insert_with(|| (weight, line()));
        }
        self.edges.push(Edge { weight: weight.digits, u: Vertex(u), v: Vertex(v) });
        self.decimals.push(weight.decimals);
    }

    pub fn for_each_end(&mut self, mut visit: impl FnMut(&mut u32)) {
        for edge in &mut self.edges {
            visit(&mut edge.u.0);
            visit(&mut edge.v.0);
        }
        self.loops.iter_mut().for_each(|vertex| visit(&mut vertex.0));
    }

    /// Every end must by now be an index into `labels`.
    pub fn into_graph(mut self, labels: Labels, context: &mut Context) -> Parsed<Graph> {
        bounds::vertex_count(labels.len() as u64)?;
        context.progress.begin(Phase::Building, 0);
        let scale = self.apply_scale(heaviest_allowed(labels.len()), context)?;
        let Self { mut edges, loops, .. } = self;
        if !loops.is_empty() {
            context.notice(format!("{} dropped", counted(loops.len(), "self-loop")));
        }
        merge_repeats(&mut edges, labels.len(), context);
        Ok(Graph::from_edges(labels, edges, scale)?)
    }

    /// Counts every weight in the fewest decimals that hold them all, or the most that fit.
    fn apply_scale(&mut self, allowed: Weight, context: &mut Context) -> Parsed<Scale> {
        let refusal = |weight: Number| {
            ParseError::new(format!(
                "the weight {weight} is too large to add up exactly: the most here is {allowed}"
            ))
        };
        if let Some((weight, line)) = self.too_heavy {
            return Err(refusal(weight).on(line));
        }
        let needed = self.decimals.iter().copied().max().unwrap_or(0);
        let mut decimals = needed.clamp(0, MOST_DECIMALS) as u32;
        // Most graphs are far from the limit, which their most digits show at a glance.
        let most = self.edges.iter().map(|edge| edge.weight.abs()).max().unwrap_or(0);
        let is_safe = Number::whole(most).units(decimals).is_some_and(|units| units <= allowed);
        for (edge, &own) in
            self.edges.iter().zip(&self.decimals).take(if is_safe { 0 } else { usize::MAX })
        {
            let weight = Number { digits: edge.weight, decimals: own };
            while weight.units(decimals).is_none_or(|units| units.abs() > allowed) {
                decimals = decimals.checked_sub(1).ok_or_else(|| refusal(weight))?;
            }
        }
        let (mut rounded, mut vanished) = (0, 0);
        if needed > 0 {
            for (edge, &own) in self.edges.iter_mut().zip(&self.decimals) {
                let weight = Number { digits: edge.weight, decimals: own };
                edge.weight = weight.units(decimals).ok_or_else(|| refusal(weight))?;
                rounded += usize::from(own as u32 > decimals);
                vanished += usize::from(edge.weight == 0 && !weight.is_zero());
            }
        }
        if rounded > 0 {
            let (weights, places) = (counted(rounded, "weight"), counted(decimals, "decimal"));
            let zeros = if vanished > 0 { format!("; {vanished} became 0") } else { String::new() };
            context.notice(format!("{weights} rounded to {places}, the most that fit{zeros}"));
        }
        self.decimals = Vec::new();
        Ok(Scale { decimals })
    }
}

fn pair(edge: &Edge) -> u64 {
    u64::from(edge.u.min(edge.v).0) << 32 | u64::from(edge.u.max(edge.v).0)
}

/// Leaves one edge for each pair of vertices, with its ends in order.
fn merge_repeats(edges: &mut Vec<Edge>, vertex_count: usize, context: &mut Context) {
    let by_higher_end = |edge: &Edge| pair(edge).rotate_left(32);
    let mut suspects = Vec::new();
    if !is_ascending(edges, pair) && !is_ascending(edges, by_higher_end) {
        suspects = take_possible_repeats(edges, vertex_count);
    }
    edges.iter_mut().for_each(|edge| *edge = Edge::new(edge.u, edge.v, edge.weight));
    if suspects.len() < PARALLEL_SORT_FROM {
        suspects.sort_unstable_by_key(pair);
    } else {
        suspects.par_sort_unstable_by_key(pair);
    }

    let takes_max = context.options.asymmetric == Some(Asymmetric::Max);
    let (mut parallel, mut uneven) = (0, 0);
    for group in suspects.chunk_by(|a, b| pair(a) == pair(b)) {
        let first = group[0];
        let [forth, back] =
            [first.u, first.v].map(|from| group.iter().filter(move |e| e.u == from));
        parallel += forth.clone().count().max(back.clone().count()) - 1;
        let forth = forth.map(|edge| edge.weight).fold(first.weight, Weight::min);
        let back = back.map(|edge| edge.weight).min().unwrap_or(forth);
        uneven += usize::from(forth != back);
        let weight = if takes_max { forth.max(back) } else { forth.min(back) };
        edges.push(Edge::new(first.u, first.v, weight));
    }
    if takes_max && uneven > 0 {
        let edges = counted(uneven, "edge");
        context.notice(format!("the heavier direction was kept for {edges} listed both ways"));
    } else {
        parallel += uneven;
    }
    if parallel > 0 {
        let edges = counted(parallel, "parallel edge");
        context.notice(format!("{edges} dropped, keeping the lightest of each pair"));
    }
}

fn is_ascending(edges: &[Edge], key: impl Fn(&Edge) -> u64) -> bool {
    edges.is_sorted_by(|a, b| key(a) < key(b))
}

/// Takes out every edge whose pair shares a bit of a filter with another's, so that few need
/// sorting. In a dense graph each pair has a bit to itself.
fn take_possible_repeats(edges: &mut Vec<Edge>, vertex_count: usize) -> Vec<Edge> {
    let bits = (8 * edges.len()).next_power_of_two().max(64);
    let is_dense = vertex_count.saturating_mul(vertex_count) <= bits;
    let slot = |edge: &Edge| {
        let exact = edge
            .u
            .min(edge.v)
            .index()
            .wrapping_mul(vertex_count)
            .wrapping_add(edge.u.max(edge.v).index());
        let hash = pair(edge).wrapping_mul(0x9e37_79b9_7f4a_7c15) >> (64 - bits.trailing_zeros());
        let index = if is_dense { exact } else { hash as usize };
        (index / 64, 1_u64 << (index % 64))
    };
    let mut seen_once_and_twice = vec![[0_u64; 2]; bits / 64];
    for (word, bit) in edges.iter().map(slot) {
        let [once, twice] = &mut seen_once_and_twice[word];
        *twice |= *once & bit;
        *once |= bit;
    }
    if seen_once_and_twice.iter().all(|[_, twice]| *twice == 0) {
        return Vec::new();
    }
    // With no branch on these look-ups, their cache misses overlap.
    let flags: Vec<_> =
        edges.iter().map(slot).map(|(word, bit)| seen_once_and_twice[word][1] & bit != 0).collect();
    let mut flags = flags.into_iter();
    edges.extract_if(.., |_| flags.next() == Some(true)).collect()
}

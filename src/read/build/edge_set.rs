//! Edges as a file lists them, and the rules that make a simple graph of them.

use rayon::slice::ParallelSliceMut;

use super::scale::{Scaled, Unscaled};
use crate::graph::{Edge, Graph, Labels, Vertex, Weight, heaviest_allowed};
use crate::present::counted;
use crate::read::bounds;
use crate::read::context::Context;
use crate::read::error::Parsed;
use crate::read::notation::stand_ins;
use crate::read::number::Number;
use crate::read::options::Asymmetric;
use crate::read::progress::Phase;

/// Below this many items, starting threads costs more than a sort.
pub const PARALLEL_SORT_FROM: usize = 100_000;

#[derive(Default)]
pub struct EdgeSet {
    /// Until [`Self::into_graph`], the ends are as written.
    listed: Unscaled,
    /// The vertex of each self-loop.
    loops: Vec<Vertex>,
}

impl EdgeSet {
    pub fn with_capacity(count: usize) -> Self {
        let (edges, decimals) = (Vec::with_capacity(count), Vec::with_capacity(count));
        Self { listed: Unscaled { edges, decimals, too_heavy: None }, loops: Vec::new() }
    }

    /// How many edges were listed, loops and repeats included.
    pub fn len(&self) -> usize {
        self.listed.edges.len() + self.loops.len()
    }

    #[inline(always)]
    pub fn push(&mut self, [u, v]: [u32; 2], weight: Number, line: impl FnOnce() -> usize) {
        if u == v {
            return self.loops.push(Vertex(u));
        }
        if weight.decimals <= 0 && weight.digits.abs() > heaviest_allowed(1) {
            self.listed.too_heavy.get_or_insert_with(|| (weight, line()));
        }
        self.listed.edges.push(Edge { weight: weight.digits, u: Vertex(u), v: Vertex(v) });
        self.listed.decimals.push(weight.decimals);
    }

    pub fn for_each_end(&mut self, mut visit: impl FnMut(&mut u32)) {
        for edge in &mut self.listed.edges {
            visit(&mut edge.u.0);
            visit(&mut edge.v.0);
        }
        self.loops.iter_mut().for_each(|vertex| visit(&mut vertex.0));
    }

    /// Every end must by now be an index into `labels`.
    pub fn into_graph(mut self, labels: Labels, context: &mut Context) -> Parsed<Graph> {
        bounds::vertex_count(labels.len() as u64)?;
        context.progress.begin(Phase::Building, 0);
        let stand_ins = stand_ins(context.options);
        if !stand_ins.is_empty() {
            context.report_marked(self.listed.remove(|weight| stand_ins.contains(&weight)));
        }
        let Scaled { mut edges, scale, is_rounded, lacks_huge_edges } =
            self.listed.scaled(labels.len(), context)?;
        if !self.loops.is_empty() {
            context.notice(format!("{} dropped", counted(self.loops.len(), "self-loop")));
        }
        merge_repeats(&mut edges, labels.len(), context);
        let mut graph = Graph::from_edges(labels, edges, scale)?;
        graph.provenance.is_rounded = is_rounded;
        graph.provenance.lacks_huge_edges = lacks_huge_edges;
        Ok(graph)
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

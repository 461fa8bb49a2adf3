//! Reduced costs over the whole graph, listed or not.
//!
//! An edge's *reduced cost* is how much dearer the penalised MST gets if it must hold that edge.
//! If none is negative, a tree found among the candidates is the MST of the whole graph.

use super::bottleneck::{Bottlenecks, IRREPLACEABLE};
use crate::graph::spatial::{Search, SpatialIndex};
use crate::graph::{Edge, Edges, Vertex, vertices};
use crate::solve::Control;
use crate::solve::cost::Cost;
use crate::solve::lists::Lists;
use crate::solve::problem::Problem;
use crate::trace::Stopped;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Priced {
    pub reduced: Cost,
    pub edge: Edge,
}

/// Only an edge whose ends the required edges connect has so high a reduced cost. No list has one.
const UNUSABLE: Cost = Cost(-IRREPLACEABLE.0 / 2);

pub struct Pricer<'a> {
    problem: &'a Problem<'a>,
    penalties: &'a [Cost],
    bottlenecks: Bottlenecks,
}

impl<'a> Pricer<'a> {
    pub fn new(problem: &'a Problem<'a>, penalties: &'a [Cost], tree: &[Edge]) -> Self {
        let bottlenecks = Bottlenecks::new(tree, |edge| match problem.graph.is_required(edge) {
            true => IRREPLACEABLE,
            false => problem.cost(edge, penalties),
        });
        Self { problem, penalties, bottlenecks }
    }

    fn price(&self, edge: Edge) -> Priced {
        let cost = self.problem.cost(edge, self.penalties);
        Priced { reduced: cost - self.bottlenecks.between(edge.u, edge.v), edge }
    }

    /// For each vertex, its `count` edges of least reduced cost, ascending.
    pub fn best_by_vertex(
        &self,
        count: usize,
        control: &Control,
    ) -> Result<Lists<Priced>, Stopped> {
        let table = match self.problem.graph.edges() {
            Edges::Listed(table) => table,
            Edges::Implicit(index) => {
                let nodes = self.summarise(index);
                return Lists::by_vertex(index.vertices_in(0), control, |origin| {
                    self.around(index, &nodes, origin, Vertex(0), Shortlist::new(count, Cost::MAX))
                });
            }
        };
        let mut lists = vec![Shortlist::new(count, Cost::MAX); self.problem.vertex_count()];
        for chunk in table.chunks(1 << 18) {
            control.check()?;
            for priced in chunk.iter().map(|&edge| self.price(edge)) {
                lists[priced.edge.u].offer(priced);
                lists[priced.edge.v].offer(priced);
            }
        }
        Ok(lists.into_iter().map(|list| list.best).collect())
    }

    /// As [`Self::best_by_vertex`], with a list for each of `origins` in turn.
    pub fn best_at(
        &self,
        origins: &[Vertex],
        count: usize,
        control: &Control,
    ) -> Result<Lists<Priced>, Stopped> {
        let Edges::Implicit(index) = self.problem.graph.edges() else {
            let lists = self.best_by_vertex(count, control)?;
            return Ok(origins
                .iter()
                .map(|origin| lists[origin.index()].iter().copied())
                .collect());
        };
        let (nodes, turns) = (self.summarise(index), Vec::from_iter(vertices(origins.len())));
        Lists::by_vertex(&turns, control, |turn| {
            self.around(index, &nodes, origins[turn], Vertex(0), Shortlist::new(count, Cost::MAX))
        })
    }

    /// Fills `list` with edges from `origin` to vertices from `first` on. Vertices of cap 1 are
    /// left out, as their large penalties would blind the search: they find their own edges.
    fn around(
        &self,
        index: &SpatialIndex,
        nodes: &[Option<NodeSummary>],
        origin: Vertex,
        first: Vertex,
        list: Shortlist,
    ) -> Vec<Priced> {
        let mut search = Around {
            pricer: self,
            nodes,
            origin,
            own: self.summary_of(origin),
            bottleneck: Cost::ZERO,
            list,
        };
        index.search(origin, if self.is_leaf(origin) { Vertex(0) } else { first }, &mut search);
        search.list.best
    }

    /// Two such vertices are never adjacent, unless they are the whole graph.
    fn is_leaf(&self, vertex: Vertex) -> bool {
        self.problem.caps[vertex] == 1 && self.problem.vertex_count() > 2
    }

    /// Every edge with a reduced cost below `ceiling`, in table order, unless there are more than
    /// `most`.
    pub fn all_below(
        &self,
        ceiling: Cost,
        most: usize,
        control: &Control,
    ) -> Result<Option<Vec<Priced>>, Stopped> {
        let (mut found, ceiling) = (Vec::new(), ceiling.min(UNUSABLE));
        match self.problem.graph.edges() {
            Edges::Listed(table) => {
                let priced = table.iter().map(|&edge| self.price(edge));
                found.extend(priced.filter(|priced| priced.reduced < ceiling).take(most + 1));
            }
            Edges::Implicit(index) => {
                let nodes = self.summarise(index);
                for &origin in index.vertices_in(0) {
                    control.check()?;
                    let list = Shortlist::new(usize::MAX, ceiling);
                    found.extend(self.around(index, &nodes, origin, Vertex(origin.0 + 1), list));
                    if found.len() > most {
                        break;
                    }
                }
            }
        }
        if found.len() <= most {
            found.sort_unstable_by_key(|priced| priced.edge);
        }
        Ok((found.len() <= most).then_some(found))
    }

    fn summarise(&self, index: &SpatialIndex) -> Vec<Option<NodeSummary>> {
        let merge = |a: Option<NodeSummary>, b| a.into_iter().chain(b).reduce(NodeSummary::merge);
        index.summarise(|vertex| (!self.is_leaf(vertex)).then(|| self.summary_of(vertex)), merge)
    }

    fn summary_of(&self, vertex: Vertex) -> NodeSummary {
        let rank = self.bottlenecks.rank(vertex);
        NodeSummary { least_penalty: self.penalties[vertex], low_rank: rank, high_rank: rank }
    }
}

#[derive(Clone)]
struct Shortlist {
    count: usize,
    /// Only a reduced cost below this gets in.
    ceiling: Cost,
    best: Vec<Priced>,
}

impl Shortlist {
    fn new(count: usize, ceiling: Cost) -> Self {
        Self { count, ceiling: ceiling.min(UNUSABLE), best: Vec::new() }
    }

    #[inline]
    fn offer(&mut self, priced: Priced) {
        if priced.reduced < self.ceiling {
            self.insert(priced);
        }
    }

    fn insert(&mut self, priced: Priced) {
        if self.count == usize::MAX {
            return self.best.push(priced);
        }
        self.best.reserve_exact(self.count + 1 - self.best.len());
        let at = self.best.iter().rposition(|kept| *kept < priced).map_or(0, |at| at + 1);
        self.best.insert(at, priced);
        self.best.truncate(self.count);
        if self.best.len() == self.count {
            self.ceiling = self.best[self.count - 1].reduced;
        }
    }
}

#[derive(Clone, Copy)]
struct NodeSummary {
    least_penalty: Cost,
    low_rank: u32,
    high_rank: u32,
}

impl NodeSummary {
    fn merge(self, other: Self) -> Self {
        Self {
            least_penalty: self.least_penalty.min(other.least_penalty),
            low_rank: self.low_rank.min(other.low_rank),
            high_rank: self.high_rank.max(other.high_rank),
        }
    }
}

struct Around<'a> {
    pricer: &'a Pricer<'a>,
    nodes: &'a [Option<NodeSummary>],
    origin: Vertex,
    own: NodeSummary,
    /// The highest between the origin and the node last entered.
    bottleneck: Cost,
    list: Shortlist,
}

impl Search for Around<'_> {
    fn enter(&mut self, node: usize, least: Edge) -> bool {
        let Pricer { problem, bottlenecks, .. } = self.pricer;
        let Some(node) = self.nodes[node] else { return false };
        let ranks = node.merge(self.own);
        let cost = least.weight * problem.resolution + self.own.least_penalty + node.least_penalty;
        if ranks.low_rank == ranks.high_rank {
            return false;
        }
        self.bottleneck = bottlenecks.among(ranks.low_rank, ranks.high_rank);
        cost - self.bottleneck < self.list.ceiling
    }

    fn visit(&mut self, edge: Edge) {
        let Pricer { problem, penalties, .. } = self.pricer;
        if problem.cost(edge, penalties) - self.bottleneck < self.list.ceiling
            && !self.pricer.is_leaf(edge.other(self.origin))
        {
            self.list.offer(self.pricer.price(edge));
        }
    }
}

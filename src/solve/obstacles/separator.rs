//! Finds a few vertices without which the graph falls into more parts than they can join.
//!
//! A tree needs `parts + |S| − 1` edges that touch a set S, and the limits on S may allow fewer.

use std::cmp::Reverse;

use crate::graph::{DisjointSets, Graph, Limits, Vertex};
use crate::solve::lists::Lists;
use crate::trace::Obstacle;

/// Every pair is tried in a graph of up to this many vertices times edges.
const MOST_WORK_FOR_PAIRS: usize = 2_000_000;
/// A set is shrunk only while its size times the graph's edges stays below this.
const MOST_WORK_TO_SHRINK: usize = 20_000_000;

pub struct Separators<'a> {
    graph: &'a Graph,
    neighbours: Lists<Vertex>,
}

impl<'a> Separators<'a> {
    /// `None` for a graph that nothing separates, or that has no list of edges.
    pub fn of(graph: &'a Graph) -> Option<Self> {
        let table = graph.table().filter(|_| !graph.is_complete())?;
        let arcs =
            table.iter().flat_map(|edge| [(edge.u.index(), edge.v), (edge.v.index(), edge.u)]);
        Some(Self { graph, neighbours: Lists::grouped(graph.vertex_count(), arcs) })
    }

    /// The smallest separator that these searches come upon. The graph is connected.
    pub fn find(&self, limits: &Limits) -> Option<Obstacle> {
        let single = self.worst_cut_vertex(limits, None).map(|vertex| vec![vertex]);
        let mut vertices = single.or_else(|| self.pair(limits)).or_else(|| self.peeled(limits))?;
        vertices.sort_unstable();
        let mut parts = self.sets_without(&vertices).parts();
        parts.retain(|part| vertices.binary_search(&part[0]).is_err());
        let allowed = vertices.iter().map(|&vertex| u64::from(limits.cap(vertex))).sum();
        Some(Obstacle::Separator { vertices, parts, allowed })
    }

    /// With `skipped` gone: for each vertex, how many parts its own part falls into without it;
    /// and how many parts there are. By depth-first search, in O(m).
    pub fn parts_without_each(&self, skipped: Option<Vertex>) -> (Vec<u32>, usize) {
        let count = self.graph.vertex_count();
        let (mut entered, mut lowest, mut parts) = (vec![0; count], vec![0; count], vec![1; count]);
        let (mut clock, mut roots) = (0, 0);
        for root in self.graph.vertices().filter(|&root| Some(root) != skipped) {
            if entered[root] > 0 {
                continue;
            }
            (parts[root], roots) = (0, roots + 1);
            let mut stack = vec![(root, self.neighbours[root.index()].iter())];
            while let Some((vertex, rest)) = stack.last_mut() {
                let vertex = *vertex;
                if entered[vertex] == 0 {
                    clock += 1;
                    (entered[vertex], lowest[vertex]) = (clock, clock);
                }
                match rest.find(|&&next| Some(next) != skipped) {
                    Some(&next) if entered[next] == 0 => {
                        stack.push((next, self.neighbours[next.index()].iter()));
                    }
                    Some(&next) => lowest[vertex] = lowest[vertex].min(entered[next]),
                    None => {
                        stack.pop();
                        if let Some(&(parent, _)) = stack.last() {
                            lowest[parent] = lowest[parent].min(lowest[vertex]);
                            parts[parent] += u32::from(lowest[vertex] >= entered[parent]);
                        }
                    }
                }
            }
        }
        (parts, roots)
    }

    /// The vertex that, alone or together with `partner`, falls shortest of the edges needed.
    fn worst_cut_vertex(&self, limits: &Limits, partner: Option<Vertex>) -> Option<Vertex> {
        let (parts, roots) = self.parts_without_each(partner);
        let elsewhere = roots as i64 - 1 - partner.map_or(0, |v| i64::from(limits.cap(v)) - 1);
        let shortfall = |v: Vertex| i64::from(parts[v]) + elsewhere - i64::from(limits.cap(v));
        let short = self.graph.vertices().filter(|&v| Some(v) != partner && shortfall(v) > 0);
        short.min_by_key(|&vertex| Reverse(shortfall(vertex)))
    }

    fn pair(&self, limits: &Limits) -> Option<Vec<Vertex>> {
        let work = self.graph.vertex_count().saturating_mul(self.neighbours.items().len());
        let mut firsts = self.graph.vertices().filter(|_| work <= MOST_WORK_FOR_PAIRS);
        firsts.find_map(|first| Some(vec![first, self.worst_cut_vertex(limits, Some(first))?]))
    }

    /// Takes the vertices away in order of how far their edges outnumber their limit.
    fn peeled(&self, limits: &Limits) -> Option<Vec<Vertex>> {
        let pressure = |v: Vertex| match limits.cap(v) {
            0 | 1 => u64::MAX,
            cap => 1000 * self.neighbours[v.index()].len() as u64 / u64::from(cap - 1),
        };
        let mut order: Vec<_> = self.graph.vertices().collect();
        order.sort_by_key(|&vertex| Reverse(pressure(vertex)));
        // Putting them back from the last tells the parts left after each, in one pass.
        let mut spare: i64 = order.iter().map(|&v| i64::from(limits.cap(v)) - 1).sum();
        let (mut sets, mut is_back) = (DisjointSets::new(order.len()), vec![false; order.len()]);
        let (mut parts, mut size) = (0, None);
        for (gone, &vertex) in order.iter().enumerate().skip(1).rev() {
            let back = self.neighbours[vertex.index()].iter().filter(|&&next| is_back[next]);
            parts += 1 - back.filter(|&&next| sets.join(vertex, next)).count() as i64;
            (is_back[vertex], spare) = (true, spare - (i64::from(limits.cap(vertex)) - 1));
            size = if parts - 1 > spare { Some(gone) } else { size };
        }
        order.truncate(size?);
        if order.len() * self.neighbours.items().len() <= MOST_WORK_TO_SHRINK {
            for place in (0..order.len()).rev() {
                let vertex = order.remove(place);
                if order.is_empty() || self.shortfall(limits, &order) <= 0 {
                    order.insert(place, vertex);
                }
            }
        }
        Some(order)
    }

    /// How many more edges a tree needs at these vertices than their limits allow.
    pub fn shortfall(&self, limits: &Limits, vertices: &[Vertex]) -> i64 {
        let mut sets = self.sets_without(vertices);
        let pieces = self.graph.vertices().filter(|&vertex| sets.find(vertex) == vertex).count();
        pieces as i64 - 1 - vertices.iter().map(|&v| i64::from(limits.cap(v))).sum::<i64>()
    }

    fn sets_without(&self, vertices: &[Vertex]) -> DisjointSets {
        let mut is_gone = vec![false; self.graph.vertex_count()];
        vertices.iter().for_each(|&vertex| is_gone[vertex] = true);
        let mut sets = DisjointSets::new(is_gone.len());
        for edge in self.graph.table().into_iter().flat_map(|table| table.iter()) {
            if !is_gone[edge.u] && !is_gone[edge.v] {
                sets.join(edge.u, edge.v);
            }
        }
        sets
    }
}

//! Gathers edges whose vertices are known only by the cells that mention them.

use rayon::slice::ParallelSliceMut;

use super::edge_set::{EdgeSet, PARALLEL_SORT_FROM};
use crate::graph::{Graph, Labels};
use crate::present::counted;
use crate::read::bounds;
use crate::read::context::Context;
use crate::read::error::{ParseError, Parsed};
use crate::read::names::{self, Names, natural_order};
use crate::read::number::Number;
use crate::read::table::Row;

/// Declared vertices that the file never names are given names, up to this many.
const MOST_UNNAMED: usize = 10_000;

/// Vertices are their own numbers until the first name turns up; from then on all are names.
pub struct ListedEdges {
    edges: EdgeSet,
    names: Option<Names>,
    /// Vertices that the file declares, in its order.
    declared: Vec<u32>,
    /// Vertices that it mentions without an edge.
    mentioned: Vec<u32>,
}

impl ListedEdges {
    pub fn with_capacity(count: usize) -> Self {
        let edges = EdgeSet::with_capacity(count);
        Self { edges, names: None, declared: Vec::new(), mentioned: Vec::new() }
    }

    pub fn len(&self) -> usize {
        self.edges.len()
    }

    #[inline]
    pub fn add(&mut self, row: Row, [a, b]: [usize; 2], weight: Number) -> Parsed<()> {
        let ends = match (&self.names, row.id(a), row.id(b)) {
            (None, Some(u), Some(v)) => [u, v],
            _ => [self.named(row, a)?, self.named(row, b)?],
        };
        self.edges.push(ends, weight, || row.line);
        Ok(())
    }

    /// Adds an edge between two numbers, unless a name has turned up. Its weight must not be huge.
    #[inline(always)]
    pub fn add_numbered(&mut self, ends: [u32; 2], weight: Number) -> bool {
        self.names.is_none().then(|| self.edges.push(ends, weight, || 0)).is_some()
    }

    /// Makes the cell a vertex. Declared names keep their order, ahead of all others.
    pub fn declare(&mut self, row: Row, column: usize) -> Parsed<()> {
        let vertex = self.vertex(row, column)?;
        self.declared.push(vertex);
        Ok(())
    }

    /// Makes the cell a vertex, whether or not an edge has it.
    pub fn mention(&mut self, row: Row, column: usize) -> Parsed<()> {
        let vertex = self.vertex(row, column)?;
        self.mentioned.push(vertex);
        Ok(())
    }

    pub fn has_name(&self, name: &str) -> bool {
        self.names.as_ref().is_some_and(|names| names.find(name).is_some())
    }

    fn vertex(&mut self, row: Row, column: usize) -> Parsed<u32> {
        row.id(column).filter(|_| self.names.is_none()).map_or_else(|| self.named(row, column), Ok)
    }

    fn for_each_vertex(&mut self, mut visit: impl FnMut(&mut u32)) {
        self.declared.iter_mut().chain(&mut self.mentioned).for_each(&mut visit);
        self.edges.for_each_end(visit);
    }

    /// Adds an edge between two labels that share a cell.
    pub fn add_labelled(&mut self, ends: [&str; 2], weight: Number, line: usize) {
        let ends = ends.map(|label| self.number(label));
        self.edges.push(ends, weight, || line);
    }

    fn named(&mut self, row: Row, column: usize) -> Parsed<u32> {
        let label = row.label(column);
        // A look-up that failed in a spreadsheet would join all its rows at one vertex.
        let has_failed = label.starts_with('#') && (label == "#N/A" || label.ends_with(['!', '?']));
        if label.is_empty() || has_failed {
            return Err(row.unexpected(column, "vertex"));
        }
        Ok(self.number(&label))
    }

    fn number(&mut self, label: &str) -> u32 {
        if self.names.is_none() {
            let mut names = Names::default();
            self.for_each_vertex(|vertex| *vertex = names.number(&vertex.to_string()));
            self.names = Some(names);
        }
        self.names.get_or_insert_default().number(label)
    }

    /// Puts the vertices in order. `declared_count` is told how many were met, and answers how many
    /// the header declares.
    pub fn into_graph(
        mut self,
        declared_count: impl FnOnce(usize, &mut Context) -> Parsed<Option<usize>>,
        context: &mut Context,
    ) -> Parsed<Graph> {
        let (labels, met, declared) = match self.names.take() {
            Some(names) => {
                let met = names.len();
                let declared = declared_count(met, context)?;
                if let Some(count) = declared.filter(|&count| count > met + MOST_UNNAMED) {
                    return Err(ParseError::new(format!(
                        "the header says {count} vertices, but the file names only {met}"
                    )));
                }
                (self.order_names(names, declared.unwrap_or(0), context), met, declared)
            }
            None => {
                let ids = self.distinct_ids();
                let declared = declared_count(ids.len(), context)?;
                (self.order_ids(&ids, declared)?, ids.len(), declared)
            }
        };
        if labels.len() > met.max(1) {
            let vertices = counted(labels.len() - met, "vertex");
            context.notice(format!("the header declares {vertices} that no edge touches"));
        }
        if let Some(declared) = declared {
            context.compare_count("vertices", declared as u64, labels.len());
        }
        self.edges.into_graph(labels, context)
    }

    fn order_names(&mut self, mut names: Names, at_least: usize, context: &mut Context) -> Labels {
        let mut unnamed = 1..;
        while let Some(number) = unnamed.next().filter(|_| names.len() < at_least) {
            names.number(&format!("unnamed {number}"));
        }
        let mut ranks = vec![usize::MAX; names.len()];
        for (rank, &vertex) in self.declared.iter().enumerate().rev() {
            ranks[vertex as usize] = rank;
        }
        let mut order: Vec<_> = names.into_vec().into_iter().enumerate().collect();
        let by_rank = |a: &(usize, Box<str>), b: &(usize, Box<str>)| {
            ranks[a.0].cmp(&ranks[b.0]).then_with(|| natural_order(&a.1, &b.1))
        };
        if order.len() < PARALLEL_SORT_FROM {
            order.sort_unstable_by(by_rank);
        } else {
            order.par_sort_unstable_by(by_rank);
        }
        let mut indices = vec![0; order.len()];
        (0..).zip(&order).for_each(|(index, (old, _))| indices[*old] = index);
        self.edges.for_each_end(|vertex| *vertex = indices[*vertex as usize]);
        let names: Vec<_> = order.into_iter().map(|(_, name)| name).collect();
        names::notice_near_twins(&names, context);
        names::labels(names)
    }

    /// Ascending.
    fn distinct_ids(&mut self) -> Vec<u32> {
        let mut most = 0;
        self.for_each_vertex(|id| most = most.max(*id));
        if most as usize <= 32 * self.len() + 1024 {
            let mut is_used = vec![false; most as usize + 1];
            self.for_each_vertex(|id| is_used[*id as usize] = true);
            return (0..=most).filter(|&id| is_used[id as usize]).collect();
        }
        let mut ids = foldhash::HashSet::default();
        self.for_each_vertex(|id| _ = ids.insert(*id));
        let mut ids = Vec::from_iter(ids);
        ids.sort_unstable();
        ids
    }

    fn order_ids(&mut self, ids: &[u32], declared: Option<usize>) -> Parsed<Labels> {
        let (least, most) = (ids.first().map_or(1, |&id| id), ids.last().map_or(0, |&id| id));
        let span_from = |first: u32| (most + 1).saturating_sub(first) as usize;
        let (first, count) = match declared {
            Some(count) if span_from(least.min(1)) <= count => (least.min(1), count),
            _ if span_from(least) == ids.len() => (least, ids.len()),
            _ => {
                bounds::vertex_count(ids.len() as u64)?;
                let indices: foldhash::HashMap<u32, u32> = ids.iter().copied().zip(0..).collect();
                self.edges.for_each_end(|id| *id = indices[id]);
                return Ok(Labels::Named(ids.iter().map(|id| id.to_string().into()).collect()));
            }
        };
        self.edges.for_each_end(|id| *id -= first);
        Ok(Labels::Numbered { first, count })
    }
}

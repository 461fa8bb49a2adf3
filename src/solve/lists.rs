//! Many short lists in one allocation.

use std::ops::Index;

use rayon::prelude::*;

use super::Control;
use crate::graph::Vertex;
use crate::trace::Stopped;

#[derive(Clone, Debug)]
pub struct Lists<T> {
    starts: Vec<usize>,
    items: Vec<T>,
}

impl<T> Default for Lists<T> {
    fn default() -> Self {
        Self { starts: vec![0], items: Vec::new() }
    }
}

impl<T: Copy> Lists<T> {
    /// `count` lists, with each item in the list it is paired with, in the order given.
    pub fn grouped(count: usize, pairs: impl Iterator<Item = (usize, T)> + Clone) -> Self {
        let mut starts = vec![0; count + 2];
        pairs.clone().for_each(|(list, _)| starts[list + 2] += 1);
        for list in 2..starts.len() {
            starts[list] += starts[list - 1];
        }
        let filler = pairs.clone().next();
        let mut items = filler.map_or_else(Vec::new, |(_, item)| vec![item; starts[count + 1]]);
        pairs.for_each(|(list, item)| {
            items[starts[list + 1]] = item;
            starts[list + 1] += 1;
        });
        starts.pop();
        Self { starts, items }
    }

    /// One list for each vertex, made on all cores. `order` has every vertex once.
    pub fn by_vertex<L: IntoIterator<Item = T>>(
        order: &[Vertex],
        control: &Control,
        list: impl Fn(Vertex) -> L + Sync,
    ) -> Result<Self, Stopped>
    where
        T: Send,
    {
        const BATCH: usize = 1024;
        let batch = |vertices: &[Vertex]| {
            vertices.iter().map(|&vertex| control.check().map(|()| list(vertex))).collect()
        };
        // A small graph is done before a thread could start.
        if order.len() <= BATCH && order.is_sorted() {
            return Ok(order.iter().map(|&vertex| list(vertex)).collect());
        }
        let batches: Vec<Self> = order.par_chunks(BATCH).map(batch).collect::<Result<_, _>>()?;
        let mut turns = vec![0; order.len()];
        order.iter().enumerate().for_each(|(turn, &vertex)| turns[vertex] = turn);
        Ok(turns
            .into_iter()
            .map(|turn| batches[turn / BATCH][turn % BATCH].iter().copied())
            .collect())
    }

    pub fn iter(&self) -> impl Iterator<Item = &[T]> {
        self.starts.windows(2).map(|range| &self.items[range[0]..range[1]])
    }

    pub fn items(&self) -> &[T] {
        &self.items
    }
}

impl<T, L: IntoIterator<Item = T>> FromIterator<L> for Lists<T> {
    fn from_iter<I: IntoIterator<Item = L>>(lists: I) -> Self {
        let (mut starts, mut items) = (vec![0], Vec::new());
        for list in lists {
            items.extend(list);
            starts.push(items.len());
        }
        Self { starts, items }
    }
}

impl<T> Index<usize> for Lists<T> {
    type Output = [T];

    fn index(&self, list: usize) -> &[T] {
        &self.items[self.starts[list]..self.starts[list + 1]]
    }
}

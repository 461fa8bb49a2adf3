//! The blocks of a graph: two edges are in one block if some cycle holds both.

use crate::graph::Vertex;
use crate::solve::lists::Lists;

/// The indexes of each block's edges, by depth-first search from the first edge. Edges that it
/// cannot reach are left out. There may be parallel edges, but no loops.
pub fn blocks(count: usize, ends: &[[Vertex; 2]]) -> Lists<u32> {
    let arcs = ends.iter().zip(0..);
    let arcs = arcs.flat_map(|(&[a, b], edge)| [(a.index(), (b, edge)), (b.index(), (a, edge))]);
    let arcs_at: Lists<(Vertex, u32)> = Lists::grouped(count, arcs);
    let (mut entered, mut lowest, mut clock) = (vec![0_u32; count], vec![0; count], 0);
    let (mut unplaced, mut placed, mut block_count) = (Vec::new(), Vec::new(), 0);
    // Each vertex on the way, with the edge that led there, its place in `unplaced`, and its arcs.
    let start = ends.first().map(|&[root, _]| (root, u32::MAX, 0, arcs_at[root.index()].iter()));
    let mut stack = Vec::from_iter(start);
    while let Some((vertex, via, first, arcs)) = stack.last_mut() {
        let (vertex, via, first) = (*vertex, *via, *first);
        if entered[vertex] == 0 {
            clock += 1;
            (entered[vertex], lowest[vertex]) = (clock, clock);
        }
        match arcs.next() {
            Some(&(next, edge)) if entered[next] == 0 => {
                stack.push((next, edge, unplaced.len(), arcs_at[next.index()].iter()));
                unplaced.push(edge);
            }
            Some(&(next, edge)) if edge != via && entered[next] < entered[vertex] => {
                lowest[vertex] = lowest[vertex].min(entered[next]);
                unplaced.push(edge);
            }
            Some(_) => {}
            None => {
                stack.pop();
                let Some(&(parent, ..)) = stack.last() else { break };
                lowest[parent] = lowest[parent].min(lowest[vertex]);
                if lowest[vertex] >= entered[parent] {
                    placed.extend(unplaced.drain(first..).map(|edge| (block_count, edge)));
                    block_count += 1;
                }
            }
        }
    }
    Lists::grouped(block_count, placed.into_iter())
}

//! A place on a map for every vertex, for graphs whose file gives none.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::geometry::{Point, bounds, longer_side};
use super::projection::project;
use crate::graph::{DisjointSets, Edge, Forest, Graph, Vertex};

/// A part up to this size is laid out from all its distances; a larger one from this many rows.
const LANDMARKS: usize = 48;
/// Shortest paths use a spanning forest and this many of the lightest edges at each vertex.
const EDGES_PER_VERTEX: u32 = 16;
const POWER_ITERATIONS: usize = 300;
const STRESS_ITERATIONS: usize = 100;
const GOLDEN_ANGLE: f64 = 2.399_963_229_728_653;

/// Each vertex's place, with x to the right and y upward: the file's own if it has them,
/// projected if they are longitude and latitude.
///
/// Otherwise each connected part is drawn by classical scaling from landmarks (de Silva and
/// Tenenbaum), with shortest paths standing in for missing edges, and the parts are set side by
/// side. The result is finite and always the same. O(m + n log n).
pub fn map_positions(graph: &Graph) -> Vec<Point> {
    if let Some(positions) = graph.positions() {
        return if graph.provenance.is_geographic {
            project(positions)
        } else {
            positions.to_vec()
        };
    }
    let mut distances = Distances::new(graph);
    let mut parts = distances.sets.parts();
    parts.sort_by_key(|part| Reverse(part.len()));

    let mut positions = vec![[0.0; 2]; graph.vertex_count()];
    let shelf_width = 1.5 * (graph.vertex_count() as f64).sqrt();
    let (mut left, mut top, mut shelf_height) = (0.0, 0.0, 0.0_f64);
    for part in &parts {
        let side = (part.len() as f64).sqrt();
        if left + side > shelf_width {
            (left, top, shelf_height) = (0.0, top - shelf_height, 0.0);
        }
        for (&vertex, [x, y]) in part.iter().zip(lay_out(part, &mut distances)) {
            positions[vertex] = [left + side * (0.5 + 0.8 * x), top - side * (0.5 - 0.8 * y)];
        }
        (left, shelf_height) = (left + side, shelf_height.max(side));
    }
    positions
}

/// Positive distances within each part of a graph.
struct Distances<'a> {
    graph: &'a Graph,
    sets: DisjointSets,
    /// The edges that shortest paths may use.
    roads: Forest,
    /// Added to each weight, so that zero and negative weights have a length too.
    shift: f64,
    reached: Vec<f64>,
}

impl<'a> Distances<'a> {
    fn new(graph: &'a Graph) -> Self {
        let count = graph.vertex_count();
        let table = graph.table().map_or(&[][..], |table| table);
        let (mut sets, mut roads) = (DisjointSets::new(count), Forest::new(count, &[]));
        for &edge in table {
            let is_near = edge.ends().iter().any(|&end| roads.degree(end) < EDGES_PER_VERTEX);
            if sets.join(edge.u, edge.v) || is_near {
                roads.add(edge);
            }
        }
        let shift = match table {
            [lightest, ..] if lightest.weight <= 0 => {
                let spread = table[table.len() / 2].weight - lightest.weight;
                (spread as f64 / 10.0).max(1.0) - lightest.weight as f64
            }
            _ => 0.0,
        };
        Self { graph, sets, roads, shift, reached: vec![f64::INFINITY; count] }
    }

    /// The distance from `source` to each vertex of its `part`.
    fn row(&mut self, source: Vertex, part: &[Vertex]) -> Vec<f64> {
        let length = |edge: Edge| edge.weight as f64 + self.shift;
        if self.graph.is_complete() {
            return part.iter().map(|&v| self.graph.edge(source, v).map_or(0.0, length)).collect();
        }
        part.iter().for_each(|&vertex| self.reached[vertex] = f64::INFINITY);
        self.reached[source] = 0.0;
        // The bits of floats that are not negative sort as the floats do.
        let mut queue = BinaryHeap::from([Reverse((0, source))]);
        while let Some(Reverse((bits, vertex))) = queue.pop() {
            if bits > self.reached[vertex].to_bits() {
                continue;
            }
            for &edge in self.roads.edges_at(vertex) {
                let (next, distance) = (edge.other(vertex), self.reached[vertex] + length(edge));
                if distance < self.reached[next] {
                    self.reached[next] = distance;
                    queue.push(Reverse((distance.to_bits(), next)));
                }
            }
        }
        part.iter().map(|&vertex| self.reached[vertex]).collect()
    }
}

/// One connected part, within the unit square around the origin.
fn lay_out(part: &[Vertex], distances: &mut Distances) -> Vec<Point> {
    if part.len() == 1 {
        return vec![[0.0; 2]];
    }
    // Each landmark is the vertex farthest from those before it.
    let mut rows: Vec<(usize, Vec<f64>)> = Vec::new();
    let mut gaps = vec![f64::INFINITY; part.len()];
    for _ in 0..part.len().min(LANDMARKS) {
        let landmark = (0..part.len()).rev().max_by(|&a, &b| gaps[a].total_cmp(&gaps[b]));
        let landmark = landmark.unwrap_or(0);
        let row = distances.row(part[landmark], part);
        gaps.iter_mut().zip(&row).for_each(|(gap, &distance)| *gap = gap.min(distance));
        rows.push((landmark, row));
    }
    let mut points = classical_scaling(&rows);
    // Vertices with equal distances to all others would otherwise share one place.
    let nudge = rows[0].1.iter().sum::<f64>() / (part.len() as f64).powf(1.5) / 10.0;
    for (index, point) in points.iter_mut().enumerate() {
        let (sin, cos) = (index as f64 * GOLDEN_ANGLE).sin_cos();
        *point = [point[0] + nudge * cos, point[1] + nudge * sin];
    }
    if rows.len() == part.len() {
        reduce_stress(&mut points, &rows);
    }
    fit_unit_square(&mut points);
    points
}

/// `rows` holds each landmark's index and its distance to every point.
fn classical_scaling(rows: &[(usize, Vec<f64>)]) -> Vec<Point> {
    let mean = |values: &[f64]| values.iter().sum::<f64>() / values.len() as f64;
    let squares_among = |row: &[f64]| rows.iter().map(|&(to, _)| row[to].powi(2)).collect();
    let mut gram: Vec<Vec<f64>> = rows.iter().map(|(_, row)| squares_among(row)).collect();
    let means: Vec<f64> = gram.iter().map(|row| mean(row)).collect();
    let overall = mean(&means);
    for (row, row_mean) in gram.iter_mut().zip(&means) {
        for (entry, column_mean) in row.iter_mut().zip(&means) {
            *entry = (row_mean + column_mean - overall - *entry) / 2.0;
        }
    }
    let mut points = vec![[0.0; 2]; rows[0].1.len()];
    for axis in 0..2 {
        let (value, vector) = take_largest_eigenpair(&mut gram, axis as u64);
        if value <= overall * 1e-9 {
            break;
        }
        for (((_, row), row_mean), share) in rows.iter().zip(&means).zip(vector) {
            for (point, distance) in points.iter_mut().zip(row) {
                point[axis] += share * (row_mean - distance * distance) / (2.0 * value.sqrt());
            }
        }
    }
    points
}

/// The largest eigenvalue of a symmetric matrix and its unit vector, which the matrix then loses.
fn take_largest_eigenpair(matrix: &mut [Vec<f64>], seed: u64) -> (f64, Vec<f64>) {
    let dot = |a: &[f64], b: &[f64]| a.iter().zip(b).map(|(x, y)| x * y).sum::<f64>();
    // The shift keeps a large negative eigenvalue, from distances that fit no plane, from winning.
    let shift = matrix.iter().map(|row| dot(row, row)).sum::<f64>().sqrt().max(f64::EPSILON);
    let mut rng = fastrand::Rng::with_seed(seed);
    let mut vector: Vec<f64> = matrix.iter().map(|_| rng.f64() - 0.5).collect();
    for _ in 0..POWER_ITERATIONS {
        let next: Vec<f64> =
            matrix.iter().zip(&vector).map(|(row, x)| dot(row, &vector) / shift + x).collect();
        let length = dot(&next, &next).sqrt().max(f64::EPSILON);
        vector = next.iter().map(|x| x / length).collect();
    }
    let value = matrix.iter().zip(&vector).map(|(row, x)| dot(row, &vector) * x).sum::<f64>();
    for (row, x) in matrix.iter_mut().zip(&vector) {
        row.iter_mut().zip(&vector).for_each(|(entry, y)| *entry -= value * x * y);
    }
    (value, vector)
}

/// Moves each point towards where its distances put it, trusting the short ones most.
fn reduce_stress(points: &mut [Point], rows: &[(usize, Vec<f64>)]) {
    for (index, row) in rows.iter().cycle().take(STRESS_ITERATIONS * rows.len()) {
        let ([x, y], mut sum, mut total) = (points[*index], [0.0; 2], 0.0);
        for (&[from_x, from_y], &distance) in points.iter().zip(row).filter(|(_, d)| **d > 0.0) {
            let stretch = distance / (x - from_x).hypot(y - from_y).max(distance * 1e-9);
            sum[0] += (from_x + stretch * (x - from_x)) / distance;
            sum[1] += (from_y + stretch * (y - from_y)) / distance;
            total += 1.0 / distance;
        }
        if total > 0.0 {
            points[*index] = sum.map(|coordinate| coordinate / total);
        }
    }
}

fn fit_unit_square(points: &mut [Point]) {
    let [low, high] = bounds(points);
    let side = longer_side([low, high]).max(f64::EPSILON);
    for point in points {
        *point = [0, 1].map(|axis| (point[axis] - (low[axis] + high[axis]) / 2.0) / side);
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::graph::{Weight, samples};
    use crate::present::geometry::distance;

    #[test]
    fn planar_distances_give_back_their_shape() {
        for count in [9, 200] {
            let mut rng = fastrand::Rng::with_seed(1);
            let truth: Vec<Point> =
                (0..count).map(|_| [rng.f64() * 9e5, rng.f64() * 5e5]).collect();
            let pairs = (0..count).flat_map(|v| (0..v).map(move |u| (u, v)));
            let edge = |(u, v)| (u as u32, v as u32, distance(truth[u], truth[v]) as Weight);
            let graph = samples::numbered(count, &pairs.clone().map(edge).collect::<Vec<_>>());
            let found = map_positions(&graph);
            let zoom = distance(truth[0], truth[1]) / distance(found[0], found[1]);
            for (u, v) in pairs {
                assert!(
                    (zoom * distance(found[u], found[v]) - distance(truth[u], truth[v])).abs()
                        < 3e4
                );
            }
        }
    }

    #[test]
    fn a_long_path_is_laid_out_in_order() {
        let edges: Vec<_> = (1..300).map(|v| (v - 1, v, 7)).collect();
        let found = map_positions(&samples::numbered(300, &edges));
        let reach: Vec<f64> = found.iter().step_by(10).map(|&p| distance(found[0], p)).collect();
        assert!(reach.is_sorted());
    }

    #[test]
    fn awkward_graphs_get_distinct_finite_repeatable_places() {
        let mut rng = fastrand::Rng::with_seed(2);
        let mut graphs: Vec<_> =
            (0..120).map(|round| samples::random_graph(&mut rng, 1 + round % 12)).collect();
        graphs.push(samples::numbered(70, &(1..70).map(|v| (0, v, 0)).collect::<Vec<_>>()));
        graphs.push(samples::numbered(5, &[]));
        for graph in graphs {
            let found = map_positions(&graph);
            assert_eq!(found, map_positions(&graph));
            assert!(found.as_flattened().iter().all(|coordinate| coordinate.is_finite()));
            for (index, &point) in found.iter().enumerate() {
                assert!(found[..index].iter().all(|&other| distance(point, other) > 0.0));
            }
        }
    }
}

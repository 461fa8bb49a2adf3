//! A layout of a forest with no crossings, for graphs whose weights fit no map.
//!
//! Vertices round a circle in depth-first order have no crossing edges. From there, forces even
//! out the edges, and a move that would add a crossing is not made.

use std::f64::consts::TAU;

use crate::graph::{Edge, Forest, Vertex, vertices};
use crate::present::geometry::{Point, along, cross, distance, nearest_on};

const ROUNDS: usize = 400;
/// Vertices push each other away within this many edge lengths, and edges push them within that.
const VERTEX_REACH: f64 = 1.5;
const EDGE_REACH: f64 = 0.8;
const GRAVITY: f64 = 0.06;

/// Whether edges cross, or one passes within `clearance` of a vertex that it does not touch.
pub fn is_tangled(places: &[Point], edges: &[Edge], clearance: f64) -> bool {
    let grazes = |edge: &Edge| {
        let segment = edge.ends().map(|end| places[end]);
        let others = vertices(places.len()).filter(|&vertex| !edge.touches(vertex));
        others
            .map(|v| places[v])
            .any(|place| distance(nearest_on(segment, place), place) < clearance)
    };
    crossings(places, edges, edges) > 0 || edges.iter().any(grazes)
}

/// Edges come out about 1 long. O(n²) for each of a fixed number of rounds.
pub fn lay_out(count: usize, edges: &[Edge]) -> Vec<Point> {
    let forest = Forest::new(count, edges);
    let mut places = round_a_circle(count, &forest);
    for round in 0..ROUNDS {
        let cooled = round as f64 / ROUNDS as f64;
        for vertex in vertices(count) {
            let (old, own) = (places[vertex], forest.edges_at(vertex));
            let pull = GRAVITY * (1.0 - cooled);
            let wanted = pushed(vertex, &places, own, edges, pull);
            let share = 0.5 * (1.02 - cooled) / distance(old, wanted).max(1e-9);
            let before = crossings(&places, own, edges);
            places[vertex] = along(old, wanted, share.min(0.4));
            if crossings(&places, own, edges) > before {
                places[vertex] = old;
            }
        }
    }
    places
}

fn round_a_circle(count: usize, forest: &Forest) -> Vec<Point> {
    let (mut places, mut is_placed) = (vec![[0.0; 2]; count], vec![false; count]);
    let mut stack: Vec<_> = vertices(count).rev().collect();
    stack.sort_by_key(|&vertex| forest.degree(vertex) == 1);
    let (radius, mut placed) = (0.6 * (count as f64).sqrt(), 0.0);
    while let Some(vertex) = stack.pop() {
        if !std::mem::replace(&mut is_placed[vertex], true) {
            let (sin, cos) = (TAU * placed / count as f64).sin_cos();
            places[vertex] = [radius * cos, radius * sin];
            placed += 1.0;
            stack.extend(forest.edges_at(vertex).iter().map(|edge| edge.other(vertex)));
        }
    }
    places
}

/// Where the forces on `vertex` would take it.
fn pushed(vertex: Vertex, places: &[Point], own: &[Edge], edges: &[Edge], pull: f64) -> Point {
    let here = places[vertex];
    let mut wanted = here;
    let mut push_from = |from: Point, force: &dyn Fn(f64) -> f64| {
        let apart = distance(here, from).max(1e-6);
        let share = force(apart) / apart;
        wanted = [0, 1].map(|axis| wanted[axis] + share * (here[axis] - from[axis]));
    };
    push_from([0.0; 2], &|apart| -pull * apart.min(1.0));
    for edge in own {
        push_from(places[edge.other(vertex)], &|apart| 1.0 - apart);
    }
    for &other in places {
        push_from(other, &|apart| 0.5 * (VERTEX_REACH - apart).max(0.0));
    }
    for edge in edges.iter().filter(|edge| !edge.touches(vertex)) {
        let nearest = nearest_on(edge.ends().map(|end| places[end]), here);
        push_from(nearest, &|apart| 2.0 * (EDGE_REACH - apart).max(0.0));
    }
    wanted
}

fn crossings(places: &[Point], some: &[Edge], all: &[Edge]) -> usize {
    let segment = |edge: &Edge| edge.ends().map(|end| places[end]);
    some.iter().map(|a| all.iter().filter(|b| cross(segment(a), segment(b))).count()).sum()
}

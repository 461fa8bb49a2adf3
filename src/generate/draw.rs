//! One random graph, in whole numbers only.

use std::collections::HashSet;

use super::split_mix::SplitMix;
use crate::graph::{Edge, Graph, Labels, Scale, Vertex, Weight};

/// Up to this size, no two weights of a matrix are equal, so that a student needs no rule for ties.
const MOST_VERTICES_UNTIED: usize = 10;
/// Points at least this far apart overall are measured in millionths when their file is read.
const LEAST_EXTENT: i64 = 100;
const SQUARED_UNITS: u128 = 1_000_000_000_000;
/// Among more scattered points than this, the paper's rule hardly ever swaps at a hub of five.
const MOST_SCATTERED_ROUND_FIVE: usize = 12;
/// Four and five directions evenly round a circle of radius 100.
const SPOKES: [&[[i64; 2]]; 2] = [
    &[[100, 0], [0, 100], [-100, 0], [0, -100]],
    &[[100, 0], [31, 95], [-81, 59], [-81, -59], [31, -95]],
];

pub enum Draw {
    /// Whole rows, with 0 on the diagonal.
    Matrix(Vec<Vec<Weight>>),
    Points(Vec<[i64; 2]>),
}

impl Draw {
    /// Chance seldom gives a vertex many light edges, so one vertex gets `spokes` of them.
    pub fn matrix(count: usize, spokes: usize, stream: &mut SplitMix) -> Self {
        let heaviest = match count {
            ..=8 => 50,
            9..=40 => 99,
            _ => 999,
        };
        let light = (2 * heaviest / count as Weight).max(spokes as Weight);
        // The hub is the vertex of rank 0, and its spokes lead to the next in rank.
        let mut ranks = Vec::from_iter(0..count);
        stream.shuffle(&mut ranks);
        let (mut rows, mut used) = (vec![vec![0; count]; count], HashSet::new());
        let mut pairs = Vec::from_iter((0..count).flat_map(|v| (0..v).map(move |u| (u, v))));
        pairs.sort_by_key(|&(u, v)| ranks[u].min(ranks[v]) > 0 || ranks[u].max(ranks[v]) > spokes);
        for (u, v) in pairs {
            let range = match (ranks[u].min(ranks[v]), ranks[u].max(ranks[v]) <= spokes) {
                (0, true) => 1..=light,
                (_, true) => light + 1..=heaviest,
                (_, false) => 1..=heaviest,
            };
            let mut weights = std::iter::repeat_with(|| stream.within(range.clone()));
            let weight = weights.find(|&w| count > MOST_VERTICES_UNTIED || used.insert(w));
            rows[u][v] = weight.unwrap_or(heaviest);
            rows[v][u] = rows[u][v];
        }
        Self::Matrix(rows)
    }

    /// Distinct points. With 4 or 5 `spokes`, that many stand round one in a rough ring.
    pub fn points(count: usize, spokes: usize, stream: &mut SplitMix) -> Self {
        let spacing = 50;
        let side = spacing * (count.isqrt() as i64 + 1);
        let mut points = Vec::with_capacity(count);
        if let Some(directions) = SPOKES.iter().find(|directions| directions.len() == spokes) {
            let hub = [(); 2].map(|()| stream.within(spacing..=side - spacing));
            let turn = stream.within(0..=1) as usize;
            points.push(hub);
            for direction in *directions {
                let reach = stream.within(spacing / 2..=spacing * 4 / 5);
                let offset = |axis: usize| direction[axis ^ turn] * reach / 100;
                points.push([0, 1].map(|axis| hub[axis] + offset(axis) + stream.within(-4..=4)));
            }
            if spokes == 5 && count > MOST_SCATTERED_ROUND_FIVE {
                let outward = directions.iter().map(|along| [along[turn], along[1 ^ turn]]);
                grow_arms(&mut points, &Vec::from_iter(outward), count, stream);
            }
        }
        let mut taken: HashSet<_> = points.iter().copied().collect();
        while points.len() < count {
            let point = [(); 2].map(|()| stream.within(0..=side));
            points.extend(taken.insert(point).then_some(point));
        }
        stream.shuffle(&mut points);
        Self::Points(points)
    }

    /// The graph that the draw's file will be read as, if whole numbers can tell.
    pub fn graph(&self) -> Option<Graph> {
        let (count, weight): (_, &dyn Fn(usize, usize) -> Weight) = match self {
            Self::Matrix(rows) => (rows.len(), &|u, v| rows[u][v]),
            Self::Points(points) => {
                let xs = || points.iter().map(|point| point[0]);
                if xs().max()? - xs().min()? <= LEAST_EXTENT {
                    return None;
                }
                (points.len(), &|u, v| millionths_apart(points[u], points[v]))
            }
        };
        let pairs = (0..count).flat_map(|v| (0..v).map(move |u| (u, v)));
        let edges = pairs.map(|(u, v)| Edge::new(Vertex::new(u), Vertex::new(v), weight(u, v)));
        Graph::from_edges(Labels::one_to(count), edges.collect(), Scale::WHOLE).ok()
    }
}

/// Continues the ring, which ends `points`, in arms that run `outward`. One step along an arm is
/// shorter than the ring's sides and two are longer, so the paper's rule picks the ring's edges.
fn grow_arms(
    points: &mut Vec<[i64; 2]>,
    outward: &[[i64; 2]],
    count: usize,
    stream: &mut SplitMix,
) {
    let mut tips = points[points.len() - outward.len()..].to_vec();
    while points.len() < count {
        let arm = stream.within(0..=outward.len() as i64 - 1) as usize;
        let ([x, y], [dx, dy]) = (tips[arm], outward[arm]);
        let (ahead, aside) = (stream.within(23..=26), stream.within(-10..=10));
        tips[arm] = [x + (dx * ahead - dy * aside) / 100, y + (dy * ahead + dx * aside) / 100];
        points.push(tips[arm]);
    }
}

/// Rounded to the nearest.
fn millionths_apart(a: [i64; 2], b: [i64; 2]) -> Weight {
    let square: u128 = (0..2).map(|axis| u128::from(a[axis].abs_diff(b[axis])).pow(2)).sum();
    (4 * square * SQUARED_UNITS).isqrt().div_ceil(2) as Weight
}

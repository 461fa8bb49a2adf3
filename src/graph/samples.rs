//! Small and seeded graphs for tests.

use fastrand::Rng;

use super::*;

/// Vertices 0 to `count - 1`, labelled from 1.
pub fn numbered(count: usize, edges: &[(u32, u32, Weight)]) -> Graph {
    let edges = edges.iter().map(|&(a, b, weight)| Edge::new(Vertex(a), Vertex(b), weight));
    Graph::from_edges(Labels::one_to(count), edges.collect(), Scale::WHOLE).unwrap()
}

/// A graph that may be sparse or disconnected, with tied, zero, negative or huge weights.
pub fn random_graph(rng: &mut Rng, count: usize) -> Graph {
    let density = [0.35, 0.6, 1.0][rng.usize(..3)];
    let huge = heaviest_allowed(count);
    let weights = [0..4, -5..6, 1..100, 1..100_000, -huge..huge][rng.usize(..5)].clone();
    let mut edges = Vec::new();
    for v in 0..count as u32 {
        for u in 0..v {
            if rng.f64() < density {
                edges.push((u, v, rng.i64(weights.clone())));
            }
        }
    }
    numbered(count, &edges)
}

pub fn random_limits(rng: &mut Rng, count: usize) -> Limits {
    let mut mixed = |choices: &[Option<u32>]| {
        Limits::PerVertex((0..count).map(|_| choices[rng.usize(..choices.len())]).collect())
    };
    let choices = [
        Limits::Uniform(2),
        Limits::Uniform(3),
        mixed(&[Some(1), Some(2), Some(3), Some(3)]),
        mixed(&[Some(1), Some(2), Some(2), Some(2), Some(2), None]),
        mixed(&[Some(1), Some(2), Some(2), Some(2), Some(2), Some(2), Some(2), Some(2)]),
    ];
    choices[rng.usize(..choices.len())].clone()
}

/// Some light edges of a listed graph required and some forbidden, and at times a maximum weight.
/// They may leave no tree.
pub fn random_constraints(seed: u64, graph: &Graph) -> Constraints {
    let (mut rng, count) = (Rng::with_seed(!seed), graph.vertex_count());
    let table = graph.table().unwrap();
    let mut pairs = |most: usize| {
        let pick = |rng: &mut Rng| {
            let (vertex, among) = (Vertex::new(rng.usize(..count)), [3, 6, count][rng.usize(..3)]);
            rng.choice(graph.nearest(vertex, among)).map(Edge::ends)
        };
        (0..rng.usize(..=most)).filter_map(|_| pick(&mut rng)).collect::<Vec<_>>()
    };
    let (required, mut forbidden) = (pairs(2 + count / 10), pairs(1 + count / 2));
    forbidden.retain(|pair| !required.contains(pair));
    let max_weight = rng.choice(&table[table.len() / 5..]).map(|edge| edge.weight);
    Constraints { required, forbidden, max_weight: max_weight.filter(|_| rng.bool()) }
}

/// One seeded point set twice: with every edge listed, and behind the spatial index.
///
/// The seed picks the shape (uniform, clusters, a grid, a line, duplicates, 3D) and the metric.
pub fn listed_and_implicit(seed: u64, count: usize) -> [Graph; 2] {
    let mut rng = Rng::with_seed(seed);
    let coordinates: Vec<_> = (0..count)
        .map(|index| match seed % 6 {
            0 => [rng.f64() * 80.0, rng.f64() * 80.0, 0.0],
            1 => {
                [(index % 3) as f64 * 30.0 + rng.f64(), (index % 2) as f64 * 45.0 + rng.f64(), 0.0]
            }
            2 => [(index % 13) as f64, (index / 13) as f64, 0.0],
            3 => [7.0, rng.u32(..80) as f64, 0.0],
            4 => [rng.u32(..3) as f64 * 9.0, rng.u32(..3) as f64, 0.0],
            _ => [rng.f64() * 50.0, rng.f64() * 50.0, rng.f64() * 50.0],
        })
        .collect();
    let (metric, rounding) = [
        (Metric::Euclidean, Rounding::None),
        (Metric::Euclidean, Rounding::Nearest),
        (Metric::GreatCircle, Rounding::None),
        (Metric::Manhattan, Rounding::Down),
        (Metric::Maximum, Rounding::Nearest),
        (Metric::PseudoEuclidean, Rounding::Up),
        (Metric::TsplibGeo, Rounding::None),
    ][(seed % 7) as usize];
    [usize::MAX, 0].map(|most_listed| {
        let points = Points::new(coordinates.clone(), metric, rounding).unwrap();
        Graph::from_points_listing(Labels::one_to(count), points, most_listed)
    })
}

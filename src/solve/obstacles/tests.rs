//! Each cause is named, and each piece of advice holds.

use std::time::Duration;

use crate::graph::{Constraints, Graph, Limits, Vertex, samples};
use crate::solve::{Control, solve};
use crate::trace::wording::conclusion;
use crate::trace::{Obstacle, Remedy, Stage, Status, Summary};

fn summary(graph: &Graph, limits: &Limits) -> Summary {
    solve(graph, limits, Stage::Prove, &Control::new(Duration::MAX)).summary
}

#[track_caller]
fn assert_says(graph: &Graph, limit: u32, parts: &[&str]) {
    let text = conclusion(graph, &summary(graph, &Limits::Uniform(limit))).concat();
    assert!(parts.iter().all(|part| text.contains(part)), "{text}");
}

/// `count` triangles, each joined to every one of the first `hubs` vertices.
fn triangles_on_hubs(hubs: u32, count: u32) -> Graph {
    let triangle =
        |first: u32| [(first, first + 1, 1), (first, first + 2, 1), (first + 1, first + 2, 1)];
    let firsts = (0..count).map(|index| hubs + 3 * index);
    let spokes =
        firsts.clone().flat_map(|first| (0..hubs).map(move |hub| (hub, first + hub % 3, 2)));
    samples::numbered(
        (hubs + 3 * count) as usize,
        &Vec::from_iter(firsts.flat_map(triangle).chain(spokes)),
    )
}

#[test]
fn the_vertices_that_cannot_join_their_parts_are_named() {
    let one = [
        "without 1 the graph falls into 5 parts, but 1 may have 3 edges",
        "least change that gives a tree: raise the limit of 1 to 5",
    ];
    assert_says(&triangles_on_hubs(1, 5), 3, &one);
    assert_says(
        &triangles_on_hubs(2, 6),
        3,
        &["without 1 and 2", "needs 7 edges", "6 edges in all"],
    );
    assert_says(
        &triangles_on_hubs(4, 10),
        3,
        &["without 1, 2, 3 and 4", "least change that gives"],
    );
}

#[test]
fn contradictions_name_their_culprits() {
    let graph = samples::numbered(4, &[(0, 1, 1), (1, 2, 2), (0, 2, 3), (0, 3, 9)]);
    let pairs = |pairs: &[[u32; 2]]| pairs.iter().map(|pair| pair.map(Vertex)).collect();
    let under = |required, forbidden, max_weight| {
        graph.constrained(&Constraints {
            required: pairs(required),
            forbidden: pairs(forbidden),
            max_weight,
        })
    };
    assert_says(
        &under(&[[0, 1], [1, 2], [0, 2]], &[], None),
        3,
        &["(1,2) (2,3) (1,3) form a cycle"],
    );
    assert_says(&under(&[[0, 1]], &[[1, 0]], None), 3, &["(1,2) is both required and forbidden"]);
    assert_says(
        &under(&[[0, 1], [0, 2], [0, 3]], &[], None),
        2,
        &["vertex 1 has 3 required edges", "1 to 3"],
    );
    assert_says(&under(&[], &[], Some(5)), 3, &["No edge of 5 or less", "{4}", "at least 9"]);
}

#[test]
fn advice_on_random_graphs_is_enough_and_least_where_it_says_so() {
    let (mut rng, mut separators, mut least) = (fastrand::Rng::with_seed(11), 0, 0);
    for _ in 0..1500 {
        let (graph, limits) =
            (samples::random_graph(&mut rng, 7), samples::random_limits(&mut rng, 7));
        let Summary { status: Status::Infeasible(obstacle), remedy, .. } = summary(&graph, &limits)
        else {
            continue;
        };
        separators += usize::from(matches!(obstacle, Obstacle::Separator { .. }));
        let Some(Remedy::Limits { raised, is_least, is_enough }) = remedy else { continue };
        let mut caps: Vec<_> = graph.vertices().map(|vertex| limits.of(vertex)).collect();
        raised.iter().for_each(|&(vertex, limit)| caps[vertex] = Some(limit));
        assert!(!is_enough || summary(&graph, &Limits::PerVertex(caps.into())).weight.is_some());
        if is_least {
            let rise: u32 = raised.iter().map(|&(vertex, limit)| limit - limits.cap(vertex)).sum();
            assert!(rise <= least_overload(&graph, &limits), "{graph:?} {limits:?}");
            least += 1;
        }
    }
    assert!(separators > 30 && least > 60, "{separators} {least}");
}

/// The fewest edge ends over the limits that any spanning tree has, by trying every set of edges.
fn least_overload(graph: &Graph, limits: &Limits) -> u32 {
    let (table, count) = (graph.table().unwrap(), graph.vertex_count());
    let overload = |rows: u32| {
        let edges: Vec<_> =
            (0..table.len()).filter(|row| rows >> row & 1 == 1).map(|row| table[row]).collect();
        let spans = crate::graph::DisjointSets::of(count, &edges).size(Vertex(0)) == count;
        let degrees = crate::graph::degrees(count, edges);
        spans.then(|| graph.vertices().map(|v| degrees[v].saturating_sub(limits.cap(v))).sum())
    };
    let sets = (0..1_u32 << table.len()).filter(|rows| rows.count_ones() as usize + 1 == count);
    sets.filter_map(overload).min().unwrap()
}

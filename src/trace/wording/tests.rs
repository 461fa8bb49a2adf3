//! The phrases, and steps that the built-in examples do not reach.

use std::sync::Arc;

use super::phrases::{cycle_text, parts_text};
use super::*;
use crate::graph::{Edge, Labels, Scale, Vertex, Weight, samples, vertices};
use crate::trace::{BoundSource, Event, Exchange, Scan, Stage, Verdict};

fn edge(a: u32, b: u32, weight: Weight) -> Edge {
    Edge::new(Vertex(a), Vertex(b), weight)
}

/// A path of `count` vertices that Kruskal keeps, and then the edge that would close it.
fn ring(count: u32) -> (Graph, Timeline) {
    let mut edges: Vec<_> = (1..count).map(|v| (v - 1, v, 10)).collect();
    edges.push((0, count - 1, 20));
    let graph = samples::numbered(count as usize, &edges);
    let mut verdicts = vec![Verdict::Kept; count as usize - 1];
    verdicts.push(Verdict::Cycle);
    let mut timeline = Timeline::default();
    timeline.push(Event::Scan(Scan {
        rows: Arc::clone(graph.table().unwrap()),
        verdicts,
        required: Vec::new(),
    }));
    (graph, timeline)
}

fn last_words(graph: &Graph, timeline: &Timeline) -> Vec<String> {
    narrate(graph, &Limits::Uniform(3), timeline, timeline.last()).paragraphs
}

#[test]
fn a_gap_is_rounded_up_and_never_to_zero() {
    let graph = samples::numbered(1, &[]);
    let gap = |weight, bound| gap_text(&graph, weight, bound);
    assert_eq!(gap(1004, 1000), "0.4%");
    assert_eq!(gap(100_401, 100_000), "0.41%");
    assert_eq!(gap(2256, 2209), "2.2%");
    assert_eq!(gap(30, 24), "25%");
    assert_eq!(gap(200, 100), "100%");
    assert_eq!(gap(1_000_000_000_000_000_001, 1_000_000_000_000_000_000), "0.000001%");
    assert_eq!(gap(7, 7), "0%");
}

#[test]
fn a_bound_that_is_not_positive_gives_a_plain_difference() {
    let graph = samples::numbered(1, &[]);
    assert_eq!(gap_text(&graph, 5, 0), "5");
    assert_eq!(gap_text(&graph, -90, -100), "10");
}

#[test]
fn a_sum_shows_its_terms_and_which_way_it_went() {
    let graph = samples::numbered(1, &[]);
    let sum = |removed: &[Weight], added: &[Weight]| {
        let edges = |weights: &[Weight]| weights.iter().map(|&w| edge(0, 1, w)).collect();
        sum_text(&graph, &Exchange { removed: edges(removed), added: edges(added) })
    };
    assert_eq!(sum(&[510, 224], &[224, 447]), "(510+224) − (224+447) = 63 saved");
    assert_eq!(sum(&[2], &[3]), "3 − 2 = 1 added");
    assert_eq!(sum(&[4, -1], &[-2, 0]), "(4+(-1)) − ((-2)+0) = 5 saved");
    assert_eq!(sum(&[9; 5], &[1; 5]), "45 − 5 = 40 saved");
    assert_eq!(sum(&[9_000_000; 3], &[1]), "(9000000 + 9000000 + 9000000) − 1 = 26999999 saved");
    assert_eq!(sum(&[], &[8]), "8 added");
}

#[test]
fn a_cycle_is_named_then_shortened_then_left_unnamed() {
    let told = |count| {
        let (graph, timeline) = ring(count);
        last_words(&graph, &timeline).remove(0)
    };
    assert!(told(4).contains("close the cycle 1-2-3-4-1."));
    assert!(told(40).contains("close the 40-edge cycle 1-2-3-…-38-39-40-1."));
    assert!(told(6000).contains("close a cycle."));
}

#[test]
fn labels_with_dashes_or_control_characters_stay_readable() {
    let labels = Labels::Named(["Aix-en-P", "b\x1b[2J", "c"].map(Into::into).to_vec());
    let graph = Graph::from_edges(labels, Vec::new(), Scale::WHOLE).unwrap();
    assert_eq!(
        cycle_text(&graph, Vertex(0), &[edge(0, 1, 1), edge(1, 2, 1)]),
        "the cycle Aix-en-P – b\\u{1b}[2J – c – Aix-en-P"
    );
}

#[test]
fn of_many_parts_the_smallest_are_named() {
    let graph = samples::numbered(30, &[]);
    let mut parts = vec![Vec::from_iter(vertices(20))];
    parts.push(vec![Vertex(20), Vertex(21)]);
    assert_eq!(parts_text(&graph, &parts), "{1, 2, 3, 4, 5, 6, 7, 8 and 12 more}, {21, 22}");
    parts.extend((22..30).map(|v| vec![Vertex(v)]));
    assert_eq!(parts_text(&graph, &parts), "{23}, {24}, {25}, {26}, {27} and 5 more");
}

#[test]
fn a_bound_is_set_against_m_only_when_m_is_a_tree() {
    let (graph, mut timeline) = ring(4);
    let bound = |weight| Step::Bound(weight, BoundSource::Branching { nodes: 3 });
    timeline.push(Event::Step(Stage::Prove, bound(28)));
    assert_eq!(last_words(&graph, &timeline)[2], "Our tree, 30, is 2 above it: the gap.");

    let exchange = Exchange { removed: vec![edge(0, 1, 10)], added: Vec::new() };
    timeline.push(Event::Step(Stage::Prove, Step::Batch(Box::new(exchange))));
    timeline.push(Event::Step(Stage::Prove, bound(29)));
    assert!(!last_words(&graph, &timeline).concat().contains("Our tree"));
}

#[test]
fn ascii_keeps_signs_readable_and_labels_distinct() {
    assert_eq!(to_ascii("5 − 3 ≤ 1-…-é"), "5 - 3 <= 1-...-\\u{e9}");
}

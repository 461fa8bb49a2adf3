//! What only the screen exports, and what only a failure or a drawing shows.

use std::time::Duration;

use serde_json::Value;

use super::picture::Picture;
use super::*;
use crate::graph::{Vertex, samples};
use crate::read;
use crate::solve::{Control, solve, solve_traced};
use crate::trace::Stage;

const LIMITS: Limits = Limits::Uniform(2);

fn square_with_a_diagonal() -> Graph {
    samples::numbered(4, &[(0, 1, 1), (1, 2, 2), (2, 3, 3), (0, 2, 4), (0, 3, 5)])
}

fn exported(format: TreeFormat, origin: Origin, pairs: &[[u32; 2]]) -> String {
    let graph = &square_with_a_diagonal();
    let (_, timeline) = solve_traced(graph, &LIMITS, Stage::Paper, &Control::new(Duration::MAX));
    let tree = &Vec::from_iter(pairs.iter().filter_map(|&[a, b]| graph.edge(Vertex(a), Vertex(b))));
    let report =
        Report { graph, limits: &LIMITS, name: "g", tree, origin, timeline: Some(&timeline) };
    let mut bytes = Vec::new();
    write(format, &report, &mut bytes).unwrap();
    String::from_utf8(bytes).unwrap()
}

fn facts(origin: Origin, pairs: &[[u32; 2]]) -> Value {
    serde_json::from_str::<Value>(&exported(TreeFormat::Json, origin, pairs)).unwrap()["graph"]
        .take()
}

#[test]
fn edges_that_are_not_final_are_judged_for_what_they_are() {
    let forest = facts(Origin::Step(2), &[[0, 1], [1, 2]]);
    assert_eq!((&forest["status"], &forest["step"]), (&"partial".into(), &2.into()));
    assert_eq!((&forest["origin"], &forest["weight"]), (&"step".into(), &3.into()));

    let status = |pairs| facts(Origin::Own, pairs)["status"].take();
    assert_eq!(status(&[[0, 1], [1, 2], [2, 3]]), "optimal");
    assert_eq!(status(&[[0, 1], [1, 2], [0, 3]]), "feasible");
    assert_eq!(status(&[[0, 1], [0, 2], [0, 3]]), "partial");
}

#[test]
fn every_format_with_words_says_whose_edges_they_are() {
    let has_words =
        |format| !matches!(format, TreeFormat::Csv | TreeFormat::Xlsx | TreeFormat::Scenario);
    for &format in TreeFormat::value_variants().iter().filter(|&&format| has_words(format)) {
        let own = exported(format, Origin::Own, &[[0, 1], [0, 2], [0, 3]]);
        assert!(own.contains("own") && own.contains("not a spanning tree within"), "{own}");
        assert!(exported(format, Origin::Step(1), &[[0, 1]]).contains("step"));
    }
}

#[test]
fn a_worked_solution_stops_at_its_step() {
    let text = exported(TreeFormat::Markdown, Origin::Step(2), &[[0, 1], [1, 2]]);
    assert!(text.contains("(2,3)=2") && !text.contains("(3,4)=3"), "{text}");
}

#[test]
fn a_failed_write_leaves_the_old_file_and_nothing_else() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("tree.json");
    std::fs::write(&path, "old").unwrap();
    let saved = save_with(&path, &[], |out| {
        out.write_all(&[b'x'; 100_000])?;
        Err(io::ErrorKind::StorageFull.into())
    });
    assert!(matches!(saved, Err(SaveError::Io { .. })));
    assert_eq!(std::fs::read_to_string(&path).unwrap(), "old");
    assert_eq!(std::fs::read_dir(folder.path()).unwrap().count(), 1);
}

#[test]
fn the_offered_name_tells_the_limit() {
    assert_eq!(default_file_name("g1.txt", &Limits::Uniform(3)), "g1-d3.json");
    assert_eq!(default_file_name("net.json", &Limits::Unlimited), "net-mst.json");
    assert_eq!(TreeFormat::from_path(Path::new("Tree.TEX")), Some(TreeFormat::Latex));
    assert_eq!(TreeFormat::from_path(Path::new("tree.png")), None);
}

#[test]
fn labels_stay_inside_the_picture_and_apart() {
    let mut rng = fastrand::Rng::with_seed(3);
    for seed in 0..12 {
        let [points, _] = samples::listed_and_implicit(seed, 20);
        for graph in [points, samples::random_graph(&mut rng, 1 + seed as usize)] {
            let control = Control::new(Duration::MAX);
            let tree = solve(&graph, &Limits::Unlimited, Stage::Kruskal, &control).tree;
            let Picture { size, labels, .. } = Picture::of(&graph, &tree);
            for (index, a) in labels.iter().enumerate() {
                assert!((0..2).all(|axis| (0.0..size[axis]).contains(&a.centre[axis])));
                for b in &labels[..index] {
                    let gap = |axis: usize| (a.centre[axis] - b.centre[axis]).abs();
                    assert!((0..2).any(|axis| 2.0 * gap(axis) >= a.size[axis] + b.size[axis]));
                }
            }
        }
    }
}

#[test]
fn the_picture_of_a_step_marks_its_edges_and_penalties() {
    let loaded = read::open(Path::new("g1.txt"), &Default::default(), &Default::default()).unwrap();
    let (graph, limits) = (&*loaded.graph, &Limits::Uniform(3));
    let (_, timeline) = solve_traced(graph, limits, Stage::Prove, &Control::new(Duration::MAX));
    let picture = |step| {
        let (tree, origin) = (&Vec::from_iter(timeline.tree_at(step)), Origin::Step(step));
        let report = Report { graph, limits, name: "g", tree, origin, timeline: Some(&timeline) };
        let mut bytes = Vec::new();
        write(TreeFormat::Svg, &report, &mut bytes).unwrap();
        String::from_utf8(bytes).unwrap()
    };
    let swap = picture(26);
    assert_eq!(["class=\"in\"", "class=\"out\""].map(|mark| swap.matches(mark).count()), [2, 2]);
    assert!(swap.contains(">− 510<") && swap.contains(">+ 447<"), "{swap}");
    let sum = picture(timeline.last() - 1);
    assert!(sum.contains(">+47<") && sum.contains(">247<"), "{sum}");
}

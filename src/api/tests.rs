//! Bad input is an error, and the settings reach the solver.

use super::*;

fn g1() -> Graph {
    Graph::from_bytes("g1.txt", include_str!("../../assets/g1.txt")).unwrap()
}

#[test]
fn bad_graphs_are_refused_with_their_cause() {
    let edges = |count, edges: &[(usize, usize, f64)]| Graph::from_edges(count, edges.to_vec());
    let cases = [
        (edges(0, &[]), "not 0"),
        (edges(usize::MAX, &[]), "1 to 10000000"),
        (edges(2, &[(1, 1, 1.0)]), "a loop"),
        (edges(2, &[(0, 1, 1.0), (1, 0, 2.0)]), "(0,1) is given twice"),
        (edges(2, &[(0, 1, f64::NAN)]), "not a finite"),
        (edges(2, &[(0, 1, 1e300)]), "too large"),
        (edges(3, &[(0, 1, 0.1), (1, 2, 0.2), (0, 2, 1e15)]), "too large"),
        (Graph::from_matrix(&[vec![0.0, 1.0], vec![1.0]]), "row 1"),
        (Graph::from_matrix(&[[0.0, 1.0], [2.0, 0.0]]), "(0,1) is 1, but (1,0) is 2"),
        (Graph::from_points([[91.0, 0.0]], Metric::GreatCircle), "no latitude"),
        (Graph::from_points([], Metric::Euclidean), "not 0"),
        (Graph::from_bytes("empty.csv", ""), "empty.csv"),
    ];
    for (result, cause) in cases {
        let error = result.unwrap_err().to_string();
        assert!(error.contains(cause), "{error}");
    }
}

#[test]
fn float_noise_is_rounded_with_a_notice() {
    let graph = Graph::from_edges(3, [(0, 1, 0.1 + 0.2), (1, 2, 100.0)]).unwrap();
    assert_eq!(graph.weight(0, 1).unwrap().to_string(), "0.3");
    assert_eq!(graph.notices(), ["weights were rounded to 13 decimals"]);
    assert!(graph.weight(1, 2) < g1().weight(0, 1), "100 has more units than 224, yet is less");
}

#[test]
fn extreme_numbers_are_solved_or_refused() {
    let extremes = [5e-324, 1e-30, -1e15, 1e18, f64::MAX];
    for (weight, most) in extremes.into_iter().flat_map(|a| extremes.map(|b| (a, b))) {
        let star = [(0, 1, weight), (0, 2, weight), (0, 3, weight), (2, 3, 2.0 * weight)];
        let points = [[0.0, 0.0], [weight, 0.0], [0.0, weight], [-weight, 0.0]];
        let graphs = [Graph::from_edges(4, star), Graph::from_points(points, Metric::Euclidean)];
        for graph in graphs.iter().flatten() {
            let problem = Problem::new(graph).limit(Some(2)).max_weight(most).with_steps();
            let solution = problem.solve().unwrap();
            assert!(matches!(solution.status(), Status::Optimal | Status::Infeasible));
            assert!(solution.edges().iter().all(|edge| edge.weight.to_f64() <= most));
            assert!(solution.steps().all(|step| !step.text.is_empty()));
        }
    }
}

#[test]
fn each_setting_changes_the_answer() {
    let graph = g1();
    let problem = || Problem::new(&graph).threads(2);
    let weight = |problem: Problem| problem.solve().unwrap().weight().map(Weight::to_f64);
    assert_eq!(weight(problem()), Some(2256.0));
    assert_eq!(weight(problem().limit(None)), Some(2209.0));
    assert_eq!(weight(problem().vertex_limit(3, Some(4))), Some(2209.0));
    assert_eq!(weight(problem().method(Method::Kruskal)), Some(2319.0));
    assert_eq!(weight(problem().forbid(1, 4)), Some(2292.0));
    assert_eq!(weight(problem().max_weight(423.9)), None);
    for bad in
        [problem().require(0, 9), problem().vertex_limit(9, None), problem().max_weight(f64::NAN)]
    {
        assert!(matches!(bad.solve(), Err(Error::Invalid(_))));
    }
}

#[test]
fn the_steps_lead_to_the_tree_and_a_false_proof_is_rejected() {
    let graph = g1();
    let solution = Problem::new(&graph).with_steps().with_certificate().solve().unwrap();
    let mut tree = Vec::new();
    for step in solution.steps() {
        tree.retain(|edge| !step.removed.contains(edge));
        tree.extend(step.added);
    }
    let pairs = || tree.iter().map(|edge| (edge.u, edge.v));
    assert_eq!(Problem::new(&graph).verify_tree(pairs()).ok(), solution.weight());
    assert!(matches!(
        Problem::new(&graph).limit(Some(2)).verify_tree(pairs()),
        Err(Error::Rejected(_))
    ));
    let looser = Problem::new(&graph).limit(Some(4));
    assert!(matches!(
        looser.verify_certificate(solution.certificate().unwrap()),
        Err(Error::Rejected(_))
    ));
}

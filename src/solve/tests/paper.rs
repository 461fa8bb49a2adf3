use std::time::Duration;

use crate::graph::{Limits, samples};
use crate::solve::{Control, solve};
use crate::trace::Stage;

#[test]
fn the_index_gives_the_same_trees_as_the_full_table() {
    for seed in 0..84 {
        let graphs = samples::listed_and_implicit(seed, 150);
        let mixed = samples::random_limits(&mut fastrand::Rng::with_seed(seed), 150);
        for limits in [Limits::Unlimited, Limits::Uniform(2), Limits::Uniform(3), mixed] {
            let [plain, fast] = graphs
                .each_ref()
                .map(|graph| solve(graph, &limits, Stage::Paper, &Control::new(Duration::MAX)));
            assert_eq!((fast.summary, fast.tree), (plain.summary, plain.tree), "seed {seed}");
        }
    }
}

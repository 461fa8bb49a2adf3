//! Time to a proof on seeded families of instances.

use std::path::{Path, PathBuf};

use crate::instances::{clustered_points, hub_matrix, mixed_limits, random_matrix, uniform_points};
use crate::measure::{report, solve};

const SEEDS: u64 = 5;
const TIME_LIMIT: &str = "--time-limit 10";

type Generator = fn(&Path, usize, u64) -> PathBuf;

/// A name, the instances, their size, and the limit unless they have their own.
const FAMILIES: [(&str, Generator, usize, Option<u32>); 9] = [
    ("uniform points", uniform_points, 100, Some(2)),
    ("uniform points", uniform_points, 1000, Some(3)),
    ("clustered points", clustered_points, 100, Some(2)),
    ("clustered points", clustered_points, 1000, Some(3)),
    ("random matrix", random_matrix, 200, Some(2)),
    ("random matrix", random_matrix, 200, Some(3)),
    ("hub-shaped", hub_matrix, 50, Some(2)),
    ("hub-shaped", hub_matrix, 50, Some(3)),
    ("mixed limits 1 to 3", mixed_limits, 200, None),
];

pub fn run(folder: &Path) {
    for (name, generate, count, limit) in FAMILIES {
        let degree = limit.map(|limit| format!(" -d {limit}")).unwrap_or_default();
        let flags = format!("{TIME_LIMIT}{degree}");
        let runs: Vec<_> =
            (0..SEEDS).map(|seed| solve(&generate(folder, count, seed), &flags)).collect();
        let proved = runs.iter().filter(|(_, result)| result["status"] == "optimal").count();
        let milliseconds = || runs.iter().map(|(cost, _)| 1000.0 * cost.seconds);
        let (mean, most) =
            (milliseconds().sum::<f64>() / SEEDS as f64, milliseconds().fold(0.0, f64::max));
        report(
            &format!("{name}, n = {count}{degree}"),
            &format!("{proved}/{SEEDS} proved, mean {mean:.1} ms, most {most:.1} ms"),
            "all proved",
            proved == runs.len(),
        );
    }
}

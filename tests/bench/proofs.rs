//! Time to a proof on seeded families of instances, and the gap left where there is none.

use std::path::Path;

use crate::instances::{
    Generator, clustered_points, hub_matrix, mixed_limits, ports, postcodes, random_matrix, towns,
    uniform_points,
};
use crate::measure::{report, solve};

const SEEDS: u64 = 5;
const TIME_LIMIT: &str = "--time-limit 10";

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

/// A name, the instances, their size, the flags, and the gap to reach in percent.
const HARD: [(&str, Generator, usize, &str, f64); 7] = [
    ("uniform points", uniform_points, 1_000_000, "-d 3 --time-limit 60", 0.0),
    ("ports", ports, 10_000, "--time-limit 10", 0.005),
    ("towns", towns, 10_000, "-d 2 --time-limit 10", 2.0),
    ("towns", towns, 100_000, "-d 2 --time-limit 30", 4.0),
    ("postcodes", postcodes, 100_000, "-d 2 --time-limit 30", 2.0),
    ("ports", ports, 100_000, "--time-limit 10", 0.1),
    ("uniform points", uniform_points, 1_000_000, "-d 2 --time-limit 30", 2.0),
];

pub fn gaps(folder: &Path) {
    for (name, generate, count, flags, most) in HARD {
        let (cost, result) = solve(&generate(folder, count, 1), flags);
        let [weight, bound] = ["weight", "lower_bound"].map(|key| result[key].as_f64().unwrap());
        let gap = 100.0 * (weight - bound) / bound;
        let figure = format!("{gap:.3}% in {:.1} s ({flags})", cost.seconds);
        report(&format!("{name}, n = {count}"), &figure, &format!("{most}%"), gap <= most);
    }
}

//! How time and memory grow with the input, and how the time compares with SciPy's.

use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use crate::instances::{sparse_edges, uniform_points};
use crate::measure::{Cost, cost_of, report, solve};

/// With no time limit, so that a slow run cannot look fast by stopping early.
const FLAGS: &str = "-d 3 --method paper --time-limit none";
const REPEATS: usize = 3;
const MILLION: usize = 1_000_000;

pub fn points(folder: &Path) {
    let large = tenfold("points", MILLION, |count| uniform_points(folder, count, 1));
    let figure = format!("{:.0} MB", large.peak_megabytes);
    report("memory for 1000000 points", &figure, "under 1 GB", large.peak_megabytes < 1000.0);
}

pub fn edges(folder: &Path) {
    tenfold("edges", 5 * MILLION, |count| sparse_edges(folder, count, 1));
}

pub fn against_scipy(folder: &Path) {
    let python = |script: &str| {
        let mut command = Command::new("python3");
        command.args(["-c", script]);
        command
    };
    if cost_of(python("import numpy, scipy").stdout(Stdio::null())).is_none() {
        println!("skipped: this needs python3 with NumPy and SciPy");
        return;
    }
    let input = uniform_points(folder, MILLION, 1);
    let (mut ours, mut theirs) = (f64::INFINITY, f64::INFINITY);
    // In turns, so that a busy spell on the machine slows both.
    for _ in 0..REPEATS {
        let (cost, result) = solve(&input, FLAGS);
        let output = python(include_str!("scipy_mst.py")).arg(&input).output().unwrap();
        assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
        let [seconds, weight]: [f64; 2] = serde_json::from_slice(&output.stdout).unwrap();
        let mst = result["mst_weight"].as_f64().unwrap();
        assert!((mst / weight - 1.0).abs() < 1e-6, "the MSTs differ: {mst} and SciPy's {weight}");
        (ours, theirs) = (ours.min(cost.seconds), theirs.min(seconds));
    }
    println!("SciPy's time leaves out reading the file; ours is the whole process.");
    let figure = format!("{ours:.2} s against {theirs:.2} s: {:.1} times as fast", theirs / ours);
    report("1000000 points", &figure, "at least 2 times", theirs >= 2.0 * ours);
}

/// Sets the best of a few runs at `size` against that at a tenth of it, and gives the former.
fn tenfold(unit: &str, size: usize, generate: impl Fn(usize) -> PathBuf) -> Cost {
    let [small, large] = [size / 10, size].map(|size| {
        let input = generate(size);
        let costs = (0..REPEATS).map(|_| solve(&input, FLAGS).0);
        let cost = costs.min_by(|a, b| a.seconds.total_cmp(&b.seconds)).unwrap();
        let what = format!("{size} {unit}");
        println!("{what:<38} {:.3} s, {:.0} MB", cost.seconds, cost.peak_megabytes);
        cost
    });
    let time = large.seconds / small.seconds;
    let memory = large.peak_megabytes / small.peak_megabytes;
    for (what, ratio, most) in [("time", time, 15.0), ("memory", memory, 11.0)] {
        let what = format!("{what} for ten times the {unit}");
        report(&what, &format!("{ratio:.1} times"), &format!("at most {most}"), ratio <= most);
    }
    large
}

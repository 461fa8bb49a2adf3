//! How time and memory grow with the input, and how the time compares with quitefastmst's.

use std::path::{Path, PathBuf};
use std::process::Command;

use crate::instances::{Generator, postcodes, sparse_edges, towns, uniform_points};
use crate::measure::{Cost, cost_of, report, solve};

/// With no time limit, so that a slow run cannot look fast by stopping early.
const PAPER: &str = "-d 3 --method paper --time-limit none";
const MST: &str = "-d none --method kruskal --time-limit none";
const REPEATS: usize = 3;
const MILLION: usize = 1_000_000;
const POINT_SETS: [(&str, Generator); 3] =
    [("uniform points", uniform_points), ("points in towns", towns), ("postcodes", postcodes)];

pub fn points(folder: &Path) {
    for (name, generate) in POINT_SETS {
        let peak = tenfold(name, MILLION, 13.0, |count| generate(folder, count, 1)).peak_megabytes;
        let (what, figure) = (format!("memory for {MILLION} {name}"), format!("{peak:.0} MB"));
        report(&what, &figure, "under 1 GB", peak < 1000.0);
    }
}

pub fn edges(folder: &Path) {
    tenfold("edges", 5 * MILLION, 15.0, |count| sparse_edges(folder, count, 1));
}

pub fn against_quitefastmst(folder: &Path) {
    let python = |script: &str| {
        let mut command = Command::new("python3");
        command.args(["-c", script]);
        command
    };
    if cost_of(&mut python("import numpy, quitefastmst")).is_none() {
        println!("skipped: this needs python3 with NumPy and quitefastmst");
        return;
    }
    println!("Its time leaves out reading and writing; ours is the whole process.");
    for (name, generate) in POINT_SETS {
        let input = generate(folder, MILLION, 1);
        let [mut mst, mut paper, mut theirs] = [f64::INFINITY; 3];
        // In turns, so that a busy spell on the machine slows all.
        for _ in 0..REPEATS {
            let (cost, result) = solve(&input, MST);
            let output = python(include_str!("quitefastmst_time.py")).arg(&input).output().unwrap();
            assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
            let [seconds, weight]: [f64; 2] = serde_json::from_slice(&output.stdout).unwrap();
            let ours = result["weight"].as_f64().unwrap();
            assert!((ours / weight - 1.0).abs() < 1e-6, "the MSTs differ: {ours} and {weight}");
            (mst, theirs) = (mst.min(cost.seconds), theirs.min(seconds));
            paper = paper.min(solve(&input, PAPER).0.seconds);
        }
        for (what, ours, most) in [("MST", mst, 1.0), ("limit 3", paper, 2.0)] {
            let figure = format!("{ours:.2} s against {theirs:.2} s: {:.2} times", ours / theirs);
            let target = format!("at most {most}");
            report(&format!("{what} of {MILLION} {name}"), &figure, &target, ours <= most * theirs);
        }
    }
}

/// Sets the best of a few runs at `size` against that at a tenth of it, and gives the former.
fn tenfold(unit: &str, size: usize, most_time: f64, generate: impl Fn(usize) -> PathBuf) -> Cost {
    let [small, large] = [size / 10, size].map(|size| {
        let input = generate(size);
        let costs = (0..REPEATS).map(|_| solve(&input, PAPER).0);
        let cost = costs.min_by(|a, b| a.seconds.total_cmp(&b.seconds)).unwrap();
        let what = format!("{size} {unit}");
        println!("{what:<38} {:.3} s, {:.0} MB", cost.seconds, cost.peak_megabytes);
        cost
    });
    let time = large.seconds / small.seconds;
    let memory = large.peak_megabytes / small.peak_megabytes;
    for (what, ratio, most) in [("time", time, most_time), ("memory", memory, 11.0)] {
        let what = format!("{what} for ten times the {unit}");
        report(&what, &format!("{ratio:.1} times"), &format!("at most {most}"), ratio <= most);
    }
    large
}

//! Benchmarks of the release binary on seeded instances, each figure beside its target.
//!
//! `cargo bench` runs every group; `cargo bench -- proofs screen` runs those named.

#![expect(clippy::unwrap_used, reason = "a benchmark that cannot run should stop there")]

mod instances;
mod measure;
mod proofs;
mod scaling;
mod screen;

use std::path::Path;
use std::process::ExitCode;

type Group = (&'static str, fn(&Path));

const GROUPS: [Group; 6] = [
    ("proofs", proofs::run),
    ("gaps", proofs::gaps),
    ("points", scaling::points),
    ("edges", scaling::edges),
    ("quitefastmst", scaling::against_quitefastmst),
    ("screen", screen::run),
];

fn main() -> ExitCode {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    // `cargo test --all-targets` starts this too, but without the flag and on a debug build.
    if !arguments.iter().any(|argument| argument == "--bench") {
        return ExitCode::SUCCESS;
    }
    let filters: Vec<_> = arguments.iter().filter(|argument| !argument.starts_with('-')).collect();
    let is_wanted =
        |(name, _): &&Group| filters.is_empty() || filters.iter().any(|f| name.contains(*f));
    if !GROUPS.iter().any(|group| is_wanted(&group)) {
        eprintln!("no such group; the groups are {}", GROUPS.map(|(name, _)| name).join(", "));
        return ExitCode::FAILURE;
    }
    let folder = tempfile::tempdir().unwrap();
    for (name, run) in GROUPS.iter().filter(is_wanted) {
        println!("\n== {name}");
        run(folder.path());
    }
    ExitCode::SUCCESS
}

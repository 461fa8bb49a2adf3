//! Timing a whole process, and printing a figure beside its target.

use std::fs::File;
use std::io::{BufRead, BufReader};
use std::path::Path;
use std::process::{Child, Command, Stdio};
use std::time::Instant;

use serde_json::Value;

pub const BINARY: &str = env!("CARGO_BIN_EXE_dcmst-tui");

#[derive(Clone, Copy)]
pub struct Cost {
    pub seconds: f64,
    /// Not a number where the system does not tell.
    pub peak_megabytes: f64,
}

/// `None` if the command could not start, or failed.
pub fn cost_of(command: &mut Command) -> Option<Cost> {
    let started = Instant::now();
    let peak_megabytes = wait_for(command.stderr(Stdio::null()).spawn().ok()?)?;
    Some(Cost { seconds: started.elapsed().as_secs_f64(), peak_megabytes })
}

/// The child's peak memory in megabytes, if it succeeded.
#[cfg(unix)]
fn wait_for(child: Child) -> Option<f64> {
    let mut status = 0;
    // SAFETY: `rusage` is plain numbers, and `wait4` writes only to the two places it is given.
    let (waited, usage) = unsafe {
        let mut usage: libc::rusage = std::mem::zeroed();
        (libc::wait4(child.id() as libc::pid_t, &mut status, 0, &mut usage), usage)
    };
    let unit = if cfg!(target_os = "macos") { 1.0 } else { 1024.0 };
    (waited > 0 && status == 0).then_some(usage.ru_maxrss as f64 * unit / 1e6)
}

#[cfg(not(unix))]
fn wait_for(mut child: Child) -> Option<f64> {
    child.wait().ok()?.success().then_some(f64::NAN)
}

/// Solves `input` to a new JSON file, and gives the cost and the JSON's `graph` object.
pub fn solve(input: &Path, flags: &str) -> (Cost, Value) {
    let output = input.with_extension("tree.json");
    let mut command = Command::new(BINARY);
    let cost =
        cost_of(command.arg("solve").arg(input).args(flags.split(' ')).arg("-o").arg(&output));
    assert!(cost.is_some(), "failed: {command:?}");
    // The object has the second line to itself, which saves parsing a million edges.
    let line = BufReader::new(File::open(&output).unwrap()).lines().nth(1).unwrap().unwrap();
    std::fs::remove_file(output).unwrap();
    let object = line.trim_start_matches(" \"graph\":").trim_end_matches(',');
    (cost.unwrap(), serde_json::from_str(object).unwrap())
}

pub fn report(what: &str, figure: &str, target: &str, is_met: bool) {
    let mark = if is_met { "met" } else { "MISSED" };
    println!("{what:<38} {figure:<44} target {target}: {mark}");
}

//! The command line: its arguments, and one module for each subcommand.

mod args;
mod check;
mod command;
mod compare;
mod exit;
mod formats;
mod generate;
mod job;
mod manual;
mod missing;
mod output;
mod progress;
mod reading;
mod screen;
mod sensitivity;
mod solve;
mod stumbles;
mod trace;
mod values;

use std::process::ExitCode;
use std::time::Instant;

use command::Command;

/// Runs the program with the process's arguments.
pub fn run() -> ExitCode {
    let started = Instant::now();
    let cli = stumbles::parse(std::env::args_os().collect());
    exit::conclude(cli.and_then(|cli| match cli.command {
        None => screen::run(cli.screen, started),
        Some(Command::Solve(args)) => solve::run(args, started),
        Some(Command::Trace(args)) => trace::run(args, started),
        Some(Command::Compare(args)) => compare::run(args),
        Some(Command::Check(args)) => check::run(args, started),
        Some(Command::Sensitivity(args)) => sensitivity::run(args, started),
        Some(Command::Generate(args)) => generate::run(args),
        Some(Command::Completions { shell }) => manual::completions(shell),
        Some(Command::Man) => manual::man_page(),
    }))
}

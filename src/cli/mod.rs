//! The command line: its arguments, and one module for each subcommand.

mod args;
mod check;
mod command;
mod compare;
mod exit;
mod manual;
mod output;
mod progress;
mod reading;
mod screen;
mod session;
mod solve;
mod trace;
mod values;

use std::process::ExitCode;
use std::time::Instant;

use clap::Parser;
use command::{Cli, Command};

pub fn run() -> ExitCode {
    let started = Instant::now();
    let cli = Cli::parse();
    exit::conclude(match cli.command {
        None => screen::run(cli.screen, started),
        Some(Command::Solve(args)) => solve::run(args, started),
        Some(Command::Trace(args)) => trace::run(args, started),
        Some(Command::Compare(args)) => compare::run(args),
        Some(Command::Check(args)) => check::run(args, started),
        Some(Command::Completions { shell }) => manual::completions(shell),
        Some(Command::Man) => manual::man_page(),
    })
}

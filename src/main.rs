//! Step through, solve and prove degree-constrained minimum spanning trees.

mod certificate;
mod cli;
mod conditions;
mod export;
mod generate;
mod graph;
mod present;
mod read;
mod solve;
mod trace;
mod tui;

fn main() -> std::process::ExitCode {
    cli::run()
}

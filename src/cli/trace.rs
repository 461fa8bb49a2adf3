//! `trace`: every step of a run.

use std::io::{self, IsTerminal};
use std::time::Instant;

use super::args::RunArgs;
use super::exit::{Ending, ExitReason};
use super::job::Job;
use super::output::terminal_width;
use crate::export::steps::{Steps, TraceFormat};
use crate::solve::solve_traced;

pub type TraceArgs = RunArgs<TraceFormat>;

pub fn run(args: TraceArgs, started: Instant) -> Ending {
    let job = Job::begin(&args.common, [args.file.as_path()])?;
    let format = job.output_format(args.to)?;
    let given = job.load(&args.file)?;
    let (graph, limits) = (&*given.graph, &given.limits_with(args.degree.limits));
    let (solution, timeline) = job.solving(graph, started, |control| {
        solve_traced(graph, limits, args.common.method, control)
    });
    let steps = Steps { graph, limits, timeline: &timeline };
    let is_on_terminal = job.output_file().is_none() && io::stdout().is_terminal();
    job.deliver(format == TraceFormat::Text, |out| match format {
        TraceFormat::Text => steps.write_text(is_on_terminal.then(terminal_width).flatten(), out),
        TraceFormat::Json => steps.write_json_lines(out),
    })?;
    Ok(ExitReason::from(&solution.summary.status))
}

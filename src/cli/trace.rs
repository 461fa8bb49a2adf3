//! `trace`: every step of a run.

use std::io::{self, IsTerminal};
use std::time::Instant;

use super::args::TraceArgs;
use super::exit::{Ending, Exit};
use super::output::terminal_width;
use super::session::Session;
use crate::export::steps::{Format, Steps};
use crate::solve::solve_traced;

pub fn run(args: TraceArgs, started: Instant) -> Ending {
    let session = Session::begin(&args.common, [args.file.as_path()])?;
    let format = session.output_format(args.to)?;
    let loaded = session.load(&args.file)?;
    let (graph, limits) = (&*loaded.graph, &loaded.limits_with(args.degree.limits));
    let (solution, timeline) = session.solving(graph, started, |control| {
        solve_traced(graph, limits, args.common.method, control)
    });
    let steps = Steps { graph, limits, timeline: &timeline };
    let is_on_terminal = session.output_file().is_none() && io::stdout().is_terminal();
    session.deliver(format == Format::Text, |out| match format {
        Format::Text => steps.write_text(is_on_terminal.then(terminal_width).flatten(), out),
        Format::Json => steps.write_json_lines(out),
    })?;
    Ok(Exit::from(&solution.summary.status))
}

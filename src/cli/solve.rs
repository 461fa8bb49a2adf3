//! `solve`: the best tree, in any export format.

use std::mem::ManuallyDrop;
use std::time::Instant;

use super::args::RunArgs;
use super::exit::{Ending, Exit};
use super::session::Session;
use crate::export::{Format, Origin, Report};
use crate::solve::{solve, solve_traced};
use crate::trace::wording::conclusion;

#[derive(clap::Args)]
pub struct SolveArgs {
    /// Write the blank sheet to which markdown or latex is the answer
    #[arg(long)]
    worksheet: bool,
    #[command(flatten)]
    run: RunArgs<Format>,
}

impl From<RunArgs<Format>> for SolveArgs {
    fn from(run: RunArgs<Format>) -> Self {
        Self { worksheet: false, run }
    }
}

pub fn run(SolveArgs { worksheet, run: args }: SolveArgs, started: Instant) -> Ending {
    let session = Session::begin(&args.common, [args.file.as_path()])?;
    let format = session.tree_format(args.to, worksheet)?;
    // The process is about to end, and freeing a million labels one by one would only delay it.
    let loaded = ManuallyDrop::new(session.load(&args.file)?);
    let (graph, limits) = (&*loaded.graph, &loaded.limits_with(args.degree.limits));
    let (solution, timeline) = session.solving(graph, started, |control| {
        if format.shows_steps() {
            let (solution, timeline) = solve_traced(graph, limits, args.common.method, control);
            (solution, Some(timeline))
        } else {
            (solve(graph, limits, args.common.method, control), None)
        }
    });
    let report = Report {
        graph,
        limits,
        name: &loaded.name,
        tree: &solution.tree,
        origin: Origin::Final(&solution.summary),
        timeline: timeline.as_ref(),
    };
    session.deliver_tree(format, &report)?;
    // Text on stdout ends with these words itself.
    if format != Format::Text || session.output_file().is_some() {
        session.say(&conclusion(graph, &solution.summary)[0]);
    }
    Ok(Exit::from(&solution.summary.status))
}

//! `sensitivity`: what each limit costs, or what requiring or forbidding an edge would.

use std::time::Instant;

use clap::Args;

use super::args::RunArgs;
use super::exit::{Ending, ExitReason};
use super::job::Job;
use crate::conditions::{Finder, refusal};
use crate::export::sensitivity::{self, Answers, SensitivityFormat};
use crate::solve::sensitivity::Study;
use crate::trace::wording::conclusion;

#[derive(Args)]
pub struct SensitivityArgs {
    /// Ask instead what it would cost to forbid this edge of the tree, or to require any other
    #[arg(long, value_name = "A,B")]
    edge: Vec<String>,
    #[command(flatten)]
    run: RunArgs<SensitivityFormat>,
}

pub fn run(SensitivityArgs { edge, run: args }: SensitivityArgs, started: Instant) -> Ending {
    let job = Job::begin(&args.common, [args.file.as_path()])?;
    let format = job.output_format(args.to)?;
    let given = job.load(&args.file)?;
    let (graph, limits) = (&*given.graph, &given.limits_with(args.degree.limits));
    let finder = Finder::new(graph);
    let edges = edge.iter().map(|text| finder.edge(text).map_err(refusal("--edge", text)));
    let edges = edges.collect::<Result<Vec<_>, _>>()?;
    let (study, answers) = job.solving(graph, started, |control| {
        let study = Study::begin(graph, limits, args.common.method, control);
        let answers = match (&edges[..], study.base.summary.weight) {
            ([], _) => Answers::Limits(study.limit_savings(control, |_| {})),
            (_, None) => Answers::Edges(Vec::new()),
            (edges, _) => Answers::Edges(study.edge_costs(edges, control)),
        };
        (study, answers)
    });
    job.deliver(format == SensitivityFormat::Text, |out| {
        sensitivity::write(format, &given.loaded.name, &study, &answers, out)
    })?;
    job.echo(format == SensitivityFormat::Text, &conclusion(graph, &study.base.summary)[0]);
    Ok(ExitReason::from(&study.base.summary.status))
}

//! `compare`: the paper's Table 1 for a batch of files.

use std::path::PathBuf;
use std::time::Instant;

use clap::{Args, ValueHint};

use super::args::Common;
use super::exit::{Ending, ExitReason};
use super::job::{GivenGraph, Job};
use super::values;
use crate::export::comparison::{self, ComparedFile, ComparisonFormat, Results};
use crate::solve::compare::Comparison;

#[derive(Args)]
pub struct CompareArgs {
    /// The graphs
    #[arg(required = true, value_name = "FILE", value_hint = ValueHint::FilePath)]
    pub files: Vec<PathBuf>,
    /// The limits, such as 2,3 or 2-5 [default: 2 up to the MST's largest degree, and the file's]
    #[arg(short, long, value_name = "LIMITS", value_delimiter = ',')]
    #[arg(value_parser = values::degree_range)]
    pub degree: Vec<values::DegreeRange>,
    /// Leave out the row with no limit
    #[arg(long)]
    pub no_mst_row: bool,
    /// The output format [default: by the extension of --output, else text]
    #[arg(long, value_name = "FORMAT", ignore_case = true)]
    pub to: Option<ComparisonFormat>,
    #[command(flatten)]
    pub common: Common,
}

pub fn run(args: CompareArgs) -> Ending {
    let job = Job::begin(&args.common, args.files.iter().map(PathBuf::as_path))?;
    let format = job.output_format(args.to)?;
    let mut entries = Vec::new();
    for file in args.files.iter().take_while(|_| !job.is_interrupted()) {
        let results = job.load(file).map(|given| compare(&args, &job, &given));
        let results = results.map_err(|error| error.to_string());
        if let Err(error) = &results {
            job.say(&format!("error: {error}"));
        }
        entries.push(ComparedFile { name: file.to_string_lossy().into(), results });
    }
    if job.is_interrupted() {
        job.say("note: stopped early, so the table holds only the rows reached");
    }
    job.deliver(format == ComparisonFormat::Text, |out| comparison::write(format, &entries, out))?;
    let all_read: Result<Vec<_>, _> = entries.iter().map(|entry| entry.results.as_ref()).collect();
    Ok(match all_read {
        Err(_) => ExitReason::BadInput,
        Ok(results) if results.iter().all(|results| results.is_connected()) => ExitReason::Success,
        Ok(_) => ExitReason::Infeasible,
    })
}

fn compare(
    args: &CompareArgs,
    job: &Job,
    GivenGraph { graph, overrides, loaded }: &GivenGraph,
) -> Results {
    let mut comparison = match &args.degree[..] {
        [] => Comparison::up_to_mst_degree(loaded.limits.clone()),
        asked => Comparison::of(asked.iter().flat_map(|range| range.0.iter().cloned())),
    };
    comparison.overrides = overrides.clone();
    let mut rows = Vec::new();
    while (rows.is_empty() || !job.is_interrupted())
        && let Some(row) = job.solving(graph, Instant::now(), |control| {
            comparison.next_row(graph, args.common.method, control)
        })
    {
        rows.push(row);
    }
    let mut results = Results::new(graph, overrides, rows);
    if args.no_mst_row {
        results.leave_out_mst_row();
    }
    results
}

//! `solve`: the best tree, in any export format.

use std::mem::ManuallyDrop;
use std::path::{Path, PathBuf};
use std::time::Instant;

use super::args::RunArgs;
use super::exit::{CliError, Ending, ExitReason};
use super::job::Job;
use crate::certificate;
use crate::export::{self, Origin, Report, TreeFormat};
use crate::solve::solve_recorded;
use crate::trace::Timeline;
use crate::trace::wording::conclusion;

#[derive(clap::Args)]
pub struct SolveArgs {
    /// Write the blank sheet to which markdown or latex is the answer
    #[arg(long)]
    worksheet: bool,
    /// Write the evidence for the bound, or for there being no tree; check verifies it
    #[arg(long, value_name = "FILE", value_hint = clap::ValueHint::FilePath)]
    certificate: Option<PathBuf>,
    #[command(flatten)]
    run: RunArgs<TreeFormat>,
}

impl From<RunArgs<TreeFormat>> for SolveArgs {
    fn from(run: RunArgs<TreeFormat>) -> Self {
        Self { worksheet: false, certificate: None, run }
    }
}

pub fn run(SolveArgs { worksheet, certificate, run: args }: SolveArgs, started: Instant) -> Ending {
    let job = Job::begin(&args.common, [args.file.as_path()])?;
    let format = job.tree_format(args.to, worksheet)?;
    certificate.iter().try_for_each(|path| check_destination(path, &job))?;
    // The process is about to end, and freeing a million labels one by one would only delay it.
    let given = ManuallyDrop::new(job.load(&args.file)?);
    let (graph, limits) = (&*given.graph, &given.limits_with(args.degree.limits));
    let (mut timeline, mut evidence) = (format.shows_steps().then(Timeline::default), None);
    let solution = job.solving(graph, started, |control| {
        let evidence = certificate.is_some().then_some(&mut evidence);
        solve_recorded(graph, limits, args.common.method, control, timeline.as_mut(), evidence)
    });
    let report = Report {
        graph,
        limits,
        name: &given.loaded.name,
        tree: &solution.tree,
        origin: Origin::Final(&solution.summary),
        timeline: timeline.as_ref(),
    };
    job.deliver_tree(format, &report)?;
    if let Some((path, evidence)) = certificate.zip(evidence) {
        export::save_with(&path, &job.inputs, |out| certificate::write(&evidence, graph, out))?;
    }
    job.echo(format == TreeFormat::Text, &conclusion(graph, &solution.summary)[0]);
    Ok(ExitReason::from(&solution.summary.status))
}

/// Refuses, before the work, a certificate that could not be written or would replace the result.
fn check_destination(path: &Path, job: &Job) -> Result<(), CliError> {
    if path.as_os_str() == "-" {
        return Err(CliError::Usage("--certificate needs a file of its own, not -".into()));
    }
    let resolved = |path: &Path| {
        path.canonicalize().ok().or_else(|| {
            let path = std::path::absolute(path).ok()?;
            Some(path.parent()?.canonicalize().ok()?.join(path.file_name()?))
        })
    };
    export::check_destination(path, &job.inputs)?;
    match job.output_file().is_some_and(|output| resolved(output) == resolved(path)) {
        true => Err(CliError::Usage("--certificate and --output name the same file".into())),
        false => Ok(()),
    }
}

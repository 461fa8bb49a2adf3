//! `solve`: the best tree, in any export format.

use std::mem::ManuallyDrop;
use std::path::{Path, PathBuf};
use std::time::Instant;

use super::args::RunArgs;
use super::exit::{Ending, Error, Exit};
use super::session::Session;
use crate::certificate;
use crate::export::{self, Format, Origin, Report};
use crate::solve::{Outlets, solve_into};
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
    run: RunArgs<Format>,
}

impl From<RunArgs<Format>> for SolveArgs {
    fn from(run: RunArgs<Format>) -> Self {
        Self { worksheet: false, certificate: None, run }
    }
}

pub fn run(SolveArgs { worksheet, certificate, run: args }: SolveArgs, started: Instant) -> Ending {
    let session = Session::begin(&args.common, [args.file.as_path()])?;
    let format = session.tree_format(args.to, worksheet)?;
    certificate.iter().try_for_each(|path| check_destination(path, &session))?;
    // The process is about to end, and freeing a million labels one by one would only delay it.
    let loaded = ManuallyDrop::new(session.load(&args.file)?);
    let (graph, limits) = (&*loaded.graph, &loaded.limits_with(args.degree.limits));
    let (mut timeline, mut evidence) = (format.shows_steps().then(Timeline::default), None);
    let solution = session.solving(graph, started, |control| {
        let mut observer = timeline.as_mut().map(|timeline| |event| timeline.push(event));
        let outlets = Outlets {
            observer: observer.as_mut().map(|observer| observer as _),
            certificate: certificate.is_some().then_some(&mut evidence),
        };
        solve_into(graph, limits, args.common.method, control, outlets)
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
    if let Some((path, evidence)) = certificate.zip(evidence) {
        export::save_with(&path, &session.inputs(), |out| {
            certificate::write(&evidence, graph, out)
        })?;
    }
    // Text on stdout ends with these words itself.
    if format != Format::Text || session.output_file().is_some() {
        session.say(&conclusion(graph, &solution.summary)[0]);
    }
    Ok(Exit::from(&solution.summary.status))
}

/// Refuses, before the work, a certificate that could not be written or would replace the result.
fn check_destination(path: &Path, session: &Session) -> Result<(), Error> {
    if path.as_os_str() == "-" {
        return Err(Error::Usage("--certificate needs a file of its own, not -".into()));
    }
    let resolved = |path: &Path| {
        path.canonicalize().ok().or_else(|| {
            let path = std::path::absolute(path).ok()?;
            Some(path.parent()?.canonicalize().ok()?.join(path.file_name()?))
        })
    };
    export::check_destination(path, &session.inputs())?;
    match session.output_file().is_some_and(|output| resolved(output) == resolved(path)) {
        true => Err(Error::Usage("--certificate and --output name the same file".into())),
        false => Ok(()),
    }
}

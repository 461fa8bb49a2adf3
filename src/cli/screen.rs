//! No subcommand: the screen, or what `solve` prints where there is no terminal for it.

use std::fs::File;
use std::io::{self, IsTerminal};
use std::path::PathBuf;
use std::time::Instant;

use clap::{Args, ValueHint};

use super::args::{Common, DegreeFlag, FILE_HELP, RunArgs};
use super::exit::{CliError, Ending, ExitReason};
use super::progress::is_dumb_terminal;
use super::{job, missing, solve};
use crate::export::TreeFormat;
use crate::read::EXAMPLES;
use crate::tui::{self, Launch, LoadError, ScreenError};

#[derive(Args)]
pub struct ScreenArgs {
    #[arg(value_hint = ValueHint::FilePath, help = format!("{FILE_HELP}. Without it, pick one"))]
    pub file: Option<PathBuf>,
    #[command(flatten)]
    pub degree: DegreeFlag,
    /// Print the tree in this format instead of opening the screen
    #[arg(long, value_name = "FORMAT", ignore_case = true)]
    pub to: Option<TreeFormat>,
    #[command(flatten)]
    pub common: Common,
}

pub fn run(ScreenArgs { file, degree, to, common }: ScreenArgs, started: Instant) -> Ending {
    if to.is_some() || !has_terminal() {
        let file = file.ok_or_else(no_file)?;
        return solve::run(RunArgs { file, degree, to, common }.into(), started);
    }
    job::set_threads(common.threads);
    let summary = tui::run(Launch {
        file: file.clone(),
        read: common.reading.options(),
        degree: degree.limits,
        conditions: common.constraints.conditions(),
        seed: common.seed,
        method: common.method,
        time_limit: common.time_limit,
        ascii: common.ascii,
        output: common.output,
    });
    let summary = match (summary, file) {
        (Err(ScreenError::Load(LoadError::Read(error))), Some(file)) => {
            Err(missing::with_suggestion(error, &file))
        }
        (summary, _) => summary.map_err(CliError::from),
    }?;
    Ok(summary.map_or(ExitReason::Success, |summary| ExitReason::from(&summary.status)))
}

/// A place to draw, and a keyboard, which may be behind a piped stdin.
fn has_terminal() -> bool {
    let has_keyboard =
        || io::stdin().is_terminal() || cfg!(windows) || File::open("/dev/tty").is_ok();
    io::stdout().is_terminal() && !is_dumb_terminal() && has_keyboard()
}

fn no_file() -> CliError {
    let examples = Vec::from_iter(EXAMPLES.iter().map(|example| example.name)).join(", ");
    CliError::Usage(format!(
        "name a FILE, or - for stdin, or a built-in example: {examples}\n\n\
         For more information, try '--help'."
    ))
}

//! How the process ends: its exit codes, and the errors that lead to them.

use std::io::{self, Write};
use std::process::ExitCode;

use crate::conditions::ConditionError;
use crate::export::SaveError;
use crate::present::path_text;
use crate::read::ReadError;
use crate::trace::Status;
use crate::tui;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ExitReason {
    Success = 0,
    BadInput = 1,
    Usage = 2,
    Infeasible = 3,
    NoTreeFound = 4,
    InvalidTree = 5,
}

impl From<&Status> for ExitReason {
    fn from(status: &Status) -> Self {
        match status {
            Status::Optimal(_) | Status::Feasible => Self::Success,
            Status::Infeasible(_) => Self::Infeasible,
            Status::Unknown => Self::NoTreeFound,
        }
    }
}

#[derive(Debug, thiserror::Error)]
pub enum CliError {
    #[error("{0}")]
    Usage(String),
    #[error(transparent)]
    Read(#[from] ReadError),
    #[error("{error}; did you mean {meant}?")]
    Mistyped { error: ReadError, meant: String },
    #[error(transparent)]
    Condition(#[from] ConditionError),
    #[error(transparent)]
    Save(#[from] SaveError),
    #[error(transparent)]
    Screen(#[from] tui::ScreenError),
    #[error("cannot write the output: {0}")]
    Stdout(io::Error),
    #[error("cannot read {}: {}", path_text(.0), .1)]
    Certificate(std::path::PathBuf, io::Error),
}

pub type Ending = Result<ExitReason, CliError>;

pub fn conclude(ending: Ending) -> ExitCode {
    let exit = ending.unwrap_or_else(|error| {
        _ = writeln!(io::stderr(), "error: {error}");
        if matches!(error, CliError::Usage(_)) { ExitReason::Usage } else { ExitReason::BadInput }
    });
    ExitCode::from(exit as u8)
}

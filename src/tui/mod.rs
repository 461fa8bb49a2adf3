//! The screen: key → action → state → draw.

use std::io;
use std::path::PathBuf;
use std::time::Duration;

use crate::graph::Limits;
use crate::read::{self, LoadProgress, ReadError, ReadOptions};
use crate::solve::{self, Control};
use crate::trace::{Stage, Summary};

/// What the command line asks of the screen.
#[derive(Clone, Debug)]
pub struct Launch {
    /// `None` opens the picker.
    pub file: Option<PathBuf>,
    pub read: ReadOptions,
    pub degree: Option<Limits>,
    pub method: Stage,
    pub time_limit: Duration,
    pub ascii: bool,
    /// The name that the export prompt offers.
    pub output: Option<PathBuf>,
}

#[derive(Debug, thiserror::Error)]
pub enum Error {
    #[error(transparent)]
    Read(#[from] ReadError),
    #[error("the terminal failed: {0}")]
    Io(#[from] io::Error),
}

/// Shows the screen until the user quits, and gives the summary of the run on it, if that ended.
pub fn run(launch: Launch) -> Result<Option<Summary>, Error> {
    let Some(file) = &launch.file else { return Ok(None) };
    let loaded = read::open(file, &launch.read, &LoadProgress::default())?;
    let (limits, control) = (loaded.limits_with(launch.degree), Control::new(launch.time_limit));
    Ok(Some(solve::solve(&loaded.graph, &limits, launch.method, &control).summary))
}

//! The screen: key → action → state → draw.
//!
//! `keys` turns a key into an action, `app` and `state` apply it, and `view` draws the result
//! without changing it. Reading, solving and comparing run on other threads.

mod app;
mod event_loop;
mod keys;
mod state;
mod terminal;
#[cfg(test)]
mod tests;
mod view;

use std::io;
use std::path::PathBuf;
use std::time::Duration;

use app::App;
use view::Theme;

use crate::graph::Limits;
use crate::read::{ReadError, ReadOptions};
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
    let colour = std::env::var_os("NO_COLOR").is_none_or(|value| value.is_empty());
    let theme = Theme { ascii: launch.ascii, colour };
    let mut app = App::new(launch);
    if !app.has_ended() {
        event_loop::run(&mut app, theme)?;
    }
    Ok(app.finish()?)
}

//! The screen: key → action → state → draw.
//!
//! `keys` turns a key into an action, `app` and `state` apply it, and `view` draws the result
//! without changing it. Reading, solving and comparing run on other threads.

mod app;
mod event_loop;
mod keys;
mod launch;
mod state;
mod terminal;
#[cfg(test)]
mod tests;
mod view;

use std::io;

use app::App;
pub use launch::Launch;
pub use state::LoadError;
use view::Theme;

use crate::trace::Summary;

#[derive(Debug, thiserror::Error)]
pub enum ScreenError {
    #[error(transparent)]
    Load(#[from] LoadError),
    #[error("the terminal failed: {0}")]
    Io(#[from] io::Error),
}

/// Shows the screen until the user quits, and gives the summary of the run on it, if that ended.
pub fn run(launch: Launch) -> Result<Option<Summary>, ScreenError> {
    let colour = std::env::var_os("NO_COLOR").is_none_or(|value| value.is_empty());
    let theme = Theme { ascii: launch.ascii, colour };
    let mut app = App::new(launch);
    if !app.has_ended() {
        event_loop::run(&mut app, theme)?;
    }
    Ok(app.finish()?)
}

//! Waits for input or background work, passes it to the app, and draws.

use std::io;
use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::{Duration, Instant};

use super::app::{App, Request};
use super::terminal::{Arrival, Terminal};
use super::view::{self, Theme};

/// An idle screen draws nothing. It only checks this often that the terminal is still there.
const IDLE_CHECK: Duration = Duration::from_secs(1);
/// Keys that have piled up share one frame, but a frame comes at least this often.
const LONGEST_BATCH: Duration = Duration::from_millis(30);

pub fn run(app: &mut App, theme: Theme) -> io::Result<()> {
    let (sender, inputs) = mpsc::channel();
    let mut terminal = Terminal::open(sender)?;
    loop {
        app.poll(Instant::now());
        if app.has_ended() {
            return Ok(());
        }
        let drawn = terminal.draw(|frame| app.note_shown(view::draw(app, theme, frame)));
        if drawn.is_err() {
            return if terminal.is_open() { drawn } else { Ok(()) };
        }

        let patience = app.patience(Instant::now());
        let first = loop {
            match inputs.recv_timeout(patience.unwrap_or(IDLE_CHECK)) {
                Ok(input) => break Some(input),
                Err(RecvTimeoutError::Timeout) if terminal.is_open() => {}
                Err(_) => return Ok(()),
            }
            if patience.is_some() {
                break None;
            }
        };
        let began = Instant::now();
        let waiting = || (began.elapsed() < LONGEST_BATCH).then(|| inputs.try_recv().ok())?;
        for input in first.into_iter().chain(std::iter::from_fn(waiting)) {
            match input {
                Arrival::Closed => return Ok(()),
                #[cfg(unix)]
                Arrival::Signal(signal) => terminal.obey(signal)?,
                Arrival::Event(event) => match app.handle(&event) {
                    Some(Request::Quit) => return Ok(()),
                    Some(Request::Repaint) => terminal.forget_screen()?,
                    #[cfg(unix)]
                    Some(Request::Suspend) => terminal.suspend()?,
                    None => {}
                },
            }
        }
    }
}

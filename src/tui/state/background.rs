//! Work on other threads: one result, or rows that come one by one.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{self, Receiver, Sender, TryRecvError};
use std::time::Duration;

/// Work that is done within this time appears in the very next frame, without a flicker.
pub const BRIEF_WAIT: Duration = Duration::from_millis(8);

/// Runs `work` on a thread of its own. Dropping the receiver abandons the result.
pub fn in_background<T: Send + 'static>(work: impl FnOnce() -> T + Send + 'static) -> Receiver<T> {
    let (sender, receiver) = mpsc::channel();
    std::thread::spawn(move || sender.send(work()).ok());
    receiver
}

/// Dropping it cancels the rest.
pub struct Feed<Row> {
    pub rows: Vec<Row>,
    pub is_running: bool,
    stopped: Arc<AtomicBool>,
    arriving: Receiver<Row>,
}

impl<Row: Send + 'static> Feed<Row> {
    /// `work` is given the place to send its rows, and the switch that asks it to stop.
    pub fn start(work: impl FnOnce(Sender<Row>, Arc<AtomicBool>) + Send + 'static) -> Self {
        let (sender, arriving) = mpsc::channel();
        let stopped = Arc::<AtomicBool>::default();
        let switch = Arc::clone(&stopped);
        std::thread::spawn(move || work(sender, switch));
        Self { rows: Vec::new(), is_running: true, stopped, arriving }
    }
}

impl<Row> Feed<Row> {
    pub fn take_in(&mut self) {
        loop {
            match self.arriving.try_recv() {
                Ok(row) => self.rows.push(row),
                Err(error) => return self.is_running = error == TryRecvError::Empty,
            }
        }
    }

    pub fn stop(&self) {
        self.stopped.fetch_or(self.is_running, Ordering::Relaxed);
    }

    pub fn was_stopped(&self) -> bool {
        self.stopped.load(Ordering::Relaxed)
    }
}

impl<Row> Drop for Feed<Row> {
    fn drop(&mut self) {
        self.stop();
    }
}

//! The comparison table, filled row by row on another thread.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{self, Receiver, TryRecvError};
use std::time::Duration;

use crate::graph::{Graph, Limits};
use crate::solve::Control;
use crate::solve::compare::{Comparison, Row};
use crate::trace::Stage;

/// Dropping it cancels the rest.
pub struct Comparing {
    pub rows: Vec<Row>,
    pub is_running: bool,
    stopped: Arc<AtomicBool>,
    arriving: Receiver<Row>,
}

impl Comparing {
    pub fn start(graph: &Arc<Graph>, own: Limits, method: Stage, time_each: Duration) -> Self {
        let (sender, arriving) = mpsc::channel();
        let stopped = Arc::<AtomicBool>::default();
        let (graph, switch) = (Arc::clone(graph), Arc::clone(&stopped));
        std::thread::spawn(move || {
            let mut comparison = Comparison::up_to_mst_degree(Some(own));
            let control = || Control::with_switch(time_each, Arc::clone(&switch));
            while !switch.load(Ordering::Relaxed)
                && let Some(row) = comparison.next_row(&graph, method, &control())
            {
                sender.send(row).ok();
            }
        });
        Self { rows: Vec::new(), is_running: true, stopped, arriving }
    }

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

impl Drop for Comparing {
    fn drop(&mut self) {
        self.stop();
    }
}

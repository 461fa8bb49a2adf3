//! One line on a terminal's stderr that says how long work is going, and is wiped afterwards.

use std::io::{self, IsTerminal, Write};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::thread;
use std::time::{Duration, Instant};

use super::output::terminal_width;
use crate::graph::Graph;
use crate::read::LoadProgress;
use crate::solve::Progress;
use crate::trace::wording::{gap_text, stage_name};

const INTERVAL: Duration = Duration::from_millis(200);
const WIPE_LINE: &str = "\r\x1b[K";

/// Does `work`, showing `status` meanwhile. Away from a terminal this starts no thread.
pub fn showing<T>(status: impl Fn() -> String + Sync, work: impl FnOnce() -> T) -> T {
    if !io::stderr().is_terminal() || is_dumb_terminal() {
        return work();
    }
    let (working, finished) = mpsc::channel::<()>();
    let (status, started) = (&status, Instant::now());
    thread::scope(|scope| {
        scope.spawn(move || {
            let mut is_shown = false;
            while finished.recv_timeout(INTERVAL) == Err(RecvTimeoutError::Timeout) {
                let line = format!("{:.1} s  {}", started.elapsed().as_secs_f64(), status());
                // A line that wrapped could not be wiped.
                let room = terminal_width().unwrap_or(80) - 1;
                _ = io::stderr().write_all(format!("{WIPE_LINE}{line:.room$}").as_bytes());
                is_shown = true;
            }
            if is_shown {
                _ = io::stderr().write_all(WIPE_LINE.as_bytes());
            }
        });
        let _until_done = working;
        work()
    })
}

pub fn is_dumb_terminal() -> bool {
    std::env::var_os("TERM").is_some_and(|name| name == "dumb")
}

pub fn loading(progress: &LoadProgress) -> String {
    let share = progress.fraction().map(|done| format!(" {:.0}%", 100.0 * done));
    format!("{}{}", progress.phase(), share.unwrap_or_default())
}

pub fn solving(graph: &Graph, Progress { stage, weight, lower_bound }: Progress) -> String {
    let show = |weight| graph.scale().show(weight);
    let state = match (weight, lower_bound) {
        (Some(weight), Some(bound)) => {
            let gap = gap_text(graph, weight, bound);
            format!("weight {}, bound {}, gap {gap}", show(weight), show(bound))
        }
        _ => "no tree yet".into(),
    };
    format!("{}: {state} (Ctrl-C stops)", stage_name(stage))
}

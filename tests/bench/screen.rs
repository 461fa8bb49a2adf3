//! From a key to the last byte of its frame, in a pseudo-terminal; and CPU use when idle.
//!
//! `DCMST_BENCH_FILE` names a graph to use instead of the seeded ones.

use std::io::{Read, Write};
use std::path::{Path, PathBuf};
use std::sync::mpsc::{self, Receiver};
use std::time::{Duration, Instant};

use portable_pty::{Child, CommandBuilder, MasterPty, PtySize, native_pty_system};

use crate::instances::{random_matrix, uniform_points};
use crate::measure::{BINARY, report};

const TARGET_MILLISECONDS: f64 = 16.0;
/// A frame is finished when this long passes with nothing more.
const SILENCE: Duration = Duration::from_millis(60);
const LONGEST_WAIT: Duration = Duration::from_secs(5);
const IDLE_SPELL: Duration = Duration::from_secs(2);
const PRESSES: usize = 30;

const RIGHT: &str = "\x1b[C";
const LEFT: &str = "\x1b[D";
const DOWN: &str = "\x1b[B";
const END: &str = "\x1b[F";
const HOME: &str = "\x1b[H";

pub fn run(folder: &Path) {
    let inputs = match std::env::var_os("DCMST_BENCH_FILE") {
        Some(file) => vec![PathBuf::from(file).canonicalize().unwrap()],
        None => vec![uniform_points(folder, 85_900, 1), random_matrix(folder, 2000, 1)],
    };
    for (input, (cols, rows)) in inputs.iter().flat_map(|i| [(i, (80, 24)), (i, (200, 60))]) {
        println!("{}, {cols}x{rows}", input.file_name().unwrap().display());
        let mut screen = Screen::open(input, PtySize { rows, cols, ..PtySize::default() });
        screen.wait_for_solver();
        screen.report_key("Right, from the start", None, RIGHT);
        screen.report_key("End, from the start", Some(HOME), END);
        screen.report_key("Left, from the end", None, LEFT);
        screen.report_key("Home, from the end", Some(END), HOME);
        screen.report_key("Down", None, DOWN);
        screen.report_idle();
        screen.child.kill().unwrap();
        screen.child.wait().unwrap();
    }
}

struct Screen {
    child: Box<dyn Child + Send + Sync>,
    keyboard: Box<dyn Write + Send>,
    /// When each piece of output came.
    arrivals: Receiver<Instant>,
    _terminal: Box<dyn MasterPty + Send>,
}

impl Screen {
    fn open(input: &Path, size: PtySize) -> Self {
        let pair = native_pty_system().openpty(size).unwrap();
        let mut command = CommandBuilder::new(BINARY);
        command.arg(input);
        command.env("TERM", "xterm-256color");
        let child = pair.slave.spawn_command(command).unwrap();
        let (sender, arrivals) = mpsc::channel();
        let mut output = pair.master.try_clone_reader().unwrap();
        std::thread::spawn(move || {
            let mut bytes = vec![0; 1 << 16];
            while matches!(output.read(&mut bytes), Ok(1..)) && sender.send(Instant::now()).is_ok()
            {
            }
        });
        Self {
            child,
            keyboard: pair.master.take_writer().unwrap(),
            arrivals,
            _terminal: pair.master,
        }
    }

    /// Progress shows while the graph loads and is solved, so a long silence means both are done.
    fn wait_for_solver(&mut self) {
        self.arrivals.recv().unwrap();
        while self.arrivals.recv_timeout(IDLE_SPELL).is_ok() {}
        assert!(self.child.try_wait().unwrap().is_none(), "the program ended");
    }

    /// Milliseconds until the frame was finished; infinite if none came.
    fn press(&mut self, key: &str) -> f64 {
        let pressed = Instant::now();
        self.keyboard.write_all(key.as_bytes()).unwrap();
        let first = self.arrivals.recv_timeout(LONGEST_WAIT).ok();
        let last =
            std::iter::successors(first, |_| self.arrivals.recv_timeout(SILENCE).ok()).last();
        last.map_or(f64::INFINITY, |last| 1000.0 * (last - pressed).as_secs_f64())
    }

    /// `before` is pressed, untimed, ahead of each press of `key`.
    fn report_key(&mut self, what: &str, before: Option<&str>, key: &str) {
        let mut times: Vec<f64> = (0..PRESSES)
            .map(|_| {
                before.map(|before| self.press(before));
                self.press(key)
            })
            .collect();
        times.sort_by(f64::total_cmp);
        let (median, most) = (times[PRESSES / 2], times[PRESSES - 1]);
        let figure = format!("median {median:.2} ms, most {most:.2} ms");
        let target = format!("under {TARGET_MILLISECONDS} ms");
        report(&format!("  {what}"), &figure, &target, most < TARGET_MILLISECONDS);
    }

    fn report_idle(&self) {
        let before = self.cpu_milliseconds();
        std::thread::sleep(IDLE_SPELL);
        match before.zip(self.cpu_milliseconds()) {
            Some((before, after)) => {
                let figure = format!("{:.2} ms of CPU in {IDLE_SPELL:?}", after - before);
                // A thousandth of one core.
                report("  Idle", &figure, "no CPU", after - before < IDLE_SPELL.as_secs_f64());
            }
            None => println!("  Idle: skipped, as this needs Linux's /proc"),
        }
    }

    /// The running time of all the process's threads.
    fn cpu_milliseconds(&self) -> Option<f64> {
        let threads = std::fs::read_dir(format!("/proc/{}/task", self.child.process_id()?)).ok()?;
        let time_of = |thread: std::fs::DirEntry| {
            let figures = std::fs::read_to_string(thread.path().join("schedstat")).ok()?;
            figures.split(' ').next()?.parse::<f64>().ok().map(|nanoseconds| nanoseconds / 1e6)
        };
        threads.map(|thread| time_of(thread.ok()?)).sum()
    }
}

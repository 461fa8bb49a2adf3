//! What the subcommands share: loading with notices, solving under Ctrl-C, and delivering.

use std::io::{self, ErrorKind, IsTerminal, Write};
use std::num::NonZeroU16;
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Instant;

use signal_hook::consts::SIGINT;
use signal_hook::flag;

use super::args::Common;
use super::exit::CliError;
use super::{missing, output, progress};
use crate::conditions::{Conditions, Overrides};
use crate::export::{self, Report, SaveError};
use crate::graph::{Graph, Limits, printable};
use crate::read::{self, LoadProgress, Loaded};
use crate::solve::Control;
use crate::trace::wording::to_ascii;

pub struct Job<'a> {
    args: &'a Common,
    /// The files that no output may replace.
    pub inputs: Vec<PathBuf>,
    conditions: Conditions,
    interrupt: Interrupt,
}

/// A graph as the command line asks for it.
pub struct GivenGraph {
    /// Under the file's constraints and the flags'.
    pub graph: Arc<Graph>,

    pub overrides: Overrides,
    /// The file as it was read.
    pub loaded: Loaded,
}

impl GivenGraph {
    /// The limits to solve with, given those of `-d`.
    pub fn limits_with(&self, flag: Option<Limits>) -> Limits {
        self.overrides.applied_to(self.loaded.limits_with(flag), &self.graph)
    }
}

impl<'a> Job<'a> {
    /// Fails at once if the output could not be written, rather than after the work.
    pub fn begin(
        args: &'a Common,
        inputs: impl IntoIterator<Item = &'a Path>,
    ) -> Result<Self, CliError> {
        set_threads(args.threads);
        let conditions = args.constraints.conditions();
        let inputs = inputs.into_iter().chain(args.reading.limits.as_deref()).map(PathBuf::from);
        let mut inputs = Vec::from_iter(inputs.chain(conditions.files().map(PathBuf::from)));
        let mut from_stdin = inputs.iter_mut().filter(|input| is_dash(input));
        if let Some(input) = from_stdin.next() {
            *input = "/dev/stdin".into();
        }
        if from_stdin.next().is_some() {
            return Err(CliError::Usage("only one input can be stdin (-)".into()));
        }
        let job = Self { args, inputs, conditions, interrupt: Interrupt::catch() };
        if let Some(path) = job.output_file() {
            export::check_destination(path, &job.inputs)?;
        }
        Ok(job)
    }

    pub fn output_file(&self) -> Option<&'a Path> {
        self.args.output.as_deref().filter(|path| !is_dash(path))
    }

    /// One or more lines on stderr, in a single write.
    pub fn say(&self, text: &str) {
        let text = if self.args.ascii { to_ascii(text) } else { text.into() };
        _ = io::stderr().write_all(format!("{text}\n").as_bytes());
    }

    /// Says the result on stderr, unless it is the last words of text on stdout.
    pub fn echo(&self, is_text: bool, result: &str) {
        if !is_text || self.output_file().is_some() {
            self.say(result);
        }
    }

    /// Reads a graph, says what was read, and applies the constraints.
    pub fn load(&self, file: &Path) -> Result<GivenGraph, CliError> {
        let progress = LoadProgress::default();
        let open = || read::open(file, &self.args.reading.options(), &progress);
        // A progress line would wipe what someone is typing.
        let is_typed = is_dash(file) && io::stdin().is_terminal();
        let loaded = if is_typed {
            open()
        } else {
            progress::showing(|| progress::loading(&progress), open)
        };
        let loaded = loaded.map_err(|error| missing::with_suggestion(error, file))?;
        let example = if loaded.is_example { " (built-in example)" } else { "" };
        let mut text = format!("{}{example}: {}", printable(&loaded.name), loaded.description);
        loaded.notices.iter().for_each(|notice| text.extend(["\nnote: ", notice]));
        self.say(&text);
        let (constraints, overrides) = self.conditions.resolve(&loaded)?;
        let graph = match constraints.is_empty() {
            true => Arc::clone(&loaded.graph),
            false => Arc::new(loaded.graph.constrained(&constraints)),
        };
        Ok(GivenGraph { graph, overrides, loaded })
    }

    /// Runs a solver with the time that is left since `started`. Ctrl-C makes it return early.
    pub fn solving<T>(
        &self,
        graph: &Graph,
        started: Instant,
        work: impl FnOnce(&Control) -> T,
    ) -> T {
        let time_left = self.args.time_limit.saturating_sub(started.elapsed());
        let control = Control::with_switch(time_left, Arc::clone(&self.interrupt.pressed))
            .with_seed(self.args.seed);
        self.interrupt.ends_process.store(self.is_interrupted(), Ordering::SeqCst);
        progress::showing(|| progress::solving(graph, control.progress()), || work(&control))
    }

    pub fn is_interrupted(&self) -> bool {
        self.interrupt.pressed.load(Ordering::SeqCst)
    }

    pub fn deliver_tree(
        &self,
        format: export::TreeFormat,
        report: &Report,
    ) -> Result<(), CliError> {
        if let Some(caveat) = format.caveat(report.graph) {
            self.say(&format!("note: {caveat}"));
        }
        self.deliver(format == export::TreeFormat::Text, |out| export::write(format, report, out))
    }

    /// Sends a result to the output file or to stdout. `--ascii` changes only text, never data.
    pub fn deliver(
        &self,
        is_text: bool,
        fill: impl FnOnce(&mut dyn Write) -> io::Result<()>,
    ) -> Result<(), CliError> {
        let fill = |out: &mut dyn Write| match is_text && self.args.ascii {
            true => fill(&mut output::Ascii(out)),
            false => fill(out),
        };
        let Some(path) = self.output_file() else {
            // Someone who presses Ctrl-C while pages scroll by wants them to stop.
            self.interrupt.ends_process.store(true, Ordering::SeqCst);
            return output::print(fill);
        };
        match export::save_with(path, &self.inputs, fill) {
            Err(SaveError::Io { cause, .. }) if cause.kind() == ErrorKind::BrokenPipe => Ok(()),
            saved => Ok(saved?),
        }
    }
}

fn is_dash(path: &Path) -> bool {
    path.as_os_str() == "-"
}

/// Ctrl-C ends the process until solving begins. From then on the first only asks it to stop.
struct Interrupt {
    pressed: Arc<AtomicBool>,
    ends_process: Arc<AtomicBool>,
}

impl Interrupt {
    fn catch() -> Self {
        let (pressed, ends_process) = (Arc::default(), Arc::new(AtomicBool::new(true)));
        // These act in order. If they cannot be set up, Ctrl-C just ends the process.
        _ = flag::register_conditional_default(SIGINT, Arc::clone(&ends_process))
            .and_then(|_| flag::register(SIGINT, Arc::clone(&ends_process)))
            .and_then(|_| flag::register(SIGINT, Arc::clone(&pressed)));
        Self { pressed, ends_process }
    }
}

/// Sizes rayon's pool without building it, so that a small graph still starts no thread.
pub fn set_threads(count: Option<NonZeroU16>) {
    if let Some(count) = count {
        // SAFETY: every command calls this first, while the process has only one thread.
        unsafe { std::env::set_var("RAYON_NUM_THREADS", count.to_string()) };
    }
}

//! Taking the terminal, and giving it back however the program ends.

use std::io::{self, BufWriter, IsTerminal, Stdout};
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::Sender;
use std::sync::{Arc, LazyLock};
use std::time::Duration;
use std::{panic, process, thread};

use crossterm::event::{self, DisableMouseCapture, Event};
use crossterm::terminal::{self, Clear, ClearType, EnterAlternateScreen, LeaveAlternateScreen};
use crossterm::{cursor, execute};
use ratatui::Frame;
use ratatui::backend::CrosstermBackend;

/// Large enough for a whole frame to reach the terminal in one write.
const FRAME_BYTES: usize = 1 << 17;
const PANIC_EXIT_CODE: i32 = 101;

/// Whether the terminal is as the shell left it.
static IS_FREE: LazyLock<Arc<AtomicBool>> = LazyLock::new(|| Arc::new(true.into()));

pub enum Arrival {
    Event(Event),
    /// The terminal can no longer be read.
    Closed,
    #[cfg(unix)]
    Signal(i32),
}

/// The terminal in raw mode on its alternate screen, until this is dropped.
pub struct Terminal {
    // ratatui's own drop prints to stderr, and so panics, once the terminal has closed.
    screen: std::mem::ManuallyDrop<ratatui::Terminal<CrosstermBackend<BufWriter<Stdout>>>>,
}

impl Terminal {
    /// Keys, the mouse, resizes and signals go to `inputs` from now on.
    pub fn open(inputs: Sender<Arrival>) -> io::Result<Self> {
        let backend = CrosstermBackend::new(BufWriter::with_capacity(FRAME_BYTES, io::stdout()));
        let terminal =
            Self { screen: std::mem::ManuallyDrop::new(ratatui::Terminal::new(backend)?) };
        let report = panic::take_hook();
        panic::set_hook(Box::new(move |info| {
            give_back();
            report(info);
            // A panic on a worker must not leave the screen running on a restored terminal.
            process::exit(PANIC_EXIT_CODE);
        }));
        #[cfg(unix)]
        signals::forward(inputs.clone())?;
        take()?;
        // This starts the listening for resizes, which must not begin after the first frame.
        event::poll(Duration::ZERO)?;
        thread::spawn(move || {
            while let Ok(event) = event::read() {
                if inputs.send(Arrival::Event(event)).is_err() {
                    return;
                }
            }
            inputs.send(Arrival::Closed).ok();
        });
        Ok(terminal)
    }

    pub fn draw(&mut self, draw: impl FnOnce(&mut Frame)) -> io::Result<()> {
        // Between Ctrl-Z and the signal that follows it, the screen is the shell's.
        if IS_FREE.load(Ordering::SeqCst) { Ok(()) } else { self.screen.draw(draw).map(drop) }
    }

    /// Makes the next frame paint every cell.
    pub fn forget_screen(&mut self) -> io::Result<()> {
        self.screen.swap_buffers();
        execute!(io::stdout(), Clear(ClearType::All))
    }

    /// A terminal that closes without a hang-up signal shows it only this way.
    pub fn is_open(&self) -> bool {
        io::stdout().is_terminal()
    }
}

impl Drop for Terminal {
    fn drop(&mut self) {
        give_back();
    }
}

fn take() -> io::Result<()> {
    terminal::enable_raw_mode()?;
    IS_FREE.store(false, Ordering::SeqCst);
    execute!(io::stdout(), EnterAlternateScreen, Clear(ClearType::All), ReportClicks)
}

/// Errors are ignored: they mean that the terminal has gone.
fn give_back() {
    if !IS_FREE.swap(true, Ordering::SeqCst) {
        execute!(io::stdout(), DisableMouseCapture, LeaveAlternateScreen, cursor::Show).ok();
        terminal::disable_raw_mode().ok();
    }
}

#[cfg(not(unix))]
use event::EnableMouseCapture as ReportClicks;

/// Unlike crossterm's mouse capture, this leaves out movement, which would wake an idle screen.
#[cfg(unix)]
struct ReportClicks;

#[cfg(unix)]
impl crossterm::Command for ReportClicks {
    fn write_ansi(&self, out: &mut impl std::fmt::Write) -> std::fmt::Result {
        out.write_str("\x1b[?1000h\x1b[?1006h")
    }
}

#[cfg(unix)]
mod signals {
    use rustix::process::{Signal, kill_current_process_group};
    use signal_hook::consts::{SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGTSTP};
    use signal_hook::iterator::Signals;
    use signal_hook::low_level::emulate_default_handler;

    use super::*;

    pub fn forward(inputs: Sender<Arrival>) -> io::Result<()> {
        let fatal = [SIGHUP, SIGINT, SIGQUIT, SIGTERM];
        for signal in fatal {
            // With nothing to restore they act at once, so that a suspended job can be killed.
            signal_hook::flag::register_conditional_default(signal, Arc::clone(&IS_FREE))?;
        }
        let mut signals = Signals::new(fatal.into_iter().chain([SIGTSTP]))?;
        thread::spawn(move || signals.forever().try_for_each(|s| inputs.send(Arrival::Signal(s))));
        Ok(())
    }

    impl Terminal {
        /// Does what Ctrl-Z does outside raw mode: it signals the whole pipeline.
        pub fn suspend(&mut self) -> io::Result<()> {
            give_back();
            Ok(kill_current_process_group(Signal::TSTP)?)
        }

        /// Restores the terminal and lets the signal end or stop the program. Returns on `fg`.
        pub fn obey(&mut self, signal: i32) -> io::Result<()> {
            give_back();
            emulate_default_handler(signal)?;
            take()?;
            self.forget_screen()
        }
    }
}

#[cfg(all(test, unix))]
mod tests {
    use std::io::Read;

    use portable_pty::{CommandBuilder, PtySize, native_pty_system};

    use super::*;

    /// The test runs itself again in a pseudo-terminal, and that copy panics.
    #[test]
    fn a_panic_on_any_thread_restores_the_terminal_before_it_is_reported() {
        const IS_COPY: &str = "DCMST_TEST_PANICS";
        if std::env::var_os(IS_COPY).is_some() {
            let _terminal = Terminal::open(std::sync::mpsc::channel().0).unwrap();
            thread::spawn(|| panic!("on purpose")).join().ok();
            return;
        }
        let mut command = CommandBuilder::new(std::env::current_exe().unwrap());
        command.args(["a_panic_on_any_thread", "--nocapture"]);
        command.env(IS_COPY, "1");
        let pair = native_pty_system().openpty(PtySize::default()).unwrap();
        let mut child = pair.slave.spawn_command(command).unwrap();
        drop(pair.slave);
        let mut output = String::new();
        pair.master.try_clone_reader().unwrap().read_to_string(&mut output).unwrap();

        assert_eq!(child.wait().unwrap().exit_code(), PANIC_EXIT_CODE as u32);
        let (_, after_leaving) = output.split_once("\x1b[?1049l").unwrap();
        // The carriage return shows that raw mode was off.
        assert!(after_leaving.contains("on purpose\r\n"), "{output:?}");
    }
}

//! Keys go in, and whole text screens come out.

mod editing;
mod exporting;
mod moving;
mod proving;
mod robustness;
mod screens;
mod solving;
mod stepping;
mod trying;

use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

use crossterm::event::{
    Event, KeyCode, KeyEvent, KeyModifiers, MouseButton, MouseEvent, MouseEventKind,
};
use ratatui::Terminal;
use ratatui::backend::TestBackend;
use ratatui::buffer::Buffer;
use tempfile::TempDir;
use unicode_width::UnicodeWidthStr;

use super::Launch;
use super::app::{App, Request, Screen};
use super::state::Session;
use super::view::{self, Theme};
use crate::graph::Limits;
use crate::read::ReadOptions;
use crate::trace::Stage;

/// An app and a terminal in memory.
struct Rig {
    app: App,
    theme: Theme,
    size: (u16, u16),
    folder: TempDir,
}

/// The paper's method, whose steps are fixed.
fn launch(file: impl Into<PathBuf>, limit: u32) -> Launch {
    Launch {
        file: Some(file.into()),
        read: ReadOptions::default(),
        degree: Some(Limits::Uniform(limit)),
        method: Stage::Paper,
        time_limit: Duration::from_secs(3600),
        conditions: Default::default(),
        seed: 0,
        ascii: false,
        output: None,
    }
}

/// Seeded points as CSV.
fn points(count: usize) -> String {
    let mut rng = fastrand::Rng::with_seed(7);
    let rows = (0..count).map(|_| format!("{},{}\n", rng.u32(..100_000), rng.u32(..100_000)));
    rows.fold("x,y\n".into(), |text, row| text + &row)
}

impl Rig {
    fn example(name: &str, limit: u32) -> Self {
        Self::start(launch(name, limit), TempDir::new().unwrap()).settled()
    }

    fn proved(name: &str, limit: u32) -> Self {
        Self::start(Launch { method: Stage::Prove, ..launch(name, limit) }, TempDir::new().unwrap())
            .settled()
    }

    fn picker() -> Self {
        Self::start(Launch { file: None, ..launch("", 3) }, TempDir::new().unwrap())
    }

    fn file(text: &str, limit: u32) -> Self {
        Self::solving(text, limit, Stage::Paper).settled()
    }

    /// Returns once the file is read, with the solver perhaps still running.
    fn solving(text: &str, limit: u32, method: Stage) -> Self {
        let folder = TempDir::new().unwrap();
        let file = folder.path().join("graph.txt");
        std::fs::write(&file, text).unwrap();
        Self::start(Launch { method, ..launch(file, limit) }, folder)
    }

    fn start(launch: Launch, folder: TempDir) -> Self {
        let theme = Theme { ascii: false, colour: true };
        let mut rig = Self { app: App::new(launch), theme, size: (80, 24), folder };
        rig.wait_until(|app| !matches!(app.screen, Screen::Loading(..)));
        if let Screen::Failed(error) = &rig.app.screen {
            panic!("{error}");
        }
        rig
    }

    fn wait_until(&mut self, is_ready: impl Fn(&App) -> bool) {
        let began = Instant::now();
        while !is_ready(&self.app) {
            assert!(began.elapsed() < Duration::from_secs(300), "stuck at\n{}", self.screen());
            std::thread::sleep(Duration::from_millis(1));
            self.app.poll(Instant::now());
        }
    }

    fn settle(&mut self) -> &mut Self {
        self.wait_until(|app| app.patience(Instant::now()).is_none());
        self
    }

    fn settled(mut self) -> Self {
        self.settle();
        self
    }

    fn session(&self) -> &Session {
        let Screen::Session(session) = &self.app.screen else { panic!("no graph is open") };
        session
    }

    fn send(&mut self, event: Event) -> Option<Request> {
        self.cells();
        self.app.handle(&event)
    }

    /// Presses each of the keys, which are separated by spaces. `Right*3` repeats one.
    fn press(&mut self, keys: &str) -> &mut Self {
        for word in keys.split(' ') {
            let (name, times) = word.split_once('*').unwrap_or((word, "1"));
            for _ in 0..times.parse().unwrap() {
                self.send(Event::Key(key(name)));
            }
        }
        self
    }

    /// Replaces the text of a prompt, and presses Enter.
    fn answer(&mut self, text: &str) -> &mut Self {
        self.press("^u");
        for c in text.chars() {
            self.app.handle(&Event::Key(KeyCode::Char(c).into()));
        }
        self.press("Enter");
        self.wait_until(
            |app| !matches!(&app.screen, Screen::Session(session) if session.is_writing()),
        );
        self
    }

    fn select(&mut self, what: &str) -> &mut Self {
        self.press("/").answer(what)
    }

    fn mouse(&mut self, kind: MouseEventKind, (column, row): (u16, u16)) -> &mut Self {
        self.send(Event::Mouse(MouseEvent { kind, column, row, modifiers: KeyModifiers::NONE }));
        self
    }

    /// Clicks the first place on the screen that shows `text`.
    fn click(&mut self, text: &str) -> &mut Self {
        let screen = self.screen();
        let place = |(row, line): (usize, &str)| Some((line[..line.find(text)?].width(), row));
        let (column, row) = screen.lines().enumerate().find_map(place).expect(&screen);
        self.mouse(MouseEventKind::Down(MouseButton::Left), (column as u16, row as u16))
    }

    fn cells(&mut self) -> Buffer {
        let mut terminal = Terminal::new(TestBackend::new(self.size.0, self.size.1)).unwrap();
        let (app, theme) = (&mut self.app, self.theme);
        terminal.draw(|frame| app.note_shown(view::draw(app, theme, frame))).unwrap().buffer.clone()
    }

    fn screen(&mut self) -> String {
        let cells = self.cells();
        let mut text = String::new();
        for y in 0..cells.area.height {
            let mut line = String::new();
            for x in 0..cells.area.width {
                // The cell behind the right half of a wide character is not shown.
                if line.width() <= x.into() {
                    line.push_str(cells[(x, y)].symbol());
                }
            }
            text.extend([line.trim_end(), "\n"]);
        }
        text
    }

    /// The story as one line, whatever the wrapping.
    fn story(&self) -> String {
        self.session().narration().paragraphs.join(" ")
    }

    #[track_caller]
    fn shows(&mut self, text: &str) -> &mut Self {
        let screen = self.screen();
        assert!(screen.contains(text), "no {text:?} in\n{screen}");
        self
    }

    #[track_caller]
    fn tells(&mut self, text: &str) -> &mut Self {
        assert!(self.story().contains(text), "no {text:?} in {:?}", self.story());
        self
    }

    fn path(&self, name: &str) -> String {
        self.folder.path().join(name).display().to_string()
    }
}

fn key(name: &str) -> KeyEvent {
    use KeyCode::*;
    let named = [Left, Right, Up, Down, Home, End, PageUp, PageDown, Tab, Enter, Esc, Backspace];
    match (named.into_iter().find(|code| format!("{code:?}") == name), name.as_bytes()) {
        (Some(code), _) => code.into(),
        (_, b"Space") => Char(' ').into(),
        (_, &[b'^', letter]) => KeyEvent::new(Char(letter.into()), KeyModifiers::CONTROL),
        (_, &[letter]) => Char(letter.into()).into(),
        _ => panic!("no key is called {name}"),
    }
}

fn read_json(path: impl AsRef<Path>) -> serde_json::Value {
    serde_json::from_slice(&std::fs::read(path).unwrap()).unwrap()
}

//! Which screen is up (the picker, loading, or a graph), and the input that each one gets.

use std::io::{self, IsTerminal};
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

use crossterm::event::{Event, KeyEvent, KeyEventKind};

use super::keys::{self, Action, Mode};
use super::launch::Launch;
use super::state::{GraphSource, Leave, LoadError, Loading, Picker, Session, Shown};
use crate::trace::Summary;

/// A file that is read within this time never shows the loading screen, even if it is bad.
const QUICK_LOAD: Duration = Duration::from_millis(400);
/// How often the screen looks at work on other threads.
const BUSY_TICK: Duration = Duration::from_millis(60);

pub struct App {
    launch: Launch,
    pub screen: Screen,
    /// The graph to go back to, until another has opened.
    parked: Option<Box<Session>>,
}

pub enum Screen {
    Picker(Picker),
    /// With the picker to go back to, if the file came from there.
    Loading(Loading, Option<Picker>),
    Session(Box<Session>),
    Failed(LoadError),
}

/// What only the event loop can do.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Request {
    Quit,
    Repaint,
    #[cfg(unix)]
    Suspend,
}

impl App {
    pub fn new(launch: Launch) -> Self {
        let Some(file) = launch.file.clone() else {
            return Self {
                launch,
                screen: Screen::Picker(Picker::new(PathBuf::new())),
                parked: None,
            };
        };
        // A graph that is being typed in needs the terminal until it ends.
        let is_typed = file == Path::new("-") && io::stdin().is_terminal();
        let screen = Screen::Loading(Loading::start(GraphSource::File(file), launch.clone()), None);
        let mut app = Self { launch, screen, parked: None };
        app.await_load(if is_typed { Duration::MAX } else { QUICK_LOAD });
        app
    }

    pub fn has_ended(&self) -> bool {
        matches!(self.screen, Screen::Failed(_))
    }

    pub fn finish(self) -> Result<Option<Summary>, LoadError> {
        match self.screen {
            Screen::Failed(error) => Err(error),
            Screen::Session(session) => Ok(session.solver.timeline.summary().cloned()),
            Screen::Picker(_) | Screen::Loading(..) => Ok(None),
        }
    }

    fn await_load(&mut self, longest: Duration) {
        let Screen::Loading(loading, picker) = &mut self.screen else { return };
        let Some(result) = loading.result(longest) else { return };
        self.screen = match (result, picker.take()) {
            (Ok(opened), _) => {
                self.parked = None;
                Screen::Session(Box::new(Session::new(opened)))
            }
            (Err(error), Some(picker)) => Screen::Picker(picker.with_error(error.to_string())),
            (Err(error), None) => match self.parked.take() {
                Some(mut session) => {
                    session.note(format!("Not reloaded: {error}"));
                    Screen::Session(session)
                }
                None => Screen::Failed(error),
            },
        };
    }

    /// Takes in whatever other threads and the clock have brought.
    pub fn poll(&mut self, now: Instant) {
        self.await_load(Duration::ZERO);
        if let Screen::Session(session) = &mut self.screen {
            session.poll(now);
        }
    }

    /// How long until the screen may change without input; `None` if it never will.
    pub fn patience(&self, now: Instant) -> Option<Duration> {
        match &self.screen {
            Screen::Loading(..) => Some(BUSY_TICK),
            Screen::Session(session) => {
                let tick = session.is_busy().then_some(BUSY_TICK);
                tick.into_iter().chain(session.playback.wait(now)).min()
            }
            Screen::Picker(_) | Screen::Failed(_) => None,
        }
    }

    pub fn note_shown(&mut self, shown: Shown) {
        match &mut self.screen {
            Screen::Session(session) => session.shown = shown,
            Screen::Picker(picker) => picker.shown = shown,
            Screen::Loading(..) | Screen::Failed(_) => {}
        }
    }

    pub fn handle(&mut self, event: &Event) -> Option<Request> {
        match (event, &mut self.screen) {
            (Event::Key(key), _) if key.kind != KeyEventKind::Release => return self.press(*key),
            // A terminal may reflow its contents, even if it ends at the size it had.
            (Event::Resize(..), _) => return Some(Request::Repaint),
            (Event::Mouse(mouse), Screen::Session(session)) => session.point(*mouse),
            (Event::Mouse(mouse), Screen::Picker(picker)) => {
                let source = picker.point(*mouse);
                self.open(source?);
            }
            _ => {}
        }
        None
    }

    fn press(&mut self, key: KeyEvent) -> Option<Request> {
        let action = match (keys::control_letter(key), &mut self.screen) {
            (Some('c'), _) => Some(Action::Quit),
            (Some('l'), _) => return Some(Request::Repaint),
            #[cfg(unix)]
            (Some('z'), _) => return Some(Request::Suspend),
            (_, Screen::Session(session)) => session.interpret(key),
            (_, Screen::Picker(picker)) => picker.interpret(key),
            (_, Screen::Loading(..) | Screen::Failed(_)) => keys::action(Mode::Reading, key),
        };
        match (action, &mut self.screen) {
            (_, Screen::Session(session)) => {
                action.into_iter().for_each(|action| session.apply(action));
                let leave = session.leaving.take()?;
                return self.leave(leave);
            }
            (Some(Action::Quit), _) => return Some(Request::Quit),
            (Some(Action::Close), Screen::Picker(_)) => {
                self.screen = Screen::Session(self.parked.take()?)
            }
            (Some(action), Screen::Picker(picker)) => {
                let source = picker.apply(action);
                self.open(source?);
            }
            _ => {}
        }
        None
    }

    /// The session has seen to it that no work is lost by this.
    fn leave(&mut self, leave: Leave) -> Option<Request> {
        let Screen::Session(session) = &self.screen else { return None };
        self.launch = session.launch.for_another_graph();
        let load =
            |source, launch: &Launch| Screen::Loading(Loading::start(source, launch.clone()), None);
        let next = match leave {
            Leave::Quit => return Some(Request::Quit),
            Leave::New => load(GraphSource::Blank, &self.launch),
            Leave::Reload => load(GraphSource::File(session.launch.file.clone()?), &session.launch),
            Leave::Open => {
                let folder = session.loaded.path.as_deref().and_then(Path::parent);
                Screen::Picker(Picker::new(folder.map(Path::to_owned).unwrap_or_default()))
            }
        };
        if let Screen::Session(session) = std::mem::replace(&mut self.screen, next) {
            self.parked = Some(session);
        }
        self.await_load(BUSY_TICK);
        None
    }

    fn open(&mut self, source: GraphSource) {
        if let Screen::Picker(picker) = &mut self.screen {
            let picker = std::mem::take(picker);
            self.screen =
                Screen::Loading(Loading::start(source, self.launch.clone()), Some(picker));
            self.await_load(BUSY_TICK);
        }
    }
}

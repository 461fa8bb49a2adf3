//! One open graph: the run on it, the step being shown, and what each action does.

use std::time::{Duration, Instant};

use super::dialog::Writing;
use super::history::History;
use super::loading::Opened;
use super::map::Map;
use super::playback::Playback;
use super::scenario::Scenario;
use super::shown::Cursor;
use super::trial::Trial;
use super::{
    BRIEF_WAIT, Feed, Leave, Pane, Popup, Price, Question, Scene, Shown, Solver, Subject, travel,
};
use crate::graph::Graph;
use crate::read::Loaded;
use crate::solve::{Control, compare};
use crate::trace::Board;
use crate::trace::wording::{self, Narration};
use crate::tui::keys::{Action, Mode, Way};
use crate::tui::launch::Launch;

/// Up to this many vertices the map is laid out unasked, for a large window to show.
const MOST_MAPPED_UNASKED: usize = 5000;
/// The goal that follows the solver to its last step.
const THE_END: usize = usize::MAX;

pub struct Session {
    pub loaded: Loaded,
    pub launch: Launch,
    pub scenario: Scenario,
    pub history: History,
    pub solver: Solver,
    /// The position asked for, which the solver may not have reached yet.
    goal: usize,
    pub position: usize,
    pub scene: Scene,
    pub playback: Playback,
    pub focus: Pane,
    /// The focus when the map was turned on. Until it moves, zooming means the map.
    focus_at_map: Option<Pane>,
    pub is_zoomed: bool,
    pub is_presenting: bool,
    pub cursor: Option<Cursor>,
    pub story_scroll: usize,
    pub map: Map,
    pub trial: Option<Trial>,
    pub comparing: Option<Feed<compare::Row>>,
    pub pricing: Option<Feed<Price>>,
    pub(super) writing: Option<Writing>,
    /// Set once the user may go, for the app to act on.
    pub leaving: Option<Leave>,
    pub popup: Option<Popup>,
    /// Shown until the next action.
    pub message: Option<Message>,
    pub shown: Shown,
}

pub enum Message {
    Done(String),
    Note(String),
}

impl Session {
    pub fn new(Opened { loaded, scenario, launch }: Opened) -> Self {
        let solver = start_solver(&scenario, &launch);
        let mut session = Self {
            scene: Scene::new(&solver.order, Vec::new(), Vec::new()),
            loaded,
            launch,
            scenario,
            history: History::default(),
            solver,
            goal: 0,
            position: 0,
            playback: Playback::default(),
            focus: Pane::Table,
            focus_at_map: None,
            is_zoomed: false,
            is_presenting: false,
            cursor: None,
            story_scroll: 0,
            map: Map::default(),
            trial: None,
            comparing: None,
            pricing: None,
            writing: None,
            leaving: None,
            popup: None,
            message: None,
            shown: Shown::default(),
        };
        session.prepare_map();
        if session.scenario.is_blank {
            session.ask(Question::Add);
        }
        session
    }

    pub fn graph(&self) -> &Graph {
        &self.scenario.graph
    }

    /// What the panes show. The user's own changes are made to M, even from within a proof.
    pub fn board(&self) -> Board<'_> {
        let board = Board::at(self.graph(), &self.solver.timeline, self.position);
        if self.trial.is_some() { board.without_replay(self.graph()) } else { board }
    }

    pub(super) fn scene_at(&self, position: usize) -> Scene {
        let Solver { timeline, order, .. } = &self.solver;
        Scene::at(Board::at(self.graph(), timeline, position), order, timeline, position)
    }

    /// Whether the map has the tree's place.
    pub fn shows_map(&self) -> bool {
        self.map.is_on || self.is_presenting
    }

    pub fn mode(&self) -> Mode {
        match (&self.popup, &self.trial) {
            (Some(_), _) => Mode::Reading,
            (None, Some(_)) => Mode::Trying,
            (None, None) => Mode::Stepping,
        }
    }

    pub fn narration(&self) -> Narration {
        let Solver { limits, timeline, .. } = &self.solver;
        match &self.trial {
            Some(trial) => trial.narration(self),
            None => wording::narrate(self.graph(), limits, timeline, self.position),
        }
    }

    /// Whether another thread is working on something that the screen shows.
    pub fn is_busy(&self) -> bool {
        let is_comparing = self.comparing.as_ref().is_some_and(|table| table.is_running);
        let is_pricing = self.pricing.as_ref().is_some_and(|table| table.is_running);
        self.solver.is_running()
            || self.map.is_busy()
            || is_comparing
            || is_pricing
            || self.is_writing()
    }

    pub fn poll(&mut self, now: Instant) {
        self.solver.take_in(Duration::ZERO);
        self.map.take_in(Duration::ZERO);
        self.comparing.iter_mut().for_each(Feed::take_in);
        self.pricing.iter_mut().for_each(Feed::take_in);
        self.finish_writing(Duration::ZERO);
        if self.playback.tick(now) {
            self.go_to(self.position + 1);
        }
        if self.trial.is_none() {
            self.catch_up();
        }
        if !self.solver.is_running() {
            if self.position == self.solver.timeline.last() {
                self.playback.pause();
            }
            self.save_if_awaited();
            self.report_edit();
        }
    }

    pub fn apply(&mut self, action: Action) {
        self.message = None;
        if action == Action::Quit {
            return self.ask_to_leave(Leave::Quit);
        }
        if let Some(popup) = self.popup.take() {
            return self.apply_to_popup(popup, action);
        }
        let (timeline, position) = (&self.solver.timeline, self.position);
        match action {
            // A key that outruns the solver still counts.
            Action::Step(Way::Forward) => self.jump_to(self.goal.saturating_add(1)),
            Action::Step(Way::Back) => self.jump_to(position.saturating_sub(1)),
            Action::Swap(way) => self.jump_to(travel::whole_swap(timeline, position, way)),
            Action::Skip(way) => self.jump_to(travel::notable(&self.solver, position, way)),
            Action::Extreme(Way::Back) => self.jump_to(0),
            Action::Extreme(Way::Forward) => self.jump_to(THE_END),
            Action::Play => self.toggle_play(),
            Action::Speed(way) => {
                self.playback.change_speed(way);
                self.note(format!("Speed: {} steps a second", self.playback.steps_per_second()));
            }
            Action::Focus(way) => {
                let by = if way == Way::Forward { 1 } else { Pane::ALL.len() - 1 };
                self.focus = Pane::ALL[(self.focus as usize + by) % Pane::ALL.len()];
            }
            Action::Zoom => {
                if self.focus_at_map.take() == Some(self.focus) && !self.is_zoomed {
                    self.focus = Pane::Tree;
                }
                self.is_zoomed = !self.is_zoomed;
            }
            Action::Move(motion) => self.move_in(self.focus, motion),
            Action::Choose if self.trial.is_some() => self.toggle_marked_edge(),
            Action::Choose => self.go_to_decision(),
            Action::Degree(way) => self.change_degree(way),
            Action::StopSearch if self.solver.is_running() => self.solver.control.interrupt(),
            Action::StopSearch => self.note("The search has already ended."),
            Action::GoTo => self.ask(Question::GoTo),
            Action::Find => self.ask(Question::Find),
            Action::ExportFinal => self.offer_export(Subject::Final),
            Action::ExportShown => self.offer_export(Subject::Shown),
            Action::Map => {
                self.map.is_on = !self.map.is_on;
                self.prepare_map();
                self.focus_at_map = self.map.is_on.then_some(self.focus);
            }
            Action::Magnify(_) | Action::FitMap if !self.map.is_on && self.shown.map.is_none() => {
                self.note("That key is for the map: press m first.");
            }
            Action::Magnify(way) => {
                self.map.magnify(way);
                self.focus = Pane::Tree;
            }
            Action::FitMap => self.map.fit(),
            Action::Try => self.begin_trial(),
            Action::Undo if self.trial.is_some() => self.undo(),
            Action::Undo => self.retrace(Way::Back),
            Action::Redo => self.retrace(Way::Forward),
            Action::Edit(key) => self.begin_edit(key),
            Action::Prices => self.open_prices(),
            Action::Save => self.offer_export(Subject::Scenario),
            Action::Open => self.ask_to_leave(Leave::Open),
            Action::New => self.ask_to_leave(Leave::New),
            Action::Reload
                if self.launch.file.as_ref().is_none_or(|file| file.as_os_str() == "-") =>
            {
                self.note("This graph has no file to reload. S saves it as one.");
            }
            Action::Reload => self.ask_to_leave(Leave::Reload),
            Action::Present => {
                self.is_presenting = !self.is_presenting;
                self.prepare_map();
            }
            Action::Hint => self.give_hint(),
            Action::Compare => self.open_comparison(),
            Action::Source => self.open(Popup::Source { scroll: 0 }),
            Action::Help => self.open(Popup::Help { scroll: 0 }),
            Action::Close if self.trial.is_some() => self.end_trial(),
            Action::Close if self.cursor.is_some() => self.cursor = None,
            Action::Close => (self.is_zoomed, self.is_presenting) = (false, false),
            Action::Parent | Action::Filter | Action::Quit => {}
        }
    }

    pub(super) fn prepare_map(&mut self) {
        if self.map.is_on
            || self.is_presenting
            || self.graph().vertex_count() <= MOST_MAPPED_UNASKED
        {
            self.map.prepare(&self.scenario.graph);
        }
    }

    pub fn note(&mut self, text: impl Into<String>) {
        self.message = Some(Message::Note(text.into()));
    }

    /// Stays on the step in sight, even if the solver goes on.
    pub(super) fn hold(&mut self) {
        self.playback.pause();
        self.goal = self.position;
    }

    pub(super) fn jump_to(&mut self, goal: usize) {
        self.playback.pause();
        self.go_to(goal);
    }

    fn go_to(&mut self, goal: usize) {
        self.goal = goal;
        (self.cursor, self.story_scroll) = (None, 0);
        self.catch_up();
    }

    fn catch_up(&mut self) {
        let position = self.goal.min(self.solver.timeline.last());
        if position != self.position {
            (self.position, self.story_scroll) = (position, 0);
            self.scene = self.scene_at(position);
        }
    }

    fn toggle_play(&mut self) {
        if self.playback.is_playing() {
            return self.hold();
        }
        let is_over = !self.solver.is_running() && self.position == self.solver.timeline.last();
        self.go_to(if is_over { 0 } else { self.position + 1 });
        self.playback.play(Instant::now());
    }

    fn go_to_decision(&mut self) {
        let (Some(cursor), Some(edge)) = (self.cursor, self.selected_edge()) else {
            return self.note("Select an edge first, with ↑ ↓ or a click.");
        };
        let timeline = &self.solver.timeline;
        let decision = match self.board().replay {
            Some((case, _)) => travel::decision_in_case(timeline, case, edge),
            None => travel::decision(timeline, edge, self.position),
        };
        let Some(position) = decision else {
            let edge = wording::edge_text(self.graph(), edge);
            return self.note(format!("No step decides {edge}."));
        };
        self.jump_to(position);
        self.cursor = Some(cursor);
    }

    fn change_degree(&mut self, way: Way) {
        let mst_degree = self.solver.timeline.mst().map(|mst| mst.largest_degree);
        if !self.scenario.dial.change(way, mst_degree) {
            return self.note(match way {
                Way::Back => "A limit cannot go below 1.",
                Way::Forward => "There is no limit left to raise.",
            });
        }
        self.forget_edit();
        self.solve_again(Way::Back);
    }

    /// Starts a new run on the scenario, and goes to its start or its end.
    pub(super) fn solve_again(&mut self, way: Way) {
        self.solver = start_solver(&self.scenario, &self.launch);
        (self.position, self.scene) = (0, self.scene_at(0));
        self.jump_to(if way == Way::Back { 0 } else { THE_END });
    }
}

fn start_solver(scenario: &Scenario, launch: &Launch) -> Solver {
    let control = Control::new(launch.time_limit).with_seed(launch.seed);
    let mut solver = Solver::start(&scenario.graph, scenario.dial.limits(), launch.method, control);
    solver.take_in(BRIEF_WAIT);
    solver
}

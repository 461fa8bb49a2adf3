//! One open graph: the run on it, and the step being shown.

use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

use super::background::BRIEF_WAIT;
use super::dialog::Writing;
use super::history::History;
use super::loading::Opened;
use super::map::Map;
use super::playback::Playback;
use super::scenario::Scenario;
use super::shown::Cursor;
use super::trial::Trial;
use super::{Feed, Leave, Pane, Popup, Price, Question, Scene, Shown, Solver};
use crate::graph::{Edge, Graph, Vertex};
use crate::read::Loaded;
use crate::solve::{Control, compare};
use crate::trace::wording::{self, Narration};
use crate::trace::{Board, Change, Membership};
use crate::tui::keys::{Mode, Way};
use crate::tui::launch::Launch;

/// Up to this many vertices the map is laid out unasked, for a large window to show.
const MOST_MAPPED_UNASKED: usize = 5000;
/// The goal that follows the solver to its last step.
pub const THE_END: usize = usize::MAX;

pub struct Session {
    pub loaded: Loaded,
    pub launch: Launch,
    /// The files of limits and pairs that were read with the graph.
    pub(super) side_inputs: Vec<PathBuf>,
    pub scenario: Scenario,
    pub history: History,
    pub solver: Solver,
    /// The position asked for, which the solver may not have reached yet.
    pub(super) goal: usize,
    pub position: usize,
    pub scene: Scene,
    pub playback: Playback,
    pub focus: Pane,
    /// The focus when the map was turned on. Until it moves, zooming means the map.
    pub(super) focus_at_map: Option<Pane>,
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
        let side_inputs =
            launch.read.limits.as_deref().into_iter().chain(launch.conditions.files());
        let mut session = Self {
            side_inputs: side_inputs.map(Path::to_owned).collect(),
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

    /// Where the edge is, counting the user's own changes.
    pub fn membership(&self, edge: Edge) -> Membership {
        match self.scene.change(edge) {
            Some(Change::In) => Membership::Tree,
            Some(Change::Out) => Membership::Dropped,
            _ => self.board().membership(edge),
        }
    }

    /// The edge between two vertices, if the scenario's constraints have removed it.
    pub fn barred_edge(&self, [a, b]: [Vertex; 2]) -> Option<Edge> {
        self.graph().unconstrained_edge(a, b).filter(|_| self.graph().edge(a, b).is_none())
    }

    /// Whether M has moved on from Kruskal's pass, so that its reasons may no longer hold.
    pub fn is_after_pass(&self) -> bool {
        self.trial.is_some() || self.board().is_after_pass()
    }

    pub fn is_at_result(&self) -> bool {
        !self.solver.is_running() && self.position == self.solver.timeline.last()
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
            Some(trial) => trial.narration(self.graph(), &self.scene, &self.solver),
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
        if self.is_at_result() {
            self.playback.pause();
        }
        if !self.solver.is_running() {
            self.save_if_awaited();
            self.report_edit();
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

    pub(super) fn go_to(&mut self, goal: usize) {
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

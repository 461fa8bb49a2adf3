//! What each action does to the open graph.

use std::time::Instant;

use super::session::THE_END;
use super::{Leave, Pane, Question, Session, Subject, Topic, travel};
use crate::trace::wording::edge_text;
use crate::tui::keys::{Action, Way};

impl Session {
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
            Action::Reload if self.launch.file_on_disk().is_none() => {
                self.note("This graph has no file to reload. S saves it as one.");
            }
            Action::Reload => self.ask_to_leave(Leave::Reload),
            Action::Present => {
                self.is_presenting = !self.is_presenting;
                self.prepare_map();
            }
            Action::Hint => self.give_hint(),
            Action::Compare => self.open_comparison(),
            Action::Source => self.tell(Topic::Source),
            Action::Help => self.tell(Topic::Help),
            Action::Close if self.trial.is_some() => self.end_trial(),
            Action::Close if self.cursor.is_some() => self.cursor = None,
            Action::Close => (self.is_zoomed, self.is_presenting) = (false, false),
            Action::Parent | Action::Filter | Action::Quit => {}
        }
    }

    fn toggle_play(&mut self) {
        if self.playback.is_playing() {
            return self.hold();
        }
        self.go_to(if self.is_at_result() { 0 } else { self.position + 1 });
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
            let edge = edge_text(self.graph(), edge);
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
        // This is no edit, and ends the wait for one's effect.
        self.history.is_pending = false;
        self.solve_again(Way::Back);
    }
}

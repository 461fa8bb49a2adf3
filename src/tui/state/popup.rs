//! The popups over the panes, and the keys that each one takes.

use crossterm::event::{KeyCode, KeyEvent};

use super::saving::Export;
use super::{Comparing, Prompt, Question, Session, cursor};
use crate::tui::keys::{self, Action, Motion};

pub enum Popup {
    Help {
        scroll: usize,
    },
    Source {
        scroll: usize,
    },
    Compare {
        scroll: usize,
    },
    Prompt(Prompt),
    /// The file exists. "No" goes back to the prompt.
    Overwrite(Export, Prompt),
    /// The export is written as soon as the search ends.
    Awaiting(Export, Prompt),
}

impl Session {
    /// The action for a key, unless a popup that takes text or an answer has used it up.
    pub fn interpret(&mut self, key: KeyEvent) -> Option<Action> {
        match (self.popup.take(), key.code) {
            (Some(Popup::Prompt(_)), KeyCode::Esc) => {}
            (Some(Popup::Prompt(prompt)), KeyCode::Enter) => self.answer(prompt),
            (Some(Popup::Prompt(mut prompt)), code) => {
                match (prompt.question, code) {
                    (Question::Export(_), KeyCode::Tab) => super::saving::next_format(&mut prompt),
                    _ => prompt.edit(key),
                }
                self.popup = Some(Popup::Prompt(prompt));
            }
            (Some(Popup::Overwrite(export, prompt)), KeyCode::Char('y' | 'Y')) => {
                self.save_when_ready(export, prompt);
            }
            (Some(Popup::Overwrite(_, prompt)), KeyCode::Char('n' | 'N')) => {
                self.popup = Some(Popup::Prompt(prompt));
            }
            (Some(popup @ (Popup::Overwrite(..) | Popup::Awaiting(..))), code)
                if !matches!(code, KeyCode::Esc | KeyCode::Char('s' | 'q')) =>
            {
                self.popup = Some(popup);
            }
            (popup, _) => {
                self.popup = popup;
                return keys::action(self.mode(), key);
            }
        }
        None
    }

    pub(super) fn open(&mut self, popup: Popup) {
        self.playback.pause();
        self.popup = Some(popup);
    }

    pub(super) fn ask(&mut self, question: Question) {
        self.open(Popup::Prompt(Prompt::new(question, String::new())));
    }

    pub(super) fn open_comparison(&mut self) {
        if self.comparing.is_none() {
            let own = self.loaded.limits_with(self.launch.degree.clone());
            let (method, time) = (self.launch.method, self.launch.time_limit);
            self.comparing = Some(Comparing::start(&self.loaded.graph, own, method, time));
        }
        self.open(Popup::Compare { scroll: 0 });
    }

    pub(super) fn apply_to_popup(&mut self, mut popup: Popup, action: Action) {
        let extent = self.shown.popup;
        let scrolling = match (action, &popup) {
            (Action::Close, _) => {
                // Only a whole table is worth keeping.
                self.comparing.take_if(|table| table.is_running || table.was_stopped());
                return;
            }
            (Action::StopSearch, Popup::Compare { .. }) => {
                self.comparing.iter().for_each(Comparing::stop);
                None
            }
            (Action::StopSearch, _) => {
                self.solver.control.interrupt();
                None
            }
            (Action::Move(Motion::Row(way)), _) => Some((way, 1)),
            (Action::Move(Motion::Page(way)), _) => Some((way, extent.page)),
            (Action::Extreme(way), _) => Some((way, usize::MAX)),
            _ => None,
        };
        if let Popup::Help { scroll } | Popup::Source { scroll } | Popup::Compare { scroll } =
            &mut popup
            && let Some((way, by)) = scrolling
        {
            *scroll = way.shift(*scroll, by, extent.hidden_lines);
        }
        self.popup = Some(popup);
    }

    fn answer(&mut self, prompt: Prompt) {
        let text = prompt.text();
        let (text, last) = (text.trim(), self.solver.timeline.last());
        let error = match prompt.question {
            Question::Export(subject) => return self.export(subject, prompt),
            _ if text.is_empty() => return,
            Question::Find => match cursor::find(self.graph(), text) {
                Some(pair) => return self.reveal(pair),
                None => format!("No vertex is called \"{text}\"."),
            },
            Question::GoTo => match text.parse() {
                Ok(position) if position <= last => return self.jump_to(position),
                _ => format!("Give a step from 0 to {last}."),
            },
        };
        self.popup = Some(Popup::Prompt(prompt.with_error(error)));
    }
}

//! The keys that each popup takes.

use crossterm::event::{KeyCode, KeyEvent};

use super::find::find;
use super::scenario::Edit;
use super::{Feed, Leave, Popup, Prompt, Question, Session, Subject, Topic};
use crate::tui::keys::{self, Action, Motion};

impl Session {
    /// The action for a key, unless a popup that takes text or an answer has used it up.
    pub fn interpret(&mut self, key: KeyEvent) -> Option<Action> {
        match (self.popup.take(), key.code) {
            (Some(Popup::Prompt(_)), KeyCode::Esc) => {}
            (Some(Popup::Prompt(prompt)), KeyCode::Enter) => self.answer(prompt),
            (Some(Popup::Prompt(mut prompt)), code) => {
                match (prompt.question, code) {
                    (Question::Export(Subject::Final | Subject::Shown), KeyCode::Tab) => {
                        super::saving::next_format(&mut prompt)
                    }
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
            (Some(Popup::Unsaved(leave)), KeyCode::Char('y' | 'Y')) => self.leaving = Some(leave),
            (Some(Popup::Unsaved(_)), KeyCode::Char('s' | 'S')) => {
                self.offer_export(Subject::Scenario)
            }
            (Some(Popup::Unsaved(_)), KeyCode::Char('n' | 'N') | KeyCode::Esc) => {}
            (Some(popup @ Popup::Unsaved(_)), _) => self.popup = Some(popup),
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

    pub(super) fn tell(&mut self, topic: Topic) {
        self.open(Popup::Text { topic, scroll: 0 });
    }

    pub(super) fn ask(&mut self, question: Question) {
        self.open(Popup::Prompt(Prompt::new(question, String::new())));
    }

    /// Asks first if edits would be lost. A second Ctrl-C is taken for a yes.
    pub(super) fn ask_to_leave(&mut self, leave: Leave) {
        let was_asked = matches!(self.popup, Some(Popup::Unsaved(asked)) if asked == leave);
        if !self.finish_exports() {
            return;
        }
        match self.history.is_unsaved() && !was_asked {
            true => self.open(Popup::Unsaved(leave)),
            false => self.leaving = Some(leave),
        }
    }

    pub(super) fn apply_to_popup(&mut self, mut popup: Popup, action: Action) {
        let extent = self.shown.popup;
        let scrolling = match (action, &popup) {
            (Action::Close, _) => {
                // Only a whole table is worth keeping.
                self.comparing.take_if(|table| table.is_running || table.was_stopped());
                self.pricing = None;
                return;
            }
            (Action::StopSearch, Popup::Text { topic: Topic::Compare | Topic::Prices, .. }) => {
                self.comparing.iter().for_each(Feed::stop);
                self.pricing.iter().for_each(Feed::stop);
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
        if let Popup::Text { scroll, .. } = &mut popup
            && let Some((way, by)) = scrolling
        {
            *scroll = way.shift(*scroll, by, extent.hidden_lines);
        }
        self.popup = Some(popup);
    }

    fn answer(&mut self, prompt: Prompt) {
        let text = prompt.text();
        let (text, last) = (text.trim(), self.solver.timeline.last());
        let outcome = match prompt.question {
            Question::Export(subject) => return self.export(subject, prompt),
            _ if text.is_empty() => return,
            Question::Find => find(self.graph(), text)
                .map(|pair| self.reveal(pair))
                .ok_or_else(|| format!("No vertex is called \"{text}\".")),
            Question::GoTo => match text.parse() {
                Ok(position) if position <= last => return self.jump_to(position),
                _ => Err(format!("Give a step from 0 to {last}.")),
            },
            Question::Weight(ends) => self.edit(Edit::Weigh(ends, text)),
            Question::Limit(vertex) => self.edit(Edit::Limit(vertex, text)),
            Question::MaxWeight => self.edit(Edit::MaxWeight(text)),
            Question::Add => self.edit(Edit::Add(text)),
        };
        if let Err(error) = outcome {
            self.popup = Some(Popup::Prompt(prompt.with_error(error)));
        }
    }
}

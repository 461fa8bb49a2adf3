//! A question and the line of text being typed in answer.

use crossterm::event::{KeyCode, KeyEvent};

use crate::graph::Vertex;
use crate::tui::keys;

/// What an export holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Subject {
    Final,
    /// The edges on the screen: this step's, or the user's own.
    Shown,
    /// The graph with its edits, limits and constraints.
    Scenario,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Question {
    Export(Subject),
    Find,
    GoTo,
    Weight([Vertex; 2]),
    Limit(Vertex),
    MaxWeight,
    Add,
}

#[derive(Clone, Debug)]
pub struct Prompt {
    pub question: Question,
    /// The text on each side of the caret.
    pub before: String,
    pub after: String,
    /// Why the last answer was not taken.
    pub error: Option<String>,
}

impl Prompt {
    pub fn new(question: Question, offer: String) -> Self {
        Self { question, before: offer, after: String::new(), error: None }
    }

    pub fn text(&self) -> String {
        format!("{}{}", self.before, self.after)
    }

    pub fn with_error(self, error: String) -> Self {
        Self { error: Some(error), ..self }
    }

    pub fn edit(&mut self, key: KeyEvent) {
        self.error = None;
        let Self { before, after, .. } = self;
        match (keys::control_letter(key), key.code) {
            (Some('u'), _) => before.clear(),
            (Some('k'), _) => after.clear(),
            (Some('w'), _) => {
                let is_break = |c: char| !c.is_alphanumeric();
                let kept = before.trim_end_matches(is_break).trim_end_matches(|c| !is_break(c));
                before.truncate(kept.len());
            }
            (Some('a'), _) | (_, KeyCode::Home) => after.insert_str(0, &std::mem::take(before)),
            (Some('e'), _) | (_, KeyCode::End) => before.push_str(&std::mem::take(after)),
            (Some('h'), _) | (_, KeyCode::Backspace) => drop(before.pop()),
            (_, KeyCode::Delete) => drop(take_first(after)),
            (_, KeyCode::Left) => before.pop().into_iter().for_each(|c| after.insert(0, c)),
            (_, KeyCode::Right) => before.extend(take_first(after)),
            (_, KeyCode::Char(c)) if !keys::is_chord(key) && !c.is_control() => before.push(c),
            _ => {}
        }
    }
}

fn take_first(text: &mut String) -> Option<char> {
    (!text.is_empty()).then(|| text.remove(0))
}

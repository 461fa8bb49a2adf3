//! The popups, and what they hold while they wait for an answer or for another thread.

use std::path::PathBuf;
use std::sync::mpsc::Receiver;

use super::prompt::{Prompt, Subject};
use crate::export::{SaveError, TreeFormat};
use crate::solve::sensitivity::{EdgeCost, LimitSaving};

/// The ways to leave a graph.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Leave {
    Quit,
    Open,
    New,
    Reload,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Topic {
    Help,
    /// What was read.
    Source,
    Compare,
    Prices,
}

pub enum Popup {
    Text {
        topic: Topic,
        scroll: usize,
    },
    /// Leaving would lose the edits.
    Unsaved(Leave),
    Prompt(Prompt),
    /// The file exists. "No" goes back to the prompt.
    Overwrite(Export, Prompt),
    /// The export is written as soon as the search ends.
    Awaiting(Export, Prompt),
}

pub struct Export {
    pub(super) subject: Subject,
    pub(super) path: PathBuf,
    pub(super) format: TreeFormat,
    /// Whether a scenario would take the place of the open graph's file, which is not one.
    pub converts_input: bool,
}

/// An export that another thread is writing.
pub struct Writing {
    pub(super) export: Export,
    pub(super) prompt: Prompt,
    /// Of the scenario that is being written.
    pub(super) version: u64,
    pub(super) report: String,
    pub(super) result: Receiver<Result<(), SaveError>>,
}

pub enum Price {
    Edge(EdgeCost),
    Limit(LimitSaving),
}

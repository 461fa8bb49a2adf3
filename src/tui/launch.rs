//! What the command line asks of the screen.

use std::path::{Path, PathBuf};
use std::time::Duration;

use crate::conditions::Conditions;
use crate::graph::Limits;
use crate::read::ReadOptions;
use crate::trace::Stage;

#[derive(Clone, Debug)]
pub struct Launch {
    /// `None` opens the picker.
    pub file: Option<PathBuf>,
    pub read: ReadOptions,
    pub degree: Option<Limits>,
    pub conditions: Conditions,
    pub method: Stage,
    pub time_limit: Duration,
    pub seed: u64,
    pub ascii: bool,
    /// The name that the export prompt offers.
    pub output: Option<PathBuf>,
}

impl Launch {
    /// The file, unless it is stdin.
    pub fn file_on_disk(&self) -> Option<&Path> {
        self.file.as_deref().filter(|file| file.as_os_str() != "-")
    }

    /// Without the flags that were meant for the first graph.
    pub fn for_another_graph(&self) -> Self {
        let (read, conditions) = Default::default();
        Self { file: None, read, degree: None, conditions, output: None, ..self.clone() }
    }
}

//! Why a file could not be read.

use std::fmt;

use crate::graph::{TooHeavy, printable};

/// Displays as `file: line 3: cause`, on one line that is safe for a terminal.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub struct ReadError {
    file: String,
    problem: Problem,
}

impl fmt::Display for ReadError {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "{}: ", printable(&self.file))?;
        if let Some(line) = self.problem.line {
            write!(out, "line {line}: ")?;
        }
        out.write_str(&printable(&self.problem.cause))
    }
}

/// A fault in some text whose file is not known here.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Problem {
    pub line: Option<usize>,
    pub cause: String,
}

pub type Parsed<T> = Result<T, Problem>;

impl Problem {
    pub fn new(cause: impl Into<String>) -> Self {
        Self { line: None, cause: cause.into() }
    }

    pub fn at(line: usize, cause: impl Into<String>) -> Self {
        Self { line: Some(line), cause: cause.into() }
    }

    pub fn in_file(self, file: impl fmt::Display) -> ReadError {
        ReadError { file: file.to_string(), problem: self }
    }
}

impl From<TooHeavy> for Problem {
    fn from(error: TooHeavy) -> Self {
        Self::new(error.to_string())
    }
}

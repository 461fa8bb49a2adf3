//! Why a file could not be read.

use std::{fmt, io};

use crate::graph::{TooHeavy, printable};

/// Displays as `file: line 3: cause`, on one line that is safe for a terminal.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub struct ReadError {
    file: String,
    problem: ParseError,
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
pub struct ParseError {
    pub line: Option<usize>,
    pub cause: String,
}

pub type Parsed<T> = Result<T, ParseError>;

impl ParseError {
    pub fn new(cause: impl Into<String>) -> Self {
        Self { line: None, cause: cause.into() }
    }

    pub fn at(line: usize, cause: impl Into<String>) -> Self {
        Self { line: Some(line), cause: cause.into() }
    }

    /// Gives the problem this line unless it has one.
    pub fn on(self, line: usize) -> Self {
        Self { line: self.line.or(Some(line)), ..self }
    }

    pub fn in_file(self, file: impl fmt::Display) -> ReadError {
        ReadError { file: file.to_string(), problem: self }
    }
}

impl From<TooHeavy> for ParseError {
    fn from(error: TooHeavy) -> Self {
        Self::new(error.to_string())
    }
}

impl From<io::Error> for ParseError {
    fn from(error: io::Error) -> Self {
        Self::new(match error.kind() {
            io::ErrorKind::NotFound => "no such file".to_owned(),
            io::ErrorKind::IsADirectory => "this is a folder, not a file".to_owned(),
            io::ErrorKind::PermissionDenied => "permission denied".to_owned(),
            _ => error.to_string(),
        })
    }
}

/// Finds the line of an offset, quickly when offsets come in ascending order.
pub struct LineCounter<'a> {
    text: &'a [u8],
    offset: usize,
    line: usize,
}

impl<'a> LineCounter<'a> {
    pub fn new(text: &'a [u8]) -> Self {
        Self { text, offset: 0, line: 1 }
    }

    pub fn line_at(&mut self, offset: usize) -> usize {
        let offset = offset.min(self.text.len());
        if offset < self.offset {
            *self = Self::new(self.text);
        }
        self.line += self.text[self.offset..offset].iter().filter(|&&byte| byte == b'\n').count();
        self.offset = offset;
        self.line
    }
}

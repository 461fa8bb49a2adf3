//! Why a file could not be read.

use std::{fmt, io};

use crate::graph::{TooHeavy, printable};

/// Displays as `file: line 3: cause`, on one line that is safe for a terminal.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub struct ReadError {
    file: String,
    error: ParseError,
}

impl fmt::Display for ReadError {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "{}: ", printable(&self.file))?;
        if let Some(line) = self.error.line {
            write!(out, "line {line}: ")?;
        }
        out.write_str(&printable(&self.error.cause))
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

    /// Gives the error this line unless it has one.
    pub fn on(self, line: usize) -> Self {
        Self { line: self.line.or(Some(line)), ..self }
    }

    pub fn reworded(self, cause: impl FnOnce(String) -> String) -> Self {
        Self { cause: cause(self.cause), ..self }
    }

    pub fn in_file(self, file: impl fmt::Display) -> ReadError {
        ReadError { file: file.to_string(), error: self }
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

/// The user's text in quotes, cut short if it is long.
pub fn quoted(text: &str) -> String {
    match text.char_indices().nth(40) {
        Some((end, _)) => format!("\"{}...\"", &text[..end]),
        None => format!("\"{text}\""),
    }
}

/// The first few of `items`, quoted, with commas between.
pub fn listed<T: AsRef<str>>(items: impl IntoIterator<Item = T>) -> String {
    let mut items = items.into_iter().map(|item| quoted(item.as_ref()));
    let shown = items.by_ref().take(20).collect::<Vec<_>>().join(", ");
    if items.next().is_some() { shown + ", ..." } else { shown }
}

/// Finds the line of an offset, quickly when it is near the last one.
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
        let breaks = |from: usize, to: usize| {
            memchr::memchr_iter(b'\n', &self.text[from..to.max(from)]).count()
        };
        self.line = self.line + breaks(self.offset, offset) - breaks(offset, self.offset);
        self.offset = offset;
        self.line
    }
}

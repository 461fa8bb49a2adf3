//! One way to read a table, and the evidence for and against it.

use crate::read::error::{ParseError, Parsed};
use crate::read::options::Format;

/// What a clue is worth, or if negative an objection. The scale has these landmarks:
///
/// | Points | What shows a layout so well |
/// |---|---|
/// | 1 to 6 | Only the count of the numbers |
/// | 7 to 12 | What the columns hold |
/// | 13 to 19 | How the rows or numbers mirror each other |
/// | 20 and more | The file's own headings or counts, or a symmetric matrix with a blank diagonal |
pub type Points = i32;

#[derive(Clone, Default)]
pub struct Evidence(Vec<(Points, &'static str)>);

impl Evidence {
    pub fn new(points: Points, clue: &'static str) -> Self {
        Self(vec![(points, clue)])
    }

    /// Adds the clue if it holds.
    pub fn add(&mut self, holds: bool, points: Points, clue: &'static str) {
        self.0.extend(holds.then_some((points, clue)));
    }

    pub fn total(&self) -> Points {
        self.0.iter().map(|clue| clue.0).sum()
    }

    /// The total without the objections.
    pub fn support(&self) -> Points {
        self.0.iter().map(|clue| clue.0.max(0)).sum()
    }

    /// The clue that speaks most for the reading.
    pub fn reason(&self) -> &'static str {
        self.0.iter().min_by_key(|clue| -clue.0).map_or("", |clue| clue.1)
    }

    /// The clue that speaks most against it.
    pub fn objection(&self) -> Option<&'static str> {
        self.0.iter().min_by_key(|clue| clue.0).filter(|clue| clue.0 < 0).map(|clue| clue.1)
    }

    pub fn of_layout<T>(self, format: Format, what: &str, layout: Parsed<T>) -> Reading<T> {
        Reading { format, what: what.into(), evidence: self, stands_alone: false, layout }
    }

    pub fn reading<T>(self, format: Format, what: &str, layout: T) -> Reading<T> {
        self.of_layout(format, what, Ok(layout))
    }

    pub fn broken<T>(self, format: Format, what: &str, fault: ParseError) -> Reading<T> {
        self.of_layout(format, what, Err(fault))
    }
}

pub struct Reading<T> {
    /// The flag that asks for this reading.
    pub format: Format,
    /// Such as "a 5×5 matrix".
    pub what: String,
    pub evidence: Evidence,
    /// Whether it is so plain a table that it can be trusted inside a file of another kind.
    pub stands_alone: bool,
    /// What each row and column holds, or where the layout broke.
    pub layout: Parsed<T>,
}

impl<T> Reading<T> {
    pub fn map<U>(self, wrap: impl Fn(T) -> U) -> Reading<U> {
        let Self { format, what, evidence, stands_alone, layout } = self;
        Reading { format, what, evidence, stands_alone, layout: layout.map(wrap) }
    }
}

//! One way to read a table, and the evidence for and against it.

use crate::read::build::Instance;
use crate::read::context::Context;
use crate::read::error::{ParseError, Parsed};
use crate::read::options::Format;

/// What a clue is worth. The scale has these landmarks:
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

    pub fn plus(mut self, points: Points, clue: &'static str, holds: bool) -> Self {
        self.0.extend(holds.then_some((points, clue)));
        self
    }

    pub fn minus(self, points: Points, clue: &'static str, holds: bool) -> Self {
        self.plus(-points, clue, holds)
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
}

type Build<'t> = Box<dyn FnOnce(&mut Context) -> Parsed<Instance> + 't>;

pub struct Reading<'t> {
    /// The flag that asks for this reading.
    pub format: Format,
    /// Such as "a 5×5 matrix".
    pub what: String,
    pub evidence: Evidence,
    /// Whether it is so plain a table that it can be trusted inside a file of another kind.
    pub stands_alone: bool,
    /// How to build the graph, or where the layout broke.
    pub outcome: Result<Build<'t>, ParseError>,
}

impl<'t> Reading<'t> {
    pub fn new(
        format: Format,
        what: impl Into<String>,
        evidence: Evidence,
        build: impl FnOnce(&mut Context) -> Parsed<Instance> + 't,
    ) -> Self {
        Self {
            format,
            what: what.into(),
            evidence,
            stands_alone: false,
            outcome: Ok(Box::new(build)),
        }
    }

    pub fn broken(
        format: Format,
        what: impl Into<String>,
        evidence: Evidence,
        fault: ParseError,
    ) -> Self {
        Self { format, what: what.into(), evidence, stands_alone: false, outcome: Err(fault) }
    }
}

//! What every reader is given, and what it hands back.

use super::{LoadProgress, ReadOptions};
use crate::graph::{Graph, Limits};
use crate::present::counted;

pub struct Context<'a> {
    pub options: &'a ReadOptions,
    pub progress: &'a LoadProgress,
    /// In lower case. It only settles what the content leaves open.
    pub extension: String,
    /// Choices that a flag can change. They end the line that says what was read.
    pub assumptions: Vec<String>,
    pub notices: Vec<String>,
}

impl<'a> Context<'a> {
    pub fn new(options: &'a ReadOptions, progress: &'a LoadProgress) -> Self {
        let (assumptions, notices) = (Vec::new(), Vec::new());
        Self { options, progress, extension: String::new(), assumptions, notices }
    }

    pub fn assume(&mut self, assumption: impl Into<String>) {
        self.assumptions.push(assumption.into());
    }

    /// An assumption about the layout, which is none if the user named the format.
    pub fn assume_layout(&mut self, assumption: impl Into<String>) {
        if self.options.format.is_none() {
            self.assume(assumption);
        }
    }

    pub fn notice(&mut self, notice: impl Into<String>) {
        self.notices.push(notice.into());
    }

    /// Reports a count in the header that the body does not bear out.
    pub fn compare_count(&mut self, what: &str, declared: u64, found: usize) {
        if declared != found as u64 {
            self.notice(format!("the header says {declared} {what}, but the file has {found}"));
        }
    }

    /// Reports that `count` of `all` edges have no weight, and so weigh 1.
    pub fn report_unweighted(&mut self, count: usize, all: usize) {
        if count == all && count > 0 {
            self.assume("no weights, so each edge weighs 1");
        } else if count > 0 {
            self.notice(format!("no weight is given for {}: taken as 1", counted(count, "edge")));
        }
    }

    /// Reports listed edges whose weight is a mark such as `inf`.
    pub fn report_marked(&mut self, count: usize) {
        if count > 0 {
            self.notice(format!("{} marked as missing left out", counted(count, "edge")));
        }
    }

    /// Whether the user gave a flag that only makes sense for points.
    pub fn expects_points(&self) -> bool {
        self.options.metric.is_some() || self.options.round.is_some()
    }
}

pub struct Reading {
    pub graph: Graph,
    pub limits: Option<Limits>,
    /// Such as "lower triangle".
    pub layout: String,
    /// Whether the weights were computed from coordinates.
    pub is_measured: bool,
}

impl Reading {
    pub fn new(graph: Graph, layout: impl Into<String>) -> Self {
        Self { graph, limits: None, layout: layout.into(), is_measured: false }
    }

    pub fn with_limits(self, limits: Option<Limits>) -> Self {
        Self { limits, ..self }
    }

    /// Adds the places to draw the vertices at, if each vertex has one.
    pub fn with_positions(self, positions: impl IntoIterator<Item = Option<[f64; 2]>>) -> Self {
        let finite = |place: Option<[f64; 2]>| place.filter(|p| p.iter().all(|c| c.abs() < 1e100));
        match positions.into_iter().map(finite).collect::<Option<Vec<_>>>() {
            Some(positions) if positions.len() == self.graph.vertex_count() => {
                Self { graph: self.graph.with_positions(positions), ..self }
            }
            _ => self,
        }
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
    let shown = items.by_ref().take(8).collect::<Vec<_>>().join(", ");
    if items.next().is_some() { shown + ", ..." } else { shown }
}

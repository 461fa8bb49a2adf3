//! What every reader is given, and what it has to tell the user.

use super::error::listed;
use super::options::ReadOptions;
use super::progress::LoadProgress;
use crate::present::counted;

pub const AS_WEIGHTS: &str = "--weight NAME takes them as the weights";
pub const AS_LIMITS: &str = "--limit-column NAME takes them as the limits";

pub struct Context<'a> {
    pub options: &'a ReadOptions,
    pub progress: &'a LoadProgress,
    /// In lower case. It only settles what the content leaves open.
    pub extension: String,
    /// `--limit-column`, while the file that it speaks of is read.
    pub limit_column: Option<&'a str>,
    /// Choices that a flag can change. They end the line that says what was read.
    pub assumptions: Vec<String>,
    pub notices: Vec<String>,
}

impl<'a> Context<'a> {
    pub fn new(options: &'a ReadOptions, progress: &'a LoadProgress) -> Self {
        let (assumptions, notices) = (Vec::new(), Vec::new());
        let limit_column = options.limit_column.as_deref().filter(|_| options.limits.is_none());
        Self { options, progress, extension: String::new(), limit_column, assumptions, notices }
    }

    pub fn assume(&mut self, assumption: impl Into<String>) {
        self.assumptions.push(assumption.into());
    }

    pub fn notice(&mut self, notice: impl Into<String>) {
        self.notices.push(notice.into());
    }

    /// Names the columns or attributes that hold numbers and play no part. `remedy` is how one could.
    pub fn report_unused(&mut self, names: &[impl AsRef<str>], remedy: &str) {
        if !names.is_empty() {
            self.notice(format!("the numbers in {} are not used; {remedy}", listed(names)));
        }
    }

    /// Reports a count in the header that the body does not bear out.
    pub fn compare_count(&mut self, what: &str, declared: u64, found: usize) {
        if declared != found as u64 {
            self.notice(format!("the header says {declared} {what}, but the file has {found}"));
        }
    }

    /// As [`Self::compare_count`], but an edge that is listed in both directions may count once.
    pub fn compare_edge_count(&mut self, declared: Option<u64>, listed: usize) {
        if let Some(declared) = declared.filter(|count| count.saturating_mul(2) != listed as u64) {
            self.compare_count("edges", declared, listed);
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

//! What may honestly be said of a report's edges. Every format says the same.

use std::borrow::Cow;

use super::datum::Datum;
use super::json::FORMAT_VERSION;
use super::report::{Origin, Report};
use crate::graph::{Graph, Vertex, Weight, printable, total_weight, verify_tree};
use crate::present::{exact_with_unit, unit};
use crate::trace::wording::{conclusion, fault_text, gap_text, limits_text, terms, verdict};
use crate::trace::{Summary, Timeline};

const MOST_FAULTS: usize = 20;

pub struct Claims {
    status: &'static str,
    weight: Option<Weight>,
    lower_bound: Option<Weight>,
    /// "g1.txt, degree ≤ 3", with the step or "your own tree" if the edges are not final.
    pub subject: String,
    /// "weight 2256: optimal, proved"
    pub result: String,
    /// Whole sentences, the first of which restates the result.
    pub details: Vec<String>,
    /// Short sentences without which the result would mislead: see [`terms`].
    pub terms: Vec<String>,
}

/// A value under a key of the graph, in the formats that have keys.
pub enum Fact<'a> {
    Text(Cow<'a, str>),
    Count(usize),
    Weight(Option<Weight>),
    Flag(bool),
    /// Left out by formats that have no lists.
    Pairs(&'a [[Vertex; 2]]),
}

impl Fact<'_> {
    /// `None` for a list.
    pub fn datum(self, graph: &Graph) -> Option<Datum> {
        Some(match self {
            Self::Text(text) => Datum::Text(text.into()),
            Self::Count(count) => Datum::number(Some(count)),
            Self::Weight(weight) => Datum::weight(graph, weight),
            Self::Flag(flag) => Datum::Flag(flag),
            Self::Pairs(_) => return None,
        })
    }
}

impl Claims {
    pub fn of(report: &Report) -> Self {
        let problem = format!("{}, {}", printable(report.name), limits_text(report.limits));
        match report.origin {
            Origin::Final(summary) => Self::of_run(report, summary, problem),
            Origin::Step(step) => Self::of_edges(report, format!("{problem}, M at step {step}")),
            Origin::Own => Self::of_edges(report, format!("{problem}, your own tree")),
        }
    }

    fn of_run(Report { graph, .. }: &Report, summary: &Summary, subject: String) -> Self {
        let verdict = verdict(graph, summary);
        Self {
            status: summary.status.name(),
            weight: summary.weight,
            lower_bound: summary.lower_bound,
            subject,
            result: match summary.weight {
                Some(weight) => format!("weight {}: {verdict}", exact_with_unit(graph, weight)),
                None => verdict,
            },
            details: conclusion(graph, summary),
            terms: terms(graph),
        }
    }

    fn of_edges(report: &Report, subject: String) -> Self {
        let Report { graph, limits, tree, timeline, .. } = *report;
        let weight = total_weight(tree);
        let lower_bound = match timeline.and_then(Timeline::summary) {
            Some(summary) => summary.lower_bound,
            None => timeline.and_then(Timeline::mst).map(|mst| mst.weight),
        };
        let faults = verify_tree(graph, limits, tree.iter().map(|edge| edge.ends())).err();
        let (status, verdict) = match (&faults, lower_bound) {
            (Some(_), _) => ("partial", "not a spanning tree within the limits".into()),
            (None, Some(bound)) if weight <= bound => ("optimal", "optimal, proved".into()),
            (None, Some(bound)) => (
                "feasible",
                format!("at most {} above the optimum", gap_text(graph, weight, bound)),
            ),
            (None, None) => ("feasible", "not proved optimal".into()),
        };
        let shown = exact_with_unit(graph, weight);
        let faults = faults.iter().flatten().take(MOST_FAULTS);
        let faults = faults.map(|fault| format!("Fault: {}.", fault_text(graph, fault)));
        Self {
            status,
            weight: Some(weight),
            lower_bound,
            subject,
            result: format!("weight {shown}: {verdict}"),
            details: [format!("Weight {shown}: {verdict}.")].into_iter().chain(faults).collect(),
            terms: terms(graph),
        }
    }

    /// Everything there is to say, in whole sentences.
    pub fn sentences(&self) -> impl Iterator<Item = &str> {
        self.details.iter().chain(&self.terms).map(String::as_str)
    }

    /// The subject, the result and the terms, to go under a picture.
    pub fn caption(&self) -> impl Iterator<Item = &str> {
        [&self.subject, &self.result].into_iter().chain(&self.terms).map(String::as_str)
    }

    /// The result under its keys, in the formats that have keys.
    pub fn facts<'a>(&self, report: &Report<'a>) -> Vec<(&'static str, Fact<'a>)> {
        let word = |word: &'static str| Fact::Text(word.into());
        let (origin, summary) = match report.origin {
            Origin::Final(summary) => ("final", Some(summary)),
            Origin::Step(_) => ("step", None),
            Origin::Own => ("own", None),
        };
        let mut facts = vec![("format_version", Fact::Count(FORMAT_VERSION as usize))];
        facts.extend(summary.map(|summary| ("method", word(summary.method.method_name()))));
        facts.extend([
            ("status", word(self.status)),
            ("weight", Fact::Weight(self.weight)),
            ("lower_bound", Fact::Weight(self.lower_bound)),
            ("name", Fact::Text(report.name.into())),
            ("origin", word(origin)),
        ]);
        if let Origin::Step(step) = report.origin {
            facts.push(("step", Fact::Count(step)));
        }
        if let Some(summary) = summary {
            facts.extend([
                ("mst_weight", Fact::Weight(summary.mst.map(|mst| mst.weight))),
                ("kruskal_weight", Fact::Weight(summary.kruskal)),
                ("paper_weight", Fact::Weight(summary.paper.as_ref().and_then(|p| p.weight))),
            ]);
            facts.extend(summary.stopped.map(|stopped| ("stopped", word(stopped.name()))));
        }
        let (graph, constraints) = (report.graph, report.graph.constraints());
        facts.extend(unit(graph).map(|unit| ("unit", word(unit))));
        facts.extend(graph.provenance.is_rounded.then_some(("rounded", Fact::Flag(true))));
        if !constraints.is_empty() {
            facts.extend([
                ("required", Fact::Pairs(&constraints.required)),
                ("required_weight", Fact::Weight(Some(total_weight(graph.required())))),
                ("forbidden", Fact::Pairs(&constraints.forbidden)),
                ("max_weight", Fact::Weight(constraints.max_weight)),
            ]);
        }
        facts.push(("summary", Fact::Text(Vec::from_iter(self.sentences()).join(" ").into())));
        facts
    }
}

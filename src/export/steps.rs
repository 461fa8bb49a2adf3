//! Every step of a run, as text or as JSON Lines.

use std::io::{self, Write};

use super::json;
use super::text::wrap;
use crate::graph::{Edge, Graph, Limits};
use crate::trace::wording::{narrate, stage_name};
use crate::trace::{Exchange, Moment, Step, SwapKind, Timeline, Verdict};

const INDENT: &str = "    ";

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, clap::ValueEnum)]
pub enum Format {
    /// Each step in plain words
    #[default]
    #[value(alias = "txt")]
    Text,
    /// JSON Lines: one object for each step
    #[value(alias = "jsonl", alias = "ndjson")]
    Json,
}

pub struct Steps<'a> {
    pub graph: &'a Graph,
    pub limits: &'a Limits,
    pub timeline: &'a Timeline,
}

impl Steps<'_> {
    /// Paragraphs are wrapped to `width` columns, if that is given.
    pub fn write_text(&self, width: Option<usize>, out: &mut dyn Write) -> io::Result<()> {
        let width = width.map_or(usize::MAX, |width| width.saturating_sub(INDENT.len()));
        for position in 0..=self.timeline.last() {
            let told = narrate(self.graph, self.limits, self.timeline, position);
            let stage = stage_name(self.timeline.stage_at(position));
            writeln!(out, "Step {position} [{stage}] {}", told.title)?;
            for line in told.paragraphs.iter().flat_map(|paragraph| wrap(paragraph, width)) {
                writeln!(out, "{INDENT}{line}")?;
            }
        }
        Ok(())
    }

    pub fn write_json_lines(&self, out: &mut dyn Write) -> io::Result<()> {
        (0..=self.timeline.last()).try_for_each(|at| writeln!(out, "{}", self.json_line(at)))
    }

    fn json_line(&self, position: usize) -> String {
        let Self { graph, limits, timeline } = *self;
        let moment = timeline.moment(position);
        let (removed, added) = match &moment {
            Moment::Row(edge, Verdict::Kept) => (&[][..], std::slice::from_ref(edge)),
            Moment::Step(step) => (step.removed(), step.added()),
            _ => Default::default(),
        };
        let (kind, particulars) = self.particulars(moment);
        let told = narrate(graph, limits, timeline, position);
        let common = [
            ("step", position.to_string()),
            ("stage", word(timeline.stage_at(position).method_name())),
            ("kind", word(kind)),
            ("weight", graph.scale().show(timeline.weight_at(position)).to_string()),
            ("removed", self.edges(removed)),
            ("added", self.edges(added)),
        ];
        let words = [("title", word(&told.title)), ("text", word(&told.paragraphs.join(" ")))];
        json::object(common.into_iter().chain(particulars).chain(words))
    }

    /// The step's kind, and the keys that only this kind has.
    fn particulars(&self, moment: Moment) -> (&'static str, Vec<(&'static str, String)>) {
        let weight = |weight| json::weight(self.graph, weight).to_string();
        let sides = |exchange: &Exchange| {
            vec![
                ("out", self.edges(&exchange.removed)),
                ("in", self.edges(&exchange.added)),
                ("saving", weight(Some(exchange.saving()))),
            ]
        };
        match moment {
            Moment::Start => ("start", vec![("format_version", json::FORMAT_VERSION.to_string())]),
            Moment::Row(edge, verdict) => {
                let verdict = match verdict {
                    Verdict::Kept => "kept",
                    Verdict::FullU | Verdict::FullV | Verdict::FullBoth => "degree",
                    Verdict::Cycle => "cycle",
                };
                let edge = json::edge(self.graph, edge).to_string();
                ("row", vec![("edge", edge), ("verdict", word(verdict))])
            }
            Moment::Step(Step::Out(..)) => ("out", Vec::new()),
            Moment::Step(Step::In(..)) => ("in", Vec::new()),
            Moment::Step(Step::Batch(_)) => ("batch", Vec::new()),
            Moment::Step(Step::Swapped(kind, exchange)) => {
                let k = match kind {
                    SwapKind::Paper(k) => usize::from(*k),
                    _ => exchange.removed.len(),
                };
                ("swap", [vec![("k", k.to_string())], sides(exchange)].concat())
            }
            Moment::Step(Step::Joined { exchange, .. }) => ("join", sides(exchange)),
            Moment::Step(Step::Failed(..)) => ("failed", Vec::new()),
            Moment::Step(Step::Bound(bound, _)) => {
                ("bound", vec![("lower_bound", weight(Some(*bound)))])
            }
            Moment::Step(Step::Finished(summary)) => {
                let status = ("status", word(summary.status.name()));
                ("result", vec![status, ("lower_bound", weight(summary.lower_bound))])
            }
        }
    }

    fn edges(&self, edges: &[Edge]) -> String {
        json::array(edges.iter().map(|&edge| json::edge(self.graph, edge)))
    }
}

fn word(text: &str) -> String {
    json::string(text).to_string()
}

//! Every step of a run, as text or as JSON Lines.

use std::io::{self, Write};

use super::json;
use super::text::wrap;
use crate::graph::{Edge, Graph, Limits, Vertex};
use crate::trace::wording::{narrate, stage_name};
use crate::trace::{
    CaseStep, Exchange, Moment, ProofStep, Step, SwapKind, Timeline, Verdict, approximately,
};

const INDENT: &str = "    ";

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, clap::ValueEnum)]
pub enum TraceFormat {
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
        let (removed, added) = (moment.removed(), moment.added());
        let (kind, particulars) = self.particulars(moment);
        let told = narrate(graph, limits, timeline, position);
        let common = [
            ("step", position.to_string()),
            ("stage", json::string(timeline.stage_at(position).method_name())),
            ("kind", json::string(kind)),
            ("weight", graph.scale().show(timeline.weight_at(position)).to_string()),
            ("removed", self.edges(removed)),
            ("added", self.edges(added)),
        ];
        let words = [
            ("title", json::string(&told.title)),
            ("text", json::string(&told.paragraphs.join(" "))),
        ];
        json::object(common.into_iter().chain(particulars).chain(words))
    }

    /// The step's kind, and the keys that only this kind has.
    fn particulars(&self, moment: Moment) -> (&'static str, Vec<(&'static str, String)>) {
        let weight = |weight| json::weight(self.graph, weight);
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
                let edge = json::edge(self.graph, edge);
                ("row", vec![("edge", edge), ("verdict", json::string(verdict))])
            }
            Moment::Required(edge) => ("required", vec![("edge", json::edge(self.graph, edge))]),
            Moment::RequiredRow(edge) => {
                let edge = json::edge(self.graph, edge);
                ("row", vec![("edge", edge), ("verdict", json::string("required"))])
            }
            Moment::Step(Step::Aim(plan)) => ("aim", sides(plan)),
            Moment::Step(Step::Proof(step)) => self.proof_particulars(step),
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
                let status = ("status", json::string(summary.status.name()));
                ("result", vec![status, ("lower_bound", weight(summary.lower_bound))])
            }
        }
    }

    /// A step that bounds every tree has the kind `bound`, whatever the proof.
    fn proof_particulars(&self, step: &ProofStep) -> (&'static str, Vec<(&'static str, String)>) {
        let weight = |weight| json::weight(self.graph, weight);
        let id = |vertex| json::id(self.graph, vertex);
        let pair = |ends| json::pair(self.graph, ends);
        let penalties = |each: Vec<(Vertex, String)>| {
            let entry =
                |(vertex, penalty)| json::object([("vertex", id(vertex)), ("penalty", penalty)]);
            ("penalties", json::array(each.into_iter().map(entry)))
        };
        let (kind, mut keys) = match step {
            ProofStep::AllCases(_) | ProofStep::Rest(..) => ("bound", Vec::new()),
            ProofStep::Sketch(sketch) => {
                let charged = self.graph.vertices().filter(|&v| sketch.penalties[v] > 0.0);
                let each = charged
                    .map(|v| (v, approximately(self.graph.scale(), sketch.penalties[v], 0.0, 0)));
                ("penalties", vec![penalties(each.collect())])
            }
            ProofStep::Case(case, step) => {
                let (kind, mut keys) = match *step {
                    CaseStep::Overload => {
                        ("mst", vec![("tree", self.edges(&[&case.held[..], &case.kept].concat()))])
                    }
                    CaseStep::Split(ends) => ("split", vec![("pair", pair(ends))]),
                    CaseStep::Assume => {
                        let side = |is_in| {
                            let assumed = case.assumptions.iter().filter(move |a| a.is_in == is_in);
                            json::array(assumed.map(|assumed| pair(assumed.ends)))
                        };
                        ("case", vec![("with", side(true)), ("without", side(false))])
                    }
                    CaseStep::Charge => {
                        let each =
                            case.charged().map(|(vertex, toll)| (vertex, weight(Some(toll))));
                        ("penalties", vec![penalties(each.collect())])
                    }
                    CaseStep::Keep(index) => {
                        ("replay", vec![("edge", json::edge(self.graph, case.kept[index]))])
                    }
                    CaseStep::Sum => {
                        let keys = vec![
                            ("penalised_weight", weight(case.total())),
                            ("most_paid", weight(Some(case.most_paid))),
                            ("case_bound", weight(case.bound())),
                        ];
                        (if case.assumptions.is_empty() { "bound" } else { "case_bound" }, keys)
                    }
                };
                keys.push(("case", json::string(&case.number())));
                (kind, keys)
            }
        };
        keys.extend(step.bound().map(|bound| ("lower_bound", weight(Some(bound)))));
        (kind, keys)
    }

    fn edges(&self, edges: &[Edge]) -> String {
        json::array(edges.iter().map(|&edge| json::edge(self.graph, edge)))
    }
}

//! The worked solution: Kruskal's table, each swap with its sum, the proof, and the tree.

use super::claims::Claims;
use super::document::{Align, Passage, TextTable};
use super::picture::Picture;
use super::proof;
use super::report::{Origin, Report};
use super::tables::{KRUSKAL_RULE, kruskal_columns};
use crate::graph::{Edge, Graph, total_weight};
use crate::present::counted;
use crate::trace::wording::{edge_text, edges_text, narrate, reason_text, stage_name, sum_text};
use crate::trace::{Membership, Moment, Stage, Step, Timeline, Verdict};

const MOST_ROWS: usize = 1000;
/// For each stage.
const MOST_SWAPS: usize = 200;
const MOST_EDGES_A_SIDE: usize = 12;
/// On a page, a larger tree's labels would be too small to read.
const MOST_VERTICES_DRAWN: usize = 60;

pub fn solution(report: &Report, claims: &Claims) -> Vec<Passage> {
    let mut blocks = vec![Passage::Title(claims.subject.clone())];
    let last = report.timeline.and_then(|timeline| match report.origin {
        Origin::Final(_) => Some((timeline, timeline.last())),
        Origin::Step(position) => Some((timeline, position.min(timeline.last()))),
        Origin::Own => None,
    });
    if let Some((timeline, last)) = last {
        let run = Working { report, timeline, last };
        blocks.extend(run.kruskal().into_iter().chain(run.paper()));
        blocks.extend([Stage::Improve, Stage::Prove].into_iter().flat_map(|s| run.later_stage(s)));
        blocks.extend(section("Proof", proof::blocks(report, timeline, last)));
    }
    blocks.push(Passage::Section("Result".into()));
    blocks.extend(claims.sentences().map(|sentence| Passage::Paragraph(sentence.into())));
    if !report.tree.is_empty() {
        if report.graph.vertex_count() <= MOST_VERTICES_DRAWN {
            blocks.push(Passage::Picture(Picture::of(report.graph, report.tree)));
        }
        blocks.push(Passage::Table(edge_table(report.graph, report.tree)));
    }
    blocks
}

fn edge_table(graph: &Graph, tree: &[Edge]) -> TextTable {
    let show = |weight| graph.scale().show(weight).to_string();
    let label = |vertex| graph.labels().shown(vertex).into_owned();
    let rows = tree.iter().map(|edge| vec![label(edge.u), label(edge.v), show(edge.weight)]);
    let total = vec!["Total".into(), counted(tree.len(), "edge"), show(total_weight(tree))];
    TextTable::new(
        [("From", Align::Left), ("To", Align::Left), ("Weight", Align::Right)],
        rows.chain([total]).collect(),
    )
}

/// The timeline up to position `last`.
struct Working<'a> {
    report: &'a Report<'a>,
    timeline: &'a Timeline,
    last: usize,
}

impl Working<'_> {
    fn paragraphs(&self, position: usize) -> Vec<String> {
        narrate(self.report.graph, self.report.limits, self.timeline, position).paragraphs
    }

    fn steps_of(&self, wanted: Stage) -> impl Iterator<Item = (usize, &Step)> {
        let steps = self.timeline.steps().take_while(|&(position, ..)| position <= self.last);
        steps.filter(move |&(_, stage, _)| stage == wanted).map(|(at, _, step)| (at, step))
    }

    fn kruskal(&self) -> Vec<Passage> {
        let read = self.timeline.rows_read().min(self.last);
        let mut blocks: Vec<_> = self.paragraphs(0).into_iter().map(Passage::Paragraph).collect();
        if read == 0 {
            return blocks;
        }
        let rows = (1..=read.min(MOST_ROWS)).filter_map(|position| self.row(position)).collect();
        blocks.extend([
            Passage::Section("Kruskal with a degree test".into()),
            Passage::Paragraph(KRUSKAL_RULE.into()),
            Passage::Table(TextTable::new(kruskal_columns(), rows)),
        ]);
        blocks.extend(left_out(read, MOST_ROWS, "more row"));
        blocks.extend(self.paragraphs(read).pop().map(Passage::Paragraph));
        blocks
    }

    fn row(&self, position: usize) -> Option<Vec<String>> {
        let graph = self.report.graph;
        let number = position.saturating_sub(graph.required().len()).to_string();
        let (edge, verdict) = match self.timeline.moment(position) {
            Moment::Required(edge) => {
                let text = edge_text(graph, edge);
                return Some(["", "", &text, "", "required"].map(String::from).into());
            }
            Moment::RequiredRow(edge) => {
                let text = edge_text(graph, edge);
                return Some([&number, &text, "", "", "in M already"].map(String::from).into());
            }
            Moment::Row(edge, verdict) => (edge, verdict),
            Moment::Start | Moment::Step(_) => return None,
        };
        let why = reason_text(graph, edge, Membership::Rejected(verdict), false);
        let text = edge_text(graph, edge);
        let under = |is_its_column: bool| if is_its_column { text.clone() } else { String::new() };
        let is_kept = verdict == Verdict::Kept;
        Some(vec![number, text.clone(), under(is_kept), under(!is_kept), why])
    }

    /// Each join and attempt, step by step.
    fn paper(&self) -> Vec<Passage> {
        let Report { graph, limits, .. } = *self.report;
        let (mut blocks, mut items, mut groups) = (Vec::new(), Vec::new(), 0);
        let steps = self.steps_of(Stage::Paper);
        for (position, step) in
            steps.filter(|(_, step)| !matches!(step, Step::Proof(_) | Step::Finished(_)))
        {
            if groups < MOST_SWAPS {
                let told = narrate(graph, limits, self.timeline, position);
                if step.closes_group() {
                    blocks.push(Passage::Subsection(told.title));
                    blocks.extend(numbered(std::mem::take(&mut items)));
                    blocks.extend(told.paragraphs.into_iter().map(Passage::Paragraph));
                } else {
                    items.push(told.paragraphs.join(" "));
                }
            }
            groups += usize::from(step.closes_group());
        }
        if let Some(unfinished) = numbered(items) {
            blocks.extend([Passage::Subsection("Under way".into()), unfinished]);
        }
        blocks.extend(left_out(groups, MOST_SWAPS, "more exchange"));
        section("The paper's joining and k-opt", blocks)
    }

    /// One table row for each swap, then the last bound of each kind.
    fn later_stage(&self, stage: Stage) -> Vec<Passage> {
        let graph = self.report.graph;
        let (mut rows, mut swaps, mut bounds) = (Vec::new(), 0, Vec::new());
        for (position, step) in self.steps_of(stage) {
            match step {
                Step::Swapped(_, exchange) => {
                    swaps += 1;
                    rows.extend((swaps <= MOST_SWAPS).then(|| {
                        vec![
                            self.timeline.tally_at(position).swaps.to_string(),
                            edges_text(graph, &exchange.removed, MOST_EDGES_A_SIDE),
                            edges_text(graph, &exchange.added, MOST_EDGES_A_SIDE),
                            sum_text(graph, exchange),
                            graph.scale().show(self.timeline.weight_at(position)).to_string(),
                        ]
                    }));
                }
                Step::Bound(_, source) => {
                    let kind = std::mem::discriminant(source);
                    bounds.retain(|&(earlier, _)| earlier != kind);
                    bounds.push((kind, position));
                }
                _ => {}
            }
        }
        let mut columns = vec![("Swap", Align::Right)];
        columns.extend(["Out", "In", "Sum"].map(|heading| (heading, Align::Left)));
        columns.push(("Weight", Align::Right));
        let mut blocks =
            Vec::from_iter((swaps > 0).then_some(Passage::Table(TextTable::new(columns, rows))));
        blocks.extend(left_out(swaps, MOST_SWAPS, "more swap"));
        blocks.extend(
            bounds.iter().map(|&(_, at)| Passage::Paragraph(self.paragraphs(at).join(" "))),
        );
        section(stage_name(stage), blocks)
    }
}

fn numbered(items: Vec<String>) -> Option<Passage> {
    (!items.is_empty()).then_some(Passage::Numbered(items))
}

fn section(title: &str, mut blocks: Vec<Passage>) -> Vec<Passage> {
    if !blocks.is_empty() {
        blocks.insert(0, Passage::Section(title.into()));
    }
    blocks
}

fn left_out(count: usize, most: usize, noun: &str) -> Option<Passage> {
    let rest = count.checked_sub(most).filter(|&rest| rest > 0)?;
    let text = format!("Not shown: {}. The trace command prints every step.", counted(rest, noun));
    Some(Passage::Paragraph(text))
}

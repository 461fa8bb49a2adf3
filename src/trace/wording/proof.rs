//! The proof: penalties, Kruskal's pass on the penalised weights, the sum, and the cases.

use std::sync::Arc;

use super::narrator::{Narrator, Told};
use super::phrases::{edge_text, edges_text, pair_text, vertices_text};
use crate::graph::{Edge, Limits, Vertex, Weight, degrees, total_weight};
use crate::present::counted;
use crate::trace::proof::approximately;
use crate::trace::{Case, CaseStep, ProofStep, RuledOut, Sketch};

const MOST_LISTED: usize = 15;
const MOST_SKIPPED_LISTED: usize = 3;

impl Narrator<'_> {
    pub(super) fn proof(&self, step: &ProofStep) -> Told {
        let (case, step) = match step {
            ProofStep::Case(case, step) => (case, *step),
            ProofStep::AllCases(cases) => return self.all_cases(cases),
            ProofStep::Sketch(sketch) => return self.sketch(sketch),
            ProofStep::Rest(bound, source) => return self.rest_of_proof(*bound, *source),
        };
        let (title, paragraphs) = match step {
            CaseStep::Overload => ("the MST".into(), self.overload(case)),
            CaseStep::Split(ends) => ("two cases".into(), self.split(case, ends)),
            CaseStep::Assume => ("what it assumes".into(), self.assume(case)),
            CaseStep::Charge => ("penalties".into(), self.charge(case)),
            CaseStep::Keep(index) => {
                (format!("Kruskal, edge {}", case.held.len() + index + 1), self.keep(case, index))
            }
            CaseStep::Sum => ("the sum".to_owned(), self.sum(case)),
        };
        match case.number() {
            number if number.is_empty() => (format!("Proof: {title}"), paragraphs),
            number => (format!("Case {number}: {title}"), paragraphs),
        }
    }

    fn overload(&self, case: &Case) -> Vec<String> {
        let (ours, mst) = (self.show(self.weight()), case.total().unwrap_or_default());
        let question = format!(
            "Can a tree within the limits beat {ours}? With no limits, Kruskal gives this \
             MST: {}.",
            self.show(mst)
        );
        if mst >= self.weight() {
            return vec![question, "No tree is lighter than the MST, so ours is optimal.".into()];
        }
        let degrees = degrees(self.graph.vertex_count(), [&case.held[..], &case.kept].concat());
        let over: Vec<_> =
            self.graph.vertices().filter(|&v| degrees[v] > self.limits.cap(v)).collect();
        let overload = match over[..] {
            [only] => format!(
                "vertex {}, with {} edges for a limit of {}",
                self.label(only),
                degrees[only],
                self.limits.cap(only)
            ),
            _ => format!("vertices {}", vertices_text(self.graph, &over)),
        };
        let bound = format!(
            "That is a bound: no tree is lighter. But it is too low, as the MST overloads {overload}."
        );
        vec![question, bound]
    }

    fn split(&self, case: &Case, ends: [Vertex; 2]) -> Vec<String> {
        let (number, edge) = (case.number(), pair_text(self.graph, ends));
        let (place, prefix) = match number.is_empty() {
            true => (String::new(), String::new()),
            false => (format!(" in case {number}"), format!("{number}.")),
        };
        vec![
            format!(
                "Penalties (tolls on a vertex's edges) raise the bound, but the search found none \
                 that reach {}{place}. So go by cases; any edge would do.",
                self.show(self.weight()),
            ),
            format!(
                "Either {edge} is in the tree (case {prefix}1), or it is not (case {prefix}2)."
            ),
        ]
    }

    fn assume(&self, case: &Case) -> Vec<String> {
        let each = case.assumptions.iter().map(|assumed| {
            let verb = if assumed.is_in { "is in" } else { "is not in" };
            format!("{} {verb}", pair_text(self.graph, assumed.ends))
        });
        let mut paragraphs =
            vec![format!("Suppose {} the tree.", Vec::from_iter(each).join(", and "))];
        paragraphs.extend(case.assumptions.last().map(|last| {
            let edge = pair_text(self.graph, last.ends);
            match last.is_in {
                true => format!(
                    "Take {edge} first; Kruskal then finds the lightest tree that holds it."
                ),
                false => {
                    format!("Rule {edge} out; Kruskal then finds the lightest tree without it.")
                }
            }
        }));
        let fills = |&vertex: &Vertex| case.ruled_out.iter().any(|e| e.1 == RuledOut::Full(vertex));
        let full: Vec<_> = self.graph.vertices().filter(fills).collect();
        paragraphs.extend((!full.is_empty()).then(|| {
            let full = vertices_text(self.graph, &full);
            format!("The edges taken first fill {full}, so all other edges there are ruled out.")
        }));
        paragraphs
    }

    fn charge(&self, case: &Case) -> Vec<String> {
        let charged: Vec<_> = case.charged().collect();
        let rule = match charged[..] {
            [] => {
                return vec![
                    "This case needs no penalty. Run Kruskal on the plain weights.".into(),
                ];
            }
            [(only, penalty)] => format!(
                "Give vertex {} a penalty: a toll of {} on each of its edges.",
                self.label(only),
                self.show(penalty)
            ),
            _ => {
                let each = charged
                    .iter()
                    .map(|&(v, toll)| format!("{} at {}", self.show(toll), self.label(v)));
                let rest = if charged.len() > MOST_LISTED { ", …" } else { "" };
                let listed = Vec::from_iter(each.take(MOST_LISTED)).join(", ");
                let listed = listed.replacen(" at ", " at vertex ", 1);
                let opening = match case.assumptions.is_empty() {
                    true => "A penalty is a toll on each edge at a vertex.",
                    false => "Each case has its own tolls.",
                };
                format!("{opening} Charge {listed}{rest}.")
            }
        };
        let is_charged = |edge: &&Edge| edge.ends().iter().any(|&end| case.penalties[end] > 0);
        let example = case.rows().iter().find(is_charged).map(|&edge| {
            format!(
                " So {} is now {}.",
                pair_text(self.graph, edge.ends()),
                self.itemised(case, edge)
            )
        });
        vec![
            format!("{rule}{}", example.unwrap_or_default()),
            "Tolls steer Kruskal away from crowded vertices, and are taken off again at the end. \
             A search picked these."
                .into(),
        ]
    }

    /// "200 + 47 = 247"
    fn itemised(&self, case: &Case, edge: Edge) -> String {
        let tolls = edge.ends().map(|end| case.penalties[end]);
        let plain = edge.weight - tolls[0] - tolls[1];
        let terms = [plain].into_iter().chain(tolls.into_iter().filter(|&toll| toll > 0));
        let terms = Vec::from_iter(terms.map(|term| self.show(term))).join(" + ");
        format!("{terms} = {}", self.show(edge.weight))
    }

    fn keep(&self, case: &Case, index: usize) -> Vec<String> {
        let (edge, kept) = (case.kept[index], &case.kept[..=index]);
        let is_passed = |row: &&Edge| {
            case.kept[..index].last() < Some(*row) && **row < edge && !case.held.contains(row)
        };
        let (barred, cycles): (Vec<Edge>, Vec<Edge>) = case
            .rows()
            .iter()
            .filter(is_passed)
            .partition(|&&row| case.why_ruled_out(row).is_some());
        let mut sentences = Vec::new();
        if index == 0 {
            sentences
                .push("Run Kruskal again, ignoring the limits: only its total matters.".into());
            sentences.extend((!case.held.is_empty()).then(|| {
                let held = case.held.iter().take(MOST_LISTED).map(|&e| edge_text(self.graph, e));
                let rest = if case.held.len() > MOST_LISTED { " …" } else { "" };
                format!("It starts from {}{rest}.", Vec::from_iter(held).join(" "))
            }));
        }
        for (edges, why) in [(barred, "ruled out"), (cycles, "would close a cycle")] {
            let listed = edges_text(self.graph, &edges, MOST_SKIPPED_LISTED);
            sentences.extend((!edges.is_empty()).then(|| format!("Skip {listed}: {why}.")));
        }
        let is_charged = edge.ends().iter().any(|&end| case.penalties[end] > 0);
        let weight = if is_charged { self.itemised(case, edge) } else { self.show(edge.weight) };
        sentences.push(format!("Keep {}: {weight}.", pair_text(self.graph, edge.ends())));
        let total = total_weight(&case.held) + total_weight(kept);
        let progress = format!(
            "So far {} of {} edges: {} + {} = {}.",
            case.held.len() + kept.len(),
            self.graph.vertex_count() - 1,
            self.show(total - edge.weight),
            self.show(edge.weight),
            self.show(total),
        );
        vec![sentences.join(" "), progress]
    }

    fn sum(&self, case: &Case) -> Vec<String> {
        let (Some(total), Some(bound)) = (case.total(), case.bound()) else {
            return vec![
                "The table is used up before all is connected: this case has no tree.".into(),
            ];
        };
        let here = if case.assumptions.is_empty() { "" } else { " of this case" };
        let verdict = match (bound - self.weight(), here.is_empty()) {
            (_, true) => "as ours does: optimal".into(),
            (0, false) => "so none beats ours".into(),
            (_, false) => format!("so none beats our {}", self.show(self.weight())),
        };
        let [total, paid, bound] = [total, case.most_paid, bound].map(|weight| self.show(weight));
        if case.most_paid == 0 {
            return vec![format!("Kruskal shows that no tree{here} is below {total}, {verdict}.")];
        }
        let why = match (Vec::from_iter(case.charged()).as_slice(), self.limits) {
            (&[(only, _)], _) => format!(
                "has at most {} at {}",
                counted(self.limits.cap(only), "edge"),
                self.label(only)
            ),
            (_, Limits::Uniform(limit)) => {
                format!("has at most {} at each vertex", counted(limit, "edge"))
            }
            _ => "meets each toll at most limit times".into(),
        };
        vec![
            format!("With tolls, no tree{here} is below Kruskal's {total}."),
            format!(
                "A tree within the limits {why}, so it pays at most {} = {paid}.",
                self.tolls(case)
            ),
            format!("Without tolls it weighs at least {total} − {paid} = {bound}, {verdict}."),
        ]
    }

    /// "3 × 47", "2 × (5+3)" or "2 × 5 + 3 × 4": each limit times its vertex's penalty.
    fn tolls(&self, case: &Case) -> String {
        let charged: Vec<(Vertex, Weight)> = case.charged().collect();
        let each = |term: &dyn Fn(Vertex, Weight) -> String, plus| {
            Vec::from_iter(charged.iter().map(|&(vertex, toll)| term(vertex, toll))).join(plus)
        };
        match self.limits {
            _ if charged.len() > MOST_LISTED => "each limit × its penalty".into(),
            Limits::Uniform(limit) if charged.len() > 1 => {
                format!("{limit} × ({})", each(&|_, toll| self.show(toll), "+"))
            }
            _ => each(&|v, toll| format!("{} × {}", self.limits.cap(v), self.show(toll)), " + "),
        }
    }

    fn all_cases(&self, cases: &[Arc<Case>]) -> Told {
        let each = cases.iter().map(|case| match case.bound() {
            Some(bound) => format!("{}: at least {}", case.number(), self.show(bound)),
            None => format!("{}: no tree", case.number()),
        });
        let paragraphs = vec![
            format!("Every tree is in one of the {} cases.", cases.len()),
            format!("Case {}.", Vec::from_iter(each).join("; case ")),
            format!(
                "So no tree within the limits beats ours, {}: optimal.",
                self.show(self.weight())
            ),
        ];
        ("Proof: all cases".into(), paragraphs)
    }

    fn sketch(&self, sketch: &Sketch) -> Told {
        let (scale, total) = (self.graph.scale(), sketch.value + sketch.most_paid);
        let about = |units| approximately(scale, units, total, 7);
        let charged = self.graph.vertices().filter(|&vertex| sketch.penalties[vertex] > 0.0);
        let dearest =
            charged.clone().max_by(|&a, &b| sketch.penalties[a].total_cmp(&sketch.penalties[b]));
        let dearest = dearest.unwrap_or_default();
        let [total, paid, value] = [total, sketch.most_paid, sketch.value].map(about);
        let paragraphs = vec![
            format!(
                "A penalty is a toll on each edge at a vertex. Of the {} charged, vertex {} has \
                 the highest, {}.",
                counted(charged.count(), "vertex"),
                self.label(dearest),
                approximately(scale, sketch.penalties[dearest], sketch.penalties[dearest], 3),
            ),
            format!(
                "With tolls, Kruskal gives about {total}. A tree within the limits pays at most \
                 {paid} (each limit × its toll), so it weighs at least the rest, {value}. The \
                 exact bound is {}.",
                self.show(sketch.bound),
            ),
        ];
        ("Proof in outline: penalties".into(), paragraphs)
    }
}

pub(super) fn preview(step: &ProofStep) -> String {
    match step {
        ProofStep::Case(_, CaseStep::Overload) => "the proof".into(),
        ProofStep::Case(_, CaseStep::Split(_)) => "two cases".into(),
        ProofStep::Case(case, CaseStep::Assume) => format!("case {}", case.number()),
        ProofStep::Case(_, CaseStep::Charge) | ProofStep::Sketch(_) => "penalties".into(),
        ProofStep::Case(_, CaseStep::Keep(0)) => "Kruskal again".into(),
        ProofStep::Case(_, CaseStep::Keep(_)) => "its next edge".into(),
        ProofStep::Case(_, CaseStep::Sum) => "the sum".into(),
        ProofStep::AllCases(_) => "all the cases together".into(),
        ProofStep::Rest(..) => "what is proved".into(),
    }
}

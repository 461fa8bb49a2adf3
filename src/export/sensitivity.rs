//! What limits and edges cost, as a table or as data.

use std::io::{self, Write};

use super::claims::Claims;
use super::datum::Datum;
use super::document::{Align, TextTable};
use super::report::{Origin, Report};
use super::{csv, json, node_link};
use crate::graph::Graph;
use crate::present::counted;
use crate::solve::sensitivity::{Difference, EdgeCost, LimitSaving, Study};
use crate::trace::wording::pair_text;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, clap::ValueEnum)]
pub enum SensitivityFormat {
    /// An aligned table
    #[default]
    #[value(alias = "txt")]
    Text,
    /// One row for each vertex or edge
    Csv,
    /// One object, with the result and the rows
    Json,
}

pub enum Answers {
    Limits(Vec<LimitSaving>),
    Edges(Vec<EdgeCost>),
}

pub fn write(
    format: SensitivityFormat,
    name: &str,
    study: &Study,
    answers: &Answers,
    out: &mut dyn Write,
) -> io::Result<()> {
    let Study { graph, limits, ref base, .. } = *study;
    let origin = Origin::Final(&base.summary);
    let report = &Report { graph, limits, name, tree: &base.tree, origin, timeline: None };
    let claims = &Claims::of(report);
    let (list, keys, rows) = data(graph, answers);
    match format {
        SensitivityFormat::Text if base.summary.weight.is_none() => {
            writeln!(out, "{}", claims.subject)?;
            claims.sentences().try_for_each(|sentence| writeln!(out, "{sentence}"))
        }
        SensitivityFormat::Text => {
            claims.caption().try_for_each(|line| writeln!(out, "{line}"))?;
            text(graph, answers).iter().try_for_each(|line| writeln!(out, "{}", line.trim_end()))
        }
        SensitivityFormat::Csv => {
            let rounded = |cell: &str| graph.provenance.is_rounded.then(|| cell.to_owned());
            csv::write_row(keys.iter().map(|&key| key.into()).chain(rounded("rounded")), out)?;
            let mut rows = rows.into_iter().map(|row| row.into_iter().map(Datum::into_cell));
            rows.try_for_each(|cells| csv::write_row(cells.chain(rounded("true")), out))
        }
        SensitivityFormat::Json => {
            let rows = rows.into_iter().map(|row| {
                let values = row.into_iter().map(Datum::into_json);
                format!("\n  {}", json::object(keys.iter().copied().zip(values)))
            });
            let (version, facts) = (json::FORMAT_VERSION, node_link::facts(report, claims));
            writeln!(out, "{{\"format_version\": {version},\n \"graph\": {facts},")?;
            writeln!(out, " \"{list}\": [{}]}}", Vec::from_iter(rows).join(","))
        }
    }
}

/// The list's key in JSON, the keys of its rows, and the rows.
fn data(
    graph: &Graph,
    answers: &Answers,
) -> (&'static str, &'static [&'static str], Vec<Vec<Datum>>) {
    let label = |vertex| Datum::label(graph, vertex);
    let weight = |weight| Datum::weight(graph, weight);
    let word = |word: &str| Datum::Text(word.into());
    match answers {
        Answers::Limits(rows) => {
            let rows = rows.iter().map(|&LimitSaving { vertex, limit, saving }| {
                let limit = Datum::number(Some(limit));
                vec![label(vertex), limit, weight(saving.amount()), word(saving.status_name())]
            });
            ("vertices", &["id", "limit", "saving", "status"], rows.collect())
        }
        Answers::Edges(rows) => {
            let rows = rows.iter().map(|row @ &EdgeCost { edge, cost, .. }| {
                let (change, status) = (word(change(row)), word(cost.status_name()));
                let [own, cost] = [Some(edge.weight), cost.amount()].map(weight);
                vec![label(edge.u), label(edge.v), own, change, cost, status]
            });
            ("edges", &["source", "target", "weight", "change", "cost", "status"], rows.collect())
        }
    }
}

fn change(row: &EdgeCost) -> &'static str {
    if row.is_in_tree { "forbid" } else { "require" }
}

fn text(graph: &Graph, answers: &Answers) -> Vec<String> {
    let table = |headings: [&'static str; 4], rows: Vec<([String; 2], Difference)>| {
        let aligns = [Align::Left, Align::Right, Align::Right, Align::Left];
        let rows = rows.into_iter().map(|([subject, detail], difference)| {
            let amount = difference.amount().map(|amount| graph.scale().show(amount).to_string());
            vec![subject, detail, amount.unwrap_or("-".into()), certainty(difference).into()]
        });
        let table = TextTable::new(headings.into_iter().zip(aligns), rows.collect());
        Vec::from_iter(table.padded(str::to_owned).iter().map(|cells| cells.join("  ")))
    };
    let mut lines = vec![String::new()];
    match answers {
        Answers::Limits(rows) if rows.is_empty() => {
            lines.push("No vertex is full.".into());
        }
        Answers::Limits(rows) => {
            let (reached, missed): (Vec<&LimitSaving>, _) =
                rows.iter().partition(|row| row.saving != Difference::Unknown);
            let rows = reached.iter().map(|row| {
                ([graph.labels().shown(row.vertex).into(), row.limit.to_string()], row.saving)
            });
            lines.push("What one more edge at each full vertex would save:".into());
            lines.extend(table(["vertex", "limit", "saving", ""], rows.collect()));
            if !missed.is_empty() {
                let missed = counted(missed.len(), "more full vertex");
                lines.push(format!("Not reached: {missed}. --time-limit gives more time."));
            }
        }
        Answers::Edges(rows) => {
            let rows = rows.iter().map(|row| {
                let subject = format!("{} {}", change(row), pair_text(graph, row.edge.ends()));
                ([subject, graph.scale().show(row.edge.weight).to_string()], row.cost)
            });
            lines.push("What each change would add to the tree's weight:".into());
            lines.extend(table(["change", "edge", "cost", ""], rows.collect()));
        }
    }
    lines
}

/// How sure a figure is, or why there is none.
pub fn certainty(difference: Difference) -> &'static str {
    match difference {
        Difference::Proved(_) => "proved",
        Difference::Unproved(_) => "not proved",
        Difference::NoTree => "no tree would exist, proved",
        Difference::Unknown => "not settled",
    }
}

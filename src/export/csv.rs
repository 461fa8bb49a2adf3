//! CSV that a spreadsheet opens without taking a label for a formula.

use std::borrow::Cow;
use std::io::{self, Write};

use super::report::Report;
use crate::graph::printable;

/// The columns `required` and `rounded` are there only if they have something to say.
pub fn write(report: &Report, out: &mut dyn Write) -> io::Result<()> {
    let graph = report.graph;
    let (has_required, is_rounded) = (!graph.required().is_empty(), graph.provenance.is_rounded);
    let extra = |required, rounded| {
        [has_required.then_some(required), is_rounded.then_some(rounded)].into_iter().flatten()
    };
    write_row(["source", "target", "weight"].into_iter().chain(extra("required", "rounded")), out)?;
    report.tree.iter().try_for_each(|&edge| {
        let [u, v] = edge.ends().map(|end| visible(field(&graph.labels().get(end))).into_owned());
        let extra = extra(if graph.is_required(edge) { "true" } else { "false" }, "true");
        write!(out, "{u},{v},{}", graph.scale().show(edge.weight))?;
        extra.into_iter().try_for_each(|cell| write!(out, ",{cell}"))?;
        writeln!(out)
    })
}

pub fn write_row(
    cells: impl IntoIterator<Item = impl AsRef<str>>,
    out: &mut dyn Write,
) -> io::Result<()> {
    for (index, cell) in cells.into_iter().enumerate() {
        write!(out, "{}{}", if index == 0 { "" } else { "," }, field(cell.as_ref()))?;
    }
    writeln!(out)
}

fn field(cell: &str) -> Cow<'_, str> {
    let mut text = printable(cell);
    let is_number = || cell.parse::<f64>().is_ok_and(f64::is_finite);
    // A label that already looks guarded is guarded again, so that reading can take one off.
    let bare = text.trim_start_matches('\'').trim_start();
    if bare.starts_with(['=', '+', '-', '@']) && !is_number() {
        text = format!("'{text}").into();
    }
    // Some spreadsheets split at semicolons.
    quoted_if_needed(text, &[',', ';'])
}

/// An empty label is quoted, or it would pass for a missing one.
pub fn visible(label: Cow<'_, str>) -> Cow<'_, str> {
    if label.is_empty() { "\"\"".into() } else { label }
}

/// Quotes a cell that holds a separator or a quote, or could pass for a comment or lose its spaces.
pub fn quoted_if_needed<'a>(cell: Cow<'a, str>, separators: &[char]) -> Cow<'a, str> {
    let is_plain = !cell.starts_with(['#', '%', '/'])
        && cell.trim().len() == cell.len()
        && !cell.contains(|c| c == '"' || separators.contains(&c));
    if is_plain { cell } else { format!("\"{}\"", cell.replace('"', "\"\"")).into() }
}

//! CSV that a spreadsheet opens without taking a label for a formula.

use std::borrow::Cow;
use std::io::{self, Write};

use super::Report;
use crate::graph::printable;

pub fn write(report: &Report, out: &mut dyn Write) -> io::Result<()> {
    let graph = report.graph;
    write_row(["source", "target", "weight"], out)?;
    report.tree.iter().try_for_each(|edge| {
        let weight = graph.scale().show(edge.weight).to_string();
        write_row([graph.labels().get(edge.u), graph.labels().get(edge.v), weight.into()], out)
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
    if text.trim_start().starts_with(['=', '+', '-', '@']) && !is_number() {
        text = format!("'{text}").into();
    }
    // Some spreadsheets split at semicolons.
    quoted_if_needed(text, &[',', ';'])
}

/// Quotes a cell that holds a separator or a quote, or could pass for a comment or lose its spaces.
pub fn quoted_if_needed<'a>(cell: Cow<'a, str>, separators: &[char]) -> Cow<'a, str> {
    let is_plain = !cell.starts_with(['#', '%', '/', ' '])
        && !cell.ends_with(' ')
        && !cell.contains(|c| c == '"' || separators.contains(&c));
    if is_plain { cell } else { format!("\"{}\"", cell.replace('"', "\"\"")).into() }
}

//! A workbook with three sheets: the links, the sites and the result.

use std::io::{self, Write};

use rust_xlsxwriter::{Format, Workbook, Worksheet, XlsxError};

use super::axes::Axes;
use super::claims::{Claims, Fact};
use super::report::Report;
use super::xml::representable;
use crate::graph::{Graph, Weight, degrees};

/// A sheet's rows, less the heading.
const MOST_ROWS: usize = (1 << 20) - 1;
const WIDEST_COLUMN_PIXELS: u32 = 420;

enum Content {
    Text(String),
    Number(f64),
    Flag(bool),
    Empty,
}

pub fn write(report: &Report, claims: &Claims, out: &mut dyn Write) -> io::Result<()> {
    if report.graph.vertex_count().max(report.tree.len()) > MOST_ROWS {
        return Err(io::Error::other(format!("a sheet holds only {MOST_ROWS} rows; write CSV")));
    }
    out.write_all(&workbook(report, claims).map_err(io::Error::other)?)
}

fn workbook(report: &Report, claims: &Claims) -> Result<Vec<u8>, XlsxError> {
    let Report { graph, limits, tree, .. } = *report;
    let label = |vertex| Content::Text(graph.labels().get(vertex).into());
    let count =
        |count: Option<u32>| count.map_or(Content::Empty, |count| Content::Number(count.into()));
    let mut book = Workbook::new();

    let headings = ["source", "target", "weight", "required"];
    let headings = &headings[..if graph.required().is_empty() { 3 } else { 4 }];
    let links = tree.iter().map(|&edge| {
        let is_required = Content::Flag(graph.is_required(edge));
        [label(edge.u), label(edge.v), number(graph, edge.weight), is_required]
    });
    fill(book.add_worksheet().set_name("Links")?, headings, links)?;

    let (places, used) = (Axes::of(graph), degrees(graph.vertex_count(), tree.to_vec()));
    let sites = graph.vertices().map(|vertex| {
        let (limit, used) = (limits.of(vertex), used[vertex]);
        let free = limit.map(|limit| limit.saturating_sub(used));
        let place = places.at(vertex).map(|(_, value)| Content::Number(value));
        [label(vertex), count(limit), count(Some(used)), count(free)].into_iter().chain(place)
    });
    let headings = [&["name", "limit", "used", "free"], places.names].concat();
    fill(book.add_worksheet().set_name("Sites")?, &headings, sites)?;

    let facts = claims.facts(report).into_iter().filter_map(|(key, fact)| {
        let value = match fact {
            Fact::Text(text) => Content::Text(text.into()),
            Fact::Count(count) => Content::Number(count as f64),
            Fact::Weight(weight) => weight.map_or(Content::Empty, |weight| number(graph, weight)),
            Fact::Flag(flag) => Content::Flag(flag),
            Fact::Pairs(_) => return None,
        };
        Some([Content::Text(key.into()), value])
    });
    fill(book.add_worksheet().set_name("Result")?, &["key", "value"], facts)?;
    book.save_to_buffer()
}

/// By way of its digits, so that 0.3 is the number that a spreadsheet shows as 0.3.
fn number(graph: &Graph, weight: Weight) -> Content {
    graph.scale().show(weight).to_string().parse().map_or(Content::Empty, Content::Number)
}

/// Cells beyond the last heading are left out.
fn fill(
    sheet: &mut Worksheet,
    headings: &[&str],
    rows: impl Iterator<Item = impl IntoIterator<Item = Content>>,
) -> Result<(), XlsxError> {
    sheet.write_row_with_format(0, 0, headings.iter().copied(), &Format::new().set_bold())?;
    for (row, cells) in (1..).zip(rows) {
        for (column, cell) in (0..).zip(cells).take(headings.len()) {
            match cell {
                Content::Text(text) => sheet.write_string(row, column, representable(&text))?,
                Content::Number(number) => sheet.write_number(row, column, number)?,
                Content::Flag(flag) => sheet.write_boolean(row, column, flag)?,
                Content::Empty => sheet,
            };
        }
    }
    sheet.set_freeze_panes(1, 0)?.set_autofit_max_width(WIDEST_COLUMN_PIXELS).autofit();
    Ok(())
}

//! A workbook with three sheets: the links, the sites and the result.

use std::io::{self, Write};

use rust_xlsxwriter::{Format, Workbook, Worksheet, XlsxError};

use super::axes::NamedAxes;
use super::claims::Claims;
use super::datum::Datum;
use super::report::Report;
use super::xml::representable;
use crate::graph::degrees;

/// A sheet's rows, less the heading.
const MOST_ROWS: usize = (1 << 20) - 1;
const WIDEST_COLUMN_PIXELS: u32 = 420;

pub fn write(report: &Report, claims: &Claims, out: &mut dyn Write) -> io::Result<()> {
    if report.graph.vertex_count().max(report.tree.len()) > MOST_ROWS {
        return Err(io::Error::other(format!("a sheet holds only {MOST_ROWS} rows; write CSV")));
    }
    out.write_all(&workbook(report, claims).map_err(io::Error::other)?)
}

fn workbook(report: &Report, claims: &Claims) -> Result<Vec<u8>, XlsxError> {
    let Report { graph, limits, tree, .. } = *report;
    let label = |vertex| Datum::label(graph, vertex);
    let mut book = Workbook::new();

    let headings = ["source", "target", "weight", "required"];
    let headings = &headings[..if graph.required().is_empty() { 3 } else { 4 }];
    let links = tree.iter().map(|&edge| {
        let is_required = Datum::Flag(graph.is_required(edge));
        [label(edge.u), label(edge.v), Datum::weight(graph, Some(edge.weight)), is_required]
    });
    fill(book.add_worksheet().set_name("Links")?, headings, links)?;

    let (places, used) = (NamedAxes::of(graph), degrees(graph.vertex_count(), tree.to_vec()));
    let sites = graph.vertices().map(|vertex| {
        let (limit, used) = (limits.of(vertex), used[vertex]);
        let free = limit.map(|limit| limit.saturating_sub(used));
        let place = places.at(vertex).map(|(_, value)| Datum::number(Some(value)));
        [label(vertex)].into_iter().chain([limit, Some(used), free].map(Datum::number)).chain(place)
    });
    let headings = [&["name", "limit", "used", "free"], places.names].concat();
    fill(book.add_worksheet().set_name("Sites")?, &headings, sites)?;

    let facts = claims.facts(report).into_iter();
    let facts = facts.filter_map(|(key, fact)| Some([Datum::Text(key.into()), fact.datum(graph)?]));
    fill(book.add_worksheet().set_name("Result")?, &["key", "value"], facts)?;
    book.save_to_buffer()
}

/// Cells beyond the last heading are left out.
fn fill(
    sheet: &mut Worksheet,
    headings: &[&str],
    rows: impl Iterator<Item = impl IntoIterator<Item = Datum>>,
) -> Result<(), XlsxError> {
    sheet.write_row_with_format(0, 0, headings.iter().copied(), &Format::new().set_bold())?;
    for (row, cells) in (1..).zip(rows) {
        for (column, cell) in (0..).zip(cells).take(headings.len()) {
            match cell {
                Datum::Text(text) => sheet.write_string(row, column, representable(&text))?,
                Datum::Number(digits) => {
                    sheet.write_number(row, column, digits.parse().unwrap_or(f64::NAN))?
                }
                Datum::Flag(flag) => sheet.write_boolean(row, column, flag)?,
                Datum::Absent => sheet,
            };
        }
    }
    sheet.set_freeze_panes(1, 0)?.set_autofit_max_width(WIDEST_COLUMN_PIXELS).autofit();
    Ok(())
}

//! The comparison table of several graphs, in each of its formats.

use std::io::{self, Write};

use super::datum::Datum;
use super::document::{Align, Passage, TextTable};
use super::{csv, json, latex, markdown};
use crate::conditions::Overrides;
use crate::graph::{Graph, Limits, Scale, Weight, printable};
use crate::present::counted;
use crate::solve::compare::{HEADINGS, Row};
use crate::trace::wording::{paper_moves_text, terms};
use crate::trace::{Mst, percent_above};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, clap::ValueEnum)]
pub enum ComparisonFormat {
    /// An aligned table for each graph
    #[default]
    #[value(alias = "txt")]
    Text,
    /// One row for each graph and limit
    Csv,
    /// One pipe table
    #[value(alias = "md")]
    Markdown,
    /// A whole document with one table
    #[value(alias = "tex")]
    Latex,
    /// One object, with the rows of each graph
    Json,
}

/// One file of a batch: its results, or why it could not be read.
pub struct ComparedFile {
    pub name: String,
    pub results: Result<Results, String>,
}

/// All that the table needs of a graph, so that a batch holds only one graph at a time.
pub struct Results {
    vertices: usize,
    edges: u64,
    scale: Scale,
    mst: Option<Mst>,
    /// What every row holds under, in sentences.
    terms: Vec<String>,
    is_rounded: bool,
    rows: Vec<(Row, [String; HEADINGS.len()])>,
}

impl Results {
    pub fn new(graph: &Graph, overrides: &Overrides, rows: Vec<Row>) -> Self {
        let own_limits = overrides.0.iter().map(|&(vertex, limit)| {
            let limit = limit.map_or("no limit".into(), |limit| format!("limit {limit}"));
            format!("In each row with a limit, {} has {limit}.", graph.labels().shown(vertex))
        });
        Self {
            terms: own_limits.chain(terms(graph)).collect(),
            is_rounded: graph.provenance.is_rounded,
            vertices: graph.vertex_count(),
            edges: graph.edge_count(),
            scale: graph.scale(),
            mst: rows.first().and_then(|row| row.summary.mst),
            rows: rows.into_iter().map(|row| (row.clone(), row.cells(graph))).collect(),
        }
    }

    pub fn leave_out_mst_row(&mut self) {
        self.rows.retain(|(row, _)| row.limits != Limits::Unlimited);
    }

    pub fn is_connected(&self) -> bool {
        self.mst.is_some()
    }

    fn show(&self, weight: Option<Weight>) -> Option<String> {
        weight.map(|weight| self.scale.show(weight).to_string())
    }

    fn graph_data(&self) -> [Datum; 4] {
        [
            Datum::number(Some(self.vertices)),
            Datum::number(Some(self.edges)),
            Datum::number(self.show(self.mst.map(|mst| mst.weight))),
            Datum::number(self.mst.map(|mst| mst.largest_degree)),
        ]
    }

    fn row_data(&self, row: &Row) -> [Datum; 9] {
        let (summary, paper) = (&row.summary, row.summary.paper.as_ref());
        let gap = summary.weight.zip(summary.lower_bound).and_then(|(weight, bound)| {
            if weight == bound { Some(0.0) } else { percent_above(self.scale, weight, bound) }
        });
        [
            match row.limits {
                Limits::Uniform(limit) => Datum::number(Some(limit)),
                _ => Datum::Text(row.limit_name()),
            },
            Datum::number(self.show(summary.kruskal)),
            Datum::number(self.show(paper.and_then(|paper| paper.weight))),
            paper.map_or(Datum::Absent, |paper| Datum::Text(paper_moves_text(paper))),
            Datum::number(self.show(summary.weight)),
            Datum::number(self.show(summary.lower_bound)),
            Datum::number(gap.map(|gap| (gap * 1e6).ceil() / 1e6)),
            Datum::Text(summary.status.name().into()),
            Datum::Number(format!("{:.6}", row.time.as_secs_f64())),
        ]
    }
}

/// The keys in JSON and the columns in CSV.
const GRAPH_KEYS: [&str; 4] = ["vertices", "edges", "mst_weight", "mst_degree"];
const ROW_KEYS: [&str; 9] = [
    "limit",
    "kruskal_weight",
    "paper_weight",
    "paper_moves",
    "weight",
    "lower_bound",
    "gap_percent",
    "status",
    "seconds",
];

pub fn write(
    format: ComparisonFormat,
    entries: &[ComparedFile],
    out: &mut dyn Write,
) -> io::Result<()> {
    match format {
        ComparisonFormat::Text => write_text(entries, out),
        ComparisonFormat::Csv => write_csv(entries, out),
        ComparisonFormat::Markdown => markdown::write(&document(entries), out),
        ComparisonFormat::Latex => latex::write(&document(entries), out),
        ComparisonFormat::Json => write_json(entries, out),
    }
}

fn row_columns() -> impl Iterator<Item = (&'static str, Align)> {
    let align =
        |heading| if matches!(heading, "by" | "status") { Align::Left } else { Align::Right };
    HEADINGS.into_iter().map(move |heading| (heading, align(heading)))
}

fn write_text(entries: &[ComparedFile], out: &mut dyn Write) -> io::Result<()> {
    for (index, ComparedFile { name, results }) in entries.iter().enumerate() {
        if index > 0 {
            writeln!(out)?;
        }
        let results = match results {
            Ok(results) => results,
            Err(error) => {
                writeln!(out, "Not read: {error}")?;
                continue;
            }
        };
        let mst = results.mst.map_or("disconnected".into(), |mst| {
            format!("MST {}, largest degree {}", results.scale.show(mst.weight), mst.largest_degree)
        });
        let size = [counted(results.vertices, "vertex"), counted(results.edges, "edge")];
        writeln!(out, "{}: {}; {mst}", printable(name), size.join(", "))?;
        results.terms.iter().try_for_each(|sentence| writeln!(out, "{sentence}"))?;
        let rows = results.rows.iter().map(|(_, cells)| cells.to_vec()).collect();
        for cells in TextTable::new(row_columns(), rows).padded(str::to_owned) {
            writeln!(out, "{}", cells.join("  "))?;
        }
    }
    Ok(())
}

/// One table, in which the MST is the row with no limit, and then remarks on single files.
fn document(entries: &[ComparedFile]) -> Vec<Passage> {
    let mut columns =
        vec![("graph", Align::Left), ("n", Align::Right), ("MST degree", Align::Right)];
    columns.extend(row_columns());
    let (mut rows, mut remarks) = (Vec::new(), Vec::new());
    for ComparedFile { name, results } in entries {
        match results {
            Ok(results) => {
                let degree = results.mst.map_or("-".into(), |mst| mst.largest_degree.to_string());
                let mut first = [printable(name).into(), results.vertices.to_string(), degree];
                for (_, cells) in &results.rows {
                    rows.push([&std::mem::take(&mut first)[..], cells].concat());
                }
                if !results.terms.is_empty() {
                    let terms = results.terms.join(" ");
                    remarks.push(Passage::Paragraph(format!("{}: {terms}", printable(name))));
                }
            }
            Err(error) => remarks.push(Passage::Paragraph(format!("Not read: {error}"))),
        }
    }
    [Passage::Table(TextTable::new(columns, rows))].into_iter().chain(remarks).collect()
}

fn write_csv(entries: &[ComparedFile], out: &mut dyn Write) -> io::Result<()> {
    let is_rounded =
        |entry: &ComparedFile| entry.results.as_ref().is_ok_and(|results| results.is_rounded);
    let rounded = entries.iter().any(is_rounded).then_some("rounded");
    let headings = [&["name"][..], &GRAPH_KEYS, &ROW_KEYS, &["error"], rounded.as_slice()];
    csv::write_row(headings.concat(), out)?;
    for entry @ ComparedFile { name, results } in entries {
        let mut write_row = |data: Vec<Datum>, error: &str| {
            let cells = data.into_iter().map(Datum::into_cell);
            let last =
                [error.into()].into_iter().chain(rounded.map(|_| is_rounded(entry).to_string()));
            csv::write_row([name.clone()].into_iter().chain(cells).chain(last), out)
        };
        match results {
            Ok(results) => results.rows.iter().try_for_each(|(row, _)| {
                write_row(
                    results.graph_data().into_iter().chain(results.row_data(row)).collect(),
                    "",
                )
            })?,
            Err(error) => {
                write_row(
                    GRAPH_KEYS.iter().chain(&ROW_KEYS).map(|_| Datum::Absent).collect(),
                    error,
                )?;
            }
        }
    }
    Ok(())
}

fn write_json(entries: &[ComparedFile], out: &mut dyn Write) -> io::Result<()> {
    let graphs = entries.iter().map(|ComparedFile { name, results }| {
        let mut fields = vec![("name", json::string(name))];
        match results {
            Ok(results) => {
                let rows = results.rows.iter().map(|(row, _)| {
                    let values = results.row_data(row).map(Datum::into_json);
                    format!("\n  {}", json::object(ROW_KEYS.into_iter().zip(values)))
                });
                fields
                    .extend(GRAPH_KEYS.into_iter().zip(results.graph_data().map(Datum::into_json)));
                fields.extend(results.is_rounded.then(|| ("rounded", true.to_string())));
                if !results.terms.is_empty() {
                    fields.push(("terms", json::string(&results.terms.join(" "))));
                }
                fields.push(("rows", json::array(rows)));
            }
            Err(error) => fields.push(("error", json::string(error))),
        }
        format!("\n {}", json::object(fields))
    });
    let version = ("format_version", json::FORMAT_VERSION.to_string());
    writeln!(
        out,
        "{}",
        json::object([version, ("graphs", json::array(graphs))]).replace(" \n", "\n")
    )
}

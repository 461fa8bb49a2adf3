//! Trees, runs and tables as files: one module for each format.

mod axes;
mod claims;
pub mod comparison;
mod csv;
mod datum;
mod document;
mod dot;
mod extensions;
mod geojson;
mod graphml;
mod html;
pub mod json;
mod latex;
mod markdown;
mod marks;
mod node_link;
mod picture;
mod proof;
mod report;
mod rows;
mod save;
mod scenario;
pub mod sensitivity;
pub mod steps;
mod svg;
mod tables;
#[cfg(test)]
mod tests;
mod text;
mod worked;
mod worksheet;
mod xlsx;
mod xml;

use std::io::{self, Write};
use std::path::Path;

use claims::Claims;

use clap::ValueEnum;
pub use extensions::unwritable;
pub use report::{Origin, Report};
pub use save::{SaveError, check_destination, save_with};

use crate::graph::{Graph, Limits};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, ValueEnum)]
pub enum TreeFormat {
    /// The edges, with the result in comment lines
    #[default]
    #[value(alias = "txt")]
    Text,
    /// Node-link JSON, as networkx reads it
    Json,
    /// Rows of source, target and weight
    Csv,
    /// Graphviz DOT
    #[value(alias = "gv")]
    Dot,
    /// GraphML
    Graphml,
    /// A picture
    Svg,
    /// The worked solution in Markdown
    #[value(alias = "md")]
    Markdown,
    /// The worked solution in LaTeX
    #[value(alias = "tex")]
    Latex,
    /// A web page that steps through the run
    #[value(alias = "htm")]
    Html,
    /// Sites and links for a GIS
    Geojson,
    /// A workbook with sheets of links, sites and the result
    Xlsx,
    /// Not the tree but the problem: the graph with its limits and constraints, to open again
    Scenario,
    #[value(skip)]
    MarkdownWorksheet,
    #[value(skip)]
    LatexWorksheet,
}

impl TreeFormat {
    /// The format that the path's extension names, in any case.
    pub fn from_path(path: &Path) -> Option<Self> {
        named_by_extension(path)
    }

    /// Whether the format tells the run's steps, and so wants [`Report::timeline`].
    pub fn shows_steps(self) -> bool {
        matches!(
            self,
            Self::Html
                | Self::Markdown
                | Self::Latex
                | Self::MarkdownWorksheet
                | Self::LatexWorksheet
        )
    }

    /// The blank sheet to which this format is the answer, if there is one.
    pub fn worksheet(self) -> Option<Self> {
        match self {
            Self::Markdown => Some(Self::MarkdownWorksheet),
            Self::Latex => Some(Self::LatexWorksheet),
            _ => None,
        }
    }

    /// Whether plain text under this format's extension would be of no use to anyone.
    pub fn is_for_a_program(self) -> bool {
        matches!(
            self,
            Self::Graphml | Self::Svg | Self::Html | Self::Geojson | Self::Xlsx | Self::Scenario
        )
    }

    pub fn is_binary(self) -> bool {
        self == Self::Xlsx
    }

    /// What whoever writes `graph` in this format should be told.
    pub fn caveat(self, graph: &Graph) -> Option<&'static str> {
        geojson::caveat(graph).filter(|_| self == Self::Geojson)
    }
}

/// The choice whose name or alias is the path's extension.
pub fn named_by_extension<Choice: ValueEnum>(path: &Path) -> Option<Choice> {
    Choice::from_str(path.extension()?.to_str()?, true).ok()
}

/// Writes in many small pieces, so `out` should be buffered.
pub fn write(format: TreeFormat, report: &Report, out: &mut dyn Write) -> io::Result<()> {
    let claims = &Claims::of(report);
    match format {
        TreeFormat::Text => text::write(report, claims, out),
        TreeFormat::Json => node_link::write(report, claims, out),
        TreeFormat::Csv => csv::write(report, out),
        TreeFormat::Dot => dot::write(report, claims, out),
        TreeFormat::Graphml => graphml::write(report, claims, out),
        TreeFormat::Svg => svg::write(report, claims, out),
        TreeFormat::Markdown => markdown::write(&worked::solution(report, claims), out),
        TreeFormat::Latex => latex::write(&worked::solution(report, claims), out),
        TreeFormat::MarkdownWorksheet => markdown::write(&worksheet::sheet(report, claims), out),
        TreeFormat::LatexWorksheet => latex::write(&worksheet::sheet(report, claims), out),
        TreeFormat::Html => html::write(report, claims, out),
        TreeFormat::Geojson => geojson::write(report, claims, out),
        TreeFormat::Xlsx => xlsx::write(report, claims, out),
        TreeFormat::Scenario => scenario::write(report, out),
    }
}

/// "g1-d3.json" for `g1.txt` at limit 3.
pub fn default_file_name(name: &str, limits: &Limits) -> String {
    let stem = Path::new(name).file_stem().unwrap_or_default().to_string_lossy();
    let stem = stem.replace(char::is_control, "_");
    match limits {
        Limits::Unlimited => format!("{stem}-mst.json"),
        Limits::Uniform(limit) => format!("{stem}-d{limit}.json"),
        Limits::PerVertex(_) => format!("{stem}-tree.json"),
    }
}

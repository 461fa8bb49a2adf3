//! Bytes to a graph: decode, detect the layout, parse it.
//!
//! A file that announces its format goes to `formats` or `network`. Anything else, and any sheet,
//! becomes a `table` of cells, whose `layout` is worked out from what they hold.

mod bounds;
mod context;
mod coordinates;
mod decode;
mod detect;
mod edge_set;
mod error;
mod examples;
mod formats;
mod grid;
mod layout;
mod limits;
mod names;
mod network;
mod number;
mod options;
mod progress;
mod roles;
mod source;
mod table;
#[cfg(test)]
mod tests;
mod tree;
mod workbook;

use std::path::{Path, PathBuf};
use std::sync::Arc;

use context::{Context, Reading};
use error::Parsed;
pub use error::ReadError;
pub use examples::{EXAMPLES, Example};
pub use names::Lookup;
use network::Network;
pub use number::weight_at_most;
pub use options::{Asymmetric, DecimalMark, Format, Metric, ReadOptions, Round, Zero};
pub use progress::LoadProgress;
use progress::Phase;
use table::Table;
pub use tree::{StatedWeight, TreeEdge, TreeFile, open_pairs, open_tree};

use crate::graph::{Constraints, Graph, Limits, printable};
use crate::present::counted;

const DEFAULT_LIMIT: u32 = 3;

#[derive(Clone, Debug)]
pub struct Loaded {
    pub graph: Arc<Graph>,
    /// The file's own limits, or those of `--limits`.
    pub limits: Option<Limits>,
    /// What the file itself asks of the tree. `graph` is not yet constrained by it.
    pub constraints: Constraints,
    /// The file's name without its folder, or "stdin". It is not yet made printable.
    pub name: String,
    /// `None` for stdin and for an example.
    pub path: Option<PathBuf>,
    pub is_example: bool,
    /// The one line that says what was read. Like the notices, it is safe for a terminal.
    pub description: String,
    pub notices: Vec<String>,
}

impl Loaded {
    /// The limits to solve with: the flag's, else the file's, else 3.
    pub fn limits_with(&self, flag: Option<Limits>) -> Limits {
        flag.or_else(|| self.limits.clone()).unwrap_or(Limits::Uniform(DEFAULT_LIMIT))
    }
}

/// Reads a graph. `-` is stdin, and an example opens where no file has its name.
pub fn open(
    file: &Path,
    options: &ReadOptions,
    progress: &LoadProgress,
) -> Result<Loaded, ReadError> {
    let example = EXAMPLES.iter().find(|example| file == Path::new(example.name) && !file.exists());
    let bytes = match example {
        Some(example) => example.text.into(),
        None => source::bytes(file, progress)
            .map_err(|error| error.in_file(source::display_name(file)))?,
    };
    let path = (!source::is_stdin(file) && example.is_none()).then(|| file.to_owned());
    Ok(Loaded {
        path,
        is_example: example.is_some(),
        ..from_bytes(bytes, file, options, progress)?
    })
}

/// Reads a graph from a file's content. `file` is never opened: it names the content in messages,
/// and its extension settles what the content leaves open.
pub fn from_bytes(
    bytes: Vec<u8>,
    file: &Path,
    options: &ReadOptions,
    progress: &LoadProgress,
) -> Result<Loaded, ReadError> {
    let context = &mut Context::new(options, progress);
    context.extension = file.extension().unwrap_or_default().to_string_lossy().to_lowercase();
    let checked =
        if workbook::is_workbook(&bytes) { Ok(()) } else { decode::refuse_binary(&bytes) };
    let reading = checked.and_then(|()| parse(bytes, context));
    let mut reading = reading.map_err(|problem| problem.in_file(source::display_name(file)))?;
    if let Some(file) = &options.limits {
        let limits = read_limits(file, &reading.graph, context);
        reading.limits =
            Some(limits.map_err(|problem| problem.in_file(source::display_name(file)))?);
    }
    let name = file.file_name().unwrap_or_default().to_string_lossy();
    Ok(Loaded {
        description: describe(&reading, context),
        notices: context.notices.iter().map(|notice| printable(notice).into()).collect(),
        graph: Arc::new(reading.graph),
        limits: reading.limits,
        constraints: Constraints::default(),
        name: if source::is_stdin(file) { "stdin".into() } else { name.into() },
        path: None,
        is_example: false,
    })
}

enum Content {
    Text(String),
    Sheet(Table),
}

impl Content {
    fn of(bytes: Vec<u8>, sheet: Option<&str>, context: &mut Context) -> Parsed<Self> {
        if workbook::is_workbook(&bytes) {
            context.progress.begin(Phase::Parsing, 0);
            return workbook::table(&bytes, sheet, context).map(Self::Sheet);
        }
        if sheet.is_some() {
            context.notice("--sheet has no effect: this is not a spreadsheet");
        }
        let text = decode::text(bytes, context)?;
        context.progress.begin(Phase::Parsing, text.len());
        Ok(Self::Text(text))
    }
}

fn parse(bytes: Vec<u8>, context: &mut Context) -> Parsed<Reading> {
    let options = context.options;
    let reading = match Content::of(bytes, options.sheet.as_deref(), context)? {
        Content::Sheet(table) => layout::read(&table, context),
        Content::Text(text) => parse_text(text, context),
    }?;
    if context.expects_points() && !reading.is_measured {
        context.notice("--metric and --round have no effect: this file sets its own weights");
    }
    Ok(reading)
}

fn parse_text(text: String, context: &mut Context) -> Parsed<Reading> {
    let format = context.options.format.or_else(|| detect::format(&text));
    if let Some(network) = format.and_then(|format| Network::parse(format, &text, context)) {
        return network?.read(context);
    }
    match format {
        Some(Format::Tsplib) => formats::tsplib::read(&text, context),
        Some(Format::Dimacs) => formats::dimacs::read(&text, context),
        Some(Format::Steinlib) => formats::steinlib::read(&text, context),
        Some(Format::Mtx) => formats::matrix_market::read(&text, context),
        Some(Format::Pajek) => formats::pajek::read(&text, context),
        _ => {
            let table = Table::parse(&text, context)?;
            drop(text);
            layout::read(&table, context)
        }
    }
}

fn read_limits(file: &Path, graph: &Graph, context: &mut Context) -> Parsed<Limits> {
    let table = match Content::of(source::bytes(file, context.progress)?, None, context)? {
        Content::Sheet(table) => table,
        Content::Text(text) => Table::of_vertices(&text, context)?,
    };
    limits::from_table(&table, graph, context)
}

fn describe(reading: &Reading, context: &Context) -> String {
    let Reading { graph, layout, .. } = reading;
    let (vertices, edges) =
        (counted(graph.vertex_count(), "vertex"), counted(graph.edge_count(), "edge"));
    let mut line = format!("{layout}, {vertices}, {edges}");
    if matches!(reading.limits, Some(Limits::PerVertex(_))) {
        line.push_str(", a limit for each vertex");
    }
    context.assumptions.iter().for_each(|assumption| line.extend(["; ", assumption]));
    printable(&line).into()
}

//! Opens a file, hands it to the reader for its format, and words what was read.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::build::Instance;
use super::context::Context;
use super::error::{ParseError, Parsed, ReadError, quoted};
use super::examples::EXAMPLES;
use super::input::foreign::Leeway;
use super::input::{Content, detect, foreign, source};
use super::options::{Format, ReadOptions};
use super::progress::LoadProgress;
use super::table::Table;
use super::{extract, formats, network};
use crate::graph::{Constraints, Graph, Limits, printable};
use crate::present::counted;

/// The limit where neither the user nor the file gives one.
pub const DEFAULT_LIMIT: u32 = 3;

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
    let is_gzip = file.extension().is_some_and(|extension| extension == "gz");
    let inner = if is_gzip { file.with_extension("") } else { file.to_owned() };
    context.extension = inner.extension().unwrap_or_default().to_string_lossy().to_lowercase();
    let mut instance =
        parse(bytes, context).map_err(|error| error.in_file(source::display_name(file)))?;
    if let Some(file) = &options.limits {
        let limits = read_limits(file, &instance.graph, context);
        instance.limits = Some(limits.map_err(|error| error.in_file(source::display_name(file)))?);
    }
    let name = file.file_name().unwrap_or_default().to_string_lossy();
    Ok(Loaded {
        description: describe(&instance, context),
        notices: context.notices.iter().map(|notice| printable(notice).into()).collect(),
        graph: Arc::new(instance.graph),
        limits: instance.limits,
        constraints: instance.constraints,
        name: if source::is_stdin(file) { "stdin".into() } else { name.into() },
        path: None,
        is_example: false,
    })
}

fn parse(bytes: Vec<u8>, context: &mut Context) -> Parsed<Instance> {
    let options = context.options;
    let instance = match Content::of(bytes, options.sheet.as_deref(), context)? {
        Content::Sheet(table) => extract::read(context.options.format, &table, context),
        Content::Text(text) => parse_text(text, context),
    }?;
    if let Some(wanted) = context.limit_column.filter(|_| instance.limits.is_none()) {
        let said: String = context.notices.iter().map(|notice| format!("; {notice}")).collect();
        return Err(ParseError::new(format!(
            "the file has no limits called {} for --limit-column{said}",
            quoted(wanted)
        )));
    }
    if context.expects_points() && !instance.is_measured {
        context.notice("--metric and --round have no effect: this file sets its own weights");
    }
    if !options.no_edge.is_empty() && instance.graph.is_complete() {
        context.notice("--no-edge has no effect: every pair of vertices has an edge");
    }
    if options.fixed_edges && instance.constraints.required.is_empty() {
        context.notice("--fixed-edges has no effect: this file has none");
    }
    Ok(instance)
}

fn parse_text(mut text: String, context: &mut Context) -> Parsed<Instance> {
    let format = context.options.format.or_else(|| detect::format(&text));
    if let Some(document) = format.and_then(|format| network::parse(format, &mut text, context)) {
        return document?.read(context);
    }
    if let Some(foreign) = format.is_none().then(|| foreign::recognise(&text)).flatten() {
        let mut table = || Table::parse(&text, context).ok();
        let instance = match foreign.leeway {
            Leeway::None => None,
            Leeway::PlainTable => table().and_then(|table| extract::read_embedded(&table, context)),
            Leeway::AnyTable => table()
                .and_then(|table| extract::read(context.options.format, &table, context).ok())
                .map(Ok),
        };
        return instance.unwrap_or_else(|| Err(foreign.refusal()));
    }
    match format {
        Some(Format::Tsplib) => formats::tsplib::read(&text, context),
        Some(Format::Dimacs) => formats::dimacs::read(&text, context),
        Some(Format::Steinlib) => formats::steinlib::read(&text, context),
        Some(Format::Mtx) => formats::matrix_market::read(&text, context),
        Some(Format::Pajek) => formats::pajek::read(&text, context),
        Some(Format::Nexus) => formats::nexus::read(&text, context),
        Some(Format::Mega) => formats::mega::read(&text, context),
        _ => {
            let table = Table::parse(&text, context)?;
            drop(text);
            extract::read(context.options.format, &table, context)
        }
    }
}

fn read_limits(file: &Path, graph: &Graph, context: &mut Context) -> Parsed<Limits> {
    context.limit_column = context.options.limit_column.as_deref();
    let table = match Content::of(source::bytes(file, context.progress)?, None, context)? {
        Content::Sheet(table) => table,
        Content::Text(text) => Table::parse(&text, context)?,
    };
    extract::read_limits(&table, graph, context)
}

fn describe(instance: &Instance, context: &Context) -> String {
    let Instance { graph, layout, .. } = instance;
    let (vertices, edges) =
        (counted(graph.vertex_count(), "vertex"), counted(graph.edge_count(), "edge"));
    let mut line = format!("{layout}, {vertices}, {edges}");
    if matches!(instance.limits, Some(Limits::PerVertex(_))) {
        line.push_str(", a limit for each vertex");
    }
    let Constraints { required, forbidden, .. } = &instance.constraints;
    for (pairs, what) in [(required, "required"), (forbidden, "forbidden")] {
        line.extend((!pairs.is_empty()).then(|| format!(", {} {what}", pairs.len())));
    }
    context.assumptions.iter().for_each(|assumption| line.extend(["; ", assumption]));
    printable(&line).into()
}

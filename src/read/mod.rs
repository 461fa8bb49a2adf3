//! Bytes to a graph: decode, detect the layout, parse it.

mod error;
mod examples;
mod options;
mod progress;

use std::io::Read;
use std::path::{Path, PathBuf};
use std::sync::Arc;

pub use error::ReadError;
use error::{Parsed, Problem};
pub use examples::{EXAMPLES, Example};
pub use options::{Asymmetric, Format, Metric, ReadOptions, Round, Zero};
pub use progress::LoadProgress;

use crate::graph::{Edge, Graph, Labels, Limits, Scale, Vertex, Weight};

const DEFAULT_LIMIT: u32 = 3;

#[derive(Clone, Debug)]
pub struct Loaded {
    pub graph: Arc<Graph>,
    /// The file's own limits, or those of `--limits`.
    pub limits: Option<Limits>,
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

/// A tree as its file states it, with any repeats, loops and unknown labels left in.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct TreeFile {
    pub edges: Vec<TreeEdge>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct TreeEdge {
    pub line: usize,
    pub labels: [String; 2],
    /// The graph's vertex for each label, where it has one.
    pub ends: [Option<Vertex>; 2],
    pub weight: Option<StatedWeight>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct StatedWeight {
    /// The number in plain decimal form.
    pub text: String,
    /// Rounded to the graph's scale; `None` if it is too large for that.
    pub units: Option<Weight>,
}

/// Reads a graph. `-` is stdin, and an example opens where no file has its name.
pub fn open(
    file: &Path,
    _options: &ReadOptions,
    _progress: &LoadProgress,
) -> Result<Loaded, ReadError> {
    let is_stdin = file == Path::new("-");
    let example = EXAMPLES.iter().find(|example| file == Path::new(example.name) && !file.exists());
    let text = match example {
        Some(example) => Ok(example.text.to_owned()),
        None if is_stdin => {
            let mut text = String::new();
            std::io::stdin().read_to_string(&mut text).map(|_| text)
        }
        None => std::fs::read_to_string(file),
    };
    let graph = text.map_err(|error| Problem::new(error.to_string())).and_then(|text| parse(&text));
    let graph = graph.map_err(|problem| problem.in_file(file.display()))?;
    let name = file.file_name().unwrap_or_default().to_string_lossy();
    Ok(Loaded {
        description: format!("{} vertices, {} edges", graph.vertex_count(), graph.edge_count()),
        graph: Arc::new(graph),
        limits: None,
        name: if is_stdin { "stdin".into() } else { name.into() },
        path: (!is_stdin && example.is_none()).then(|| file.to_owned()),
        is_example: example.is_some(),
        notices: Vec::new(),
    })
}

/// Reads somebody's tree for `graph`.
pub fn open_tree(file: &Path, graph: &Graph) -> Result<TreeFile, ReadError> {
    let text = std::fs::read_to_string(file)
        .map_err(|error| Problem::new(error.to_string()).in_file(file.display()))?;
    let find = |label| graph.vertices().find(|&vertex| graph.labels().get(vertex) == label);
    let edges =
        rows(&text).into_iter().filter(|(_, row)| row.len() > 1).map(|(line, row)| TreeEdge {
            line,
            labels: [row[0].into(), row[1].into()],
            ends: [find(row[0]), find(row[1])],
            weight: None,
        });
    Ok(TreeFile { edges: edges.collect() })
}

fn rows(text: &str) -> Vec<(usize, Vec<&str>)> {
    let lines = (1..).zip(text.lines()).filter(|(_, line)| !line.starts_with('#'));
    let rows = lines.map(|(number, line)| (number, line.split_whitespace().collect::<Vec<_>>()));
    rows.filter(|(_, row)| !row.is_empty()).collect()
}

fn parse(text: &str) -> Parsed<Graph> {
    let rows = rows(text);
    let number = |line, cell: &str| {
        cell.parse().map_err(|_| Problem::at(line, format!("{cell:?} is not a number")))
    };
    let (_, first) = rows.first().ok_or(Problem::new("the file is empty"))?;
    let mut edges = Vec::new();
    let mut names = first.clone();
    if rows.iter().all(|(_, row)| row.len() == 3) {
        names = rows.iter().flat_map(|(_, row)| [row[0], row[1]]).collect();
        names.sort_by_key(|name| (name.len(), *name));
        names.dedup();
        let find = |name| Vertex::new(names.iter().position(|&n| n == name).unwrap_or(0));
        for (line, row) in &rows {
            edges.push(Edge::new(find(row[0]), find(row[1]), number(*line, row[2])?));
        }
    } else {
        for (v, (line, row)) in rows.iter().skip(1).enumerate() {
            for (u, cell) in row.iter().skip(1).take(v).enumerate().filter(|(_, c)| **c != "-") {
                edges.push(Edge::new(Vertex::new(u), Vertex::new(v), number(*line, cell)?));
            }
        }
    }
    let labels = Labels::Named(names.into_iter().map(Into::into).collect());
    Ok(Graph::from_edges(labels, edges, Scale::WHOLE)?)
}

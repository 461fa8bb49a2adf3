//! TSPLIB 95, with the specification's own distance functions.

use super::Numbered;
use crate::graph::{Graph, Labels, Metric, Rounding};
use crate::read::context::{Context, Reading, quoted};
use crate::read::coordinates::{self, Axes};
use crate::read::edge_set::EdgeSet;
use crate::read::error::{ParseError, Parsed};
use crate::read::grid::{Grid, Shape};
use crate::read::number::Number;
use crate::read::table::{Row, Table};
use crate::read::{Zero, bounds, names};

/// The X-ray distances are no metric that the spatial index knows, so all their edges are listed.
const MOST_XRAY_POINTS: usize = 15_000;

/// A keyword, with its value or its section's text.
struct Entry<'a> {
    key: String,
    value: &'a str,
    line: usize,
}

struct File<'a> {
    entries: Vec<Entry<'a>>,
}

impl<'a> File<'a> {
    fn parse(text: &'a str) -> Self {
        let mut entries: Vec<Entry> = Vec::new();
        let (mut at, mut section_start) = (0, None);
        for (line, raw) in (1..).zip(text.split_inclusive('\n')) {
            let content = raw.trim_ascii_start();
            let key = || {
                content
                    .split(|c: char| !c.is_ascii_alphabetic() && c != '_')
                    .next()
                    .unwrap_or_default()
            };
            let is_key = |key: &str| {
                section_start.is_none()
                    || key.contains('_')
                    || ["EOF", "END"].contains(&&*key.to_uppercase())
                    || content[key.len()..].trim_start().starts_with(':')
            };
            at += raw.len();
            if content.starts_with(|c: char| c.is_ascii_alphabetic()) && is_key(key()) {
                let value = content[key().len()..].trim_start_matches([' ', '\t', ':']);
                let key = key().to_uppercase();
                if key == "EOF" {
                    break;
                }
                section_start = key.ends_with("_SECTION").then(|| at - value.len());
                entries.push(Entry { key, value: value.trim(), line });
            } else if let (Some(start), Some(entry)) = (section_start, entries.last_mut()) {
                entry.value = text[start..at].trim_ascii_end().trim_end_matches("EOF");
            }
        }
        Self { entries }
    }

    fn get(&self, key: &str) -> Option<&Entry<'a>> {
        self.entries.iter().find(|entry| entry.key == key)
    }

    /// The first word of a value, without any remark after it, and its line.
    fn word(&self, key: &str) -> Option<(String, usize)> {
        let entry = self.get(key)?;
        Some((entry.value.split([' ', '\t', '(']).next()?.to_uppercase(), entry.line))
    }

    fn section(&self, key: &str, context: &Context) -> Parsed<Table> {
        let entry =
            self.get(key).ok_or_else(|| ParseError::new(format!("the {key} is missing")))?;
        Table::of_words(entry.value, entry.line, context)
    }

    fn dimension(&self) -> Parsed<Option<usize>> {
        let Some((word, line)) = self.word("DIMENSION") else { return Ok(None) };
        let count = Number::parse(&word).and_then(Number::count);
        let count = count
            .ok_or_else(|| ParseError::at(line, format!("{} is not a dimension", quoted(&word))))?;
        bounds::vertex_count(count).map(Some).map_err(|problem| problem.on(line))
    }
}

pub fn read(text: &str, context: &mut Context) -> Parsed<Reading> {
    let file = File::parse(text);
    let dimension = file.dimension()?;
    if file.get("FIXED_EDGES_SECTION").is_some() {
        context
            .notice("the fixed edges belong to the tour problem, and are not forced into the tree");
    }
    let kind = match file.word("EDGE_WEIGHT_TYPE") {
        Some(kind) => kind,
        None if file.get("EDGE_WEIGHT_SECTION").is_some() => ("EXPLICIT".to_owned(), 1),
        None if file.get("EDGE_DATA_SECTION").is_some() => {
            return read_edge_data(&file, dimension, context);
        }
        None => {
            context.assume("no EDGE_WEIGHT_TYPE, so EUC_2D (else --round none)");
            ("EUC_2D".to_owned(), 1)
        }
    };
    if file.get("EDGE_DATA_SECTION").is_some() {
        context.notice("the EDGE_DATA_SECTION is ignored: every pair of vertices has an edge");
    }
    if kind.0 == "EXPLICIT" {
        read_matrix(&file, dimension, context)
    } else {
        read_points(&file, dimension, kind, context)
    }
}

fn read_matrix(file: &File, dimension: Option<usize>, context: &mut Context) -> Parsed<Reading> {
    let (name, line) = file.word("EDGE_WEIGHT_FORMAT").unwrap_or(("FULL_MATRIX".to_owned(), 1));
    // In a symmetric matrix, one triangle by columns is the other by rows.
    let shape = match name.as_str() {
        "FULL_MATRIX" => Shape::Full,
        "UPPER_ROW" | "LOWER_COL" => Shape::Upper { diagonal: false },
        "LOWER_ROW" | "UPPER_COL" => Shape::Lower { diagonal: false },
        "UPPER_DIAG_ROW" | "LOWER_DIAG_COL" => Shape::Upper { diagonal: true },
        "LOWER_DIAG_ROW" | "UPPER_DIAG_COL" => Shape::Lower { diagonal: true },
        _ => {
            return Err(ParseError::at(
                line,
                format!("{} is not an EDGE_WEIGHT_FORMAT", quoted(&name)),
            ));
        }
    };
    let table = file.section("EDGE_WEIGHT_SECTION", context)?;
    let cells = table.rows().joined();
    let size = dimension
        .or(shape.size_for(cells.len()))
        .ok_or_else(|| ParseError::new("the DIMENSION is missing"))?;
    let (expected, found) = (shape.cell_count(size), cells.len());
    if expected != found {
        let cause =
            format!("{name} of dimension {size} needs {expected} weights, but there are {found}");
        return Err(ParseError::at(cells.line_of(expected), cause));
    }
    let graph = Grid::of_stream(shape, size, cells).into_graph(
        Labels::one_to(size),
        Some(Zero::Weight),
        context,
    )?;
    let reading = Reading::new(graph, format!("TSPLIB {name}"));
    let display =
        ["DISPLAY_DATA_SECTION", "NODE_COORD_SECTION"].map(|key| file.section(key, context));
    Ok(match display.into_iter().flatten().next() {
        Some(table) => reading
            .with_positions(table.rows().iter().map(|row| Some([row.float(1)?, row.float(2)?]))),
        None => reading,
    })
}

fn read_points(
    file: &File,
    dimension: Option<usize>,
    (kind, line): (String, usize),
    context: &mut Context,
) -> Parsed<Reading> {
    let (metric, rounding) = match kind.as_str() {
        "EUC_2D" | "EUC_3D" | "XRAY1" | "XRAY2" => (Metric::Euclidean, Rounding::Nearest),
        "CEIL_2D" => (Metric::Euclidean, Rounding::Up),
        "MAN_2D" | "MAN_3D" => (Metric::Manhattan, Rounding::Nearest),
        "MAX_2D" | "MAX_3D" => (Metric::Maximum, Rounding::Nearest),
        "ATT" => (Metric::PseudoEuclidean, Rounding::Up),
        "GEO" => (Metric::TsplibGeo, Rounding::None),
        _ => {
            return Err(ParseError::at(
                line,
                format!("the EDGE_WEIGHT_TYPE {} has no known distances", quoted(&kind)),
            ));
        }
    };
    let is_xray = kind.starts_with("XRAY");
    let width = if is_xray || kind.ends_with("3D") { 4 } else { 3 };
    let table = file.section("NODE_COORD_SECTION", context)?;
    let rows = table.rows();
    let rows = rows.take(
        rows.len()
            - usize::from(rows.last().is_some_and(|row| row.len() == 1 && row.text(0) == "-1")),
    );
    let point = |row: Row| {
        let z = if width == 4 { row.need_coordinate(3)? } else { 0.0 };
        let point = [row.need_coordinate(1)?, row.need_coordinate(2)?, z];
        if row.len() > width {
            return Err(ParseError::at(
                row.line,
                format!("a node of type {kind} has only {} coordinates", width - 1),
            ));
        }
        Ok(point)
    };
    let points = rows.iter().map(point).collect::<Parsed<Vec<_>>>()?;
    let count = bounds::vertex_count(points.len() as u64)?;
    if let Some(dimension) = dimension {
        context.compare_count("nodes", dimension as u64, count);
    }
    let labels = match rows.first().and_then(|row| row.id(0)).filter(|_| rows.counts_up(0)) {
        Some(first) => Labels::Numbered { first, count },
        None => names::distinct_labels(rows.iter().map(|row| row.label(0)), context),
    };
    if context.options.metric.is_some() {
        let line_of = |index| rows.get(index).map_or(line, |row| row.line);
        return coordinates::measure(labels, points, Axes::Unnamed, line_of, context);
    }
    let graph = match is_xray {
        true => xray_graph(labels, &points, kind == "XRAY2", context)?,
        false => coordinates::complete_graph(labels, points, metric, rounding, context)?,
    };
    let is_measured = !is_xray && metric != Metric::TsplibGeo;
    Ok(Reading { is_measured, ..Reading::new(graph, format!("TSPLIB {kind}")) })
}

/// The time that a diffractometer's slowest motor needs, in hundredths. The first angle wraps.
fn xray_graph(
    labels: Labels,
    points: &[[f64; 3]],
    has_speeds: bool,
    context: &mut Context,
) -> Parsed<Graph> {
    if points.len() > MOST_XRAY_POINTS {
        return Err(ParseError::new(format!(
            "an XRAY file may have at most {MOST_XRAY_POINTS} nodes"
        )));
    }
    let speeds = if has_speeds { [1.25, 1.5, 1.15] } else { [1.0; 3] };
    let mut edges = EdgeSet::with_capacity(points.len() * points.len() / 2);
    for (v, b) in (0..).zip(points) {
        for (u, a) in (0..v).zip(points) {
            let [phi, chi, theta] = [0, 1, 2].map(|axis| (a[axis] - b[axis]).abs());
            let phi = phi.min((phi - 360.0).abs());
            let time = (phi / speeds[0]).max(chi / speeds[1]).max(theta / speeds[2]);
            edges.push([u, v], Number::whole((100.0 * time + 0.5) as i64), || 1);
        }
    }
    Ok(edges
        .into_graph(labels, context)?
        .with_positions(points.iter().map(|&[x, y, _]| [x, y]).collect()))
}

/// The unweighted graph of a Hamiltonian cycle problem.
fn read_edge_data(file: &File, dimension: Option<usize>, context: &mut Context) -> Parsed<Reading> {
    let size = dimension.ok_or_else(|| ParseError::new("the DIMENSION is missing"))?;
    let is_adjacency =
        file.word("EDGE_DATA_FORMAT").is_some_and(|(format, _)| format == "ADJ_LIST");
    let table = file.section("EDGE_DATA_SECTION", context)?;
    let cells = table.rows().joined();
    let mut graph = Numbered::of_size(size);
    let mut from = None;
    for column in 0..cells.len() {
        if cells.value(column) == crate::read::table::Value::Number(Number::whole(-1)) {
            from = None;
            continue;
        }
        let vertex = cells.need_vertex(column, size)?;
        match from {
            Some(u) => graph.add_unweighted([u, vertex]),
            None => from = Some(vertex),
        }
        if !is_adjacency && column % 2 == 1 {
            from = None;
        }
    }
    graph.finish(None, "TSPLIB edge data", context)
}

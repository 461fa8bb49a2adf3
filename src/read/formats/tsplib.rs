//! TSPLIB 95, with the specification's own distance functions.

use super::numbered::Numbered;
use super::tsplib_file::File;
use crate::graph::{Graph, Labels, Metric, Rounding, Vertex};
use crate::present::counted;
use crate::read::bounds::{self, MOST_XRAY_POINTS};
use crate::read::build::coordinates::{self, Axes};
use crate::read::build::{EdgeSet, Grid, Instance, Shape, limits};
use crate::read::context::Context;
use crate::read::error::{ParseError, Parsed, quoted};
use crate::read::names::Lookup;
use crate::read::notation::Value;
use crate::read::number::Number;
use crate::read::options::Zero;
use crate::read::purpose::{Purpose, purpose_here};
use crate::read::table::Row;

const END_OF_LIST: Value = Value::Number(Number::whole(-1));

pub fn read(text: &str, context: &mut Context) -> Parsed<Instance> {
    let file = File::parse(text);
    let mut instance = read_graph(&file, context)?;
    if file.get("FIXED_EDGES_SECTION").is_some() {
        if context.options.fixed_edges {
            instance.constraints.required = fixed_edges(&file, &instance.graph, context)?;
        } else {
            context.notice("the fixed edges belong to the tour problem; --fixed-edges requires them in the tree");
        }
    }
    let mut unused = Vec::new();
    for entry in &file.entries {
        if purpose_here(&entry.key, context) == Some(Purpose::Limit)
            && !entry.key.ends_with("_SECTION")
        {
            let limit = limits::parse(entry.value).map_err(|error| error.on(entry.line))?;
            instance.limits = Some(limits::for_all(&entry.key, limit, context));
        } else if entry.key.ends_with("_SECTION")
            && !["NODE_COORD", "EDGE_", "DISPLAY_", "FIXED_"]
                .iter()
                .any(|known| entry.key.starts_with(known))
        {
            unused.push(&entry.key);
        }
    }
    context.report_unused(&unused, "--limits FILE gives each vertex a limit");
    Ok(instance)
}

fn read_graph(file: &File, context: &mut Context) -> Parsed<Instance> {
    let dimension = file.dimension()?;
    let has_edge_data = file.get("EDGE_DATA_SECTION").is_some();
    let has_weights = file.get("EDGE_WEIGHT_SECTION").is_some();
    let complete = match file.word("EDGE_WEIGHT_TYPE") {
        _ if has_edge_data && !has_weights && file.get("NODE_COORD_SECTION").is_none() => None,
        Some((kind, _)) if kind == "EXPLICIT" => Some(read_matrix(file, dimension, context)?),
        Some(kind) => Some(read_points(file, dimension, kind, context)?),
        None if has_weights => Some(read_matrix(file, dimension, context)?),
        None if has_edge_data => None,
        None => {
            context.assume("no EDGE_WEIGHT_TYPE, so EUC_2D (else --round none)");
            Some(read_points(file, dimension, ("EUC_2D".to_owned(), 1), context)?)
        }
    };
    match complete {
        Some(complete) if !has_edge_data => Ok(complete),
        Some(complete) => restricted(complete, file, context),
        // The unweighted graph of a Hamiltonian cycle problem.
        None => {
            let size = dimension.ok_or_else(|| ParseError::new("the DIMENSION is missing"))?;
            let mut graph = Numbered::of_size(size);
            let pairs = pairs(file, "EDGE_DATA_SECTION", &Labels::one_to(size), context)?;
            pairs.into_iter().for_each(|pair| graph.add_unweighted(pair.map(|end| end.0)));
            graph.finish(None, "TSPLIB edge data", context)
        }
    }
}

/// Only the edges that the EDGE_DATA_SECTION lists, with the weights that they have in `complete`.
fn restricted(complete: Instance, file: &File, context: &mut Context) -> Parsed<Instance> {
    let (all, mut edges) = (&complete.graph, EdgeSet::default());
    for [u, v] in pairs(file, "EDGE_DATA_SECTION", all.labels(), context)? {
        if let Some(edge) = all.edge(u, v) {
            edges.push([u.0, v.0], Number::of(edge.weight, all.scale()), || 1);
        }
    }
    context.assume(format!("only the {} of the EDGE_DATA_SECTION", counted(edges.len(), "pair")));
    let mut graph = edges.into_graph(all.labels().clone(), context)?;
    graph.provenance = all.provenance;
    let positions: Vec<_> = all.positions().unwrap_or_default().iter().copied().map(Some).collect();
    Ok(Instance { graph, ..complete }.with_positions(positions))
}

fn fixed_edges(file: &File, graph: &Graph, context: &mut Context) -> Parsed<Vec<[Vertex; 2]>> {
    let pairs = pairs(file, "FIXED_EDGES_SECTION", graph.labels(), context)?;
    match pairs.iter().find(|&&[u, v]| graph.edge(u, v).is_none()) {
        None => Ok(pairs),
        Some(pair) => {
            let [u, v] = pair.map(|end| graph.labels().get(end));
            Err(ParseError::new(format!("the fixed edge ({u},{v}) is no edge of the graph")))
        }
    }
}

/// The pairs of a section: two by two, or as lists of a node and its neighbours that end in -1.
fn pairs(
    file: &File,
    key: &str,
    labels: &Labels,
    context: &mut Context,
) -> Parsed<Vec<[Vertex; 2]>> {
    let is_adjacency = key == "EDGE_DATA_SECTION"
        && file.word("EDGE_DATA_FORMAT").is_some_and(|(format, _)| format == "ADJ_LIST");
    let (table, lookup) = (file.section(key, context)?, Lookup::new(labels));
    let cells = table.rows().joined();
    let (mut pairs, mut from) = (Vec::new(), None);
    for column in 0..cells.len() {
        if cells.value(column) == END_OF_LIST && (is_adjacency || from.is_none()) {
            from = None;
            continue;
        }
        let vertex = lookup
            .find(&cells.label(column))
            .ok_or_else(|| cells.unexpected(column, "node of the graph"))?;
        pairs.extend(from.map(|from| [from, vertex]));
        from = from.map_or(Some(vertex), |from| is_adjacency.then_some(from));
    }
    Ok(pairs)
}

fn read_matrix(file: &File, dimension: Option<usize>, context: &mut Context) -> Parsed<Instance> {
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
    let instance = Instance::new(graph, format!("TSPLIB {name}"));
    let display =
        ["DISPLAY_DATA_SECTION", "NODE_COORD_SECTION"].map(|key| file.section(key, context));
    Ok(match display.into_iter().flatten().next() {
        Some(table) => instance
            .with_positions(table.rows().iter().map(|row| Some([row.float(1)?, row.float(2)?]))),
        None => instance,
    })
}

fn read_points(
    file: &File,
    dimension: Option<usize>,
    (kind, line): (String, usize),
    context: &mut Context,
) -> Parsed<Instance> {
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
            return Err(
                row.fault(format!("a node of type {kind} has only {} coordinates", width - 1))
            );
        }
        Ok(point)
    };
    let points = rows.iter().map(point).collect::<Parsed<Vec<_>>>()?;
    let count = bounds::vertex_count(points.len() as u64)?;
    if let Some(dimension) = dimension {
        context.compare_count("nodes", dimension as u64, count);
    }
    let labels = rows.as_labels(0, context);
    if context.options.metric.is_some() {
        let line_of = |index| rows.get(index).map_or(line, |row| row.line);
        return coordinates::measure(labels, points, Axes::Unnamed, line_of, context);
    }
    let graph = match is_xray {
        true => xray_graph(labels, &points, kind == "XRAY2", context)?,
        false => coordinates::complete_graph(labels, points, metric, rounding, context)?,
    };
    let is_measured = !is_xray && metric != Metric::TsplibGeo;
    Ok(Instance { is_measured, ..Instance::new(graph, format!("TSPLIB {kind}")) })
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
            "an XRAY file may have at most {MOST_XRAY_POINTS} nodes, since all its edges must be listed"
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

//! Pajek: `*Vertices n` with names, then `*Edges`, `*Arcs`, their list forms or a `*Matrix`.

use super::numbered::{Numbered, missing};
use crate::graph::Labels;
use crate::read::build::{Grid, Instance, Shape};
use crate::read::context::Context;
use crate::read::entities::with_entities;
use crate::read::error::{ParseError, Parsed};
use crate::read::names::distinct_labels;
use crate::read::options::Zero;
use crate::read::table::{Row, Rows, Table};

const SIZE_LINE: &str = "*Vertices COUNT";
/// What a project file holds beside its network. Each has a `*Vertices` line of its own.
const OTHER_OBJECTS: [&str; 5] =
    ["*partition", "*vector", "*permutation", "*cluster", "*hierarchy"];

/// Each line that starts with a star, and the rows under it.
fn sections(mut rows: Rows) -> Vec<(Row, Rows)> {
    let is_heading = |row: Row| row.id(0).is_none() && row.text(0).starts_with('*');
    let mut sections = Vec::new();
    while let Some(first) = rows.first() {
        let len = rows.skip(1).iter().take_while(|&row| !is_heading(row)).count();
        sections.extend(is_heading(first).then_some((first, rows.skip(1).take(len))));
        rows = rows.skip(1 + len);
    }
    sections
}

pub fn read(text: &str, context: &mut Context) -> Parsed<Instance> {
    let table = Table::of_words(text, 1, context)?;
    let (mut graph, mut names, mut matrix) = (None, Vec::new(), None);
    let mut is_in_network = true;
    for (heading, rows) in sections(table.rows()) {
        let name = heading.text(0).to_lowercase();
        let refusal = |cause: &str| Err(heading.fault(cause));
        match (name.as_str(), &mut graph) {
            ("*network", _) => is_in_network = true,
            (other, _) if OTHER_OBJECTS.contains(&other) => {
                context.notice(format!(
                    "skipped line {} ({}) and its values",
                    heading.line,
                    heading.excerpt()
                ));
                is_in_network = false;
            }
            _ if !is_in_network => {}
            ("*vertices", Some(_)) => return refusal("the file has more than one network"),
            ("*vertices", None) => {
                names = vertices(rows, graph.insert(Numbered::declared_by(heading, 1)?))?
            }
            (_, None) => return Err(missing(SIZE_LINE).on(heading.line)),
            // Words after the ends say how to draw the edge.
            ("*edges" | "*arcs", Some(graph)) => rows.iter().try_for_each(|row| {
                let row = row.skip(usize::from(row.id(0).is_none() && row.text(0).ends_with(':')));
                let is_styled = row.len() > 3 && row.is_word(2);
                graph.add(if is_styled { row.slice(0..2) } else { row }, 2)
            })?,
            ("*edgeslist" | "*arcslist", Some(graph)) => {
                for (row, column) in
                    rows.iter().flat_map(|row| (1..row.len()).map(move |column| (row, column)))
                {
                    graph.add_unweighted([
                        row.need_vertex(0, graph.size)?,
                        row.need_vertex(column, graph.size)?,
                    ]);
                }
            }
            ("*matrix", Some(graph))
                if matrix.is_none() && rows.joined().len() == graph.size * graph.size =>
            {
                matrix = Some(Grid::of_stream(Shape::Full, graph.size, rows.joined()));
            }
            ("*matrix", _) => {
                return refusal("only one square *Matrix with a row for each vertex is read");
            }
            _ => return refusal(&format!("Pajek's {name} section is not supported")),
        }
    }
    let graph = graph.ok_or_else(|| missing(SIZE_LINE))?;
    let labels =
        (!names.is_empty()).then(|| distinct_labels(names.into_iter().map(Into::into), context));
    match matrix {
        None => graph.finish(labels, "Pajek", context),
        Some(_) if graph.has_edges() => {
            Err(ParseError::new("the network has both a *Matrix and a list of edges"))
        }
        Some(grid) => {
            let labels = labels.unwrap_or(Labels::one_to(graph.size));
            let matrix = grid.into_instance(labels, Some(Zero::Absent), context)?;
            Ok(Instance::new(matrix.graph, "Pajek matrix").with_positions(graph.positions))
        }
    }
}

/// Returns the names, and gives the graph the positions.
fn vertices(rows: Rows, graph: &mut Numbered) -> Parsed<Vec<String>> {
    let mut names = Vec::new();
    for row in rows.iter() {
        let vertex = row.need_vertex(0, graph.size)? as usize;
        names.resize(graph.size, String::new());
        names[vertex] = with_entities(&row.label(1)).into();
        if let (Some(x), Some(y)) = (row.float(2), row.float(3)) {
            graph.positions.resize(graph.size, None);
            graph.positions[vertex] = Some([x, -y]);
        }
    }
    Ok(names)
}

//! DIMACS: `p sp n m`, then `a u v w` or `e u v` lines.

use super::{Numbered, missing};
use crate::read::context::{Context, Reading};
use crate::read::error::{ParseError, Parsed};
use crate::read::table::Table;

const PROBLEM_LINE: &str = "p sp VERTICES EDGES";

pub fn read(text: &str, context: &mut Context) -> Parsed<Reading> {
    let table = Table::of_words(text, 1, context)?;
    let mut graph: Option<Numbered> = None;
    let mut is_flow = false;
    for row in table.rows().iter() {
        let kind = if row.id(0).is_some() { "".into() } else { row.text(0) };
        match (&*kind, &mut graph) {
            ("c" | "C" | "n" | "t" | "s", _) => {}
            ("p", None) => {
                let declared_edges = row.count(3);
                graph = Some(Numbered { declared_edges, ..Numbered::declared_by(row, 2)? });
                is_flow = row.is(1, "min");
            }
            (_, None) => return Err(missing(PROBLEM_LINE).on(row.line)),
            // A flow problem's arcs have two capacities before their cost.
            ("a", Some(graph)) if is_flow => {
                let ends = [row.need_vertex(1, graph.size)?, row.need_vertex(2, graph.size)?];
                graph.edges.push(ends, row.need_weight(5)?, || row.line);
            }
            ("a" | "e" | "A" | "E", Some(graph)) => graph.add(row.skip(1))?,
            ("", Some(graph)) => graph.add(row)?,
            ("v", Some(graph)) => graph.place(row.skip(1)),
            _ => {
                return Err(ParseError::at(
                    row.line,
                    format!("{} is not a DIMACS line", row.excerpt()),
                ));
            }
        }
    }
    graph.ok_or_else(|| missing(PROBLEM_LINE))?.finish(None, "DIMACS", context)
}

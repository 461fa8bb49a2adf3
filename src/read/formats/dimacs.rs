//! DIMACS: `p sp n m`, then `a u v w` or `e u v` lines.

use super::numbered::{Numbered, missing};
use crate::read::build::Instance;
use crate::read::context::Context;
use crate::read::error::Parsed;
use crate::read::table::Table;

const PROBLEM_LINE: &str = "p sp VERTICES EDGES";

pub fn read(text: &str, context: &mut Context) -> Parsed<Instance> {
    let table = Table::of_words(text, 1, context)?;
    let mut graph: Option<Numbered> = None;
    let (mut weight_column, mut node_lines) = (2, 0);
    for row in table.rows().iter() {
        let kind = if row.id(0).is_some() { "".into() } else { row.text(0) };
        match (&*kind, &mut graph) {
            _ if kind.starts_with(['c', 'C']) => {}
            ("n" | "N", _) => node_lines += 1,
            // Terminals, solutions, and how a geometric instance was generated.
            ("t" | "s" | "d" | "x", _) => {}
            ("p" | "P", None) => {
                let sizes = row.skip(if row.is_number(1) { 1 } else { 2 });
                graph.insert(Numbered::declared_by(sizes, 0)?).declared_edges = sizes.count(1);
                // A flow problem's arcs have two capacities before their cost.
                weight_column = if row.is(1, "min") { 4 } else { 2 };
            }
            (_, None) => return Err(missing(PROBLEM_LINE).on(row.line)),
            ("a" | "e" | "A" | "E", Some(graph)) => graph.add(row.skip(1), weight_column)?,
            ("", Some(graph)) => graph.add(row, 2)?,
            ("v", Some(graph)) => graph.position(row.skip(1)),
            _ => return Err(row.fault(format!("{} is not a DIMACS line", row.excerpt()))),
        }
    }
    if node_lines > 0 {
        context.notice("the n lines are not used: only the edges and their weights count");
    }
    graph.ok_or_else(|| missing(PROBLEM_LINE))?.finish(None, "DIMACS", context)
}

//! Pajek: `*Vertices n` with names, then `*Edges`, `*Arcs` or their list forms.

use super::{Numbered, missing};
use crate::read::context::{Context, Reading};
use crate::read::error::{ParseError, Parsed};
use crate::read::names::distinct_labels;
use crate::read::table::Table;

const SIZE_LINE: &str = "*Vertices COUNT";

pub fn read(text: &str, context: &mut Context) -> Parsed<Reading> {
    let table = Table::of_words(text, 1, context)?;
    let mut rows = table.rows().iter().skip_while(|row| !row.is(0, "*Vertices"));
    let mut graph = Numbered::declared_by(rows.next().ok_or_else(|| missing(SIZE_LINE))?, 1)?;
    let mut section = "*vertices".to_owned();
    let mut names = Vec::new();
    for row in rows {
        if row.id(0).is_none() && row.text(0).starts_with('*') {
            section = row.text(0).to_lowercase();
            continue;
        }
        match section.as_str() {
            "*vertices" => {
                let vertex = row.need_vertex(0, graph.size)?;
                names.resize(graph.size, "".into());
                names[vertex as usize] = row.label(1);
                if let (Some(x), Some(y)) = (row.float(2), row.float(3)) {
                    graph.positions.resize(graph.size, None);
                    graph.positions[vertex as usize] = Some([x, -y]);
                }
            }
            "*edges" | "*arcs" => graph.add(row)?,
            "*edgeslist" | "*arcslist" => {
                for column in 1..row.len() {
                    let ends =
                        [row.need_vertex(0, graph.size)?, row.need_vertex(column, graph.size)?];
                    graph.add_unweighted(ends);
                }
            }
            _ => {
                return Err(ParseError::at(
                    row.line,
                    format!("Pajek's {section} section is not supported"),
                ));
            }
        }
    }
    let labels = (!names.is_empty()).then(|| distinct_labels(names.into_iter(), context));
    graph.finish(labels, "Pajek", context)
}

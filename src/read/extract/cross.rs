//! A table of distances from its rows to its columns.

use foldhash::HashSet;

use super::leftovers::notice_skipped;
use crate::present::counted;
use crate::read::build::{EdgeSet, Instance, limits};
use crate::read::context::{AS_LIMITS, Context};
use crate::read::error::{ParseError, Parsed};
use crate::read::layout::CrossTable;
use crate::read::names::{Names, labels};
use crate::read::notation::Value;
use crate::read::number::Number;
use crate::read::options::{Asymmetric, Zero};
use crate::read::units::CommonUnit;

/// The vertices, in the order of the side that has the first or the most.
fn names(table: &CrossTable) -> Parsed<Names> {
    let mut rows = Names::default();
    for row in table.body.iter() {
        if rows.len() != rows.number(&row.label(0)) as usize || row.is_empty_at(0) {
            return Err(row.unexpected(0, "new vertex"));
        }
    }
    let heads = || table.heads.iter().map(|(_, head)| head.as_str());
    let known: HashSet<_> = heads().collect();
    let has_all = known.len() > rows.len() && rows.iter().all(|name| known.contains(name));
    let mut names = Names::default();
    let first = heads().filter(|_| has_all);
    first.chain(rows.iter()).chain(heads()).for_each(|name| _ = names.number(name));
    Ok(names)
}

pub fn read(table: &CrossTable, context: &mut Context) -> Parsed<Instance> {
    notice_skipped(table.remarks.iter().copied(), context);
    context.report_unused(&table.unused, AS_LIMITS);
    let mut names = names(table)?;
    let heads: Vec<_> =
        table.heads.iter().map(|(column, head)| (*column, names.number(head))).collect();
    let (mut cells, mut unit) = (Vec::new(), CommonUnit::default());
    let (mut has_marks, mut unknown) = (false, 0);
    let mut stated = vec![None; names.len()];
    for row in table.body.iter() {
        let u = names.number(&row.label(0));
        stated[u as usize] =
            table.limit_column.map(|column| limits::in_cell(row, column)).transpose()?;
        let written = heads.iter().take_while(|&&(column, _)| column < row.len());
        for &(column, v) in written.filter(|&&(_, v)| v != u) {
            unit.check(row.unit(column), row.line)?;
            match row.weight(column) {
                Value::Number(weight) => cells.push(([u.min(v), u.max(v)], weight, row.line)),
                Value::NoEdge => has_marks = true,
                Value::Unknown => (has_marks, unknown) = (true, unknown + 1),
                Value::Word | Value::Failed => return Err(row.unexpected(column, "weight")),
            }
        }
    }
    if let Some(row) = table.limit_row {
        for &(column, vertex) in &heads {
            stated[vertex as usize] = Some(limits::in_cell(row, column)?);
        }
    }
    if unknown > 0 {
        context.notice(format!("NA is taken as no edge, in {}", counted(unknown, "cell")));
    }
    let is_textbook = table.has_zero_diagonal && !has_marks;
    if context.options.zero.map_or(is_textbook, |zero| zero == Zero::Absent)
        && cells.iter().any(|cell| cell.1.is_zero())
    {
        cells.retain(|cell| !cell.1.is_zero());
        context.assume("0 means no edge (else --zero weight)");
    }
    let edges = one_for_each_pair(cells, &names, context.options.asymmetric)?;
    let (rows, columns) = (counted(table.body.len(), "row"), counted(heads.len(), "column"));
    let graph = edges.into_graph(labels(names.into_vec()), context)?;
    let has_limits = table.limit_column.is_some() || table.limit_row.is_some();
    let limits = has_limits.then(|| limits::with_gaps(stated, context));
    Ok(Instance::new(graph, format!("table of {rows} by {columns}")).with_limits(limits))
}

fn one_for_each_pair(
    mut cells: Vec<([u32; 2], Number, usize)>,
    names: &Names,
    rule: Option<Asymmetric>,
) -> Parsed<EdgeSet> {
    cells.sort_unstable();
    let mut edges = EdgeSet::with_capacity(cells.len());
    for pair in cells.chunk_by(|a, b| a.0 == b.0) {
        let ((ends, light, line), (_, heavy, other_line)) = (pair[0], pair[pair.len() - 1]);
        if rule.is_none() && !light.is_about(heavy) {
            let [u, v] = ends.map(|end| names.get(end));
            let cause = format!(
                "the table is not symmetric: ({u},{v}) is {light}, but {heavy} on line {other_line}; \
                 --asymmetric min or --asymmetric max picks one"
            );
            return Err(ParseError::at(line, cause));
        }
        edges.push(ends, if rule == Some(Asymmetric::Max) { heavy } else { light }, || line);
    }
    Ok(edges)
}

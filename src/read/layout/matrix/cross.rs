//! A table of distances from its rows to its columns, which name other vertices or have another order.

use foldhash::{HashMap, HashSet};

use super::block::is_attribute;
use crate::present::counted;
use crate::read::build::{EdgeSet, Instance, limits};
use crate::read::context::{AS_LIMITS, Context};
use crate::read::error::{ParseError, Parsed};
use crate::read::layout::body::{LONGEST_TITLE, is_total, notice_skipped};
use crate::read::layout::filling::Filling;
use crate::read::layout::reading::{Evidence, Reading};
use crate::read::names::{Names, labels};
use crate::read::notation::Value;
use crate::read::number::Number;
use crate::read::options::{Asymmetric, Format, Zero};
use crate::read::purpose::{Purpose, purpose_here};
use crate::read::table::{Row, Rows};
use crate::read::units::CommonUnit;

struct CrossTable<'t> {
    body: Rows<'t>,
    /// Titles and totals.
    remarks: Vec<Row<'t>>,
    limit_row: Option<Row<'t>>,
    /// Each column of weights, with its label.
    heads: Vec<(usize, String)>,
    limit_column: Option<usize>,
    /// The headings of the other columns.
    unused: Vec<String>,
    /// Whether a 0 stands wherever a vertex meets itself.
    has_zero_diagonal: bool,
}

pub fn reading<'t>(rows: Rows<'t>, context: &Context) -> Option<Reading<'t>> {
    let is_header = |row: Row| {
        let is_numbered = row.skip(1).number_count() + 1 == row.len() && !row.is_number(0);
        row.len() > 2 && (row.is_wordy() || is_numbered)
    };
    let is_above =
        |row: Row| row.len() <= 2 || row.is_wordy() || (is_header(row) && row.is_empty_at(0));
    let (top, rest) = rows.take(LONGEST_TITLE).split_while(is_above);
    let start = top
        .iter()
        .rposition(is_header)
        .or(rest.first().filter(|&row| is_header(row)).map(|_| top.len()))?;
    let (header, body) = (rows.get(start)?, rows.skip(start + 1));
    let shift = usize::from(header.len() + 1 == body.usual_width());
    let width = header.len() + shift;
    let fits = |row: Row| row.len() == width || (row.len() < width && rows.table.has_gaps);
    let is_labelled =
        body.are_distinct(0) && body.mostly(100, |row| !row.is_empty_at(0) && fits(row));
    let has_words = |column| {
        Filling::of(body, column) == Filling::Words && body.mostly(1, |row| row.is_word(column))
    };
    if body.len() < 2 || !is_labelled || (1..header.len()).take(50).any(has_words) {
        return None;
    }
    let mut heads: Vec<_> = (1 - shift..header.len())
        .filter(|&at| !is_total(header, at) && !header.is_empty_at(at))
        .map(|at| (at + shift, header.label(at).into_owned()))
        .collect();
    let is_limit = |name: &str| purpose_here(name, context) == Some(Purpose::Limit);
    let limit_column =
        heads.iter().position(|(_, head)| is_limit(head)).map(|at| heads.remove(at).0);
    let known: HashSet<_> = body.take(10_000).iter().map(|row| row.label(0)).collect();
    let first = body.first()?.label(0);
    let has_vertices = heads.iter().any(|(_, head)| known.contains(head.as_str()));
    let is_other = |(_, head): &mut (usize, String)| {
        has_vertices && !known.contains(head.as_str()) && is_attribute(head, &first, context)
    };
    let unused = heads.extract_if(.., is_other).map(|(_, head)| head).collect();
    let columns: HashMap<_, _> =
        heads.iter().map(|(column, head)| (head.as_str(), *column)).collect();
    let column_of = |row: Row| columns.get(&*row.label(0)).copied();
    let is_footer = |&row: &Row| {
        has_vertices && column_of(row).is_none() && is_attribute(&row.label(0), &first, context)
    };
    let end = body.len() - body.iter().rev().take_while(is_footer).count();
    let (body, footer) = (body.take(end), body.skip(end));
    let limit_row = footer.iter().find(|row| is_limit(&row.label(0)));
    let remarks = rows
        .take(start)
        .iter()
        .chain(footer.iter().filter(|&row| Some(row) != limit_row))
        .collect();
    let diagonal: Vec<_> =
        body.take(10_000).iter().filter_map(|row| Some(row.weight(column_of(row)?))).collect();
    let has_zero_diagonal = !diagonal.is_empty() && diagonal.iter().all(|&own| own == Value::ZERO);

    let is_blank = diagonal.iter().all(|value| value.is_blank());
    let is_shared = match header.is_wordy() {
        true => diagonal.len() >= 2 && 2 * diagonal.len() >= heads.len().min(body.len()),
        // pandas numbers its columns from 0.
        false => is_blank && diagonal.len() >= 2 + usize::from(header.id(1) == Some(0)),
    };
    let has_empty_corner = header.is_wordy() && header.is_empty_at(0) && heads.len() > 3;
    let mut evidence = Evidence::default();
    evidence.add(is_shared, if is_blank { 18 } else { 10 }, "the header and the rows share labels");
    evidence.add(!is_shared && has_empty_corner, 6, "the corner is empty");
    evidence.add(!is_shared, -6, "its rows and columns share no name");
    let table =
        CrossTable { body, remarks, limit_row, heads, limit_column, unused, has_zero_diagonal };
    let what = "a table of distances from rows to columns";
    Some(evidence.reading(Format::Matrix, what, |context| table.read(context)))
}

impl CrossTable<'_> {
    /// The vertices, in the order of the side that has the first or the most.
    fn names(&self) -> Parsed<Names> {
        let mut rows = Names::default();
        for row in self.body.iter() {
            if rows.len() != rows.number(&row.label(0)) as usize || row.is_empty_at(0) {
                return Err(row.unexpected(0, "new vertex"));
            }
        }
        let heads = || self.heads.iter().map(|(_, head)| head.as_str());
        let known: HashSet<_> = heads().collect();
        let has_all = known.len() > rows.len() && rows.iter().all(|name| known.contains(name));
        let mut names = Names::default();
        let first = heads().filter(|_| has_all);
        first.chain(rows.iter()).chain(heads()).for_each(|name| _ = names.number(name));
        Ok(names)
    }

    fn read(self, context: &mut Context) -> Parsed<Instance> {
        notice_skipped(self.remarks.iter().copied(), context);
        context.report_unused(&self.unused, AS_LIMITS);
        let mut names = self.names()?;
        let heads: Vec<_> =
            self.heads.iter().map(|(column, head)| (*column, names.number(head))).collect();
        let (mut cells, mut unit) = (Vec::new(), CommonUnit::default());
        let (mut has_marks, mut unknown) = (false, 0);
        let mut stated = vec![None; names.len()];
        for row in self.body.iter() {
            let u = names.number(&row.label(0));
            stated[u as usize] =
                self.limit_column.map(|column| limits::in_cell(row, column)).transpose()?;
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
        if let Some(row) = self.limit_row {
            for &(column, vertex) in &heads {
                stated[vertex as usize] = Some(limits::in_cell(row, column)?);
            }
        }
        if unknown > 0 {
            context.notice(format!("NA is taken as no edge, in {}", counted(unknown, "cell")));
        }
        let is_textbook = self.has_zero_diagonal && !has_marks;
        if context.options.zero.map_or(is_textbook, |zero| zero == Zero::Absent)
            && cells.iter().any(|cell| cell.1.is_zero())
        {
            cells.retain(|cell| !cell.1.is_zero());
            context.assume("0 means no edge (else --zero weight)");
        }
        let edges = one_for_each_pair(cells, &names, context.options.asymmetric)?;
        let (rows, columns) = (counted(self.body.len(), "row"), counted(heads.len(), "column"));
        let graph = edges.into_graph(labels(names.into_vec()), context)?;
        let has_limits = self.limit_column.is_some() || self.limit_row.is_some();
        let limits = has_limits.then(|| limits::with_gaps(stated, context));
        Ok(Instance::new(graph, format!("table of {rows} by {columns}")).with_limits(limits))
    }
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

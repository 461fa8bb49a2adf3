//! The lines and columns of a table that are no part of its graph, and what the user is told of them.

use crate::present::counted;
use crate::read::context::Context;
use crate::read::error::ParseError;
use crate::read::layout::{Frame, is_total};
use crate::read::table::{Row, Rows};

/// Tells the user of rows that were passed over, since they might have been data.
pub fn notice_skipped<'t>(mut rows: impl Iterator<Item = Row<'t>>, context: &mut Context) {
    if let Some(first) = rows.next() {
        let more = match rows.count() {
            0 => String::new(),
            count => format!(" and {count} more"),
        };
        context.notice(format!("skipped line {} ({}){more}", first.line, first.excerpt()));
    }
}

/// Drops an end mark, a row of totals, or a count of the rows as pandas and databases print one.
pub fn without_ending<'t>(mut rows: Rows<'t>, context: &mut Context) -> Rows<'t> {
    while let Some(last) = rows.last().filter(|_| rows.len() > 1) {
        let rest = rows.take(rows.len() - 1);
        let is_vertex = || rest.iter().any(|row| is_total(row, 0) || is_total(row, 1));
        let text = last.slice(0..3).labels().collect::<Vec<_>>().join(" ").to_lowercase();
        let is_size = match text.trim_matches(['[', '(', ')']).split(' ').collect::<Vec<_>>()[..] {
            [count, "rows"] | [count, "rows", "x" | "in", ..] => count.parse::<u64>().is_ok(),
            _ => false,
        };
        if is_total(last, last.indent()) && rest.len() > 1 && !is_vertex() {
            notice_skipped([last].into_iter(), context);
        } else if !(is_size
            || text == "eof"
            || text == "end"
            || text.starts_with("end of ") && last.len() == 3)
        {
            break;
        }
        rows = rest;
    }
    rows
}

/// Names the columns of numbers that are not among the `used`, and a first row that may be no data.
pub fn report_unused(frame: &Frame, used: &[usize], remedy: &str, context: &mut Context) {
    let first = frame.rows.take(1).joined();
    if first.table.has_gaps
        && frame.body.len() > 2
        && first.text(0) == "0"
        && first.counts_up()
        && frame.preamble.is_empty()
    {
        context.notice("the first line is read as data; delete it if it only numbers the columns");
    }
    let mut unused = frame.select(|column| column.filling.is_numeric());
    unused.retain(|index| !used.contains(index) && !frame.is_index(*index));
    let name = |&index: &usize| match frame.columns[index].name.as_str() {
        "" => format!("column {}", index + 1),
        name => name.to_owned(),
    };
    let remedy = remedy.replace("NAME", if frame.named > 0 { "NAME" } else { "NUMBER" });
    context.report_unused(&unused.iter().map(name).collect::<Vec<_>>(), &remedy);
}

/// Says why a row is not as wide as the `records` are.
pub fn wrong_width(frame: &Frame, row: Row, records: &str) -> ParseError {
    let (text, cells, width) = (row.excerpt(), counted(row.len(), "cell"), frame.width.max(2));
    let hint = match row.has_word() {
        true if !row.table.has_gaps => "; put names with spaces in quotes",
        false if row.len() < width && !frame.counts.is_empty() => {
            "; if it starts another graph, give each its own file"
        }
        _ => "",
    };
    row.fault(format!("{text} has {cells}, but the {records} have {width}{hint}"))
}

//! Which of the lines that start with `#` or `%` are rows of the table.

use foldhash::HashSet;

use super::row::Row;
use super::rows::Rows;
use crate::present::counted;
use crate::read::context::Context;
use crate::read::notation::Value;

/// The lines of the `suspects` that fit among the `plain` rows. The user is told of each doubt.
pub fn fitting_lines(suspects: Rows, plain: Rows, context: &mut Context) -> Vec<usize> {
    let has_number = |row: &Row| row.number_count() > 0;
    let has_data = plain.sample().iter().any(|row| has_number(&row));
    let names: HashSet<_> = [plain, suspects.take(if has_data { 0 } else { usize::MAX })]
        .into_iter()
        .flat_map(|rows| rows.take(100_000).iter())
        .flat_map(|row| (0..row.len()).filter(move |&at| row.is_word(at)).map(move |at| (row, at)))
        .filter(|&(row, at)| at > 0 || !row.text(0).starts_with(['#', '%']))
        .map(|(row, at)| row.label(at))
        .collect();
    let (mut rows, mut doubtful, mut disabled) = (Vec::new(), Vec::new(), Vec::new());
    let mut after = 0;
    for (index, row) in suspects.iter().enumerate() {
        after += plain.skip(after).iter().take_while(|other| other.line < row.line).count();
        let (label, table) = (row.label(0), plain.table);
        let name = label.get(1..).unwrap_or_default();
        let around = match has_data {
            true => [plain.get(after.wrapping_sub(1)), plain.get(after)],
            false => [suspects.get(index.wrapping_sub(1)), suspects.get(index + 1)],
        };
        let is_between = matches!(around, [Some(a), Some(b)] if a.len() + b.len() == 2 * row.len());
        let fits = around.into_iter().flatten().filter(has_number).any(|other| {
            (other.len() == row.len() || is_between) && other.is_word(0) && is_alike(row, other)
        });
        // Between blanks, a remark can have an edge's shape by chance.
        let is_remark = !table.has_gaps && row.is_word(1) && !names.contains(&row.label(1));
        let is_heading = after == 0 && name.is_empty() && table.has_gaps && row.len() > 1;
        if is_heading || (!name.is_empty() && names.contains(&label) && (fits || !has_data)) {
            rows.push(row.line);
        } else if fits && (name.starts_with(' ') || names.contains(name)) {
            disabled.push(row);
        } else if fits && !name.is_empty() && !is_remark {
            rows.push(row.line);
            doubtful.push(row);
        }
    }
    for (rows, verb, why) in [
        (doubtful, "read", "as data, since it fits the table; \"# \" starts a comment"),
        (disabled, "skipped", "as commented out; quotes would make it a name"),
    ] {
        if let Some(first) = rows.first() {
            let (lines, line, text) = (counted(rows.len(), "line"), first.line, first.excerpt());
            context.notice(format!("{verb} {lines} such as line {line} ({text}) {why}"));
        }
    }
    rows
}

/// Whether the two rows have their words in the same columns, and the first has a number.
fn is_alike(row: Row, other: Row) -> bool {
    let clash = |(a, b)| {
        matches!((a, b), (Value::Word, Value::Number(_)) | (Value::Number(_), Value::Word))
    };
    row.number_count() > 0 && !row.values().zip(other.values()).skip(1).any(clash)
}

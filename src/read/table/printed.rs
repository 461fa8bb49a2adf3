//! Undoes what R and pandas do to a table when they print it.

use super::row::Row;
use super::rows::Rows;
use super::store::Table;

/// A wide table is printed as blocks of columns, each under its own header and with the same labels
/// on its left. The name of those labels may have a line of its own under each header.
pub fn joined_blocks(rows: Rows) -> Option<Table> {
    let names_labels = |row: Row| row.len() == 1 && row.is_word(0);
    let top = 1 + usize::from(names_labels(rows.get(1).filter(|_| !rows.table.has_gaps)?));
    let is_header = |&index: &usize| match (rows.get(index), rows.get(index + 1)) {
        (Some(header), Some(next)) if top == 1 => header.len() + 1 == next.len(),
        (_, next) => next.is_some_and(names_labels),
    };
    let height = (3..rows.len().min(1000)).find(is_header).or((top > 1).then_some(rows.len()))?;
    let starts = (0..rows.len()).step_by(height).take(1000);
    let blocks: Vec<_> = starts.map(|start| rows.skip(start).take(height)).collect();
    let labels = || blocks[0].skip(top).iter().map(|row| row.label(0));

    let mut headings = Vec::new();
    for block in &blocks {
        let (header, body) = (block.first()?, block.skip(top));
        let width = body.first()?.len();
        let corner = (header.len() + 1).checked_sub(width).filter(|&corner| corner < top)?;
        let is_like_first = body.iter().map(|row| row.label(0)).eq(labels());
        if !is_like_first || body.iter().any(|row| row.len() != width) {
            return None;
        }
        headings.push(header.skip(corner));
    }
    // Several small graphs, each under its counts, are no such blocks.
    let is_headed = headings.iter().flat_map(|row| row.labels()).eq(labels())
        || (headings.iter().all(|row| row.is_wordy()) && headings[0].len() == rows.first()?.len());
    if !is_headed || blocks.len() * height != rows.len() {
        return None;
    }
    let mut joined = Table::default();
    let corner = rows.get(1).filter(|_| top > 1);
    push_row(&mut joined, corner.into_iter().chain(headings), rows.first()?.line);
    for (index, first) in blocks[0].iter().enumerate().skip(top) {
        let later = blocks[1..].iter().filter_map(|block| Some(block.get(index)?.skip(1)));
        push_row(&mut joined, [first].into_iter().chain(later), first.line);
    }
    Some(joined)
}

fn push_row<'t>(table: &mut Table, parts: impl Iterator<Item = Row<'t>>, line: usize) {
    for part in parts {
        (0..part.len()).for_each(|column| table.push(&part.text(column), line));
    }
    table.end_row(line);
}

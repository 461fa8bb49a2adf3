//! What the labels, counts and remarks around a block say for and against its being a matrix.

use super::block::Block;
use super::reading::{Evidence, Points};
use crate::read::build::{Grid, Shape};
use crate::read::notation::Value;
use crate::read::number::Number;
use crate::read::purpose::purpose;
use crate::read::table::Row;

/// Adds to the `evidence`. `None` if the surroundings cannot be a matrix's.
pub fn weigh(block: &Block, grid: &Grid, mut evidence: Evidence) -> Option<Evidence> {
    let (body, size, counts) = (block.body, grid.size(), block.counts());
    let numbers = |row| block.weights(row).number_count();
    let widest = numbers(body.first()?).max(numbers(body.last()?));
    let is_like_data = |row: Row| {
        let words = row.values().filter(|&value| value == Value::Word).count();
        let is_numbering = row.skip(row.indent()).counts_up() && block.header.is_some();
        let is_full = row.number_count() >= widest.max(2) - usize::from(widest > 3);
        is_full && words <= block.columns.start && !is_numbering
    };
    let numeric = block.remarks().filter(|row| row.number_count() > 0).count();
    let has_remarks = block.remarks().count() > block.names_above(size).map_or(0, |own| own.len());
    if block.remarks().any(is_like_data)
        || (size <= 2 && (numeric > 0 || counts.len() > 2))
        || (size == 1 && has_remarks)
    {
        return None;
    }
    let is_announced = counts.first() == Some(&(size as u64));
    let is_denied = !is_announced && !counts.is_empty();
    evidence.add(is_announced, 6, "a count gives the size");
    evidence.add(is_denied, if size < 4 { -10 } else { -2 }, "the count above is not its size");
    evidence.add(has_remarks, -1 - 2 * numeric.min(3) as Points, "some lines are left over");

    let column = block.label_column.unwrap_or(0);
    if let Some((header, corner)) = block.header.zip(block.corner) {
        // A square's header must have every label, or its columns may be shifted.
        let heads = header.skip(corner.len()).labels().take(size);
        if grid.shape != Shape::Full || heads.eq(body.iter().map(|row| row.label(column))) {
            let is_plain = header.has_word() || size > 3 || grid.has_even_diagonal();
            let points = if is_plain { 16 } else { 4 };
            evidence.add(true, points, "the header repeats the rows' labels");
            return are_labels_twice(block, corner, grid)?.then_some(evidence);
        }
    }
    if block.label_column.is_some() {
        let (are_words, count_up) =
            (body.mostly(50, |row| row.is_name(column)), body.counts_up(column));
        let are_ids = body.len() == size
            && numeric == 0
            && body.mostly(100, |row| row.count(column).is_some() || row.is_word(column))
            && (grid.has_blank_diagonal() || (is_announced && !grid.shape.has_diagonal()));
        let are_distinct = 2 * body.labels_in(column).len() > body.sample().len();
        if (body.len() == 1 && (size == 1 || block.columns.start > 1))
            || !are_distinct
            || !(are_words || count_up || (are_ids && body.are_distinct(column)))
        {
            return None;
        }
        evidence.add(count_up && body.len() > 3, 2, "the rows are numbered");
    }
    if block.header.is_none() { Some(evidence) } else { with_own_header(block, size, evidence) }
}

/// For a header that does not repeat the rows' labels.
fn with_own_header(block: &Block, size: usize, mut evidence: Evidence) -> Option<Evidence> {
    let (header, heads, body) = (block.header?, block.heads()?, block.body);
    let last = heads.skip(heads.len().saturating_sub(size));
    let has_corner = heads.is_word(0) && !heads.is_mistyped(0) && size > 2 && header.table.has_gaps;
    let is_header = header.is_wordy() || last.counts_up() || (has_corner && heads.len() == size);
    // Labels in another order than the header's may also stand after the weights.
    let column = block.label_column.unwrap_or(block.columns.end);
    let (known, mut pairs) = (body.labels_in(column), last.labels().zip(body.iter()));
    let has_moved = header.is_wordy()
        && pairs.any(|(head, row)| head != row.label(column) && known.contains(&head));
    let has_each = block.label_column.is_none() && heads.len() == size;
    evidence.add(has_each, 4, "there is a heading for each vertex");
    evidence.add(!is_header, -17, "the first row would be labels");
    (header.len() >= body.len() && (is_header || heads.len() == size) && !has_moved)
        .then_some(evidence)
}

/// The first row and column of any symmetric matrix are alike. They are labels if they are words, if
/// the corner is not like the diagonal, or if no distances would be as they are.
fn are_labels_twice(block: &Block, corner: Row, grid: &Grid) -> Option<bool> {
    let (header, column, body) = (block.header?, block.label_column?, block.body);
    let (size, heads, first) = (grid.size(), header.skip(corner.len()), body.first()?);
    let (has_corner, count_up) = (corner.indent() < corner.len(), body.counts_up(column));
    // A lower triangle's header may lack its last label, but not its first.
    if matches!(grid.shape, Shape::Lower { .. }) && first.label(column) != heads.label(0) {
        return None;
    }
    if heads.slice(0..size.max(2) - 1).has_word() {
        // The first of a few edges may name the vertices of the others.
        return Some(corner.len() >= block.columns.start || !header.is_number(header.len() - 1));
    }
    if corner.len() == 0 || header.len() <= body.len() {
        return Some(body.are_distinct(column));
    }
    if let Some(last) = Some(corner.len() - 1).filter(|&last| corner.is_word(last)) {
        // A mistyped first weight would pass for a corner, or for the end of one.
        let text = corner.text(last);
        let is_plain = last == 0 || !text.contains(|c: char| c.is_ascii_digit());
        let is_corner = (is_plain && !corner.is_mistyped(last)) || purpose(&text).is_some();
        return Some((is_corner || count_up) && body.are_distinct(column));
    }
    if grid.shape != Shape::Full || corner.len() > 1 {
        return Some(!has_corner);
    }
    let first = block.weights(first);
    let differs = header.weight(0) != grid.value(0, 0) || has_corner == first.is_empty_at(0);
    // A code such as 0101 is no id, and no weight either.
    let is_code = |at| heads.id(at).is_none() && heads.count(at).is_some();
    if (differs && grid.has_blank_diagonal()) || (0..size).all(is_code) {
        return Some(true);
    }
    let ids = (0..size).map(|at| heads.id(at)).collect::<Option<Vec<_>>>()?;
    let [least, most] = [*ids.iter().min()?, *ids.iter().max()?].map(f64::from);
    let weights = body.take(20).iter().flat_map(|row| block.weights(row).values());
    let heaviest = weights.filter_map(Value::number).max().map_or(0.0, Number::to_f64);
    // One vertex is seldom far from all others, and then its distances differ little.
    let is_far = size > 2 && least > heaviest && body.are_distinct(column);
    // Points on a line give 0 1 2 3 as true distances, and so may a small exercise.
    let is_line = (1..size).all(|i| first.count(i) == Some(i as u64));
    let is_run = if least > 1.0 && !header.counts_up() {
        size > 3
    } else {
        !has_corner || (size > 6 && !is_line)
    };
    let is_scattered = least > 99.0 && most - least > 3.0 * heaviest;
    Some(if count_up { is_run || is_far } else { is_far && (!has_corner || is_scattered) })
}

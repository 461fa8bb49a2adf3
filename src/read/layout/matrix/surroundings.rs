//! What the labels, counts and remarks around a block say for and against its being a matrix.

use std::borrow::Cow;

use super::block::Block;
use super::labels::names_above;
use crate::read::build::{Grid, Shape};
use crate::read::layout::reading::{Evidence, Points};
use crate::read::notation::Value;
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
    let has_remarks = block.remarks().count() > names_above(block, size).map_or(0, |own| own.len());
    if block.remarks().any(is_like_data) || (size <= 2 && numeric > 0) || (size == 1 && has_remarks)
    {
        return None;
    }
    let is_announced = counts.first() == Some(&(size as u64));
    let is_denied = !is_announced && !counts.is_empty();
    evidence.add(is_announced, 6, "a count gives the size");
    evidence.add(is_denied, if size < 4 { -10 } else { -2 }, "the count above is not its size");
    evidence.add(has_remarks, -1, "some lines are left over");
    evidence.add(numeric > 0, -2 * numeric.min(3) as Points, "lines with numbers are left over");

    let labels =
        || block.label_column.into_iter().flat_map(|at| body.iter().map(move |row| row.label(at)));
    if let Some((header, corner)) = block.header.zip(block.corner)
        && let heads = header.skip(corner.len())
        // A square's header must have every label, or its columns may be shifted.
        && (grid.shape != Shape::Full || heads.labels().take(size).eq(labels()))
    {
        // The first of a few edges may name the vertices of the others.
        let is_edge = heads.is_word(0)
            && header.is_number(header.len() - 1)
            && corner.len() < block.columns.start
            && header.len() == body.usual_width();
        // The first row of a lower triangle is not the one that its header may lack.
        let is_shifted =
            matches!(grid.shape, Shape::Lower { .. }) && labels().next() != Some(heads.label(0));
        let has_words = heads.slice(0..size.max(2) - 1).has_word();
        let is_plain = header.has_word() || size > 3 || grid.has_even_diagonal();
        evidence.add(true, if is_plain { 16 } else { 4 }, "the header repeats the rows' labels");
        return (!is_edge
            && !is_shifted
            && (has_words || are_numeric_labels(block, corner, grid)?))
        .then_some(evidence);
    }
    if let Some(column) = block.label_column {
        let are_words = body.mostly(50, |row| row.is_name(column))
            && 2 * body.labels_in(column).len() > body.sample().len();
        let count_up = body.counts_up(column);
        let are_ids = body.are_distinct(column)
            && body.mostly(100, |row| row.count(column).is_some() || row.is_word(column))
            && numeric == 0
            && (is_announced || (grid.has_blank_diagonal() && size > 2));
        let is_lone = size == 1 || (body.len() == 1 && block.columns.start > 1);
        if is_lone || !(are_words || count_up || are_ids) {
            return None;
        }
        let is_pair =
            size == 2 && !is_announced && block.header.is_none() && !grid.looks_symmetric();
        evidence.add(count_up && body.len() > 3, 2, "the rows are numbered");
        evidence.add(!are_words && !count_up, -2, "the labels would be numbers");
        evidence.add(is_pair, -6, "two rows make no matrix");
    }
    let (Some(header), Some(heads)) = (block.header, block.heads()) else { return Some(evidence) };
    let is_numbering = |heads: Row| heads.counts_up() && heads.id(0) <= Some(1);
    let follow_corner =
        is_numbering(heads.skip(1)) || (header.table.has_gaps && heads.len() == size);
    let is_header =
        header.is_wordy() || is_numbering(heads) || (heads.is_word(0) && size > 2 && follow_corner);
    // Labels in another order than the header's may also stand after the weights.
    let column = block.label_column.unwrap_or(block.columns.end);
    let known = body.labels_in(column);
    let is_moved =
        |(head, row): (Cow<str>, Row)| head != row.label(column) && known.contains(&head);
    let mut pairs = heads.skip(heads.len().saturating_sub(size)).labels().zip(body.iter());
    let has_all = heads.labels().filter(|head| known.contains(head)).count() == known.len();
    let is_shuffled = size > 1
        && ((has_all && block.label_column.is_some())
            || (header.is_wordy() && pairs.any(is_moved)));
    let has_each = block.label_column.is_none() && heads.len() == size && size > 1;
    evidence.add(has_each, 4, "there is a heading for each vertex");
    evidence.add(!is_header, -17, "the first row would be labels");
    (header.len() >= body.len() && (is_header || heads.len() == size) && !is_shuffled)
        .then_some(evidence)
}

/// The first row and column of any symmetric matrix are alike. They are labels if the corner is not
/// like the diagonal, or if no distances would be as they are.
fn are_numeric_labels(block: &Block, corner: Row, grid: &Grid) -> Option<bool> {
    let (header, column, body) = (block.header?, block.label_column?, block.body);
    let (has_corner, count_up) = (corner.indent() < corner.len(), body.counts_up(column));
    if !body.are_distinct(column) || (corner.len() > block.columns.start && !count_up) {
        return None;
    }
    let ends_in_word = corner.number_count() == 0 && corner.is_word(corner.len().saturating_sub(1));
    if corner.len() == 0 || ends_in_word || header.len() <= body.len() {
        return Some(true);
    }
    if grid.shape != Shape::Full || corner.len() > 1 {
        return Some(!has_corner);
    }
    let (size, heads, first) = (grid.size(), header.skip(1), block.weights(body.first()?));
    let differs = header.weight(0) != grid.value(0, 0) || has_corner == first.is_empty_at(0);
    let stands_out = differs && (grid.has_blank_diagonal() || !has_corner);
    let heaviest = body.sample().iter().flat_map(|row| block.weights(row).values());
    let heaviest = heaviest.filter_map(Value::number).max().map_or(0.0, |weight| weight.to_f64());
    // Points on a line give 0 1 2 3 as true distances, and so may a small exercise.
    let is_line = || (1..size).all(|i| first.count(i) == Some(i as u64));
    let is_run = count_up
        && match heads.id(0)? {
            0 | 1 => !has_corner || (size > 6 && !is_line()),
            id => size > 3 || (size == 3 && f64::from(id) > 3.0 * heaviest),
        };
    // One vertex is seldom so far from all others, and its distances cannot differ by so much.
    let ids = (0..size)
        .map(|at| heads.id(at).map(f64::from))
        .collect::<Option<Vec<_>>>()
        .unwrap_or_default();
    let (least, most) =
        ids.iter().fold((f64::MAX, 0.0), |(least, most), &id| (id.min(least), id.max(most)));
    let are_far = |times: f64| !ids.is_empty() && least > times * heaviest;
    let are_ids = match has_corner {
        true => size > 2 && are_far(3.0) && least > 99.0 && most - least > 3.0 * heaviest,
        false => are_far(if size > 2 { 2.0 } else { 3.0 }),
    };
    let is_code =
        |label: &str| label.len() > 1 && label.starts_with('0') && !label.contains(['.', ',', 'e']);
    Some(
        stands_out || is_run || are_ids || (!has_corner && heads.labels().any(|own| is_code(&own))),
    )
}

//! Tables that are a matrix but for a slip, and must not be read as something else.

use foldhash::HashSet;

use crate::present::counted;

use super::frame::Frame;
use super::reading::{Evidence, Reading};
use crate::read::notation::Value;
use crate::read::options::Format;
use crate::read::table::{Row, Rows};

pub fn readings<T>(frame: &Frame) -> Vec<Reading<T>> {
    let titles = frame.preamble.iter().take_while(|row| row.has_word()).count();
    let all = [in_square(frame), in_triangle(frame.rows.skip(titles)), in_labels(frame)];
    all.into_iter().flatten().collect()
}

/// A missing or extra cell or row, where the diagonal is blank and the first row is mirrored.
fn in_square<T>(frame: &Frame) -> Option<Reading<T>> {
    let width = frame.width;
    let is_matrix = |&(skipped, margin): &(usize, usize)| {
        let (body, size) = (frame.body.skip(skipped), width.saturating_sub(margin));
        let cell = |i: usize, j: usize| body.get(i).map(|row| row.value(j + margin));
        let is_blank = |i: usize| cell(i, i).is_some_and(Value::is_blank);
        let checked = size.min(body.len());
        let blanks = (0..checked).filter(|&i| is_blank(i)).count();
        let mirrored = (1..checked).filter(|&i| cell(0, i) == cell(i, 0)).count();
        size >= 4
            && checked >= 3
            && is_blank(0)
            && (1..checked).any(|i| cell(i, 0).is_some_and(|own| !own.is_blank()))
            && 4 * blanks >= 3 * checked
            && 2 * mirrored >= checked - 1
    };
    let (skipped, margin) = [(0, 0), (0, 1), (1, 1), (1, 0)].into_iter().find(is_matrix)?;
    let (body, size) = (frame.body.skip(skipped), width - margin);
    let is_odd = |row: &Row| row.len() > width || (row.len() < width && !row.table.has_gaps);
    let fault = if let Some((index, row)) = body.iter().enumerate().find(|(_, row)| is_odd(row)) {
        row.fault(format!("row {} has {}, not {width}", index + 1, counted(row.len(), "cell")))
    } else if body.len() == size {
        let row = frame.preamble.last().or(frame.trailer.first())?;
        row.fault(format!("{} next to it is no part of it", row.excerpt()))
    } else {
        body.get(size).or(body.last())?.fault(format!("it has {}", counted(body.len(), "row")))
    };
    let evidence = Evidence::new(15, "the diagonal is blank, and the first row is mirrored");
    Some(evidence.broken(Format::Matrix, &format!("a {size}×{size} matrix"), fault))
}

/// One row out of step, where the others grow or shrink by one cell each.
fn in_triangle<T>(rows: Rows) -> Option<Reading<T>> {
    let lengths: Vec<_> = rows.sample().iter().map(Row::len).collect();
    [(1, Format::Lower), (-1, Format::Upper)].into_iter().find_map(|(step, format)| {
        let expected = |i: usize| lengths[i - 1].saturating_add_signed(step);
        // The first row may be a size or a header.
        let odd: Vec<_> = (2..lengths.len()).filter(|&i| lengths[i] != expected(i)).collect();
        let &first =
            odd.first().filter(|_| odd.len() <= 2 && lengths.len() >= 4 + 2 * odd.len())?;
        let cells = counted(lengths[first], "cell");
        let fault =
            rows.get(first)?.fault(format!("this row has {cells}, not {}", expected(first)));
        Some(Evidence::new(15, "each row differs by one cell").broken(format, "a triangle", fault))
    })
}

/// A header that names the rows, above cells that make no matrix.
fn in_labels<T>(frame: &Frame) -> Option<Reading<T>> {
    let header = frame
        .header
        .or(frame.preamble.last())
        .filter(|own| own.is_wordy() && frame.width > 3 && frame.body.len() > 2)?;
    let names: HashSet<_> = header.labels().collect();
    let names_rows = |column| frame.body.mostly(75, |row| names.contains(&row.label(column)));
    let is_numeric = frame.body.mostly(75, |row| row.value(1) != Value::Word);
    let odd = frame.body.iter().find(|row| row.len() != frame.width && !row.table.has_gaps);
    let fault = odd.unwrap_or(header).fault("the cells make no square with its labels on the left");
    let evidence = Evidence::new(13, "the header names the rows");
    (is_numeric && (names_rows(0) || names_rows(frame.width - 1)))
        .then(|| evidence.broken(Format::Matrix, "a labelled matrix", fault))
}

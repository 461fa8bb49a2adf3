//! Tables that are a matrix but for a slip, and must not be read as something else.

use foldhash::HashSet;

use crate::present::counted;
use crate::read::error::{ParseError, Parsed};
use crate::read::layout::frame::Frame;
use crate::read::table::{Row, Rows, Value};

pub fn refuse_broken(rows: Rows, frame: &Frame) -> Parsed<()> {
    let titles = frame.preamble.iter().take_while(|row| row.has_word()).count();
    let problem =
        in_square(frame).or_else(|| in_triangle(rows.skip(titles))).or_else(|| in_labels(frame));
    problem.map_or(Ok(()), Err)
}

/// A missing or extra cell or row, where the diagonal is blank and the first row is mirrored.
fn in_square(frame: &Frame) -> Option<ParseError> {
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
            && 4 * blanks >= 3 * checked
            && 2 * mirrored >= checked - 1
    };
    let (skipped, margin) = [(0, 0), (0, 1), (1, 1)].into_iter().find(is_matrix)?;
    let (body, size) = (frame.body.skip(skipped), width - margin);
    let is_odd = |row: &Row| row.len() > width || (row.len() < width && !row.table.has_gaps);
    if let Some(row) = body.iter().find(is_odd) {
        let cells = counted(row.len(), "cell");
        let cause = format!("this row of the matrix has {cells}, but the others have {width}");
        return Some(ParseError::at(row.line, cause));
    }
    if body.len() == size {
        let line = frame.preamble.last().or(frame.trailer.first())?.line;
        return Some(ParseError::at(line, "this row does not belong to the matrix next to it"));
    }
    let cause = format!("the matrix has {size} columns, but {}", counted(body.len(), "row"));
    Some(ParseError::at(body.get(size).or(body.last())?.line, cause))
}

/// One row out of step, where the others grow or shrink by one cell each.
fn in_triangle(rows: Rows) -> Option<ParseError> {
    let lengths: Vec<_> = rows.sample().iter().map(Row::len).collect();
    [1, -1].into_iter().find_map(|step| {
        let expected = |i: usize| lengths[i - 1].saturating_add_signed(step);
        // The first row may be a size or a header.
        let odd: Vec<_> = (2..lengths.len()).filter(|&i| lengths[i] != expected(i)).collect();
        let &first =
            odd.first().filter(|_| odd.len() <= 2 && lengths.len() >= 4 + 2 * odd.len())?;
        let cells = counted(lengths[first], "cell");
        let cause = format!("this row of the triangle has {cells}, not {}", expected(first));
        Some(ParseError::at(rows.get(first)?.line, cause))
    })
}

/// A header that names the rows, above cells that make no matrix.
fn in_labels(frame: &Frame) -> Option<ParseError> {
    let header = frame.header.filter(|_| frame.width > 3 && frame.body.len() > 2)?;
    let names: HashSet<_> = header.labels().collect();
    let names_rows = |column| frame.body.mostly(75, |row| names.contains(&row.label(column)));
    let is_numeric = frame.body.mostly(75, |row| row.value(1) != Value::Word);
    let cause = "these labels also name the rows, but the cells below make no matrix with its labels on the left";
    (is_numeric && (names_rows(0) || names_rows(frame.width - 1)))
        .then(|| ParseError::at(header.line, cause))
}

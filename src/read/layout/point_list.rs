//! One point a row, with or without a name.

use super::columns::PointColumns;
use super::frame::{Frame, notice_skipped};
use crate::graph::Labels;
use crate::present::counted;
use crate::read::context::{Context, Reading};
use crate::read::coordinates::{self, Axes};
use crate::read::error::{ParseError, Parsed};
use crate::read::roles::Role;
use crate::read::table::Row;
use crate::read::{bounds, limits, names};

pub fn read(frame: &Frame, columns: PointColumns, context: &mut Context) -> Parsed<Reading> {
    let rows = frame.body;
    bounds::vertex_count(rows.len() as u64)?;
    let is_point = |row: &Row| {
        row.len() > 1 && columns.coordinates.iter().any(|&column| row.is_number(column))
    };
    let broken = frame
        .titles()
        .filter(|row| row.len() + 1 >= frame.width && frame.names.is_empty())
        .find(is_point);
    notice_skipped(frame.titles().chain(frame.trailer.iter()), context);
    if let Some(&declared) = frame.counts.first() {
        bounds::vertex_count(declared).map_err(|problem| problem.on(frame.counts_line))?;
        context.compare_count("points", declared, rows.len());
    }

    let is_bare = frame.names.is_empty() && !rows.mostly(50, Row::has_word);
    let mut points = Vec::with_capacity(rows.len());
    for row in broken.into_iter().chain(rows.iter()) {
        let too_wide = (is_bare && row.len() > frame.width)
            || (!frame.names.is_empty()
                && rows.table.has_gaps
                && row.len() > frame.width.max(frame.names.len()));
        let mut point = [0.0; 3];
        for (coordinate, &column) in point.iter_mut().zip(&columns.coordinates) {
            *coordinate = row.need_coordinate(column)?;
        }
        if too_wide || broken.is_some() {
            let cells = counted(row.len(), "cell");
            return Err(ParseError::at(
                row.line,
                format!("this row has {cells}, but the points have {}", frame.width),
            ));
        }
        points.push(point);
    }

    let limit = frame.column(Role::Limit);
    let used = columns.coordinates.len()
        + usize::from(columns.name.is_some())
        + usize::from(limit.is_some());
    let axes = match (frame.column(Role::Latitude), frame.column(Role::X)) {
        (Some(column), _) if column == columns.coordinates[0] => Axes::LatitudeLongitude,
        (_, Some(column)) if column == columns.coordinates[0] => Axes::EastNorth,
        _ => Axes::Unnamed,
    };
    if axes == Axes::Unnamed && (used < frame.width || columns.coordinates.len() == 3) {
        let numbers: Vec<_> =
            columns.coordinates.iter().map(|column| (column + 1).to_string()).collect();
        context.assume(format!(
            "coordinates from columns {} (else name the columns x and y)",
            numbers.join(", ")
        ));
    }
    let first_number = |column| rows.first()?.id(column).filter(|_| rows.counts_up(column));
    let labels = match columns.name.map(|column| (column, first_number(column))) {
        None => Labels::one_to(rows.len()),
        Some((_, Some(first))) => Labels::Numbered { first, count: rows.len() },
        Some((column, None)) => {
            names::distinct_labels(rows.iter().map(|row| row.label(column)), context)
        }
    };
    let line_of = |index| rows.get(index).map_or(1, |row| row.line);
    let reading = coordinates::measure(labels, points, axes, line_of, context)?;
    Ok(reading.with_limits(limits::in_column(rows, limit)?))
}

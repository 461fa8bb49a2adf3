//! One point a row, with or without a name.

use smallvec::SmallVec;

use super::counts::stream_labels;
use super::leftovers::{notice_skipped, report_unused, wrong_width};
use crate::graph::Labels;
use crate::read::angle::{self, Angle, Bearing, CoordinatePair};
use crate::read::bounds;
use crate::read::build::coordinates::{self, Axes};
use crate::read::build::{Instance, is_on_globe, limits};
use crate::read::context::{AS_LIMITS, Context};
use crate::read::error::Parsed;
use crate::read::layout::{AngleColumns, Coordinates, Filling, Frame, Stream, id_column};
use crate::read::purpose::{Purpose, words};
use crate::read::table::Row;

pub fn read_stream(stream: Stream, context: &mut Context) -> Parsed<Instance> {
    let (cells, labels) = (stream.cells, stream_labels(stream, stream.cells.len() / 2, context)?);
    let point = |pair: Row| Ok([pair.need_coordinate(0)?, pair.need_coordinate(1)?, 0.0]);
    let points = cells.chunks(2).map(point).collect::<Parsed<_>>()?;
    coordinates::measure(labels, points, Axes::Unnamed, |at| cells.line_of(2 * at), context)
}

pub fn read(frame: &Frame, coordinates: &Coordinates, context: &mut Context) -> Parsed<Instance> {
    let (rows, mut used) = (frame.body, coordinates.columns());
    bounds::vertex_count(rows.len() as u64)?;
    let is_point = |row: &Row| {
        row.len() + 1 >= frame.width.max(3)
            && frame.named == 0
            && used.iter().any(|&column| row.is_number(column))
    };
    // Where the count is one more than the points, a line of numbers beside them is that one.
    let is_missed =
        |row: &Row| frame.counts.first() == Some(&(rows.len() as u64 + 1)) && !row.has_word();
    let missed = frame
        .preamble
        .iter()
        .skip(1)
        .filter(|row| row.len() > 1)
        .chain(frame.trailer.iter())
        .find(is_missed);
    if let Some(row) = frame.titles().find(is_point).or(missed) {
        point(row, coordinates)?;
        return Err(wrong_width(frame, row, "points"));
    }
    notice_skipped(frame.titles().chain(frame.trailer.iter()), context);

    let widest = match frame.named {
        0 if !rows.mostly(50, Row::has_word) => frame.width,
        1.. if rows.table.has_gaps => frame.width.max(frame.named),
        _ => usize::MAX,
    };
    let mut points = Vec::with_capacity(rows.len());
    for row in rows.iter() {
        if row.len() > widest || (row.len() < 2 && frame.width > 1 && !frame.counts.is_empty()) {
            return Err(wrong_width(frame, row, "points"));
        }
        points.push(point(row, coordinates)?);
    }
    // With several counts, such as of instances and of points, any may be the one.
    if let Some(&declared) =
        frame.counts.first().filter(|_| !frame.counts.contains(&(rows.len() as u64)))
    {
        bounds::vertex_count(declared).map_err(|error| error.on(frame.counts_line))?;
        context.compare_count("points", declared, rows.len());
    }

    let (name, limit) = (name_column(frame, coordinates), frame.column(Purpose::Limit));
    let axes = match *coordinates {
        Coordinates::Plain(_, axes) => axes,
        Coordinates::Angles(_) => Axes::LatitudeLongitude,
        Coordinates::OneCell(column) => axes_of_pairs(frame, column, &mut points, context),
    };
    let has_choice =
        used.len() + name.iter().chain(&limit).count() < frame.width || used.len() == 3;
    if axes == Axes::Unnamed && has_choice && used.len() > 1 {
        let numbers: Vec<_> = used.iter().map(|column| (column + 1).to_string()).collect();
        let numbers = numbers.join(", ");
        context
            .assume(format!("coordinates from columns {numbers} (else name the columns x and y)"));
    }
    used.extend(name.iter().chain(&limit));
    report_unused(frame, &used, AS_LIMITS, context);
    let labels = name.map_or(Labels::one_to(rows.len()), |column| rows.as_labels(column, context));
    let line_of = |index| rows.get(index).map_or(1, |row| row.line);
    let instance = coordinates::measure(labels, points, axes, line_of, context)?;
    Ok(instance.with_limits(limits::in_column(rows, limit)?))
}

#[inline]
fn point(row: Row, coordinates: &Coordinates) -> Parsed<[f64; 3]> {
    match coordinates {
        Coordinates::Plain(columns, _) => {
            let z = columns.get(2).map_or(Ok(0.0), |&column| row.need_coordinate(column));
            Ok([row.need_coordinate(columns[0])?, row.need_coordinate(columns[1])?, z?])
        }
        Coordinates::Angles([north, east]) => Ok([
            degrees(row, north, Bearing::NorthSouth)?,
            degrees(row, east, Bearing::EastWest)?,
            0.0,
        ]),
        &Coordinates::OneCell(column) => CoordinatePair::parse(&row.text(column))
            .map(|pair| pair.coordinates)
            .ok_or_else(|| row.unexpected(column, "point")),
    }
}

fn degrees(row: Row, columns: &AngleColumns, bearing: Bearing) -> Parsed<f64> {
    let what = if bearing == Bearing::NorthSouth { "latitude" } else { "longitude" };
    let part = |column: usize| {
        let is_own = |angle: &Angle| angle.bearing.is_none_or(|own| own == bearing);
        let angle = || Some(Angle::parse(&row.text(column)).filter(is_own)?.degrees);
        let plain = row.float(column).filter(|_| row.unit(column).is_none());
        plain.or_else(angle).ok_or_else(|| row.unexpected(column, what))
    };
    let parts =
        columns.parts.iter().map(|&column| part(column)).collect::<Parsed<SmallVec<[f64; 3]>>>()?;
    let degrees = angle::from_parts(&parts)
        .ok_or_else(|| row.fault(format!("the degrees, minutes and seconds make no {what}")))?;
    let Some(column) = columns.hemisphere else { return Ok(degrees) };
    let side = angle::hemisphere(&row.text(column)).filter(|&(_, own)| own == bearing);
    side.map(|(sign, _)| sign * degrees.abs()).ok_or_else(|| row.unexpected(column, "hemisphere"))
}

/// Pairs in one cell are degrees if they can be. Then `points` get their latitude first.
fn axes_of_pairs(
    frame: &Frame,
    column: usize,
    points: &mut [[f64; 3]],
    context: &mut Context,
) -> Axes {
    let heading = words(&frame.columns[column].name).concat();
    let first = frame.body.first().and_then(|row| CoordinatePair::parse(&row.text(column))?.first);
    let names_east = heading.starts_with("lon") || heading.starts_with("lng");
    let is_east_first = first.map_or(names_east, |own| own == Bearing::EastWest);
    let fit = |north: usize| points.iter().all(|own| is_on_globe(own[north], own[1 - north]));
    let is_swapped = is_east_first || (first.is_none() && !fit(0));
    let has_fractions = points.iter().flat_map(|point| &point[..2]).any(|c| c.fract() != 0.0);
    let is_angular =
        (has_fractions || heading.contains("lat")) && !["xy", "pos"].contains(&&*heading);
    if !is_angular || !fit(is_swapped.into()) {
        let is_north_first = first == Some(Bearing::NorthSouth);
        return if is_north_first { Axes::LatitudeLongitude } else { Axes::EastNorth };
    }
    if is_swapped {
        points.iter_mut().for_each(|point| point.swap(0, 1));
    }
    if first.is_none() && !heading.contains("lat") {
        let angle = if is_swapped { "longitude" } else { "latitude" };
        context.assume(format!("the {angle} comes first"));
    }
    Axes::LatitudeLongitude
}

/// The column that names the points: a distinct name, else an id, else any name.
fn name_column(frame: &Frame, coordinates: &Coordinates) -> Option<usize> {
    let taken = coordinates.columns();
    let is_free = |column: &usize| !taken.contains(column) && !frame.holds(*column, Filling::Blank);
    let is_distinct = |column: &usize| frame.body.are_mostly_distinct(*column);
    let mut names = frame.words();
    names.retain(is_free);
    let (distinct, serial) =
        (names.iter().copied().find(is_distinct), id_column(frame).filter(is_free));
    if matches!(coordinates, Coordinates::Plain(_, Axes::Unnamed)) {
        return distinct.or(serial).or(names.first().copied());
    }
    let named = frame.column(Purpose::Name).filter(is_free);
    let id = frame.column(Purpose::Id).filter(is_free);
    // The unnamed index that pandas and R add is the last resort.
    let given_id =
        id.filter(|&id| !frame.columns[id].name.is_empty() || frame.holds(id, Filling::Words));
    named.filter(is_distinct).or(given_id).or(named).or(distinct).or(id).or(serial)
}

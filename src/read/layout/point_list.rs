//! One point a row, with or without a name.

use smallvec::SmallVec;

use super::body::notice_skipped;
use super::frame::Frame;
use super::point_columns::{AngleColumns, Coordinates, candidates, name_column};
use super::reading::{Evidence, Reading};
use crate::graph::Labels;
use crate::read::angle::{self, Angle, Bearing, CoordinatePair};
use crate::read::bounds;
use crate::read::build::coordinates::{self, Axes};
use crate::read::build::{Instance, is_on_globe, limits};
use crate::read::context::{AS_LIMITS, Context};
use crate::read::error::Parsed;
use crate::read::options::Format;
use crate::read::purpose::{Purpose, words};
use crate::read::table::Row;

pub fn readings<'t>(frame: &'t Frame<'t>, context: &Context) -> Vec<Reading<'t>> {
    let has_extension = ["xy", "pts", "points"].contains(&context.extension.as_str());
    let reading = |(coordinates, mut evidence): (Coordinates, Evidence)| {
        evidence.add(context.expects_points(), 10, "--metric or --round is given");
        let is_lone = frame.body.len() == 1 && frame.named == 0 && frame.width > 4;
        evidence.add(is_lone, -12, "a long line would be one point");
        evidence.add(has_extension, 1, "the file's extension says points");
        let build = move |context: &mut Context| read(frame, &coordinates, context);
        let reading = evidence.reading(Format::Points, "a list of points", build);
        Reading { stands_alone: frame.is_narrow_table(), ..reading }
    };
    candidates(frame).into_iter().map(reading).collect()
}

fn read(frame: &Frame, coordinates: &Coordinates, context: &mut Context) -> Parsed<Instance> {
    let (rows, mut used) = (frame.body, coordinates.columns());
    bounds::vertex_count(rows.len() as u64)?;
    let is_point = |row: &Row| {
        row.len() + 1 >= frame.width.max(3)
            && frame.named == 0
            && used.iter().any(|&column| row.is_number(column))
    };
    if let Some(row) = frame.titles().find(is_point) {
        point(row, coordinates)?;
        return Err(frame.wrong_width(row, "points"));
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
            return Err(frame.wrong_width(row, "points"));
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
    frame.report_unused(&used, AS_LIMITS, context);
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

//! One point a row, with or without a name.

use super::body::notice_skipped;
use super::frame::Frame;
use super::point_columns::{AngleColumns, Coordinates, candidates, name_column};
use super::reading::{Evidence, Reading};
use crate::graph::Labels;
use crate::read::angle::{self, Angle, Bearing, CoordinatePair};
use crate::read::build::coordinates::{self, Axes};
use crate::read::build::{Instance, is_on_globe, limits};
use crate::read::context::{AS_LIMITS, Context};
use crate::read::error::{ParseError, Parsed};
use crate::read::options::Format;
use crate::read::purpose::{Purpose, words};
use crate::read::table::Row;
use crate::read::{bounds, names};

pub fn readings<'t>(frame: &'t Frame<'t>, context: &Context) -> Vec<Reading<'t>> {
    let has_extension = ["xy", "pts", "points"].contains(&context.extension.as_str());
    let reading = |(coordinates, evidence): (Coordinates, Evidence)| {
        let evidence = evidence
            .plus(10, "--metric or --round is given", context.expects_points())
            .plus(1, "the file's extension says points", has_extension);
        let build = move |context: &mut Context| read(frame, &coordinates, context);
        Reading {
            stands_alone: frame.is_narrow_table(),
            ..Reading::new(Format::Points, "a list of points", evidence, build)
        }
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
        context.assume(format!(
            "coordinates from columns {} (else name the columns x and y)",
            numbers.join(", ")
        ));
    }
    used.extend(name.iter().chain(&limit));
    frame.report_unused(&used, AS_LIMITS, context);
    let first_number = |column| rows.first()?.id(column).filter(|_| rows.counts_up(column));
    let labels = match name.map(|column| (column, first_number(column))) {
        None => Labels::one_to(rows.len()),
        Some((_, Some(first))) => Labels::Numbered { first, count: rows.len() },
        Some((column, None)) => {
            names::distinct_labels(rows.iter().map(|row| row.label(column)), context)
        }
    };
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
        let angle = || {
            Angle::parse(&row.text(column))
                .filter(|angle| angle.bearing.is_none_or(|own| own == bearing))
        };

        let plain = row.float(column).filter(|_| row.unit(column).is_none());
        plain.or_else(|| Some(angle()?.degrees)).ok_or_else(|| row.unexpected(column, what))
    };
    let degrees = match columns.parts[..] {
        [column] => part(column)?,
        ref parts => angle::from_parts(
            &parts.iter().map(|&column| part(column)).collect::<Parsed<Vec<_>>>()?,
        )
        .ok_or_else(|| {
            ParseError::at(row.line, format!("the degrees, minutes and seconds make no {what}"))
        })?,
    };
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
    let is_east_first = first
        .map_or(heading.starts_with("lon") || heading.starts_with("lng"), |own| {
            own == Bearing::EastWest
        });
    let fit = |is_swapped: bool| {
        points
            .iter()
            .all(|&[a, b, _]| if is_swapped { is_on_globe(b, a) } else { is_on_globe(a, b) })
    };
    let is_swapped = is_east_first || (first.is_none() && !fit(false));
    let is_angular = heading.contains("lat")
        || points.iter().any(|point| point[0].fract() != 0.0 || point[1].fract() != 0.0);
    if ["xy", "pos"].contains(&heading.as_str()) || !is_angular || !fit(is_swapped) {
        return if first == Some(Bearing::NorthSouth) {
            Axes::LatitudeLongitude
        } else {
            Axes::EastNorth
        };
    }
    if is_swapped {
        points.iter_mut().for_each(|point| point.swap(0, 1));
    }
    if first.is_none() && !heading.contains("lat") {
        context.assume(format!(
            "the {} comes first",
            if is_swapped { "longitude" } else { "latitude" }
        ));
    }
    Axes::LatitudeLongitude
}

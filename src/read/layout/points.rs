//! Which columns hold the coordinates of points, and the evidence that they do.

use super::filling::Filling;
use super::frame::{Column, Frame};
use super::reading::{Evidence, Reading};
use crate::read::angle::{Angle, Bearing, CoordinatePair, hemisphere};
use crate::read::build::coordinates::Axes;
use crate::read::context::Context;
use crate::read::options::Format;
use crate::read::purpose::{Purpose, is_identifier, speaks_of_an_end, words};
use crate::read::table::Row;

/// The columns of a latitude or a longitude.
pub struct AngleColumns {
    /// Degrees, and perhaps minutes and seconds.
    pub parts: Vec<usize>,
    pub hemisphere: Option<usize>,
}

impl From<usize> for AngleColumns {
    fn from(column: usize) -> Self {
        Self { parts: vec![column], hemisphere: None }
    }
}

pub enum Coordinates {
    /// Two or three columns of numbers.
    Plain(Vec<usize>, Axes),
    /// Latitude, then longitude.
    Angles([AngleColumns; 2]),
    OneCell(usize),
}

impl Coordinates {
    pub fn columns(&self) -> Vec<usize> {
        match self {
            Self::Plain(columns, _) => columns.clone(),
            Self::Angles([a, b]) => {
                [&a.parts, a.hemisphere.as_slice(), &b.parts, b.hemisphere.as_slice()].concat()
            }
            Self::OneCell(column) => vec![*column],
        }
    }
}

pub fn readings(frame: &Frame, context: &Context) -> Vec<Reading<Coordinates>> {
    let has_extension = ["xy", "pts", "points"].contains(&context.extension.as_str());
    let reading = |(coordinates, mut evidence): (Coordinates, Evidence)| {
        evidence.add(context.expects_points(), 10, "--metric or --round is given");
        evidence.add(has_two_places(frame), -21, "each row has two places");
        let is_lone = frame.body.len() == 1 && frame.named == 0 && frame.width > 4;
        evidence.add(is_lone, -12, "a long line would be one point");
        frame.object_to_leftovers(&mut evidence);
        evidence.add(has_extension, 1, "the file's extension says points");
        let reading = evidence.reading(Format::Points, "a list of points", coordinates);
        Reading { stands_alone: frame.is_narrow_table(), ..reading }
    };
    candidates(frame).into_iter().map(reading).collect()
}

fn candidates(frame: &Frame) -> Vec<(Coordinates, Evidence)> {
    let clue = "the coordinates are degrees north and east";
    let angles =
        by_hemispheres(frame).map(|own| (Coordinates::Angles(own), Evidence::new(21, clue)));
    let Some(named) = by_name(frame) else {
        let all = [angles, in_degrees(frame), in_one_cell(frame), by_content(frame)];
        return all.into_iter().flatten().collect();
    };
    // Some edge lists call their ends x and y.
    let has_ends = (frame.width == 3 && frame.has(Purpose::X)) || has_shared_names(frame);
    let mut evidence = Evidence::new(20, "the header names the coordinates");
    evidence.add(
        has_ends && frame.has(Purpose::Weight),
        -13,
        "other columns hold ends and weights",
    );
    angles.into_iter().chain([(named, evidence)]).collect()
}

/// Whether the same coordinate is named twice, in ways that differ only as two ends do.
fn has_two_places(frame: &Frame) -> bool {
    [Purpose::Latitude, Purpose::X].into_iter().any(|axis| {
        let is_of_end =
            |column: &Column| column.purpose == Some(axis) && speaks_of_an_end(&column.name);
        frame.select(is_of_end).len() > 1
    })
}

fn has_shared_names(frame: &Frame) -> bool {
    let names = frame.words();
    names.windows(2).any(|two| frame.body.share_labels([two[0], two[1]]))
}

fn by_name(frame: &Frame) -> Option<Coordinates> {
    const UNITS: [[&str; 4]; 3] = [
        ["d", "deg", "degree", "degrees"],
        ["m", "min", "minute", "minutes"],
        ["s", "sec", "second", "seconds"],
    ];
    let angle = |purpose| {
        let part = |units: [&str; 4]| {
            let has_unit = |name: &str| {
                words(&name.replace(['(', '['], " ")).iter().any(|word| units.contains(&&**word))
            };
            frame.columns.iter().position(|own| own.purpose == Some(purpose) && has_unit(&own.name))
        };
        match UNITS.into_iter().map_while(part).collect::<Vec<_>>() {
            parts if parts.len() > 1 && parts[0] != parts[1] => {
                Some(AngleColumns { parts, hemisphere: None })
            }
            _ => frame.column(purpose).or_else(|| misspelled(frame, purpose)).map(Into::into),
        }
    };
    if let Some(angles) = angle(Purpose::Latitude).zip(angle(Purpose::Longitude)) {
        return Some(Coordinates::Angles(angles.into()));
    }
    let axes: Vec<_> = [Purpose::X, Purpose::Y, Purpose::Z]
        .into_iter()
        .map_while(|axis| frame.column(axis))
        .collect();
    let flat = (axes.len() > 1).then_some(Coordinates::Plain(axes, Axes::EastNorth));
    flat.or_else(|| twin_names(frame).map(|twins| Coordinates::Angles(twins.map(Into::into))))
}

/// Such as `Longtitude` beside `Latitude`.
fn misspelled(frame: &Frame, angle: Purpose) -> Option<usize> {
    let (start, other) = if angle == Purpose::Latitude {
        ("lat", Purpose::Longitude)
    } else {
        ("lon", Purpose::Latitude)
    };
    let is_like = |&at: &usize| frame.columns[at].name.to_lowercase().starts_with(start);
    frame.numbers().into_iter().find(is_like).filter(|_| frame.has(other))
}

/// Two headings that differ as `INTPTLAT` and `INTPTLONG` do, or `lat84` and `lon84`.
fn twin_names(frame: &Frame) -> Option<[usize; 2]> {
    const TWINS: [[&str; 2]; 4] =
        [["lat", "lon"], ["lat", "long"], ["lat", "lng"], ["breite", "länge"]];
    let names: Vec<_> = frame.columns.iter().map(|column| column.name.to_lowercase()).collect();
    let mut pairs = (0..names.len()).flat_map(|first| TWINS.map(|twins| (first, twins)));
    pairs.find_map(|(first, [north, east])| {
        let twin = names[first].contains(north).then(|| names[first].replace(north, east))?;
        Some([first, names.iter().position(|name| *name == twin)?])
    })
}

/// Angles that show what they are by N or S and by E or W: in their own cells, or in the next column.
fn by_hemispheres(frame: &Frame) -> Option<[AngleColumns; 2]> {
    let names = frame.words();
    let find = |bearing: Bearing| {
        names.iter().find_map(|&column| {
            let all =
                |test: &dyn Fn(&str) -> bool| frame.body.mostly(90, |row| test(&row.text(column)));
            let is_angle = |text: &str| {
                text.contains(|c: char| !c.is_ascii_alphanumeric() && c != '-')
                    && Angle::parse(text).is_some_and(|angle| angle.bearing == Some(bearing))
            };
            if all(&is_angle) {
                return Some(AngleColumns::from(column));
            }
            let is_part = |&index: &usize| {
                let has_sign = |row: Row| row.text(index).contains(['°', '\'', '"', '′', '″']);
                frame.columns[index].filling.is_numeric() || frame.body.mostly(90, has_sign)
            };
            let first = (0..column).rev().take(3).take_while(is_part).last()?;
            all(&|text| hemisphere(text).is_some_and(|(_, own)| own == bearing)).then(|| {
                AngleColumns { parts: (first..column).collect(), hemisphere: Some(column) }
            })
        })
    };
    let mut angles = [find(Bearing::NorthSouth)?, find(Bearing::EastWest)?];
    // A number before the first angle is no part of it.
    let count = angles[0].parts.len().min(angles[1].parts.len());
    angles.iter_mut().for_each(|angle| drop(angle.parts.drain(..angle.parts.len() - count)));
    Some(angles)
}

fn in_degrees(frame: &Frame) -> Option<(Coordinates, Evidence)> {
    let is_angle = |text: &str| text.contains(['°', 'º']) && Angle::parse(text).is_some();
    let mut columns = frame.words();
    columns.retain(|&column| frame.body.mostly(90, |row| is_angle(&row.text(column))));
    let angles = <[usize; 2]>::try_from(columns).ok()?.map(Into::into);
    Some((Coordinates::Angles(angles), Evidence::new(14, "two columns hold degrees")))
}

fn in_one_cell(frame: &Frame) -> Option<(Coordinates, Evidence)> {
    let has_pair = |row: Row, column| CoordinatePair::parse(&row.text(column)).is_some();
    let column =
        frame.words().into_iter().find(|&at| frame.body.mostly(75, |row| has_pair(row, at)))?;
    let is_telling = |row: Row| row.text(column).contains(|c: char| c == '.' || c.is_alphabetic());
    let points = if frame.body.mostly(50, is_telling) { 12 } else { 8 };
    let has_edges = frame.has(Purpose::Weight) || has_shared_names(frame);
    let mut evidence = Evidence::new(points, "a column holds pairs of coordinates");
    evidence.add(has_edges, -6, "other columns hold weights or ends");
    Some((Coordinates::OneCell(column), evidence))
}

fn by_content(frame: &Frame) -> Option<(Coordinates, Evidence)> {
    let (id, has_names, rows) = (id_column(frame), !frame.words().is_empty(), frame.body.len());
    let mut columns: Vec<_> = frame.numbers().into_iter().filter(|&at| Some(at) != id).collect();
    let fractions: Vec<_> =
        columns.iter().copied().filter(|&c| frame.holds(c, Filling::Numbers)).collect();
    if fractions.len() == 2 && (has_names || columns.len() > 3) {
        columns = fractions.clone();
    }
    // Of many columns of measurements, the first two are no likelier than the others.
    let stand_out = fractions.len() < columns.len() && fractions.get(..2) == columns.get(..2);
    let most = if frame.named > 0 { 3 } else { 6 - 2 * usize::from(has_names) };
    let is_profile = !stand_out && columns.len() > most;
    if columns.len() > 3 && (has_names || frame.named > 0 || (id.is_some() && rows > 3)) {
        columns.truncate(2);
    }
    let is_serial = has_names && rows > 2 && frame.body.counts_up(*columns.first()?);
    let mut evidence = Evidence::new(7, "the numbers are coordinates");
    evidence.add(
        is_profile,
        -7,
        "none of its many columns of numbers is called x and y, or from and to",
    );
    evidence.add(is_serial, -2, "a coordinate only numbers the rows");
    evidence.add(!frame.is_even(), -20, "the rows differ in length");
    matches!(columns.len(), 2 | 3).then_some((Coordinates::Plain(columns, Axes::Unnamed), evidence))
}

/// A column of numbers that tells the points apart.
pub fn id_column(frame: &Frame) -> Option<usize> {
    let numbers = frame.numbers();
    let is_id = |&at: &usize| is_identifier(&frame.columns[at].name) && frame.body.are_distinct(at);
    let named = frame
        .column(Purpose::Id)
        .or(frame.column(Purpose::Name))
        .or(numbers.first().copied().filter(is_id));
    let is_serial =
        |&column: &usize| numbers.len() > 2 && frame.body.len() > 1 && frame.body.counts_up(column);
    named.filter(|column| numbers.contains(column)).or(numbers.first().copied().filter(is_serial))
}

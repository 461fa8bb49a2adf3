//! Which columns hold the coordinates of points, and the evidence that they do.

use super::frame::Frame;
use super::reading::Evidence;
use super::survey::{Filling, is_mostly_distinct, share_labels};
use crate::read::angle::{Angle, Bearing, CoordinatePair, hemisphere};
use crate::read::build::coordinates::Axes;
use crate::read::purpose::{Purpose, exact_purpose, words};

/// The columns of a latitude or a longitude.
pub struct AngleColumns {
    /// Degrees, and perhaps minutes and seconds.
    pub parts: Vec<usize>,
    pub hemisphere: Option<usize>,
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
            Self::Angles(angles) => angles
                .iter()
                .flat_map(|angle| angle.parts.iter().copied().chain(angle.hemisphere))
                .collect(),
            Self::OneCell(column) => vec![*column],
        }
    }
}

pub fn candidates(frame: &Frame) -> Vec<(Coordinates, Evidence)> {
    let named = by_name(frame).map(|coordinates| {
        // Some edge lists call their ends x and y, or say where the ends are.
        let has_ends = (frame.width == 3 && frame.column(Purpose::X).is_some())
            || frame
                .select(|column| {
                    column.purpose == Some(Purpose::Latitude)
                        && exact_purpose(&column.name).is_none()
                })
                .len()
                == 2
            || has_shared_names(frame);
        let evidence = Evidence::new(20, "the header names the coordinates").minus(
            13,
            "other columns hold ends and weights",
            has_ends && frame.column(Purpose::Weight).is_some(),
        );
        (coordinates, evidence)
    });
    let angles = by_hemispheres(frame).map(|angles| {
        (
            Coordinates::Angles(angles),
            Evidence::new(21, "the coordinates are degrees north and east"),
        )
    });
    let unnamed = if named.is_none() {
        vec![in_degrees(frame), in_one_cell(frame), by_content(frame)]
    } else {
        Vec::new()
    };
    [angles, named].into_iter().chain(unnamed).flatten().collect()
}

fn has_shared_names(frame: &Frame) -> bool {
    let names = frame.open_columns(|filling| filling == Filling::Words);
    names.windows(2).any(|two| share_labels(frame.body, [two[0], two[1]]))
}

fn by_name(frame: &Frame) -> Option<Coordinates> {
    let angle = |purpose| {
        let all = frame.select(|column| column.purpose == Some(purpose));
        let part = |units: &[&str]| {
            all.iter().copied().find(|&index| {
                words(&frame.columns[index].name.replace(['(', '['], " "))
                    .iter()
                    .any(|word| units.contains(&word.as_str()))
            })
        };
        let units: [&[&str]; 3] = [
            &["d", "deg", "degree", "degrees"],
            &["m", "min", "minute", "minutes"],
            &["s", "sec", "second", "seconds"],
        ];
        let parts: Vec<_> = units.into_iter().map_while(part).collect();
        let is_split = parts.len() > 1 && parts[0] != parts[1];
        Some(AngleColumns {
            parts: if is_split { parts } else { vec![frame.column(purpose)?] },
            hemisphere: None,
        })
    };
    let flat = || {
        let columns = [frame.column(Purpose::X)?, frame.column(Purpose::Y)?];
        Some(Coordinates::Plain(
            columns.into_iter().chain(frame.column(Purpose::Z)).collect(),
            Axes::EastNorth,
        ))
    };
    let angles = angle(Purpose::Latitude).zip(angle(Purpose::Longitude));
    angles.map(|angles| Coordinates::Angles(angles.into())).or_else(flat)
}

/// Angles that show what they are by N or S and by E or W: in their own cells, or in the next column.
fn by_hemispheres(frame: &Frame) -> Option<[AngleColumns; 2]> {
    let names = frame.select(|column| column.filling == Filling::Words);
    let find = |bearing: Bearing| {
        names.iter().find_map(|&column| {
            let all =
                |test: &dyn Fn(&str) -> bool| frame.body.mostly(90, |row| test(&row.text(column)));
            let is_angle = |text: &str| {
                text.contains(|c: char| !c.is_ascii_alphanumeric() && c != '-')
                    && Angle::parse(text).is_some_and(|angle| angle.bearing == Some(bearing))
            };
            if all(&is_angle) {
                return Some(AngleColumns { parts: vec![column], hemisphere: None });
            }
            let is_part = |&index: &usize| {
                frame.columns[index].filling.is_numeric()
                    || frame
                        .body
                        .mostly(90, |row| row.text(index).contains(['°', '\'', '"', '′', '″']))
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
    let mut columns = frame.select(|column| column.filling == Filling::Words);
    columns.retain(|&column| frame.body.mostly(90, |row| is_angle(&row.text(column))));
    let angles = <[usize; 2]>::try_from(columns)
        .ok()?
        .map(|column| AngleColumns { parts: vec![column], hemisphere: None });
    Some((Coordinates::Angles(angles), Evidence::new(14, "two columns hold degrees")))
}

fn in_one_cell(frame: &Frame) -> Option<(Coordinates, Evidence)> {
    let has_pairs = |&column: &usize| {
        frame.body.mostly(75, |row| CoordinatePair::parse(&row.text(column)).is_some())
    };
    let column =
        frame.select(|column| column.filling == Filling::Words).into_iter().find(has_pairs)?;
    let has_fractions = frame
        .body
        .mostly(50, |row| row.text(column).contains(|c: char| c == '.' || c.is_alphabetic()));
    let evidence = Evidence::new(8, "a column holds pairs of coordinates")
        .plus(4, "a column holds pairs of coordinates", has_fractions)
        .minus(
            6,
            "other columns hold weights or ends",
            frame.column(Purpose::Weight).is_some() || has_shared_names(frame),
        );
    Some((Coordinates::OneCell(column), evidence))
}

fn by_content(frame: &Frame) -> Option<(Coordinates, Evidence)> {
    let mut columns = frame.open_columns(Filling::is_numeric);
    let id = id_column(frame);
    columns.retain(|&column| Some(column) != id);
    let has_names = !frame.open_columns(|filling| filling == Filling::Words).is_empty();
    let fractions: Vec<_> =
        columns.iter().copied().filter(|&c| frame.holds(c, Filling::Numbers)).collect();
    if fractions.len() == 2 && (has_names || columns.len() > 3) {
        columns = fractions.clone();
    }
    // Of many columns of measurements, the first two are no likelier than the others.
    let stand_out = fractions.len() < columns.len() && fractions.get(..2) == columns.get(..2);
    let is_profile = !stand_out
        && columns.len()
            > if frame.named > 0 {
                3
            } else if has_names {
                4
            } else {
                6
            };
    if columns.len() > 3 && (has_names || frame.named > 0 || (id.is_some() && frame.body.len() > 3))
    {
        columns.truncate(2);
    }
    let evidence = Evidence::new(7, "the numbers are coordinates")
        .minus(
            7,
            "none of its many columns of numbers is called x and y, or from and to",
            is_profile,
        )
        .minus(
            2,
            "a coordinate only numbers the rows",
            has_names
                && frame.body.len() > 2
                && columns.first().is_some_and(|&x| frame.body.counts_up(x)),
        )
        .minus(20, "the rows differ in length", !frame.is_even());
    (2..=3)
        .contains(&columns.len())
        .then_some((Coordinates::Plain(columns, Axes::Unnamed), evidence))
}

/// A column of numbers that tells the points apart.
fn id_column(frame: &Frame) -> Option<usize> {
    let numbers = frame.open_columns(Filling::is_numeric);
    let named = frame.column(Purpose::Id).or(frame.column(Purpose::Name));
    let is_serial =
        |&column: &usize| numbers.len() > 2 && frame.body.len() > 1 && frame.body.counts_up(column);
    named.filter(|column| numbers.contains(column)).or(numbers.first().copied().filter(is_serial))
}

/// The column that names the points: a distinct name, else an id, else any name.
pub fn name_column(frame: &Frame, coordinates: &Coordinates) -> Option<usize> {
    let taken = coordinates.columns();
    let is_free = |column: &usize| !taken.contains(column) && !frame.holds(*column, Filling::Blank);
    let is_distinct = |column: &usize| is_mostly_distinct(frame.body, *column);
    let mut names = frame.open_columns(|filling| filling == Filling::Words);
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

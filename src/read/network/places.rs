//! Places on the globe from KML and GPX, as a table of points.

use super::attributes::{Attribute, take};
use super::document::{Body, Document};
use super::xml::{hand_to, walk};
use crate::present::counted;
use crate::read::context::Context;
use crate::read::error::{ParseError, Parsed, quoted};
use crate::read::options::Format;
use crate::read::table::Sheet;

/// The points of a map's features. Lines and areas are only counted.
#[derive(Default)]
pub struct Waypoints {
    sheet: Sheet,
    pub others: usize,
}

impl Waypoints {
    /// `axes` are the headings for the two `coordinates`.
    pub fn add(
        &mut self,
        line: usize,
        axes: [&str; 2],
        coordinates: [&str; 2],
        attributes: &[Attribute],
    ) -> Parsed<()> {
        if let Some(text) = coordinates.iter().find(|text| text.trim().parse::<f64>().is_err()) {
            return Err(ParseError::at(line, format!("{} is not a coordinate", quoted(text))));
        }
        let others = attributes.iter().map(|(name, value)| (&**name, &**value));
        self.sheet.add_record(line, axes.into_iter().zip(coordinates).chain(others))
    }

    /// As [`Self::add`] in a format that has nothing but longitude and latitude.
    fn add_on_globe(&mut self, line: usize, place: [&str; 2], data: &[Attribute]) -> Parsed<()> {
        if place[1].trim().parse().is_ok_and(|latitude: f64| latitude.abs() > 90.0) {
            let cause = "is not a latitude: are the two coordinates swapped?";
            return Err(ParseError::at(line, format!("{} {cause}", quoted(place[1].trim()))));
        }
        self.add(line, DEGREES, place, data)
    }

    pub fn into_document(
        self,
        kind: &'static str,
        context: &mut Context,
    ) -> Parsed<Document<'static>> {
        let others = counted(self.others, "feature");
        if self.sheet.is_empty() {
            return Err(ParseError::new(format!(
                "this {kind} file has no points, and {others} of other kinds: export the sites as points"
            )));
        }
        if self.others > 0 {
            context.notice(format!("skipped {others} other than points"));
        }
        Ok(Document::new(kind, Body::Table(self.sheet.into_table(context)?, Some(Format::Points))))
    }
}

pub const DEGREES: [&str; 2] = ["longitude", "latitude"];

pub fn parse_kml(text: &str, context: &mut Context) -> Parsed<Document<'static>> {
    const POINT: &str = "<Point>";
    let mut points = Waypoints::default();
    walk(text, context, |mut element, open| {
        let parent = open.last().map_or("", |parent| &parent.name).to_owned();
        let mut hand = |name: &str, text| hand_to(open, &["Placemark"], name.to_owned(), text);
        match (element.name.as_str(), parent.as_str()) {
            ("name", "Placemark") => hand("name", element.text),
            ("coordinates", "Point") => hand(POINT, element.text),
            ("SimpleData", _) => hand(&element.take("name").unwrap_or_default(), element.text),
            ("value", "Data") => hand_to(open, &["Data"], "value", element.text),
            ("Data", _) => hand(
                &element.take("name").unwrap_or_default(),
                take(&mut element.data, &["value"]).unwrap_or_default().into(),
            ),
            ("Placemark", _) => {
                points.others += usize::from(element.data.iter().all(|(name, _)| name != POINT));
                let (own, data): (Vec<_>, Vec<_>) =
                    element.data.into_iter().partition(|(name, _)| name == POINT);
                for (_, text) in own {
                    let mut parts = text.split(',');
                    let place = [(); 2].map(|()| parts.next().unwrap_or_default());
                    points.add_on_globe(element.line, place, &data)?;
                }
            }
            _ => {}
        }
        Ok(())
    })?;
    points.into_document("KML", context)
}

/// The waypoints, or else the points of the routes, or else those of the tracks.
pub fn parse_gpx(text: &str, context: &mut Context) -> Parsed<Document<'static>> {
    const KINDS: [&str; 3] = ["wpt", "rtept", "trkpt"];
    let mut kinds = KINDS.map(|_| Waypoints::default());
    let (mut routes, mut tracks) = (0, 0);
    walk(text, context, |element, open| {
        routes += usize::from(element.name == "rte");
        tracks += usize::from(element.name == "trk");
        if let Some(kind) = KINDS.iter().position(|&kind| kind == element.name) {
            let coordinates = ["lon", "lat"].map(|axis| element.get(axis).unwrap_or_default());
            return kinds[kind].add_on_globe(element.line, coordinates, &element.data);
        }
        if element.name == "name"
            || element.name == "ele"
            || open.iter().any(|outer| outer.name == "extensions")
        {
            hand_to(open, &KINDS, element.name, element.text);
        }
        Ok(())
    })?;
    let kinds = kinds.into_iter().zip([routes + tracks, tracks, routes]);
    let found = kinds.into_iter().find(|(points, _)| !points.sheet.is_empty());
    let (points, others) = found.unwrap_or_default();
    Waypoints { others, ..points }.into_document("GPX", context)
}

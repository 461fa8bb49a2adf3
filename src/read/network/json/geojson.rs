//! GeoJSON. Its points are the vertices, and lines that name their ends are the edges.

use std::borrow::Cow;

use super::node_link::{Builder, ends_in};
use super::value::{Entries, Json, Lines, attributes, find};
use crate::read::context::Context;
use crate::read::error::Parsed;
use crate::read::network::attributes::take;
use crate::read::network::document::Document;
use crate::read::network::places::{DEGREES, Waypoints};

struct Feature<'a> {
    whole: Json<'a>,
    properties: Entries<'a>,
    /// One for a Point, and any number for a MultiPoint.
    points: Vec<Json<'a>>,
}

impl<'a> Feature<'a> {
    fn of(whole: Json<'a>) -> Self {
        let entries = whole.entries();
        let mut properties = find(&entries, &["properties"]).map_or_else(
            || {
                entries
                    .iter()
                    .filter(|(key, value)| value.is_scalar() && key != "type")
                    .cloned()
                    .collect()
            },
            Json::entries,
        );
        properties.extend(find(&entries, &["id"]).map(|id| ("id".into(), id)));
        let geometry = find(&entries, &["geometry"]).unwrap_or(whole).entries();
        let coordinates = find(&geometry, &["coordinates"]);
        let points = match find(&geometry, &["type"]).map(Json::text).as_deref() {
            Some("Point") => coordinates.into_iter().collect(),
            Some("MultiPoint") => coordinates.map(Json::items).unwrap_or_default(),
            _ => Vec::new(),
        };
        Self { whole, properties, points }
    }
}

pub fn parse<'a>(
    whole: Json<'a>,
    top: &Entries<'a>,
    lines: &Lines,
    context: &mut Context,
) -> Parsed<Document<'a>> {
    let features = find(top, &["features", "geometries"])
        .or(whole.is_array().then_some(whole))
        .map_or(vec![whole], Json::items);
    let features: Vec<_> = features.into_iter().map(Feature::of).collect();
    // Older files name a projection. Our own export has a note where it has no degrees.
    let is_projected = find(top, &["crs"]).is_some_and(|crs| {
        crs.is_object()
            && crs.raw().contains(|c: char| c.is_ascii_digit())
            && !["CRS84", "4326", "4269", "4258", "4283", "4674", "4171"]
                .iter()
                .any(|code| crs.raw().contains(code))
    }) || (find(top, &["note"]).is_some() && find(top, &["result"]).is_some());
    let axes = if is_projected { ["x", "y"] } else { DEGREES };
    if features.iter().any(|feature| {
        feature.points.is_empty() && ends_in(&mut feature.properties.clone()).is_some()
    }) {
        return network(features, axes, lines);
    }
    let mut waypoints = Waypoints::default();
    for Feature { whole, properties, points } in features {
        waypoints.others += usize::from(points.is_empty());
        let properties: Vec<_> =
            attributes(properties).filter(|(_, value)| value != "null").collect();
        for point in points {
            let items = point.items();
            let [x, y] =
                [0, 1].map(|axis| items.get(axis).map_or(Cow::from(""), |item| item.text()));
            waypoints.add(lines.of(whole), axes, [&x, &y], &properties)?;
        }
    }
    waypoints.into_document("GeoJSON", context)
}

fn network<'a>(
    features: Vec<Feature<'a>>,
    axes: [&'static str; 2],
    lines: &Lines,
) -> Parsed<Document<'a>> {
    let mut builder = Builder::new(lines);
    for Feature { whole, mut properties, points } in features {
        if let Some(ends) = points.is_empty().then(|| ends_in(&mut properties)).flatten() {
            builder.edge_between(ends, whole, properties);
            continue;
        }
        let id = take(&mut properties, &["id", "osmid", "name"]);
        let id = id.ok_or_else(|| {
            lines.fault(whole, "this feature has no id or name, and no source and target")
        })?;
        let position = points.first().map(|point| point.items()).unwrap_or_default();
        properties.extend(axes.map(Cow::from).into_iter().zip(position));
        builder.node_with_id(&id.id(), whole, properties)?;
    }
    Ok(Document::new("GeoJSON network", builder.finish()))
}

//! Works out which shape a JSON document has, from its keys and the kinds of its values.

use std::borrow::Cow;

use foldhash::HashSet;

use super::node_link::{Builder, ends_in, inner_list, neighbour, neighbours_key};
use super::value::{Entries, Json, Keyed, Lines, attributes, find};
use super::{geojson, matrix, scenario, tables};
use crate::read::context::Context;
use crate::read::error::{ParseError, Parsed, listed, quoted};
use crate::read::network::document::{Body, Document};
use crate::read::network::settings::Settings;
use crate::read::options::Format;
use crate::read::purpose::{Purpose, exact_purpose, purpose};
use crate::read::table::Sheet;

const EDGE_KEYS: [&str; 5] = ["edges", "links", "arcs", "connections", "relationships"];
const NODE_KEYS: [&str; 6] = ["nodes", "vertices", "sites", "cities", "points", "locations"];
/// How many objects may be wrapped around the data.
const MOST_WRAPPERS: usize = 4;

pub fn parse<'a>(text: &'a str, context: &mut Context) -> Parsed<Document<'a>> {
    let lines = Lines::new(text, context.progress);
    Shapes { lines: &lines, context }.document(Json::parse(text)?, 0)
}

struct Shapes<'s, 'c> {
    lines: &'s Lines<'s>,
    context: &'s mut Context<'c>,
}

/// Whether the keys name the ends of an edge or the coordinates of a point.
fn are_columns(entries: &Entries) -> bool {
    let purposes: Vec<_> =
        entries.iter().take(100).filter_map(|(key, _)| exact_purpose(key)).collect();
    [
        [Purpose::Source, Purpose::Target],
        [Purpose::X, Purpose::Y],
        [Purpose::Latitude, Purpose::Longitude],
    ]
    .iter()
    .any(|pair| pair.iter().all(|purpose| purposes.contains(purpose)))
}

/// The list or object under the first of these keys that has one.
fn part<'a>(entries: &Entries<'a>, keys: &[&str]) -> Option<Json<'a>> {
    keys.iter().find_map(|key| find(entries, &[key]).filter(|value| !value.is_scalar()))
}

fn sole<T>(mut items: impl Iterator<Item = T>) -> Option<T> {
    items.next().filter(|_| items.next().is_none())
}

/// The plain values, and the lists or maps of them, that stand beside the data.
fn settings_in<'a>(entries: &Entries<'a>) -> Settings<'a> {
    let is_flat = |value: Json| !value.raw()[1..].contains(['[', '{']) || value.is_string();
    let own = find(entries, &["graph"]).map(Json::entries).unwrap_or_default();
    Settings(
        attributes(
            entries.iter().cloned().chain(own).filter(|&(_, value)| is_flat(value)).collect(),
        )
        .collect(),
    )
}

impl Shapes<'_, '_> {
    fn table(&mut self, sheet: Sheet, format: Option<Format>) -> Parsed<Document<'static>> {
        Ok(Document::new("JSON", Body::Table(sheet.into_table(self.context)?, format)))
    }

    fn document<'a>(&mut self, value: Json<'a>, depth: usize) -> Parsed<Document<'a>> {
        if value.is_array() {
            return self.array(value, depth);
        }
        let (mut top, lines) = (value.entries(), self.lines);
        let kind = find(&top, &["type"]).map(Json::text).unwrap_or_default();
        if ["FeatureCollection", "Feature", "MultiPoint", "GeometryCollection"].contains(&&*kind) {
            let settings = find(&top, &["result"])
                .map_or_else(Settings::default, |result| settings_in(&result.entries()));
            return Ok(Document { settings, ..geojson::parse(value, &top, lines, self.context)? });
        }
        if kind == "Topology" {
            return Err(ParseError::new(
                "this is TopoJSON, which is not read: convert it to GeoJSON",
            ));
        }
        if find(&top, &[scenario::VERSION_KEY]).is_some() {
            let mut settings = settings_in(&top);
            settings.0.retain(|(key, _)| ["limit", "unit", "rounded"].contains(&&**key));
            let instance =
                scenario::read(&top, settings.common_limit(self.context)?, lines, self.context)?;
            return Ok(Document {
                settings,
                ..Document::new("scenario", Body::Built(Box::new(instance)))
            });
        }
        let mut document = match self.with_named_parts(&mut top)? {
            Some(document) => document,
            None => match self.by_vertex(&top)? {
                Some(document) => return Ok(document),
                None => self.wrapped(&top, depth)?,
            },
        };
        document.settings.0.splice(0..0, settings_in(&top).0);
        Ok(document)
    }

    /// Objects, each perhaps under its name: nodes with their neighbours, or the rows of a table.
    fn records<'a>(&mut self, records: Vec<Keyed<'a>>) -> Parsed<Document<'a>> {
        if let Some(key) = neighbours_key(&records) {
            let mut builder = Builder::new(self.lines);
            builder.nodes_with_neighbours(records, &key)?;
            return Ok(Document::new("node-link JSON", builder.finish()));
        }
        let first = records.first().map(|record| record.1.unwrapped()).unwrap_or_default();
        let is_point = |value: Json| matches!(&value.items()[..], items @ ([_, _] | [_, _, _]) if items.iter().all(|item| item.number().is_some()));
        let is_placed = are_columns(&first) || first.iter().any(|entry| is_point(entry.1));
        let nested: Vec<_> =
            first.iter().filter(|(_, value)| !value.is_scalar() && !is_point(*value)).collect();
        if let Some((key, value)) = nested.first().filter(|_| !is_placed) {
            let cause = "holds neither neighbours nor a position: write each edge with its source and target";
            return Err(self.lines.fault(*value, format!("{} {cause}", quoted(key))));
        }
        if !nested.is_empty() {
            let keys = listed(nested.iter().map(|entry| &entry.0));
            self.context.notice(format!("the values inside {keys} are not used"));
        }
        self.table(tables::records(records.into_iter(), self.lines)?, None)
    }

    fn array<'a>(&mut self, array: Json<'a>, depth: usize) -> Parsed<Document<'a>> {
        let (items, lines) = (array.items(), self.lines);
        let is_edge = |item: &Json| {
            let mut entries = item.unwrapped();
            item.items().get(2..).is_some_and(|rest| rest.iter().any(|item| item.is_object()))
                || inner_list(&entries).is_some()
                || ends_in(&mut entries).is_some()
        };
        let is_graph =
            |entries: &Entries| part(entries, &NODE_KEYS).and(part(entries, &EDGE_KEYS)).is_some();
        let sheet = match items.first() {
            Some(&first) if is_graph(&first.entries()) => {
                return match items.get(1) {
                    Some(&second) => Err(lines.fault(second, "the file has more than one graph")),
                    None => self.document(first, depth),
                };
            }
            Some(first)
                if first
                    .get("geometry")
                    .is_some_and(|geometry| geometry.get("coordinates").is_some()) =>
            {
                return geojson::parse(array, &Vec::new(), lines, self.context);
            }
            Some(first) if first.items().first().is_some_and(|item| item.is_array()) => {
                let is_neighbour = |item: Json| {
                    neighbour(item)
                        .and_then(|(other, _)| other.number()?.count())
                        .is_some_and(|index| index < items.len() as u64)
                };
                if !items.iter().flat_map(|list| list.items()).all(is_neighbour) {
                    return Err(lines.fault(
                        array,
                        "these lists of lists are no matrix, and no neighbours with their weights",
                    ));
                }
                let mut builder = Builder::new(lines);
                builder.neighbour_maps(
                    (0..).map(|index: usize| index.to_string().into()).zip(items).collect(),
                )?;
                return Ok(Document::new("JSON neighbour lists", builder.finish()));
            }
            _ if items.first().into_iter().chain(items.last()).any(is_edge) => {
                let mut builder = Builder::new(lines);
                builder.mixed(&items)?;
                return Ok(Document::new("node-link JSON", builder.finish()));
            }
            Some(first) if first.is_object() => {
                return self.records(items.into_iter().map(|item| (None, item)).collect());
            }
            Some(first) if first.is_array() => tables::rows(&items, &[], lines)?,
            _ => tables::rows(&[array], &[], lines)?,
        };
        self.table(sheet, None)
    }

    /// An object whose keys say what its parts are. Lists of weights are taken out of it.
    fn with_named_parts<'a>(&mut self, top: &mut Entries<'a>) -> Parsed<Option<Document<'a>>> {
        let lines = self.lines;
        let part = |keys: &[&str]| part(top, keys);
        if let Some((columns, data)) = part(&["columns"]).zip(part(&["data"])) {
            return self
                .table(tables::split(columns, part(&["index"]), data, lines)?, None)
                .map(Some);
        }
        if let Some(data) = part(&["schema"]).and(part(&["data"])) {
            return self.array(data, MOST_WRAPPERS).map(Some);
        }
        let has_objects = |lists: &Json| {
            lists.is_object()
                || lists.items().iter().flat_map(|list| list.items()).all(Json::is_object)
        };
        let (edges, adjacency) = (part(&EDGE_KEYS), part(&["adjacency"]).filter(has_objects));
        let is_named = edges.or(adjacency).is_some();
        if !is_named && let Some(body) = matrix::find_in(top, lines, self.context)? {
            return Ok(Some(Document::new("JSON", body)));
        }
        let has_ends = |list: &Json| {
            let ends = list.items().first().and_then(|item| ends_in(&mut item.unwrapped()));
            ends.is_some_and(|ends| !ends[0].is_array())
        };
        let parts = || top.iter().filter(|(_, value)| !value.is_scalar());
        let edges = edges.or_else(|| sole(parts().map(|entry| entry.1).filter(has_ends)));
        // Under keys of another language, the nodes come before the edges.
        let nodes = part(&NODE_KEYS);
        let likely_nodes = nodes.or(parts().map(|entry| entry.1).find(|list| list.is_array()));
        let mut builder = Builder::new(lines);
        let declared = likely_nodes.map_or(Ok(()), |nodes| builder.nodes(nodes));
        let links = parts().filter(|(key, value)| {
            likely_nodes.is_some_and(|nodes| !nodes.is(*value))
                && (key == "vertices" || !matrix::lists_points(key))
                && (nodes.is_some() || value.items().first().is_some_and(|item| item.is_object()))
                && edges.is_none_or(|edges| edges.is(*value))
                && !(value.is_object() && is_symmetric_square(&value.entries()))
                && builder.is_linked_by(*value)
        });
        let links = if is_named && nodes.is_some() { None } else { sole(links) };
        if let Some((key, _)) = links.filter(|_| edges.is_none()) {
            self.context.assume(format!("edges from {}", quoted(key)));
        }
        let edges = edges.or(links.map(|entry| entry.1));
        if edges.or(adjacency).is_none() {
            return Ok(None);
        }
        match nodes.is_some() || links.is_some() {
            true => declared?,
            false => builder = Builder::new(lines),
        }
        match (edges, adjacency) {
            (Some(edges), _) if edges.is_array() => {
                let edges = edges.items();
                // The weights may be a list of their own.
                let is_weights = |(key, list): &mut (Cow<str>, Json)| {
                    let fits = |items: Vec<Json>| {
                        items.len() == edges.len() && items.iter().all(|item| item.is_scalar())
                    };
                    purpose(key) == Some(Purpose::Weight) && fits(list.items())
                };
                let lists: Vec<_> =
                    top.extract_if(.., is_weights).map(|(key, list)| (key, list.items())).collect();
                for (index, &edge) in edges.iter().enumerate() {
                    let weights = lists.iter().map(|(key, list)| (key.clone(), list[index]));
                    builder.edge(edge, weights.collect())?;
                }
            }
            (Some(by_id), _) if builder.are_edges_by_id(by_id) => {
                let mut edges = by_id.entries().into_iter();
                edges.try_for_each(|(_, edge)| builder.edge(edge, Vec::new()))?;
            }
            (Some(columns), _)
                if are_columns(&columns.entries())
                    || columns.entries().iter().any(|entry| entry.1.is_scalar()) =>
            {
                return Err(lines.fault(columns, "the edges are not a list"));
            }
            (None, Some(lists)) if lists.is_array() => builder.adjacency(lists)?,
            (maps, other) => {
                builder.neighbour_maps(maps.or(other).map(Json::entries).unwrap_or_default())?
            }
        }
        Ok(Some(Document::new("node-link JSON", builder.finish())))
    }

    /// An object whose values are all alike, so that its keys are vertices, rows or columns.
    fn by_vertex<'a>(&mut self, top: &Entries<'a>) -> Parsed<Option<Document<'a>>> {
        let (Some(&(_, first)), lines) = (top.first(), self.lines) else { return Ok(None) };
        let all = |test: &dyn Fn(Json) -> bool| top.iter().all(|&(_, value)| test(value));
        let keys: HashSet<_> = top.iter().map(|(key, _)| &**key).collect();
        let names = || top.iter().map(|(key, _)| key.to_string()).collect::<Vec<_>>();
        let values = || top.iter().map(|&(_, value)| value).collect::<Vec<_>>();
        let names_another = |(own, value): &(Cow<str>, Json)| {
            let is_another = |key: &str| key != own && keys.contains(key);
            value.entries().iter().any(|(key, _)| is_another(key))
                || value
                    .items()
                    .into_iter()
                    .filter_map(neighbour)
                    .any(|(other, _)| is_another(&other.id()))
        };
        let records =
            || top.iter().map(|(key, value)| (Some(key.clone()), *value)).collect::<Vec<_>>();
        let has_numbers = |value: Json| {
            value.is_array()
                && value.items().iter().all(|item| item.number().is_some() || item.raw() == "null")
        };
        let is_linked = top.iter().take(100).any(names_another);
        let is_square = || {
            all(&|value| value.items().len() == top.len())
                && top.iter().enumerate().all(|(i, (_, row))| row.items()[i].raw() == "0")
        };
        let is_id_list = |value: Json| {
            value.items().iter().all(|item| keys.contains(item.raw()) || item.raw().len() < 3)
        };
        let sheet = if all(&|value| value.number().is_some())
            && top.iter().all(|(key, _)| key.contains([',', '-', '|', ';']))
        {
            let mut sheet = Sheet::default();
            for (key, weight) in top {
                let pair = key.trim_matches(['(', ')', '[', ']']).replace(['|', ';'], ",");
                let pair = if pair.contains(',') { format!("({pair})") } else { pair };
                sheet
                    .add_record(lines.of(*weight), [("edge", &*pair), ("weight", weight.raw())])?;
            }
            return self.table(sheet, Some(Format::Edges)).map(Some);
        } else if is_by_column(top, is_linked) {
            tables::columns(top, lines)?
        } else if all(&|value| value.is_object())
            && !is_linked
            && (are_columns(&first.unwrapped()) || neighbours_key(&records()).is_some())
        {
            return self.records(records()).map(Some);
        } else if all(&has_numbers)
            && top.len() > 1
            && (is_square() || !(is_linked && all(&is_id_list)))
        {
            tables::rows(&values(), &names(), lines)?
        } else if is_symmetric_square(top) {
            let cells = |row: Json| {
                row.entries()
                    .into_iter()
                    .map(|(_, cell)| Some(cell.text().into_owned()))
                    .collect::<Vec<_>>()
                    .into_iter()
            };
            let rows = values().into_iter().map(|row| (lines.of(row), cells(row)));
            return Ok(Some(Document::new(
                "JSON",
                Body::Matrix(matrix::square(rows, self.context)?, names(), None),
            )));
        } else if all(&|value| !value.is_scalar()) && (is_linked || all(&is_flat_map)) {
            let mut builder = Builder::new(lines);
            builder.neighbour_maps(top.clone())?;
            return Ok(Some(Document::new("JSON neighbour maps", builder.finish())));
        } else {
            return Ok(None);
        };
        self.table(sheet, None).map(Some)
    }

    /// The data is under one of the keys.
    fn wrapped<'a>(&mut self, top: &Entries<'a>, depth: usize) -> Parsed<Document<'a>> {
        let holds_more = |(_, value): &&(_, Json)| {
            value.items().first().is_some_and(|item| !item.is_scalar())
                || value.entries().iter().any(|entry| !entry.1.is_scalar())
                || are_columns(&value.entries())
        };
        let mut parts: Vec<_> = top.iter().filter(holds_more).collect();
        if let Some(&part) = parts
            .iter()
            .find(|(key, value)| key == "elements" || (key == "graph" && value.is_object()))
        {
            parts = vec![part];
        }
        match parts[..] {
            [(key, list)]
                if list.items().first().is_some_and(|item| item.is_array())
                    && matrix::lists_points(key) =>
            {
                let rows = list.items();
                self.table(
                    tables::rows(&rows, &matrix::names(top, rows.len()), self.lines)?,
                    Some(Format::Points),
                )
            }
            [&(_, part)] if depth < MOST_WRAPPERS => {
                // A list may hold just one graph, or one answer.
                let only =
                    Some(part.items()).filter(|items| items.len() == 1).map(|items| items[0]);
                let only =
                    only.filter(|only| only.entries().iter().any(|entry| holds_more(&entry)));
                self.document(only.unwrap_or(part), depth + 1)
            }
            [_, _, ..] => Err(ParseError::new(format!(
                "this JSON has no \"edges\" and no matrix, but several parts ({}): keep the one with the graph",
                listed(parts.iter().map(|(key, _)| key))
            ))),
            _ => Err(ParseError::new(
                "this JSON has no \"edges\" or \"links\", no matrix and no points",
            )),
        }
    }
}

/// Whether each key is a column of a table. `is_linked` if the keys come again in the values.
fn is_by_column(top: &Entries, is_linked: bool) -> bool {
    let cells = |column: Json<'_>| column.entries().len() + column.items().len();
    let first_cell = |&(_, column): &(_, Json)| {
        column
            .entries()
            .first()
            .map(|entry| entry.1)
            .or(column.items().first().copied())
            .filter(|cell| cell.is_scalar())
            .map(Json::is_string)
    };
    let Some(are_words) = top.iter().take(100).map(first_cell).collect::<Option<Vec<_>>>() else {
        return false;
    };
    let is_mixed = are_words.contains(&true) && are_words.contains(&false);
    // Vertices may be called x and y.
    let is_named = are_columns(top) && !(is_linked && top.iter().all(|(key, _)| key.len() == 1));
    let is_indexed = !is_linked && top[0].1.get("0").is_some();
    (is_named || is_mixed || is_indexed)
        && top.iter().all(|&(_, column)| cells(column) == cells(top[0].1))
}

/// Whether the value is `{"B": 3}` or `{"B": {"weight": 3}}`, or a list of pairs such as `["B", 3]`.
fn is_flat_map(value: Json) -> bool {
    let is_weight =
        |edge: Json| edge.number().is_some() || edge.get("weight").is_some() || edge.raw() == "{}";
    let is_pair = |item: &Json| matches!(item.items()[..], [other, weight] if other.is_string() && is_weight(weight));
    value.entries().into_iter().all(|(_, edge)| is_weight(edge))
        && value.items().iter().all(is_pair)
}

/// A whole matrix as an object of objects, as pandas writes it. Its zeros follow a matrix's rules.
fn is_symmetric_square(top: &Entries) -> bool {
    let has_all = |row: &Entries| {
        row.len() == top.len()
            && row.iter().zip(top).all(|(cell, own)| cell.0 == own.0 && cell.1.is_scalar())
    };
    let rows: Vec<_> = top.iter().map(|(_, row)| row.entries()).take_while(has_all).collect();
    rows.len() == top.len()
        && (0..rows.len()).all(|i| (0..i).all(|j| rows[i][j].1.raw() == rows[j][i].1.raw()))
}

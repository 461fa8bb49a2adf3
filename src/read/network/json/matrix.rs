//! A matrix under a key, perhaps beside its names, as routing services answer.

use std::borrow::Cow;

use super::node_link::Builder;
use super::tables;
use super::value::{Entries, Json, Lines, find};
use crate::read::context::{AS_WEIGHTS, Context};
use crate::read::error::{Parsed, quoted};
use crate::read::network::document::Body;
use crate::read::network::model::Network;
use crate::read::number::Number;
use crate::read::purpose::{Purpose, WeightCandidate, choose_weight, purpose, words};
use crate::read::table::{Sheet, Table};

/// The cells of a row, which Google's service wraps in an object.
fn cells(row: Json) -> Vec<Json> {
    row.get("elements").unwrap_or(row).items()
}

pub fn lists_points(key: &str) -> bool {
    ["points", "nodes", "vertices", "sites", "cities", "locations", "positions"].contains(&key)
        || key.starts_with("coord")
}

/// Whether the key or the shape says that the value is a matrix, and no list of points.
fn is_matrix(key: &str, value: Json) -> bool {
    let rows = value.items();
    let is_named = purpose(key) == Some(Purpose::Weight)
        || words(key).iter().any(|word| {
            ["matrix", "distances", "durations", "times", "costs"].contains(&word.as_str())
        });
    let Some(first) = rows.first().filter(|_| !lists_points(key)).map(|&row| cells(row)) else {
        return false;
    };
    let is_square = rows.iter().all(|&row| cells(row).len() == rows.len());
    let has_diagonal = first
        .first()
        .is_some_and(|cell| cell.number().is_none_or(Number::is_zero) && !cell.is_string());
    let has_numbers = rows[0].is_array()
        && !first
            .iter()
            .any(|cell| cell.is_object() || (cell.is_string() && cell.text().len() > 3));
    (is_named && has_numbers && (is_square || first.len() != 3))
        || (is_square
            && key.contains(char::is_alphabetic)
            && rows.len() > 1
            && (rows.len() > 3 || has_diagonal))
}

/// The names in a list of so many strings or named objects.
pub fn names(entries: &Entries, count: usize) -> Vec<String> {
    let name = |item: Json| {
        let name = if item.is_object() {
            find(&item.unwrapped(), &["name", "label", "id"])?
        } else {
            item
        };
        Some(name.text().into_owned()).filter(|text| !text.is_empty() && name.is_scalar())
    };
    let list = |(key, value): &(Cow<str>, Json)| {
        let items = Some(value.items()).filter(|items| items.len() == count)?;
        let is_names = items[0].number().is_none()
            || ["ids", "names", "labels"].contains(&&**key)
            || lists_points(key);
        is_names.then(|| items.into_iter().map(name).collect())?
    };
    entries.iter().find_map(list).unwrap_or_default()
}

pub fn find_in<'a>(
    entries: &Entries<'a>,
    lines: &Lines,
    context: &mut Context,
) -> Parsed<Option<Body<'a>>> {
    let found: Vec<_> = entries.iter().filter(|(key, value)| is_matrix(key, *value)).collect();
    let Some(&(key, value)) = found.first() else { return Ok(None) };
    // The cells may be objects, with a distance and a duration each.
    let inner = value
        .items()
        .into_iter()
        .flat_map(cells)
        .map(Json::entries)
        .max_by_key(Vec::len)
        .unwrap_or_default();
    let is_measure = |(key, value): &&(Cow<str>, Json)| {
        value.measure().number().is_some() && !key.contains("index")
    };
    let choices: Vec<&str> = match inner.is_empty() {
        true => found.iter().map(|(key, _)| &**key).collect(),
        false => inner.iter().filter(is_measure).map(|(key, _)| &**key).collect(),
    };
    let candidates: Vec<_> =
        choices.iter().map(|name| WeightCandidate { name, is_plausible: true }).collect();
    let Some(chosen) = choose_weight(&candidates, context)? else { return Ok(None) };
    let unused: Vec<_> = choices.iter().filter(|&&name| name != choices[chosen]).collect();
    context.report_unused(&unused, AS_WEIGHTS);

    let (key, value) =
        if inner.is_empty() { (&found[chosen].0, found[chosen].1) } else { (key, *value) };
    let rows = value.items();
    let (names, widths) =
        (names(entries, rows.len()), rows.iter().map(|&row| cells(row).len()).collect::<Vec<_>>());
    if widths.len() > 1 && widths.windows(2).all(|two| two[0].abs_diff(two[1]) == 1) {
        return Ok(Some(Body::Table(
            tables::rows(&rows, &names, lines)?.into_table(context)?,
            None,
        )));
    }
    if let Some(odd) = widths.iter().position(|&width| width != rows.len()) {
        let cause = format!(
            "{} has {} rows, but row {} has {} cells",
            quoted(key),
            rows.len(),
            odd + 1,
            widths[odd]
        );
        return Err(lines.fault(rows[odd], cause));
    }
    let pick = |cell: Json<'_>| {
        if cell.is_object() {
            cell.get(choices[chosen]).map(|value| value.measure().text().into_owned())
        } else {
            Some(cell.text().into_owned())
        }
    };
    let nodes = nodes(entries, value, rows.len(), lines)?;
    let rows = rows.into_iter().map(|row| (lines.of(row), cells(row).into_iter().map(pick)));
    Ok(Some(Body::Matrix(square(rows, context)?, names, nodes)))
}

/// The attributes in a list of so many objects beside the `matrix`.
fn nodes<'a>(
    entries: &Entries<'a>,
    matrix: Json,
    count: usize,
    lines: &Lines,
) -> Parsed<Option<Box<Network<'a>>>> {
    let mut lists =
        entries.iter().filter(|(_, list)| !list.is(matrix)).map(|(_, list)| list.items());
    let Some(nodes) = lists.find(|items| items.len() == count && items[0].is_object()) else {
        return Ok(None);
    };
    let mut builder = Builder::new(lines);
    nodes.into_iter().enumerate().try_for_each(|(index, node)| {
        builder.node_with_id(&index.to_string(), node, node.unwrapped())
    })?;
    Ok(Some(Box::new(builder.finish())))
}

/// Each row with its line. A cell that is `None` is no edge.
pub fn square(
    rows: impl Iterator<Item = (usize, impl Iterator<Item = Option<String>>)>,
    context: &mut Context,
) -> Parsed<Table> {
    let mut sheet = Sheet::default();
    for (line, cells) in rows {
        let row = sheet.start_row(line);
        for (column, cell) in (0..).zip(cells) {
            let text =
                cell.as_deref().map(str::trim).filter(|text| !text.is_empty()).unwrap_or("null");
            sheet.put([row, column], text, Number::parse(text).is_some())?;
        }
    }
    sheet.into_table(context)
}

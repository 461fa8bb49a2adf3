//! JSON that is a table: rows, records, or one of pandas' orients.

use std::borrow::Cow;

use indexmap::IndexMap;

use super::value::{Entries, Json, Keyed, Lines};
use crate::read::error::Parsed;
use crate::read::table::Sheet;

fn put(sheet: &mut Sheet, at: [u32; 2], value: Json) -> Parsed<()> {
    sheet.put(at, &value.text(), value.number().is_some())
}

/// Rows of values, each after its name if there are `names`.
pub fn rows(rows: &[Json], names: &[String], lines: &Lines) -> Parsed<Sheet> {
    let mut sheet = Sheet::default();
    add_rows(&mut sheet, rows, names, lines).map(|()| sheet)
}

fn add_rows(sheet: &mut Sheet, rows: &[Json], names: &[String], lines: &Lines) -> Parsed<()> {
    for (index, &items) in rows.iter().enumerate() {
        let row = sheet.start_row(lines.of(items));
        if let Some(name) = names.get(index) {
            sheet.put([row, 0], name, false)?;
        }
        let first = u32::from(!names.is_empty());
        (first..)
            .zip(items.items())
            .try_for_each(|(column, value)| put(sheet, [row, column], value))?;
    }
    Ok(())
}

/// pandas' `split`: the names of the columns, those of the rows, and the rows.
pub fn split(columns: Json, index: Option<Json>, data: Json, lines: &Lines) -> Parsed<Sheet> {
    let names: Vec<_> =
        index.iter().flat_map(|index| index.items()).map(|name| name.text().into()).collect();
    let mut sheet = Sheet::default();
    let header = sheet.start_row(lines.of(columns));
    let first = u32::from(!names.is_empty());
    (first..)
        .zip(columns.items())
        .try_for_each(|(column, name)| put(&mut sheet, [header, column], name))?;
    add_rows(&mut sheet, &data.items(), &names, lines).map(|()| sheet)
}

fn add_record(sheet: &mut Sheet, line: usize, key: Option<&str>, entries: &Entries) -> Parsed<()> {
    let texts: Vec<_> = entries.iter().map(|(name, value)| (&**name, value.text())).collect();
    let key = key.map(|key| ("", key));
    sheet.add_record(line, key.into_iter().chain(texts.iter().map(|(name, text)| (*name, &**text))))
}

/// Objects, each perhaps under a key that names its row.
pub fn records<'a>(records: impl Iterator<Item = Keyed<'a>>, lines: &Lines) -> Parsed<Sheet> {
    let mut sheet = Sheet::default();
    for (key, record) in records {
        add_record(&mut sheet, lines.of(record), key.as_deref(), &record.unwrapped())?;
    }
    Ok(sheet)
}

/// A list for each column, or an object by the names of the rows.
pub fn columns(columns: &Entries, lines: &Lines) -> Parsed<Sheet> {
    let mut rows = IndexMap::<Cow<str>, Entries>::new();
    for (name, column) in columns {
        let numbered = column
            .items()
            .into_iter()
            .enumerate()
            .map(|(index, value)| (index.to_string().into(), value));
        for (key, value) in column.entries().into_iter().chain(numbered) {
            rows.entry(key).or_default().push((name.clone(), value));
        }
    }
    let has_keys = columns.iter().any(|(_, column)| column.is_object());
    let mut sheet = Sheet::default();
    for (key, entries) in &rows {
        add_record(&mut sheet, lines.of(entries[0].1), has_keys.then_some(key), entries)?;
    }
    Ok(sheet)
}

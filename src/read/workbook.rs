//! Spreadsheets: xlsx, xlsb, xls and ods.

use std::borrow::Cow;
use std::io::Cursor;

use calamine::{Data, Reader, SheetType, SheetVisible, Sheets};

use super::context::{Context, listed, quoted};
use super::error::{ParseError, Parsed};
use super::table::Table;

type Workbook<'a> = Sheets<Cursor<&'a [u8]>>;
/// A filled cell, with its row and column from 0.
type Filled = ((u32, u32), Data);

pub fn is_workbook(bytes: &[u8]) -> bool {
    bytes.starts_with(b"PK\x03\x04") || bytes.starts_with(b"\xd0\xcf\x11\xe0")
}

/// The sheet that `--sheet` names, or else the first visible one that holds numbers.
pub fn table(bytes: &[u8], wanted: Option<&str>, context: &mut Context) -> Parsed<Table> {
    let mut workbook = calamine::open_workbook_auto_from_rs(Cursor::new(bytes))
        .map_err(|_| ParseError::new("this is not a spreadsheet that can be read: it may be another kind of file, damaged or locked"))?;
    let sheets = workbook.sheets_metadata().to_vec();
    let names = || sheets.iter().map(|sheet| sheet.name.as_str());
    if let Some(wanted) = wanted {
        let by_number = || names().nth(wanted.parse::<usize>().ok()?.checked_sub(1)?);
        let name =
            names().find(|name| name.to_lowercase() == wanted.to_lowercase()).or_else(by_number);
        let name = name.ok_or_else(|| {
            ParseError::new(format!(
                "no sheet is called {}; there are {}",
                quoted(wanted),
                listed(names())
            ))
        })?;
        return sheet_table(&filled_cells(&mut workbook, name)?, context);
    }
    let is_shown = |sheet: &&calamine::Sheet| {
        sheet.visible == SheetVisible::Visible && sheet.typ == SheetType::WorkSheet
    };
    let mut chosen = None;
    for sheet in sheets.iter().filter(is_shown) {
        let cells = filled_cells(&mut workbook, &sheet.name)?;
        let is_number =
            |(_, data): &&Filled| text_of(data).trim().replace(',', ".").parse::<f64>().is_ok();
        let numbers = cells.iter().take(1000).filter(is_number).count();
        let holds_data = numbers > 1 && 8 * numbers >= cells.len().min(1000);
        if holds_data || (chosen.is_none() && !cells.is_empty()) {
            chosen = Some((&sheet.name, cells));
        }
        if holds_data {
            break;
        }
    }
    let (name, cells) = chosen.ok_or_else(|| ParseError::new("every sheet is empty"))?;
    if sheets.len() > 1 {
        context.assume(format!("sheet {} (else --sheet NAME)", quoted(name)));
    }
    sheet_table(&cells, context)
}

/// In order of row, then column.
fn filled_cells(workbook: &mut Workbook, name: &str) -> Parsed<Vec<Filled>> {
    let unreadable = |error: &dyn std::fmt::Display| {
        ParseError::new(format!("the sheet {} cannot be read: {error}", quoted(name)))
    };
    let mut cells = Vec::new();
    // Cell by cell, one stray value in a far corner costs nothing.
    if let Sheets::Xlsx(workbook) = workbook {
        let mut reader =
            workbook.worksheet_cells_reader(name).map_err(|error| unreadable(&error))?;
        while let Some(cell) = reader.next_cell().map_err(|error| unreadable(&error))? {
            cells.push((cell.get_position(), Data::from(cell.get_value().clone())));
        }
        cells.retain(|(_, data)| *data != Data::Empty);
        cells.sort_by_key(|&(position, _)| position);
        cells.dedup_by_key(|&mut (position, _)| position);
    } else {
        let range = workbook.worksheet_range(name).map_err(|error| unreadable(&error))?;
        let (top, left) = range.start().unwrap_or_default();
        let used = range.used_cells();
        cells.extend(
            used.map(|(row, column, data)| {
                ((top + row as u32, left + column as u32), data.clone())
            }),
        );
    }
    Ok(cells)
}

fn text_of(data: &Data) -> Cow<'_, str> {
    match data {
        Data::String(text) => text.into(),
        // A spreadsheet shows 15 digits, and hides the noise of its formulas below them.
        Data::Float(float) => format!("{float:.14e}").parse().unwrap_or(*float).to_string().into(),
        // Not its serial number, which would pass for a weight.
        Data::DateTime(_) => "#DATE!".into(),
        other => other.to_string().into(),
    }
}

fn sheet_table(cells: &[Filled], context: &mut Context) -> Parsed<Table> {
    let rows = cells.chunk_by(|a, b| a.0.0 == b.0.0).map(|row| {
        let mut next = 0;
        let texts = row.iter().flat_map(move |((_, column), data)| {
            let gap = column - std::mem::replace(&mut next, column.saturating_add(1));
            std::iter::repeat_n(Cow::Borrowed(""), gap.min(1 << 14) as usize).chain([text_of(data)])
        });
        (row[0].0.0 as usize + 1, texts)
    });
    Table::of_sheet(rows, context)
}

//! Spreadsheets: xlsx, xlsb, xls and ods.

use std::fmt::Display;
use std::io::Cursor;

use calamine::{
    Data, DataRef, Dimensions, Reader, SheetType, SheetVisible, Sheets, Xls, XlsError, XlsOptions,
    Xlsb, Xlsx,
};

use super::ods;
use super::unpack::{WorkbookKind, not_a_spreadsheet};
use crate::read::bounds::MOST_XLS_CELLS;
use crate::read::context::Context;
use crate::read::error::{ParseError, Parsed, listed, quoted};
use crate::read::purpose::is_same_name;
use crate::read::table::{Sheet, Table, UNCALCULATED};

type Workbook<'a> = Sheets<Cursor<&'a [u8]>>;

/// The sheet that `--sheet` names, or else the first visible one that holds numbers.
pub fn table(
    bytes: &[u8],
    kind: WorkbookKind,
    wanted: Option<&str>,
    context: &mut Context,
) -> Parsed<Table> {
    let source = Cursor::new(bytes);
    let mut workbook = match kind {
        WorkbookKind::Ods => {
            let (names, mut sheets): (Vec<_>, Vec<_>) =
                ods::sheets(&String::from_utf8_lossy(bytes), context)?.into_iter().unzip();
            return choose(&names, |index| Ok(std::mem::take(&mut sheets[index])), wanted, context);
        }
        WorkbookKind::Xlsx => Sheets::Xlsx(Xlsx::new(source).map_err(|_| not_a_spreadsheet())?),
        WorkbookKind::Xlsb => Sheets::Xlsb(Xlsb::new(source).map_err(|_| not_a_spreadsheet())?),
        WorkbookKind::Xls => {
            let mut options = XlsOptions::default();
            options.max_cells = MOST_XLS_CELLS;
            Sheets::Xls(Xls::new_with_options(source, options).map_err(|error| match error {
                XlsError::CellLimitExceeded { .. } => ParseError::new(format!(
                    "the sheets span more than {MOST_XLS_CELLS} cells: delete any stray cell in a far corner, or save as xlsx"
                )),
                _ => not_a_spreadsheet(),
            })?)
        }
    };
    let is_shown = |sheet: &calamine::Sheet| {
        sheet.visible == SheetVisible::Visible && sheet.typ == SheetType::WorkSheet
    };
    let names: Vec<_> = workbook
        .sheets_metadata()
        .iter()
        .map(|sheet| (sheet.name.clone(), is_shown(sheet)))
        .collect();
    choose(&names, |index| load(&mut workbook, &names[index].0), wanted, context)
}

/// `sheets` are the names, each with whether it is shown.
fn choose(
    sheets: &[(String, bool)],
    mut load: impl FnMut(usize) -> Parsed<Sheet>,
    wanted: Option<&str>,
    context: &mut Context,
) -> Parsed<Table> {
    let names = || sheets.iter().map(|(name, _)| name);
    if let Some(wanted) = wanted {
        let by_number =
            || wanted.parse::<usize>().ok()?.checked_sub(1).filter(|&index| index < sheets.len());
        let index = names().position(|name| is_same_name(name, wanted)).or_else(by_number);
        let unknown = || {
            ParseError::new(format!(
                "no sheet is called {}; there are {}",
                quoted(wanted),
                listed(names())
            ))
        };
        return load(index.ok_or_else(unknown)?)?.into_table(context);
    }
    let mut chosen = None;
    for index in (0..sheets.len()).filter(|&index| sheets[index].1) {
        let sheet = load(index)?;
        // A list of edges may have one number or none.
        let holds_data = sheet.holds_data() || sheet.starts_with(["source", "target"]);
        if holds_data || (chosen.is_none() && !sheet.is_empty()) {
            chosen = Some((index, sheet));
        }
        if holds_data {
            break;
        }
    }
    let (index, sheet) = chosen.ok_or_else(|| ParseError::new("every sheet is empty"))?;
    if sheets.len() > 1 {
        context.assume(format!("sheet {} (else --sheet NAME)", quoted(&sheets[index].0)));
    }
    sheet.into_table(context)
}

/// Cell by cell where the format allows it, so that a value in a far corner costs nothing.
fn load(workbook: &mut Workbook, name: &str) -> Parsed<Sheet> {
    let unreadable = |error: &dyn Display| {
        ParseError::new(format!("the sheet {} cannot be read: {error}", quoted(name)))
    };
    let mut sheet = Sheet::default();
    let merged = match workbook {
        Sheets::Xlsx(workbook) => {
            let mut reader =
                workbook.worksheet_cells_reader(name).map_err(|error| unreadable(&error))?;
            while let Some(cell) =
                reader.next_cell_with_formula_metadata().map_err(|error| unreadable(&error))?
            {
                match cell.value {
                    DataRef::Empty if cell.formula.is_some() => {
                        sheet.put(cell.pos.into(), UNCALCULATED, false)?
                    }
                    value => put(&mut sheet, cell.pos.into(), &value.into())?,
                }
            }
            drop(reader);
            workbook.merge_cells_by_sheet_name(name).ok()
        }
        Sheets::Xlsb(workbook) => {
            let mut reader =
                workbook.worksheet_cells_reader(name).map_err(|error| unreadable(&error))?;
            while let Some(cell) = reader.next_cell().map_err(|error| unreadable(&error))? {
                put(&mut sheet, cell.get_position().into(), &cell.get_value().clone().into())?;
            }
            drop(reader);
            workbook.merge_cells_by_sheet_name(name).ok()
        }
        Sheets::Xls(workbook) => {
            let range = workbook.worksheet_range(name).map_err(|error| unreadable(&error))?;
            let (top, left) = range.start().unwrap_or_default();
            for (row, column, data) in range.used_cells() {
                put(&mut sheet, [top + row as u32, left + column as u32], data)?;
            }
            workbook.merge_cells_by_sheet_name(name).ok()
        }
        Sheets::Ods(_) => None,
    };
    let span = |area: &Dimensions| (area.start.0..=area.end.0, area.start.1);
    sheet.fill_merged(&merged.iter().flatten().map(span).collect::<Vec<_>>())?;
    Ok(sheet)
}

fn put(sheet: &mut Sheet, at: [u32; 2], data: &Data) -> Parsed<()> {
    match data {
        Data::String(text) => sheet.put(at, text, false),
        &Data::Float(float) => sheet.put_float(at, float),
        // Not its serial number, which would pass for a weight.
        Data::DateTime(moment) => {
            let (year, month, day, hour, minute, second, _) = moment.to_ymd_hms_milli();
            let (date, time) =
                (format!("{year}-{month:02}-{day:02}"), format!("{hour}:{minute:02}:{second:02}"));
            let text = match moment.as_f64() {
                days if days < 1.0 => time,
                days if days.fract() == 0.0 => date,
                _ => format!("{date} {time}"),
            };
            sheet.put(at, &text, false)
        }
        other => sheet.put(at, &other.to_string(), false),
    }
}

//! OpenDocument spreadsheets. calamine would spell out each repeated cell before any bound applies.

use std::ops::RangeInclusive;

use foldhash::HashSet;

use crate::read::bounds::{self, MOST_ODS_CELLS};
use crate::read::context::Context;
use crate::read::error::{ParseError, Parsed};
use crate::read::network::xml::{Element, walk};
use crate::read::table::{Sheet, UNCALCULATED};

#[derive(Default)]
struct OdsParser {
    /// Each with its name and whether it is shown.
    sheets: Vec<((String, bool), Sheet)>,
    hidden_styles: HashSet<String>,
    sheet: Sheet,
    merged: Vec<(RangeInclusive<u32>, u32)>,
    /// The row and the column of the next cell.
    next: [u32; 2],
    /// The cells of all sheets, and their text.
    cells: usize,
    bytes: usize,
}

pub fn sheets(content: &str, context: &Context) -> Parsed<Vec<((String, bool), Sheet)>> {
    let mut parser = OdsParser::default();
    walk(content, context, |element, open| parser.close(element, open))?;
    Ok(parser.sheets)
}

fn count(element: &Element, name: &str) -> u32 {
    element.get(name).and_then(|count| count.parse().ok()).unwrap_or(1)
}

impl OdsParser {
    fn close(&mut self, element: Element, open: &mut [Element]) -> Parsed<()> {
        let Some(parent) = open.last_mut() else { return Ok(()) };
        match element.name.as_str() {
            "p" if !parent.text.is_empty() => parent.text.extend([" ", &element.text]),
            "p" | "span" | "a" => parent.text += &element.text,
            "s" | "tab" | "line-break" => parent.text.push(' '),
            "table-properties" if element.get("display") == Some("false") => {
                self.hidden_styles.extend(parent.get("name").map(Into::into));
            }
            "table-cell" | "covered-table-cell" => {
                self.cell(&element, count(parent, "number-rows-repeated"))?
            }
            "table-row" => {
                self.next =
                    [self.next[0].saturating_add(count(&element, "number-rows-repeated")), 0]
            }
            "table" => {
                let is_shown = element
                    .get("style-name")
                    .is_none_or(|style| !self.hidden_styles.contains(style));
                let mut sheet = std::mem::take(&mut self.sheet);
                sheet.fill_merged(&std::mem::take(&mut self.merged))?;
                self.sheets
                    .push(((element.get("name").unwrap_or_default().to_owned(), is_shown), sheet));
                self.next = [0, 0];
            }
            _ => {}
        }
        Ok(())
    }

    fn cell(&mut self, cell: &Element, rows: u32) -> Parsed<()> {
        let ([top, left], columns) = (self.next, count(cell, "number-columns-repeated"));
        self.next[1] = left.saturating_add(columns);
        let is_error =
            cell.attributes.iter().any(|(name, value)| name == "value-type" && value == "error");
        let float = cell.get("value").and_then(|value| value.parse().ok()).filter(|_| !is_error);
        let text = match cell.get("boolean-value").or(cell.get("date-value")).unwrap_or(&cell.text)
        {
            "" if cell.get("formula").is_some()
                && cell.get("value-type").is_none()
                && cell.get("string-value").is_none() =>
            {
                UNCALCULATED
            }
            text => text,
        };
        if float.is_none() && text.trim().is_empty() {
            return Ok(());
        }
        let spanned = count(cell, "number-rows-spanned").max(1);
        let copies = (rows as usize * columns as usize).saturating_add(spanned as usize - 1);
        self.cells = self.cells.saturating_add(copies);
        if self.cells > MOST_ODS_CELLS {
            return Err(ParseError::new(format!(
                "the sheets have more than {MOST_ODS_CELLS} cells"
            )));
        }
        self.bytes += copies * text.len();
        bounds::sheet_size(self.cells, self.cells, self.bytes)?;
        self.merged.extend((spanned > 1).then_some((top..=top.saturating_add(spanned - 1), left)));
        for at in (top..top.saturating_add(rows))
            .flat_map(|row| (left..left.saturating_add(columns)).map(move |column| [row, column]))
        {
            match float {
                Some(float) => self.sheet.put_float(at, float)?,
                None => self.sheet.put(at, text, false)?,
            }
        }
        Ok(())
    }
}

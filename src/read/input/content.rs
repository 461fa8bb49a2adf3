//! Bytes as text, or as a sheet of a workbook.

use super::unpack::{self, Unpacked};
use super::{decode, workbook};
use crate::read::context::Context;
use crate::read::error::Parsed;
use crate::read::progress::Phase;
use crate::read::table::Table;

pub enum Content {
    Text(String),
    Sheet(Table),
}

impl Content {
    pub fn of(bytes: Vec<u8>, sheet: Option<&str>, context: &mut Context) -> Parsed<Self> {
        let bytes = match unpack::unpack(bytes)? {
            Unpacked::Plain(bytes) => bytes,
            Unpacked::Workbook(bytes, kind) => {
                context.progress.begin(Phase::Parsing, 0);
                return workbook::table(&bytes, kind, sheet, context).map(Self::Sheet);
            }
        };
        if sheet.is_some() {
            context.notice("--sheet has no effect: this is not a spreadsheet");
        }
        decode::refuse_binary(&bytes)?;
        let text = decode::text(bytes, context)?;
        context.progress.begin(Phase::Parsing, text.len());
        Ok(Self::Text(text))
    }
}

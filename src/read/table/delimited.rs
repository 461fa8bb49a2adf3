//! Splits CSV and its kin.
//!
//! The csv crate cannot skip a comment that holds a quotation mark, takes no space before a quoted
//! cell, and would copy each number before it is parsed.

use std::borrow::Cow;

use super::cell::short_number;
use super::lines::Comments;
use super::store::Table;
use crate::read::context::Context;
use crate::read::error::{ParseError, Parsed};
use crate::read::number::Number;

pub fn delimited(
    text: &str,
    separator: u8,
    comments: Comments,
    context: &Context,
) -> Parsed<Table> {
    let bytes = text.as_bytes();
    let mut table = Table::with_gaps();
    table.reserve_for(text);
    let (mut at, mut line) = (0, 1);
    while at < bytes.len() && !table.is_full() {
        let first_line = line;
        line += 1;
        if !bytes[at].is_ascii_alphanumeric() || at == 0 {
            let whole = text[at..].split('\n').next().unwrap_or_default();
            if comments.has(whole.trim_end(), first_line) || (at == 0 && whole.starts_with("sep="))
            {
                at += whole.len() + 1;
                continue;
            }
        }
        loop {
            let is_end = |byte: &u8| *byte == separator || *byte == b'\n';
            match short_number(&bytes[at..]) {
                Some((cell, len)) if bytes.get(at + len).is_none_or(is_end) => {
                    table.cells.push(cell);
                    at += len;
                }
                _ => {
                    let unclosed =
                        || ParseError::at(first_line, "a quotation mark is never closed");
                    let (cell, len) = next_cell(&text[at..], separator).ok_or_else(unclosed)?;
                    if matches!(cell, Cow::Owned(_)) {
                        line += cell.matches('\n').count();
                    }
                    table.push(&cell, first_line);
                    at += len;
                }
            }
            at += 1;
            if bytes.get(at - 1) != Some(&separator) {
                break;
            }
        }
        table.end_delimited_row(first_line);
        context.progress.reach(at);
    }
    Ok(table)
}

/// The cell that `rest` starts with, and its length there. Only a quoted cell is owned, and keeps
/// the spaces at its ends.
fn next_cell(rest: &str, separator: u8) -> Option<(Cow<'_, str>, usize)> {
    let end_from = |start: usize| {
        let end =
            rest.as_bytes()[start..].iter().position(|&byte| byte == separator || byte == b'\n');
        end.map_or(rest.len(), |end| start + end)
    };
    let Some(mut inner) = rest.trim_start_matches(' ').strip_prefix('"') else {
        let end = end_from(0);
        let is_last = rest.as_bytes().get(end) != Some(&separator);
        let cell = rest[..end].trim();
        return Some((if is_last { without_remark(cell) } else { cell }.into(), end));
    };
    let mut cell = String::new();
    loop {
        let (part, after) = inner.split_once('"')?;
        cell.push_str(part);
        inner = after;
        match after.strip_prefix('"') {
            Some(after) => inner = after,
            None => break,
        }
        cell.push('"');
    }
    let closed = rest.len() - inner.len();
    let end = end_from(closed);
    cell.push_str(rest[closed..end].trim_end());
    Some((cell.into(), end))
}

/// `5 # remark` as `5`.
fn without_remark(cell: &str) -> &str {
    let before = cell.bytes().position(|byte| byte == b'#').map(|end| &cell[..end]);
    let number = before.filter(|before| before.ends_with([' ', '\t'])).map(str::trim);
    number.filter(|number| Number::parse_either(number).is_some()).unwrap_or(cell)
}

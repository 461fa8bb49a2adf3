//! Splits text into a table's cells, in each dialect.

use super::cell::short_number;
use super::delimited::delimited;
use super::dialect::Dialect;
use super::dictionary::weight_in;
use super::lines::{ARROWS, Comments, is_comment, split_at_wide_gaps, split_keeping_names};
use super::store::Table;
use crate::read::context::Context;
use crate::read::error::{LineCounter, Parsed};
use crate::read::names::NO_BREAK_SPACE;
use crate::read::notation::Notation;
use crate::read::number::Number;

const LINES_PER_REPORT: usize = 1 << 12;

/// The table is not yet finished.
pub fn split(text: &str, dialect: Dialect, comments: Comments, context: &Context) -> Parsed<Table> {
    let by_line = |push_cells: &dyn Fn(&mut Table, &str, usize)| {
        let (mut table, mut done) = (Table::default(), 0);
        for (number, line) in (1..).zip(text.lines()) {
            if !comments.has(line, number) && !table.is_full() {
                push_cells(&mut table, line.split(" # ").next().unwrap_or(line), number);
                table.end_row(number);
            }
            done += line.len() + 1;
            context.progress.reach(done);
        }
        table
    };
    let by_cells = |cells_in: &dyn Fn(&str) -> Vec<&str>| {
        by_line(&|table, line, number| {
            cells_in(line).iter().for_each(|cell| table.push(cell.trim_matches('"'), number));
        })
    };
    let mut table = match dialect {
        Dialect::Blanks => at_blanks(text, 1, comments, context),
        Dialect::Delimited(separator) => delimited(text, separator, comments, context)?,
        Dialect::WideGaps => by_cells(&|line| split_at_wide_gaps(line).collect()),
        Dialect::Names => by_cells(&split_keeping_names),
        Dialect::FixedWidth(width) => by_cells(&|line| {
            let field = |at: usize| line.get(at..line.len().min(at + width)).map(str::trim);
            (0..line.len()).step_by(width).map(|at| field(at).unwrap_or(line)).collect()
        }),
        Dialect::Bracketed => bracketed(text),
        Dialect::Nested => nested(text),
        Dialect::Punctuated => by_line(&push_punctuated),
    };
    table.notation = Notation::new(context.options);
    Ok(table)
}

#[inline]
fn is_blank(byte: u8) -> bool {
    matches!(byte, b' ' | b'\t'..=b'\r')
}

/// The hot path: short numbers are parsed as they are met, in one pass over the bytes.
pub fn at_blanks(text: &str, first_line: usize, comments: Comments, context: &Context) -> Table {
    let bytes = text.as_bytes();
    let mut table = Table::default();
    table.reserve_for(text);
    let (mut at, mut line) = (0, first_line);
    while let Some(&byte) = bytes.get(at) {
        if byte == b'\n' {
            table.end_row(line);
            (at, line) = (at + 1, line + 1);
            if line % LINES_PER_REPORT == 0 {
                context.progress.reach(at);
                if table.is_full() {
                    break;
                }
            }
        } else if is_blank(byte) {
            at += 1;
        } else if let Some((cell, len)) = short_number(&bytes[at..])
            && let next = bytes.get(at + len).copied().unwrap_or(b'\n')
            && is_blank(next)
        {
            table.cells.push(cell);
            at += len + usize::from(next != b'\n');
        } else {
            at += push_word(&mut table, &text[at..], line, comments, context);
        }
    }
    table.end_row(line);
    table
}

/// Takes the word, quotation, comment or dictionary that `rest` starts with. Returns its length.
#[inline(never)]
fn push_word(
    table: &mut Table,
    rest: &str,
    line: usize,
    comments: Comments,
    context: &Context,
) -> usize {
    let word = &rest[..rest.bytes().position(is_blank).unwrap_or(rest.len())];
    let rest_of_line = || rest.split('\n').next().unwrap_or(rest);
    let column = table.open_row().len();
    // `#N/A` and `#REF!` are cells.
    let starts_remark = || {
        word == "#"
            || word == "//"
            || (column > 2 && is_comment(word) && !word.ends_with(['!', 'A', '?']))
    };
    match word.as_bytes()[0] {
        b'#' | b'%' | b'/' | b'-' | b'=' | b'+'
            if column == 0 && comments.has(rest_of_line(), line) =>
        {
            return rest_of_line().len();
        }
        b'#' | b'/' if starts_remark() => return rest_of_line().len(),
        b'"' => {
            if let Some(end) =
                rest[1..].find(['"', '\n']).filter(|&end| rest[1 + end..].starts_with('"'))
            {
                table.push(&rest[1..=end], line);
                return end + 2;
            }
        }
        // R prints the numbers of a matrix's rows and columns as `[3,]` and `[,3]`.
        b'[' if word.ends_with(",]") || (word.starts_with("[,") && word.ends_with(']')) => {
            table.push(word.trim_matches(['[', ',', ']']), line);
            return word.len();
        }
        // pandas ends a header so where more columns follow below.
        b'\\' if word.len() == 1 && rest_of_line().trim_end() == word => return word.len(),
        b'{' if column == 2 => {
            let dictionary = rest_of_line();
            if word != "{}" {
                table.push(weight_in(dictionary, context).unwrap_or(dictionary), line);
            }
            return dictionary.len();
        }
        _ => {}
    }
    // Text from a web page has these for blanks, but they also group the digits of a number.
    if !word.is_ascii()
        && let Some((first, _)) = word.split_once(NO_BREAK_SPACE)
        && (first.is_empty() || Number::parse_typed(word, ',').is_none())
    {
        if !first.is_empty() {
            table.push(first, line);
        }
        return first.len() + NO_BREAK_SPACE.len_utf8();
    }
    let cell = word.trim_end_matches([';', ',']);
    if !cell.is_empty() {
        table.push(cell, line);
    }
    word.len()
}

fn bracketed(text: &str) -> Table {
    let mut table = Table::default();
    for (number, line) in (1..).zip(text.lines()) {
        let line = line.split(['%', '#']).next().unwrap_or(line);
        // A list on one line is no part of the matrix, and keeps its name.
        let is_rows =
            |inner: &&str| inner.split_once(']').is_none_or(|(inside, _)| inside.contains(';'));
        let line =
            line.split_once('[').map(|(_, inner)| inner).filter(is_rows).unwrap_or(line).trim_end();
        for (index, row) in line.trim_end_matches("...").split([';', ']']).enumerate() {
            if index > 0 {
                table.end_row(number);
            }
            row.split([' ', '\t', ','])
                .filter(|cell| !cell.is_empty())
                .for_each(|cell| table.push(cell, number));
        }
        if !line.ends_with("...") {
            table.end_row(number);
        }
    }
    table
}

fn nested(text: &str) -> Table {
    let mut table = Table::default();
    let mut lines = LineCounter::new(text.as_bytes());
    let mut at = 0;
    for group in text.split_inclusive(']') {
        let start = group.rfind('[').filter(|_| !table.is_full());
        if let Some(start) = start {
            let line = lines.line_at(at + start);
            for piece in group[start + 1..].trim_end_matches(']').split(',').map(str::trim) {
                push_piece(&mut table, piece, line);
            }
            table.end_row(line);
        }
        at += group.len();
    }
    table
}

/// One cell if it is quoted, and otherwise one for each word.
fn push_piece(table: &mut Table, piece: &str, line: usize) {
    if piece.starts_with(['"', '\'']) {
        table.push(piece.trim_matches(['"', '\'']), line);
    } else {
        piece.split_whitespace().for_each(|cell| table.push(cell, line));
    }
}

/// A line that starts with a bracket holds one row in each innermost pair of them.
fn push_punctuated(table: &mut Table, line: &str, number: usize) {
    const CLOSERS: [char; 3] = [']', ')', '}'];
    let is_list = |text: &&str| text.trim_start().starts_with(['[', '(', '{']);
    // What is assigned a single tuple is the name of a point.
    let is_rows = |value: &&str| {
        is_list(value) && !(value.trim().starts_with('(') && value.matches('(').count() == 1)
    };
    let line = line.split_once('=').map(|(_, value)| value).filter(is_rows).unwrap_or(line);
    let has_arrow = ARROWS.iter().any(|arrow| line.contains(arrow));
    let keeps_names = has_arrow
        && line.split([' ', ':', '=', '(', ')']).any(|word| Number::parse(word).is_some());
    let is_weighted_pair = [")=", ") =", "):"].iter().any(|sign| line.contains(sign));
    let line = ARROWS.iter().fold(line.to_owned(), |line, arrow| line.replace(arrow, ":"));
    for group in line.split_inclusive(CLOSERS) {
        for piece in group.split(|c| "[](){},;:=".contains(c)).map(str::trim) {
            if keeps_names && !piece.starts_with(['"', '\'']) {
                split_keeping_names(piece).iter().for_each(|cell| table.push(cell, number));
            } else {
                push_piece(table, piece, number);
            }
        }
        if is_list(&line.as_str())
            && !is_weighted_pair
            && line.trim_end_matches([',', ';', ' ']).ends_with(CLOSERS)
        {
            table.end_row(number);
        }
    }
}

//! Splits text into a table's cells, in each dialect.

use super::dialect::Dialect;
use super::{Cell, Table, short_number};
use crate::read::context::Context;
use crate::read::error::{LineCounter, ParseError, Parsed};
use crate::read::names::NO_BREAK_SPACE;
use crate::read::number::{Number, marks_no_edge};
use crate::read::roles;

pub const ARROWS: [&str; 5] = ["<->", "-->", "->", "--", "→"];
const LINES_PER_REPORT: usize = 1 << 12;

pub fn split(text: &str, dialect: Dialect, context: &Context) -> Parsed<Table> {
    let mut table = match dialect {
        Dialect::Blanks => at_blanks(text, 1, context),
        Dialect::Delimited(separator) => delimited(text, separator, context)?,
        Dialect::WideGaps => by_line(text, context, |table, line, number| {
            split_at_wide_gaps(line).for_each(|cell| table.push(cell.trim_matches('"'), number));
        }),
        Dialect::Names => by_line(text, context, |table, line, number| {
            split_keeping_names(line)
                .iter()
                .for_each(|cell| table.push(cell.trim_matches('"'), number));
        }),
        Dialect::Dashed => by_line(text, context, |table, line, number| {
            line.replacen('-', " ", 1).split_whitespace().for_each(|cell| table.push(cell, number));
        }),
        Dialect::Nested => nested(text),
        Dialect::Punctuated => by_line(text, context, push_punctuated),
    };
    let top =
        text.lines().filter(|line| !line.trim().is_empty()).take_while(|line| is_comment(line));
    table.top_comment =
        top.last().map(|line| line.trim_start_matches(['#', '%', '/', ' ']).to_owned());
    table.finish()
}

pub fn is_comment(line: &str) -> bool {
    let line = line.trim_start();
    line.starts_with(['#', '%']) || line.starts_with("//") || is_rule(line)
}

/// A line drawn across a table, such as `-----+-----`.
fn is_rule(line: &str) -> bool {
    line.starts_with(['-', '=', '|', '+', ':'])
        && (line.contains("----")
            || line.contains("===")
            || (line.contains("--") && line.contains('|')))
        && line.bytes().all(|byte| b"-=|+: \t\r".contains(&byte))
}

#[inline]
fn is_blank(byte: u8) -> bool {
    matches!(byte, b' ' | b'\t'..=b'\r')
}

/// The hot path: short numbers are parsed as they are met, in one pass over the bytes.
pub fn at_blanks(text: &str, first_line: usize, context: &Context) -> Table {
    let bytes = text.as_bytes();
    let mut table = Table::default();
    table.cells.reserve((bytes.len() / 3).min(1 << 24));
    table.rows.reserve((bytes.len() / 8).min(1 << 23));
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
            at += push_word(&mut table, &text[at..], line, context);
        }
    }
    table.end_row(line);
    table
}

/// Takes the word, quotation, comment or dictionary that `rest` starts with. Returns its length.
#[inline(never)]
fn push_word(table: &mut Table, rest: &str, line: usize, context: &Context) -> usize {
    let word = &rest[..rest.bytes().position(is_blank).unwrap_or(rest.len())];
    let rest_of_line = || &rest[..rest.find('\n').unwrap_or(rest.len())];
    let column = table.open_row().len();
    match word.as_bytes()[0] {
        b'#' | b'%' | b'/' | b'-' | b'=' | b'+' if column == 0 && is_comment(rest_of_line()) => {
            return rest_of_line().len();
        }
        b'#' | b'/'
            if word == "#"
                || word == "//"
                || (column > 2
                    && word.len() > 1
                    && is_comment(word)
                    && !word.ends_with(['!', 'A', '?'])) =>
        {
            return rest_of_line().len();
        }
        b'"' => {
            if let Some(end) =
                rest[1..].find(['"', '\n']).filter(|&end| rest[1 + end..].starts_with('"'))
            {
                table.push(rest[1..=end].trim(), line);
                return end + 2;
            }
        }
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
    if let Some((first, _)) = word
        .split_once(NO_BREAK_SPACE)
        .filter(|_| Number::parse_typed(word, ',').is_none() || word.starts_with(NO_BREAK_SPACE))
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

/// The weight in an attribute dictionary such as `{'weight': 2.5}`, as NetworkX writes them.
fn weight_in<'a>(dictionary: &'a str, context: &Context) -> Option<&'a str> {
    let entries = dictionary.trim().trim_matches(['{', '}']).split(',');
    let entries = entries.filter_map(|entry| entry.split_once(':'));
    let ranked = entries.filter_map(|(key, value)| {
        let key = key.trim().trim_matches(['\'', '"']);
        let rank = match &context.options.weight {
            Some(wanted) => key.eq_ignore_ascii_case(wanted).then_some(0),
            None => roles::weight_rank(key),
        };
        Some((rank?, value.trim().trim_start_matches("np.float64(").trim_matches([')', '\''])))
    });
    ranked.min().map(|(_, value)| value)
}

fn delimited(text: &str, separator: u8, context: &Context) -> Parsed<Table> {
    let mut table = Table { has_gaps: true, ..Table::default() };
    let mut reader = csv::ReaderBuilder::new()
        .delimiter(separator)
        .has_headers(false)
        .flexible(true)
        .from_reader(text.as_bytes());
    let padded_quote = format!("{} \"", char::from(separator));
    let numbered_name = format!("{}#", char::from(separator));
    let hash_starts_names = text.contains('#')
        && text
            .split(&numbered_name)
            .skip(1)
            .any(|rest| rest.starts_with(|c: char| c.is_ascii_digit()));
    let mut record = csv::StringRecord::new();
    let mut lines = LineCounter::new(text.as_bytes());
    let mut start = 0;
    while reader.read_record(&mut record).map_err(|error| ParseError::new(error.to_string()))? {
        let end = reader.position().byte() as usize;
        let raw = text.get(start..end).unwrap_or_default().trim_start_matches(['\r', '\n']);
        let line = lines.line_at(end - raw.len());
        start = end;
        if !raw.starts_with(|c: char| c.is_ascii_digit()) {
            let is_name = hash_starts_names && raw.starts_with('#') && !raw.starts_with("# ");
            if (is_comment(raw.trim_end()) && !is_name) || (line == 1 && raw.starts_with("sep=")) {
                continue;
            }
        }
        if end == text.len() && raw.matches('"').count() % 2 == 1 && raw.trim_end().contains('\n') {
            return Err(ParseError::at(line, "a quotation mark is never closed"));
        }
        for field in &record {
            // To CSV, a quotation mark after a space is ordinary text.
            if field.starts_with(" \"") && raw.contains(&padded_quote) {
                return delimited(
                    &text.replace(&padded_quote, &padded_quote.replace(' ', "")),
                    separator,
                    context,
                );
            }
            table.push(field.trim(), line);
        }
        drop_trailing_comment(&mut table, line);
        table.end_delimited_row(line);
        context.progress.reach(end);
        if table.is_full() {
            break;
        }
    }
    Ok(table)
}

/// Turns a last cell of `5 # remark` into `5`.
fn drop_trailing_comment(table: &mut Table, line: usize) {
    if let Some(&Cell::Text { start, len }) = table.open_row().last()
        && let text = table.stored(start, len)
        && let Some(end) = text.bytes().position(|byte| byte == b'#')
        && text[..end].ends_with([' ', '\t'])
        && Number::parse_typed(text[..end].trim(), ',').is_some()
    {
        let number = text[..end].trim().to_owned();
        table.cells.pop();
        table.push(&number, line);
    }
}

fn by_line(text: &str, context: &Context, push_cells: impl Fn(&mut Table, &str, usize)) -> Table {
    let mut table = Table::default();
    let mut done = 0;
    for (number, line) in (1..).zip(text.lines()) {
        if !is_comment(line) && !table.is_full() {
            push_cells(&mut table, line.split(" # ").next().unwrap_or(line), number);
            table.end_row(number);
        }
        done += line.len() + 1;
        context.progress.reach(done);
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

pub fn split_at_wide_gaps(line: &str) -> impl Iterator<Item = &str> {
    let cells = line.split('\t').flat_map(|part| part.split("  "));
    cells.map(str::trim).filter(|cell| !cell.is_empty())
}

/// Splits at blanks, but leaves neighbouring words together.
pub fn split_keeping_names(line: &str) -> Vec<&str> {
    let mut cells: Vec<&str> = Vec::new();
    let (mut at, mut name_start) = (0, None);
    for piece in line.split_inclusive(char::is_whitespace) {
        let word = piece.trim_end();
        if marks_no_edge(word) || Number::parse_typed(word, ',').is_some() {
            if !word.is_empty() {
                cells.push(word);
                name_start = None;
            }
        } else {
            if name_start.is_some() {
                cells.pop();
            }
            cells.push(&line[*name_start.get_or_insert(at)..at + word.len()]);
        }
        at += piece.len();
    }
    cells
}

/// A line that starts with a bracket holds one row in each innermost pair of them.
fn push_punctuated(table: &mut Table, line: &str, number: usize) {
    const CLOSERS: [char; 3] = [']', ')', '}'];
    let is_list = |text: &&str| text.trim_start().starts_with(['[', '(', '{']);
    let line = line.split_once('=').map(|(_, value)| value).filter(is_list).unwrap_or(line);
    let has_arrow = ARROWS.iter().any(|arrow| line.contains(arrow));
    let keeps_names = has_arrow
        && line.split([' ', ':', '=', '(', ')']).any(|word| Number::parse(word).is_some());
    let is_weighted_pair = line.contains(")=") || line.contains(") =");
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

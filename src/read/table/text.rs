//! Text to a table: its dialect, its comments and its notation.

use super::comments::fitting_lines;
use super::dialect::{Dialect, sniff};
use super::dictionary;
use super::lines::{Comments, is_comment, may_be_row};
use super::split::{at_blanks, split};
use super::store::Table;
use super::{phylip, printed};
use crate::read::context::Context;
use crate::read::error::Parsed;
use crate::read::notation::Notation;

impl Table {
    pub fn parse(text: &str, context: &mut Context) -> Parsed<Self> {
        if let Some(mut table) = phylip::split(text) {
            table.adopt(Notation::new(context.options));
            return table.finish();
        }
        let dialect = sniff(text);
        let mut table = split(text, dialect, Comments::default(), context)?;
        let mut rows = Vec::new();

        if let Some((suspects, lines)) = suspects(text)
            && let Ok(suspects) = split(&suspects, dialect, Comments { except: &lines }, context)
        {
            rows = fitting_lines(suspects.rows(), table.rows(), context);
        }
        let comments = Comments { except: &rows };
        if !rows.is_empty() {
            table = split(text, dialect, comments, context)?;
        }
        if dialect == Dialect::Blanks {
            dictionary::report_unused(text, context);
        }
        let lines = (1..).zip(text.lines()).filter(|(_, line)| !line.trim().is_empty());
        let top = lines.take_while(|&(number, line)| comments.has(line, number)).last();
        table.top_comment =
            top.map(|(_, line)| line.trim_start_matches(['#', '%', '/', ' ']).into());
        table.starts_quoted = text.starts_with('"');
        let table = table.finish()?;
        let mut table = printed::joined_blocks(table.rows()).unwrap_or(table);
        table.settle_notation(dialect.suggests_decimal_commas(), context);
        Ok(table)
    }

    /// Splits text at blanks, for the formats that allow nothing else.
    pub fn of_words(text: &str, first_line: usize, context: &mut Context) -> Parsed<Self> {
        let mut table = at_blanks(text, first_line, Comments::default(), context).finish()?;
        table.settle_notation(false, context);
        // A comma in a comment must not make thousands of every 1.234.
        table.notation.points_group_thousands = false;
        Ok(table)
    }
}

/// The text with only those comments left that may be rows, and their line numbers.
fn suspects(text: &str) -> Option<(String, Vec<usize>)> {
    memchr::memchr2(b'#', b'%', text.as_bytes())?;
    let (mut kept, mut numbers) = (String::new(), Vec::new());
    for (number, line) in (1..).zip(text.lines()) {
        if is_comment(line) && may_be_row(line) && line.matches('"').count() % 2 == 0 {
            kept.extend(std::iter::repeat_n('\n', number - numbers.last().unwrap_or(&1)));
            kept.push_str(line);
            numbers.push(number);
        }
    }
    (!numbers.is_empty()).then_some((kept, numbers))
}

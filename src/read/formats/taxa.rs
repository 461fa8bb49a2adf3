//! What NEXUS and MEGA share: comments in square brackets, and distances between named taxa.

use crate::present::counted;
use crate::read::bounds;
use crate::read::build::{Grid, Instance, Shape};
use crate::read::context::Context;
use crate::read::error::{ParseError, Parsed};
use crate::read::names::distinct_labels;
use crate::read::options::Zero;
use crate::read::table::Sheet;

pub struct Word {
    pub text: String,
    pub line: usize,
    pub is_quoted: bool,
}

impl Word {
    pub fn is(&self, keyword: &str) -> bool {
        !self.is_quoted && self.text.eq_ignore_ascii_case(keyword)
    }
}

/// The words outside comments. `;` and `=` are words of their own, and `quote` may enclose one.
pub fn words(text: &str, quote: char) -> Vec<Word> {
    let (mut words, mut line, mut depth) = (Vec::<Word>::new(), 1, 0_usize);
    let (mut is_in_word, mut is_in_quotes) = (false, false);
    let mut chars = text.chars().peekable();
    while let Some(c) = chars.next() {
        line += usize::from(c == '\n');
        match (c, words.last_mut()) {
            // Two quotation marks stand for one.
            _ if is_in_quotes && c == quote && chars.next_if_eq(&quote).is_none() => {
                is_in_quotes = false
            }
            (_, Some(word)) if is_in_quotes => word.text.push(c),
            ('[', _) => (depth, is_in_word) = (depth + 1, false),
            (']', _) if depth > 0 => depth -= 1,
            _ if depth > 0 || c.is_whitespace() => is_in_word = false,
            (_, Some(word)) if is_in_word && c != ';' && c != '=' => word.text.push(c),
            _ => {
                (is_in_quotes, is_in_word) = (c == quote, ![quote, ';', '='].contains(&c));
                let text = if is_in_quotes { String::new() } else { c.into() };
                words.push(Word { text, line, is_quoted: is_in_quotes });
            }
        }
    }
    words
}

/// The word after `key =`.
pub fn setting<'w>(words: &'w [Word], key: &str) -> Option<&'w Word> {
    words.windows(3).find(|three| three[0].is(key) && three[1].is("=")).map(|three| &three[2])
}

/// `missing` marks a distance that is not known. A 0 is between two taxa that do not differ.
pub fn distances(
    layout: &str,
    names: Vec<String>,
    shape: Shape,
    cells: &[&Word],
    missing: &str,
    context: &mut Context,
) -> Parsed<Instance> {
    let size = bounds::vertex_count(names.len() as u64)?;
    if cells.len() != shape.cell_count(size) {
        let (name, needed, found) =
            (shape.name(), counted(shape.cell_count(size), "distance"), cells.len());
        let cause = format!("a {name} for {size} taxa needs {needed}, but there are {found}");
        return Err(ParseError { line: cells.last().map(|cell| cell.line), cause });
    }
    let mut sheet = Sheet::default();
    for line in cells.chunk_by(|a, b| a.line == b.line) {
        let row = sheet.start_row(line[0].line);
        for (column, cell) in (0..).zip(line) {
            let is_missing = cell.is(missing) || cell.is("n/c") || cell.text.trim().is_empty();
            sheet.put([row, column], if is_missing { "NA" } else { &cell.text }, false)?;
        }
    }
    let table = sheet.into_table(context)?;
    let labels = distinct_labels(names.into_iter().map(Into::into), context);
    let graph = Grid::of_stream(shape, size, table.rows().joined()).into_graph(
        labels,
        Some(Zero::Weight),
        context,
    )?;
    Ok(Instance::new(graph, format!("{layout} {}", shape.name())))
}

//! What the sniffer and the splitters both know of a line: comments, arrows and gaps.

use crate::read::notation::marks_no_edge;
use crate::read::number::Number;

pub const ARROWS: [&str; 6] = ["<->", "-->", "->", "--", "——", "→"];

/// The lines that look like comments, but for those known to be rows.
#[derive(Clone, Copy, Default)]
pub struct Comments<'a> {
    /// Line numbers, ascending.
    pub except: &'a [usize],
}

impl Comments<'_> {
    pub fn has(self, line: &str, number: usize) -> bool {
        is_comment(line) && self.except.binary_search(&number).is_err()
    }
}

/// Whether the line's comment sign may as well be the start of a name, as in `#1 Pit`.
pub fn may_be_row(line: &str) -> bool {
    let rest = line.trim_start().strip_prefix(['#', '%']);
    rest.is_some_and(|rest| !rest.is_empty() && !rest.starts_with(['#', '%', '-', '=', '*', '!']))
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
            || (line.contains("--") && line.contains(['|', '+'])))
        && line.bytes().all(|byte| b"-=|+: \t\r".contains(&byte))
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

//! Works out what separates the cells of a text table, from its first lines.

use super::lines::{ARROWS, is_comment, may_be_row, split_at_wide_gaps, split_keeping_names};
use crate::read::number::Number;
use crate::read::purpose::purpose;

const SAMPLE_BYTES: usize = 1 << 16;
const SAMPLE_LINES: usize = 60;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Dialect {
    /// Any run of spaces and tabs.
    Blanks,
    /// One byte, as in CSV. Cells may be empty or quoted.
    Delimited(u8),
    /// A tab or several spaces, so that a name may have single spaces.
    WideGaps,
    /// Blanks, except between two words, which belong to one name.
    Names,
    /// Blanks, brackets, arrows and other punctuation: `(1, 2, 5)`, `A -> B: 5`.
    Punctuated,
    /// Square brackets, in which `;` or a line's end closes a row, as in MATLAB.
    Bracketed,
    /// Numbers in fields of this width, which a long one fills to the brim.
    FixedWidth(usize),
    /// An array of arrays, whose rows may run over several lines.
    Nested,
}

impl Dialect {
    pub fn suggests_decimal_commas(self) -> bool {
        matches!(self, Self::Delimited(b';') | Self::Blanks)
    }
}

pub fn sniff(text: &str) -> Dialect {
    if let Some([separator, b'\r' | b'\n', ..]) = text.as_bytes().strip_prefix(b"sep=")
        && separator.is_ascii()
    {
        return Dialect::Delimited(*separator);
    }
    let top = &text[..text.floor_char_boundary(1000)];
    // R numbers the rows of a matrix so.
    if top
        .lines()
        .any(|line| ["[,1]", "[1,]"].contains(&line.split_whitespace().next().unwrap_or(line)))
    {
        return Dialect::Blanks;
    }
    // An array may be assigned to a name, or wrapped in a call.
    if let Some((before, rest)) = top.split_once('[')
        && (before.trim().is_empty() || before.trim_end().ends_with(['=', '(']))
        && rest.trim_start().starts_with('[')
    {
        return Dialect::Nested;
    }
    let sample = sample(text);
    let lines: Vec<&str> = sample.lines().collect();
    if lines.iter().all(|line| line.bytes().all(|byte| matches!(byte, b'0'..=b'9' | b'.' | b' '))) {
        return field_width(&lines).map_or(Dialect::Blanks, Dialect::FixedWidth);
    }
    if is_bracketed(text) {
        return Dialect::Bracketed;
    }
    if let Some(separator) = separator_of_header(&lines) {
        return Dialect::Delimited(separator);
    }
    // Titles and counts stand at the top, and need not have the separator.
    let body = &lines[(lines.len() / 2).min(4)..];
    let divides = |separator: char| {
        let has_it = |line: &&&str| line.trim_end_matches([' ', ';']).contains(separator);
        2 * body.iter().filter(has_it).count() >= body.len()
    };
    let tabs = || body.iter().map(|line| line.trim().matches('\t').count());
    let ends_in_bracket =
        |line: &&str| line.trim_end_matches([',', ' ']).ends_with([']', ')', '}']);
    if is_even(tabs())
        && tabs().all(|count| count > 1)
        && !body.iter().all(|line| is_padded_with_tabs(line) || ends_in_bracket(line))
    {
        tab_dialect(&lines, body)
    } else if is_punctuated(body) || has_pairs(&lines) {
        Dialect::Punctuated
    } else if divides(';') {
        Dialect::Delimited(b';')
    } else if divides('|') {
        Dialect::Delimited(b'|')
    } else if divides('\t') && !body.iter().all(|line| is_padded_with_tabs(line)) {
        tab_dialect(&lines, body)
    } else if divides(',') && !body.iter().all(|line| has_commas_only_within_cells(line)) {
        Dialect::Delimited(b',')
    } else if body.iter().all(|line| line.trim_start().starts_with("POINT")) {
        Dialect::WideGaps
    } else if let Some(separator) = separator_of_top(&lines, body) {
        Dialect::Delimited(separator)
    } else {
        blank_dialect(&lines)
    }
}

/// The first lines that hold cells, with each quoted stretch replaced by a letter.
fn sample(text: &str) -> String {
    let mut sample = String::new();
    let mut in_quotes = false;
    let plain = || text.lines().filter(|line| !line.trim().is_empty());
    // Where no other line has a digit, those that start with # hold the data.
    let has_data = plain()
        .take(1000)
        .any(|line| !is_comment(line) && line.contains(|c: char| c.is_ascii_digit()));
    let is_row =
        |line: &str| !has_data && may_be_row(line) && !line.trim_start()[1..].starts_with(' ');
    let lines = plain().filter(|line| !is_comment(line) || is_row(line));
    for line in lines.take(SAMPLE_LINES) {
        let mut previous = ' ';
        for c in line[..line.floor_char_boundary(SAMPLE_BYTES)].chars() {
            if c == '"' && (in_quotes || !previous.is_alphanumeric()) {
                in_quotes = !in_quotes;
                sample.extend(in_quotes.then_some('q'));
            } else if !in_quotes {
                sample.push(c);
            }
            previous = c;
        }
        sample.extend((!in_quotes).then_some('\n'));
        if sample.len() > SAMPLE_BYTES {
            break;
        }
    }
    sample
}

fn is_bracketed(text: &str) -> bool {
    let top = &text[..text.floor_char_boundary(SAMPLE_BYTES)];
    let mut pieces = top.split('[');
    let mut before = pieces.next().unwrap_or_default();
    let mut has_rows = false;
    for piece in pieces {
        let inner = piece.split(']').next().unwrap_or(piece);
        let is_assigned = before.trim_end().ends_with('=')
            || (before.trim().is_empty() && top.matches('[').nth(1).is_none());
        if !is_assigned || inner.contains(['(', '"', '\'', '<', '{', '|']) {
            return false;
        }
        has_rows |= inner.contains([';', '\n']);
        before = piece;
    }
    has_rows
}

/// The width of the fields, if some numbers run together and most do not.
fn field_width(lines: &[&str]) -> Option<usize> {
    let words = || lines.iter().flat_map(|line| line.split_whitespace());
    let is_field = |field: &[u8]| {
        !field.trim_ascii_start().is_empty() && !field.trim_ascii_start().contains(&b' ')
    };
    let fits = |&width: &usize| {
        let joined = || words().filter(|word| word.len() > width).count();
        let has_fields = |line: &&str| {
            line.len().is_multiple_of(width) && line.as_bytes().chunks(width).all(is_field)
        };
        lines.iter().all(has_fields)
            && (1..=words().count() / 4).contains(&joined())
            && lines.iter().filter(|line| line.len() > 3 * width).count() > 2
    };
    (3..=12).rev().find(fits)
}

/// A header with a known column name settles it, whatever signs the cells below it hold.
fn separator_of_header(lines: &[&str]) -> Option<u8> {
    [b',', b';'].into_iter().find(|&separator| {
        let names =
            || lines[0].split(char::from(separator)).filter(|name| !["", "q"].contains(name));
        let is_known = |name: &str| purpose(name).is_some();
        let is_word = |name: &str| name.trim().chars().all(|c| c.is_alphabetic() || c == '_');
        names().count() > 1
            && names().all(|name| !name.trim().contains([' ', '\t', ',', ';']))
            && names().all(|name| is_known(name) || is_word(name))
            && names().any(is_known)
            && lines.iter().all(|line| line.as_bytes().contains(&separator))
    })
}

/// In a short triangle, or above short last rows, only the first lines show the separator.
fn separator_of_top(lines: &[&str], body: &[&str]) -> Option<u8> {
    let has_lone_cells = |line: &&str| !line.trim().contains([' ', '\t']);
    let is_used = |&separator: &u8| lines.iter().any(|line| line.as_bytes().contains(&separator));
    [b';', b','].into_iter().find(is_used).filter(|_| body.iter().all(has_lone_cells))
}

fn is_number(word: &str) -> bool {
    Number::parse_either(word).is_some()
}

fn is_punctuated(body: &[&str]) -> bool {
    let mostly = |test: &dyn Fn(&str) -> bool| {
        3 * body.iter().filter(|line| test(line.trim())).count() >= 2 * body.len()
    };
    let starts_with_bracket = |line: &str| {
        let first = line.split([',', ';', '\t']).next().unwrap_or(line);
        let is_name = first.len() + 1 < line.len() && first.contains([']', ')', '}']);
        line.starts_with(['[', '(', '{']) && !is_name
    };
    let has_arrow = |line: &str| {
        let first = line.split([',', ';', '|']).next().unwrap_or(line);
        let second_word = line.split_whitespace().nth(1);
        ARROWS
            .iter()
            .any(|&arrow| first.contains(arrow) && (arrow != "--" || second_word == Some(arrow)))
    };
    let has_head = |line: &str| {
        line.split_once(':').is_some_and(|(head, rest)| {
            !head.trim().contains([' ', ',', ';', '\t'])
                && (rest.is_empty() || rest.starts_with([' ', '\t']))
        })
    };
    let has_tuples = |line: &str| {
        let tuple =
            line.split_once('(').and_then(|(head, rest)| Some((head, rest.split_once(')')?.0)));
        tuple.is_some_and(|(head, tuple)| {
            let weight = tuple.rsplit_once(',').map(|(_, weight)| weight.trim());
            !head.contains([',', ';']) && weight.is_some_and(is_number)
        })
    };
    mostly(&starts_with_bracket) || mostly(&has_arrow) || mostly(&has_head) || mostly(&has_tuples)
}

/// Rows such as `1  2,40  5,17`, whose varying length shows that the commas are not decimal.
fn has_pairs(lines: &[&str]) -> bool {
    let pairs = |line: &&str| {
        let mut words = line.split_whitespace();
        let is_pair =
            |word: &str| word.split_once(',').is_some_and(|(a, b)| !a.is_empty() && is_number(b));
        words.next().filter(|head| !head.contains(','))?;
        words.try_fold(0_usize, |count, word| is_pair(word).then_some(count + 1))
    };
    let rows = lines.iter().skip_while(|line| !line.contains(','));
    let counts = rows.map(pairs).collect::<Option<Vec<_>>>().unwrap_or_default();
    let steps_by = |step| counts.windows(2).all(|two| two[0].wrapping_add_signed(step) == two[1]);
    counts.iter().any(|&count| count > 1) && ![0, 1, -1].into_iter().any(steps_by)
}

/// Such as `a,<tab>b,<tab>5`.
fn is_padded_with_tabs(line: &str) -> bool {
    let is_padded = |cell: &str| cell.is_empty() || cell.trim_end().ends_with(',');
    line.contains(',') && line.trim().rsplit('\t').skip(1).all(is_padded)
}

/// Such as `A B 1,5`, or `0 1 {'weight': 2, 'colour': 'red'}`.
fn has_commas_only_within_cells(line: &str) -> bool {
    let line = line.split(" {").next().unwrap_or(line).split(" #").next().unwrap_or(line);
    let words = || line.split_whitespace();
    !line.contains(',')
        || (words().count() > 1 && words().all(|word| !word.contains(',') || is_number(word)))
}

fn is_even(widths: impl Iterator<Item = usize>) -> bool {
    let widths: Vec<_> = widths.collect();
    widths.windows(2).all(|two| two[0] == two[1])
}

/// Tabs may delimit cells, or merely line them up.
fn tab_dialect(lines: &[&str], body: &[&str]) -> Dialect {
    let rows = lines.iter().filter(|line| line.split('\t').skip(1).any(is_number));
    let cells = || rows.clone().map(|line| line.split('\t').map(str::trim));
    let has_several_numbers = |cell: &str| {
        cell.contains(' ') && cell.split_whitespace().all(is_number) && !is_number(cell)
    };
    let has_pair = |line: &&str| {
        line.split('\t').count() == 2
            && matches!(line.split_whitespace().collect::<Vec<_>>()[..], [_, end, weight] if is_number(weight) && !end.ends_with(','))
    };
    if cells().flatten().any(has_several_numbers) || body.iter().all(has_pair) {
        Dialect::Blanks
    } else if !is_even(cells().map(Iterator::count))
        && is_even(cells().map(|row| row.filter(|cell| !cell.is_empty()).count()))
        && cells().all(|row| row.filter(|cell| is_number(cell)).count() <= 3)
    {
        Dialect::WideGaps
    } else {
        Dialect::Delimited(b'\t')
    }
}

/// Rows of uneven length may be even once names are allowed their spaces.
fn blank_dialect(lines: &[&str]) -> Dialect {
    let is_row =
        |line: &&str| line.split_whitespace().count() > 2 && line.split_whitespace().any(is_number);
    let rows: Vec<_> = lines.iter().copied().filter(is_row).collect();
    let has_wide_gaps = |line: &&str| split_at_wide_gaps(line).count() > 2;
    let has_spaced_name = |line: &&str| {
        let is_word = |word: &str| word.starts_with(char::is_alphabetic) && word.len() > 1;
        split_at_wide_gaps(line)
            .any(|cell| cell.contains(' ') && cell.split(' ').next().is_some_and(is_word))
    };
    let is_point = |line: &&str| {
        let cells = split_keeping_names(line);
        cells.iter().filter(|cell| is_number(cell)).count() >= cells.len().max(3) - 1
    };
    let rest = rows.get(1..).unwrap_or_default();
    if rows.len() > 1
        && rows.iter().filter(|line| has_wide_gaps(line)).any(has_spaced_name)
        && rest.iter().all(has_wide_gaps)
        && is_even(rest.iter().map(|line| split_at_wide_gaps(line).count()))
    {
        Dialect::WideGaps
    } else if !is_even(rows.iter().map(|line| line.split_whitespace().count()))
        && rows.iter().all(is_point)
        && is_even(rows.iter().map(|line| split_keeping_names(line).len()))
    {
        Dialect::Names
    } else {
        Dialect::Blanks
    }
}

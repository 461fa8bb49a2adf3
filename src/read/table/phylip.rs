//! PHYLIP distances: a count, then a name and its distances for each vertex. A row may run on over
//! several lines, and a name of ten characters may touch its first number.

use super::store::Table;
use crate::read::number::Number;

const NAME_WIDTH: usize = 10;

/// The count, and one row for each vertex, if the text has that form.
pub fn split(text: &str) -> Option<Table> {
    let mut lines = (1..).zip(text.lines()).filter(|(_, line)| !line.trim().is_empty());
    let (count_line, count) = lines.next()?;
    let size: usize = count.trim().parse().ok().filter(|&size| size > 2)?;
    let has_word_names = !is_number(lines.clone().next()?.1.split_whitespace().next()?);
    let starts_row = |line: &str| match has_word_names {
        true => line.split_whitespace().next().is_some_and(|word| !is_number(word)),
        false => !line.starts_with([' ', '\t']),
    };
    // A row of numbers on each line needs no help.
    if !has_word_names && lines.clone().take(40).all(|(_, line)| starts_row(line)) {
        return None;
    }
    let split_by = |name_of: fn(&str) -> (&str, &str)| {
        let mut table = Table::default();
        table.push(count.trim(), count_line);
        let (mut lengths, mut row_line) = (Vec::new(), count_line);
        for (number, mut line) in lines.clone() {
            if starts_row(line) {
                if lengths.len() == size || !is_matrix(&lengths[..lengths.len().min(3)], size) {
                    return None;
                }
                table.end_row(std::mem::replace(&mut row_line, number));
                let (name, rest) = name_of(line);
                table.push(name.trim(), number);
                lengths.push(0);
                line = rest;
            }
            for word in line.split_whitespace() {
                is_number(word).then(|| table.push(word, number))?;
                *lengths.last_mut()? += 1;
            }
        }
        table.end_row(row_line);
        (lengths.len() == size && is_matrix(&lengths, size)).then_some(table)
    };
    split_by(first_word).or_else(|| has_word_names.then(|| split_by(first_ten))?)
}

fn is_number(word: &str) -> bool {
    Number::parse(word).is_some()
}

fn first_word(line: &str) -> (&str, &str) {
    line.trim_start().split_once([' ', '\t']).unwrap_or((line, ""))
}

/// Unless that would cut a number that stands apart.
fn first_ten(line: &str) -> (&str, &str) {
    let end = line.char_indices().nth(NAME_WIDTH).map_or(line.len(), |(at, _)| at);
    let (name, rest) = line.split_at(end);
    let last_word = name.rsplit_once([' ', '\t']).map(|(_, word)| word);
    let is_cut = last_word.is_some_and(is_number) && rest.starts_with(|c: char| !c.is_whitespace());
    if is_cut || name.contains('\t') { first_word(line) } else { (name, rest) }
}

/// Whether rows with so many distances start a square or a triangle.
fn is_matrix(lengths: &[usize], size: usize) -> bool {
    let shapes: [&dyn Fn(usize) -> usize; 5] =
        [&|_| size, &|i| i, &|i| i + 1, &|i| size - i, &|i| size - i - 1];
    shapes.iter().any(|length| lengths.iter().enumerate().all(|(i, &len)| len == length(i)))
}

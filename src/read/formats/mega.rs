//! MEGA distances: commands, the taxa as `#name`, then a triangle without its diagonal.

use super::taxa::{distances, setting, words};
use crate::read::build::{Instance, Shape};
use crate::read::context::Context;
use crate::read::error::{ParseError, Parsed};
use crate::read::number::Number;

pub fn read(text: &str, context: &mut Context) -> Parsed<Instance> {
    let words = words(text, '\0');
    let (mut names, mut cells, mut is_in_command) = (Vec::new(), Vec::new(), false);
    let mut name_line = 0;
    for word in words.iter().filter(|word| !word.is("#mega")) {
        is_in_command |= word.text.starts_with('!');
        match word.text.strip_prefix('#') {
            _ if is_in_command => is_in_command = !word.is(";"),
            Some(name) => {
                // A group may follow the name in braces.
                names.push(name.split('{').next().unwrap_or(name).trim_end_matches('_').to_owned());
                name_line = word.line;
            }
            None if names.is_empty() || (word.line == name_line && word.text.starts_with('{')) => {}
            None => cells.push(word),
        }
    }
    let is_distance = setting(&words, "DataType").map_or_else(
        || cells.first().is_none_or(|cell| Number::parse_either(&cell.text).is_some()),
        |kind| kind.is("distance"),
    );
    if !is_distance {
        return Err(ParseError::new(
            "this MEGA file holds sequences: compute their pairwise distances, and export those",
        ));
    }
    let is_upper = setting(&words, "DataFormat")
        .is_some_and(|format| format.text.to_lowercase().starts_with("upper"));
    let diagonal = cells.len() == Shape::Lower { diagonal: true }.cell_count(names.len());
    let shape = if is_upper { Shape::Upper { diagonal } } else { Shape::Lower { diagonal } };
    distances(
        "MEGA",
        names,
        shape,
        &cells,
        setting(&words, "Missing").map_or("?", |mark| &mark.text),
        context,
    )
}

//! Which column of an edge list holds the weights.

use crate::read::context::Context;
use crate::read::error::{ParseError, Parsed};
use crate::read::layout::{Filling, Frame};
use crate::read::purpose::{Purpose, WeightCandidate, choose_weight, is_identifier};
use crate::read::table::Ends;
use crate::read::units::unit_named;

pub fn weight_column(frame: &Frame, ends: Ends, context: &mut Context) -> Parsed<Option<usize>> {
    let ends = ends.columns();
    let others = (0..frame.columns.len()).filter(|column| !ends.contains(column));
    let is_plausible = |index: usize| {
        let column = &frame.columns[index];
        let is_free =
            matches!(column.purpose, None | Some(Purpose::Weight | Purpose::Name | Purpose::Z));
        let is_index = frame.named > 0 && (frame.is_index(index) || is_identifier(&column.name));
        is_free && !is_index && column.filling.is_numeric()
    };
    if frame.named > 0 {
        let columns: Vec<_> = others.collect();
        let candidate = |&index: &usize| WeightCandidate {
            name: &frame.columns[index].name,
            is_plausible: is_plausible(index),
        };
        let candidates: Vec<_> = columns.iter().map(candidate).collect();
        let chosen = choose_weight(&candidates, context)?.map(|index| columns[index]);
        return Ok(chosen.or_else(|| columns.into_iter().find(|&at| has_durations(frame, at))));
    }
    if let Some(wanted) = &context.options.weight
        && let Ok(number) = wanted.parse::<usize>()
    {
        let unfit = || ParseError::new(format!("column {number} cannot hold the weights"));
        return others.clone().find(|column| column + 1 == number).map(Some).ok_or_else(unfit);
    }
    let numeric =
        others.clone().filter(|&index| is_plausible(index)).min_by_key(|&index| index < ends[0]);
    Ok(numeric.or_else(|| others.clone().find(|&index| has_digits(frame, index))))
}

/// Such as `0:45` or `1 h 5 min`: weights that cannot be read, and no remarks.
fn has_durations(frame: &Frame, column: usize) -> bool {
    let is_duration = |text: &str| {
        let rest = text.trim_start_matches(|c: char| c.is_ascii_digit());
        let word = rest.trim_start().split(|c: char| !c.is_alphabetic()).next().unwrap_or_default();
        rest.len() < text.len() && (rest.starts_with(':') || unit_named(word).is_some())
    };
    frame.body.mostly(50, |row| is_duration(&row.text(column)))
}

/// Without a header, whatever starts like a number was meant as one.
fn has_digits(frame: &Frame, column: usize) -> bool {
    let is_digit = |c: char| c.is_ascii_digit() || c == '{';
    frame.holds(column, Filling::Words)
        && frame.body.mostly(50, |row| row.text(column).starts_with(is_digit))
}

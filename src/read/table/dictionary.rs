//! The attribute dictionaries, such as `{'weight': 2.5}`, in NetworkX's edge lists.

use crate::read::context::{AS_WEIGHTS, Context};
use crate::read::number::Number;
use crate::read::purpose::weight_rank;

fn entries(dictionary: &str) -> impl Iterator<Item = (&str, &str)> + Clone {
    let entries = dictionary
        .trim()
        .trim_matches(['{', '}'])
        .split(',')
        .filter_map(|entry| entry.split_once(':'));
    entries.map(|(key, value)| {
        (
            key.trim().trim_matches(['\'', '"']),
            value.trim().trim_start_matches("np.float64(").trim_matches([')', '\'']),
        )
    })
}

/// The entry that `--weight` names, or one with a weight's name, or the only number.
fn weight_entry<'a>(dictionary: &'a str, context: &Context) -> Option<(&'a str, &'a str)> {
    if let Some(wanted) = &context.options.weight {
        return entries(dictionary).find(|(key, _)| key.eq_ignore_ascii_case(wanted));
    }
    let ranked = entries(dictionary).filter_map(|entry| Some((weight_rank(entry.0)?, entry)));
    let mut numbers = entries(dictionary).filter(|(_, value)| Number::parse(value).is_some());
    ranked
        .min()
        .map(|(_, entry)| entry)
        .or_else(|| numbers.next().filter(|_| numbers.next().is_none()))
}

pub fn weight_in<'a>(dictionary: &'a str, context: &Context) -> Option<&'a str> {
    weight_entry(dictionary, context).map(|(_, value)| value)
}

/// Names the other numbers in the first edge's dictionary, if the text has one.
pub fn report_unused(text: &str, context: &mut Context) {
    let Some(dictionary) = text.lines().take(20).find_map(|line| Some(&line[line.find(" {'")?..]))
    else {
        return;
    };
    let weight = weight_entry(dictionary, context);
    let unused = entries(dictionary)
        .filter(|&entry| Some(entry) != weight && Number::parse(entry.1).is_some());
    context.report_unused(&unused.map(|(key, _)| key).collect::<Vec<_>>(), AS_WEIGHTS);
}

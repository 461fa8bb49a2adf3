//! Units after numbers. They are never converted, so all weights must have the same one.

use super::error::{ParseError, Parsed};

/// The spellings of each unit.
const UNITS: [&[&str]; 14] = [
    &["km", "kms", "kilometre", "kilometres", "kilometer", "kilometers", "км"],
    &["m", "metre", "metres", "meter", "meters", "м"],
    &["cm"],
    &["mm"],
    &["mi", "mile", "miles"],
    &["nmi", "nm"],
    &["yd", "yds", "yard", "yards"],
    &["ft", "feet", "foot"],
    &["h", "hr", "hrs", "hour", "hours"],
    &["min", "mins", "minute", "minutes"],
    &["s", "sec", "secs", "second", "seconds"],
    &["ms"],
    &["eur"],
    &["usd"],
];

/// The unit that `word` spells. One letter must be in lower case, since `S` is south.
pub fn unit_named(word: &str) -> Option<&'static str> {
    let is_spelled =
        |known: &&str| *known == word || word.len() > 1 && known.eq_ignore_ascii_case(word);
    UNITS.iter().find(|spellings| spellings.iter().any(is_spelled)).map(|spellings| spellings[0])
}

/// `12 km` as `12` and `km`.
pub fn split_unit(text: &str) -> Option<(&str, &'static str)> {
    let text = text.strip_suffix('.').unwrap_or(text);
    let number = text.trim_end_matches(char::is_alphabetic);
    let is_candidate = number.len() < text.len() && !number.is_empty();
    Some((number.trim_end(), is_candidate.then(|| unit_named(&text[number.len()..]))??))
}

/// The unit of the weights so far.
#[derive(Default)]
pub struct CommonUnit(Option<(&'static str, usize)>);

impl CommonUnit {
    #[inline]
    pub fn check(&mut self, unit: Option<&'static str>, line: usize) -> Parsed<()> {
        let Some(unit) = unit else { return Ok(()) };
        match *self.0.get_or_insert((unit, line)) {
            (first, first_line) if first != unit => Err(ParseError::at(
                line,
                format!(
                    "this weight is in {unit}, but one on line {first_line} is in {first}: \
                     write them all in one unit"
                ),
            )),
            _ => Ok(()),
        }
    }
}

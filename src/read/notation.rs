//! How one file writes its numbers: the decimal mark, and what stands for "no edge".

use super::context::Context;
use super::error::quoted;
use super::number::{CURRENCY_SIGNS, Number};
use super::options::{DecimalMark, ReadOptions};

/// What a cell means where a weight is expected.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Value {
    Number(Number),
    NoEdge,
    /// `NA`, `NaN` or `null`: no edge in a matrix, and a fault elsewhere.
    Unknown,
    /// What a failed calculation leaves, such as `#DIV/0!`.
    Failed,
    Word,
}

impl Value {
    pub const ZERO: Self = Self::Number(Number::ZERO);

    #[inline(always)]
    pub fn number(self) -> Option<Number> {
        if let Self::Number(number) = self { Some(number) } else { None }
    }

    /// Whether a diagonal could hold it.
    pub fn is_blank(self) -> bool {
        matches!(self, Self::NoEdge | Self::Unknown | Self::ZERO)
    }
}

fn is_one_of(text: &str, words: &[&str]) -> bool {
    words.iter().any(|word| text.eq_ignore_ascii_case(word))
}

/// Whether `text` is one of the ways to write "no edge".
pub fn marks_no_edge(text: &str) -> bool {
    is_one_of(
        text,
        &["", "-", "--", "–", "—", "−", "·", "x", "×", "∞", "inf", "+inf", "infinity", "none"],
    )
}

pub fn marks_unknown(text: &str) -> bool {
    is_one_of(text, &["na", "nan", "-nan", "n/a", "#n/a", "<na>", "null"])
}

pub fn boolean(text: &str) -> Option<bool> {
    is_one_of(text, &["true", "false"]).then_some(text.len() == "true".len())
}

/// The answer in a column such as `required`.
pub fn yes_or_no(text: &str) -> Option<bool> {
    let text = text.trim();
    let is_yes =
        is_one_of(text, &["true", "yes", "y", "t", "1", "1.0", "x", "✓", "ja", "oui", "si"]);
    let is_no = is_one_of(text, &["false", "no", "n", "f", "0", "0.0", "nein", "non"]);
    (is_yes || is_no || marks_no_edge(text) || marks_unknown(text)).then_some(is_yes)
}

#[derive(Clone, Default)]
pub struct Notation {
    has_decimal_commas: bool,
    pub points_group_thousands: bool,
    /// Whether `true` and `false` are 1 and 0.
    pub counts_booleans: bool,
    /// The words that `--no-edge` declares.
    marks: Vec<String>,
    /// The numbers that it declares.
    stand_ins: Vec<Number>,
}

impl Notation {
    /// With a decimal point.
    pub fn new(options: &ReadOptions) -> Self {
        let stated = options.no_edge.iter().map(|text| text.trim());
        let marks = stated.filter(|text| Number::parse_either(text).is_none());
        Self {
            marks: marks.map(Into::into).collect(),
            stand_ins: stand_ins(options),
            ..Self::default()
        }
    }

    pub fn value(&self, text: &str) -> Value {
        let text = text.trim();
        if self.points_group_thousands && is_grouped(text) {
            return Number::parse_typed(&text.replace('.', ""), ',')
                .map_or(Value::Word, Value::Number);
        }
        match Number::parse_typed(text, if self.has_decimal_commas { ',' } else { '.' }) {
            Some(number) => Value::Number(number),
            // An accountant's format writes `$ -`.
            None if marks_no_edge(text) || text.trim_matches(CURRENCY_SIGNS) == "-" => {
                Value::NoEdge
            }
            None if self.marks.iter().any(|mark| mark.eq_ignore_ascii_case(text)) => Value::NoEdge,
            None if marks_unknown(text) => Value::Unknown,
            None if is_one_of(text, &["-inf", "-infinity"]) => Value::Failed,
            None if text.starts_with('#') && text.ends_with(['!', '?']) => Value::Failed,
            None => boolean(text)
                .filter(|_| self.counts_booleans)
                .map_or(Value::Word, |is_true| Value::Number(Number::whole(is_true.into()))),
        }
    }

    /// The value of a plain number with these digits.
    #[inline]
    pub fn short(&self, digits: i32, decimals: u8) -> Number {
        let is_grouped = self.points_group_thousands && could_be_grouped(digits, decimals);
        Number::new(digits.into(), if is_grouped { 0 } else { decimals.into() })
    }

    #[inline]
    pub fn is_stand_in(&self, number: Number) -> bool {
        self.stand_ins.contains(&number)
    }
}

/// The numbers that `--no-edge` declares.
pub fn stand_ins(options: &ReadOptions) -> Vec<Number> {
    options.no_edge.iter().filter_map(|text| Number::parse_either(text.trim())).collect()
}

/// Whether the number looks like `1.234`.
fn could_be_grouped(digits: i32, decimals: u8) -> bool {
    decimals == 3 && (1000..1_000_000).contains(&digits.abs())
}

/// Whether the text looks like `1.234` or `1.234 km`.
pub fn is_grouped(text: &str) -> bool {
    let number =
        text.trim_start_matches('-').trim_end_matches(|c: char| c.is_alphabetic() || c == ' ');
    number.split_once('.').is_some_and(|(whole, group)| {
        let is_digits = |part: &str| part.bytes().all(|byte| byte.is_ascii_digit());
        (1..=3).contains(&whole.len())
            && !whole.starts_with('0')
            && group.len() == 3
            && is_digits(whole)
            && is_digits(group)
    })
}

/// What a file's numbers say of its decimal mark.
#[derive(Default)]
pub struct MarkTally<'t> {
    for_comma: usize,
    for_point: usize,
    /// Numbers whose point cannot be one that groups thousands.
    plain_points: usize,
    /// The first number such as `1,234`, which fits either mark.
    doubtful: Option<&'t str>,
}

impl<'t> MarkTally<'t> {
    pub fn add_short(&mut self, digits: i32, decimals: u8) {
        self.plain_points += usize::from(decimals > 0 && !could_be_grouped(digits, decimals));
    }

    pub fn add(&mut self, text: &'t str) {
        if !text.contains(',') {
            let is_plain = text.contains('.') && !is_grouped(text) && Number::parse(text).is_some();
            return self.plain_points += usize::from(is_plain);
        }
        match [',', '.'].map(|mark| Number::parse_typed(text.trim(), mark).is_some()) {
            [true, true] => self.doubtful = self.doubtful.or(Some(text)),
            [true, false] => self.for_comma += 1,
            [false, true] => self.for_point += 1,
            [false, false] => {}
        }
    }

    pub fn is_enough(&self) -> bool {
        self.for_comma + self.for_point > 1000
    }

    /// `commas_are_likely` settles numbers such as `1,234` when no other number does.
    pub fn settle(self, commas_are_likely: bool, context: &mut Context) -> Notation {
        let has_decimal_commas = match (context.options.decimal, self.doubtful) {
            (Some(mark), _) => mark == DecimalMark::Comma,
            _ if self.for_comma > self.for_point => {
                context.assume("decimal commas (else --decimal point)");
                true
            }
            (None, Some(example)) if self.for_point == 0 => {
                let is_decimal = commas_are_likely && self.plain_points == 0;
                let (meaning, other) =
                    if is_decimal { ("decimals", "point") } else { ("thousands", "comma") };
                let example = quoted(example);
                context.assume(format!(
                    "the comma in {example} marks {meaning} (else --decimal {other})"
                ));
                is_decimal
            }
            _ => false,
        };
        let points_group_thousands = has_decimal_commas && self.plain_points == 0;
        Notation { has_decimal_commas, points_group_thousands, ..Notation::new(context.options) }
    }
}

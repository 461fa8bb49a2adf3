//! Decides whether the commas in a table's numbers mark decimals or thousands.

use super::{Cell, Table};
use crate::read::DecimalMark;
use crate::read::context::{Context, quoted};
use crate::read::number::Number;

#[derive(Clone, Copy, Default)]
pub struct Notation {
    has_decimal_commas: bool,
    pub points_group_thousands: bool,
}

impl Notation {
    pub fn mark(self) -> char {
        if self.has_decimal_commas { ',' } else { '.' }
    }

    /// The value of a [`Cell::Short`].
    #[inline]
    pub fn short(self, digits: i32, decimals: u8) -> Number {
        let is_grouped = self.points_group_thousands && could_be_grouped(digits, decimals);
        Number::new(digits.into(), if is_grouped { 0 } else { decimals.into() })
    }
}

/// Whether the number looks like `1.234`.
fn could_be_grouped(digits: i32, decimals: u8) -> bool {
    decimals == 3 && (1000..1_000_000).contains(&digits.abs())
}

impl Table {
    /// `commas_are_likely` settles numbers such as `1,234` when no other number does.
    pub(super) fn settle_decimal_mark(&mut self, commas_are_likely: bool, context: &mut Context) {
        if context.options.decimal.is_none() && !self.text.contains(',') {
            return;
        }
        let (mut for_comma, mut for_point, mut plain_points) = (0, 0, 0);
        let mut doubtful = None;
        for &cell in &self.cells {
            match cell {
                Cell::Short { digits, decimals: decimals @ 1.. } => {
                    plain_points += usize::from(!could_be_grouped(digits, decimals));
                }
                Cell::Text { start, len } if self.stored(start, len).contains(',') => {
                    let text = self.stored(start, len);
                    match [',', '.'].map(|mark| Number::parse_typed(text, mark).is_some()) {
                        [true, true] => doubtful = doubtful.or(Some(text)),
                        [true, false] => for_comma += 1,
                        [false, true] => for_point += 1,
                        [false, false] => {}
                    }
                }
                _ => {}
            }
            if for_comma + for_point > 1000 {
                break;
            }
        }
        let has_decimal_commas = match (context.options.decimal, doubtful) {
            (Some(mark), _) => mark == DecimalMark::Comma,
            _ if for_comma + for_point > 0 => for_comma > for_point,
            (None, None) => false,
            (None, Some(example)) => {
                let is_decimal = commas_are_likely && plain_points == 0;
                let (role, other) =
                    if is_decimal { ("decimals", "point") } else { ("thousands", "comma") };
                let example = quoted(example);
                context.assume(format!(
                    "the comma in {example} marks {role} (else --decimal {other})"
                ));
                is_decimal
            }
        };
        if for_comma > for_point && context.options.decimal.is_none() {
            context.assume("decimal commas (else --decimal point)");
        }
        let points_group_thousands = has_decimal_commas && plain_points == 0;
        self.notation = Notation { has_decimal_commas, points_group_thousands };
    }
}

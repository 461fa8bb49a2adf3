//! Decimal numbers, read exactly.

use std::cmp::Ordering;
use std::fmt;

use super::units::split_unit;
use crate::graph::{Exact, Scale, Weight};

/// Significant digits kept while parsing. No weight can hold as many.
const KEPT_DIGITS: u32 = 18;
const FULL: i64 = 10_i64.pow(KEPT_DIGITS - 1);
const POWERS: [i64; 7] = [1, 10, 100, 1000, 10_000, 100_000, 1_000_000];
const LARGEST_EXPONENT: i32 = 9999;
/// With the spaces that part them from a number.
pub const CURRENCY_SIGNS: [char; 7] = ['$', '€', '£', '₩', '¥', ' ', '\u{a0}'];

/// `digits / 10^decimals`, with the fewest decimals; these are negative only for a huge number.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Number {
    pub digits: i64,
    pub decimals: i16,
}

impl Number {
    pub const ZERO: Self = Self::whole(0);
    pub const ONE: Self = Self::whole(1);

    pub const fn whole(digits: i64) -> Self {
        Self { digits, decimals: 0 }
    }

    #[inline]
    pub fn new(mut digits: i64, mut decimals: i16) -> Self {
        if digits == 0 {
            return Self::ZERO;
        }
        while decimals > 0 && digits % 10 == 0 {
            (digits, decimals) = (digits / 10, decimals - 1);
        }
        while decimals < 0 && digits.abs() < FULL {
            (digits, decimals) = (digits * 10, decimals + 1);
        }
        Self { digits, decimals }
    }

    /// Reads a number as programs write it: `-12`, `.5`, `1.5e-8`.
    pub fn parse(text: &str) -> Option<Self> {
        let bytes = text.as_bytes();
        let mut at = usize::from(matches!(bytes.first()?, b'-' | b'+'));
        let (mut digits, mut decimals) = (0_i64, 0_i64);
        let (mut has_digit, mut has_point, mut lost_digit) = (false, false, false);
        while let Some(&byte) = bytes.get(at) {
            match byte {
                b'0'..=b'9' if digits < FULL => {
                    digits = digits * 10 + i64::from(byte - b'0');
                    decimals += i64::from(has_point);
                    has_digit = true;
                }
                b'0'..=b'9' => {
                    decimals -= i64::from(!has_point);
                    lost_digit |= byte != b'0';
                }
                b'.' if !has_point => has_point = true,
                b'e' | b'E' => {
                    decimals -= i64::from(text[at + 1..].parse::<i32>().ok()?);
                    break;
                }
                _ => return None,
            }
            at += 1;
        }
        // A number that lost digits must not pass for a shorter, exact one.
        digits += i64::from(lost_digit && digits % 10 == 0);
        let decimals = decimals.clamp((-LARGEST_EXPONENT).into(), LARGEST_EXPONENT.into()) as i16;
        has_digit.then(|| Self::new(if bytes[0] == b'-' { -digits } else { digits }, decimals))
    }

    /// Also reads a number as people write it: `1,234.5`, `1 234,5`, `−3`, `１２`, `$40`, `7 km`.
    pub fn parse_typed(text: &str, decimal_mark: char) -> Option<Self> {
        if let Some(number) = Self::parse(text) {
            return Some(number);
        }
        let text = split_unit(text).map_or(text, |(number, _)| number);
        let text = text.trim_matches(CURRENCY_SIGNS);
        if !text.ends_with(|c: char| c.is_numeric()) || text.starts_with(char::is_alphabetic) {
            return None;
        }
        let narrow = |c: char| match c {
            '−' | '–' => '-',
            '\u{ff01}'..='\u{ff5e}' => char::from((u32::from(c) - 0xfee0) as u8),
            _ => c,
        };
        let text: String = text.chars().map(narrow).collect();
        let (whole, fraction) = text.split_once(decimal_mark).unwrap_or((&text, ""));
        let point = if fraction.is_empty() { "" } else { "." };
        Self::parse(&format!("{}{point}{fraction}", without_thousands(whole)?))
    }

    /// Reads a typed number with whichever decimal mark it allows, the point first.
    pub fn parse_either(text: &str) -> Option<Self> {
        ['.', ','].into_iter().find_map(|mark| Self::parse_typed(text, mark))
    }

    /// The power of ten of the first digit. Zero has none.
    pub fn magnitude(self) -> Option<i32> {
        Some(self.digits.unsigned_abs().checked_ilog10()? as i32 - i32::from(self.decimals))
    }

    pub fn is_zero(self) -> bool {
        self.digits == 0
    }

    /// The value, if it is a whole number from 0 up.
    pub fn count(self) -> Option<u64> {
        u64::try_from(self.digits).ok().filter(|_| self.decimals == 0)
    }

    /// The value in units of `10^-decimals`, rounded half away from zero; `None` on overflow.
    #[inline]
    pub fn units(self, decimals: u32) -> Option<Exact> {
        let shift = decimals as i32 - i32::from(self.decimals);
        if let Some(&power) = usize::try_from(shift).ok().and_then(|shift| POWERS.get(shift)) {
            return Some(Exact::from(self.digits) * Exact::from(power));
        }
        if shift >= 0 && self.digits != 0 {
            return Exact::from(self.digits).checked_mul(Exact::checked_pow(10, shift as u32)?);
        }
        let rounded = |power| (self.digits + self.digits.signum() * (power / 2)) / power;
        Some(10_i64.checked_pow(shift.unsigned_abs()).map_or(0, rounded).into())
    }

    /// The number that a weight of a graph stands for.
    pub fn of(weight: Weight, scale: Scale) -> Self {
        match scale.huge {
            None => Self::new(weight, scale.decimals as i16),
            Some(_) => Self::parse(&scale.show(weight).to_string()).unwrap_or(Self::ZERO),
        }
    }

    pub fn to_f64(self) -> f64 {
        match self.decimals {
            0 => self.digits as f64,
            1..=22 => self.digits as f64 / 10_f64.powi(self.decimals.into()),
            _ => format!("{}e{}", self.digits, -self.decimals).parse().unwrap_or(f64::INFINITY),
        }
    }

    /// Whether the two differ by no more than the noise of floating-point arithmetic.
    pub fn is_about(self, other: Self) -> bool {
        let (a, b) = (self.to_f64(), other.to_f64());
        let is_long = |number: Self| number.decimals >= 4 && number.digits.abs() >= 1_000_000;
        // Single precision shows in numbers that spell out all its digits.
        let noise = if is_long(self) || is_long(other) { 1e-6 } else { 1e-12 };
        let has_fraction = self.decimals > 0 || other.decimals > 0;
        self == other || (has_fraction && (a - b).abs() < noise * a.abs())
    }
}

/// The heaviest weight at `scale` that is no more than the number in `text`, if it is one.
pub fn weight_at_most(text: &str, scale: Scale) -> Option<Weight> {
    let number = Number::parse(text.trim())?;
    Some(match number.units(scale.decimals) {
        Some(units) => {
            let is_cut = i32::from(number.decimals) > scale.decimals as i32;
            let is_above = is_cut && Number::new(units as i64, scale.decimals as i16) > number;
            scale.at_most(units - Exact::from(is_above))
        }
        None if number.digits < 0 => Weight::MIN,
        None => Weight::MAX,
    })
}

/// `1,234,567` as `1234567`. Groups must have three digits.
fn without_thousands(whole: &str) -> Option<String> {
    let mut groups = whole.split([',', '.', ' ', '\u{a0}', '\u{202f}', '\'', '’']);
    let mut digits = groups.next()?.to_owned();
    let first = digits.trim_start_matches(['-', '+']);
    let may_lead = (1..=3).contains(&first.len()) && !first.starts_with('0');
    for group in groups {
        if !may_lead || group.len() != 3 {
            return None;
        }
        digits.push_str(group);
    }
    Some(digits)
}

impl Ord for Number {
    fn cmp(&self, other: &Self) -> Ordering {
        let decimals = self.decimals.max(other.decimals);
        let widened = |number: &Self| {
            let shift = u32::from(decimals.abs_diff(number.decimals)).min(KEPT_DIGITS + 1);
            i128::from(number.digits) * 10_i128.pow(shift)
        };
        widened(self).cmp(&widened(other))
    }
}

impl PartialOrd for Number {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl fmt::Display for Number {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match u32::try_from(self.decimals) {
            Ok(decimals @ ..=30) => Scale::plain(decimals).show(self.digits).fmt(out),
            _ => write!(out, "{:e}", self.to_f64()),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn shown(text: &str, mark: char) -> Option<String> {
        Number::parse_typed(text, mark).map(|number| number.to_string())
    }

    #[test]
    fn numbers_are_read_exactly() {
        for (text, value) in [
            ("0.10", "0.1"),
            ("+.5", "0.5"),
            ("7.", "7"),
            ("-0", "0"),
            ("1e-8", "0.00000001"),
            ("1.500000000000000000000e+02", "150"),
            ("1.0000000000000000000001", "1.00000000000000001"),
            ("−3", "-3"),
            ("1,200 km", "1200"),
            ("１２．５", "12.5"),
            ("$1,234,567.5", "1234567.5"),
        ] {
            assert_eq!(shown(text, '.').as_deref(), Some(value), "{text}");
        }
        assert_eq!(shown("1.234,5", ',').as_deref(), Some("1234.5"));
        assert_eq!(shown("1\u{a0}234,5", ',').as_deref(), Some("1234.5"));
    }

    #[test]
    fn a_cap_is_rounded_down_to_the_scale() {
        let cap = |text| weight_at_most(text, Scale::plain(1));
        assert_eq!(["30.5", "30.59", "-0.01"].map(cap), [Some(305), Some(305), Some(-1)]);
        assert_eq!(["1e40", "far"].map(cap), [Some(Weight::MAX), None]);
    }

    #[test]
    fn other_text_is_no_number() {
        for text in ["", "-", ".", "e5", "1e", "1.2.3", "NaN", "inf", "1,5", "0,500", "1 2", "3rd"]
        {
            assert_eq!(shown(text, '.'), None, "{text}");
        }
    }

    #[test]
    fn numbers_compare_and_round_across_scales() {
        let number = |text| Number::parse(text).unwrap();
        let ascending = ["-1e300", "-2", "-1e-40", "0", "1e-40", "0.25", "3", "1e30", "1e300"];
        assert!(ascending.map(number).is_sorted_by(|a, b| a < b));
        assert_eq!(number("-0.125").units(2), Some(-13));
        assert_eq!(number("1e-40").units(2), Some(0));
        assert_eq!(number("1e40").units(0), None);
    }
}

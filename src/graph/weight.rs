//! Exact weights: integers, counted in units of the graph's last decimal place.

use std::fmt;

/// A weight in units of its graph's [`Scale`].
pub type Weight = i64;

/// The largest magnitude of one weight, in units, in a graph of this size.
///
/// It keeps each weight exact as an `f64`, and any tree's sum well inside an `i64`.
pub fn heaviest_allowed(vertex_count: usize) -> Weight {
    10_i64.pow(18) / vertex_count.max(1000) as Weight
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("the weights are too large to add up exactly")]
pub struct TooHeavy;

/// How many decimal places one unit of weight stands for.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Scale {
    pub decimals: u32,
}

impl Scale {
    pub const WHOLE: Self = Self { decimals: 0 };

    /// The weight as an exact decimal with no trailing zeros. Width and alignment are honoured.
    pub fn show(self, weight: Weight) -> impl fmt::Display + Copy {
        Decimal { weight, decimals: self.decimals as usize }
    }
}

#[derive(Clone, Copy)]
struct Decimal {
    weight: Weight,
    decimals: usize,
}

impl fmt::Display for Decimal {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.decimals == 0 {
            return self.weight.fmt(out);
        }
        let mut digits = format!("{:01$}", self.weight.unsigned_abs(), self.decimals + 1);
        digits.insert(digits.len() - self.decimals, '.');
        let trimmed = digits.trim_end_matches('0').trim_end_matches('.');
        out.pad_integral(self.weight >= 0, "", trimmed)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn weights_print_exactly() {
        let show = |decimals, weight| Scale { decimals }.show(weight).to_string();
        assert_eq!(show(1, 1 + 2), "0.3");
        assert_eq!(show(8, -1), "-0.00000001");
        assert_eq!(show(2, 10_000), "100");
        assert_eq!(show(3, 0), "0");
        assert_eq!(show(0, -120), "-120");
        assert_eq!(format!("{:>6}", Scale { decimals: 2 }.show(-150)), "  -1.5");
    }
}

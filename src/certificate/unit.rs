//! The unit in which a certificate counts weight.

use crate::graph::{Scale, Weight};

/// No weight counts for more units than this, nor may it for fewer than minus this.
const MOST_UNITS: i128 = 1 << 62;

/// One unit is `numerator / denominator` of the graph's own.
#[derive(Clone, Copy)]
pub struct Unit {
    numerator: i128,
    denominator: i64,
}

impl Unit {
    /// From a positive decimal, which may have more or fewer places than the graph's weights.
    pub fn parse(text: &str, scale: Scale) -> Option<Self> {
        let (whole, fraction) = text.split_once('.').unwrap_or((text, ""));
        let digits = [whole, fraction].concat();
        let is_plain = digits.bytes().all(|byte| byte.is_ascii_digit());
        let digits = digits.parse::<i128>().ok().filter(|&digits| is_plain && digits > 0)?;
        let decimals = u32::try_from(fraction.len()).ok()?;
        Some(Self {
            numerator: digits
                .checked_mul(10_i128.checked_pow(scale.decimals.saturating_sub(decimals))?)?,
            denominator: 10_i64.checked_pow(decimals.saturating_sub(scale.decimals))?,
        })
    }

    /// Rounded down, so that a bound on these is a bound on the weights.
    #[inline]
    pub fn count(self, weight: Weight) -> i64 {
        if (self.numerator, self.denominator) == (1, 1) {
            return weight;
        }
        let units = (i128::from(weight) * i128::from(self.denominator)).div_euclid(self.numerator);
        units.clamp(-MOST_UNITS, MOST_UNITS) as i64
    }

    /// Whether [`Self::count`] does not overstate this weight, nor any above it.
    pub fn can_count(self, weight: Weight) -> bool {
        i128::from(self.count(weight)) > -MOST_UNITS
    }

    /// The least weight that is at least so many units.
    pub fn weight_of(self, units: i64) -> Option<Weight> {
        let below = i128::from(units).checked_mul(-self.numerator)?;
        below.div_euclid(self.denominator.into()).checked_neg()?.try_into().ok()
    }
}

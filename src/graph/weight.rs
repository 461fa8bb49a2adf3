//! Exact weights: integers, counted in units of the graph's last decimal place.

use std::fmt;
use std::ops::Rem;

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

/// A weight at its true size, in units of its graph's last decimal place.
pub type Exact = i128;

/// A stand-in outweighs so many trees of light edges, which leaves room for differences and tolls.
const HEADROOM: Exact = 100;
/// No tree weighs more, so that a gap can be worked out to the last digit.
const HEAVIEST_TREE: Exact = Exact::pow(10, 30);

/// What the weights of a graph stand for.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Scale {
    /// How many decimal places one unit stands for.
    pub decimals: u32,
    pub huge: Option<Huge>,
}

/// Weights too far above the others to share 64 bits with them. All are multiples of `worth`, and
/// count as those multiples of `stand_in`. No sum of the others comes near that, so trees keep their
/// order, and a sum still tells its huge part from its light one.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Huge {
    pub worth: Exact,
    pub stand_in: Weight,
}

impl Huge {
    /// The nearest number of stand-ins, and the rest.
    fn parts(self, weight: Weight) -> (Exact, Exact) {
        let (weight, stand_in) = (Exact::from(weight), Exact::from(self.stand_in));
        let count = (weight + stand_in / 2).div_euclid(stand_in);
        (count, weight - count * stand_in)
    }

    /// Whether sums that hold each toll up to `times` times are still true at their exact size.
    pub fn can_add(self, tolls: &[Weight], times: usize) -> bool {
        let light: Exact = tolls.iter().map(|&toll| self.parts(toll).1.abs()).sum();
        4 * light * (times as Exact) < self.stand_in.into()
    }
}

impl Scale {
    pub const WHOLE: Self = Self::plain(0);

    pub const fn plain(decimals: u32) -> Self {
        Self { decimals, huge: None }
    }

    /// The scale in which all these weights of a graph add up exactly, if there is one.
    pub fn holding(
        decimals: u32,
        weights: impl Iterator<Item = Exact> + Clone,
        vertex_count: usize,
    ) -> Result<Self, TooHeavy> {
        let allowed = Exact::from(heaviest_allowed(vertex_count));
        let sizes = weights.map(Exact::saturating_abs);
        if sizes.clone().all(|size| size <= allowed) {
            return Ok(Self::plain(decimals));
        }
        let room = HEADROOM * vertex_count as Exact;
        let (mut light, mut heaviest, mut worth) = (1, 0, 0);
        for size in sizes {
            if size <= allowed / room {
                light = light.max(size);
                continue;
            }
            (heaviest, worth) = (heaviest.max(size), greatest_common_divisor(size, worth));
            if heaviest / worth > allowed / room {
                return Err(TooHeavy);
            }
        }
        let stand_in = room * light;
        let fits = heaviest / worth * stand_in <= allowed
            && heaviest <= HEAVIEST_TREE / vertex_count as Exact;
        let huge = Some(Huge { worth, stand_in: stand_in as Weight });
        fits.then_some(Self { decimals, huge }).ok_or(TooHeavy)
    }

    #[inline]
    pub fn exact(self, weight: Weight) -> Exact {
        let Some(huge) = self.huge else { return weight.into() };
        let (count, rest) = huge.parts(weight);
        count.saturating_mul(huge.worth).saturating_add(rest)
    }

    /// As [`Self::exact`], in the units of a scale with more `decimals`. It saturates.
    pub fn exact_in(self, decimals: u32, weight: Weight) -> Exact {
        let factor = Exact::saturating_pow(10, decimals.saturating_sub(self.decimals));
        self.exact(weight).saturating_mul(factor)
    }

    /// The heaviest weight that stands for no more than `exact`.
    #[inline]
    pub fn at_most(self, exact: Exact) -> Weight {
        let counted = self.huge.map_or(exact, |Huge { worth, stand_in }| {
            let half = Exact::from(stand_in / 2);
            let count = exact.saturating_add(half).div_euclid(worth);
            let rest = exact.saturating_sub(count.saturating_mul(worth));
            count * Exact::from(stand_in) + rest.min(half - 1)
        });
        counted.clamp(Weight::MIN.into(), Weight::MAX.into()) as Weight
    }

    /// The weight as an exact decimal with no trailing zeros. Width and alignment are honoured.
    pub fn show(self, weight: Weight) -> impl fmt::Display + Copy {
        self.show_exact(self.exact(weight))
    }

    pub fn show_exact(self, weight: Exact) -> impl fmt::Display + Copy {
        Decimal { weight, decimals: self.decimals as usize }
    }
}

pub fn greatest_common_divisor<T: Copy + Default + Eq + Rem<Output = T>>(a: T, b: T) -> T {
    if b == T::default() { a } else { greatest_common_divisor(b, a % b) }
}

#[derive(Clone, Copy)]
struct Decimal {
    weight: Exact,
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
        let show = |decimals, weight| Scale::plain(decimals).show(weight).to_string();
        assert_eq!(show(1, 1 + 2), "0.3");
        assert_eq!(show(8, -1), "-0.00000001");
        assert_eq!(show(2, 10_000), "100");
        assert_eq!(show(3, 0), "0");
        assert_eq!(show(0, -120), "-120");
        assert_eq!(format!("{:>6}", Scale::plain(2).show(-150)), "  -1.5");
    }

    #[test]
    fn sums_of_huge_and_light_weights_keep_their_digits_and_their_order() {
        let huge = Exact::pow(10, 16);
        let weights = [1, -4, 7, huge, 5 * huge / 2, -huge];
        let scale = Scale::holding(1, weights.into_iter(), 7).unwrap();
        let sum = |chosen: u32| {
            let terms = (0..6).filter(|bit| chosen >> bit & 1 == 1).map(|bit| weights[bit]);
            (terms.clone().sum::<Exact>(), terms.map(|term| scale.at_most(term)).sum::<Weight>())
        };
        let mut sums: Vec<_> = (0..64).map(sum).collect();
        sums.sort_unstable();
        assert!(sums.is_sorted_by_key(|&(_, counted)| counted));
        assert!(sums.iter().all(|&(exact, counted)| scale.exact(counted) == exact));
        assert_eq!(scale.show(sum(0b1010).1).to_string(), "999999999999999.6");
        for cap in [-huge / 3, 0, 5, huge / 3, huge - 1, 2 * huge + 9] {
            let most = scale.at_most(cap);
            assert!(scale.exact(most) <= cap && scale.exact(most + 1) > cap, "{cap}");
        }
        assert_eq!(Scale::holding(1, [1, huge, huge + 1].into_iter(), 4), Err(TooHeavy));
    }
}

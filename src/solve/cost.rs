//! Weights in finer steps, to which penalties can be added.

use std::iter::Sum;
use std::ops::{Add, AddAssign, Div, Mul, Sub};

use crate::graph::Weight;

/// A weight times a [`Resolution`], a penalty, or a sum of these.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Cost(pub i64);

/// How many steps of cost make one unit of weight. Only this turns one into the other.
#[derive(Clone, Copy, Debug)]
pub struct Resolution {
    bits: u32,
}

impl Cost {
    pub const ZERO: Self = Self(0);
    pub const STEP: Self = Self(1);
    pub const MAX: Self = Self(i64::MAX);
    /// No penalty or stand-in edge costs more, which keeps a chain of a hundred of them in range.
    pub const DEAREST: Self = Self(1 << 53);

    /// The nearest cost to a wide sum of steps.
    pub fn saturating(steps: i128) -> Self {
        Self(steps.clamp(i64::MIN.into(), i64::MAX.into()) as i64)
    }

    pub fn saturating_add(self, other: Self) -> Self {
        Self(self.0.saturating_add(other.0))
    }

    pub fn abs(self) -> Self {
        Self(self.0.abs())
    }

    /// The nearest cost that a penalty may have.
    pub fn as_penalty(self) -> Self {
        self.clamp(Self::ZERO, Self::DEAREST)
    }

    pub fn scaled(self, factor: f64) -> Self {
        Self((self.0 as f64 * factor) as i64)
    }
}

impl Resolution {
    /// The finest that leaves room for penalties beside weights of this `magnitude`.
    pub fn for_weights_up_to(magnitude: Weight) -> Self {
        Self { bits: ((1_i64 << 44) / magnitude).clamp(1, 1 << 16).ilog2() }
    }

    /// The cost of one unit of weight.
    pub fn unit(self) -> Cost {
        Cost(1 << self.bits)
    }

    /// For sums that are too wide for a [`Cost`].
    pub fn steps(self) -> i128 {
        1 << self.bits
    }
}

impl Mul<Resolution> for Weight {
    type Output = Cost;

    #[inline]
    fn mul(self, resolution: Resolution) -> Cost {
        resolution.unit() * self
    }
}

impl Div<Resolution> for Cost {
    type Output = Weight;

    #[inline]
    #[expect(clippy::suspicious_arithmetic_impl, reason = "the divisor is a power of two")]
    fn div(self, resolution: Resolution) -> Weight {
        self.0 >> resolution.bits
    }
}

macro_rules! arithmetic {
    ($($operator:ident<$other:ty>::$method:ident($right:pat => $value:expr)),*) => {$(
        impl $operator<$other> for Cost {
            type Output = Self;

            #[inline(always)]
            fn $method(self, $right: $other) -> Self {
                Self(self.0.$method($value))
            }
        }
    )*};
}

arithmetic! {
    Add<Cost>::add(Cost(steps) => steps),
    Sub<Cost>::sub(Cost(steps) => steps),
    Mul<i64>::mul(factor => factor),
    Div<i64>::div(divisor => divisor)
}

impl AddAssign for Cost {
    #[inline(always)]
    fn add_assign(&mut self, other: Self) {
        self.0 += other.0;
    }
}

impl Sum for Cost {
    fn sum<I: Iterator<Item = Self>>(costs: I) -> Self {
        costs.fold(Self::ZERO, Add::add)
    }
}

impl From<Cost> for i128 {
    #[inline(always)]
    fn from(cost: Cost) -> Self {
        cost.0.into()
    }
}

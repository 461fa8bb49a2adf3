//! Exact decimal weights.

use std::cmp::Ordering;
use std::fmt;

use crate::graph::{self, Scale};

/// An exact decimal. It prints every digit, and compares by value.
///
/// ```
/// use dcmst_tui::{Graph, Problem};
///
/// let graph = Graph::from_edges(3, [(0, 1, 0.1), (1, 2, 0.2)])?;
/// let weight = Problem::new(&graph).solve()?.weight().unwrap();
/// assert_eq!(weight.to_string(), "0.3");
/// assert_eq!(weight.to_f64(), 0.3);
/// # Ok::<(), dcmst_tui::Error>(())
/// ```
#[derive(Clone, Copy)]
pub struct Weight {
    units: graph::Weight,
    scale: Scale,
}

impl Weight {
    pub(super) fn new(units: graph::Weight, scale: Scale) -> Self {
        Self { units, scale }
    }

    /// The nearest float.
    pub fn to_f64(self) -> f64 {
        self.to_string().parse().unwrap_or(f64::NAN)
    }
}

impl fmt::Display for Weight {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.scale.show(self.units).fmt(out)
    }
}

impl fmt::Debug for Weight {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, out)
    }
}

impl Ord for Weight {
    fn cmp(&self, other: &Self) -> Ordering {
        // Only the coarser of the two is scaled up, and if that saturates it is the larger anyway.
        let decimals = self.scale.decimals.max(other.scale.decimals);
        let [own, other] = [self, other].map(|it| it.scale.exact_in(decimals, it.units));
        own.cmp(&other)
    }
}

impl PartialOrd for Weight {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Weight {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Eq for Weight {}

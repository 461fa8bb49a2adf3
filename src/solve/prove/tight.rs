//! Finds sets of components that hold as many links as a tree could, from which combs are made.
//!
//! Two such sets with one link's worth between them make a third. A single component is one.

use super::ids::Component;
use super::support::{Support, WHOLE};
use crate::graph::DisjointSets;

/// A set of more than half the components makes a dense cut, unless the core is about this small.
const SMALL: usize = 20;

/// The sets that merging forms, in random order, from fractional links. Whole links alone would
/// give nothing that their own bounds do not.
pub fn sets(support: &Support, rng: &mut fastrand::Rng) -> Vec<Vec<Component>> {
    let mut members: Vec<_> = support.core.components().map(|it| vec![it]).collect();
    let mut sets = DisjointSets::new(members.len());
    let mut between: Vec<_> = support
        .used()
        .map(|it| (it.link.components.map(Component::contracted), it.share, true))
        .collect();
    let mut found = Vec::new();
    loop {
        let mut full: Vec<_> = between.iter().filter(|it| it.1 > 1.0 - WHOLE).collect();
        if full.is_empty() {
            return found;
        }
        rng.shuffle(&mut full);
        for &(ends, _, is_one_link) in full {
            let [a, b] = ends.map(|end| sets.find(end));
            if sets.join(a, b) {
                let (kept, gone) = if sets.find(a) == a { (a, b) } else { (b, a) };
                let moved = std::mem::take(&mut members[gone]);
                members[kept].extend(moved);
                if !is_one_link && 2 * members[kept].len() <= members.len() + SMALL {
                    let mut set = members[kept].clone();
                    set.sort_unstable();
                    found.push(set);
                }
            }
        }
        for (ends, ..) in &mut between {
            let [a, b] = ends.map(|end| sets.find(end));
            *ends = [a.min(b), a.max(b)];
        }
        between.retain(|([a, b], ..)| a != b);
        between.sort_by_key(|it| it.0);
        between.dedup_by(|next, first| {
            let is_parallel = next.0 == first.0;
            if is_parallel {
                (first.1, first.2) = (first.1 + next.1, false);
            }
            is_parallel
        });
    }
}

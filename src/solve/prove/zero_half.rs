//! Finds blossoms, combs and other {0, ½}-cuts.
//!
//! Add up some inequalities. If the right-hand side is odd, halving and rounding down gains ½. The
//! solution loses half the inequalities' slack, and half the fraction of each link whose
//! coefficient is odd. So a sum is wanted whose slacks and odd links weigh under 1.

use std::collections::BTreeMap;
use std::sync::Arc;

use fastrand::Rng;

use super::dominoes::{Domino, Dominoes};
use super::ids::{Component, Port};
use super::inequality::{Inequality, ZeroHalf};
use super::odd_sums::{self, Term};
use super::pieces::Pieces;
use super::support::{Support, Used, WHOLE};
use crate::graph::DisjointSets;

/// A sum that loses more gives a cut too shallow to be worth its row.
const MOST_LOSS: f64 = 0.95;
/// A term with more slack leaves too little to lose on anything else.
const MOST_SLACK: f64 = 0.9;
/// Cuts that share more of their terms than this with better ones do much the same work.
const MOST_SHARED: f64 = 0.25;
/// How often dominoes are sought, and then sums. Each try finds fewer new ones.
const MERGINGS: usize = 8;
const PASSES: usize = 8;
/// Even the shortest row costs the simplex about this much.
const LEAST_LENGTH: f64 = 10.0;

/// What a term stands for.
#[derive(Clone, Copy)]
enum Source<'a> {
    /// An odd link, which is rounded to 0 or 1.
    Link,
    Capped(Port),
    Subtour(&'a [Component]),
    Domino(&'a Domino),
}

impl Source<'_> {
    /// Roughly what it adds to a cut's row, given how many components it has.
    fn length(self, size: usize) -> f64 {
        match self {
            Self::Link => 1.0,
            Self::Capped(_) => 0.3,
            Self::Subtour(_) | Self::Domino(_) => 2.0 + 0.3 * size as f64,
        }
    }
}

/// The deepest cuts found, for the length of their rows. `sets` are sets of components worth building on.
pub fn cuts(
    support: &mut Support,
    pieces: &Pieces,
    sets: &[&[Component]],
    most: usize,
    rng: &mut Rng,
) -> Vec<Inequality> {
    let dominoes = Dominoes::find(pieces, MERGINGS, MOST_SLACK, rng);
    let (sources, terms) = terms(support, sets, &dominoes.found);
    let links = sources.partition_point(|source| matches!(source, Source::Link));
    let mut found = odd_sums::find(&terms, links, (MOST_LOSS, PASSES), rng);
    for (loss, members) in &mut found {
        let length = members.iter().map(|&term| sources[term].length(terms[term].size));
        *loss = (*loss - 1.0) / (LEAST_LENGTH + length.sum::<f64>()).sqrt();
    }
    found.sort_by(|a, b| a.0.total_cmp(&b.0));
    let mut is_used = vec![false; terms.len()];
    let is_new = |members: &Vec<usize>| {
        // Large handles overlap whatever the cuts do, so their limits say little.
        let mut telling = members.clone();
        telling.retain(|&term| !matches!(sources[term], Source::Capped(_)));
        let telling = if telling.len() > 1 { &telling } else { members };
        let shared = telling.iter().filter(|&&term| is_used[term]).count();
        let is_new = shared as f64 <= MOST_SHARED * telling.len() as f64;
        members.iter().for_each(|&term| is_used[term] |= is_new);
        is_new
    };
    let cut = |members: Vec<usize>| {
        let mut cut = ZeroHalf::default();
        for term in members {
            match sources[term] {
                Source::Link => {}
                Source::Capped(port) => cut.capped.push(port),
                Source::Subtour(set) => cut.subtours.push(set.to_vec()),
                Source::Domino(domino) => cut.subtours.extend(dominoes.sets_of(domino)),
            }
        }
        Inequality::ZeroHalf(Arc::new(with_teeth(cut, support)))
    };
    found.into_iter().map(|(_, members)| members).filter(is_new).take(most).map(cut).collect()
}

/// The fractional links, and then the inequalities that are nearly tight and count one of them.
fn terms<'a>(
    support: &mut Support,
    sets: &[&'a [Component]],
    dominoes: &'a [Domino],
) -> (Vec<Source<'a>>, Vec<Term>) {
    let (core, used) = (support.core, Vec::from_iter(support.used()));
    let (mut sources, mut terms, mut coordinate_of) = (Vec::new(), Vec::new(), Vec::new());
    for cost in used.iter().map(Used::fraction) {
        coordinate_of.push((cost > WHOLE).then_some(terms.len()));
        if cost > WHOLE {
            let coordinates = [terms.len()].into_iter().collect();
            terms.push(Term { coordinates, is_odd: false, cost, size: 0 });
            sources.push(Source::Link);
        }
    }
    let mut add = |source, links: &[usize], limit: usize, slack: f64, size| {
        // An odd coefficient on a link that is mostly used is evened out by adding `x ≤ 1`.
        let is_odd = (limit + links.iter().filter(|&&it| used[it].share > 0.5).count()) % 2 == 1;
        let coordinates = links.iter().filter_map(|&link| coordinate_of[link]).collect();
        let term = Term { coordinates, is_odd, cost: slack.max(0.0), size };
        if slack < MOST_SLACK && !term.coordinates.is_empty() {
            terms.push(term);
            sources.push(source);
        }
    };
    let limited = core.port_ids().filter(|&port| core.ports[port].is_limited);
    let capped = limited.map(|port| {
        (Source::Capped(port), Inequality::Degree(port), core.ports[port].room as usize, 0)
    });
    let subtours = sets.iter().map(|&set| {
        (Source::Subtour(set), Inequality::Subtour(set.to_vec()), set.len() - 1, set.len())
    });
    let mut links = Vec::new();
    for (source, inequality, limit, size) in capped.chain(subtours) {
        links.clear();
        support.for_each_link(&inequality, |link| links.push(link));
        let sum: f64 = links.iter().map(|&link| used[link].share).sum();
        add(source, &links, limit, limit as f64 - sum, size);
    }
    dominoes.iter().for_each(|it| add(Source::Domino(it), &it.links, 1, it.slack, it.size));
    (sources, terms)
}

/// Evens out the odd links that are mostly used.
fn with_teeth(mut cut: ZeroHalf, support: &mut Support) -> ZeroHalf {
    // A set that comes twice would only add its slack.
    cut.subtours.sort_unstable();
    let once = cut.subtours.chunk_by(|a, b| a == b).filter(|same| same.len() % 2 == 1);
    cut.subtours = once.map(|same| same[0].clone()).filter(|set| set.len() > 1).collect();
    let mut is_odd = vec![false; support.used().count()];
    let capped = cut.capped.iter().map(|&port| Inequality::Degree(port));
    for inequality in capped.chain(cut.subtours.iter().cloned().map(Inequality::Subtour)) {
        support.for_each_link(&inequality, |link| is_odd[link] ^= true);
    }
    let teeth = support.used().zip(is_odd).filter(|(used, is_odd)| *is_odd && used.share > 0.5);
    // Teeth that touch are replaced by the set that they span. Its limit is no higher than theirs
    // together, and it counts the links across them too.
    let teeth: Vec<_> = teeth.map(|(used, _)| used).collect();
    let mut sets = DisjointSets::new(support.core.component_count());
    let ends = |used: &Used| used.link.components.map(Component::contracted);
    let mut counts = vec![0; support.core.component_count()];
    teeth.iter().map(ends).for_each(|[a, b]| _ = sets.join(a, b));
    teeth.iter().for_each(|it| counts[sets.find(ends(it)[0])] += 1);
    let mut spanned = BTreeMap::<_, Vec<_>>::new();
    for tooth in &teeth {
        let root = sets.find(ends(tooth)[0]);
        match counts[root] > 1 && counts[root] < sets.size(root) {
            true => spanned.entry(root).or_default().extend(tooth.link.components),
            false => cut.teeth.push(tooth.id),
        }
    }
    for mut set in spanned.into_values() {
        set.sort_unstable();
        set.dedup();
        cut.subtours.push(set);
    }
    cut
}

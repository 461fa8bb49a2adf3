//! Finds blossoms, combs and other {0, ½}-cuts, by Gaussian elimination modulo 2.
//!
//! Add up some inequalities. If the right-hand side is odd, halving and rounding down gains ½. The
//! solution loses half the inequalities' slack, and half the fraction of each link whose
//! coefficient is odd. So a sum is wanted whose odd entries, slacks included, weigh under 1.

use std::collections::BTreeMap;
use std::sync::Arc;

use super::ids::{Component, Port};
use super::inequality::{Inequality, ZeroHalf};

use super::support::{Support, Used, WHOLE};

use crate::graph::DisjointSets;

/// A sum that loses more gives a cut too shallow to be worth its row.
const MOST_LOSS: f64 = 0.95;
/// A term with more slack leaves too little to lose on anything else.
const MOST_SLACK: f64 = 0.9;

/// Cuts that share more of their terms than this with better ones do much the same work.
const MOST_SHARED: f64 = 0.7;

#[derive(Clone, Copy)]
enum Source<'a> {
    Capped(Port),

    Subtour(&'a [Component]),
}

/// An inequality modulo 2.
struct Term<'a> {
    source: Source<'a>,
    /// Indexes into the support.
    links: Vec<usize>,
    slack: f64,
    is_odd: bool,
}

/// A sum of terms modulo 2.
struct Sum {
    /// One bit for each fractional link and each slack, heaviest first.
    entries: Vec<u64>,
    terms: Vec<u64>,
    is_odd: bool,
    size: u32,
}

/// The most violated cuts found. `sets` are sets of components worth building on.
pub fn cuts(
    support: &mut Support,
    sets: &[&[Component]],
    most: usize,
    rng: &mut fastrand::Rng,
) -> Vec<Inequality> {
    let used: Vec<_> = support.used().collect();
    let terms = terms(support, &used, sets);
    let mut found = Vec::new();
    // Degrees alone give blossoms, which are sparse; the sets then add combs. A second pass
    // breaks ties another way, and finds others.
    let degrees = terms.partition_point(|term| !matches!(term.source, Source::Subtour(_)));
    for count in [degrees, terms.len(), terms.len()] {
        eliminate(&terms[..count], &used, rng, &mut found);
    }
    found.sort_by(|a, b| a.1.cmp(&b.1));
    found.dedup_by(|a, b| a.1 == b.1);
    let size = |members: &[usize]| {
        members.iter().map(|&term| terms[term].links.len()).sum::<usize>() as f64
    };
    let mut scored: Vec<_> = found
        .into_iter()
        .map(|(loss, members)| ((1.0 - loss) / size(&members).sqrt(), members))
        .collect();
    scored.sort_by(|a, b| b.0.total_cmp(&a.0));
    let cut = |(_, members): (f64, Vec<usize>)| {
        Inequality::ZeroHalf(Arc::new(build(
            members.iter().map(|&term| &terms[term]),
            &used,
            support.core.component_count(),
        )))
    };
    let mut is_used = vec![false; terms.len()];
    let is_new = |(_, members): &(f64, Vec<usize>)| {
        let shared = members.iter().filter(|&&term| is_used[term]).count();
        let is_new = shared as f64 <= MOST_SHARED * members.len() as f64;
        members.iter().for_each(|&term| is_used[term] |= is_new);
        is_new
    };
    scored.into_iter().filter(is_new).take(most).map(cut).collect()
}

fn terms<'a>(support: &mut Support, used: &[Used], sets: &[&'a [Component]]) -> Vec<Term<'a>> {
    let core = support.core;
    let mut at_port = vec![Vec::new(); core.ports.len()];
    for (index, used) in used.iter().enumerate() {
        used.link.ports.iter().for_each(|&port| at_port[port].push(index));
    }
    let limited =
        at_port.into_iter().zip(core.port_ids()).filter(|&(_, port)| core.ports[port].is_limited);
    let capped = limited
        .map(|(links, port)| (Source::Capped(port), links, i64::from(core.ports[port].room)));
    let subtours = sets.iter().map(|&components| {
        let mut links = Vec::new();
        support.for_each_link(&Inequality::Subtour(components.to_vec()), |index| links.push(index));
        (Source::Subtour(components), links, components.len() as i64 - 1)
    });
    let term = |(source, links, limit): (Source<'a>, Vec<usize>, i64)| {
        let sum: f64 = links.iter().map(|&index| used[index].share).sum();
        let slack = limit as f64 - sum;
        // An odd coefficient on a link that is mostly used is evened out by adding `x ≤ 1`.
        let mostly_used = links.iter().filter(|&&index| used[index].share > 0.5).count();
        let is_fractional = links.iter().any(|&index| used[index].fraction() > WHOLE);
        let is_odd = (limit + mostly_used as i64) % 2 != 0;
        (is_fractional && slack < MOST_SLACK).then_some(Term { source, links, slack, is_odd })
    };
    capped.chain(subtours).filter_map(term).collect()
}

/// Clears the heaviest entries first, noting each light odd sum met on the way: its loss and terms.
fn eliminate(
    terms: &[Term],
    used: &[Used],
    rng: &mut fastrand::Rng,
    found: &mut Vec<(f64, Vec<usize>)>,
) {
    let weights = used.iter().map(Used::fraction).chain(terms.iter().map(|term| term.slack));
    let mut heavy: Vec<_> = weights.enumerate().filter(|&(_, weight)| weight > WHOLE).collect();
    rng.shuffle(&mut heavy);
    heavy.sort_by_key(|&(_, weight)| std::cmp::Reverse((weight * 1e4).round() as i64));
    let mut bit_of = vec![None; used.len() + terms.len()];
    heavy.iter().enumerate().for_each(|(bit, &(entry, _))| bit_of[entry] = Some(bit));
    let sum = |(index, term): (usize, &Term)| {
        let own_slack = used.len() + index;
        let entries = term.links.iter().chain([&own_slack]).filter_map(|&entry| bit_of[entry]);
        let (entries, members) = (bitset(heavy.len(), entries), bitset(terms.len(), [index]));
        Sum { entries, terms: members, is_odd: term.is_odd, size: term.links.len() as u32 }
    };
    let mut sums: Vec<_> = terms.iter().enumerate().map(sum).collect();

    let mut note = |sum: &Sum| {
        let add =
            |loss: f64, bit: usize| Some(loss + heavy[bit].1).filter(|&loss| loss < MOST_LOSS);
        if sum.is_odd
            && let Some(loss) = ones(&sum.entries).try_fold(0.0, add)
        {
            found.push((loss, ones(&sum.terms).collect()));
        }
    };
    sums.iter().for_each(&mut note);
    for bit in 0..heavy.len() {
        let has_bit = |sum: &Sum| sum.entries[bit / 64] >> (bit % 64) & 1 == 1;
        let holders: Vec<_> = (0..sums.len()).filter(|&index| has_bit(&sums[index])).collect();
        let Some(&smallest) = holders.iter().min_by_key(|&&index| sums[index].size) else {
            continue;
        };
        let pivot = sums.swap_remove(smallest);
        for holder in holders.into_iter().filter(|&holder| holder != smallest) {
            let moved = if holder == sums.len() { smallest } else { holder };
            let sum = &mut sums[moved];
            sum.entries.iter_mut().zip(&pivot.entries).for_each(|(word, other)| *word ^= other);
            sum.terms.iter_mut().zip(&pivot.terms).for_each(|(word, other)| *word ^= other);
            sum.is_odd ^= pivot.is_odd;
            sum.size = sum.size.saturating_add(pivot.size);
            note(sum);
        }
    }
}

fn build<'a>(
    members: impl Iterator<Item = &'a Term<'a>>,
    used: &[Used],
    component_count: usize,
) -> ZeroHalf {
    let (mut cut, mut is_odd) = (ZeroHalf::default(), vec![false; used.len()]);
    for term in members {
        term.links.iter().for_each(|&index| is_odd[index] ^= true);
        match term.source {
            Source::Capped(port) => cut.capped.push(port),
            Source::Subtour(components) => cut.subtours.push(components.to_vec()),
        }
    }
    let teeth = used.iter().zip(is_odd).filter(|(used, is_odd)| *is_odd && used.share > 0.5);
    // Teeth that touch are replaced by the set that they span. Its limit is no higher than theirs
    // together, and it counts the links across them too.
    let teeth: Vec<_> = teeth.map(|(used, _)| used).collect();
    let mut sets = DisjointSets::new(component_count);
    let ends = |used: &Used| used.link.components.map(Component::contracted);
    let mut counts = vec![0; component_count];
    teeth.iter().copied().map(ends).for_each(|[a, b]| _ = sets.join(a, b));
    teeth.iter().for_each(|it| counts[sets.find(ends(it)[0])] += 1);
    let mut spanned = BTreeMap::<_, Vec<_>>::new();
    for tooth in teeth {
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

fn bitset(size: usize, bits: impl IntoIterator<Item = usize>) -> Vec<u64> {
    let mut words = vec![0; size.div_ceil(64)];
    bits.into_iter().for_each(|bit| words[bit / 64] |= 1 << (bit % 64));
    words
}

fn ones(words: &[u64]) -> impl Iterator<Item = usize> {
    words.iter().enumerate().flat_map(|(index, &word)| {
        let rest = std::iter::successors(Some(word), |word| Some(word & word.wrapping_sub(1)));
        rest.take_while(|&word| word != 0)
            .map(move |word| 64 * index + word.trailing_zeros() as usize)
    })
}

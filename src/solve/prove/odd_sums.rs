//! Finds cheap sets of terms that hold every coordinate an even number of times, yet are odd.
//!
//! That is decoding a linear code, and is done the usual way: take a basis of cheap terms, and try
//! the one such set that each other term makes with it. Each pass blurs the costs for a new basis.

use fastrand::Rng;
use smallvec::SmallVec;

/// A term's cost counts for up to this share more when the basis is chosen.
const NOISE: f64 = 1.0;
/// Of terms that cost nothing, the smaller tend to go first.
const COST_PER_SIZE: f64 = 1e-6;

/// A vector modulo 2.
pub struct Term {
    pub coordinates: SmallVec<[usize; 4]>,
    pub is_odd: bool,
    pub cost: f64,
    pub size: usize,
}

/// Each unit vector as a sum of the basis's terms: one bit for each slot, and then whether it is odd.
struct Basis {
    /// By slot.
    terms: Vec<usize>,
    words: usize,
    units: Vec<u64>,
}

/// The sets that cost less than `most`, each ascending and with its cost. The first `dimension` terms
/// are the unit vectors, and are even.
pub fn find(
    terms: &[Term],
    dimension: usize,
    (most, passes): (f64, usize),
    rng: &mut Rng,
) -> Vec<(f64, Vec<usize>)> {
    let words = dimension / 64 + 1;
    let mut basis =
        Basis { terms: (0..dimension).collect(), words, units: vec![0; dimension * words] };
    (0..dimension).for_each(|slot| flip(&mut basis.units[slot * words..], slot));
    let (mut found, mut sum) = (Vec::new(), vec![0; words]);
    for pass in 0..passes {
        let noise = if pass == 0 { 0.0 } else { NOISE };
        let mut rank = |term: &Term| {
            term.cost * (1.0 + noise * rng.f64())
                + COST_PER_SIZE * term.size as f64 * (1.0 + rng.f64())
        };
        let mut order: Vec<_> = terms.iter().map(|term| rank(term).to_bits()).zip(0..).collect();
        order.sort_unstable();
        // The slots whose terms this pass has chosen, and those of them that cost something.
        let (mut chosen, mut costly) = (vec![0; words], vec![0; words]);
        flip(&mut chosen, dimension);
        for (_, index) in order {
            let term = &terms[index];
            basis.express(term, &mut sum);
            let free = ones(sum.iter().zip(&chosen).map(|(sum, chosen)| sum & !chosen)).next();
            if let Some(slot) = free {
                basis.exchange(slot, index, &mut sum);
                flip(&mut chosen, slot);
                if term.cost > COST_PER_SIZE {
                    flip(&mut costly, slot);
                }
            } else if is_set(&sum, dimension) {
                let add = |cost: f64, slot: usize| {
                    Some(cost + terms[basis.terms[slot]].cost).filter(|&cost| cost < most)
                };
                let mut paid = ones(sum.iter().zip(&costly).map(|(sum, costly)| sum & costly));
                if let Some(cost) = paid.try_fold(term.cost, add) {
                    let slots = ones(sum.iter().copied()).filter_map(|slot| basis.terms.get(slot));
                    let mut members: Vec<_> = slots.copied().chain([index]).collect();
                    members.sort_unstable();
                    found.push((cost, members));
                }
            }
        }
    }
    found.sort_by(|a, b| a.1.cmp(&b.1));
    found.dedup_by(|a, b| a.1 == b.1);
    found
}

impl Basis {
    /// The slots that add up to `term`, and whether they and it are odd together.
    fn express(&self, term: &Term, sum: &mut [u64]) {
        sum.fill(0);
        if term.is_odd {
            flip(sum, self.terms.len());
        }
        for &coordinate in &term.coordinates {
            add(sum, &self.units[coordinate * self.words..]);
        }
    }

    /// Gives `slot` to the term that `sum` expresses.
    fn exchange(&mut self, slot: usize, term: usize, sum: &mut [u64]) {
        if std::mem::replace(&mut self.terms[slot], term) != term {
            flip(sum, slot);
            let units = self.units.chunks_exact_mut(self.words);
            units.filter(|unit| is_set(unit, slot)).for_each(|unit| add(unit, sum));
        }
    }
}

fn add(sum: &mut [u64], other: &[u64]) {
    sum.iter_mut().zip(other).for_each(|(word, other)| *word ^= other);
}

fn flip(words: &mut [u64], bit: usize) {
    words[bit / 64] ^= 1 << (bit % 64);
}

fn is_set(words: &[u64], bit: usize) -> bool {
    words[bit / 64] >> (bit % 64) & 1 == 1
}

fn ones(words: impl Iterator<Item = u64>) -> impl Iterator<Item = usize> {
    words.enumerate().flat_map(|(index, word)| {
        let rest = std::iter::successors(Some(word), |word| Some(word & word.wrapping_sub(1)));
        rest.take_while(|&word| word != 0)
            .map(move |word| 64 * index + word.trailing_zeros() as usize)
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_set_found_is_odd_and_cancels_out() {
        let (rng, mut count) = (&mut Rng::with_seed(0), 0);
        for dimension in [1, 5, 63, 64, 65, 130] {
            let term = |index: usize| Term {
                coordinates: match index < dimension {
                    true => [index].into_iter().collect(),
                    false => (0..3).map(|_| rng.usize(..dimension)).collect(),
                },
                is_odd: index >= dimension && rng.bool(),
                cost: [0.0, 0.01, 0.1][rng.usize(..3)],
                size: 1,
            };
            let terms: Vec<_> = (0..3 * dimension).map(term).collect();
            for (cost, members) in find(&terms, dimension, (1.0, 4), rng) {
                let (members, mut sum) = (members.iter().map(|&it| &terms[it]), [0; 3]);
                members.clone().flat_map(|it| &it.coordinates).for_each(|&at| flip(&mut sum, at));
                assert_eq!((sum, members.clone().filter(|it| it.is_odd).count() % 2), ([0; 3], 1));
                assert!((members.map(|it| it.cost).sum::<f64>() - cost).abs() < 1e-9 && cost < 1.0);
                count += 1;
            }
        }
        assert!(count > 100, "{count}");
    }
}

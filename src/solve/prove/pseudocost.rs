//! Chooses the link to branch on: by strong branching, among the links that pseudocosts rank best.

use std::collections::HashMap;

use super::ids::LinkId;
use super::program::Program;
use super::support::{Support, Used, WHOLE};
use crate::graph::Weight;
use crate::solve::Control;

/// An untried link is taken to be this much better than the usual, so that it gets tried.
const OPTIMISM: f64 = 2.0;
/// Each trial costs about as much as a small subproblem.
const MOST_TRIED: usize = 20;
/// Trials end after this many in a row that were no better.
const LOOKAHEAD: usize = 6;

#[derive(Clone, Default)]
pub struct Pseudocosts {
    /// For each link tried: the rise in the bound per unit of change, without it and with it.
    rates: HashMap<LinkId, [f64; 2]>,
}

impl Pseudocosts {
    /// The link, and whether its subproblem with the link looks the lighter. `None` if all are whole.
    pub fn choose(
        &mut self,
        program: &mut Program,
        support: &Support,
        affordable: Weight,
        control: &Control,
    ) -> Option<(LinkId, bool)> {
        // A solve that was cut off may still use a link that is decided.
        let is_open = |used: &Used| used.fraction() > WHOLE && program.is_open(used.id);
        let mut open: Vec<_> = support.used().filter(is_open).collect();
        let known: Vec<_> = open.iter().filter_map(|used| self.rates.get(&used.id)).collect();
        let typical = [0, 1].map(|way| {
            known.iter().map(|rates| rates[way]).sum::<f64>().max(1e-9) / known.len().max(1) as f64
        });
        let guess = |used: &Used| {
            let [down, up] =
                self.rates.get(&used.id).copied().unwrap_or(typical.map(|rate| OPTIMISM * rate));
            score([down * used.share, up * (1.0 - used.share)])
        };
        open.sort_by(|a, b| guess(b).total_cmp(&guess(a)).then(b.link.edge.cmp(&a.link.edge)));
        let (mut best, mut since_best) = (None::<(f64, LinkId, bool)>, 0);
        for used in open.iter().take(MOST_TRIED) {
            let rises = program.strong_branch(used.id, affordable);
            let rates = [rises[0] / used.share, rises[1] / (1.0 - used.share)];
            let known = self.rates.entry(used.id).or_insert(rates);
            *known = [0, 1].map(|way| (known[way] + rates[way]) / 2.0);
            since_best += 1;
            if best.is_none_or(|(best, ..)| score(rises) > best) {
                (best, since_best) = (Some((score(rises), used.id, rises[1] <= rises[0])), 0);
            }
            if since_best >= LOOKAHEAD || control.check().is_err() {
                break;
            }
        }
        best.map(|(_, link, with_first)| (link, with_first))
    }
}

/// Both subproblems must be solved, so a choice is only good if it helps both.
fn score([down, up]: [f64; 2]) -> f64 {
    (down + 1e-3 * up + 1e-9) * (up + 1e-3 * down + 1e-9)
}

//! Keeps the duals and the branchings of a search, and turns them into a certificate's steps.
//!
//! Only the multipliers of limits and zero-half cuts are kept. The checker's minimum spanning tree
//! does at least as well as any duals of the other rows.

use std::collections::HashMap;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use super::core::Core;
use super::ids::LinkId;
use super::inequality::ZeroHalf;
use super::program::{Duals, FINE};
use crate::certificate::{Cut, Multipliers, Step};
use crate::graph::Weight;
use crate::solve::lists::Lists;

/// What is known of one subproblem. The default keeps nothing.
#[derive(Clone, Default)]
pub struct ProofLog(Option<Arc<Mutex<Logged>>>);

#[derive(Default)]
struct Logged {
    bounds: Vec<Duals>,
    /// The subproblems with the link and without it.
    branch: Option<(LinkId, [ProofLog; 2])>,
}

impl ProofLog {
    pub fn new(is_kept: bool) -> Self {
        Self(is_kept.then(Arc::default))
    }

    pub fn is_kept(&self) -> bool {
        self.0.is_some()
    }

    fn node(&self) -> Option<MutexGuard<'_, Logged>> {
        self.0.as_ref().map(|node| node.lock().unwrap_or_else(PoisonError::into_inner))
    }

    /// At the root any bound may have ruled out links; elsewhere only the last one does.
    pub fn add(&self, duals: Option<Duals>, is_root: bool) {
        if let (Some(mut node), Some(duals)) = (self.node(), duals) {
            node.bounds.retain(|earlier| is_root || earlier.value > duals.value);
            node.bounds.push(duals);
        }
    }

    /// Notes that the subproblem has no link left to decide, which needs no multipliers to see.
    pub fn exhaust(&self) {
        self.add(Some(Duals { value: i128::MAX, ..Duals::default() }), true);
    }

    /// The records of the subproblems with the link and without it.
    pub fn branch(&self, link: LinkId) -> [Self; 2] {
        let children = [(); 2].map(|()| Self::new(self.is_kept()));
        self.node().into_iter().for_each(|mut node| node.branch = Some((link, children.clone())));
        children
    }

    /// The proof that no tree of the core weighs less than `goal`, which the search has shown.
    pub fn steps(&self, core: &Core, goal: Weight, granule: Weight) -> Vec<Step> {
        let members = core.ports.iter().map(|port| (port.component.index(), port.vertex));
        let members = Lists::grouped(core.component_count(), members);
        let cut = |cut: &ZeroHalf| {
            let sets = cut.subtours.iter().map(|components| {
                components.iter().flat_map(|it| &members[it.index()]).copied().collect()
            });
            let teeth = cut.teeth.iter().map(|&link| core.links[link].edge.ends().to_vec());
            let vertices = cut.capped.iter().map(|&port| core.ports[port].vertex).collect();
            Step::Cut(Cut { vertices, sets: sets.chain(teeth).collect() })
        };
        // Every cut is defined at the root, so that all branches share it.
        let (mut at_root, mut below, mut numbers) = (Vec::new(), Vec::new(), HashMap::new());
        let closes = |duals: &Duals| duals.value > i128::from(goal - granule) * FINE;
        let mut waiting = vec![self.clone()];
        while let Some(record) = waiting.pop() {
            let Some(node) = record.node() else { continue };
            let closing = node.bounds.iter().position(closes);
            for duals in &node.bounds[..closing.map_or(node.bounds.len(), |last| last + 1)] {
                let mut number = |it: &Arc<ZeroHalf>| {
                    let next = numbers.len();
                    *numbers.entry(Arc::as_ptr(it)).or_insert_with(|| {
                        at_root.push(cut(it));
                        next
                    })
                };
                let bound = Step::Bound(Multipliers {
                    denominator: FINE * i128::from(granule),
                    vertices: duals
                        .ports
                        .iter()
                        .map(|&(at, by)| (core.ports[at].vertex, by))
                        .collect(),
                    cuts: duals.cuts.iter().map(|(it, by)| (number(it), *by)).collect(),
                });
                if below.is_empty() { at_root.push(bound) } else { below.push(bound) }
            }
            match node.branch.as_ref().filter(|_| closing.is_none()) {
                Some((link, [with, without])) => {
                    below.push(Step::Branch(core.links[*link].edge.ends()));
                    waiting.extend([without.clone(), with.clone()]);
                }
                None => below.push(Step::Closed),
            }
        }
        at_root.append(&mut below);
        at_root
    }
}

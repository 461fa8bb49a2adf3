//! A solution of the linear program: the links it uses, and how much of each.

use super::core::{Core, CoreLink};
use super::ids::LinkId;
use super::inequality::{Incidence, Inequality};

/// A share this close to 0 or 1 counts as whole.
pub const WHOLE: f64 = 1e-6;

pub struct Support<'a> {
    pub core: &'a Core,
    incidence: Incidence<'a>,
    /// By direction, in step with the incidence's links.
    flows: Vec<[f64; 2]>,
}

#[derive(Clone, Copy)]
pub struct Used<'a> {
    pub id: LinkId,
    pub link: &'a CoreLink,
    pub share: f64,
}

impl Used<'_> {
    /// How far the share is from 0 or 1.
    pub fn fraction(&self) -> f64 {
        self.share.min(1.0 - self.share)
    }
}

impl<'a> Support<'a> {
    /// `used` is in ascending order of link.
    pub fn new(core: &'a Core, used: impl Iterator<Item = (LinkId, [f64; 2])>) -> Self {
        let (links, flows) = used.filter(|(_, flow)| flow[0] + flow[1] > WHOLE).unzip();
        Self { core, incidence: Incidence::new(core, links), flows }
    }

    pub fn used(&self) -> impl Iterator<Item = Used<'a>> + Clone {
        let core = self.core;
        let used = move |(&id, flow): (&LinkId, &[f64; 2])| Used {
            id,
            link: &core.links[id],
            share: flow[0] + flow[1],
        };
        self.incidence.links.iter().zip(&self.flows).map(used)
    }

    pub fn is_whole(&self) -> bool {
        self.used().all(|used| used.fraction() < WHOLE)
    }

    /// Calls `each` with the index in [`Self::used`] of each link that the inequality counts.
    pub fn for_each_link(&mut self, inequality: &Inequality, mut each: impl FnMut(usize)) {
        self.incidence.coefficients(inequality, |index, _| each(index));
    }

    /// How far the inequality's sum is outside its range; negative if inside.
    pub fn violation(&mut self, inequality: &Inequality) -> f64 {
        let mut sum = 0.0;
        self.incidence.coefficients(inequality, |index, [a, b]| {
            sum += f64::from(a) * self.flows[index][0] + f64::from(b) * self.flows[index][1];
        });
        let [low, high] = inequality.range(self.core);
        (low as f64 - sum).max(sum - high as f64)
    }
}

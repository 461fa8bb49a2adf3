//! Solves one subproblem at a time: rounds of cuts and pricing, and trees made from the solutions.

use std::sync::Arc;

use super::clusters::Clusters;
use super::core::Core;
use super::frontier::Subproblem;
use super::ids::LinkId;
use super::inequality::Inequality;
use super::pieces::Pieces;
use super::program::{Decision, DualBound, FINE, Program};
use super::separate::Separator;
use super::simplex::Solved;
use super::support::Support;
use crate::graph::{Edge, Weight};
use crate::solve::Control;
use crate::solve::improve::{Guide, polished_tree};
use crate::solve::lists::Lists;
use crate::solve::problem::Problem;
use crate::trace::Stopped;

/// At the root, cuts are wasted unless missing links come in early.
const ROUNDS_PER_PRICING: usize = 4;
/// After this many rounds the clusters are formed anew, from the duals.
const TAILING_OFF: usize = 10;
/// Zero-half cuts are sought only once the cycles are nearly gone.
const FEW_CYCLES: usize = 40;
/// Cuts go on while so many rounds close this share of the gap: long at the root, where they serve
/// every subproblem, and briefly below it.
const ROOT_ROUNDS: usize = 8;
const ROOT_SHARE: f64 = 0.025;
const BRANCH_ROUNDS: usize = 2;
const BRANCH_SHARE: f64 = 0.15;
/// With this many, pricing seldom has much to add.
const FIRST_LINKS_PER_COMPONENT: usize = 4;
/// With no good tree yet, the gap that matters is still no more than this share of the estimate.
const WIDEST_GAP: f64 = 0.02;
/// A row goes once it has been idle for this many rounds: at the root, where it may soon bind again,
/// and below it, where the next subproblem has other needs.
const IDLE_ROUNDS: [u32; 2] = [3, 1];
/// One round more for every so many, which keeps the same cuts from coming and going for ever.
const ROUNDS_PER_PATIENCE: u32 = 30;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum NodeKind {
    /// The whole core, where every cut and every edge ruled out pays off many times.
    Root,
    Branch,
    /// A hunt for a tree, which proves nothing.
    Dive,
}

impl NodeKind {
    /// Over so many rounds, cuts must close this share of the gap.
    fn least_progress(self) -> (usize, f64) {
        match self {
            Self::Root => (ROOT_ROUNDS, ROOT_SHARE),
            Self::Branch => (BRANCH_ROUNDS, BRANCH_SHARE),
            Self::Dive => (1, 1.0),
        }
    }

    /// Rounding solutions to trees may take one unit of work for so many of the program's.
    fn work_per_rounding(self) -> u64 {
        if self == Self::Dive { 2 } else { 8 }
    }
}

pub enum RoundEnd<'a> {
    /// The subproblem holds no lighter tree.
    Closed,
    /// It was tightened or is not yet solved, and needs another round.
    Again,
    /// It must be split. These are its solution, and the decisions that its bound implies.
    Stuck(Box<Support<'a>>, Vec<Decision>),
}

#[derive(Clone)]
pub struct Worker<'a> {
    pub problem: &'a Problem<'a>,
    pub core: &'a Core,
    pub program: Program<'a>,
    pub separator: Separator,
    guide: Arc<Guide>,
    /// The last bound that holds for the whole core.
    root_bound: Option<Arc<DualBound>>,
    /// Only a tree lighter than this is of interest.
    cutoff: Weight,
    /// The lightest tree found here and not yet handed over.
    pub found: Option<Vec<Edge>>,
    rounding_work: u64,
}

impl<'a> Worker<'a> {
    /// `tree` is the best so far.
    pub fn new(
        problem: &'a Problem<'a>,
        core: &'a Core,
        guide: Arc<Guide>,
        tree: &[Edge],
        cutoff: Weight,
        seed: u64,
    ) -> Self {
        Self {
            problem,
            core,
            program: Program::new(problem, core, first_links(core, tree)),
            separator: Separator::new(core, seed),
            guide,
            root_bound: None,
            cutoff,
            found: None,
            rounding_work: 0,
        }
    }

    /// Roughly the nanoseconds spent, but the same on every run.
    pub fn work(&self) -> u64 {
        self.program.work() + self.rounding_work
    }

    pub fn cutoff(&self) -> Weight {
        self.cutoff
    }

    pub fn lower_cutoff(&mut self, weight: Weight) {
        if weight < self.cutoff {
            self.cutoff = weight;
            self.fix_by_root_bound();
        }
    }

    pub fn heaviest_wanted(&self) -> Weight {
        self.cutoff - self.problem.granule
    }

    /// The highest bound at which a subproblem is still of interest.
    pub fn affordable(&self) -> i128 {
        i128::from(self.heaviest_wanted()) * FINE
    }

    fn unaffordable(&self, dual_bound: &DualBound) -> impl Iterator<Item = LinkId> {
        let spare = (self.affordable() - dual_bound.value).max(0);
        dual_bound
            .reduced_costs
            .iter()
            .filter(move |&&(_, cost)| cost > spare)
            .map(|&(link, _)| link)
    }

    fn fix_by_root_bound(&mut self) {
        let links: Vec<_> =
            self.root_bound.iter().flat_map(|root| self.unaffordable(root)).collect();
        self.program.kill(links);
    }

    /// Solves the program once, then adds links or cuts to it, or judges the subproblem. The
    /// program holds the subproblem's decisions.
    pub fn round(
        &mut self,
        subproblem: &mut Subproblem,
        kind: NodeKind,
        control: &Control,
    ) -> Result<RoundEnd<'a>, Stopped> {
        if subproblem.bound > self.affordable() {
            return Ok(RoundEnd::Closed);
        }
        let Some(solved) = self.program.solve(self.heaviest_wanted(), control)? else {
            return Ok(RoundEnd::Again);
        };
        let mut support = self.program.support();
        subproblem.history.push(self.program.estimate());
        let mut cuts = Vec::new();
        if solved == Solved::Optimal {
            cuts = self.cuts(&mut support, &subproblem.history, kind);
        }
        let is_due = kind == NodeKind::Root && subproblem.history.len() % ROUNDS_PER_PRICING == 1;
        if !cuts.is_empty() && !is_due && self.add_cuts(std::mem::take(&mut cuts), subproblem, kind)
        {
            return Ok(RoundEnd::Again);
        }

        if solved == Solved::Optimal && (cuts.is_empty() || subproblem.history.len() > 1) {
            self.round_to_tree(&support, kind, control);
        }
        let recorded = subproblem.record.is_kept().then(|| self.affordable());
        let (dual_bound, duals) = self.program.dual_bound(recorded);
        subproblem.record.add(duals, kind == NodeKind::Root);
        subproblem.bound = subproblem.bound.max(dual_bound.value);
        if subproblem.bound > self.affordable() {
            return Ok(RoundEnd::Closed);
        }
        let is_priced = self.program.price(&dual_bound);
        let mut implied = Vec::new();
        if kind == NodeKind::Root {
            self.root_bound = Some(Arc::new(dual_bound));
            self.fix_by_root_bound();
        } else {
            implied.extend(self.unaffordable(&dual_bound).map(Decision::Without));
        }
        if (!cuts.is_empty() && self.add_cuts(cuts, subproblem, kind)) | is_priced {
            return Ok(RoundEnd::Again);
        }
        if kind == NodeKind::Root && self.program.refine(self.affordable() - subproblem.bound) {
            subproblem.history.clear();
            return Ok(RoundEnd::Again);
        }
        Ok(RoundEnd::Stuck(Box::new(support), implied))
    }

    /// The cuts worth adding: none once they have stopped raising the estimate.
    fn cuts(&mut self, support: &mut Support, history: &[f64], kind: NodeKind) -> Vec<Inequality> {
        let (window, least_share) = kind.least_progress();
        let latest = history[history.len() - 1];
        let gap = (self.program.above_base(self.cutoff) - latest).min(WIDEST_GAP * latest.max(1.0));
        let is_stalling = history
            .len()
            .checked_sub(window + 1)
            .is_some_and(|earlier| latest - history[earlier] < least_share * gap);
        let is_whole = support.is_whole();
        if is_stalling && !is_whole && history.len() > 3 * window {
            return Vec::new();
        }
        if history.len() >= TAILING_OFF
            && history.len().is_multiple_of(2)
            && let Some(links) = self.program.penalised_links()
        {
            self.separator.clusters =
                Clusters::new(self.core.component_count(), links).map(Arc::new);
        }
        let pieces = &Pieces::of(support);
        let mut cuts = self.separator.essential(support, pieces);
        if !is_whole && !is_stalling && kind != NodeKind::Dive && cuts.len() <= FEW_CYCLES {
            cuts.extend(self.separator.strengthening(support, pieces, &self.program));
        }
        cuts
    }

    fn add_cuts(&mut self, cuts: Vec<Inequality>, subproblem: &Subproblem, kind: NodeKind) -> bool {
        let idle = IDLE_ROUNDS[usize::from(kind != NodeKind::Root)];
        let oldest = idle + subproblem.history.len() as u32 / ROUNDS_PER_PATIENCE;
        self.separator.remember(self.program.tidy(oldest));
        self.program.add_rows(cuts) > 0
    }

    /// Builds a tree from the links that the solution uses most, while that stays a small share
    /// of the work.
    fn round_to_tree(&mut self, support: &Support, kind: NodeKind, control: &Control) {
        if !support.is_whole()
            && self.rounding_work > self.program.work() / kind.work_per_rounding()
        {
            return;
        }
        let mut used: Vec<_> = support.used().collect();
        used.sort_by(|a, b| b.share.total_cmp(&a.share).then(a.link.edge.cmp(&b.link.edge)));
        let preferred =
            self.core.fixed.iter().copied().chain(used.iter().map(|used| used.link.edge));
        let (tree, work) = polished_tree(self.problem, &self.guide, preferred, control);
        self.rounding_work += work;
        self.consider(tree);
    }

    pub fn consider(&mut self, tree: Vec<Edge>) {
        if let Some(weight) = self.problem.weight_below(&tree, self.cutoff) {
            self.lower_cutoff(weight);
            self.found = Some(tree);
        }
    }
}

/// The links of least reduced cost at each component, and those of the best tree.
fn first_links(core: &Core, tree: &[Edge]) -> Vec<LinkId> {
    let ends = core.links.iter().zip(core.link_ids()).flat_map(|(link, id)| {
        link.components.map(|component| (component.index(), (link.reduced, id)))
    });
    let at_component = Lists::grouped(core.component_count(), ends);
    let mut links = Vec::new();
    for component in 0..core.component_count() {
        let mut ranked = at_component[component].to_vec();
        let count = ranked.len().min(FIRST_LINKS_PER_COMPONENT);
        ranked.select_nth_unstable(count - 1);
        links.extend(ranked[..count].iter().map(|&(_, id)| id));
    }
    links.extend(core.links_among(tree));
    links.sort_unstable();
    links.dedup();
    links
}

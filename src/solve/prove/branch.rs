//! Branch and cut: splits the core into subproblems until none can hold a lighter tree.

use std::cmp::Reverse;
use std::collections::BTreeMap;
use std::sync::Arc;

use super::choose::Chooser;
use super::constraint::{Constraint, LinkId};
use super::core::Core;
use super::program::{ArcId, Certificate, Decision, FINE, Program, arcs_of};
use super::separate::Separator;
use super::simplex::Solved;
use super::support::Support;
use crate::graph::{Edge, Weight, total_weight};
use crate::solve::Control;
use crate::solve::improve::{Guide, polished_tree};
use crate::solve::lists::Lists;
use crate::solve::problem::Problem;
use crate::solve::relax::tune;
use crate::trace::{BoundSource, Stopped};

/// The decisions of a subproblem, shared with its ancestors.
#[derive(Default)]
struct Ancestry {
    parent: Option<Arc<Ancestry>>,
    decisions: Vec<Decision>,
}

#[derive(Clone)]
struct Subproblem {
    ancestry: Arc<Ancestry>,
    /// Exact, in [`FINE`] units.
    bound: i128,
    /// The estimate after each round of cuts.
    history: Vec<f64>,
}

enum Verdict {
    /// It holds no lighter tree.
    Closed,
    /// It was tightened, and needs another round.
    Again,
    Split([Vec<Decision>; 2]),
}

pub struct Brancher<'a> {
    problem: &'a Problem<'a>,
    core: &'a Core,
    guide: Arc<Guide>,
    program: Program<'a>,
    separator: Separator,
    chooser: Chooser,
    current: Option<Subproblem>,
    /// By bound, then newest first.
    waiting: BTreeMap<(i128, Reverse<u64>), Subproblem>,
    splits: u64,
    /// The last certificate that holds for the whole core.
    root_certificate: Option<Certificate>,
    /// Only a tree lighter than this is of interest.
    cutoff: Weight,
    /// The lightest tree found here and not yet handed over.
    pub found: Option<Vec<Edge>>,
    rounding_work: u64,
}

impl<'a> Brancher<'a> {
    /// `bound` already holds; `tree` is the best so far, in table order.
    pub fn new(
        problem: &'a Problem<'a>,
        core: &'a Core,
        guide: Arc<Guide>,
        tree: &[Edge],
        bound: Weight,
        cutoff: Weight,
    ) -> Self {
        let root = Subproblem {
            ancestry: Arc::default(),
            bound: i128::from(bound) * FINE,
            history: Vec::new(),
        };
        Self {
            problem,
            core,
            guide,
            program: Program::new(problem, core, first_links(core, tree)),
            separator: Separator::new(),
            chooser: Chooser::default(),
            current: Some(root),
            waiting: BTreeMap::new(),
            splits: 0,
            root_certificate: None,
            cutoff,
            found: None,
            rounding_work: 0,
        }
    }

    /// No tree weighs less. It reaches the cutoff when the search is over.
    pub fn bound(&self) -> (Weight, BoundSource) {
        let open = self.current.iter().chain(self.waiting.values().next());
        let bound =
            open.map(|open| self.problem.round_up(open.bound, FINE)).fold(self.cutoff, Weight::min);
        let is_cut = |row: &&Constraint| {
            !matches!(row, Constraint::Total | Constraint::Parent(_) | Constraint::Degree(_))
        };
        let source = match self.splits {
            0 => BoundSource::LinearProgram {
                cuts: self.program.constraints().filter(is_cut).count(),
            },
            splits => BoundSource::Branching { nodes: 2 * splits + 1 },
        };
        (bound, source)
    }

    #[cfg(test)]
    pub fn forgo_parity_cuts(&mut self) {
        self.separator.most_cuts = 0;
    }

    pub fn lower_cutoff(&mut self, weight: Weight) {
        if weight < self.cutoff {
            self.cutoff = weight;
            self.waiting.split_off(&(self.affordable() + 1, Reverse(u64::MAX)));
            self.kill_by_root_certificate();
        }
    }

    /// The heaviest tree still of interest.
    fn heaviest_wanted(&self) -> Weight {
        self.cutoff - self.problem.granule
    }

    fn affordable(&self) -> i128 {
        i128::from(self.heaviest_wanted()) * FINE
    }

    fn unaffordable(&self, certificate: &Certificate) -> impl Iterator<Item = ArcId> {
        let spare = (self.affordable() - certificate.value).max(0);
        certificate
            .reduced_costs
            .iter()
            .filter(move |&&(_, cost)| cost > spare)
            .map(|&(arc, _)| arc)
    }

    fn kill_by_root_certificate(&mut self) {
        let arcs: Vec<_> =
            self.root_certificate.iter().flat_map(|root| self.unaffordable(root)).collect();
        self.program.kill(arcs.into_iter());
    }

    /// Searches until about `work` is spent or the search is over.
    pub fn advance(&mut self, work: u64, control: &Control) -> Result<(), Stopped> {
        let until = self.program.work() + work;
        while self.program.work() < until {
            let Some(mut subproblem) = self.current.clone() else { break };
            match self.round(&mut subproblem, control)? {
                Verdict::Again => self.current = Some(subproblem),
                Verdict::Closed => self.move_to(None),
                Verdict::Split(children) => {
                    self.splits += 1;
                    let [first, second] = children.map(|decisions| Subproblem {
                        ancestry: Arc::new(Ancestry {
                            parent: Some(Arc::clone(&subproblem.ancestry)),
                            decisions,
                        }),
                        bound: subproblem.bound,
                        history: Vec::new(),
                    });
                    self.waiting.insert((second.bound, Reverse(2 * self.splits)), second);
                    self.move_to(Some(first));
                }
            }
        }
        if tune("LOG", 0.0) > 0.0 {
            eprintln!(
                "  splits {} open {} bound {:?} cutoff {} {}",
                self.splits,
                self.waiting.len(),
                self.bound().0,
                self.cutoff,
                self.program.stats()
            );
        }
        Ok(())
    }

    /// Dives into `child` while its bound is fairly low, since the program is nearly solved for it.
    fn move_to(&mut self, child: Option<Subproblem>) {
        let lowest = self.waiting.keys().next().map_or(0, |&(bound, _)| bound);
        let worth_diving =
            lowest + ((self.affordable() - lowest) as f64 * tune("DIVE", 0.5)) as i128;
        self.current = match child {
            Some(child) if child.bound <= worth_diving => Some(child),
            _ => {
                self.waiting.extend(
                    child.map(|child| ((child.bound, Reverse(2 * self.splits + 1)), child)),
                );
                self.waiting.pop_first().map(|(_, next)| next)
            }
        };
        if let Some(current) = &self.current {
            let line: Vec<_> =
                std::iter::successors(Some(&current.ancestry), |at| at.parent.as_ref()).collect();
            self.program
                .impose(line.into_iter().rev().flat_map(|at| &at.decisions).copied().collect());
        }
    }

    /// Solves the program once, then adds links or cuts to it, or settles the subproblem.
    fn round(
        &mut self,
        subproblem: &mut Subproblem,
        control: &Control,
    ) -> Result<Verdict, Stopped> {
        if subproblem.bound > self.affordable() {
            return Ok(Verdict::Closed);
        }
        let is_root = self.splits == 0;
        let solved = self.program.solve(self.heaviest_wanted(), control)?;
        let mut support = self.program.support();
        subproblem.history.push(self.program.estimate());
        let mut cuts = Vec::new();
        if solved == Solved::Optimal {
            cuts = self.cuts(&mut support, &subproblem.history);
        }
        if tune("LOG", 0.0) > 1.0 {
            eprintln!(
                "    {solved:?} est {:.2} cuts {} parity {} {}",
                self.program.estimate(),
                cuts.len(),
                cuts.iter().filter(|c| matches!(c, Constraint::Parity(_))).count(),
                self.program.stats()
            );
        }
        let is_due = is_root && subproblem.history.len() % tune("DUE", 4.0) as usize == 1;
        if !cuts.is_empty() && !is_due && self.add_cuts(std::mem::take(&mut cuts)) {
            return Ok(Verdict::Again);
        }

        if cuts.is_empty() && solved == Solved::Optimal {
            self.round_to_tree(&support, control);
        }
        let certificate = self.program.certify();
        subproblem.bound = subproblem.bound.max(certificate.value);
        if subproblem.bound > self.affordable() {
            return Ok(Verdict::Closed);
        }
        let mut implied: Vec<_> = self.unaffordable(&certificate).map(Decision::Without).collect();
        let is_priced = self.program.price(&certificate);
        if is_root {
            implied.clear();
            self.root_certificate = Some(certificate);
            self.kill_by_root_certificate();
        }
        if (!cuts.is_empty() && self.add_cuts(cuts)) | is_priced {
            return Ok(Verdict::Again);
        }
        Ok(self.split(&support, implied, control))
    }

    fn cuts(&mut self, support: &mut Support, history: &[f64]) -> Vec<Constraint> {
        let is_root = self.splits == 0;
        let (window, share) = if is_root {
            (tune("RWIN", 8.0), tune("RSHARE", 0.02))
        } else {
            (tune("NWIN", 2.0), tune("NSHARE", 0.1))
        };
        let latest = history[history.len() - 1];
        let is_stalling = history.len().checked_sub(window as usize + 1).is_some_and(|earlier| {
            latest - history[earlier]
                < share * (self.cutoff as f64 - latest).min(tune("GAPCAP", 0.02) * latest.abs())
        });
        let mut cuts = Separator::essential(support);
        if support.is_whole() {
            return cuts;
        }
        if is_stalling
            && (cuts.is_empty() || history.len() > tune("ESS", 3.0) as usize * window as usize)
        {
            return Vec::new();
        }
        if cuts.len() <= tune("FEW", 5.0) as usize && !is_stalling {
            cuts.extend(self.separator.strengthening(support, &self.program));
        }
        cuts
    }

    fn add_cuts(&mut self, cuts: Vec<Constraint>) -> bool {
        self.separator.remember(self.program.tidy());
        self.program.add_constraints(cuts) > 0
    }

    /// Builds a tree from the links that the solution uses most, while that stays a small share
    /// of the work.
    fn round_to_tree(&mut self, support: &Support, control: &Control) {
        if !support.is_whole() && self.rounding_work > self.program.work() / 8 {
            return;
        }
        let mut used: Vec<_> = support.used().collect();
        used.sort_by(|a, b| b.share.total_cmp(&a.share).then(a.link.edge.cmp(&b.link.edge)));
        let preferred =
            self.core.fixed.iter().copied().chain(used.iter().map(|used| used.link.edge));
        self.rounding_work += 3000 * self.problem.vertex_count() as u64;
        self.consider(polished_tree(self.problem, &self.guide, preferred, control));
    }

    fn consider(&mut self, tree: Vec<Edge>) {
        if self.problem.weight_of(&tree).is_some_and(|weight| weight < self.cutoff) {
            self.lower_cutoff(total_weight(&tree));
            self.found = Some(tree);
        }
    }

    fn split(&mut self, support: &Support, implied: Vec<Decision>, control: &Control) -> Verdict {
        let forced: Vec<_> = self.program.forced().collect();
        if forced.len() + 1 == self.core.part_count() {
            let links = forced.iter().map(|&link| self.core.links[link as usize].edge);
            self.consider(self.core.fixed.iter().copied().chain(links).collect());
            return Verdict::Closed;
        }
        let wanted = self.heaviest_wanted();
        let chosen = self.chooser.choose(&mut self.program, support, wanted, control);
        // With weights finer than a float can tell apart, even a whole solution must be split.
        let is_open = |link: &LinkId| {
            !forced.contains(link) && arcs_of(*link).iter().any(|&arc| !self.program.is_barred(arc))
        };
        let any = || {
            support
                .used()
                .map(|used| used.id)
                .chain(0..self.core.links.len() as LinkId)
                .find(is_open)
        };
        let Some((link, is_with_first)) = chosen.or_else(|| Some((any()?, false))) else {
            return Verdict::Closed;
        };
        if chosen.is_none() {
            self.program.polish();
        }
        let arcs = arcs_of(link).into_iter().filter(|&arc| !self.program.is_barred(arc));
        let with = implied.iter().copied().chain([Decision::With(link)]).collect();
        let without = implied.into_iter().chain(arcs.map(Decision::Without)).collect();
        Verdict::Split(if is_with_first { [with, without] } else { [without, with] })
    }
}

/// The links of least reduced cost at each part, and those of the best tree.
fn first_links(core: &Core, tree: &[Edge]) -> Vec<LinkId> {
    let ends = core
        .links
        .iter()
        .zip(0..)
        .flat_map(|(link, id)| link.parts.map(|part| (part as usize, (link.reduced, id))));
    let at_part = Lists::grouped(core.part_count(), ends);
    let mut links = Vec::new();
    for part in 0..core.part_count() {
        let mut ranked = at_part[part].to_vec();
        let count = ranked.len().min(tune("FIRST", 4.0) as usize);
        ranked.select_nth_unstable(count - 1);
        links.extend(ranked[..count].iter().map(|&(_, id)| id));
    }
    links.extend(
        core.links
            .iter()
            .zip(0..)
            .filter(|(link, _)| tree.binary_search(&link.edge).is_ok())
            .map(|(_, id)| id),
    );
    links.sort_unstable();
    links.dedup();
    links
}

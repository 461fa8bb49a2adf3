//! Points in one location, improved as one.
//!
//! A *site* is the points in a location that can pass an edge on. Chained together at no cost, they
//! act as one vertex with all the room that the chain leaves. The graph of sites is smaller, and
//! free of the ties that leave a local search nothing to gain. Its trees and its penalties are
//! carried back, and the bound is worked out anew for the graph as given.

use super::rounds::Improver;
use crate::graph::{Constraints, Edge, Edges, Graph, Labels, Limits, Vertex, vertices};
use crate::solve::cost::Cost;
use crate::solve::lists::Lists;
use crate::solve::problem::Problem;
use crate::solve::relax::Relaxation;
use crate::solve::{Outlets, Run, kruskal};
use crate::trace::{Stage, Stopped, SwapKind};

/// With more sites than this share of the points, the search copes with the few that coincide.
const MOST_SITES: f64 = 0.9;

/// Improves the graph of sites, if it is much smaller, and hands `run` what that finds. Gives the
/// last penalties.
pub fn improve(run: &mut Run, problem: &Problem) -> Result<Option<Vec<Cost>>, Stopped> {
    let Some(sites) = Sites::of(problem) else { return Ok(None) };
    let (graph, limits) = (&sites.graph, &sites.limits);
    // A proof for the sites would be none for the points, so a path gets all the search it can use.
    let method = if problem.is_path() { Stage::Improve } else { run.method };
    let mut inner = Run::new(graph, limits, method, run.control, Outlets::default());
    let mst = inner.begin(kruskal::run(graph, limits, false));
    if inner.weight().is_some() {
        run.offer(problem, sites.spread_tree(problem, inner.edges()), SwapKind::Search);
    }
    let merged = Problem::new(graph, limits).with_resolution(problem.resolution);
    let (mut penalties, mut spread_value) = (None, i128::MIN);
    if run.is_settled(problem) {
        return Ok(None);
    }
    inner.enter(Stage::Improve);
    let mut improver = Improver::new(&mut inner, &merged, &mst, None)?;
    loop {
        let ended = improver.round(&mut inner);
        if inner.weight().is_some_and(|weight| weight < run.cutoff(problem)) || penalties.is_none()
        {
            let tree = inner.weight().map(|_| sites.spread_tree(problem, inner.edges()));
            run.offer(problem, tree.unwrap_or_default(), SwapKind::Search);
        }
        if let Some(relaxation) = improver.relaxation().filter(|it| it.value > spread_value) {
            spread_value = relaxation.value;
            let relaxation = sites.spread_relaxation(problem, relaxation);
            run.raise_by_penalties(problem, &relaxation);
            penalties = Some(relaxation.penalties);
        }
        ended?;
        if inner.is_settled(&merged) || improver.is_done(method) {
            return Ok(penalties);
        }
    }
}

struct Sites {
    graph: Graph,
    limits: Limits,
    /// By site, ascending. The first stands for the site.
    members: Lists<Vertex>,
}

impl Sites {
    fn of(problem: &Problem) -> Option<Self> {
        let (graph, count) = (problem.graph, problem.vertex_count());
        let (Edges::Implicit(index), Some(points)) = (graph.edges(), graph.points()) else {
            return None;
        };
        let (mut firsts, mut site_of, mut open) = (Vec::new(), vec![Vertex(0); count], None);
        for (slot, &vertex) in vertices(count).zip(index.vertices_in(0)) {
            let passes_on = problem.caps[vertex] > 1;
            open = open.filter(|_| index.is_twin(slot));
            site_of[vertex] = open.filter(|_| passes_on).unwrap_or_else(|| {
                firsts.push(vertex);
                Vertex::new(firsts.len() - 1)
            });
            open = if passes_on { Some(site_of[vertex]) } else { open };
        }
        if firsts.len() < 3 || firsts.len() as f64 > MOST_SITES * count as f64 {
            return None;
        }
        let members =
            Lists::grouped(firsts.len(), graph.vertices().map(|v| (site_of[v].index(), v)));
        let limit = |site: usize| {
            let spare = |&member: &Vertex| i64::from(problem.caps[member]) - 2;
            u32::try_from(2 + members[site].iter().map(spare).sum::<i64>()).ok()
        };
        let renamed =
            |pairs: &[[Vertex; 2]]| pairs.iter().map(|pair| pair.map(|end| site_of[end])).collect();
        let Constraints { required, forbidden, max_weight } = graph.constraints();
        let (required, forbidden) = (renamed(required), renamed(forbidden));
        let graph = Graph::from_points(Labels::one_to(firsts.len()), points.reordered(&firsts))
            .constrained(&Constraints { required, forbidden, max_weight: *max_weight });
        let limits = Limits::PerVertex((0..firsts.len()).map(limit).collect());
        Some(Self { graph, limits, members })
    }

    /// Chains each site's points, and hangs its edges on those with room.
    fn spread_tree(&self, problem: &Problem, tree: &[Edge]) -> Vec<Edge> {
        let (mut room, mut edges) = (problem.caps.clone(), Vec::new());
        for site in self.graph.vertices() {
            for pair in self.members[site.index()].windows(2) {
                pair.iter().for_each(|&member| room[member] -= 1);
                edges.push(problem.edge(pair[0], pair[1]));
            }
        }
        let mut first_open = vec![0; self.graph.vertex_count()];
        let mut take_place = |site: Vertex| {
            let (members, open) = (&self.members[site.index()], &mut first_open[site]);
            *open += members[*open..].iter().take_while(|&&member| room[member] == 0).count();
            room[members[*open]] -= 1;
            members[*open]
        };
        edges.extend(tree.iter().map(|e| Edge::new(take_place(e.u), take_place(e.v), e.weight)));
        edges
    }

    /// Gives every point its site's penalty. In the penalised MST, each but a site's first is then a
    /// leaf: of that first point, or of the far end of the site's cheapest edge.
    fn spread_relaxation(&self, problem: &Problem, merged: &Relaxation) -> Relaxation {
        let first = |site: Vertex| self.members[site.index()][0];
        let mut penalties = vec![Cost::ZERO; problem.vertex_count()];
        for site in self.graph.vertices() {
            self.members[site.index()].iter().for_each(|&v| penalties[v] = merged.penalties[site]);
        }
        let mut cheapest = vec![(Cost::MAX, Vertex(0)); self.graph.vertex_count()];
        for &edge in &merged.tree {
            for end in edge.ends() {
                let exit = (problem.cost(edge, &merged.penalties), first(edge.other(end)));
                cheapest[end] = cheapest[end].min(exit);
            }
        }
        let mut tree: Vec<_> =
            merged.tree.iter().map(|e| Edge::new(first(e.u), first(e.v), e.weight)).collect();
        for site in self.graph.vertices() {
            let (exit_cost, outside) = cheapest[site];
            tree.extend(self.members[site.index()][1..].iter().map(|&member| {
                let inside = problem.edge(first(site), member);
                let stays = problem.cost(inside, &penalties) <= exit_cost;
                if stays { inside } else { problem.edge(outside, member) }
            }));
        }
        Relaxation::of(problem, penalties, tree)
    }
}

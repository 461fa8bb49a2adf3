//! A swap beyond the paper's: what it is after, and what forces each of its moves.

use super::narrator::{Narrator, Told};
use super::phrases::{edges_text, vertices_text};
use crate::graph::{DisjointSets, Edge, Forest, Vertex, degrees};
use crate::present::counted;
use crate::trace::{Exchange, Moment, Step};

const MOST_EDGES_LISTED: usize = 6;

impl Narrator<'_> {
    pub(super) fn aim(&self, plan: &Exchange) -> Told {
        let list = |edges: &[Edge]| match edges.len() {
            ..=MOST_EDGES_LISTED => {
                Vec::from_iter(edges.iter().map(|&edge| self.edge(edge))).join(" ")
            }
            _ => edges_text(self.graph, edges, MOST_EDGES_LISTED),
        };
        let purpose = plan.removed.first().map(|&target| self.purpose(target, plan));
        let means = format!(
            "A search found a plan of {}, saving {}. Out {}; in {}.",
            counted(plan.added.len(), "exchange"),
            self.show(plan.saving()),
            list(&plan.removed),
            list(&plan.added),
        );
        let purpose = format!("{}{}", self.stage_opening(), purpose.unwrap_or_default());
        (format!("{}: the aim", self.group_name()), vec![purpose, means])
    }

    /// Why the plan's heaviest edge was in the tree at all.
    fn purpose(&self, target: Edge, plan: &Exchange) -> String {
        let rid = format!("Aim: get rid of {}", self.edge(target));
        match self.cheapest_replacement(target) {
            Some((cheaper, full)) if !full.is_empty() => format!(
                "{rid}. It is the price of {} being full, which bars the cheaper {}.",
                vertices_text(self.graph, &full),
                self.edge(cheaper),
            ),
            Some((cheaper, _)) if plan.added == [cheaper] => {
                format!("{rid}, since {} does its job for less.", self.edge(cheaper))
            }
            _ => match plan.added.iter().min() {
                Some(&lightest) => format!("Aim: make room for the light {}.", self.edge(lightest)),
                None => format!("{rid}."),
            },
        }
    }

    /// The cheapest edge below `target` that could take its place, and its ends that are full.
    fn cheapest_replacement(&self, target: Edge) -> Option<(Edge, Vec<Vertex>)> {
        let count = self.graph.vertex_count();
        let rest: Vec<_> = self.edges_before()?.filter(|&edge| edge != target).collect();
        let (mut sets, degrees) = (DisjointSets::of(count, &rest), degrees(count, rest));
        let mut lighter = self.graph.table()?.iter().take_while(|edge| edge.weight < target.weight);
        let &edge = lighter.find(|edge| !sets.together(edge.u, edge.v))?;
        Some((
            edge,
            edge.ends().into_iter().filter(|&end| degrees[end] >= self.limits.cap(end)).collect(),
        ))
    }

    /// The plan's edges on one side that no step before this one has moved.
    fn still_planned(&self, side: fn(&Exchange) -> &Vec<Edge>, edge: Edge) -> Vec<Edge> {
        let Moment::Step(Step::Aim(plan)) =
            self.timeline.moment(self.timeline.last_rest(self.position) + 1)
        else {
            return Vec::new();
        };
        side(plan).iter().copied().skip_while(|&planned| planned != edge).collect()
    }

    pub(super) fn planned_out(&self, edge: Edge, relieves: Option<Vertex>) -> String {
        let left = self.still_planned(|plan| &plan.removed, edge);
        let rivals =
            left.iter().filter(|rival| relieves.is_none_or(|vertex| rival.touches(vertex)));
        let is_only = rivals.count() <= 1;
        let dropped = self.edge(edge);
        let forced = match (relieves, is_only) {
            (Some(vertex), true) => {
                format!("{}, so its edge in the plan must go: {dropped}.", self.over_limit(vertex))
            }
            (Some(vertex), false) => format!(
                "{}, so drop its heaviest edge in the plan, {dropped}.",
                self.over_limit(vertex)
            ),
            (None, true) => {
                format!("Drop {dropped}, the one edge that the plan has yet to take out.")
            }
            (None, false) => format!(
                "No vertex is over its limit, so drop the plan's heaviest edge in M, {dropped}."
            ),
        };
        format!("{forced} {}", self.cut_off_by(edge))
    }

    /// The smaller of the two parts that dropping `edge` leaves.
    fn cut_off_by(&self, edge: Edge) -> String {
        let Some(before) = self.edges_before() else { return "That cuts M in two.".into() };
        let rest = Vec::from_iter(before.filter(|&other| other != edge));
        let mut part = Forest::new(self.graph.vertex_count(), &rest).smaller_tree(edge.u, edge.v);
        part.sort_unstable();
        format!("That cuts off {}.", vertices_text(self.graph, &part))
    }

    pub(super) fn planned_in(&self, edge: Edge, overfills: Option<Vertex>) -> String {
        let which = match self.still_planned(|plan| &plan.added, edge).len() {
            ..=1 => "the last edge of the plan",
            _ => "the cheapest edge of the plan that joins them",
        };
        let forced =
            format!("The two parts must be reconnected. Add {}, {which}.", self.edge(edge));
        let is_over = |&end: &Vertex| {
            let is_full = |others: Vec<_>| others.len() >= self.limits.cap(end) as usize;
            Some(end) == overfills || self.neighbours_before(end).is_some_and(is_full)
        };
        match Vec::from_iter(edge.ends().into_iter().filter(is_over))[..] {
            [] => forced,
            [end] => format!("{forced} That puts {} over its limit.", self.label(end)),
            _ => {
                let ends = vertices_text(self.graph, &edge.ends());
                format!("{forced} That puts {ends} over their limits.")
            }
        }
    }
}

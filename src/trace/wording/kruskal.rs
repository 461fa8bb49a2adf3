//! The start, and each row of Kruskal's pass.

use super::narrator::{Narrator, Told};
use super::phrases::vertices_text;
use crate::graph::{Edge, Limits, Vertex};
use crate::present::counted;
use crate::trace::Verdict;

impl Narrator<'_> {
    pub(super) fn start(&self) -> Told {
        let count = self.graph.vertex_count();
        if count == 1 {
            return (
                "Start".into(),
                vec!["One vertex is a tree already: it needs no edge.".into()],
            );
        }
        let within = match self.limits {
            Limits::Unlimited => "with no limit on the edges at each".into(),
            Limits::Uniform(limit) => format!("with at most {} at each", counted(limit, "edge")),
            Limits::PerVertex(_) => "each within its own limit of edges".into(),
        };
        let all = if count == 2 { "both".into() } else { format!("all {count}") };
        let goal = format!("Goal: the lightest tree that connects {all} vertices, {within}.");
        let listed = match (self.graph.table(), self.graph.edge_count()) {
            (_, 0) => return ("Start".into(), vec![goal, "The graph has no edges.".into()]),
            (Some(_), edges) => format!("the {}", counted(edges, "edge")),
            (None, edges) => format!("only the edges examined, of {edges}"),
        };
        let table = format!(
            "E lists {listed}, lightest first. Each in turn goes to M, the tree we are building, \
             or to C, the edges set aside."
        );
        ("Start".into(), vec![goal, table])
    }

    pub(super) fn required(&self, edge: Edge) -> Told {
        let why = format!(
            "{} is required, so it goes into the tree M before any row is read.",
            self.edge(edge)
        );
        let (number, all) = (self.position, self.graph.required().len());
        (format!("Required edge {number} of {all}"), vec![why, self.count_of_m()])
    }

    /// A required edge has no verdict.
    pub(super) fn row(&self, edge: Edge, verdict: Option<Verdict>) -> Told {
        let number = self.position - self.graph.required().len();
        let Some(verdict) = verdict else {
            let why = format!("{} is in M already, since it is required.", self.edge(edge));
            return (format!("Row {number}: required"), vec![why, self.progress()]);
        };
        let aside = |why: String| format!("{} is set aside in C: {why}.", self.edge(edge));
        let mut paragraphs = match verdict {
            Verdict::Kept => self.kept(edge),
            Verdict::FullU => vec![aside(self.why_full(edge.u))],
            Verdict::FullV => vec![aside(self.why_full(edge.v))],
            Verdict::FullBoth => vec![aside(self.why_both_full(edge))],
            Verdict::Cycle => vec![aside(format!(
                "M already connects {} and {}, so it would close {}. A tree has no cycles",
                self.label(edge.u),
                self.label(edge.v),
                self.cycle_closed_by(edge),
            ))],
        };
        paragraphs.push(self.progress());
        let column = if verdict == Verdict::Kept { 'M' } else { 'C' };
        (format!("Row {number} to {column}"), paragraphs)
    }

    fn progress(&self) -> String {
        if self.position == self.timeline.rows_read() {
            self.end_of_pass()
        } else {
            self.count_of_m()
        }
    }

    fn count_of_m(&self) -> String {
        format!(
            "M has {} of the {} it needs, and weighs {}.",
            self.timeline.kept_by(self.position),
            counted(self.graph.vertex_count() - 1, "edge"),
            self.show(self.weight()),
        )
    }

    fn kept(&self, edge: Edge) -> Vec<String> {
        let why = match self.limits {
            Limits::Unlimited => "it closes no cycle",
            _ => "both ends have room, and it closes no cycle",
        };
        let mut text = format!("{} goes into the tree M: {why}.", self.edge(edge));
        let fills = |&end: &Vertex| {
            self.limits.of(end).is_some_and(|limit| {
                self.neighbours_before(end).is_some_and(|others| others.len() + 1 == limit as usize)
            })
        };
        match Vec::from_iter(edge.ends().into_iter().filter(fills))[..] {
            _ if self.position == self.timeline.rows_read() => {}
            [] => {}
            [end] => {
                let limit = counted(self.limits.cap(end), "edge");
                text +=
                    &format!(" Vertex {} is now full, at its limit of {limit}.", self.label(end));
            }
            _ => text += " Both ends are now full: at their limit of edges.",
        }
        vec![text]
    }

    fn why_full(&self, vertex: Vertex) -> String {
        let label = self.label(vertex);
        let limit = match self.limits.cap(vertex) {
            0 => return format!("vertex {label} has limit 0, so it may have no edge"),
            limit => counted(limit, "edge"),
        };
        let neighbours = self.neighbours_before(vertex);
        let to = neighbours.map(|others| format!(" (to {})", vertices_text(self.graph, &others)));
        let to = to.unwrap_or_default();
        format!("vertex {label} is full. It already has {limit} in M{to}, which is its limit")
    }

    fn why_both_full(&self, edge: Edge) -> String {
        let limits = match edge.ends().map(|end| self.limits.cap(end)) {
            [u, v] if u == v => format!("Each already has {} in M, its limit", counted(u, "edge")),
            [u, v] => format!("They already have {u} and {v} edges in M, their limits"),
        };
        format!("vertices {} are both full. {limits}", vertices_text(self.graph, &edge.ends()))
    }

    fn end_of_pass(&self) -> String {
        let (count, weight) = (self.graph.vertex_count(), self.show(self.weight()));
        let parts = count.saturating_sub(self.timeline.kept_by(self.position));
        if parts > 1 {
            return format!("E is used up, but M (weight {weight}) is still in {parts} parts.");
        }
        let done = format!("M now connects every vertex: a tree of weight {weight}.");
        let read = self.position.saturating_sub(self.graph.required().len());
        match self.graph.edge_count().saturating_sub(read as u64) {
            0 => done,
            _ if self.graph.table().is_none() => done,
            1 => format!("{done} The last row stays unread in E."),
            unread => format!("{done} The other {unread} rows stay unread in E."),
        }
    }
}

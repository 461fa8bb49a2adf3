//! Follows a certificate's steps, case by case.

use super::case::{Case, Inequality, OpenEdge, Trail, add};
use super::steps::{Claim, Flaw, Multipliers, Step};
use super::text::Reader;
use super::unit::Unit;
use super::unlisted::Unlisted;
use crate::graph::{DisjointSets, Edge, Edges, Graph, Limits, Vertex};

/// The cases that wait their turn may hold this many edges in all.
const MOST_WAITING_EDGES: usize = 1 << 26;

/// What the certificate in `text` proves about this graph, or the first step that fails.
pub fn check(text: &[u8], graph: &Graph, limits: &Limits) -> Result<Claim, Flaw> {
    let mut reader = Reader::new(text);
    follow(&mut reader, graph, limits).map_err(|cause| Flaw { line: reader.line, cause })
}

/// A case that is yet to be proved; `None` if it is closed already.
struct Waiting {
    case: Option<Case>,
    /// How many of the taken edges and the cuts it keeps.
    taken: usize,
    cuts: usize,
    /// The first of those that it may use.
    first_cut: usize,
}

fn follow(reader: &mut Reader, graph: &Graph, limits: &Limits) -> Result<Claim, String> {
    let (unit, goal) = reader.heading(graph)?;
    let claim = match goal {
        Some(goal) => Claim::LowerBound(unit.weight_of(goal).ok_or("the claim is too large")?),
        None => Claim::NoTree,
    };
    let Step::Bound(first) = reader.step()? else {
        return Err("the first step must be a bound".into());
    };
    let most = graph.vertex_count() as u32 - 1;
    let trail = &mut Trail::new(graph.vertices().map(|v| limits.cap(v).min(most)).collect());
    let start = Start { graph, limits, unit: goal.map(|_| unit) };
    let mut case = trail.penalised(&first, |trail| start.case(goal.unwrap_or(1), &first, trail))?;

    let (mut waiting, mut waiting_edges) = (Vec::<Waiting>::new(), 0);
    let (mut cuts, mut first_cut, mut is_whole) = (Vec::new(), 0, true);
    loop {
        let (step, taken) = (reader.step()?, trail.taken.len());
        is_whole &= !matches!(step, Step::Branch(_) | Step::Split(_));
        let later = match step {
            Step::Cut(cut) => {
                cuts.extend(case.as_ref().map(|case| case.inequality(&cut, trail)));
                continue;
            }
            Step::Bound(multipliers) => {
                let bound = |trail: &mut _| bound(case, &multipliers, &cuts[first_cut..], trail);
                case = trail.penalised(&multipliers, bound)?;
                continue;
            }
            Step::Kernel(kernel) if is_whole => {
                cuts.clear();
                case = case.map_or(Ok(None), |case| case.shrunk(&kernel, graph, trail))?;
                continue;
            }
            Step::Kernel(_) => return Err("a kernel cannot follow a branch or a split".into()),
            Step::Branch(ends) => {
                let without;
                [case, without] = case.map_or([None, None], |case| branch(case, ends, trail));
                waiting_edges += without.as_ref().map_or(0, |case| case.open.len());
                if waiting_edges > MOST_WAITING_EDGES {
                    return Err("the cases are nested too deeply to hold in memory".into());
                }
                waiting.push(Waiting { case: without, taken, cuts: cuts.len(), first_cut });
                continue;
            }
            Step::Split(regions) => {
                match case.map(|case| case.split(&regions, trail)).transpose()? {
                    Some(Some(cases)) => cases.into_iter().map(Some).collect(),
                    _ => vec![None; regions.len()],
                }
            }
            Step::Closed if case.is_none() => Vec::new(),
            Step::Closed => return Err("no bound has closed this case".into()),
        };
        for case in later.into_iter().rev() {
            waiting_edges += case.as_ref().map_or(0, |case| case.open.len());
            waiting.push(Waiting { case, taken, cuts: cuts.len(), first_cut: cuts.len() });
        }
        let Some(next) = waiting.pop() else { return reader.end().map(|()| claim) };
        trail.rewind(next.taken);
        cuts.truncate(next.cuts);
        (case, first_cut) = (next.case, next.first_cut);
        waiting_edges -= case.as_ref().map_or(0, |case| case.open.len());
    }
}

fn bound(
    case: Option<Case>,
    multipliers: &Multipliers,
    cuts: &[Inequality],
    trail: &mut Trail,
) -> Result<Option<Case>, String> {
    let Some(case) = case else { return Ok(None) };
    Ok(case.relax(multipliers, cuts, trail)?.and_then(|relaxed| case.narrowed(relaxed, trail)))
}

/// The case with the edge, which `trail` moves on to, and the case without it.
fn branch(mut case: Case, [a, b]: [Vertex; 2], trail: &mut Trail) -> [Option<Case>; 2] {
    let is_it = |edge: &OpenEdge| edge.ends == [a.min(b), a.max(b)];
    match case.open.iter().position(is_it) {
        Some(at) => {
            let edge = case.open.remove(at);
            [case.clone().taking(vec![edge], trail), Some(case)]
        }
        None if trail.taken.iter().rev().any(is_it) => [Some(case), None],
        None => [None, Some(case)],
    }
}

/// The whole graph.
struct Start<'a> {
    graph: &'a Graph,
    limits: &'a Limits,
    /// `None` if every edge counts for nothing.
    unit: Option<Unit>,
}

impl Start<'_> {
    /// The case that the first bound leaves. The penalties are set in `trail`.
    fn case(
        &self,
        goal: i64,
        first: &Multipliers,
        trail: &mut Trail,
    ) -> Result<Option<Case>, String> {
        let (graph, count) = (self.graph, self.graph.vertex_count());
        let is_required =
            |&[a, b]: &[Vertex; 2]| graph.edge(a, b).is_some_and(|e| graph.is_required(e));
        if graph.constraints().forbidden.iter().any(is_required) {
            return Ok(None);
        }
        let lightest = graph.table().and_then(|table| table.first());
        if self.unit.zip(lightest).is_some_and(|(unit, edge)| !unit.can_count(edge.weight)) {
            return Err("the unit is too small for the graph's weights".into());
        }
        let (open, needed) = (Vec::new(), count - 1);
        let case = Case { open, part_count: count, needed, goal: goal.into() };
        let required = self.listed(graph.required().iter().copied(), |end| end, trail);
        let Some(mut case) = case.taking(required, trail) else { return Ok(None) };
        let mut sets = DisjointSets::of(count, graph.required());
        let parts: Vec<_> = graph.vertices().map(|vertex| sets.find(vertex)).collect();
        let is_leaf: Vec<_> =
            graph.vertices().map(|v| count > 2 && self.limits.cap(v) == 1).collect();
        let rooms = &trail.rooms.clone();
        case.part_count = count;

        match graph.edges() {
            Edges::Listed(table) => {
                let open = table.iter().copied().filter(|&Edge { u, v, .. }| {
                    parts[u] != parts[v]
                        && rooms[u].min(rooms[v]) > 0
                        && !(is_leaf[u] && is_leaf[v])
                });
                case.open = self.listed(open, |end| parts[end], trail);
            }
            Edges::Implicit(index) => {
                // No distance is negative or counts for more than an `i64`.
                add(0, first.denominator, i64::MAX.into())?;
                let cost = &|weight| first.denominator * i128::from(self.count(weight));
                let (penalties, is_leaf, parts) = (&trail.penalties.clone(), &is_leaf, &parts);
                let unlisted = Unlisted { index, cost, penalties, rooms, is_leaf, parts };
                case.open = self.listed(unlisted.forest(sets), |end| parts[end], trail);
                let Some(relaxed) = case.relax(first, &[], trail)? else { return Ok(None) };
                let open = unlisted.within(relaxed.slack, &relaxed.merges);
                let open = open.ok_or("this bound leaves too many edges to list")?;
                case.open = self.listed(open, |end| parts[end], trail);
            }
        }
        bound(Some(case), first, &[], trail)
    }

    fn count(&self, weight: i64) -> i64 {
        self.unit.map_or(0, |unit| unit.count(weight))
    }

    fn listed(
        &self,
        edges: impl IntoIterator<Item = Edge>,
        part: impl Fn(Vertex) -> Vertex,
        trail: &mut Trail,
    ) -> Vec<OpenEdge> {
        let open = |edge: Edge| {
            let (ends, weight) = (edge.ends(), self.count(edge.weight));
            OpenEdge { id: 0, ends, parts: ends.map(&part), weight }
        };
        let mut edges: Vec<_> = edges.into_iter().map(open).collect();
        trail.number(&mut edges);
        edges
    }
}

//! Everything that the page shows, as data: the picture, the tables, and each step's changes.

use indexmap::IndexSet;
use serde_json::{Value, json};

use super::selection::{self, Worth};
use crate::export::claims::Claims;
use crate::export::marks::{self, MARKS};
use crate::export::picture::{Picture, drawn_weight};
use crate::export::report::{Origin, Report};
use crate::graph::{Edge, Graph, Vertex, printable};
use crate::present::exact_with_unit;
use crate::trace::wording::{limits_text, narrate, reason_text, stage_name};
use crate::trace::{Board, Membership, Timeline};

const MOST_STEPS: usize = 2000;
/// The table's first rows. Of the rest, it has those that some step shown is about.
const MOST_ROWS: usize = 2000;
const MOST_VERTICES_IN_MATRIX: usize = 30;

pub fn of(report: &Report, claims: &Claims, timeline: &Timeline) -> Value {
    let Report { graph, limits, .. } = *report;
    let (positions, mut notice) = selection::positions(timeline, MOST_STEPS);
    let boards = Vec::from_iter(positions.iter().map(|&at| Board::at(graph, timeline, at)));

    // The edges that are ever drawn come first, and then those that are only in the table.
    let mut pairs = IndexSet::<_, foldhash::fast::RandomState>::default();
    for board in &boards {
        let changed = board.changes().into_iter().map(|(edge, _)| edge);
        pairs.extend(board.tree().into_iter().chain(changed).map(Edge::ends));
    }
    let drawn = Vec::from_iter(pairs.iter().filter_map(|&[u, v]| graph.unconstrained_edge(u, v)));
    pairs.extend(timeline.rows().iter().take(MOST_ROWS).map(|edge| edge.ends()));
    if (pairs.len() as u64) < graph.edge_count() {
        let rows =
            format!("The table has the first {MOST_ROWS} edges examined and those that move.");
        notice = Some(notice.map_or(rows.clone(), |steps| format!("{steps} {rows}")));
    }
    let last = Vec::from_iter(timeline.tree_at(timeline.last()));
    let (picture, indexes) = Picture::around(graph, &last, &drawn);

    let mut deck = Deck {
        report,
        timeline,
        pairs,
        tables: Vec::new(),
        states: Vec::new(),
        notes: IndexSet::new(),
    };
    let steps = positions.iter().zip(&boards).map(|(&position, board)| deck.step(position, board));
    let steps = Vec::from_iter(steps);
    let rounded = |point: [f64; 2]| point.map(|at| (10.0 * at).round() / 10.0);
    let vertices = graph.vertices().map(|vertex| {
        let size = picture.labels.get(vertex.index()).map(|label| rounded(label.size));
        let (label, at) = (graph.labels().shown(vertex), rounded(picture.places[vertex]));
        json!({"label": label, "limit": limits.of(vertex), "at": at, "size": size})
    });
    let lines = indexes.into_iter().zip(&drawn).map(|(index, &edge)| {
        let at = picture.weights.get(index).map(|tag| rounded(tag.centre));
        json!({"path": picture.path(index), "at": at, "required": graph.is_required(edge)})
    });
    let marks = MARKS.iter().map(|mark| {
        json!({"name": mark.name, "sign": mark.sign, "meaning": mark.meaning, "dashes": mark.dashes})
    });
    json!({
        "title": format!("{}, {}", printable(report.name), limits_text(limits)),
        "terms": claims.terms,
        "notice": notice,
        "last": timeline.last(),
        "opensAt": if let Origin::Step(position) = report.origin { position } else { 0 },
        "size": rounded(picture.size),
        "hairline": picture.labels.is_empty().then(|| picture.hairline()),
        "hasMatrix": graph.vertex_count() <= MOST_VERTICES_IN_MATRIX,
        "marks": Vec::from_iter(marks),
        "vertices": Vec::from_iter(vertices),
        "edges": Vec::from_iter(deck.pairs.iter().map(|ends| ends.map(Vertex::index))),
        "lines": Vec::from_iter(lines),
        "tables": Vec::from_iter(deck.tables.iter().map(Weighting::data)),
        "states": Vec::from_iter(deck.notes),
        "steps": steps,
    })
}

/// The steps so far. Edges go by their index in `pairs`.
struct Deck<'a> {
    report: &'a Report<'a>,
    timeline: &'a Timeline,
    pairs: IndexSet<[Vertex; 2], foldhash::fast::RandomState>,
    tables: Vec<Weighting<'a>>,
    /// Where each edge was at the last step and whether that was after Kruskal's pass.
    states: Vec<(Membership, bool)>,
    /// The distinct places with their reasons, which steps refer to by index.
    notes: IndexSet<(&'static str, String)>,
}

/// The edges under one set of weights: the graph's own, or those of a case of the proof.
struct Weighting<'a> {
    graph: &'a Graph,
    /// The whole sorted table, which gives the rows their numbers.
    rows: &'a [Edge],
    edges: Vec<Edge>,
    is_penalised: bool,
}

impl Weighting<'_> {
    fn data(&self) -> Value {
        let mut order = Vec::from_iter(0..self.edges.len());
        order.sort_unstable_by_key(|&index| self.edges[index]);
        let weights = self.edges.iter().map(|edge| drawn_weight(self.graph, edge.weight));
        let numbers = self.edges.iter().map(|edge| Some(self.rows.binary_search(edge).ok()? + 1));
        json!({
            "order": order,
            "numbers": Vec::from_iter(numbers),
            "weights": Vec::from_iter(weights),
            "isPenalised": self.is_penalised,
        })
    }
}

impl<'a> Deck<'a> {
    fn step(&mut self, position: usize, board: &Board<'a>) -> Value {
        let (Report { graph, limits, .. }, timeline) = (*self.report, self.timeline);
        let told = narrate(graph, limits, timeline, position);
        let weight = exact_with_unit(graph, timeline.weight_at(timeline.last_rest(position)));
        let prefix = if timeline.is_partway(position) { "mid-swap, from" } else { "weight" };
        let marked = board.changes().into_iter().filter_map(|(edge, change)| {
            Some([self.pairs.get_index_of(&edge.ends())?, marks::index_of(change)])
        });
        let marked = Vec::from_iter(marked);
        let penalties = graph.vertices().filter_map(|v| Some((v.index(), board.penalty(v)?)));
        let table = self.table_of(board);
        json!({
            "number": position,
            "stage": stage_name(timeline.stage_at(position)),
            "isMilestone": selection::worth(timeline, position) >= Worth::Gain,
            "isReplay": board.replay.is_some(),
            "weight": format!("{prefix} {weight}"),
            "title": told.title,
            "paragraphs": told.paragraphs,
            "next": told.next,
            "table": table,
            "moves": self.moves(board, table),
            "marks": marked,
            "penalties": Vec::from_iter(penalties),
        })
    }

    fn table_of(&mut self, board: &Board<'a>) -> usize {
        let graph = board.graph;
        self.tables.iter().position(|table| std::ptr::eq(table.graph, graph)).unwrap_or_else(|| {
            let edge = |&[u, v]: &[Vertex; 2]| graph.edge(u, v).unwrap_or(Edge::new(u, v, 0));
            let edges = self.pairs.iter().map(edge).collect();
            self.tables.push(Weighting {
                graph,
                rows: board.rows(),
                edges,
                is_penalised: board.is_penalised(),
            });
            self.tables.len() - 1
        })
    }

    /// Each edge whose place or reason differs from the last step's, with its new one.
    fn moves(&mut self, board: &Board, table: usize) -> Vec<[usize; 2]> {
        let is_later = board.is_after_pass();
        self.states.resize(self.pairs.len(), (Membership::Unread, false));
        let mut moves = Vec::new();
        for (index, &edge) in self.tables[table].edges.iter().enumerate() {
            let membership = board.membership(edge);
            let state = (membership, is_later && matches!(membership, Membership::Rejected(_)));
            if std::mem::replace(&mut self.states[index], state) != state {
                let reason = reason_text(self.report.graph, edge, membership, state.1);
                let note = (class_of(membership), reason);
                moves.push([index, self.notes.insert_full(note).0]);
            }
        }
        moves
    }
}

/// The name that the page's style has for it.
fn class_of(membership: Membership) -> &'static str {
    match membership {
        Membership::Unread => "unread",
        Membership::Tree => "tree",
        Membership::Dropped | Membership::Rejected(_) => "aside",
        Membership::RuledOut(_) => "barred",
    }
}

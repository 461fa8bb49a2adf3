//! The problem on the screen, and the edits that make another of it.

use std::sync::Arc;

use super::draft::{Draft, Edited, is_pair_of, parse_weight};
use super::limit_dial::LimitDial;
use crate::conditions::Overrides;
use crate::graph::{Edge, Graph, Limits, Vertex};

#[derive(Clone)]
pub struct Scenario {
    /// Under its constraints.
    pub graph: Arc<Graph>,
    pub dial: LimitDial,
    /// A graph cannot be empty, so a new one has a vertex that the first edit replaces.
    pub is_blank: bool,
}

pub enum Edit<'a> {
    /// Adds the edge if the graph lacks it.
    Weigh([Vertex; 2], &'a str),
    /// Lifts the constraint if the edge has it already.
    Require(Edge),
    Forbid(Edge),
    Limit(Vertex, &'a str),
    MaxWeight(&'a str),
    /// `A,B,5` for an edge, or a vertex's name with its coordinates if the others have them.
    Add(&'a str),
    RemoveEdge(Edge),
    RemoveVertex(Vertex),
}

impl Scenario {
    pub fn new(graph: Arc<Graph>, limits: Limits) -> Self {
        Self { dial: LimitDial::new(limits, graph.vertex_count()), graph, is_blank: false }
    }

    pub fn edited(&self, edit: Edit) -> Edited<Self> {
        let (graph, mut constraints) = (&self.graph, self.graph.constraints().clone());
        match edit {
            Edit::Require(edge) => {
                toggle(edge, &mut constraints.required, &mut constraints.forbidden)
            }
            Edit::Forbid(edge) => {
                toggle(edge, &mut constraints.forbidden, &mut constraints.required)
            }
            Edit::MaxWeight(text) if text.eq_ignore_ascii_case("none") => {
                constraints.max_weight = None
            }
            Edit::MaxWeight(text) => {
                constraints.max_weight = Some(parse_weight(text, graph.scale())?);
            }
            Edit::Limit(vertex, text) => {
                let limit = (!text.eq_ignore_ascii_case("none")).then(|| text.parse()).transpose();
                let limit = limit.map_err(|_| "Type a whole number such as 3, or none.")?;
                let limits = Overrides(vec![(vertex, limit)]).applied_to(self.dial.limits(), graph);
                return Ok(Self {
                    is_blank: self.is_blank,
                    ..Self::new(Arc::clone(graph), limits)
                });
            }
            Edit::Weigh(ends, text) => {
                return self.redrafted(|draft| draft.weigh(graph, ends, text));
            }
            Edit::Add(text) => {
                return self.redrafted(|draft| draft.add(graph, self.is_blank, text));
            }
            Edit::RemoveVertex(vertex) => {
                return self.redrafted(|draft| draft.remove_vertex(vertex));
            }
            Edit::RemoveEdge(edge) => {
                return self.redrafted(|draft| draft.remove_edge(graph, edge));
            }
        }
        Ok(Self { graph: Arc::new(graph.constrained(&constraints)), ..self.clone() })
    }

    fn redrafted(&self, change: impl FnOnce(&mut Draft) -> Edited<()>) -> Edited<Self> {
        let mut draft = Draft::of(&self.graph, self.dial.limits());
        change(&mut draft)?;
        let (graph, limits) = draft.finish(&self.graph)?;
        Ok(Self::new(Arc::new(graph), limits))
    }
}

fn toggle(edge: Edge, pairs: &mut Vec<[Vertex; 2]>, opposite: &mut Vec<[Vertex; 2]>) {
    opposite.retain(|&pair| !is_pair_of(edge, pair));
    if pairs.extract_if(.., |pair| is_pair_of(edge, *pair)).count() == 0 {
        pairs.push(edge.ends());
    }
}

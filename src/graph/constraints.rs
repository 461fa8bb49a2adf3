//! Edges that every tree must hold, and edges that none may.

use foldhash::HashSet;

use super::{Edge, Vertex, Weight};

/// The constraints as they were given. A pair may come in either order, and more than once.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Constraints {
    pub required: Vec<[Vertex; 2]>,
    pub forbidden: Vec<[Vertex; 2]>,
    /// No edge may weigh more, unless it is required.
    pub max_weight: Option<Weight>,
}

impl Constraints {
    pub fn is_empty(&self) -> bool {
        *self == Self::default()
    }
}

/// The constraints in a form that answers for one edge at a time.
#[derive(Debug)]
pub struct EdgeRules {
    required: HashSet<[Vertex; 2]>,
    /// Without the pairs that are also required.
    forbidden: HashSet<[Vertex; 2]>,
    /// The ends of both kinds of pair.
    named: HashSet<Vertex>,
    pub max_weight: Weight,
}

impl EdgeRules {
    pub fn new(constraints: &Constraints) -> Self {
        let ordered = |&[a, b]: &[Vertex; 2]| (a != b).then_some([a.min(b), a.max(b)]);
        let required: HashSet<_> = constraints.required.iter().filter_map(ordered).collect();
        let forbidden = constraints.forbidden.iter().filter_map(ordered);
        Self {
            named: required.iter().copied().chain(forbidden.clone()).flatten().collect(),
            forbidden: forbidden.filter(|pair| !required.contains(pair)).collect(),
            required,
            max_weight: constraints.max_weight.unwrap_or(Weight::MAX),
        }
    }

    /// Whether some edges may be missing from the constrained graph.
    pub fn removes_edges(&self) -> bool {
        self.max_weight < Weight::MAX || !self.forbidden.is_empty()
    }

    /// Whether a required or forbidden pair has `vertex`.
    #[inline]
    pub fn names(&self, vertex: Vertex) -> bool {
        !self.named.is_empty() && self.named.contains(&vertex)
    }

    #[inline]
    pub fn requires(&self, edge: Edge) -> bool {
        !self.required.is_empty() && self.required.contains(&edge.ends())
    }

    #[inline]
    pub fn allows(&self, edge: Edge) -> bool {
        if edge.weight > self.max_weight {
            return self.requires(edge);
        }
        self.forbidden.is_empty() || !self.forbidden.contains(&edge.ends())
    }
}

//! What a certificate holds.

use crate::graph::{Vertex, Weight};

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Certificate {
    pub claim: Claim,
    /// The steps count weight in multiples of this. The claimed bound is one.
    pub unit: Weight,
    /// The proof of the whole graph's case, in prefix order.
    pub steps: Vec<Step>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Claim {
    /// No tree within the limits weighs less.
    LowerBound(Weight),
    NoTree,
}

/// The last three end a case.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Step {
    /// Defines the next cut, for this case and those that branch from it.
    Cut(Cut),
    /// A Lagrangian bound, which closes the case or decides some of its edges.
    Bound(Multipliers),
    /// Shrinks the whole graph's case. It cannot come within a branch or a region.
    Kernel(Kernel),
    /// Two cases follow: with this edge, and without it.
    Branch([Vertex; 2]),
    /// One case follows for each region.
    Split(Vec<Region>),
    /// The case has been closed.
    Closed,
}

impl Step {
    pub fn vertices_mut(&mut self) -> Box<dyn Iterator<Item = &mut Vertex> + '_> {
        match self {
            Self::Cut(cut) => {
                Box::new(cut.vertices.iter_mut().chain(cut.sets.iter_mut().flatten()))
            }
            Self::Bound(multipliers) => {
                Box::new(multipliers.vertices.iter_mut().map(|it| &mut it.0))
            }
            Self::Kernel(Kernel { focus, penalties, shortcuts }) => {
                let penalised = penalties.iter_mut().map(|it| &mut it.0);
                let ends = shortcuts.iter_mut().flat_map(|it| &mut it.0);
                Box::new(focus.iter_mut().chain(penalised).chain(ends))
            }
            Self::Branch(ends) => Box::new(ends.iter_mut()),
            Self::Split(regions) => {
                Box::new(regions.iter_mut().flat_map(|it| it.edges.as_flattened_mut()))
            }
            Self::Closed => Box::new(std::iter::empty()),
        }
    }
}

/// Half the sum of some degree limits and subtour inequalities, rounded down.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Cut {
    pub vertices: Vec<Vertex>,
    pub sets: Vec<Vec<Vertex>>,
}

/// Fractions of the unit with one denominator. None is negative.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Multipliers {
    pub denominator: i128,
    pub vertices: Vec<(Vertex, i128)>,
    /// Cuts are numbered from 0, among those that the case may use.
    pub cuts: Vec<(usize, i128)>,
}

impl Multipliers {
    /// The same whole `penalty` on each of `vertices`.
    pub fn on(vertices: impl IntoIterator<Item = Vertex>, penalty: i128) -> Self {
        let vertices = vertices.into_iter().map(|vertex| (vertex, penalty)).collect();
        Self { denominator: 1, vertices, cuts: Vec::new() }
    }
}

/// The vertices whose limits are kept, and what stands for the edges that touch none of them.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Kernel {
    pub focus: Vec<Vertex>,
    /// In units, as are the shortcuts' weights. None is negative.
    pub penalties: Vec<(Vertex, i64)>,
    pub shortcuts: Vec<([Vertex; 2], i64)>,
}

/// Edges of which every tree holds the same number.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Region {
    /// The least that a tree's edges among these weigh, in units.
    pub goal: i64,
    pub edges: Vec<[Vertex; 2]>,
}

/// Why a certificate does not hold.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("line {line}: {cause}")]
pub struct Flaw {
    pub line: usize,
    pub cause: String,
}

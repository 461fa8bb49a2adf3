//! The numbers of a core's components, pieces, ports, links and arcs, each a type of its own.

use std::ops::{Index, IndexMut};

use crate::graph::Vertex;

macro_rules! ids {
    ($($(#[$doc:meta])* $name:ident),*) => {$(
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub struct $name(u32);

        impl $name {
            pub fn new(index: usize) -> Self {
                Self(index as u32)
            }

            pub fn index(self) -> usize {
                self.0 as usize
            }
        }

        impl<T> Index<$name> for Vec<T> {
            type Output = T;
            fn index(&self, id: $name) -> &T {
                &self[id.index()]
            }
        }

        impl<T> IndexMut<$name> for Vec<T> {
            fn index_mut(&mut self, id: $name) -> &mut T {
                &mut self[id.index()]
            }
        }
    )*};
}

ids! {
    /// A group of vertices that fixed edges connect.
    Component,
    /// A group of components that the whole links of a solution connect.
    Piece,
    /// A vertex that still has a link.
    Port,
    /// An undecided edge between two components.
    LinkId,
    /// A link used in one direction.
    ArcId
}

impl Component {
    /// The vertex that it is in the contracted graph.
    pub fn contracted(self) -> Vertex {
        Vertex(self.0)
    }
}

impl LinkId {
    /// The arc that leaves side 0, and the one that leaves side 1.
    pub fn arcs(self) -> [ArcId; 2] {
        [0, 1].map(|side| ArcId::new(2 * self.index() + side))
    }
}

impl ArcId {
    pub fn link(self) -> LinkId {
        LinkId(self.0 / 2)
    }
}

//! How a step's edges are marked, the same on a page and in a picture.

use crate::trace::Change;

pub struct EdgeMark {
    pub name: &'static str,
    /// Goes before the edge's weight, so that no meaning rests on colour.
    pub sign: &'static str,
    pub meaning: &'static str,
    /// On a white ground.
    pub ink: &'static str,
    /// SVG's `stroke-dasharray`.
    pub dashes: &'static str,
}

pub const MARKS: [EdgeMark; 5] = [
    EdgeMark { name: "in", sign: "+", meaning: "in", ink: "#137333", dashes: "none" },
    EdgeMark { name: "out", sign: "−", meaning: "out", ink: "#c5221f", dashes: "9 8" },
    EdgeMark { name: "refused", sign: "×", meaning: "set aside", ink: "#a85b00", dashes: "1 8" },
    EdgeMark { name: "restored", sign: "↩", meaning: "back in", ink: "#137333", dashes: "none" },
    EdgeMark {
        name: "noted",
        sign: "?",
        meaning: "in question",
        ink: "#7b3fbf",
        dashes: "14 7 1 7",
    },
];

/// The change's place in [`MARKS`].
pub fn index_of(change: Change) -> usize {
    match change {
        Change::In => 0,
        Change::Out => 1,
        Change::Refused(_) => 2,
        Change::Restored => 3,
        Change::Noted => 4,
    }
}

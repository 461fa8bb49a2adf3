//! The two vertices that a row names, in two cells or in one.

use std::borrow::Cow;

use super::row::Row;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Ends {
    Apart([usize; 2]),
    /// In one cell, such as `A-B`.
    Joined(usize),
}

impl Ends {
    pub const FIRST_TWO: Self = Self::Apart([0, 1]);

    pub fn columns(self) -> [usize; 2] {
        match self {
            Self::Apart(columns) => columns,
            Self::Joined(column) => [column; 2],
        }
    }

    /// Whether a cell holds two names beyond doubt.
    pub fn are_clear_in(row: Row, column: usize) -> bool {
        halves(&row.label(column)).is_some()
    }

    /// `None` if a cell that should hold both does not.
    pub fn labels(self, row: Row) -> Option<[Cow<str>; 2]> {
        match self {
            Self::Apart(columns) => Some(columns.map(|column| row.label(column))),
            Self::Joined(column) => {
                let cell = row.label(column);
                let halves = halves(&cell).or_else(|| doubtful_halves(&cell))?;
                Some(halves.map(|half| half.to_owned().into()))
            }
        }
    }
}

/// The two names in `A-B`, `Saint-Denis - Paris`, `(A, B)` or Cytoscape's `A (road) B`.
fn halves(cell: &str) -> Option<[&str; 2]> {
    const LINKS: [&str; 10] = ["<->", "->", "→", "↔", "--", " - ", "–", "—", " to ", "-"];
    let tuple = cell.strip_prefix('(').and_then(|rest| rest.strip_suffix(')'));
    let kind = cell.find(" (").zip(cell.rfind(") ")).and_then(|(from, to)| cell.get(from..to + 2));
    let signs = if tuple.is_some() { &[","][..] } else { &LINKS };
    let cell = tuple.unwrap_or(cell);
    let sign = signs.iter().copied().find(|sign| cell.contains(sign)).or(kind)?;
    let (a, b) = cell.split_once(sign).filter(|(_, b)| !b.contains(sign))?;
    Some([a, b].map(|half| half.trim_matches([' ', '\'']))).filter(|halves| !halves.contains(&""))
}

/// The two names in `AB`, `A/B` or `A_B`, which may as well be one name.
fn doubtful_halves(cell: &str) -> Option<[&str; 2]> {
    let is_two_letters = cell.len() == 2 && cell.bytes().all(|byte| byte.is_ascii_uppercase());
    let split = cell
        .split_once(['/', '_'])
        .filter(|(a, b)| !a.is_empty() && !b.is_empty() && !b.contains(['/', '_']));
    split.or_else(|| is_two_letters.then(|| cell.split_at(1))).map(Into::into)
}

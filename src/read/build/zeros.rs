//! Whether a 0 in a matrix is a weight or a missing edge.

use std::hash::{BuildHasher, Hash, Hasher};

use foldhash::HashMap;
use foldhash::fast::FixedState;

use super::grid::Grid;
use crate::present::counted;
use crate::read::context::Context;
use crate::read::notation::Value;
use crate::read::number::Number;
use crate::read::options::Zero;

/// Decides what each 0 off the diagonal means. Most matrices have none, so it does so lazily.
pub struct Zeros {
    stated: Option<Zero>,
    has_zero_diagonal: bool,
    rule: Option<ZeroRule>,
    kept: usize,
    dropped: usize,
}

enum ZeroRule {
    All(Zero),
    /// A 0 is a weight only between two vertices in the same class of identical rows.
    Textbook(Vec<usize>),
}

impl Zeros {
    pub fn new(grid: &Grid, stated: Option<Zero>) -> Self {
        let has_zero_diagonal = grid.has_even_diagonal() && grid.value(0, 0) == Value::ZERO;
        Self { stated, has_zero_diagonal, rule: stated.map(ZeroRule::All), kept: 0, dropped: 0 }
    }

    pub fn is_weight(&mut self, grid: &Grid, i: usize, j: usize) -> bool {
        let rule = self.rule.get_or_insert_with(|| {
            let is_marked =
                |(i, j)| grid.value(i, j) == Value::NoEdge || grid.value(j, i) == Value::NoEdge;
            if self.has_zero_diagonal && !grid.pairs().any(is_marked) {
                ZeroRule::Textbook(identical_rows(grid))
            } else {
                ZeroRule::All(Zero::Weight)
            }
        });
        match rule {
            ZeroRule::All(zero) => *zero == Zero::Weight,
            ZeroRule::Textbook(classes) => classes[i] == classes[j],
        }
    }

    pub fn keeps(&mut self, grid: &Grid, i: usize, j: usize) -> bool {
        let is_weight = self.is_weight(grid, i, j);
        *if is_weight { &mut self.kept } else { &mut self.dropped } += 1;
        is_weight
    }

    pub fn report(&self, context: &mut Context) {
        let (kept, dropped) = (counted(self.kept, "pair"), counted(self.dropped, "pair"));
        if self.stated.is_none() && self.dropped > 0 {
            context.assume(format!("0 means no edge, for {dropped} (else --zero weight)"));
        }
        match self.rule {
            _ if self.stated.is_some() || self.kept == 0 => {}
            Some(ZeroRule::Textbook(_)) => context.assume(format!(
                "0 is a weight for {kept} with identical rows (else --zero absent)"
            )),
            _ => context.assume(format!("0 is a weight, for {kept} (else --zero absent)")),
        }
    }
}

/// For each vertex, the first vertex in the same place: the first with an identical row.
///
/// A matrix of zeros and ones holds no distances, and a row with many more zeros than it has twins
/// is a vertex with few edges.
fn identical_rows(grid: &Grid) -> Vec<usize> {
    let size = grid.size();
    let row = |i: usize| (0..size).map(move |j| grid.value(i, j));
    let is_zero = |i: usize| row(i).all(|value| value == Value::ZERO);
    if (0..size).all(is_zero) {
        return vec![0; size];
    }
    if (0..size)
        .flat_map(row)
        .all(|value| value == Value::ZERO || value == Value::Number(Number::ONE))
    {
        return (0..size).collect();
    }
    let mut firsts = HashMap::default();
    let class = |i: usize| {
        let mut hasher = FixedState::default().build_hasher();
        row(i).for_each(|value| value.hash(&mut hasher));
        let first = *firsts.entry(hasher.finish()).or_insert(i);
        if row(first).eq(row(i)) && !is_zero(i) { first } else { i }
    };
    let classes: Vec<_> = (0..size).map(class).collect();
    let is_place = |i: usize| {
        let twins = classes.iter().filter(|&&class| class == classes[i]).count();
        row(i).filter(|&value| value == Value::ZERO).count() < 2 * twins
    };
    (0..size).map(|i| if classes[i] != i && is_place(i) { classes[i] } else { i }).collect()
}

//! A weight matrix in any shape.

use crate::read::context::Context;
use crate::read::notation::Value;
use crate::read::options::Format;
use crate::read::table::Row;

/// Which cells of the matrix are written, row by row.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Shape {
    Full,
    Lower { diagonal: bool },
    Upper { diagonal: bool },
}

impl Shape {
    pub const ALL: [Self; 5] = [
        Self::Full,
        Self::Lower { diagonal: true },
        Self::Upper { diagonal: true },
        Self::Lower { diagonal: false },
        Self::Upper { diagonal: false },
    ];

    pub fn format(self) -> Format {
        match self {
            Self::Full => Format::Matrix,
            Self::Lower { diagonal: false } => Format::Lower,
            Self::Upper { diagonal: false } => Format::Upper,
            Self::Lower { diagonal: true } => Format::LowerDiag,
            Self::Upper { diagonal: true } => Format::UpperDiag,
        }
    }

    pub fn has_diagonal(self) -> bool {
        self.cell_count(1) == 1
    }

    pub fn name(self) -> &'static str {
        match self {
            Self::Full => "full matrix",
            Self::Lower { diagonal: false } => "lower triangle",
            Self::Upper { diagonal: false } => "upper triangle",
            Self::Lower { diagonal: true } => "lower triangle with diagonal",
            Self::Upper { diagonal: true } => "upper triangle with diagonal",
        }
    }

    /// The columns that are written in a row.
    #[inline]
    pub fn columns(self, row: usize, size: usize) -> std::ops::Range<usize> {
        match self {
            Self::Full => 0..size,
            Self::Lower { diagonal } => 0..row + usize::from(diagonal),
            Self::Upper { diagonal } => row + usize::from(!diagonal)..size,
        }
    }

    pub fn cell_count(self, size: usize) -> usize {
        match self {
            Self::Full => size * size,
            Self::Lower { diagonal } | Self::Upper { diagonal } => {
                size * size.saturating_sub(1) / 2 + if diagonal { size } else { 0 }
            }
        }
    }

    /// The number of vertices for which this shape has exactly so many cells.
    pub fn size_for(self, cells: usize) -> Option<usize> {
        let about = if self == Self::Full { cells.isqrt() } else { (2 * cells).isqrt() };
        (about.max(1)..=about + 1).find(|&size| self.cell_count(size) == cells)
    }
}

pub struct Grid<'t> {
    pub shape: Shape,
    /// One for each vertex, holding the columns that the shape writes.
    pub(super) rows: Vec<Row<'t>>,
}

impl<'t> Grid<'t> {
    pub fn new(shape: Shape, rows: Vec<Row<'t>>) -> Self {
        Self { shape, rows }
    }

    /// The matrix whose cells follow one another in `cells`.
    pub fn of_stream(shape: Shape, size: usize, mut cells: Row<'t>) -> Self {
        let rows = (0..size).map(|row| {
            let len = shape.columns(row, size).len();
            let row = cells.slice(0..len);
            cells = cells.skip(len);
            row
        });
        Self { shape, rows: rows.collect() }
    }

    pub fn size(&self) -> usize {
        self.rows.len()
    }

    /// Such as "a 5×5 matrix" or "an upper triangle".
    pub fn described(&self) -> String {
        match self.shape {
            Shape::Full => format!("a {0}×{0} matrix", self.size()),
            Shape::Lower { .. } => format!("a {}", self.shape.name()),
            Shape::Upper { .. } => format!("an {}", self.shape.name()),
        }
    }

    /// The row and the column in it that hold the weight from `i` to `j`.
    #[inline(always)]
    pub(super) fn locate(&self, i: usize, j: usize) -> (Row<'t>, usize) {
        let (low, high) = (i.min(j), i.max(j));
        match self.shape {
            Shape::Full => (self.rows[i], j),
            Shape::Lower { .. } => (self.rows[high], low),
            Shape::Upper { diagonal } => (self.rows[low], high - low - usize::from(!diagonal)),
        }
    }

    /// `i` and `j` may be equal only if the shape has a diagonal. `NA` is no edge.
    #[inline]
    pub fn value(&self, i: usize, j: usize) -> Value {
        let (row, column) = self.locate(i, j);
        match row.weight(column) {
            Value::Unknown => Value::NoEdge,
            value => value,
        }
    }

    pub(super) fn diagonal(&self) -> impl Iterator<Item = Value> {
        (0..if self.shape.has_diagonal() { self.size() } else { 0 }).map(|i| self.value(i, i))
    }

    pub(super) fn pairs(&self) -> impl Iterator<Item = (usize, usize)> + use<> {
        let size = self.size();
        (0..size).flat_map(move |i| (i + 1..size).map(move |j| (i, j)))
    }

    /// Whether the diagonal is written, and holds only zeros and "no edge" marks.
    pub fn has_blank_diagonal(&self) -> bool {
        self.diagonal().next().is_some() && self.diagonal().all(Value::is_blank)
    }

    /// Whether the diagonal is written, and holds one value throughout.
    pub fn has_even_diagonal(&self) -> bool {
        self.diagonal().next().is_some_and(|first| self.diagonal().all(|value| value == first))
    }

    /// Whether the two cells are written alike, which is quicker to see than their values.
    #[inline]
    pub(super) fn is_mirrored(&self, i: usize, j: usize) -> bool {
        self.shape != Shape::Full || self.rows[i].is_alike(j, self.rows[j], i)
    }

    /// Whether the first rows and columns mirror each other, which is enough to judge a layout by.
    pub fn looks_symmetric(&self) -> bool {
        let mut pairs = (0..self.size().min(40)).flat_map(|i| (0..i).map(move |j| (i, j)));
        pairs.all(|(i, j)| match (self.value(i, j), self.value(j, i)) {
            (Value::Number(forth), Value::Number(back)) => forth.is_about(back),
            (forth, back) => forth == back,
        })
    }

    /// Makes a triangle of a square that has only one half filled in.
    pub(super) fn narrowed(mut self, context: &mut Context) -> Self {
        let is_all = |filler, upper: bool| {
            self.pairs()
                .all(|(i, j)| filler == if upper { self.value(i, j) } else { self.value(j, i) })
        };
        if self.shape != Shape::Full {
            return self;
        }
        for filler in [Value::NoEdge, Value::ZERO] {
            // One 0 opposite one weight is as likely a slip as a filler.
            let (above, below) = (is_all(filler, true), is_all(filler, false));
            if above != below && (filler != Value::ZERO || self.size() > 2) {
                if filler == Value::ZERO {
                    let half = if above { "above" } else { "below" };
                    context.notice(format!(
                        "every cell {half} the diagonal is 0, so that half is ignored"
                    ));
                }
                if below {
                    self.rows.iter_mut().enumerate().for_each(|(i, row)| *row = row.skip(i));
                }
                self.shape = if above {
                    Shape::Lower { diagonal: true }
                } else {
                    Shape::Upper { diagonal: true }
                };
                break;
            }
        }
        self
    }
}

//! A weight matrix in any shape, and the rules for its zeros and for halves that differ.

mod zeros;

use zeros::Zeros;

use super::context::Context;
use super::edge_set::EdgeSet;
use super::error::{ParseError, Parsed};
use super::number::Number;
use super::table::{Row, Value};
use super::{Asymmetric, Format, Zero};
use crate::graph::{Graph, Labels, Vertex};
use crate::present::counted;

const ZERO: Value = Value::Number(Number::ZERO);

/// Which cells of the matrix are written, row by row.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Shape {
    Full,
    Lower { diagonal: bool },
    Upper { diagonal: bool },
}

impl Shape {
    pub fn of(format: Format) -> Option<Self> {
        Some(match format {
            Format::Matrix => Self::Full,
            Format::Lower | Format::LowerDiag => {
                Self::Lower { diagonal: format == Format::LowerDiag }
            }
            Format::Upper | Format::UpperDiag => {
                Self::Upper { diagonal: format == Format::UpperDiag }
            }
            _ => return None,
        })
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
    fn columns(self, row: usize, size: usize) -> std::ops::Range<usize> {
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
    rows: Vec<Row<'t>>,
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

    /// The row and the place in it that hold the weight from `i` to `j`.
    #[inline(always)]
    fn place(&self, i: usize, j: usize) -> (Row<'t>, usize) {
        let (low, high) = (i.min(j), i.max(j));
        match self.shape {
            Shape::Full => (self.rows[i], j),
            Shape::Lower { .. } => (self.rows[high], low),
            Shape::Upper { diagonal } => (self.rows[low], high - low - usize::from(!diagonal)),
        }
    }

    /// `i` and `j` may be equal only if the shape has a diagonal.
    #[inline]
    pub fn value(&self, i: usize, j: usize) -> Value {
        let (row, column) = self.place(i, j);
        row.value(column)
    }

    fn diagonal(&self) -> impl Iterator<Item = Value> {
        let is_written = self.shape.columns(0, self.size()).contains(&0);
        (0..if is_written { self.size() } else { 0 }).map(|i| self.value(i, i))
    }

    fn pairs(&self) -> impl Iterator<Item = (usize, usize)> + use<> {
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
    fn is_mirrored(&self, i: usize, j: usize) -> bool {
        self.shape != Shape::Full || self.rows[i].cell(j) == self.rows[j].cell(i)
    }

    pub fn is_symmetric(&self) -> bool {
        self.pairs().all(|(i, j)| self.is_mirrored(i, j) || self.value(i, j) == self.value(j, i))
    }

    /// Makes a triangle of a square that has only one half filled in.
    pub fn narrowed(mut self, context: &mut Context) -> Self {
        let is_all = |filler, upper: bool| {
            self.pairs()
                .all(|(i, j)| filler == if upper { self.value(i, j) } else { self.value(j, i) })
        };
        if self.shape != Shape::Full {
            return self;
        }
        for filler in [Value::NoEdge, ZERO] {
            // One 0 opposite one weight is as likely a slip as a filler.
            let (above, below) = (is_all(filler, true), is_all(filler, false));
            if above != below && (filler != ZERO || self.size() > 2) {
                if filler == ZERO {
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

    /// `zero` is what the format itself says that a 0 means, if it does.
    pub fn into_graph(
        self,
        labels: Labels,
        zero: Option<Zero>,
        context: &mut Context,
    ) -> Parsed<Graph> {
        if let Some(i) =
            self.diagonal().position(|value| matches!(value, Value::Failed | Value::Word))
        {
            let (row, column) = self.place(i, i);
            return Err(row.unexpected(column, "weight"));
        }
        let mut zeros = Zeros::new(&self, context.options.zero.or(zero));
        let cells: usize = self.rows.iter().map(|row| row.len()).sum();
        let mut edges =
            EdgeSet::with_capacity(if self.shape == Shape::Full { cells / 2 } else { cells });
        let mut differing = 0;
        for (i, j) in self.pairs() {
            let mut weight = self.weight(i, j)?;
            if !self.is_mirrored(i, j) {
                let [forth, back] = [weight, self.weight(j, i)?].map(|weight| {
                    weight.filter(|weight| !weight.is_zero() || zeros.is_weight(&self, i, j))
                });
                weight = match (forth, back, context.options.asymmetric) {
                    (None, None, _) => weight,
                    (Some(forth), Some(back), _) if forth.is_about(back) => Some(forth.min(back)),
                    (_, _, None) => return Err(self.asymmetry(i, j, &labels)),
                    (_, _, Some(rule)) => {
                        differing += 1;
                        let both = forth.into_iter().chain(back);
                        if rule == Asymmetric::Min { both.min() } else { both.max() }
                    }
                };
            }
            match weight {
                Some(weight) if !weight.is_zero() || zeros.keeps(&self, i, j) => {
                    edges.push([i as u32, j as u32], weight, || self.line(i, j));
                }
                _ => {}
            }
        }
        if differing > 0 {
            let kept = if context.options.asymmetric == Some(Asymmetric::Min) {
                "lighter"
            } else {
                "heavier"
            };
            let pairs = counted(differing, "pair");
            context
                .notice(format!("the two halves differ for {pairs}; the {kept} weight was kept"));
        }
        zeros.report(context);
        let graph = edges.into_graph(labels, context)?;
        notice_stand_in(&graph, context);
        Ok(graph)
    }

    #[inline(always)]
    fn weight(&self, i: usize, j: usize) -> Parsed<Option<Number>> {
        let (row, column) = self.place(i, j);
        match row.value(column) {
            Value::Number(weight) => Ok(Some(weight)),
            Value::NoEdge => Ok(None),
            Value::Failed | Value::Word => Err(row.unexpected(column, "weight")),
        }
    }

    fn line(&self, i: usize, j: usize) -> usize {
        let (row, column) = self.place(i, j);
        row.line_of(column)
    }

    fn asymmetry(&self, i: usize, j: usize, labels: &Labels) -> ParseError {
        let said = |i: usize, j: usize| {
            let (from, to) = (labels.get(Vertex::new(i)), labels.get(Vertex::new(j)));
            let text = self.rows[i].text(j);
            format!("({from},{to}) is {}", if text.is_empty() { "empty" } else { &text })
        };
        let hint =
            if self.has_even_diagonal() { "" } else { ", and --format points reads x y pairs" };
        let (forth, back, line) = (said(i, j), said(j, i), self.line(j, i));
        let cause = format!(
            "the matrix is not symmetric: {forth}, but {back} on line {line}; \
             --asymmetric min or --asymmetric max picks one{hint}"
        );
        ParseError::at(self.line(i, j), cause)
    }
}

/// Programs often write 9999 or -1 for a missing edge, but here these are weights.
fn notice_stand_in(graph: &Graph, context: &mut Context) {
    let Some(table) = graph.table().filter(|table| table.len() > 2) else { return };
    let (lightest, heaviest) = (table[0].weight, table[table.len() - 1].weight);
    let shown = |weight| graph.scale().show(weight).to_string();
    let below = table[..table.partition_point(|edge| edge.weight < heaviest)].last();
    let above = table.get(table.partition_point(|edge| edge.weight == lightest));
    let is_round = |text: &str| {
        text.len() >= 3 && text.bytes().all(|digit| digit == b'9')
            || text == "2147483647"
            || (text.len() > 4 && text.trim_end_matches('0') == "1")
    };
    let stand_in =
        if below.is_some_and(|edge| edge.weight < heaviest / 5) && is_round(&shown(heaviest)) {
            heaviest
        } else if above.is_some_and(|edge| edge.weight >= 0) && shown(lightest) == "-1" {
            lightest
        } else {
            return;
        };
    context.notice(format!(
        "{} is read as a weight; if it stands for no edge, write - instead",
        shown(stand_in)
    ));
}

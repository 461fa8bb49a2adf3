//! A matrix to a graph, with the rules for missing edges and for halves that differ.

use super::edge_set::EdgeSet;
use super::grid::{Grid, Shape};
use super::instance::Instance;
use super::zeros::Zeros;
use crate::graph::{Graph, Labels, Vertex};
use crate::present::counted;
use crate::read::context::Context;
use crate::read::error::{ParseError, Parsed, quoted};
use crate::read::notation::Value;
use crate::read::number::Number;
use crate::read::options::{Asymmetric, Zero};
use crate::read::units::CommonUnit;

impl Grid<'_> {
    /// As [`Self::into_graph`], where a square with one half empty is a triangle.
    pub fn into_instance(
        self,
        labels: Labels,
        zero: Option<Zero>,
        context: &mut Context,
    ) -> Parsed<Instance> {
        let grid = self.narrowed(context);
        let layout = grid.shape.name();
        Ok(Instance::new(grid.into_graph(labels, zero, context)?, layout))
    }

    /// `zero` is what the format itself says that a 0 means, if it does.
    pub fn into_graph(
        self,
        labels: Labels,
        zero: Option<Zero>,
        context: &mut Context,
    ) -> Parsed<Graph> {
        self.check_texts(context)?;
        let mut zeros = Zeros::new(&self, context.options.zero.or(zero));
        let cells: usize = self.rows.iter().map(|row| row.len()).sum();
        let mut edges =
            EdgeSet::with_capacity(if self.shape == Shape::Full { cells / 2 } else { cells });
        let (mut noisy, mut differing) = (0, 0);
        for (i, j) in self.pairs() {
            let mut weight = self.weight(i, j);
            if !self.is_mirrored(i, j) {
                let [forth, back] = [weight, self.weight(j, i)].map(|weight| {
                    weight.filter(|weight| !weight.is_zero() || zeros.is_weight(&self, i, j))
                });
                weight = match (forth, back, context.options.asymmetric) {
                    (None, None, _) => weight,
                    (Some(forth), Some(back), _) if forth.is_about(back) => {
                        noisy += usize::from(forth != back);
                        Some(forth.min(back))
                    }
                    (_, _, None) => return Err(self.asymmetry(i, j, &labels)),
                    (_, _, Some(rule)) => {
                        differing += 1;
                        let both = forth.into_iter().chain(back);
                        if rule == Asymmetric::Min { both.min() } else { both.max() }
                    }
                };
            }
            if let Some(weight) =
                weight.filter(|weight| !weight.is_zero() || zeros.keeps(&self, i, j))
            {
                edges.push([i as u32, j as u32], weight, || self.line(i, j));
            }
        }
        let is_max = context.options.asymmetric == Some(Asymmetric::Max);
        for (count, how, kept) in [
            (noisy, " only in the last digits", "lighter"),
            (differing, "", if is_max { "heavier" } else { "lighter" }),
        ] {
            if count > 0 {
                let pairs = counted(count, "pair");
                context.notice(format!(
                    "the two halves differ{how} for {pairs}; the {kept} weight was kept"
                ));
            }
        }
        zeros.report(context);
        let graph = edges.into_graph(labels, context)?;
        notice_stand_in(&graph, context);
        Ok(graph)
    }

    /// Refuses words and mixed units, and reports `NA` off the diagonal.
    fn check_texts(&self, context: &mut Context) -> Parsed<()> {
        let (mut unit, mut unknown) = (CommonUnit::default(), (0, None));
        for (i, &row) in self.rows.iter().enumerate() {
            let columns = self.shape.columns(i, self.size());
            for column in row.slice(0..columns.len()).text_columns() {
                match row.value(column) {
                    Value::Word | Value::Failed => return Err(row.unexpected(column, "weight")),
                    Value::Unknown if columns.start + column != i => {
                        unknown = (unknown.0 + 1, unknown.1.or_else(|| Some(row.text(column))));
                    }
                    Value::Number(_) => unit.check(row.unit(column), row.line_of(column))?,
                    _ => {}
                }
            }
        }
        if let (count @ 1_usize.., Some(text)) = unknown {
            context.notice(format!(
                "{} is taken as no edge, in {}",
                quoted(&text),
                counted(count, "cell")
            ));
        }
        Ok(())
    }

    #[inline(always)]
    fn weight(&self, i: usize, j: usize) -> Option<Number> {
        self.value(i, j).number()
    }

    fn line(&self, i: usize, j: usize) -> usize {
        let (row, column) = self.locate(i, j);
        row.line_of(column)
    }

    fn asymmetry(&self, i: usize, j: usize, labels: &Labels) -> ParseError {
        let said = |i: usize, j: usize| {
            let (from, to) = (labels.get(Vertex::new(i)), labels.get(Vertex::new(j)));
            let text = self.rows[i].text(j);
            format!("({from},{to}) is {}", if text.is_empty() { "empty" } else { &text })
        };

        let (forth, back, line) = (said(i, j), said(j, i), self.line(j, i));
        let cause = format!(
            "the matrix is not symmetric: {forth}, but {back} on line {line}; \
             --asymmetric min or --asymmetric max picks one"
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
        "{0} is read as a weight; if it stands for no edge, give --no-edge={0}",
        shown(stand_in)
    ));
}

//! The attribute that holds the weights, read with one decimal mark and one unit.

use super::attributes::{Attributes, Record, Values, is_presentation};
use crate::read::context::{AS_WEIGHTS, Context};
use crate::read::error::{ParseError, Parsed, quoted};
use crate::read::notation::{MarkTally, Notation, Value};
use crate::read::number::Number;
use crate::read::purpose::{Purpose, WeightCandidate, choose_weight, is_identifier, purpose};
use crate::read::units::{CommonUnit, split_unit};

pub struct Weights<'n> {
    attributes: &'n Attributes<'n>,
    /// `None` if the edges have no weights.
    values: Option<Values<'n>>,
    notation: Notation,
    unit: CommonUnit,
    /// The last text and its value. Many edges may inherit one long default.
    last: (&'n str, Value),
}

impl<'n> Weights<'n> {
    pub fn of(
        attributes: &'n Attributes<'n>,
        edge_count: usize,
        context: &mut Context,
    ) -> Parsed<Self> {
        let summaries = attributes.summaries();
        let is_data = |name| {
            !is_identifier(name)
                && !matches!(purpose(name), Some(Purpose::Required | Purpose::Forbidden))
        };
        let candidates: Vec<_> = (summaries.iter())
            .map(|summary| WeightCandidate {
                name: summary.name,
                is_plausible: summary.is_numeric
                    && is_data(summary.name)
                    && !is_presentation(summary.name),
            })
            .collect();
        let chosen = if edge_count > 0 { choose_weight(&candidates, context)? } else { None };
        let chosen = chosen.map(|index| summaries[index].name);
        let values = chosen.map(|name| attributes.values(name));
        // A label often just shows the weight.
        let is_copy = |name| {
            name == "label"
                && values.as_ref().is_some_and(|values| {
                    attributes.values(name).iter().take(100).eq(values.iter().take(100))
                })
        };
        let unused =
            summaries.iter().filter(|summary| summary.is_numeric).map(|summary| summary.name);
        let unused: Vec<_> = unused
            .filter(|&name| Some(name) != chosen && is_data(name) && !is_copy(name))
            .collect();
        context.report_unused(&unused, AS_WEIGHTS);

        let mut tally = MarkTally::default();
        let texts = || values.iter().flat_map(Values::iter).filter(|text| text.len() < 100);
        if context.options.decimal.is_some() || texts().any(|text| text.contains(',')) {
            texts().for_each(|text| tally.add(text));
        }
        let notation = tally.settle(false, context);
        Ok(Self {
            attributes,
            values,
            notation,
            unit: CommonUnit::default(),
            last: ("", Value::NoEdge),
        })
    }

    /// `None` if the edge states no weight, and `Some(None)` if it is marked as missing.
    pub fn get(&mut self, record: Record) -> Parsed<Option<Option<Number>>> {
        let stated = self.values.as_ref().and_then(|values| values.of(record));
        let Some(text) = stated.filter(|text| !text.is_empty()) else { return Ok(None) };
        let line = self.attributes.line(record);
        if !std::ptr::eq(text, self.last.0) {
            self.last = (text, self.notation.value(text));
            self.unit
                .check(self.last.1.number().and(split_unit(text)).map(|(_, unit)| unit), line)?;
        }
        let hint = match self.last.1 {
            Value::Number(weight) => return Ok(Some(Some(weight))),
            Value::NoEdge => return Ok(Some(None)),
            Value::Unknown => format!("; --no-edge {text} leaves such edges out"),
            Value::Failed | Value::Word => String::new(),
        };
        Err(ParseError::at(line, format!("{} is not a weight{hint}", quoted(text))))
    }
}

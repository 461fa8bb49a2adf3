//! One value of a table, whether it is written as JSON, as CSV or in a workbook.

use super::json;
use crate::graph::{Graph, Vertex, Weight};

pub enum Datum {
    /// Its digits, so that a weight stays exact.
    Number(String),
    Text(String),
    Flag(bool),
    Absent,
}

impl Datum {
    pub fn number(value: Option<impl ToString>) -> Self {
        value.map_or(Self::Absent, |value| Self::Number(value.to_string()))
    }

    pub fn weight(graph: &Graph, weight: Option<Weight>) -> Self {
        Self::number(weight.map(|weight| graph.scale().show(weight)))
    }

    pub fn label(graph: &Graph, vertex: Vertex) -> Self {
        Self::Text(graph.labels().get(vertex).into())
    }

    pub fn into_json(self) -> String {
        match self {
            Self::Number(digits) => digits,
            Self::Text(text) => json::string(&text),
            Self::Flag(flag) => flag.to_string(),
            Self::Absent => "null".into(),
        }
    }

    pub fn into_cell(self) -> String {
        match self {
            Self::Number(text) | Self::Text(text) => text,
            Self::Flag(flag) => flag.to_string(),
            Self::Absent => String::new(),
        }
    }
}

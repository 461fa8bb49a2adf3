//! One value of a table that is written both as CSV and as JSON.

use super::json;

pub enum Datum {
    Number(String),
    Text(String),
    Absent,
}

impl Datum {
    pub fn number(value: Option<impl ToString>) -> Self {
        value.map_or(Self::Absent, |value| Self::Number(value.to_string()))
    }

    pub fn into_json(self) -> String {
        match self {
            Self::Number(digits) => digits,
            Self::Text(text) => json::string(&text).to_string(),
            Self::Absent => "null".into(),
        }
    }

    pub fn into_cell(self) -> String {
        match self {
            Self::Number(text) | Self::Text(text) => text,
            Self::Absent => String::new(),
        }
    }
}

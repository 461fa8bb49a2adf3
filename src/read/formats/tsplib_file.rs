//! The keywords and sections of a TSPLIB file.

use crate::read::bounds;
use crate::read::context::Context;
use crate::read::error::{ParseError, Parsed, quoted};
use crate::read::number::Number;
use crate::read::table::Table;

/// A keyword, with its value or its section's text.
pub struct Entry<'a> {
    pub key: String,
    pub value: &'a str,
    pub line: usize,
}

pub struct File<'a> {
    pub entries: Vec<Entry<'a>>,
}

impl<'a> File<'a> {
    pub fn parse(text: &'a str) -> Self {
        let mut entries: Vec<Entry> = Vec::new();
        let (mut at, mut section_start) = (0, None);
        for (line, raw) in (1..).zip(text.split_inclusive('\n')) {
            let content = raw.trim_ascii_start();
            let key = || {
                content
                    .split(|c: char| !c.is_ascii_alphabetic() && c != '_')
                    .next()
                    .unwrap_or_default()
            };
            let is_key = |key: &str| {
                section_start.is_none()
                    || key.contains('_')
                    || ["EOF", "END"].contains(&&*key.to_uppercase())
                    || content[key.len()..].trim_start().starts_with(':')
            };
            at += raw.len();
            if content.starts_with(|c: char| c.is_ascii_alphabetic()) && is_key(key()) {
                let value = content[key().len()..].trim_start_matches([' ', '\t', ':']);
                let key = key().to_uppercase();
                if key == "EOF" {
                    break;
                }
                section_start = key.ends_with("_SECTION").then(|| at - value.len());
                entries.push(Entry { key, value: value.trim(), line });
            } else if let (Some(start), Some(entry)) = (section_start, entries.last_mut()) {
                entry.value = text[start..at].trim_ascii_end().trim_end_matches("EOF");
            }
        }
        Self { entries }
    }

    pub fn get(&self, key: &str) -> Option<&Entry<'a>> {
        self.entries.iter().find(|entry| entry.key == key)
    }

    /// The first word of a value, without any remark after it, and its line.
    pub fn word(&self, key: &str) -> Option<(String, usize)> {
        let entry = self.get(key)?;
        Some((entry.value.split([' ', '\t', '(']).next()?.to_uppercase(), entry.line))
    }

    pub fn section(&self, key: &str, context: &mut Context) -> Parsed<Table> {
        let entry =
            self.get(key).ok_or_else(|| ParseError::new(format!("the {key} is missing")))?;
        Table::of_words(entry.value, entry.line, context)
    }

    pub fn dimension(&self) -> Parsed<Option<usize>> {
        let Some((word, line)) = self.word("DIMENSION") else { return Ok(None) };
        let count = Number::parse(&word).and_then(Number::count);
        let count = count
            .ok_or_else(|| ParseError::at(line, format!("{} is not a dimension", quoted(&word))))?;
        bounds::vertex_count(count).map(Some).map_err(|error| error.on(line))
    }
}

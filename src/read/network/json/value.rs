//! JSON values, which stay raw text until they are needed. That keeps their digits exact and their
//! lines known.

use std::borrow::Cow;
use std::cell::RefCell;

use indexmap::IndexMap;
use serde_json::value::RawValue;

use crate::read::error::{LineCounter, ParseError, Parsed};
use crate::read::network::attributes::Attribute;
use crate::read::number::Number;
use crate::read::progress::LoadProgress;

#[derive(Clone, Copy)]
pub struct Json<'a>(&'a RawValue);

/// An object's keys and values, in order.
pub type Entries<'a> = Vec<(Cow<'a, str>, Json<'a>)>;

/// An item of a list, or a value of an object with its key.
pub type Keyed<'a> = (Option<Cow<'a, str>>, Json<'a>);

/// An object, an array of objects, or any other array that is valid. The rest is left to tables.
pub fn is_json(text: &str) -> bool {
    let text = after_comments(text).trim_start();
    let object = text.strip_prefix('[').unwrap_or(text).trim_start().strip_prefix('{');
    object.is_some_and(|rest| rest.trim_start().starts_with(['"', '}']))
        || (text.starts_with('[')
            && (text.contains('"')
                || text.chars().filter(|c| !c.is_whitespace()).take(3).eq(['['; 3]))
            && Json::parse(repaired(text).as_deref().unwrap_or(text)).is_ok())
}

/// The text from the end of the last `//` line at its top.
fn after_comments(mut text: &str) -> &str {
    while let Some(comment) = text.trim_start().strip_prefix("//") {
        text = &comment[comment.find('\n').unwrap_or(comment.len())..];
    }
    text
}

/// Valid JSON for what programs write in its name, if the text is that: `NaN` and `Infinity` get
/// quotes, comments at the top go, and one value a line becomes an array.
pub fn repaired(text: &str) -> Option<String> {
    let has = |sign: &str| memchr::memmem::find(text.as_bytes(), sign.as_bytes()).is_some();
    let (comments, rest) = text.split_at(text.len() - after_comments(text).len());
    if !comments.is_empty() {
        return Some(
            "\n".repeat(comments.matches('\n').count()) + repaired(rest).as_deref().unwrap_or(rest),
        );
    }
    if !["NaN", "Infinity", "\n{", "\n["].into_iter().any(has) {
        return None;
    }
    let mut values = serde_json::Deserializer::from_str(text).into_iter::<&RawValue>();
    let is_one_line = |value: &RawValue| !value.get().contains('\n');
    match (values.next()?, values.next()) {
        (Ok(first), Some(Ok(_))) if is_one_line(first) => {
            let lines = text.trim_end().lines().map(|line| {
                if line.trim().is_empty() { "\n".to_owned() } else { format!("{line},\n") }
            });
            Some(format!("[{}]", lines.collect::<String>().trim_end_matches([',', '\n'])))
        }
        (Err(_), _) => {
            let (mut repaired, mut is_in_string) = (String::new(), false);
            for piece in text.split_inclusive('"') {
                match is_in_string {
                    true => repaired.push_str(piece),
                    false => {
                        repaired += &piece
                            .replace("NaN", "\"NaN\"")
                            .replace("Infinity", "\"inf\"")
                            .replace("-\"", "\"-")
                    }
                }
                let backslashes = piece
                    .trim_end_matches('"')
                    .bytes()
                    .rev()
                    .take_while(|&byte| byte == b'\\')
                    .count();
                is_in_string ^= backslashes % 2 == 0;
            }
            Some(repaired)
        }
        _ => None,
    }
}

impl<'a> Json<'a> {
    pub fn parse(text: &'a str) -> Parsed<Self> {
        serde_json::from_str(text).map(Self).map_err(|error| {
            let message = error.to_string();
            let lines = text.split_inclusive('\n').take(error.line().saturating_sub(1));
            let read = text.get(..lines.map(str::len).sum::<usize>() + error.column());
            let inner = read.and_then(|read| read.strip_suffix([']', '}']));
            let cause = match inner.is_some_and(|inner| inner.trim_end().ends_with(',')) {
                true => "a comma before the closing bracket",
                false => message.split(" at line ").next().unwrap_or_default(),
            };
            ParseError::at(error.line().max(1), format!("not valid JSON: {cause}"))
        })
    }

    pub fn raw(self) -> &'a str {
        self.0.get()
    }

    /// Whether the two are at one place in the text.
    pub fn is(self, other: Self) -> bool {
        std::ptr::eq(self.raw(), other.raw())
    }

    /// A number, which may be wrapped with its text or its unit.
    pub fn measure(self) -> Self {
        self.get("value").unwrap_or(self)
    }

    pub fn is_object(self) -> bool {
        self.raw().starts_with('{')
    }

    pub fn is_array(self) -> bool {
        self.raw().starts_with('[')
    }

    pub fn is_scalar(self) -> bool {
        !self.is_object() && !self.is_array()
    }

    pub fn is_string(self) -> bool {
        self.raw().starts_with('"')
    }

    pub fn number(self) -> Option<Number> {
        Number::parse(self.raw())
    }

    /// None unless it is an object.
    pub fn entries(self) -> Entries<'a> {
        type Object<'a, K> = IndexMap<K, &'a RawValue, foldhash::fast::RandomState>;
        if !self.is_object() {
            return Vec::new();
        }
        // Keys without escapes need no copy.
        if let Ok(object) = serde_json::from_str::<Object<&str>>(self.raw()) {
            return object.into_iter().map(|(key, value)| (key.into(), Self(value))).collect();
        }
        let object: Object<String> = serde_json::from_str(self.raw()).unwrap_or_default();
        object.into_iter().map(|(key, value)| (key.into(), Self(value))).collect()
    }

    /// None unless it is an array.
    pub fn items(self) -> Vec<Self> {
        let items: Option<Vec<_>> =
            self.is_array().then(|| serde_json::from_str(self.raw()).ok()).flatten();
        items.into_iter().flatten().map(Self).collect()
    }

    pub fn get(self, key: &str) -> Option<Self> {
        find(&self.entries(), &[key])
    }

    /// A string's content, or any other value as it is written.
    pub fn text(self) -> Cow<'a, str> {
        let raw = self.raw();
        match raw.strip_prefix('"').and_then(|rest| rest.strip_suffix('"')) {
            Some(inner) if inner.contains('\\') => {
                serde_json::from_str::<String>(raw).map_or(inner.into(), Cow::Owned)
            }
            Some(inner) => inner.into(),
            None => raw.into(),
        }
    }

    /// The value as a node's id: `1.0` is 1, and a whole node stands for its id.
    pub fn id(self) -> Cow<'a, str> {
        match self.raw().contains(['.', 'e', 'E']).then(|| self.number()?.count()).flatten() {
            Some(whole) => whole.to_string().into(),
            None => find(&self.entries(), &["id", "name"]).unwrap_or(self).text(),
        }
    }

    /// An object's entries, with those of the objects in which libraries wrap their attributes.
    pub fn unwrapped(self) -> Entries<'a> {
        const WRAPPERS: &str = "data attributes metadata properties position location coordinates \
             coords coord pos geo geometry latLng routeSummary tags";
        let own = self.entries();
        if !own.iter().any(|(_, value)| value.is_object()) {
            return own;
        }
        let mut entries = Vec::new();
        for (key, value) in own {
            match value.is_object() && WRAPPERS.split(' ').any(|wrapper| wrapper == key) {
                true if key == "geometry" => {
                    entries.extend(value.get("location").unwrap_or(value).entries())
                }
                true => entries.extend(value.entries()),
                false => entries.push((key, value)),
            }
        }
        entries
    }
}

/// The value of the first of `keys` that is there, in any case.
pub fn find<'a>(entries: &Entries<'a>, keys: &[&str]) -> Option<Json<'a>> {
    keys.iter()
        .find_map(|key| entries.iter().find(|entry| entry.0.eq_ignore_ascii_case(key)))
        .map(|entry| entry.1)
}

pub fn attributes(entries: Entries) -> impl Iterator<Item = Attribute> {
    entries.into_iter().map(|(key, value)| (key, value.text()))
}

/// Finds the line of a value of one text.
pub struct Lines<'a> {
    start: usize,
    counter: RefCell<LineCounter<'a>>,
    progress: &'a LoadProgress,
}

impl<'a> Lines<'a> {
    pub fn new(text: &'a str, progress: &'a LoadProgress) -> Self {
        Self {
            start: text.as_ptr().addr(),
            counter: LineCounter::new(text.as_bytes()).into(),
            progress,
        }
    }

    pub fn of(&self, value: Json) -> usize {
        let offset = value.raw().as_ptr().addr() - self.start;
        self.progress.reach(offset);
        self.counter.borrow_mut().line_at(offset)
    }

    pub fn fault(&self, value: Json, cause: impl Into<String>) -> ParseError {
        ParseError::at(self.of(value), cause)
    }
}

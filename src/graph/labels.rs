//! The names of a graph's vertices.

use std::borrow::Cow;

use super::Vertex;

/// One distinct name for each vertex.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Labels {
    /// `first`, `first + 1` and so on, without storing them.
    Numbered {
        first: u32,
        count: usize,
    },
    Named(Vec<Box<str>>),
}

impl Labels {
    /// The labels 1 to `count`.
    pub fn one_to(count: usize) -> Self {
        Self::Numbered { first: 1, count }
    }

    pub fn len(&self) -> usize {
        match self {
            Self::Numbered { count, .. } => *count,
            Self::Named(names) => names.len(),
        }
    }

    /// The label as the file has it. Use [`Self::shown`] for anything bound for a terminal.
    pub fn get(&self, vertex: Vertex) -> Cow<'_, str> {
        match self {
            Self::Numbered { first, .. } => (*first as usize + vertex.index()).to_string().into(),
            Self::Named(names) => Cow::Borrowed(&names[vertex]),
        }
    }

    /// The label made [`printable`].
    pub fn shown(&self, vertex: Vertex) -> Cow<'_, str> {
        match self {
            Self::Numbered { .. } => self.get(vertex),
            Self::Named(names) => printable(&names[vertex]),
        }
    }
}

/// Whether the character could act on a terminal, or change the direction of the text after it.
pub fn is_unprintable(c: char) -> bool {
    c.is_control() || matches!(c, '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}')
}

/// `text` with control and direction-changing characters spelled out, safe for a terminal.
pub fn printable(text: &str) -> Cow<'_, str> {
    if !text.contains(is_unprintable) {
        return Cow::Borrowed(text);
    }
    let mut safe = String::new();
    for c in text.chars() {
        if is_unprintable(c) { safe.extend(c.escape_default()) } else { safe.push(c) }
    }
    Cow::Owned(safe)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn control_characters_are_spelled_out() {
        assert_eq!(printable("a\x1b[31m\n\u{202e}서울"), "a\\u{1b}[31m\\n\\u{202e}서울");
    }
}

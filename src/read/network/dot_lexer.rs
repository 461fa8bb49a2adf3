//! The tokens of the DOT language.

use std::borrow::Cow;

use crate::read::error::{LineCounter, ParseError, Parsed, quoted};

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Token<'a> {
    /// A name, number or keyword without quotes.
    Word(&'a str),
    /// A quoted or HTML string, which is never a keyword.
    Text(Cow<'a, str>),
    /// `--` or `->`.
    EdgeOperator,
    Sign(char),
    End,
}

pub struct Lexer<'a> {
    text: &'a str,
    rest: &'a str,
    lines: LineCounter<'a>,
    pub token: Token<'a>,
    /// The line of `token`.
    pub line: usize,
}

impl<'a> Lexer<'a> {
    pub fn new(text: &'a str) -> Parsed<Self> {
        let lines = LineCounter::new(text.as_bytes());
        let mut lexer = Self { text, rest: text, lines, token: Token::End, line: 1 };
        lexer.advance()?;
        Ok(lexer)
    }

    pub fn offset(&self) -> usize {
        self.text.len() - self.rest.len()
    }

    /// Moves on if the token is `wanted`.
    pub fn accept(&mut self, wanted: &Token) -> Parsed<bool> {
        let is_wanted = match (&self.token, wanted) {
            (Token::Word(word), Token::Word(keyword)) => word.eq_ignore_ascii_case(keyword),
            (token, wanted) => token == wanted,
        };
        if is_wanted {
            self.advance()?;
        }
        Ok(is_wanted)
    }

    pub fn expect(&mut self, sign: char) -> Parsed<()> {
        if self.accept(&Token::Sign(sign))? {
            Ok(())
        } else {
            Err(self.unexpected(&sign.to_string()))
        }
    }

    /// Takes a name, if one is next. Strings may be joined with `+`.
    pub fn name(&mut self) -> Parsed<Option<Cow<'a, str>>> {
        let mut name = match &self.token {
            Token::Word(word) => Cow::Borrowed(*word),
            Token::Text(text) => text.clone(),
            _ => return Ok(None),
        };
        self.advance()?;
        while self.accept(&Token::Sign('+'))? {
            let Token::Text(more) = &self.token else { return Err(self.unexpected("a string")) };
            name.to_mut().push_str(more);
            self.advance()?;
        }
        Ok(Some(name))
    }

    pub fn need_name(&mut self) -> Parsed<Cow<'a, str>> {
        self.name()?.ok_or_else(|| self.unexpected("a name"))
    }

    pub fn unexpected(&self, wanted: &str) -> ParseError {
        let found = match &self.token {
            Token::Word(word) => quoted(word),
            Token::Text(text) => quoted(text),
            Token::EdgeOperator => "an edge".to_owned(),
            Token::Sign(sign) => quoted(&sign.to_string()),
            Token::End => "the end of the file".to_owned(),
        };
        ParseError::at(self.line, format!("not valid DOT: expected {wanted}, but found {found}"))
    }

    fn advance(&mut self) -> Parsed<()> {
        self.skip_comments();
        self.line = self.lines.line_at(self.offset());
        let rest = self.rest;
        let is_in_name =
            |c: char| c.is_ascii_alphanumeric() || c == '_' || c == '.' || !c.is_ascii();
        let (token, len) = match rest.chars().next() {
            None => (Token::End, 0),
            Some('-') if rest[1..].starts_with(['-', '>']) => (Token::EdgeOperator, 2),
            Some('"') => self.string()?,
            Some('<') => self.html()?,
            Some(first)
                if is_in_name(first) || (first == '-' && rest[1..].starts_with(is_in_name)) =>
            {
                let end_from = |start: usize| {
                    rest[start..].find(|c| !is_in_name(c)).map_or(rest.len(), |end| start + end)
                };
                let mut len = end_from(first.len_utf8());
                // Graphviz has no exponents, but programs write 1e-05 all the same.
                let is_signed_digit = |after: &str| {
                    after.starts_with(['-', '+'])
                        && after[1..].starts_with(|c: char| c.is_ascii_digit())
                };
                if !first.is_alphabetic()
                    && rest[..len].ends_with(['e', 'E'])
                    && is_signed_digit(&rest[len..])
                {
                    len = end_from(len + 1);
                }
                (Token::Word(&rest[..len]), len)
            }
            Some(sign) => (Token::Sign(sign), 1),
        };
        (self.token, self.rest) = (token, &rest[len..]);
        Ok(())
    }

    fn skip_comments(&mut self) {
        loop {
            self.rest = self.rest.trim_start();
            let (start, end) = match self.rest.as_bytes() {
                [b'#', ..] | [b'/', b'/', ..] => (1, "\n"),
                [b'/', b'*', ..] => (2, "*/"),
                _ => return,
            };
            self.rest = self.rest[start..].split_once(end).map_or("", |(_, after)| after);
        }
    }

    fn string(&self) -> Parsed<(Token<'a>, usize)> {
        let inner = &self.rest[1..];
        let mut is_escaped = false;
        let end = inner.bytes().position(|byte| {
            let ends = byte == b'"' && !is_escaped;
            is_escaped = byte == b'\\' && !is_escaped;
            ends
        });
        let inner = &inner
            [..end.ok_or_else(|| ParseError::at(self.line, "a quotation mark is never closed"))?];
        let unescaped =
            |part: &str| part.replace("\\\"", "\"").replace("\\\r\n", "").replace("\\\n", "");
        let text = match inner.contains('\\') {
            true => inner.split("\\\\").map(unescaped).collect::<Vec<_>>().join("\\").into(),
            false => inner.into(),
        };
        Ok((Token::Text(text), inner.len() + 2))
    }

    fn html(&self) -> Parsed<(Token<'a>, usize)> {
        let mut depth = 0_isize;
        let end = self.rest.bytes().position(|byte| {
            depth += isize::from(byte == b'<') - isize::from(byte == b'>');
            depth == 0
        });
        let end = end.ok_or_else(|| ParseError::at(self.line, "a < is never closed"))?;
        Ok((Token::Text(self.rest[1..end].into()), end + 1))
    }
}

//! Text for terminals that show 7-bit characters only.

use std::borrow::Cow;

/// `text` with signs spelled in ASCII. Any other character becomes its `\u{..}` code, so that
/// different labels stay different.
pub fn to_ascii(text: &str) -> Cow<'_, str> {
    if text.is_ascii() {
        return Cow::Borrowed(text);
    }
    let mut plain = String::with_capacity(text.len());
    for c in text.chars() {
        match c {
            '−' | '–' | '—' | '·' => plain.push('-'),
            '‘' | '’' => plain.push('\''),
            '“' | '”' => plain.push('"'),
            '×' => plain.push('x'),
            '›' => plain.push('>'),
            '≤' => plain.push_str("<="),
            '≥' => plain.push_str(">="),
            '→' => plain.push_str("->"),
            '←' => plain.push_str("<-"),
            '…' => plain.push_str("..."),
            '±' => plain.push_str("+-"),
            '∞' => plain.push_str("inf"),
            _ if c.is_ascii() => plain.push(c),
            _ => plain.extend(c.escape_unicode()),
        }
    }
    Cow::Owned(plain)
}

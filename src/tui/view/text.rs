//! Fitting words, labels and numbers into columns.

use unicode_width::UnicodeWidthStr;

use crate::graph::{Graph, Weight};
use crate::present::{short_weight, weight_text};

pub fn width(text: &str) -> usize {
    text.width()
}

pub fn widest<T: AsRef<str>>(texts: impl IntoIterator<Item = T>) -> usize {
    texts.into_iter().map(|text| width(text.as_ref())).max().unwrap_or(0)
}

pub fn pad_right(text: &str, columns: usize) -> String {
    format!("{text}{}", " ".repeat(columns.saturating_sub(width(text))))
}

pub fn pad_left(text: &str, columns: usize) -> String {
    format!("{}{text}", " ".repeat(columns.saturating_sub(width(text))))
}

/// The longest start of `text` that fits.
pub fn head(text: &str, columns: usize) -> &str {
    let ends = text.char_indices().map(|(at, c)| at + c.len_utf8());
    &text[..ends.take_while(|&end| width(&text[..end]) <= columns).last().unwrap_or(0)]
}

/// The longest end of `text` that fits.
pub fn tail(text: &str, columns: usize) -> &str {
    let starts = text.char_indices().rev().map(|(at, _)| at);
    &text[starts.take_while(|&at| width(&text[at..]) <= columns).last().unwrap_or(text.len())..]
}

/// Cuts out the middle, since names such as "Station 12" often differ only at the end.
pub fn shorten(text: &str, columns: usize) -> String {
    if width(text) <= columns {
        return text.into();
    }
    let end = tail(text, columns.saturating_sub(1) / 2);
    format!("{}…{end}", head(text, columns.saturating_sub(1 + width(end))))
}

/// Breaks at spaces, and within a word only if it is longer than a line.
pub fn wrap(text: &str, columns: usize) -> Vec<String> {
    let mut lines = vec![String::new()];
    for mut word in text.split(' ') {
        if let Some(line) = lines.last_mut().filter(|line| !line.is_empty()) {
            if width(line) + 1 + width(word) <= columns {
                line.extend([" ", word]);
                continue;
            }
        } else {
            lines.pop();
        }
        while let start = head(word, columns)
            && (1..word.len()).contains(&start.len())
        {
            // After a sign, rather than in the middle of a number.
            let cut = start.rfind(['+', '=', ',', '-', '/']).map_or(start.len(), |at| at + 1);
            lines.push(word[..cut].into());
            word = &word[cut..];
        }
        lines.push(word.into());
    }
    lines
}

/// In full if there is room for that.
pub fn fitted_weight(graph: &Graph, weight: Weight, is_exact: bool) -> String {
    if is_exact { weight_text(graph, weight) } else { short_weight(graph.scale(), weight) }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn wide_characters_are_never_cut_in_half() {
        assert_eq!(shorten("서울특별시", 6), "서…시");
        assert_eq!(shorten("Station 12", 7), "Sta… 12");
        assert_eq!(wrap("서울특별시 a", 5), ["서울", "특별", "시 a"]);
    }

    #[test]
    fn wrapping_loses_nothing() {
        let text = "Swap (510+224+1000) − (224+447) = 63 saved";
        for columns in 1..50 {
            let lines = wrap(text, columns);
            assert!(widest(&lines) <= columns);
            assert_eq!(lines.concat().replace(' ', ""), text.replace(' ', ""));
        }
        assert_eq!(wrap("(510+224+1000)", 11), ["(510+224+", "1000)"]);
    }
}

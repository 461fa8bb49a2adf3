//! A document as Markdown, with pipe tables.

use std::io::{self, Write};

use unicode_width::UnicodeWidthStr;

use super::document::{Align, Passage, TextTable};

pub fn write(blocks: &[Passage], out: &mut dyn Write) -> io::Result<()> {
    for (index, block) in blocks.iter().enumerate() {
        if index > 0 && !matches!(block, Passage::Picture(_)) {
            writeln!(out)?;
        }
        match block {
            Passage::Title(text) => writeln!(out, "# {}", escaped(text))?,
            Passage::Section(text) => writeln!(out, "## {}", escaped(text))?,
            Passage::Subsection(text) => writeln!(out, "### {}", escaped(text))?,
            Passage::Paragraph(text) => writeln!(out, "{}", escaped(text))?,
            Passage::Numbered(items) => (1..)
                .zip(items)
                .try_for_each(|(number, item)| writeln!(out, "{number}. {}", escaped(item)))?,
            Passage::Table(table) | Passage::Matrix(table) => write_table(table, escaped, out)?,
            Passage::Form(table) => write_table(table, roomy, out)?,
            Passage::Picture(_) => {}
        }
    }
    Ok(())
}

/// An empty cell is padded, so that the file itself can be typed into.
fn roomy(cell: &str) -> String {
    if cell.is_empty() { " ".repeat(12) } else { escaped(cell) }
}

fn write_table(table: &TextTable, cell: fn(&str) -> String, out: &mut dyn Write) -> io::Result<()> {
    let mut lines = table.padded(cell);
    let rule = table.columns.iter().zip(&lines[0]).map(|((_, align), heading)| {
        let dashes = "-".repeat(heading.width().max(2) - 1);
        if *align == Align::Left { format!(":{dashes}") } else { format!("{dashes}:") }
    });
    lines.insert(1, rule.collect());
    lines.iter().try_for_each(|cells| writeln!(out, "| {} |", cells.join(" | ")))
}

fn escaped(text: &str) -> String {
    let mut safe = String::with_capacity(text.len());
    for c in text.chars() {
        match c {
            '&' => safe.push_str("&amp;"),
            '<' => safe.push_str("&lt;"),
            '>' => safe.push_str("&gt;"),
            '\\' | '`' | '*' | '_' | '[' | ']' | '|' | '#' | '~' | '$' => safe.extend(['\\', c]),
            _ => safe.push(c),
        }
    }
    safe
}

//! A document apart from its markup. All its text is plain, and each format escapes it.

use super::picture::Picture;

pub enum Block {
    Title(String),
    Section(String),
    Subsection(String),
    Paragraph(String),
    Numbered(Vec<String>),
    Table(Table),
    /// Left out by formats that cannot draw.
    Picture(Picture),
}

pub struct Table {
    pub columns: Vec<(&'static str, Align)>,
    pub rows: Vec<Vec<String>>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Align {
    Left,
    Right,
}

impl Table {
    /// The headings and then each row, as `escape`d cells padded to their column's width.
    pub fn padded(&self, escape: impl Fn(&str) -> String) -> Vec<Vec<String>> {
        use unicode_width::UnicodeWidthStr;
        let headings = self.columns.iter().map(|(heading, _)| escape(heading)).collect();
        let rows = self.rows.iter().map(|row| row.iter().map(|cell| escape(cell)).collect());
        let mut lines: Vec<Vec<String>> = [headings].into_iter().chain(rows).collect();
        for (column, &(_, align)) in self.columns.iter().enumerate() {
            let width = lines.iter().map(|line| line[column].width()).max().unwrap_or(0);
            for cell in lines.iter_mut().map(|line| &mut line[column]) {
                let at = if align == Align::Left { cell.len() } else { 0 };
                cell.insert_str(at, &" ".repeat(width - cell.width()));
            }
        }
        lines
    }
}

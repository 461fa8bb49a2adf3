//! A document apart from its markup. All its text is plain, and each format escapes it.

use super::picture::Picture;

pub enum Passage {
    Title(String),
    Section(String),
    Subsection(String),
    Paragraph(String),
    Numbered(Vec<String>),
    Table(TextTable),
    /// A table that is made smaller rather than broken.
    Matrix(TextTable),
    /// A table with room to write in by hand.
    Form(TextTable),
    /// Left out by formats that cannot draw.
    Picture(Picture),
}

pub struct TextTable {
    pub columns: Vec<(String, Align)>,
    pub rows: Vec<Vec<String>>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Align {
    Left,
    Right,
}

impl TextTable {
    pub fn new(
        columns: impl IntoIterator<Item = (impl Into<String>, Align)>,
        rows: Vec<Vec<String>>,
    ) -> Self {
        let columns = columns.into_iter().map(|(heading, align)| (heading.into(), align));
        Self { columns: columns.collect(), rows }
    }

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

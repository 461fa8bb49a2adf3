//! R and pandas print a wide table as blocks of columns, each under its own header.

use super::rows::{Row, Rows};
use super::store::Table;

impl Table {
    /// Puts such blocks side by side. They show in their rows, which start with the same labels.
    pub(super) fn join_blocks(&mut self) {
        let rows = self.rows();
        let is_header = |index: usize| {
            rows.get(index)
                .zip(rows.get(index + 1))
                .is_some_and(|(header, row)| header.len() + 1 == row.len())
        };
        let Some(height) =
            (3..rows.len().min(1000)).find(|&index| is_header(index)).filter(|_| is_header(0))
        else {
            return;
        };
        let blocks: Vec<_> = (0..rows.len())
            .step_by(height)
            .take(1000)
            .map(|start| rows.skip(start).take(height))
            .collect();
        let is_like_first = |block: &Rows| {
            let width = block.first().map_or(0, |header| header.len() + 1);
            block.len() == height
                && block
                    .iter()
                    .zip(rows.iter())
                    .skip(1)
                    .all(|(row, first)| row.len() == width && row.text(0) == first.text(0))
        };
        let headers = || blocks.iter().filter_map(|block| block.first());
        // Several small graphs, each under its counts, are no such blocks.
        let is_headed = headers().all(Row::is_wordy)
            || headers().flat_map(Row::labels).eq(rows
                .take(height)
                .skip(1)
                .iter()
                .map(|row| row.label(0)));
        if self.has_gaps
            || blocks.len() * height != rows.len()
            || !is_headed
            || !blocks.iter().all(is_like_first)
        {
            return;
        }
        let mut joined = Self::default();
        for (index, first) in rows.take(height).iter().enumerate() {
            let later = blocks[1..]
                .iter()
                .filter_map(|block| Some(block.get(index)?.skip(usize::from(index > 0))));
            for row in [first].into_iter().chain(later) {
                (0..row.len()).for_each(|column| joined.push(&row.text(column), first.line));
            }
            joined.end_row(first.line);
        }
        *self = joined;
    }
}

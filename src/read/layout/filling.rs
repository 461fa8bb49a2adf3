//! What a table's column holds.

use crate::read::notation::Value;
use crate::read::table::Rows;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Filling {
    /// Whole numbers from 0 up.
    Wholes,
    Numbers,
    Words,
    /// Nothing, or one sign throughout, like the dash in `A - B 5`.
    Blank,
}

impl Filling {
    pub fn of(rows: Rows, column: usize) -> Self {
        let (mut wholes, mut others, mut words, mut marks) = (0, 0, 0, 0);
        for row in rows.sample().iter() {
            match row.value(column) {
                Value::Number(number) if number.count().is_some() => wholes += 1,
                Value::Number(_) | Value::Failed => others += 1,
                value if value == Value::Word || row.is(column, "x") => words += 1,
                _ => marks += usize::from(row.is_name(column)),
            }
        }
        match wholes + others {
            // Where names stand and no number does, `NA` and `None` are names.
            0 if words > 0 || (marks > 0 && column < 2) => Self::Words,
            0 => Self::Blank,
            numbers if words > numbers => Self::Words,
            _ if others == 0 => Self::Wholes,
            _ => Self::Numbers,
        }
    }

    pub fn is_numeric(self) -> bool {
        matches!(self, Self::Wholes | Self::Numbers)
    }
}

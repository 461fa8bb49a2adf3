//! The largest input that is accepted.

use super::error::{ParseError, Parsed};

/// Offsets into a file fit in 32 bits.
pub const MOST_BYTES: u64 = 2 << 30;
pub const MOST_VERTICES: usize = 10_000_000;
pub const MOST_CELLS: usize = 400_000_000;
pub const MOST_NESTING: usize = 100;

// The rest bound what a small file can stand for, so that it is read within 2 GB or refused.

/// What a sheet may take in memory while it is made a table.
const MOST_SHEET_BYTES: usize = 1280 << 20;
/// The cells that the sheets of an ods file stand for, by repeats or one by one.
pub const MOST_ODS_CELLS: usize = 1 << 24;
/// The sheets of an xls file are held whole, up to their last row and column.
pub const MOST_XLS_CELLS: usize = 1 << 25;
/// Edges that a file makes without listing them one by one.
pub const MOST_IMPLIED_EDGES: usize = 1 << 25;
/// X-ray distances are no metric that the spatial index knows, so all their edges are listed.
pub const MOST_XRAY_POINTS: usize = 13_000;

/// A square whose rows leave out their empty ends is still searched whole.
pub const LARGEST_RAGGED_SQUARE: usize = 5_000;

/// The most bytes that so many packed ones may unpack to.
pub fn most_unpacked(packed: usize) -> u64 {
    (packed as u64 * 30).clamp(16 << 20, MOST_BYTES)
}

/// A workbook's XML packs better than data does, and is never held as cells of its own size.
pub fn most_in_workbook(packed: usize) -> u64 {
    (8 * most_unpacked(packed)).min(MOST_BYTES)
}

/// Checks a sheet's `filled` cells, the `spanned` ones with those to their left, and its bytes of text.
pub fn sheet_size(filled: usize, spanned: usize, text: usize) -> Parsed<()> {
    if 16 * filled + 8 * spanned + 2 * text <= MOST_SHEET_BYTES {
        return Ok(());
    }
    let cause = format!(
        "the sheet is too large: it has at least {spanned} cells and {} MiB of text",
        text >> 20
    );
    Err(ParseError::new(cause))
}

/// Checks a number of vertices before anything is allocated for them.
pub fn vertex_count(count: u64) -> Parsed<usize> {
    match usize::try_from(count) {
        Ok(0) => Err(ParseError::new("the graph has no vertices")),
        Ok(count @ ..=MOST_VERTICES) => Ok(count),
        _ => Err(ParseError::new(format!(
            "{count} vertices are too many: the most is {MOST_VERTICES}"
        ))),
    }
}

pub fn too_deep(line: usize) -> ParseError {
    ParseError::at(line, format!("the nesting is deeper than {MOST_NESTING} levels"))
}

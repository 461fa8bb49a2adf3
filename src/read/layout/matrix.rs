//! The matrix or triangle that a block holds, and the evidence for it.

use super::block::{self, Block};
use super::reading::{Evidence, Points, Reading};
use super::surroundings;
use crate::read::bounds;
use crate::read::build::{Grid, Shape};
use crate::read::context::Context;
use crate::read::table::{Row, Rows};

/// So many of a row's first weights show whether it holds numbers.
const SAMPLED_COLUMNS: usize = 20;

pub fn readings<'t>(rows: Rows<'t>, context: &Context) -> Vec<Reading<(Block<'t>, Grid<'t>)>> {
    let reading = |block: &Block<'t>, grid: Grid<'t>| {
        let (shape, size) = (grid.shape, grid.size());
        let evidence = surroundings::weigh(block, &grid, of_weights(block, &grid, context))?;
        let stands_alone = size > 2
            && (grid.has_even_diagonal() || (shape == Shape::Full && grid.looks_symmetric()));
        let reading = evidence.reading(shape.format(), &grid.described(), (block.clone(), grid));
        Some(Reading { stands_alone, ..reading })
    };
    let blocks = block::each_in(rows, context);
    let all =
        blocks.iter().flat_map(|block| grids(block).into_iter().map(move |grid| (block, grid)));
    all.filter_map(|(block, grid)| reading(block, grid)).collect()
}

/// What the lengths of the rows allow. A triangle may have its diagonal, or lack one vertex's row.
fn grids<'t>(block: &Block<'t>) -> Vec<Grid<'t>> {
    let mut rows: Vec<_> = block.body.iter().map(|row| block.weights(row)).collect();
    let (count, indent, table) = (rows.len(), rows[0].indent(), block.body.table);
    let has_numbers = |row| !block.weights(row).slice(0..SAMPLED_COLUMNS).has_word();
    let has_weights = rows.iter().any(|row| row.values().any(|value| value.number().is_some()))
        || (count == 1 && block.above.is_empty() && rows[0].len() == 1);
    if rows[0].is_wordy() || !has_weights || !block.body.mostly(60, has_numbers) {
        return Vec::new();
    }
    let is_step =
        |(i, row): (usize, &Row)| row.len() == count + indent && row.indent() == i + indent;
    let is_indented = count > 1 && indent <= 1 && rows.iter().enumerate().all(is_step);
    if is_indented {
        rows.iter_mut().for_each(|row| *row = row.skip(row.indent()));
    }
    let triangle = |shape: Shape| {
        let mut rows = rows.clone();
        if !shape.has_diagonal() && rows.iter().all(|row| row.len() > 0) {
            let at = if matches!(shape, Shape::Lower { .. }) { 0 } else { count };
            rows.insert(at, rows[0].slice(0..0));
        }
        let fits = (0..rows.len()).all(|i| rows[i].len() == shape.columns(i, rows.len()).len());
        let is_ruled_out = shape.has_diagonal() && (count == 1 || (is_indented && indent == 1));
        (fits && !is_ruled_out).then(|| Grid::new(shape, rows))
    };
    let mut grids: Vec<_> = Shape::ALL[1..].iter().filter_map(|&shape| triangle(shape)).collect();
    // Where cells are delimited, a row may leave out the empty ones at its end.
    let headed =
        block.header.filter(|header| header.is_wordy()).map_or(0, |header| header.len() + 1);
    let may_be_short = table.has_gaps
        && table.widest.max(headed) >= block.columns.start + count
        && (count <= bounds::LARGEST_RAGGED_SQUARE
            || 20 * block.body.joined().len() >= count * count);
    let is_square =
        rows.iter().all(|row| row.len() == count || (row.len() < count && may_be_short));
    if is_square && (grids.is_empty() || count == 1) {
        grids.truncate(1);
        grids.insert(0, Grid::new(Shape::Full, rows));
    }
    grids
}

fn of_weights(block: &Block, grid: &Grid, context: &Context) -> Evidence {
    let (size, rows) = (grid.size(), block.body.len());
    let (is_blank, is_even) = (grid.has_blank_diagonal(), grid.has_even_diagonal());
    let mut evidence = Evidence::default();
    evidence.add(is_blank, 4 * size.min(3) as Points, "the diagonal is blank");
    if grid.shape != Shape::Full {
        let has_diagonal = grid.shape.has_diagonal();
        let clue = if has_diagonal { "with the diagonal" } else { "no diagonal" };
        let is_diagonal = is_blank || (is_even && rows > 2 && block.label_column.is_some());
        evidence.add(true, 8 * (rows.min(4) as Points - 1), clue);
        evidence.add(is_diagonal, 1, "the diagonal holds one value");
        evidence.add(has_diagonal && !is_diagonal, -3, "the diagonal would hold weights");
        return evidence;
    }
    // A few rows of edges or points can be square, or even symmetric, by chance.
    let is_symmetric =
        (size > 3 || is_blank || (size == 3 && is_even)) && size > 1 && grid.looks_symmetric();
    let is_filled = size > 3 && block.body.iter().all(|row| block.weights(row).len() == size);
    let has_flag = context.options.asymmetric.is_some() || context.options.zero.is_some();
    evidence.add(is_even && !is_blank && size > 3, 11, "the diagonal holds one value");
    evidence.add(is_symmetric, if size > 2 { 12 } else { 4 }, "the halves mirror each other");
    evidence.add(is_filled, if size > 4 { 8 } else { 3 }, "there are as many rows as columns");
    let is_indexed =
        size > 4 && block.label_column.is_none() && block.body.counts_up(0) && !is_symmetric;
    evidence.add(is_indexed, -3, "the first column only numbers the rows");
    evidence.add(has_flag, 4, "--asymmetric or --zero is given");
    evidence
}

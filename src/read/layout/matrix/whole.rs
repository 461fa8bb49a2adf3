//! The matrix or triangle that a block holds, and the evidence for it.

use super::block::Block;
use super::labels::{labels, names_above};
use crate::read::bounds;
use crate::read::build::{Grid, Instance, Shape, limits};
use crate::read::context::{AS_LIMITS, Context};
use crate::read::error::Parsed;
use crate::read::layout::body::{is_total, notice_skipped};
use crate::read::layout::counts::report_size_line;
use crate::read::layout::reading::{Evidence, Points, Reading};
use crate::read::layout::survey::Filling;
use crate::read::notation::Value;
use crate::read::number::Number;
use crate::read::options::Zero;
use crate::read::purpose::{Purpose, purpose_here};
use crate::read::table::Row;

/// So many of a row's first weights show whether it holds numbers.
const SAMPLED_COLUMNS: usize = 20;

pub fn readings<'t>(block: Block<'t>, context: &Context) -> Vec<Reading<'t>> {
    let reading = |grid: Grid<'t>| {
        let (shape, size) = (grid.shape, grid.size());
        let evidence = of_surroundings(&block, &grid, of_weights(&block, &grid, context))?;
        let what = if shape == Shape::Full {
            format!("a {size}×{size} matrix")
        } else {
            format!("a {}", shape.name())
        };
        let stands_alone = size > 2
            && (grid.has_even_diagonal() || (shape == Shape::Full && grid.looks_symmetric()));
        let block = block.clone();
        Some(Reading {
            stands_alone,
            ..Reading::new(shape.format(), what, evidence, move |context| {
                read(&block, grid, context)
            })
        })
    };
    grids(&block).into_iter().filter_map(reading).collect()
}

/// What the lengths of the rows allow. A triangle may have its diagonal, or lack one vertex's row.
fn grids<'t>(block: &Block<'t>) -> Vec<Grid<'t>> {
    let mut rows: Vec<_> = block.body.iter().map(|row| block.weights(row)).collect();
    let (count, first, table) = (rows.len(), rows[0].len(), block.body.table);
    let lengths = || rows.iter().map(|row| row.len());
    if rows[0].is_wordy() || lengths().all(|len| len == 0) {
        return Vec::new();
    }
    let is_indented = |indent: usize| {
        count > 1
            && first == count + indent
            && rows
                .iter()
                .enumerate()
                .all(|(i, row)| row.len() == first && row.indent() == i + indent)
    };
    let is_lower = first <= 1 && lengths().eq(first..first + count);
    let is_upper =
        (first == count || first + 1 == count) && lengths().eq((first + 1 - count..=first).rev());
    let mut shapes = if count == 1 && first == 1 {
        vec![Shape::Full, Shape::Lower { diagonal: false }]
    } else if is_lower {
        [true, false]
            .into_iter()
            .skip(1 - first)
            .map(|diagonal| Shape::Lower { diagonal })
            .collect()
    } else if is_upper || is_indented(0) {
        [true, false]
            .into_iter()
            .skip(count - first)
            .map(|diagonal| Shape::Upper { diagonal })
            .collect()
    } else if is_indented(1) {
        vec![Shape::Upper { diagonal: false }]
    } else {
        vec![Shape::Full]
    };
    if !is_upper && !is_lower && shapes[0] != Shape::Full {
        rows.iter_mut().for_each(|row| *row = row.skip(row.indent()));
    }
    // Where cells are delimited, a row may leave out the empty ones at its end.
    let has_room = table
        .widest
        .max(block.header.filter(|header| header.is_wordy()).map_or(0, |header| header.len() + 1))
        >= block.columns.start + count;
    let may_be_short = table.has_gaps
        && has_room
        && (count <= bounds::LARGEST_RAGGED_SQUARE
            || 20 * block.body.joined().len() >= count * count);
    let is_square =
        rows.iter().all(|row| row.len() == count || (row.len() < count && may_be_short));
    shapes.retain(|&shape| shape != Shape::Full || is_square);
    if shapes.is_empty()
        || !block.body.mostly(60, |row| !block.weights(row).slice(0..SAMPLED_COLUMNS).has_word())
    {
        return Vec::new();
    }
    let grid = |shape: Shape| {
        let mut rows = rows.clone();
        if !shape.has_diagonal() && rows.iter().all(|row| row.len() > 0) {
            rows.insert(
                if matches!(shape, Shape::Lower { .. }) { 0 } else { count },
                rows[0].slice(0..0),
            );
        }
        Grid::new(shape, rows)
    };
    shapes.into_iter().map(grid).collect()
}

fn of_weights(block: &Block, grid: &Grid, context: &Context) -> Evidence {
    let (size, rows) = (grid.size(), block.body.len());
    let (is_blank, is_even) = (grid.has_blank_diagonal(), grid.has_even_diagonal());
    let evidence =
        Evidence::default().plus(4 * size.min(3) as Points, "the diagonal is blank", is_blank);
    if grid.shape != Shape::Full {
        let is_diagonal = is_blank || (is_even && rows > 2 && block.label_column.is_some());
        return evidence
            .plus(
                8 * (rows.min(4) as Points - 1),
                if grid.shape.has_diagonal() { "with the diagonal" } else { "no diagonal" },
                true,
            )
            .plus(2, "the diagonal holds one value", is_diagonal && !is_blank)
            .minus(
                3,
                "the diagonal would hold weights",
                grid.shape.has_diagonal() && !is_diagonal,
            );
    }
    // A few rows of edges or points can be square, or even symmetric, by chance.
    let is_symmetric =
        (size > 3 || is_blank || (size == 3 && is_even)) && size > 1 && grid.looks_symmetric();
    let is_filled = block.body.iter().all(|row| block.weights(row).len() == size);
    let has_flag = context.options.asymmetric.is_some() || context.options.zero.is_some();
    evidence
        .plus(11, "the diagonal holds one value", is_even && !is_blank && size > 3)
        .plus(if size > 2 { 12 } else { 4 }, "the halves mirror each other", is_symmetric)
        .plus(
            if size > 4 { 8 } else { 3 },
            "there are as many rows as columns",
            is_filled && size > 3,
        )
        .plus(4, "--asymmetric or --zero is given", has_flag)
}

/// Adds what the labels, the counts and the remarks say. `None` if they cannot be that.
fn of_surroundings(block: &Block, grid: &Grid, evidence: Evidence) -> Option<Evidence> {
    let (body, size, counts) = (block.body, grid.size(), block.counts());
    let widest =
        block.weights(body.first()?).number_count().max(block.weights(body.last()?).number_count());
    let is_like_data = |row: Row| {
        let words = row.values().filter(|&value| value == Value::Word).count();
        let is_numbering = row.skip(row.indent()).counts_up() && block.header.is_some();
        row.number_count() >= widest.max(2) - usize::from(widest > 3)
            && words <= block.columns.start
            && !is_numbering
    };
    let numeric_remarks = block.remarks().filter(|row| row.number_count() > 0).count();
    let has_remarks =
        block.remarks().count() > names_above(block, size).map_or(0, |names| names.len());
    if block.remarks().any(is_like_data)
        || (size <= 2 && numeric_remarks > 0)
        || (size == 1 && has_remarks)
    {
        return None;
    }
    let is_announced = counts.first() == Some(&(size as u64));
    let mut evidence = evidence
        .plus(6, "a count gives the size", is_announced)
        .minus(
            if size < 4 { 10 } else { 2 },
            "the count above is not its size",
            !is_announced && !counts.is_empty(),
        )
        .minus(1, "some lines are left over", has_remarks)
        .minus(2 * numeric_remarks.min(3) as Points, "lines with numbers are left over", true);
    // A square's header must have every label, or its columns may be shifted.
    let has_every_label = |corner: &Row| {
        let heads = block.header.into_iter().flat_map(|header| header.skip(corner.len()).labels());
        heads.take(size).eq(body.iter().map(|row| row.label(block.label_column.unwrap_or(0))))
    };
    let corner = block.corner.filter(|corner| grid.shape != Shape::Full || has_every_label(corner));
    if let Some(column) = block.label_column.filter(|_| corner.is_none()) {
        let (are_words, count_up) = (
            body.mostly(50, |row| row.is_word(column))
                && 2 * body.labels_in(column).len() > body.sample().len(),
            body.counts_up(column),
        );
        let are_ids = body.are_distinct(column)
            && body.mostly(100, |row| row.count(column).is_some() || row.is_word(column));
        let has_diagonal = grid.has_blank_diagonal() && size > 2;
        if size == 1
            || !(are_words
                || count_up
                || (are_ids && numeric_remarks == 0 && (is_announced || has_diagonal)))
        {
            return None;
        }
        evidence = evidence
            .plus(2, "the rows are numbered", count_up && body.len() > 3)
            .minus(2, "the labels would be numbers", !are_words && !count_up)
            .minus(
                6,
                "two rows make no matrix",
                size == 2 && !is_announced && block.header.is_none() && !grid.looks_symmetric(),
            );
    }
    let (Some(header), Some(heads)) = (block.header, block.heads()) else { return Some(evidence) };
    if let Some(corner) = corner {
        // The first of a few edges may name the vertices of the others.
        if header.is_word(corner.len())
            && header.is_number(header.len() - 1)
            && corner.len() < block.columns.start
            && header.len() == body.usual_width()
        {
            return None;
        }
        let is_plain = header.has_word() || size > 3 || grid.has_even_diagonal();
        return (header.skip(corner.len()).slice(0..size.max(2) - 1).has_word()
            || has_numeric_labels(block, corner, grid))
        .then(|| {
            evidence.plus(
                if is_plain { 16 } else { 4 },
                "the header repeats the rows' labels",
                true,
            )
        });
    }
    let is_numbering = |heads: Row| heads.counts_up() && heads.id(0) <= Some(1);
    let is_header = header.is_wordy()
        || is_numbering(heads)
        || (heads.is_word(0)
            && size > 2
            && (is_numbering(heads.skip(1)) || (header.table.has_gaps && heads.len() == size)));
    let is_shuffled = block.label_column.is_some_and(|column| {
        let labels = body.labels_in(column);
        size > 1 && heads.labels().filter(|head| labels.contains(head)).count() == labels.len()
    });
    (header.len() >= body.len() && (is_header || heads.len() == size) && !is_shuffled).then(|| {
        evidence
            .plus(
                4,
                "there is a heading for each vertex",
                block.label_column.is_none() && heads.len() == size && size > 1,
            )
            .minus(17, "the first row would be labels", !is_header)
    })
}

/// The first row and column of any symmetric matrix are alike. They are labels if the corner is not
/// like the diagonal, or if no distances would count up as they do.
fn has_numeric_labels(block: &Block, corner: Row, grid: &Grid) -> bool {
    let (Some(header), Some(column)) = (block.header, block.label_column) else { return false };
    let has_corner = corner.indent() < corner.len();
    if !block.body.are_distinct(column)
        || (corner.len() > block.columns.start && !block.body.counts_up(column))
    {
        return false;
    }
    if (0..corner.len()).all(|at| corner.is_word(at)) || header.len() <= block.body.len() {
        return true;
    }
    if grid.shape != Shape::Full || corner.len() > 1 {
        return !has_corner;
    }
    let (size, heads) = (grid.size(), header.skip(1));
    let stands_out =
        header.weight(0) != grid.value(0, 0) && (grid.has_blank_diagonal() || !has_corner);
    // Points on a line give 0 1 2 3 as true distances, and so may a small exercise.
    let is_line = || (1..size).all(|i| grid.value(0, i) == Value::Number(Number::whole(i as i64)));
    let counts_up = block.body.counts_up(column)
        && match heads.id(0) {
            Some(0 | 1) => !has_corner || (size > 6 && !is_line()),
            _ => size > 3,
        };
    let is_code =
        |label: &str| label.len() > 1 && label.starts_with('0') && !label.contains(['.', ',', 'e']);
    let first_row = block.body.first().map(|row| block.weights(row));
    let heaviest = (1..size).filter_map(|column| first_row?.float(column)).fold(0.0, f64::max);
    let ids = || (0..size).map(|at| heads.id(at));
    let are_large_ids = ids().is_sorted_by(|a, b| a < b)
        && heads.id(0).is_some_and(|id| f64::from(id) > 3.0 * heaviest);
    stands_out
        || counts_up
        || (!has_corner && (are_large_ids || heads.labels().any(|label| is_code(&label))))
}

fn read(block: &Block, grid: Grid, context: &mut Context) -> Parsed<Instance> {
    let (body, size) = (block.body, bounds::vertex_count(grid.size() as u64)?);
    let names = names_above(block, size)
        .into_iter()
        .flat_map(|names| names.iter().map(|row| row.line))
        .collect::<Vec<_>>();
    notice_skipped(block.remarks().filter(|row| !names.contains(&row.line)), context);
    let counts = block.counts();
    report_size_line(&counts, size, context);
    if block.corner.is_some_and(|corner| corner.is_number(0)) {
        context.assume("the first row and column are labels");
    }
    let is_limit = |&column: &usize| {
        body.len() == size && purpose_here(&block.heading(column), context) == Some(Purpose::Limit)
    };
    let limit = block.side_columns().find(is_limit);
    report_side_columns(block, limit, context);
    // PHYLIP has no missing edges: a 0 is between two sequences that do not differ.
    let has_decimal_zero =
        grid.shape.has_diagonal() && block.weights(body.joined()).text(0).starts_with("0.000");
    let is_phylip = !counts.is_empty()
        && block.header.is_none()
        && block.label_column.is_some()
        && (has_decimal_zero || context.extension.starts_with("phy"));
    let labels = labels(block, &grid, context)?;
    let grid = grid.narrowed(context);
    let layout = grid.shape.name();
    let graph = grid.into_graph(labels, is_phylip.then_some(Zero::Weight), context)?;
    Ok(Instance::new(graph, layout).with_limits(limits::in_column(body, limit)?))
}

fn report_side_columns(block: &Block, limit: Option<usize>, context: &mut Context) {
    let mut unused = Vec::new();
    for column in block.side_columns().filter(|&column| Some(column) != limit) {
        let (heading, filling) = (block.heading(column), Filling::of(block.body, column));
        let is_sum = block.header.is_some_and(|header| is_total(header, column));
        if filling.is_numeric() && !heading.is_empty() && !is_sum {
            unused.push(heading);
        } else if filling != Filling::Blank && column >= block.columns.end {
            context.notice(format!("skipped column {}, after the weights", column + 1));
        }
    }
    context.report_unused(&unused, AS_LIMITS);
}

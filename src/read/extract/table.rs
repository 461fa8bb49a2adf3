//! A table to a graph, by the reading that fits it best.

use super::leftovers::without_ending;
use super::limit_file::CommonLimit;
use super::{benchmark, cross, edge_list, matrix, neighbours, point_list};
use crate::read::build::{Instance, limits};
use crate::read::context::Context;
use crate::read::error::{ParseError, Parsed};
use crate::read::layout::{Frame, Layout, Reading, choose};
use crate::read::options::Format;
use crate::read::table::Table;

pub fn read(format: Option<Format>, table: &Table, context: &mut Context) -> Parsed<Instance> {
    let (frame, limit) = frame(table, context)?;
    build(&frame, choose(format, &frame, context)?, limit, context)
}

/// Reads a plain table that stands inside a file of another kind, if there is one.
pub fn read_embedded(table: &Table, context: &mut Context) -> Option<Parsed<Instance>> {
    let (frame, limit) = frame(table, context).ok()?;
    let choice = choose(None, &frame, context).ok().filter(|(best, _)| best.stands_alone)?;
    Some(build(&frame, choice, limit, context))
}

/// The table without its first and last words, and the limit that those state.
fn frame<'t>(table: &'t Table, context: &mut Context) -> Parsed<(Frame<'t>, Option<CommonLimit>)> {
    let limit = CommonLimit::above(table.rows(), context);
    let is_first = limit.as_ref().is_some_and(|limit| limit.row == 0);
    let rows = without_ending(table.rows().skip(is_first.into()), context);
    if rows.is_empty() {
        return Err(ParseError::new("the file holds no data"));
    }
    Ok((Frame::of(rows, context), limit))
}

fn build(
    frame: &Frame,
    (Reading { what, evidence, layout, .. }, rivals): (Reading<Layout>, Vec<String>),
    limit: Option<CommonLimit>,
    context: &mut Context,
) -> Parsed<Instance> {
    let layout = layout
        .map_err(|error| error.reworded(|cause| format!("this looks like {what}, but {cause}")))?;
    let mut instance = if rivals.is_empty() {
        extract(frame, layout, context)?
    } else {
        let others = format!("else --format {}", rivals.join(" or "));
        context.assume(format!("{} ({others})", evidence.reason()));
        let with_others = |cause| format!("{cause} (read as {what}; {others})");
        extract(frame, layout, context).map_err(|error| error.reworded(with_others))?
    };
    if let Some(CommonLimit { name, limit, .. }) = limit.filter(|_| instance.limits.is_none()) {
        instance.limits = Some(limits::for_all(&name, Some(limit), context));
    }
    Ok(instance)
}

fn extract(frame: &Frame, layout: Layout, context: &mut Context) -> Parsed<Instance> {
    match layout {
        Layout::Benchmark(sections) => benchmark::read(sections, context),
        Layout::Matrix(block, grid) => matrix::read(&block, grid, context),
        Layout::Cross(table) => cross::read(&table, context),
        Layout::Edges(frame, ends) => edge_list::read(&frame, ends, context),
        Layout::Points(coordinates) => point_list::read(frame, &coordinates, context),
        Layout::Neighbours(lists) => neighbours::read(lists, context),
        Layout::Stream(stream, Some(grid)) => matrix::read_stream(stream, grid, context),
        Layout::Stream(stream, None) => point_list::read_stream(stream, context),
    }
}

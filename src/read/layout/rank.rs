//! Gathers the readings of a table, and takes the best or says why there is none.

use std::cmp::Reverse;

use super::body::without_ending;
use super::frame::Frame;
use super::limit_file::CommonLimit;
use super::reading::{Points, Reading};
use super::{benchmark, edge_list, matrix, neighbours, point_list, stream};
use crate::read::build::{Instance, limits};
use crate::read::context::Context;
use crate::read::error::{ParseError, Parsed};
use crate::read::options::Format;
use crate::read::table::Table;

/// The user is told of a rival that is no further behind than this.
const NEAR: Points = 4;
/// A rejected reading with this much support is worth naming.
const WORTH_NAMING: Points = 6;

/// With a `format`, only its readings compete, and the best is taken however weak it is.
pub fn read(format: Option<Format>, table: &Table, context: &mut Context) -> Parsed<Instance> {
    let (frame, limit) = frame(table, context)?;
    build(choose(format, &frame, context)?, limit, context)
}

/// Reads a plain table that stands inside a file of another kind, if there is one.
pub fn read_embedded(table: &Table, context: &mut Context) -> Option<Parsed<Instance>> {
    let (frame, limit) = frame(table, context).ok()?;
    let choice = choose(None, &frame, context).ok().filter(|(best, _)| best.stands_alone)?;
    Some(build(choice, limit, context))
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

/// The best reading, and the formats of those that came near it.
type Choice<'t> = (Reading<'t>, Vec<String>);

fn choose<'t>(wanted: Option<Format>, frame: &'t Frame, context: &Context) -> Parsed<Choice<'t>> {
    let mut readings = benchmark::readings(frame.rows, wanted);
    readings.extend(matrix::readings(frame, context));
    readings.extend(edge_list::readings(frame, wanted, context));
    readings.extend(point_list::readings(frame, context));
    readings.extend(neighbours::readings(frame, wanted));
    readings.extend(stream::readings(frame, wanted, context));
    readings.retain(|reading| wanted.is_none_or(|format| reading.format == format));
    readings.sort_by_key(|reading| (Reverse(reading.evidence.total()), reading.outcome.is_err()));

    if !readings.first().is_some_and(|best| wanted.is_some() || best.evidence.total() > 0) {
        let miss = nearest_miss(&readings)
            .filter(|_| !frame.is_only_text())
            .map(|cause| frame.body.joined().fault(cause));
        return Err(miss.unwrap_or_else(|| stream::misfit(frame, wanted)));
    }
    let best = readings.remove(0);
    let total = best.evidence.total();
    readings.retain(|rival| {
        let is_near = rival.evidence.total() >= (total - NEAR).max(2);
        is_near && rival.format != best.format && rival.outcome.is_ok()
    });
    if let Some(rival) = readings.first().filter(|rival| rival.evidence.total() == total) {
        let [a, b] =
            [&best, rival].map(|tied| format!("{} ({})", tied.what, tied.evidence.reason()));
        let flags = format!("--format {} or --format {}", best.format, rival.format);
        return Err(ParseError::new(format!("this could be {a} or {b}: say which with {flags}")));
    }
    let mut rivals: Vec<_> = readings.iter().map(|rival| rival.format.to_string()).collect();
    rivals.dedup();
    Ok((best, rivals))
}

fn nearest_miss(rejected: &[Reading]) -> Option<String> {
    let nearest = rejected.iter().find(|reading| reading.evidence.support() >= WORTH_NAMING)?;
    let (what, objection, format) = (&nearest.what, nearest.evidence.objection()?, nearest.format);
    Some(format!(
        "this is no graph in a known layout: it comes closest to {what}, but {objection}; \
         --format {format} reads it so all the same"
    ))
}

fn build(choice: Choice, limit: Option<CommonLimit>, context: &mut Context) -> Parsed<Instance> {
    let (Reading { what, evidence, outcome, .. }, rivals) = choice;
    let build = outcome
        .map_err(|error| error.reworded(|cause| format!("this looks like {what}, but {cause}")))?;
    let mut instance = if rivals.is_empty() {
        build(context)?
    } else {
        let others = format!("else --format {}", rivals.join(" or "));
        context.assume(format!("{} ({others})", evidence.reason()));
        let with_others = |cause| format!("{cause} (read as {what}; {others})");
        build(context).map_err(|error| error.reworded(with_others))?
    };
    if let Some(CommonLimit { name, limit, .. }) = limit.filter(|_| instance.limits.is_none()) {
        instance.limits = Some(limits::for_all(&name, Some(limit), context));
    }
    Ok(instance)
}

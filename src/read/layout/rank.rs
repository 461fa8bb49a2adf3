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

struct Choice<'t> {
    best: Reading<'t>,
    /// The formats of the readings that came near it.
    rivals: Vec<String>,
}

pub fn read(table: &Table, context: &mut Context) -> Parsed<Instance> {
    read_as(context.options.format, table, context)
}

/// With a `format`, only its readings compete, and the best is taken however weak it is.
pub fn read_as(format: Option<Format>, table: &Table, context: &mut Context) -> Parsed<Instance> {
    let (frame, limit) = frame(table, context)?;
    choose(format, &frame, context)?.build(limit, context)
}

/// Reads a plain table that stands inside a file of another kind, if there is one.
pub fn read_embedded(table: &Table, context: &mut Context) -> Option<Parsed<Instance>> {
    let (frame, limit) = frame(table, context).ok()?;
    let best = choose(None, &frame, context).ok().filter(|choice| choice.best.stands_alone)?;
    Some(best.build(limit, context))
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

fn choose<'t>(
    wanted: Option<Format>,
    frame: &'t Frame<'t>,
    context: &Context,
) -> Parsed<Choice<'t>> {
    let mut readings = benchmark::readings(frame.rows, wanted);
    readings.extend(matrix::readings(frame, context));
    readings.extend(edge_list::readings(frame, wanted, context));
    readings.extend(point_list::readings(frame, context));
    readings.extend(neighbours::readings(frame, wanted));
    readings.extend(stream::readings(frame, wanted, context));
    readings.retain(|reading| wanted.is_none_or(|format| reading.format == format));
    readings.sort_by_key(|reading| (Reverse(reading.evidence.total()), reading.outcome.is_err()));

    let is_tenable = |reading: &Reading| wanted.is_some() || reading.evidence.total() > 0;
    if !readings.first().is_some_and(is_tenable) {
        return Err(nearest_miss(&readings)
            .map(|error| error.on(frame.body.joined().line))
            .unwrap_or_else(|| stream::misfit(frame, wanted)));
    }
    let best = readings.remove(0);
    let lead_over = |rival: &Reading| best.evidence.total() - rival.evidence.total();
    readings.retain(|rival| {
        rival.format != best.format
            && rival.outcome.is_ok()
            && lead_over(rival) <= NEAR.min(best.evidence.total() - 2)
    });
    match readings.first() {
        Some(rival) if lead_over(rival) == 0 => Err(ParseError::new(format!(
            "this could be {} ({}) or {} ({}): say which with --format {} or --format {}",
            best.what,
            best.evidence.reason(),
            rival.what,
            rival.evidence.reason(),
            best.format,
            rival.format
        ))),
        _ => {
            let mut rivals: Vec<_> =
                readings.iter().map(|rival| rival.format.to_string()).collect();
            rivals.dedup();
            Ok(Choice { best, rivals })
        }
    }
}

fn nearest_miss(rejected: &[Reading]) -> Option<ParseError> {
    let nearest = rejected.iter().find(|reading| reading.evidence.support() >= WORTH_NAMING)?;
    let (what, objection, format) = (&nearest.what, nearest.evidence.objection()?, nearest.format);
    Some(ParseError::new(format!(
        "this is no graph in a known layout: it comes closest to {what}, but {objection}; \
         --format {format} reads it so all the same"
    )))
}

impl Choice<'_> {
    fn build(self, limit: Option<CommonLimit>, context: &mut Context) -> Parsed<Instance> {
        let mut instance = self.build_graph(context)?;
        if let Some(CommonLimit { name, limit, .. }) = limit.filter(|_| instance.limits.is_none()) {
            instance.limits = Some(limits::for_all(&name, Some(limit), context));
        }
        Ok(instance)
    }

    fn build_graph(self, context: &mut Context) -> Parsed<Instance> {
        let Reading { what, evidence, outcome, .. } = self.best;
        let build = outcome.map_err(|ParseError { line, cause }| ParseError {
            line,
            cause: format!("this looks like {what}, but {cause}"),
        })?;
        if self.rivals.is_empty() {
            return build(context);
        }
        let others = format!("else --format {}", self.rivals.join(" or "));
        context.assume(format!("{} ({others})", evidence.reason()));
        build(context).map_err(|ParseError { line, cause }| ParseError {
            line,
            cause: format!("{cause} (read as {what}; {others})"),
        })
    }
}

//! Which columns of a table hold what, from their names or else from their content.

use super::frame::Frame;
use super::survey::Survey;
use crate::read::context::Context;
use crate::read::error::{ParseError, Parsed};
use crate::read::roles::Role;
use crate::read::table::{Cell, Row};

pub enum Columns {
    Edges(EdgeColumns),
    Points(PointColumns),
}

/// The columns of an edge's two ends.
pub type EdgeColumns = [usize; 2];

pub struct PointColumns {
    pub name: Option<usize>,
    /// Two or three.
    pub coordinates: Vec<usize>,
}

impl Columns {
    pub fn by_name(frame: &Frame) -> Option<Self> {
        let both = |a, b| Some([frame.column(a)?, frame.column(b)?]);
        if let Some(ends) = both(Role::Source, Role::Target) {
            return Some(Self::Edges(ends));
        }
        let flat =
            both(Role::X, Role::Y).map(|xy| xy.into_iter().chain(frame.column(Role::Z)).collect());
        let coordinates: Vec<_> = both(Role::Latitude, Role::Longitude).map(Vec::from).or(flat)?;
        // Some edge lists call their ends x and y.
        if frame.column(Role::Weight).is_some()
            && frame.width == 3
            && frame.column(Role::X).is_some()
        {
            return Some(Self::Edges([coordinates[0], coordinates[1]]));
        }
        let survey = Survey::of(frame);
        if frame.column(Role::Weight).is_some()
            && survey.named_ends().is_some_and(|ends| survey.share_labels(ends))
        {
            return None;
        }
        let is_free = |column: &usize| !coordinates.contains(column);
        let is_name = |column: &usize| is_free(column) && survey.is_mostly_distinct(*column);
        let named = frame.column(Role::Name).filter(|column| survey.used.contains(column));
        let name = (named.filter(is_name).or(frame.column(Role::Id)).or(named))
            .or_else(|| survey.words.iter().copied().find(is_name))
            .or_else(|| {
                Some(0).filter(|column| {
                    is_free(column) && survey.wholes.contains(column) && frame.body.counts_up(0)
                })
            });
        Some(Self::Points(PointColumns { name, coordinates }))
    }

    /// `None` if the rows are not records at all, but numbers wrapped anywhere.
    pub fn by_content(frame: &Frame, context: &mut Context) -> Parsed<Option<Self>> {
        let (body, survey) = (frame.body, Survey::of(frame));
        let is_even =
            body.mostly(if frame.width > 3 { 100 } else { 60 }, |row| row.len() == frame.width);
        if survey.used.len() < 2 || (survey.words.is_empty() && frame.names.is_empty() && !is_even)
        {
            return Ok(None);
        }
        let points = survey.points(frame).map(Self::Points);
        if context.expects_points() && points.is_some() {
            return Ok(points);
        }
        if let Some(ends) = survey.named_ends() {
            // Prose has commas too, but its phrases do not come again.
            let is_linked = || {
                survey.share_labels(ends)
                    || ends.iter().any(|&end| survey.sorted_labels(end).len() < body.sample().len())
            };
            if survey.numbers.is_empty()
                && (frame.preamble.len() + body.len() > 1 || frame.width > 2)
                && body.len() < 300
                && !is_linked()
            {
                return Ok(None);
            }
            if !body.table.has_gaps
                && frame.names.is_empty()
                && survey.words.starts_with(&[0, 1, 2])
                && !survey.numbers.is_empty()
            {
                let cause = "it is not clear where one name ends and the next begins; put names with spaces in quotes";
                return Err(ParseError::at(body.joined().line, cause));
            }
            return Ok(Some(Self::Edges(ends)));
        }
        let first_two = [survey.used[0], survey.used[1]];
        let numbered_ends = survey.numbered_ends(frame);
        let is_counted = super::edge_list::counts_fit(frame, first_two);
        let are_edges = match numbered_ends {
            _ if is_counted => Some(true),
            Some(ends)
                if frame.counts.len() == 2
                    && survey.numbers.len() == 3
                    && ends.iter().all(|end| survey.wholes.contains(end)) =>
            {
                Some(true)
            }
            _ if frame.column(Role::Weight).is_some() && survey.used.len() == 3 => Some(true),
            Some(ends) => survey.are_vertex_numbers(ends),
            None => Some(false),
        };
        let are_edges = are_edges.or(match context.extension.as_str() {
            "edges" | "edgelist" | "el" => Some(true),
            "xy" | "pts" | "points" => Some(false),
            _ => None,
        });
        match are_edges {
            Some(true) => {
                if frame.counts.is_empty()
                    && frame.names.is_empty()
                    && points.is_some()
                    && !is_counted
                {
                    context
                        .assume("the first numbers of a row are vertices (else --format points)");
                }
                Ok(Some(Self::Edges(numbered_ends.unwrap_or(first_two))))
            }
            Some(false) => {
                if points.is_some() && first_two.iter().all(|end| survey.wholes.contains(end)) {
                    context.assume("the numbers are coordinates (else --format edges)");
                }
                Ok(points)
            }
            None => Err(ParseError::new(
                "these pairs could be edges or x y points: say which with --format edges or --format points",
            )),
        }
    }
}

/// The ends of the edges in a table that is known to list edges.
pub fn edge_columns(frame: &Frame) -> EdgeColumns {
    if let Some(Columns::Edges(ends)) = Columns::by_name(frame) {
        return ends;
    }
    let survey = Survey::of(frame);
    let first_two = survey.used.first_chunk().copied().unwrap_or([0, 1]);
    survey.named_ends().or_else(|| survey.numbered_ends(frame)).unwrap_or(first_two)
}

/// The columns of a table that is known to list points, unless its numbers are wrapped anywhere.
pub fn point_columns(frame: &Frame) -> Option<PointColumns> {
    if let Some(Columns::Points(columns)) = Columns::by_name(frame) {
        return Some(columns);
    }
    let is_record = |row: Row| {
        row.len() == frame.width
            || row.cells.iter().any(|c| matches!(c, Cell::Empty))
            || row.has_word()
    };
    Survey::of(frame).points(frame).filter(|_| frame.body.mostly(60, is_record))
}

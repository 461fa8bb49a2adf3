//! Works out which layout a table has, and reads it.
//!
//! Layouts are tried from the most telling to the least. Once one is recognised its faults are
//! errors: a broken matrix is never read as something else.

mod benchmark;
pub mod columns;
mod edge_list;
pub mod frame;
mod listed;
mod matrix;
mod neighbours;
mod point_list;
mod stream;
mod survey;

use columns::Columns;
pub use edge_list::weight_column;
use frame::Frame;

use super::Format;
use super::context::{Context, Reading};
use super::error::{ParseError, Parsed};
use super::grid::Shape;
use super::table::{Rows, Table};

pub fn read(table: &Table, context: &mut Context) -> Parsed<Reading> {
    let rows = frame::without_ending(table.rows(), context);
    if rows.is_empty() {
        return Err(ParseError::new("the file holds no data"));
    }
    match context.options.format {
        Some(format) => read_as(format, rows, context),
        None => detect(rows, context),
    }
}

fn detect(rows: Rows, context: &mut Context) -> Parsed<Reading> {
    if let Some(instance) = benchmark::recognise(rows) {
        return instance.read(context);
    }
    let frame = Frame::of(rows);
    let named = Columns::by_name(&frame);
    let suggests_other = named.is_some() || context.expects_points();
    if let Some(matrix) = matrix::find(rows, None, suggests_other) {
        return matrix.read(context);
    }
    if let Some(columns) = named {
        return read_columns(&frame, columns, context);
    }
    if let Some(stream) = stream::evident(rows) {
        return stream.read(context);
    }
    if !suggests_other {
        matrix::refuse_broken(rows, &frame)?;
        if let Some(kind) = neighbours::recognise(rows, &frame) {
            return neighbours::read(rows, kind, context);
        }
    }
    match Columns::by_content(&frame, context)? {
        Some(columns) => read_columns(&frame, columns, context),
        None if frame.body.is_empty() && frame.trailer.is_empty() => {
            edge_list::read_counts_alone(&frame, context)
        }
        None if rows.joined().as_counts().is_some_and(|counts| counts == [1]) => {
            edge_list::read_counts_alone(&frame.with_first_row_as(vec![1]), context)
        }
        None => stream::likeliest(rows, &frame, context)?.read(context),
    }
}

fn read_as(format: Format, rows: Rows, context: &mut Context) -> Parsed<Reading> {
    if let Some(shape) = Shape::of(format) {
        return match matrix::find(rows, Some(shape), false) {
            Some(matrix) => matrix.read(context),
            None => stream::as_matrix(rows, shape)?.read(context),
        };
    }
    let frame = Frame::of(rows);
    match format {
        Format::Neighbours => neighbours::read(rows, neighbours::Kind::Weighted, context),
        Format::Adjacency => neighbours::read(rows, neighbours::Kind::Plain, context),
        Format::Edges => edge_list::read(&frame, columns::edge_columns(&frame), context),
        Format::Points => match columns::point_columns(&frame) {
            Some(columns) => point_list::read(&frame, columns, context),
            None => stream::as_points(rows)?.read(context),
        },
        _ => benchmark::parse(format, rows)?.read(context),
    }
}

fn read_columns(frame: &Frame, columns: Columns, context: &mut Context) -> Parsed<Reading> {
    match columns {
        Columns::Edges(columns) => edge_list::read(frame, columns, context),
        Columns::Points(columns) => point_list::read(frame, columns, context),
    }
}

//! Matrix Market, as coordinates or as a dense array.

use super::numbered::Numbered;
use crate::graph::Labels;
use crate::read::build::{Grid, Instance, Shape};
use crate::read::context::Context;
use crate::read::error::{ParseError, Parsed};
use crate::read::table::Table;

const LAYOUT: &str = "Matrix Market";

pub fn read(text: &str, context: &mut Context) -> Parsed<Instance> {
    let banner = text.trim_start().lines().next().unwrap_or_default().to_lowercase();
    let says = |word: &str| {
        banner.contains("matrixmarket") && banner.split_whitespace().any(|said| said == word)
    };
    if let Some(kind) = ["complex", "skew-symmetric"].into_iter().find(|kind| says(kind)) {
        return Err(ParseError::at(
            1,
            format!("a {kind} matrix does not give the weights of a graph"),
        ));
    }
    let table = Table::of_words(text, 1, context)?;
    let rows = table.rows().skip(usize::from(banner.starts_with("matrixmarket")));
    let sizes =
        rows.first().ok_or_else(|| ParseError::new("the line with the sizes is missing"))?;
    let mut graph = Numbered::declared_by(sizes, 0)?;
    let (size, columns) = (graph.size, sizes.need_count(1)?);
    if columns != size as u64 {
        return Err(sizes.fault(format!("the matrix is {size} by {columns}, not square")));
    }
    if says("array") {
        // The lower triangle by columns is the upper one by rows.
        let shape = if says("symmetric") || says("hermitian") {
            Shape::Upper { diagonal: true }
        } else {
            Shape::Full
        };
        let (cells, expected) = (rows.skip(1).joined(), shape.cell_count(size));
        if cells.len() != expected {
            let cause =
                format!("the array should have {expected} entries, but has {}", cells.len());
            return Err(sizes.fault(cause));
        }
        let graph =
            Grid::of_stream(shape, size, cells).into_graph(Labels::one_to(size), None, context)?;
        return Ok(Instance::new(graph, LAYOUT));
    }
    graph.declared_edges = sizes.count(2);
    let is_weighted =
        ["real", "integer", "double"].into_iter().any(says) && rows.skip(1).usual_width() > 2;
    for row in rows.skip(1).iter() {
        if is_weighted && row.len() < 3 {
            return Err(row.unexpected(2, "weight"));
        }
        graph.add(row, 2)?;
    }
    graph.finish(None, LAYOUT, context)
}

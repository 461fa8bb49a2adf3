//! NEXUS: the matrix of a DISTANCES block, with its names there or in a TAXA block.

use indexmap::IndexMap;

use super::taxa::{Word, distances, setting, words};
use crate::read::build::{Instance, Shape};
use crate::read::context::Context;
use crate::read::error::{ParseError, Parsed};

pub fn read(text: &str, context: &mut Context) -> Parsed<Instance> {
    let words = words(text, '\'');
    let (mut taxa, mut size, mut format, mut matrix) = (&words[..0], None, &words[..0], None);
    let mut is_in_distances = false;
    for command in words.get(1..).unwrap_or_default().split(|word| word.is(";")) {
        let Some((name, rest)) = command.split_first() else { continue };
        match name.text.to_lowercase().as_str() {
            "begin" => is_in_distances = rest.first().is_some_and(|block| block.is("distances")),
            "taxlabels" if matrix.is_none() => taxa = rest,
            "dimensions" if matrix.is_none() => {
                size = setting(rest, "ntax").and_then(|count| count.text.parse().ok()).or(size)
            }
            "format" if is_in_distances => format = rest,
            "matrix" if is_in_distances && matrix.replace(rest).is_some() => {
                return Err(ParseError::at(
                    name.line,
                    "the file has more than one matrix of distances",
                ));
            }
            _ => {}
        }
    }
    let matrix = matrix.ok_or_else(|| {
        ParseError::new("this NEXUS file has no DISTANCES block: compute distances from its sequences or trees, and export those")
    })?;
    let is_off = |option: &str| {
        format.iter().any(|word| word.is(&format!("no{option}")))
            || format.windows(2).any(|two| two[0].is("no") && two[1].is(option))
            || setting(format, option).is_some_and(|value| value.is("no"))
    };
    let diagonal = !is_off("diagonal");
    let shape = match setting(format, "triangle") {
        Some(half) if half.is("both") && !diagonal => {
            return Err(ParseError::at(half.line, "a matrix with both halves needs its diagonal"));
        }
        Some(half) if half.is("both") => Shape::Full,
        Some(half) if half.is("upper") => Shape::Upper { diagonal },
        _ => Shape::Lower { diagonal },
    };
    let size = size.unwrap_or(taxa.len()).min(words.len() + 1);
    let (names, cells) = if is_off("labels") {
        let name =
            |index: usize| taxa.get(index).map(|taxon| taxon.text.clone()).unwrap_or_default();
        ((0..size).map(name).collect(), matrix.iter().collect())
    } else if format.iter().any(|word| word.is("interleave")) && !is_off("interleave") {
        interleaved(matrix)
    } else {
        labelled(matrix, shape, size)
    };
    distances(
        "NEXUS",
        names,
        shape,
        &cells,
        setting(format, "missing").map_or("?", |mark| &mark.text),
        context,
    )
}

/// Each name is followed by its whole row, over any number of lines.
fn labelled(mut matrix: &[Word], shape: Shape, size: usize) -> (Vec<String>, Vec<&Word>) {
    let size = if size > 0 { size } else { matrix.chunk_by(|a, b| a.line == b.line).count() };
    let (mut names, mut cells) = (Vec::new(), Vec::new());
    for row in 0..size {
        let (name, rest) = matrix
            .split_first()
            .map_or((String::new(), matrix), |(name, rest)| (name.text.clone(), rest));
        let (own, rest) = rest.split_at(shape.columns(row, size).len().min(rest.len()));
        names.push(name);
        cells.extend(own);
        matrix = rest;
    }
    cells.extend(matrix);
    (names, cells)
}

/// Each line starts with a name, and goes on with that row.
fn interleaved(matrix: &[Word]) -> (Vec<String>, Vec<&Word>) {
    let mut rows = IndexMap::<String, Vec<&Word>>::new();
    for line in matrix.chunk_by(|a, b| a.line == b.line) {
        rows.entry(line[0].text.clone()).or_default().extend(&line[1..]);
    }
    (rows.keys().cloned().collect(), rows.into_values().flatten().collect())
}

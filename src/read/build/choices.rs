//! The edges that a file requires or forbids.

use std::borrow::Cow;

use crate::graph::{Graph, Vertex};
use crate::read::context::Context;
use crate::read::error::{ParseError, Parsed, quoted};
use crate::read::notation::yes_or_no;

/// The pairs that say yes under a name such as `required`. Each answer comes with its line.
pub fn chosen_pairs<'a>(
    name: &str,
    answers: impl Iterator<Item = (Cow<'a, str>, usize, Option<[Vertex; 2]>)>,
    graph: &Graph,
    context: &mut Context,
) -> Parsed<Vec<[Vertex; 2]>> {
    let mut pairs = Vec::new();
    for (text, line, pair) in answers {
        let Some(is_chosen) = yes_or_no(&text) else {
            let (name, text) = (quoted(name), quoted(&text));
            context
                .notice(format!("{name} is not used: {text} on line {line} is neither yes nor no"));
            return Ok(Vec::new());
        };
        if is_chosen {
            let fault = || ParseError::at(line, format!("this pair is {name}, but it is no edge"));
            pairs.push(pair.and_then(|[u, v]| graph.edge(u, v)).ok_or_else(fault)?.ends());
        }
    }
    Ok(pairs)
}

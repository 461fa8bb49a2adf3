//! What a name typed after `/` means.

use crate::conditions::Finder;
use crate::graph::{Edge, Graph, Labels, Vertex};

/// The vertex that `text` names, twice; or the two ends of "a,b".
pub fn find(graph: &Graph, text: &str) -> Option<[Vertex; 2]> {
    let one = |text: &str| find_vertex(graph, text.trim());
    let two = || {
        // Names may hold commas and spaces of their own.
        let text = text.strip_prefix('(').and_then(|rest| rest.strip_suffix(')')).unwrap_or(text);
        let mut splits = text.match_indices(',').chain(text.match_indices(' '));
        splits.find_map(|(at, _)| Some([one(&text[..at])?, one(&text[at + 1..])?]))
    };
    let exact_pair = || Finder::new(graph).edge(text).ok().map(Edge::ends);
    let exact_pair = text.contains(',').then(exact_pair).flatten();
    exact_pair.or_else(|| one(text).map(|vertex| [vertex; 2])).or_else(two)
}

/// An exact match comes first, then one in another case, a prefix, and any part.
fn find_vertex(graph: &Graph, text: &str) -> Option<Vertex> {
    let index = match graph.labels() {
        Labels::Numbered { first, count } => {
            text.parse::<usize>().ok()?.checked_sub(*first as usize).filter(|index| index < count)
        }
        Labels::Named(names) => names.iter().position(|name| **name == *text).or_else(|| {
            let wanted = Some(text.to_lowercase()).filter(|text| !text.is_empty())?;
            let closeness = |(index, name): (usize, String)| {
                Some((name != wanted, name.find(&wanted)? > 0, index))
            };
            let names = names.iter().map(|name| name.to_lowercase());
            names.enumerate().filter_map(closeness).min().map(|(.., index)| index)
        }),
    };
    index.map(Vertex::new)
}

//! The short sentences without which a result would mislead.

use super::phrases::pair_text;
use crate::graph::{Graph, Vertex, Weight, total_weight};
use crate::present::{counted, exact_with_unit, unit};

const MOST_PAIRS_NAMED: usize = 6;

/// The constraints that a result holds under, and what its weights are.
pub fn terms(graph: &Graph) -> Vec<String> {
    let mut terms = constraint_terms(graph, exact_with_unit);
    terms.extend(unit(graph).map(|unit| format!("Weights are great-circle distances in {unit}.")));
    if graph.provenance.is_rounded {
        terms.push("Some weights were rounded on reading; the result is for those.".into());
    }
    terms
}

/// The constraints alone, with each weight as `show` puts it.
pub fn constraint_terms(graph: &Graph, show: fn(&Graph, Weight) -> String) -> Vec<String> {
    let named = |pairs: &[[Vertex; 2]]| match pairs.len() {
        count if count > MOST_PAIRS_NAMED => counted(count, "edge"),
        _ => Vec::from_iter(pairs.iter().map(|&pair| pair_text(graph, pair))).join(" "),
    };
    let (constraints, mut terms) = (graph.constraints(), Vec::new());
    if !constraints.required.is_empty() {
        let weight = show(graph, total_weight(graph.required()));
        terms.push(format!("Required: {}, weighing {weight}.", named(&constraints.required)));
    }
    if !constraints.forbidden.is_empty() {
        terms.push(format!("Forbidden: {}.", named(&constraints.forbidden)));
    }
    if let Some(most) = constraints.max_weight {
        let other = if constraints.required.is_empty() { "" } else { "other " };
        terms.push(format!("No {other}edge may weigh more than {}.", show(graph, most)));
    }
    terms
}

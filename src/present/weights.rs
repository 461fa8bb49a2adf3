//! Weights as a person wants to read them.

use crate::graph::{Exact, Graph, Scale, Weight};

/// A shortened weight keeps its whole part and at least this many significant digits.
const SIGNIFICANT_DIGITS: usize = 4;

pub fn weight_text(graph: &Graph, weight: Weight) -> String {
    shortened_if_km(graph, graph.scale().show(weight).to_string())
}

/// Great-circle distances are cut short: nobody wants them to the millimetre.
pub fn shortened_if_km(graph: &Graph, exact: String) -> String {
    if graph.provenance.is_in_km { shortened(exact) } else { exact }
}

pub fn short_weight(scale: Scale, weight: Weight) -> String {
    shortened(scale.show(weight).to_string())
}

/// The last decimals are given up for a "…". Every digit shown is a true one.
fn shortened(exact: String) -> String {
    let (Some(point), Some(first)) = (exact.find('.'), exact.find(|c| matches!(c, '1'..='9')))
    else {
        return exact;
    };
    let end = (first + SIGNIFICANT_DIGITS + usize::from(first < point)).max(point + 2);
    if end + 1 < exact.len() { format!("{}…", &exact[..end]) } else { exact }
}

/// The weight with its decimals rounded off beyond `significant` digits. Whole digits all stay.
pub fn rounded_weight(scale: Scale, weight: Weight, significant: u32) -> String {
    let exact = scale.exact(weight);
    let digits = exact.unsigned_abs().checked_ilog10().map_or(0, |power| power + 1);
    let dropped = digits.saturating_sub(significant).min(scale.decimals);
    let unit = Exact::pow(10, dropped);
    let coarser = Scale::plain(scale.decimals - dropped);
    coarser.show_exact((exact + unit / 2).div_euclid(unit)).to_string()
}

/// The unit of the graph's weights, where it is known.
pub fn unit(graph: &Graph) -> Option<&'static str> {
    graph.provenance.is_in_km.then_some("km")
}

/// A weight's digits, followed by its unit if it has one: "12.5 km".
pub fn with_unit(graph: &Graph, digits: String) -> String {
    match unit(graph) {
        Some(unit) => format!("{digits} {unit}"),
        None => digits,
    }
}

/// Every digit, and the unit.
pub fn exact_with_unit(graph: &Graph, weight: Weight) -> String {
    with_unit(graph, graph.scale().show(weight).to_string())
}

/// As [`weight_text`], and the unit.
pub fn short_with_unit(graph: &Graph, weight: Weight) -> String {
    with_unit(graph, weight_text(graph, weight))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_decimals_are_rounded_off() {
        let rounded = |weight| rounded_weight(Scale::plain(6), weight, 4);
        assert_eq!(rounded(12_345_678), "12.35");
        assert_eq!(rounded(123_456_789_000), "123457");
        assert_eq!(rounded(-1_234), "-0.001234");
    }

    #[test]
    fn a_short_weight_never_reads_as_another_number() {
        let short = |decimals, weight| short_weight(Scale::plain(decimals), weight);
        assert_eq!(short(6, 123_456_789), "123.4…");
        assert_eq!(short(6, -1_999_999), "-1.999…");
        assert_eq!(short(3, 1_234_567_891), "1234567.8…");
        assert_eq!(short(12, 12_345_678), "0.00001234…");
        assert_eq!(short(2, 12_345), "123.45");
        assert_eq!(short(0, 123_456_789), "123456789");
    }
}

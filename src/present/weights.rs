//! Weights as a person wants to read them.

use crate::graph::{Graph, Scale, Weight};

/// The weight with its decimals rounded off beyond `significant` digits. Whole digits all stay.
pub fn brief_weight(scale: Scale, weight: Weight, significant: u32) -> String {
    let digits = weight.unsigned_abs().checked_ilog10().map_or(0, |power| power + 1);
    let dropped = digits.saturating_sub(significant).min(scale.decimals);
    let unit = 10_i64.pow(dropped);
    let scale = Scale { decimals: scale.decimals - dropped };
    scale.show((weight + unit / 2).div_euclid(unit)).to_string()
}

/// The unit of the graph's weights, where it is known.
pub fn unit(graph: &Graph) -> Option<&'static str> {
    graph.provenance.is_in_km.then_some("km")
}

/// The exact weight, with its unit if it has one: "12.5 km".
pub fn with_unit(graph: &Graph, weight: Weight) -> String {
    let digits = graph.scale().show(weight);
    unit(graph).map_or_else(|| digits.to_string(), |unit| format!("{digits} {unit}"))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_decimals_are_rounded_off() {
        let brief = |weight| brief_weight(Scale { decimals: 6 }, weight, 4);
        assert_eq!(brief(12_345_678), "12.35");
        assert_eq!(brief(123_456_789_000), "123457");
        assert_eq!(brief(-1_234), "-0.001234");
    }
}

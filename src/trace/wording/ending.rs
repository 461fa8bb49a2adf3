//! How a run ended: what was found, what was proved, and how the paper's method compares.

use super::bound::proof_by;
use super::obstacle::obstacle_text;
use crate::graph::{Graph, Weight};
use crate::present::counted;
use crate::trace::{PaperResult, Proof, Stage, Status, Stopped, Summary};

/// "optimal, proved", "at most 0.4% above the optimum", or why there is no tree.
pub fn verdict(graph: &Graph, summary: &Summary) -> String {
    match (&summary.status, summary.weight.zip(summary.lower_bound)) {
        (Status::Optimal(_), _) => "optimal, proved".into(),
        (Status::Feasible, Some((weight, bound))) => {
            format!("at most {} above the optimum", gap_text(graph, weight, bound))
        }
        (Status::Feasible, None) => "not proved optimal".into(),
        (Status::Infeasible(_), _) if graph.provenance.lacks_huge_edges => {
            "no tree exists without the huge edges".into()
        }
        (Status::Infeasible(_), _) => "no tree exists, proved".into(),
        (Status::Unknown, _) => "no tree found, nothing proved".into(),
    }
}

/// How far `weight` lies above `bound`, rounded up: "0.4%". Where the bound is not positive a
/// percentage would mislead, so it is the plain difference.
pub fn gap_text(graph: &Graph, weight: Weight, bound: Weight) -> String {
    let (scale, bound) = (graph.scale(), graph.scale().exact(bound));
    let gap = scale.exact(weight) - bound;
    if bound <= 0 || gap < 0 {
        return scale.show_exact(gap).to_string();
    }
    // One decimal from 1% up, and two significant digits below that.
    let (gap, bound) = (100 * gap.unsigned_abs(), bound.unsigned_abs());
    let decimals = (1..6).find(|&places| gap * 10_u128.pow(places) >= 10 * bound).unwrap_or(6);
    let unit = 10_u128.pow(decimals);
    let units = (gap * unit).div_ceil(bound);
    let digits = format!("{}.{:02$}", units / unit, units % unit, decimals as usize);
    format!("{}%", digits.trim_end_matches('0').trim_end_matches('.'))
}

/// What the paper's stage did: "2-opt", "2 joins, 1-opt ×3", or "0-opt" for nothing.
pub fn paper_moves_text(paper: &PaperResult) -> String {
    let joins = (paper.joins > 0).then(|| counted(paper.joins, "join"));
    let swaps = (1..=3).filter_map(|k| match paper.swaps.iter().filter(|&&s| s == k).count() {
        0 => None,
        1 => Some(format!("{k}-opt")),
        times => Some(format!("{k}-opt ×{times}")),
    });
    let ending = paper.is_cut_short.then(|| "cut short".into());
    match Vec::from_iter(joins.into_iter().chain(swaps).chain(ending)).join(", ") {
        moves if !moves.is_empty() => moves,
        _ if paper.weight.is_some() => "0-opt".into(),
        _ => "no join".into(),
    }
}

pub(super) fn title(summary: &Summary) -> &'static str {
    match summary.status {
        Status::Optimal(_) => "Result: optimal",
        Status::Feasible => "Result: not proved",
        Status::Infeasible(_) => "No tree exists",
        Status::Unknown => "No tree found",
    }
}

/// The run summed up, in a few short paragraphs. The first says what matters most.
pub fn conclusion(graph: &Graph, summary: &Summary) -> Vec<String> {
    summed_up(graph, summary, &|weight| graph.scale().show(weight).to_string())
}

pub(super) fn summed_up(
    graph: &Graph,
    summary: &Summary,
    show: &dyn Fn(Weight) -> String,
) -> Vec<String> {
    let weight = match (&summary.status, summary.weight) {
        (Status::Infeasible(obstacle), _) => {
            return vec![obstacle_text(graph, obstacle, summary.remedy.as_ref())];
        }
        (_, None) => return nothing_found(summary),
        (_, Some(weight)) => weight,
    };
    let grounds = match (&summary.status, summary.lower_bound) {
        (Status::Optimal(Proof::MatchesMst), _) => {
            "Even with no limits, no tree is lighter.".into()
        }
        (Status::Optimal(Proof::Bound(source)), _) => {
            format!("A lower bound, from {}, shows that no tree is lighter.", proof_by(*source))
        }
        (Status::Optimal(Proof::Replayed { cases }), _) => match cases {
            1 => "Penalties show that no tree within the limits is lighter.".into(),
            _ => format!(
                "Penalties in {cases} cases show that no tree within the limits is lighter."
            ),
        },
        (_, Some(bound)) => {
            format!("No tree weighs less than {}. {}", show(bound), why_unproved(summary))
        }
        (_, None) => why_unproved(summary).into(),
    };
    let result = format!("Weight {}: {}. {grounds}", show(weight), verdict(graph, summary));
    vec![result, history(summary, weight, show)]
}

fn why_unproved(summary: &Summary) -> &'static str {
    match (summary.stopped, summary.method) {
        (Some(Stopped::TimeLimit), _) => "Time ran out.",
        (Some(Stopped::Interrupted), _) => "The search was stopped.",
        (None, Stage::Prove) => "No proof was found.",
        (None, _) => "--method exact seeks a proof.",
    }
}

fn history(summary: &Summary, weight: Weight, show: &dyn Fn(Weight) -> String) -> String {
    let mut sentences = Vec::new();
    sentences.extend(summary.paper.as_ref().map(|paper| match paper.weight {
        None if paper.is_cut_short => "The paper's method was cut short, with no tree yet.".into(),
        Some(reached) if paper.is_cut_short => {
            format!("The paper's method was cut short at {}.", show(reached))
        }
        None => "The paper's method found no tree.".into(),
        Some(_) if summary.method == Stage::Paper => {
            format!("The paper's method ({}) gave {}.", paper_moves_text(paper), show(weight))
        }
        Some(same) if same == weight => format!("The paper's method also gave {}.", show(same)),
        Some(more) => {
            format!(
                "The paper's method gave {}, which is {} more.",
                show(more),
                show(more - weight)
            )
        }
    }));
    sentences.push(match summary.kruskal {
        Some(kruskal) => format!("Kruskal alone gave {}.", show(kruskal)),
        None => "Kruskal alone left a forest.".into(),
    });
    let lighter = summary.mst.filter(|mst| mst.weight < weight);
    sentences.extend(lighter.map(|mst| format!("With no limits: {}.", show(mst.weight))));
    sentences.join(" ")
}

fn nothing_found(summary: &Summary) -> Vec<String> {
    let what = match (summary.stopped, summary.method) {
        (Some(Stopped::TimeLimit), _) => "Time ran out before a tree within the limits was found.",
        (Some(Stopped::Interrupted), _) => {
            "The run was stopped before a tree within the limits was found."
        }
        (None, Stage::Kruskal) => "Kruskal's pass left a forest, not a tree.",
        (None, Stage::Paper) => "The paper's method could not join the parts into a tree.",
        (None, Stage::Improve | Stage::Prove) => "The search found no tree within the limits.",
    };
    let advice = match summary.stopped {
        Some(_) => " A longer run may settle it.",
        None if summary.method < Stage::Prove => " --method exact can settle it.",
        None => "",
    };
    vec![what.into(), format!("That does not show that no tree exists.{advice}")]
}

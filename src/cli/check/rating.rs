//! How a valid tree stands against what the solver found and proved.

use crate::graph::{Graph, Weight};
use crate::trace::Summary;
use crate::trace::wording::gap_text;

#[derive(Clone, Copy)]
pub struct Rating {
    weight: Weight,
    /// The lightest tree known, which may be the one being rated.
    pub best: Weight,
    pub bound: Option<Weight>,
    /// Whether a lighter tree was looked for.
    is_searched: bool,
}

impl Rating {
    pub fn of(weight: Weight, run: &Summary) -> Self {
        Self {
            weight,
            best: run.weight.unwrap_or(weight).min(weight),
            bound: run.lower_bound,
            is_searched: true,
        }
    }

    pub fn against(weight: Weight, bound: Option<Weight>) -> Self {
        Self { weight, best: weight, bound, is_searched: false }
    }

    /// `None` if neither is proved.
    pub fn is_optimal(self) -> Option<bool> {
        if self.best < self.weight {
            return Some(false);
        }
        self.bound.is_some_and(|bound| bound >= self.weight).then_some(true)
    }

    pub fn text(self, graph: &Graph) -> String {
        let Self { weight, best, bound, is_searched } = self;
        let show = |weight| graph.scale().show(weight);
        let known = if best < weight {
            format!("{} above the best tree found, {}", show(weight - best), show(best))
        } else if is_searched {
            "no lighter tree was found".into()
        } else {
            "not proved optimal".into()
        };
        match bound {
            Some(bound) if bound >= weight => "optimal, proved".into(),
            Some(bound) if bound >= best => {
                let share = (best > 0).then(|| format!(" ({})", gap_text(graph, weight, best)));
                let (excess, share) = (show(weight - best), share.unwrap_or_default());
                format!("{excess}{share} above the optimum, which is {}", show(best))
            }
            Some(bound) => {
                format!(
                    "{known}; it is at most {} above the optimum",
                    gap_text(graph, weight, bound)
                )
            }
            None => known,
        }
    }
}

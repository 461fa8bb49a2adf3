//! The solver's progress in words.

use crate::present::short_weight;
use crate::trace::wording::stage_name;
use crate::tui::state::Session;

/// In ever shorter forms.
pub fn forms(session: &Session) -> Vec<String> {
    if !session.solver.is_running() {
        return Vec::new();
    }
    let progress = session.solver.control.progress();
    let figure = |name, weight: Option<_>| {
        let scale = session.graph().scale();
        weight.map_or_else(String::new, |w| format!(" · {name} {}", short_weight(scale, w)))
    };
    let seconds = session.solver.began.elapsed().as_secs();
    let clock = format!("Solving: {}, {seconds} s", stage_name(progress.stage));
    let (best, bound) = (figure("best", progress.weight), figure("bound", progress.lower_bound));
    vec![
        format!("{clock}{best}{bound} · s stops"),
        format!("{clock}{best} · s stops"),
        format!("{clock} · s stops"),
        "Solving".into(),
    ]
}

//! The two lines above the panes: the file, the step, the weights and the stage.

use ratatui::layout::{Margin, Rect};
use ratatui::text::{Line, Span};

use super::page::Page;
use super::{text, theme};
use crate::graph::Constraints;
use crate::present::{counted, exact_with_unit, with_unit};
use crate::trace::Stage;
use crate::trace::wording::{limits_text, stage_name};
use crate::tui::state::Session;

pub fn draw(page: &mut Page, area: Rect, session: &Session) {
    let area = area.inner(Margin::new(1, 0));
    let width = usize::from(area.width);
    let beside = |right: usize| Rect { width: width.saturating_sub(right + 2) as u16, ..area };

    let (last, is_running) = (session.solver.timeline.last(), session.solver.is_running());
    let step = format!("step {} of {last}{}", session.position, if is_running { "+" } else { "" });
    let room = beside(step.len());
    page.put(room, 0, source(page, session, room.width.into()));
    page.put_right(area, 0, step);

    // Give up the other stages' names, then the last decimals, until the line fits.
    let forms = [(true, true), (false, true), (false, false)];
    let forms = forms.map(|(all, exact)| (weights(page, session, exact), stages(session, all)));
    let fitting = forms.iter().position(|(left, right)| left.width() + 2 + right.width() <= width);
    let (weights, stages) = forms[fitting.unwrap_or(forms.len() - 1)].clone();
    page.put(beside(stages.width()), 1, weights);
    page.put_right(area, 1, stages);
}

fn source(page: &Page, session: &Session, width: usize) -> Line<'static> {
    let loaded = &session.loaded;
    let name = text::shorten(&page.theme.text(&loaded.name), (width / 2).max(8));
    let mut line = Line::from(Span::styled(name, theme::STRONG));
    if loaded.is_example && !session.history.is_edited() {
        line.push_span(" (built-in example)");
    }
    if session.history.is_unsaved() {
        line.push_span(Span::styled(" * unsaved (S)", theme::BAD));
    }
    if !loaded.notices.is_empty() {
        line.push_span(page.theme.text(" · "));
        let notices = counted(loaded.notices.len(), "notice");
        line.push_span(Span::styled(format!("{notices} (r)"), theme::BAD));
    }
    let mut description = page.theme.text(&format!(" · {}", description(session)));
    let room = width.saturating_sub(line.width());
    if text::width(&description) > room {
        // After a whole item, so that no number is cut or left without its noun.
        let more = page.theme.text(" … (r)");
        let start = text::head(&description, (room + 1).saturating_sub(text::width(&more)));
        let end = start.rfind([',', ';']).or(start.rfind(' ')).unwrap_or(0);
        description = format!("{}{more}", &start[..end]);
    }
    line.push_span(description);
    line
}

/// The constraints come first, since a result means little without them.
fn description(session: &Session) -> String {
    let graph = session.graph();
    let Constraints { required, forbidden, max_weight } = graph.constraints();
    let count = |pairs: &[_], word| (!pairs.is_empty()).then(|| format!("{} {word}", pairs.len()));
    let most = max_weight.map(|most| format!("edges ≤ {}", exact_with_unit(graph, most)));
    let rounded = graph.provenance.is_rounded.then(|| "weights rounded".into());
    let read = match session.history.is_edited() {
        true => format!("edited, {}", counted(graph.vertex_count(), "vertex")),
        false => session.loaded.description.clone(),
    };
    let parts =
        [count(required, "required"), count(forbidden, "forbidden"), most, rounded, Some(read)];
    Vec::from_iter(parts.into_iter().flatten()).join(" · ")
}

fn weights(page: &Page, session: &Session, is_exact: bool) -> Line<'static> {
    let show = |weight| text::fitted_weight(session.graph(), weight, is_exact);

    let timeline = &session.solver.timeline;
    let limits = match session.scenario.dial.per_vertex_shift() {
        Some(shift) => format!("{} {shift:+}", limits_text(&session.solver.limits)),
        None => limits_text(&session.solver.limits),
    };
    let is_pending = timeline.last() == 0 && session.solver.is_running();
    let absent = if is_pending { "…" } else { "none" };
    let mst = timeline.mst().map_or_else(|| absent.into(), |mst| show(mst.weight));
    let limits = Span::from(page.theme.text(&format!("{limits} · ")));
    let weight = match session.trial {
        Some(_) => session.scene.weight,
        None => timeline.weight_at(timeline.last_rest(session.position)),
    };
    // Partway through, M's weight is that of no tree, and may lie below the MST's.
    if session.trial.is_none() && timeline.is_partway(session.position) {
        return vec![
            limits,
            Span::styled(format!("mid-swap, from {}", show(weight)), theme::STRONG),
        ]
        .into();
    }
    Line::from(vec![
        limits,
        Span::styled(format!("weight {}", with_unit(session.graph(), show(weight))), theme::STRONG),
        page.theme.text(" · ").into(),
        format!("MST {mst}").into(),
    ])
}

/// "Kruskal › [Paper k-opt] ┃ Improve › Prove": the bar is where the paper ends.
fn stages(session: &Session, with_all: bool) -> Line<'static> {
    if session.trial.is_some() {
        return Span::styled("[Try it yourself]", theme::FOCUS).into();
    }
    let current = session.solver.timeline.stage_at(session.position);
    let is_shown =
        |&stage: &Stage| stage == current || (with_all && stage <= session.launch.method);
    let mut line = Line::default();
    for stage in Stage::ALL.into_iter().filter(is_shown) {
        if !line.spans.is_empty() {
            line.push_span(if stage == Stage::Improve { " ┃ " } else { " › " });
        }
        let style = if stage > Stage::Paper { theme::BEYOND } else { theme::STRONG };
        line.push_span(match stage_name(stage) {
            name if stage == current => Span::styled(format!("[{name}]"), style.reversed()),
            name => name.into(),
        });
    }
    line
}

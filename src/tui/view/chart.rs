//! The tree's weight falling and the lower bound rising, up to the current step.

use ratatui::layout::Rect;
use ratatui::style::{Color, Style};
use ratatui::text::Span;

use super::braille::{self, Stroke};
use super::page::{Caption, Page, columns_from};
use super::{text, theme};
use crate::graph::Weight;
use crate::present::short_weight;
use crate::trace::Stage;
use crate::trace::wording::gap_text;
use crate::tui::state::{Series, Session};

/// Half a dot, in rows: it keeps the lines off the very edge.
const INSET: f64 = 0.125;

pub fn draw(page: &mut Page, area: Rect, session: &Session) -> Caption {
    let (solver, position) = (&session.solver, session.position);
    let mut caption = Caption { title: "Weight and bound".into(), asides: Vec::new() };
    let (Some((first, highest)), Some((_, lowest))) =
        (solver.weights.first(), solver.bounds.first())
    else {
        return caption;
    };
    let Some((weight, bound)) = solver.weights.at(position).zip(solver.bounds.at(position)) else {
        page.put(area, 0, format!(" It starts with the first tree, at step {first}."));
        return caption;
    };
    let show = |weight| short_weight(session.graph().scale(), weight);
    // Until a proof raises it, the bound is the MST, a word that the reader has met.
    let floor = if bound == lowest { "MST  " } else { "bound" };
    caption.title = format!("Weight and {}", floor.trim_end());
    let labels = [format!("tree  {}", show(weight)), format!("{floor} {}", show(bound))];
    let legend =
        columns_from(area, usize::from(area.width).saturating_sub(text::widest(&labels) + 1));
    let scale = [show(highest), show(lowest)];
    let scale_width = text::widest(&scale);
    let plot = Rect { width: (area.width - legend.width).saturating_sub(1), ..area };
    let plot = columns_from(plot, scale_width + 1);
    let [tree_label, bound_label] = labels;
    let bottom = usize::from(area.height) - 1;
    page.put(area, 0, text::pad_left(&scale[0], scale_width) + "┤");
    page.put(area, bottom, text::pad_left(&scale[1], scale_width) + "┤");
    page.put(legend, 0, Span::styled(tree_label, theme::GOOD));
    page.put(legend, bottom, Span::styled(bound_label, theme::BEYOND));
    caption.asides.push(match weight == bound {
        true => "they meet".into(),
        false => format!("{} apart", gap_text(session.graph(), weight, bound)),
    });

    // Each step has an equal share of the width, and each column of dots shows one of them.
    let (dots, steps) = (2 * usize::from(plot.width), solver.timeline.last() + 1 - first);
    let step_at = |dot: usize| first + ((dot + 1) * steps - 1) / dots;
    let height = |value: Weight| {
        let share = (highest - value) as f64 / (highest - lowest) as f64;
        INSET + share * (f64::from(plot.height) - 2.0 * INSET)
    };
    let reached = (0..dots).take_while(|&dot| first + dot * steps / dots <= position).count();
    let curve = |series: &Series, style: Style, gap: usize| -> Vec<Stroke> {
        let y = |dot: usize| series.at(step_at(dot).min(position)).map(height);
        let stroke = |dot: usize| {
            let x = (dot as f64 + 0.5) / 2.0;
            let ends = [[x, y(dot.saturating_sub(1))?], [x, y(dot)?]];
            let is_drawn = dot.is_multiple_of(gap) || ends[0] != ends[1];
            is_drawn.then(|| Stroke {
                ends,
                colour: style.fg.unwrap_or(Color::Reset),
                is_dashed: false,
            })
        };
        (0..reached).filter_map(stroke).collect()
    };
    let is_beyond = |&dot: &usize| solver.timeline.stage_at(step_at(dot)) > Stage::Paper;
    if let Some(dot) = (0..reached).find(is_beyond) {
        (0..plot.height.into()).for_each(|row| page.put(columns_from(plot, dot / 2), row, "┊"));
    }
    let strokes = [curve(&solver.bounds, theme::BEYOND, 2), curve(&solver.weights, theme::GOOD, 1)];
    braille::draw(page, plot, || strokes.iter().flatten().copied());
    caption
}

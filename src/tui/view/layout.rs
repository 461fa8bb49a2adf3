//! Where the panes go. Neighbours share a border.
//!
//! ```text
//!  header: the file and what was read; the weights and the stage
//! ┌ Distances ──────┬ Tree, or Map ───┐
//! │                 │                 │
//! ├ Edges ──────────┼ The step's story┤
//! │                 │                 │
//! ├ Chart ──────────┤                 │
//! └ status ─────────┴─────────────────┘
//!  footer: keys
//! ```

use ratatui::layout::Rect;

use crate::trace::Stage;
use crate::tui::state::{Pane, Session};

const HEADER_ROWS: u16 = 2;
/// Below this size only the focused pane is shown.
const SMALLEST_FOR_ALL: (u16, u16) = (56, 16);
/// From this height the chart is always there; below it, only once it has something to add.
const ROOMY_HEIGHT: u16 = 34;
/// The rows that a long story leaves to the tree.
const FEWEST_TREE_ROWS: u16 = 6;
const FEWEST_TABLE_ROWS: u16 = 4;
const STORY_ROWS: u16 = 8;

pub struct Layout {
    pub header: Rect,
    /// All the panes together.
    pub body: Rect,
    pub footer: Rect,
    /// Each with its border, from the top down.
    pub panes: Vec<(Pane, Rect)>,
    pub chart: Option<Rect>,
}

impl Layout {
    /// `story_rows` gives the length of the story when it is wrapped to a width.
    pub fn new(area: Rect, session: &Session, story_rows: impl Fn(u16) -> usize) -> Self {
        let header = Rect { height: HEADER_ROWS, ..area };
        let body = Rect { y: header.bottom(), height: area.height - HEADER_ROWS - 1, ..area };
        let footer = Rect { y: body.bottom(), height: 1, ..area };
        if session.is_zoomed || area.width < SMALLEST_FOR_ALL.0 || area.height < SMALLEST_FOR_ALL.1
        {
            return Self { header, body, footer, panes: vec![(session.focus, body)], chart: None };
        }
        let mut left = Rect { width: body.width / 2 + 1, ..body };
        let right = Rect { x: left.right() - 1, width: body.width - left.width + 1, ..body };
        // The rows that two stacked panes have between them.
        let rows = body.height - 3;
        let whole_matrix = u16::try_from(session.graph().vertex_count() + 1).unwrap_or(u16::MAX);
        let mut matrix_rows = whole_matrix.min(rows * 5 / 9);

        let chart_rows = if area.height >= ROOMY_HEIGHT { rows / 5 } else { 3 };
        let has_room = rows > chart_rows + 2 * FEWEST_TABLE_ROWS;
        let chart = (has_room && wants_chart(session, area)).then(|| {
            let chart;
            (left, chart) = split(left, rows - chart_rows);
            let shared = rows - chart_rows - 1;
            // A matrix that fits whole stays whole, if the table can bear it.
            if matrix_rows < whole_matrix || matrix_rows + FEWEST_TABLE_ROWS > shared {
                matrix_rows = matrix_rows.min(shared / 2);
            }
            chart
        });
        let (matrix, table) = split(left, matrix_rows);

        let usual = STORY_ROWS.max(rows / 3).min(rows / 2);
        let needed = story_rows(right.width - 2).min(rows.into()) as u16;
        let story_rows = needed.min(rows.saturating_sub(FEWEST_TREE_ROWS)).max(usual);
        let (tree, story) = split(right, rows - story_rows);
        let panes = vec![
            (Pane::Matrix, matrix),
            (Pane::Tree, tree),
            (Pane::Table, table),
            (Pane::Story, story),
        ];
        Self { header, body, footer, panes, chart }
    }
}

fn wants_chart(session: &Session, area: Rect) -> bool {
    let (solver, position) = (&session.solver, session.position);
    let is_late = solver.timeline.stage_at(position) > Stage::Paper
        || (position == solver.timeline.last() && position > solver.timeline.rows_read());
    let start = solver.weights.first().zip(solver.bounds.first());
    let has_gap = start.is_some_and(|((_, weight), (_, bound))| weight > bound);
    // A replay needs the rows for its table.
    let is_late = is_late && session.board().replay.is_none();
    session.trial.is_none() && has_gap && (is_late || area.height >= ROOMY_HEIGHT)
}

/// Two boxes, the upper with `rows` rows inside.
fn split(area: Rect, rows: u16) -> (Rect, Rect) {
    let lower = Rect { y: area.y + rows + 1, height: area.height - rows - 1, ..area };
    (Rect { height: rows + 2, ..area }, lower)
}

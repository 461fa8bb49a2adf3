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
//!
//! A large window has the map beside the tree. At the result, the story moves under the table if
//! that lets the whole tree be seen. The presentation view is the map over the story.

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
/// From this size there is room for the map beside the tree.
const SMALLEST_FOR_MAP: (u16, u16) = (140, 30);
const NARROWEST_LEFT: u16 = 56;
const TREE_BESIDE_MAP: u16 = 44;
/// About what a column of the matrix takes.
const MATRIX_PITCH: u16 = 6;

pub struct Layout {
    pub header: Rect,
    /// All the panes together.
    pub body: Rect,
    pub footer: Rect,
    /// Each with its border, from the top down.
    pub panes: Vec<(Pane, Rect)>,
    pub chart: Option<Rect>,
    /// Beside the tree.
    pub map: Option<Rect>,
}

impl Layout {
    /// `story_rows` gives the length of the story when it is wrapped to a width.
    pub fn new(area: Rect, session: &Session, story_rows: impl Fn(u16) -> usize) -> Self {
        let header = Rect { height: HEADER_ROWS, ..area };
        let body = Rect { y: header.bottom(), height: area.height - HEADER_ROWS - 1, ..area };
        let footer = Rect { y: body.bottom(), height: 1, ..area };
        let with = |panes, chart, map| Self { header, body, footer, panes, chart, map };
        let rows_for_story = |width: u16, most: u16| story_rows(width - 2).min(most.into()) as u16;
        if session.is_zoomed || area.width < SMALLEST_FOR_ALL.0 || area.height < SMALLEST_FOR_ALL.1
        {
            return with(vec![(session.focus, body)], None, None);
        }
        // The rows that two stacked panes have between them.
        let rows = body.height - 3;
        if session.is_presenting {
            let story = rows_for_story(body.width, rows / 2).max(STORY_ROWS.min(rows / 4));
            let (map, story) = split(body, rows - story);
            return with(vec![(Pane::Tree, map), (Pane::Story, story)], None, None);
        }
        let count = u16::try_from(session.graph().vertex_count()).unwrap_or(u16::MAX);
        let has_map = area.width >= SMALLEST_FOR_MAP.0
            && area.height >= SMALLEST_FOR_MAP.1
            && session.map.is_wanted();
        let mut left = Rect { width: body.width / 2 + 1, ..body };
        if has_map {
            let whole_matrix = count.saturating_add(2).saturating_mul(MATRIX_PITCH);
            left.width = whole_matrix.clamp(NARROWEST_LEFT, body.width * 9 / 20);
        }
        let right = Rect { x: left.right() - 1, width: body.width - left.width + 1, ..body };
        let usual = if has_map { STORY_ROWS } else { STORY_ROWS.max(rows / 3).min(rows / 2) };
        let story_rows =
            rows_for_story(right.width, rows.saturating_sub(FEWEST_TREE_ROWS)).max(usual);

        let beside_tree = rows_for_story(left.width, rows);
        if session.is_at_result()
            && session.trial.is_none()
            && !session.map.is_on
            && (rows - story_rows + 1..=rows + 1).contains(&count)
            && beside_tree + 2 * FEWEST_TABLE_ROWS < rows
        {
            let (upper, story) = split(left, rows - beside_tree);
            let (matrix, table) = split(upper, (rows - beside_tree - 1) / 2);
            return with(all_four([matrix, right, table, story]), None, None);
        }

        let whole_matrix = count.saturating_add(1);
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

        let (mut tree, story) = split(right, rows - story_rows);
        let map = (has_map && !session.map.is_on).then(|| {
            tree.width = TREE_BESIDE_MAP.min(right.width / 2);
            Rect { x: tree.right() - 1, width: right.width - tree.width + 1, ..tree }
        });
        with(all_four([matrix, tree, table, story]), chart, map)
    }
}

fn all_four(areas: [Rect; 4]) -> Vec<(Pane, Rect)> {
    [Pane::Matrix, Pane::Tree, Pane::Table, Pane::Story].into_iter().zip(areas).collect()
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
